//! Words become commands here: whether the chip hears each one, and where its data goes.

use super::{Context, Controller, Fate, Observation, Output, Transfer};
use crate::base::time::Nanos;
use crate::bus::Origin;
use crate::chip::{Command, Role, Takes};
use crate::film::play::TableSource;
use crate::panel::Profile;

impl Controller {
    /// A command word that began at `start` has ended. `busy` overrides the model's own BUSY.
    pub fn command(
        &mut self,
        opcode: u8,
        start: Nanos,
        origin: Origin,
        busy: Option<bool>,
        cx: &mut Context<'_>,
    ) {
        self.close(cx);
        let busy = busy.unwrap_or(self.core.is_working());
        let fate = match self.deafness() {
            Some(fate) => fate,
            None if busy && !self.machine.hears_while_busy(&self.core, opcode) => Fate::Busy,
            None => Fate::Obeyed,
        };
        let streak = std::mem::replace(&mut self.last_fate, fate) == fate;
        if fate == Fate::Asleep && !streak {
            self.slept_by = self.core.cause;
        }
        self.begin(Some(opcode), start, origin, fate, cx.now);
        if fate != Fate::Obeyed {
            return self.begin_loss(opcode, streak, cx);
        }
        let Some(command) = self.core.chip().command(opcode) else { return };
        self.takes = Some(command.takes);
        if self.set_up_unseen {
            self.watch_for_set_up(command, cx);
        }
        cx.observe(self.core.cause, Observation::Began { busy });
        self.machine.command(&mut self.core, opcode, cx);
        if let Takes::Ram(plane) = command.takes {
            self.begin_write(plane, cx.profile);
        }
    }

    fn begin_write(&mut self, plane: usize, profile: &Profile) {
        let header = self.core.registers.get(self.transfer.opcode.unwrap_or_default()).len() as u64;
        self.expect_pixels(header, profile);
        let tag = self.writers.tag(self.core.cause, &mut self.core.ram);
        // Both planes get it, since a chip may choose the plane only when the data comes.
        self.core.ram[plane].pen = tag;
        self.core.ram[1 - plane].pen = tag;
    }

    /// Tells the finder of seams where a write would be complete, whose pixels follow `header` other bytes.
    fn expect_pixels(&mut self, header: u64, profile: &Profile) {
        let window = self.cursor().window;
        let window_bytes = (window.x.len() * window.y.len()) as u64;
        self.seams.begin_write(header + window_bytes, header + profile.frame_bytes());
    }

    fn begin(&mut self, opcode: Option<u8>, start: Nanos, origin: Origin, fate: Fate, now: Nanos) {
        self.transfer = Transfer { start, end: now, origin, opcode, fate, ..Transfer::default() };
        self.core.cause = self.transfer.cause();
        self.open = true;
        self.seams.begin();
    }

    /// A capture that draws before it has shown the first command of a set-up began too late.
    fn watch_for_set_up(&mut self, command: &Command, cx: &mut Context<'_>) {
        let role = self.core.chip().role(command.opcode);
        if matches!(role, Some(Role::GateScan | Role::PanelSetting)) || !self.core.unseen_start {
            self.set_up_unseen = false;
        } else if role == Some(Role::Refresh) || matches!(command.takes, Takes::Ram(_)) {
            self.set_up_unseen = false;
            self.machine.assume_set_up(&mut self.core, cx);
            cx.observe(self.core.cause, Observation::SetUpAssumed);
        }
    }

    /// Whether the next data word must be given alone, because it acts or answers at its own time.
    pub fn wants_single_words(&self) -> bool {
        match self.takes {
            Some(Takes::Setting(reset) | Takes::Parameters(reset)) => {
                self.transfer.count < reset.len() as u64
            }
            Some(Takes::Reply(_)) => true,
            _ => false,
        }
    }

    /// The byte that the chip would drive during the next data word, if it is answering a read.
    pub fn reply(&self) -> Option<u8> {
        let opcode = self.transfer.opcode.filter(|_| matches!(self.takes, Some(Takes::Reply(_))))?;
        Some(self.machine.reply(&self.core, opcode, self.transfer.count as usize))
    }

