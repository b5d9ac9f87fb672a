//! How the entry mode and the window decide where bytes land.

use super::art;
use super::small_driver::{self, Driver};
use crate::Outcome;
use epdsim::VirtualPanel;
use epdsim_driver::Spec;

/// The bits of the entry mode (SSD1681 datasheet, command 11h).
const X_UP: u8 = 0b001;
const Y_UP: u8 = 0b010;
const Y_FIRST: u8 = 0b100;

/// Sends a picture from its top left corner, and lets entry mode `MODE` decide where that corner goes.
pub fn entry_mode<const MODE: u8>(panel: &VirtualPanel, spec: &'static Spec) -> Outcome {
    let driver = Driver::started(panel)?;
    let (last_x, last_y) = (driver.line_bytes() - 1, driver.lines() - 1);
    let x = if MODE & X_UP != 0 { [0, last_x] } else { [last_x, 0] };
    let y = if MODE & Y_UP != 0 { [0, last_y] } else { [last_y, 0] };
    driver.command(small_driver::ENTRY_MODE, &[MODE])?;
    driver.set_window(x, y)?;
    let mut picture = art::page(spec, &format!("Mode {MODE}"))?;
    if MODE & Y_FIRST != 0 {
        let line = usize::from(driver.line_bytes());
        picture = (0..line).flat_map(|x| picture[x..].iter().step_by(line).copied()).collect();
    }
    driver.begin_refresh(&picture, small_driver::FULL)?;
    driver.finish()
}

/// The window is one byte narrower than the picture, so each line starts one byte further along.
pub fn shear(panel: &VirtualPanel, spec: &'static Spec) -> Outcome {
    let driver = Driver::started(panel)?;
    driver.command(small_driver::FILL_NEW_RAM, &[small_driver::ALL_WHITE])?;
    driver.wait()?;
    driver.set_window([0, driver.line_bytes() - 2], [0, driver.lines() - 1])?;
    driver.begin_refresh(&art::post(spec)?, small_driver::FULL)?;
    driver.finish()
}
