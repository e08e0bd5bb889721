//! The command palette.

use egui::{Align2, Key, Margin, Modifiers, ScrollArea, Sense, TextEdit, Ui, vec2};

use crate::app::App;
use crate::app::commands::{self, Command};
use crate::app::theme::{self, RADIUS, Theme};

const ROW: f32 = 30.0;

#[derive(Default)]
pub struct Palette {
    query: String,
    chosen: usize,
}

impl Palette {
    /// Returns whether it is done.
    pub fn show(&mut self, ui: &mut Ui, app: &mut App) -> bool {
        ui.set_width(480.0);
        let [up, down, enter] = [Key::ArrowUp, Key::ArrowDown, Key::Enter]
            .map(|key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key)));
        let field = TextEdit::singleline(&mut self.query)
            .hint_text("Find a command")
            .desired_width(f32::INFINITY);
        let field = ui.add(field.margin(Margin::symmetric(10, 7)));
        field.request_focus();

        let found = search(&self.query, app);
        let moved = if field.changed() {
            0
        } else {
            (self.chosen + usize::from(down)).saturating_sub(usize::from(up))
        };
        self.chosen = moved.min(found.len().saturating_sub(1));
        // On a busy machine, what is typed at once can miss the field. Enter must not then run New.
        let is_meant = enter && (self.chosen > 0 || !self.query.is_empty());
        let mut picked = found.get(self.chosen).filter(|_| is_meant).map(|&(_, command)| command);
        let height = (found.len() as f32).min(10.5) * ROW;
        ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for (index, &(place, command)) in found.iter().enumerate() {
                let response = row(ui, app, place, command, index == self.chosen);
                if index == self.chosen && (up || down || field.changed()) {
                    response.scroll_to_me(None);
                }
                picked = picked.or(response.clicked().then_some(command));
            }
        });
        match found.get(self.chosen) {
            Some((_, command)) => ui.weak(
                command.availability(app).map_or_else(str::to_owned, |()| command.tooltip(app)),
            ),
            None => ui.weak("No command has these words."),
        };
        app.queue.extend(picked);
        picked.is_some()
    }
}

/// Commands that hold every word of the query. Those that hold them in their name come first.
fn search(query: &str, app: &App) -> Vec<(&'static str, Command)> {
    let plain = |text: &str| text.to_lowercase().replace('é', "e").replace("...", "…");
    let query = plain(query);
    let holds = |text: &str| query.split_whitespace().all(|word| text.contains(word));
    let rank = |place: &str, command: Command| {
        let label = plain(&command.label(app));
        let anywhere = format!("{label} {} {}", plain(place), plain(&command.tooltip(app)));
        [
            label.trim_end_matches('…') == query.trim(),
            label.starts_with(query.trim()),
            holds(&label),
            holds(&anywhere),
        ]
        .iter()
        .position(|&matches| matches)
    };
    let all = commands::all(app.preferences.recent.len())
        .into_iter()
        .filter(|&(_, command)| command != Command::Palette);
    let mut ranked: Vec<_> = all
        .filter_map(|(place, command)| Some((rank(place, command)?, (place, command))))
        .collect();
    ranked.sort_by_key(|&(rank, _)| rank);
    ranked.into_iter().map(|(_, found)| found).collect()
}

fn row(ui: &mut Ui, app: &App, place: &str, command: Command, chosen: bool) -> egui::Response {
    let (theme, label, is_available) =
        (Theme::of(ui.ctx()), command.label(app), command.availability(app).is_ok());
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::CLICK);
    response.widget_info(|| {
        egui::WidgetInfo::selected(egui::Role::ListBoxOption, is_available, chosen, &label)
    });
    let (painter, inner) = (ui.painter(), rect.shrink2(vec2(10.0, 0.0)));
    if chosen || response.hovered() {
        painter.rect_filled(rect, RADIUS, if chosen { theme.selected } else { theme.hover });
    }
    let ink = if is_available { theme.text } else { theme.weak_text };
    let name = painter.text(inner.left_center(), Align2::LEFT_CENTER, label, theme::body(), ink);
    painter.text(
        name.right_center() + vec2(10.0, 0.0),
        Align2::LEFT_CENTER,
        place,
        theme::small(),
        theme.weak_text,
    );
    let keys = command.shortcut_text(ui.ctx()).unwrap_or_default();
    painter.text(inner.right_center(), Align2::RIGHT_CENTER, keys, theme::body(), theme.weak_text);
    response
}
