//! A run through the tracer of epdsim-driver replays to the same frames and findings.

use crate::support::*;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use embedded_hal::digital::{OutputPin, PinState};
use epd_waveshare::prelude::WaveshareDisplay;
use epdsim::{Frame, Panel, Rule, Shade, VirtualPanel};
use epdsim_driver::trace::Tracer;
use epdsim_driver::{AsyncDisplay, Display, Full, Mode, Partial, Wiring, panels};
use pollster::block_on;
use std::time::Duration;

const SPI_HZ: u32 = 2_000_000;

/// Runs a driver through a tracer, and holds the replay against the live run. Returns the replay.
#[track_caller]
fn replayed(panel: Panel, run: impl FnOnce(&VirtualPanel, &Tracer<&mut String>)) -> VirtualPanel {
    let live = VirtualPanel::builder(panel).spi_hz(SPI_HZ).keep_refreshes().build();
    let mut trace = String::new();
    run(&live, &Tracer::new(&mut trace, live.panel().name(), SPI_HZ));

    let as_a_monitor_saves_it = trace.lines().map(|line| format!("12:00:01.250 -> INFO - {line}\r\n"));
    let log = "Booting the badge\r\n".to_string() + &as_a_monitor_saves_it.collect::<String>();
    assert_replays_like(&live, &log);
    assert_replays_like(&live, &trace)
}

#[track_caller]
fn assert_replays_like(live: &VirtualPanel, text: &str) -> VirtualPanel {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("traced.epd");
    std::fs::write(&path, text).unwrap();
    let replay = VirtualPanel::replay(&path).unwrap();

    let refreshes = |panel: &VirtualPanel| -> Vec<_> {
        panel.refreshes().iter().map(|refresh| (refresh.kind(), refresh.busy())).collect()
    };
    let findings = |panel: &VirtualPanel| -> Vec<_> {
        let findings = panel.findings().into_iter();
        findings
            .map(|finding| (finding.rule(), finding.severity(), finding.command(), finding.count()))
            .collect()
    };
    assert!(!live.refreshes().is_empty());
    assert_eq!(refreshes(&replay), refreshes(live));
    assert_eq!(findings(&replay), findings(live));
    assert!(replay.frame().to_rgb() == live.frame().to_rgb(), "the glass differs");
    assert_eq!(replay.power(), live.power());
    replay
}

fn breaks(panel: &VirtualPanel, rule: Rule) -> bool {
    panel.findings().iter().any(|finding| finding.rule() == rule)
}

macro_rules! traced_wiring {
    ($panel:ident, $tracer:ident, $busy_level:expr) => {
        Wiring {
            spi: $tracer.spi($panel.spi()),
            dc: $tracer.dc($panel.dc()),
            rst: $tracer.rst($panel.rst()),
            busy: $tracer.busy($panel.busy(), $busy_level),
            delay: $tracer.delay($panel.delay()),
        }
    };
}

#[test]
fn our_blocking_driver_with_reads_and_a_pause() {
    let replay = replayed(Panel::GDEY0213B74, |panel, tracer| {
        let mut display = Display::new(panels::Gdey0213b74, traced_wiring!(panel, tracer, PinState::High));
        let mut frame = panels::Gdey0213b74::frame();
        paint(&mut frame, &scene(122, 250, "traced", Shade::Black), on_is(Shade::Black));
        display.refresh(Full, &frame).unwrap();
        assert_eq!(display.temperature_celsius(), Ok(25));

        let mut display = display.sleep().unwrap().wake();
        let pause = Duration::from_secs(200);
        panel.advance(pause);
        tracer.note_pause(pause);
        let spot = Rectangle::new(Point::new(13, 120), Size::new(30, 30));
        frame.fill_solid(&spot, BinaryColor::On).unwrap();
        assert_eq!(display.refresh(Partial, frame.window(spot)), Ok(Mode::Partial));
        display.sleep().unwrap();
    });
    assert!(replay.elapsed() > Duration::from_secs(200));
    replay.assert_no_warnings();
}

