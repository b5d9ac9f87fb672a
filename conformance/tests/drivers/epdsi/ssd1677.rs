//! The SSD1677, called in the order of the crate's examples for real boards.

use super::*;

type Large = Rig<Ssd1677Controller, GDEQ0426T82>;

fn controller() -> Ssd1677Controller {
    Ssd1677Controller::for_panel::<GDEQ0426T82>()
}

#[test]
fn full_and_partial() {
    let kit = Large::kit(named("GDEQ0426T82"), controller(), |rig| {
        rig.epd.controller_mut().set_refresh_mode(Ssd1677RefreshMode::Full);
        rig.refresh_both_planes();
    });
    let kit = kit.partial(|rig, window| {
        rig.epd.controller_mut().set_refresh_mode(Ssd1677RefreshMode::Partial);
        rig.refresh_window(window);
        rig.write(ColorChannel::RedYellow, window);
        rig.write(ColorChannel::BlackWhite, window);
    });
    // Forty refreshes of this glass take long, and the eight odd windows cover the same code.
    assert_listed("epdsi SSD1677", &kit.skip(Scenario::ManyPartials).run());
}

#[test]
fn greys_in_two_passes() {
    let controller = controller().with_gray4(GDEQ0426T82::GRAY4);
    let kit = Large::kit(named("GDEQ0426T82"), controller, |Rig { epd, delay, picture }| {
        let pages = (&mut [0; 48_000][..], &mut [0; 48_000][..]);
        run!(render_paged_gray4_preclear(epd, delay, pages, Gray4Polarity::ADAFRUIT_SSD1677, 480, |page| {
            paint(page, picture.as_ref().unwrap(), gray4);
        }));
    });
    let report = kit.shades(GREYS).run();
    assert_listed("epdsi SSD1677, greys", &report);
    // The crate's author has seen four greys on real glass.
    report.outcome(Scenario::Orientation).panel().unwrap().assert_no_errors();
}
