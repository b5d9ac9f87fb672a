//! Putting a wrong picture into words that point at the cause.

use super::picture::Window;
use crate::base::english::counted;
use crate::film::Pixels;
use crate::film::frame::Frame;
use crate::film::ink::Shade;
use std::ops::RangeInclusive;

/// The furthest that a picture is looked for, in pixels each way.
const FURTHEST_SHIFT: i64 = 16;

/// Levels of green, of 255, that are too far from both black (82) and white (237) to be a ghost.
const FAINT: RangeInclusive<u8> = 105..=215;

/// A refresh that was to change one window, which may be the whole glass.
pub(super) struct Change<'a> {
    pub before: &'a Frame,
    pub expected: &'a Frame,
    pub actual: &'a Frame,
    pub window: Window,
}

impl Change<'_> {
    /// What is wrong with the glass, if anything.
    pub fn diagnosis(&self) -> Option<String> {
        let marked = self.points().map(|(x, y)| self.is_wrong(x, y)).collect();
        let wrong = Pixels::new(marked, self.actual.width() as usize)?;
        let cause =
            self.faint().or_else(|| self.blank()).or_else(|| self.recoloured()).or_else(|| self.flipped());
        let cause = cause.or_else(|| self.shifted()).or_else(|| self.sheared());
        let cause = cause.or_else(|| self.cut_short()).or_else(|| self.placed());
        let verb = if wrong.count == 1 { "is" } else { "are" };
        Some(format!("{wrong} {verb} wrong{}", cause.map_or(String::new(), |cause| format!(": {cause}"))))
    }

    fn points(&self) -> impl Iterator<Item = (u32, u32)> + Clone + use<> {
        Window::all_of(self.actual).points()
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
        wrong.clone().all(is_faint).then(|| match wrong.any(|(x, y)| self.window.contains(x, y)) {
            true => "the waveform is too weak, and has moved the ink only part of the way".into(),
            false => "pixels outside the window have faded to grey".into(),
        })
    }

    fn blank(&self) -> Option<String> {
        let first = self.actual.shade(0, 0);
        if self.points().all(|(x, y)| self.actual.shade(x, y) == self.before.shade(x, y)) {
            return Some("the glass did not change".into());
        }
        self.points()
            .all(|(x, y)| self.actual.shade(x, y) == first)
            .then(|| format!("the glass is all {first}"))
    }

    /// Each shade that was drawn always came out as the same one.
    fn recoloured(&self) -> Option<String> {
        let mut pairs: Vec<(Shade, Shade)> = Vec::new();
        for (x, y) in self.points() {
            let (drawn, shown) = (self.expected.shade(x, y), self.actual.shade(x, y));
            match pairs.iter().find(|pair| pair.0 == drawn) {
                Some(pair) if pair.1 != shown => return None,
                Some(_) => {}
                None => pairs.push((drawn, shown)),
            }
        }
        let swaps = pairs.iter().filter(|pair| pair.0 != pair.1);
        Some(swaps.map(|(drawn, shown)| format!("{drawn} shows as {shown}")).collect::<Vec<_>>().join(", "))
    }

    /// Whether each pixel of the glass shows the drawn one that `source` gives, where there is one.
    fn shows(&self, source: impl Fn(i64, i64) -> (i64, i64)) -> bool {
        let (all, mut compared) = (Window::all_of(self.expected), 0);
        // From the bottom, where the blocks of the test card rule out a wrong guess at once.
        let agrees = (0..all.height).rev().flat_map(|y| (0..all.width).map(move |x| (x, y))).all(|(x, y)| {
            let (from_x, from_y) = source(x.into(), y.into());
            let from = u32::try_from(from_x).ok().zip(u32::try_from(from_y).ok());
            from.filter(|&(x, y)| all.contains(x, y)).is_none_or(|(from_x, from_y)| {
                compared += 1;
                self.actual.shade(x, y) == self.expected.shade(from_x, from_y)
            })
        });
        agrees && compared * 4 >= all.width * all.height
    }

    fn flipped(&self) -> Option<String> {
        let (right, bottom) = (i64::from(self.actual.width()) - 1, i64::from(self.actual.height()) - 1);
        let flips = [
            (self.shows(|x, y| (right - x, y)), "mirrored left to right"),
            (self.shows(|x, y| (x, bottom - y)), "mirrored top to bottom"),
            (self.shows(|x, y| (right - x, bottom - y)), "turned by 180 degrees"),
            (self.shows(|x, y| (y, right - x)), "turned by 90 degrees clockwise"),
            (self.shows(|x, y| (bottom - y, x)), "turned by 90 degrees anticlockwise"),
            (self.shows(|x, y| (x ^ 7, y)), "drawn with the bits of each byte in reverse order"),
        ];
        flips.into_iter().find(|flip| flip.0).map(|(_, how)| format!("the picture is {how}"))
    }

    fn shifted(&self) -> Option<String> {
        let range = -FURTHEST_SHIFT..=FURTHEST_SHIFT;
        let mut shifts = range.clone().flat_map(|dx| range.clone().map(move |dy| (dx, dy)));
        let (dx, dy) = shifts.find(|&(dx, dy)| self.shows(|x, y| (x - dx, y - dy)))?;
        let ways = [(dx, ["left", "right"]), (dy, ["up", "down"])].into_iter().filter(|way| way.0 != 0);
        let ways = ways
            .map(|(by, way)| format!("{} {}", counted(by.unsigned_abs(), "pixel"), way[usize::from(by > 0)]));
        Some(format!("the picture is moved {} on the glass", ways.collect::<Vec<_>>().join(" and ")))
    }

    /// The window's bytes were laid out in lines of another length.
    fn sheared(&self) -> Option<String> {
        let Window { x, y, width, height } = self.window;
        let (left, sent) = (x - x % 8, (x % 8 + width).div_ceil(8));
        let all = Window::all_of(self.actual);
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
        let all = Some(self.window).filter(|&window| window == Window::all_of(self.actual))?;
        let last = self.actual.shade(0, all.height - 1);
        let tail = |was: &dyn Fn(u32, u32) -> Shade, how: String| {
            let is_lost = |&y: &u32| (0..all.width).all(|x| self.actual.shade(x, y) == was(x, y));
            let first = (0..all.height).rev().take_while(is_lost).last()?;
            let is_telling = all.height - first > 1
                && (first..all.height).any(|y| (0..all.width).any(|x| self.is_wrong(x, y)));
            is_telling.then(|| format!("from line {first} down, the glass {how}"))
        };
        tail(&|_, _| last, format!("is all {last}"))
            .or_else(|| tail(&|x, y| self.before.shade(x, y), "did not change".into()))
    }

    /// Where the wrong pixels lie, for want of a better clue.
    fn placed(&self) -> Option<String> {
        let mut wrong = self.points().filter(|&(x, y)| self.is_wrong(x, y));
        let is_part = self.window != Window::all_of(self.actual);
        if is_part && wrong.clone().all(|(x, y)| !self.window.contains(x, y)) {
            Some("the window is right, but pixels outside it changed".into())
        } else if is_part && wrong.any(|(x, y)| !self.window.contains(x, y)) {
            Some("some are inside the window, and some outside".into())
        } else {
            is_part.then(|| "all are inside the window".into())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::patterns::Patterns;
    use super::*;

    const PATTERNS: Patterns<'_> =
        Patterns { width: 64, height: 96, shades: &[Shade::White, Shade::Black], alignment: 8 };

    fn cause(
        before: &Frame,
        expected: &Frame,
        window: Window,
        shown: impl FnMut(u32, u32) -> Shade,
    ) -> Option<String> {
        let diagnosis =
            Change { before, expected, actual: &Frame::from_shades(64, 96, shown), window }.diagnosis()?;
        Some(diagnosis.split_once(": ").map_or("", |parts| parts.1).into())
    }

    #[test]
    fn each_fault_of_a_whole_picture_is_named() {
        let (before, card) = (PATTERNS.specks(0), PATTERNS.card(0));
        let check = |expected: &str, shown: &dyn Fn(u32, u32) -> Shade| {
            assert_eq!(cause(&before, &card, Window::all_of(&card), shown).as_deref(), Some(expected));
        };
        let negative = PATTERNS.card(1);
        check("the glass did not change", &|x, y| before.shade(x, y));
        check("the glass is all black", &|_, _| Shade::Black);
        check("black shows as white, white shows as black", &|x, y| negative.shade(x, y));
        check("the picture is mirrored left to right", &|x, y| card.shade(63 - x, y));
        check("the picture is mirrored top to bottom", &|x, y| card.shade(x, 95 - y));
        check("the picture is turned by 180 degrees", &|x, y| card.shade(63 - x, 95 - y));
        check("the picture is turned by 90 degrees clockwise", &|x, y| card.shade(y.min(63), 63 - x));
        check("the picture is turned by 90 degrees anticlockwise", &|x, y| card.shade((95 - y).min(63), x));
        check("the picture is drawn with the bits of each byte in reverse order", &|x, y| {
            card.shade(x ^ 7, y)
        });
        check("the picture is moved 8 pixels left and 1 pixel down on the glass", &|x, y| {
            card.shade((x + 8) % 64, (y + 95) % 96)
        });
        check("from line 80 down, the glass is all white", &|x, y| {
            if y < 80 { card.shade(x, y) } else { Shade::White }
        });
        check("from line 50 down, the glass did not change", &|x, y| {
            if y < 50 { &card } else { &before }.shade(x, y)
        });
        check("", &|x, y| if (x, y) == (63, 95) { Shade::White } else { card.shade(x, y) });
        assert_eq!(cause(&before, &card, Window::all_of(&card), |x, y| card.shade(x, y)), None);
    }

    #[test]
    fn wrong_pixels_are_placed_against_the_window() {
        let (before, window) = (PATTERNS.card(0), PATTERNS.window(16, 8, 16, 8));
        let expected = PATTERNS.changed(&before, window, 1);
        let with_red = |places: &[(u32, u32)]| {
            let shown = |x, y| if places.contains(&(x, y)) { Shade::Red } else { expected.shade(x, y) };
            cause(&before, &expected, window, shown).unwrap()
        };
        assert_eq!(with_red(&[(15, 8)]), "the window is right, but pixels outside it changed");
        assert_eq!(with_red(&[(16, 8)]), "all are inside the window");
        assert_eq!(with_red(&[(15, 8), (16, 8)]), "some are inside the window, and some outside");
    }
}
