//! Our driver, used as it should be.

use super::art;
use crate::Outcome;
use embedded_graphics::pixelcolor::BinaryColor;
use epdsim::VirtualPanel;
use epdsim_driver::{Color, Display, Frame, Mode, Spec, ThreeWire, Wires, Wiring};
use std::time::Duration;

fn display(panel: &VirtualPanel, spec: &'static Spec) -> Display<&'static Spec, impl Wires + use<>> {
    let (spi, dc, rst, busy, delay) = (panel.spi(), panel.dc(), panel.rst(), panel.busy(), panel.delay());
    Display::new(spec, Wiring { spi, dc, rst, busy, delay })
}

fn show<C: Color>(
    panel: &VirtualPanel,
    spec: &'static Spec,
    mode: Mode,
    frame: &Frame<C, Vec<u8>>,
) -> Outcome {
    let mut display = display(panel, spec);
    display.refresh(mode, frame)?;
    display.sleep().map_err(|failure| failure.error)?;
    Ok(())
}

pub fn full(panel: &VirtualPanel, spec: &'static Spec) -> Outcome {
    show(panel, spec, Mode::Full, &art::greeting(spec, "Hello!")?)
}

/// The driver packs 9-bit words into bytes, and needs no D/C pin.
pub fn three_wire(panel: &VirtualPanel, spec: &'static Spec) -> Outcome {
    let wiring = Wiring {
        spi: panel.spi(),
        dc: ThreeWire,
        rst: panel.rst(),
        busy: panel.busy(),
        delay: panel.delay(),
    };
    let mut display = Display::new(spec, wiring);
    display.refresh(Mode::Full, &art::greeting(spec, "3-wire")?)?;
    display.sleep().map_err(|failure| failure.error)?;
    Ok(())
}

pub fn greys(panel: &VirtualPanel, spec: &'static Spec) -> Outcome {
    show(panel, spec, Mode::Grey, &art::hills(spec)?)
}

pub fn colour(panel: &VirtualPanel, spec: &'static Spec) -> Outcome {
    show(panel, spec, Mode::Full, &art::price_tag(spec)?)
}

/// A full refresh, then a partial one each minute, asleep in between.
pub fn clock(panel: &VirtualPanel, spec: &'static Spec) -> Outcome {
    const START: u32 = 9 * 60 + 57;
    let mut display = display(panel, spec);
    let mut shown: Option<Frame<BinaryColor, Vec<u8>>> = None;
    for minute in START..START + 6 {
        let frame = art::clock(spec, minute)?;
        if let Some(shown) = &shown {
            panel.advance(Duration::from_secs(60));
            display.assume_shown(shown)?;
        }
        display.refresh(if shown.is_some() { Mode::Partial } else { Mode::Full }, &frame)?;
        display = display.sleep().map_err(|failure| failure.error)?.wake();
        shown = Some(frame);
    }
    Ok(())
}
