//! Which patches are the very same as last time.

use std::collections::HashMap;
use std::sync::Arc;

use smallvec::SmallVec;

use super::{Meshed, Patches};

/// How the surfaces differ from those that were meshed.
pub struct Changes {
    /// For each surface, the position of the earlier one that it is, or else has replaced.
    pub earlier: Vec<Option<usize>>,
    /// For each surface that is not an earlier one, its patches' numbers in the quilt. Those of the
    /// added ones are yet to be filled in.
    pub members: Vec<Option<Vec<usize>>>,
    /// The position of a surface, and that of a patch in it.
    pub added: Vec<[usize; 2]>,
    pub removed: Vec<usize>,
}

impl Changes {
    pub fn between(before: &[Meshed], now: &[Patches]) -> Self {
        let address = |patches: &Patches| Arc::as_ptr(patches).addr();
        let mut unclaimed = Pool::default();
        for (index, old) in before.iter().enumerate().rev() {
            unclaimed.put(address(&old.patches), index);
        }
        let mut earlier: Vec<_> = now.iter().map(|new| unclaimed.take(address(new))).collect();
        let mut replaced = unclaimed.rest().into_iter();
        let (mut members, mut added, mut gone) =
            (vec![None; now.len()], Vec::new(), Pool::default());
        let mut discard = |old: &Meshed, k: usize| {
            gone.put(Arc::as_ptr(&old.patches[k]).addr(), old.members[k]);
        };
        // A drag leaves most patches in their places, so only the others are looked up.
        for (index, patches) in now.iter().enumerate() {
            if earlier[index].is_some() {
                continue;
            }
            earlier[index] = replaced.next();
            let old = earlier[index].map(|old| &before[old]);
            let olds = old.map_or(&[][..], |old| &old.patches);
            let is_kept = |k: &usize| {
                olds.get(*k).zip(patches.get(*k)).is_some_and(|(a, b)| Arc::ptr_eq(a, b))
            };
            for k in (0..olds.len().max(patches.len())).filter(|k| !is_kept(k)) {
                added.extend((k < patches.len()).then_some([index, k]));
                if let Some(old) = old.filter(|_| k < olds.len()) {
                    discard(old, k);
                }
            }
            let mut numbers = old.map(|old| old.members.clone()).unwrap_or_default();
            numbers.resize(patches.len(), 0);
            members[index] = Some(numbers);
        }
        for old in replaced.map(|old| &before[old]) {
            (0..old.patches.len()).for_each(|k| discard(old, k));
        }
        let mut changes = Self { earlier, members, added: Vec::new(), removed: Vec::new() };
        for place @ [index, k] in added {
            match gone.take(Arc::as_ptr(&now[index][k]).addr()) {
                Some(member) => changes.assign(place, member),
                None => changes.added.push(place),
            }
        }
        Self { removed: gone.rest(), ..changes }
    }

    pub fn assign(&mut self, [surface, patch]: [usize; 2], member: usize) {
        if let Some(members) = &mut self.members[surface] {
            members[patch] = member;
        }
    }
}

/// Numbers by the address of what they stand for. One thing may be in a model several times.
#[derive(Default)]
struct Pool(HashMap<usize, SmallVec<[usize; 1]>>);

impl Pool {
    fn put(&mut self, address: usize, number: usize) {
        self.0.entry(address).or_default().push(number);
    }

    fn take(&mut self, address: usize) -> Option<usize> {
        self.0.get_mut(&address)?.pop()
    }

    /// In order.
    fn rest(self) -> Vec<usize> {
        let mut rest: Vec<usize> = self.0.into_values().flatten().collect();
        rest.sort_unstable();
        rest
    }
}
