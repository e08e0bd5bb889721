//! The parts of a file that hold its drawing.

use std::collections::BTreeMap;

use super::names::Names;
use super::record::{Group, Record};
use crate::exchange::dxf::name_key;

pub struct Sections<'a> {
    header: &'a [Group<'a>],
    pub names: Names,
    pub layers: Vec<&'a Record<'a>>,
    /// By [`name_key`]: each block's own record, and its entities.
    pub blocks: BTreeMap<String, (&'a Record<'a>, &'a [Record<'a>])>,
    pub entities: Vec<&'a [Record<'a>]>,
    /// Sentences on faults that belong to no entity.
    pub damage: Vec<String>,
}

impl<'a> Sections<'a> {
    pub fn of(records: &'a [Record<'a>]) -> Self {
        let (mut header, mut layers, mut blocks) = (&[][..], Vec::new(), Vec::new());
        let (mut entities, mut damage) = (Vec::new(), Vec::new());
        let ends = ["ENDSEC", "EOF"];
        let mut first_fault = None;
        for (start, body) in runs(records, "SECTION", &ends) {
            let mut settings = vec![start];
            match &start.text(2).to_ascii_uppercase()[..] {
                b"HEADER" => header = &start.groups,
                b"TABLES" => {
                    let own = body.iter().filter(|record| record.kind == "LAYER");
                    layers.extend(own.clone());
                    settings.extend(own);
                }
                b"BLOCKS" => blocks.extend(runs(body, "BLOCK", &["ENDBLK"])),
                b"ENTITIES" => entities.push(body),
                _ => {}
            }
            first_fault = first_fault.or(settings.into_iter().find(|it| it.fault.is_some()));
        }
        if let Some(record @ Record { fault: Some(fault), .. }) = first_fault {
            damage.push(format!("The {record} is damaged: {fault}."));
        }
        if let Some(last) = records.last().filter(|last| !ends.contains(&&*last.kind)) {
            damage.push(format!("The file breaks off in the {last}, so more may be missing."));
        } else if entities.is_empty() {
            damage.push("The file has no ENTITIES section.".into());
        }
        let text = |name| variable(header, name).map_or(&b""[..], Group::text);
        let names = Names::new(text("$ACADVER"), text("$DWGCODEPAGE"));
        let named = |block: (&'a Record, _)| (name_key(&names.decode(block.0.text(2))), block);
        let blocks = blocks.into_iter().map(named).collect();
        Self { header, names, layers, blocks, entities, damage }
    }

    pub fn unit_code(&self) -> i64 {
        variable(self.header, "$INSUNITS").and_then(|group| group.number().ok()).unwrap_or(0.0)
            as i64
    }
}

/// Each record of the kind `start`, with those after it up to the next such, or one of `ends`.
fn runs<'a>(
    records: &'a [Record<'a>],
    start: &str,
    ends: &[&str],
) -> impl Iterator<Item = (&'a Record<'a>, &'a [Record<'a>])> {
    let chunks =
        records.chunk_by(move |_, next| next.kind != start && !ends.contains(&&*next.kind));
    chunks.filter_map(<[_]>::split_first).filter(move |(first, _)| first.kind == start)
}

fn variable<'a>(header: &'a [Group<'a>], name: &str) -> Option<&'a Group<'a>> {
    let is_name =
        |group: &Group| group.code == 9 && group.text().eq_ignore_ascii_case(name.as_bytes());
    header.get(header.iter().position(is_name)? + 1)
}
