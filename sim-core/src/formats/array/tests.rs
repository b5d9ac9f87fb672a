use super::*;
use crate::Panel;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn bytes_in(text: &str) -> Vec<(String, Vec<u8>)> {
    find::arrays(text).unwrap().into_iter().map(|array| (array.name, array.bytes)).collect()
}

fn read(text: &str, panel: &Panel) -> Result<Vec<Pasted>> {
    read_arrays(text, &panel.profile().registers())
}

#[test]
fn every_spelling_gives_the_same_bytes() {
    for (name, text) in [
        ("lut", "static const uint8_t lut[6] = {0x80, 0X0a, 10, 0b11, 0, 00}; // it's 1, 2"),
        (
            "lut",
            "#define T1 10\nconst unsigned char Epd::lut[] PROGMEM =\n{ 0x80u, T1, T1, /* 9, */ 3, 0, 0, };",
        ),
        ("lut", "uint8_t lut[2][3] = {{128, 10, 10}, {3, 0, 0}};"),
        (
            "LUT",
            "#[rustfmt::skip] pub(crate) const LUT: &'static [u8; 6] = &[0b1000_0000, 10u8, 0x0A_u8, 0o3, 0, 0];",
        ),
        ("LUT", "const T: u8 = 10; const LUT: [[u8; 2]; 3] = [[128, T], [T, 3], [0; 2]];"),
        ("lut", "'''Don't [1, 2, 3, 4, 5, 6]'''\nself.lut = bytearray([0x80] + [10] * 2 + [3, 0, 0])  # {"),
        ("lut", "lut = (b'\\x80\\n\\x0a'\n b\"\\x03\\x00\\0\")"),
        ("", "send(0x32, &[0x80, 10, 10, 3, 0, 0]);"),
        ("", "0x80, 0x0A, 10,\n3, 0, 0,"),
        ("", "80 0a 0A 03\n00 00"),
    ] {
        assert_eq!(bytes_in(text), [(name.into(), vec![0x80, 10, 10, 3, 0, 0])], "{text}");
        assert!(looks_like_arrays(text), "{text}");
    }
    assert!(!looks_like_arrays("panel X # [1]\ncmd ZZ"));
}

#[test]
fn a_slip_is_named_with_its_line() {
    for (slip, cause) in [
        ("0x100}", "`0x100` is more than a byte holds"),
        ("4A}", "hex needs 0x"),
        ("010}", "could be octal"),
        ("1 2}", "a comma is missing before `2`"),
        ("T9}", "`T9` is not a number"),
        ("1 + 2}", "`+` was not expected"),
        ("-1}", "`-` was not expected"),
        ("7,", "the text ends inside an array"),
    ] {
        let error = read(&format!("lut[] = {{1, 2, 3, 4, 5, 6,\n{slip}"), &Panel::GDEW042T2).unwrap_err();
        assert!(error.line() == Some(2) && error.to_string().contains(cause), "{slip}: {error}");
    }
}

#[test]
fn a_vendors_trailer_goes_to_its_registers() {
    let text = "pins = [1, 2]\nlut = [7] * 153 + [0x22, 0x17, 0x41, 0xB0, 0x32, 0x36]\nlogo = [0xFF] * 4000";
    let [pasted] = &read(text, &Panel::GDEY029T94).unwrap()[..] else { panic!("one table") };
    let stored = [0x32, 0x3F, 0x03, 0x04, 0x2C].map(|opcode| pasted.registers.get(opcode));
    assert_eq!(stored, [&[7; 153][..], &[0x22], &[0x17], &[0x41, 0xB0, 0x32], &[0x36]]);
    assert_eq!((pasted.line, pasted.notes.len()), (2, 0));
}

#[test]
fn an_opcode_in_front_of_a_table_is_passed_over() {
    let found = read("lut = [0x32] + [0x66] * 30", &Panel::GDEH029A1).unwrap();
    assert_eq!(found[0].registers.get(0x32), [0x66; 30]);
    assert_eq!(found[0].registers.get(0x04), [0x0A]);
}

