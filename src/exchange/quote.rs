//! Text from a file or a user, made fit for one line of a message.

/// In characters.
pub const LONGEST_EXCERPT: usize = 40;

pub fn excerpt(text: &str) -> String {
    let shown = text.chars().take(LONGEST_EXCERPT).map(|c| if c.is_control() { ' ' } else { c });
    shown.chain(text.chars().nth(LONGEST_EXCERPT).map(|_| '…')).collect()
}

pub fn quoted(text: &str) -> String {
    format!("\"{}\"", excerpt(text))
}
