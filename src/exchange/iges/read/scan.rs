//! The syntax: from lines in columns to entities with lists of parameters.

use super::entity::{Entities, Entity, Parameter, position};
use crate::document::limits::{LINES, Limit, VALUES};
use crate::document::text;
use crate::exchange::Outcome;
use crate::exchange::cad::Key;
use crate::exchange::iges::{FIELD_WIDTH, LINE_WIDTH, PARAMETER_WIDTH};
use crate::exchange::quote::quoted;

const FULL_WIDTH: usize = LINE_WIDTH + FIELD_WIDTH;

/// Each is a whole curve or surface, or its name. So many take at least 60 MB.
const DIRECTORY: Limit = Limit { most: 250_000, what: "entities" };

/// The text of the sections that matter.
#[derive(Default)]
pub struct Sections<'a> {
    global: String,
    /// Each with the number of its line in the file.
    directory: Vec<(usize, &'a str)>,
    /// By the position of their entity. It is empty for one that has none.
    parameters: Vec<String>,
}

impl<'a> Sections<'a> {
    pub fn of(text: &'a str) -> Outcome<Self> {
        LINES.check_lines(text)?;
        let (mut sections, mut last, mut is_terminated) = (Self::default(), 0, false);
        let lines = text::lines(text).flat_map(records);
        for (line, number) in lines.zip(1..).filter(|(line, _)| !line.is_empty()) {
            last = number;
            let fault = |cause: &str| Err(format!("line {number}: {cause}").into());
            match columns(line) {
                Some(_) if is_terminated => {
                    return fault("the file goes on after its terminate section");
                }
                None if is_terminated => {}
                Some((_, b'S')) => {}
                Some((data, b'G')) => sections.global.push_str(data),
                Some((data, b'D')) => {
                    sections.directory.push((number, data));
                    DIRECTORY.check(sections.directory.len() / 2, || format!("line {number}"))?;
                }
                Some((data, b'P')) => {
                    let owner = data.split_at_checked(data.len() - (LINE_WIDTH - PARAMETER_WIDTH));
                    let Some((data, Ok(key))) = owner.map(|(data, key)| (data, key.trim().parse()))
                    else {
                        return fault("columns 65 to 72 do not name an entity");
                    };
                    sections.add_parameters(key, data);
                }
                Some((_, b'T')) => is_terminated = true,
                Some((_, b'B' | b'C')) if number == 1 => {
                    return fault("the binary and compressed forms of IGES are not read");
                }
                _ => return fault("column 73 does not hold the letter of a section of IGES"),
            }
        }
        // Entities that have lost their parameters are found out one by one.
        match sections.parameters.is_empty() && !is_terminated {
            true if last == 0 => Err("the file is empty".into()),
            true => Err(format!("the file ends at line {last}, before any parameters").into()),
            false => sections.check_values().map(|()| sections),
        }
    }

    /// Those that can belong to no entity are passed over.
    fn add_parameters(&mut self, key: Key, data: &str) {
        if let Some(at) = position(key).filter(|&at| at < DIRECTORY.most) {
            self.parameters.resize(self.parameters.len().max(at + 1), String::new());
            self.parameters[at].push_str(data);
        }
    }

    fn check_values(&self) -> Outcome<()> {
        let [comma, _] = self.delimiters();
        let count = |text: &str| text.chars().filter(|&c| c == comma).count();
        let mut values = count(&self.global);
        VALUES.check(values, || "the global section".into())?;
        for (text, key) in self.parameters.iter().zip((1..).step_by(2)) {
            values += count(text);
            VALUES.check(values, || format!("entity D{key}"))?;
        }
        Ok(())
    }

