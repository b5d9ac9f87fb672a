//! `VirtualPanel::compare`.

use epdsim::{Aspect, Comparison, VirtualPanel};

const SET_UP: &str = "panel GDEY0213B74\ncmd 12\nwait\ncmd 01 F9 00 00\ncmd 44 00 0F\ncmd 45 00 00 F9 00\n";

/// A full refresh that blackens so many lines from the top.
fn draw(lines: usize) -> String {
    let picture = format!("00*{} FF*{}", 16 * lines, 16 * (250 - lines));
    format!("cmd 24 {picture}\ncmd 26 {picture}\ncmd 22 F7\ncmd 20\nwait\n")
}

fn compare(first: &str, second: &str) -> Comparison {
    let [first, second] = [first, second].map(|trace| {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, [SET_UP, trace].concat()).unwrap();
        VirtualPanel::replay(&file).unwrap()
    });
    first.compare(&second).unwrap()
}

/// How runs of these pictures are lined up: `=` for a pair, `-` and `+` for a refresh of only one.
fn alignment(first: &[usize], second: &[usize]) -> String {
    let [first, second] = [first, second].map(|run| run.iter().copied().map(draw).collect::<String>());
    let mark = |pair: &[Option<usize>; 2]| match pair {
        [Some(_), Some(_)] => '=',
        [Some(_), None] => '-',
        _ => '+',
    };
    compare(&first, &second).pairs().iter().map(mark).collect()
}

#[test]
fn refreshes_are_paired_by_what_they_show() {
    assert_eq!(alignment(&[10, 20, 30], &[0, 10, 20, 30]), "+===");
    assert_eq!(alignment(&[0, 250, 0, 10, 20], &[10, 20]), "---==");
    assert_eq!(alignment(&[10, 20, 30], &[10, 0, 20, 30, 0]), "=+==+");
    assert_eq!(alignment(&[10, 11, 12, 13], &[11, 12, 13, 14]), "-===+");
    // A wrong picture is set beside the right one, even if the clearing one has more pixels alike.
    assert_eq!(alignment(&[10], &[0, 200]), "+=");
    assert_eq!(alignment(&[10, 20], &[0, 0]), "==");
    assert_eq!(alignment(&[], &[10]), "+");

    let long: Vec<usize> = (1..=15).map(|n| 15 * n).collect();
    let each_a_little_wrong: Vec<usize> = [0].into_iter().chain(long.iter().map(|lines| lines + 1)).collect();
    assert_eq!(alignment(&long, &each_a_little_wrong), format!("+{}", "=".repeat(15)));
}

#[test]
fn the_main_difference_is_the_one_that_changed_the_picture() {
    // Each wrong run also has another border, which is listed earlier or later but is never the cause.
    let right = draw(100);
    for (wrong, aspect, subject) in [
        (
            draw(100).replacen("00*1600", "00*1599 F0", 1),
            Aspect::Ram,
            "RAM 24h: 2 pixels (x 120 to 121, y 99 to 99)",
        ),
        (draw(50), Aspect::Ram, "RAM 24h: 6100 pixels (x 0 to 121, y 50 to 99)"),
        (format!("cmd 01 F9 00 01\n{right}"), Aspect::Register(0x01), "01h"),
        (format!("cmd 21 08 80\n{right}"), Aspect::Register(0x21), "21h"),
        (right.replace("F7", "FF"), Aspect::Waveform, "waveform"),
        (right.replace("wait", "delay 300ms\nrst low"), Aspect::Interruption, "end of the waveform"),
    ] {
        let comparison = compare(&right, &format!("cmd 3C 80\n{wrong}"));
        let main = comparison.main_difference().unwrap();
        assert!(comparison.pictures_differ(), "{comparison}");
        assert!(main.aspect() == aspect && main.subject().starts_with(subject), "{subject}: {comparison}");
        assert_eq!(main.refreshes(), [Some(0), Some(0)]);
    }
}

#[test]
fn addressing_is_listed_once_it_has_changed_ram() {
    let comparison = compare(&draw(100), &format!("cmd 44 00 0E\n{}", draw(100)));
    assert!(comparison.differences().iter().any(|difference| difference.aspect() == Aspect::Register(0x44)));
}

#[test]
fn a_last_refresh_that_wipes_the_picture_is_the_cause() {
    let comparison = compare(&draw(100), &[draw(100), draw(0)].concat());
    let main = comparison.main_difference().unwrap();
    assert!(comparison.pictures_differ());
    assert_eq!(
        (main.aspect(), main.refreshes(), main.lines()),
        (Aspect::ExtraRefresh, [None, Some(1)], [None, Some(15)])
    );
}

#[test]
fn runs_of_one_effect_have_no_differences() {
    let comparison = compare(&draw(100), &format!("delay 1s\ncmd 44 00 0F\n{}", draw(100)));
    assert_eq!(comparison.differences(), []);
    assert_eq!(comparison.to_string(), "no difference in effect");
    let border = compare(&draw(100), &format!("cmd 3C 80\n{}", draw(100)));
    assert!(!border.pictures_differ());
    assert_eq!(border.main_difference().unwrap().aspect(), Aspect::Register(0x3C));
}
