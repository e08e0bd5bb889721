//! Which entities are parts of which.

use super::entity::{Entities, Entity, position};
use crate::exchange::Outcome;
use crate::exchange::cad::Key;

pub const COMPOSITE_CURVE: i64 = 102;
pub const BOUNDARY: i64 = 141;
pub const CURVE_ON_SURFACE: i64 = 142;
pub const BOUNDED_SURFACE: i64 = 143;
pub const TRIMMED_SURFACE: i64 = 144;
pub const SOLID: i64 = 186;
pub const SUBFIGURE: i64 = 308;
pub const ASSOCIATION: i64 = 402;
pub const SUBFIGURE_INSTANCE: i64 = 408;
pub const EDGE_LIST: i64 = 504;
pub const LOOP: i64 = 508;
pub const FACE: i64 = 510;
pub const SHELL: i64 = 514;

pub fn is_group(entity: &Entity<'_>) -> bool {
    entity.kind == ASSOCIATION && matches!(entity.form, 1 | 7 | 14 | 15)
}

/// Where each edge of a boundary or a loop starts, and where its curves in parameter space are.
pub fn edge_positions(entity: &Entity<'_>) -> Outcome<Vec<(usize, Vec<usize>)>> {
    let (length_at, head, step) = if entity.kind == LOOP { (1, 4, 2) } else { (4, 2, 1) };
    let (mut next, mut edges) = (length_at + 1, Vec::new());
    for _ in 0..entity.count(length_at)? {
        let last = next + head + step * entity.count(next + head)?;
        entity.number(last)?;
        edges.push((next, (next + head + step..=last).step_by(step).collect()));
        next = last + 1;
    }
    Ok(edges)
}

/// The entities that this one is made of. For a face, the surface comes first.
pub fn parts(entity: &Entity<'_>) -> Outcome<Vec<Key>> {
    match entity.kind {
        COMPOSITE_CURVE => entity.keys(entity.list(1, 1)?),
        ASSOCIATION if is_group(entity) => entity.keys(entity.list(1, 1)?),
        SUBFIGURE => entity.keys(entity.list(3, 1)?),
        SHELL => entity.keys(entity.list(1, 2)?),
        EDGE_LIST => entity.keys(entity.list(1, 5)?),
        SOLID => entity.keys([1].into_iter().chain(entity.list(3, 2)?)),
        BOUNDED_SURFACE => entity.keys([2].into_iter().chain(entity.list(3, 1)?)),
        TRIMMED_SURFACE => entity.keys([1, 4].into_iter().chain((5..).take(entity.count(3)?))),
        FACE => entity.keys([1].into_iter().chain((4..).take(entity.count(2)?))),
        CURVE_ON_SURFACE => entity.keys([3, 4]),
        BOUNDARY | LOOP => {
            let own = |(start, traces): (usize, Vec<usize>)| {
                [start + usize::from(entity.kind == LOOP)].into_iter().chain(traces)
            };
            entity.keys(edge_positions(entity)?.into_iter().flat_map(own))
        }
        // Ruled surfaces and those of revolution; planes, extrusions, offsets and arrays.
        118 | 120 => entity.keys([1, 2]),
        108 | 140 => entity.keys([5]),
        SUBFIGURE_INSTANCE | 122 | 130 | 412 | 414 => entity.keys([1]),
        _ => Ok(Vec::new()),
    }
}

/// By position: for an entity that is part of another, one such. It is a group only if nothing
/// else is.
pub fn owners(Entities(entities): &Entities<'_>) -> Outcome<Vec<Option<Key>>> {
    let positions = |entity| {
        let keys = parts(entity).unwrap_or_default().into_iter();
        keys.filter_map(position).filter(|&at| at < entities.len()).collect()
    };
    let parts: Vec<Vec<usize>> = entities.iter().map(positions).collect();
    let all = || 0..entities.len();
    let (groups, others): (Vec<_>, Vec<_>) = all().partition(|&at| is_group(&entities[at]));
    let (mut owners, mut uses) = (vec![None; entities.len()], vec![0_usize; entities.len()]);
    for at in others.into_iter().chain(groups) {
        for &part in &parts[at] {
            owners[part].get_or_insert(entities[at].key);
            uses[part] += 1;
        }
    }
    // Taking away what nothing uses, again and again, leaves only cycles and their parts.
    let mut unused: Vec<_> = all().filter(|&at| uses[at] == 0).collect();
    while let Some(at) = unused.pop() {
        for &part in &parts[at] {
            uses[part] -= 1;
            unused.extend((uses[part] == 0).then_some(part));
        }
    }
    match all().find(|&at| uses[at] > 0 && !parts[at].is_empty()).map(|at| &entities[at]) {
        Some(entity) => {
            Err(format!("{entity}: it is in a cycle of entities that are parts of each other")
                .into())
        }
        None => Ok(owners),
    }
}
