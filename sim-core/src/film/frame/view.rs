//! The ways of looking at a simulation.

use super::{Frame, Swatch};
use crate::film::glass::Glass;
use crate::film::ink::Shade;
use crate::film::ink::imbalance_limit;
use crate::film::play::Play;
use crate::film::waveform::{ROWS, UNSCANNED};

/// What a picture shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    /// The ink as it looks.
    Ink,
    /// The particles snapped to pure colours.
    Flat,
    /// A whole RAM plane, 1 as white. Bytes that were never written are tinted.
    Ram(usize),
    /// Each pixel's table row in the last refresh, in [`View::ROW_COLOURS`].
    Rows,
    /// Stuck pigment: blue where a pixel is darker than it should be, orange where lighter.
    Ghost,
    /// The running sum of volts times seconds: blue towards black, orange towards white.
    Balance,
}

impl View {
    /// The colour of each waveform row (Okabe and Ito's palette, then greys).
    pub const ROW_COLOURS: [[u8; 3]; ROWS] = [
        [0x00, 0x72, 0xB2],
        [0xE6, 0x9F, 0x00],
        [0x00, 0x9E, 0x73],
        [0xCC, 0x79, 0xA7],
        [0xBB; 3],
        [0x88; 3],
        [0xEE; 3],
    ];
    /// The colours at the two ends of the ghost and balance scales: towards black, towards white.
    pub const SCALE_ENDS: [[u8; 3]; 2] = [[0x21, 0x66, 0xAC], [0xD9, 0x5F, 0x02]];
    /// The ghost, in L*, at the ends of its scale.
    pub const FULL_GHOST_L: f64 = 3.5;

    /// The volt-seconds at the ends of the balance scale: where `dc-imbalance` fires.
    pub fn full_balance(ink: crate::film::ink::Ink) -> f64 {
        imbalance_limit(ink)
    }

    /// A glass, with the refresh that is changing it or last did. RAM views show the ink.
    pub fn of_glass(self, glass: &Glass, play: Option<&Play>) -> Frame {
        match self {
            Self::Ink | Self::Ram(_) => Frame::of(glass),
            Self::Flat => Frame::of(glass).flat(),
            Self::Ghost => Frame::coloured(glass, |state| {
                scale(state.particles().ghost_l(glass.ink) / Self::FULL_GHOST_L)
            }),
            // The root keeps a single partial refresh visible on a scale that reaches the limit.
            Self::Balance => Frame::coloured(glass, |state| {
                let share = state.volt_seconds() / imbalance_limit(glass.ink);
                scale(-share.signum() * share.abs().sqrt())
            }),
            Self::Rows => {
                let swatches = Self::ROW_COLOURS.map(|rgb| Swatch { rgb, shade: Shade::White }).into();
                let row =
                    |at: u32| play.map_or(UNSCANNED, |play| play.scan.row(play.scan.cells[at as usize]));
                Frame::from_places(glass.width, glass.height, swatches, |x, y| {
                    row(y * glass.width + x).into()
                })
            }
        }
    }
}

/// White at 0, and the ends of the scale at -1 and 1.
fn scale(value: f64) -> [u8; 3] {
    let end = View::SCALE_ENDS[usize::from(value > 0.0)];
    end.map(|channel| (255.0 - f64::from(255 - channel) * value.abs().min(1.0)).round() as u8)
}

/// A plane of `stride` bytes a line, with a flag for each byte that has been written.
pub(crate) fn ram_frame(stride: usize, bytes: &[u8], written: &[bool]) -> Frame {
    // By the value of the bit; then the same for bytes that were never written.
    let swatches = vec![
        Shade::Black.into(),
        Shade::White.into(),
        Swatch { rgb: [0x6B, 0x2E, 0x63], shade: Shade::Black },
        Swatch { rgb: [0xE6, 0xB8, 0xDE], shade: Shade::White },
    ];
    Frame::from_places(8 * stride as u32, (bytes.len() / stride) as u32, swatches, |x, y| {
        let address = y as usize * stride + x as usize / 8;
        let bit = u16::from(bytes[address] >> (7 - x % 8) & 1);
        if written[address] { bit } else { 2 + bit }
    })
}
