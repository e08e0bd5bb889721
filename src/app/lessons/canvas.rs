//! The figure in the middle: dragging its handles, moving its views, and painting it.

use std::sync::Arc;

use egui::{CursorIcon, Event, PointerButton, Pos2, Rect, Response, Sense, Stroke, Ui, vec2};
use glam::DVec2;

use super::Lessons;
use super::paint::Painted;
use super::typing::Typing;
use crate::app::canvas::wheel;
use crate::app::format::sentence;
use crate::app::sight::wide;
use crate::app::theme::{Theme, colour};
use crate::lessons::board::{Board, Grip, Handle};
use crate::lessons::page::{Area, Page, Spread, View, ring_radius};
use crate::scene::Colour;

const PRESENTATION_BOLDNESS: f64 = 1.25;
const GLOW: f32 = 13.0;

#[derive(Default)]
pub struct Canvas {
    pub rect: Option<Rect>,
    /// What was last painted, which is what the pointer points at.
    shown: Option<Shown>,
    press: Option<Press>,
    /// The sheet and the key of the handle that is under the pointer, or held.
    lit: Option<(usize, String)>,
}

struct Shown {
    board: Arc<Board>,
    spread: Spread,
    /// All else that the painting depends on.
    manner: (Rect, Theme, f64, f32),
    painted: Painted,
}

struct Press {
    button: PointerButton,
    sheet: usize,
    /// As they were at the press, so that what the drag changes cannot steer it.
    board: Arc<Board>,
    view: View,
    /// The handle's key, and the way from the pointer to it.
    handle: Option<(String, DVec2)>,
    last: Pos2,
}

impl Canvas {
    pub fn is_pressed(&self) -> bool {
        self.press.is_some()
    }

    pub fn let_go(&mut self) {
        self.press = None;
    }

    pub fn view(&self) -> Option<&View> {
        self.shown.as_ref()?.spread.views.first()
    }

    fn on_page(&self, position: Pos2) -> DVec2 {
        wide(position - self.rect.map_or(Pos2::ZERO, |rect| rect.min))
    }

    fn sheet_at(&self, position: Pos2) -> Option<(usize, &Arc<Board>, &View)> {
        let Shown { board, spread, .. } = self.shown.as_ref()?;
        let index =
            spread.views.iter().position(|view| view.area.contains(self.on_page(position)))?;
        Some((index, board, &spread.views[index]))
    }

    /// A handle, and where it is in the window.
    pub fn handle(&self, sheet: usize, key: &str) -> Option<(&Handle, Pos2)> {
        let Shown { board, spread, .. } = self.shown.as_ref()?;
        let handle = board.sheets.get(sheet)?.handles.iter().find(|handle| handle.key == key)?;
        let at = spread.views[sheet].project(handle.at);
        at.is_finite().then_some((handle, self.rect?.min + vec2(at.x as f32, at.y as f32)))
    }

    /// The handle that is under the pointer, or held.
    pub fn lit_handle(&self) -> Option<(&Handle, Pos2)> {
        self.lit.as_ref().and_then(|(sheet, key)| self.handle(*sheet, key))
    }

    fn press(&self, position: Pos2, button: PointerButton) -> Option<Press> {
        let ((sheet, board, view), at) = (self.sheet_at(position)?, self.on_page(position));
        let picked =
            view.pick(&board.sheets[sheet], at).filter(|_| button == PointerButton::Primary);
        let handle = picked.map(|handle| match handle.grip {
            Grip::Ring { .. } => (handle.key.clone(), DVec2::ZERO),
            _ => (handle.key.clone(), view.project(handle.at) - at),
        });
        Some(Press { button, sheet, board: board.clone(), view: *view, handle, last: position })
    }
}

