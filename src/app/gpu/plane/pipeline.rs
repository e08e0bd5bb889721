//! Drawing packed sheets, within egui's own pass.

use std::sync::{Arc, OnceLock};

use eframe::egui_wgpu::{CallbackResources, CallbackTrait, ScreenDescriptor};
use eframe::wgpu::{self, BufferUsages, VertexFormat};
use egui::Pos2;

use super::Packed;
use super::records::{self, Kind, Record, SEEN};
use crate::app::gpu::{module, upload};
use crate::scene::Form;

/// Where a sheet is on the screen. No device wants uniforms further apart than this is long.
type Placement = [[f32; 8]; 8];

pub struct Pipeline {
    placements: wgpu::BindGroupLayout,
    records: wgpu::RenderPipeline,
}

impl Pipeline {
    pub fn new(device: &wgpu::Device, window: wgpu::TextureFormat) -> Self {
        let placements = device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
            label: None,
            entries: &[wgpu::BindGroupLayoutEntry {
                binding: 0,
                visibility: wgpu::ShaderStages::VERTEX_FRAGMENT,
                ty: wgpu::BindingType::Buffer {
                    ty: wgpu::BufferBindingType::Uniform,
                    has_dynamic_offset: true,
                    min_binding_size: None,
                },
                count: None,
            }],
        });
        let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            bind_group_layouts: &[Some(&placements)],
            ..Default::default()
        });
        let kinds = Kind::ALL.map(|kind| format!("const {kind:?} = {}u;\n", kind as u32));
        let corner = format!("const CORNER = {:?};\n", Form::CORNER);
        let module = &module(device, kinds.concat() + &corner + include_str!("plane.wgsl"));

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
        let records = device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label: Some("plane"),
            layout: Some(&layout),
            vertex: wgpu::VertexState {
                module,
                entry_point: Some("corner"),
                compilation_options: Default::default(),
                buffers: &buffers,
            },
            primitive: wgpu::PrimitiveState {
                topology: wgpu::PrimitiveTopology::TriangleStrip,
                ..Default::default()
            },
            depth_stencil: None,
            multisample: Default::default(),
            fragment: Some(wgpu::FragmentState {
                module,
                entry_point: Some(if window.is_srgb() { "decoded" } else { "as_stored" }),
                compilation_options: Default::default(),
                targets: &[Some(wgpu::ColorTargetState {
                    blend: Some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING),
                    ..window.into()
                })],
            }),
            multiview_mask: None,
            cache: None,
        });
        Self { placements, records }
    }
}

pub struct Callback {
    /// Each with its origin on the screen, and the size there of its unit.
    pub sheets: Vec<(Arc<Packed>, Pos2, f32)>,
    pub placements: OnceLock<wgpu::BindGroup>,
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
            let records: &[u8] = bytemuck::cast_slice(&packed.records);
            if records.len() as u64 <= device.limits().max_buffer_size {
                packed.buffer.get_or_init(|| upload(device, records, BufferUsages::VERTEX));
            }
            let mut placement = Placement::default();
            placement[0] = [origin.x, origin.y, width, height, *scale, pixel, 0.0, 0.0];
            placements.push(placement);
        }
        let buffer = &upload(device, bytemuck::cast_slice(&placements), BufferUsages::UNIFORM);
        let size = wgpu::BufferSize::new(size_of::<Placement>() as u64);
        let resource =
            wgpu::BindingResource::Buffer(wgpu::BufferBinding { buffer, offset: 0, size });
        self.placements.get_or_init(|| {
            device.create_bind_group(&wgpu::BindGroupDescriptor {
                label: None,
                layout: &pipeline.placements,
                entries: &[wgpu::BindGroupEntry { binding: 0, resource }],
            })
        });
        Vec::new()
    }

    fn paint(
        &self,
        info: egui::PaintCallbackInfo,
        pass: &mut wgpu::RenderPass<'static>,
        resources: &CallbackResources,
    ) {
        let Some(pipeline) = resources.get::<Pipeline>() else { return };
        let [width, height] = info.screen_size_px.map(|side| side as f32);
        pass.set_viewport(0.0, 0.0, width, height, 0.0, 1.0);
        pass.set_pipeline(&pipeline.records);
        for (index, (packed, ..)) in self.sheets.iter().enumerate() {
            let Some(buffer) = packed.buffer.get() else { continue };
            let placement = (index * size_of::<Placement>()) as u32;
            pass.set_bind_group(0, self.placements.get(), &[placement]);
            for slot in 0..SEEN {
                let start = (slot * size_of::<Record>()) as u64;
                pass.set_vertex_buffer(slot as u32, buffer.slice(start..));
            }
            pass.draw(0..4, 0..records::count(&packed.records) as u32);
        }
    }
}
