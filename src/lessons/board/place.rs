//! The ways to write a point.

use glam::{DVec2, DVec3};

/// A point as a figure may write it: `DVec2`, `[x, y]`, `DVec3`, `[x, y, z]`, or a reference.
pub trait Place: Copy {
    const IN_SPACE: bool;
    fn in_space(self) -> DVec3;
}

macro_rules! place {
    ($($kind:ty, $in_space:literal, $point:ident => $converted:expr;)*) => {$(
        impl Place for $kind {
            const IN_SPACE: bool = $in_space;
            fn in_space(self) -> DVec3 {
                let $point = self;
                $converted
            }
        }
    )*};
}

place! {
    DVec2, false, point => point.extend(0.0);
    [f64; 2], false, point => DVec2::from(point).extend(0.0);
    DVec3, true, point => point;
    [f64; 3], true, point => point.into();
}

impl<P: Place> Place for &P {
    const IN_SPACE: bool = P::IN_SPACE;
    fn in_space(self) -> DVec3 {
        (*self).in_space()
    }
}
