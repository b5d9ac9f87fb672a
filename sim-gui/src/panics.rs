//! Catching a panic with its place, which only the panic hook is told.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, set_hook, take_hook};
use std::sync::Once;

thread_local! {
    static PLACE: RefCell<Option<String>> = const { RefCell::new(None) };
    static QUIET: Cell<bool> = const { Cell::new(false) };
}

/// Turns a panic into words: `panicked at FILE:LINE:COLUMN: MESSAGE`. It is printed as usual too.
pub fn catch<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = take_hook();
        set_hook(Box::new(move |info| {
            let _ = PLACE.try_with(|place| place.replace(info.location().map(|at| format!(" at {at}"))));
            if !QUIET.get() {
                usual(info);
            }
        }));
    });
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref().copied());
        format!("panicked{}: {}", PLACE.take().unwrap_or_default(), text.unwrap_or("no message").trim_end())
    })
}

/// Keeps this thread's panics off the terminal, or lets them on it again.
pub fn set_quiet(quiet: bool) {
    QUIET.set(quiet);
}
