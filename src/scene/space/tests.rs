use std::collections::BTreeSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use glam::{DVec2, DVec3};
use serde_json::{Value, json};

use super::*;
use crate::document::{Document, Opened};
use crate::engine::bounds::Bounds;
use crate::scene::{Nodes, Palette, Settings};

const SIZE: DVec2 = DVec2::new(320.0, 200.0);

pub fn document(objects: Value) -> Document {
    let text = json!({"format": "loftsman", "version": 1, "objects": objects}).to_string();
    Opened::from_bytes(text.as_bytes(), "test.json".as_ref()).unwrap().document
}

/// A bicubic hill of `count` × `count` points, four times `scale` wide.
pub fn dome(count: usize, scale: f64, offset: f64) -> Value {
    let point = |i: usize, j: usize| {
        let [x, y] = [i, j].map(|k| 4.0 * k as f64 / (count - 1) as f64);
        [x, y, x * (4.0 - x) * y * (4.0 - y) / 8.0].map(|part| part * scale + offset)
    };
    let points: Vec<Vec<_>> =
        (0..count).map(|i| (0..count).map(|j| point(i, j)).collect()).collect();
    let knots: Vec<_> = (0..count + 4).map(|k| k.clamp(3, count) - 3).collect();
    json!({"id": "dome", "type": "surface", "degree": [3, 3], "knots": [knots, knots], "points": points})
}

/// A view of a document, with all of it selected.
pub struct Studio {
    pub nodes: Nodes,
    pub settings: Settings,
    pub focus: SpaceFocus,
    space: Space,
}

impl Studio {
    pub fn new(objects: Value, layers: &[Layer]) -> Self {
        let (mut nodes, mut settings, mut eye) =
            (Nodes::default(), Settings::default(), Eye::default());
        nodes.update(&document(objects));
        settings.selection = nodes.visible().map(|node| node.id().clone()).collect();
        settings.space.layers = layers.iter().copied().collect();
        eye.fit(nodes.visible().flat_map(|node| node.space_grips()).copied(), SIZE, 10.0);
        let (palette, hovered, tint) = (Palette::LIGHT, None, None);
        let focus =
            SpaceFocus { eye, size: SIZE, palette, boldness: 1.0, hovered, tint, steady: false };
        Self { nodes, settings, focus, space: Space::default() }
    }

    pub fn stage(&mut self) -> Stage {
        self.space.stage(&self.nodes, &self.settings, &self.focus)
    }
}

fn eyes() -> impl Iterator<Item = Eye> {
    let mut random = fastrand::Rng::with_seed(4);
    (0..40).map(move |_| Eye {
        target: DVec3::new(random.f64(), random.f64(), 5.0),
        yaw: 6.0 * random.f64(),
        pitch: 3.0 * random.f64() - 1.5,
        reach: 1.0 + 9.0 * random.f64(),
        perspective: random.bool(),
        y_up: random.bool(),
    })
}

/// How many skins, and how many sets of wires, the second stage does not share with the first.
fn renewed(before: &Stage, after: &Stage) -> [usize; 2] {
    let has_skin =
        |new: &&Skin| before.skins.iter().any(|old| Arc::ptr_eq(&old.facets, &new.facets));
    let has_wires = |new: &&Arc<Wires>| before.wires.iter().any(|old| Arc::ptr_eq(old, new));
    [
        after.skins.iter().filter(|skin| !has_skin(skin)).count(),
        after.wires.iter().filter(|wires| !has_wires(wires)).count(),
    ]
}

#[test]
fn the_side_views_look_along_the_axes() {
    let axes = |viewpoint, y_up| {
        let mut eye = Eye { y_up, ..Eye::default() };
        eye.look_from(viewpoint);
        assert_eq!((eye.viewpoint(), eye.perspective), (Some(viewpoint), false));
        eye.axes()
    };
    let [x, y, z] = DVec3::AXES;
    assert_eq!(axes(Viewpoint::Top, false), [x, y, z]);
    assert_eq!(axes(Viewpoint::Front, false), [x, z, -y]);
    assert_eq!(axes(Viewpoint::Right, false), [y, z, x]);
    assert_eq!(axes(Viewpoint::Back, false), [-x, z, y]);
    assert_eq!(axes(Viewpoint::Front, true), [x, y, z]);
}

#[test]
fn rays_zooming_and_panning_agree_with_projection() {
    let pixel = DVec2::new(40.0, 150.0);
    for mut eye in eyes() {
        let place = |eye: &Eye, point| eye.lens(SIZE).project(point).unwrap().0;
        let (origin, direction) = eye.lens(SIZE).ray(pixel);
        let point = origin + direction * 3.0 * eye.reach;
        assert!(place(&eye, point).distance(pixel) < 1e-9);
        let beside = point + eye.axes()[0] * eye.lens(SIZE).pixel_at(point);
        assert!(place(&eye, beside).distance(pixel + DVec2::X) < 1e-9);
        eye.zoom(3.0, point);
        assert!(place(&eye, point).distance(pixel) < 1e-9);
        let target = eye.target;
        eye.pan(pixel, SIZE);
        assert!(place(&eye, target).distance(SIZE / 2.0 + pixel) < 1e-9);
    }
}

