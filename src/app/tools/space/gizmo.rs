//! The gizmo: arrows that move along an axis, squares that move in a plane, arcs that turn, and
//! knobs that stretch.

use std::f64::consts::FRAC_PI_2;

use egui::{Align2, Color32, Painter, Pos2, Rect, Shape, Stroke, Vec2};
use glam::{DAffine3, DVec3};

use crate::app::editor::Editor;
use crate::app::format::{rounded, short, significant};
use crate::app::sight::{Sight, wide};
use crate::app::theme::{self, Theme, colour};
use crate::app::tools::Pointer;
use crate::app::tools::handles::LINE_REACH;
use crate::engine::bounds::Bounds;
use crate::engine::vector::distance_to_segment;

pub const AXIS_NAMES: [&str; 3] = ["x", "y", "z"];

/// The length of an arrow that is seen from the side, in points.
const LENGTH: f64 = 96.0;

/// A handle that is foreshortened to less than this share is left out: it could not be aimed.
const LEAST_SHOWN: f64 = 0.25;

/// With Shift, a turn goes in steps of this many degrees.
const TURN_STEP: f64 = 15.0;

/// Each holds an axis. A plane is the one square to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Handle {
    Arrow(usize),
    Plane(usize),
    Turn(usize),
    Stretch(usize),
}

pub struct Gizmo {
    pub pivot: DVec3,
    /// Each with its outline on the screen.
    pub handles: Vec<(Handle, Vec<Pos2>)>,
}

pub fn axis_colour(axis: usize, theme: &Theme) -> Color32 {
    colour(theme.palette.axes()[axis])
}

impl Gizmo {
    /// Arrows at the selected points. With `is_full`, every handle, and at the selected objects if
    /// no point is selected.
    pub fn of(editor: &Editor, is_full: bool) -> Option<Self> {
        let bounds = match editor.points.is_empty() {
            true if is_full => editor.space_bounds(),
            _ => Bounds::of(editor.selected_in_space()),
        };
        let (sight, pivot) = (editor.sight(), Some(bounds).filter(|b| !b.is_empty())?.centre());
        let mut kinds: Vec<fn(usize) -> Handle> = vec![Handle::Arrow];
        if is_full {
            kinds
                .extend([Handle::Stretch, Handle::Plane, Handle::Turn] as [fn(usize) -> Handle; 3]);
        }
        let handles = kinds.into_iter().flat_map(|kind| (0..3).map(kind));
        let placed = handles.filter_map(|handle| Some((handle, handle.outline(pivot, &sight)?)));
        Some(Self { pivot, handles: placed.collect() })
    }

    pub fn handle_at(&self, at: Pos2) -> Option<Handle> {
        let distance = |outline: &[Pos2]| {
            let from = |end: Pos2| wide(end - at);
            let legs = outline.windows(2);
            let gaps = legs.map(|leg| distance_to_segment(from(at), from(leg[0]), from(leg[1])));
            gaps.fold(f64::INFINITY, f64::min)
        };
        let near = self.handles.iter().map(|(handle, outline)| (*handle, distance(outline)));
        let near = near.filter(|(_, distance)| *distance <= f64::from(LINE_REACH) + 1.0);
        near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(handle, _)| handle)
    }

    /// What labels should keep clear of.
    pub fn taken(&self) -> impl Iterator<Item = Rect> {
        let legs = self.handles.iter().flat_map(|(_, outline)| outline.windows(2));
        let places =
            legs.flat_map(|leg| [0.0, 0.4, 0.8, 1.2].map(|share| leg[0].lerp(leg[1], share)));
        places.map(|place| Rect::from_center_size(place, Vec2::splat(14.0)))
    }

    pub fn paint(&self, lit: Option<Handle>, painter: &Painter, theme: &Theme) {
        for (handle, outline) in self.handles.iter().rev() {
            let (ink, is_lit) = (axis_colour(handle.axis(), theme), lit == Some(*handle));
            let stroke = Stroke::new(if is_lit { 3.4 } else { 2.0 }, ink);
            let (start, tip) = (outline[0], outline[outline.len() - 1]);
            let along = (tip - start).normalized();
            // A rim of paper parts it from a skin and a net of like colour.
            painter.line(outline.clone(), (stroke.width + 2.5, theme.paper().gamma_multiply(0.8)));
            match handle {
                Handle::Arrow(axis) => {
                    painter.line_segment([start, tip - 6.0 * along], stroke);
                    let (base, side) = (tip - 12.0 * along, (stroke.width + 3.0) * along.rot90());
                    let head = vec![tip, base + side, base - side];
                    painter.add(Shape::convex_polygon(head, ink, Stroke::NONE));
                    let (at, name) = (tip + 9.0 * along, AXIS_NAMES[*axis]);
                    painter.text(at, Align2::CENTER_CENTER, name, theme::strong(12.0), ink);
                }
                Handle::Plane(_) => {
                    let fill = ink.gamma_multiply(if is_lit { 0.7 } else { 0.3 });
                    painter.add(Shape::convex_polygon(outline[1..].into(), fill, (1.0, ink)));
                }
                Handle::Turn(_) => _ = painter.line(outline.clone(), stroke),
                Handle::Stretch(_) => {
                    painter.line_segment([start, tip], (0.6 * stroke.width, ink));
                    let side = 2.0 * stroke.width + 5.0;
                    painter.rect_filled(Rect::from_center_size(tip, Vec2::splat(side)), 1, ink);
                }
            }
        }
    }
}

