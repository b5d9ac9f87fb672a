//! The UC8253, called in the order of the crate's examples for real boards.

use super::*;

type Mono = Rig<Uc8253Controller, GDEY037T03>;

fn mono_kit(full: Uc8253RefreshMode) -> Kit<'static, Mono> {
    let draw = |rig: &mut Mono, picture: &Picture| rig.picture = Some(picture.clone());
    let refresh = move |rig: &mut Mono| {
        let picture = rig.picture.clone().unwrap();
        rig.epd.controller_mut().set_refresh_mode(full);
        rig.refresh_both_planes();
        rig.write(ColorChannel::RedYellow, &picture);
    };
    Kit::new(named("GDEY037T03"), |panel| Mono::new(panel, Uc8253Controller::new(240, 416)), draw, refresh)
        .partial(|rig, window| {
            rig.epd.controller_mut().set_refresh_mode(Uc8253RefreshMode::FastPartial);
            rig.refresh_window(window);
            rig.write(ColorChannel::RedYellow, window);
        })
        .sleep(|rig| run!(rig.epd.sleep(&mut rig.delay)))
}

#[test]
fn fast_and_partial() {
    assert_listed("epdsi UC8253, `FastFull`", &mono_kit(Uc8253RefreshMode::FastFull).run());
}

/// Only the two fast modes end in a soft reset. The crate's author has seen this work, so it raises no error.
#[test]
fn a_partial_refresh_after_a_full_one_meets_swapped_planes() {
    let report = mono_kit(Uc8253RefreshMode::Full).run();
    assert_listed("epdsi UC8253, `Full`", &report);
    failure(&report, Scenario::OddWindows, "`partial` number 1").assert_no_errors();
}

/// It clears both scan directions, as Waveshare's sample does, which turns the picture by half a turn.
#[test]
fn red_glass() {
    let controller = Uc8253Controller::new(240, 360).with_variant(Uc8253Variant::Se0352n14);
    let kit = Rig::<_, SE0352N14TNGA0>::kit(named("SE0352N14"), controller, |rig| {
        let picture = rig.picture.take().unwrap();
        run!(rig.epd.write_frame(ColorChannel::BlackWhite, &picture.bits(|shade| shade == Shade::Black)));
        run!(rig.epd.write_frame(ColorChannel::RedYellow, &picture.bits(|shade| shade == Shade::Red)));
        run!(rig.epd.refresh(&mut rig.delay));
    });
    assert_listed(&of_this_build("epdsi UC8253, red"), &kit.rotated(2).run());
}
