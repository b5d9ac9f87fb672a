//! The window, worked with keys and mouse but with no display, and the model under it.

mod addressing;
mod causes;
mod chips;
mod comparing;
mod desk;
mod editor;
mod glass;
mod inspecting;
mod library;
mod model;
mod opening;
mod saving;
mod screens;
mod time;
mod wires;
