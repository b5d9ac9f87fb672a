//! A table being edited, its history, and what it would do to the glass.

use epdsim::internal::base::Nanos;
use epdsim::internal::chip::Registers;
use epdsim::internal::film::{Glass, OUTSIDE, Play, Table, View};
use epdsim::internal::formats::read_arrays;
use epdsim::internal::simulator::Played;
use epdsim::{Ink, Result};
use std::sync::Arc;

/// A row whose refreshes would reach the `dc-imbalance` limit within this many is warned of.
const WARN_WITHIN: f64 = 500.0;

/// What one playing of a table does.
pub struct Preview {
    pub played: Played,
    pub after: Glass,
    /// The largest ghost on the glass afterwards, in L*.
    pub ghost_l: f64,
}

impl Preview {
    fn of(played: Played) -> Self {
        let after = played.before.after(&played.play);
        let ghost_l =
            after.states.iter().map(|state| state.particles().ghost_l(after.ink).abs()).fold(0.0, f64::max);
        Self { played, after, ghost_l }
    }

    pub fn duration(&self) -> Nanos {
        self.played.play.waveform.duration()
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
        && play.kind() != epdsim::RefreshKind::Grey;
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

/// The edited table takes the place of the table of whichever refresh is in view.
#[derive(Default)]
pub struct Editor {
    /// Each state of the table so far; none is the refresh's own.
    history: Vec<Option<Registers>>,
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
        if self.history.iter().flatten().any(|edit| edit.chip() != played.registers.chip()) {
            (self.history, self.done) = (Vec::new(), 0);
        }
        let original = Arc::new(Preview::of(Played { end: played.play.end(), ..played.clone() }));
        self.previews = Some([original.clone(), original]);
        self.update();
    }

    pub fn original(&self) -> Option<&Arc<Preview>> {
        self.previews.as_ref().map(|previews| &previews[0])
    }

    pub fn preview(&self) -> Option<&Arc<Preview>> {
        self.previews.as_ref().map(|previews| &previews[1])
    }

    fn edit(&self) -> Option<&Registers> {
        self.history[..self.done].last()?.as_ref()
    }

    pub fn is_edited(&self) -> bool {
        self.edit().is_some()
    }

    fn update(&mut self) {
        let Some(original) = self.original().cloned() else { return };
        let edited = self.edit().map(|edit| {
            let mut registers = (*original.played.registers).clone();
            for opcode in edit.chip().waveform_registers() {
                registers.set(opcode, edit.get(opcode));
            }
            Arc::new(Preview::of(original.played.with_registers(registers)))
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
        if differs {
            self.done -= usize::from(merge && self.done > 0);
            self.push(Some(registers));
        }
        differs
    }

    fn push(&mut self, state: Option<Registers>) {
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
        self.change(false, |registers| *registers = first.registers);
        Ok(said.join("; "))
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
