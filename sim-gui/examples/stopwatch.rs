//! An embassy application: a stopwatch that Enter sets back to zero.
//! Run it with `cargo run -p epdsim-gui --example stopwatch`.

use embassy_futures::select::{Either, select};
use embassy_time::{Delay, Duration, Instant, Ticker, Timer, with_timeout};
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::text::{Alignment, Text};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_hal::digital::InputPin;
use epdsim_driver::{AsyncDisplay, AsyncWires, Full, Partial, Rotation, Wiring, panels::Gdey0213b74};
use epdsim_gui::{Key, Window};
use std::error::Error;

const TICK: Duration = Duration::from_secs(5);
const LONGEST_REFRESH: Duration = Duration::from_secs(10);

fn draw<D: DrawTarget<Color = BinaryColor>>(target: &mut D, time: Duration) -> Result<(), D::Error> {
    let text = format!("{:02}:{:02}", time.as_secs() / 60, time.as_secs() % 60);
    let style = MonoTextStyle::new(&FONT_10X20, BinaryColor::On);
    target.clear(BinaryColor::Off)?;
    Text::with_alignment(&text, Point::new(125, 66), style, Alignment::Center).draw(target)?;
    Ok(())
}

async fn press_of(button: &mut impl InputPin) {
    while !button.is_low().unwrap_or(false) {
        Timer::after_millis(20).await;
    }
}

/// The code that goes on the board. It knows nothing of the simulator.
async fn stopwatch_task(wiring: impl AsyncWires, mut reset: impl InputPin) -> Result<(), Box<dyn Error>> {
    let mut display = AsyncDisplay::new(Gdey0213b74, wiring);
    let mut frame = Gdey0213b74::frame().rotated(Rotation::Deg90);
    loop {
        let start = Instant::now();
        let mut ticker = Ticker::every(TICK);
        draw(&mut frame, Duration::from_secs(0))?;
        with_timeout(LONGEST_REFRESH, display.refresh(Full, &frame)).await??;
        while let Either::First(()) = select(ticker.next(), press_of(&mut reset)).await {
            draw(&mut frame, start.elapsed())?;
            with_timeout(LONGEST_REFRESH, display.refresh(Partial, &frame)).await??;
        }
    }
}

fn main() -> epdsim::Result<()> {
    let mut window = Window::new(epdsim::Panel::GDEY0213B74).title("Stopwatch").rotated(3);
    let reset = window.button("Back to zero", Key::Enter);
    window.run(move |panel| {
        let wiring =
            Wiring { spi: panel.spi(), dc: panel.dc(), rst: panel.rst(), busy: panel.busy(), delay: Delay };
        panel.block_on(stopwatch_task(wiring, reset))
    })
}
