//! Counts of what an import or export passes over, so that a thousand cases make one note.

use std::collections::BTreeMap;

/// A note lists this many names, and sums up the rest.
const MOST_NAMED: usize = 12;

#[derive(Default)]
pub struct Tally(BTreeMap<&'static str, BTreeMap<String, usize>>);

impl Tally {
    pub fn add(&mut self, heading: &'static str, name: &str) {
        *self.0.entry(heading).or_default().entry(name.to_owned()).or_default() += 1;
    }

    pub fn has(&self, heading: &str) -> bool {
        self.0.contains_key(heading)
    }

    /// For each heading, `Heading (3): one; 2 × other.`
    pub fn notes(self) -> impl Iterator<Item = String> {
        self.0.into_iter().map(|(heading, counts)| {
            let entry = |(name, &count): (&String, &usize)| match count {
                1 => name.clone(),
                _ => format!("{count} × {name}"),
            };
            let mut entries: Vec<String> = counts.iter().take(MOST_NAMED).map(entry).collect();
            let rest: usize = counts.values().skip(MOST_NAMED).sum();
            entries.extend((rest > 0).then(|| format!("and {rest} more")));
            format!("{heading} ({}): {}.", counts.values().sum::<usize>(), entries.join("; "))
        })
    }
}
