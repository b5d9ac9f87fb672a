//! Small pieces of English for messages.

/// `1 byte`, `2 bytes`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `a`, `a or b`, `a, b or c`, with the given last joint.
pub fn listed<T: AsRef<str>>(items: &[T], joint: &str) -> String {
    let items: Vec<_> = items.iter().map(AsRef::as_ref).collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} {joint} {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// Counts one more of `value`, in a list that keeps the order of first sight.
pub fn count_in<T: PartialEq>(tally: &mut Vec<(T, u64)>, value: T) {
    match tally.iter_mut().find(|(other, _)| *other == value) {
        Some((_, count)) => *count += 1,
        None => tally.push((value, 1)),
    }
}
