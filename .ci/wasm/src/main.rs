//! Writes the frames to standard output.

use std::io::{self, Write};

fn main() -> io::Result<()> {
    io::stdout().write_all(epdsim_frames::records())
}
