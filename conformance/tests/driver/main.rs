//! `epdsim-driver` on the virtual panel. The two share no code, so each checks the other.

mod extending;
mod faults;
mod modes;
mod random;
mod rig;
mod scene;
mod sessions;
