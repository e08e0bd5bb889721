use glam::DVec2;

use super::*;
use crate::engine::bounds::Bounds;
use crate::exchange::Segment;
use crate::lessons::board::Ink;

const FACE: Face = Face { size: 100.0, ink: Ink::Black, is_bold: false };

fn at(block: &Block, text: &str) -> DVec2 {
    block.words.iter().find(|word| word.text == text).unwrap().at
}

#[test]
fn scripts_fractions_and_limits_are_above_and_below() {
    let set = line(r"P_{i}^{j} = \frac{a}{b} \sum_k^n", FACE);
    for [above, below] in [["j", "i"], ["a", "b"], ["n", "k"]] {
        assert!(at(&set, above).y < -20.0 && at(&set, below).y > 20.0, "{above} over {below}");
    }
    assert_eq!(at(&set, "i").x, at(&set, "j").x);
    assert_eq!((set.rules.len(), set.faults.len()), (1, 0));
}

#[test]
fn a_long_formula_breaks_before_its_relation() {
    let markup = "alpha + (beta + gamma) = delta + (epsilon + zeta)";
    let width = 0.62 * line(markup, FACE).width;
    let set = formula(markup, FACE, width);
    assert!(set.width <= width);
    assert_eq!(at(&set, "gamma)").y, 0.0);
    assert!(at(&set, "=").y > 100.0);
}

#[test]
fn a_hyphen_in_a_word_is_no_minus_sign() {
    assert_eq!(plain(r"a \blue{B-spline}, (1-t)^{n-i}, ad-bc"), "a B-spline, (1−t)n−i, ad−bc");
    let typed = r"x^2 - {y_1} \frac ~ &";
    assert_eq!(plain(&escaped(typed)), typed);
}

#[test]
fn wrong_markup_is_reported() {
    let deep = "{".repeat(100_000);
    for markup in [r"\nonsense", "{a", "a}", "x ∈ A", r"\matrix{a & b", &deep] {
        assert!(!line(markup, FACE).faults.is_empty(), "{markup}");
    }
}

#[test]
fn every_glyph_has_outlines_near_its_place() {
    for is_bold in [false, true] {
        let ends = |text: String| {
            let outlines =
                Word { at: DVec2::ZERO, text, face: Face { is_bold, ..FACE } }.outlines();
            let end = |segment: &Segment| match *segment {
                Segment::Line(end) | Segment::Cubic([_, _, end]) => end,
                _ => unreachable!(),
            };
            (outlines.len(), Bounds::of(outlines.iter().flat_map(|o| &o.segments).map(end)))
        };
        // Inter's capitals are 2048 of 2816 units high, and a B has two holes.
        let (count, bounds) = ends("B".into());
        assert_eq!(count, 3);
        assert!((bounds.extent().y - 72.727).abs() < 0.01);
        let font = font::Font::get(is_bold);
        let em = Bounds::of([DVec2::ZERO]).grown(260.0);
        for character in ('!'..='\u{2300}').filter(|&c| font.glyph(c).is_some()) {
            let (count, bounds) = ends(character.into());
            assert!(count == 0 || em.encloses(&bounds), "{character}");
        }
    }
}
