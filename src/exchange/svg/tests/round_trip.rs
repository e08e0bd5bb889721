use glam::{DVec2, dvec2};

use super::{curve, import, page};
use crate::document::{Document, Layer, Object, Rgb, Stroke, Style, Units};
use crate::engine::curve::{Curve, Ellipse};
use crate::engine::testing::{assert_near, bezier, evenly, for_seeds, random_curve, random_points};
use crate::exchange::{CurveForm, ExportOptions, svg};

fn export(document: &Document, options: &ExportOptions) -> String {
    String::from_utf8(svg::write(document, options).unwrap().bytes).unwrap()
}

fn holding(units: Units, curve: &Curve<DVec2>) -> Document {
    Document::of(units, Vec::new(), vec![Object::new("a".into(), curve.clone())]).unwrap()
}

/// The letters of the first path.
fn commands(text: &str) -> String {
    let data = text.split(" d=\"").nth(1).unwrap().split('"').next().unwrap();
    data.chars().filter(char::is_ascii_uppercase).collect()
}

#[track_caller]
fn assert_same_shape(a: &Curve<DVec2>, b: &Curve<DVec2>, tolerance: f64) {
    for (from, to) in [(a, b), (b, a)] {
        for t in evenly(from.domain(), 13) {
            let point = from.sample(t).unwrap().point;
            assert_near(to.sample(to.nearest(point)).unwrap().point, point, tolerance);
        }
    }
}

#[test]
fn each_segment_of_a_mixed_path_leaves_as_it_came() {
    let document =
        import(&page("<path d='M1 1H9Q12 2 11 6C9 9 8 7 6 9A5 5 0 0 1 2 6z'/>")).document;
    let written = |curves| export(&document, &ExportOptions { curves, ..Default::default() });
    let exact = written(CurveForm::Exact);
    assert_eq!(commands(&exact), "MLQCAZ");
    assert!(exact.contains(" A5 5 0 0 1 2 -94 "), "{exact}");
    assert_eq!(commands(&written(CurveForm::Cubics)).replace('C', ""), "MLZ");
    assert_eq!(commands(&written(CurveForm::Polylines)).replace('L', ""), "MZ");
}

#[test]
fn elliptical_arcs_are_exact_however_they_are_written() {
    for_seeds(20, |rng| {
        let [centre, a, b] = random_points::<DVec2>(rng, 3)[..] else { unreachable!() };
        let ellipse = Ellipse { centre, axes: [a - 50.0, b - 50.0] };
        let arc = Curve::from_spans(&ellipse.arc(rng.f64(), 0.2 + 6.0 * rng.f64()), false).unwrap();
        let arc = if rng.bool() { arc.elevate().unwrap() } else { arc };
        let text = export(&holding(Units::Millimetres, &arc), &ExportOptions::default());
        assert_eq!(commands(&text).replace('A', ""), "M");
        assert_same_shape(&curve(&import(&text).document, 0), &arc, 1e-9);
    });
    let corner = bezier(&[[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]);
    let long_way = corner.with_weights(&[1.0, -1.0, 2.0]).unwrap();
    let text = export(&holding(Units::Millimetres, &long_way), &ExportOptions::default());
    assert_eq!(commands(&text).replace('A', ""), "M");
    assert_same_shape(&curve(&import(&text).document, 0), &long_way, 1e-12);
}

#[test]
fn any_curve_comes_back_within_the_tolerance() {
    for_seeds(15, |rng| {
        let original = random_curve::<DVec2>(rng);
        let curves = [CurveForm::Exact, CurveForm::Cubics, CurveForm::Polylines][rng.usize(..3)];
        let options = ExportOptions { tolerance: Some(0.02), curves, figure: None, view: None };
        let back =
            curve(&import(&export(&holding(Units::Millimetres, &original), &options)).document, 0);
        assert_eq!(back.is_closed(), original.is_closed());
        assert_same_shape(&back, &original, 0.02);
    });
}

#[test]
fn size_and_position_are_kept_in_every_unit() {
    for (units, millimetres) in Units::ALL.into_iter().zip([1.0, 10.0, 1000.0, 25.4, 304.8]) {
        let line = holding(units, &bezier(&[[-7.0, 3.0], [2.0, 3.0]]));
        let read = import(&export(&line, &ExportOptions::default()));
        let start = curve(&read.document, 0).controls()[0].point();
        assert_near(start, dvec2(-7.0, 3.0) * millimetres, 1e-11);
        assert_eq!((read.is_size_assumed, read.notes.len()), (false, 0));
    }
}

#[test]
fn styles_layers_and_names_come_back() {
    let (red, blue, odd) = (Rgb([255, 0, 0]), Rgb([0, 0, 255]), "<a> & \"b\"\n'ü'");
    let object = |id: &str, layer: Option<&str>, style: Style| Object {
        layer: layer.map(Into::into),
        style,
        ..Object::new(id.into(), bezier(&[[0.1, 0.2], [4.0, 9.0], [5.0, -1.0], [8.0, 3.0]]))
    };
    let filled = |compound: &str, stroke| Style {
        stroke,
        fill: Some(blue),
        compound: Some(compound.into()),
        even_odd: true,
        width: None,
    };
    let wide = Style { stroke: Stroke::Colour(red), width: Some(0.5), ..Style::default() };
    let objects = vec![
        Object { name: Some(odd.into()), locked: true, ..object(odd, None, Style::default()) },
        object("by-layer", Some("Cut"), Style::default()),
        object("own", Some("Cut"), wide),
        object("ring", Some(odd), filled("ring", Stroke::None)),
        object("ring-2", Some(odd), filled("ring", Stroke::None)),
        object("outside", Some(odd), filled("mixed", Stroke::Colour(red))),
        object("inside", Some("Cut"), filled("mixed", Stroke::ByLayer)),
    ];
    let layers =
        vec![Layer::new("Cut", Some(red)), Layer::new("Empty", None), Layer::new(odd, None)];
    let document = Document::of(Units::Millimetres, layers, objects).unwrap();
    let read = import(&export(&document, &ExportOptions::default()));
    assert_eq!(read.document, document);
    assert_eq!(read.notes, [""; 0]);
}

#[test]
fn a_control_character_in_a_name_does_not_break_the_file() {
    let object = Object::new("a\u{1}".into(), bezier(&[[0.0, 0.0], [1.0, 0.0]]));
    let document = Document::of(Units::Millimetres, Vec::new(), vec![object]).unwrap();
    let read = import(&export(&document, &ExportOptions::default()));
    assert_eq!(Vec::from_iter(read.document.ids()), ["a\u{FFFD}"]);
}
