//! Drawing packed sheets, within egui's own pass.

use std::sync::{Arc, OnceLock};

use eframe::egui_wgpu::{CallbackResources, CallbackTrait, ScreenDescriptor};
use eframe::wgpu::{self, BufferUsages, VertexFormat};
use egui::Pos2;

use super::Packed;
use super::records::{self, Kind, Record, SEEN};
use crate::app::gpu::device::{Block, Recipe, Uniforms, upload, window_shader};
use crate::scene::Form;

pub struct Pipeline {
    /// Where each sheet is on the screen.
    placements: Uniforms,
    records: wgpu::RenderPipeline,
}

impl Pipeline {
    pub fn new(device: &wgpu::Device, window: wgpu::TextureFormat) -> Self {
        let placements = Uniforms::new(device, 1);
        let kinds = Kind::ALL.map(|kind| format!("const {kind:?} = {}u;\n", kind as u32));
        let corner = format!("const CORNER = {:?};\n", Form::CORNER);
        let source = kinds.concat() + &corner + include_str!("plane.wgsl");

        // The same buffer is bound four times, each a record further on.
        let own =
            wgpu::vertex_attr_array![1 => Float32x2, 4 => Unorm8x4, 5 => Uint32, 6 => Float32x2];
        let place = |shader_location| {
            [wgpu::VertexAttribute { format: VertexFormat::Float32x2, offset: 0, shader_location }]
        };
        let [before, next, after] = [0, 2, 3].map(place);
        let buffers = [&before[..], &own, &next, &after].map(|attributes| {
            Some(wgpu::VertexBufferLayout {
                array_stride: size_of::<Record>() as u64,
                step_mode: wgpu::VertexStepMode::Instance,
                attributes,
            })
        });
        let recipe = Recipe {
            shader: &window_shader(device, window, &source),
            vertex: "corner",
            fragment: "covered",
            uniforms: Some(&placements),
            buffers: &buffers,
            topology: wgpu::PrimitiveTopology::TriangleStrip,
            depth: None,
            samples: 1,
            format: window,
            blend: Some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING),
        };
        let records = recipe.pipeline(device);
        Self { placements, records }
    }
}

pub struct Callback {
    /// Each with its origin on the screen, and the size there of its unit.
    pub sheets: Vec<(Arc<Packed>, Pos2, f32)>,
    pub placements: OnceLock<Option<wgpu::BindGroup>>,
}

impl CallbackTrait for Callback {
    fn prepare(
        &self,
        device: &wgpu::Device,
        _: &wgpu::Queue,
        screen: &ScreenDescriptor,
        _: &mut wgpu::CommandEncoder,
        resources: &mut CallbackResources,
    ) -> Vec<wgpu::CommandBuffer> {
        let Some(pipeline) = resources.get::<Pipeline>() else { return Vec::new() };
        let pixel = screen.pixels_per_point.recip();
        let [width, height] = screen.size_in_pixels.map(|side| side as f32 * pixel);
        let mut placements = Vec::with_capacity(self.sheets.len());
        for (packed, origin, scale) in &self.sheets {
            let records = bytemuck::cast_slice(&packed.records);
            packed.buffer.get_or_init(|| upload(device, records, BufferUsages::VERTEX));
            let mut placement = Block::default();
            placement[0] = [origin.x, origin.y, width, height];
            placement[1] = [*scale, pixel, 0.0, 0.0];
            placements.push(placement);
        }
        self.placements.get_or_init(|| pipeline.placements.bind(device, &placements));
        Vec::new()
    }

    fn paint(
        &self,
        info: egui::PaintCallbackInfo,
        pass: &mut wgpu::RenderPass<'static>,
        resources: &CallbackResources,
    ) {
        let Some(pipeline) = resources.get::<Pipeline>() else { return };
        let Some(Some(placements)) = self.placements.get() else { return };
        let [width, height] = info.screen_size_px.map(|side| side as f32);
        pass.set_viewport(0.0, 0.0, width, height, 0.0, 1.0);
        pass.set_pipeline(&pipeline.records);
        for (index, (packed, ..)) in self.sheets.iter().enumerate() {
            let Some(Some(buffer)) = packed.buffer.get() else { continue };
            pass.set_bind_group(0, placements, &[Uniforms::offset(index)]);
            for slot in 0..SEEN {
                let start = (slot * size_of::<Record>()) as u64;
                pass.set_vertex_buffer(slot as u32, buffer.slice(start..));
            }
            pass.draw(0..4, 0..records::count(&packed.records) as u32);
        }
    }
}
