//! Every figure, through all its inputs.
//!
//! `LESSONS=2,7` or `LESSONS=de-casteljau` keeps to those chapters or figures. `LESSON_PICTURES=DIR`
//! also writes each figure with its text as `DIR/CHAPTER-NAME.png`, and `LESSON_STEP=3` chooses
//! the step that is pictured.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::panic::catch_unwind;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use glam::{DVec2, DVec3, dvec2};

use crate::lessons::board::{Board, Dial, Form, Grip, Pose, Value};
use crate::lessons::page::{Shot, column};
use crate::lessons::typesetting::{Face, line};
use crate::lessons::{Course, Figure, board::Ink};
use crate::scene;

/// Of the poses of one figure, one in so many is also laid out, which takes longer than running it.
const LAID_OUT: usize = 8;

fn chosen() -> Vec<&'static Figure> {
    let filter = std::env::var("LESSONS").unwrap_or_default();
    let is_chosen = |figure: &&Figure| {
        let is_named = |word: &str| word == figure.name || word == figure.chapter.to_string();
        filter.is_empty() || filter.split(',').any(is_named)
    };
    Course::get().figures().filter(is_chosen).collect()
}

/// Checks the figures on all cores, and lists the complaints about them all.
fn check_each(check: impl Fn(&'static Figure) -> Vec<String> + Sync) {
    let (figures, next) = (chosen(), AtomicUsize::new(0));
    assert!(!figures.is_empty(), "LESSONS names no figure");
    let work = || {
        let mine = std::iter::from_fn(|| figures.get(next.fetch_add(1, Ordering::Relaxed)));
        let named = |figure: &&'static Figure| {
            let name = figure.name;
            check(figure).into_iter().take(6).map(move |complaint| format!("{name}: {complaint}"))
        };
        mine.flat_map(named).collect::<Vec<_>>()
    };
    let complaints: Vec<String> = std::thread::scope(|scope| {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
        workers.into_iter().flat_map(|worker| worker.join().unwrap()).collect()
    });
    assert!(complaints.is_empty(), "\n{}\n", complaints.join("\n"));
}

/// Numbers that stand for all that a mark draws.
fn numbers(form: &Form) -> Vec<f64> {
    let flat = |points: &[DVec3]| points.iter().flat_map(|point| point.to_array()).collect();
    match form {
        Form::Paths(paths) => flat(&paths.concat()),
        Form::Curve(spans) => spans
            .iter()
            .flat_map(|span| span.net.coefficients())
            .flat_map(|h| h.to_array())
            .collect(),
        Form::Line { through, direction, .. } => flat(&[*through, *direction]),
        Form::Strip { through: [a, b], direction } => flat(&[*a, *b, *direction]),
        Form::Arrow(ends) => flat(ends),
        Form::Markers(points, _) | Form::Region(points) => flat(points),
        Form::ZeroSet(f) => [dvec2(0.31, 0.73), dvec2(-1.7, 2.9)].map(|at| f(at)).into(),
        Form::Facets(facets) => facets
            .iter()
            .flat_map(|f| [f.corners[0].element_sum(), f.tint.unwrap_or(0.0)])
            .collect(),
        Form::Text { at, .. } => flat(&[*at]),
    }
}

/// All that is shown but the handles, the controls and the number of the step.
fn fingerprint(board: &Board) -> u64 {
    let mut hasher = DefaultHasher::new();
    for mark in board.sheets.iter().flat_map(|sheet| &sheet.marks) {
        numbers(&mark.form).into_iter().for_each(|number| hasher.write_u64(number.to_bits()));
        (&mark.text, mark.style.ink as u8, mark.style.weight.to_bits()).hash(&mut hasher);
        mark.style.opacity.to_bits().hash(&mut hasher);
    }
    (format!("{:?}", board.notes), &board.title, &board.failure, &board.step_caption)
        .hash(&mut hasher);
    hasher.finish()
}

struct Trial {
    figure: &'static Figure,
    runs: usize,
    complaints: Vec<String>,
}

impl Trial {
    fn run(&mut self, pose: &Pose) -> Option<Board> {
        let (figure, lays_out) = (self.figure, self.runs.is_multiple_of(LAID_OUT));
        self.runs += 1;
        let outcome = catch_unwind(|| {
            let board = Board::run(figure.draw, pose, Arc::default());
            let faults = faults(figure, &board, lays_out);
            (board, faults)
        });
        let (board, faults) =
            outcome.map_or((None, vec!["it panics".into()]), |(b, f)| (Some(b), f));
        let pose = serde_json::to_string(pose).unwrap();
        self.complaints
            .extend(faults.into_iter().take(1).map(|fault| format!("{fault}, at {pose}")));
        board
    }

