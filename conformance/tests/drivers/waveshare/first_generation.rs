//! The modules for the SSD1607 and SSD1608, whose two banks of RAM trade places at each refresh.

use super::*;
use epd_waveshare::{epd1in54, epd2in9};

type Epd1in54 = epd1in54::Epd1in54<Spi, Busy, Pin, Pin, Delay>;
type Epd2in9 = epd2in9::Epd2in9<Spi, Busy, Pin, Pin, Delay>;

impl<E: WaveshareDisplay<Spi, Busy, Pin, Pin, Delay>> Rig<E> {
    fn refresh_with(&mut self, table: RefreshLut) {
        self.epd.set_lut(&mut self.spi, &mut self.delay, Some(table)).unwrap();
        self.refresh();
    }

    /// A window needs the rest of the picture in the other bank, which the crate leaves to its caller.
    fn refresh_and_fill_other_bank(&mut self) {
        self.refresh();
        self.epd.update_frame(&mut self.spi, &self.new, &mut self.delay).unwrap();
    }
}

fn check<E: WaveshareDisplay<Spi, Busy, Pin, Pin, Delay> + 'static>(module: &str, panel: &str) {
    let quick = kit(named(panel), |rig: &mut Rig<E>| rig.refresh_with(RefreshLut::Full));
    let report = quick.partial(|rig, _| rig.refresh_with(RefreshLut::Quick)).run();
    assert_listed(&format!("epd-waveshare 0.6 `{module}`, quick"), &report);
    finding(failure(&report, Scenario::SleepAndWake, "not in deep sleep"), Rule::SleepNotEntered);

    let report = kit(named(panel), Rig::<E>::refresh_and_fill_other_bank).partial(Rig::refresh_window).run();
    assert_listed(&format!("epd-waveshare 0.6 `{module}`, windows"), &report);
    failure(&report, Scenario::OddWindows, "lines of 3 bytes go to a RAM window of 4");
}

#[test]
fn epd1in54() {
    check::<Epd1in54>("epd1in54", "GDEP015OC1");
}

#[test]
fn epd2in9() {
    check::<Epd2in9>("epd2in9", "GDEH029A1");
}
