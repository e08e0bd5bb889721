//! How long work tells another thread how far it is, and learns that it should stop.

use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};

use super::curve::CurveError;

#[derive(Debug, Default)]
pub struct Progress {
    share: AtomicU32,
    cancelled: AtomicBool,
}

impl Progress {
    /// Records the share that is done. Fails once the work has been cancelled.
    pub fn report(&self, share: f64) -> Result<(), CurveError> {
        self.share.store((share as f32).to_bits(), Relaxed);
        if self.cancelled.load(Relaxed) { Err(CurveError::Cancelled) } else { Ok(()) }
    }

    pub fn share(&self) -> f32 {
        f32::from_bits(self.share.load(Relaxed))
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }
}
