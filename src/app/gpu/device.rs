//! What both renderers ask of the device, in fewer words than wgpu takes.

use eframe::wgpu::{self, util::DeviceExt};

/// Uniforms are bound in blocks of 256 bytes, at multiples of which every device can bind a buffer.
pub type Block = [[f32; 4]; 16];
const BLOCK_SIZE: Option<wgpu::BufferSize> = wgpu::BufferSize::new(size_of::<Block>() as u64);

pub fn shader(device: &wgpu::Device, source: &str) -> wgpu::ShaderModule {
    let source = wgpu::ShaderSource::Wgsl(source.into());
    device.create_shader_module(wgpu::ShaderModuleDescriptor { label: None, source })
}

/// A shader that can call `for_window`, to give a window the colours that it expects.
pub fn window_shader(
    device: &wgpu::Device,
    window: wgpu::TextureFormat,
    source: &str,
) -> wgpu::ShaderModule {
    let (encodes, shared) = (window.is_srgb(), include_str!("window.wgsl"));
    shader(device, &format!("const WINDOW_ENCODES = {encodes};\n{shared}{source}"))
}

/// `None` if the device cannot hold so much.
pub fn upload(
    device: &wgpu::Device,
    contents: &[u8],
    usage: wgpu::BufferUsages,
) -> Option<wgpu::Buffer> {
    let descriptor = wgpu::util::BufferInitDescriptor { label: None, contents, usage };
    let fits = contents.len() as u64 <= device.limits().max_buffer_size;
    fits.then(|| device.create_buffer_init(&descriptor))
}

/// How a shader sees a list of [`Block`]s. Its last binding is the block that each draw chooses by
/// [`Self::offset`], and any other binding is the first block.
pub struct Uniforms {
    layout: wgpu::BindGroupLayout,
    bindings: u32,
}

impl Uniforms {
    pub fn new(device: &wgpu::Device, bindings: u32) -> Self {
        let entry = |binding| wgpu::BindGroupLayoutEntry {
            binding,
            visibility: wgpu::ShaderStages::VERTEX_FRAGMENT,
            ty: wgpu::BindingType::Buffer {
                ty: wgpu::BufferBindingType::Uniform,
                has_dynamic_offset: binding + 1 == bindings,
                min_binding_size: BLOCK_SIZE,
            },
            count: None,
        };
        let entries = &(0..bindings).map(entry).collect::<Vec<_>>();
        let descriptor = wgpu::BindGroupLayoutDescriptor { label: None, entries };
        Self { layout: device.create_bind_group_layout(&descriptor), bindings }
    }

    pub fn bind(&self, device: &wgpu::Device, blocks: &[Block]) -> Option<wgpu::BindGroup> {
        let buffer = &upload(device, bytemuck::cast_slice(blocks), wgpu::BufferUsages::UNIFORM)?;
        let entry = |binding| {
            let block = wgpu::BufferBinding { buffer, offset: 0, size: BLOCK_SIZE };
            wgpu::BindGroupEntry { binding, resource: wgpu::BindingResource::Buffer(block) }
        };
        let (layout, entries) = (&self.layout, &(0..self.bindings).map(entry).collect::<Vec<_>>());
        Some(device.create_bind_group(&wgpu::BindGroupDescriptor { label: None, layout, entries }))
    }

    pub fn offset(block: usize) -> u32 {
        (block * size_of::<Block>()) as u32
    }
}

/// What differs from one pipeline to another.
pub struct Recipe<'a> {
    pub shader: &'a wgpu::ShaderModule,
    pub vertex: &'a str,
    pub fragment: &'a str,
    /// Without them, the bindings are those that the shader declares.
    pub uniforms: Option<&'a Uniforms>,
    pub buffers: &'a [Option<wgpu::VertexBufferLayout<'a>>],
    pub topology: wgpu::PrimitiveTopology,
    pub depth: Option<wgpu::DepthStencilState>,
    pub samples: u32,
    pub format: wgpu::TextureFormat,
    pub blend: Option<wgpu::BlendState>,
}

impl Recipe<'_> {
    pub fn pipeline(self, device: &wgpu::Device) -> wgpu::RenderPipeline {
        let layout = self.uniforms.map(|uniforms| {
            device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
                bind_group_layouts: &[Some(&uniforms.layout)],
                ..Default::default()
            })
        });
        let target = wgpu::ColorTargetState { blend: self.blend, ..self.format.into() };
        device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label: Some(self.fragment),
            layout: layout.as_ref(),
            vertex: wgpu::VertexState {
                module: self.shader,
                entry_point: Some(self.vertex),
                compilation_options: Default::default(),
                buffers: self.buffers,
            },
            primitive: wgpu::PrimitiveState { topology: self.topology, ..Default::default() },
            depth_stencil: self.depth,
            multisample: wgpu::MultisampleState { count: self.samples, ..Default::default() },
            fragment: Some(wgpu::FragmentState {
                module: self.shader,
                entry_point: Some(self.fragment),
                compilation_options: Default::default(),
                targets: &[Some(target)],
            }),
            multiview_mask: None,
            cache: None,
        })
    }
}