#[test]
fn another_chips_table_names_its_panel() {
    let error = read("[0; 70]", &Panel::GDEY029T94).unwrap_err().to_string();
    assert!(error.contains("has 70 bytes") && error.contains("GDEH0213B72"), "{error}");
    let error = read("lut_ww = [0] * 42", &Panel::GDEY029T94).unwrap_err().to_string();
    assert!(error.contains("suits the UC"), "{error}");
    let short = read("[1; 150]", &Panel::GDEY029T94).unwrap();
    assert!(short[0].notes[0].contains("taken as zero"));
}

#[test]
fn ultrachip_tables_go_by_name_and_else_by_order() {
    let first_bytes =
        |pasted: &Pasted| [0x20, 0x21, 0x22, 0x23, 0x24].map(|opcode| pasted.registers.byte(opcode, 0));
    let named = "lut_vcom0 = [1]*44\nEPD_4IN2_lut_ww = [2]*42\nLUTBW = [3]*42\nlut_bb1 = [5]*42\nlut_23_wb_full = [4]*6\n\
                 LUT_R20_GC = [6]*42\nlut_b = [7]*42";
    let sets = read(named, &Panel::GDEW042T2).unwrap();
    assert_eq!(sets.iter().map(first_bytes).collect::<Vec<_>>(), [[1, 2, 3, 4, 5], [6, 0, 0, 0, 7]]);
    assert!(sets[0].notes.is_empty() && sets[1].notes[0].contains("21h, 22h and 23h"));
    for text in
        ["[[1; 44], [2; 42], [3; 42], [4; 42], [5; 42]]", "x = [1]*44 + [2]*42 + [3]*42 + [4]*42 + [5]*42"]
    {
        assert_eq!(first_bytes(&read(text, &Panel::GDEW042T2).unwrap()[0]), [1, 2, 3, 4, 5], "{text}");
    }
    let mixed =
        "PLL = const(0x30)\nVCOM0 = [1]*44\nVCOM0_QUICK = [2]*44\nWW = [3]*42\nWW_QUICK = [4]*42\nBW = WW";
    let sets = read(mixed, &Panel::GDEW042T2).unwrap();
    assert_eq!(sets.iter().map(first_bytes).collect::<Vec<_>>(), [[1, 3, 3, 0, 0], [2, 4, 0, 0, 0]]);
    assert_eq!(sets[0].registers.get(0x30), Panel::GDEW042T2.profile().registers().get(0x30));
    assert!(read("x = [1]*42\ny = [2]*42", &Panel::GDEW042T2).is_err());
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::with_cases(8) })]

    #[test]
    fn what_is_written_reads_back(bytes in prop::collection::vec(any::<u8>(), 240)) {
        for panel in Panel::all() {
            let mut registers = panel.profile().registers();
            for (n, opcode) in panel.profile().chip.waveform_registers().into_iter().enumerate() {
                registers.set(opcode, &bytes[n..]);
            }
            for language in Language::ALL {
                let back = read(&write_array(&registers, language), &panel).unwrap();
                prop_assert_eq!((back.len(), &back[0].registers, back[0].notes.len()), (1, &registers, 0));
            }
        }
    }

    #[test]
    fn a_table_that_is_stored_reads_back(bytes in prop::collection::vec(0..=0x9F_u8, 240)) {
        for chip in crate::chip::Chip::all() {
            let mut registers = crate::chip::Registers::new(chip);
            let mut blank = registers.clone();
            registers.set(chip.waveform_registers()[0], &bytes);
            blank.set_table(&registers.table());
            prop_assert_eq!(blank.table(), registers.table(), "{:?}", chip);
        }
    }

    #[test]
    fn no_text_panics(texts in prop::collection::vec(r#"([\[\]{}()=,;*+&'"\\#/:\n é]|0x1|9999999999|7|b|lut_ww|cmd |#define|\\x4){0,40}"#, 100)) {
        for text in texts {
            for panel in [Panel::GDEY029T94, Panel::GDEW042T2] {
                prop_assert!(read(&text, &panel).map_or(true, |found| !found.is_empty()));
            }
        }
    }
}
