//! The curvature comb, with its inflections and the osculating circle.

use glam::DVec2;

use super::{Drawing, Figure, Part, Role, View};
use crate::engine::bounds::Bounds;
use crate::engine::curve::Span;
use crate::engine::vector::Vector;

/// Pixels between teeth, and the most teeth on one curve however near the view is.
const TOOTH_SPACING: f64 = 9.0;
const MOST_TEETH: f64 = 1500.0;

/// This share of a curve's length has teeth no longer than `USUAL_LENGTH` times the curve's size.
/// The rest is let go, so that one tight corner does not flatten the whole comb.
const USUAL_SHARE: f64 = 0.92;
const USUAL_LENGTH: f64 = 0.06;

/// On a long curve of many small bends, they are no longer than this many radii of those bends.
const USUAL_RADII: f64 = 2.0;

/// At a cusp a tooth would be endless. None grows past this share of the curve's size.
const LONGEST: f64 = super::node::OVERHANG;

/// Chords that stray by this share of the curve's size measure its length well enough to space teeth.
const PACING_TOLERANCE: f64 = 5e-4;

/// How often the comb's edge is halved between two teeth whose tips fan far apart.
const EDGE_HALVINGS: u32 = 7;

/// Tips more spacings apart than this get another tooth between them.
const WIDEST_FAN: f64 = 3.0;

/// A short stretch of a span: its local parameters and its length.
struct Pace {
    range: [f64; 2],
    length: f64,
}

/// The finite pieces of a curve, each measured out in paces. Of a long one, those near a region.
fn paced(part: &Part, region: &Bounds<DVec2>) -> Vec<(Span<DVec2>, Vec<Pace>)> {
    let frame = part.frame();
    let measure = |span: &Span<DVec2>| {
        let (mut paces, mut last) = (Vec::new(), (0.0, span.start()));
        span.flatten(PACING_TOLERANCE * frame.size(), None, &mut |u, point| {
            paces.push(Pace { range: [last.0, u], length: point.distance(last.1) });
            last = (u, point);
        });
        (span.clone(), paces)
    };
    let reach = frame.grown(4.0 * frame.size());
    let branches: Vec<_> =
        part.curves_in(region).flat_map(|spans| spans.branches(&reach)).collect();
    branches.iter().flat_map(|branch| branch.iter().map(measure)).collect()
}

/// The tooth length for a unit of curvature that suits this curve. `None` if it is straight.
pub fn natural_scale(part: &Part) -> Option<f64> {
    let size = part.frame().size();
    // Bends gentler than this are rounding, or as good as straight.
    let is_bent = |curvature: &f64| curvature * size > 1e-6;
    let mut bends: Vec<(f64, f64)> = Vec::new();
    for (span, paces) in paced(part, &Bounds::everything()) {
        let bend = |pace: &Pace| {
            span.curvature(pace.range[0].mix(pace.range[1], 0.5)).map(f64::abs).filter(is_bent)
        };
        bends.extend(paces.iter().filter_map(|pace| Some((bend(pace)?, pace.length))));
    }
    bends.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut to_go = USUAL_SHARE * bends.iter().map(|bend| bend.1).sum::<f64>();
    let usual = bends.iter().find(|(_, length)| {
        to_go -= length;
        to_go <= 0.0
    })?;
    Some((USUAL_LENGTH * size).min(USUAL_RADII / usual.0) / usual.0)
}

