//! A whole embassy application on a virtual panel: a task that fills a bar by one step a minute.
//!
//! Run it with `cargo run --example embassy`, and test it with `cargo test --example embassy`.

use embassy_time::{Delay, Duration, with_timeout};
use epdsim::{Panel, VirtualPanel};
use epdsim_driver::Wiring;

/// The code that goes on the board. It knows nothing of the simulator.
mod firmware {
    use embassy_time::{Duration, Ticker, with_timeout};
    use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
    use epdsim_driver::{AsyncDisplay, AsyncWires, Error, Full, Partial, panels::Gdey0213b74};

    const STEP: Size = Size::new(100, 20);
    const LONGEST_UPDATE: Duration = Duration::from_secs(5);

    /// Why the task has ended.
    #[derive(Debug, PartialEq)]
    pub enum Failure {
        Display(Error),
        TimedOut,
    }

    /// On a board, an `#[embassy_executor::task]` awaits this with the real SPI device and pins.
    pub async fn display_task(wiring: impl AsyncWires) -> Failure {
        let mut display = AsyncDisplay::new(Gdey0213b74, wiring);
        let mut frame = Gdey0213b74::frame();
        let mut ticker = Ticker::every(Duration::from_secs(60));
        let mut step = 0;
        loop {
            if step == 0 {
                let Ok(()) = frame.clear(BinaryColor::Off);
            }
            let corner = Point::new(11, 5 + 24 * step);
            let Ok(()) = frame.fill_solid(&Rectangle::new(corner, STEP), BinaryColor::On);
            let update = async {
                match step {
                    0 => display.refresh(Full, &frame).await?,
                    _ => display.refresh(Partial, &frame).await?,
                };
                Ok(display.sleep().await?)
            };
            let sleeping = match with_timeout(LONGEST_UPDATE, update).await {
                Ok(Ok(sleeping)) => sleeping,
                Ok(Err(error)) => return Failure::Display(error),
                Err(_) => return Failure::TimedOut,
            };
            ticker.next().await;
            display = sleeping.wake();
            step = (step + 1) % 10;
        }
    }
}

/// Runs the firmware for some virtual time, and tells why it ended if it did.
fn run(panel: &VirtualPanel, time: Duration) -> Option<firmware::Failure> {
    let wiring =
        Wiring { spi: panel.spi(), dc: panel.dc(), rst: panel.rst(), busy: panel.busy(), delay: Delay };
    panel.block_on(async { with_timeout(time, firmware::display_task(wiring)).await.ok() })
}

fn main() {
    let panel = VirtualPanel::new(Panel::GDEY0213B74);
    if let Some(failure) = run(&panel, Duration::from_secs(599)) {
        println!("The firmware ended: {failure:?}");
    }
    println!(
        "{} refreshes in {:?} took {:.0} mJ.",
        panel.refreshes().len(),
        panel.elapsed(),
        panel.energy_mj()
    );
    panel.assert_no_errors();
}

#[cfg(test)]
mod tests {
    use super::*;
    use epdsim::{Fault, Power, Shade};

    #[test]
    fn ten_minutes_fill_the_bar() {
        let panel = VirtualPanel::new(Panel::GDEY0213B74);
        assert_eq!(run(&panel, Duration::from_secs(599)), None);

        let starts: Vec<_> = panel.refreshes().iter().map(|refresh| refresh.start().as_secs()).collect();
        assert_eq!(starts, [0, 60, 120, 180, 240, 300, 360, 420, 480, 540]);
        assert_eq!(panel.frame().count(Shade::Black), 10 * 100 * 20);
        assert_eq!(panel.power(), Power::Asleep);
        panel.assert_no_errors();
    }

    #[test]
    fn a_stuck_busy_wire_ends_in_the_time_out() {
        let panel = VirtualPanel::new(Panel::GDEY0213B74);
        let break_the_wire = async {
            embassy_time::Timer::after_secs(1).await;
            panel.inject(Fault::BusyStuck);
        };
        let wiring =
            Wiring { spi: panel.spi(), dc: panel.dc(), rst: panel.rst(), busy: panel.busy(), delay: Delay };
        let (failure, ()) =
            panel.block_on(embassy_futures::join::join(firmware::display_task(wiring), break_the_wire));
        assert_eq!(failure, firmware::Failure::TimedOut);
        assert_eq!(panel.elapsed().as_secs(), 5);
    }
}
