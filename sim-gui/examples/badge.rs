//! A badge with a menu, worked with the arrow keys and Enter: `cargo run -p epdsim-gui --example badge`.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::text::{Baseline, Text};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use embedded_hal::{delay::DelayNs, digital::InputPin};
use epdsim_driver::{Display, Full, Partial, Rotation, Wiring, panels::Gdey0213b74};
use epdsim_gui::{Key, Window};

const ITEMS: [&str; 4] = ["Show my name", "Talks today", "Find the coffee", "Do not disturb"];

fn draw<D: DrawTarget<Color = BinaryColor>>(target: &mut D, chosen: usize) -> Result<(), D::Error> {
    target.clear(BinaryColor::Off)?;
    for (n, item) in ITEMS.into_iter().enumerate() {
        let (corner, paper) = (Point::new(4, 5 + 28 * n as i32), BinaryColor::from(n == chosen));
        target.fill_solid(&Rectangle::new(corner, Size::new(242, 28)), paper)?;
        let style = MonoTextStyle::new(&FONT_10X20, paper.invert());
        Text::with_baseline(item, corner + Point::new(8, 4), style, Baseline::Top).draw(target)?;
    }
    Ok(())
}

fn main() -> epdsim::Result<()> {
    let mut window = Window::new(epdsim::Panel::GDEY0213B74).title("Badge").rotated(3);
    let mut up = window.button("Previous", Key::Up);
    let mut down = window.button("Next", Key::Down);
    let mut clean = window.button("Clean the glass", Key::Enter);

    window.run(move |panel| {
        let (spi, dc, rst, busy, delay) = (panel.spi(), panel.dc(), panel.rst(), panel.busy(), panel.delay());
        let mut display = Display::new(Gdey0213b74, Wiring { spi, dc, rst, busy, delay });
        let (mut frame, mut chosen) = (Gdey0213b74::frame().rotated(Rotation::Deg90), 0);
        draw(&mut frame, chosen)?;
        display.refresh(Full, &frame)?;
        loop {
            let step = usize::from(down.is_low()?) + usize::from(up.is_low()?) * (ITEMS.len() - 1);
            if step > 0 {
                chosen = (chosen + step) % ITEMS.len();
                draw(&mut frame, chosen)?;
                display.refresh(Partial, &frame)?;
            } else if clean.is_low()? {
                display.refresh(Full, &frame)?;
            }
            panel.delay().delay_ms(10);
        }
    })
}
