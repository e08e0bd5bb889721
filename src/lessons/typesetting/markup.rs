//! Reading markup into atoms of set type, between which a line may break.

use glam::dvec2;

use super::block::AXIS;
use super::table::{BARS, BRACKETS, grid};
use super::{Block, Face};
use crate::lessons::board::Ink;

/// Deeper groups could overflow the stack. A figure may echo what was typed.
const DEEPEST: usize = 32;
const SCRIPT: f64 = 0.72;
/// The width of the font's own space, in ems.
pub const SPACE: f64 = 0.28;
const SPECIAL: &str = "\\{}_^&~ ";

pub enum Atom {
    Set(Block),
    /// With its width in points.
    Space(f64),
}

pub fn atoms(markup: &str, face: Face) -> Vec<Atom> {
    let mut reader = Reader { rest: markup, faults: Vec::new(), depth: 0, in_rows: false };
    let mut atoms = reader.run(face);
    while !reader.rest.is_empty() {
        reader.faults.push("a } closes nothing".into());
        reader.next();
        atoms.extend(reader.run(face));
    }
    atoms.push(Atom::Set(Block { faults: reader.faults, ..Block::gap(0.0, face) }));
    atoms
}

pub fn joined(atoms: impl IntoIterator<Item = Atom>) -> Block {
    let mut row = Block::default();
    for atom in atoms {
        match atom {
            Atom::Set(block) => row.append(block),
            Atom::Space(width) => row.width += width,
        }
    }
    row
}

/// The markup that shows a text as it is.
pub fn escaped(text: &str) -> String {
    let escape = |character| match character {
        '\\' => "\\backslash{}".to_owned(),
        '{' | '}' | '_' | '^' | '&' | '~' | '-' => format!("\\{character}"),
        _ if character.is_whitespace() => " ".to_owned(),
        _ => character.to_string(),
    };
    text.chars().map(escape).collect()
}

/// The words alone, to search in or to read aloud.
pub fn plain(markup: &str) -> String {
    let text = |atom| match atom {
        Atom::Set(block) => block.words.into_iter().map(|word| word.text).collect(),
        Atom::Space(_) => " ".to_owned(),
    };
    atoms(markup, Face::new(1.0, Ink::Black)).into_iter().map(text).collect()
}

struct Reader<'a> {
    rest: &'a str,
    faults: Vec<String>,
    depth: usize,
    in_rows: bool,
}

