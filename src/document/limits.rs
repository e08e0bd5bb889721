//! How much a file may hold. `docs/limits.md` lists every limit.
//!
//! A value takes many times more memory than text, so the size of a file bounds too little. These
//! bound what a reader holds, and most are checked by counting marks before anything is built.

/// Far above any drawing, and low enough to refuse a wrong file before memory runs out.
pub const LARGEST_FILE: usize = 256 << 20;

pub const OBJECTS: Limit = Limit { most: 250_000, what: "objects" };
pub const POINTS: Limit = Limit { most: 2_000_000, what: "control points" };

/// The records of a file. STEP has one for each control point, and so may DXF.
pub const ENTITIES: Limit = Limit { most: 2_500_000, what: "entities" };

/// The numbers, names and lists in those records.
pub const VALUES: Limit = Limit { most: 12_000_000, what: "values" };
pub const LINES: Limit = Limit { what: "lines", ..VALUES };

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
        let Self { most, what } = self;
        match count <= most {
            true => Ok(()),
            false => {
                Err(Refusal(format!("{}: the file passes the limit of {most} {what}", place())))
            }
        }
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

/// Whichever way the lines end.
pub fn check_lines(text: &str) -> Result<(), Refusal> {
    LINES.check_marks(text, b"\n").and_then(|()| LINES.check_marks(text, b"\r"))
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
