//! Prints the public items in a crate's rustdoc JSON, one a line.

/// The compiler's own traits. Stable Rust cannot name them, and they come and go with its version.
const UNSTABLE: [&str; 3] = ["marker::Freeze ", "marker::UnsafeUnpin ", "marker::StructuralPartialEq "];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let json = std::env::args().nth(1).ok_or("usage: api-lister RUSTDOC_JSON")?;
    let api = public_api::Builder::from_rustdoc_json(json).omit_blanket_impls(true).build()?;
    for item in api.items().map(ToString::to_string) {
        if !UNSTABLE.iter().any(|name| item.contains(name)) {
            println!("{item}");
        }
    }
    Ok(())
}
