//! The CPU time of a whole frame of the real application while a control point is dragged:
//! input, engine, layout, and tessellation for the GPU. `docs/performance.md` has the results.

use std::time::Duration;

use cpu_time::ThreadTime;
use egui::{Context, Event, Modifiers, PointerButton, Pos2, RawInput, Rect, Vec2, vec2};
use loftsman::Document;
use loftsman::internal::App;
use serde_json::{Value, json};

/// As in the program itself.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const CURVES: usize = 100;
const SPANS: usize = 10;
const SIDE: usize = 50;
const TSPLINE_SIDE: usize = 45;
const SPLITS: usize = 60;
const FRAMES: usize = 600;

/// The curve that is dragged, in the thick of the others.
const DRAGGED: usize = 44;

fn main() {
    println!("{CURVES} cubics of {SPANS} spans, every overlay on; CPU time of a drag frame");
    for (name, selection) in
        [("one curve selected", DRAGGED..DRAGGED + 1), ("all curves selected", 0..CURVES)]
    {
        // The last one selected is the active one.
        let others = selection.filter(|&curve| curve != DRAGGED);
        let document = drawing(others.chain([DRAGGED]).map(id).collect());
        report(
            name,
            drag(document, |app| {
                let curve = app.document().plane_curve(&id(DRAGGED)).expect("the dragged curve");
                app.on_screen(curve.controls()[6].point())
            }),
        );
    }

    println!("\nA bicubic surface of {SIDE} × {SIDE} control points");
    for layer in ["influence", "zebra", "curvature"] {
        report(&format!("net and {layer}"), drag(sheet(layer, false), middle_point));
    }

    println!("\nA T-spline of {} control points, with its T-mesh beside it", TSPLINE_SIDE.pow(2));
    report("drag", drag(sheet("influence", true), middle_point));
    report("hover and split", split_faces(sheet("influence", true)));
}

fn report(name: &str, mut times: Vec<Duration>) {
    times.sort();
    let [median, worst] =
        [0.5, 0.99].map(|share| times[(share * (times.len() - 1) as f64) as usize]);
    let [median, worst] = [median, worst].map(|time| 1e3 * time.as_secs_f64());
    println!("{name:<20} median {median:.2} ms, 99th percentile {worst:.2} ms");
}

fn id(curve: usize) -> String {
    format!("c{curve}")
}

/// Waves on a grid of ten by ten, each reaching into its neighbours.
fn drawing(selection: Vec<String>) -> Document {
    let mut rng = fastrand::Rng::with_seed(1);
    let curve = |curve: usize| {
        let (left, middle) = (90.0 * (curve % 10) as f64, 50.0 * (curve / 10) as f64);
        let point =
            |i| [left + 14.0 * i as f64 + 8.0 * rng.f64(), middle + 120.0 * (rng.f64() - 0.5)];
        let points: Vec<[f64; 2]> = (0..SPANS + 3).map(point).collect();
        let knots: Vec<usize> = [0, 0].into_iter().chain(0..=SPANS).chain([SPANS, SPANS]).collect();
        json!({"id": id(curve), "type": "bspline", "degree": 3, "points": points, "knots": knots})
    };
    let overlays = [
        "polygon",
        "construction",
        "pieces",
        "comb",
        "offset",
        "intersections",
        "hull",
        "hodograph",
    ];
    open(
        (0..CURVES).map(curve).collect(),
        json!({"overlays": overlays, "selection": selection, "offset_distance": 4}),
    )
}

fn open(objects: Value, view: Value) -> Document {
    let text = json!({"format": "loftsman", "version": 1, "objects": objects, "view": view});
    let file = tempfile::NamedTempFile::new().expect("a temporary file");
    std::fs::write(file.path(), text.to_string()).expect("a written file");
    Document::open(file.path()).expect("a valid document")
}

