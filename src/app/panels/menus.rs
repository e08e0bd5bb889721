//! The menu bar, and the items that all menus are made of.

use egui::containers::menu::{MenuBar, MenuConfig, SubMenuButton};
use egui::{Align, Atom, AtomExt, Button, Layout, Stroke, Ui, UiBuilder, pos2, vec2};

use crate::app::App;
use crate::app::commands::{Command, Entry, Workspace, menus};
use crate::app::theme::{self, RADIUS, Theme};

/// Room at the left of every item for a switch's tick.
const TICK_WIDTH: f32 = 12.0;

const TAB_WIDTH: f32 = 88.0;

pub fn menu_style(style: &mut egui::Style) {
    egui::containers::menu::menu_style(style);
    (style.spacing.button_padding, style.spacing.item_spacing.y) = (vec2(9.0, 3.0), 1.0);
    style.spacing.interact_size.y = 25.0;
    style.wrap_mode = Some(egui::TextWrapMode::Extend);
}

fn tick_room() -> Atom<'static> {
    Atom::default().atom_size(vec2(TICK_WIDTH, 0.0))
}

impl App {
    pub(in crate::app) fn menu_bar(&mut self, ui: &mut Ui) {
        let mut ui = ui.new_child(UiBuilder::new().max_rect(ui.max_rect().shrink2(vec2(7.0, 7.0))));
        MenuBar::new().style(menu_style).config(MenuConfig::new().style(menu_style)).ui(
            &mut ui,
            |ui| {
                ui.spacing_mut().item_spacing.x = 2.0;
                for (name, entries) in menus(self.preferences.recent.len(), self.workspace()) {
                    ui.menu_button(name, |ui| {
                        let height = ui.ctx().content_rect().height() - 60.0;
                        egui::ScrollArea::vertical()
                            .max_height(height)
                            .min_scrolled_height(height)
                            .show(ui, |ui| self.entries(ui, &entries));
                    });
                }
                self.workspace_tabs(ui);
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    ui.add_space(8.0);
                    if self.lessons.is_shown {
                        return self.present_button(ui);
                    }
                    let state = match (self.has_changes(), &self.files.path) {
                        (true, _) => " · edited",
                        (false, Some(_)) => " · saved",
                        (false, None) => "",
                    };
                    ui.add(
                        egui::Label::new(
                            egui::RichText::new(format!("{}{state}", self.files.name)).weak(),
                        )
                        .truncate(),
                    );
                });
            },
        );
    }

    /// In the middle of the window, if the menus leave room.
    fn workspace_tabs(&mut self, ui: &mut Ui) {
        let (theme, commands) = (Theme::of(ui.ctx()), Workspace::ALL.map(Command::Workspace));
        let size = vec2(TAB_WIDTH * commands.len() as f32 + 4.0, 26.0);
        let left = ui.ctx().content_rect().center().x - 0.5 * size.x;
        ui.add_space((left - ui.cursor().left()).max(12.0));
        let (_, rect) = ui.allocate_space(size);
        ui.painter().rect_filled(rect, RADIUS + 1, theme.hover);
        for (place, command) in commands.into_iter().enumerate() {
            let corner = rect.min + vec2(2.0 + TAB_WIDTH * place as f32, 2.0);
            let tab = egui::Rect::from_min_size(corner, vec2(TAB_WIDTH, size.y - 4.0));
            let (name, is_on) = (command.words().0, command.is_on(self) == Some(true));
            let response = ui.interact(tab, ui.scope_id().with(name), egui::Sense::click());
            response.widget_info(|| egui::WidgetInfo::selected(egui::Role::Tab, true, is_on, name));
            if is_on {
                ui.painter().rect_filled(tab, RADIUS - 1, theme.surface);
            }
            let ink = if is_on || response.hovered() || response.has_focus() {
                theme.text
            } else {
                theme.weak_text
            };
            ui.painter().text(
                tab.center(),
                egui::Align2::CENTER_CENTER,
                name,
                theme::strong(13.0),
                ink,
            );
            self.offer(command, response);
        }
    }

    fn entries(&mut self, ui: &mut Ui, entries: &[Entry]) {
        ui.set_min_width(210.0);
        for (index, entry) in entries.iter().enumerate() {
            match entry {
                Entry::Group(commands) => self.group(ui, commands, index > 0),
                Entry::Submenu(name, commands) => {
                    let button = Button::new((tick_room(), *name))
                        .right_text(SubMenuButton::arrow_atom(None));
                    let submenu = |ui: &mut Ui| {
                        SubMenuButton::from_button(button)
                            .ui(ui, |ui| self.menu_items(ui, &[commands]))
                            .0
                    };
                    ui.add_enabled_ui(!commands.is_empty(), submenu)
                        .inner
                        .on_disabled_hover_text("No file has been opened yet.");
                }
            }
        }
    }

    pub(in crate::app) fn menu_items(&mut self, ui: &mut Ui, groups: &[&[Command]]) {
        ui.set_min_width(170.0);
        for (index, commands) in groups.iter().enumerate() {
            self.group(ui, commands, index > 0);
        }
    }

    fn group(&mut self, ui: &mut Ui, commands: &[Command], is_parted: bool) {
        if is_parted {
            ui.add(egui::Separator::default().spacing(9.0));
        }
        for &command in commands {
            let (label, keys) =
                (command.label(self), command.shortcut_text(ui.ctx()).unwrap_or_default());
            let button =
                Button::new((tick_room(), label.as_str())).shortcut_text(format!("    {keys}"));
            let response =
                ui.add_enabled(command.availability(self).is_ok(), button).accessible_name(label);
            if command.is_on(self) == Some(true) {
                let (x, y) = (response.rect.left() + 13.0, response.rect.center().y);
                let tick = vec![pos2(x - 4.0, y), pos2(x - 1.0, y + 3.0), pos2(x + 4.5, y - 4.0)];
                ui.painter().line(tick, Stroke::new(1.6, Theme::of(ui.ctx()).accent));
            }
            self.offer(command, response);
        }
    }
}
