//! Which panels some traffic fits.
