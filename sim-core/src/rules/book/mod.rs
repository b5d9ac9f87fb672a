//! The rule book: one file a rule, with its page, its examples and the code that watches for it.
//!
//! To add a rule, copy a file here and enter it in this list. Tests run the examples of every page.

mod bus_timing;
mod busy_mismatch;
mod busy_polarity;
mod busy_stuck;
pub(super) mod capture_gap;
mod capture_late_start;
mod capture_undersampled;
mod clock_off;
mod colour_hides_picture;
mod colour_not_driven;
mod command_while_asleep;
mod command_while_busy;
mod command_while_powering;
mod counter_outside_window;
mod data_without_command;
mod dc_imbalance;
mod ghosting;
mod glass_not_covered;
mod held_in_reset;
mod ink_off_glass;
mod invalid_window;
mod left_awake;
mod left_powered;
mod lut_length;
mod lut_mismatch;
mod lut_overwritten;
mod mostly_black;
mod never_shown;
mod no_waveform;
mod not_selected;
mod otp_mode_cleared;
mod otp_written;
mod parameter_count;
mod partial_word;
mod picture_mirrored;
mod picture_not_as_sent;
mod picture_sheared;
mod ram_overflow;
mod refresh_interrupted;
mod refresh_too_often;
mod refresh_without_power;
mod reply_mismatch;
mod reset_cuts_supply;
mod reset_too_short;
mod resolution_too_large;
mod short_write;
mod sleep_not_entered;
mod sleep_while_busy;
mod sleep_with_power_on;
mod spi_mode;
mod spi_too_fast;
mod stale_old_image;
mod temperature_out_of_range;
pub(super) mod uninitialised_ram;
mod unknown_command;
mod voltage_out_of_range;
mod weak_waveform;
mod window_left_set;
pub(super) mod wrong_controller;

/// What every rule is written with.
mod prelude {
    pub(super) use crate::chip::{Role, Section};
    pub(super) use crate::controller::Observation;
    pub(super) use crate::rules::page::{Excuse, Page, Severity};
    pub(super) use crate::rules::problem::Problem;
    pub(super) use crate::rules::sight::Sight;
    pub(super) use crate::rules::source::Source;
    pub(super) use crate::rules::watch::{Run, Watch};
}

