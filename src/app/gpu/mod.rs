//! Drawing with wgpu: the 3D view in [`stage`], and the plane in [`plane`].

mod device;
pub mod plane;
mod stage;

#[cfg(test)]
mod tests;

use eframe::egui_wgpu::RenderState;

pub use stage::Batches;

/// Until this is called, neither [`Batches`] nor [`plane`] paints anything.
pub fn install(state: &RenderState) {
    let resources = &mut state.renderer.write().callback_resources;
    resources.insert(stage::Pipelines::new(&state.adapter, &state.device, state.target_format));
    resources.insert(plane::Pipeline::new(&state.device, state.target_format));
}
