//! Scalable Vector Graphics, in and out.

mod read;
mod write;

#[cfg(test)]
mod tests;

pub use read::read;
pub use write::{write, write_picture};

const SVG: &str = "http://www.w3.org/2000/svg";
const INKSCAPE: &str = "http://www.inkscape.org/namespaces/inkscape";
const SODIPODI: &str = "http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd";

/// Attributes for what a document has and SVG does not. Other programs pass over them.
mod mark {
    /// On the root: the drawing's origin is that of the coordinates, not the page's corner.
    pub const KEEP_ORIGIN: &str = "data-loftsman-keep-origin";
    /// On a layer: its colour.
    pub const COLOUR: &str = "data-loftsman-colour";
    /// The colour that a path took from its layer. It lapses when the stroke is given another.
    pub const BY_LAYER: &str = "data-loftsman-by-layer";
    /// A path that only fills curves whose strokes differ, and that follow as paths of their own.
    pub const UNDERLAY: &str = "data-loftsman-underlay";
    /// On each of those curves: the name that they share.
    pub const COMPOUND: &str = "data-loftsman-compound";
    /// On each of those curves: the fill that the underlay paints for it.
    pub const FILL: &str = "data-loftsman-fill";
}
