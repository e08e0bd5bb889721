//! Packing a stage into vertices and draws. It needs no device, and packs only what is new.

use std::any::Any;
use std::sync::{Arc, OnceLock};

use eframe::{egui_wgpu, wgpu};
use egui::mutex::Mutex;

use super::Callback;
use super::canvas::Canvas;
use super::uniforms::{self, Anchor};
use crate::app::gpu::device::Block;
use crate::scene::space::{Corner, Dots, Facets, Stage, Wires};
use crate::scene::{Colour, Memo};

/// One for each view.
#[derive(Default)]
pub struct Batches {
    anchor: Option<Anchor>,
    /// By the address of the source, which is held so that no other can take that address.
    packed: Memo<usize, (Arc<dyn Any + Send + Sync>, Arc<Batch>)>,
    canvas: Arc<Mutex<Option<Canvas>>>,
}

#[derive(Default)]
pub struct Batch {
    pub vertices: Vec<f32>,
    pub indices: Vec<u32>,
    /// Of indices for a skin, and otherwise of wires or dots.
    pub count: usize,
    /// The vertices and the indices on the device, once they have been drawn.
    pub buffers: OnceLock<[Option<wgpu::Buffer>; 2]>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Pass {
    Ground,
    Skin,
    HiddenWires,
    Wires,
    HiddenDots,
    Dots,
}

#[derive(PartialEq)]
pub struct Frame {
    pub paper: Colour,
    /// The view, and then a style for each draw.
    pub blocks: Vec<Block>,
    pub draws: Vec<Draw>,
}

pub struct Draw {
    pub pass: Pass,
    pub batch: Arc<Batch>,
}

impl PartialEq for Draw {
    fn eq(&self, other: &Self) -> bool {
        self.pass == other.pass && Arc::ptr_eq(&self.batch, &other.batch)
    }
}

impl Batches {
    pub fn shape(&mut self, rect: egui::Rect, stage: Stage) -> egui::Shape {
        let callback =
            Callback { rect, frame: Arc::new(self.frame(&stage)), canvas: self.canvas.clone() };
        egui_wgpu::Callback::new_paint_callback(rect, callback).into()
    }

    pub(in crate::app::gpu) fn frame(&mut self, stage: &Stage) -> Frame {
        let anchor = self.anchor.filter(|anchor| anchor.serves(stage)).unwrap_or_else(|| {
            self.packed = Memo::default();
            Anchor::of(stage)
        });
        self.anchor = Some(anchor);
        let (mut blocks, mut draws) = (vec![uniforms::view(stage, &anchor)], Vec::new());
        let mut draw = |pass, batch: Arc<Batch>, style| {
            if batch.count > 0 {
                blocks.push(style);
                draws.push(Draw { pass, batch });
            }
        };
        let pen =
            |wires: &Wires, opacity| uniforms::mark([wires.colour; 2], wires.width / 2.0, opacity);
        let stamp =
            |dots: &Dots, opacity| uniforms::mark([dots.fill, dots.rim], dots.radius, opacity);
        if let Some(ground) = &stage.ground {
            for wires in &ground.wires {
                draw(Pass::Ground, self.batch(wires, &anchor), pen(wires, ground.opacity));
            }
        }
        for skin in &stage.skins {
            draw(Pass::Skin, self.batch(&skin.facets, &anchor), uniforms::skin(skin));
        }
        let can_hide = !stage.skins.is_empty();
        for wires in &stage.wires {
            if can_hide && wires.behind > 0.0 {
                draw(Pass::HiddenWires, self.batch(wires, &anchor), pen(wires, wires.behind));
            }
            draw(Pass::Wires, self.batch(wires, &anchor), pen(wires, 1.0));
        }
        for dots in &stage.dots {
            if can_hide && dots.behind > 0.0 {
                draw(Pass::HiddenDots, self.batch(dots, &anchor), stamp(dots, dots.behind));
            }
            draw(Pass::Dots, self.batch(dots, &anchor), stamp(dots, 1.0));
        }
        self.packed.sweep();
        Frame { paper: stage.paper, blocks, draws }
    }

    fn batch(&mut self, source: &Arc<impl Pack>, anchor: &Anchor) -> Arc<Batch> {
        let address = Arc::as_ptr(source).addr();
        self.packed.get(address, || (source.clone(), Arc::new(source.pack(anchor)))).1
    }
}

trait Pack: Any + Send + Sync {
    fn pack(&self, anchor: &Anchor) -> Batch;
}

impl Pack for Facets {
    fn pack(&self, anchor: &Anchor) -> Batch {
        let vertex = |&Corner { point, normal: [a, b, c], value }: &Corner| {
            let [x, y, z] = anchor.place(point);
            [x, y, z, a, b, c, value]
        };
        let vertices = self.corners.iter().map(vertex).collect::<Vec<_>>().into_flattened();
        let indices = self.triangles.as_flattened().to_vec();
        Batch { vertices, count: indices.len(), indices, ..Batch::default() }
    }
}

impl Pack for Wires {
    fn pack(&self, anchor: &Anchor) -> Batch {
        let ends: Vec<_> =
            self.segments.as_flattened().iter().map(|&end| anchor.place(end)).collect();
        Batch { vertices: ends.into_flattened(), count: self.segments.len(), ..Batch::default() }
    }
}

impl Pack for Dots {
    fn pack(&self, anchor: &Anchor) -> Batch {
        let places: Vec<_> = self.places.iter().map(|&place| anchor.place(place)).collect();
        Batch { vertices: places.into_flattened(), count: self.places.len(), ..Batch::default() }
    }
}
