//! Faults of timing and framing, each with the wire that it is on.

use epdsim::internal::base::Nanos;
use epdsim::internal::bus::{Event, Glitch, Interval};
use epdsim::internal::chip::Chip;
use epdsim::{Finding, Rule};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wire {
    Select,
    Clock,
    Data,
    DataOrCommand,
    Reset,
}

#[derive(Clone, Debug, PartialEq)]
pub struct WireFault {
    pub time: Nanos,
    pub wire: Wire,
    pub rule: Rule,
    /// Short enough to write on the wire.
    pub label: String,
}

impl WireFault {
    /// The fault that an event at `time` tells of, if it is one for this chip.
    pub fn of_event(event: Event<'_>, time: Nanos, chip: &Chip) -> Option<Self> {
        let (wire, rule, label) = match event {
            Event::Timing(interval, measured) if measured < chip.bus.least(interval) => {
                let (wire, name) = place_of(interval);
                (wire, Rule::BusTiming, format!("{name} {measured}, needs {}", chip.bus.least(interval)))
            }
            Event::Glitch(Glitch::CutWord(bits)) => {
                (Wire::Select, Rule::PartialWord, format!("word cut after bit {bits}"))
            }
            Event::Glitch(Glitch::DcMoved) => (Wire::DataOrCommand, Rule::PartialWord, "D/C moved".into()),
            Event::Glitch(Glitch::DataOnEdge) => {
                (Wire::Data, Rule::SpiMode, "moves on the rising edge".into())
            }
            _ => return None,
        };
        Some(Self { time, wire, rule, label })
    }

    /// The fault of a finding that has no event of its own.
    pub fn of_finding(finding: &Finding) -> Option<Self> {
        let (wire, label) = match finding.rule() {
            Rule::SpiTooFast => (Wire::Clock, "clock too fast"),
            Rule::ResetTooShort => (Wire::Reset, "pulse too short"),
            _ => return None,
        };
        Some(Self { time: finding.time().into(), wire, rule: finding.rule(), label: label.into() })
    }
}

/// Whether a rule's findings are marked on the wires.
pub fn is_about_wires(rule: Rule) -> bool {
    [Rule::BusTiming, Rule::PartialWord, Rule::SpiMode, Rule::SpiTooFast, Rule::ResetTooShort].contains(&rule)
}

fn place_of(interval: Interval) -> (Wire, &'static str) {
    match interval {
        Interval::SelectSetup => (Wire::Select, "set-up"),
        Interval::SelectHold => (Wire::Select, "hold"),
        Interval::SelectHigh => (Wire::Select, "high"),
        Interval::ClockHigh => (Wire::Clock, "high"),
        Interval::ClockLow => (Wire::Clock, "low"),
        Interval::DataSetup => (Wire::Data, "set-up"),
        Interval::DataHold => (Wire::Data, "hold"),
    }
}
