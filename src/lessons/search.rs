//! Finding figures by their words, and by a name that is nearly right.

use super::typesetting::plain;
use super::{Course, Figure};

/// In lower case, without the accents that people leave out.
fn folded(text: &str) -> String {
    text.to_lowercase().replace('é', "e").replace('ö', "o").replace('’', "'").replace('-', " ")
}

impl Course {
    /// The figures that hold every word of the query. Those that hold them in their title come
    /// first. A number such as 2.4 finds that section.
    pub fn search(&self, query: &str) -> Vec<&Figure> {
        let words: Vec<String> = query.replace('§', " ").split_whitespace().map(folded).collect();
        let rank = |figure: &Figure| {
            let title = folded(&format!(" {} {}", plain(figure.title), figure.name));
            let texts = figure.paragraphs.iter().chain([&figure.to_try]).map(|text| plain(text));
            let own = format!("{title} {}", folded(&texts.collect::<Vec<_>>().join(" ")));
            let all = format!("{own} {}", folded(self.chapters[figure.chapter - 1].title));
            [title, own, all].iter().position(|text| {
                words.iter().all(|word| match numbers(word) {
                    Some(section) => figure.covers(&section),
                    // The parts of a hyphenated word stay together, or the T of T-spline would
                    // be found anywhere.
                    None if word.contains(' ') => text.contains(&format!(" {}", word.trim())),
                    None => text.contains(word),
                })
            })
        };
        let mut found: Vec<_> = self.figures().filter_map(|f| Some((rank(f)?, f))).collect();
        found.sort_by_key(|&(rank, _)| rank);
        found.into_iter().map(|(_, figure)| figure).collect()
    }

    /// Up to five figures that someone who typed this name may have meant.
    pub fn near(&self, name: &str) -> Vec<&Figure> {
        let typed: Vec<char> = name.to_lowercase().chars().take(100).collect();
        let mut near: Vec<_> = self.figures().map(|f| (edits(&typed, f.name), f)).collect();
        near.retain(|&(edits, _)| edits <= typed.len() / 3);
        near.sort_by_key(|&(edits, _)| edits);
        let mut near: Vec<_> = near.into_iter().map(|(_, figure)| figure).collect();
        for found in self.search(&name.replace('-', " ")) {
            if near.iter().all(|figure| figure.name != found.name) {
                near.push(found);
            }
        }
        near.truncate(5);
        near
    }
}

fn numbers(section: &str) -> Option<Vec<usize>> {
    section.trim().trim_end_matches('.').split('.').map(|number| number.parse().ok()).collect()
}

impl Figure {
    /// Whether it lists the section, a part of it, or a section or range such as 2.3–2.5 that holds it.
    fn covers(&self, section: &[usize]) -> bool {
        self.sections.split(',').any(|listed| {
            let (first, last) = listed.split_once(['–', '-']).unwrap_or((listed, listed));
            numbers(first).zip(numbers(last)).is_some_and(|(first, last)| {
                first.starts_with(section)
                    || section.starts_with(&last) && last.len() > 1
                    || (&first[..]..=&last[..]).contains(&section)
            })
        })
    }
}

/// How many letters must be added, dropped or changed to make one the other.
fn edits(typed: &[char], name: &str) -> usize {
    let mut row: Vec<usize> = (0..=typed.len()).collect();
    for letter in name.chars() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (i, &own) in typed.iter().enumerate() {
            let least = (diagonal + usize::from(own != letter)).min(row[i].min(row[i + 1]) + 1);
            diagonal = std::mem::replace(&mut row[i + 1], least);
        }
    }
    row[typed.len()]
}
