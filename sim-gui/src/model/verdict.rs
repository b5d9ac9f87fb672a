//! Whether a table draws what RAM asks for, and what it leaves behind.

use epdsim::internal::film::{Glass, OUTSIDE, Particles, Pixels, Play, View};
use epdsim::internal::simulator::Played;
use epdsim::{Ink, RefreshKind, Shade};

/// The rows of a table that RAM can choose.
const SOURCE_ROWS: usize = OUTSIDE as usize;
/// On three-colour glass, a pixel that is further than this from its pure colour, in ΔE, is faint.
/// Black to white is 44.
const FAINT: f64 = 15.0;
/// A row whose refreshes would reach the `dc-imbalance` limit within this many is warned of.
const WARN_WITHIN: f64 = 500.0;

/// The shade that is asked of the pixels in each row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Asked([Shade; SOURCE_ROWS]);

impl Asked {
    /// What the driver meant by a refresh. It is the datasheet's meaning of each row, except in a grey
    /// refresh: no datasheet gives rows to greys, so the driver's own table says which is which.
    pub fn of(played: &Played) -> Self {
        let play = &played.play;
        let ink = play.film.ink;
        Self(match play.kind() {
            RefreshKind::Grey => greys_of(play),
            // A partial refresh uses the second plane for the old picture, even on three-colour glass.
            RefreshKind::Partial => played.registers.row_shades(Ink::BlackWhite),
            _ => played.registers.row_shades(ink),
        })
    }

    /// `row` must be one that RAM can choose.
    pub fn of_row(self, row: u8) -> Shade {
        self.0[usize::from(row)]
    }
}

/// The darkest row is meant to be black and the lightest white, however far they really get.
fn greys_of(play: &Play) -> [Shade; SOURCE_ROWS] {
    let ink = play.film.ink;
    let ends: [Particles; SOURCE_ROWS] = std::array::from_fn(|row| play.outcomes(row as u8)[1]);
    let lightness = ends.map(|end| end.lightness(ink));
    std::array::from_fn(|row| {
        if lightness.iter().all(|&other| other >= lightness[row]) {
            Shade::Black
        } else if lightness.iter().all(|&other| other <= lightness[row]) {
            Shade::White
        } else {
            ends[row].shade(ink, true)
        }
    })
}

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
    pub fn of(after: &Glass, play: &Play, asked: Asked) -> Self {
        let is_right: Vec<[bool; SOURCE_ROWS]> = (after.states.iter())
            .map(|state| asked.0.map(|shade| shows(state.particles(), after.ink, shade)))
            .collect();
        let mut driven = 0;
        let mut misses = vec![[0u32; SOURCE_ROWS]; after.states.len()];
        let mut marked = Vec::with_capacity(after.index.len());
        for (&state, &cell) in after.index.iter().zip(&play.scan.cells) {
            let (state, row) = (usize::from(state), usize::from(play.scan.row(cell)));
            let is_wrong = row < SOURCE_ROWS && !is_right[state][row];
            if is_wrong {
                misses[state][row] += 1;
            }
            driven += u64::from(row < SOURCE_ROWS);
            marked.push(is_wrong);
        }
        let pairs = (0..misses.len()).flat_map(|state| (0..SOURCE_ROWS).map(move |row| (state, row)));
        let commonest = pairs.max_by_key(|&(state, row)| misses[state][row]);
        let miss = Pixels::new(marked.into(), after.width as usize).zip(commonest);
        let miss = miss.map(|(pixels, (state, row))| Miss {
            pixels,
            row: row as u8,
            asked: asked.0[row],
            reached: after.states[state].particles().shade(after.ink, true),
        });
        let ghosts = after.states.iter().map(|state| state.particles().ghost_l(after.ink).abs());
        let sums = after.states.iter().map(|state| state.volt_seconds());
        Self {
            driven,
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
