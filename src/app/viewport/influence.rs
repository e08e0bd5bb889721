//! The blending function of the selected control point, to paint on its surface.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use glam::DVec2;

use crate::app::editor::Editor;
use crate::document::Id;
use crate::engine::curve::Knots;
use crate::engine::surface::tspline::Blend;
use crate::engine::surface::{AnySurface, Direction};
use crate::scene::space::{Layer, Tint, TintStyle};

pub fn tint(editor: &Editor) -> Option<Tint> {
    let settings = &editor.settings.space;
    let is_analysed = settings.shows(Layer::Zebra) || settings.shows(Layer::Curvature);
    if !settings.shows(Layer::Influence) || is_analysed {
        return None;
    }
    if editor.is_looking_back() {
        return Some(of_blend(editor.settings.selection.last()?, editor.replay()?.blend()?));
    }
    let (id, index) = editor.only_point()?;
    match editor.document().get(id)?.surface()? {
        AnySurface::Tensor(surface) => {
            let factor =
                |along| Factor::new(surface.knots(along), surface.place_of(index)[along as usize]);
            let factors = Direction::BOTH.map(factor);
            let key = key_of(
                factors.iter().flat_map(|factor| factor.knots.values()).chain(&[index as f64]),
            );
            let support = factors.each_ref().map(|factor| factor.support);
            Some(glow(id, key, support, move |at| factors[0].at(at.x) * factors[1].at(at.y)))
        }
        AnySurface::TSpline(spline) => Some(of_blend(id, spline.blend(index))),
        AnySurface::Triangle(_) => None,
    }
}

fn of_blend(id: &Id, blend: Blend) -> Tint {
    let peak =
        blend.at(blend.knots.map(|knots| (knots[1] + knots[2] + knots[3]) / 3.0).into()).max(0.1);
    let support = blend.knots.map(|knots| [knots[0], knots[4]]);
    glow(id, key_of(blend.knots.iter().flatten()), support, move |at| blend.at(at) / peak)
}

fn glow(
    id: &Id,
    key: u64,
    support: [[f64; 2]; 2],
    value: impl Fn(DVec2) -> f64 + Send + Sync + 'static,
) -> Tint {
    Tint {
        id: id.clone(),
        key,
        support,
        value: Arc::new(move |at, _| value(at)),
        style: TintStyle::Glow,
    }
}

fn key_of<'a>(numbers: impl Iterator<Item = &'a f64>) -> u64 {
    let mut hasher = DefaultHasher::new();
    numbers.for_each(|number| number.to_bits().hash(&mut hasher));
    hasher.finish()
}

/// One basis function, scaled to about 1 at its highest.
struct Factor {
    knots: Knots,
    slot: isize,
    support: [f64; 2],
    peak: f64,
}

impl Factor {
    fn new(knots: &Knots, control: usize) -> Self {
        let (slot, [start, end]) = (knots.slot_of(control), knots.domain());
        let support = [slot - knots.degree() as isize, slot + 1].map(|i| knots.knot(i));
        let unscaled = Self { knots: knots.clone(), slot, support, peak: 1.0 };
        Self { peak: unscaled.at(knots.greville(control).clamp(start, end)).max(0.1), ..unscaled }
    }

    fn at(&self, t: f64) -> f64 {
        let span = self.knots.span_at(t);
        let place = usize::try_from(self.slot - span).ok();
        place.and_then(|place| self.knots.basis(span, t).get(place).copied()).unwrap_or(0.0)
            / self.peak
    }
}