#[test]
fn a_fit_is_centred_and_touches_its_margin() {
    let mut random = fastrand::Rng::with_seed(5);
    for mut eye in eyes() {
        let points =
            [(); 9].map(|()| DVec3::new(9.0 * random.f64(), random.f64(), 3.0 * random.f64()));
        eye.fit(points, SIZE, 20.0);
        let seen = Bounds::of(points.map(|point| eye.lens(SIZE).project(point).unwrap().0));
        let gap = seen.min().min(SIZE - seen.max()).min_element();
        assert!((gap - 20.0).abs() < 0.5 && seen.centre().distance(SIZE / 2.0) < 1.0, "{seen:?}");
    }
}

#[test]
fn settings_are_saved_only_once_they_differ() {
    let (blank, mut settings) = (Document::default(), Settings::default());
    let view = settings.written_into(&blank).other["view"].clone();
    assert!(view.get("space").is_none() && view.get("workspace").is_none());
    settings.space = SpaceSettings {
        is_shown: true,
        eye: eyes().next(),
        layers: Layer::ALL.into(),
        measure: Measure::Least,
        map_scale: 0.3,
        stripes: 9.0,
        upright_stripes: true,
        grid: false,
        probe: Some(DVec2::new(0.25, 2.0)),
    };
    let saved = settings.written_into(&blank);
    assert_eq!(Settings::of(&saved), settings);
    assert_eq!(Settings::of(&Settings::default().written_into(&saved)), Settings::default());
    let flat = json!({"space": {"eye": {"target": [0, 0, 0], "yaw": 0, "pitch": 0, "reach": 0}}});
    assert_eq!(SpaceSettings::of(&flat), SpaceSettings::default());
}

#[test]
fn only_what_changed_is_made_again() {
    let mut model = dome(19, 1.0, 0.0);
    let mut studio =
        Studio::new(json!([model]), &[Layer::Patches, Layer::Triangles, Layer::Curvature]);
    let first = studio.stage();
    studio.focus.eye.orbit(DVec2::new(50.0, 20.0));
    studio.focus.eye.zoom(1.1, DVec3::ZERO);
    assert_eq!(renewed(&first, &studio.stage()), [0, 0]);

    model["points"][0][0][2] = json!(3);
    studio.nodes.update(&document(json!([model])));
    studio.focus.steady = true;
    let dragged = studio.stage();
    let [skins, _] = renewed(&first, &dragged);
    assert!(first.skins.len() == 16 && (1..=2).contains(&skins), "{skins}");
    assert_eq!(dragged.legend, first.legend);
}

#[test]
fn the_tolerance_follows_the_zoom_within_bounds() {
    let mut studio = Studio::new(json!([dome(4, 1.0, 0.0)]), &[Layer::Triangles]);
    let mut tolerances = BTreeSet::new();
    for _ in 0..12 {
        let stage = studio.stage();
        assert!(stage.tolerance < 0.6 * stage.eye.lens(SIZE).pixel());
        tolerances.insert(stage.tolerance.to_bits());
        studio.focus.eye.zoom(1.2, DVec3::ZERO);
    }
    assert!((2..=5).contains(&tolerances.len()));
    studio.focus.eye.zoom(1e9, DVec3::ZERO);
    assert!(studio.stage().tolerance > 1e-4);
}

#[test]
fn a_surface_that_cannot_be_meshed_is_named_and_the_others_are_shown() {
    let beside = |at: f64| {
        let points = [0.0, 1.0].map(|x| [0.0, 1.0].map(|y| [at + x, y, x * y]));
        document(json!([{"id": "odd", "type": "surface", "points": points}, dome(4, 1.0, 0.0)]))
    };
    let mut studio = Studio::new(json!([dome(4, 1.0, 0.0)]), &[]);
    let alone = studio.stage();
    studio.nodes.update(&beside(1e15));
    let stage = studio.stage();
    assert!(stage.trouble.unwrap().starts_with("\"odd\" cannot be drawn"));
    assert_eq!((stage.bounds, stage.tolerance), (alone.bounds, alone.tolerance));
    studio.nodes.update(&beside(9.0));
    let mended = studio.stage();
    assert_eq!((mended.trouble, mended.bounds.max().x), (None, 10.0));
}

#[test]
fn a_hit_gives_the_surfaces_own_parameters() {
    let flat = json!({"id": "flat", "type": "surface", "degree": [1, 1], "knots": [[2, 4], [0, 10]],
        "points": [[[0, 0, 500], [0, 8, 500]], [[8, 0, 500], [8, 8, 500]]]});
    let mut studio = Studio::new(json!([flat]), &[]);
    // The surface is behind the viewer, where only an orthographic view shows it.
    studio.focus.eye = Eye { target: DVec3::new(2.0, 6.0, 0.0), reach: 5.0, ..Eye::default() };
    studio.focus.eye.look_from(Viewpoint::Top);
    let (origin, direction) = studio.stage().eye.lens(SIZE).ray(SIZE / 2.0);
    let hit = studio.space.hit(origin, direction).unwrap();
    assert!(hit.at.distance(DVec2::new(2.5, 7.5)) < 1e-9 && (hit.point.z - 500.0).abs() < 1e-9);
    studio.focus.eye.perspective = true;
    studio.stage();
    assert_eq!(studio.space.hit(origin, direction), None);
}

