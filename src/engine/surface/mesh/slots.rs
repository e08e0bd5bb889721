//! A list whose items keep their positions while others come and go.

use std::ops::{Index, IndexMut};

pub struct Slots<T> {
    items: Vec<Option<T>>,
    free: Vec<usize>,
}

impl<T> Default for Slots<T> {
    fn default() -> Self {
        Self { items: Vec::new(), free: Vec::new() }
    }
}

impl<T> Slots<T> {
    pub fn insert(&mut self, item: T) -> usize {
        let slot = self.free.pop().unwrap_or(self.items.len());
        if slot == self.items.len() {
            self.items.push(None);
        }
        self.items[slot] = Some(item);
        slot
    }

    pub fn remove(&mut self, slot: usize) -> T {
        self.free.push(slot);
        self.items[slot].take().expect("the slot is in use")
    }

    pub fn get_mut(&mut self, slot: usize) -> Option<&mut T> {
        self.items[slot].as_mut()
    }
}

impl<T> Index<usize> for Slots<T> {
    type Output = T;

    fn index(&self, slot: usize) -> &T {
        self.items[slot].as_ref().expect("the slot is in use")
    }
}

impl<T> IndexMut<usize> for Slots<T> {
    fn index_mut(&mut self, slot: usize) -> &mut T {
        self.get_mut(slot).expect("the slot is in use")
    }
}
