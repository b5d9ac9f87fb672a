//! The `epdsim` command.
fn main() {}
