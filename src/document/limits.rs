//! How much a file may hold. `docs/limits.md` lists every limit.
//!
//! A value takes many times more memory than text, so the size of a file bounds too little. These
//! bound what a reader holds, and most are checked by counting marks before anything is built.
//! A cycle shows only once a file is parsed, so they also keep parsing under a second.

/// Holds a million control points at full precision.
pub const LARGEST_FILE: usize = 100 << 20;

/// Twice the largest drawing that the editor is measured on.
pub const OBJECTS: Limit = Limit { most: 200_000, what: "objects" };
pub const POINTS: Limit = Limit { most: 1_000_000, what: "control points" };

/// As many as the Bézier patches of the largest bicubic surface have.
pub const PIECE_POINTS: usize = 16 * POINTS.most;

/// The numbers, names and lists of a file.
pub const VALUES: Limit = Limit { most: 6 * POINTS.most, what: "values" };
pub const LINES: Limit = Limit { what: "lines", ..VALUES };

/// What copies are made of. Empty groups count too, or they could multiply without end.
pub const PARTS: Limit = Limit { most: 2 * OBJECTS.most, what: "parts" };

/// How deeply blocks or entities may lie within each other. The recursion then fits any stack.
pub const DEEPEST: usize = 64;

/// Marks are counted in blocks whose count fits in a byte, which the compiler does in vectors.
const BLOCK: usize = 128;

/// A fault that costs the whole file, in a format where others cost one entity.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Refusal(pub String);

#[derive(Clone, Copy)]
pub struct Limit {
    pub most: usize,
    pub what: &'static str,
}

impl Limit {
    pub fn check(self, count: usize, place: impl FnOnce() -> String) -> Result<(), Refusal> {
        if count <= self.most { Ok(()) } else { Err(self.passed_at(place())) }
    }

    #[cold]
    fn passed_at(self, place: String) -> Refusal {
        Refusal(format!("{place}: the file passes the limit of {} {}", self.most, self.what))
    }

    /// Whichever way the lines end.
    pub fn check_lines(self, text: &str) -> Result<(), Refusal> {
        self.check_marks(text, b"\n").and_then(|()| self.check_marks(text, b"\r"))
    }

    /// Counts one for each byte that is among the `marks`.
    pub fn check_marks<const N: usize>(self, text: &str, marks: &[u8; N]) -> Result<(), Refusal> {
        let mut count = 0;
        for (index, block) in text.as_bytes().chunks(BLOCK).enumerate() {
            let before = count;
            count += marks.iter().map(|&mark| count_in(block, mark)).sum::<usize>();
            self.check(count, || {
                let found = (0..block.len()).filter(|&at| marks.contains(&block[at]));
                line_at(
                    text,
                    index * BLOCK + found.take(self.most - before + 1).last().unwrap_or(0),
                )
            })?;
        }
        Ok(())
    }
}

fn count_in(block: &[u8], mark: u8) -> usize {
    block.iter().fold(0_u8, |count, &byte| count + u8::from(byte == mark)).into()
}

/// Names the line that holds a byte, for a message.
pub fn line_at(text: &str, at: usize) -> String {
    let ends = |end| text.as_bytes()[..at].chunks(BLOCK).map(|it| count_in(it, end)).sum::<usize>();
    format!("line {}", 1 + ends(b'\n').max(ends(b'\r')))
}

pub fn check_size(bytes: u64) -> Result<(), Refusal> {
    let cause = || format!("the file is larger than the limit of {} MB", LARGEST_FILE >> 20);
    if bytes <= LARGEST_FILE as u64 { Ok(()) } else { Err(Refusal(cause())) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_mark_too_many_is_placed() {
        for end in ["\n", "\r\n", "\r"] {
            let text = format!("a;{end}").repeat(300);
            let check = |most| Limit { most, what: "ends" }.check_marks(&text, b";,");
            assert!(check(300).is_ok());
            for most in 0..300 {
                let want = format!("line {}: the file passes the limit of {most} ends", most + 1);
                assert_eq!(check(most).unwrap_err().0, want);
            }
        }
    }
}