/// Rolling hills.
fn sheet(layer: &str, is_tspline: bool) -> Document {
    let side = if is_tspline { TSPLINE_SIDE } else { SIDE };
    let point = |i: usize, j: usize| {
        let [x, y] = [i, j].map(|index| index as f64);
        [10.0 * x, 10.0 * y, 25.0 * (x / 4.0).sin() * (y / 5.0).cos()]
    };
    let knots: Vec<usize> = [0; 3].into_iter().chain(0..=side - 3).chain([side - 3; 3]).collect();
    let object = if is_tspline {
        let vertex = |k: usize| json!({"at": [k / side + 2, k % side + 2], "point": point(k / side, k % side)});
        let along = (0..side * side).filter(|k| k % side > 0).map(|k| [k - 1, k]);
        let edges: Vec<_> = along.chain((side..side * side).map(|k| [k - side, k])).collect();
        let vertices: Value = (0..side * side).map(vertex).collect();
        json!({"id": "sheet", "type": "tspline", "knots": [knots, knots], "vertices": vertices, "edges": edges})
    } else {
        let points: Vec<Vec<_>> =
            (0..side).map(|i| (0..side).map(|j| point(i, j)).collect()).collect();
        json!({"id": "sheet", "type": "surface", "degree": [3, 3], "knots": [knots, knots], "points": points})
    };
    let space = json!({"layers": ["net", layer]});
    open(json!([object]), json!({"workspace": "surfaces", "selection": ["sheet"], "space": space}))
}

/// One on a hilltop, which nothing hides.
fn middle_point(app: &App) -> Pos2 {
    let grips = app.grips_in_space();
    let side = grips.len().isqrt();
    app.in_view(grips[31 * side + 31]).expect("a point in view")
}

fn press(pos: Pos2, pressed: bool) -> Event {
    Event::PointerButton {
        pos,
        button: PointerButton::Primary,
        pressed,
        modifiers: Modifiers::NONE,
    }
}

fn drag(document: Document, point: impl Fn(&App) -> Pos2) -> Vec<Duration> {
    let ctx = Context::default();
    let mut app = App::showing(&ctx, document);
    frame(&ctx, &mut app, Event::PointerGone);
    let pos = point(&app);
    frame(&ctx, &mut app, Event::PointerMoved(pos));
    frame(&ctx, &mut app, press(pos, true));
    let step = |number: usize| {
        let (before, to) = (point(&app), pos + 40.0 * Vec2::angled(0.5 * number as f32));
        let time = frame(&ctx, &mut app, Event::PointerMoved(to));
        assert_ne!(point(&app), before, "the drag has lost its point");
        time
    };
    (0..FRAMES).map(step).collect()
}

/// The slowest of the three frames of each click in the T-mesh: the preview, the press, the split.
fn split_faces(document: Document) -> Vec<Duration> {
    let (ctx, mut rng) = (Context::default(), fastrand::Rng::with_seed(1));
    let mut app = App::showing(&ctx, document);
    frame(&ctx, &mut app, Event::PointerGone);
    let mut times = Vec::new();
    while times.len() < SPLITS {
        let middle = [(); 2].map(|()| rng.usize(0..TSPLINE_SIDE - 3) as f64 + 0.5);
        let (pos, before) =
            (app.in_mesh(middle.into()).expect("a T-mesh"), app.grips_in_space().len());
        let events = [Event::PointerMoved(pos), press(pos, true), press(pos, false)];
        let slowest = events.map(|event| frame(&ctx, &mut app, event)).into_iter().max();
        times.extend(slowest.filter(|_| app.grips_in_space().len() > before));
    }
    times
}

fn frame(ctx: &Context, app: &mut App, event: Event) -> Duration {
    let screen_rect = Some(Rect::from_min_size(Pos2::ZERO, vec2(1440.0, 900.0)));
    let started = ThreadTime::now();
    let mut output = ctx
        .run_ui(RawInput { screen_rect, events: vec![event], ..Default::default() }, |ui| {
            app.frame(ui)
        });
    std::hint::black_box(
        ctx.tessellate(std::mem::take(&mut output.shapes), output.pixels_per_point),
    );
    output.drop_without_applying_deltas();
    started.elapsed()
}
