//! Chips whose planes swap after a refresh, so that the scan takes the first plane for the new picture.

use crate::chip::RowTarget;
use crate::film::ink::Particles;
use crate::rules::Scene;

impl Scene<'_> {
    /// Whether what RAM holds depends on a swap. No datasheet describes one, so a finding about it is a warning.
    pub fn follows_swap(&self) -> bool {
        self.play.scan.layout.swaps > 0
    }

    /// The rows of a pixel whose two bits differ, if this refresh takes each plane for the other.
    fn swapped_rows(&self) -> Option<[u8; 2]> {
        let layout = &self.play.scan.layout;
        let [neither, first_only, second_only, _] = layout.rows;
        let compares_planes = neither != first_only && self.registers.picture_plane() == 1;
        (layout.swaps % 2 == 1 && compares_planes).then_some([first_only, second_only])
    }

    /// Whether the host makes up for the swap by exchanging its two tables for a change, as Waveshare's driver does.
    pub fn table_undoes_swap(&self) -> bool {
        let goes_astray = |row: u8| match self.registers.row_targets(false)[usize::from(row)] {
            RowTarget::White => !self.ends_white(Particles::WHITE, row),
            _ => self.ends_white(Particles::BLACK, row),
        };
        self.is_host_table() && self.swapped_rows().is_some_and(|rows| rows.into_iter().all(goes_astray))
    }

    /// Whether the glass follows the plane that usually holds the old picture.
    pub fn is_swapped(&self) -> bool {
        self.swapped_rows().is_some() && !self.table_undoes_swap()
    }
}
