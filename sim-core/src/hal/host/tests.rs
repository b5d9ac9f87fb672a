use super::*;
use crate::bus::SourceLine;
use crate::{Panel, Rule, Shade};

const HERE: Origin = Origin::Unknown;

/// A program's idea of its pins, on an SSD1680 panel.
struct Program {
    board: HostBoard,
    dc: PinNumber,
    busy: PinNumber,
    select: PinNumber,
}

impl Program {
    fn new(given: &str, [dc, rst, busy, select]: [PinNumber; 4]) -> Self {
        let builder = VirtualPanel::builder(Panel::GDEY0213B74);
        let mut board =
            HostBoard::new(builder, given.parse().unwrap(), Pinout::PYTHON, Some(Nanos::secs(3600)));
        board.set_mode(rst, PinMode::Output, HERE).unwrap();
        board.set_mode(dc, PinMode::Output, HERE).unwrap();
        board.set_mode(busy, PinMode::Input, HERE).unwrap();
        board.write_pin(rst, true, HERE).unwrap();
        Self { board, dc, busy, select }
    }

    fn send(&mut self, command: u8, data: &[u8]) {
        self.board.write_pin(self.dc, false, HERE).unwrap();
        self.board.transfer(&mut [command], Some(self.select), HERE).unwrap();
        self.board.write_pin(self.dc, true, HERE).unwrap();
        self.board.transfer(&mut data.to_vec(), Some(self.select), HERE).unwrap();
    }

    /// Spins while BUSY has this level, and counts the reads.
    fn spin(&mut self, level: bool) -> Result<u32, Stop> {
        let mut reads = 0;
        while self.board.read_pin(self.busy, HERE)? == level {
            reads += 1;
        }
        Ok(reads)
    }

    fn paint_black(&mut self) -> u32 {
        self.send(0x47, &[0x77]);
        self.spin(true).unwrap();
        self.send(0x22, &[0xF7]);
        self.send(0x20, &[]);
        self.spin(true).unwrap()
    }

    fn rules(&self) -> Vec<Rule> {
        self.board.panel().findings().iter().map(|finding| finding.rule()).collect()
    }

    fn wiring_error(&self) -> String {
        self.board.wiring_error().map(|error| error.to_string()).unwrap_or_default()
    }
}

const WAVESHARE: [PinNumber; 4] = [25, 17, 24, 8];

#[test]
fn usual_and_given_pins_reach_the_panel() {
    for (given, pins) in [("", WAVESHARE), ("", [22, 27, 17, 8]), ("DC=GPIO5, busy=6,cs=ce1", [5, 17, 6, 7])]
    {
        let mut program = Program::new(given, pins);
        let reads = program.paint_black();
        assert!(reads < 5000, "a refresh took {reads} reads");
        assert_eq!(program.board.panel().frame().shade(60, 100), Shade::Black);
        assert_eq!(program.rules(), [Rule::MostlyBlack]);
        assert_eq!(program.wiring_error(), "");
    }
}

#[test]
fn pins_that_reach_nothing_are_named() {
    for (pins, wanted) in [
        ([5, 17, 24, 8], "never drove its D/C pin"),
        ([25, 17, 24, 7], "selects pin 7"),
        ([25, 17, 6, 8], "reads pin 6 while the panel is busy"),
    ] {
        let mut program = Program::new("", pins);
        program.paint_black();
        assert!(program.wiring_error().contains(wanted), "{}", program.wiring_error());
    }
    let mut program = Program::new("", [25, 17, 6, 8]);
    assert_eq!(program.spin(false), Err(Stop::Miswired));
    assert!(program.wiring_error().contains("waits on pin 6"));
}

#[test]
fn a_wait_that_cannot_end_stops_the_board() {
    let mut program = Program::new("", WAVESHARE);
    assert_eq!(program.spin(false), Err(Stop::BusyStuck));
    assert_eq!(program.rules(), [Rule::BusyStuck]);

    let mut program = Program::new("", WAVESHARE);
    assert_eq!(program.board.wait_for_change(24, Some(Nanos::secs(1)), HERE), Ok(false));
    assert_eq!(program.board.wait_for_change(24, None, HERE), Err(Stop::BusyStuck));
}

#[test]
fn every_endless_loop_meets_the_limit() {
    type Call = fn(&mut HostBoard) -> Result<(), Stop>;
    let calls: [Call; 5] = [
        |board| board.delay(Nanos::secs(7), HERE),
        |board| board.delay(Nanos::ZERO, HERE),
        |board| board.read_clock(HERE).map(drop),
        |board| board.write_pin(25, true, HERE),
        |board| board.read_pin(3, HERE).map(drop),
    ];
    for call in calls {
        let mut board = Program::new("", WAVESHARE).board;
        assert_eq!((0..100_000).find_map(|_| call(&mut board).err()), Some(Stop::TimeUp));
        assert_eq!(board.transfer(&mut [0x12], Some(8), HERE), Err(Stop::TimeUp));
        assert_eq!(board.now(), Nanos::secs(3600));
    }
}

