//! Sharing work among the cores.

use rayon::prelude::*;

/// Fewer items than this, as a drag makes, are done sooner than other threads could be woken.
const WORTH_SHARING: usize = 256;

/// This many pieces of a curve take long enough to be worth waking another thread for.
const CHUNK: usize = 128;

/// The results are in the order of the items, so nothing depends on the number of threads.
pub fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync + Send) -> Vec<R> {
    if items.len() < WORTH_SHARING {
        items.iter().map(work).collect()
    } else {
        items.par_iter().map(work).collect()
    }
}

/// What `work` makes of each chunk of `items`, given the index of its first, joined in order. The
/// chunks are the same however many threads there are, and so is the result.
pub fn in_chunks<T: Sync, R: Send>(
    items: &[T],
    work: impl Fn(usize, &[T]) -> Vec<R> + Sync,
) -> Vec<R> {
    if items.len() < 2 * CHUNK {
        return work(0, items);
    }
    let chunks = items.par_chunks(CHUNK).enumerate();
    let mut results: Vec<_> = chunks.map(|(index, chunk)| work(index * CHUNK, chunk)).collect();
    let mut all = Vec::with_capacity(results.iter().map(Vec::len).sum());
    results.iter_mut().for_each(|result| all.append(result));
    all
}
