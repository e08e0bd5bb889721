//! The shaders, and a pipeline for each pass.

use eframe::wgpu::{self, CompareFunction, TextureFormat, VertexStepMode};

use super::batches::Pass;
use crate::app::gpu::device::{Recipe, Uniforms, shader, window_shader};
use crate::scene::space::{NEAREST, Ramp, STANDOFF, shading};

pub const COLOUR: TextureFormat = TextureFormat::Rgba8Unorm;
/// Depth is 1 at the viewer and falls toward 0, where floats are densest.
pub const DEPTH: TextureFormat = TextureFormat::Depth32Float;

const SAMPLES: u32 = 4;

pub struct Pipelines {
    pub samples: u32,
    /// The view, and a style that is chosen by its offset.
    pub uniforms: Uniforms,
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
        let uniforms = Uniforms::new(device, 2);
        let shader = shader(device, &(constants() + include_str!("stage.wgsl")));
        let passes = [
            Pass::Ground,
            Pass::Skin,
            Pass::HiddenWires,
            Pass::Wires,
            Pass::HiddenDots,
            Pass::Dots,
        ]
        .map(|pass| pipeline(device, &uniforms, &shader, samples, pass));
        Self { samples, uniforms, passes, copy: copier(device, window) }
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
    uniforms: &Uniforms,
    shader: &wgpu::ShaderModule,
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
    let recipe = Recipe {
        shader,
        vertex,
        fragment,
        uniforms: Some(uniforms),
        buffers: &[Some(wgpu::VertexBufferLayout { array_stride, step_mode, attributes })],
        topology,
        depth: Some(wgpu::DepthStencilState {
            format: DEPTH,
            depth_write_enabled: Some(is_skin),
            depth_compare: Some(compare),
            stencil: Default::default(),
            bias: Default::default(),
        }),
        samples,
        format: COLOUR,
        blend: (!is_skin).then_some(wgpu::BlendState::ALPHA_BLENDING),
    };
    recipe.pipeline(device)
}

fn copier(device: &wgpu::Device, window: TextureFormat) -> wgpu::RenderPipeline {
    let recipe = Recipe {
        shader: &window_shader(device, window, include_str!("copy.wgsl")),
        vertex: "cover",
        fragment: "copy",
        uniforms: None,
        buffers: &[],
        topology: wgpu::PrimitiveTopology::TriangleList,
        depth: None,
        samples: 1,
        format: window,
        blend: None,
    };
    recipe.pipeline(device)
}
