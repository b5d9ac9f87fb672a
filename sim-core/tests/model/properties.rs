//! Properties over random traffic.

use crate::support::{Host, assert_replays, names, seeded};
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::{Operation, SpiDevice};
use epdsim::internal::chip::{Chip, Role, Takes};
use epdsim::internal::film::MAX_STATES;
use epdsim::{Panel, Plane, Rule, VirtualPanel};
use proptest::collection::vec;
use proptest::prelude::*;
use std::time::Duration;

/// One thing that a host does.
#[derive(Clone, Debug)]
pub enum Action {
    Send(u8, Vec<u8>),
    Delay(Duration),
    Reset,
}

/// A panel of each chip.
pub fn any_panel() -> impl Strategy<Value = Panel> {
    let on = |chip: &str| Panel::all().find(|panel| panel.chip() == chip).unwrap();
    proptest::sample::select(Chip::all().map(|chip| on(chip.name)).collect::<Vec<_>>())
}

/// Mostly the chip's own commands with bytes of any value and number, and often a refresh.
pub fn traffic(panel: &Panel) -> impl Strategy<Value = Vec<Action>> + use<> {
    let chip = panel.profile().chip;
    let opcodes: Vec<u8> = chip.commands().map(|command| command.opcode).collect();
    let send = |opcode, data: &[u8]| Action::Send(opcode, data.into());
    let refresh = if chip.has(Role::UpdateSequence) {
        [send(0x22, &[0xF7]), send(0x20, &[])]
    } else {
        [send(0x04, &[]), send(0x12, &[])]
    };
    let data = || prop_oneof![4 => vec(any::<u8>(), 0..5), 1 => vec(any::<u8>(), 5..170)];
    let step = prop_oneof![
        20 => (proptest::sample::select(opcodes), data()).prop_map(|(opcode, data)| vec![Action::Send(opcode, data)]),
        2 => (any::<u8>(), data()).prop_map(|(opcode, data)| vec![Action::Send(opcode, data)]),
        6 => (0..36_u32).prop_map(|bits| vec![Action::Delay(Duration::from_nanos(1 << bits))]),
        2 => Just([&refresh[..], &[Action::Delay(Duration::from_secs(20))]].concat()),
        1 => Just(vec![Action::Reset]),
    ];
    vec(step, 1..40).prop_map(|steps| steps.concat())
}

pub fn panel_and_traffic() -> impl Strategy<Value = (Panel, Vec<Action>)> {
    any_panel().prop_flat_map(|panel| (Just(panel.clone()), traffic(&panel)))
}

pub fn perform(panel: &VirtualPanel, actions: &[Action], mut send: impl FnMut(u8, &[u8])) {
    for action in actions {
        match action {
            Action::Send(opcode, data) => send(*opcode, data),
            Action::Delay(time) => panel.advance(*time),
            Action::Reset => panel.reset(),
        }
    }
}

/// Both planes and the glass.
pub fn outcome(panel: &VirtualPanel) -> impl PartialEq + use<> {
    (panel.ram(Plane::First), panel.ram(Plane::Second), panel.frame())
}

/// The addresses from `start` to `end`, whichever is the greater.
fn walk(start: usize, end: usize) -> Vec<usize> {
    if start <= end { (start..=end).collect() } else { (end..=start).rev().collect() }
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn the_address_counter_walks_its_window_in_every_entry_mode(
        xs in [0..22_usize, 0..22],
        ys in [250..270_usize, 250..270],
        skipped in 0..400_usize,
        data in vec(any::<u8>(), 1..500),
    ) {
        for mode in 0..8_u8 {
            let ends = |[a, b]: [usize; 2], up| if up { (a.min(b), a.max(b)) } else { (a.max(b), a.min(b)) };
            let ((x0, x1), (y0, y1)) = (ends(xs, mode & 1 != 0), ends(ys, mode & 2 != 0));
            let order: Vec<_> = if mode & 4 == 0 {
                walk(y0, y1).into_iter().flat_map(|y| walk(x0, x1).into_iter().map(move |x| (x, y))).collect()
            } else {
                walk(x0, x1).into_iter().flat_map(|x| walk(y0, y1).into_iter().map(move |y| (x, y))).collect()
            };
            let panel = VirtualPanel::new(Panel::GDEY029T94);
            let mut expected = panel.ram(Plane::First);
            for (&(x, y), byte) in order.iter().cycle().skip(skipped).zip(&data) {
                expected[y][x] = if mode & 1 != 0 { *byte } else { byte.reverse_bits() };
            }
            let (line, first) = (|y: usize| (y as u16).to_le_bytes(), order[skipped % order.len()]);
            panel.send(0x11, &[mode]);
            panel.send(0x44, &[x0 as u8, x1 as u8]);
            panel.send(0x45, &[line(y0), line(y1)].concat());
            panel.send(0x4E, &[first.0 as u8]);
            panel.send(0x4F, &line(first.1));
            panel.send(0x24, &data);
            prop_assert!(panel.ram(Plane::First) == expected, "mode {mode}");
        }
    }

    #[test]
    fn splitting_the_byte_stream_changes_nothing((model, actions) in panel_and_traffic(), piece in 1..9_usize) {
        let (whole, split) = (VirtualPanel::new(model.clone()), VirtualPanel::new(model));
        perform(&whole, &actions, |opcode, data| whole.send(opcode, data));
        perform(&split, &actions, |opcode, data| {
            split.send(opcode, &[]);
            let takes = split.panel().profile().chip.command(opcode).map(|command| command.takes);
            // Chip select rising ends a Solomon read, so a reply stays in one transaction.
            if matches!(takes, Some(Takes::Reply(_))) {
                let mut pieces: Vec<_> = data.chunks(piece).map(Operation::Write).collect();
                return split.spi().transaction(&mut pieces).unwrap();
            }
            data.chunks(piece).for_each(|piece| split.spi().write(piece).unwrap());
        });
        prop_assert!(outcome(&whole) == outcome(&split));
        prop_assert_eq!((whole.elapsed(), names(&whole.findings())), (split.elapsed(), names(&split.findings())));
    }

    #[test]
    fn any_traffic_replays_from_its_recording((model, actions) in panel_and_traffic()) {
        let panel = VirtualPanel::new(model);
        perform(&panel, &actions, |opcode, data| panel.send(opcode, data));
        assert_replays(&panel);
    }

    #[test]
    fn arbitrary_bytes_resets_and_delays_leave_the_state_bounded(
        model in any_panel(),
        words in vec((0..40_u8, any::<u8>()), 0..2000),
    ) {
        let panel = VirtualPanel::new(model);
        let (mut spi, mut dc, mut rst) = (panel.spi(), panel.dc(), panel.rst());
        for (kind, byte) in words {
            match kind {
                0 => rst.set_state((byte > 20).into()).unwrap(),
                1..4 => panel.advance(Duration::from_nanos(1 << (byte % 40))),
                _ => {
                    dc.set_state((kind > 15).into()).unwrap();
                    spi.write(&[byte]).unwrap();
                }
            }
        }
        prop_assert!(panel.inspect(|simulator| simulator.settled_glass().states.len()) <= MAX_STATES);
        // A finding is kept for each rule, and at most for each value of a byte within three of them.
        prop_assert!(panel.findings().len() <= Rule::all().count() + 3 * 256);
        prop_assert!(panel.energy_mj().is_finite());
    }
}
