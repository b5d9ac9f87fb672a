use super::*;

/// The model's equations as written, one step at a time on `[x, s, p, c]`: the oracle for every
/// shortcut that the simulator takes.
pub fn plain_step([x, s, p, mut c]: [f64; 4], film: Film, v: f64, t: f64) -> [f64; 4] {
    let (k, v0, eta) =
        if film.ink == Ink::BlackWhite { (9.0, 0.8, 0.24) } else { (4.0, film.threshold_v, 0.28) };
    if film.ink != Ink::BlackWhite && v != 0.0 {
        let e = if v > 0.0 { 1.28 } else { -0.28 };
        c = (e + (c - e) * (-2.5 * (v.abs() / 15.0).sqrt() * film.mobility * t).exp()).clamp(0.0, 1.0);
    }
    if v.abs() <= v0 {
        return [1.0 + (x - 1.0) * (-t / 400.0).exp(), s, p * (-t / 0.6).exp(), c];
    }
    let j = film.mobility * t * (v.abs() - v0) / (15.0 - v0);
    let d: f64 = if v < 0.0 { 1.0 } else { -1.0 };
    let w = (d + 1.0) / 2.0;
    let e = w + d * eta;
    let p2 = d + (p - d) * (-j / 0.07).exp();
    let s2 = w + (s - w) * (-0.36 * j - 5.0 * ((-d * p).max(0.0) - (-d * p2).max(0.0))).exp();
    [(e + (x - e) * (-k * j).exp()).clamp(0.0, 1.0), s2, p2, c]
}

/// Each vector is volts, seconds, then the expected `[x, s, p, c]` and Lab.
fn follow(ink: Ink, vectors: &[(f64, f64, [f64; 4], [f64; 3])]) {
    let mut transfer = Transfer::new(Film::new(ink, 1.0, 25.0));
    for &(volts, seconds, state, lab) in vectors {
        transfer.drive(volts, seconds);
        let now = transfer.apply(Particles::WHITE);
        let got = [now.free, now.stuck, transfer.polarisation, now.colour];
        assert!(got.iter().zip(state).all(|(a, b)| (a - b).abs() < 6e-5), "{got:?}, not {state:?}");
        let colour = now.in_lab(ink);
        let got = [colour.l, colour.a, colour.b];
        assert!(got.iter().zip(lab).all(|(a, b)| (a - b).abs() < 6e-3), "{got:?}, not {lab:?}");
    }
}

#[test]
fn black_white_vectors() {
    follow(
        Ink::BlackWhite,
        &[
            (15.0, 0.04, [0.6251, 0.9857, -0.4353, 0.0], [54.08, 0.0, 0.0]),
            (0.0, 0.10, [0.6252, 0.9857, -0.3685, 0.0], [54.08, 0.0, 0.0]),
            (-15.0, 0.02, [0.7265, 0.9974, -0.0284, 0.0], [59.01, 0.0, 0.0]),
            (11.0, 0.25, [0.0000, 0.9350, -0.9253, 0.0], [25.29, 0.0, 0.0]),
        ],
    );
}

#[test]
fn red_vectors() {
    follow(
        Ink::Red,
        &[
            (15.0, 0.30, [0.1055, 0.8976, -0.9862, 0.6754], [28.35, 4.42, 3.09]),
            (-15.0, 0.30, [0.9263, 0.9993, 0.9727, 0.1713], [62.65, 1.11, 0.78]),
            (5.0, 1.00, [0.9264, 0.9993, 0.1837, 1.0], [26.74, 37.95, 26.56]),
        ],
    );
}

#[test]
fn anchors_encode_to_their_srgb_values() {
    let colour = Particles { colour: 1.0, ..Particles::WHITE };
    assert_eq!(Particles::WHITE.rgb(Ink::BlackWhite), [0xED; 3]);
    assert_eq!(Particles::BLACK.rgb(Ink::BlackWhite), [0x52; 3]);
    assert_eq!(colour.rgb(Ink::Red), [0xB7, 0x2F, 0x27]);
    assert_eq!(colour.rgb(Ink::Yellow), [0xFF, 0xC1, 0x1B]);
}

#[test]
fn cold_ink_is_slow() {
    for (celsius, mobility) in [(0.0, 0.40), (10.0, 0.59), (25.0, 1.0), (40.0, 1.62)] {
        assert!((Film::new(Ink::BlackWhite, 1.0, celsius).mobility - mobility).abs() < 0.005);
    }
}

#[test]
fn cold_colour_ink_takes_a_higher_colour_voltage() {
    let after = |celsius, volts| {
        let mut transfer = Transfer::new(Film::new(Ink::Red, 1.0, celsius));
        transfer.drive(volts, 20.0);
        transfer.apply(Particles::WHITE).shade(Ink::Red, false)
    };
    for (celsius, volts) in [(25.0, 5.4), (15.0, 6.6), (10.0, 7.4), (5.0, 7.6)] {
        assert_eq!(after(celsius, volts), Shade::Red, "{volts} V at {celsius} C");
    }
    assert_eq!(after(25.0, 7.6), Shade::Black);
    // Full drive still moves it, however cold.
    assert!(Film::new(Ink::Red, 1.0, -128.0).threshold_v < 9.0);
}

/// L* after so many frames of 10 V at 100 Hz, read from the photograph of a Badger 2040 that is
/// published with antirez's uc8151_micropython (MIT). These were among the points fitted to.
#[test]
fn greys_follow_a_photographed_badger() {
    for (frames, photographed) in
        [(1, 65.5), (3, 62.5), (6, 55.0), (10, 45.9), (15, 37.0), (20, 31.2), (25, 25.3)]
    {
        let mut transfer = Transfer::new(Film::new(Ink::BlackWhite, 1.0, 25.0));
        transfer.drive(10.0, f64::from(frames) / 100.0);
        let model = transfer.apply(Particles::WHITE).lightness(Ink::BlackWhite);
        assert!((model - photographed).abs() < 2.0, "{frames} frames give {model}, not {photographed}");
    }
}

#[test]
fn a_settled_pixel_shows_the_whiteness_that_was_asked_for() {
    for ink in Ink::ALL {
        for whiteness in [0.0, 0.3, 0.9, 1.0] {
            let particles = Particles::settled(whiteness, ink);
            assert!((particles.lightness(ink) - (22.0 + 44.0 * whiteness)).abs() < 1e-9);
            assert!(particles.ghost_l(ink).abs() < 1e-9);
        }
    }
}
