//! The rules. The simulator shows each [`Sight`] to the [`Judge`], which passes it to every rule in the
//! [`book`] and gathers what they say into [`Finding`]s.

mod book;
mod dialect;
mod finding;
mod findings;
mod judge;
mod ledger;
mod list;
mod order;
mod page;
mod policy;
mod problem;
mod related;
mod rule;
mod scene;
mod shared;
mod sight;
mod source;
mod watch;

pub use book::Rule;
pub use finding::Finding;
pub(crate) use judge::{Judge, Setting};
pub use order::{Thread, mend_first, threads};
pub use page::{Page, Severity};
pub use policy::Policy;
pub use related::Related;
pub(crate) use scene::Scene;
pub(crate) use sight::{Ending, Interrupter, Sight, Stuck, WordCounts, Words};
