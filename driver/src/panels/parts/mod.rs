//! What a panel's file is made from. Of the tables that vendors publish, only the figures are used.

mod declare;
pub(super) mod solomon;
pub(super) mod stored;
pub(super) mod ultrachip;

pub(super) use declare::{frame, panel, shows};
