//! Time and memory over long runs, and on the largest glass.

use crate::host::Host;
use crate::{in_own_process, peak_mib, pictures};
use std::hint::black_box;
use std::time::Instant;

const PICTURE_BYTES: usize = 4000;

/// Prints the peak memory of one refresh and its frame.
pub fn memory_job(name: &str) {
    let mut host = Host::new(name);
    let model = host.panel.panel().clone();
    host.show(&pictures::noise(&mut 1, (model.width().div_ceil(8) * model.height()) as usize));
    black_box(host.panel.frame().to_rgb());
    println!("{}", peak_mib());
}

/// Prints the seconds that a run of partial refreshes of random pixels takes, and its peak memory.
pub fn partials_job(count: u64) {
    let start = Instant::now();
    let mut state = 1;
    let mut host = Host::new("GDEY0213B74");
    let first = pictures::noise(&mut state, PICTURE_BYTES);
    host.show(&first);
    host.send(0x26, &first);
    for _ in 0..count {
        host.send(0x24, &pictures::noise(&mut state, PICTURE_BYTES));
        host.send(0x22, &[0xFF]);
        host.send(0x20, &[]);
        host.wait();
    }
    host.panel.assert_no_errors();
    println!("{} {}", start.elapsed().as_secs_f64(), peak_mib());
}

pub fn report() {
    for count in ["10000", "100000", "1000000"] {
        let [seconds, mib] = in_own_process(&["partials", count])[..] else {
            panic!("two numbers are printed")
        };
        println!("{count} partial refreshes: {seconds:.2} s and {mib:.1} MiB");
    }
}