    /// Whether any of the values changes what is shown.
    fn vary(&mut self, pose: &Pose, before: u64, key: &str, values: &[Value]) -> bool {
        let changes = |value| {
            let mut pose = pose.clone();
            pose.set(key, value);
            self.run(&pose).is_some_and(|board| fingerprint(&board) != before)
        };
        values.iter().cloned().map(changes).filter(|&changes| changes).count() > 0
    }

    fn require(&mut self, holds: bool, otherwise: String) {
        self.complaints.extend((!holds).then_some(otherwise));
    }

    fn all_inputs(&mut self) -> Option<()> {
        let start = self.run(&Pose::default())?;
        self.require(start.failure.is_none(), format!("it opens on {:?}", start.failure));
        self.require(!start.marks.is_empty(), "its canvas is empty".into());
        let has_handles = start.sheets.iter().any(|sheet| !sheet.handles.is_empty());
        self.require(has_handles || !start.controls.is_empty(), "it has no input".into());

        // Inputs are tried at the step that the figure opens on, and if need be at the later ones.
        let mut poses = vec![(Pose::default(), fingerprint(&start))];
        let mut earlier = None;
        for step in 0..start.stepping.map_or(0, |[_, count]| count) {
            let mut pose = Pose::default();
            pose.set(Pose::STEP, Value::Number(step as f64));
            let board = self.run(&pose)?;
            self.require(!holds_nan(&board), format!("step {step} draws NaN"));
            let print = fingerprint(&board);
            self.require(
                earlier.replace(print) != Some(print),
                format!("step {step} shows nothing new"),
            );
            poses.insert(1, (pose, print));
        }
        self.require(!holds_nan(&start), "it draws NaN at the start".into());
        let mut inputs = drags(&start);
        inputs.extend(
            start.controls.iter().map(|control| (control.name.clone(), turns(&control.dial))),
        );
        for (key, values) in &inputs {
            let mut matters =
                poses.iter().any(|(pose, print)| self.vary(pose, *print, key, values));
            // A figure may show that an input has no say until another is changed.
            for (other, changed) in inputs.iter().filter(|(other, _)| other != key) {
                let (false, Some(value)) = (matters, changed.first()) else { continue };
                let mut pose = Pose::default();
                pose.set(other, value.clone());
                let print = fingerprint(&self.run(&pose)?);
                matters = self.vary(&pose, print, key, values);
            }
            self.require(matters, format!("changing {key} changes nothing"));
        }

        // Every point in one place, and then in one line.
        for spacing in [0.0, 1.0] {
            let (mut pose, _) = poses.get(1).unwrap_or(&poses[0]).clone();
            for (i, handle) in start.sheets.iter().flat_map(|sheet| &sheet.handles).enumerate() {
                if let Grip::Free { in_space, .. } = handle.grip {
                    let place = vec![spacing * i as f64; 2 + usize::from(in_space)];
                    pose.set(&handle.key, Value::Point(place));
                }
            }
            self.runs = 0;
            self.run(&pose);
        }
        Some(())
    }
}

fn holds_nan(board: &Board) -> bool {
    let mut marks = board.sheets.iter().flat_map(|sheet| &sheet.marks);
    marks.any(|mark| numbers(&mark.form).iter().any(|number| number.is_nan()))
}

fn faults(figure: &Figure, board: &Board, lays_out: bool) -> Vec<String> {
    let marks = board.sheets.iter().flat_map(|sheet| &sheet.marks).map(|mark| mark.text.as_str());
    let words = format!("{:?} {} {}", board.notes, board.step_caption, String::from_iter(marks));
    let mut faults = Vec::from_iter(words.contains("NaN").then(|| "it prints NaN".to_owned()));
    if lays_out {
        let (page, _) = Shot::fitted(board, None).page();
        let is_finite = |(_, figure): &(_, scene::Figure)| match figure {
            scene::Figure::Path(points) | scene::Figure::Marks(points) => {
                points.iter().all(|p| p.is_finite())
            }
            scene::Figure::Fill { rings, .. } => rings.iter().flatten().all(|p| p.is_finite()),
            scene::Figure::Area(corners) => corners.iter().all(|p| p.is_finite()),
            _ => true,
        };
        if !page.drawing.figures.iter().all(is_finite) || page.words.iter().any(|w| w.at.is_nan()) {
            faults.push(format!("the page of {} holds NaN", figure.name));
        }
        faults.extend(page.faults);
        faults.extend(column::notes(board, column::WIDTH).faults);
        faults.extend(column::step(board, column::WIDTH).faults);
        faults.extend(board.controls.iter().flat_map(|c| column::control_name(&c.name).faults));
    }
    faults
}