#[test]
fn a_map_has_a_round_range_that_holds_the_curvature() {
    // A quarter of a cylinder of radius 4.
    let points = [[4, 0], [4, 4], [0, 4]].map(|[x, y]| [[x, y, 0], [x, y, 9]]);
    let quarter = json!({"id": "a", "type": "surface", "points": points, "weights": [[1, 1], [1, 1], [2, 2]]});
    let mut studio = Studio::new(json!([quarter]), &[Layer::Curvature, Layer::Triangles]);
    let values =
        |stage: &Stage| stage.skins[0].facets.corners.iter().map(|c| c.value).collect::<Vec<_>>();
    let flat = studio.stage();
    let most = flat.legend.as_ref().unwrap().range[1];
    assert!(values(&flat).iter().all(|&value| f64::from(value.abs()) < 1e-6 * most));
    studio.settings.space.measure = Measure::Mean;
    let bent = studio.stage();
    assert!(values(&bent).iter().all(|value| (value + 0.125).abs() < 1e-6));
    assert_eq!(bent.legend.unwrap().range, [-0.2, 0.2]);
}

#[test]
fn a_tint_is_asked_only_inside_its_support_and_only_once() {
    let (mut studio, asked) =
        (Studio::new(json!([dome(7, 1.0, 0.0)]), &[]), Arc::new(AtomicUsize::new(0)));
    let counter = asked.clone();
    let value = Arc::new(move |at: DVec2, _| {
        assert!((1.0..=2.0).contains(&at.x) && at.y >= 2.0);
        counter.fetch_add(1, Ordering::Relaxed) as f64
    });
    let (support, style) = ([[1.0, 2.0], [2.0, 4.0]], TintStyle::Error { most: 0.5 });
    studio.focus.tint = Some(Tint { id: "dome".into(), key: 1, support, value, style });
    assert_eq!(studio.stage().legend.unwrap().range, [0.0, 0.5]);
    assert!(asked.swap(0, Ordering::Relaxed) > 0);
    studio.stage();
    assert_eq!(asked.load(Ordering::Relaxed), 0);
}

#[test]
fn free_edges_have_lines_and_seams_have_none() {
    let square = |id, x: i32| json!({"id": id, "type": "surface", "points": [[[x, 0, 0], [x, 1, 0]], [[x + 1, 0, 0], [x + 1, 1, 0]]]});
    let mut studio = Studio::new(json!([square("a", 0), square("b", 1)]), &[]);
    studio.settings.selection.clear();
    let stage = studio.stage();
    let length: f64 =
        stage.wires.iter().flat_map(|w| &w.segments).map(|[a, b]| a.distance(*b)).sum();
    assert!((length - 6.0).abs() < 1e-9, "{length}");
}

#[test]
fn a_net_loses_its_dots_when_it_is_small_on_the_screen() {
    let mut studio = Studio::new(json!([dome(4, 1.0, 0.0)]), &[Layer::Net]);
    assert_eq!(studio.stage().dots[0].places.len(), 16);
    studio.focus.eye.zoom(0.03, DVec3::ZERO);
    assert!(studio.stage().dots.is_empty());
    studio.focus.eye.zoom(1.0 / 0.03, DVec3::ZERO);
    assert_eq!(studio.stage().dots[0].places.len(), 16);
    studio.settings.selection.clear();
    assert!(studio.stage().dots.is_empty());
}

#[test]
fn a_net_shows_on_the_dark_stripes_and_on_the_light_ones() {
    // The contrast ratio of the Web Content Accessibility Guidelines.
    let decoded = |part: f64| ((part + 0.055) / 1.055).powf(2.4);
    let light = |colour: DVec3| 0.05 + colour.map(decoded).dot(DVec3::new(0.2126, 0.7152, 0.0722));
    for palette in [Palette::LIGHT, Palette::DARK] {
        let mut studio = Studio::new(json!([dome(4, 1.0, 0.0)]), &[Layer::Net]);
        studio.focus.palette = palette;
        studio.stage();
        studio.settings.space.layers.insert(Layer::Zebra);
        let stage = studio.stage();
        let ink = shading::channels(stage.wires.last().unwrap().colour);
        let white = shading::channels(stage.skins[0].colours[0]).truncate();
        for stripe in [white, shading::DARK_STRIPE * white] {
            let ratio = light(stripe.lerp(ink.truncate(), ink.w)) / light(stripe);
            assert!(ratio.max(ratio.recip()) > 3.0, "{ratio}");
        }
    }
}
