//! A display on a virtual panel, with one face for every flavour, wiring and kind of picture.

use std::time::Duration;

use embedded_graphics::pixelcolor::{BinaryColor, Gray2};
use embedded_graphics::primitives::Rectangle;
use epdsim::{Builder, Panel, Rule, Severity, VirtualPanel};
use epdsim_driver::{
    AsyncDisplay, AsyncWires, Config, Display, Error, Frame, Mode, NoBusy, Paged, Rotation, Spec, Status,
    ThreeWire, TriColor, Wires, Wiring,
};

use crate::scene::{Palette, Scene};

/// What the datasheets of two panels ask between refreshes. The driver leaves it to the application.
const RESTS: [(&str, Duration); 2] =
    [("GDEW0371W7", Duration::from_secs(180)), ("GDEW042C37", Duration::from_secs(180))];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Board {
    Blocking,
    Async,
    ThreeWire,
    NoBusy,
}

impl Board {
    pub const ALL: [Self; 4] = [Self::Blocking, Self::Async, Self::ThreeWire, Self::NoBusy];
}

/// A scene, and the way in which it is handed to the driver.
#[derive(Clone, Copy)]
pub struct Picture<'a> {
    pub scene: &'a Scene,
    pub palette: Palette,
    pub window: Option<(Rotation, Rectangle)>,
    /// Draws page by page in a buffer of this many bytes.
    pub page_bytes: Option<usize>,
}

impl<'a> Picture<'a> {
    pub fn new(scene: &'a Scene, palette: Palette) -> Self {
        Self { scene, palette, window: None, page_bytes: None }
    }

    pub fn window(self, area: Rectangle) -> Self {
        Self { window: Some((Rotation::Deg0, area)), ..self }
    }
}

/// The methods of `Display` and `AsyncDisplay`.
pub trait Driver {
    fn refresh(&mut self, mode: Mode, picture: Picture) -> Result<Mode, Error>;
    fn start(&mut self, mode: Mode, picture: Picture) -> Result<Mode, Error>;
    fn finish(&mut self, picture: Picture) -> Result<(), Error>;
    fn assume_shown(&mut self, picture: Picture) -> Result<(), Error>;
    fn is_busy(&mut self) -> Result<bool, Error>;
    fn reset(&mut self) -> Result<(), Error>;
    fn power_off(&mut self) -> Result<(), Error>;
    /// Sleeps and wakes. The controller stays asleep until the next call.
    fn sleep(&mut self) -> Result<(), Error>;
    fn temperature_celsius(&mut self) -> Result<i8, Error>;
    fn status(&mut self) -> Result<Status, Error>;
}

/// Evaluates `$call` with `$it` bound to the driver's own form of a [`Picture`].
macro_rules! with_picture {
    ($spec:expr, $picture:expr, |$it:ident| $call:expr) => {
        match $picture.palette {
            Palette::BlackWhite => with_picture!(BinaryColor, $spec, $picture, |$it| $call),
            Palette::Greys => with_picture!(Gray2, $spec, $picture, |$it| $call),
            Palette::ThreeColors => with_picture!(TriColor, $spec, $picture, |$it| $call),
        }
    };
    ($color:ident, $spec:expr, $picture:expr, |$it:ident| $call:expr) => {{
        let (spec, Picture { scene, window, page_bytes, .. }) = ($spec, $picture);
        let rotation = window.map_or(Rotation::Deg0, |window| window.0);
        if let Some(bytes) = page_bytes {
            let mut paged =
                Paged::new(spec, vec![0; bytes], |page| scene.draw::<$color>(page))?.rotated(rotation);
            let $it = paged.window(window.map_or(Rectangle::new(Default::default(), spec.size()), |it| it.1));
            $call
        } else {
            let mut frame = Frame::new(spec, vec![0; spec.frame_bytes::<$color>()])?;
            let Ok(()) = scene.draw::<$color>(&mut frame);
            frame.set_rotation(rotation);
            if let Some((_, area)) = window {
                let $it = frame.window(area);
                $call
            } else {
                let $it = &frame;
                $call
            }
        }
    }};
}

