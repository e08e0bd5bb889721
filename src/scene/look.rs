//! What each role looks like, in the light theme and the dark.
//!
//! No two overlays differ by colour alone: each also has its own marker, dash or weight.

use super::Role;
use crate::document::Rgb;

/// Red, green, blue and opacity, not premultiplied.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Colour(pub [u8; 4]);

impl Colour {
    pub const fn hex(rgb: u32) -> Self {
        Self([(rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8, u8::MAX])
    }

    pub fn faded(self, opacity: f32) -> Self {
        let Self([red, green, blue, _]) = self;
        Self([red, green, blue, (opacity * 255.0) as u8])
    }

    pub fn toward(self, other: Self, share: f32) -> Self {
        Self(std::array::from_fn(|i| {
            (f32::from(self.0[i]) * (1.0 - share) + f32::from(other.0[i]) * share) as u8
        }))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Palette {
    pub paper: Colour,
    pub ink: Colour,
    pub faint_ink: Colour,
    pub control: Colour,
    pub construction: Colour,
    pub first_level: Colour,
    pub last_level: Colour,
    pub pieces: [Colour; 2],
    pub comb: Colour,
    pub offset: Colour,
    pub meeting: Colour,
    pub hull: Colour,
    pub hodograph: Colour,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Marker {
    Dot,
    /// A circle filled with paper.
    Knot,
    /// A circle that leaves what it marks in sight.
    Ring,
    DoubleRing,
    Square,
    Diamond,
    /// A dot with a rim of paper.
    Bead,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Round,
    Square,
    Diamond,
}

impl Form {
    /// The radius of a square's corners.
    pub const CORNER: f32 = 2.0;
}

/// One of the shapes that a marker is printed from: filled, or only an outline of some width.
pub struct MarkerLayer {
    pub form: Form,
    pub radius: f32,
    pub outline: Option<f32>,
    pub colour: Colour,
}

const BEAD_RIM: f32 = 1.5;
const INNER_RING: f32 = 0.55;

/// Sizes are in points on the screen, whatever the zoom.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Look {
    pub colour: Colour,
    pub width: f32,
    pub dashed: bool,
    pub marker: Marker,
    pub radius: f32,
    /// The opacity of an area's inside.
    pub fill: f32,
}

impl Look {
    /// From the bottom up.
    pub fn marker_layers(&self, paper: Colour) -> Vec<MarkerLayer> {
        let Self { colour, radius, width, .. } = *self;
        let filled = |form, radius, colour| MarkerLayer { form, radius, outline: None, colour };
        let outline = |form, radius| MarkerLayer { form, radius, outline: Some(width), colour };
        let framed = |form| vec![filled(form, radius, paper), outline(form, radius)];
        let (dot, ring) = (filled(Form::Round, radius, colour), outline(Form::Round, radius));
        match self.marker {
            Marker::Dot => vec![dot],
            Marker::Bead => vec![filled(Form::Round, radius + BEAD_RIM, paper), dot],
            Marker::Ring => vec![ring],
            Marker::DoubleRing => vec![ring, outline(Form::Round, INNER_RING * radius)],
            Marker::Knot => framed(Form::Round),
            Marker::Square => framed(Form::Square),
            Marker::Diamond => framed(Form::Diamond),
        }
    }

    /// The lengths of a dash and of a gap.
    pub fn dashes(&self) -> [f32; 2] {
        [5.0_f32.max(3.0 * self.width), 4.0_f32.max(2.6 * self.width)]
    }
}

impl Palette {
    pub const LIGHT: Self = Self {
        paper: Colour::hex(0xFBFAF7),
        ink: Colour::hex(0x1E2430),
        faint_ink: Colour::hex(0x858C99),
        control: Colour::hex(0x2563C9),
        construction: Colour::hex(0xD97706),
        first_level: Colour::hex(0xE8A23D),
        last_level: Colour::hex(0xA63F08),
        pieces: [Colour::hex(0x0B8FB3), Colour::hex(0x8A7A12)],
        comb: Colour::hex(0x8E5BC9),
        offset: Colour::hex(0x0E9F77),
        meeting: Colour::hex(0xD6336C),
        hull: Colour::hex(0x5B7DB1),
        hodograph: Colour::hex(0x9A5B2E),
    };

    pub const DARK: Self = Self {
        paper: Colour::hex(0x16191F),
        ink: Colour::hex(0xECEEF2),
        faint_ink: Colour::hex(0x7C8594),
        control: Colour::hex(0x6BA3FF),
        construction: Colour::hex(0xF5A030),
        first_level: Colour::hex(0xC07A1C),
        last_level: Colour::hex(0xFFD9A0),
        pieces: [Colour::hex(0x45C4E6), Colour::hex(0xCDBE55)],
        comb: Colour::hex(0xB48CF0),
        offset: Colour::hex(0x35CFA0),
        meeting: Colour::hex(0xFF6B9D),
        hull: Colour::hex(0x8FA9D4),
        hodograph: Colour::hex(0xDDA273),
    };

    /// A line of about the paper's own colour would vanish, so white is shown in grey, and black
    /// in ink. One of about the paper's brightness keeps its hue, and is mixed with ink.
    fn legible(&self, Rgb(channels @ [red, green, blue]): Rgb) -> Colour {
        let own = Colour([red, green, blue, u8::MAX]);
        let luma = |Colour([r, g, b, _])| (3 * u32::from(r) + 6 * u32::from(g) + u32::from(b)) / 10;
        if channels.into_iter().zip(self.paper.0).all(|(own, paper)| own.abs_diff(paper) < 0x28) {
            if luma(self.paper) < 0x80 { self.ink } else { self.faint_ink }
        } else if luma(own).abs_diff(luma(self.paper)) < 0x30 {
            own.toward(self.ink, 0.35)
        } else {
            own
        }
    }

    pub fn look(&self, role: Role) -> Look {
        let line = |colour, width| Look {
            colour,
            width,
            dashed: false,
            marker: Marker::Dot,
            radius: 2.6,
            fill: 0.0,
        };
        let marked = |colour, width, marker, radius| Look { marker, radius, ..line(colour, width) };
        match role {
            Role::Given(look) => look,
            Role::Curve => line(self.ink, 1.8),
            Role::SelectedCurve => line(self.ink, 2.6),
            Role::BackgroundCurve => line(self.faint_ink, 1.7),
            Role::Extension => Look { dashed: true, ..line(self.ink, 1.3) },
            Role::Offset => line(self.offset, 1.8),
            Role::SelectedOffset => line(self.offset, 3.0),
            Role::Cusp => marked(self.offset, 1.5, Marker::Diamond, 4.5),
            Role::Leg => line(self.control.faded(0.6), 1.0),
            Role::ControlPoint => marked(self.control, 1.3, Marker::Square, 4.5),
            Role::Handle => marked(self.control, 1.3, Marker::Knot, 3.4),
            Role::Original => Look { dashed: true, radius: 1.8, ..line(self.faint_ink, 1.2) },
            Role::Guide => Look { dashed: true, ..line(self.control, 1.0) },
            Role::Stroke { colour, selected, .. } => line(
                colour.map_or(self.ink, |colour| self.legible(colour)),
                if selected { 2.6 } else { 1.6 },
            ),
            Role::Fill { colour: Rgb([red, green, blue]), is_pale } => Look {
                fill: if is_pale { 0.22 } else { 1.0 },
                ..line(Colour([red, green, blue, u8::MAX]), 0.0)
            },
            Role::Edge(colour) => line(self.legible(colour), 0.7),
            Role::Joint => marked(self.ink, 1.4, Marker::Knot, 3.9),
            Role::Piece { odd } => Look { dashed: odd, ..line(self.pieces[usize::from(odd)], 1.2) },
            Role::Level(depth) => {
                marked(self.first_level.toward(self.last_level, depth), 1.4, Marker::Dot, 3.2)
            }
            Role::Half { second: false } => line(self.construction.faded(0.3), 9.0),
            Role::Half { second: true } => line(self.pieces[0].faded(0.24), 9.0),
            Role::Bead => marked(self.construction, 2.0, Marker::Bead, 6.5),
            Role::CombTooth => line(self.comb.faded(0.36), 0.9),
            Role::CombEdge => line(self.comb, 1.1),
            Role::Inflection => marked(self.comb, 1.5, Marker::Diamond, 5.0),
            Role::OsculatingCircle => Look { dashed: true, ..line(self.comb.faded(0.65), 1.0) },
            Role::Crossing => marked(self.meeting, 2.0, Marker::Ring, 6.8),
            Role::Tangency => marked(self.meeting, 1.5, Marker::DoubleRing, 8.0),
            Role::Overlap => line(self.meeting.faded(0.45), 7.0),
            Role::Hull => Look { fill: 0.07, ..line(self.hull.faded(0.45), 1.0) },
            Role::SpanHull => Look { fill: 0.12, ..line(self.hull.faded(0.7), 1.0) },
            Role::Hodograph => line(self.hodograph, 2.0),
            Role::Axis => line(self.faint_ink.faded(0.5), 1.0),
            Role::Hovered => line(self.control.faded(0.16), 8.0),
            Role::Influence => line(self.control.faded(0.3), 9.0),
        }
    }
}
