//! Raw pointer events to gestures, and the moves of the camera.

use egui::{CursorIcon, Event, Key, MouseWheelUnit, PointerButton, Pos2, Response, Vec2};

use crate::app::App;
use crate::app::tools::{Flow, Gesture, Pointer, ToolKind};

/// A press that moves this many points is a drag. It is small, so that fine moves are possible.
const DRAG_THRESHOLD: f32 = 3.0;

const DOUBLE_CLICK_SECONDS: f64 = 0.4;

/// How much one notch of the wheel zooms.
const ZOOM_PER_NOTCH: f64 = 1.2;

#[derive(Default)]
pub struct Input {
    press: Option<Press>,
    last_click: Option<(Pos2, f64)>,
    /// A press that only closes a menu or leaves a field must do nothing else.
    pub was_busy: bool,
}

#[derive(Clone, Copy)]
struct Press {
    at: Pos2,
    last: Pos2,
    purpose: Purpose,
}

#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    Undecided,
    Drag,
    Pan,
}

/// What the wheel and the fingers ask for over a widget: each a zoom about a place, and then a pan.
pub fn wheel(response: &Response) -> Vec<(f64, Pos2, Vec2)> {
    let Some(at) = response.ctx.pointer_latest_pos().filter(|_| response.contains_pointer()) else {
        return Vec::new();
    };
    let asked = |event: &Event| match *event {
        Event::Zoom(factor) => Some((factor.into(), at, Vec2::ZERO)),
        // Two fingers on a touchpad scroll by points; a wheel by lines.
        Event::MouseWheel { unit: MouseWheelUnit::Point, delta, modifiers, .. } => {
            Some(match modifiers.command {
                true => (ZOOM_PER_NOTCH.powf(f64::from(delta.y) / 40.0), at, Vec2::ZERO),
                false => (1.0, at, delta),
            })
        }
        Event::MouseWheel { delta, .. } => {
            Some((ZOOM_PER_NOTCH.powf(delta.y.into()), at, egui::vec2(40.0 * delta.x, 0.0)))
        }
        _ => None,
    };
    response.ctx.input(|input| {
        let pinch = input.multi_touch();
        let pinch = pinch.map(|t| (t.zoom_delta.into(), t.center_pos, t.translation_delta));
        input.events.iter().filter_map(asked).chain(pinch).collect()
    })
}

impl App {
    pub(in crate::app) fn navigate(&mut self, response: &Response) {
        let editor = &mut self.editor;
        let orbits = editor.in_space() && response.dragged_by(PointerButton::Secondary);
        if orbits && !response.ctx.input(|input| input.modifiers.shift) {
            editor.orbit(response.drag_delta());
        } else if orbits || response.dragged_by(PointerButton::Middle) {
            editor.pan(response.drag_delta());
        }
        for (factor, at, by) in wheel(response) {
            if factor != 1.0 {
                editor.zoom(factor, at);
            }
            editor.pan(by);
        }
    }

