//! Text to XML, once it is sure that the parser will not take long or fill memory.

use std::borrow::Cow;
use std::collections::HashSet;

use roxmltree::{Document, ParsingOptions};

use super::LARGEST_EXPANSION;
use crate::document::limits::{Limit, PARTS, VALUES, line_at};
use crate::exchange::Outcome;

const TAGS: Limit = Limit { what: "tags", ..PARTS };
const ATTRIBUTES: Limit = Limit { most: 5 * TAGS.most, what: "attributes" };

/// The parser compares each with all before it.
const ATTRIBUTES_IN_TAG: Limit = Limit { most: 128, what: "attributes in one tag" };

/// The parser copies all that are in scope for each element that declares one.
const PREFIXES: Limit = Limit { most: 64, what: "namespace prefixes" };

/// The parser lets one reference lead to this many more.
const MOST_INNER_REFERENCES: usize = 256;

/// Text from a clipboard may have a zero after it, or blank lines before its XML declaration.
/// Those lines move behind the declaration, so that the others keep their numbers.
pub fn tidied(text: &str) -> Cow<'_, str> {
    let text = text.trim_end_matches('\0');
    let (blank, rest) = text.split_at(text.len() - text.trim_start().len());
    match rest.split_once("?>").filter(|_| !blank.is_empty() && rest.starts_with("<?xml")) {
        Some((declaration, body)) => [declaration, "?>", blank, body].concat().into(),
        None => text.into(),
    }
}

pub fn parse(text: &str) -> Outcome<Document<'_>> {
    TAGS.check_marks(text, b"<")?;
    ATTRIBUTES.check_marks(text, b"=")?;
    // The declarations of styles.
    VALUES.check_marks(text, b";")?;
    check_tags(text)?;
    check_prefixes(text)?;
    check_entities(text)?;
    // Text may follow each tag, and entities may hold more tags.
    let nodes_limit = 2 * TAGS.most as u32;
    let options = ParsingOptions { allow_dtd: true, nodes_limit, ..ParsingOptions::default() };
    Document::parse_with_options(text, options)
        .map_err(|error| format!("it is not well-formed XML: {error}").into())
}

/// No tag holds a `<`, not even in quotes.
fn check_tags(text: &str) -> Outcome<()> {
    let shortest_past_limit = ATTRIBUTES_IN_TAG.most * r#" a="""#.len();
    let mut at = 0;
    for tag in text.split('<') {
        if tag.len() > shortest_past_limit && !tag.starts_with(['!', '?']) {
            ATTRIBUTES_IN_TAG.check(values_in(tag).count(), || line_at(text, at))?;
        }
        at += tag.len() + 1;
    }
    Ok(())
}

/// What stands in quotes before the tag ends.
fn values_in(mut tag: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let (quote, rest) = tag[tag.find(['"', '\'', '>'])?..].split_at(1);
        let (value, rest) = rest.split_once(quote.chars().find(|&quote| quote != '>')?)?;
        tag = rest;
        Some(value)
    })
}

fn check_prefixes(text: &str) -> Outcome<()> {
    let mut prefixes = HashSet::new();
    for (at, start) in text.match_indices("xmlns:") {
        prefixes.insert(text[at + start.len()..].split(['=', ':']).next());
        PREFIXES.check(prefixes.len(), || line_at(text, at))?;
    }
    Ok(())
}

fn check_entities(text: &str) -> Outcome<()> {
    let (mut rest, mut count, mut longest, mut copies) = (text, 0, 0, 1);
    while let Some((_, declaration)) = rest.split_once("<!ENTITY") {
        let Some(start) = declaration.find(['"', '\'']) else { break };
        let (quote, quoted) = declaration[start..].split_at(1);
        let Some((value, after)) = quoted.split_once(quote) else { break };
        if value.contains('&') {
            copies = MOST_INNER_REFERENCES;
        }
        (rest, count, longest) = (after, count + 1, longest.max(value.len()));
    }
    // The parser also searches the list of entities at each reference.
    let each = longest.max(count).saturating_mul(copies);
    if count > 0 && each.saturating_mul(text.matches('&').count()) > LARGEST_EXPANSION {
        let megabytes = LARGEST_EXPANSION >> 20;
        return Err(format!("the entities of its DOCTYPE could add over {megabytes} MB").into());
    }
    Ok(())
}
