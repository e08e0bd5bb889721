//! The window's renderer, against the one that needs no display.

use eframe::egui_wgpu::{Renderer, ScreenDescriptor};
use eframe::wgpu;
use egui::epaint::Primitive;
use serde_json::json;

use super::{Batches, Pipelines};
use crate::exchange::render;
use crate::scene::space::tests::{Studio, dome};
use crate::scene::space::{Layer, Stage, Viewpoint};

struct Gpu {
    device: wgpu::Device,
    queue: wgpu::Queue,
    renderer: Renderer,
}

impl Gpu {
    /// With the lowest limits that the window may be given. `WGPU_BACKEND` chooses the backend.
    fn new() -> Self {
        let instance =
            wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
        let adapter = pollster::block_on(instance.request_adapter(&Default::default())).unwrap();
        let required_limits = wgpu::Limits::downlevel_webgl2_defaults();
        let descriptor = wgpu::DeviceDescriptor { required_limits, ..Default::default() };
        let (device, queue) = pollster::block_on(adapter.request_device(&descriptor)).unwrap();
        let pipelines = Pipelines::new(&adapter, &device, wgpu::TextureFormat::Rgba8Unorm);
        let mut renderer =
            Renderer::new(&device, wgpu::TextureFormat::Rgba8Unorm, Default::default());
        renderer.callback_resources.insert(pipelines);
        Self { device, queue, renderer }
    }

    /// Red, green, blue and opacity, as a window would get them. The width is a multiple of 64.
    fn pixels(&mut self, batches: &mut Batches, stage: &Stage) -> Vec<u8> {
        let Self { device, queue, renderer } = self;
        let [width, height] = stage.size.to_array().map(|side| side as u32);
        let size = wgpu::Extent3d { width, height, depth_or_array_layers: 1 };
        let window = device.create_texture(&wgpu::TextureDescriptor {
            label: None,
            size,
            mip_level_count: 1,
            sample_count: 1,
            dimension: wgpu::TextureDimension::D2,
            format: wgpu::TextureFormat::Rgba8Unorm,
            usage: wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::COPY_SRC,
            view_formats: &[],
        });
        let buffer = device.create_buffer(&wgpu::BufferDescriptor {
            label: None,
            size: (4 * width * height).into(),
            usage: wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ,
            mapped_at_creation: false,
        });
        let mut encoder = device.create_command_encoder(&Default::default());
        let rect =
            egui::Rect::from_min_size(egui::Pos2::ZERO, [width as f32, height as f32].into());
        let shapes = [egui::Rect::ZERO, rect].map(|rect| {
            let egui::Shape::Callback(callback) = batches.shape(rect, stage.clone()) else {
                panic!()
            };
            egui::ClippedPrimitive { clip_rect: rect, primitive: Primitive::Callback(callback) }
        });
        let screen = ScreenDescriptor { size_in_pixels: [width, height], pixels_per_point: 1.0 };
        renderer.update_buffers(device, queue, &mut encoder, &shapes, &screen);
        let attachment = wgpu::RenderPassColorAttachment {
            view: &window.create_view(&Default::default()),
            depth_slice: None,
            resolve_target: None,
            ops: Default::default(),
        };
        let pass = wgpu::RenderPassDescriptor {
            color_attachments: &[Some(attachment)],
            ..Default::default()
        };
        renderer.render(&mut encoder.begin_render_pass(&pass).forget_lifetime(), &shapes, &screen);
        let layout =
            wgpu::TexelCopyBufferLayout { bytes_per_row: Some(4 * width), ..Default::default() };
        let target = wgpu::TexelCopyBufferInfo { buffer: &buffer, layout };
        encoder.copy_texture_to_buffer(window.as_image_copy(), target, size);
        queue.submit([encoder.finish()]);
        buffer.map_async(wgpu::MapMode::Read, .., Result::unwrap);
        device.poll(wgpu::PollType::wait_indefinitely()).unwrap();
        buffer.get_mapped_range(..).unwrap().to_vec()
    }
}

#[test]
#[ignore = "needs a graphics adapter"]
fn both_renderers_draw_the_same_picture() {
    let (mut gpu, mut batches) = (Gpu::new(), Batches::default());
    let views = [
        (&[Layer::Net, Layer::Isocurves][..], Viewpoint::Corner, 1.0, [1.0, 0.0]),
        (&[Layer::Zebra], Viewpoint::Corner, 1.0, [1.0, 1e7]),
        (&[Layer::Curvature, Layer::Patches], Viewpoint::Top, 1.0, [1e-4, 0.0]),
        (&[Layer::Triangles, Layer::Net], Viewpoint::Bottom, 1.0, [1e9, 0.0]),
        // So near that the surface reaches behind the viewer.
        (&[Layer::Net], Viewpoint::Front, 9.0, [1.0, 0.0]),
    ];
    for (layers, viewpoint, zoom, [scale, offset]) in views {
        let points = [[-1.0, 1.0, 0.0], [2.0, 5.0, 1.0], [5.0, 0.0, 0.5]];
        let points = points.map(|point| point.map(|part| part * scale + offset));
        let curve = json!({"id": "curve", "type": "bezier", "points": points});
        let mut studio = Studio::new(json!([dome(6, scale, offset), curve]), layers);
        studio.focus.eye.look_from(viewpoint);
        studio.focus.eye.reach /= zoom;
        studio.focus.eye.perspective |= zoom > 1.0;
        let stage = studio.stage();
        let (window, file) = (gpu.pixels(&mut batches, &stage), render(&stage, [320, 200]));
        let gaps = || window.iter().zip(&file).map(|(a, b)| a.abs_diff(*b));
        let mean = gaps().map(f64::from).sum::<f64>() / file.len() as f64;
        let far = gaps().filter(|&gap| gap > 48).count();
        assert!(mean < 0.6 && far < file.len() / 500, "{layers:?}: {mean} on average, {far} far");
        assert!(
            file.chunks(4).filter(|pixel| pixel[0] < 235).count() > 5000,
            "{layers:?} is blank"
        );
    }
}

#[test]
fn a_batch_is_packed_once_until_the_eye_strays_far() {
    let (mut studio, mut batches) =
        (Studio::new(json!([dome(4, 1.0, 0.0)]), &[]), Batches::default());
    studio.settings.space.grid = false;
    let mut stage = studio.stage();
    let first = batches.frame(&stage);
    stage.eye.orbit([30.0, 10.0].into());
    let turned = batches.frame(&stage);
    assert!(turned.draws == first.draws && turned.blocks != first.blocks);
    stage.eye.target.x += 1e5;
    assert!(batches.frame(&stage).draws != first.draws);
}
