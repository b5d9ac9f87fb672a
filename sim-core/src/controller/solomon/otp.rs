//! One-time programmable memory (sections 6.9 to 6.11). We assume that blank bits are 0.

use crate::chip::Registers;
use crate::chip::bit;
use crate::chip::solomon::fields::mode_2_sets;
use crate::chip::solomon::{Variant, op};
use crate::controller::Plane;
use crate::controller::machine::Core;
use crate::film::play::TableSource;
use crate::panel::Profile;

/// Bytes in one temperature range.
const RANGE_LEN: usize = 3;

#[derive(Clone)]
pub(super) struct Otp {
    variant: &'static Variant,
    set_len: usize,
    /// Every waveform set, then every temperature range.
    waveforms: Vec<u8>,
    /// Where the first sets came from; later ones were programmed in this run.
    sources: Vec<TableSource>,
    /// The default and the spare.
    vcom: [u8; 2],
    options: [u8; 10],
    initial_code: [u8; 4],
    pub user_id: [u8; 10],
}

fn burn(cells: &mut [u8], bytes: &[u8]) {
    cells.iter_mut().zip(bytes).for_each(|(cell, byte)| *cell |= byte);
}

impl Otp {
    /// As the module leaves the factory.
    pub fn factory(variant: &'static Variant, profile: &Profile) -> Self {
        let blank = Registers::new(profile.chip);
        let set_len = variant.set_registers.iter().map(|&opcode| blank.get(opcode).len()).sum();
        let mut waveforms = vec![0; variant.otp_sets * (set_len + RANGE_LEN)];
        let (sets, ranges) = waveforms.split_at_mut(variant.otp_sets * set_len);
        let mut options = [0; 10];
        options[variant.ping_pong_byte] = u8::from(profile.ping_pong) << 6;
        let slots = sets.chunks_mut(set_len).zip(ranges.chunks_mut(RANGE_LEN));
        for (n, (set, (mut slot, range))) in profile.otp_sets().zip(slots).enumerate() {
            for bytes in variant.set_registers.iter().map(|&opcode| set.registers.get(opcode)) {
                slot[..bytes.len()].copy_from_slice(bytes);
                slot = &mut slot[bytes.len()..];
            }
            let [low, high] =
                [set.above_c, set.up_to_c].map(|c| (c * 16.0).clamp(-2048.0, 2047.0) as i32 & 0xFFF);
            range.copy_from_slice(&(low | high << 12).to_le_bytes()[..RANGE_LEN]);
            options[1 + n / 8] |= u8::from(set.mode_2 && variant.mode_bits) << (n % 8);
        }
        let sources = profile.otp_sets().map(|set| set.source.clone()).collect();
        Self {
            variant,
            set_len,
            waveforms,
            sources,
            vcom: [0; 2],
            options,
            initial_code: [0; 4],
            user_id: [0; 10],
        }
    }

    /// Adds what a reset takes from OTP to the registers.
    pub fn restore(&self, registers: &mut Registers) {
        burn(registers.get_mut(op::DISPLAY_OPTION), &self.options);
        burn(registers.get_mut(op::USER_ID), &self.user_id);
        burn(registers.get_mut(op::INITIAL_CODE), &self.initial_code);
        burn(registers.get_mut(op::VCOM), &[self.vcom[usize::from(bit(self.options[0], 7))]]);
    }

    pub fn mode_2_sets(&self) -> u64 {
        mode_2_sets(&self.options)
    }

    /// Loads the last set whose range holds the temperature and, if one is asked for, whose mode fits.
    pub fn load(
        &self,
        registers: &mut Registers,
        sixteenths: i16,
        mode_2: Option<bool>,
        mode_2_sets: u64,
    ) -> Option<TableSource> {
        let (sets, ranges) = self.waveforms.split_at(self.variant.otp_sets * self.set_len);
        let (n, _) = ranges.chunks(RANGE_LEN).enumerate().rfind(|(n, range)| {
            let packed = i32::from_le_bytes([0, range[0], range[1], range[2]]);
            let (low, high) = (packed << 12 >> 20, packed >> 20);
            (low + 1..=high).contains(&sixteenths.into())
                && mode_2.is_none_or(|two| two == (mode_2_sets >> n & 1 == 1))
        })?;
        let mut set = &sets[n * self.set_len..];
        for &opcode in self.variant.set_registers {
            registers.set(opcode, set);
            set = &set[registers.get(opcode).len()..];
        }
        let programmed = || TableSource::Otp { name: format!("set {n}").into(), stand_in: false };
        Some(self.sources.get(n).cloned().unwrap_or_else(programmed))
    }

    /// One of the four programming commands.
    pub fn program(&mut self, opcode: u8, core: &Core) {
        let registers = &core.registers;
        match opcode {
            op::PROGRAM_INITIAL_CODE => burn(&mut self.initial_code, registers.get(op::INITIAL_CODE)),
            op::PROGRAM_VCOM => {
                self.vcom[usize::from(bit(registers.byte(op::DISPLAY_OPTION, 0), 7))] |=
                    registers.byte(op::VCOM, 0);
            }
            op::PROGRAM_WS_OTP => burn(&mut self.waveforms, &core.ram[0].bytes),
            _ => {
                burn(&mut self.options, registers.get(op::DISPLAY_OPTION));
                burn(&mut self.user_id, registers.get(op::USER_ID));
            }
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
    bytes.iter().fold(0xFFFF, |crc, &byte| {
        (0..8).fold(
            crc ^ u16::from(byte) << 8,
            |crc, _| if crc & 0x8000 == 0 { crc << 1 } else { crc << 1 ^ 0x1021 },
        )
    })
}

#[test]
fn crc_gives_the_published_check_value() {
    assert_eq!(crc_ccitt(b"123456789"), 0x29B1);
}
