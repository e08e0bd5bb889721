use std::collections::HashSet;

use glam::{DVec3, dvec2};

use super::*;
use crate::document::{AnyCurve, Document, Layer, Object, Rgb, Stroke, Units};
use crate::engine::curve::Ellipse;
use crate::engine::testing::{assert_near, bezier, evenly, for_seeds, random_curve, random_points};
use crate::engine::vector::Point;
use crate::exchange::dxf::{read, write};
use crate::exchange::{CurveForm, ExportOptions};

fn holding(curve: impl Into<AnyCurve>) -> Document {
    Document::of(Units::Inches, Vec::new(), vec![Object::new("a".into(), curve.into())]).unwrap()
}

/// The curve as it comes back. Its id tells what entity it was.
fn through<P: Point>(curve: &Curve<P>, options: &ExportOptions) -> (String, Curve<P>) {
    let bytes = write(&holding(curve.resized::<DVec3>()), options).unwrap().bytes;
    let Imported { document, notes, .. } = read(&bytes).unwrap();
    assert_eq!((document.units, document.objects().len(), notes.len()), (Units::Inches, 1, 0));
    let id = document.ids().next().unwrap();
    let back = document.space_curve(id).unwrap();
    assert_eq!(back.is_closed(), curve.is_closed());
    (id.trim_end_matches("-1").into(), back.resized())
}

fn distance<P: Point>(a: &Curve<P>, b: &Curve<P>) -> f64 {
    let one_way = |from: &Curve<P>, to: &Curve<P>| {
        let (from, to) = (from.spans(), to.spans());
        let gap = |t| (from.point(t) - to.point(to.nearest(from.point(t)).0)).norm();
        evenly(from.domain(), 13).map(gap).fold(0.0, f64::max)
    };
    one_way(a, b).max(one_way(b, a))
}

#[track_caller]
fn assert_written_as(curve: &Curve<DVec2>, kind: &str) {
    let (found, back) = through(curve, &ExportOptions::default());
    assert_eq!(found, kind);
    assert_near(distance(curve, &back), 0.0, 1e-9);
}

#[test]
fn conics_are_written_as_what_they_are() {
    for_seeds(8, |rng| {
        let [centre, a, b] = random_points::<DVec2>(rng, 3)[..] else { unreachable!() };
        let (start, sweep) = (7.0 * rng.f64(), 12.0 * rng.f64() - 6.0);
        for (axes, kinds) in [([a, a.perp()], ["circle", "arc"]), ([a, b], ["ellipse"; 2])] {
            let ellipse = Ellipse { centre, axes };
            assert_written_as(&ellipse.whole().unwrap().halve().unwrap(), kinds[0]);
            let arc = Curve::from_spans(&ellipse.arc(start, sweep), false).unwrap();
            assert_written_as(&arc, kinds[1]);
        }
    });
}

