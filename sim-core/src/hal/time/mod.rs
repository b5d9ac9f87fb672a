//! How time passes for code that does not simply call a blocking delay.
//!
//! | The code waits | Time is moved by |
//! |---|---|
//! | In `block_on`, or beside an embassy timer | the thread's [`timeline`] |
//! | On a board with a wall clock or tokio's | that [`clock`] |
//! | Under any other executor | the [`waiter`] that is due first |

pub(super) mod clock;
#[cfg(feature = "embassy-time")]
mod embassy;
mod executor;
pub(super) mod missed;
pub(super) mod timeline;
#[cfg(feature = "tokio")]
pub(super) mod tokio;
pub(super) mod waiter;
