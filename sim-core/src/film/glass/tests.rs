use crate::bus::Origin;
use crate::bus::{Event, Header};
use crate::film::ink::Particles;
use crate::film::ink::tests::plain_step;
use crate::simulator::Simulator;
use crate::{Ink, Panel};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const WIDTH: usize = 16;
const HEIGHT: usize = 4;

/// An SSD1681 table with three groups in use, and the two planes.
fn refresh() -> impl Strategy<Value = (Vec<u8>, [Vec<u8>; 2])> {
    let table = (vec(any::<u8>(), 60), vec(0..3_u8, 21))
        .prop_map(|(levels, timing)| [levels, timing, vec![0; 63], vec![0x22; 6]].concat());
    (table, [(); 2].map(|()| vec(any::<u8>(), WIDTH / 8 * HEIGHT)))
}

proptest! {
    #![proptest_config(Config { cases: 24, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn shared_states_agree_with_each_pixel_integrated_frame_by_frame(
        ink in proptest::sample::select(&Ink::ALL[..]),
        celsius in 0.0..40.0,
        refreshes in vec(refresh(), 1..8),
    ) {
        let file = format!("extends = 'GDEY0154D67'\nwidth = {WIDTH}\nheight = {HEIGHT}\nink = '{ink}'");
        let header = Header { ambient: Some(celsius), ..Header::default() };
        let mut simulator = Simulator::new(Panel::from_toml(&file).unwrap(), &header).unwrap();
        let mut pixels = [[1.0, 1.0, 0.0, 0.0]; WIDTH * HEIGHT];
        for (table, planes) in &refreshes {
            let window: [(u8, &[u8]); 2] = [(0x44, &[0, 1]), (0x45, &[0, 0, 3, 0])];
            let picture: [(u8, &[u8]); 5] =
                [(0x32, table), (0x24, &planes[0]), (0x26, &planes[1]), (0x22, &[0xC7]), (0x20, &[])];
            for (opcode, data) in window.into_iter().chain(picture) {
                for event in [Event::Command(opcode), Event::Data(data), Event::Wait(None)] {
                    simulator.feed(event, Origin::Unknown).unwrap();
                }
            }
            let play = &simulator.played().unwrap().play;
            for (n, pixel) in pixels.iter_mut().enumerate() {
                let bit = |plane: &[u8]| plane[n / 8] >> (7 - n % 8) & 1;
                let row = 2 * bit(&planes[1]) + bit(&planes[0]);
                for phase in &play.waveform.phases {
                    for _ in 0..phase.frames {
                        *pixel = plain_step(*pixel, play.film, phase.volts(row), phase.frame.as_secs());
                    }
                }
                pixel[2] = 0.0;
            }
        }
        let glass = simulator.glass();
        for (n, [free, stuck, _, colour]) in pixels.into_iter().enumerate() {
            let shared = glass.pixel((n % WIDTH) as u32, (n / WIDTH) as u32).unwrap().particles();
            let error = shared.distance(Particles { free, stuck, colour }, ink);
            prop_assert!(error < 0.1, "pixel {n} is off by {error}");
        }
    }
}
