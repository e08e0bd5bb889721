//! Timing of several contestants under the same conditions.

use cpu_time::ThreadTime;

const ROUNDS: usize = 31;

/// The median CPU time of each contestant, in nanoseconds for one of its `items`.
///
/// They take turns, so that a busy spell of the machine slows all alike.
pub fn race<const N: usize>(items: usize, mut contestants: [&mut dyn FnMut(); N]) -> [f64; N] {
    let mut times = [(); N].map(|()| Vec::new());
    for _ in 0..ROUNDS {
        for (contestant, times) in contestants.iter_mut().zip(&mut times) {
            let started = ThreadTime::now();
            contestant();
            times.push(started.elapsed());
        }
    }
    times.map(|mut times| {
        times.sort();
        1e9 * times[ROUNDS / 2].as_secs_f64() / items as f64
    })
}

pub fn report(who: &str, nanoseconds: f64, findings: &str) {
    println!("  {who:<10} {nanoseconds:>8.1} ns   {findings}");
}
