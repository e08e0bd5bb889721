use std::sync::Arc;

use glam::{DAffine2, DVec2};

use crate::document::{CurveEdit, Document, Edit, History, Id, Layer, Object, Units, json};
use crate::engine::curve::{Curve, Knots};
use crate::engine::testing::{for_seeds, random_curve, random_points};

fn long_curve(points: Vec<DVec2>) -> Object {
    let knots = Knots::closed(3, vec![1.0; points.len()]).unwrap();
    Object::new("long".into(), Curve::bspline(points, knots).unwrap())
}

fn move_point(id: Id, index: usize, to: DVec2) -> Edit {
    Edit::Curve(id, CurveEdit::MovePoints { places: vec![(index, to)], stay_smooth: false })
}

#[test]
fn undo_and_redo_pass_through_the_very_files_that_the_edits_made() {
    for_seeds(10, |rng| {
        let mut points = random_points::<DVec2>(rng, 80);
        points[0].x = -0.0;
        let mut history = History::new(Document::default().holding([long_curve(points)]).unwrap());
        let mut files = vec![json::write(history.document())];
        for turn in 0..40 {
            let id = rng.choice(history.document().objects()).unwrap().id.clone();
            let name: Arc<str> = format!("n{turn}").into();
            let edit = match rng.u8(0..9) {
                0 if *id != *"long" => Edit::Remove(vec![id]),
                1 | 2 => Edit::Add(vec![Object::new(name, random_curve::<DVec2>(rng))]),
                3 => Edit::Transform(vec![id], DAffine2::from_angle(1.0)),
                4 => Edit::Layer { becomes: Some(Layer::new(&name, None)), name },
                5 => Edit::SetUnits([Units::Inches, Units::Metres][turn % 2]),
                6 => Edit::Several(vec![
                    Edit::Rename(id.clone(), name.to_string()),
                    move_point(id, 0, DVec2::X),
                ]),
                _ => move_point(id, rng.usize(0..2), DVec2::Y * rng.f64()),
            };
            if history.preview("edit", &edit).is_ok() && history.has_draft() {
                history.commit();
                files.push(json::write(history.document()));
            }
        }
        for file in files.iter().rev().skip(1) {
            history.undo();
            assert_eq!(json::write(history.document()), *file);
        }
        for file in &files[1..] {
            history.redo();
            assert_eq!(json::write(history.document()), *file);
        }
    });
}

#[test]
fn a_step_keeps_neither_the_other_objects_nor_the_rest_of_a_long_curve() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let other = Object::new("other".into(), random_curve::<DVec2>(rng));
    let objects = [long_curve(random_points(rng, 80)), other];
    let mut history = History::new(Document::default().holding(objects).unwrap());
    let first = Arc::downgrade(&history.document().objects()[0]);
    for step in 0..5 {
        history.preview("move", &move_point("long".into(), step, DVec2::ONE)).unwrap();
        history.commit();
    }
    assert_eq!((first.strong_count(), Arc::strong_count(&history.document().objects()[1])), (0, 1));
}
