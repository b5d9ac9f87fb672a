//! The built-in panels that suit a file.

use super::Input;
use crate::base::error::{Error, Result};
use crate::panel::Panel;
use crate::simulator::Fit;

/// [`Fit::panels`] for an input, of which no more is read than is needed.
pub fn fitting_panels(input: Input) -> Result<Vec<Panel>> {
    let mut fit = Fit::new(input.header());
    let played = input.play(&mut |event, _| {
        fit.feed(event);
        if fit.has_seen_enough() { Err(Error::new("enough has been read")) } else { Ok(()) }
    });
    if !fit.has_seen_enough() {
        played?;
    }
    Ok(fit.panels())
}
