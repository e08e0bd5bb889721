//! Whether JSON text is small enough to be parsed.

use crate::document::limits::{OBJECTS, Refusal, VALUES, line_at};

/// Where unknown fields are kept, a name takes the memory of one value, and a pair of braces that of these.
const VALUES_IN_BRACES: usize = 5;

/// The objects of a document lie in a list, and that in the outermost braces.
const DEPTH_OF_OBJECTS: usize = 2;

/// For each byte, whether it is JSON's punctuation.
const IS_MARK: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0);
    while byte < table.len() {
        table[byte] = matches!(byte as u8, b'"' | b',' | b':' | b'[' | b']' | b'{' | b'}');
        byte += 1;
    }
    table
};

/// Broken syntax is left for the parser to name.
pub fn count_values(text: &str) -> Result<usize, Refusal> {
    let (mut values, mut objects, mut depth, mut at) = (0, 0, 0_usize, 0);
    let next_mark = |from: usize| {
        let rest = text.as_bytes().get(from..)?;
        rest.iter().position(|&byte| IS_MARK[usize::from(byte)]).map(|ahead| from + ahead)
    };
    while let Some(mark) = next_mark(at) {
        at = mark;
        match text.as_bytes()[at] {
            b'"' => at = closing_quote(text, at),
            b',' | b':' => values += 1,
            b'[' => {
                (values, depth) = (values + 1, depth + 1);
                objects = if depth == DEPTH_OF_OBJECTS { 0 } else { objects };
            }
            b'{' => {
                objects += usize::from(depth == DEPTH_OF_OBJECTS);
                OBJECTS.check(objects, || line_at(text, at))?;
                (values, depth) = (values + VALUES_IN_BRACES, depth + 1);
            }
            _ => depth = depth.saturating_sub(1),
        }
        VALUES.check(values, || line_at(text, at))?;
        at += 1;
    }
    Ok(values)
}

/// The end of the text, if there is none.
fn closing_quote(text: &str, opening: usize) -> usize {
    let mut at = opening + 1;
    while let Some(&byte) = text.as_bytes().get(at).filter(|&&byte| byte != b'"') {
        at += if byte == b'\\' { 2 } else { 1 };
    }
    at.min(text.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn objects_are_counted_in_each_list_and_not_in_text() {
        let list = |count| "{},\n".repeat(count);
        let file = |count| {
            let many = list(OBJECTS.most + 1).replace('\n', "");
            format!(r#"{{"a": ["\"{many}\\"], "layers": [{{}}], "objects": [{}"#, list(count))
        };
        assert!(count_values(&file(OBJECTS.most)).is_ok());
        let refusal = count_values(&file(OBJECTS.most + 1)).unwrap_err().0;
        assert_eq!(refusal, "line 200001: the file passes the limit of 200000 objects");
    }
}
