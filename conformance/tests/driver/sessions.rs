//! What the driver promises from one call to the next: the old plane, sleep, power, and reads.

use std::time::Duration;

use embedded_hal_bus::spi::ExclusiveDevice;
use epdsim::{Fault, Panel, Power, RefreshKind, VirtualPanel};
use epdsim_driver::{Chip, Config, Display, Error, Mode, Spec, Wiring, panels};

use crate::rig::{Board, Picture, Rig, builder, for_every_panel};
use crate::scene::{Palette, Scene, Stroke, rectangle};

for_every_panel!(
    a_refresh_in_two_halves,
    temperature_and_status,
    power_stays_on_only_if_asked,
    the_fastest_bus
);

fn with_partial() -> impl Iterator<Item = &'static Spec> {
    panels::ALL.iter().copied().filter(|spec| spec.supports(Mode::Partial))
}

fn is_solomon(spec: &Spec) -> bool {
    format!("{:?}", spec.chip()).starts_with("Ssd")
}

fn sleep_keeps_ram(spec: &Spec) -> bool {
    is_solomon(spec) && spec.chip() != Chip::Ssd1677
}

fn plain(scene: &Scene) -> Picture<'_> {
    Picture::new(scene, Palette::BlackWhite)
}

/// Draws or rubs out a bar, each time somewhere else, and shows it through a window.
fn tick(rig: &mut Rig, scene: &mut Scene) -> Mode {
    let n = scene.0.len();
    let area = rectangle(3 + 7 * n as i32, 10 + 5 * n as i32, 30, 20);
    scene.0.push(Stroke::upright(area, (n + 1) % 2));
    rig.show(Mode::Partial, plain(scene).window(area))
}

#[test]
fn the_old_plane_is_right_with_ping_pong_on_and_off() {
    for spec in with_partial().filter(|spec| is_solomon(spec)) {
        let file = Panel::named(spec.name()).unwrap().to_toml();
        for (from, to) in
            [("ping_pong = true", "ping_pong = false"), ("ping_pong = false", "ping_pong = true")]
        {
            let file = file.replace(from, to);
            assert!(file.contains(to));
            let builder = VirtualPanel::builder(Panel::from_toml(&file).unwrap());
            let (mut rig, mut scene) =
                (Rig::with(spec, Board::Blocking, Config::new(), builder), Scene::default());
            assert_eq!(tick(&mut rig, &mut scene), Mode::Full, "{rig}");
            for n in 0..6 {
                assert_eq!(tick(&mut rig, &mut scene), Mode::Partial, "{rig}");
                if n % 3 == 1 && sleep_keeps_ram(spec) {
                    rig.display.sleep().unwrap();
                }
            }
            rig.assert_clean();
        }
    }
}

#[test]
fn a_chip_that_loses_its_ram_needs_its_picture_back_after_sleep() {
    for spec in with_partial().filter(|spec| !sleep_keeps_ram(spec)) {
        let (mut rig, mut scene) = (Rig::new(spec, Board::Blocking), Scene::default());
        tick(&mut rig, &mut scene);
        rig.display.sleep().unwrap();
        assert_eq!(tick(&mut rig, &mut scene), Mode::Full, "{rig}");
        rig.display.sleep().unwrap();
        rig.display.assume_shown(plain(&scene)).unwrap();
        assert_eq!(tick(&mut rig, &mut scene), Mode::Partial, "{rig}");
        rig.assert_clean();
    }
}

#[test]
fn partial_refreshes_go_on_after_the_whole_board_was_off() {
    for spec in with_partial() {
        let (mut rig, mut scene) = (Rig::new(spec, Board::Blocking), Scene::default());
        tick(&mut rig, &mut scene);
        rig.display.sleep().unwrap();
        rig.panel.power_cycle();
        let mut rig = Rig::on(rig.panel, spec, Board::Blocking, Config::new());
        rig.display.assume_shown(plain(&scene)).unwrap();
        assert_eq!(tick(&mut rig, &mut scene), Mode::Partial, "{rig}");
        rig.assert_clean();
    }
}

#[test]
fn the_reset_pulse_does_not_cut_a_waveshare_board_s_supply() {
    let (mut rig, mut scene) = (Rig::new(&panels::Gdey0213b74::SPEC, Board::Blocking), Scene::default());
    rig.panel.inject(Fault::ResetCutsSupply { after: Duration::from_millis(3) });
    tick(&mut rig, &mut scene);
    rig.display.sleep().unwrap();
    assert_eq!(tick(&mut rig, &mut scene), Mode::Partial);
    rig.assert_clean();
}

