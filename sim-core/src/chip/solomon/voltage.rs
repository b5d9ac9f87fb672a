//! Register codes as volts, from the tables under commands 03h, 04h and 2Ch.

use super::op;
use crate::chip::Unlisted;

/// A run of codes with evenly spaced voltages.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scale {
    first: u8,
    last: u8,
    /// The voltage that code 0 would give.
    zero_mv: i32,
    step_mv: i32,
}

const VGH: Scale = Scale { first: 0x03, last: 0x17, zero_mv: 8_500, step_mv: 500 };
const HIGH_VSH: Scale = Scale { first: 0x23, last: 0x4B, zero_mv: 2_000, step_mv: 200 };
const LOW_VSH: Scale = Scale { first: 0x8E, last: 0xCE, zero_mv: -11_800, step_mv: 100 };
const VSL: Scale = Scale { first: 0x0A, last: 0x3A, zero_mv: -2_500, step_mv: -250 };
const VCOM: Scale = Scale { first: 0x00, last: 0x78, zero_mv: 0, step_mv: -25 };
/// The scales of the first generation, a nibble each.
pub(super) const NIBBLE_VGH: Scale = Scale { first: 0x0, last: 0xE, zero_mv: 15_000, step_mv: 500 };
pub(super) const NIBBLE_VGL: Scale = Scale { first: 0x0, last: 0xA, zero_mv: -15_000, step_mv: -500 };
pub(super) const NIBBLE_VSH: Scale = Scale { first: 0x0, last: 0xE, zero_mv: 10_000, step_mv: 500 };

impl Scale {
    /// The same steps over the codes that a chip lists.
    pub const fn codes(self, first: u8, last: u8) -> Self {
        Self { first, last, ..self }
    }

    /// We assume that a code off the table gives the nearest listed voltage.
    pub fn mv(self, code: u8) -> i32 {
        self.zero_mv + self.step_mv * i32::from(code.clamp(self.first, self.last))
    }

    fn lists(self, code: u8) -> bool {
        (self.first..=self.last).contains(&code)
    }

    fn volts(self, code: u8) -> f64 {
        f64::from(self.mv(code)) / 1e3
    }

    fn range(self) -> String {
        let Self { first, last, .. } = self;
        format!("{first:02X}h to {last:02X}h ({} to {} V)", self.volts(first), self.volts(last))
    }

    fn check(self, name: &'static str, code: u8) -> Option<Unlisted> {
        (!self.lists(code)).then(|| Unlisted { name, code, listed: self.range() })
    }
}

/// The codes that a chip lists for each of its voltages.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scales {
    pub vgh: Scale,
    /// Code 0 of 03h, its reset value, means 20 V.
    pub vgh_has_zero: bool,
    pub high_vsh: Scale,
    pub low_vsh: Scale,
    pub vsl: Scale,
    pub vcom: Scale,
}

/// The SSD1680's. Other chips list more or fewer codes of the same scales.
pub const USUAL: Scales =
    Scales { vgh: VGH, vgh_has_zero: true, high_vsh: HIGH_VSH, low_vsh: LOW_VSH, vsl: VSL, vcom: VCOM };

impl Scales {
    fn vsh_mv(&self, code: u8) -> i32 {
        const LOW_RANGE: u8 = 0x80;
        if code & LOW_RANGE == 0 { self.high_vsh.mv(code) } else { self.low_vsh.mv(code) }
    }

    fn check_vsh(&self, name: &'static str, code: u8) -> Option<Unlisted> {
        let is_listed = self.high_vsh.lists(code) || self.low_vsh.lists(code);
        let listed = || format!("{} and {}", self.high_vsh.range(), self.low_vsh.range());
        (!is_listed).then(|| Unlisted { name, code, listed: listed() })
    }

    fn check(&self, opcode: u8, index: usize, code: u8) -> Option<Unlisted> {
        match (opcode, index) {
            (op::GATE_VOLTAGE, 0) if code == 0 && self.vgh_has_zero => None,
            (op::GATE_VOLTAGE, 0) => self.vgh.check("VGH", code),
            (op::SOURCE_VOLTAGE, 0) => self.check_vsh("VSH1", code),
            // Vendors write 00h when a table does not use VSH2.
            (op::SOURCE_VOLTAGE, 1) if code != 0 => self.check_vsh("VSH2", code),
            (op::SOURCE_VOLTAGE, 2) => self.vsl.check("VSL", code),
            (op::VCOM, 0) if !self.vcom.lists(code) => {
                let last = self.vcom.last;
                let listed = format!("up to {last:02X}h ({} V)", self.vcom.volts(last));
                Some(Unlisted { name: "VCOM", code, listed })
            }
            _ => None,
        }
    }
}

/// How 03h, 04h and 2Ch give a chip's voltages.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Voltages {
    /// A byte each for VGH, VSH1, VSH2, VSL and VCOM.
    Bytes(Scales),
    /// A nibble each for VGH, VGL and VSH. VSL mirrors VSH, and no scale is given for VCOM.
    Nibbles,
}

impl Voltages {
    pub fn vgh_mv(&self, code: u8) -> i32 {
        match self {
            Self::Bytes(scales) if code == 0 && scales.vgh_has_zero => 20_000,
            Self::Bytes(scales) => scales.vgh.mv(code),
            Self::Nibbles => NIBBLE_VGH.mv(code >> 4),
        }
    }

    /// The voltage of each level code, from the bytes of 04h.
    pub fn source_mv(&self, bytes: &[u8]) -> [i32; 4] {
        match self {
            Self::Bytes(scales) => {
                let vsh1 = scales.vsh_mv(bytes[0]);
                let vsh2 = scales.vsh_mv(bytes[1]);
                [0, vsh1, scales.vsl.mv(bytes[2]), vsh2]
            }
            // Level 11 is not allowed. We assume that it gives 0 V.
            Self::Nibbles => {
                let vsh = NIBBLE_VSH.mv(bytes[0] & 0xF);
                [0, vsh, -vsh, 0]
            }
        }
    }

    /// The first voltage in a command's bytes that is off its table.
    pub fn unlisted(&self, opcode: u8, bytes: &[u8]) -> Option<Unlisted> {
        const LONGEST: usize = 3;
        match (self, opcode, bytes) {
            (Self::Bytes(scales), ..) => {
                let mut codes = bytes.iter().take(LONGEST).enumerate();
                codes.find_map(|(index, &code)| scales.check(opcode, index, code))
            }
            (Self::Nibbles, op::GATE_VOLTAGE, [byte, ..]) => {
                NIBBLE_VGH.check("VGH", byte >> 4).or_else(|| NIBBLE_VGL.check("VGL", byte & 0xF))
            }
            (Self::Nibbles, op::SOURCE_VOLTAGE, [byte, ..]) => NIBBLE_VSH.check("VSH", byte & 0xF),
            (Self::Nibbles, ..) => None,
        }
    }
}

pub fn vcom_mv(code: u8) -> i32 {
    VCOM.step_mv * i32::from(code)
}

pub fn vcom_code(volts: f64) -> u8 {
    (volts * 1e3 / f64::from(VCOM.step_mv)).round() as u8
}
