//! The list of objects.

use egui::{Align2, Rect, ScrollArea, Sense, Ui, UiBuilder, vec2};

use super::form::section;
use super::menu_style;
use crate::app::App;
use crate::app::commands::Command;
use crate::app::theme::{self, RADIUS, ROW_HEIGHT, Theme};
use crate::app::widgets::{Field, Icon, icon_button};
use crate::document::{Edit, Id};
use crate::scene::Node;

const ICON: f32 = 24.0;

/// The list leaves this much of the sidebar to its title and to the tabs below.
const LEFT_OVER: f32 = 190.0;

#[derive(Default)]
pub struct ObjectList {
    /// The object whose name is being typed, and whether its field has been shown yet.
    renaming: Option<(Id, bool)>,
    /// The active object that the list last scrolled to.
    shown: Option<Id>,
    /// The height that the list was dragged to.
    height: Option<f32>,
}

impl ObjectList {
    pub fn rename(&mut self, id: Option<Id>) {
        (self.renaming, self.shown) = (id.map(|id| (id, false)), None);
    }
}

impl App {
    pub(super) fn object_list(&mut self, ui: &mut Ui) {
        let count = self.editor.scene.nodes.all().len();
        // Half a row shows that the list goes on.
        let usual =
            ((0.19 * ui.available_height() / ROW_HEIGHT).floor().max(3.0) + 0.5) * ROW_HEIGHT;
        let most = (ROW_HEIGHT * count as f32).min(usual.max(ui.available_height() - LEFT_OVER));
        let height = self.object_list.height.unwrap_or(usual).max(ROW_HEIGHT).min(most);
        section(ui, "Objects", "objects", |ui| {
            if count == 0 {
                ui.weak("Nothing is drawn yet.");
                return;
            }
            ui.spacing_mut().item_spacing.y = 0.0;
            // The rows reach into the padding, so that their text lines up with the title.
            let rect =
                ui.allocate_space(vec2(ui.available_width(), height)).1.expand2(vec2(7.0, 0.0));
            let mut ui = ui.new_child(UiBuilder::new().max_rect(rect));
            ScrollArea::vertical().animated(false).min_scrolled_height(0.0).show_rows(
                &mut ui,
                ROW_HEIGHT,
                count,
                |ui, rows| {
                    self.scroll_to_active(ui, rows.start);
                    for position in rows {
                        if let Some(node) = self.editor.scene.nodes.all().get(position).cloned() {
                            self.object_row(ui, &node, position);
                        }
                    }
                },
            );
        });
        if most > usual || height < most {
            self.list_divider(ui, height);
        }
    }

    /// The rule under the list, which is dragged to show more of it or less.
    fn list_divider(&mut self, ui: &Ui, height: f32) {
        let (y, theme) = (ui.cursor().top(), Theme::of(ui.ctx()));
        let rect = Rect::from_x_y_ranges(ui.max_rect().x_range(), y - 5.0..=y + 5.0);
        let response = ui.interact(rect, ui.scope_id().with("divider"), Sense::DRAG);
        response.widget_info(|| {
            egui::WidgetInfo::labeled(egui::Role::Splitter, true, "Length of the list")
        });
        if response.dragged() {
            self.object_list.height = Some(height + response.drag_delta().y);
        }
        let ink =
            if response.hovered() || response.dragged() { theme.accent } else { theme.weak_text };
        ui.painter().rect_filled(
            Rect::from_center_size(rect.center(), vec2(32.0, 3.0)),
            2,
            ink.gamma_multiply(0.6),
        );
        response.on_hover_and_drag_cursor(egui::CursorIcon::ResizeVertical);
    }

    fn scroll_to_active(&mut self, ui: &Ui, first_row: usize) {
        let active = self.editor.settings.selection.last().cloned();
        if let Some(position) = active
            .as_ref()
            .filter(|_| active != self.object_list.shown)
            .and_then(|id| self.document().position(id))
        {
            let top =
                ui.max_rect().min + vec2(0.0, (position as f32 - first_row as f32) * ROW_HEIGHT);
            ui.scroll_to_rect(Rect::from_min_size(top, vec2(1.0, ROW_HEIGHT)), None);
        }
        self.object_list.shown = active;
    }

