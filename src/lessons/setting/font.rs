//! The few tables of the bundled OpenType fonts that give a character's width and outline.
//!
//! It reads only those two files, so it trusts them.

use std::sync::LazyLock;

pub struct Font {
    /// The groups of a character map of format 12.
    groups: &'static [[u8; 12]],
    /// An advance and a bearing for each glyph. Glyphs past the end have the last advance.
    metrics: &'static [[u8; 4]],
    pub units_per_em: f64,
    pub glyphs: Vec<&'static [u8]>,
    pub global_routines: Vec<&'static [u8]>,
    pub local_routines: Vec<&'static [u8]>,
}

// The keys of a Compact Font Format dictionary.
const CHAR_STRINGS: u8 = 17;
const PRIVATE: u8 = 18;
const SUBROUTINES: u8 = 19;

impl Font {
    pub fn get(is_bold: bool) -> &'static Self {
        static FONTS: LazyLock<[Font; 2]> = LazyLock::new(|| {
            [
                Font::read(include_bytes!("../../../assets/fonts/Inter-Regular.otf")),
                Font::read(include_bytes!("../../../assets/fonts/Inter-SemiBold.otf")),
            ]
        });
        &FONTS[usize::from(is_bold)]
    }

    fn read(file: &'static [u8]) -> Self {
        let table = |tag: &[u8]| {
            let mut records = file[12..].chunks(16).take(whole(&file[4..6]));
            let record = records.find(|record| record.starts_with(tag));
            &file[whole(&record.expect("the font has this table")[8..12])..]
        };
        let cmap = table(b"cmap");
        let maps = cmap[4..].chunks(8).take(whole(&cmap[2..4]));
        let map = maps.map(|record| &cmap[whole(&record[4..])..]).find(|map| map[..2] == [0, 12]);
        let map = map.expect("the font maps all of Unicode");

        let compact = table(b"CFF ");
        let (_names, rest) = index(&compact[usize::from(compact[2])..]);
        let (tops, rest) = index(rest);
        let (_strings, rest) = index(rest);
        let [size, start] = operands(tops[0], PRIVATE)[..] else {
            unreachable!("a size and a place")
        };
        let local = operands(&compact[start..start + size], SUBROUTINES);
        Self {
            groups: &map[16..].as_chunks().0[..whole(&map[12..16])],
            metrics: &table(b"hmtx").as_chunks().0[..whole(&table(b"hhea")[34..36])],
            units_per_em: whole(&table(b"head")[18..20]) as f64,
            glyphs: index(&compact[operands(tops[0], CHAR_STRINGS)[0]..]).0,
            global_routines: index(rest).0,
            local_routines: local.first().map_or(Vec::new(), |at| index(&compact[start + at..]).0),
        }
    }

    pub fn glyph(&self, character: char) -> Option<usize> {
        let code = character as usize;
        let group = self.groups.get(self.groups.partition_point(|g| whole(&g[4..8]) < code))?;
        Some(whole(&group[8..]) + code.checked_sub(whole(&group[..4]))?)
    }

    /// In ems.
    pub fn advance(&self, glyph: usize) -> f64 {
        whole(&self.metrics[glyph.min(self.metrics.len() - 1)][..2]) as f64 / self.units_per_em
    }
}

fn whole(big_endian: &[u8]) -> usize {
    big_endian.iter().fold(0, |sum, &byte| sum << 8 | usize::from(byte))
}

/// The items of an INDEX, and what follows it.
fn index(bytes: &'static [u8]) -> (Vec<&'static [u8]>, &'static [u8]) {
    let count = whole(&bytes[..2]);
    if count == 0 {
        return (Vec::new(), &bytes[2..]);
    }
    let width = usize::from(bytes[2]);
    let (offsets, data) = bytes[3..].split_at((count + 1) * width);
    let offsets: Vec<_> = offsets.chunks(width).map(|offset| whole(offset) - 1).collect();
    (offsets.windows(2).map(|pair| &data[pair[0]..pair[1]]).collect(), &data[offsets[count]..])
}

/// A number in the short forms that dictionaries and glyphs share, and how many bytes it took.
pub fn short_number(bytes: &[u8]) -> Option<(i32, usize)> {
    let byte = |at: usize| i32::from(bytes[at]);
    Some(match bytes[0] {
        28 => (i16::from_be_bytes([bytes[1], bytes[2]]).into(), 3),
        32..=246 => (byte(0) - 139, 1),
        247..=250 => ((byte(0) - 247) * 256 + byte(1) + 108, 2),
        251..=254 => ((251 - byte(0)) * 256 - byte(1) - 108, 2),
        _ => return None,
    })
}

/// The sizes or offsets under a key of a dictionary.
fn operands(mut dictionary: &[u8], key: u8) -> Vec<usize> {
    let mut operands = Vec::new();
    while let Some(&first) = dictionary.first() {
        let length = match (short_number(dictionary), first) {
            (Some((number, length)), _) => {
                operands.push(number as usize);
                length
            }
            (_, 29) => {
                operands.push(whole(&dictionary[1..5]));
                5
            }
            // A fraction, which ends with a half byte of ones.
            (_, 30) => 2 + dictionary[1..].iter().take_while(|&byte| byte & 15 != 15).count(),
            _ if first == key => return operands,
            _ => {
                operands.clear();
                1 + usize::from(first == 12)
            }
        };
        dictionary = &dictionary[length..];
    }
    Vec::new()
}