    /// Data words that began at `start` have ended.
    pub fn data(&mut self, bytes: &[u8], start: Nanos, origin: Origin, cx: &mut Context<'_>) {
        if !self.open {
            self.begin(None, start, origin, Fate::Obeyed, cx.now);
        }
        let opcode = self.transfer.opcode.unwrap_or_default();
        let offset = self.transfer.count;
        match self.takes {
            Some(Takes::Ram(plane)) => self.write_ram(opcode, plane, bytes, cx),
            Some(Takes::Reply(_)) => {
                let reply = self.machine.reply(&self.core, opcode, offset as usize);
                self.machine.replied(&self.core, opcode, offset as usize);
                return self.transfer.push(&[reply], cx.now);
            }
            Some(takes) => {
                let stored = self.core.registers.get_mut(opcode).iter_mut().skip(offset as usize);
                let taken = stored.zip(bytes).map(|(stored, byte)| *stored = *byte).count();
                if taken > 0 && matches!(takes, Takes::Table(_)) {
                    self.core.table = TableSource::Host;
                    self.core.unplayed_table = Some(self.core.cause);
                } else if taken > 0 {
                    self.machine.parameter(&mut self.core, opcode, offset as usize, cx);
                }
            }
            None if self.transfer.fate != Fate::Obeyed => {
                if let Some(shadow) = &mut self.shadow {
                    shadow.data(bytes, cx);
                }
            }
            None => {}
        }
        self.seams.see(&mut self.transfer, bytes, start, origin);
        self.transfer.push(bytes, cx.now);
    }

    /// Data for a write to RAM. A window that comes before the pixels goes to the command's register.
    fn write_ram(&mut self, opcode: u8, plane: usize, bytes: &[u8], cx: &mut Context<'_>) {
        let offset = self.transfer.count;
        let header = self.core.registers.get_mut(opcode);
        let header_len = header.len() as u64;
        let rest_of_header = &mut header[offset.min(header_len) as usize..];
        let (window, pixels) = bytes.split_at(bytes.len().min(rest_of_header.len()));
        rest_of_header[..window.len()].copy_from_slice(window);
        if !window.is_empty() {
            self.expect_pixels(header_len, cx.profile);
        }
        if !pixels.is_empty() {
            self.machine.write_ram(&mut self.core, plane, offset.saturating_sub(header_len), pixels, cx);
        }
    }

    /// Chip select has risen. On some chips that ends a read. We assume that it must have begun first,
    /// because an `SpiDevice` cannot hold select while D/C changes.
    pub fn deselect(&mut self) {
        if self.machine.deselect_ends_reply()
            && matches!(self.takes, Some(Takes::Reply(_)))
            && self.transfer.count > 0
        {
            self.takes = None;
        }
    }

    /// Ends the command in progress.
    pub fn close(&mut self, cx: &mut Context<'_>) {
        self.takes = None;
        if !std::mem::take(&mut self.open) {
            return;
        }
        let mut sent = std::mem::take(&mut self.transfer);
        sent.register = self.core.registers.get(sent.opcode.unwrap_or_default()).to_vec();
        sent.register.iter_mut().zip(&sent.bytes).for_each(|(stored, byte)| *stored = *byte);
        let loss = self.loss(&sent);
        // The command is told of before what its end brings about.
        let place = cx.out.len();
        if loss.is_none() {
            self.machine.finish(&mut self.core, &sent, cx);
        }
        cx.out.insert(place, Output::Observed(sent.cause(), Observation::Ended { sent, loss }));
    }

    /// When the last word ended, if the command in progress has room for more.
    pub fn wants_data_since(&self) -> Option<Nanos> {
        let command = self.core.chip().command(self.transfer.opcode.filter(|_| self.open)?)?;
        let has_room =
            matches!(command.takes, Takes::Ram(_)) || self.transfer.count < command.stored_len() as u64;
        has_room.then_some(self.transfer.end)
    }
}
