//! Whether a table draws what RAM asks for, and what it leaves behind.

use super::asked::Asked;
use epdsim::internal::film::{Glass, Particles, Pixels, Play, View};
use epdsim::{Ink, RefreshKind, Shade};

/// Every shade that can be asked for, in the order of [`Shade`].
const SHADES: [Shade; 6] =
    [Shade::Black, Shade::DarkGrey, Shade::LightGrey, Shade::White, Shade::Red, Shade::Yellow];
/// On three-colour glass, a pixel that is further than this from its pure colour, in ΔE, is faint.
/// Black to white is 44.
const FAINT: f64 = 15.0;
/// A row whose refreshes would reach the `dc-imbalance` limit within this many is warned of.
const WARN_WITHIN: f64 = 500.0;

/// Whether a pixel shows a shade in full. Half way there is not enough.
fn shows(particles: Particles, ink: Ink, shade: Shade) -> bool {
    let pure = match shade {
        _ if ink == Ink::BlackWhite => return particles.shade(ink, true) == shade,
        Shade::Black => Particles::BLACK,
        Shade::White => Particles::WHITE,
        _ => Particles { colour: 1.0, ..Particles::WHITE },
    };
    particles.distance(pure, ink) <= FAINT
}

/// The commonest way in which pixels miss their shade.
#[derive(Clone, Debug, PartialEq)]
pub struct Miss {
    pub pixels: Pixels,
    pub row: u8,
    pub asked: Shade,
    /// It is the same as `asked` when that is only reached faintly.
    pub reached: Shade,
}

/// How the glass stands after a refresh.
#[derive(Clone, Debug, PartialEq)]
pub struct Verdict {
    /// How many pixels the refresh drives.
    pub driven: u64,
    pub miss: Option<Miss>,
    /// The largest ghost, in L*.
    pub ghost_l: f64,
    /// The running sum of volts times seconds that is furthest from zero.
    pub volt_seconds: f64,
}

impl Verdict {
    /// Judges `after`, which is the glass that `play` has left.
    pub fn of(after: &Glass, play: &Play, asked: &Asked) -> Self {
        let is_shown =
            after.states.iter().map(|state| SHADES.map(|shade| shows(state.particles(), after.ink, shade)));
        let is_shown: Vec<_> = is_shown.collect();
        let pixels = || after.index.iter().map(|&state| usize::from(state)).zip(&asked.shades);
        let mut misses = vec![0u32; after.states.len()];
        let mut marked = Vec::with_capacity(after.index.len());
        for (state, shade) in pixels() {
            let is_wrong = shade.is_some_and(|shade| !is_shown[state][shade as usize]);
            misses[state] += u32::from(is_wrong);
            marked.push(is_wrong);
        }
        let commonest = (0..misses.len()).max_by_key(|&state| misses[state]);
        let example =
            pixels().zip(&marked).position(|((state, _), &is_wrong)| is_wrong && Some(state) == commonest);
        let miss = example.and_then(|pixel| {
            Some(Miss {
                pixels: Pixels::new(marked.into(), after.width as usize)?,
                row: play.scan.row(play.scan.cells[pixel]),
                asked: asked.shades[pixel]?,
                reached: after.states[commonest?].particles().shade(after.ink, true),
            })
        });
        let ghosts = after.states.iter().map(|state| state.particles().ghost_l(after.ink).abs());
        let sums = after.states.iter().map(|state| state.volt_seconds());
        Self {
            driven: asked.shades.iter().flatten().count() as u64,
            miss,
            ghost_l: ghosts.fold(0.0, f64::max),
            volt_seconds: sums.max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0),
        }
    }

    pub fn wrong_pixels(&self) -> u64 {
        self.miss.as_ref().map_or(0, |miss| miss.pixels.count)
    }
}

/// Drive that repeated refreshes do not pay back.
#[derive(Clone, Debug, PartialEq)]
pub struct Imbalance {
    /// One row, or the two that take a pixel to the other colour and back.
    pub rows: Vec<u8>,
    pub volt_seconds: f64,
    /// How many refreshes bring it to the `dc-imbalance` limit.
    pub refreshes: u64,
}

/// The worst imbalance of a table, if it is worth a warning. In a differential table the two rows
/// that change a pixel alternate, so only their sum counts.
pub fn imbalance(play: &Play) -> Option<Imbalance> {
    let [same, one_way, other_way, also_same] = play.scan.layout.rows;
    let differential = play.film.ink == Ink::BlackWhite
        && one_way != other_way
        && ![same, also_same].iter().any(|row| [one_way, other_way].contains(row))
        && play.kind() != RefreshKind::Grey;
    let cycles = match differential {
        true => vec![vec![same], vec![also_same], vec![one_way, other_way]],
        false => play.scan.layout.rows.map(|row| vec![row]).into(),
    };
    let judged = cycles.into_iter().map(|rows| {
        let volt_seconds: f64 = rows.iter().map(|&row| play.transfers[usize::from(row)].volt_seconds).sum();
        let refreshes = (View::full_balance(play.film.ink) / volt_seconds.abs() * rows.len() as f64).ceil();
        Imbalance { rows, volt_seconds, refreshes: refreshes as u64 }
    });
    judged.min_by_key(|found| found.refreshes).filter(|found| found.refreshes as f64 <= WARN_WITHIN)
}
