//! Standard scenarios for a driver.