impl<'a> Reader<'a> {
    fn next(&mut self) -> &'a str {
        self.take(self.rest.chars().next().map_or(0, char::len_utf8))
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|character| !belongs(character)).unwrap_or(self.rest.len()))
    }

    fn skip(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    /// Up to the end of the group, or of the cell.
    fn run(&mut self, face: Face) -> Vec<Atom> {
        let mut atoms = Vec::new();
        while let Some(first) = self.rest.chars().next() {
            match first {
                '}' => break,
                _ if self.in_rows && (first == '&' || self.rest.starts_with("\\\\")) => break,
                ' ' => atoms.push(Atom::Space(self.next().len() as f64 * SPACE * face.size)),
                '_' | '^' => {
                    let base = atoms.pop().map_or(Block::gap(0.0, face), |atom| joined([atom]));
                    atoms.push(Atom::Set(self.scripted(base, face)));
                }
                '\\' | '{' | '~' | '&' => atoms.extend(self.argument(face)),
                _ => {
                    let word = self.take_while(|character| !SPECIAL.contains(character));
                    atoms.push(Atom::Set(Block::word(&with_minus_signs(word), face)));
                }
            }
        }
        atoms
    }

    /// A group, a command, a whole number or a character.
    fn argument(&mut self, face: Face) -> Vec<Atom> {
        if self.depth == DEEPEST {
            self.faults.push("the groups are too deep".into());
            self.rest = "";
            return Vec::new();
        }
        self.depth += 1;
        let atoms = if self.skip("{") {
            let in_rows = std::mem::take(&mut self.in_rows);
            let atoms = self.run(face);
            self.in_rows = in_rows;
            self.close();
            atoms
        } else if self.skip("\\") {
            self.command(face)
        } else if self.skip("~") {
            vec![Atom::Set(Block::gap(SPACE, face))]
        } else {
            let digits = self.take_while(|character| character.is_ascii_digit());
            let text = if digits.is_empty() { self.next() } else { digits };
            vec![Atom::Set(Block::word(&with_minus_signs(text), face))]
        };
        self.depth -= 1;
        atoms
    }

    fn close(&mut self) {
        if !self.skip("}") {
            self.faults.push("a { is not closed".into());
        }
    }

    fn block(&mut self, face: Face) -> Block {
        joined(self.argument(face))
    }

    /// The subscript and the superscript that come next, in either order.
    fn scripts(&mut self, face: Face) -> [Option<Block>; 2] {
        let mut scripts = [None, None];
        for (sign, place) in [("_", 0), ("^", 1), ("_", 0)] {
            if scripts[place].is_none() && self.skip(sign) {
                scripts[place] = Some(self.block(face.times(SCRIPT)));
            }
        }
        scripts
    }

    fn scripted(&mut self, mut base: Block, face: Face) -> Block {
        let [below, above] = self.scripts(face);
        let (x, letter) = (base.width + 0.03 * face.size, Block::gap(0.0, face));
        let apart = if below.is_some() && above.is_some() { 0.14 * face.size } else { 0.0 };
        let lowered = base.descent - letter.descent + 0.22 * face.size + apart;
        let raised = base.ascent - letter.ascent + 0.36 * face.size + apart;
        for (script, y) in [(below, lowered), (above, -raised)] {
            script.into_iter().for_each(|script| base.put(script, dvec2(x, y)));
        }
        base.width += 0.03 * face.size;
        base
    }

    fn command(&mut self, face: Face) -> Vec<Atom> {
        let name = self.take_while(|character| character.is_ascii_alphabetic());
        if let Some(ink) = Ink::ALL.into_iter().find(|ink| ink.name() == name) {
            return self.argument(Face { ink, ..face });
        }
        let block = match name {
            "bold" => return self.argument(face.bold()),
            "quad" => return vec![Atom::Space(face.size)],
            "" if self.skip(",") => Block::gap(0.16, face),
            "" => Block::word(self.next(), face),
            "backslash" => Block::word("\\", face),
            "frac" | "binom" => {
                let [above, below] = [(); 2].map(|()| self.block(face.times(0.92)));
                fraction(above, below, name == "frac", face)
            }
            "sqrt" => root(self.block(face), face),
            "bar" | "hat" | "dot" => accented(self.block(face), name, face),
            "sum" => self.operator("∑", face),
            "prod" => self.operator("∏", face),
            "int" => self.scripted(Block::word("∫", face.times(1.5)).on_axis(face), face),
            "matrix" => grid(self.rows(face), 0.5, face).0.on_axis(face).fenced(&BRACKETS, face),
            "det" => grid(self.rows(face), 0.5, face).0.on_axis(face).fenced(&BARS, face),
            "cases" => grid(self.rows(face), 0.0, face).0.on_axis(face),
            _ => {
                self.faults.push(format!("\\{name} is no command"));
                Block::word(name, face)
            }
        };
        vec![Atom::Set(block)]
    }

    /// A large sign with its limits above and below it.
    fn operator(&mut self, sign: &str, face: Face) -> Block {
        let sign = Block::word(sign, face.times(1.45)).on_axis(face);
        let [below, above] = self.scripts(face.times(0.95)).map(Option::unwrap_or_default);
        let width = sign.width.max(below.width).max(above.width);
        let heights = [-sign.ascent - above.descent, 0.0, sign.descent + below.ascent];
        let mut whole = Block::default();
        for (part, y) in [above, sign, below].into_iter().zip(heights) {
            let x = 0.5 * (width - part.width);
            whole.put(part, dvec2(x, y));
        }
        whole
    }

    fn rows(&mut self, face: Face) -> Vec<Vec<Block>> {
        let (mut rows, mut row) = (Vec::new(), Vec::new());
        let in_rows = std::mem::replace(&mut self.in_rows, true);
        self.skip("{");
        loop {
            self.take_while(|character| character == ' ');
            let mut cell = self.run(face.times(0.92));
            while cell.pop_if(|atom| matches!(atom, Atom::Space(_))).is_some() {}
            row.push(joined(cell));
            if !self.skip("&") {
                rows.push(std::mem::take(&mut row));
                if !self.skip("\\\\") {
                    break;
                }
            }
        }
        self.in_rows = in_rows;
        self.close();
        rows
    }
}