impl Lessons {
    /// `was_busy` means that a press only closes a menu or leaves a field.
    pub(super) fn canvas_input(&mut self, ui: &mut Ui, was_busy: bool) {
        let response =
            ui.interact(ui.max_rect(), ui.scope_id().with("figure"), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Canvas, true, "Figure"));
        let is_mine =
            response.hovered() || response.is_pointer_button_down_on() || response.drag_stopped();
        let (events, shift, is_down) = ui
            .input(|input| (input.events.clone(), input.modifiers.shift, input.pointer.any_down()));
        // In order, since a quick drag may begin and end within one frame.
        for event in events {
            match event {
                Event::PointerButton { pos, button, pressed: true, .. }
                    if is_mine && !was_busy && self.canvas.press.is_none() =>
                {
                    self.study.end_change();
                    self.canvas.press = self.canvas.press(pos, button);
                }
                Event::PointerButton { button, pressed: false, .. } => {
                    self.canvas.press.take_if(|press| press.button == button);
                }
                Event::PointerMoved(position) => self.moved(position, shift),
                _ => {}
            }
        }
        // The release may be lost, as when another window takes the pointer.
        self.canvas.press.take_if(|_| !is_down);
        self.study.held_still = self.canvas.press.as_ref().map(|press| press.sheet);
        for (factor, at, by) in wheel(&response).into_iter().filter(|_| !is_down) {
            if let Some((sheet, _, view)) = self.canvas.sheet_at(at) {
                let adjustment = &mut self.study.framings[sheet].adjustment;
                adjustment.zoom(factor, self.canvas.on_page(at), view);
                adjustment.pan(wide(by), view);
            }
        }
        self.hover(&response);
        if response.double_clicked() || response.secondary_clicked() {
            self.typing = self.canvas.lit.clone().map(Typing::new);
        }
    }

    fn moved(&mut self, position: Pos2, shift: bool) {
        let at = self.canvas.on_page(position);
        let Some(press) = &mut self.canvas.press else { return };
        let by = wide(position - std::mem::replace(&mut press.last, position));
        let (sheet, view) = (&press.board.sheets[press.sheet], &press.view);
        let adjustment = &mut self.study.framings[press.sheet].adjustment;
        match &press.handle {
            _ if by == DVec2::ZERO => {}
            Some((key, offset)) => {
                let handle = sheet.handles.iter().find(|handle| handle.key == *key);
                if let Some(value) = handle.and_then(|h| view.dragged(sheet, h, at + offset, shift))
                {
                    self.study.change(key, value);
                }
            }
            None if view.lens.is_some() && !shift && press.button != PointerButton::Middle => {
                adjustment.orbit(by, sheet)
            }
            None => adjustment.pan(by, view),
        }
    }

    fn hover(&mut self, response: &Response) {
        let canvas = &mut self.canvas;
        let lit = |press: &Press| Some((press.sheet, press.handle.as_ref()?.0.clone()));
        canvas.lit = match &canvas.press {
            Some(press) => lit(press),
            None => {
                response.hover_pos().and_then(|at| lit(&canvas.press(at, PointerButton::Primary)?))
            }
        };
        match (canvas.press.is_some(), canvas.lit.is_some()) {
            (true, true) => response.ctx.set_cursor_icon(CursorIcon::Grabbing),
            (true, false) => response.ctx.set_cursor_icon(CursorIcon::AllScroll),
            (false, true) => response.ctx.set_cursor_icon(CursorIcon::Grab),
            (false, false) => {}
        }
    }

    pub(super) fn canvas_paint(&mut self, ui: &mut Ui, is_presenting: bool) {
        let (rect, theme, canvas) = (ui.max_rect(), Theme::of(ui.ctx()), &mut self.canvas);
        canvas.rect = Some(rect);
        ui.painter().rect_filled(rect, 0, theme.paper());
        if let Some(board) = &self.study.board {
            let area = Area::of([DVec2::ZERO, wide(rect.size())]);
            let spread = Spread::new(board, &self.study.framings, area);
            let boldness = if is_presenting { PRESENTATION_BOLDNESS } else { 1.0 };
            let manner = (rect, theme, boldness, ui.pixels_per_point());
            let kept = canvas.shown.take().filter(|shown| {
                let is_same = Arc::ptr_eq(&shown.board, board) && shown.spread == spread;
                is_same && shown.manner == manner
            });
            let shown = canvas.shown.insert(kept.unwrap_or_else(|| {
                let mut page = Page::new(theme.palette);
                spread.paint(board, boldness, Some(Colour(theme.surface.to_array())), &mut page);
                let painted = Painted::new(page, rect);
                Shown { board: board.clone(), spread, manner, painted }
            }));
            shown.painted.paint(ui.painter());
        }
        if let Some((handle, at)) = canvas.lit_handle() {
            let glow = colour(handle.ink.colour(&theme.palette).faded(0.22));
            match handle.grip {
                Grip::Ring { weight, range } => {
                    let radius = ring_radius(weight, range) as f32 - 3.5;
                    ui.painter().circle_stroke(at, radius, Stroke::new(7.0, glow))
                }
                _ => ui.painter().circle_filled(at, GLOW, glow),
            };
        }
        self.show_trouble(ui);
    }

    /// Progress, or why the figure is not whole, at the top of the canvas.
    fn show_trouble(&mut self, ui: &Ui) {
        let study = &mut self.study;
        let failure =
            study.board.as_ref().and_then(|board| board.failure_elsewhere().map(str::to_owned));
        if failure.is_none() && study.slow_task().is_none() && !study.is_cancelled {
            return;
        }
        let (rect, theme) = (ui.max_rect(), Theme::of(ui.ctx()));
        let area = egui::Area::new(ui.scope_id().with("trouble")).pivot(egui::Align2::CENTER_TOP);
        let has_button = study.slow_task().is_some() || study.is_cancelled;
        let area = area.fixed_pos(rect.center_top() + vec2(0.0, 12.0)).interactable(has_button);
        area.fade_in(false).show(ui.ctx(), |ui| {
            egui::Frame::popup(ui.style()).inner_margin(vec2(12.0, 6.0)).show(ui, |ui| {
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
                ui.horizontal(|ui| {
                    if let Some(task) = study.slow_task() {
                        ui.label("Computing");
                        ui.allocate_ui(vec2(120.0, 20.0), |ui| task.show_progress(ui));
                        ui.button("Cancel").clicked().then(|| study.cancel());
                    } else if study.is_cancelled {
                        ui.label("Cancelled. The figure shows an earlier pose.");
                        ui.button("Compute").clicked().then(|| study.rest());
                    } else if let Some(failure) = failure {
                        let (text, font) = (sentence(failure), egui::FontId::proportional(14.0));
                        let width = (rect.width() - 80.0).clamp(120.0, 620.0);
                        ui.label(ui.painter().layout(text, font, theme.error, width));
                    }
                });
            });
        });
    }
}
