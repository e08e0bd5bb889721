//! Switching overlays on and off. Points that go out of sight are let go.

use super::Editor;
use crate::scene::Overlay;
use crate::scene::space::Layer;

impl Editor {
    pub fn show_layer(&mut self, layer: Layer, on: bool) {
        let layers = &mut self.settings.space.layers;
        if on {
            // Stripes and a map would hide each other.
            match layer {
                Layer::Zebra => _ = layers.remove(&Layer::Curvature),
                Layer::Curvature => _ = layers.remove(&Layer::Zebra),
                _ => {}
            }
            layers.insert(layer);
        } else if layers.remove(&layer) && layer == Layer::Net {
            self.points.clear();
        }
    }

    pub fn show(&mut self, overlay: Overlay, on: bool) {
        if on {
            self.settings.overlays.insert(overlay);
        } else if self.settings.overlays.remove(&overlay) && overlay == Overlay::Polygon {
            self.points.clear();
        }
    }
}
