//! The picture that a refresh asks for, to judge a table against.

use epdsim::internal::film::{OUTSIDE, Particles, Play, TableSource};
use epdsim::internal::simulator::Played;
use epdsim::{Ink, RefreshKind, Shade};

/// The rows of a table that RAM can choose.
pub const SOURCE_ROWS: usize = OUTSIDE as usize;

/// What a driver meant by a refresh. That is the datasheet's meaning of each row where there is one, and
/// otherwise what the driver's own table draws.
pub struct Asked {
    /// For each pixel, row by row; none if the refresh does not drive it.
    pub shades: Vec<Option<Shade>>,
    /// The driver's table has rows for black and for white the other way round from the datasheet. Working
    /// drivers do that, with data to match, so it is taken to be meant.
    pub rows_are_exchanged: bool,
}

impl Asked {
    pub fn of(played: &Played) -> Self {
        let meaning = Meaning::of(played);
        let by_state = played.before.states.iter().map(|state| {
            std::array::from_fn(|row| meaning.shade(&played.play, state.particles(), row as u8))
        });
        let by_state: Vec<[Shade; SOURCE_ROWS]> = by_state.collect();
        let scan = &played.play.scan;
        let shade = |(&state, &cell): (&u16, &u8)| {
            by_state[usize::from(state)].get(usize::from(scan.row(cell))).copied()
        };
        let shades = played.before.index.iter().zip(&scan.cells).map(shade).collect();
        Self { shades, rows_are_exchanged: meaning.rows_are_exchanged }
    }

    /// For one pixel that starts as `before` and takes a source row.
    pub fn of_pixel(played: &Played, before: Particles, row: u8) -> Shade {
        Meaning::of(played).shade(&played.play, before, row)
    }
}

struct Meaning {
    /// None where only the driver's own table can say.
    rows: [Option<Shade>; SOURCE_ROWS],
    has_greys: bool,
    /// It is a black and white refresh, which leaves any colour where it is.
    keeps_colour: bool,
    rows_are_exchanged: bool,
}

impl Meaning {
    fn of(played: &Played) -> Self {
        let (play, kind) = (&played.play, played.play.kind());
        let ends = |row: usize| play.outcomes(row as u8).map(|end| end.shade(play.film.ink, false));
        let makes_colour = (0..SOURCE_ROWS).flat_map(ends).any(is_colour);
        // Such a refresh uses the second plane for the old picture, even on three-colour glass.
        let keeps_colour = kind == RefreshKind::Partial && !makes_colour;
        let by_datasheet =
            played.registers.row_shades(if keeps_colour { Ink::BlackWhite } else { play.film.ink });
        let turns = |meant: Shade, drawn: Shade| {
            (0..SOURCE_ROWS).any(|row| by_datasheet[row] == Some(meant) && ends(row) == [drawn; 2])
        };
        let has_greys = kind == RefreshKind::Grey;
        let rows_are_exchanged = play.source == TableSource::Host
            && !has_greys
            && turns(Shade::Black, Shade::White)
            && turns(Shade::White, Shade::Black);
        let rows = if has_greys {
            ends_of_the_greys(play)
        } else if rows_are_exchanged {
            [None; SOURCE_ROWS]
        } else {
            by_datasheet
        };
        Self { rows, has_greys, keeps_colour, rows_are_exchanged }
    }

    fn shade(&self, play: &Play, before: Particles, row: u8) -> Shade {
        let drawn = play.transfers[usize::from(row)].apply(before).shade(play.film.ink, self.has_greys);
        let is_kept = self.keeps_colour && is_colour(drawn);
        self.rows[usize::from(row)].filter(|_| !is_kept).unwrap_or(drawn)
    }
}

fn is_colour(shade: Shade) -> bool {
    matches!(shade, Shade::Red | Shade::Yellow)
}

/// No datasheet gives rows to greys, but the darkest is meant to be black and the lightest white, however
/// far they really get.
fn ends_of_the_greys(play: &Play) -> [Option<Shade>; SOURCE_ROWS] {
    let lightness: [f64; SOURCE_ROWS] = std::array::from_fn(|row| {
        let [_, from_white] = play.outcomes(row as u8);
        from_white.lightness(play.film.ink)
    });
    lightness.map(|own| {
        if lightness.iter().all(|&other| other >= own) {
            Some(Shade::Black)
        } else if lightness.iter().all(|&other| other <= own) {
            Some(Shade::White)
        } else {
            None
        }
    })
}
