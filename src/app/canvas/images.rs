//! Reference images, behind the drawing.

use std::io::Cursor;
use std::sync::Arc;

use egui::epaint::{Mesh, Vertex};
use egui::{Color32, ColorImage, Context, Shape, TextureHandle, TextureOptions, pos2};
use image::{DynamicImage, ImageDecoder, ImageReader, ImageResult};

use crate::app::editor::Editor;
use crate::document::{self, Image};
use crate::scene::{Memo, clip};

/// Larger pictures are shown at this many pixels a side, which any GPU takes.
const LARGEST_TEXTURE: u32 = 4096;

/// A file, and its picture if it has one.
type Decoded = (Arc<[u8]>, Option<Arc<DynamicImage>>);

/// By the file's address. Holding the file keeps that address from being used again.
#[derive(Default)]
pub struct Images {
    pictures: Memo<usize, Decoded>,
    /// And by its longer side in texels, which follows the zoom so that thin lines do not break up.
    textures: Memo<(usize, u32), TextureHandle>,
}

/// The picture the right way up, as a camera's orientation tag has it.
pub fn decode(file: &[u8]) -> ImageResult<DynamicImage> {
    let mut decoder = ImageReader::new(Cursor::new(file)).with_guessed_format()?.into_decoder()?;
    image::Limits::default().reserve(decoder.total_bytes())?;
    let orientation = decoder.orientation()?;
    let mut picture = DynamicImage::from_decoder(decoder)?;
    picture.apply_orientation(orientation);
    Ok(picture)
}

impl Images {
    /// Spares the next frame from decoding a file that a worker has just decoded.
    pub fn remember(&mut self, file: &Arc<[u8]>, picture: DynamicImage) {
        self.pictures.get(Arc::as_ptr(file).addr(), || (file.clone(), Some(Arc::new(picture))));
    }

    pub fn shapes(&mut self, editor: &mut Editor, ctx: &Context) -> Vec<Shape> {
        let (mut shapes, mut trouble) = (Vec::new(), None);
        for node in editor.scene.nodes.visible_images() {
            let document::Shape::Image(image) = &node.object.shape else { continue };
            let address = Arc::as_ptr(&image.file).addr();
            let (_, picture) = self.pictures.get(address, || {
                let picture = decode(&image.file).inspect_err(|error| {
                    trouble = Some(format!("{} cannot be shown: {error}", node.object.title()))
                });
                (image.file.clone(), picture.ok().map(Arc::new))
            });
            let Some(picture) = picture else { continue };
            let shown = image.sides[0].length().max(image.sides[1].length())
                / editor.camera.pixel()
                * f64::from(ctx.pixels_per_point());
            let largest = LARGEST_TEXTURE.min(ctx.input(|input| input.max_texture_side) as u32);
            let side = (shown.min(largest.into()) as u32)
                .next_power_of_two()
                .min(largest)
                .min(picture.width().max(picture.height()));
            let texture =
                self.textures.get((address, side), || upload(&picture.thumbnail(side, side), ctx));
            shapes.push(quad(image, &texture, editor));
        }
        self.pictures.sweep();
        self.textures.sweep();
        trouble.inspect(|trouble| editor.complain(trouble));
        shapes
    }
}

fn upload(picture: &DynamicImage, ctx: &Context) -> TextureHandle {
    let size = [picture.width(), picture.height()].map(|side| side as usize);
    ctx.load_texture(
        "reference",
        ColorImage::from_rgba_unmultiplied(size, &picture.to_rgba8()),
        TextureOptions::LINEAR,
    )
}

fn quad(image: &Image, texture: &TextureHandle, editor: &Editor) -> Shape {
    let to_picture = glam::DMat2::from_cols(image.sides[0], image.sides[1]).inverse();
    let color = Color32::WHITE.gamma_multiply(image.opacity.clamp(0.0, 1.0) as f32);
    let vertex = |corner: glam::DVec2| {
        let within = to_picture * (corner - image.corner);
        Vertex {
            pos: editor.camera.to_screen(corner),
            uv: pos2(within.x as f32, 1.0 - within.y as f32),
            color,
        }
    };
    let vertices: Vec<Vertex> =
        clip::area(&editor.camera.visible(), &image.corners()).into_iter().map(vertex).collect();
    let indices = (2..vertices.len() as u32).flat_map(|index| [0, index - 1, index]).collect();
    Mesh { indices, vertices, texture_id: texture.id() }.into()
}
