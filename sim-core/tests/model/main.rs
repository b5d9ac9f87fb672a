//! The controllers, the rules and the virtual panel, driven as a user drives them.

mod buses;
mod busy_times;
mod causes;
mod clocks;
mod faults;
mod frames;
mod mistakes;
mod panel_files;
mod panel_names;
mod properties;
mod rules;
mod solomon;
mod solomon_more;
mod stand_ins;
mod stored_files;
mod support;
mod ultrachip;
mod ultrachip_variants;
mod waiting;
