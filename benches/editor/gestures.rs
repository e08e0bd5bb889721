//! What the user does. Each gives the times of its frames.

use std::time::Duration;

use cpu_time::ProcessTime;
use egui::{PointerButton, Pos2, Vec2, pos2};
use loftsman::DVec2;
use loftsman::internal::App;
use tempfile::NamedTempFile;

use crate::documents::Drawing;
use crate::megabytes;
use crate::window::Window;

const FRAMES: usize = 600;
const OPENINGS: usize = 9;
const DRAGS: usize = 1000;
const SPLITS: usize = 60;

/// In points on the screen for each unit: where the smallest drawing starts, and handles are apart.
const WORKING_SCALE: f32 = 0.75;

fn scale(app: &App) -> f32 {
    app.on_screen(DVec2::ZERO).distance(app.on_screen(1000.0 * DVec2::X)) / 1000.0
}

fn middle_point(drawing: Drawing) -> impl Fn(&App) -> Pos2 {
    move |app| {
        let curve = app.document().plane_curve(&drawing.active()).expect("the selected curve");
        app.on_screen(curve.controls()[drawing.spans / 2 + 1].point())
    }
}

/// Zoomed in on the point that will be dragged, as far as it takes to work on it.
fn at_work(drawing: Drawing) -> Window {
    let mut window = Window::open(&drawing.file());
    while scale(&window.app) < WORKING_SCALE {
        window.zoom(middle_point(drawing)(&window.app), 1.05);
    }
    window
}

fn drag(mut window: Window, point: impl Fn(&App) -> Pos2) -> Vec<Duration> {
    let pos = point(&window.app);
    window.move_to(pos);
    window.press(pos, true);
    let step = |number: usize| {
        let before = point(&window.app);
        let time = window.move_to(pos + 40.0 * Vec2::angled(0.5 * number as f32));
        assert_ne!(point(&window.app), before, "the drag has lost its point");
        time
    };
    (0..FRAMES).map(step).collect()
}

pub fn drag_point(drawing: Drawing) -> Vec<Duration> {
    drag(at_work(drawing), middle_point(drawing))
}

/// Drags a point on a hilltop, which nothing hides.
pub fn drag_in_space(hills: NamedTempFile) -> Vec<Duration> {
    let mut window = Window::open(&hills);
    let side = window.app.grips_in_space().len().isqrt();
    let point = |app: &App| app.in_view(app.grips_in_space()[31 * side + 31]).expect("in view");
    // A net as dense as the larger ones has no dots until it is zoomed.
    (0..side / 10 - 4).for_each(|_| _ = window.zoom(point(&window.app), 1.1));
    (0..60).for_each(|_| _ = window.frame([]));
    drag(window, point)
}

/// From the whole drawing in to 50 times as near and out again, with a pan at each of five stops.
pub fn pan_and_zoom(drawing: Drawing) -> Vec<Duration> {
    let (mut window, mut times) = (Window::open(&drawing.file()), Vec::new());
    let (middle, origin) = (pos2(520.0, 350.0), |app: &App| app.on_screen(DVec2::ZERO));
    for factor in [1.0_f32, 1.04, 1.04, 1.04, 1.04, 0.9615, 0.9615, 0.9615, 0.9615] {
        let before = scale(&window.app);
        times.extend((0..25).map(|_| window.zoom(middle, factor)));
        assert!((scale(&window.app) / before / factor.powi(25) - 1.0).abs() < 0.01, "no zoom");
        window.button(PointerButton::Middle, middle, true);
        for step in 1..=50 {
            let (before, turn) = (origin(&window.app), std::f32::consts::TAU * step as f32 / 50.0);
            times.push(window.move_to(middle + 200.0 * (Vec2::angled(turn) - Vec2::X)));
            assert_ne!(origin(&window.app), before, "no pan");
        }
        window.button(PointerButton::Middle, middle, false);
    }
    times
}

/// From reading the file to the end of the first frame.
pub fn opening(drawing: Drawing) -> Vec<Duration> {
    let file = drawing.file();
    let open = |_| {
        let (started, _window) = (ProcessTime::now(), Window::open(&file));
        started.elapsed()
    };
    (0..OPENINGS).map(open).collect()
}

/// The frames that end each of many drags. Prints the memory that the drags added.
pub fn history(drawing: Drawing) -> Vec<Duration> {
    let (mut window, point) = (at_work(drawing), middle_point(drawing));
    let (home, before) = (point(&window.app), megabytes("VmRSS"));
    let drag = |number: usize| {
        let (from, to) = (point(&window.app), home + 30.0 * Vec2::angled(2.4 * number as f32));
        window.move_to(from);
        window.press(from, true);
        window.move_to(to);
        assert_ne!(point(&window.app), from, "the drag has lost its point");
        window.press(to, false)
    };
    let times = (0..DRAGS).map(drag).collect();
    println!("  {DRAGS} drags added {:.0} MB:", megabytes("VmRSS") - before);
    times
}

/// The slowest of the three frames of each click in the T-mesh: the preview, the press, the split.
pub fn split_faces(hills: NamedTempFile) -> Vec<Duration> {
    let (mut window, mut rng) = (Window::open(&hills), fastrand::Rng::with_seed(1));
    let count = |window: &Window| window.app.grips_in_space().len();
    let (faces, mut times) = (count(&window).isqrt() - 3, Vec::new());
    for _ in 0..10 * SPLITS {
        let middle = [(); 2].map(|()| rng.usize(0..faces) as f64 + 0.5);
        let (pos, before) = (window.app.in_mesh(middle.into()).expect("a T-mesh"), count(&window));
        let frames = [window.move_to(pos), window.press(pos, true), window.press(pos, false)];
        times.extend(frames.into_iter().max().filter(|_| count(&window) > before));
        if times.len() == SPLITS {
            return times;
        }
    }
    panic!("most clicks split nothing");
}
