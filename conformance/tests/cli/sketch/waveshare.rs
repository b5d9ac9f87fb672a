//! Waveshare's C drivers, unmodified, under `tests/sketches/waveshare/firmware.c`.

use super::{assert_shows, command, sketchbook};
use crate::scratch::finish;
use epdsim::Frame;

fn glass(driver: &str, panel: &str) -> Frame {
    let drivers =
        std::env::var_os("WAVESHARE_C").expect("WAVESHARE_C names the drivers' folder; see .ci/arduino");
    let scratch = sketchbook();
    let flags = "--pins rst=17,dc=25,cs=8,busy=24 -o glass.png --record run.epd";
    let mut command =
        command(&scratch, &format!("waveshare/firmware.c --define PANEL_{driver} -p {panel} {flags}"));
    finish(command.arg("--library").arg(drivers), b"").exits(0);
    scratch.run("check run.epd --expect glass.png").exits(0);
    scratch.picture("glass.png")
}

#[test]
#[ignore = "needs a C++ compiler and Waveshare's drivers"]
fn the_2in13_v2_driver_draws() {
    // It fills RAM from the last line to the first.
    assert_shows(&glass("2IN13_V2", "GDEH0213B72"), |_, y| (20..60).contains(&(249 - y)));
}

#[test]
#[ignore = "needs a C++ compiler and Waveshare's drivers"]
fn the_4in2_driver_draws() {
    assert_shows(&glass("4IN2", "GDEW042T2"), |_, y| (20..60).contains(&y));
}
