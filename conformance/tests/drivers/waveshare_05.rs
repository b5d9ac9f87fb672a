//! epd-waveshare 0.5.0: embedded-hal 0.2, its own chip select, and a bare spin on BUSY.

use crate::support::*;
use epd_waveshare_05::color::{Black, White};
use epd_waveshare_05::graphics::VarDisplay;
use epd_waveshare_05::prelude::*;
use epd_waveshare_05::{epd2in9_v2, epd2in9bc, epd2in13_v2, epd4in2};
use epdsim::hal::{Busy, Delay, Pin, SpiBus};
use epdsim::kit::{Kit, Picture, Scenario};
use epdsim::{Panel, Rule, Shade, VirtualPanel};

type Epd2in13 = epd2in13_v2::Epd2in13<SpiBus, Pin, Busy, Pin, Pin, Delay>;
type Epd2in9 = epd2in9_v2::Epd2in9<SpiBus, Pin, Busy, Pin, Pin, Delay>;
type Epd2in9bc = epd2in9bc::Epd2in9bc<SpiBus, Pin, Busy, Pin, Pin, Delay>;
type Epd4in2 = epd4in2::Epd4in2<SpiBus, Pin, Busy, Pin, Pin, Delay>;

/// The driver, its bus, its delay, and the black and red planes that were drawn.
type Rig<E> = (E, SpiBus, Delay, [Vec<u8>; 2]);

trait Epd: WaveshareDisplay<SpiBus, Pin, Busy, Pin, Pin, Delay> + 'static {}
impl<E: WaveshareDisplay<SpiBus, Pin, Busy, Pin, Pin, Delay> + 'static> Epd for E {}

fn init<E: Epd>(panel: &VirtualPanel) -> Rig<E> {
    let (mut spi, mut delay) = (panel.spi_bus(), panel.delay());
    let epd = E::new(&mut spi, panel.cs(), panel.busy(), panel.dc(), panel.rst(), &mut delay).unwrap();
    (epd, spi, delay, Default::default())
}

fn draw<E: Epd>((epd, _, _, planes): &mut Rig<E>, picture: &Picture) {
    for (plane, ink) in planes.iter_mut().zip([Shade::Black, Shade::Red]) {
        *plane = vec![0xFF; (epd.width().div_ceil(8) * epd.height()) as usize];
        // This `VarDisplay` takes only whole bytes.
        let mut canvas = VarDisplay::new(epd.width().next_multiple_of(8), epd.height(), plane);
        paint_07(&mut canvas, picture, only(ink, Black, White));
    }
}

fn refresh<E: Epd>((epd, spi, delay, [black, _]): &mut Rig<E>) {
    epd.update_and_display_frame(spi, black, delay).unwrap();
}

fn kit<E: Epd>(panel: Panel, refresh: fn(&mut Rig<E>)) -> Kit<'static, Rig<E>> {
    Kit::new(panel, init, draw, refresh).sleep(|(epd, spi, delay, _)| epd.sleep(spi, delay).unwrap())
}

fn with_table(rig: &mut Rig<Epd2in13>, table: RefreshLut) {
    rig.0.set_refresh(&mut rig.1, &mut rig.2, table).unwrap();
    refresh(rig);
}

#[test]
fn epd2in13_quick() {
    let kit = kit(Panel::GDEH0213B72, |rig| with_table(rig, RefreshLut::Full));
    let kit = kit.partial(|rig, _| with_table(rig, RefreshLut::Quick));
    assert_listed("epd-waveshare 0.5 `epd2in13_v2`, quick", &kit.run());
}

/// The module's datasheet describes the GDEH0213B73, whose tables have 100 bytes.
#[test]
fn epd2in13_draws_nothing_on_the_chip_of_its_datasheet() {
    let report = kit(Panel::GDEH0213B73, refresh::<Epd2in13>).run();
    let panel = failure(&report, Scenario::Orientation, "the glass did not change");
    assert!(finding(panel, Rule::NoWaveform).help().contains("GDEH0213B72"));
}

#[test]
fn epd2in9_quick() {
    let kit = kit(Panel::GDEM029T94, |(epd, spi, delay, [black, _]): &mut Rig<Epd2in9>| {
        epd.update_old_frame(spi, black, delay).unwrap();
        epd.display_frame(spi, delay).unwrap();
    });
    let kit = kit.partial(|(epd, spi, delay, [black, _]), _| {
        epd.update_and_display_new_frame(spi, black, delay).unwrap()
    });
    assert_listed("epd-waveshare 0.5 `epd2in9_v2`, quick", &kit.run());
}

#[test]
fn epd2in9bc() {
    let kit = kit(Panel::GDEW029Z13, |(epd, spi, delay, [black, red]): &mut Rig<Epd2in9bc>| {
        epd.update_color_frame(spi, black, red).unwrap();
        epd.display_frame(spi, delay).unwrap();
    });
    assert_listed("epd-waveshare 0.5 `epd2in9bc`", &kit.run());
}

#[test]
fn epd4in2() {
    assert_listed("epd-waveshare 0.5 `epd4in2`", &kit(Panel::GDEW042T2, refresh::<Epd4in2>).run());
}
