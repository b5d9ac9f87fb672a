//! The numbers of the bits in each register.

/// The first byte of PSR.
pub mod psr {
    /// The table comes from the registers, not from OTP.
    pub const REG: u8 = 5;
    /// Black and white, not three colours.
    pub const KW: u8 = 4;
    /// The gates are scanned up.
    pub const UD: u8 = 3;
    /// The sources shift right.
    pub const SHL: u8 = 2;
    /// The booster may run.
    pub const SHD_N: u8 = 1;
    /// Clearing it is a soft reset.
    pub const RST_N: u8 = 0;
}

/// The second byte of PSR, on chips whose datasheet lists it.
pub mod psr_2 {
    /// VCOM always floats.
    pub const VCMZ: u8 = 4;
    /// The sensor is read before the booster starts.
    pub const TS_AUTO: u8 = 3;
    /// VGL is grounded after power-off.
    pub const TIEG: u8 = 2;
    /// VCOM is grounded between refreshes.
    pub const NORG: u8 = 1;
    /// VCOM floats after a refresh.
    pub const VC_LUTZ: u8 = 0;
}

/// The fourth byte of BTST.
pub mod btst {
    /// It replaces the third in the cold.
    pub const PHC2_EN: u8 = 7;
}

/// DUSPI.
pub mod duspi {
    pub const MM_EN: u8 = 5;
    pub const DUSPI_EN: u8 = 4;
}

/// The first byte of PDRF.
pub mod pdrf {
    /// Pixels whose two bits are equal follow VCOM.
    pub const DFV_EN: u8 = 7;
}

/// The first byte of a five-byte LUTOPT. The datasheets do not say what these do.
pub mod lutopt {
    pub const EOPT: u8 = 7;
    pub const ESO: u8 = 6;
}

/// The reply to DSP.
pub mod dsp {
    pub const DATA_FLAG: u8 = 7;
}

/// The first byte of KWOPT, and the last of a five-byte LUTOPT.
pub mod kwopt {
    /// Only the chosen groups play, if the picture has no red.
    pub const ATRED: u8 = 1;
    /// Only the chosen groups play.
    pub const NORED: u8 = 0;
}

/// TSE.
pub mod tse {
    pub const EXTERNAL: u8 = 7;
    /// The offset is negative.
    pub const NEGATIVE: u8 = 3;
}

/// A two-byte CDI.
pub mod cdi {
    /// In the first byte: the border floats.
    pub const BDZ: u8 = 7;
    /// In the first byte: a refresh copies NEW to OLD.
    pub const N2OCP: u8 = 3;
    /// In the second byte: the sources keep their last level after the table.
    pub const SDEND: u8 = 4;
}

/// The reply to FLG.
pub mod flg {
    pub const PARTIAL: u8 = 6;
    pub const I2C_IDLE: u8 = 4;
    pub const DATA_FLAG: u8 = 3;
    pub const POWER_ON: u8 = 2;
    pub const POWER_OFF: u8 = 1;
    pub const BUSY_N: u8 = 0;
}

/// AMV.
pub mod amv {
    pub const START: u8 = 0;
}

/// The last byte of PTL.
pub mod ptl {
    /// The gates outside the window are scanned too.
    pub const PT_SCAN: u8 = 0;
}

/// CCSET.
pub mod ccset {
    /// TSSET stands in for the sensor.
    pub const TSFIX: u8 = 1;
    /// The chip gives its clock to a second one.
    pub const CCEN: u8 = 0;
}