impl Handle {
    fn axis(self) -> usize {
        let (Self::Arrow(axis) | Self::Plane(axis) | Self::Turn(axis) | Self::Stretch(axis)) = self;
        axis
    }

    fn outline(self, pivot: DVec3, sight: &Sight) -> Option<Vec<Pos2>> {
        let [own, first, second] = [0, 1, 2].map(|step| DVec3::AXES[(self.axis() + step) % 3]);
        let facing = own.dot(sight.ray(sight.to_screen(pivot)?).1).abs();
        let (shown, places) = match self {
            // The arrows start outside a weight's ring.
            Self::Arrow(_) => ((1.0 - facing * facing).sqrt(), vec![0.38 * own, own]),
            Self::Stretch(_) => ((1.0 - facing * facing).sqrt(), vec![-0.9 * own, -1.1 * own]),
            Self::Plane(_) => {
                let corners = [(0.4, 0.4), (0.58, 0.4), (0.58, 0.58), (0.4, 0.58), (0.4, 0.4)];
                (facing, corners.map(|(a, b)| a * first + b * second).into())
            }
            Self::Turn(_) => {
                let angles = (2..=14).map(|step| FRAC_PI_2 * f64::from(step) / 16.0);
                (facing, angles.map(|a| -0.78 * (a.cos() * first + a.sin() * second)).collect())
            }
        };
        let length = LENGTH * sight.lens.pixel_at(pivot);
        let on_screen = places.into_iter().map(|place| sight.to_screen(pivot + length * place));
        (shown >= LEAST_SHOWN).then(|| on_screen.collect())?
    }

    /// The map that a drag of this handle stands for, and the same in a few characters.
    pub fn map(self, pivot: DVec3, pointer: Pointer, sight: &Sight) -> Option<(DAffine3, String)> {
        let (axis, ends) = (DVec3::AXES[self.axis()], [pointer.pressed_at, pointer.at]);
        let on_line =
            || Some([sight.on_line(ends[0], pivot, axis)?, sight.on_line(ends[1], pivot, axis)?]);
        let on_plane = || {
            let [from, to] = ends.map(|end| sight.on_plane(end, pivot, axis));
            Some([from? - pivot, to? - pivot])
        };
        Some(match self {
            Self::Arrow(index) => {
                let [from, to] = on_line()?;
                let by = sight.tidied((to - from) * axis);
                let words = format!("Δ{} = {}", AXIS_NAMES[index], short(by[index], 5));
                (DAffine3::from_translation(by), words)
            }
            Self::Plane(_) => {
                let [from, to] = on_plane()?;
                let by = sight.tidied((to - from) * (DVec3::ONE - axis));
                (DAffine3::from_translation(by), short(by.length(), 4))
            }
            Self::Turn(index) => {
                let [from, to] = on_plane()?;
                let degrees = from.cross(to).dot(axis).atan2(from.dot(to)).to_degrees();
                let degrees =
                    rounded(degrees, if pointer.modifiers.shift { TURN_STEP } else { 1.0 });
                (about(pivot, turn(index, degrees)), format!("{}°", short(degrees, 3)))
            }
            Self::Stretch(_) => {
                let [from, to] = on_line()?;
                let factor = significant((to / from).max(0.01), 3);
                let along = if pointer.modifiers.shift { DVec3::ONE } else { axis };
                let scale = DVec3::ONE - along + factor * along;
                (about(pivot, DAffine3::from_scale(scale)), format!("× {}", short(factor, 3)))
            }
        })
    }
}

/// Counterclockwise about an axis. Quarter turns are exact.
pub fn turn(axis: usize, degrees: f64) -> DAffine3 {
    let plane = crate::app::tools::rotation(degrees).matrix2;
    let [first, second] = [1, 2].map(|step| DVec3::AXES[(axis + step) % 3]);
    let mut columns = DVec3::AXES;
    columns[(axis + 1) % 3] = plane.x_axis.x * first + plane.x_axis.y * second;
    columns[(axis + 2) % 3] = plane.y_axis.x * first + plane.y_axis.y * second;
    DAffine3::from_cols(columns[0], columns[1], columns[2], DVec3::ZERO)
}

/// A linear map, with `pivot` for its origin.
pub fn about(pivot: DVec3, map: DAffine3) -> DAffine3 {
    DAffine3 { translation: pivot - map.matrix3 * pivot, ..map }
}
