//! What the window knows and does, with no drawing. Nothing here uses egui.

pub mod asked;
pub mod axis;
pub mod blame;
pub mod bus_words;
pub mod compare;
pub mod editor;
pub mod energy;
pub mod export;
pub mod feed;
pub mod index;
pub mod job;
pub mod live;
pub mod probe;
pub mod replay;
pub mod run;
pub mod search;
pub mod seek;
pub mod session;
pub mod source;
pub mod step;
pub mod trial;
pub mod verdict;
pub mod watch;
pub mod why;
pub mod wire_faults;
pub mod workspace;
pub mod write_path;

/// Asks for another frame, from any thread.
pub type Wake = std::sync::Arc<dyn Fn() + Send + Sync>;
