//! The temperatures under which stand-ins are filed. Cold ink is slow, so its tables are longer.

/// The temperatures for which one table is chosen.
#[derive(Clone, Copy)]
pub(super) struct Band {
    pub above_c: f64,
    pub up_to_c: f64,
    /// The length of its table against that at 25 °C.
    pub stretch: f64,
}

/// The ends of what a sensor can read.
const COLDEST_C: f64 = -128.0;
const HOTTEST_C: f64 = 128.0;

/// Assumed, but near the factory tables in the OTP of a black and white UC8176 shelf label, as
/// dumped by the EPD-nRF5 project: 2.0 up to 5 °C, 1.3 up to 10, 1.2 up to 20, and 0.8 above 30.
pub(super) const BLACK_WHITE: [Band; 4] = [
    Band { above_c: COLDEST_C, up_to_c: 5.0, stretch: 1.9 },
    Band { above_c: 5.0, up_to_c: 15.0, stretch: 1.5 },
    Band { above_c: 15.0, up_to_c: 30.0, stretch: 1.0 },
    Band { above_c: 30.0, up_to_c: HOTTEST_C, stretch: 0.85 },
];

/// The factory tables of a red label from the same source, by their frames and frame rates.
pub(super) const THREE_COLOUR: [Band; 6] = [
    Band { above_c: COLDEST_C, up_to_c: 5.0, stretch: 4.1 },
    Band { above_c: 5.0, up_to_c: 10.0, stretch: 3.9 },
    Band { above_c: 10.0, up_to_c: 15.0, stretch: 2.5 },
    Band { above_c: 15.0, up_to_c: 20.0, stretch: 1.3 },
    Band { above_c: 20.0, up_to_c: 30.0, stretch: 1.0 },
    Band { above_c: 30.0, up_to_c: HOTTEST_C, stretch: 0.9 },
];

/// The same in four bands, for a panel file whose own waveforms need the room in OTP.
/// Version 1 of the format leaves them all but four sets for each display mode.
pub(super) const THREE_COLOUR_COARSE: [Band; 4] = [
    Band { above_c: COLDEST_C, up_to_c: 10.0, stretch: 4.0 },
    Band { above_c: 10.0, up_to_c: 15.0, stretch: 2.5 },
    Band { above_c: 15.0, up_to_c: 20.0, stretch: 1.3 },
    Band { above_c: 20.0, up_to_c: HOTTEST_C, stretch: 1.0 },
];

/// A partial refresh of three-colour glass. It is no shorter when hot, because its one published
/// time was taken with 90 °C forced (GxEPD2, on the GDEY042Z98).
pub(super) const PARTIAL_ON_COLOUR: [Band; 3] = [
    Band { above_c: COLDEST_C, up_to_c: 5.0, stretch: 1.9 },
    Band { above_c: 5.0, up_to_c: 15.0, stretch: 1.5 },
    Band { above_c: 15.0, up_to_c: HOTTEST_C, stretch: 1.0 },
];

/// Makers file their fast waveform under an impossible temperature; drivers force 90 to 110 °C.
pub(super) const FAST: Band = Band { above_c: 85.0, up_to_c: 115.0, stretch: 1.0 };
