//! A fault at every position of a sequence is reported as what it is, cuts no refresh short, and is recovered from.

use std::pin::pin;
use std::task::{Context, Waker};
use std::time::Duration;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_hal::spi::ErrorKind;
use epdsim::{Builder, Fault, Panel, Power, Rule, VirtualPanel};
use epdsim_driver::{
    AsyncDisplay, AsyncWires, Config, Display, Error, Frame, Mode, Pin, Spec, Wires, Wiring, panels,
};

use crate::rig::{Board, Driver, Picture, Rig, builder, for_every_panel, modes};
use crate::scene::{Palette, Scene, Stroke, rectangle};

for_every_panel!(a_stuck_busy_line_times_out);

/// What a command that lost its data looks like to the chip.
const CUT_SHORT: [Rule; 4] = [Rule::ParameterCount, Rule::SleepNotEntered, Rule::LutLength, Rule::ShortWrite];

/// Both families, with stored waveforms and tables, with and without ping-pong and a third colour.
const FAMILIES: [&str; 4] = ["GDEY0213B74", "GDEM029T94", "GDEW042T2", "GDEW029Z13"];

/// A panel cut down to 20 x 16. Each row is a transfer, so this keeps the positions few.
fn miniature(name: &str) -> (Spec, impl Fn() -> Builder) {
    let real = panels::named(name).unwrap();
    let waveform = |mode| *real.waveform(mode).unwrap();
    let spec = Spec::new(real.name(), real.chip(), 20, 16, real.ink(), waveform(Mode::Full));
    let spec = modes(real).into_iter().fold(spec, |spec, mode| spec.with_waveform(mode, waveform(mode)));

    let file = Panel::named(name).unwrap().to_toml();
    let file = file.replace(&format!("\nwidth = {}", real.size().width), "\nwidth = 20");
    let file = file.replace(&format!("\nheight = {}", real.size().height), "\nheight = 16");
    let panel = Panel::from_toml(&file).unwrap();
    (spec, move || VirtualPanel::builder(panel.clone()).spi_hz(2_000_000))
}

/// Sleeps for longer than it is asked to, as the trait allows, so that a refresh takes few polls of BUSY.
struct Oversleeping(epdsim::hal::Delay);

impl Oversleeping {
    const LEAST_NS: u32 = 200_000_000;

    fn wiring(panel: &VirtualPanel) -> impl Wires + AsyncWires + use<> {
        let delay = Self(panel.delay());
        Wiring { spi: panel.spi(), dc: panel.dc(), rst: panel.rst(), busy: panel.busy(), delay }
    }
}

impl embedded_hal::delay::DelayNs for Oversleeping {
    fn delay_ns(&mut self, ns: u32) {
        embedded_hal::delay::DelayNs::delay_ns(&mut self.0, ns.max(Self::LEAST_NS));
    }
}

impl embedded_hal_async::delay::DelayNs for Oversleeping {
    async fn delay_ns(&mut self, ns: u32) {
        embedded_hal_async::delay::DelayNs::delay_ns(&mut self.0, ns.max(Self::LEAST_NS)).await;
    }
}

/// Scenes that each add a stroke to the one before.
fn scenes() -> Vec<Scene> {
    let strokes = [(1, 1, 12, 7), (9, 5, 11, 6), (3, 3, 4, 13), (11, 9, 3, 3), (0, 14, 9, 1), (17, 0, 2, 2)];
    let strokes = strokes.into_iter().zip([1, 3, 1, 0, 1, 3]);
    let strokes: Vec<_> =
        strokes.map(|((x, y, w, h), pen)| Stroke::upright(rectangle(x, y, w, h), pen)).collect();
    (1..=strokes.len()).map(|count| Scene(strokes[..count].to_vec())).collect()
}

fn last_stroke<'a>(spec: &Spec, scene: &'a Scene, mode: Mode) -> Picture<'a> {
    Picture::new(scene, Palette::of(spec, mode)).window(scene.0.last().unwrap().area)
}

fn quickest(spec: &Spec) -> Mode {
    if spec.supports(Mode::Partial) { Mode::Partial } else { Mode::Full }
}

/// Every kind of call. The first that fails is made again, and what follows must be as if it never had.
fn run(rig: &mut Rig) -> Option<Error> {
    let (spec, scenes, mut failure) = (rig.spec, scenes(), None);
    let mut persist = |rig: &mut Rig, call: &dyn Fn(&mut dyn Driver) -> Result<(), Error>| {
        if let Err(error) = call(&mut *rig.display) {
            assert_eq!(failure.replace(error), None, "{rig}: one fault gave two errors");
            call(&mut *rig.display).unwrap();
        }
    };
    let slowest = *modes(&spec).last().unwrap();
    let order = [Mode::Full, quickest(&spec), quickest(&spec), slowest, Mode::Full, quickest(&spec)];
    for (n, (scene, mode)) in scenes.iter().zip(order).enumerate() {
        let picture = last_stroke(&spec, scene, mode);
        persist(rig, &|display| {
            display.start(mode, picture)?;
            display.is_busy()?;
            display.finish(picture)
        });
        rig.assert_shows(picture);
        match n {
            1 => {
                persist(rig, &|display| display.sleep());
                persist(rig, &|display| display.assume_shown(picture));
            }
            2 => {
                persist(rig, &|display| display.temperature_celsius().map(|celsius| assert_eq!(celsius, 25)))
            }
            4 => persist(rig, &|display| display.status().map(|status| assert!(!status.busy))),
            _ => {}
        }
    }
    persist(rig, &|display| display.sleep());
    assert_eq!(rig.panel.power(), Power::Asleep, "{rig}");
    rig.assert_clean_but_for(if failure.is_some() { &CUT_SHORT } else { &[] });
    failure
}

