//! Icons, drawn as strokes on a grid of 20 by 20, so that they are sharp at any scale.

use egui::epaint::CubicBezierShape;
use egui::{Color32, Painter, Pos2, Rect, Response, Sense, Shape, Stroke, Ui, Vec2, vec2};

use crate::app::commands::Alignment;
use crate::app::theme::{RADIUS, Theme};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Icon {
    Select,
    Bspline,
    Bezier,
    Pen,
    Freehand,
    Through,
    Line,
    Rectangle,
    Circle,
    Ellipse,
    Arc,
    Conic,
    Transform,
    Trim,
    Joints,
    Measure,
    Points,
    Pan,
    Orbit,
    Refine,
    Sheet,
    Sphere,
    Cylinder,
    Torus,
    Extrude,
    Revolve,
    Loft,
    Sweep,
    Coons,
    Cage,
    Align(Alignment),
    Play,
    Pause,
    Eye,
    EyeShut,
    Locked,
    Unlocked,
    Close,
    Plus,
    Minus,
    Up,
    Down,
    Folder,
    File,
}

type At = (f32, f32);

enum Mark {
    Line(&'static [At]),
    Outline(&'static [At]),
    Solid(&'static [At]),
    /// Cubic Bézier curves, end to end.
    Curve(&'static [At]),
    Ring(At, f32),
    Square(At),
    /// A filled rectangle, by two corners.
    Bar(At, At),
}

impl Icon {
    #[rustfmt::skip]
    fn marks(self) -> &'static [Mark] {
        use Mark::*;
        const LOCK: Mark = Outline(&[(5.0, 9.0), (15.0, 9.0), (15.0, 17.0), (5.0, 17.0)]);
        const LID: Mark = Curve(&[(2.0, 10.0), (6.0, 17.0), (14.0, 17.0), (18.0, 10.0)]);
        const BROW: Mark = Curve(&[(2.0, 10.0), (6.0, 3.0), (14.0, 3.0), (18.0, 10.0)]);
        match self {
            Self::Select => &[Outline(&[(5.0, 2.0), (16.0, 11.0), (11.2, 11.8), (13.6, 17.0), (11.2, 18.0), (8.8, 12.8), (5.0, 16.0)])],
            Self::Bspline => &[Curve(&[(1.5, 15.0), (4.0, 3.0), (8.0, 4.0), (10.0, 10.0), (12.0, 16.0), (16.0, 17.0), (18.5, 5.0)]), Square((5.0, 2.0)), Square((15.0, 18.0))],
            Self::Bezier => &[Curve(&[(2.5, 17.0), (4.0, 4.0), (16.0, 4.0), (17.5, 17.0)]), Square((2.5, 17.0)), Square((4.0, 3.5)), Square((16.0, 3.5)), Square((17.5, 17.0))],
            Self::Points => &[Line(&[(1.0, 18.0), (8.0, 10.0), (19.0, 17.0)]), Square((8.0, 10.0)), Line(&[(15.0, 1.5), (15.0, 8.5)]), Line(&[(11.5, 5.0), (18.5, 5.0)])],
            Self::Pan => &[
                Line(&[(6.5, 12.0), (6.5, 5.0), (8.0, 3.8), (9.3, 5.0), (9.3, 3.2), (10.7, 2.0), (12.1, 3.2), (12.1, 4.6), (13.5, 3.6), (14.9, 4.8), (14.9, 7.0), (16.2, 6.2), (17.5, 7.3), (17.5, 13.5), (15.0, 18.0), (8.0, 18.0), (2.5, 11.0), (4.0, 9.6), (6.5, 12.0)]),
                Line(&[(9.3, 5.0), (9.3, 10.0)]), Line(&[(12.1, 4.6), (12.1, 10.0)]), Line(&[(14.9, 7.0), (14.9, 10.0)]),
            ],
            Self::Pen => &[Outline(&[(3.0, 17.0), (5.0, 7.5), (11.5, 3.0), (17.0, 8.5), (12.5, 15.0)]), Line(&[(3.0, 17.0), (9.0, 11.0)]), Ring((10.0, 10.0), 1.2)],
            Self::Freehand => &[Curve(&[(1.5, 13.0), (5.0, 2.0), (9.0, 4.0), (7.5, 11.0), (6.0, 18.0), (11.0, 17.0), (12.5, 11.0), (14.0, 6.0), (15.0, 15.0), (18.5, 10.0)])],
            Self::Through => &[Curve(&[(2.5, 16.0), (4.0, 6.0), (8.0, 5.0), (10.0, 9.0), (12.0, 14.0), (16.0, 13.0), (17.5, 4.0)]), Square((2.5, 16.0)), Square((10.0, 9.0)), Square((17.5, 4.0))],
            Self::Line => &[Line(&[(3.0, 17.0), (17.0, 3.0)])],
            Self::Rectangle => &[Outline(&[(2.5, 4.5), (17.5, 4.5), (17.5, 15.5), (2.5, 15.5)])],
            Self::Circle => &[Ring((10.0, 10.0), 7.0)],
            Self::Ellipse => &[Curve(&[(1.5, 10.0), (1.5, 3.0), (18.5, 3.0), (18.5, 10.0), (18.5, 17.0), (1.5, 17.0), (1.5, 10.0)])],
            Self::Arc => &[Curve(&[(3.5, 16.5), (3.5, 9.0), (9.0, 3.5), (16.5, 3.5)]), Square((3.5, 16.5)), Square((16.5, 3.5))],
            Self::Conic => &[Curve(&[(2.5, 18.0), (9.0, 4.5), (11.0, 4.5), (17.5, 18.0)]), Square((10.0, 2.5))],
            Self::Transform => &[Outline(&[(4.0, 4.0), (16.0, 4.0), (16.0, 16.0), (4.0, 16.0)]), Square((4.0, 4.0)), Square((16.0, 4.0)), Square((16.0, 16.0)), Square((4.0, 16.0))],
            Self::Trim => &[Line(&[(6.5, 13.0), (15.5, 2.0)]), Line(&[(13.5, 13.0), (4.5, 2.0)]), Ring((5.0, 15.5), 2.2), Ring((15.0, 15.5), 2.2)],
            Self::Joints => &[Curve(&[(1.5, 18.0), (2.0, 12.0), (4.0, 9.0), (7.0, 8.0)]), Ring((10.0, 7.5), 2.4), Line(&[(13.0, 8.5), (18.5, 14.0)])],
            Self::Measure => &[Outline(&[(1.5, 6.5), (18.5, 6.5), (18.5, 13.5), (1.5, 13.5)]), Line(&[(6.0, 6.5), (6.0, 10.0)]), Line(&[(10.0, 6.5), (10.0, 11.0)]), Line(&[(14.0, 6.5), (14.0, 10.0)])],
            Self::Orbit => &[Ring((10.0, 8.5), 3.2), Curve(&[(4.5, 7.5), (-2.0, 11.0), (3.0, 15.0), (12.0, 15.0)]), Curve(&[(15.5, 7.5), (19.5, 9.5), (19.5, 12.0), (15.5, 14.0)]), Line(&[(9.0, 12.5), (12.0, 15.0), (9.0, 18.0)])],
            Self::Refine => &[Outline(&[(2.5, 2.5), (17.5, 2.5), (17.5, 17.5), (2.5, 17.5)]), Line(&[(9.0, 2.5), (9.0, 17.5)]), Line(&[(9.0, 10.0), (17.5, 10.0)]), Square((9.0, 10.0))],
            Self::Sheet => &[Outline(&[(6.0, 4.5), (19.0, 4.5), (14.0, 15.5), (1.0, 15.5)]), Line(&[(12.5, 4.5), (7.5, 15.5)]), Line(&[(3.5, 10.0), (16.5, 10.0)])],
            Self::Sphere => &[Ring((10.0, 10.0), 7.5), Curve(&[(2.0, 10.0), (4.0, 14.0), (16.0, 14.0), (18.0, 10.0)])],
            Self::Cylinder => &[Curve(&[(4.0, 4.5), (4.0, 1.0), (16.0, 1.0), (16.0, 4.5), (16.0, 8.0), (4.0, 8.0), (4.0, 4.5)]), Line(&[(4.0, 4.5), (4.0, 15.5)]), Line(&[(16.0, 4.5), (16.0, 15.5)]), Curve(&[(4.0, 15.5), (4.0, 19.0), (16.0, 19.0), (16.0, 15.5)])],
            Self::Torus => &[Curve(&[(1.0, 10.0), (1.0, 2.0), (19.0, 2.0), (19.0, 10.0), (19.0, 18.0), (1.0, 18.0), (1.0, 10.0)]), Curve(&[(5.5, 9.0), (7.0, 12.0), (13.0, 12.0), (14.5, 9.0)]), Curve(&[(7.0, 10.3), (8.5, 8.0), (11.5, 8.0), (13.0, 10.3)])],
            Self::Extrude => &[Curve(&[(2.0, 17.0), (7.0, 11.0), (12.0, 21.0), (18.0, 15.0)]), Line(&[(10.0, 12.0), (10.0, 2.0)]), Line(&[(6.5, 5.5), (10.0, 2.0), (13.5, 5.5)])],
            Self::Revolve => &[Line(&[(10.0, 0.5), (10.0, 19.5)]), Curve(&[(14.0, 3.0), (11.0, 8.0), (22.0, 10.0), (14.0, 17.0)]), Curve(&[(6.0, 3.0), (9.0, 8.0), (-2.0, 10.0), (6.0, 17.0)])],
            Self::Loft => &[Curve(&[(5.0, 3.0), (7.0, 6.0), (13.0, 6.0), (15.0, 3.0)]), Curve(&[(1.5, 8.0), (5.0, 12.5), (15.0, 12.5), (18.5, 8.0)]), Curve(&[(4.0, 15.0), (7.0, 18.5), (13.0, 18.5), (16.0, 15.0)])],
            Self::Sweep => &[Ring((5.0, 14.5), 3.2), Curve(&[(2.0, 12.5), (5.0, 5.0), (10.0, 2.0), (18.0, 2.0)]), Curve(&[(8.5, 16.0), (10.0, 11.0), (13.0, 9.0), (18.0, 9.0)])],
            Self::Coons => &[Curve(&[(3.0, 3.0), (8.0, 6.0), (12.0, 6.0), (17.0, 3.0)]), Curve(&[(17.0, 3.0), (14.0, 8.0), (14.0, 12.0), (17.0, 17.0)]), Curve(&[(17.0, 17.0), (12.0, 14.0), (8.0, 14.0), (3.0, 17.0)]), Curve(&[(3.0, 17.0), (6.0, 12.0), (6.0, 8.0), (3.0, 3.0)])],
            Self::Cage => &[Outline(&[(2.5, 7.0), (13.0, 7.0), (13.0, 17.5), (2.5, 17.5)]), Line(&[(2.5, 7.0), (7.0, 2.5), (17.5, 2.5), (17.5, 13.0), (13.0, 17.5)]), Line(&[(13.0, 7.0), (17.5, 2.5)]), Square((13.0, 7.0))],
            Self::Play => &[Solid(&[(5.0, 3.0), (17.0, 10.0), (5.0, 17.0)])],
            Self::Pause => &[Solid(&[(4.5, 3.0), (8.5, 3.0), (8.5, 17.0), (4.5, 17.0)]), Solid(&[(11.5, 3.0), (15.5, 3.0), (15.5, 17.0), (11.5, 17.0)])],
            Self::Eye => &[BROW, LID, Ring((10.0, 10.0), 1.6)],
            Self::EyeShut => &[BROW, LID, Line(&[(4.0, 17.0), (16.0, 3.0)])],
            Self::Locked => &[LOCK, Curve(&[(7.0, 9.0), (6.0, 1.5), (14.0, 1.5), (13.0, 9.0)])],
            Self::Unlocked => &[LOCK, Curve(&[(7.0, 9.0), (6.0, 1.5), (13.0, 1.5), (13.0, 5.0)])],
            Self::Close => &[Line(&[(5.0, 5.0), (15.0, 15.0)]), Line(&[(15.0, 5.0), (5.0, 15.0)])],
            Self::Align(Alignment::Left) => &[Line(&[(0.0, -1.0), (0.0, 21.0)]), Bar((3.0, 3.0), (20.0, 8.0)), Bar((3.0, 12.0), (13.0, 17.0))],
            Self::Align(Alignment::Centre) => &[Line(&[(10.0, -1.0), (10.0, 21.0)]), Bar((0.0, 3.0), (20.0, 8.0)), Bar((4.0, 12.0), (16.0, 17.0))],
            Self::Align(Alignment::Right) => &[Line(&[(20.0, -1.0), (20.0, 21.0)]), Bar((0.0, 3.0), (17.0, 8.0)), Bar((7.0, 12.0), (17.0, 17.0))],
            Self::Align(Alignment::Top) => &[Line(&[(-1.0, 0.0), (21.0, 0.0)]), Bar((3.0, 3.0), (8.0, 20.0)), Bar((12.0, 3.0), (17.0, 13.0))],
            Self::Align(Alignment::Middle) => &[Line(&[(-1.0, 10.0), (21.0, 10.0)]), Bar((3.0, 0.0), (8.0, 20.0)), Bar((12.0, 4.0), (17.0, 16.0))],
            Self::Align(Alignment::Bottom) => &[Line(&[(-1.0, 20.0), (21.0, 20.0)]), Bar((3.0, 0.0), (8.0, 17.0)), Bar((12.0, 7.0), (17.0, 17.0))],
            Self::Align(Alignment::SpreadAcross) => &[Line(&[(1.0, -1.0), (1.0, 21.0)]), Line(&[(19.0, -1.0), (19.0, 21.0)]), Bar((7.0, 4.0), (13.0, 16.0))],
            Self::Align(Alignment::SpreadUp) => &[Line(&[(-1.0, 1.0), (21.0, 1.0)]), Line(&[(-1.0, 19.0), (21.0, 19.0)]), Bar((4.0, 7.0), (16.0, 13.0))],
            Self::Plus => &[Line(&[(4.0, 10.0), (16.0, 10.0)]), Line(&[(10.0, 4.0), (10.0, 16.0)])],
            Self::Minus => &[Line(&[(4.0, 10.0), (16.0, 10.0)])],
            Self::Up => &[Line(&[(4.0, 13.0), (10.0, 7.0), (16.0, 13.0)])],
            Self::Down => &[Line(&[(4.0, 7.0), (10.0, 13.0), (16.0, 7.0)])],
            Self::Folder => &[Outline(&[(2.0, 4.0), (8.0, 4.0), (10.0, 6.5), (18.0, 6.5), (18.0, 16.0), (2.0, 16.0)])],
            Self::File => &[Outline(&[(4.5, 2.5), (11.5, 2.5), (15.5, 6.5), (15.5, 17.5), (4.5, 17.5)])],
        }
    }

    pub fn paint(self, painter: &Painter, centre: Pos2, size: f32, ink: Color32) {
        let (scale, stroke) = (size / 20.0, Stroke::new((size / 13.0).max(1.2), ink));
        let place = |&(x, y): &At| centre + vec2(x - 10.0, y - 10.0) * scale;
        let all = |points: &[At]| points.iter().map(place).collect::<Vec<_>>();
        for mark in self.marks() {
            match mark {
                Mark::Line(points) => painter.add(Shape::line(all(points), stroke)),
                Mark::Outline(points) => painter.add(Shape::closed_line(all(points), stroke)),
                Mark::Solid(points) => {
                    painter.add(Shape::convex_polygon(all(points), ink, Stroke::NONE))
                }
                Mark::Bar(from, to) => {
                    painter.rect_filled(Rect::from_two_pos(place(from), place(to)), 0, ink)
                }
                Mark::Ring(at, radius) => painter.circle_stroke(place(at), radius * scale, stroke),
                Mark::Square(at) => painter.rect_filled(
                    Rect::from_center_size(place(at), Vec2::splat(4.4 * scale)),
                    1,
                    ink,
                ),
                Mark::Curve(points) => {
                    let cubic = |four: &[At]| [0, 1, 2, 3].map(|i| place(&four[i]));
                    let shape = |four| {
                        CubicBezierShape::from_points_stroke(
                            cubic(four),
                            false,
                            Color32::TRANSPARENT,
                            stroke,
                        )
                        .into()
                    };
                    painter.add(points.windows(4).step_by(3).map(shape).collect::<Vec<Shape>>())
                }
            };
        }
    }
}

pub fn icon_button(ui: &mut Ui, icon: Icon, name: &str, side: f32, chosen: bool) -> Response {
    let theme = Theme::of(ui.ctx());
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(side), Sense::click());
    response.widget_info(|| {
        egui::WidgetInfo::selected(egui::Role::Button, ui.is_enabled(), chosen, name)
    });
    let (fill, ink) = match (chosen, response.hovered() || response.has_focus()) {
        (true, _) => (theme.accent, theme.on_accent),
        (false, true) => (theme.hover, theme.text),
        (false, false) => (Color32::TRANSPARENT, theme.text),
    };
    ui.painter().rect_filled(rect, RADIUS, fill);
    icon.paint(ui.painter(), rect.center(), 0.56 * side, ink);
    response
}
