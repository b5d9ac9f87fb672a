//! One-time programmable memory (SSD1680, sections 6.9 to 6.11). We assume that blank bits are 0.

use crate::chip::solomon::bits::option;
use crate::chip::solomon::{Banks, Variant, op};
use crate::chip::{Registers, bit};
use crate::controller::Plane;
use crate::controller::machine::Core;
use crate::film::play::TableSource;
use crate::panel::Profile;
use std::ops::Range;

#[derive(Clone)]
pub(super) struct Otp {
    variant: &'static Variant,
    set_len: usize,
    /// Every waveform set, then every temperature range.
    waveforms: Vec<u8>,
    /// Where each set came from, unless it was blank when the module left the factory.
    sources: Vec<Option<TableSource>>,
    /// The default and the spare.
    vcom: [u8; 2],
    /// The bytes of 37h.
    options: [u8; 10],
    initial_code: [u8; 4],
    pub user_id: [u8; 10],
}

fn burn(cells: &mut [u8], bytes: &[u8]) {
    for (cell, byte) in cells.iter_mut().zip(bytes) {
        *cell |= byte;
    }
}

/// Which of the two VCOM values the first byte of 37h chooses.
fn vcom_place(options: u8) -> usize {
    usize::from(bit(options, option::SPARE_VCOM))
}

impl Otp {
    /// As the module leaves the factory.
    pub fn factory(variant: &'static Variant, profile: &Profile) -> Self {
        let layout = &variant.otp;
        let set_len = *profile.chip.table_lengths().end();
        let len = layout.sets * set_len + layout.ranged_sets() * variant.temperature.range_len();
        let mut otp = Self {
            variant,
            set_len,
            waveforms: vec![0; len],
            sources: vec![None; layout.sets],
            vcom: [0; 2],
            options: [0; 10],
            initial_code: [0; 4],
            user_id: [0; 10],
        };
        if let Banks::Addressed { ping_pong_byte } = variant.banks {
            otp.options[ping_pong_byte] = u8::from(profile.ping_pong) << option::PING_PONG;
        }
        for (n, set) in otp.ranged_sets().zip(profile.otp_sets()) {
            let mut at = n * set_len;
            for bytes in layout.registers.iter().map(|&opcode| set.registers.get(opcode)) {
                burn(&mut otp.waveforms[at..], bytes);
                at += bytes.len();
            }
            let range_at = otp.range_at(n);
            burn(&mut otp.waveforms[range_at..], &variant.temperature.pack_range(set.above_c, set.up_to_c));
            otp.options[1 + n / 8] |= u8::from(set.mode_2 && layout.mode_bits) << (n % 8);
            otp.sources[n] = Some(set.source.clone());
        }
        otp
    }

    /// The numbers of the sets that have a temperature range.
    fn ranged_sets(&self) -> Range<usize> {
        usize::from(self.variant.otp.default_set)..self.variant.otp.sets
    }

    /// The address of a set's temperature range.
    fn range_at(&self, set: usize) -> usize {
        let ranges = self.variant.otp.sets * self.set_len;
        ranges + (set - self.ranged_sets().start) * self.variant.temperature.range_len()
    }

    /// Adds what a reset takes from OTP to the registers.
    pub fn restore(&self, registers: &mut Registers) {
        burn(registers.get_mut(op::DISPLAY_OPTION), &self.options);
        burn(registers.get_mut(op::USER_ID), &self.user_id);
        burn(registers.get_mut(op::INITIAL_CODE), &self.initial_code);
        burn(registers.get_mut(op::VCOM), &[self.vcom[vcom_place(self.options[0])]]);
    }

    pub fn mode_2_sets(&self) -> u64 {
        self.variant.otp.mode_2_sets(&self.options)
    }

    /// The last set whose range holds the temperature and whose mode fits, or else the default set.
    pub fn choose(&self, sixteenths: i16, has_mode: impl Fn(usize) -> bool) -> Option<usize> {
        let range = |set: usize| self.variant.temperature.unpack_range(&self.waveforms[self.range_at(set)..]);
        let chosen = self.ranged_sets().rfind(|&set| range(set).contains(&sixteenths) && has_mode(set));
        chosen.or(self.variant.otp.default_set.then_some(0))
    }

    /// Copies a set to the registers.
    pub fn load(&self, set: usize, registers: &mut Registers) -> TableSource {
        let mut bytes = &self.waveforms[set * self.set_len..][..self.set_len];
        let unnamed = || TableSource::Otp { name: format!("set {set}").into(), stand_in: false };
        // That a set is blank is only our guess, so it does not spoil the voltages for a later table.
        if bytes.iter().all(|&byte| byte == 0) {
            registers.get_mut(op::WRITE_LUT).fill(0);
            return unnamed();
        }
        for &opcode in self.variant.otp.registers {
            registers.set(opcode, bytes);
            bytes = &bytes[registers.get(opcode).len()..];
        }
        self.sources[set].clone().unwrap_or_else(unnamed)
    }

    /// One of [`op::PROGRAMS`].
    pub fn program(&mut self, opcode: u8, core: &Core) {
        let registers = &core.registers;
        match opcode {
            op::PROGRAM_INITIAL_CODE => burn(&mut self.initial_code, registers.get(op::INITIAL_CODE)),
            op::PROGRAM_VCOM => {
                let place = vcom_place(registers.byte(op::DISPLAY_OPTION, 0));
                self.vcom[place] |= registers.byte(op::VCOM, 0);
            }
            op::PROGRAM_WS_OTP => burn(&mut self.waveforms, &core.ram[0].bytes),
            op::PROGRAM_SELECTION => {
                burn(&mut self.options, registers.get(op::DISPLAY_OPTION));
                burn(&mut self.user_id, registers.get(op::USER_ID));
            }
            // No command reads the password back, and what it guards is not published.
            _ => {}
        }
    }

    pub fn copy_to(&self, ram: &mut Plane) {
        let len = self.waveforms.len().min(ram.bytes.len());
        ram.bytes[..len].copy_from_slice(&self.waveforms[..len]);
        ram.written[..len].fill(true);
    }

    pub fn crc(&self) -> u16 {
        crc_ccitt(&self.waveforms)
    }
}

/// CRC-16/CCITT-FALSE. Assumed: the datasheets do not give the polynomial.
fn crc_ccitt(bytes: &[u8]) -> u16 {
    const POLYNOMIAL: u16 = 0x1021;
    let mut crc = u16::MAX;
    for &byte in bytes {
        crc ^= u16::from(byte) << 8;
        for _ in 0..8 {
            let carries = crc.leading_zeros() == 0;
            crc = if carries { crc << 1 ^ POLYNOMIAL } else { crc << 1 };
        }
    }
    crc
}

#[test]
fn crc_gives_the_published_check_value() {
    assert_eq!(crc_ccitt(b"123456789"), 0x29B1);
}
