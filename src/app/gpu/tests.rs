//! The window's renderers, against those that need no display.

use eframe::egui_wgpu::{Renderer, ScreenDescriptor};
use eframe::wgpu::{self, TextureFormat};
use egui::{Context, Painter, Pos2, RawInput, Rect, vec2};
use glam::{DVec2, dvec2};
use serde_json::json;

use super::stage::Pipelines;
use super::{Batches, plane};
use crate::app::camera::Camera;
use crate::document::Rgb;
use crate::engine::bounds::Bounds;
use crate::exchange::{render, save_page};
use crate::scene::space::tests::{Studio, dome};
use crate::scene::space::{Layer, Viewpoint};
use crate::scene::{Colour, Drawing, Figure, Palette, Role};

struct Gpu {
    device: wgpu::Device,
    queue: wgpu::Queue,
    renderer: Renderer,
    format: TextureFormat,
}

impl Gpu {
    /// With the lowest limits that the window may be given. `WGPU_BACKEND` chooses the backend.
    fn new(format: TextureFormat) -> Self {
        let instance =
            wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
        let adapter = pollster::block_on(instance.request_adapter(&Default::default())).unwrap();
        let required_limits = wgpu::Limits::downlevel_webgl2_defaults();
        let descriptor = wgpu::DeviceDescriptor { required_limits, ..Default::default() };
        let (device, queue) = pollster::block_on(adapter.request_device(&descriptor)).unwrap();
        let pipelines = Pipelines::new(&adapter, &device, format);
        let mut renderer = Renderer::new(&device, format, Default::default());
        renderer.callback_resources.insert(pipelines);
        let plane = plane::Pipeline::new(&device, format);
        renderer.callback_resources.insert(plane);
        Self { device, queue, renderer, format }
    }

