//! A sketch as a list of what stands at its top level: functions, types and variables.

use super::tokens::Token;
use std::ops::Range;

/// Words whose parentheses are not a function's.
const NOT_NAMES: [&str; 7] =
    ["__attribute__", "__declspec", "alignas", "decltype", "noexcept", "typeof", "__typeof__"];

pub struct Item<'a> {
    pub tokens: &'a [Token<'a>],
    pub function: Option<Function>,
}

/// The parts of a function's definition, as indices of the item's tokens.
pub struct Function {
    pub name: usize,
    /// What lies between the parentheses.
    pub parameters: Range<usize>,
    /// The opening brace.
    pub body: usize,
}

pub fn split<'a>(mut tokens: &'a [Token<'a>]) -> Vec<Item<'a>> {
    let mut items = Vec::new();
    while !tokens.is_empty() {
        let (length, function) = first_item(tokens);
        items.push(Item { tokens: &tokens[..length], function });
        tokens = &tokens[length..];
    }
    items
}

fn first_item(tokens: &[Token<'_>]) -> (usize, Option<Function>) {
    let mut at = 0;
    let mut has_braces = false;
    while let Some(token) = tokens.get(at) {
        match token.text {
            ";" => return (at + 1, None),
            "{" if !has_braces => {
                if let Some(function) = function_of(&tokens[..at]) {
                    return (after_body(tokens, at), Some(function));
                }
                if is_scope(&tokens[..at]) {
                    return (after_group(tokens, at), None);
                }
                has_braces = true;
            }
            _ => {}
        }
        at = after_group(tokens, at);
    }
    (tokens.len(), None)
}

/// Whether braces after this head end their item with no semicolon.
fn is_scope(head: &[Token<'_>]) -> bool {
    let is_linkage =
        matches!(head, [first, language] if first.text == "extern" && language.text.starts_with('"'));
    is_linkage || head.iter().any(|token| token.text == "namespace")
}

/// The index after a token, or after all that it encloses if it is an opening bracket.
pub fn after_group(tokens: &[Token<'_>], start: usize) -> usize {
    let mut depth = 0_usize;
    for (at, token) in tokens.iter().enumerate().skip(start) {
        match token.text {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth == 0 {
            return at + 1;
        }
    }
    tokens.len()
}

/// The first braces may belong to a constructor's initialisers, as in `A::A() : x{1}, y{2} {}`.
fn after_body(tokens: &[Token<'_>], first_brace: usize) -> usize {
    let mut at = after_group(tokens, first_brace);
    while tokens.get(at).is_some_and(|next| matches!(next.text, "," | "{" | "catch")) {
        while tokens.get(at).is_some_and(|token| token.text != "{") {
            at = after_group(tokens, at);
        }
        at = after_group(tokens, at);
    }
    at
}

/// The function, if these tokens before an opening brace are the head of one.
fn function_of(head: &[Token<'_>]) -> Option<Function> {
    let mut angles = 0_usize;
    let mut operator = None;
    let mut at = 0;
    while let Some(token) = head.get(at) {
        match token.text {
            "operator" => operator = Some(at),
            "(" if angles == 0 && at > 0 && !NOT_NAMES.contains(&head[at - 1].text) => {
                let parameters = at + 1..(after_group(head, at) - 1).max(at + 1);
                return Some(Function { name: operator.unwrap_or(at - 1), parameters, body: head.len() });
            }
            _ if operator.is_some() => {}
            "<" => angles += 1,
            ">" => angles = angles.saturating_sub(1),
            "=" if angles == 0 => return None,
            _ => {}
        }
        at = after_group(head, at);
    }
    None
}

impl<'a> Item<'a> {
    /// The names of the types and namespaces that it may declare.
    pub fn type_names(&self) -> Vec<&'a str> {
        let mut names = Vec::new();
        if self.function.is_some() {
            return names;
        }
        let is_typedef = self.tokens.iter().take(2).any(|token| token.text == "typedef");
        let mut follows_keyword = false;
        let mut at = 0;
        while let Some(token) = self.tokens.get(at) {
            match token.text {
                "struct" | "class" | "enum" | "union" | "using" | "namespace" => follows_keyword = true,
                // The name in `typedef void (*Name)(int)`.
                "(" if is_typedef && self.tokens.get(at + 1).is_some_and(|next| next.text == "*") => {
                    names.extend(self.tokens.get(at + 2).map(|name| name.text));
                }
                word if token.is_word() && !NOT_NAMES.contains(&word) => {
                    let ends_typedef = is_typedef
                        && self.tokens.get(at + 1).is_some_and(|next| matches!(next.text, ";" | "," | "["));
                    let is_parameter =
                        self.tokens.get(at + 1).is_some_and(|next| matches!(next.text, ">" | ","));
                    if ends_typedef || (follows_keyword && !is_parameter) {
                        names.push(word);
                    }
                    follows_keyword = false;
                }
                "{" => follows_keyword = false,
                _ => {}
            }
            at = after_group(self.tokens, at);
        }
        names
    }

    /// The words in it that may name a function of the sketch. Members, as in `display.clear()`, cannot.
    pub fn mentions(&self) -> impl Iterator<Item = &'a str> + '_ {
        let own_name = self.function.as_ref().map(|function| function.name);
        let is_member = |at: usize| match &self.tokens[..at] {
            [.., dot] if dot.text == "." => true,
            [.., minus, angle] => minus.text == "-" && angle.text == ">",
            _ => false,
        };
        let words = self.tokens.iter().enumerate().filter(|(_, token)| token.is_word());
        words.filter(move |&(at, _)| Some(at) != own_name && !is_member(at)).map(|(_, token)| token.text)
    }
}
