//! Injected faults and the surroundings.

use crate::support::{Host, assert_replays, names};
use crate::waiting::{diagnosis, refreshing};
use embedded_hal::digital::{InputPin, OutputPin};
use epdsim::{Fault, Frame, Panel, Plane, Power, Shade, VirtualPanel, hal};
use std::time::Duration;

#[test]
fn the_nth_pin_call_fails_and_changes_nothing() {
    let panel = refreshing();
    panel.inject(Fault::PinError { call: 2 });
    assert_eq!((panel.busy().is_high(), panel.rst().set_low()), (Ok(true), Err(hal::Error::Pin)));
    assert_eq!(panel.busy().is_high(), Ok(true));
    panel.assert_no_warnings();
}

#[test]
fn busy_can_stick_either_way() {
    let panel = refreshing();
    panel.inject(Fault::BusyUnwired);
    panel.wait();
    panel.send(0x11, &[0x01]);
    assert_eq!(names(&panel.findings()), ["command-while-busy"]);
    panel.inject(Fault::BusyStuck);
    assert!(
        diagnosis(|| pollster::block_on(embedded_hal_async::digital::Wait::wait_for_low(&mut panel.busy()))
            .unwrap())
        .contains("stuck high")
    );
    panel.clear_faults();
    panel.wait();
    assert_replays(&panel);
}

#[test]
fn one_word_is_corrupted() {
    let panel = VirtualPanel::new(Panel::GDEY0213B74);
    panel.inject(Fault::CorruptByte { word: 3, flip: 0x81 });
    panel.send(0x24, &[0x0F; 3]);
    assert_eq!(panel.ram(Plane::First)[0][..3], [0x0F, 0x8E, 0x0F]);
}

#[test]
fn a_power_loss_leaves_the_ink_where_it_was() {
    let (cut, whole) = (refreshing(), refreshing());
    let after = Duration::from_millis(820);
    cut.inject(Fault::PowerLoss { after, lasts: Duration::MAX });
    cut.wait();
    whole.advance(after);
    assert_eq!((cut.power(), names(&cut.findings())), (Power::Off, vec!["refresh-interrupted"]));
    assert_eq!(cut.frame(), whole.frame_now());
    assert!((0x60..0xE0).contains(&cut.frame().rgb(0, 0)[0]), "{:?} is no grey", cut.frame().rgb(0, 0));
    assert_replays(&cut);
}

#[test]
fn a_long_reset_can_drain_the_supply() {
    for (after_ms, kept) in [(20, true), (5, false)] {
        let panel = VirtualPanel::new(Panel::GDEY0213B74);
        panel.inject(Fault::ResetCutsSupply { after: Duration::from_millis(after_ms) });
        panel.send(0x3C, &[0x05]);
        panel.reset();
        assert_eq!((panel.register(0x3C) == [0x05], panel.power()), (kept, Power::Idle));
        assert_replays(&panel);
    }
}

#[test]
fn the_glass_keeps_its_picture_through_a_power_cycle() {
    let panel = refreshing();
    panel.wait();
    panel.power_cycle();
    assert_eq!(panel.frame().count(Shade::White), 0);
}

#[test]
fn a_starting_picture_is_shown_and_judged() {
    let picture = Frame::from_shades(128, 296, |_, y| if y < 10 { Shade::Black } else { Shade::White });
    let panel = VirtualPanel::builder(Panel::GDEY029T94).starting_picture(&picture).unwrap().build();
    assert_eq!(panel.frame().flat(), picture);
    panel.time(0x46, &[0xF7]);
    panel.time(0x47, &[0xF7]);
    panel.update(0xFF);
    assert_eq!(names(&panel.findings()), ["stale-old-image"]);
    assert_replays(&panel);
    let error = VirtualPanel::builder(Panel::GDEW042T2).starting_picture(&picture).unwrap_err();
    assert!(error.to_string().contains("400 x 300"));
}

#[test]
fn the_noise_in_ram_follows_the_seed() {
    let ram = |seed| VirtualPanel::builder(Panel::GDEY029T94).seed(seed).build().ram(Plane::First);
    assert!(ram(1) == ram(1) && ram(1) != ram(2));
    // The first output of SplitMix64 from seed 0, as its authors publish it.
    assert_eq!(ram(0)[0][..8], 0xE220_A839_7B1D_CDAF_u64.to_le_bytes());
}

#[test]
fn a_long_run_keeps_its_trace_only_on_request() {
    let long_run = |panel: VirtualPanel| {
        (0..200).for_each(|_| panel.send(0x24, &[0; 6512]));
        panel.trace()
    };
    assert!(long_run(VirtualPanel::new(Panel::GDEY029T94)).unwrap_err().to_string().contains("keep_history"));
    assert!(long_run(VirtualPanel::builder(Panel::GDEY029T94).keep_history().build()).is_ok());
}