macro_rules! driver {
    ($display:ident, $wires:ident, $run:path) => {
        impl<W: $wires> Driver for Option<$display<Spec, W>> {
            fn refresh(&mut self, mode: Mode, picture: Picture) -> Result<Mode, Error> {
                let display = self.as_mut().unwrap();
                with_picture!(*display.spec(), picture, |it| $run(display.refresh(mode, it)))
            }

            fn start(&mut self, mode: Mode, picture: Picture) -> Result<Mode, Error> {
                let display = self.as_mut().unwrap();
                with_picture!(*display.spec(), picture, |it| $run(display.start(mode, it)))
            }

            fn finish(&mut self, picture: Picture) -> Result<(), Error> {
                let display = self.as_mut().unwrap();
                with_picture!(*display.spec(), picture, |it| $run(display.finish(it)))
            }

            fn assume_shown(&mut self, picture: Picture) -> Result<(), Error> {
                let display = self.as_mut().unwrap();
                with_picture!(*display.spec(), picture, |it| $run(display.assume_shown(it)))
            }

            fn is_busy(&mut self) -> Result<bool, Error> {
                self.as_mut().unwrap().is_busy()
            }

            fn reset(&mut self) -> Result<(), Error> {
                $run(self.as_mut().unwrap().reset())
            }

            fn power_off(&mut self) -> Result<(), Error> {
                $run(self.as_mut().unwrap().power_off())
            }

            fn sleep(&mut self) -> Result<(), Error> {
                let (display, result) = match $run(self.take().unwrap().sleep()) {
                    Ok(sleeping) => (sleeping.wake(), Ok(())),
                    Err(failure) => (failure.display, Err(failure.error)),
                };
                *self = Some(display);
                result
            }

            fn temperature_celsius(&mut self) -> Result<i8, Error> {
                $run(self.as_mut().unwrap().temperature_celsius())
            }

            fn status(&mut self) -> Result<Status, Error> {
                $run(self.as_mut().unwrap().status())
            }
        }
    };
}

driver!(Display, Wires, std::convert::identity);
driver!(AsyncDisplay, AsyncWires, pollster::block_on);

/// All five parts of a panel, as a 4-wire board has them.
pub fn wiring(panel: &VirtualPanel) -> impl Wires + AsyncWires + use<> {
    Wiring { spi: panel.spi(), dc: panel.dc(), rst: panel.rst(), busy: panel.busy(), delay: panel.delay() }
}

/// The simulator's panel of the same name, on a bus slow enough to read.
pub fn builder(spec: &Spec) -> Builder {
    VirtualPanel::builder(Panel::named(spec.name()).unwrap()).spi_hz(2_000_000)
}

pub struct Rig {
    pub spec: Spec,
    pub panel: VirtualPanel,
    pub display: Box<dyn Driver>,
    board: Board,
}

impl Rig {
    pub fn new(spec: &Spec, board: Board) -> Self {
        Self::with(spec, board, Config::new(), builder(spec))
    }

    pub fn with(spec: &Spec, board: Board, config: Config, builder: Builder) -> Self {
        let panel = if board == Board::ThreeWire { builder.three_wire() } else { builder }.build();
        Self::on(panel, spec, board, config)
    }

    /// A new display on a panel that may have been used, as after a restart of the host.
    pub fn on(panel: VirtualPanel, &spec: &Spec, board: Board, config: Config) -> Self {
        let (spi, dc, rst, busy, delay) = (panel.spi(), panel.dc(), panel.rst(), panel.busy(), panel.delay());
        fn blocking(spec: Spec, config: Config, wiring: impl Wires + 'static) -> Box<dyn Driver> {
            Box::new(Some(Display::new(spec, wiring).with_config(config)))
        }
        let display = match board {
            Board::Blocking => blocking(spec, config, wiring(&panel)),
            Board::Async => Box::new(Some(AsyncDisplay::new(spec, wiring(&panel)).with_config(config))),
            Board::ThreeWire => blocking(spec, config, Wiring { spi, dc: ThreeWire, rst, busy, delay }),
            Board::NoBusy => blocking(spec, config, Wiring { spi, dc, rst, busy: NoBusy, delay }),
        };
        Self { spec, panel, display, board }
    }

