//! Gestures on a T-spline, in parameter space and on the surface.

use egui::{Key, Modifiers, PointerButton, Pos2, vec2};
use egui_kittest::kittest::Queryable;
use glam::{DVec2, dvec2};

use super::rig::Rig;
use super::surfaces::hill;
use crate::app::editor::Link;
use crate::app::tmesh::interval_labels;
use crate::engine::surface::tests::grid;
use crate::engine::surface::tspline::{Step, TSpline};
use crate::engine::surface::{AnySurface, Direction};
use crate::engine::testing::assert_near;

/// Six by five points over [0, 3] × [0, 2].
fn mesh() -> Rig {
    let mut rig = hill();
    rig.choose("To T-spline");
    rig
}

fn example(title: &str) -> Rig {
    let mut rig = Rig::empty();
    rig.command(title);
    rig
}

impl Rig {
    fn tspline(&self) -> TSpline {
        TSpline::of(self.app().editor.active().unwrap().surface.as_ref().unwrap()).unwrap()
    }

    fn in_mesh(&self, s: f64, t: f64) -> Pos2 {
        self.app().in_mesh(dvec2(s, t)).unwrap()
    }

    fn new_vertices(&self, from: usize) -> Vec<DVec2> {
        let spline = self.tspline();
        spline.places()[from..].iter().map(|&place| spline.parameters(place)).collect()
    }

    fn says(&self, words: &str) -> bool {
        self.harness.query_all_by_label_contains(words).next().is_some()
    }
}

fn assert_same_shape(a: &AnySurface, b: &AnySurface, tolerance: f64) {
    for at in grid(a.domain(), 9) {
        assert_near(b.sample(at).unwrap().point, a.sample(at).unwrap().point, tolerance);
    }
}

#[test]
fn hovering_previews_a_split_and_a_click_makes_it() {
    let mut rig = mesh();
    let before = rig.surface("hill");
    rig.move_to(rig.in_mesh(1.48, 0.3));
    let aimed = rig.app().editor.aimed().unwrap();
    assert_eq!(rig.surface("hill"), before);
    rig.click(rig.in_mesh(1.48, 0.3));
    assert_eq!(rig.tspline(), aimed.refined.spline);
    rig.harness.run_steps(2);
    assert!(rig.app().editor.aimed().is_none(), "the next preview hides the outcome");
    assert_eq!(rig.new_vertices(30), [dvec2(1.5, 0.0), dvec2(1.5, 1.0)]);
    assert_same_shape(&before, &rig.surface("hill"), 1e-12);
    rig.undo();
    assert!(rig.surface("hill") == before && rig.app().editor.replay().is_none());

    rig.hold(Modifiers::SHIFT);
    rig.click(rig.in_mesh(1.48, 0.3));
    assert_eq!(rig.new_vertices(30), [dvec2(1.0, 0.5), dvec2(2.0, 0.5)]);
}

#[test]
fn a_point_is_added_on_an_edge_and_removed_again() {
    let mut rig = mesh();
    let before = rig.surface("hill");
    rig.click(rig.in_mesh(1.3, 1.0));
    assert_eq!(rig.new_vertices(30), [dvec2(1.5, 1.0)]);
    rig.click(rig.in_mesh(1.5, 1.0));
    rig.tap(Key::Delete);
    assert_eq!(rig.tspline().controls().len(), 30);
    assert_same_shape(&before, &rig.surface("hill"), 1e-10);
}

#[test]
fn a_removal_tells_whether_the_surface_moved() {
    let mut rig = mesh();
    rig.move_to(rig.in_mesh(1.0, 0.5));
    rig.button(PointerButton::Secondary, true);
    rig.button(PointerButton::Secondary, false);
    rig.harness.run_steps(3);
    let edges = rig.tspline().edges().len();
    rig.choose("Delete edge");
    assert!(rig.tspline().edges().len() < edges && rig.notice().contains("has not moved"));
    rig.undo();
    rig.click(rig.in_mesh(1.0, 1.0));
    rig.tap(Key::Delete);
    assert!(rig.notice().contains("deviation") && rig.says(&rig.app().editor.movement().unwrap()));
}

#[test]
fn both_views_have_one_selection_and_one_hover() {
    let mut rig = mesh();
    let vertex = rig.new_vertices(0).iter().position(|&at| at == dvec2(1.0, 1.0)).unwrap();
    for at in [rig.in_mesh(1.0, 1.0), rig.at_grip("hill", vertex)] {
        rig.move_to(at);
        assert_eq!(rig.app().editor.link, Some(Link::Point(vertex)));
        rig.click(at);
        assert_eq!(rig.selected_points(), [vertex]);
        assert!(rig.says("0, 0, 1, 2, 3") && rig.says("0, 0, 1, 2, 2"));
        assert!(
            rig.app().viewport.stage.as_ref().unwrap().skins.iter().any(|skin| skin.ramp.is_some())
        );
        rig.tap(Key::Escape);
    }
}

#[test]
fn the_refine_tool_splits_the_face_under_the_pointer() {
    let mut rig = hill();
    rig.tap(Key::A);
    for _ in 0..2 {
        rig.harness.run_steps(30);
        rig.click(rig.on_surface("hill", dvec2(2.5, 0.35)));
    }
    assert_eq!(rig.new_vertices(30)[..2], [dvec2(2.5, 0.0), dvec2(2.5, 1.0)]);
}

#[test]
fn an_interval_changes_on_every_edge_that_is_tied_to_it() {
    let mut rig = mesh();
    let (chart, view) = rig.app().tmesh.shown.clone().unwrap();
    let labels = interval_labels(&rig.tspline(), &chart, view);
    let (_, label) =
        labels.iter().find(|(along, label)| (*along, label.index) == (Direction::U, 4)).unwrap();
    rig.drag(label.rect.center(), vec2(50.0, 0.0));
    assert_eq!(rig.tspline().knots(Direction::U)[3..7], [0.0, 1.0, 2.5, 3.5]);
    rig.undo();
    assert_eq!(rig.tspline().domain()[0], [0.0, 3.0]);
}

