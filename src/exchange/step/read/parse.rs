//! The syntax: from text to entities with lists of values.

use std::borrow::Cow;
use std::ops::Range;

use crate::document::limits::{DEEPEST, LINES, Limit, VALUES};
use crate::document::text::lines;
use crate::exchange::Outcome;
use crate::exchange::cad::Key;
use crate::exchange::quote::quoted;

/// Each control point is one. That is about 45 MB of a file.
const ENTITIES: Limit = Limit { most: 600_000, what: "entities" };

pub enum Value<'a> {
    Number(f64),
    Reference(Key),
    /// What stands between the quotes, escapes and all.
    Text(&'a str),
    /// What stands between the dots, in capitals.
    Choice(Cow<'a, str>),
    /// Among the file's values.
    List(Range<usize>),
    /// `$`, `*`, and binary data.
    Nothing,
}

/// One of the types of an entity.
pub struct Typed<'a> {
    /// In capitals.
    pub name: Cow<'a, str>,
    /// Among the file's values.
    pub fields: Range<usize>,
}

pub struct Record {
    pub key: Key,
    pub line: usize,
    /// Among the file's types. There is at least one.
    pub types: Range<usize>,
}

/// The entities of every data section. Three long lists are made and freed many times faster than
/// millions of short ones.
#[derive(Default)]
pub struct Data<'a> {
    /// Sorted by key.
    pub records: Vec<Record>,
    pub types: Vec<Typed<'a>>,
    pub values: Vec<Value<'a>>,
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
        LINES.check_lines(file)?;
        let (mut text, mut breaks) = (String::with_capacity(file.len()), Vec::new());
        for line in lines(file) {
            text.push_str(line);
            breaks.push(text.len());
        }
        breaks.pop();
        Ok(Self { text, breaks })
    }

    pub fn parse(&self) -> Outcome<Data<'_>> {
        let (data, unfinished) = Default::default();
        let mut parser = Parser { file: self, rest: &self.text, lines_passed: 0, data, unfinished };
        if !parser.word().is_ok_and(|word| word == "ISO-10303-21") {
            return Err("it is no STEP file: it does not start with ISO-10303-21".into());
        }
        loop {
            parser.expect(b';')?;
            if parser.take(b'#')? {
                parser.record()?;
            } else if parser.word()? == "END-ISO-10303-21" {
                break;
            } else if parser.take(b'(')? {
                parser.list(0)?;
            }
        }
        let mut data = parser.data;
        data.records.sort_unstable_by_key(|record| (record.key, record.line));
        match data.records.windows(2).find(|pair| pair[0].key == pair[1].key) {
            Some([_, Record { line, key, .. }]) => {
                Err(format!("line {line}: there is a #{key} already").into())
            }
            _ => Ok(data),
        }
    }
}

struct Parser<'a> {
    file: &'a Unbroken,
    rest: &'a str,
    /// At least so many lie before the rest.
    lines_passed: usize,
    data: Data<'a>,
    /// The values of the lists that are still open.
    unfinished: Vec<Value<'a>>,
}

impl<'a> Parser<'a> {
    fn line(&self) -> usize {
        let at = self.file.text.len() - self.rest.len();
        let later = self.file.breaks[self.lines_passed..].iter();
        1 + self.lines_passed + later.take_while(|&&end| end <= at).count()
    }

    fn expected<T>(&self, what: &str) -> Outcome<T> {
        let found =
            if self.rest.is_empty() { "the end of the file".into() } else { quoted(self.rest) };
        Err(format!("line {}: expected {what}, but found {found}", self.line()).into())
    }

    #[inline]
    fn skip_blanks(&mut self) -> Outcome<()> {
        match self.rest.as_bytes().first() {
            Some(&next) if next.is_ascii_graphic() && next != b'/' => Ok(()),
            _ => self.skip_spaces_and_comments(),
        }
    }

