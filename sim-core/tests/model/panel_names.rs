//! Finding a built-in panel: by name, by a slip of one, and by search.

use epdsim::internal::chip::Chip;
use epdsim::internal::panel::PanelSearch;
use epdsim::{Ink, Panel};

fn advice(name: &str) -> String {
    Panel::named(name).unwrap_err().to_string()
}

fn found(words: &str) -> Vec<String> {
    PanelSearch::for_words(words).panels().iter().map(|panel| panel.name().into()).collect()
}

#[test]
fn every_name_and_alias_finds_its_own_panel_however_it_is_typed() {
    for panel in Panel::all() {
        for name in panel.profile().aliases.iter().map(String::as_str).chain([panel.name()]) {
            for typed in
                [name.to_lowercase(), name.to_uppercase(), name.replace('-', "_"), name.replace('-', "")]
            {
                assert_eq!(Panel::named(&typed).unwrap(), panel, "{typed}");
            }
        }
    }
    for typed in
        ["epd2in13_V2", "EPD_2in13_V2", "waveshare_epd.epd2in13_V2", "2in13-v2", "Waveshare 2in13\u{2013}V2"]
    {
        assert_eq!(Panel::named(typed).unwrap(), Panel::GDEH0213B72, "{typed}");
    }
    assert_eq!(Panel::named("epd2in9b_V4").unwrap(), Panel::GDEY029Z95);
    assert_eq!(Panel::named("epd2in13_V4").unwrap(), Panel::WAVESHARE_2IN13_V4);
}

/// An alias is a part number in capitals, or a shop's name in lower case with a dash after its size.
#[test]
fn aliases_are_spelt_one_way_and_every_panel_has_its_size() {
    for panel in Panel::all() {
        let profile = panel.profile();
        assert!(profile.inches > 0.0 && !profile.evidence.is_empty(), "{panel:?}");
        for alias in &profile.aliases {
            let is_part_number = alias.chars().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit());
            let is_shop_name =
                alias.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-');
            assert!(is_part_number || is_shop_name, "{alias}");
            if let Some(model) = alias.strip_prefix("waveshare-") {
                let size = model.split('-').next().unwrap().replace("in", ".");
                assert!(size.parse().is_ok_and(|size: f64| (size - profile.inches).abs() < 0.05), "{alias}");
            }
        }
    }
}

#[test]
fn a_wrong_name_gets_advice() {
    for (name, expected) in [
        ("GDEY0213B47", "did you mean GDEY0213B74?"),
        ("GDEY0231B74", "did you mean GDEY0213B74?"),
        ("epd2in13bc", "waveshare-2in13-b"),
        ("epd2in13bc", "waveshare-2in13-c"),
        ("weact-2in9-yellow", "weact-2in9"),
        ("waveshare-9in7", "has 9.7 inches"),
        ("ssd1681", "that is a chip"),
        ("badger", "BADGER2040"),
        ("", "epdsim panels"),
    ] {
        assert!(advice(name).contains(expected), "{}", advice(name));
    }
    assert!(advice(&"é9in".repeat(100_000)).len() < 400);
}

#[test]
fn advice_never_names_glass_of_another_size() {
    for (name, inches) in
        [("waveshare-4in2-v9", 4.2), ("epd7in5_V9", 7.5), ("waveshare-2in8-v2", 2.8), ("GDEY042T99", 4.2)]
    {
        let message = advice(name);
        let named = message.split([' ', ',', '?', ';']).filter_map(|word| Panel::named(word).ok());
        assert!(named.into_iter().all(|panel| panel.profile().inches == inches), "{message}");
    }
    assert!(advice("waveshare-4in2-v9").contains("did you mean waveshare-4in2"));
}

#[test]
fn glass_that_is_out_of_scope_is_called_so() {
    for (names, kind) in [
        (
            &["epd2in13g", "GDEY0213F51", "GDEM0154F51H", "Waveshare 2.13inch e-Paper HAT (G)"][..],
            "four-colour",
        ),
        (&["waveshare-7in3-e", "GDEP073E01", "Spectra 6"], "six-colour"),
        (&["epd5in65f", "GDEY073D46", "ACeP565", "inky-impression-7.3", "7.3 inch 7-color"], "seven-colour"),
        (&["epd5in79b", "GDEY0579T93", "waveshare-12in48-b", "GDEW1248T3"], "several controller chips"),
    ] {
        for name in names {
            assert!(advice(name).contains(kind) && advice(name).contains("out of scope"), "{}", advice(name));
        }
    }
    for name in
        ["epd1in54-colour", "GDEW0213I5F2", "waveshare-2in9-hd", "Waveshare 2.13inch e-Paper HAT (B) V9"]
    {
        assert!(!advice(name).contains("out of scope"), "{}", advice(name));
    }
}

#[test]
fn a_search_takes_sizes_inks_pixels_chips_and_shops() {
    assert_eq!(found("1.54 inch yellow"), ["GDEW0154C39"]);
    assert_eq!(found("2in9 UC8151C red"), ["GDEW029Z10"]);
    assert_eq!(found("Waveshare 2.13inch e-Paper HAT (B) V4"), ["GDEY0213Z98"]);
    assert_eq!(found("264 × 176 red ssd1680"), ["WAVESHARE-2IN7-B-V2"]);
    assert_eq!(found("2,90 weact bw"), ["GDEY029T94"]);
    assert_eq!(found("nonsense"), [""; 0]);
    assert_eq!(found("").len(), Panel::all().count());

    let filters = PanelSearch {
        inches: Some(4.2),
        chip: Chip::named("UC8176"),
        ink: Some(Ink::Yellow),
        words: String::new(),
    };
    assert_eq!(filters.panels(), [Panel::GDEW042C37]);
    assert!(PanelSearch::sizes().is_sorted_by(|smaller, larger| smaller < larger));
}