/// For each handle: a way across the page, onto the next handle, and by turns far off or back.
fn drags(board: &Board) -> Vec<(String, Vec<Value>)> {
    let mut drags = Vec::new();
    for (sheet, view) in board.sheets.iter().zip(Shot::fitted(board, None).spread().views) {
        for (i, handle) in sheet.handles.iter().enumerate() {
            let (at, count) = (view.project(handle.at), sheet.handles.len());
            let neighbour = |step: usize| &sheet.handles[(i + step) % count];
            let far = DVec2::from_angle(2.4 * i as f64) * 3000.0;
            let mut places = vec![at + dvec2(37.0, -53.0), view.project(neighbour(1).at), at + far];
            if !matches!(handle.grip, Grip::Free { .. }) {
                places.extend([at - far, view.project(neighbour(count - 1).at)]);
            } else if count > 12 && i % 4 > 0 {
                places.pop();
            }
            let mut values: Vec<_> = places
                .into_iter()
                .filter_map(|to| view.dragged(sheet, handle, to, false))
                .collect();
            // In space, a drag only reaches the line of sight through the neighbour.
            if let (Grip::Free { in_space: true, .. }, Some(onto)) =
                (&handle.grip, values.get_mut(1))
            {
                *onto = Value::Point(neighbour(1).at.to_array().into());
            }
            values.dedup();
            drags.push((handle.key.clone(), values));
        }
    }
    drags
}

fn turns(dial: &Dial) -> Vec<Value> {
    match dial {
        Dial::Number(_, range) => range.map(Value::Number).into(),
        Dial::Whole(_, range) => range.map(|end| Value::Number(end as f64)).into(),
        Dial::Choice(_, options) => options[1..].iter().cloned().map(Value::Text).collect(),
        Dial::Switch(on) => vec![Value::Switch(!on)],
        Dial::Text { .. } => {
            ["", "0", "x", "x^^(", "x^99999"].map(|text| Value::Text(text.into())).into()
        }
    }
}

#[test]
fn every_figure_answers_to_every_input() {
    check_each(|figure| {
        let mut trial = Trial { figure, runs: 0, complaints: Vec::new() };
        trial.all_inputs();
        trial.complaints
    });
}

#[test]
fn every_figure_has_its_words_and_its_row_in_the_manual() {
    let manual = include_str!("../../../docs/lessons.md");
    check_each(|figure| {
        let Figure { name, title, sections, paragraphs, formulas, to_try, .. } = figure;
        let texts = paragraphs.iter().chain(formulas).map(String::as_str).chain([*title, to_try]);
        let mut complaints: Vec<_> =
            texts.flat_map(|text| line(text, Face::new(1.0, Ink::Black)).faults).collect();
        let needs = [
            (title != name && !paragraphs.is_empty(), "a text"),
            (!sections.is_empty(), "its sections"),
            (!formulas.is_empty(), "a formula"),
            (!to_try.is_empty(), "something to try"),
            (manual.contains(&format!("`{name}`")), "a row in docs/lessons.md"),
            (Course::get().figures().filter(|f| f.name == *name).count() == 1, "a name of its own"),
        ];
        complaints
            .extend(needs.iter().filter(|need| !need.0).map(|need| format!("it lacks {}", need.1)));

        if let Ok(folder) = std::env::var("LESSON_PICTURES") {
            let (mut pose, step) = (Pose::default(), std::env::var("LESSON_STEP").ok());
            step.inspect(|step| pose.set(Pose::STEP, Value::Number(step.parse().unwrap())));
            let board = Board::run(figure.draw, &pose, Arc::default());
            std::fs::create_dir_all(&folder).unwrap();
            let path = Path::new(&folder).join(format!("{:02}-{name}.png", figure.chapter));
            Shot::fitted(&board, Some(figure)).save(&path).unwrap();
        }
        complaints
    });
}
