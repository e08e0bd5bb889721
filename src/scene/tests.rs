//! What is kept between frames gives the same picture as drawing afresh, for far less work.

use std::sync::Arc;

use fastrand::Rng;
use glam::{DAffine2, DVec2, dvec2};

use super::{Figure, Focus, Overlay, Role, Scene, Settings, Sheet};
use crate::document::{Derived, Document, Edit, Id, Object, Offset};
use crate::engine::bounds::Bounds;
use crate::engine::curve::{Curve, Knots};
use crate::engine::testing::for_seeds;
use crate::engine::vector::distance_to_segment;

/// A cubic B-spline that wanders about a square of side 40.
fn scribble(rng: &mut Rng, corner: DVec2, spans: usize) -> Curve<DVec2> {
    let points = (0..spans + 3).map(|_| corner + 40.0 * dvec2(rng.f64(), rng.f64()));
    let knots: Vec<f64> = (0..spans + 7).map(|knot| knot as f64).collect();
    Curve::bspline(points, Knots::open_full(3, &knots).unwrap()).unwrap()
}

/// Scribbles in no order, over a square that grows with their number.
fn strewn(rng: &mut Rng, count: usize) -> Document {
    let object = |number: usize| {
        let corner = 20.0 * (count as f64).sqrt() * dvec2(rng.f64(), rng.f64());
        Object::new(number.to_string().into(), scribble(rng, corner, 4))
    };
    Document::default().holding((0..count).map(object)).unwrap()
}

fn showing(document: &Document) -> Scene {
    let mut scene = Scene::default();
    scene.nodes.update(document);
    scene
}

fn window(centre: DVec2, pixel: f64) -> Focus {
    Focus { may_lag: true, ..Focus::on(Bounds::of([centre]).grown(400.0 * pixel), pixel) }
}

fn figures(sheets: &[Arc<Sheet>]) -> impl Iterator<Item = &(Role, Figure)> {
    sheets.iter().flat_map(|sheet| &sheet.drawing.figures)
}

fn shift(id: &Id, by: DVec2) -> Edit {
    Edit::Transform(vec![id.clone()], DAffine2::from_translation(by))
}

#[test]
fn the_crossings_shown_are_those_of_every_pair_after_any_edits() {
    let settings = Settings { overlays: [Overlay::Intersections].into(), ..Settings::default() };
    let sorted = |mut points: Vec<DVec2>| {
        points.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
        points
    };
    for_seeds(2, |rng| {
        let (mut document, mut scene) = (strewn(rng, 14), Scene::default());
        for turn in 0..45 {
            let id = rng.choice(document.objects()).unwrap().id.clone();
            let offset = Offset { source: id.clone(), distance: 1.0, tolerance: None, trim: true };
            let added = Object::new(format!("{turn}'").into(), Derived::Offset(offset));
            let edit = match rng.u8(0..10) {
                0 => Edit::Remove(vec![id]),
                1 => Edit::SetHidden(id, rng.bool()),
                2 => Edit::Add(vec![added]),
                _ => shift(&id, dvec2(rng.f64(), -rng.f64())),
            };
            document = document.apply(&edit).unwrap().document;
            scene.nodes.update(&document);
            let sheets = scene.draw(&settings, &window(DVec2::splat(50.0), 0.5));
            if turn % 5 != 4 {
                continue;
            }
            let marks = figures(&sheets).filter(|(_, figure)| matches!(figure, Figure::Marks(_)));
            let shown = marks.flat_map(|(_, figure)| figure.points().to_vec()).collect();

            let visible = document.objects().iter().filter(|object| !object.hidden);
            let curves: Vec<_> = visible.flat_map(|o| document.curves(&o.id).unwrap()).collect();
            let mut all = Vec::new();
            for (position, curve) in curves.iter().enumerate() {
                let later = curves[position + 1..].iter();
                let crossed = later.map(|other| curve.plan().intersections(&other.plan()));
                let found = crossed.chain([curve.plan().self_intersections()]);
                all.extend(found.flat_map(|found| found.points).map(|meeting| meeting.point));
            }
            assert!(!all.is_empty());
            assert_eq!(sorted(shown), sorted(all));
        }
    });
}

#[test]
fn a_drag_draws_no_more_in_a_large_drawing_than_in_a_small_one() {
    let redrawn = |count: usize| {
        let (mut document, id) = (strewn(&mut Rng::with_seed(1), count), Id::from("7"));
        let settings = Settings { selection: vec![id.clone()], ..Settings::default() };
        let (mut scene, mut frames) = (showing(&document), Vec::new());
        let focus = window(scene.nodes.bounds().centre(), 2.0);
        for _ in 0..3 {
            document = document.apply(&shift(&id, DVec2::X)).unwrap().document;
            scene.nodes.update(&document);
            frames.push(scene.draw(&settings, &focus));
        }
        let is_new = |sheet: &&Arc<Sheet>| !frames[1].iter().any(|old| Arc::ptr_eq(old, sheet));
        frames[2].iter().filter(is_new).map(|sheet| sheet.drawing.point_count()).sum::<usize>()
    };
    let (small, large) = (redrawn(10), redrawn(2000));
    assert!(small > 0 && large <= small + small / 10, "{small} points became {large}");
}

#[test]
fn no_curve_goes_missing_while_the_view_moves_and_all_are_exact_once_it_rests() {
    let (rng, settings) = (&mut Rng::with_seed(1), Settings::default());
    let long = Object::new("long".into(), scribble(rng, DVec2::splat(500.0), 2100));
    let mut scene = showing(&strewn(rng, 3000).apply(&Edit::Add(vec![long])).unwrap().document);
    let mut check = |scene: &Scene, sheets: &[Arc<Sheet>], seen: Bounds<DVec2>, reach: f64| {
        let spans: Vec<_> = scene.nodes.within(seen).flat_map(|n| &n.parts[0].spans[..]).collect();
        let on_curves = std::iter::repeat_with(|| rng.choice(&spans).unwrap().point(rng.f64()));
        for point in on_curves.filter(|&point| seen.contains(point)).take(6) {
            let mut lines = figures(sheets).flat_map(|(_, figure)| figure.points().windows(2));
            assert!(lines.any(|line| distance_to_segment(point, line[0], line[1]) <= reach));
        }
    };
    let mut lagged = 0;
    for (x, pixel) in [(550.0, 1.5), (550.0, 0.7), (550.0, 0.3), (800.0, 0.3), (600.0, 1.0)] {
        let focus = window(dvec2(x, 550.0), pixel);
        let sheets = scene.draw(&settings, &focus);
        check(&scene, &sheets, focus.seen, 1.6 * pixel);
        lagged += usize::from(scene.is_behind());
    }
    assert!(lagged > 1, "the drawing is too small to show anything");

    let (focus, mut frames) = (window(DVec2::splat(550.0), 0.4), 0..40);
    let mut sheets = scene.draw(&settings, &focus);
    while scene.is_behind() {
        frames.next().expect("the view never catches up");
        sheets = scene.draw(&settings, &focus);
    }
    assert!(sheets.iter().all(|sheet| sheet.view.pixel() == focus.view.pixel()));
    check(&scene, &sheets, focus.seen, focus.view.tolerance());
}
