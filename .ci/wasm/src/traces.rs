//! The traces that are played: two stored ones, and what our driver sends in each mode of each of its panels.

use embedded_graphics_core::pixelcolor::{BinaryColor, Gray2};
use embedded_graphics_core::prelude::*;
use epdsim::{Ink, VirtualPanel};
use epdsim_driver::{Color, Display, Frame, Mode, Spec, TriColor, Wires, Wiring, panels};

use crate::Result;

const STORED: [(&str, &str); 2] = [
    ("hello.epd", include_str!("../../../fixtures/traces/hello.epd")),
    ("host-table.epd", include_str!("../../../fixtures/traces/host-table.epd")),
];

const BLACK_WHITE: [BinaryColor; 2] = [BinaryColor::Off, BinaryColor::On];
const THREE_COLOURS: [TriColor; 3] = [TriColor::White, TriColor::Black, TriColor::Accent];
const GREYS: [Gray2; 4] = [Gray2::new(0), Gray2::new(1), Gray2::new(2), Gray2::new(3)];

pub struct Trace {
    pub name: String,
    pub text: String,
}

pub fn all() -> Result<Vec<Trace>> {
    let mut traces = Vec::from(STORED.map(|(name, text)| Trace { name: name.into(), text: text.into() }));
    for spec in panels::ALL {
        traces.push(record(spec)?);
    }
    Ok(traces)
}

fn record(spec: &Spec) -> Result<Trace> {
    let panel = VirtualPanel::named(spec.name())?;
    let wiring = Wiring {
        spi: panel.spi(),
        dc: panel.dc(),
        rst: panel.rst(),
        busy: panel.busy(),
        delay: panel.delay(),
    };
    let mut display = Display::new(*spec, wiring);
    let has_colour = panel.panel().ink() != Ink::BlackWhite;
    let modes = Mode::ALL.iter().copied().filter(|&mode| spec.supports(mode));
    // Each picture has squares of another size, so that every refresh has pixels to change.
    for (mode, square) in modes.zip(5..) {
        match mode {
            Mode::Grey => show(&mut display, mode, &GREYS, square)?,
            Mode::Full if has_colour => show(&mut display, mode, &THREE_COLOURS, square)?,
            _ => show(&mut display, mode, &BLACK_WHITE, square)?,
        }
    }
    Ok(Trace { name: spec.name().into(), text: panel.trace()? })
}

/// Refreshes the panel with a chequerboard of these colours.
fn show<C: Color>(
    display: &mut Display<Spec, impl Wires>,
    mode: Mode,
    colours: &[C],
    square: i32,
) -> Result<()> {
    let spec = *display.spec();
    let mut frame = Frame::<C, _>::new(spec, vec![0; spec.frame_bytes::<C>()])?;
    let colour_at = |point: Point| colours[(point.x / square + point.y / square) as usize % colours.len()];
    let pixels = frame.bounding_box().points().map(|point| Pixel(point, colour_at(point)));
    let Ok(()) = frame.draw_iter(pixels);
    display.refresh(mode, &frame)?;
    Ok(())
}
