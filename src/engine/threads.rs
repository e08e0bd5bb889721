//! Sharing work among the cores.

use rayon::prelude::*;

/// Fewer items than this, as a drag makes, are done sooner than other threads could be woken.
const WORTH_SHARING: usize = 256;

/// The results are in the order of the items, so nothing depends on the number of threads.
pub fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync + Send) -> Vec<R> {
    if items.len() < WORTH_SHARING {
        items.iter().map(work).collect()
    } else {
        items.par_iter().map(work).collect()
    }
}
