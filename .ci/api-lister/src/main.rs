//! Prints the public items in a crate's rustdoc JSON, one a line.

/// The compiler's own traits. Stable Rust cannot name them, and they come and go with its version.
const UNSTABLE: [&str; 3] = ["marker::Freeze ", "marker::UnsafeUnpin ", "marker::StructuralPartialEq "];

/// A private module of `epdsim` that is not where the listings say.
struct Moved {
    listed: &'static str,
    now: &'static str,
}

/// Rustdoc names another crate's item by the private module that defines it. No program can write that path, so moving
/// the module breaks none, and a listing keeps the path that it was released with.
const MOVED: [Moved; 1] = [Moved { listed: "epdsim::error::", now: "epdsim::base::error::" }];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let json = std::env::args().nth(1).ok_or("usage: api-lister RUSTDOC_JSON")?;
    let api = public_api::Builder::from_rustdoc_json(json).omit_blanket_impls(true).build()?;
    for mut item in api.items().map(ToString::to_string) {
        for moved in &MOVED {
            item = item.replace(moved.now, moved.listed);
        }
        if !UNSTABLE.iter().any(|name| item.contains(name)) {
            println!("{item}");
        }
    }
    Ok(())
}
