//! The grid on the ground, or in a side view on the plane that faces the viewer.

use std::sync::Arc;

use glam::DVec3;

use super::{Eye, Ground, Lens, Viewpoint, Wires};
use crate::scene::{Colour, Palette};

/// Each way from the middle. No real window needs more.
const MOST_LINES: f64 = 400.0;

/// Under this sine of the pitch the lines crowd together, so the ground fades away.
const GRAZING: f64 = 0.25;

#[derive(Default)]
pub struct Grid {
    kept: Option<(Layout, Vec<Arc<Wires>>)>,
}

#[derive(Clone, Copy, PartialEq)]
struct Layout {
    /// The two axes that lie in the plane.
    axes: [usize; 2],
    /// A crossing of two lines, near the middle.
    middle: DVec3,
    step: f64,
    lines: i32,
    palette: Palette,
}

impl Grid {
    pub fn ground(&mut self, eye: &Eye, lens: &Lens, palette: &Palette) -> Ground {
        let is_side = !eye.perspective && eye.viewpoint().is_some_and(|at| at != Viewpoint::Corner);
        let (toward, upright) = (eye.axes()[2].abs(), if eye.y_up { 1 } else { 2 });
        let normal = if is_side { toward.max_position() } else { upright };
        let (step, diagonal) = (lens.grid_step(), lens.size.length() * lens.pixel());
        let radius = (if is_side { 1.0 } else { 0.62 } * diagonal).min(MOST_LINES * step);
        let (mut centre, mut middle) = (eye.target, (eye.target / step).round() * step);
        if !is_side {
            (centre[normal], middle[normal]) = (0.0, 0.0);
        }
        let (axes, lines) = ([(normal + 1) % 3, (normal + 2) % 3], (radius / step) as i32 + 2);
        let layout = Layout { axes, middle, step, lines, palette: *palette };
        let kept = self.kept.take().filter(|(old, _)| *old == layout);
        let (_, wires) = self.kept.insert(kept.unwrap_or_else(|| (layout, layout.wires())));
        let opacity = (toward[normal] / GRAZING).min(1.0) as f32;
        Ground { wires: wires.clone(), centre, radius, opacity }
    }
}

impl Layout {
    /// The thin lines, those at every power of ten, and the two axes.
    fn wires(&self) -> Vec<Arc<Wires>> {
        let Self { axes, middle, step, lines, palette } = *self;
        let per_major = (10f64.powf((1.5 * step).log10().ceil()) / step).round().max(5.0);
        let mut ranks: [Vec<[DVec3; 2]>; 4] = Default::default();
        for (which, along) in axes.into_iter().enumerate() {
            let (across, half) = (axes[1 - which], DVec3::AXES[along] * f64::from(lines) * step);
            for offset in (-lines..=lines).map(f64::from) {
                let number = (middle[across] / step).round() + offset;
                let rank =
                    if number == 0.0 { 2 + which } else { usize::from(number % per_major == 0.0) };
                let through = middle + DVec3::AXES[across] * offset * step;
                ranks[rank].push([through - half, through + half]);
            }
        }
        let axis = |which: usize| (palette.axes()[axes[which]].faded(0.55), 1.2);
        let looks =
            [(palette.ink.faded(0.065), 1.0), (palette.ink.faded(0.14), 1.0), axis(0), axis(1)];
        let wires = |(segments, (colour, width)): (_, (Colour, f32))| {
            Arc::new(Wires { segments, colour, width, behind: 0.0 })
        };
        ranks.into_iter().zip(looks).map(wires).collect()
    }
}
