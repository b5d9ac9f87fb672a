//! epdsim beside the fakes that it replaces, with every rule on. `docs/benchmarks.md` has the method.

mod host;
mod peers;
mod pictures;
mod scaling;

use std::process::Command;

/// Runs one job of this program in a process of its own, so that it starts with a fresh heap and has its own
/// peak of memory. Gives the numbers that it prints.
fn in_own_process(arguments: &[&str]) -> Vec<f64> {
    let program = std::env::current_exe().expect("this program has a path");
    let output = Command::new(program).args(arguments).output().expect("this program can be run again");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let printed = String::from_utf8_lossy(&output.stdout);
    printed.split_whitespace().map(|number| number.parse().expect("a job prints numbers")).collect()
}

/// The most memory that this process has held, in MiB, if Linux tells it.
fn peak_mib() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak_kib = status.split_whitespace().skip_while(|word| *word != "VmHWM:").nth(1);
    peak_kib.and_then(|kib| kib.parse::<f64>().ok()).map_or(f64::NAN, |kib| kib / 1024.0)
}

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] => peers::report(),
        ["long-runs"] => scaling::report(),
        ["frame", panel, picture] => peers::frame_job(panel, picture),
        ["bytes", script] => peers::bytes_job(script == "kept"),
        ["memory", panel] => scaling::memory_job(panel),
        ["partials", count] => scaling::partials_job(count.parse().expect("a count of refreshes")),
        _ => eprintln!("Give no argument for the races with peers, or `long-runs` for time and memory."),
    }
}
