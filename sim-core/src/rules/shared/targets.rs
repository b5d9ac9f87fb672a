//! What each row of a waveform is meant to do, by the chip's own convention.

use crate::chip::RowTarget;
use crate::film::ink::{Particles, Shade};
use crate::film::play::TableSource;
use crate::film::waveform::OUTSIDE;
use crate::rules::Scene;
use crate::rules::problem::Problem;
use crate::rules::watch::Run;

impl Scene<'_> {
    pub fn is_host_table(&self) -> bool {
        self.play.source == TableSource::Host
    }

    /// The pure colour that a row leaves a pixel nearest to.
    pub fn end_shade(&self, start: Particles, row: u8) -> Shade {
        self.end_of(start, row).shade(self.before.ink, false)
    }

    /// Whether any row brings the coloured pigment up.
    pub fn makes_colour(&self) -> bool {
        self.before.ink.has_colour()
            && (0..OUTSIDE).any(|row| is_colour(self.end_shade(Particles::WHITE, row)))
    }

    /// Whether the other plane is taken for colour, and not for the old picture.
    pub fn reads_colour(&self) -> bool {
        self.registers.row_targets(self.makes_colour()).contains(&RowTarget::Colour)
    }

    /// What the datasheet has a row do, in the mode that this refresh runs in.
    pub fn target(&self, row: u8) -> Option<RowTarget> {
        let mut targets = self.registers.row_targets(self.makes_colour());
        if self.table_undoes_swap() {
            targets.swap(usize::from(self.row_for(true, false)), usize::from(self.row_for(false, true)));
        }
        targets.get(usize::from(row)).copied().filter(|_| row < OUTSIDE)
    }

    /// Whether a host's table for two colours drives both changes the opposite way to the convention.
    pub fn exchanges_changes(&self) -> bool {
        let goes_astray = |row: u8| match self.target(row) {
            Some(RowTarget::White) => !self.ends_white(Particles::WHITE, row),
            Some(RowTarget::Black) => self.ends_white(Particles::BLACK, row),
            _ => false,
        };
        self.is_host_table()
            && !self.reads_colour()
            && goes_astray(self.row_for(true, false))
            && goes_astray(self.row_for(false, true))
    }
}

pub fn is_colour(shade: Shade) -> bool {
    matches!(shade, Shade::Red | Shade::Yellow)
}

impl Problem {
    /// Relates the command that holds one row of the host's table.
    pub(in crate::rules) fn of_row(self, row: u8, scene: &Scene<'_>, run: &Run<'_>) -> Self {
        let name = scene.registers.row_names()[usize::from(row)];
        let tables = run.table_opcodes();
        let holds_row = |opcode: &u8| tables.len() == 1 || scene.registers.holds_row(*opcode, row);
        let Some(opcode) = tables.iter().copied().find(holds_row) else { return self };
        self.also(&format!("{name} is in {opcode:02X}h")).needing(run, [opcode]).suspecting(run, tables)
    }
}
