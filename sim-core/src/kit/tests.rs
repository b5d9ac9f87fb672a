//! The kit's test cards let each fault of a picture be named.

use super::patterns::Patterns;
use crate::film::frame::{Change, Frame, Region};
use crate::film::ink::Shade;

const PATTERNS: Patterns<'_> =
    Patterns { width: 64, height: 96, shades: &[Shade::White, Shade::Black], alignment: 8 };

fn cause(
    before: &Frame,
    expected: &Frame,
    window: Region,
    shown: impl FnMut(u32, u32) -> Shade,
) -> Option<String> {
    let actual = Frame::from_shades(64, 96, shown);
    let change = Change { before: Some(before), expected, actual: &actual, region: window };
    change.wrong_pixels()?;
    Some(change.diagnosis().map(|diagnosis| diagnosis.words).unwrap_or_default())
}

#[test]
fn each_fault_of_a_whole_picture_is_named() {
    let (before, card) = (PATTERNS.specks(0), PATTERNS.card(0));
    let check = |expected: &str, shown: &dyn Fn(u32, u32) -> Shade| {
        assert_eq!(cause(&before, &card, Region::all_of(&card), shown).as_deref(), Some(expected));
    };
    let negative = PATTERNS.card(1);
    check("the glass did not change", &|x, y| before.shade(x, y));
    check("the glass is all black", &|_, _| Shade::Black);
    check("black shows as white, white shows as black", &|x, y| negative.shade(x, y));
    check("the picture is mirrored left to right", &|x, y| card.shade(63 - x, y));
    check("the picture is mirrored top to bottom", &|x, y| card.shade(x, 95 - y));
    check("the picture is turned by 180 degrees", &|x, y| card.shade(63 - x, 95 - y));
    check("the picture is turned by 90 degrees clockwise", &|x, y| card.shade(y.min(63), 63 - x));
    check("the picture is turned by 90 degrees anticlockwise", &|x, y| card.shade((95 - y).min(63), x));
    check("the picture is drawn with the bits of each byte in reverse order", &|x, y| card.shade(x ^ 7, y));
    check("the picture is moved 8 pixels left and 1 pixel down on the glass", &|x, y| {
        card.shade((x + 8) % 64, (y + 95) % 96)
    });
    check("from line 80 down, the glass is all white", &|x, y| {
        if y < 80 { card.shade(x, y) } else { Shade::White }
    });
    check("from line 50 down, the glass did not change", &|x, y| {
        if y < 50 { &card } else { &before }.shade(x, y)
    });
    check("", &|x, y| if (x, y) == (63, 95) { Shade::White } else { card.shade(x, y) });
    assert_eq!(cause(&before, &card, Region::all_of(&card), |x, y| card.shade(x, y)), None);
}

#[test]
fn wrong_pixels_are_placed_against_the_window() {
    let (before, window) = (PATTERNS.card(0), PATTERNS.window(16, 8, 16, 8));
    let expected = PATTERNS.changed(&before, window, 1);
    let with_red = |places: &[(u32, u32)]| {
        let shown = |x, y| if places.contains(&(x, y)) { Shade::Red } else { expected.shade(x, y) };
        cause(&before, &expected, window, shown).unwrap()
    };
    assert_eq!(with_red(&[(15, 8)]), "the window is right, but pixels outside it changed");
    assert_eq!(with_red(&[(16, 8)]), "all are inside the window");
    assert_eq!(with_red(&[(15, 8), (16, 8)]), "some are inside the window, and some outside");
}
