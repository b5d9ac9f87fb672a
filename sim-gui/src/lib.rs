//! The epdsim window.