#[test]
fn the_sram_answers_while_the_panel_listens() {
    let mut program = Program::new("sram=6", WAVESHARE);
    program.board.transfer(&mut [0x02, 0x12, 0x34, 0xAA, 0xBB], Some(6), HERE).unwrap();
    program.send(0x3C, &[]);
    program.board.set_mode(6, PinMode::Output, HERE).unwrap();
    program.board.transfer(&mut [0x03, 0x12, 0x35], None, HERE).unwrap();
    let mut byte = [0x05];
    program.board.transfer(&mut byte, Some(8), HERE).unwrap();
    assert_eq!(byte, [0xBB]);
    assert_eq!(program.board.panel().register(0x3C), [0x05]);
}

#[test]
fn giving_up_a_low_reset_pin_is_no_short_pulse() {
    let mut program = Program::new("", WAVESHARE);
    program.board.write_pin(17, false, HERE).unwrap();
    program.board.set_mode(17, PinMode::Input, HERE).unwrap();
    assert_eq!(program.rules(), []);
    program.paint_black();
    assert_eq!(program.board.panel().frame().shade(60, 100), Shade::Black);
    assert_eq!(program.rules(), [Rule::MostlyBlack]);
}

#[test]
fn a_board_with_other_pins_gets_no_sram() {
    let mut program = Program::new("dc=1,rst=2,busy=3,cs=4", [1, 2, 3, 4]);
    program.board.set_mode(10, PinMode::Output, HERE).unwrap();
    assert_eq!(program.board.wiring.map.to_string(), "dc=1,rst=2,busy=3,cs=4");
}

#[test]
fn the_rate_and_mode_are_the_programs() {
    let mut program = Program::new("", WAVESHARE);
    program.board.configure_spi(SpiSettings { hz: 80_000_000, mode: 1, lsb_first: false });
    program.send(0x3C, &[0x05]);
    assert!(program.rules().contains(&Rule::SpiMode) && program.rules().contains(&Rule::SpiTooFast));
}

#[test]
fn a_finding_names_both_lines() {
    let (user, driver) = (SourceLine { file: "clock.py", line: 7 }, SourceLine { file: "epd.py", line: 90 });
    let origin = Origin::program(user, Some(driver));
    assert_eq!(origin, Origin::program(user, Some(driver)));
    let mut board = Program::new("", WAVESHARE).board;
    board.transfer(&mut [0x12, 0x20], Some(8), origin).unwrap();
    let finding = board.panel().findings()[0].to_string();
    assert!(finding.contains("clock.py:7") && finding.contains("epd.py:90"), "{finding}");
}

#[test]
fn bad_pin_lists_are_refused() {
    for (text, wanted) in [
        ("dc", "such as `dc=25`"),
        ("led=3", "unknown pin `led`"),
        ("dc=300", "0 to 255"),
        ("dc=1,dc=2", "twice"),
        ("dc=1,cs=1", "both `dc` and `cs`"),
    ] {
        let error = text.parse::<PinMap>().unwrap_err().to_string();
        assert!(error.contains(wanted), "{error}");
    }
}

#[test]
fn a_wait_with_its_levels_inverted_is_named() {
    let rules_after = |waits_while: bool| {
        let mut program = Program::new("", WAVESHARE);
        program.send(0x12, &[]);
        program.spin(waits_while).unwrap();
        program.send(0x11, &[0x03]);
        program.rules()
    };
    assert!(rules_after(false).contains(&Rule::BusyPolarity));
    assert_eq!(rules_after(true), []);
}

#[test]
fn a_driver_may_move_its_boards_bus_pins_itself_only_to_read() {
    const CLOCK: PinNumber = 11;
    const DATA: PinNumber = 10;
    let mut program = Program::new("", WAVESHARE);
    program.send(0x2F, &[]);
    let board = &mut program.board;
    board.set_mode(CLOCK, PinMode::Output, HERE).unwrap();
    board.set_mode(DATA, PinMode::InputPullUp, HERE).unwrap();
    board.set_mode(program.select, PinMode::Output, HERE).unwrap();
    let mut status = 0;
    for _ in 0..8 {
        board.write_pin(CLOCK, false, HERE).unwrap();
        status = status << 1 | u8::from(board.read_pin(DATA, HERE).unwrap());
        board.write_pin(CLOCK, true, HERE).unwrap();
    }
    // The chip's ID, which is all that the status register holds while it is idle.
    assert_eq!(status, 0x01);
}

#[test]
fn a_power_switch_is_not_taken_for_adafruits_sram() {
    let builder = VirtualPanel::builder(Panel::GDEY0213B74);
    let mut board = HostBoard::new(builder, PinMap::default(), Pinout::ARDUINO, None);
    for pin in [10, 8, 9, 6] {
        board.set_mode(pin, PinMode::Output, HERE).unwrap();
        board.write_pin(pin, true, HERE).unwrap();
    }
    board.set_mode(7, PinMode::Input, HERE).unwrap();
    assert_eq!(board.command_pin(), Some(9));
}

#[test]
fn a_program_that_has_only_filled_the_sram_is_not_miswired() {
    let mut program = Program::new("sram=10", [11, 9, 5, 12]);
    for pin in [10, 12] {
        program.board.set_mode(pin, PinMode::Output, HERE).unwrap();
        program.board.write_pin(pin, true, HERE).unwrap();
    }
    for address in 0..100 {
        program.board.write_pin(10, false, HERE).unwrap();
        program.board.transfer(&mut [0x02, 0x00, address, 0xFF], None, HERE).unwrap();
        program.board.write_pin(10, true, HERE).unwrap();
    }
    assert_eq!(program.wiring_error(), "");
}
