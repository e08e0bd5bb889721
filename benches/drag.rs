//! The CPU time of a whole frame of the real application while a control point is dragged:
//! input, engine, layout, and tessellation for the GPU. `docs/performance.md` has the results.

use std::time::Duration;

use cpu_time::ThreadTime;
use egui::{Context, Event, Modifiers, PointerButton, RawInput, Rect, Vec2, vec2};
use loftsman::Document;
use loftsman::internal::App;
use serde_json::{Value, json};

/// As in the program itself.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const CURVES: usize = 100;
const SPANS: usize = 10;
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
        let mut times = drag(drawing(others.chain([DRAGGED]).map(id).collect()));
        times.sort();
        let milliseconds =
            |share: f64| 1e3 * times[(share * (times.len() - 1) as f64) as usize].as_secs_f64();
        println!(
            "{name:<20} median {:.2} ms, 99th percentile {:.2} ms",
            milliseconds(0.5),
            milliseconds(0.99)
        );
    }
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
    let text = json!({
        "format": "loftsman",
        "version": 1,
        "objects": (0..CURVES).map(curve).collect::<Value>(),
        "view": {"overlays": overlays, "selection": selection, "offset_distance": 4},
    });
    let file = tempfile::NamedTempFile::new().expect("a temporary file");
    std::fs::write(file.path(), text.to_string()).expect("a written file");
    Document::open(file.path()).expect("a valid document")
}

fn drag(document: Document) -> Vec<Duration> {
    let ctx = Context::default();
    let mut app = App::showing(&ctx, document);
    let point = |app: &App| {
        app.document().plane_curve(&id(DRAGGED)).expect("the dragged curve").controls()[6].point()
    };
    frame(&ctx, &mut app, Event::PointerGone);
    let pos = app.on_screen(point(&app));
    frame(&ctx, &mut app, Event::PointerMoved(pos));
    let press = Event::PointerButton {
        pos,
        button: PointerButton::Primary,
        pressed: true,
        modifiers: Modifiers::NONE,
    };
    frame(&ctx, &mut app, press);
    let step = |number: usize| {
        let before = point(&app);
        let time = frame(
            &ctx,
            &mut app,
            Event::PointerMoved(pos + 40.0 * Vec2::angled(0.5 * number as f32)),
        );
        assert_ne!(point(&app), before, "the drag has lost its point");
        time
    };
    (0..FRAMES).map(step).collect()
}

fn frame(ctx: &Context, app: &mut App, event: Event) -> Duration {
    let screen_rect = Some(Rect::from_min_size(egui::Pos2::ZERO, vec2(1440.0, 900.0)));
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
