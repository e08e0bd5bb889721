//! The blending function of the selected control point, to paint on its surface.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use glam::DVec2;

use crate::app::editor::Editor;
use crate::engine::curve::Knots;
use crate::engine::surface::{AnySurface, Direction};
use crate::scene::space::{Layer, Tint, TintStyle};

pub fn tint(editor: &Editor) -> Option<Tint> {
    let settings = &editor.settings.space;
    let is_analysed = settings.shows(Layer::Zebra) || settings.shows(Layer::Curvature);
    let (id, index) =
        editor.only_point().filter(|_| settings.shows(Layer::Influence) && !is_analysed)?;
    let AnySurface::Tensor(surface) = editor.document().get(id)?.surface()? else { return None };
    let factors = Direction::BOTH
        .map(|along| Factor::new(surface.knots(along), surface.place_of(index)[along as usize]));
    let mut key = DefaultHasher::new();
    index.hash(&mut key);
    factors
        .iter()
        .flat_map(|factor| factor.knots.values())
        .for_each(|knot| knot.to_bits().hash(&mut key));
    Some(Tint {
        id: id.clone(),
        key: key.finish(),
        support: factors.each_ref().map(|factor| factor.support),
        value: Arc::new(move |at: DVec2, _| factors[0].at(at.x) * factors[1].at(at.y)),
        style: TintStyle::Glow,
    })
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
        let abscissa = knots.label(slot).iter().sum::<f64>() / knots.degree() as f64;
        Self { peak: unscaled.at(abscissa.clamp(start, end)).max(0.1), ..unscaled }
    }

    fn at(&self, t: f64) -> f64 {
        let span = self.knots.span_at(t);
        let place = usize::try_from(self.slot - span).ok();
        place.and_then(|place| self.knots.basis(span, t).get(place).copied()).unwrap_or(0.0)
            / self.peak
    }
}
