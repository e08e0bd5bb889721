//! The syntax: from text to entities with lists of values.

use std::borrow::Cow;
use std::collections::BTreeMap;

use crate::document::limits::{ENTITIES, VALUES, check_lines};
use crate::exchange::Outcome;
use crate::exchange::cad::{DEEPEST, Key};
use crate::exchange::tally::quoted;

pub enum Value<'a> {
    Number(f64),
    Reference(Key),
    /// What stands between the quotes, escapes and all.
    Text(&'a str),
    /// What stands between the dots, in capitals.
    Choice(Cow<'a, str>),
    List(Vec<Value<'a>>),
    /// `$`, `*`, and binary data.
    Nothing,
}

/// A type's name in capitals, and its fields.
pub type Part<'a> = (Cow<'a, str>, Vec<Value<'a>>);

pub struct Record<'a> {
    pub line: usize,
    pub parts: Vec<Part<'a>>,
}

/// A file without its line breaks. They mean nothing, even inside a number or a string.
pub struct Unbroken {
    text: String,
    /// Where each line ended.
    breaks: Vec<usize>,
}

impl Unbroken {
    pub fn new(file: &str) -> Outcome<Self> {
        ENTITIES.check_marks(file, b";")?;
        VALUES.check_marks(file, b",(")?;
        check_lines(file)?;
        let (mut text, mut breaks) = (String::with_capacity(file.len()), Vec::new());
        for line in file.lines().flat_map(|line| line.split('\r')) {
            text.push_str(line);
            breaks.push(text.len());
        }
        breaks.pop();
        Ok(Self { text, breaks })
    }

    /// The entities of every data section.
    pub fn records(&self) -> Outcome<BTreeMap<Key, Record<'_>>> {
        let mut parser = Parser { file: self, rest: &self.text };
        if !parser.word().is_ok_and(|word| word == "ISO-10303-21") {
            return Err("it is no STEP file: it does not start with ISO-10303-21".into());
        }
        let mut records = BTreeMap::new();
        loop {
            parser.expect(';')?;
            if parser.take('#')? {
                let (line, key) = (parser.line(), parser.key()?);
                parser.expect('=')?;
                if records.insert(key, Record { line, parts: parser.parts()? }).is_some() {
                    return Err(format!("line {line}: there is a #{key} already").into());
                }
            } else if parser.word()? == "END-ISO-10303-21" {
                return Ok(records);
            } else if parser.take('(')? {
                parser.list(0)?;
            }
        }
    }
}