#[test]
fn a_refinement_is_replayed_back_and_forth() {
    let mut rig = example("Forced points");
    let (document, record) =
        (rig.app().document().clone(), rig.app().editor.replay().unwrap().record);
    assert!(!record.refined.forced.is_empty() && rig.says("forced"));
    rig.choose("Replay");
    rig.choose("Pause");
    assert!(rig.says("An edge is drawn"));
    let (mut splits, mut points) = (0, Vec::new());
    for _ in 0..record.steps.len() {
        splits += usize::from(rig.says("violation 1"));
        points.push(rig.app().editor.replay().unwrap().new_points().end);
        rig.tap(Key::ArrowRight);
    }
    assert!(splits > 4 && points.is_sorted() && points[0] == record.refined.requested.end);
    assert_eq!(points.last(), Some(&rig.tspline().controls().len()));
    rig.choose("Back");
    assert_eq!(rig.app().editor.replay().unwrap().step, record.steps.len() - 1);
    assert_eq!(*rig.app().document(), document);
}

#[test]
fn refinement_can_stay_analysis_suitable() {
    for stays in [false, true] {
        let mut rig = example("A first T-junction");
        if stays {
            rig.choose("Stay analysis-suitable");
        }
        rig.click(rig.in_mesh(2.5, 2.3));
        assert_eq!(rig.tspline().crossings().is_empty(), stays);
    }
}

#[test]
fn simplifying_shows_its_error_and_keeps_its_tolerance() {
    let mut rig = hill();
    let before = rig.surface("hill");
    rig.choose("Halve the intervals in u");
    rig.choose("Halve the intervals in v");
    rig.choose("Simplify…");
    rig.fill("Tolerance", "0.05");
    rig.finish_work();
    assert_eq!(
        rig.app().viewport.stage.as_ref().unwrap().legend.as_ref().unwrap().range,
        [0.0, 0.05]
    );
    rig.choose("Apply");
    assert!(
        matches!(rig.surface("hill"), AnySurface::TSpline(spline) if spline.controls().len() < 9 * 7)
    );
    assert_same_shape(&before, &rig.surface("hill"), 0.05);
}

#[test]
fn merging_leaves_one_surface_where_there_was_a_gap() {
    let mut rig = example("A gap closed");
    assert_eq!((rig.app().document().objects().len(), rig.app().has_changes()), (1, false));
    let merged = rig.tspline();
    assert!(merged.controls().len() < merged.nurbs_count());
    rig.undo();
    assert_eq!(rig.app().document().objects().len(), 2);
}

#[test]
fn a_forced_point_leads_to_the_step_that_added_it() {
    let mut rig = example("Forced points");
    let vertex = rig.app().editor.replay().unwrap().record.refined.forced.start;
    let (spline, place) = (rig.tspline(), rig.tspline().places()[vertex]);
    rig.click(rig.app().in_mesh(spline.parameters(place)).unwrap());
    rig.harness.run_steps(2);
    rig.choose("Why is this point here?");
    assert_eq!(rig.app().editor.replay().unwrap().current().unwrap().points(), [place]);
}

#[test]
fn the_shares_of_old_points_add_up_to_each_new_one() {
    let mut rig = example("Forced points");
    let record = rig.app().editor.replay().unwrap().record;
    rig.undo();
    let before = rig.tspline();
    for vertex in record.refined.added() {
        let term = |(old, share): (usize, f64)| before.controls()[old].homogeneous() * share;
        let sum: glam::DVec4 = record.sources(vertex).into_iter().map(term).sum();
        assert_near(sum, record.refined.spline.controls()[vertex].homogeneous(), 1e-12);
    }
}

#[test]
fn a_removal_ends_the_replays_and_undo_brings_them_back() {
    let mut rig = mesh();
    for [s, t] in [[2.48, 1.3], [0.48, 0.3]] {
        rig.click(rig.in_mesh(s, t));
    }
    assert_eq!(rig.app().editor.records().len(), 2);
    rig.click(rig.in_mesh(0.5, 1.0));
    rig.tap(Key::Delete);
    assert!(rig.app().editor.replay().is_none());
    for count in [2, 1, 0] {
        rig.undo();
        assert_eq!(rig.app().editor.records().len(), count);
    }
}

#[test]
fn a_step_names_the_split_that_its_function_came_from() {
    let mut rig = example("Forced points");
    let record = rig.app().editor.replay().unwrap().record;
    let step = record.steps.iter().position(|step| matches!(step, Step::Forced { .. })).unwrap();
    (step..record.steps.len()).for_each(|_| rig.tap(Key::PageUp));

    let origin = rig.app().editor.replay().unwrap().origin().unwrap();
    assert!(origin <= step && rig.says(&format!("Step {origin}'s half")));
}

#[test]
fn both_views_are_exported_with_the_new_points_marked() {
    let (mut rig, folder) = (example("Forced points"), tempfile::tempdir().unwrap());
    let [pane, view] = ["pane.png", "view.png"].map(|name| folder.path().join(name));
    rig.choose("Export the T-mesh");
    rig.enter(pane.to_str().unwrap());
    super::exchange::export(&mut rig, "PNG", &view);
    let orange = crate::app::theme::Theme::of(&rig.app().ctx).palette.construction.0;
    for path in [pane, view] {
        let picture = image::open(&path).unwrap().to_rgba8();
        assert!(picture.pixels().filter(|pixel| pixel.0 == orange).count() > 100, "{path:?}");
    }
}
