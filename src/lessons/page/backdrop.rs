//! What lies behind a sheet's marks: the grid, a graph's axes, or the ground in space.

use glam::{DVec2, DVec3, dvec2};

use super::painter::Painter;
use super::{Area, View, pen};
use crate::lessons::board::{Ink, Scale, digits};
use crate::lessons::typesetting::{self, Face};
use crate::scene::format::{power_of_ten_below, to_step};

/// Lines of the grid, and a graph's numbers across and upward, are at least so many points apart.
const GRID_GAP: f64 = 26.0;
const NUMBER_GAPS: DVec2 = dvec2(64.0, 26.0);
const MOST_NUMBERS: f64 = 11.0;
/// More lines than this mean that the view is finer than its numbers.
const MOST_LINES: usize = 400;
const SMALL: Face = Face { size: 12.5, ink: Ink::Grey, is_bold: false };

/// The least of 1, 2 and 5 times a power of ten that is no less.
fn round_step(least: f64) -> f64 {
    let decade = power_of_ten_below(least);
    decade * [1.0, 2.0, 5.0].into_iter().find(|factor| factor * decade >= least).unwrap_or(10.0)
}

fn multiples(step: f64, [from, to]: [f64; 2]) -> impl Iterator<Item = i64> {
    /// An end that is a multiple but for rounding counts.
    const SLACK: f64 = 1e-6;
    let (first, last) =
        ((from.min(to) / step - SLACK).ceil(), (from.max(to) / step + SLACK).floor());
    (first as i64..=last as i64).take(if step.is_normal() { MOST_LINES } else { 0 })
}

impl View {
    pub fn grid_steps(&self) -> DVec2 {
        (self.pixel() * GRID_GAP).map(round_step)
    }

    fn range(&self, area: &Area, axis: usize) -> [f64; 2] {
        [area.min(), area.max()].map(|corner| self.flat(corner)[axis])
    }

    /// The line across the area on which a coordinate has the value.
    fn rule(&self, area: &Area, axis: usize, value: f64) -> [DVec2; 2] {
        let at = self.project(DVec3::splat(value))[axis];
        [area.min(), area.max()].map(|mut end| {
            end[axis] = at;
            end
        })
    }
}

impl Painter<'_> {
    pub(super) fn backdrop(&mut self) {
        match self.sheet.scale {
            Scale::Graph => self.axes(),
            Scale::Plane if self.sheet.has_grid && self.is_canvas => self.grid(),
            Scale::Space(_) if self.sheet.has_grid => self.ground(),
            _ => {}
        }
        if !self.sheet.title.is_empty() {
            let title = typesetting::line(&self.sheet.title, Face { size: 13.0, ..SMALL });
            let title = title.within(self.view.area.extent() - 32.0);
            self.write(title, self.view.area.min() + dvec2(16.0, 10.0));
        }
    }

    fn grid(&mut self) {
        let (view, step) = (self.view, self.view.grid_steps().x);
        for (is_axis, tone) in [(false, 0.04), (true, 0.16)] {
            for axis in 0..2 {
                let numbers = multiples(step, view.range(&view.area, axis));
                for number in numbers.filter(|&number| (number == 0) == is_axis) {
                    let ends = view.rule(&view.area, axis, number as f64 * step);
                    self.page.line_within(&view.area, &ends, pen(self.page.tone(tone), 1.0));
                }
            }
        }
        if self.sheet.is_numbered {
            self.number_grid(round_step(1.5 * GRID_GAP * view.pixel().x));
        }
    }

    /// Along the lower and the left rim.
    fn number_grid(&mut self, step: f64) {
        let (view, clear_of_corners) = (
            self.view,
            Area::of([self.view.area.min() + GRID_GAP, self.view.area.max() - GRID_GAP]),
        );
        for axis in 0..2 {
            for value in
                multiples(step, view.range(&clear_of_corners, axis)).map(|n| n as f64 * step)
            {
                let [start, end] = view.rule(&view.area, axis, value);
                let text = typesetting::line(&to_step(value, step), SMALL);
                let corner = match axis {
                    0 => end - dvec2(0.5 * text.width, text.height() + 5.0),
                    _ => start + dvec2(6.0, -0.5 * text.height()),
                };
                self.write(text, corner);
            }
        }
    }

    fn axes(&mut self) {
        let (view, inner) = (self.view, self.view.inner);
        for axis in 0..2 {
            let is_logarithmic = self.sheet.is_logarithmic[axis];
            let gap = NUMBER_GAPS[axis].max(inner.extent()[axis] / MOST_NUMBERS);
            let step = round_step(view.pixel()[axis] * gap);
            let step = if is_logarithmic { step.max(1.0) } else { step };
            for number in multiples(step, view.range(&inner, axis)) {
                let value = number as f64 * step;
                let ends @ [start, end] = view.rule(&inner, axis, value);
                if !inner.grown(1.0).contains(start) {
                    continue;
                }
                let is_axis = number == 0 && !is_logarithmic;
                if is_axis || self.sheet.has_grid {
                    self.page
                        .line(&ends, pen(self.page.tone(if is_axis { 0.3 } else { 0.07 }), 1.0));
                }
                let text = match is_logarithmic {
                    true => format!("10^{{{value}}}"),
                    false if (1e-5..1e5).contains(&step) => to_step(value, step),
                    // Enough digits to tell it from its neighbours.
                    false => digits(value, number.unsigned_abs().max(100).ilog10() as i32 + 2),
                };
                let text = typesetting::line(&text, SMALL).within(dvec2([60.0, 46.0][axis], 20.0));
                let corner = match axis {
                    0 => end + dvec2(-0.5 * text.width, 10.0),
                    _ => start - dvec2(text.width + 10.0, 0.5 * text.height()),
                };
                self.write(text, corner);
            }
        }
        let [x, y] =
            self.sheet.axis_names.each_ref().map(|name| typesetting::line(name, SMALL.bold()));
        let corner = inner.max() - x.size() - dvec2(0.0, 5.0);
        self.write(x, corner);
        // Above the axis, unless the title is there.
        let raised = if self.sheet.title.is_empty() { y.height() + 6.0 } else { -3.0 };
        self.write(y, inner.min() + dvec2(6.0, -raised));
    }

    /// A grid under all that is held.
    fn ground(&mut self) {
        let held = self.view.held;
        let step = round_step(held.extent().max_element() / 12.0);
        let [low, high] =
            [(held.min() / step).floor(), (held.max() / step).ceil()].map(|c| c * step);
        for axis in 0..2 {
            for number in multiples(step, [low[axis], high[axis]]) {
                let ends = [low, high].map(|mut end| {
                    (end[axis], end.z) = (number as f64 * step, held.min().z);
                    self.view.project(end)
                });
                if ends.iter().all(|end| end.is_finite()) {
                    self.page.line_within(&self.view.area, &ends, pen(self.page.tone(0.07), 1.0));
                }
            }
        }
    }
}
