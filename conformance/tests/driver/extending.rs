//! A panel and a waveform that neither crate knows, described from outside both.

use embedded_graphics::pixelcolor::BinaryColor;
use epdsim::{RefreshKind, VirtualPanel};
use epdsim_driver::{
    Chip, Config, Display, Frame, Full, Ink, Mode, Panel, Partial, Spec, Supports, Waveform, panels,
};

use crate::rig::{Board, Picture, Rig, wiring};
use crate::scene::{Palette, Scene};

/// Glass that takes all 176 of the SSD1680's sources, and so starts at S0.
struct Gdey027t91;

impl Panel for Gdey027t91 {
    fn spec(&self) -> &Spec {
        const SPEC: Spec =
            Spec::new("GDEY027T91", Chip::Ssd1680, 176, 264, Ink::BlackWhite, Waveform::built_in(9000))
                .with_waveform(Mode::Partial, Waveform::built_in(2000));
        &SPEC
    }
}

impl Supports<Full> for Gdey027t91 {}
impl Supports<Partial> for Gdey027t91 {}

#[test]
fn a_panel_of_one_s_own() {
    let file = "name = 'GDEY027T91'\nchip = 'SSD1680'\nwidth = 176\nheight = 264\n\
                [stand_in]\nfull_ms = 3000\npartial_ms = 400\n";
    let (spec, panel) = (Gdey027t91.spec(), VirtualPanel::new(epdsim::Panel::from_toml(file).unwrap()));
    let mut display = Display::new(Gdey027t91, wiring(&panel));
    let rig = Rig::on(panel, spec, Board::Blocking, Config::new());
    for (number, mode) in [Mode::Full, Mode::Partial].into_iter().enumerate() {
        let (card, buffer) = (Scene::test_card(spec, number), vec![0; 22 * 264]);
        let mut frame = Frame::<BinaryColor, _>::new(Gdey027t91, buffer).unwrap();
        let Ok(()) = card.draw(&mut frame);
        assert_eq!(display.refresh(Partial, &frame), Ok(mode));
        rig.assert_shows(Picture::new(&card, Palette::BlackWhite));
    }
    rig.assert_clean();
}

/// A table made up for this test, and not for real glass: 30 frames at 100 Hz for the pixels that change.
#[test]
fn a_waveform_of_one_s_own() {
    const IDLE: &[u8] = &[0x00, 30, 0, 0, 0, 1];
    const PARTIAL: Waveform = Waveform::table(
        400,
        &[
            (0x30, &[0x3A]),
            (0x20, IDLE),
            (0x21, IDLE),
            (0x22, &[0x80, 30, 0, 0, 0, 1]),
            (0x23, &[0x40, 30, 0, 0, 0, 1]),
            (0x24, IDLE),
        ],
    );
    let spec = panels::Badger2040::SPEC.with_waveform(Mode::Partial, PARTIAL);
    let mut rig = Rig::new(&spec, Board::NoBusy);
    for (number, mode) in [Mode::Fast, Mode::Partial].into_iter().enumerate() {
        assert_eq!(rig.show(mode, Picture::new(&Scene::test_card(&spec, number), Palette::BlackWhite)), mode);
    }
    let refresh = rig.panel.refreshes()[1];
    // The chip adds two frames at 0 V.
    assert_eq!((refresh.kind(), refresh.busy().as_millis()), (RefreshKind::Partial, 320));
    rig.assert_clean();
}