    /// Red, green, blue and opacity, as a window would get them. The width is a multiple of 64.
    fn pixels(&mut self, [width, height]: [u32; 2], mut paint: impl FnMut(&Painter)) -> Vec<u8> {
        let Self { device, queue, renderer, format } = self;
        let size = wgpu::Extent3d { width, height, depth_or_array_layers: 1 };
        let window = device.create_texture(&wgpu::TextureDescriptor {
            label: None,
            size,
            mip_level_count: 1,
            sample_count: 1,
            dimension: wgpu::TextureDimension::D2,
            format: *format,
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
        let rect = Rect::from_min_size(Pos2::ZERO, vec2(width as f32, height as f32));
        let (ctx, input) =
            (Context::default(), RawInput { screen_rect: Some(rect), ..Default::default() });
        let mut output = ctx.run_ui(input, |ui| paint(ui.painter()));
        let shapes = ctx.tessellate(std::mem::take(&mut output.shapes), 1.0);
        output.drop_without_applying_deltas();
        let screen = ScreenDescriptor { size_in_pixels: [width, height], pixels_per_point: 1.0 };
        renderer.update_buffers(device, queue, &mut encoder, &shapes, &screen);
        let attachment = wgpu::RenderPassColorAttachment {
            view: &window.create_view(&Default::default()),
            depth_slice: None,
            resolve_target: None,
            ops: wgpu::Operations {
                load: wgpu::LoadOp::Clear(wgpu::Color::WHITE),
                ..Default::default()
            },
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
    let (mut gpu, mut batches) = (Gpu::new(TextureFormat::Rgba8Unorm), Batches::default());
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
        let window = gpu.pixels([320, 200], |painter| {
            for rect in [Rect::ZERO, painter.clip_rect()] {
                painter.add(batches.shape(rect, stage.clone()));
            }
        });
        let file = render(&stage, [320, 200]);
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

/// One of each figure and marker, each in a square of its own, 80 wide.
fn sampler() -> Drawing {
    let ring = |count: u32| {
        let turn = move |k: u32| std::f64::consts::TAU * f64::from(k % count) / f64::from(count);
        (0..=count).map(|k| 30.0 * DVec2::from_angle(turn(k))).collect::<Vec<_>>()
    };
    let markers = [Role::Bead, Role::Crossing, Role::Tangency, Role::Joint, Role::ControlPoint];
    let marked = markers
        .into_iter()
        .chain([Role::Cusp])
        .map(|role| (role, Figure::Marks(ring(5)[1..].into())));
    let fill = Role::Fill { colour: Rgb([200, 40, 0]), is_pale: true };
    let others = [
        (Role::SelectedCurve, Figure::Path(ring(40))),
        (Role::Influence, Figure::Path(ring(40))),
        (Role::Curve, Figure::Path(ring(7)[1..].into())),
        (Role::Hodograph, Figure::Lines(ring(6).as_chunks().0.into())),
        (Role::Hodograph, Figure::Arrow([dvec2(-30.0, -9.0), dvec2(30.0, 20.0)])),
        (Role::SpanHull, Figure::Area(ring(5)[1..].into())),
        (fill, Figure::Fill { rings: vec![ring(6)], even_odd: false }),
    ];
    let placed = |(number, (role, mut figure)): (usize, (Role, Figure))| {
        let points: &mut [DVec2] = match &mut figure {
            Figure::Path(points) | Figure::Area(points) | Figure::Marks(points) => points,
            Figure::Lines(lines) => lines.as_flattened_mut(),
            Figure::Arrow(ends) => ends,
            Figure::Fill { rings, .. } => &mut rings[0],
        };
        points.iter_mut().for_each(|point| *point += dvec2(80.0 * number as f64 + 40.0, 40.0));
        (role, figure)
    };
    Drawing { figures: marked.chain(others).enumerate().map(placed).collect() }
}

#[test]
#[ignore = "needs a graphics adapter"]
fn a_plane_drawing_looks_as_it_does_in_a_file_whatever_view_it_was_packed_for() {
    // A page of this size is exported at one pixel a point, with a margin of 40.
    let (drawing, page) = (sampler(), Bounds::of([DVec2::ZERO, dvec2(1920.0, 80.0)]));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("sampler.png");
    save_page(&drawing, Vec::new(), page, &path).unwrap();
    let file = image::open(path).unwrap().to_rgba8();

    let mut camera = Camera::default();
    camera.rect = Rect::from_min_size(Pos2::ZERO, vec2(2000.0, 160.0));
    camera.fit(page, camera.rect.shrink(40.0));
    let palette = Palette { paper: Colour::hex(0xFFFFFF), ..Palette::LIGHT };
    let (mut gpu, pen) =
        (Gpu::new(TextureFormat::Rgba8Unorm), plane::Pen { palette, boldness: 1.0 });
    for zoom in [1.0, 0.2] {
        let mut earlier = camera;
        earlier.zoom(zoom, Pos2::ZERO);
        let packed = pen.pack(&drawing, earlier.view());
        let window =
            gpu.pixels([2048, 160], |painter| plane::paint([packed.clone()], &camera, painter));
        for (number, (role, _)) in (0..).zip(&drawing.figures) {
            let (mut ink, mut gap) = (0, 0);
            for (x, y) in (0..80 * 80).map(|k| (40 + 80 * number + k % 80, 40 + k / 80)) {
                let (wanted, drawn) = (file[(x, y)][1], window[4 * (2048 * y + x) as usize + 1]);
                ink += u32::from(u8::MAX - wanted);
                gap += u32::from(wanted.abs_diff(drawn));
            }
            // The two smooth their edges differently, and most of a thin line is edge.
            assert!(ink > 0 && 5 * gap < ink, "{role:?} is off by {gap} of {ink}");
        }
    }
}

#[test]
#[ignore = "needs a graphics adapter"]
fn a_window_that_encodes_as_srgb_shows_the_same_colours() {
    let mut stage = Studio::new(json!([]), &[]).stage();
    (stage.paper, stage.ground) = (Colour([5, 120, 230, 255]), None);
    let mut camera = Camera::default();
    camera.rect = Rect::from_min_size(Pos2::ZERO, vec2(64.0, 64.0));
    camera.fit(Bounds::of([DVec2::NEG_ONE, DVec2::ONE]), camera.rect);
    let rings = vec![vec![dvec2(0.0, -1.0), dvec2(1.0, -1.0), DVec2::ONE, DVec2::Y]];
    let fill = Role::Fill { colour: Rgb([200, 90, 7]), is_pale: false };
    let drawing = Drawing { figures: vec![(fill, Figure::Fill { rings, even_odd: false })] };
    for format in [TextureFormat::Rgba8Unorm, TextureFormat::Rgba8UnormSrgb] {
        let pen = plane::Pen { palette: Palette::LIGHT, boldness: 1.0 };
        let window = Gpu::new(format).pixels([64, 64], |painter| {
            painter.add(Batches::default().shape(camera.rect, stage.clone()));
            plane::paint([pen.pack(&drawing, camera.view())], &camera, painter);
        });
        for (x, wanted) in [(16, [5, 120, 230]), (48, [200, 90, 7])] {
            let shown = &window[4 * (64 * 32 + x)..][..3];
            assert!(shown.iter().zip(wanted).all(|(a, b)| a.abs_diff(b) <= 1), "{shown:?}");
        }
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
