//! Every way of wiring a panel.

use crate::properties::{Action, outcome, panel_and_traffic, perform};
use crate::support::{Host, assert_replays, names, seeded};
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::spi::{MODE_1, MODE_3, SpiBus, SpiDevice};
use embedded_hal_bus::spi::{ExclusiveDevice, RefCellDevice};
use epdsim::{Builder, Panel, Plane, VirtualPanel};
use proptest::prelude::*;
use std::cell::RefCell;
use std::time::Duration;

/// The 9-bit words of a command.
fn words(opcode: u8, data: &[u8]) -> Vec<u16> {
    [opcode.into()].into_iter().chain(data.iter().map(|&byte| 0x100 | u16::from(byte))).collect()
}

fn bits(word: u16, count: u8) -> impl Iterator<Item = bool> {
    (0..count).rev().map(move |n| word >> n & 1 == 1)
}

/// Clocks bits out in mode 0, and gives what the data line showed at each rising edge.
fn bang(panel: &VirtualPanel, bits: impl Iterator<Item = bool>) -> u16 {
    let (mut sck, mut sda) = (panel.sck(), panel.sda());
    bits.fold(0, |heard, bit| {
        sda.set_state(bit.into()).unwrap();
        sck.set_high().unwrap();
        let level = sda.is_high().unwrap();
        sck.set_low().unwrap();
        heard << 1 | u16::from(level)
    })
}

fn with_dc(panel: &VirtualPanel, opcode: u8, data: &[u8], mut write: impl FnMut(&[u8])) {
    for (level, bytes) in [(false, &[opcode][..]), (true, data)] {
        panel.dc().set_state(level.into()).unwrap();
        write(bytes);
    }
}

fn selected<T>(panel: &VirtualPanel, act: impl FnOnce() -> T) -> T {
    let mut cs = panel.cs();
    cs.set_low().unwrap();
    let result = act();
    cs.set_high().unwrap();
    result
}

/// A name, how the panel is strapped, and how a command is sent.
type Flavour = (&'static str, fn(Builder) -> Builder, fn(&VirtualPanel, u8, &[u8]));

const FLAVOURS: &[Flavour] = &[
    ("bus and chip select", Builder::write_returns_early, |panel, opcode, data| {
        let mut bus = panel.spi_bus();
        selected(panel, || {
            with_dc(panel, opcode, data, |bytes| bus.write(bytes).and_then(|()| bus.flush()).unwrap())
        });
    }),
    ("embedded-hal-bus", Builder::write_returns_early, |panel, opcode, data| {
        let mut device = ExclusiveDevice::new(panel.spi_bus(), panel.cs(), panel.delay()).unwrap();
        with_dc(panel, opcode, data, |bytes| device.write(bytes).unwrap());
    }),
    (
        "async device",
        |builder| builder.spi_mode(MODE_3),
        |panel, opcode, data| {
            let write = embedded_hal_async::spi::SpiDevice::write;
            with_dc(panel, opcode, data, |bytes| pollster::block_on(write(&mut panel.spi(), bytes)).unwrap());
        },
    ),
    (
        "async bus",
        |builder| builder,
        |panel, opcode, data| {
            let write = |bytes: &[u8]| {
                pollster::block_on(embedded_hal_async::spi::SpiBus::write(&mut panel.spi_bus(), bytes))
            };
            selected(panel, || with_dc(panel, opcode, data, |bytes| write(bytes).unwrap()));
        },
    ),
    #[cfg(feature = "embedded-hal-02")]
    (
        "embedded-hal 0.2",
        |builder| builder,
        |panel, opcode, data| {
            let write = embedded_hal_02::blocking::spi::Write::write;
            selected(panel, || {
                with_dc(panel, opcode, data, |bytes| write(&mut panel.spi_bus(), bytes).unwrap())
            });
        },
    ),
    (
        "4-wire pins",
        |builder| builder,
        |panel, opcode, data| {
            let write = |bytes: &[u8]| _ = bang(panel, bytes.iter().flat_map(|&byte| bits(byte.into(), 8)));
            panel.sck();
            selected(panel, || with_dc(panel, opcode, data, write));
        },
    ),
    ("9-bit words", Builder::three_wire, |panel, opcode, data| {
        panel.spi16().write(&words(opcode, data)).unwrap()
    }),
    ("9-bit words on a bus", Builder::three_wire, |panel, opcode, data| {
        selected(panel, || panel.spi_bus16().write(&words(opcode, data)).unwrap());
    }),
    ("9-bit words in bytes", Builder::three_wire, |panel, opcode, data| {
        let stream: Vec<_> = words(opcode, data).into_iter().flat_map(|word| bits(word, 9)).collect();
        let pack = |byte: &[bool]| byte.iter().enumerate().map(|(n, &bit)| u8::from(bit) << (7 - n)).sum();
        panel.spi().write(&stream.chunks(8).map(pack).collect::<Vec<u8>>()).unwrap();
    }),
    ("3-wire pins", Builder::three_wire, |panel, opcode, data| {
        panel.sck();
        selected(panel, || bang(panel, words(opcode, data).into_iter().flat_map(|word| bits(word, 9))));
    }),
];

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn every_flavour_gives_the_same_ram_and_frames((model, actions) in panel_and_traffic()) {
        // Flavours differ in speed, so each command is left to finish.
        let pause = Action::Delay(Duration::from_secs(1_000_000));
        let actions: Vec<_> = actions.into_iter().flat_map(|action| [action, pause.clone()]).collect();
        let plain = VirtualPanel::new(model.clone());
        perform(&plain, &actions, |opcode, data| plain.send(opcode, data));
        for (name, strap, send) in FLAVOURS {
            let panel = strap(VirtualPanel::builder(model.clone())).keep_history().build();
            perform(&panel, &actions, |opcode, data| send(&panel, opcode, data));
            prop_assert!(outcome(&panel) == outcome(&plain), "{name}");
            let bus_rules = ["partial-word", "spi-mode", "bus-timing"];
            prop_assert!(!names(&panel.findings()).iter().any(|rule| bus_rules.contains(rule)), "{name}");
            assert_replays(&panel);
        }
    }
}

