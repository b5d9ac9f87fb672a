//! One common mistake at a time.

use super::art;
use super::small_driver::{Driver, FULL, OLD_RAM, PARTIAL};
use crate::Outcome;
use embedded_hal::delay::DelayNs;
use epdsim::VirtualPanel;
use epdsim_driver::Spec;

pub fn no_wait(panel: &VirtualPanel, spec: &'static Spec) -> Outcome {
    let driver = Driver::started(panel)?;
    driver.begin_refresh(&art::page(spec, "Page one")?, FULL)?;
    panel.delay().delay_ms(1000);
    driver.begin_refresh(&art::page(spec, "Page two")?, FULL)?;
    driver.finish()
}

pub fn stale(panel: &VirtualPanel, spec: &'static Spec) -> Outcome {
    let driver = Driver::started(panel)?;
    let first = art::page(spec, "Page one")?;
    driver.command(OLD_RAM, &vec![0xFF; first.len()])?;
    driver.begin_refresh(&first, FULL)?;
    driver.wait()?;
    driver.begin_refresh(&art::page(spec, "Page two")?, PARTIAL)?;
    driver.finish()
}

pub fn noise(panel: &VirtualPanel, spec: &'static Spec) -> Outcome {
    let driver = Driver::started(panel)?;
    driver.begin_refresh(&art::page(spec, "No red")?, FULL)?;
    driver.finish()
}

pub fn cut_short(panel: &VirtualPanel, spec: &'static Spec) -> Outcome {
    let driver = Driver::started(panel)?;
    driver.begin_refresh(&art::page(spec, "Page one")?, FULL)?;
    panel.delay().delay_ms(500);
    driver.reset()?;
    driver.finish()
}
