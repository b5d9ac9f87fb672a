//! The temperatures under which stand-ins are filed. Cold ink is slow, so its tables are longer.

/// The temperatures for which one table is chosen.
#[derive(Clone, Copy)]
pub(super) struct Band {
    pub above_c: f64,
    pub up_to_c: f64,
    /// The length of its table against that at 25 °C.
    pub stretch: f64,
}

/// Every temperature that a sensor can read.
pub(super) const ORDINARY: [Band; 4] = [
    Band { above_c: -128.0, up_to_c: 5.0, stretch: 1.9 },
    Band { above_c: 5.0, up_to_c: 15.0, stretch: 1.5 },
    Band { above_c: 15.0, up_to_c: 30.0, stretch: 1.0 },
    Band { above_c: 30.0, up_to_c: 128.0, stretch: 0.85 },
];

/// Makers file their fast waveform under an impossible temperature; drivers force 90 or 100 °C.
pub(super) const FAST: Band = Band { above_c: 85.0, up_to_c: 115.0, stretch: 1.0 };
