//! A root of a function that is not a polynomial, and whose slope is not at hand.

/// Where `f` is within `enough` of zero, between two arguments at which it has opposite signs.
/// Without opposite signs, the one at which it is nearer to zero.
///
/// This is regula falsi in its Illinois form, with a bisection whenever it gains too little.
pub fn root_between([a, b]: [f64; 2], enough: f64, f: impl Fn(f64) -> f64) -> f64 {
    let (mut old, mut new) = ((a, f(a)), (b, f(b)));
    if (old.1 < 0.0) == (new.1 < 0.0) || old.1.abs().min(new.1.abs()) <= enough {
        return if old.1.abs() < new.1.abs() { a } else { b };
    }
    let mut recent_widths = [f64::INFINITY; 4];
    loop {
        let width = (new.0 - old.0).abs();
        let is_inside = |u: f64| old.0.min(new.0) < u && u < old.0.max(new.0);
        let secant = new.0 + (old.0 - new.0) * (new.1 / (new.1 - old.1));
        let gains = is_inside(secant) && width < 0.5 * recent_widths[0];
        let u = if gains { secant } else { 0.5 * (old.0 + new.0) };
        if !is_inside(u) {
            return new.0;
        }
        let value = f(u);
        if value.abs() <= enough {
            return u;
        }
        old = if (value < 0.0) == (new.1 < 0.0) { (old.0, 0.5 * old.1) } else { new };
        new = (u, value);
        recent_widths = [recent_widths[1], recent_widths[2], recent_widths[3], width];
    }
}
