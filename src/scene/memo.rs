//! A cache that keeps what the last frame used, and nothing else.

use std::collections::HashMap;
use std::hash::Hash;

pub struct Memo<K, V> {
    entries: HashMap<K, (V, bool)>,
}

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self { entries: HashMap::new() }
    }
}

impl<K: Hash + Eq, V: Clone> Memo<K, V> {
    pub fn get(&mut self, key: K, compute: impl FnOnce() -> V) -> V {
        let (value, used) = self.entries.entry(key).or_insert_with(|| (compute(), true));
        *used = true;
        value.clone()
    }

    /// Spares an entry from the next sweep, if there is one.
    pub fn keep(&mut self, key: &K) {
        self.entries.get_mut(key).into_iter().for_each(|(_, used)| *used = true);
    }

    /// Forgets whatever was not asked for since the last sweep.
    pub fn sweep(&mut self) {
        self.entries.retain(|_, (_, used)| std::mem::take(used));
    }
}
