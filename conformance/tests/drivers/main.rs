//! Published drivers.
