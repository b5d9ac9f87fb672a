//! The saved zoom and size of the window. eframe uses them to open it, before any code of ours can
//! correct them, so they are checked in the file.

use epdsim::internal::base::write_whole;
use std::ops::RangeInclusive;
use std::path::Path;

/// The zooms that the window may start with. Beyond them it is too hard to find the way back.
const ZOOMS: RangeInclusive<f32> = 0.5..=3.0;
/// Of the screen, in pixels to a point.
const SCALES: RangeInclusive<f32> = 0.1..=10.0;
/// In points.
const SIDES: RangeInclusive<f32> = 100.0..=16_000.0;

/// Drops each of eframe's entries that has an unusable value, so that it takes its default.
pub fn drop_bad_entries(file: &Path) {
    let Ok(text) = std::fs::read_to_string(file) else { return };
    // eframe writes one entry a line.
    if !text.lines().all(is_usable) {
        let kept: Vec<_> = text.lines().filter(|entry| is_usable(entry)).collect();
        // If it cannot be written, the window may still open.
        let _ = write_whole(file, |out| Ok(out.write_all(kept.join("\n").as_bytes())?));
    }
}

fn is_usable(entry: &str) -> bool {
    let size = entry.split_once("inner_size_points:").map_or("", |(_, size)| size);
    is_within(entry, "zoom_factor:", ZOOMS)
        && is_within(entry, "scale_factor:", SCALES)
        && is_within(size, "x:", SIDES)
        && is_within(size, "y:", SIDES)
}

/// Whether the first field of this name, if there is one, holds a number in the range.
fn is_within(text: &str, name: &str, range: RangeInclusive<f32>) -> bool {
    let Some((_, rest)) = text.split_once(name) else { return true };
    let value = rest.split([',', ')']).next().unwrap_or_default();
    value.trim().parse::<f32>().is_ok_and(|number| range.contains(&number))
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAVED: &str = r#"{
    "app": "(tab:Waveform,grid:true)",
    "window": "(normal_geometry:(outer_position_pixels:Some((x:0.0,y:0.0)),scale_factor:1.0,inner_size_points:(x:914.2,y:514.2)),fullscreen:false)",
    "egui": "(options:(theme_preference:System,zoom_factor:1.9,tessellation_options:()))",
}"#;

    #[test]
    fn only_the_entry_with_a_bad_value_is_dropped() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("app.ron");
        for (good, bad, dropped) in [
            ("1.9", "1.9", None),
            ("1.9", "5.0", Some("egui")),
            ("1.9", "NaN", Some("egui")),
            ("1.9", "-2", Some("egui")),
            ("scale_factor:1.0", "scale_factor:0.0", Some("window")),
            ("914.2", "1e9", Some("window")),
            ("514.2", "inf", Some("window")),
        ] {
            std::fs::write(&file, SAVED.replace(good, bad)).unwrap();
            drop_bad_entries(&file);
            let text = std::fs::read_to_string(&file).unwrap();
            let missing: Vec<_> =
                ["app", "window", "egui"].into_iter().filter(|key| !text.contains(key)).collect();
            assert_eq!(missing, dropped.as_slice(), "{bad}");
        }
    }
}
