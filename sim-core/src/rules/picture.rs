//! What a refresh does to the pixels.

use super::{Page, Problem, Rule};
use crate::controller::Plane;
use crate::film::Pixels;
use crate::film::cell;
use crate::film::glass::{Glass, Outcome, PixelState};
use crate::film::ink::{MID_L, imbalance_limit};
use crate::film::play::{DIFFERENT, Play};
use crate::film::waveform::{OUTSIDE, ROWS};

pub const UNINITIALISED: Page = Page {
    why: "RAM powers up as noise, and a refresh scans all of it, whatever window was last set. A plane that was left \
          out shows as speckle wherever the waveform tells its two values apart.",
    fix: "write both RAM planes over the whole glass before the first refresh, and again after RAM was lost",
    references: ["SSD1680 datasheet, section 6.5", "UC8151d datasheet, command CDI (50h)"],
    fires: "panel GDEY0213Z98\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20",
    near_miss: "panel GDEY0213B74\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20",
};

pub const STALE: Page = Page {
    why: "A partial waveform drives only the pixels whose old and new bits differ. If the old plane is not what the \
          glass shows, pixels that should change look unchanged, and the last picture stays under the new one.",
    fix: "after each refresh, write the picture just shown to the old plane",
    references: [
        "SSD1680 datasheet, section 6.5 and command 37h (ping-pong)",
        "UC8171c datasheet, command CDI (50h, N2OCP)",
    ],
    fires: "panel GDEY029T94\ncmd 26 FF*6512\ncmd 24 00*6512\ncmd 22 F7\ncmd 20\nwait\ncmd 24 FF*6512\ncmd 22 FF\ncmd 20",
    near_miss: "panel GDEY029T94\ncmd 26 00*6512\ncmd 24 00*6512\ncmd 22 F7\ncmd 20\nwait\ncmd 24 FF*6512\ncmd 22 FF\ncmd 20",
};

pub const IMBALANCE: Page = Page {
    why: "Drive that is not paid back leaves charge in the film. Owners report burn-in and lasting loss of contrast \
          from it. The model keeps the sum, but not the damage.",
    fix: "use a table whose rows sum to zero, or whose opposite changes cancel, and drive only pixels that change",
    references: ["hardware reports (antirez, uc8151_micropython); the limit is our choice", ""],
    fires: "panel GDEH0213B72\ncmd 32 40*28 00*7 FF 00 00 00 01\ncmd 22 C7\ncmd 20",
    near_miss: "panel GDEH0213B72\ncmd 32 60*28 00*7 FF FF 00 00 01\ncmd 22 C7\ncmd 20",
};

pub const OFF_GLASS: Page = Page {
    why: "RAM is wider than the glass: 122-pixel panels have six more columns in their last byte, and some glass \
          starts 8 columns in. A canvas as wide as RAM loses what is drawn there.",
    fix: "draw on a canvas of the glass's true width, and place it at the glass's first column",
    references: ["the panel's datasheet, mechanical specification", ""],
    fires: "panel GDEY0213B74\ncmd 24 FF*15 FE FF*6496\ncmd 22 F7\ncmd 20",
    near_miss: "panel GDEY0213B74\ncmd 24 FF*15 BF FF*6496\ncmd 22 F7\ncmd 20",
};

pub const MIRRORED: Page = Page {
    why: "Reversing one scan direction mirrors the picture. That is right if the driver also transposes or flips its \
          buffer, as landscape drivers do.",
    fix: "if text reads backwards, flip TB (Solomon 01h) or one of UD and SHL (UltraChip 00h)",
    references: ["SSD1680 datasheet, section 8.1", "UC8151d datasheet, command PSR (00h)"],
    fires: "panel GDEW029T5D\ncmd 00 97\ncmd 13 FF*4736\ncmd 17 A5",
    near_miss: "panel GDEW029T5D\ncmd 00 93\ncmd 13 FF*4736\ncmd 17 A5",
};

/// A refresh with the glass on both sides of it.
pub struct Scene<'a> {
    pub play: &'a Play,
    pub registers: &'a crate::chip::Registers,
    pub before: &'a Glass,
    pub outcome: &'a Outcome,
    pub ram: &'a [Plane; 2],
}

