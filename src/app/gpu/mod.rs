//! Drawing with wgpu: a [`Stage`](crate::scene::space::Stage) here, and the plane in [`plane`].
//!
//! egui's own pass has no depth buffer, so the stage is drawn into a texture, which that pass copies.

mod batches;
mod canvas;
mod pipelines;
pub mod plane;
mod uniforms;

#[cfg(test)]
mod tests;

use std::sync::Arc;

use eframe::egui_wgpu::{CallbackResources, CallbackTrait, RenderState, ScreenDescriptor};
use eframe::wgpu::{self, util::DeviceExt};
use egui::mutex::Mutex;

pub use batches::Batches;
use batches::Frame;
use canvas::Canvas;
use pipelines::Pipelines;

/// Until this is called, neither [`Batches`] nor [`plane`] paints anything.
pub fn install(state: &RenderState) {
    let resources = &mut state.renderer.write().callback_resources;
    resources.insert(Pipelines::new(&state.adapter, &state.device, state.target_format));
    resources.insert(plane::Pipeline::new(&state.device, state.target_format));
}

fn module(device: &wgpu::Device, source: String) -> wgpu::ShaderModule {
    let source = wgpu::ShaderSource::Wgsl(source.into());
    device.create_shader_module(wgpu::ShaderModuleDescriptor { label: None, source })
}

fn upload(device: &wgpu::Device, contents: &[u8], usage: wgpu::BufferUsages) -> wgpu::Buffer {
    device.create_buffer_init(&wgpu::util::BufferInitDescriptor { label: None, contents, usage })
}

struct Callback {
    rect: egui::Rect,
    frame: Arc<Frame>,
    canvas: Arc<Mutex<Option<Canvas>>>,
}

impl CallbackTrait for Callback {
    fn prepare(
        &self,
        device: &wgpu::Device,
        _: &wgpu::Queue,
        screen: &ScreenDescriptor,
        encoder: &mut wgpu::CommandEncoder,
        resources: &mut CallbackResources,
    ) -> Vec<wgpu::CommandBuffer> {
        if let Some(pipelines) = resources.get::<Pipelines>() {
            let pixels = self.rect * screen.pixels_per_point;
            let sides = pixels.max.round() - pixels.min.round();
            let most = device.limits().max_texture_dimension_2d;
            let size = [sides.x, sides.y].map(|side| (side as u32).clamp(1, most));
            let mut slot = self.canvas.lock();
            let kept = slot.take().filter(|canvas| canvas.size == size);
            let canvas = slot.insert(kept.unwrap_or_else(|| Canvas::new(device, pipelines, size)));
            canvas.draw(device, encoder, pipelines, &self.frame);
        }
        Vec::new()
    }

    fn paint(
        &self,
        _: egui::PaintCallbackInfo,
        pass: &mut wgpu::RenderPass<'static>,
        resources: &CallbackResources,
    ) {
        if let (Some(pipelines), Some(canvas)) =
            (resources.get::<Pipelines>(), &*self.canvas.lock())
        {
            canvas.copy_into(pass, pipelines);
        }
    }
}