pub fn teeth(part: &Part, scale: f64, view: &View, drawing: &mut Drawing) {
    let pieces = paced(part, &view.region());
    let length: f64 = pieces.iter().flat_map(|(_, paces)| paces).map(|pace| pace.length).sum();
    let spacing = (TOOTH_SPACING * view.pixel()).max(length / MOST_TEETH);
    let mut comb = Comb {
        scale,
        // Where the bends set the scale, this is as many usual teeth as where the size does.
        longest: LONGEST * part.frame().size().min((USUAL_RADII * scale).sqrt() / USUAL_LENGTH),
        spacing,
        teeth: Vec::new(),
        edge: Vec::new(),
    };
    let (mut until_next, mut reached) = (0.0, pieces.first().map(|(span, _)| span.domain[0]));
    for (span, paces) in &pieces {
        if reached.replace(span.domain[1]) != Some(span.domain[0]) {
            comb.edge.push(DVec2::NAN);
        }
        // Both ends of each span are on the edge, so a jump in curvature shows as a step.
        let mut last = 0.0;
        comb.edge.extend(comb.tooth(span, 0.0).map(|[_, tip]| tip));
        for pace in paces {
            while until_next < pace.length {
                let u = pace.range[0].mix(pace.range[1], until_next / pace.length);
                let tooth =
                    comb.extend_edge(span, [std::mem::replace(&mut last, u), u], EDGE_HALVINGS);
                comb.teeth.extend(tooth);
                until_next += spacing;
            }
            until_next -= pace.length;
        }
        comb.extend_edge(span, [last, 1.0], EDGE_HALVINGS);
    }
    let ends = pieces.first().map(|(span, _)| span.domain[0]).zip(reached);
    if part.curve.is_closed() && ends == Some(part.curve.domain().into()) {
        comb.edge.extend(comb.edge.first().copied());
    }
    drawing.add(Role::CombTooth, Figure::Lines(comb.teeth));
    drawing.add_path(Role::CombEdge, comb.edge);
}

struct Comb {
    scale: f64,
    longest: f64,
    spacing: f64,
    teeth: Vec<[DVec2; 2]>,
    edge: Vec<DVec2>,
}

impl Comb {
    /// Teeth point away from the centre of curvature, where they fan out and do not cross.
    fn tooth(&self, span: &Span<DVec2>, u: f64) -> Option<[DVec2; 2]> {
        let ([root, velocity, _], curvature) = (span.jet(u), span.curvature(u)?);
        let length = (curvature * self.scale).clamp(-self.longest, self.longest);
        Some([root, root - velocity.perp().normalize_or_zero() * length])
    }

    /// Carries the edge on to the tooth at `to`, and returns that tooth.
    fn extend_edge(
        &mut self,
        span: &Span<DVec2>,
        [from, to]: [f64; 2],
        halvings: u32,
    ) -> Option<[DVec2; 2]> {
        let tooth @ [_, tip] = self.tooth(span, to)?;
        let fan = self.edge.last().map_or(0.0, |last| last.distance(tip)) / self.spacing;
        if halvings > 0 && fan > 1.3 {
            let middle = 0.5 * (from + to);
            let between = self.extend_edge(span, [from, middle], halvings - 1);
            self.teeth.extend(between.filter(|_| fan > WIDEST_FAN));
            return self.extend_edge(span, [middle, to], halvings - 1);
        }
        self.edge.push(tip);
        Some(tooth)
    }
}

pub fn inflections(part: &Part, view: &View, drawing: &mut Drawing) {
    let places = part.curves_in(&view.region()).flat_map(|spans| spans.inflections());
    drawing.add_marks(Role::Inflection, places.map(|t| part.spans.point(t)));
}

pub fn osculating_circle(part: &Part, t: f64, view: &View, drawing: &mut Drawing) {
    let (span, u) = part.spans.locate(t);
    let ([point, velocity, _], Some(curvature)) = (span.jet(u), span.curvature(u)) else { return };
    // Past this radius the circle is its tangent line, as far as the view can tell.
    let largest = view.region().size().powi(2) / view.pixel();
    let radius = curvature.recip().clamp(-largest, largest);
    let along = velocity.normalize_or_zero() * radius.abs();
    let across = velocity.perp().normalize_or_zero() * radius;
    // Each quarter is an exact rational quadratic around one corner of the circle's square.
    let corners = [
        (0.0, 0.0),
        (1.0, 0.0),
        (1.0, 1.0),
        (1.0, 2.0),
        (0.0, 2.0),
        (-1.0, 2.0),
        (-1.0, 1.0),
        (-1.0, 0.0),
        (0.0, 0.0),
    ];
    let quarter = |three: &[(f64, f64)]| {
        let weighted = three.iter().zip([1.0, 1.0, 2.0]);
        let net =
            weighted.map(|(&(x, y), weight)| (point + along * x + across * y).extend(1.0) * weight);
        Span::new(net.collect(), [0.0, 1.0])
    };
    drawing.add_curve(
        Role::OsculatingCircle,
        &corners.windows(3).step_by(2).map(quarter).collect::<Vec<_>>(),
        view,
    );
    drawing.add_marks(Role::OsculatingCircle, [point + across]);
}
