//! From a sheet's coordinates to the page, and back.

use std::f64::consts::FRAC_PI_2;

use glam::{DVec2, DVec3, dvec2};
use serde::{Deserialize, Serialize};

use super::Area;
use crate::engine::bounds::Bounds;
use crate::lessons::board::{Form, Grip, Handle, Scale, Sheet};
use crate::scene::space::{Eye, Lens};

/// Left and top, and right and bottom: room for a graph's title and numbers.
const GRAPH_MARGINS: [DVec2; 2] = [dvec2(58.0, 38.0), dvec2(28.0, 30.0)];
const ZOOMS: [f64; 2] = [1e-3, 1e7];
/// A fit goes by at most about this many points of each mark.
const FIT_POINTS: usize = 200;
/// In a fit, marks count up to this many times the handles' size away from them.
const FIT_REACH: f64 = 1.0;
/// Radians of orbit for a point of drag.
const TURN: f64 = 0.008;

/// What the user did to a fitted view.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Adjustment {
    zoom: f64,
    /// In heights of the view.
    shift: [f64; 2],
    /// Yaw and pitch, in radians.
    turn: [f64; 2],
}

impl Default for Adjustment {
    fn default() -> Self {
        Self { zoom: 1.0, shift: [0.0; 2], turn: [0.0; 2] }
    }
}

/// How one sheet is looked at, whatever its size on the page.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Framing {
    /// The points that the view is fitted to.
    pub held: Vec<DVec3>,
    /// Handles that had been dragged out of the frame at the last fit.
    strays: Vec<DVec3>,
    pub adjustment: Adjustment,
}

impl Framing {
    /// As [`Self::hold`], and from now on also holds the places where the handles are.
    pub fn fit(&mut self, sheet: &Sheet) {
        // A bead may be on its way to infinity.
        let is_near = |at| sheet.framed.is_some_and(|frame| frame.distance(at) < frame.size());
        let counts =
            |handle: &&Handle| matches!(handle.grip, Grip::Free { .. }) || is_near(handle.at);
        let points = sheet.handles.iter().filter(counts);
        let is_stray = |at: &DVec3| sheet.framed.is_some_and(|frame| !frame.contains(*at));
        self.strays = points.map(|handle| handle.at).filter(is_stray).collect();
        self.hold(sheet);
    }

    /// Holds the sheet's frame, or else what is on it.
    pub fn hold(&mut self, sheet: &Sheet) {
        if let Some(frame) = sheet.framed {
            let corner = |i: usize| {
                let high = glam::BVec3::new(i & 1 > 0, i & 2 > 0, i & 4 > 0);
                DVec3::select(high, frame.max(), frame.min())
            };
            let takes_strays = sheet.scale != Scale::Graph && !sheet.is_magnified;
            let strays = self.strays.iter().copied().filter(|_| takes_strays);
            return self.held = (0..8).map(corner).chain(strays).collect();
        }
        self.held = sheet.handles.iter().map(|h| h.at).filter(|at| at.is_finite()).collect();
        let handles = Bounds::of(self.held.iter().copied());
        let reach = handles.grown(FIT_REACH * handles.size());
        let is_near = |point: &DVec3| self.held.len() < 3 || reach.contains(*point);
        let marks = sheet.marks.iter().flat_map(|mark| {
            let points = extent(&mark.form);
            let stride = points.len() / FIT_POINTS + 1;
            points.into_iter().step_by(stride)
        });
        let marks: Vec<_> = marks.filter(|point| point.is_finite()).filter(is_near).collect();
        self.held.extend(marks);
    }
}

