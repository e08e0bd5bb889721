//! Drawing a [`Stage`](crate::scene::space::Stage).
//!
//! egui's own pass has no depth buffer. So the stage is packed into draws (`batches`) and drawn
//! into a texture (`canvas`), which that pass then copies.

mod batches;
mod canvas;
mod pipelines;
mod uniforms;

use std::sync::Arc;

use eframe::egui_wgpu::{CallbackResources, CallbackTrait, ScreenDescriptor};
use eframe::wgpu;
use egui::mutex::Mutex;

pub use batches::Batches;
pub use pipelines::Pipelines;

use batches::Frame;
use canvas::Canvas;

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
