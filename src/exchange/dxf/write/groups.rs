//! The text of a file, group by group.

use std::fmt::{self, Display, Write};

use glam::DVec3;

use crate::document::Rgb;
use crate::exchange::dxf::colour;

/// Names a record, so that others can refer to it.
#[derive(Clone, Copy, Default)]
pub struct Handle(pub usize);

impl Display for Handle {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:X}", self.0)
    }
}

#[derive(Default)]
pub struct Groups {
    pub text: String,
    pub last_handle: Handle,
    pub has_true_colour: bool,
}

impl Groups {
    pub fn put(&mut self, code: u16, value: impl Display) -> &mut Self {
        write!(self.text, "{code:>3}\r\n{value}\r\n").expect("a string takes any text");
        self
    }

    pub fn put_all<V: Display>(&mut self, groups: impl IntoIterator<Item = (u16, V)>) -> &mut Self {
        groups.into_iter().fold(self, |out, (code, value)| out.put(code, value))
    }

    /// With the fewest digits that read back as the same number.
    pub fn number(&mut self, code: u16, value: f64) -> &mut Self {
        self.put(code, format_args!("{:?}", value + 0.0))
    }

    pub fn point(&mut self, code: u16, point: DVec3) -> &mut Self {
        self.number(code, point.x).number(code + 10, point.y).number(code + 20, point.z)
    }

    /// Many cutters read only the index, so the nearest goes along with a true colour.
    pub fn colour(&mut self, colour: Rgb) -> &mut Self {
        let index = colour::nearest_index(colour);
        self.put(62, index);
        if colour::of_index(index) != Some(colour) {
            self.has_true_colour = true;
            self.put(420, colour::true_colour(colour));
        }
        self
    }

    pub fn fresh_handle(&mut self) -> Handle {
        self.last_handle.0 += 1;
        self.last_handle
    }

    pub fn record(&mut self, kind: &str, handle: Handle, owner: Handle) -> &mut Self {
        // In a dimension style, 5 has an older meaning.
        let code = if kind == "DIMSTYLE" { 105 } else { 5 };
        self.put(0, kind).put(code, handle).put(330, owner)
    }

    pub fn fresh_record(&mut self, kind: &str, owner: Handle) -> &mut Self {
        let handle = self.fresh_handle();
        self.record(kind, handle, owner)
    }

    pub fn section(&mut self, name: &str) -> &mut Self {
        self.put(0, "SECTION").put(2, name)
    }

    pub fn end_section(&mut self) -> &mut Self {
        self.put(0, "ENDSEC")
    }
}