struct Parser<'a> {
    file: &'a Unbroken,
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn line(&self) -> usize {
        let at = self.file.text.len() - self.rest.len();
        1 + self.file.breaks.partition_point(|&end| end <= at)
    }

    fn expected<T>(&self, what: &str) -> Outcome<T> {
        let found =
            if self.rest.is_empty() { "the end of the file".into() } else { quoted(self.rest) };
        Err(format!("line {}: expected {what}, but found {found}", self.line()).into())
    }

    fn skip_blanks(&mut self) -> Outcome<()> {
        loop {
            self.rest = self.rest.trim_start();
            let Some(comment) = self.rest.strip_prefix("/*") else { return Ok(()) };
            match comment.split_once("*/") {
                Some((_, rest)) => self.rest = rest,
                None => return Err(format!("line {}: the comment never ends", self.line()).into()),
            }
        }
    }

    fn take(&mut self, sign: char) -> Outcome<bool> {
        self.skip_blanks()?;
        Ok(self.rest.strip_prefix(sign).map(|rest| self.rest = rest).is_some())
    }

    fn expect(&mut self, sign: char) -> Outcome<()> {
        if self.take(sign)? { Ok(()) } else { self.expected(&format!("\"{sign}\"")) }
    }

    /// Reads the longest run of bytes that `belongs`, as `what`.
    fn token<T>(
        &mut self,
        what: &str,
        belongs: impl Fn(u8) -> bool,
        read: impl Fn(&'a str) -> Option<T>,
    ) -> Outcome<T> {
        self.skip_blanks()?;
        let (token, rest) =
            self.rest.split_at(self.rest.bytes().take_while(|&b| belongs(b)).count());
        let Some(value) = read(token) else { return self.expected(what) };
        self.rest = rest;
        Ok(value)
    }

    fn word(&mut self) -> Outcome<Cow<'a, str>> {
        let capitals = |word: &'a str| match word.bytes().any(|b| b.is_ascii_lowercase()) {
            true => Some(word.to_ascii_uppercase().into()),
            false => (!word.is_empty()).then_some(word.into()),
        };
        self.token("a name", |b| b.is_ascii_alphanumeric() || b"_-!".contains(&b), capitals)
    }

    fn key(&mut self) -> Outcome<Key> {
        self.token("the number of an entity", |b| b.is_ascii_digit(), |digits| digits.parse().ok())
    }

    fn parts(&mut self) -> Outcome<Vec<Part<'a>>> {
        let (is_complex, mut parts) = (self.take('(')?, Vec::with_capacity(1));
        loop {
            let name = self.word()?;
            self.expect('(')?;
            parts.push((name, self.list(0)?));
            if !is_complex || self.take(')')? {
                return Ok(parts);
            }
            if parts.len() == DEEPEST {
                return self.expected(&format!("at most {DEEPEST} types in one entity"));
            }
        }
    }

    /// The values after an opening bracket.
    fn list(&mut self, depth: usize) -> Outcome<Vec<Value<'a>>> {
        if depth > DEEPEST {
            return Err(
                format!("line {}: lists are nested more than {DEEPEST} deep", self.line()).into()
            );
        }
        let mut values = Vec::new();
        while !self.take(')')? {
            if !values.is_empty() {
                self.expect(',')?;
            }
            values.push(self.value(depth)?);
        }
        // Most lists are short, and would keep room for four values.
        values.shrink_to_fit();
        Ok(values)
    }

    fn value(&mut self, depth: usize) -> Outcome<Value<'a>> {
        self.skip_blanks()?;
        Ok(match self.rest.as_bytes() {
            [b'0'..=b'9' | b'+' | b'-', ..] | [b'.', b'0'..=b'9', ..] => {
                let finite = |digits: &str| digits.parse().ok().filter(|x: &f64| x.is_finite());
                Value::Number(self.token(
                    "a number",
                    |b| b.is_ascii_digit() || b"+-.Ee".contains(&b),
                    finite,
                )?)
            }
            [b'\'', ..] => Value::Text(self.between('\'')?),
            [b'"', ..] => self.between('"').map(|_| Value::Nothing)?,
            [first, ..] if first.is_ascii_alphabetic() => {
                // The type of a measure says nothing that its place does not.
                self.word()?;
                self.expect('(')?;
                self.list(depth + 1)?.pop().unwrap_or(Value::Nothing)
            }
            _ if self.take('#')? => Value::Reference(self.key()?),
            _ if self.take('(')? => Value::List(self.list(depth + 1)?),
            _ if self.take('$')? || self.take('*')? => Value::Nothing,
            _ if self.take('.')? => {
                let choice = self.word()?;
                self.expect('.').map(|()| Value::Choice(choice))?
            }
            _ => return self.expected("a value"),
        })
    }

    /// The text up to the closing quote. A doubled quote does not close it.
    fn between(&mut self, quote: char) -> Outcome<&'a str> {
        let (body, mut end) = (&self.rest[1..], 0);
        while let Some(found) = body[end..].find(quote) {
            end += found;
            if !body[end + 1..].starts_with(quote) {
                self.rest = &body[end + 1..];
                return Ok(&body[..end]);
            }
            end += 2;
        }
        Err(format!("line {}: the string never ends", self.line()).into())
    }
}
