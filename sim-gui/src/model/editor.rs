//! A table being edited, its history, and what it would do to the glass.

use super::asked::Asked;
use super::trial::with_table_of;
use super::verdict::Verdict;
use epdsim::Result;
use epdsim::internal::base::Nanos;
use epdsim::internal::chip::Registers;
use epdsim::internal::film::{Glass, OUTSIDE, Play, Table, TableSource};
use epdsim::internal::formats::{Language, read_arrays, write_array};
use epdsim::internal::simulator::Played;
use std::sync::Arc;

/// Heads a table that is, or was edited from, one of our stand-ins.
const STAND_IN_WARNING: &str = "Made up for the simulator: do not send it to real glass.";
/// Heads any other table that has been edited.
const EDIT_WARNING: &str = "Tried only on a model of the ink. A wrong table can damage real glass.";

/// What one playing of a table does.
pub struct Preview {
    pub played: Played,
    pub after: Glass,
    pub asked: Arc<Asked>,
    pub verdict: Verdict,
}

impl Preview {
    fn of(played: Played, asked: Arc<Asked>) -> Self {
        let after = played.before.after(&played.play);
        Self { verdict: Verdict::of(&after, &played.play, &asked), played, after, asked }
    }

    pub fn duration(&self) -> Nanos {
        self.played.play.waveform.duration()
    }
}

struct Edit {
    registers: Registers,
    is_from_stand_in: bool,
}

/// The edited table takes the place of the table of whichever refresh is in view.
#[derive(Default)]
pub struct Editor {
    /// Each state of the table so far; none is the refresh's own.
    history: Vec<Option<Edit>>,
    /// How many of them have not been undone.
    done: usize,
    /// The refresh as the driver played it, and as edited.
    previews: Option<[Arc<Preview>; 2]>,
    /// Differs whenever the preview does.
    pub version: u64,
}

impl Editor {
    /// Puts the table on this refresh.
    pub fn follow(&mut self, played: &Played) {
        if self.original().is_some_and(|original| Arc::ptr_eq(&original.played.play, &played.play)) {
            return;
        }
        if self.history.iter().flatten().any(|edit| edit.registers.chip() != played.registers.chip()) {
            self.history.clear();
            self.done = 0;
        }
        let whole = Played { end: played.play.end(), ..played.clone() };
        let original = Arc::new(Preview::of(whole, Arc::new(Asked::of(played))));
        self.previews = Some([original.clone(), original]);
        self.update();
    }

    pub fn original(&self) -> Option<&Arc<Preview>> {
        self.previews.as_ref().map(|previews| &previews[0])
    }

    pub fn preview(&self) -> Option<&Arc<Preview>> {
        self.previews.as_ref().map(|previews| &previews[1])
    }

    fn edit(&self) -> Option<&Edit> {
        self.history[..self.done].last()?.as_ref()
    }

    pub fn is_edited(&self) -> bool {
        self.edit().is_some()
    }

    fn update(&mut self) {
        let Some(original) = self.original().cloned() else { return };
        let edited = self.edit().map(|edit| {
            let registers = with_table_of(&original.played.registers, &edit.registers);
            Arc::new(Preview::of(original.played.with_registers(registers), original.asked.clone()))
        });
        self.previews = Some([original.clone(), edited.unwrap_or(original)]);
        self.version += 1;
    }

    /// Changes the registers. With `merge`, as in the course of one drag, the last step is replaced.
    /// Tells whether anything changed.
    pub fn change(&mut self, merge: bool, change: impl FnOnce(&mut Registers)) -> bool {
        let Some(shown) = self.preview().map(|preview| &*preview.played.registers) else { return false };
        let mut registers = shown.clone();
        change(&mut registers);
        let differs = registers != *shown;
        let is_from_stand_in = self.is_from_stand_in();
        if differs {
            self.done -= usize::from(merge && self.done > 0);
            self.push(Some(Edit { registers, is_from_stand_in }));
        }
        differs
    }

    fn push(&mut self, state: Option<Edit>) {
        self.history.truncate(self.done);
        self.history.push(state);
        self.done += 1;
        self.update();
    }

    /// Takes the first table in some source code, and says what was read.
    pub fn paste(&mut self, text: &str) -> Result<String> {
        let Some(preview) = self.preview() else {
            return Err(epdsim::Error::new("there is no refresh to edit"));
        };
        let mut found = read_arrays(text, &preview.played.registers)?.into_iter();
        let Some(first) = found.next() else { return Err(epdsim::Error::new("no table was found")) };
        let mut said = vec![format!("Read {}", epdsim::internal::base::printable(&first.name))];
        if found.len() > 0 {
            said.push(format!("it is the first of {} tables", found.len() + 1));
        }
        said.extend(first.notes);
        self.push(Some(Edit {
            registers: first.registers,
            is_from_stand_in: text.contains(STAND_IN_WARNING),
        }));
        Ok(said.join("; "))
    }

    /// Whether the table in view is a stand-in, or was made by editing one.
    pub fn is_from_stand_in(&self) -> bool {
        let source = self.original().map(|original| &original.played.play.source);
        let is_stand_in = matches!(source, Some(TableSource::Otp { stand_in: true, .. }));
        self.edit().map_or(is_stand_in, |edit| edit.is_from_stand_in)
    }

    /// The table as source code. Its warning goes with it, as a comment.
    pub fn copy(&self, language: Language) -> Option<String> {
        let array = write_array(&self.preview()?.played.registers, language);
        let comment = match language {
            Language::C | Language::Rust => "//",
            Language::Python | Language::Trace => "#",
        };
        Some(match self.is_from_stand_in() {
            true => format!("{comment} {STAND_IN_WARNING}\n{array}"),
            false if self.is_edited() => format!("{comment} {EDIT_WARNING}\n{array}"),
            false => array,
        })
    }

    pub fn can_undo(&self) -> bool {
        self.done > 0
    }

    pub fn can_redo(&self) -> bool {
        self.done < self.history.len()
    }

    pub fn undo(&mut self) {
        self.done = self.done.saturating_sub(1);
        self.update();
    }

    pub fn redo(&mut self) {
        self.done += usize::from(self.can_redo());
        self.update();
    }

    /// Goes back to the driver's table, in a step that can be undone.
    pub fn revert(&mut self) {
        if self.is_edited() {
            self.push(None);
        }
    }
}

/// The name of a row of a [`Table`].
pub fn table_row_name(registers: &Registers, row: usize) -> &'static str {
    match row {
        _ if row < usize::from(OUTSIDE) => registers.row_names()[row],
        Table::VCOM => "VCOM",
        _ => "Border",
    }
}

/// The frame rate of the first phase that plays.
pub fn frame_rate_hz(play: &Play) -> Option<f64> {
    play.waveform.phases.first().map(|phase| 1.0 / phase.frame.as_secs())
}

/// Goes to the next frame rate up or down that the chip has.
pub fn step_frame_rate(registers: &mut Registers, faster: bool) {
    let frame = |registers: &Registers| registers.waveform().phases.first().map(|phase| phase.frame);
    let Some(present) = frame(registers) else { return };
    let factor: f64 = if faster { 1.05 } else { 1.0 / 1.05 };
    for steps in 1..=20 {
        let mut tried = registers.clone();
        tried.set_frame_rate(factor.powi(steps) / present.as_secs());
        if frame(&tried).is_some_and(|frame| frame != present && (frame < present) == faster) {
            return *registers = tried;
        }
    }
}
