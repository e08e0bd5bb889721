//! What holds for both formats.

use std::path::Path;

use glam::{DVec2, DVec3, dvec2, dvec3};

use super::text::{calendar, real};
use crate::document::{AnyCurve, Document, Object, Shape, Units};
use crate::engine::curve::{Control, Curve, Knots};
use crate::engine::surface::tests::{grid, random_surface};
use crate::engine::surface::{Direction, Surface};
use crate::engine::testing::{assert_near, bezier, evenly, for_seeds, random_curve};
use crate::exchange::{ExportOptions, ImportOptions, Imported, read, write};

const NAMES: [&str; 2] = ["part.step", "part.iges"];

pub fn holding(shapes: impl IntoIterator<Item = Shape>) -> Document {
    let objects =
        shapes.into_iter().zip(1..).map(|(shape, n)| Object::new(format!("o{n}").into(), shape));
    Document::of(Units::Millimetres, Vec::new(), objects.collect()).unwrap()
}

pub fn surfaces(document: &Document) -> Vec<Surface> {
    let surfaces = document.ids().filter_map(|id| document.geometry(id).unwrap().surface);
    surfaces.map(|surface| surface.to_nurbs().unwrap().into_owned()).collect()
}

pub fn curves(document: &Document) -> Vec<Curve<DVec3>> {
    document.ids().filter_map(|id| document.space_curve(id)).collect()
}

pub fn ends(curve: &Curve<DVec3>) -> [DVec3; 2] {
    curve.domain().map(|t| curve.sample(t).unwrap().point)
}

pub fn points_on(curve: &Curve<DVec3>) -> impl Iterator<Item = DVec3> {
    evenly(curve.domain(), 9).map(|t| curve.sample(t).unwrap().point)
}

fn round_trip(document: &Document, name: &str) -> Imported {
    let bytes = write(document, Path::new(name), &ExportOptions::default()).unwrap().bytes;
    assert!(bytes.is_ascii());
    read(&bytes, Path::new(name), &ImportOptions::default()).unwrap()
}

#[test]
fn shapes_and_parameters_come_back() {
    for_seeds(12, |rng| {
        let (surface, curve) = (random_surface(rng), random_curve::<DVec3>(rng));
        for name in NAMES {
            let back = round_trip(&holding([surface.clone().into(), curve.clone().into()]), name);
            assert_eq!(back.notes, [""; 0]);
            let (got, got_curve) = (&surfaces(&back.document)[0], &curves(&back.document)[0]);
            for at in grid(surface.domain(), 3) {
                assert_near(
                    got.sample(at).unwrap().point,
                    surface.sample(at).unwrap().point,
                    1e-11,
                );
            }
            assert_eq!(got_curve.is_closed(), curve.is_closed());
            points_on(got_curve).zip(points_on(&curve)).for_each(|(a, b)| assert_near(a, b, 1e-10));
        }
    });
}

#[test]
fn numbers_come_back_bit_for_bit() {
    let awkward = [dvec3(-0.0, 1e-300, 0.1 + 0.2), dvec3(1e22, -1.0 / 3.0, 7e21)];
    let curve = Curve::bezier(awkward).unwrap().with_weights(&[1e-7, 0.7]).unwrap();
    for_seeds(4, |rng| {
        let surface = random_surface(rng).clamped().unwrap();
        for name in NAMES {
            let back =
                round_trip(&holding([surface.clone().into(), curve.clone().into()]), name).document;
            let got = &surfaces(&back)[0];
            assert_eq!(got.controls(), surface.controls());
            assert!(
                Direction::BOTH
                    .iter()
                    .all(|&it| got.knots(it).values() == surface.knots(it).values())
            );
            assert_eq!(
                format!("{:?}", curves(&back)[0].controls()),
                format!("{:?}", curve.controls())
            );
        }
    });
    assert_eq!([1e22, -2.5e-9, 3.0].map(real), ["1.0E22", "-2.5E-9", "3.0"]);
}