    pub(in crate::app) fn use_tool(&mut self, response: &Response) {
        let ctx = &response.ctx;
        let is_mine =
            response.hovered() || response.is_pointer_button_down_on() || response.drag_stopped();
        let pans = matches!(self.tool.kind(), ToolKind::Pan | ToolKind::Orbit)
            || ctx.input(|input| input.key_down(Key::Space)) && !ctx.text_edit_focused();
        // In order, since a quick click or drag may begin and end within one frame.
        for event in ctx.input(|input| input.events.clone()) {
            let input = &mut self.canvas.input;
            match event {
                Event::PointerButton {
                    pos, button: PointerButton::Primary, pressed: true, ..
                } => {
                    let purpose = if pans { Purpose::Pan } else { Purpose::Undecided };
                    let counts = is_mine && !input.was_busy && response.rect.contains(pos);
                    input.press = counts.then_some(Press { at: pos, last: pos, purpose });
                }
                Event::PointerButton {
                    pos,
                    button: PointerButton::Primary,
                    pressed: false,
                    ..
                } => self.release(pos, ctx),
                Event::PointerMoved(pos) => self.moved(pos, ctx),
                _ => {}
            }
        }

        let at = ctx.pointer_latest_pos();
        match self.canvas.input.press {
            // The release was lost, as when another window takes the pointer.
            Some(press) if !ctx.input(|input| input.pointer.primary_down()) => {
                self.release(press.last, ctx)
            }
            Some(press @ Press { purpose: Purpose::Drag, .. }) => {
                self.gesture(Gesture::Drag, press.last, press.at, ctx)
            }
            Some(press @ Press { purpose: Purpose::Undecided, .. }) => {
                self.gesture(Gesture::Hover, press.at, press.at, ctx)
            }
            _ if self.editor.is_dragging() => {}
            _ => match at.filter(|_| {
                response.hovered() && !pans && !response.dragged() && !self.canvas.input.was_busy
            }) {
                Some(at) => self.gesture(Gesture::Hover, at, at, ctx),
                None => self.gesture(Gesture::Leave, response.rect.min, response.rect.min, ctx),
            },
        }
        let has_pointer = response.hovered() || self.canvas.input.press.is_some();
        self.canvas.pointer = at.filter(|_| has_pointer).map(|at| self.editor.camera.to_world(at));
        if has_pointer {
            ctx.set_cursor_icon(if pans { CursorIcon::Grab } else { self.tool.cursor() });
        }
    }

    fn moved(&mut self, to: Pos2, ctx: &egui::Context) {
        let Some(press) = &mut self.canvas.input.press else { return };
        let (from, at) = (std::mem::replace(&mut press.last, to), press.at);
        if press.purpose == Purpose::Pan {
            match self.tool.kind() == ToolKind::Orbit
                && !ctx.input(|input| input.key_down(Key::Space))
            {
                true => self.editor.orbit(to - from),
                false => self.editor.pan(to - from),
            }
        } else if press.purpose == Purpose::Undecided && at.distance(to) >= DRAG_THRESHOLD {
            press.purpose = Purpose::Drag;
            self.gesture(Gesture::DragStart, to, at, ctx);
        }
        if self.canvas.input.press.is_some_and(|press| press.purpose == Purpose::Drag) {
            self.tool.trace(to, &self.editor);
        }
    }

    fn release(&mut self, at: Pos2, ctx: &egui::Context) {
        let input = &mut self.canvas.input;
        let (Some(press), now) = (input.press.take(), ctx.time()) else { return };
        let repeats = |(last, then): (Pos2, f64)| {
            last.distance(at) <= 2.0 * DRAG_THRESHOLD && now - then <= DOUBLE_CLICK_SECONDS
        };
        let is_double = input.last_click.take().is_some_and(repeats);
        match press.purpose {
            Purpose::Pan => {}
            Purpose::Drag => {
                self.gesture(Gesture::Drag, at, press.at, ctx);
                self.gesture(Gesture::DragEnd, at, press.at, ctx);
            }
            Purpose::Undecided if is_double => {
                self.gesture(Gesture::DoubleClick, press.at, press.at, ctx)
            }
            Purpose::Undecided => {
                input.last_click = Some((at, now));
                self.gesture(Gesture::Click, press.at, press.at, ctx);
            }
        }
    }

    fn gesture(&mut self, gesture: Gesture, at: Pos2, pressed_at: Pos2, ctx: &egui::Context) {
        let pointer = Pointer {
            at,
            pressed_at,
            modifiers: ctx.input(|input| input.modifiers),
            snapping: self.preferences.snapping,
        };
        if self.tool.handle(gesture, pointer, &mut self.editor) == Flow::Finished {
            self.choose_tool(ToolKind::Select);
        }
    }

    /// Esc: the drag is undone, and the rest of the press is ignored.
    pub(in crate::app) fn cancel_drag(&mut self) {
        self.canvas.input.press = None;
        self.editor.cancel_drag();
    }
}