#[test]
fn only_what_is_simple_is_written_simply() {
    assert_written_as(&bezier(&[[0.0, 0.0], [1.0, 1.0], [3.0, 3.0]]), "line");
    assert_written_as(&bezier(&[[0.0, 0.0], [5.0, 5.0], [3.0, 3.0]]), "spline");
    let corner = bezier(&[[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]);
    assert_written_as(&corner.with_weights(&[1.0, 1.0, 2.0]).unwrap(), "arc");
    assert_written_as(&corner.with_weights(&[1.0, -1.0, 2.0]).unwrap(), "arc");
    assert_written_as(&corner.with_weights(&[1.0, 1.0, 2.000001]).unwrap(), "spline");
    let slot = "0 LWPOLYLINE 70 1 10 0 20 0 10 4 20 0 42 1 10 4 20 2 10 0 20 2 42 -0.3";
    let slot = &plane_curves(&import("", slot))[0];
    assert_written_as(slot, "polyline");
    let text = write(&holding(slot.clone()), &ExportOptions::default()).unwrap().bytes;
    assert!(String::from_utf8(text).unwrap().contains("AcDbPolyline\r\n 90\r\n4\r\n"));
}

#[test]
fn splines_come_back_with_their_shape() {
    for_seeds(20, |rng| {
        let curve = random_curve::<DVec3>(rng);
        assert_near(distance(&curve, &through(&curve, &ExportOptions::default()).1), 0.0, 1e-8);
    });
}

#[test]
fn cubics_and_polylines_keep_the_tolerance_and_use_it() {
    let circle = Ellipse::circle(dvec2(3.0, 1.0), 10.0).whole().unwrap();
    for (curves, degree) in [(CurveForm::Cubics, 3), (CurveForm::Polylines, 1)] {
        let options = ExportOptions { tolerance: Some(0.01), curves, figure: None, view: None };
        let (_, back) = through(&circle, &options);
        assert!(back.degree() == degree && !back.is_rational());
        assert!((0.001..=0.01).contains(&distance(&circle, &back)));
        let too_fine = ExportOptions { tolerance: Some(1e-300), ..options };
        assert!(write(&holding(circle.clone()), &too_fine).is_err());
    }
}

#[test]
fn layers_keep_their_colours_and_stay_distinct() {
    let names = ["a\n0\nEOF", "a_0_EOF", "Cut", "cut", "", "a/b", "a?b", "Gravür 彫", "0"];
    let layer = |(name, n): (&str, u8)| Layer::new(name, Some(Rgb([n, 2, 3])));
    let layers: Vec<Layer> = names.into_iter().zip(0..).map(layer).collect();
    let line = |layer: &Layer| Object {
        layer: Some(layer.name.clone()),
        ..Object::new(layer.name.clone(), bezier(&[[0.0, 0.0], [1.0, 1.0]]))
    };
    let mut objects: Vec<Object> = layers.iter().map(line).collect();
    (objects[2].style.stroke, objects[2].style.width) =
        (Stroke::Colour(Rgb([0, 0, 255])), Some(0.35));
    let document = Document::of(Units::Millimetres, layers, objects).unwrap();
    let exported = write(&document, &ExportOptions::default()).unwrap();
    assert_noted(&exported.notes, "renamed as DXF demands (5)");
    let back = read(&exported.bytes).unwrap().document;
    for (before, after) in document.objects().iter().zip(back.objects()) {
        assert_eq!(
            (document.colour_of(before), &before.style),
            (back.colour_of(after), &after.style)
        );
    }
    let kept: HashSet<_> = back.objects().iter().filter_map(|it| it.layer.as_deref()).collect();
    assert!(kept.len() == names.len() && kept.contains("Gravür 彫"));
    assert_eq!(back.objects()[1].layer.as_deref(), Some("a_0_EOF"));
}

#[test]
fn what_cannot_be_written_is_named() {
    let arch = bezier(&[[0.0, 0.0], [1.0, 1.0], [2.0, 0.0]]);
    let mut filled = Object::new("filled".into(), arch.clone());
    filled.style.fill = Some(Rgb([0; 3]));
    let pole = Object::new("pole".into(), arch.with_weights(&[1.0, -2.0, 1.0]).unwrap());
    let hidden = Object { hidden: true, ..Object::new("unseen".into(), arch) };
    let document = Document::of(Units::Feet, Vec::new(), vec![filled, pole, hidden]).unwrap();
    let exported = write(&document, &ExportOptions::default()).unwrap();
    ["filled", "pole", "unseen"].into_iter().for_each(|name| assert_noted(&exported.notes, name));
    assert_eq!(read(&exported.bytes).unwrap().document.objects().len(), 1);
}

#[test]
fn a_loop_smaller_than_the_tolerance_is_still_written() {
    let drop = bezier(&[[0.0, 0.0], [1.0, 1.0], [-1.0, 1.0], [0.0, 0.0]]);
    let drop = drop.to_bspline().unwrap().closed_at_seam().unwrap();
    let options = ExportOptions {
        tolerance: Some(9.0),
        curves: CurveForm::Polylines,
        figure: None,
        view: None,
    };
    assert_eq!(through(&drop, &options).0, "polyline");
}

#[test]
fn plain_ink_stays_dark_on_a_coloured_default_layer() {
    let mut document = holding(bezier(&[[0.0, 0.0], [1.0, 1.0]]));
    document.layers = vec![Layer::new("0", Some(Rgb([255, 0, 0])))].into();
    let back = read(&write(&document, &ExportOptions::default()).unwrap().bytes).unwrap().document;
    assert_eq!(back.colour_of(&back.objects()[0]), Some(Rgb([0; 3])));
}