fn extent(form: &Form) -> Vec<DVec3> {
    match form {
        Form::Paths(paths) => paths.concat(),
        Form::Curve(spans) => {
            let finite = spans.iter().filter(|span| span.poles().is_empty());
            finite.flat_map(|span| (0..=16).map(|i| span.point(f64::from(i) / 16.0))).collect()
        }
        Form::Arrow(ends) => ends.to_vec(),
        Form::Markers(points, _) | Form::Region(points) => points.clone(),
        Form::Facets(facets) => facets.iter().flat_map(|facet| &facet.corners).copied().collect(),
        Form::Text { at, .. } => vec![*at],
        Form::Line { .. } | Form::Strip { .. } | Form::ZeroSet(_) => Vec::new(),
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    /// The sheet's part of the page.
    pub area: Area,
    /// The part within a graph's margins, or below a title.
    pub inner: Area,
    pub held: Bounds<DVec3>,
    pub lens: Option<Lens>,
    /// A place of the plane, or of the lens, and where it is on the page.
    origin: [DVec2; 2],
    /// Points of the page for each unit of that place.
    scale: DVec2,
}

impl View {
    pub fn new(sheet: &Sheet, framing: &Framing, area: Area) -> Self {
        let title =
            dvec2(0.0, if sheet.title.is_empty() || sheet.is_magnified { 0.0 } else { 24.0 });
        let margins =
            if sheet.scale == Scale::Graph { GRAPH_MARGINS } else { [title, DVec2::ZERO] };
        let top_left = area.min() + margins[0];
        let inner = Area::of([top_left, (area.max() - margins[1]).max(top_left + 1.0)]);
        let size = inner.extent();
        let margin = (0.1 * size.min_element()).min(56.0);

        let held = Bounds::of(framing.held.iter().copied());
        let held = if held.size().is_normal() { held } else { unit_box_at(&framing.held) };
        let extent = held.extent().truncate();
        let Adjustment { zoom, shift, turn } = framing.adjustment;
        let (mut lens, mut middle) = (None, held.centre().truncate());
        let fitted = match sheet.scale {
            Scale::Graph => {
                (size / extent).map(|scale| if scale.is_normal() { scale } else { 1.0 })
            }
            Scale::Plane => DVec2::splat(((size - 2.0 * margin) / extent).min_element()),
            Scale::Space(angles) => {
                let [yaw, pitch] = angles.map(f64::to_radians);
                let mut eye = Eye { yaw, pitch, ..Eye::default() };
                eye.fit(framing.held.iter().copied(), size, margin);
                eye.yaw += turn[0];
                eye.pitch = (pitch + turn[1]).clamp(-FRAC_PI_2, FRAC_PI_2);
                (lens, middle) = (Some(eye.lens(size)), 0.5 * size);
                dvec2(1.0, -1.0)
            }
        };
        let zoom = zoom.clamp(ZOOMS[0], ZOOMS[1]);
        let shift = DVec2::from(shift).clamp_length_max(1e3 * ZOOMS[1]);
        let origin = [middle, inner.centre() + shift * size.y];
        Self { area, inner, held, lens, origin, scale: fitted * dvec2(zoom, -zoom) }
    }

    /// Not finite for what is behind the viewer.
    pub fn project(&self, point: DVec3) -> DVec2 {
        let flat = match &self.lens {
            Some(lens) => lens.project(point).map_or(DVec2::NAN, |(pixel, _)| pixel),
            None => point.truncate(),
        };
        self.origin[1] + (flat - self.origin[0]) * self.scale
    }

    /// For the plane: the same on a homogeneous point.
    pub fn project_weighted(&self, weighted: DVec2, weight: f64) -> DVec3 {
        (self.origin[1] * weight + (weighted - self.origin[0] * weight) * self.scale).extend(weight)
    }

    /// The place of the plane, or of the lens, under a point of the page.
    pub fn flat(&self, at: DVec2) -> DVec2 {
        self.origin[0] + (at - self.origin[1]) / self.scale
    }

    /// The point under `at` that is as far from the viewer as `like`.
    pub fn unproject(&self, at: DVec2, like: DVec3) -> DVec3 {
        let Some(lens) = &self.lens else { return self.flat(at).extend(0.0) };
        let (origin, direction) = lens.ray(self.flat(at));
        origin + direction * (lens.turned(like - origin).z / lens.turned(direction).z)
    }

    /// How far one point of the page goes across and upward.
    pub fn pixel(&self) -> DVec2 {
        self.lens.map_or(1.0, |lens| lens.pixel()) / self.scale.abs()
    }
}

fn unit_box_at(points: &[DVec3]) -> Bounds<DVec3> {
    Bounds::of([points.first().copied().unwrap_or_default().clamp_length_max(1e9)]).grown(1.0)
}

impl Adjustment {
    pub fn pan(&mut self, by: DVec2, view: &View) {
        self.shift = (DVec2::from(self.shift) + by / view.inner.extent().y).into();
    }

    /// What is under `anchor` stays there.
    pub fn zoom(&mut self, factor: f64, anchor: DVec2, view: &View) {
        let before = self.zoom.clamp(ZOOMS[0], ZOOMS[1]);
        self.zoom = (before * factor).clamp(ZOOMS[0], ZOOMS[1]);
        let anchor = (anchor - view.inner.centre()) / view.inner.extent().y;
        self.shift = (anchor + (DVec2::from(self.shift) - anchor) * (self.zoom / before)).into();
    }

    pub fn orbit(&mut self, by: DVec2, sheet: &Sheet) {
        if let Scale::Space([_, pitch]) = sheet.scale {
            let [lowest, highest] = [-90.0, 90.0].map(|end: f64| (end - pitch).to_radians());
            self.turn[0] -= TURN * by.x;
            self.turn[1] = (self.turn[1] + TURN * by.y).clamp(lowest, highest);
        }
    }

    /// Undoes the pan and the zoom, and keeps the direction.
    pub fn fit(&mut self) {
        *self = Self { turn: self.turn, ..Self::default() };
    }
}
