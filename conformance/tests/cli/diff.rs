//! `diff`.

use crate::scratch::{DRAW, Done, SET_UP, Scratch};

fn against_good(trace: &str) -> Done {
    Scratch::new().pipe(trace, "diff good.epd -")
}

#[test]
fn order_repetition_delays_and_addressing_are_no_differences() {
    let set_up =
        "bus 1MHz\ncmd 3C 01\ncmd 12\ndelay 1s\ncmd 3C 05\ncmd 01 F9 00 00\ncmd 3C 05\ncmd 44 00 0F\n";
    let upwards =
        "cmd 11 01\ncmd 45 F9 00 00 00\ncmd 4F F9 00\ncmd 26 FF*2000 00*2000\ncmd 24 FF*2000 00*2000\n";
    against_good(&[set_up, upwards, "cmd 22 F7\ncmd 20"].concat()).exits(0).prints("no difference in effect");
}

#[test]
fn a_register_is_told_in_words() {
    let done = against_good(&[&SET_UP.replace("3C 05", "3C 80"), DRAW].concat()).exits(1);
    done.prints("refresh 1 (- line 12, + line 12)")
        .prints("3Ch (Border")
        .prints("+ 80: follows VCOM")
        .omits("RAM 24h");
}

#[test]
fn pixels_are_counted_and_bounded() {
    let done = against_good(&[SET_UP, &DRAW.replacen("00*2000", "00*33 F0 00*1966", 1)].concat()).exits(1);
    done.prints("RAM 24h: 4 pixels (x 8 to 11, y 2 to 2)\n    - 4 clear\n    + 4 set")
        .prints("glass: 4 pixels (x 8 to 11, y 2 to 2)\n    - 4 black\n    + 4 white")
        .prints("2 differences");
}

#[test]
fn a_table_is_compared_as_it_plays() {
    let scratch = Scratch::new();
    let trace = |timing: &str| {
        format!("{SET_UP}cmd 32 40 40 00*58 {timing} 00*70 22*6 00*3\n{}", DRAW.replace("F7", "C7"))
    };
    scratch.write("twenty.epd", trace("14 00*13"));
    scratch.pipe(trace("0A 00*6 0A 00*6"), "diff twenty.epd -").exits(0);
    let done = scratch.pipe(trace("0A 00*13"), "diff twenty.epd -").exits(1);
    done.prints(
        "voltage of LUT0, from the start\n    - +15 V for 400 ms; +6.00 V s in all\n    + +15 V for 200 ms",
    );
}

#[test]
fn what_follows_the_last_shared_refresh_counts() {
    against_good(&[SET_UP, DRAW, "cmd 10 01"].concat())
        .exits(1)
        .prints("power state\n    - idle\n    + asleep");
    against_good(&[SET_UP, &DRAW.repeat(5)].concat())
        .exits(1)
        .prints("refresh 5 of + (line 32)")
        .prints("4 differences, but the pictures are the same");
    against_good(&[SET_UP, &DRAW.replace("wait", "delay 1s\nrst low")].concat())
        .exits(1)
        .prints("+ cut short after");
    against_good("panel GDEW042T2\ncmd 04\nwait\ncmd 12").exits(1).prints("+ GDEW042T2 (UC8176, 400 x 300)");
    against_good(&[SET_UP, DRAW, "oops"].concat()).refuses("<stdin>:14: ");
}

#[test]
fn an_extra_clearing_refresh_misaligns_nothing_and_the_cause_stands_on_top() {
    let clear = DRAW.replace("00*2000", "FF*2000");
    let wrong = DRAW.replacen("00*2000", "00*33 F0 00*1966", 1);
    let done = against_good(&[SET_UP, &clear, &wrong].concat()).exits(1);
    let top: Vec<_> = done.out.lines().skip(3).take(2).collect();
    assert_eq!(
        top,
        [
            "why the pictures differ: refresh 1 of - and 2 of + (- line 12, + line 17)",
            "  RAM 24h: 4 pixels (x 8 to 11, y 2 to 2)"
        ]
    );
    done.prints(
        "refresh 1 of + (line 12)\n  only this run has it: a full refresh that leaves the glass white",
    );
}