impl Scene<'_> {
    fn mark(&self, test: impl Fn(u16, u8) -> bool) -> Option<Pixels> {
        let pixels = self.before.index.iter().zip(&self.play.scan.cells);
        Pixels::new(pixels.map(|(&state, &cell)| test(state, cell)).collect(), self.before.width as usize)
    }

    /// Whether two rows take a pixel to different colours.
    fn rows_differ(&self, state: crate::film::ink::Particles, a: u8, b: u8) -> bool {
        let [a, b] = [a, b].map(|row| self.play.transfers[usize::from(row)].apply(state));
        a != b && a.distance(b, self.before.ink) > DIFFERENT
    }

    /// The plane that holds the picture; the other holds the old one, or the colour.
    fn picture_plane(&self) -> usize {
        usize::from(self.registers.row_names()[0] == "LUTWW")
    }

    pub fn uninitialised(&self) -> Option<Problem> {
        use crate::film::ink::Particles;
        let (scan, chip) = (&self.play.scan, self.registers.chip());
        let depends = |state: Particles, cell: u8, plane: usize| {
            let unwritten = cell >> cell::UNWRITTEN_SHIFT & cell::BITS;
            // If the other bit is noise too, either of its values will do.
            let mut cells = (0..4).filter(|bits| (bits ^ cell) & cell::BITS & !unwritten == 0);
            unwritten >> plane & 1 == 1
                && cells.any(|bits| self.rows_differ(state, scan.row(bits), scan.row(bits ^ 1 << plane)))
        };
        let could_matter = |&plane: &usize| {
            let both_unwritten = cell::BITS << cell::UNWRITTEN_SHIFT;
            scan.unwritten[plane]
                && [Particles::BLACK, Particles::WHITE]
                    .iter()
                    .any(|&state| depends(state, both_unwritten, plane))
        };
        let first = self.picture_plane();
        let (plane, pixels) = [first, 1 - first].into_iter().filter(could_matter).find_map(|plane| {
            let verdicts = |state: &PixelState| {
                std::array::from_fn(|cell| depends(state.particles(), cell as u8, plane))
            };
            let verdicts: Vec<[bool; 16]> = self.before.states.iter().map(verdicts).collect();
            let marked =
                self.mark(|state, cell| verdicts[usize::from(state)].get(usize::from(cell)) == Some(&true));
            Some((plane, marked?))
        })?;
        let name = chip.plane_names()[plane];
        let is_edge = pixels.bounds[0] + 8 >= self.before.width as usize && scan.layout.columns.start == 8;
        let help = if is_edge {
            "this glass starts at RAM column 8: send 21h 00h 80h, or start the window and counter at byte 1"
                .into()
        } else if plane == first && !self.ram[plane].written.contains(&true) {
            format!("write the picture to {name}, which has had no data at all")
        } else if plane == first {
            format!("write {name} over the whole glass; check the window, and the size of the buffer")
        } else if self.before.ink.has_colour() {
            format!("{name} is the colour plane; write it too, even for a black and white picture")
        } else {
            format!(
                "this waveform also reads {name}; before a partial refresh, do a full one and write that picture there"
            )
        };
        let message = format!("the refresh read {name} where it was never written");
        Some(
            Problem::new(Rule::UninitialisedRam, message, format!("{pixels} depend on power-on noise"))
                .help(help)
                .pixels(pixels),
        )
    }

    /// For each "stay" row of a differential waveform, whether its pixels are meant to be white.
    fn stay_rows(&self) -> [Option<bool>; ROWS] {
        let (play, ink) = (self.play, self.before.ink);
        let (new, rows) = (1 << self.picture_plane(), play.scan.layout.rows);
        let is_white = |row: u8| play.outcomes(row).map(|end| end.lab(ink)[0] > MID_L);
        // The rows for a change must each reach one colour from either, and opposite ones.
        let changes = [new ^ 3, new].map(|bits: usize| is_white(rows[bits]));
        let mut stays = [None; ROWS];
        if changes == [[false; 2], [true; 2]] || changes == [[true; 2], [false; 2]] {
            for (bits, change) in [0, 3].into_iter().zip(changes) {
                stays[usize::from(rows[bits])] = play.holds(rows[bits]).then_some(change[0]);
            }
        }
        stays
    }

    /// The (state, row) pairs that a differential waveform wrongly leaves alone.
    pub fn skipped(&self) -> Vec<(u16, u8)> {
        let stays = self.stay_rows();
        let wrong = |&(state, row): &(u16, u8)| {
            let state = self.before.states[usize::from(state)];
            let ends_white = || {
                self.play.transfers[usize::from(row)].apply(state.particles()).lab(self.before.ink)[0] > MID_L
            };
            state.known && stays[usize::from(row)].is_some_and(|white| white != ends_white())
        };
        self.outcome.pairs.iter().copied().filter(wrong).collect()
    }

    pub fn stale(&self, skipped: &[(u16, u8)]) -> Option<Problem> {
        let (scan, chip) = (&self.play.scan, self.registers.chip());
        let written = |cell: u8| cell >> cell::UNWRITTEN_SHIFT == 0;
        let pixels = self
            .mark(|state, cell| written(cell) && skipped.binary_search(&(state, scan.row(cell))).is_ok())?;
        let old = chip.plane_names()[1 - self.picture_plane()];
        let automatic = match chip.name {
            "UC8171" => ", or set N2OCP (bit 3 of 50h) to have the chip copy it",
            _ if chip.is_solomon() => "; with ping-pong on, write it to both planes",
            _ => "",
        };
        let message = format!(
            "a partial refresh compared the new picture with {old}, which is not what the glass shows"
        );
        let problem = Problem::new(
            Rule::StaleOldImage,
            message,
            format!("{pixels} that should have changed were skipped"),
        );
        Some(
            problem
                .help(format!("after each refresh, write the picture just shown to {old}{automatic}"))
                .pixels(pixels),
        )
    }

    /// Whether some pixel is past the limit, and this refresh pushed it further.
    pub fn is_imbalanced(&self) -> bool {
        let limit = imbalance_limit(self.before.ink);
        self.outcome.pairs.iter().any(|&(state, row)| {
            let before = self.before.states[usize::from(state)].volt_seconds();
            let after = before + self.play.transfers[usize::from(row)].volt_seconds;
            after.abs() > limit && after.abs() > before.abs()
        })
    }

    pub fn imbalance(&self) -> Option<Problem> {
        let (glass, limit) = (&self.outcome.glass, imbalance_limit(self.before.ink) - 0.001);
        let worst =
            glass.states.iter().map(PixelState::volt_seconds).max_by(|a, b| a.abs().total_cmp(&b.abs()))?;
        let past = |&state: &u16| glass.states[usize::from(state)].volt_seconds().abs() > limit;
        let pixels = Pixels::new(glass.index.iter().map(past).collect(), glass.width as usize)?;
        let way = if worst > 0.0 { "black" } else { "white" };
        let message =
            format!("{pixels} have been driven mostly one way: up to {:.0} V s towards {way}", worst.abs());
        let push = |row: &u8| self.play.transfers[usize::from(*row)].volt_seconds * worst.signum();
        let rows = self.outcome.pairs.iter().map(|pair| pair.1).filter(|&row| row < OUTSIDE);
        let help = rows.max_by(|a, b| push(a).total_cmp(&push(b))).map(|row| {
            format!(
                "{} adds {:.1} V s each time; balance that row, or keep the old plane right so that it drives \
                 only pixels that change. `epdsim lut` gives the sum of each row",
                self.registers.row_names()[usize::from(row)],
                push(&row)
            )
        });
        Some(
            Problem::new(Rule::DcImbalance, message, "the picture is right, but real film may be harmed")
                .help(help)
                .pixels(pixels),
        )
    }

    /// Looks at the RAM columns on each side of the glass. Padding is constant, and a fill matches
    /// the last visible pixel; anything else is drawing.
    pub fn off_glass(&self) -> Option<Problem> {
        let (layout, ram) = (&self.play.scan.layout, &self.ram[self.picture_plane()]);
        let (first, end) = (layout.columns.start, layout.columns.end);
        let sides = [(first.saturating_sub(8)..first, first), (end..(end / 8 + 1) * 8, end.checked_sub(1)?)];
        let (hidden, lines) =
            sides.into_iter().filter(|(hidden, _)| !hidden.is_empty()).find_map(|(hidden, edge)| {
                let mask = 0xFF >> (hidden.start % 8);
                let (mut pattern, mut varies, mut lines) = (None, false, 0);
                for &y in layout.lines.iter().flatten() {
                    let Some(address) =
                        ram.address(hidden.start as u16 / 8, y).filter(|&address| ram.written[address])
                    else {
                        continue;
                    };
                    let bits = ram.bytes[address] & mask;
                    varies |= *pattern.get_or_insert(bits) != bits;
                    lines += u64::from(bits != if ram.bit(edge as u16, y)? { mask } else { 0 });
                }
                (varies && lines > 0).then_some((hidden, lines))
            })?;
        let message = format!(
            "RAM columns {} to {} hold part of the picture, but have no glass",
            hidden.start,
            hidden.end - 1
        );
        let effect = format!(
            "what is drawn there is not seen, on up to {}",
            crate::base::english::counted(lines, "line")
        );
        let help = format!(
            "the glass shows columns {first} to {}: draw on a canvas {} wide, placed there",
            end - 1,
            end - first
        );
        Some(Problem::new(Rule::InkOffGlass, message, effect).help(help))
    }

    pub fn mirrored(&self) -> Option<Problem> {
        let shown = self.outcome.pairs.iter().any(|pair| pair.1 < OUTSIDE);
        (self.play.scan.layout.mirrored && shown).then(|| {
            Problem::new(
                Rule::PictureMirrored,
                "one scan direction is reversed",
                "the glass shows RAM as a mirror image",
            )
        })
    }
}