    pub fn needs_rest(&self) -> Option<Duration> {
        RESTS.iter().find(|rest| rest.0 == self.spec.name()).map(|rest| rest.1)
    }

    /// Waits, with the power off, for as long as the panel's datasheet asks between refreshes.
    pub fn rest(&mut self) {
        if let Some(rest) = self.needs_rest() {
            self.display.power_off().unwrap();
            self.panel.advance(rest);
        }
    }

    /// Refreshes, and checks the glass. Returns the mode that was used.
    #[track_caller]
    pub fn show(&mut self, mode: Mode, picture: Picture) -> Mode {
        self.rest();
        let used =
            self.display.refresh(mode, picture).unwrap_or_else(|error| panic!("{self}, {mode}: {error}"));
        assert!(!self.panel.is_busy(), "{self}: the {used} refresh is still running");
        self.assert_shows(picture);
        used
    }

    #[track_caller]
    pub fn assert_shows(&self, picture: Picture) {
        let (glass, size) = (self.panel.frame(), self.spec.size());
        assert_eq!((glass.width(), glass.height()), (size.width, size.height), "{self}");
        for (n, wanted) in (0..).zip(picture.scene.expected(&self.spec, picture.palette)) {
            let (x, y) = (n % size.width, n / size.width);
            let shown = glass.shade(x, y);
            assert!(
                shown == wanted,
                "{self}: pixel {x}, {y} is {shown}, not {wanted}\n{}",
                self.complaints(&[])
            );
        }
    }

    fn complaints(&self, expected: &[Rule]) -> String {
        // With no BUSY wire, a wait that covers a colour refresh in the cold idles for a minute in a warm room.
        // The UC8176 cannot switch itself off meanwhile.
        let must_idle = self.board == Board::NoBusy && self.spec.name() == "GDEW042C37";
        let findings = self.panel.findings().into_iter();
        let findings = findings.filter(|finding| !(must_idle && finding.rule() == Rule::LeftPowered));
        let findings = findings
            .filter(|finding| finding.severity() >= Severity::Warning && !expected.contains(&finding.rule()));
        findings.map(|finding| format!("{finding}\n")).collect()
    }

    /// No error and no warning so far, apart from these.
    #[track_caller]
    pub fn assert_clean_but_for(&self, expected: &[Rule]) {
        let complaints = self.complaints(expected);
        assert!(complaints.is_empty(), "{self}\n{complaints}");
    }

    #[track_caller]
    pub fn assert_clean(&self) {
        self.assert_clean_but_for(&[]);
    }
}

impl std::fmt::Display for Rig {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} on a {:?} board at {:?}", self.spec.name(), self.board, self.panel.elapsed())
    }
}

pub fn modes(spec: &Spec) -> Vec<Mode> {
    Mode::ALL.iter().copied().filter(|&mode| spec.supports(mode)).collect()
}

/// Makes a test for each built-in panel from a function that takes its `Spec`.
macro_rules! for_every_panel {
    ($($test:ident),*) => {$(
        for_every_panel!($test: badger2040 depg0213bn gdeh0213b72 gdeh0213b73 gdem0154z91 gdem029t94 gdew029t5d
            gdew029z13 gdew0371w7 gdew042c37 gdew042t2 gdey0154d67 gdey0213b74 gdey0213z98 gdey029t94
            gdeq0426t82 gdey037t03 gdey042t81 gdey042z98 gdey075t7 gdey075z08);
    )*};
    ($test:ident: $($panel:ident)*) => {
        mod $test {
            const _: () = assert!([$(stringify!($panel)),*].len() == epdsim_driver::panels::ALL.len());
            $(
                #[test]
                fn $panel() {
                    super::$test(epdsim_driver::panels::named(stringify!($panel)).unwrap());
                }
            )*
        }
    };
}

pub(crate) use for_every_panel;