#[test]
fn names_and_units_come_back_and_what_is_hidden_does_not() {
    let title = format!("it's 3H,;\\X2\\00E9\\X0\\ \\S\\ /* #1=\r\nØ船🚢{}", " long,".repeat(40));
    let line = |id: &str| Object::new(id.into(), bezier(&[[0.0, 0.0], [1.0, 2.0]]));
    let objects = vec![
        Object { name: Some(title.clone()), ..line("a") },
        Object { hidden: true, ..line("b") },
    ];
    for (units, name) in Units::ALL.into_iter().flat_map(|units| NAMES.map(|name| (units, name))) {
        let document = Document::of(units, Vec::new(), objects.clone()).unwrap();
        let notes = write(&document, Path::new(name), &ExportOptions::default()).unwrap().notes;
        assert_eq!(notes, ["Left out what is hidden (1): \"b\"."]);
        let back = round_trip(&document, name).document;
        let [object] = back.objects() else { panic!("{back:?}") };
        assert_eq!((back.units, object.title()), (units, &*title));
        let Some(AnyCurve::Plane(curve)) = object.curve() else { panic!("{object:?}") };
        assert_eq!(curve.controls()[1].point, dvec2(1.0, 2.0));
    }
}

#[test]
fn a_knot_repeated_past_the_degree_is_written_once_less() {
    let knots = Knots::open(2, vec![0.0, 0.0, 1.0, 1.0, 1.0, 2.0, 2.0]).unwrap();
    let row = [(0.0, 1.0), (1.0, 2.0), (2.0, 1.0), (2.0, 4.0), (3.0, 1.0), (5.0, 2.0)];
    let control = |(x, weight): (f64, f64), y: f64| Control::weighted(dvec3(x, y, x * x), weight);
    let curve = Curve::spline(row.map(|it| control(it, 0.0)).into(), knots.clone()).unwrap();
    let net = row.into_iter().flat_map(|it| [control(it, 0.0), control(it, 1.0)]);
    let sheet = Surface::new(net.collect(), [knots, Knots::clamped(1, 2).unwrap()]).unwrap();
    for name in NAMES {
        let back =
            round_trip(&holding([sheet.clone().into(), curve.clone().into()]), name).document;
        let (got_sheet, got) = (&surfaces(&back)[0], &curves(&back)[0]);
        assert_eq!((got_sheet.counts(), got.controls().len()), ([5, 2], 5));
        points_on(got).zip(points_on(&curve)).for_each(|(a, b)| assert_near(a, b, 1e-13));
        let at = dvec2(1.4, 0.3);
        assert_near(got_sheet.sample(at).unwrap().point, sheet.sample(at).unwrap().point, 1e-13);
    }
}

#[test]
fn a_negative_weight_is_subdivided_away_unless_there_is_a_pole() {
    let corner = Curve::bezier([DVec2::X, DVec2::ONE, DVec2::Y]).unwrap();
    let weighted = |weight: f64| corner.with_weights(&[1.0, weight, 1.0]).unwrap().into();
    let document = holding([weighted(-0.5_f64.sqrt()), weighted(-2.0)]);
    for name in NAMES {
        let notes = write(&document, Path::new(name), &ExportOptions::default()).unwrap().notes;
        assert!(notes[0].contains("\"o2\": the curve passes through infinity"), "{notes:?}");
        let [arc] = &curves(&round_trip(&document, name).document)[..] else { panic!() };
        points_on(arc).for_each(|point| assert_near(point.length(), 1.0, 1e-14));
        assert_near(arc.length(1e-12).unwrap(), 1.5 * std::f64::consts::PI, 1e-11);
    }
}

#[test]
fn damage_never_panics() {
    for_seeds(6, |rng| {
        let document = holding([random_surface(rng).into(), random_curve::<DVec2>(rng).into()]);
        for name in NAMES.map(Path::new) {
            let whole = write(&document, name, &ExportOptions::default()).unwrap().bytes;
            for _ in 0..8 {
                let mut bytes = whole.clone();
                bytes[rng.usize(..whole.len())] = *rng.choice(b"0919,;()#'H-.E \xE9").unwrap();
                bytes.truncate(rng.usize(..4 * whole.len()));
                read(&bytes, name, &ImportOptions::default()).ok();
            }
        }
    });
}

#[test]
fn the_calendar_knows_leap_years() {
    assert_eq!(calendar(951_827_696), [2000, 2, 29, 12, 34, 56]);
    assert_eq!(calendar(4_107_542_400), [2100, 3, 1, 0, 0, 0]);
}
