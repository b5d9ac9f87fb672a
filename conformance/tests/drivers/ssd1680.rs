//! ssd1680 0.2.0: a blocking `SpiDevice`, and a canvas for each plane.

use crate::support::*;
use epdsim::hal::{Busy, Pin, Spi};
use epdsim::kit::Kit;
use epdsim::{Fault, Frame, Panel, Rule, Shade, VirtualPanel};
use ssd1680::prelude::*;

type Driver = Ssd1680<Spi, Busy, Pin, Pin>;

fn driver(panel: &VirtualPanel) -> Driver {
    Ssd1680::new(panel.spi(), panel.busy(), panel.dc(), panel.rst(), &mut panel.delay()).unwrap()
}

fn write(epd: &mut Driver, picture: &impl Source, rotation: DisplayRotation) {
    let (mut black, mut red) = (Display2in13::bw(), Display2in13::red());
    black.set_rotation(rotation);
    red.set_rotation(rotation);
    paint(&mut black, picture, on_is(Shade::White));
    paint(&mut red, picture, on_is(Shade::Red));
    epd.update_bw_frame(black.buffer()).unwrap();
    epd.update_red_frame(red.buffer()).unwrap();
}

#[test]
fn a_first_test() -> Result<(), Box<dyn std::error::Error>> {
    let folder = tempfile::tempdir()?;
    let file = folder.path().join("glass.png");
    let picture = scene(122, 250, "ssd1680", Shade::Red);

    let panel = epdsim::VirtualPanel::named("GDEY0213Z98")?;
    let mut delay = panel.delay();
    let mut epd =
        ssd1680::driver::Ssd1680::new(panel.spi(), panel.busy(), panel.dc(), panel.rst(), &mut delay)
            .unwrap();
    write(&mut epd, &picture, DisplayRotation::Rotate0);
    epd.display_frame(&mut delay).unwrap();
    panel.frame().save_png(&file)?;
    panel.assert_no_errors();

    panel.frame().assert_shows(&picture);
    assert_eq!(Frame::load_png(&file)?.to_rgb(), panel.frame().to_rgb());
    Ok(())
}

#[test]
fn scenarios() {
    let kit = Kit::new(
        Panel::GDEY0213Z98,
        |panel| (driver(panel), panel.delay()),
        |(epd, _), picture| write(epd, picture, DisplayRotation::Rotate90),
        |(epd, delay)| epd.display_frame(delay).unwrap(),
    );
    assert_listed("ssd1680", &kit.rotated(1).run());
}

/// 122 / 8 x 250 is 3750 bytes, in a window of 16 x 250: 234 lines and 6 bytes.
#[test]
fn clearing_stops_16_lines_short() {
    let panel = VirtualPanel::new(Panel::GDEY0213Z98);
    let mut epd = driver(&panel);
    write(&mut epd, &Frame::from_shades(122, 250, |_, _| Shade::Red), DisplayRotation::Rotate0);
    epd.clear_bw_frame().unwrap();
    epd.clear_red_frame().unwrap();
    epd.display_frame(&mut panel.delay()).unwrap();
    let left = |x, y| if (y, x) < (234, 48) { Shade::White } else { Shade::Red };
    panel.frame().assert_shows(&Frame::from_shades(122, 250, left));
    assert_eq!(commands_breaking(&panel, Rule::ShortWrite)[0], 0x24);
}

#[test]
fn clearing_after_power_on_leaves_noise() {
    let panel = VirtualPanel::new(Panel::GDEY0213Z98);
    let mut epd = driver(&panel);
    epd.clear_bw_frame().unwrap();
    epd.clear_red_frame().unwrap();
    epd.display_frame(&mut panel.delay()).unwrap();
    let noise = finding(&panel, Rule::UninitialisedRam);
    assert!(noise.effect().contains("y 234 to 249"), "{noise}");
    assert!(noise.location().unwrap().file().ends_with("interface.rs"));
}

#[test]
fn a_stuck_busy_line_stops_the_test_instead_of_hanging_it() {
    let panel = VirtualPanel::new(Panel::GDEY0213Z98);
    panel.inject(Fault::BusyStuck);
    hang(|| driver(&panel));
}

#[test]
fn an_ultrachip_panel_is_told_apart() {
    let panel = VirtualPanel::new(Panel::GDEW029Z13);
    let message = hang(|| driver(&panel).display_frame(&mut panel.delay()));
    assert!(message.contains("other chip family"), "{message}");
}
