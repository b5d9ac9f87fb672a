//! Opening the real window.

use crate::view::App;
use crate::{panics, saved};
use epdsim::{Error, Result};
use std::cell::Cell;

/// It also names the folder that the settings are kept in.
const APP_ID: &str = "epdsim";

/// Runs the window until it is closed. `open` gives it something to show.
pub fn launch(open: impl FnOnce(&mut App) -> Result<()>) -> Result<()> {
    if let Some(folder) = eframe::storage_dir(APP_ID) {
        saved::drop_bad_entries(&folder.join("app.ron"));
    }
    let viewport = egui::ViewportBuilder::default()
        .with_app_id(APP_ID)
        .with_inner_size([1280.0, 720.0])
        .with_min_inner_size([320.0, 200.0])
        .with_icon(crate::view::icon());
    let options = eframe::NativeOptions { viewport, ..Default::default() };
    let opened = Cell::new(false);
    let create = |context: &eframe::CreationContext<'_>| {
        panics::set_quiet(false);
        opened.set(true);
        let mut app = App::new(context);
        open(&mut app)?;
        Ok(Box::new(app) as Box<dyn eframe::App>)
    };
    // The window libraries are loaded at run time, and some loaders panic when theirs is missing.
    panics::set_quiet(true);
    let result = panics::catch(|| eframe::run_native("epdsim", options, Box::new(create)));
    panics::set_quiet(false);
    match result.and_then(|ran| ran.map_err(|error| error.to_string())) {
        Ok(()) => Ok(()),
        Err(cause) if opened.get() => Err(Error::new(format!("the window failed: {cause}"))),
        Err(cause) => Err(cannot_open(&cause)),
    }
}

fn cannot_open(cause: &str) -> Error {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let uses_x11 = cfg!(all(unix, not(target_os = "macos")));
    let why = if uses_x11 && !["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set) {
        "there is no display (neither DISPLAY nor WAYLAND_DISPLAY is set)".into()
    } else {
        // What stands before the last place in a library's source means nothing to the user.
        let told = cause
            .rsplit_once(".rs:")
            .and_then(|(_, rest)| rest.split_once(": "))
            .map_or(cause, |split| split.1);
        let packages = "\nit needs a running display and, on Debian or Ubuntu, these packages: \
                        libx11-xcb1 libxcursor1 libxi6 libxkbcommon-x11-0 libgl1 libgl1-mesa-dri";
        format!("{told}{}", if uses_x11 { packages } else { "" })
    };
    Error::new(format!(
        "cannot open a window: {why}\n`epdsim render TRACE -o glass.png` draws the glass without one"
    ))
}
