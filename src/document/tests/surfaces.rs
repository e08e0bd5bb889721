use glam::{DAffine3, DQuat, DVec2, DVec3, dvec3};

use super::{after, refusal, with_objects};
use crate::document::{Document, Edit, Id, Object, Units, json};
use crate::engine::testing::assert_near;

const SAVED: &str = include_str!("../../../tests/documents/version-1-surfaces.json");

fn saved() -> Document {
    json::read(SAVED).unwrap().document
}

/// The same place on each surface, whatever its domain.
fn samples(document: &Document) -> Vec<(Id, DVec3)> {
    let sample = |id: &str| {
        let surface = document.geometry(id).unwrap().surface?;
        let at = DVec2::from(surface.domain().map(|[start, end]| start + 0.4 * (end - start)));
        Some((id.into(), surface.sample(at).unwrap().point))
    };
    document.ids().filter_map(sample).collect()
}

#[test]
fn every_kind_of_surface_opens_whole_and_saves_unchanged() {
    assert_eq!(json::write(&saved()), SAVED.replace('\r', ""));
    assert_eq!(samples(&saved()).len(), 10);
    let corner = saved().surface("patch").unwrap().sample(DVec2::ONE).unwrap().point;
    assert_eq!(corner, dvec3(2.0, 2.0, 0.1));
}

#[test]
fn another_unit_keeps_the_true_size_of_live_surfaces() {
    let converted = after(&saved(), Edit::ConvertUnits(Units::Millimetres));
    for ((_, before), (_, now)) in samples(&saved()).into_iter().zip(samples(&converted)) {
        assert_near(now, 10.0 * before, 1e-11);
    }
}

#[test]
fn a_live_surface_turns_with_its_curves() {
    let turn = DQuat::from_axis_angle(dvec3(0.6, 0.0, 0.8), 1.0);
    let map = DAffine3::from_rotation_translation(turn, dvec3(5.0, -3.0, 2.0));
    let ids: Vec<Id> =
        ["a", "b", "wall", "barrel", "skin", "fill", "sail", "net"].map(Id::from).into();
    let turned = after(&saved(), Edit::TransformInSpace(ids.clone(), map));
    let pairs = samples(&saved()).into_iter().zip(samples(&turned));
    for ((_, before), (_, now)) in pairs.filter(|((id, _), _)| ids.contains(id)) {
        assert_near(now, map.transform_point3(before), 1e-12);
    }
}

#[test]
fn a_surface_that_loses_its_curve_keeps_its_shape() {
    let orphaned = after(&saved(), Edit::Remove(vec!["a".into(), "box".into()]));
    assert_eq!(samples(&orphaned), samples(&saved()));
    assert!(orphaned.surface("barrel").is_some() && orphaned.surface("bent").is_some());
}

#[test]
fn a_bad_surface_is_refused_by_its_place() {
    let square = r#""points": [[[0,0,0],[0,1,0]], [[1,0,0],[1,1,0]]]"#;
    for (fields, words) in [
        (r#""points": [[[0,0,0],[0,1,0]], [[1,0,0]]]"#.to_owned(), "row 1 has 1 entries"),
        (r#""points": [[[0,0,0],[0,1]], [[1,0,0],[1,1,0]]]"#.to_owned(), "\"points\"[0][1]"),
        (format!(r#"{square}, "weights": [[1,1],[-1,1]]"#), "weight [1, 0]"),
        (
            format!(r#"{square}, "degree": [1,1], "knots": [[0,1],[0,1,2]]"#),
            "along v: there are 3 knots",
        ),
        (format!(r#"{square}, "knots": [[0,1],[0,1]]"#), "both \"degree\" and \"knots\""),
    ] {
        let message =
            refusal(&with_objects(&format!(r#"{{"id": "s", "type": "surface", {fields}}}"#)));
        assert!(message.contains("object \"s\"") && message.contains(words), "{message}");
    }
}

#[test]
fn a_small_net_of_a_high_degree_is_refused_for_its_patches() {
    let holding = |count: usize| {
        let knots = crate::engine::curve::Knots::clamped(100, count).unwrap();
        let points = vec![vec![DVec3::ZERO; count]; count];
        let surface = crate::Surface::bspline(&points, [knots.clone(), knots]).unwrap();
        Document::default().holding([Object::new("s".into(), surface)])
    };
    // 39² and 40² patches, of 101² points each.
    assert!(holding(139).is_ok());
    assert!(holding(140).unwrap_err().to_string().contains("Bézier pieces pass the limit"));
}
