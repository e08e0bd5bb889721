//! The shaders, and a pipeline for each pass.

use eframe::wgpu::{self, CompareFunction, TextureFormat, VertexStepMode};

use super::batches::Pass;
use super::module;
use super::uniforms::Block;
use crate::scene::space::{NEAREST, Ramp, STANDOFF, shading};

pub const COLOUR: TextureFormat = TextureFormat::Rgba8Unorm;
/// Depth is 1 at the viewer and falls toward 0, where floats are densest.
pub const DEPTH: TextureFormat = TextureFormat::Depth32Float;

const SAMPLES: u32 = 4;

pub struct Pipelines {
    pub samples: u32,
    /// The view, and a style that is chosen by its offset.
    pub blocks: wgpu::BindGroupLayout,
    /// In the order of [`Pass`].
    passes: [wgpu::RenderPipeline; 6],
    pub copy: wgpu::RenderPipeline,
}

impl Pipelines {
    pub fn new(adapter: &wgpu::Adapter, device: &wgpu::Device, window: TextureFormat) -> Self {
        let can_sample = |format| {
            adapter.get_texture_format_features(format).flags.sample_count_supported(SAMPLES)
        };
        let samples = if can_sample(COLOUR) && can_sample(DEPTH) { SAMPLES } else { 1 };
        let block = |binding, has_dynamic_offset| wgpu::BindGroupLayoutEntry {
            binding,
            visibility: wgpu::ShaderStages::VERTEX_FRAGMENT,
            ty: wgpu::BindingType::Buffer {
                ty: wgpu::BufferBindingType::Uniform,
                has_dynamic_offset,
                min_binding_size: wgpu::BufferSize::new(size_of::<Block>() as u64),
            },
            count: None,
        };
        let blocks = device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
            label: None,
            entries: &[block(0, false), block(1, true)],
        });
        let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            bind_group_layouts: &[Some(&blocks)],
            ..Default::default()
        });
        let module = module(device, constants() + include_str!("stage.wgsl"));
        let passes = [
            Pass::Ground,
            Pass::Skin,
            Pass::HiddenWires,
            Pass::Wires,
            Pass::HiddenDots,
            Pass::Dots,
        ]
        .map(|pass| pipeline(device, &layout, &module, samples, pass));
        Self { samples, blocks, passes, copy: copier(device, window) }
    }

    pub fn of(&self, pass: Pass) -> &wgpu::RenderPipeline {
        &self.passes[pass as usize]
    }
}

/// The constants that the software renderer uses too, as WGSL.
fn constants() -> String {
    let numbers = [
        ("STANDOFF", STANDOFF),
        ("NEAREST", NEAREST),
        ("WRAP", shading::WRAP),
        ("OUTLINE", shading::OUTLINE),
        ("GLOSS", shading::GLOSS),
        ("SHININESS", shading::SHININESS),
        ("DARK_STRIPE", shading::DARK_STRIPE),
        ("LEAST_BLUR", shading::LEAST_BLUR),
        ("LIFT", shading::LIFT),
        ("LIFT_BY_WIDTH", shading::LIFT_BY_WIDTH),
        ("RIM", shading::RIM),
        ("GROUND_CORE", shading::GROUND_CORE),
    ]
    .map(|(name, value)| format!("const {name}: f32 = {value:?};\n"));
    let vectors = [
        ("KEY", shading::KEY),
        ("KEY_LIGHT", shading::KEY_LIGHT),
        ("FILL", shading::FILL),
        ("FILL_LIGHT", shading::FILL_LIGHT),
        ("AMBIENT_LIGHT", shading::AMBIENT_LIGHT),
    ]
    .map(|(name, value)| format!("const {name} = vec3f{:?};\n", (value.x, value.y, value.z)));
    format!("const STOPS = {};\n{}{}", Ramp::STOPS, numbers.concat(), vectors.concat())
}

fn pipeline(
    device: &wgpu::Device,
    layout: &wgpu::PipelineLayout,
    module: &wgpu::ShaderModule,
    samples: u32,
    pass: Pass,
) -> wgpu::RenderPipeline {
    let corner = wgpu::vertex_attr_array![0 => Float32x3, 1 => Float32x3, 2 => Float32];
    let (vertex, fragment, attributes) = match pass {
        Pass::Ground => ("wire_vertex", "ground_fragment", &corner[..2]),
        Pass::Skin => ("skin_vertex", "skin_fragment", &corner[..]),
        Pass::HiddenWires | Pass::Wires => ("wire_vertex", "wire_fragment", &corner[..2]),
        Pass::HiddenDots | Pass::Dots => ("dot_vertex", "dot_fragment", &corner[..1]),
    };
    let compare = match pass {
        Pass::Ground => CompareFunction::Always,
        Pass::HiddenWires | Pass::HiddenDots => CompareFunction::Less,
        Pass::Skin | Pass::Wires | Pass::Dots => CompareFunction::GreaterEqual,
    };
    // Each wire and each dot is an instance of a strip of two triangles.
    let is_skin = pass == Pass::Skin;
    let (step_mode, topology) = match is_skin {
        true => (VertexStepMode::Vertex, wgpu::PrimitiveTopology::TriangleList),
        false => (VertexStepMode::Instance, wgpu::PrimitiveTopology::TriangleStrip),
    };
    let array_stride = attributes.iter().map(|attribute| attribute.format.size()).sum();
    device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label: Some(fragment),
        layout: Some(layout),
        vertex: wgpu::VertexState {
            module,
            entry_point: Some(vertex),
            compilation_options: Default::default(),
            buffers: &[Some(wgpu::VertexBufferLayout { array_stride, step_mode, attributes })],
        },
        primitive: wgpu::PrimitiveState { topology, ..Default::default() },
        depth_stencil: Some(wgpu::DepthStencilState {
            format: DEPTH,
            depth_write_enabled: Some(is_skin),
            depth_compare: Some(compare),
            stencil: Default::default(),
            bias: Default::default(),
        }),
        multisample: wgpu::MultisampleState { count: samples, ..Default::default() },
        fragment: Some(wgpu::FragmentState {
            module,
            entry_point: Some(fragment),
            compilation_options: Default::default(),
            targets: &[Some(wgpu::ColorTargetState {
                blend: (!is_skin).then_some(wgpu::BlendState::ALPHA_BLENDING),
                ..COLOUR.into()
            })],
        }),
        multiview_mask: None,
        cache: None,
    })
}

fn copier(device: &wgpu::Device, window: TextureFormat) -> wgpu::RenderPipeline {
    let module = &module(device, include_str!("copy.wgsl").into());
    device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label: Some("copy"),
        layout: None,
        vertex: wgpu::VertexState {
            module,
            entry_point: Some("cover"),
            compilation_options: Default::default(),
            buffers: &[],
        },
        primitive: Default::default(),
        depth_stencil: None,
        multisample: Default::default(),
        fragment: Some(wgpu::FragmentState {
            module,
            entry_point: Some(if window.is_srgb() { "decoded" } else { "as_stored" }),
            compilation_options: Default::default(),
            targets: &[Some(window.into())],
        }),
        multiview_mask: None,
        cache: None,
    })
}
