//! Work on another thread, with progress, that stops when nobody wants it any more.

use super::Wake;
use crossbeam_channel::{Receiver, bounded};
use epdsim::internal::formats::Progress;
use epdsim::{Error, Result};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU32};

/// The worker's side of a job.
#[derive(Default)]
pub struct Control {
    cancelled: AtomicBool,
    /// The bits of an `f32`.
    fraction: AtomicU32,
    /// For work that reads an input.
    pub reading: Progress,
}

impl Control {
    /// Fails once the job has been dropped.
    pub fn proceed(&self) -> Result<()> {
        if self.cancelled.load(Relaxed) { Err(Error::new("cancelled")) } else { Ok(()) }
    }

    /// As [`Self::proceed`], with `done` of `total` steps behind.
    pub fn report(&self, done: usize, total: usize) -> Result<()> {
        self.set_fraction(done as f32 / total.max(1) as f32);
        self.proceed()
    }

    pub fn set_fraction(&self, fraction: f32) {
        self.fraction.store(fraction.to_bits(), Relaxed);
    }
}

pub struct Job<T> {
    /// What is being done, for the user.
    pub label: String,
    control: Arc<Control>,
    result: Receiver<Result<T>>,
}

impl<T: Send + 'static> Job<T> {
    pub fn start(
        label: String,
        wake: &Wake,
        work: impl FnOnce(&Control) -> Result<T> + Send + 'static,
    ) -> Self {
        let (control, (sender, result)) = (Arc::<Control>::default(), bounded(1));
        let (shared, wake) = (control.clone(), wake.clone());
        std::thread::spawn(move || {
            let outcome =
                crate::panics::catch(|| work(&shared)).unwrap_or_else(|panic| Err(Error::new(panic)));
            if sender.send(outcome).is_ok() {
                wake();
            }
        });
        Self { label, control, result }
    }

    /// From 0 to 1.
    pub fn fraction(&self) -> f32 {
        let (read, worked) = (self.control.reading.fraction() as f32, self.control.fraction.load(Relaxed));
        // A job that does both counts each as half.
        if read > 0.0 { read.midpoint(f32::from_bits(worked)) } else { f32::from_bits(worked) }
    }

    /// Empties `slot` and gives the result, if the job in it has ended.
    pub fn take_result(slot: &mut Option<Self>) -> Option<Result<T>> {
        let result = slot.as_ref()?.result.try_recv().ok()?;
        *slot = None;
        Some(result)
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.control.cancelled.store(true, Relaxed);
    }
}
