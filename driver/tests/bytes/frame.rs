//! Frames against a plain model of their pixels.

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::{BinaryColor, Gray2};
use embedded_graphics::{prelude::*, primitives::Rectangle};
use epdsim_driver::panels::{Gdey0213b74, Gdey0213z98};
use epdsim_driver::{Chip, Color, Frame, Ink, Rotation, Spec, TriColor, Waveform};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const ROTATIONS: [Rotation; 4] = [Rotation::Deg0, Rotation::Deg90, Rotation::Deg180, Rotation::Deg270];
const SMALL: Spec = Spec::new("small", Chip::Ssd1680, 27, 19, Ink::BlackWhite, Waveform::built_in(1));

#[test]
fn rotation_is_clockwise() {
    // The index and value of the one byte that the picture's top left pixel blackens.
    let corners = [(0, 0b0111_1111), (15, 0b1011_1111), (3999, 0b1011_1111), (3984, 0b0111_1111)];
    for (rotation, corner) in ROTATIONS.into_iter().zip(corners) {
        let mut frame = Gdey0213b74::frame().rotated(rotation);
        Pixel(Point::zero(), BinaryColor::On).draw(&mut frame).unwrap();
        let inked: Vec<_> =
            frame.release().into_iter().enumerate().filter(|&(_, byte)| byte != 0xFF).collect();
        assert_eq!(inked, [corner], "{rotation:?}");
    }
}

#[test]
fn a_const_frame_is_as_white_as_a_new_one() {
    static FRAME: Frame<TriColor, [u8; 8000]> = Gdey0213z98::frame();
    assert!(FRAME.bounding_box().points().all(|point| FRAME.pixel(point) == Some(TriColor::White)));
    let new = Frame::<TriColor, _>::new(Gdey0213z98, [0x5A; 8000]).unwrap();
    assert_eq!(FRAME.clone().release(), new.release());
}

fn fills_match_pixels<C: Color + std::fmt::Debug>(colors: &[C], fills: &[(usize, Rectangle, usize)]) {
    let mut filled = Frame::<C, _>::new(SMALL, [0x5A; 200]).unwrap();
    let mut dotted = filled.clone();
    for &(rotation, area, color) in fills {
        let color = colors[color % colors.len()];
        filled.set_rotation(ROTATIONS[rotation]);
        dotted.set_rotation(ROTATIONS[rotation]);
        let inside = |at: i32, start: i32, length: u32| {
            (0..length.into()).contains(&(i64::from(at) - i64::from(start)))
        };
        let points: Vec<_> = (dotted.bounding_box().offset(2).points())
            .filter(|p| {
                inside(p.x, area.top_left.x, area.size.width)
                    && inside(p.y, area.top_left.y, area.size.height)
            })
            .collect();

        filled.fill_solid(&area, color).unwrap();
        dotted.draw_iter(points.iter().map(|&point| Pixel(point, color))).unwrap();
        assert_eq!(filled.clone().release(), dotted.clone().release());
        for point in points {
            assert_eq!(filled.pixel(point), filled.bounding_box().contains(point).then_some(color));
        }
    }
}

fn rectangle() -> impl Strategy<Value = Rectangle> {
    let start = || prop_oneof![8 => -5..30, 1 => Just(i32::MIN), 1 => Just(i32::MAX)];
    let length = || prop_oneof![8 => 0..30u32, 1 => Just(u32::MAX)];
    (start(), start(), length(), length())
        .prop_map(|(x, y, w, h)| Rectangle::new(Point::new(x, y), Size::new(w, h)))
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1), failure_persistence: None, cases: 128, ..ProptestConfig::default()
    })]

    #[test]
    fn a_fill_sets_exactly_its_pixels(fills in prop::collection::vec((0..4usize, rectangle(), 0..12usize), 1..8)) {
        fills_match_pixels(&[BinaryColor::On, BinaryColor::Off], &fills);
        fills_match_pixels(&[0, 1, 2, 3].map(Gray2::new), &fills);
        fills_match_pixels(&[TriColor::White, TriColor::Black, TriColor::Accent], &fills);
    }
}
