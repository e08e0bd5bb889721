//! The textures that one view is drawn into.

use std::sync::Arc;

use eframe::wgpu::{self, BufferUsages, TextureUsages};

use super::batches::{Batch, Draw, Frame, Pass};
use super::pipelines::{COLOUR, DEPTH, Pipelines};
use crate::app::gpu::device::{Uniforms, upload};
use crate::scene::space::shading::channels;

pub struct Canvas {
    pub size: [u32; 2],
    picture: wgpu::TextureView,
    /// With several samples a pixel, what is drawn into before they are averaged.
    samples: Option<wgpu::TextureView>,
    depth: wgpu::TextureView,
    source: wgpu::BindGroup,
    /// What the picture shows.
    shown: Option<Arc<Frame>>,
}

impl Canvas {
    pub fn new(device: &wgpu::Device, pipelines: &Pipelines, size: [u32; 2]) -> Self {
        let texture = |format, sample_count, usage| {
            let descriptor = wgpu::TextureDescriptor {
                label: None,
                size: wgpu::Extent3d { width: size[0], height: size[1], depth_or_array_layers: 1 },
                mip_level_count: 1,
                sample_count,
                dimension: wgpu::TextureDimension::D2,
                format,
                usage: TextureUsages::RENDER_ATTACHMENT | usage,
                view_formats: &[],
            };
            device.create_texture(&descriptor).create_view(&Default::default())
        };
        let picture = texture(COLOUR, 1, TextureUsages::TEXTURE_BINDING);
        let inner = |format| texture(format, pipelines.samples, TextureUsages::empty());
        let source = device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: None,
            layout: &pipelines.copy.get_bind_group_layout(0),
            entries: &[wgpu::BindGroupEntry {
                binding: 0,
                resource: wgpu::BindingResource::TextureView(&picture),
            }],
        });
        let samples = (pipelines.samples > 1).then(|| inner(COLOUR));
        Self { size, picture, samples, depth: inner(DEPTH), source, shown: None }
    }

    /// Does nothing if the picture already shows this.
    pub fn draw(
        &mut self,
        device: &wgpu::Device,
        encoder: &mut wgpu::CommandEncoder,
        pipelines: &Pipelines,
        frame: &Arc<Frame>,
    ) {
        if self.shown.replace(frame.clone()).is_some_and(|shown| shown == *frame) {
            return;
        }
        let Some(blocks) = pipelines.uniforms.bind(device, &frame.blocks) else { return };
        let mut pass = self.begin(encoder, frame);
        for (index, Draw { pass: kind, batch }) in frame.draws.iter().enumerate() {
            let [Some(vertices), Some(indices)] = buffers(device, batch) else { continue };
            pass.set_pipeline(pipelines.of(*kind));
            pass.set_bind_group(0, &blocks, &[Uniforms::offset(index + 1)]);
            pass.set_vertex_buffer(0, vertices.slice(..));
            if *kind == Pass::Skin {
                pass.set_index_buffer(indices.slice(..), wgpu::IndexFormat::Uint32);
                pass.draw_indexed(0..batch.count as u32, 0, 0..1);
            } else {
                pass.draw(0..4, 0..batch.count as u32);
            }
        }
    }

    fn begin<'a>(
        &self,
        encoder: &'a mut wgpu::CommandEncoder,
        frame: &Frame,
    ) -> wgpu::RenderPass<'a> {
        let [r, g, b, a] = channels(frame.paper).to_array();
        let store =
            if self.samples.is_some() { wgpu::StoreOp::Discard } else { wgpu::StoreOp::Store };
        encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                view: self.samples.as_ref().unwrap_or(&self.picture),
                depth_slice: None,
                resolve_target: self.samples.as_ref().map(|_| &self.picture),
                ops: wgpu::Operations {
                    load: wgpu::LoadOp::Clear(wgpu::Color { r, g, b, a }),
                    store,
                },
            })],
            depth_stencil_attachment: Some(wgpu::RenderPassDepthStencilAttachment {
                view: &self.depth,
                depth_ops: Some(wgpu::Operations {
                    load: wgpu::LoadOp::Clear(0.0),
                    store: wgpu::StoreOp::Discard,
                }),
                stencil_ops: None,
            }),
            ..Default::default()
        })
    }

    /// Fills the viewport of a pass.
    pub fn copy_into(&self, pass: &mut wgpu::RenderPass<'_>, pipelines: &Pipelines) {
        pass.set_pipeline(&pipelines.copy);
        pass.set_bind_group(0, &self.source, &[]);
        pass.draw(0..3, 0..1);
    }
}

fn buffers<'a>(device: &wgpu::Device, batch: &'a Batch) -> &'a [Option<wgpu::Buffer>; 2] {
    batch.buffers.get_or_init(|| {
        [
            upload(device, bytemuck::cast_slice(&batch.vertices), BufferUsages::VERTEX),
            upload(device, bytemuck::cast_slice(&batch.indices), BufferUsages::INDEX),
        ]
    })
}