#[test]
fn a_full_refresh_is_inserted_after_n_partial_ones() {
    use RefreshKind::{Full, Partial};
    for spec in with_partial() {
        let mut rig = Rig::with(spec, Board::Blocking, Config::new().full_after(2), builder(spec));
        let mut scene = Scene::default();
        (0..7).for_each(|_| _ = tick(&mut rig, &mut scene));
        let kinds: Vec<_> = rig.panel.refreshes().iter().map(|refresh| refresh.kind()).collect();
        assert_eq!(kinds, [Full, Partial, Partial, Full, Partial, Partial, Full], "{rig}");
        rig.assert_clean();
    }
}

#[test]
fn finishing_with_another_picture_makes_the_next_refresh_full() {
    for spec in with_partial() {
        let (mut rig, cards) =
            (Rig::new(spec, Board::Blocking), [0, 1, 2].map(|n| Scene::test_card(spec, n)));
        rig.show(Mode::Full, plain(&cards[0]));
        rig.display.start(Mode::Partial, plain(&cards[1])).unwrap();
        rig.display.finish(plain(&cards[2])).unwrap();
        assert_eq!(rig.show(Mode::Partial, plain(&cards[2])), Mode::Full, "{rig}");
        rig.assert_clean();
    }
}

fn a_refresh_in_two_halves(spec: &Spec) {
    let (mut rig, card) = (Rig::new(spec, Board::Async), Scene::test_card(spec, 0));
    rig.display.start(Mode::Full, plain(&card)).unwrap();
    assert_eq!(rig.panel.power(), Power::Refreshing, "{rig}");
    let mut other_jobs = 0;
    while rig.display.is_busy().unwrap() {
        rig.panel.advance(Duration::from_millis(100));
        other_jobs += 1;
    }
    assert!(other_jobs > 10, "{rig}");
    rig.display.finish(plain(&card)).unwrap();
    assert_eq!(rig.panel.power(), Power::Idle, "{rig}");
    rig.assert_shows(plain(&card));
    rig.assert_clean();
}

fn temperature_and_status(spec: &Spec) {
    for board in Board::ALL {
        let mut rig = Rig::new(spec, board);
        for celsius in [-7, 0, 31] {
            rig.panel.set_ambient(celsius.into());
            let wanted = if spec.chip() == Chip::Ssd1675a { Err(Error::NoSensor) } else { Ok(celsius) };
            assert_eq!(rig.display.temperature_celsius(), wanted, "{rig}");
        }
        assert!(!rig.display.status().unwrap().busy, "{rig}");
        rig.display.start(Mode::Full, plain(&Scene::default())).unwrap();
        assert!(rig.display.status().unwrap().busy, "{rig}");
        rig.display.sleep().unwrap();
        rig.assert_clean();
    }
}

fn power_stays_on_only_if_asked(spec: &Spec) {
    let mut rig = Rig::with(spec, Board::Blocking, Config::new().keep_power_on(), builder(spec));
    rig.show(Mode::Full, plain(&Scene::test_card(spec, 0)));
    assert_eq!(rig.panel.power(), Power::HighVoltage, "{rig}");
    rig.display.power_off().unwrap();
    assert_eq!(rig.panel.power(), Power::Idle, "{rig}");
    rig.panel.advance(Duration::from_secs(600));
    rig.assert_clean();
}

/// The rate that the driver's documentation allows, through a bus and a chip select pin as most HALs give them.
fn the_fastest_bus(spec: &Spec) {
    let hz = if spec.chip() == Chip::Uc8253 { 5_800_000 } else { 10_000_000 };
    let builder = builder(spec).spi_hz(hz).write_returns_early();
    let mut rig = Rig::with(spec, Board::Blocking, Config::new(), builder);
    let panel = &rig.panel;
    let spi = ExclusiveDevice::new(panel.spi_bus(), panel.cs(), panel.delay()).unwrap();
    let wiring = Wiring { spi, dc: panel.dc(), rst: panel.rst(), busy: panel.busy(), delay: panel.delay() };
    rig.display = Box::new(Some(Display::new(*spec, wiring)));
    rig.show(Mode::Full, plain(&Scene::test_card(spec, 0)));
    rig.assert_clean();
}