// New rules go at the end: programs can see the order, and rules that look at the same thing speak in it.
super::list::rules! {
    /// A command is lost because the chip is busy.
    CommandWhileBusy in command_while_busy,
    /// A command reaches a chip that is in deep sleep or has no supply.
    CommandWhileAsleep in command_while_asleep,
    /// The host waits for a BUSY level that will never come.
    BusyStuck in busy_stuck,
    /// A reset or a power loss cuts a refresh short.
    RefreshInterrupted in refresh_interrupted,
    /// A refresh is asked for with the high voltage off.
    RefreshWithoutPower in refresh_without_power,
    /// A refresh moves no ink, because its waveform table is missing, empty or for another chip.
    NoWaveform in no_waveform,
    /// What a pixel shows depends on RAM that was never written.
    UninitialisedRam in uninitialised_ram,
    /// A partial refresh skips pixels because the old picture in RAM is not what the glass shows.
    StaleOldImage in stale_old_image,
    /// Data goes to a window that ends before it starts, or to addresses past RAM.
    InvalidWindow in invalid_window,
    /// The traffic is meant for another chip.
    WrongController in wrong_controller,
    /// Chip select rises, or the D/C pin moves, in the middle of a byte.
    PartialWord in partial_word,
    /// Data moves on the clock edge that samples it.
    SpiMode in spi_mode,
    /// A power-off or sleep command is lost because the chip is busy.
    SleepWhileBusy in sleep_while_busy,
    /// An UltraChip command arrives during power-on or power-off.
    CommandWhilePowering in command_while_powering,
    /// The sleep command's parameter does not put the chip to sleep.
    SleepNotEntered in sleep_not_entered,
    /// Deep sleep begins while the high voltage is still on.
    SleepWithPowerOn in sleep_with_power_on,
    /// The high voltage stays on for over 60 s with no refresh.
    LeftPowered in left_powered,
    /// A Solomon command that needs the clock or the analog block arrives with it off.
    ClockOff in clock_off,
    /// A Solomon waveform table is too long or too short.
    LutLength in lut_length,
    /// Loading a built-in waveform discards a table that was sent and never played.
    LutOverwritten in lut_overwritten,
    /// A built-in partial waveform is loaded after 37h has marked none as partial.
    OtpModeCleared in otp_mode_cleared,
    /// The chip has no such command.
    UnknownCommand in unknown_command,
    /// A command gets too few or too many bytes.
    ParameterCount in parameter_count,
    /// Data arrives with no command before it.
    DataWithoutCommand in data_without_command,
    /// One write is larger than its window.
    RamOverflow in ram_overflow,
    /// A write stops part-way along a line of its window, or leaves lines of it.
    ShortWrite in short_write,
    /// A write starts outside its window, or counts out of it.
    CounterOutsideWindow in counter_outside_window,
    /// The chip is told to drive more columns or lines than it can.
    ResolutionTooLarge in resolution_too_large,
    /// A pixel's running sum of volts times seconds keeps growing.
    DcImbalance in dc_imbalance,
    /// Refreshes follow each other sooner than the panel's datasheet allows.
    RefreshTooOften in refresh_too_often,
    /// A refresh runs outside the panel's rated temperature.
    TemperatureOutOfRange in temperature_out_of_range,
    /// The supply or a drive voltage is outside the datasheet's range.
    VoltageOutOfRange in voltage_out_of_range,
    /// The clock is faster than the chip allows.
    SpiTooFast in spi_too_fast,
    /// A set-up, hold or pulse time on the bus is too short.
    BusTiming in bus_timing,
    /// The reset pulse is too short.
    ResetTooShort in reset_too_short,
    /// A captured BUSY pulse and the model's differ widely.
    BusyMismatch in busy_mismatch,
    /// Part of the picture lands in RAM columns that have no glass.
    InkOffGlass in ink_off_glass,
    /// A full refresh is due.
    Ghosting in ghosting,
    /// The glass shows a mirror image of the picture as it was sent.
    PictureMirrored in picture_mirrored,
    /// The model answers a read differently from the recording.
    ReplyMismatch in reply_mismatch,
    /// A capture misses the set-up of the chip, or a reset.
    CaptureLateStart in capture_late_start,
    /// A capture is sampled too slowly for its timing to be judged.
    CaptureUndersampled in capture_undersampled,
    /// A capture or a log has lost part of the traffic.
    CaptureGap in capture_gap,
    /// A full refresh leaves part of the glass unscanned.
    GlassNotCovered in glass_not_covered,
    /// Much is sent, but the chip never hears a command, or never any data.
    NotSelected in not_selected,
    /// A whole picture goes into a smaller window that is left from an earlier write.
    WindowLeftSet in window_left_set,
    /// The run ends with a picture in RAM that no refresh showed.
    NeverShown in never_shown,
    /// A wait for the busy level ends at once, and the next command finds the chip busy.
    BusyPolarity in busy_polarity,
    /// Colour covers over half the glass, with both black and white under it.
    ColourHidesPicture in colour_hides_picture,
    /// The host's table leaves coloured pixels without their colour.
    ColourNotDriven in colour_not_driven,
    /// The reset pin is low for over 1 s.
    HeldInReset in held_in_reset,
    /// The reset pin is low for so long that the board cuts the supply.
    ResetCutsSupply in reset_cuts_supply,
    /// The last picture is over 80 % black.
    MostlyBlack in mostly_black,
    /// The data repeats clearly better at another line length than the window's.
    PictureSheared in picture_sheared,
    /// The host's table moves pixels, but none ends near black or white.
    WeakWaveform in weak_waveform,
    /// The host's table drives black-to-white pixels to black, and white-to-black ones to white.
    LutMismatch in lut_mismatch,
    /// The chip idles awake, with its high voltage off, for over 10 minutes.
    LeftAwake in left_awake,
    /// A command burns the chip's one-time programmable memory (OTP).
    OtpWritten in otp_written,
    /// The glass differs from what the bytes ask for, and no other rule says why.
    PictureNotAsSent in picture_not_as_sent,
}
