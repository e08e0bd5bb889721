//! A figure leaves the lessons: for the editor, or for a file.

use std::path::Path;

use glam::{DVec3, dvec2};

use crate::app::App;
use crate::app::commands::Workspace;
use crate::app::dialogs::Dialog;
use crate::app::files::file_name;
use crate::document::{AnyCurve, Document, Edit, Shape};
use crate::engine::bounds::Bounds;
use crate::lessons::page::Shot;
use crate::lessons::typesetting::plain;
use crate::scene::Overlay;

/// How far along x the offered surfaces go to stand beside other work, and not inside or under it.
fn way_out(offers: &[(String, Shape)], taken: Bounds<DVec3>) -> f64 {
    let patches = offers.iter().flat_map(|(_, shape)| match shape {
        Shape::Surface(surface) => surface.patches().to_vec(),
        _ => Vec::new(),
    });
    let own = patches.fold(Bounds::empty(), |own, patch| own.union(Bounds::of(patch.points())));
    if own.is_empty() || !own.overlaps(&taken) {
        return 0.0;
    }
    (taken.max().x - own.min().x + own.size()).ceil()
}

impl App {
    pub(super) fn open_in_editor(&mut self) {
        let Some(board) = self.lessons.study.board.clone() else { return };
        let is_flat = |shape: &Shape| matches!(shape, Shape::Curve(AnyCurve::Plane(_)));
        let in_space = !board.offers.iter().all(|(_, shape)| is_flat(shape));
        // Work in progress takes the figure in. An untouched example makes way for it.
        let is_alone = self.files.path.is_none() && !self.has_changes();
        let title = plain(self.lessons.study.figure.title);
        if is_alone {
            self.show_unsaved(Document::default(), &title);
        }
        self.choose_workspace(Workspace::editing(in_space));
        self.editor.scene.nodes.update(&self.document().clone());
        let shift = way_out(&board.offers, self.editor.scene.nodes.space_bounds());
        // Each needs an id that those before it have not taken.
        let (mut document, mut objects) = (self.document().clone(), Vec::new());
        for (name, shape) in &board.offers {
            let name = plain(name);
            let shape = match shape {
                Shape::Surface(surface) if shift != 0.0 => {
                    match surface.mapped(|point| point + shift * DVec3::X) {
                        Ok(moved) => Shape::Surface(moved),
                        Err(error) => return self.editor.complain(error),
                    }
                }
                _ => shape.clone(),
            };
            let mut object = self.editor.new_object(&name, shape);
            (object.id, object.name) = (document.fresh_id(&object.id), Some(name));
            match document.apply(&Edit::Add(vec![object.clone()])) {
                Ok(grown) => document = grown.document,
                Err(error) => return self.editor.complain(error),
            }
            objects.push(object);
        }
        if is_alone {
            self.show_unsaved(document, &title);
            self.choose_workspace(Workspace::editing(in_space));
            self.editor.show(Overlay::Comb, false);
            self.editor.select(objects.into_iter().map(|object| object.id).collect());
        } else {
            self.editor.add("Add figure", objects);
            self.editor.tell(&[format!("Added to {}. Undo takes it out again.", self.files.name)]);
        }
        let bead = board.sheets.iter().flat_map(|sheet| &sheet.handles).find(|h| h.key == "t");
        bead.inspect(|bead| self.editor.set_t(bead.numbers[0]));
        // A figure is a few units across, and would be lost beside a drawing.
        (self.editor.needs_fit, self.editor.fits_selection) = (true, true);
    }

    pub(in crate::app) fn export_figure(&mut self, path: &Path) {
        let (study, name) = (&self.lessons.study, file_name(path));
        let Some((board, rect)) = study.board.as_ref().zip(self.lessons.canvas.rect) else {
            return;
        };
        let size = dvec2(rect.width().into(), rect.height().into());
        let text = self.lessons.exports_text.then_some(study.figure);
        let note = self.lessons.shown_slide().map_or("", |slide| &slide.note);
        match (Shot { board, framings: study.framings.clone(), size, text, note }).save(path) {
            Ok(()) => self.editor.tell(&[format!("Exported {name}.")]),
            Err(error) => {
                let title = format!("{name} could not be exported");
                self.dialog = Some(Dialog::Failure(title, error.to_string()));
            }
        }
    }
}
