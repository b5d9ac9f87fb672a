//! What makes .ino files into C++: they are joined behind `Arduino.h`, and their functions get prototypes.

mod items;
mod prototypes;
#[cfg(test)]
mod tests;
mod tokens;

pub use prototypes::add_prototypes;

use super::absolute;
use super::project::Tab;

/// One source file, whose lines the compiler still knows by their own file and number.
pub fn join(tabs: &[Tab]) -> String {
    let mut joined = String::from("#include <Arduino.h>\n");
    for tab in tabs {
        let name = absolute(&tab.path).to_string_lossy().replace('\\', "\\\\").replace('"', "\\\"");
        joined += &format!("#line 1 \"{}\"\n{}\n", name.replace('\n', "\\n"), tab.text);
    }
    joined
}

/// Whether source, which has not been preprocessed, holds the body of a `setup()`.
pub fn defines_setup(source: &str) -> bool {
    let tokens = tokens::read(source).tokens;
    let words: Vec<_> = tokens.iter().map(|token| token.text).collect();
    let is_head = |at: usize| {
        matches!(
            words[at..],
            ["void", "setup", "(", ")", "{", ..] | ["void", "setup", "(", "void", ")", "{", ..]
        )
    };
    (0..words.len()).any(is_head)
}
