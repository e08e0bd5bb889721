//! The CPU time of whole frames of the real application, and its peak memory. Words on the command
//! line pick the cases whose names hold them. `docs/performance.md` has the results.

mod documents;
mod gestures;
mod window;

use std::process::Command;
use std::time::Duration;

use documents::{Drawing, hills};
use gestures::{drag_in_space, drag_point, history, opening, pan_and_zoom, split_faces};

/// As in the program itself.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Runs one case in this process.
const ALONE: &str = "--alone";

/// A name, and what gives the times of its frames.
type Case = (&'static str, fn() -> Vec<Duration>);

const CASES: &[Case] = &[
    ("drag: 100 curves of 10 spans", || drag_point(Drawing::of(100, 10))),
    ("drag: 1,000 curves of 10 spans", || drag_point(Drawing::of(1000, 10))),
    ("drag: 1,000 curves of 1 span", || drag_point(Drawing::of(1000, 1))),
    ("drag: 10,000 curves of 1 span", || drag_point(Drawing::of(10_000, 1))),
    ("drag: 100 curves, all selected", || drag_point(Drawing::of(100, 10).all_selected())),
    ("drag: 1,000 curves, all selected", || drag_point(Drawing::of(1000, 10).all_selected())),
    ("drag: 1 curve of 1,000 spans", || drag_point(Drawing::of(1, 1000))),
    ("drag: 1 curve of 10,000 spans", || drag_point(Drawing::of(1, 10_000))),
    ("view: 10,000 curves of 10 spans", || pan_and_zoom(Drawing::of(10_000, 10))),
    ("view: the same, shuffled", || pan_and_zoom(Drawing::of(10_000, 10).shuffled())),
    ("view: 100,000 curves of 1 span", || pan_and_zoom(Drawing::of(100_000, 1))),
    ("view: 1 curve of 100,000 spans", || pan_and_zoom(Drawing::of(1, 100_000).polygon_only())),
    ("open: 1,000 curves of 10 spans", || opening(Drawing::of(1000, 10))),
    ("open: 10,000 curves of 1 span", || opening(Drawing::of(10_000, 1))),
    ("open: 1 curve of 10,000 spans", || opening(Drawing::of(1, 10_000))),
    ("history: 1,000 curves of 10 spans", || history(Drawing::of(1000, 10).polygon_only())),
    ("history: 10,000 curves of 1 span", || history(Drawing::of(10_000, 1).polygon_only())),
    ("history: 1 curve of 10,000 spans", || history(Drawing::of(1, 10_000).polygon_only())),
    ("surface: 50 × 50, influence", || drag_in_space(hills(50, "surface", "influence"))),
    ("surface: 50 × 50, zebra", || drag_in_space(hills(50, "surface", "zebra"))),
    ("surface: 50 × 50, curvature", || drag_in_space(hills(50, "surface", "curvature"))),
    ("surface: 158 × 158, influence", || drag_in_space(hills(158, "surface", "influence"))),
    ("surface: 158 × 158, curvature", || drag_in_space(hills(158, "surface", "curvature"))),
    ("T-spline: drag, 2,025 points", || drag_in_space(hills(45, "tspline", "influence"))),
    ("T-spline: drag, 20,164 points", || drag_in_space(hills(142, "tspline", "influence"))),
    ("T-spline: split, 2,025 points", || split_faces(hills(45, "tspline", "influence"))),
    ("T-spline: split, 20,164 points", || split_faces(hills(142, "tspline", "influence"))),
];

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let words: Vec<_> = arguments.iter().filter(|word| !word.starts_with('-')).collect();
    let is_picked = |name: &str| words.is_empty() || words.iter().any(|word| name.contains(*word));
    let picked = CASES.iter().filter(|(name, _)| is_picked(name));
    if arguments.iter().any(|word| word == ALONE) {
        return picked.for_each(|(name, run)| report(name, run()));
    }
    println!("{:<36}{:>12}{:>12}{:>12}", "", "median", "99th", "peak");
    // A process for each, so that its peak memory is its own.
    for (name, _) in picked {
        let this = std::env::current_exe().expect("the benchmark's own path");
        let status = Command::new(this).args([ALONE, name]).status().expect("a second process");
        assert!(status.success(), "{name} failed");
    }
}

fn report(name: &str, mut times: Vec<Duration>) {
    times.sort();
    let at = |share: f64| times[(share * times.len() as f64).ceil() as usize - 1];
    let [median, worst] = [0.5, 0.99].map(|share| 1e3 * at(share).as_secs_f64());
    println!("{name:<36}{median:>9.2} ms{worst:>9.2} ms{:>9.0} MB", megabytes("VmHWM"));
}

/// One of Linux's figures for this process. Elsewhere it is not a number.
fn megabytes(figure: &str) -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let line = status.lines().find(|line| line.starts_with(figure));
    let kibibytes = line.and_then(|line| line.split_whitespace().nth(1)?.parse().ok());
    kibibytes.unwrap_or(f64::NAN) * 1024.0 / 1e6
}
