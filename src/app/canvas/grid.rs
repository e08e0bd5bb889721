//! The paper and its grid, which gets finer as the view comes nearer.

use egui::{Painter, Shape, Stroke};
use glam::DVec2;

use crate::app::camera::Camera;
use crate::app::theme::Theme;

pub fn shapes(camera: &Camera, painter: &Painter, theme: &Theme) -> Vec<Shape> {
    let (rect, visible, (step, per_major)) = (camera.rect, camera.visible(), camera.grid());
    let mut lines = Vec::new();
    for axis in 0..2 {
        let (first, last) = (
            (visible.min()[axis] / step).ceil() as i64,
            (visible.max()[axis] / step).floor() as i64,
        );
        for number in first..=last {
            let at = camera.to_screen(DVec2::splat(number as f64 * step));
            let (rank, colour) = match number {
                0 => (2, theme.border),
                _ if number % per_major == 0 => (1, theme.major_grid),
                _ => (0, theme.grid),
            };
            let stroke = Stroke::new(1.0 / painter.pixels_per_point().floor().max(1.0), colour);
            let line = if axis == 0 {
                Shape::vline(at.x, rect.y_range(), stroke)
            } else {
                Shape::hline(rect.x_range(), at.y, stroke)
            };
            lines.push((rank, line));
        }
    }
    lines.sort_by_key(|&(rank, _)| rank);
    std::iter::once(Shape::rect_filled(rect, 0, theme.paper()))
        .chain(lines.into_iter().map(|(_, line)| line))
        .collect()
}