#[test]
fn reads_come_back_over_the_one_data_line() {
    // The Solomon temperature register resets to 7F F0.
    let strapped = |strap: fn(Builder) -> Builder| {
        strap(VirtualPanel::builder(Panel::GDEY0213B74)).spi_hz(2_000_000).build()
    };
    let panel = strapped(Builder::three_wire);
    let mut frame = words(0x1B, &[0xFF, 0xFF]);
    panel.spi16().transfer_in_place(&mut frame).unwrap();
    assert_eq!([frame[1] as u8, frame[2] as u8], [0x7F, 0xF0]);

    let panel = strapped(Builder::three_wire);
    panel.sck();
    let reply = selected(&panel, || [0x01B, 0x100, 0x100].map(|word| bang(&panel, bits(word, 9)) as u8));
    assert_eq!(reply[1..], [0x7F, 0xF0]);
    assert_replays(&panel);

    let (panel, mut reply) = (strapped(|builder| builder), 0);
    panel.sck();
    let exchange = |bytes: &[u8]| reply = bang(&panel, bytes.iter().flat_map(|&byte| bits(byte.into(), 8)));
    selected(&panel, || with_dc(&panel, 0x1B, &[0, 0], exchange));
    assert_eq!(reply, 0x7FF0);
    panel.assert_no_warnings();
}

#[test]
fn two_panels_and_another_device_share_a_bus_and_a_clock() {
    let left = VirtualPanel::new(Panel::GDEY0213B74);
    let right = VirtualPanel::builder(Panel::GDEW029T5D).beside(&left).build();
    let bus = RefCell::new(left.spi_bus());
    let [mut first, mut second] =
        [&left, &right].map(|panel| RefCellDevice::new(&bus, panel.cs(), panel.delay()).unwrap());
    with_dc(&left, 0x24, b"left", |bytes| first.write(bytes).unwrap());
    bus.borrow_mut().write(b"memory card").unwrap();
    with_dc(&right, 0x10, b"right", |bytes| second.write(bytes).unwrap());
    assert!(
        left.ram(Plane::First)[0].starts_with(b"left") && !left.ram(Plane::First)[0].starts_with(b"leftm")
    );
    assert!(right.ram(Plane::First)[0].starts_with(b"right"));
    // 22 bytes at 4 MHz.
    assert_eq!([left.elapsed(), right.elapsed()], [Duration::from_micros(44); 2]);
    assert_replays(&right);
}

#[test]
fn a_missing_flush_cuts_a_word() {
    let panel = VirtualPanel::builder(Panel::GDEY0213B74).write_returns_early().build();
    selected(&panel, || with_dc(&panel, 0x11, &[0x03], |bytes| panel.spi_bus().write(bytes).unwrap()));
    assert!(names(&panel.findings()).contains(&"partial-word"));
    assert_replays(&panel);
}

#[test]
fn clock_mode_rate_and_pin_timing_are_checked() {
    let builder = || VirtualPanel::builder(Panel::GDEW029T5D);
    for (panel, rule) in
        [(builder().spi_mode(MODE_1), "spi-mode"), (builder().spi_hz(12_000_000), "spi-too-fast")]
    {
        let panel = panel.build();
        panel.send(0x00, &[0x1F]);
        assert_eq!(names(&panel.findings()), [rule]);
    }
    let hasty = builder().pin_time(Duration::from_nanos(10)).build();
    hasty.sck();
    hasty.dc().set_low().unwrap();
    selected(&hasty, || bang(&hasty, bits(0x92, 8)));
    let rules = names(&hasty.findings());
    assert!(rules.contains(&"bus-timing") && rules.contains(&"spi-too-fast"), "{rules:?}");
    assert_replays(&hasty);
}
