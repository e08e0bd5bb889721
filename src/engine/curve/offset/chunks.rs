//! Sharing the work on a long curve among threads.

use rayon::prelude::*;

/// This many stretches or pieces take long enough to be worth waking another thread for.
const CHUNK: usize = 128;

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
