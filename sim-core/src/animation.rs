//! Refreshes as a GIF or an APNG.