/// The error that each position gave, up to the first that the sequence does not reach.
fn errors_by_position(name: &str, board: Board, fault: impl Fn(u64) -> Fault) -> Vec<Error> {
    let (spec, builder) = miniature(name);
    let errors = (1..).map_while(|call| {
        let mut rig = Rig::with(&spec, board, Config::new(), builder());
        if board == Board::Blocking {
            rig.display = Box::new(Some(Display::new(spec, Oversleeping::wiring(&rig.panel))));
        }
        rig.panel.inject(fault(call));
        run(&mut rig)
    });
    errors.collect()
}

#[test]
fn a_bus_error_at_every_position() {
    for (name, board) in
        FAMILIES.into_iter().zip([Board::Blocking, Board::ThreeWire, Board::Async, Board::NoBusy])
    {
        let errors = errors_by_position(name, board, |call| Fault::SpiError { call });
        assert!(errors.len() > 150, "{name}: only {} positions", errors.len());
        assert!(errors.iter().all(|&error| error == Error::Bus(ErrorKind::Other)), "{name}: {errors:?}");
    }
}

/// A fault may come between a refresh and the soft reset that undoes its swap of the planes.
#[test]
fn a_bus_error_at_every_position_on_the_uc8253() {
    let errors = errors_by_position("GDEY037T03", Board::Blocking, |call| Fault::SpiError { call });
    assert!(errors.len() > 150, "only {} positions", errors.len());
}

#[test]
fn a_pin_error_at_every_position() {
    for name in ["GDEY0213B74", "GDEW042T2"] {
        let errors = errors_by_position(name, Board::Blocking, |call| Fault::PinError { call });
        let counts = [Pin::Dc, Pin::Rst, Pin::Busy]
            .map(|pin| errors.iter().filter(|&&it| it == Error::Pin(pin)).count());
        assert!(!counts.contains(&0) && counts.iter().sum::<usize>() == errors.len(), "{name}: {counts:?}");
    }
}

#[test]
fn a_future_dropped_at_every_poll() {
    for name in FAMILIES.into_iter().chain(["GDEY037T03"]) {
        let ((spec, builder), scenes, mut polls) = (miniature(name), scenes(), 0);
        let frames = [0, 1, 2].map(|n| {
            let mut frame = Frame::<BinaryColor, _>::new(spec, vec![0; 48]).unwrap();
            let Ok(()) = scenes[n].draw(&mut frame);
            frame
        });
        loop {
            let rig = Rig::with(&spec, Board::Async, Config::new(), builder());
            let mut display = AsyncDisplay::new(spec, Oversleeping::wiring(&rig.panel));
            let ended = {
                let mut task = pin!(async {
                    display.refresh(Mode::Full, &frames[0]).await.unwrap();
                    display.refresh(quickest(&spec), &frames[1]).await.unwrap();
                });
                (0..polls).any(|_| task.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_ready())
            };
            pollster::block_on(display.refresh(quickest(&spec), &frames[2])).unwrap();
            rig.assert_shows(Picture::new(&scenes[2], Palette::BlackWhite));
            // A future dropped during the reset pulse cuts it short. A whole one follows.
            rig.assert_clean_but_for(&[Rule::ResetTooShort]);
            if ended {
                break;
            }
            polls += 1;
        }
        assert!(polls > 15, "{name}: only {polls} polls");
    }
}

fn a_stuck_busy_line_times_out(spec: &Spec) {
    let card = Scene::test_card(spec, 0);
    let picture = Picture::new(&card, Palette::of(spec, Mode::Full));
    for board in [Board::Blocking, Board::Async] {
        let mut rig = Rig::with(spec, board, Config::new().timeout_ms(40_000), builder(spec));
        rig.display.start(Mode::Full, picture).unwrap();
        rig.panel.inject(Fault::BusyStuck);
        let started = rig.panel.elapsed();
        assert_eq!(rig.display.finish(picture), Err(Error::Timeout { waited_ms: 40_000 }), "{rig}");
        let waited = rig.panel.elapsed() - started;
        assert!(waited.abs_diff(Duration::from_secs(40)) < Duration::from_millis(50), "{rig}: {waited:?}");
        assert!(matches!(rig.display.reset(), Err(Error::Timeout { .. })), "{rig}");

        rig.panel.clear_faults();
        rig.display.reset().unwrap();
        assert_eq!(rig.panel.power(), Power::Idle, "{rig}");
        rig.show(Mode::Full, Picture { scene: &Scene::test_card(spec, 1), ..picture });
        rig.assert_clean_but_for(&[Rule::BusyStuck]);
    }
}