    pub fn global(&self) -> Outcome<Vec<Parameter<'_>>> {
        Ok(split(&self.global, self.delimiters())
            .map_err(|cause| format!("the global section: {cause}"))?)
    }

    /// The first two global parameters say what ends a parameter, and what ends them all.
    fn delimiters(&self) -> [char; 2] {
        fn declared(text: &str, usual: char) -> (char, &str) {
            let text = text.trim_start();
            let mut rest =
                text.strip_prefix("1H").or(text.strip_prefix("1h")).unwrap_or_default().chars();
            rest.next().map_or((usual, text), |delimiter| (delimiter, rest.as_str()))
        }
        let (comma, rest) = declared(&self.global, ',');
        [comma, declared(rest.trim_start().strip_prefix(comma).unwrap_or(rest), ';').0]
    }

    pub fn entities(&self) -> Outcome<Entities<'_>> {
        let (pairs, rest) = self.directory.as_chunks();
        if let [(line, _)] = rest {
            return Err(format!("line {line}: the directory ends within an entity").into());
        }
        let delimiters = self.delimiters();
        let entities = pairs.iter().zip((1..).step_by(2));
        let entities = entities.map(|(&lines, key)| self.entity(key, lines, delimiters));
        entities.collect::<Outcome<_>>().map(Entities)
    }

    fn entity(
        &self,
        key: Key,
        [first, second]: [(usize, &'a str); 2],
        delimiters: [char; 2],
    ) -> Outcome<Entity<'_>> {
        let field =
            |text: &'a str, index: usize| text.get(index * FIELD_WIDTH..(index + 1) * FIELD_WIDTH);
        let number = |(line, text): (usize, &'a str), index: usize| {
            // Blanks within the status are zeros.
            let number = field(text, index).and_then(|digits| match digits.trim() {
                "" => Some(0),
                digits => digits.parse::<i64>().or_else(|_| digits.replace(' ', "0").parse()).ok(),
            });
            number.ok_or_else(|| format!("line {line}: field {} is not a whole number", index + 1))
        };
        let (kind, status) = (number(first, 0)?, number(first, 8)?);
        let text = position(key).and_then(|at| self.parameters.get(at)).filter(|it| !it.is_empty());
        let parameters = match text.map(|text| split(text, delimiters)) {
            Some(Ok(list)) if list[0].number() != Some(kind as f64) => {
                Err("its parameters are those of another type".into())
            }
            Some(list) => list,
            None => Err("it has no parameters".into()),
        };
        Ok(Entity {
            key,
            line: first.0,
            kind,
            form: number(second, 4)?,
            matrix: number(first, 6)?.unsigned_abs(),
            is_blanked: status / 1_000_000 == 1,
            is_dependent: status / 10_000 % 2 == 1,
            is_parametric: status / 100 % 100 == 5,
            label: field(second.1, 7).unwrap_or_default().trim(),
            parameters,
        })
    }
}

/// A line, or the records of a file that has no line breaks.
fn records(line: &str) -> impl Iterator<Item = &str> {
    let line = line.trim_end_matches(|c: char| c.is_whitespace() || c.is_control());
    let is_several =
        line.len() > FULL_WIDTH && line.len().is_multiple_of(FULL_WIDTH) && line.is_ascii();
    let (count, width) =
        if is_several { (line.len() / FULL_WIDTH, FULL_WIDTH) } else { (1, line.len()) };
    (0..count).map(move |record| &line[record * width..][..width])
}

/// The data and the section's letter. They are found from the right, since programs disagree on
/// how many columns an accented letter takes.
fn columns(line: &str) -> Option<(&str, u8)> {
    let line = line.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' ');
    let (data, letter) = line.split_at_checked(line.len().checked_sub(1)?)?;
    let letter = letter.as_bytes()[0].to_ascii_uppercase();
    (data.len() >= LINE_WIDTH || b"SGT".contains(&letter)).then_some((data, letter))
}

/// At least one parameter.
fn split(mut text: &str, delimiters: [char; 2]) -> Result<Vec<Parameter<'_>>, String> {
    let mut parameters = Vec::new();
    loop {
        text = text.trim_start();
        let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
        let (parameter, rest) =
            match rest.strip_prefix(['H', 'h']).map(|body| (digits.parse::<usize>(), body)) {
                Some((Ok(count), body)) => {
                    let characters = body.char_indices().nth(count).map(|(end, _)| end);
                    let ends = [Some(count), characters].into_iter().flatten();
                    let (string, rest) = (ends.filter_map(|end| body.split_at_checked(end)))
                        .find(|(_, rest)| rest.trim_start().starts_with(delimiters))
                        .ok_or_else(|| {
                            format!("the string {} has another length than it says", quoted(text))
                        })?;
                    (Parameter::Text(string), rest.trim_start())
                }
                _ => {
                    let (word, rest) =
                        text.split_at(text.find(delimiters).ok_or("the parameters never end")?);
                    (Parameter::Word(word.trim_end()), rest)
                }
            };
        parameters.push(parameter);
        match rest.strip_prefix(delimiters[0]) {
            Some(rest) => text = rest,
            None => return Ok(parameters),
        }
    }
}
