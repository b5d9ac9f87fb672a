//! A whole run as a dump: the simulator supplies the times, BUSY and the chip's replies.

use std::io::Write;

use super::VcdWriter;
use crate::base::error::Result;
use crate::base::time::Nanos;
use crate::bus::{Bus, Event, Header, Origin};
use crate::panel::Panel;
use crate::simulator::{Entry, Simulator};

/// With no panel to say how long BUSY lasts, a wait is drawn as a gap of this length.
const UNKNOWN_WAIT: Nanos = Nanos::millis(1);

/// A capture gives the starting level of BUSY within this many events, or never.
const OPENING_EVENTS: usize = 4;

/// Takes the events of a run, in order.
type Sink<'a> = &'a mut dyn FnMut(Event<'_>) -> Result<()>;

/// Writes the events that `play` hands over. BUSY is the captured one if there is one, or else that
/// of `panel`.
pub fn write_vcd(
    out: &mut dyn Write,
    header: &Header,
    panel: Option<Panel>,
    play: impl FnOnce(Sink<'_>) -> Result<()>,
) -> Result<()> {
    let mut simulator = panel.map(|panel| Simulator::new(panel, header)).transpose()?;
    simulator.iter_mut().for_each(Simulator::keep_log);
    // The dump's definitions come first and must say whether there is a BUSY wire.
    let mut waiting = Some((out, simulator));
    let mut opening = Vec::new();
    let mut drawing = None;
    play(&mut |event| {
        if drawing.is_none() && opening.len() < OPENING_EVENTS && event == event.detached() {
            opening.push(event.detached());
            return Ok(());
        }
        if let Some((out, simulator)) = waiting.take() {
            drawing = Some(Drawing::start(out, header.bus, simulator, &opening)?);
        }
        drawing.as_mut().map_or(Ok(()), |drawing| drawing.event(event))
    })?;
    match waiting {
        Some((out, simulator)) => Drawing::start(out, header.bus, simulator, &opening)?.finish(),
        None => drawing.map_or(Ok(()), Drawing::finish),
    }
}

struct Drawing<'a> {
    writer: VcdWriter<&'a mut dyn Write>,
    simulator: Option<Simulator>,
    bus: Bus,
    now: Nanos,
    /// A captured BUSY has taken over from the model's.
    busy_captured: bool,
}

impl<'a> Drawing<'a> {
    fn start(
        out: &'a mut dyn Write,
        bus: Bus,
        simulator: Option<Simulator>,
        opening: &[Event<'_>],
    ) -> Result<Self> {
        let captured =
            opening.iter().find_map(|event| if let Event::Busy(level) = event { Some(*level) } else { None });
        let busy = captured.or(simulator.as_ref().map(Simulator::busy_input));
        let mut writer = VcdWriter::new(out, bus, busy.is_some())?;
        busy.map(|level| writer.busy(Nanos::ZERO, level)).transpose()?;
        let mut drawing =
            Self { writer, simulator, bus, now: Nanos::ZERO, busy_captured: captured.is_some() };
        opening.iter().try_for_each(|event| drawing.event(*event))?;
        Ok(drawing)
    }

    fn event(&mut self, event: Event<'_>) -> Result<()> {
        let start = self.now;
        match event {
            Event::Bus(bus) => self.bus = bus,
            Event::Busy(_) => self.busy_captured = true,
            Event::Read { count, expected: [] } if self.simulator.is_some() => return self.replies(count),
            _ => {}
        }
        self.now = match &mut self.simulator {
            Some(simulator) => simulator.feed(event, Origin::Unknown).map(|()| simulator.now())?,
            None => start + self.span(event),
        };
        self.model_busy()?;
        self.writer.event(start, event)
    }

    /// Draws a read with what the model answers.
    fn replies(&mut self, count: u32) -> Result<()> {
        (0..count).try_for_each(|_| {
            let reply = self.simulator.as_ref().and_then(Simulator::reply).unwrap_or_default();
            self.event(Event::Read { count: 1, expected: &[reply] })
        })
    }

    /// How long an event takes with no panel.
    fn span(&self, event: Event<'_>) -> Nanos {
        match event {
            Event::Command(_) => self.bus.word_time(),
            Event::Data(bytes) => self.bus.word_time() * bytes.len() as u64,
            Event::Read { count, .. } => self.bus.word_time() * count.into(),
            Event::Delay(span) => span,
            Event::Wait(_) => UNKNOWN_WAIT,
            _ => Nanos::ZERO,
        }
    }

    /// Draws the edges that the model's BUSY has made.
    fn model_busy(&mut self) -> Result<()> {
        let Some(simulator) = &mut self.simulator else { return Ok(()) };
        let busy_level = simulator.panel().profile().chip.busy_level();
        for entry in simulator.take_log() {
            if let (Entry::Busy(at, busy), false) = (entry, self.busy_captured) {
                self.writer.busy(at, if busy { busy_level } else { !busy_level })?;
            }
        }
        Ok(())
    }

    fn finish(mut self) -> Result<()> {
        if let Some(simulator) = self.simulator.as_mut().filter(|_| !self.busy_captured) {
            simulator.finish();
            self.now = simulator.now();
            self.model_busy()?;
        }
        self.writer.finish(self.now).map(drop)
    }
}
