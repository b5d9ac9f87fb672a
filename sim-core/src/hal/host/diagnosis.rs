//! Telling the user that the program's pins are not the ones that the panel is on.

use super::pinout::Signal;
use super::{HostBoard, PinNumber, Stop};
use crate::base::english::{counted, listed};
use crate::base::error::Error;
use crate::rules::{Rule, Severity};

/// An output with this many edges has clocked out several bytes, unless it blinks an LED.
const CLOCK_EDGES: u64 = 64;

fn pins(numbers: &[PinNumber]) -> String {
    let names: Vec<_> = numbers.iter().map(ToString::to_string).collect();
    match numbers {
        [] => "no pins".into(),
        [only] => format!("pin {only}"),
        _ => format!("pins {}", listed(&names, "and")),
    }
}

impl HostBoard {
    /// Why the run says nothing about the program, if its pins and the panel's do not meet. Ask when
    /// the run has ended. The findings of such a run are only symptoms.
    pub fn wiring_error(&self) -> Option<Error> {
        if let Some(stop @ Stop::UnknownPin(_)) = self.stop {
            return Some(Error::new(stop.to_string()));
        }
        let cause = self.lost_traffic().or_else(|| self.lost_busy()).or_else(|| self.lost_reset())?;
        let outputs = self.pins.numbers(|state| state.was_output);
        let inputs = self.pins.numbers(|state| !state.was_output && (state.is_set_up() || state.was_read));
        Some(Error::new(format!(
            "{cause}\nThe panel is on {}. The program drives {} and reads {}.\n\
             Name the program's pins with --pins.",
            self.wiring.map,
            pins(&outputs),
            pins(&inputs),
        )))
    }

    /// Whether any traffic has reached the panel.
    pub fn panel_heard(&self) -> bool {
        self.traffic.panel_heard
    }

    fn lost_traffic(&self) -> Option<String> {
        if self.traffic.panel_heard {
            return None;
        }
        if self.traffic.lost_bytes == 0 {
            // A clock and a data line, and then D/C or chip select.
            let busy_pins = self.pins.numbers(|state| state.edges >= CLOCK_EDGES);
            let moved = self.pins.numbers(|state| state.edges > 0);
            // The chip select of the SRAM moves as often as a clock.
            let is_sram = |pin: &&PinNumber| self.sram_pin() == Some(**pin) && self.traffic.sram_heard;
            let clock =
                busy_pins.iter().filter(|pin| !is_sram(pin)).max_by_key(|&&pin| self.pins[pin].edges)?;
            let frames_words = [Signal::DataCommand, Signal::Select]
                .iter()
                .any(|&signal| self.wiring.map.get(signal).is_some_and(|pin| moved.contains(&pin)));
            return (moved.len() >= 3 && (frames_words || busy_pins.len() >= 2)).then(|| {
                format!(
                    "pin {clock} moves like an SPI clock, but reaches nothing: `sck` and `sda` are not on it"
                )
            });
        }
        let why = match (self.wiring.map.get(Signal::DataCommand), self.traffic.lost_select) {
            (Some(pin), _) if self.pins[pin].was_written && !self.pins[pin].was_output => {
                format!("D/C (pin {pin}) was written, but never made an output")
            }
            _ if !self.can_tell_commands() => "the program never drove its D/C pin".into(),
            (_, Some(pin)) => format!("the SPI device selects pin {pin}, which is not its chip select"),
            (_, None) => "its chip select was never low".into(),
        };
        Some(format!(
            "{} went out over SPI and none reached the panel: {why}",
            counted(self.traffic.lost_bytes, "byte")
        ))
    }

    fn lost_busy(&self) -> Option<String> {
        if self.stop == Some(Stop::Miswired) {
            let read = self.pins.numbers(|state| state.was_read && !state.is_output());
            return Some(format!(
                "the program waits on {}, which reaches nothing, and never reads BUSY",
                pins(&read)
            ));
        }
        let pin = self.polling.mistaken_for_busy.filter(|_| !self.uses_busy_pin())?;
        self.has_error(Rule::CommandWhileBusy).then(|| {
            format!("the program reads pin {pin} while the panel is busy, but that pin reaches nothing")
        })
    }

    /// A panel that never wakes, while some other pin gets the reset pulses.
    fn lost_reset(&self) -> Option<String> {
        let is_driven = self.wiring.map.get(Signal::Reset).is_some_and(|pin| self.pins[pin].was_output);
        let pulsed = self.pins.numbers(|state| state.edges >= 2);
        let pin = pulsed.into_iter().find(|&pin| self.wiring.map.signal_on(pin).is_none())?;
        (!is_driven && self.has_error(Rule::CommandWhileAsleep)).then(|| {
            format!("the panel never wakes: its reset pin is not driven, and pin {pin} is pulsed but reaches nothing")
        })
    }

    fn has_error(&self, rule: Rule) -> bool {
        self.panel
            .findings()
            .iter()
            .any(|finding| finding.rule() == rule && finding.severity() == Severity::Error)
    }
}
