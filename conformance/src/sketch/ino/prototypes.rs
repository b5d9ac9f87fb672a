//! Declaring the functions that a sketch uses before it defines them.
//!
//! The Arduino IDE puts every prototype before the first function. Here each goes as late as it can, which
//! accepts the same sketches, and also those whose functions take a type that is defined further down.

use super::items::{self, Function, Item, after_group};
use super::tokens::{self, Token};
use std::collections::HashMap;
use std::ops::Range;

/// Text that takes the place of a range of the source.
struct Edit {
    range: Range<usize>,
    text: String,
}

/// Takes the preprocessor's output, in which macros are expanded and `#if` is settled.
pub fn add_prototypes(preprocessed: &str) -> String {
    let source = tokens::read(preprocessed);
    let items = items::split(&source.tokens);
    let earliest = first_place(&items, &source.includes);

    // For each name, the index of the first item that mentions it, and of the first that makes it a type.
    let mut first_mentions = HashMap::new();
    let mut types = HashMap::new();
    let mut edits = Vec::new();
    for (index, item) in items.iter().enumerate() {
        if let Some(function) = item.function.as_ref().filter(|function| can_be_declared(item, function))
            && let Some(&mention) = first_mentions.get(item.tokens[function.name].text)
        {
            let head = &item.tokens[..function.body];
            let after_types = head.iter().filter_map(|token| types.get(token.text)).map(|&known| known + 1);
            let place = after_types.fold(mention, usize::max).max(earliest);
            if place < index {
                edits.push(declare(head, &items[place].tokens[0]));
                // A default value may be given only once, and the caller needs it.
                let defaults = default_values(&item.tokens[function.parameters.clone()]);
                edits.extend(defaults.into_iter().map(blank));
            }
        }
        for name in item.mentions() {
            first_mentions.entry(name).or_insert(index);
        }
        for name in item.type_names() {
            types.entry(name).or_insert(index);
        }
    }
    apply(preprocessed, edits)
}

/// The first item below all the headers that come before the first function.
fn first_place(items: &[Item<'_>], includes: &[usize]) -> usize {
    let Some(first_function) = items.iter().find(|item| item.function.is_some()) else { return 0 };
    let last_include = includes.iter().rfind(|&&offset| offset < first_function.tokens[0].offset);
    items.iter().position(|item| Some(&item.tokens[0].offset) > last_include).unwrap_or(0)
}

/// Members, operators and specialisations cannot, nor can templates with default values.
fn can_be_declared(item: &Item<'_>, function: &Function) -> bool {
    let before_name = &item.tokens[..function.name];
    let is_member = before_name.last().is_none_or(|token| matches!(token.text, ":" | "~"));
    let name = &item.tokens[function.name];
    !is_member
        && name.is_word()
        && name.text != "operator"
        && before_name.iter().all(|token| token.text != "=")
}

/// Puts a prototype before a token. Line markers keep the compiler's messages on the right lines.
fn declare(head: &[Token<'_>], before: &Token<'_>) -> Edit {
    let mut prototype = String::new();
    let mut last_end = head[0].offset;
    for token in head.iter().take_while(|token| token.text != "try") {
        if token.offset > last_end {
            prototype.push(' ');
        }
        prototype += token.text;
        last_end = token.end();
    }
    let marker = |token: &Token<'_>| format!("\n# {} {}\n", token.line, token.file);
    Edit {
        range: before.offset..before.offset,
        text: format!("{}{prototype};{}", marker(&head[0]), marker(before)),
    }
}

/// The tokens of each default value, with its equals sign.
fn default_values<'a>(parameters: &'a [Token<'a>]) -> Vec<&'a Token<'a>> {
    let mut found = Vec::new();
    let mut is_in_value = false;
    let mut at = 0;
    while let Some(token) = parameters.get(at) {
        match token.text {
            "=" => is_in_value = true,
            "," => is_in_value = false,
            _ => {}
        }
        let next = after_group(parameters, at);
        if is_in_value {
            found.extend(&parameters[at..next]);
        }
        at = next;
    }
    found
}

fn blank(token: &Token<'_>) -> Edit {
    let text = token.text.chars().map(|character| if character == '\n' { '\n' } else { ' ' }).collect();
    Edit { range: token.offset..token.end(), text }
}

fn apply(source: &str, mut edits: Vec<Edit>) -> String {
    edits.sort_by_key(|edit| edit.range.start);
    let mut result = String::with_capacity(source.len());
    let mut done = 0;
    for edit in edits {
        result += &source[done..edit.range.start];
        result += &edit.text;
        done = edit.range.end;
    }
    result + &source[done..]
}