    fn skip_spaces_and_comments(&mut self) -> Outcome<()> {
        loop {
            self.rest = self.rest.trim_start();
            let Some(comment) = self.rest.strip_prefix("/*") else { return Ok(()) };
            match comment.split_once("*/") {
                Some((_, rest)) => self.rest = rest,
                None => return Err(format!("line {}: the comment never ends", self.line()).into()),
            }
        }
    }

    fn take(&mut self, sign: u8) -> Outcome<bool> {
        self.skip_blanks()?;
        let is_next = self.rest.as_bytes().first() == Some(&sign);
        self.rest = &self.rest[usize::from(is_next)..];
        Ok(is_next)
    }

    fn expect(&mut self, sign: u8) -> Outcome<()> {
        if self.take(sign)? { Ok(()) } else { self.expected(&format!("\"{}\"", char::from(sign))) }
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
        self.token(
            "a name",
            |b| b.is_ascii_alphanumeric() || matches!(b, b'_' | b'-' | b'!'),
            capitals,
        )
    }

    fn key(&mut self) -> Outcome<Key> {
        self.token("the number of an entity", |b| b.is_ascii_digit(), |digits| digits.parse().ok())
    }

    /// An entity, after its `#`.
    fn record(&mut self) -> Outcome<()> {
        let (line, key, first) = (self.line(), self.key()?, self.data.types.len());
        self.lines_passed = line - 1;
        self.expect(b'=')?;
        let is_complex = self.take(b'(')?;
        loop {
            let name = self.word()?;
            self.expect(b'(')?;
            let fields = self.list(0)?;
            self.data.types.push(Typed { name, fields });
            let types = first..self.data.types.len();
            if !is_complex || self.take(b')')? {
                self.data.records.push(Record { key, line, types });
                return Ok(());
            }
            if types.len() == DEEPEST {
                return self.expected(&format!("at most {DEEPEST} types in one entity"));
            }
        }
    }

    /// The values after an opening bracket.
    fn list(&mut self, depth: usize) -> Outcome<Range<usize>> {
        if depth > DEEPEST {
            return Err(
                format!("line {}: lists are nested more than {DEEPEST} deep", self.line()).into()
            );
        }
        let first = self.unfinished.len();
        while !self.take(b')')? {
            if self.unfinished.len() > first {
                self.expect(b',')?;
            }
            let value = self.value(depth)?;
            self.unfinished.push(value);
        }
        let start = self.data.values.len();
        self.data.values.extend(self.unfinished.drain(first..));
        Ok(start..self.data.values.len())
    }

    fn value(&mut self, depth: usize) -> Outcome<Value<'a>> {
        self.skip_blanks()?;
        Ok(match self.rest.as_bytes() {
            [b'0'..=b'9' | b'+' | b'-', ..] | [b'.', b'0'..=b'9', ..] => {
                let finite = |digits: &str| digits.parse().ok().filter(|x: &f64| x.is_finite());
                Value::Number(self.token(
                    "a number",
                    |b| matches!(b, b'0'..=b'9' | b'+' | b'-' | b'.' | b'E' | b'e'),
                    finite,
                )?)
            }
            [b'\'', ..] => Value::Text(self.between('\'')?),
            [b'"', ..] => self.between('"').map(|_| Value::Nothing)?,
            [first, ..] if first.is_ascii_alphabetic() => {
                // The type of a measure says nothing that its place does not.
                self.word()?;
                self.expect(b'(')?;
                let list = self.list(depth + 1)?;
                self.data.values.drain(list).next_back().unwrap_or(Value::Nothing)
            }
            _ if self.take(b'#')? => Value::Reference(self.key()?),
            _ if self.take(b'(')? => Value::List(self.list(depth + 1)?),
            _ if self.take(b'$')? || self.take(b'*')? => Value::Nothing,
            _ if self.take(b'.')? => {
                let choice = self.word()?;
                self.expect(b'.').map(|()| Value::Choice(choice))?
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
