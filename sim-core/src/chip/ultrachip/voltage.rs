//! The codes of PWR and VDCS as volts. The same bytes give 4 V more on the UC8151D than on the C.

use crate::chip::{Unlisted, bit};

/// The places of the bytes of PWR.
const SUPPLIES: usize = 0;
const GATE: usize = 1;
const VDH: usize = 2;
const VDL: usize = 3;
const VDHR: usize = 4;

const STEP_MV: i32 = 200;
const FINE_STEP_MV: i32 = 100;
const LOWEST_VDHR_MV: i32 = 2_400;
const HIGHEST_FINE_VDHR_MV: i32 = 15_000;
const CODE_MASK: u8 = 0x3F;
/// DC VCOM at code 0.
const HIGHEST_VCOM_MV: i32 = -100;

/// How one chip reads PWR and VDCS.
#[derive(Debug)]
pub struct Voltages {
    /// VDH at code 0.
    pub lowest_vdh_mv: i32,
    /// The highest listed code for VDH, VDL and VDHR.
    pub last_source_code: u8,
    pub vdhr: Vdhr,
    /// VGH for each listed code.
    pub vgh_v: &'static [u8],
    /// The bit of PWR's second byte that swings VCOM to the gate voltages, if there is one.
    pub vcom_hv_bit: Option<u8>,
    /// The first byte of PWR that has the chip make every supply itself.
    pub internal_supplies: u8,
    /// The second byte of PWR that gives the highest VGH.
    pub highest_gate_code: u8,
    /// How far each code of VDCS lowers VCOM.
    pub vcom_step_mv: i32,
    /// The highest listed code of VDCS.
    pub last_vcom_code: u8,
}

/// What the top bits of the VDHR byte mean.
#[derive(Clone, Copy, Debug)]
pub enum Vdhr {
    Plain,
    /// With bit 7 (OPTEN) set, the other seven count in steps of 0.1 V.
    FineIfBit7,
    NegativeIfBit6,
}

/// The code in a field that is just wide enough for the codes up to `last`.
fn field(byte: u8, last: u8) -> u8 {
    byte & u8::MAX >> last.leading_zeros()
}

impl Voltages {
    fn steps_mv(&self, byte: u8) -> i32 {
        STEP_MV * i32::from((byte & CODE_MASK).min(self.last_source_code))
    }

    fn vdhr_mv(&self, byte: u8) -> i32 {
        let plain = LOWEST_VDHR_MV + self.steps_mv(byte);
        match self.vdhr {
            Vdhr::FineIfBit7 if bit(byte, 7) => {
                (LOWEST_VDHR_MV + FINE_STEP_MV * i32::from(byte & 0x7F)).min(HIGHEST_FINE_VDHR_MV)
            }
            Vdhr::NegativeIfBit6 if bit(byte, 6) => -plain,
            _ => plain,
        }
    }

    /// The voltage of each level code, from the bytes of PWR.
    pub fn source_mv(&self, pwr: &[u8]) -> [i32; 4] {
        let vdh = self.lowest_vdh_mv + self.steps_mv(pwr[VDH]);
        let vdl = -self.lowest_vdh_mv - self.steps_mv(pwr[VDL]);
        [0, vdh, vdl, self.vdhr_mv(pwr[VDHR])]
    }

    fn last_gate_code(&self) -> u8 {
        self.vgh_v.len() as u8 - 1
    }

    pub fn vgh_mv(&self, pwr: &[u8]) -> i32 {
        let last = self.last_gate_code();
        1_000 * i32::from(self.vgh_v[usize::from(field(pwr[GATE], last).min(last))])
    }

    /// VCOM_HV: VCOM swings to the gate voltages.
    pub fn vcom_swings_wide(&self, pwr: &[u8]) -> bool {
        self.vcom_hv_bit.is_some_and(|n| bit(pwr[GATE], n))
    }

    /// PWR bytes for the highest drive that the chip has, and this VDHR.
    pub fn full_drive(&self, vdhr_mv: i32) -> [u8; 5] {
        let vdhr = ((vdhr_mv - LOWEST_VDHR_MV) / STEP_MV) as u8;
        [self.internal_supplies, self.highest_gate_code, self.last_source_code, self.last_source_code, vdhr]
    }

    pub fn vcom_mv(&self, byte: u8) -> i32 {
        let code = field(byte, self.last_vcom_code).min(self.last_vcom_code);
        HIGHEST_VCOM_MV - self.vcom_step_mv * i32::from(code)
    }

    pub fn vcom_code(&self, volts: f64) -> u8 {
        ((f64::from(HIGHEST_VCOM_MV) - 1e3 * volts) / f64::from(self.vcom_step_mv)).round() as u8
    }

    /// The first voltage in the bytes of a PWR that is off its table. Some bytes may be missing.
    pub fn unlisted(&self, pwr: &[u8]) -> Option<Unlisted> {
        let fields = [
            ("VGH", GATE, self.last_gate_code()),
            ("VDH", VDH, self.last_source_code),
            ("VDL", VDL, self.last_source_code),
            ("VDHR", VDHR, self.last_source_code),
        ];
        fields.into_iter().find_map(|(name, place, last)| {
            let code = *pwr.get(place)?;
            (field(code, last) > last).then(|| Unlisted { name, code, listed: format!("00h to {last:02X}h") })
        })
    }
}

/// Whether the chip makes its own source and gate supplies.
pub fn is_internal(pwr: &[u8]) -> bool {
    pwr[SUPPLIES] & 0b11 == 0b11
}
