//! Objects in space: the points by which they are held there, and how they are moved.

use glam::{DAffine2, DAffine3, DVec3, Vec3Swizzles};

use super::{
    AnyCurve, Built, Cause, CurveEdit, Derived, Document, Edit, Input, ObjectError, Shape,
    each_dimension,
};
use crate::engine::bounds::Bounds;
use crate::engine::curve::{Control, Curve, CurveError};
use crate::engine::surface::grid_legs;

impl AnyCurve {
    pub fn in_space(&self) -> Curve<DVec3> {
        each_dimension!(self, curve => curve.resized())
    }

    /// A plane curve stays one for as long as `changed` lies in the plane.
    fn becomes(&self, changed: Curve<DVec3>) -> Self {
        match (self, Self::Space(changed)) {
            (Self::Plane(_), changed) if changed.is_plane() => changed.plan().into_owned().into(),
            (_, changed) => changed,
        }
    }
}

impl Shape {
    /// [`Self::grips`] with their heights, and those of the objects that only space has.
    pub fn space_grips(&self, inputs: &[Input<'_>]) -> Vec<DVec3> {
        let place = |c: &Control<DVec3>| if c.is_at_infinity() { DVec3::NAN } else { c.point() };
        match self {
            Self::Curve(AnyCurve::Space(curve)) => curve.controls().iter().map(place).collect(),
            Self::Surface(surface) => surface.controls().iter().map(place).collect(),
            Self::Cage(cage) => cage.points().into(),
            Self::Derived(Derived::Built(built)) => built.grips(inputs),
            _ => self.grips().into_iter().map(|grip| grip.extend(0.0)).collect(),
        }
    }

    /// The lines between the grips, as pairs of their positions.
    pub fn space_legs(&self) -> Vec<[usize; 2]> {
        match self {
            Self::Curve(curve) => {
                let count = curve.knots().control_count();
                let legs = 1..count + usize::from(curve.knots().is_closed());
                legs.map(|end| [end - 1, end % count]).collect()
            }
            Self::Surface(surface) => surface.legs(),
            Self::Lattice(lattice) => grid_legs([lattice.counts()[1], lattice.counts()[0]]),
            Self::Cage(cage) => cage.legs(),
            Self::Derived(Derived::Mirror(_) | Derived::Built(Built::Revolved { .. })) => {
                vec![[0, 1]]
            }
            _ => Vec::new(),
        }
    }

    /// Whether its grips can leave the plane z = 0.
    pub fn can_rise(&self) -> bool {
        matches!(
            self,
            Self::Curve(_) | Self::Surface(_) | Self::Cage(_) | Self::Derived(Derived::Built(_))
        )
    }

    pub(super) fn with_grips_placed(
        &self,
        places: &[(usize, DVec3)],
        inputs: &[Input<'_>],
    ) -> Result<Self, Cause> {
        let grips = || {
            let mut grips = self.space_grips(inputs);
            for &(index, place) in places {
                *grip(&mut grips, index)? = place;
            }
            Ok::<_, Cause>(grips)
        };
        Ok(match self {
            Self::Cage(cage) => Self::Cage(cage.with_points(grips()?)?),
            Self::Derived(Derived::Built(built)) => {
                let built = built.with_grips(&grips()?, inputs);
                built.check().map(|()| Derived::Built(built))?.into()
            }
            Self::Curve(curve) => {
                let in_space = curve.in_space();
                let put = |&(index, to)| (index, move |c: &mut Control<DVec3>| c.point = to);
                let placed = match in_space.is_path() {
                    true => in_space.with_path_points(places, true)?,
                    false => in_space.with_changed(places.iter().map(put))?,
                };
                curve.becomes(placed).into()
            }
            Self::Surface(surface) => {
                let mut controls = surface.controls().to_vec();
                for &(index, place) in places {
                    grip(&mut controls, index)?.point = place;
                }
                Self::Surface(surface.with_controls(controls)?)
            }
            _ => {
                let places = places.iter().map(|&(index, place)| (index, place.xy())).collect();
                let edit = CurveEdit::MovePoints { places, stay_smooth: true };
                self.with_grips_edited(&edit).unwrap_or_else(|| Ok(self.clone()))?
            }
        })
    }

    /// What a live object takes from its inputs stays with them. `None` for an object that exists
    /// only in the plane, if the map would take it out.
    pub(super) fn transformed_in_space(
        &self,
        map: &DAffine3,
        with_inputs: bool,
    ) -> Result<Option<Self>, Cause> {
        let moved = |point: DVec3| map.transform_point3(point);
        Ok(Some(match self {
            Self::Curve(curve) => curve.becomes(curve.in_space().mapped(moved)?).into(),
            Self::Surface(surface) => Self::Surface(surface.mapped(moved)?),
            // A lattice that works on a part of a surface is moved to choose that part.
            Self::Cage(cage) if cage.hold().is_some() => {
                let corners = [cage.bounds().min(), cage.bounds().max()].map(moved);
                Self::Cage(cage.with_bounds(Bounds::of(corners))?)
            }
            Self::Cage(cage) => {
                Self::Cage(cage.with_points(cage.points().iter().copied().map(moved).collect())?)
            }
            Self::Derived(Derived::Built(built)) if with_inputs => {
                let built = built.transformed(map);
                built.check().map(|()| Derived::Built(built))?.into()
            }
            Self::Derived(Derived::Built(_) | Derived::Deformed(_)) => self.clone(),
            _ => {
                let columns = [map.matrix3.x_axis, map.matrix3.y_axis, map.translation];
                if columns.iter().any(|column| column.z != 0.0) {
                    return Ok(None);
                }
                let [x, y, translation] = columns.map(|column| column.xy());
                self.transformed(&DAffine2::from_cols(x, y, translation), with_inputs)?
            }
        }))
    }
}

impl Document {
    /// Its curves and surfaces, turned so that y becomes z, as plain objects.
    pub(crate) fn stood_upright(&self) -> Result<Self, ObjectError> {
        let live = self.objects().iter().filter(|object| matches!(object.shape, Shape::Derived(_)));
        let baked = self
            .apply(&Edit::Several(live.map(|object| Edit::Bake(object.id.clone())).collect()))?
            .document;
        let plain = baked
            .objects()
            .iter()
            .filter(|object| object.curve().is_some() || object.surface().is_some());
        let turn = DAffine3::from_cols(DVec3::X, DVec3::Z, DVec3::NEG_Y, DVec3::ZERO);
        Ok(baked
            .apply(&Edit::TransformInSpace(plain.map(|object| object.id.clone()).collect(), turn))?
            .document)
    }
}

/// The map of space that leaves heights as they are.
pub fn lifted(map: &DAffine2) -> DAffine3 {
    let [x, y, translation] =
        [map.matrix2.x_axis, map.matrix2.y_axis, map.translation].map(|column| column.extend(0.0));
    DAffine3::from_cols(x, y, DVec3::Z, translation)
}

fn grip<T>(grips: &mut [T], index: usize) -> Result<&mut T, CurveError> {
    grips.get_mut(index).ok_or(CurveError::NoSuch { what: "point", index })
}
