//! Putting a wrong picture into words that point at the cause.

use super::{Frame, Region};
use crate::base::english::counted;
use crate::film::Pixels;
use crate::film::ink::Shade;
use std::ops::RangeInclusive;

/// The furthest that a picture is looked for, in pixels each way.
const FURTHEST_SHIFT: i64 = 16;

/// Levels of green, of 255, that are too far from both black (82) and white (237) to be a ghost.
const FAINT: RangeInclusive<u8> = 105..=215;

/// How many wrong pixels are tried before a guess is held against the whole picture.
const PROBES: usize = 64;

/// The ways in which a picture can be wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Difference {
    Faint,
    Unchanged,
    Blank,
    Inverted,
    Recoloured,
    Mirrored,
    Turned,
    Shifted,
    Sheared,
    Cropped,
    /// Only where the wrong pixels lie is known.
    Spoilt,
}

impl Difference {
    pub fn word(self) -> &'static str {
        match self {
            Self::Faint => "faint",
            Self::Unchanged => "unchanged",
            Self::Blank => "blank",
            Self::Inverted => "inverted",
            Self::Recoloured => "recoloured",
            Self::Mirrored => "mirrored",
            Self::Turned => "turned",
            Self::Shifted => "shifted",
            Self::Sheared => "sheared",
            Self::Cropped => "cropped",
            Self::Spoilt => "spoilt",
        }
    }

    fn told(self, words: impl Into<String>) -> Diagnosis {
        Diagnosis { difference: self, words: words.into() }
    }
}

/// How a picture is wrong.
pub struct Diagnosis {
    pub difference: Difference,
    pub words: String,
}

/// A refresh that was to change one region, which may be the whole glass. The frames are of one size.
pub struct Change<'a> {
    /// The glass before it, if that is known.
    pub before: Option<&'a Frame>,
    pub expected: &'a Frame,
    pub actual: &'a Frame,
    pub region: Region,
}

