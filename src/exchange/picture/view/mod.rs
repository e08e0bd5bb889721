//! The 3D view as a PNG, drawn in software so that it needs no display.

mod band;
mod marks;
mod skins;

#[cfg(test)]
mod tests;

use glam::{DVec2, DVec3};
use tiny_skia::{IntSize, Pixmap};

use super::WHITE;
use super::gather::listed;
use crate::document::Document;
use crate::exchange::{ExportOptions, Exported, Outcome};
use crate::scene::space::{Eye, Legend, Space, SpaceFocus, SpaceSettings, Stage};
use crate::scene::{Nodes, Palette, Settings};
use band::{Band, Film};
use skins::Triangles;

// Sizes are in pixels.
const USUAL_SIZE: [u32; 2] = [2000, 1250];
const LONGEST_SIDE: u32 = 8192;
/// A taller picture is a view of this height with finer pixels, so its lines keep their weight.
const VIEW_HEIGHT: f64 = 800.0;
const MARGIN: f64 = 36.0;
/// The picture is drawn this many rows at a time, which bounds the memory for its samples.
const BAND_ROWS: usize = 128;

/// A picture of the 3D view.
#[derive(Clone, Debug, PartialEq)]
pub struct ViewShot {
    pub settings: Settings,
    pub size: [u32; 2],
    pub palette: Palette,
    /// What a window shows, with its marks and tints. It is drawn in place of the document.
    pub shown: Option<Stage>,
}

/// `None` if neither the options nor a visible surface call for the 3D view.
pub fn write(document: &Document, options: &ExportOptions) -> Option<Outcome<Exported>> {
    let mut nodes = Nodes::default();
    nodes.update(document);
    let has_surface = nodes.visible().any(|node| node.surface.is_some());
    let shot = options.view.clone().or_else(|| has_surface.then(|| usual(document, options)))?;
    Some(shoot(&nodes, &shot))
}

fn usual(document: &Document, options: &ExportOptions) -> ViewShot {
    let settings = options.figure.clone().unwrap_or_else(|| {
        let eye = Settings::of(document).space.eye;
        let space = SpaceSettings { eye, layers: [].into(), grid: false, ..Default::default() };
        Settings { space, ..Settings::default() }
    });
    ViewShot {
        settings,
        size: USUAL_SIZE,
        palette: Palette { paper: WHITE, ..Palette::LIGHT },
        shown: None,
    }
}

fn shoot(nodes: &Nodes, shot: &ViewShot) -> Outcome<Exported> {
    let [width, height] = shot.size;
    let size = IntSize::from_wh(width, height).filter(|_| width.max(height) <= LONGEST_SIDE);
    let size = size.ok_or_else(|| {
        format!("the picture is {width} × {height} pixels; a side may have 1 to {LONGEST_SIDE}")
    })?;
    let stage = shot.shown.clone().unwrap_or_else(|| stage(nodes, shot));
    if let Some(trouble) = stage.trouble.clone().filter(|_| stage.skins.is_empty()) {
        return Err(trouble.into());
    }
    let pixmap =
        Pixmap::from_vec(render(&stage, shot.size), size).ok_or("the picture has no size")?;
    Ok(Exported { bytes: pixmap.encode_png()?, notes: notes(nodes, &stage) })
}

fn stage(nodes: &Nodes, shot: &ViewShot) -> Stage {
    let pixels = DVec2::from(shot.size.map(f64::from));
    let size = pixels / (pixels.y / VIEW_HEIGHT).max(1.0);
    let mut space = Space::default();
    let mut seen_by = |eye| {
        let (palette, hovered, tint) = (shot.palette, None, None);
        let focus = SpaceFocus { eye, size, palette, boldness: 1.0, hovered, tint, steady: false };
        space.stage(nodes, &shot.settings, &focus)
    };
    let eye = shot.settings.space.eye.unwrap_or_else(|| {
        // A rough fit gives a stage, whose own points give a tight one.
        let (mut eye, bounds) = (Eye::default(), nodes.space_bounds());
        let ends = |axis: DVec3| [-0.5, 0.5].map(|k| bounds.centre() + axis * k * bounds.size());
        eye.fit(eye.axes().into_iter().flat_map(ends), size, MARGIN);
        eye.fit(seen_by(eye).points(), size, MARGIN);
        eye
    });
    seen_by(eye)
}

fn notes(nodes: &Nodes, stage: &Stage) -> Vec<String> {
    let hidden = nodes.all().iter().filter(|node| node.object.hidden);
    let hidden: Vec<_> = hidden.map(|node| node.object.title()).collect();
    let broken = nodes.visible().filter_map(|node| {
        Some(format!(
            "Left out \"{}\", because of {}.",
            node.object.title(),
            node.trouble.as_ref()?
        ))
    });
    let legend = stage.legend.as_ref().map(|Legend { title, range: [low, high], .. }| {
        let [low, high] = [*low as f32, *high as f32];
        format!("The picture has no legend. {title} runs from {low} (blue) to {high} (red).")
    });
    broken
        .chain(stage.trouble.clone())
        .chain(listed("Left out what is hidden", &hidden))
        .chain(legend)
        .collect()
}

/// Red, green, blue and opacity, row by row from the top.
pub fn render(stage: &Stage, size: [u32; 2]) -> Vec<u8> {
    let [width, height] = size.map(|side| side as usize);
    let film = Film::new(stage, height);
    let (triangles, mut bytes) = (Triangles::new(&film), Vec::with_capacity(4 * width * height));
    for top in (0..height).step_by(BAND_ROWS) {
        let mut band = Band::new(width, top..height.min(top + BAND_ROWS), stage.paper);
        for ground in stage.ground.iter() {
            ground
                .wires
                .iter()
                .for_each(|wires| marks::wires(&mut band, &film, wires, Some(ground)));
        }
        triangles.draw(&mut band);
        stage.wires.iter().for_each(|wires| marks::wires(&mut band, &film, wires, None));
        stage.dots.iter().for_each(|dots| marks::dots(&mut band, &film, dots));
        band.append_to(&mut bytes);
    }
    bytes
}