/// A hyphen joins letters or digits, of which one side is a word of three letters or more.
fn with_minus_signs(word: &str) -> String {
    let parts: Vec<&str> = word.split('-').collect();
    let mut text = parts[0].to_owned();
    for pair in parts.windows(2) {
        let before = pair[0].chars().rev().take_while(|c| c.is_alphabetic()).count();
        let after = pair[1].chars().take_while(|c| c.is_alphabetic()).count();
        let is_hyphen = before > 2 || after > 2 && pair[0].ends_with(char::is_alphanumeric);
        text.extend([if is_hyphen { "-" } else { "−" }, pair[1]]);
    }
    text
}

fn fraction(above: Block, below: Block, has_bar: bool, face: Face) -> Block {
    let (axis, gap) = (-AXIS * face.size, face.size * if has_bar { 0.16 } else { 0.02 });
    let width = above.width.max(below.width) + if has_bar { 0.4 * face.size } else { 0.0 };
    let mut whole = Block { width, ..Block::default() };
    let heights = [axis - gap - above.descent, axis + gap + below.ascent];
    for (part, y) in [above, below].into_iter().zip(heights) {
        let x = 0.5 * (width - part.width);
        whole.put(part, dvec2(x, y));
    }
    if !has_bar {
        let bow = |i: usize| [0.12 + 0.3 * (i as f64 / 6.0 - 1.0).powi(2), i as f64 / 12.0];
        return whole.fenced(&std::array::from_fn::<_, 13, _>(bow), face);
    }
    whole.rule([dvec2(0.1 * face.size, axis), dvec2(width - 0.1 * face.size, axis)], face);
    whole
}

fn root(under: Block, face: Face) -> Block {
    let (em, mut whole) = (face.size, Block::gap(0.68, face));
    whole.append(under);
    whole.append(Block::gap(0.1, face));
    let (top, foot) = (-whole.ascent - 0.14 * em, whole.descent - 0.1 * em);
    let tick = [(0.05, foot - 0.38 * em), (0.17, foot - 0.45 * em), (0.36, foot), (0.6, top)];
    let end = dvec2(whole.width, top);
    whole.rule(tick.map(|(x, y)| dvec2(x * em, y)).into_iter().chain([end]), face);
    whole.ascent += 0.22 * em;
    whole
}

fn accented(mut base: Block, accent: &str, face: Face) -> Block {
    let is_low = base.words.iter().all(|w| w.text.chars().all(|c| "acegmnopqrsuvwxyz".contains(c)));
    let (em, middle) = (face.size, 0.5 * base.width);
    let y = -base.ascent + if is_low { 0.08 * em } else { -0.1 * em };
    match accent {
        "bar" => base.rule([dvec2(0.06 * em, y), dvec2(base.width - 0.06 * em, y)], face),
        "hat" => {
            let peak = [dvec2(-0.18, 0.02), dvec2(0.0, -0.14), dvec2(0.18, 0.02)];
            base.rule(peak.map(|point| dvec2(middle, y) + point * em), face);
        }
        _ => {
            let dot = Block { ascent: 0.15 * em, descent: 0.0, ..Block::word(".", face) };
            let x = middle - 0.5 * dot.width;
            base.put(dot, dvec2(x, y + 0.04 * em));
        }
    }
    base.ascent = base.ascent.max(0.14 * em - y);
    base
}
