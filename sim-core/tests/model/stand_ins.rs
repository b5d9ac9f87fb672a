//! The built-in waveforms that a temperature or a display mode picks.

use crate::support::Host;
use epdsim::{Panel, RefreshKind, Shade, VirtualPanel};

const FORCED: &str = "
[[forced]]
kind = 'fast'
above_c = 85
up_to_c = 90
length_ms = 1200

[[forced]]
kind = 'grey'
above_c = 90
up_to_c = 95
length_ms = 2000

[[forced]]
kind = 'partial'
above_c = 95
up_to_c = 127
length_ms = 440
";

const GREYS: [Shade; 4] = [Shade::White, Shade::LightGrey, Shade::DarkGrey, Shade::Black];

fn with_forced(base: &str) -> Panel {
    let panel = Panel::from_toml(&format!("extends = '{base}'{FORCED}")).unwrap();
    assert_eq!(Panel::from_toml(&panel.to_toml()).unwrap(), panel);
    panel
}

fn first_pixels(panel: &VirtualPanel) -> [Shade; 4] {
    [0, 1, 2, 3].map(|x| panel.frame().shade(x, 0))
}

#[track_caller]
fn assert_near(ms: u128, expected_ms: f64) {
    assert!((ms as f64 / expected_ms - 1.0).abs() < 0.04, "{ms} ms, not {expected_ms}");
}

#[test]
fn an_ultrachip_plays_the_waveform_that_is_filed_at_the_forced_temperature() {
    let (white, black) = (Shade::White, Shade::Black);
    for (celsius, kind, ms, shades) in [
        (90, RefreshKind::Fast, 1200.0, [white, white, black, black]),
        (95, RefreshKind::Grey, 2000.0, GREYS),
        // The last pixel is said to be black already, so it is not driven.
        (110, RefreshKind::Partial, 440.0, [white, white, black, white]),
    ] {
        let panel = VirtualPanel::new(with_forced("GDEW029T5D"));
        panel.send(0x00, &[0x9F]);
        panel.send(0xE0, &[0x02]);
        panel.send(0xE5, &[celsius]);
        panel.send(0x10, &[0xAA; 4736]);
        panel.send(0x13, &[0xCC; 4736]);
        panel.time(0x04, &[]);
        assert_near(panel.time(0x12, &[]), ms);
        assert_eq!((panel.refreshes()[0].kind(), first_pixels(&panel)), (kind, shades));
    }
}

#[test]
fn a_solomon_grey_waveform_draws_four_greys_whatever_the_inks_speed() {
    for base in ["GDEY029T94", "GDEY0213B74"] {
        let panel = VirtualPanel::new(with_forced(base));
        panel.send(0x24, &[0x55; 22 * 296]);
        panel.send(0x26, &[0x33; 22 * 296]);
        panel.send(0x1A, &[95, 0]);
        panel.update(0xD7);
        assert_eq!(first_pixels(&panel), GREYS);
    }
}

#[test]
fn mode_2_on_three_colour_glass_is_partial_only_if_the_panel_has_such_a_waveform() {
    let after_mode_2 = |model: Panel| {
        let panel = VirtualPanel::new(model);
        // Red, black, white, white.
        panel.send(0x24, &[0xB0; 22 * 296]);
        panel.send(0x26, &[0x80; 22 * 296]);
        panel.update(0xF7);
        // With 26h as the old picture: unchanged, to white, to black, unchanged.
        panel.send(0x24, &[0xD0; 22 * 296]);
        panel.send(0x26, &[0xB0; 22 * 296]);
        panel.update(0xFF);
        first_pixels(&panel)
    };
    assert_eq!(after_mode_2(Panel::GDEY029Z95), [Shade::Red, Shade::White, Shade::Black, Shade::White]);
    assert_eq!(after_mode_2(Panel::GDEY029Z94), [Shade::Red, Shade::White, Shade::Red, Shade::Red]);
}

#[test]
fn a_colour_refresh_lengthens_in_the_cold_as_a_factory_table_does() {
    for (celsius, stretch) in [(3.0, 4.1), (8.0, 3.9), (13.0, 2.5), (18.0, 1.3), (25.0, 1.0), (38.0, 0.9)] {
        let panel = VirtualPanel::builder(Panel::GDEW042C37).ambient(celsius).build();
        panel.time(0x04, &[]);
        assert_near(panel.time(0x12, &[]), 12_000.0 * stretch);
    }
}