impl Change<'_> {
    pub fn wrong_pixels(&self) -> Option<Pixels> {
        let marked = self.points().map(|(x, y)| self.is_wrong(x, y)).collect();
        Pixels::new(marked, self.actual.width() as usize)
    }

    /// How the glass is wrong, if it is and there is a simple way to say so.
    pub fn diagnosis(&self) -> Option<Diagnosis> {
        let wrong: Vec<_> = self.points().filter(|&(x, y)| self.is_wrong(x, y)).collect();
        if wrong.is_empty() {
            return None;
        }
        let probes: Vec<_> = wrong.iter().copied().step_by(wrong.len().div_ceil(PROBES)).collect();
        self.faint()
            .map(|words| Difference::Faint.told(words))
            .or_else(|| self.blank())
            .or_else(|| self.recoloured())
            .or_else(|| self.flipped(&probes))
            .or_else(|| Some(Difference::Shifted.told(self.shifted(&probes)?)))
            .or_else(|| Some(Difference::Sheared.told(self.sheared()?)))
            .or_else(|| Some(Difference::Cropped.told(self.cut_short()?)))
            .or_else(|| Some(Difference::Spoilt.told(self.placed()?)))
    }

    fn points(&self) -> impl Iterator<Item = (u32, u32)> + Clone + use<> {
        Region::all_of(self.actual).points()
    }

    fn is_wrong(&self, x: u32, y: u32) -> bool {
        self.actual.shade(x, y) != self.expected.shade(x, y)
    }

    /// Black and white are wrong only where the ink has stopped between them.
    fn faint(&self) -> Option<String> {
        let is_pure = |frame: &Frame, x, y| matches!(frame.shade(x, y), Shade::Black | Shade::White);
        let is_faint = |(x, y)| {
            is_pure(self.expected, x, y)
                && is_pure(self.actual, x, y)
                && FAINT.contains(&self.actual.rgb(x, y)[1])
        };
        let mut wrong = self.points().filter(|&(x, y)| self.is_wrong(x, y));
        wrong.clone().all(is_faint).then(|| match wrong.any(|(x, y)| self.region.contains(x, y)) {
            true => "the waveform is too weak, and has moved the ink only part of the way".into(),
            false => "pixels outside the window have faded to grey".into(),
        })
    }

    fn blank(&self) -> Option<Diagnosis> {
        let shows = |frame: &Frame| self.points().all(|(x, y)| self.actual.shade(x, y) == frame.shade(x, y));
        if self.before.is_some_and(shows) {
            return Some(Difference::Unchanged.told("the glass did not change"));
        }
        let first = self.actual.shade(0, 0);
        let is_blank = self.points().all(|(x, y)| self.actual.shade(x, y) == first);
        is_blank.then(|| Difference::Blank.told(format!("the glass is all {first}")))
    }

    /// Each shade that was drawn always came out as the same one.
    fn recoloured(&self) -> Option<Diagnosis> {
        let mut pairs: Vec<(Shade, Shade)> = Vec::new();
        for (x, y) in self.points() {
            let (drawn, shown) = (self.expected.shade(x, y), self.actual.shade(x, y));
            match pairs.iter().find(|pair| pair.0 == drawn) {
                Some(pair) if pair.1 != shown => return None,
                Some(_) => {}
                None => pairs.push((drawn, shown)),
            }
        }
        let is_inverted =
            pairs.contains(&(Shade::Black, Shade::White)) && pairs.contains(&(Shade::White, Shade::Black));
        let swaps = pairs.iter().filter(|(drawn, shown)| drawn != shown);
        let words: Vec<_> = swaps.map(|(drawn, shown)| format!("{drawn} shows as {shown}")).collect();
        Some(if is_inverted { Difference::Inverted } else { Difference::Recoloured }.told(words.join(", ")))
    }

    /// Whether each pixel of the glass shows the drawn one that `source` gives, where there is one.
    fn shows(&self, probes: &[(u32, u32)], source: impl Fn(i64, i64) -> (i64, i64)) -> bool {
        let all = Region::all_of(self.expected);
        let agrees = |(x, y): (u32, u32)| {
            let (from_x, from_y) = source(x.into(), y.into());
            let (from_x, from_y) = (u32::try_from(from_x).ok()?, u32::try_from(from_y).ok()?);
            all.contains(from_x, from_y)
                .then(|| self.actual.shade(x, y) == self.expected.shade(from_x, from_y))
        };
        // A guess has to account for the wrong pixels, which rules most out at once.
        let mut probed = probes.iter().filter_map(|&point| agrees(point)).peekable();
        if probed.peek().is_none() || !probed.all(|agrees| agrees) {
            return false;
        }
        let mut compared = 0;
        let all_agree = all.points().filter_map(agrees).inspect(|_| compared += 1).all(|agrees| agrees);
        all_agree && compared * 4 >= all.width * all.height
    }

    fn flipped(&self, probes: &[(u32, u32)]) -> Option<Diagnosis> {
        use Difference::{Mirrored, Turned};
        let right = i64::from(self.actual.width()) - 1;
        let bottom = i64::from(self.actual.height()) - 1;
        let flips = [
            (self.shows(probes, |x, y| (right - x, y)), Mirrored, "mirrored left to right"),
            (self.shows(probes, |x, y| (x, bottom - y)), Mirrored, "mirrored top to bottom"),
            (self.shows(probes, |x, y| (right - x, bottom - y)), Turned, "turned by 180 degrees"),
            (self.shows(probes, |x, y| (y, right - x)), Turned, "turned by 90 degrees clockwise"),
            (self.shows(probes, |x, y| (bottom - y, x)), Turned, "turned by 90 degrees anticlockwise"),
            (
                self.shows(probes, |x, y| (x ^ 7, y)),
                Mirrored,
                "drawn with the bits of each byte in reverse order",
            ),
        ];
        let (_, difference, how) = flips.into_iter().find(|&(fits, ..)| fits)?;
        Some(difference.told(format!("the picture is {how}")))
    }

    fn shifted(&self, probes: &[(u32, u32)]) -> Option<String> {
        let near = -FURTHEST_SHIFT..=FURTHEST_SHIFT;
        let mut shifts: Vec<_> = near.clone().flat_map(|dx| near.clone().map(move |dy| (dx, dy))).collect();
        shifts.sort_by_key(|(dx, dy)| dx.abs() + dy.abs());
        // A wrong line address moves a picture straight down, by any distance.
        let height = i64::from(self.actual.height());
        shifts.extend((FURTHEST_SHIFT + 1..height).flat_map(|dy| [(0, dy), (0, -dy)]));
        let (dx, dy) = shifts.into_iter().find(|&(dx, dy)| self.shows(probes, |x, y| (x - dx, y - dy)))?;
        let ways = [(dx, ["left", "right"]), (dy, ["up", "down"])].into_iter().filter(|&(by, _)| by != 0);
        let ways = ways
            .map(|(by, way)| format!("{} {}", counted(by.unsigned_abs(), "pixel"), way[usize::from(by > 0)]));
        Some(format!("the picture is moved {} on the glass", ways.collect::<Vec<_>>().join(" and ")))
    }

    /// The window's bytes were laid out in lines of another length.
    fn sheared(&self) -> Option<String> {
        let Region { x, y, width, height } = self.region;
        let (left, sent) = (x - x % 8, (x % 8 + width).div_ceil(8));
        let all = Region::all_of(self.actual);
        let fits = |taken: u32| {
            let place = |bit: u32, bytes: u32| (left + bit % (8 * bytes), y + bit / (8 * bytes));
            let pairs = (0..8 * sent.min(taken) * height).map(|bit| (place(bit, sent), place(bit, taken)));
            let mut seen =
                pairs.filter(|(from, to)| all.contains(from.0, from.1) && all.contains(to.0, to.1));
            seen.all(|(from, to)| self.expected.shade(from.0, from.1) == self.actual.shade(to.0, to.1))
        };
        let taken = [sent + 1, sent - 1].into_iter().find(|&taken| taken > 0 && height > 2 && fits(taken))?;
        Some(format!(
            "the picture is sheared, as when lines of {} go to a RAM window of {taken}; a window's end is inclusive",
            counted(sent.into(), "byte")
        ))
    }

    /// The last lines of a whole picture never arrived, as when a write or a loop over pages ends early.
    fn cut_short(&self) -> Option<String> {
        let all = Some(self.region).filter(|&window| window == Region::all_of(self.actual))?;
        let last = self.actual.shade(0, all.height - 1);
        let tail = |was: &dyn Fn(u32, u32) -> Shade, how: String| {
            let is_lost = |&y: &u32| (0..all.width).all(|x| self.actual.shade(x, y) == was(x, y));
            let first = (0..all.height).rev().take_while(is_lost).last()?;
            let is_telling = all.height - first > 1
                && (first..all.height).any(|y| (0..all.width).any(|x| self.is_wrong(x, y)));
            is_telling.then(|| format!("from line {first} down, the glass {how}"))
        };
        tail(&|_, _| last, format!("is all {last}")).or_else(|| {
            self.before.and_then(|before| tail(&|x, y| before.shade(x, y), "did not change".into()))
        })
    }

    /// Where the wrong pixels lie, for want of a better clue.
    fn placed(&self) -> Option<String> {
        let mut wrong = self.points().filter(|&(x, y)| self.is_wrong(x, y));
        let is_part = self.region != Region::all_of(self.actual);
        if is_part && wrong.clone().all(|(x, y)| !self.region.contains(x, y)) {
            Some("the window is right, but pixels outside it changed".into())
        } else if is_part && wrong.any(|(x, y)| !self.region.contains(x, y)) {
            Some("some are inside the window, and some outside".into())
        } else {
            is_part.then(|| "all are inside the window".into())
        }
    }
}
