//! Text traces, pin edges and captures, from the bytes of a file to events.

mod pins;
mod support;
mod traces;