    fn object_row(&mut self, ui: &mut Ui, node: &Node, position: usize) {
        let (theme, object, id) = (Theme::of(ui.ctx()), &node.object, node.id());
        let (_, rect) = ui.allocate_space(vec2(ui.available_width(), ROW_HEIGHT));
        if self.object_list.renaming.as_ref().is_some_and(|(renamed, _)| renamed == id) {
            return self.rename_field(ui, node, rect);
        }
        let response = ui.interact(rect, ui.scope_id().with(id), Sense::click());
        let (is_selected, is_hovered) = (self.editor.is_selected(id), response.contains_pointer());
        response.widget_info(|| {
            egui::WidgetInfo::selected(egui::Role::ListBoxOption, true, is_selected, object.title())
        });
        if is_selected || is_hovered {
            ui.painter().rect_filled(
                rect.shrink2(vec2(0.0, 0.5)),
                RADIUS,
                if is_selected { theme.selected } else { theme.hover },
            );
        }

        let mut right = rect.right() - 6.0;
        let switches = [
            (
                object.hidden,
                [Icon::Eye, Icon::EyeShut],
                ["Hide", "Show"],
                Edit::SetHidden(id.clone(), !object.hidden),
            ),
            (
                object.locked,
                [Icon::Unlocked, Icon::Locked],
                ["Lock", "Unlock"],
                Edit::SetLocked(id.clone(), !object.locked),
            ),
        ];
        for (is_on, icons, verbs, edit) in
            switches.into_iter().filter(|(is_on, ..)| *is_on || is_hovered)
        {
            let (verb, place) = (
                verbs[usize::from(is_on)],
                Rect::from_min_size(egui::pos2(right - ICON, rect.top() + 1.0), vec2(ICON, ICON)),
            );
            let mut ui =
                ui.new_child(UiBuilder::new().scope_id(response.id.with(verbs[0])).max_rect(place));
            let name = format!("{verb} {}", object.title());
            if icon_button(&mut ui, icons[usize::from(is_on)], &name, ICON, false)
                .on_hover_text(verb)
                .clicked()
            {
                self.editor.apply(verb, &edit);
            }
            right -= ICON;
        }

        let kind_ink = if node.trouble.is_some() { theme.error } else { theme.weak_text };
        let kind: String = object.kind().chars().take(14).collect();
        let kind = ui.painter().text(
            egui::pos2(right - 3.0, rect.center().y),
            Align2::RIGHT_CENTER,
            kind,
            theme::small(),
            kind_ink,
        );
        let left = rect.left() + if node.inputs.is_empty() { 7.0 } else { 21.0 };
        let ink = if object.hidden { theme.weak_text } else { theme.text };
        let mut job =
            egui::text::LayoutJob::simple_singleline(object.title().to_owned(), theme::body(), ink);
        job.wrap = egui::text::TextWrapping::truncate_at_width(kind.left() - left - 8.0);
        let name = ui.painter().layout_job(job);
        ui.painter().galley(egui::pos2(left, rect.center().y - 0.5 * name.size().y), name, ink);

        if response.double_clicked() && self.editor.settings.selection == [id.clone()] {
            self.object_list.rename(Some(id.clone()));
        } else if response.clicked() || (response.secondary_clicked() && !is_selected) {
            self.pick_in_list(id, position, ui.input(|input| input.modifiers));
        }
        egui::Popup::context_menu(&response).style(menu_style).show(|ui| {
            self.menu_items(
                ui,
                &[
                    &[Command::Rename, Command::Hide, Command::Lock],
                    &[Command::Duplicate, Command::Delete],
                ],
            );
        });
    }

    /// Ctrl adds one, and Shift a range.
    fn pick_in_list(&mut self, id: &Id, position: usize, modifiers: egui::Modifiers) {
        let editor = &mut self.editor;
        let anchor =
            editor.settings.selection.last().and_then(|active| editor.document().position(active));
        match anchor.filter(|_| modifiers.shift) {
            Some(anchor) => {
                let range =
                    &editor.document().objects()[anchor.min(position)..=anchor.max(position)];
                editor.select(range.iter().map(|object| object.id.clone()).collect());
                editor.activate(id);
            }
            None if modifiers.command => editor.toggle(id),
            None => editor.select(vec![id.clone()]),
        }
    }

    fn rename_field(&mut self, ui: &mut Ui, node: &Node, rect: Rect) {
        let Some((id, has_begun)) = self.object_list.renaming.take() else { return };
        let (title, align) = (node.object.title(), Align2::LEFT_CENTER);
        let typed = Field {
            name: "Name",
            resting: title.to_owned(),
            full: title,
            hint: "",
            align,
            takes_focus: !has_begun,
        }
        .show(ui, rect);
        if let Some(name) = typed.text {
            self.editor.apply("Rename", &Edit::Rename(id, name));
        } else if typed.has_focus {
            self.object_list.renaming = Some((id, true));
        }
    }
}