#[test]
fn our_async_driver_on_an_ultrachip() {
    let picture = scene(128, 296, "traced", Shade::Black);
    let replay = replayed(Panel::GDEW029T5D, |panel, tracer| {
        let mut display = AsyncDisplay::new(panels::Gdew029t5d, traced_wiring!(panel, tracer, PinState::Low));
        let mut frame = panels::Gdew029t5d::frame();
        paint(&mut frame, &picture, on_is(Shade::Black));
        block_on(display.refresh(Full, &frame)).unwrap();
        block_on(display.sleep()).unwrap();
    });
    replay.frame().assert_shows(&picture);
}

/// epd-waveshare writes a byte at a time. With a poll time of zero it waits in a bare spin.
#[test]
fn a_published_driver_keeps_its_faults() {
    for poll_us in [None, Some(0)] {
        let replay = replayed(Panel::GDEY0213B74, |panel, tracer| {
            let Wiring { mut spi, dc, rst, busy, mut delay } = traced_wiring!(panel, tracer, PinState::High);
            let mut epd =
                epd_waveshare::epd2in13_v2::Epd2in13::new(&mut spi, busy, dc, rst, &mut delay, poll_us)
                    .unwrap();
            let stripes: Vec<u8> = (0..4000).map(|index| (index / 160) as u8).collect();
            epd.update_and_display_frame(&mut spi, &stripes, &mut delay).unwrap();
            epd.sleep(&mut spi, &mut delay).unwrap();
        });
        assert!(breaks(&replay, Rule::SleepWhileBusy) && breaks(&replay, Rule::LutLength));
    }
}

/// il0373 moves chip select by itself, and does not wait for its refresh.
#[test]
fn a_driver_on_a_bus_that_does_not_wait() {
    use il0373::{Builder, Color, Dimensions, GraphicDisplay, Interface};
    let replay = replayed(Panel::GDEW029Z13, |panel, tracer| {
        let Wiring { dc, rst, busy, mut delay, .. } = traced_wiring!(panel, tracer, PinState::Low);
        let interface = Interface::new(tracer.spi(panel.spi_bus()), (tracer.cs(panel.cs()), busy, dc, rst));
        let config = Builder::new().dimensions(Dimensions { rows: 296, cols: 128 }).build().unwrap();
        let mut display = il0373::Display::new(interface, config);
        display.reset(&mut delay).unwrap();
        let mut epd = GraphicDisplay::new(display, vec![0; 4736].leak(), vec![0; 4736].leak());
        let colours = three_colours(Color::White, Color::Black, Color::Red);
        paint(&mut epd, &scene(128, 296, "il0373", Shade::Red), colours);
        epd.update().unwrap();
        epd.update().unwrap();
    });
    assert!(breaks(&replay, Rule::CommandWhileBusy));
}

#[test]
fn an_async_bus_that_is_shared_and_a_wait_on_the_pin() {
    use embedded_hal_async::{digital::Wait, spi::SpiBus};
    let replay = replayed(Panel::GDEY0213B74, |panel, tracer| {
        let Wiring { mut dc, mut busy, .. } = traced_wiring!(panel, tracer, PinState::High);
        let mut bus = tracer.spi(panel.spi_bus());
        let mut cs = tracer.cs(panel.cs());
        let mut send = |chip_select, command: u8, data: &[u8]| {
            block_on(async {
                cs.set_state(chip_select).unwrap();
                dc.set_low().unwrap();
                bus.write(&[command]).await.unwrap();
                dc.set_high().unwrap();
                bus.transfer_in_place(&mut data.to_vec()).await.unwrap();
                bus.flush().await.unwrap();
                busy.wait_for_low().await.unwrap();
            })
        };
        // All of RAM turns black. The command that would make it white again is for another chip.
        send(PinState::Low, 0x47, &[0x77]);
        send(PinState::High, 0x47, &[0xF7]);
        send(PinState::Low, 0x22, &[0xF7]);
        send(PinState::Low, 0x20, &[]);
    });
    replay.frame().assert_shows(&Frame::from_shades(122, 250, |_, _| Shade::Black));
}
