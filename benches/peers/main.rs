//! The engine against other libraries, on one thread and the same seeded inputs, each with its
//! measured error. Names on the command line pick rows. `docs/performance.md` has the results.

mod cubics;
mod curve;
mod flatten;
mod intersect;
mod length;
mod nearest;
mod nurbs;
mod offset;
mod race;
mod surface;

/// As in the program itself. The peers get it too.
#[cfg(feature = "gui")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Prints what it measured, and returns the peer's time over ours.
type Row = fn() -> f64;

const ROWS: &[(&str, Row)] = &[
    ("intersect", intersect::row),
    ("offset", offset::row),
    ("flatten", flatten::row),
    ("nearest", nearest::row),
    ("length", length::row),
    ("curve", curve::row),
    ("surface", surface::row),
];

fn main() {
    let picked: Vec<String> = std::env::args().skip(1).filter(|a| !a.starts_with('-')).collect();
    let rows =
        ROWS.iter().filter(|(name, _)| picked.is_empty() || picked.iter().any(|p| p == name));
    let run = |&(name, row): &(&'static str, Row)| {
        println!("{name}");
        (name, row())
    };
    let ratios: Vec<_> = rows.map(run).collect();
    println!();
    ratios.into_iter().for_each(|(name, ratio)| println!("ratio {name} {ratio:.2}"));
}
