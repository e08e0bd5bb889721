//! Colours, sizes and fonts of the window, as named tokens in one place.

use std::sync::Arc;

use egui::{
    Color32, Context, FontData, FontDefinitions, FontFamily, FontId, Stroke, TextStyle, vec2,
};

use crate::lessons::typesetting::FONT_FILES;
use crate::scene::{Colour, Palette};

pub const MENU_HEIGHT: f32 = 40.0;
pub const STATUS_HEIGHT: f32 = 28.0;
pub const SIDEBAR_WIDTH: f32 = 288.0;
pub const ROW_HEIGHT: f32 = 26.0;
pub const PADDING: f32 = 14.0;
pub const RADIUS: u8 = 6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Theme {
    pub palette: Palette,
    pub panel: Color32,
    /// Fields, buttons, menus and the graphs.
    pub surface: Color32,
    pub border: Color32,
    pub hover: Color32,
    pub selected: Color32,
    pub text: Color32,
    pub weak_text: Color32,
    pub accent: Color32,
    pub on_accent: Color32,
    pub error: Color32,
    pub grid: Color32,
    pub major_grid: Color32,
}

pub const fn colour(Colour([red, green, blue, opacity]): Colour) -> Color32 {
    Color32::from_rgba_unmultiplied_const(red, green, blue, opacity)
}

const fn hex(rgb: u32) -> Color32 {
    colour(Colour::hex(rgb))
}

impl Theme {
    const LIGHT: Self = Self {
        palette: Palette::LIGHT,
        panel: hex(0xF0EFEA),
        surface: hex(0xFFFFFF),
        border: hex(0xDCDAD2),
        hover: hex(0xE6E4DD),
        selected: hex(0xDAE3F6),
        text: colour(Palette::LIGHT.ink),
        weak_text: hex(0x666D7A),
        accent: colour(Palette::LIGHT.control),
        on_accent: hex(0xFFFFFF),
        error: hex(0xC2255C),
        grid: hex(0xF2F1EC),
        major_grid: hex(0xE7E5DE),
    };

    const DARK: Self = Self {
        palette: Palette::DARK,
        panel: hex(0x20242C),
        surface: hex(0x282D37),
        border: hex(0x39404C),
        hover: hex(0x333945),
        selected: hex(0x2B3D5E),
        text: colour(Palette::DARK.ink),
        weak_text: hex(0x9BA3B1),
        accent: colour(Palette::DARK.control),
        on_accent: hex(0x10131A),
        error: hex(0xFF8FB1),
        grid: hex(0x1C2027),
        major_grid: hex(0x252A33),
    };

    pub fn of(ctx: &Context) -> Self {
        if ctx.theme() == egui::Theme::Dark { Self::DARK } else { Self::LIGHT }
    }

    pub fn outline(&self) -> Stroke {
        Stroke::new(1.0, self.border)
    }

    pub fn paper(&self) -> Color32 {
        colour(self.palette.paper)
    }

    fn style(&self, style: &mut egui::Style) {
        style.text_styles = [
            (TextStyle::Small, small()),
            (TextStyle::Body, body()),
            (TextStyle::Button, body()),
            (TextStyle::Heading, strong(16.0)),
            (TextStyle::Monospace, body()),
        ]
        .into();
        style.interaction.selectable_labels = false;
        let spacing = &mut style.spacing;
        (spacing.item_spacing, spacing.button_padding) = (vec2(8.0, 6.0), vec2(10.0, 4.0));
        (spacing.interact_size.y, spacing.tooltip_width) = (ROW_HEIGHT, 320.0);

        // A panel that goes on below says so, wherever the pointer is.
        (spacing.scroll.dormant_handle_opacity, spacing.scroll.floating_width) = (0.35, 4.0);
        let visuals = &mut style.visuals;
        (visuals.panel_fill, visuals.window_fill, visuals.extreme_bg_color) =
            (self.panel, self.surface, self.surface);
        (visuals.window_stroke, visuals.weak_text_color) = (self.outline(), Some(self.weak_text));
        (visuals.window_corner_radius, visuals.menu_corner_radius) = (10.into(), 8.into());
        let shadow = egui::Shadow {
            offset: [0, 4],
            blur: 16,
            spread: 0,
            color: Color32::from_black_alpha(36),
        };
        (visuals.popup_shadow, visuals.window_shadow) = (shadow, shadow);
        (visuals.selection.bg_fill, visuals.selection.stroke) =
            (self.selected, Stroke::new(1.0, self.accent));
        (visuals.error_fg_color, visuals.slider_trailing_fill) = (self.error, false);
        visuals.text_cursor.stroke.color = self.accent;
        // A blinking cursor would keep an idle window repainting.
        visuals.text_cursor.blink = false;
        let widgets = &mut visuals.widgets;
        for (widget, fill) in [
            (&mut widgets.noninteractive, self.panel),
            (&mut widgets.inactive, self.surface),
            (&mut widgets.hovered, self.hover),
            (&mut widgets.active, self.selected),
            (&mut widgets.open, self.hover),
        ] {
            (widget.bg_fill, widget.weak_bg_fill, widget.bg_stroke) = (fill, fill, self.outline());
            (widget.fg_stroke, widget.corner_radius, widget.expansion) =
                (Stroke::new(1.2, self.text), RADIUS.into(), 0.0);
        }
        // The box of a tick and the rail of a slider, which white would lose on the panel.
        widgets.inactive.bg_fill = self.border;
    }
}

pub fn body() -> FontId {
    FontId::proportional(13.0)
}

pub fn small() -> FontId {
    FontId::proportional(11.5)
}

pub fn strong(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("strong".into()))
}

pub fn install(ctx: &Context) {
    let mut fonts = FontDefinitions::empty();
    for (name, bytes) in ["regular", "semibold"].into_iter().zip(FONT_FILES) {
        fonts.font_data.insert(name.into(), Arc::new(FontData::from_static(bytes)));
    }
    for (family, name) in [
        (FontFamily::Proportional, "regular"),
        (FontFamily::Monospace, "regular"),
        (strong(0.0).family, "semibold"),
    ] {
        fonts.families.insert(family, vec![name.into()]);
    }
    ctx.set_fonts(fonts);
    ctx.style_mut_of(egui::Theme::Light, |style| Theme::LIGHT.style(style));
    ctx.style_mut_of(egui::Theme::Dark, |style| Theme::DARK.style(style));
    ctx.options_mut(|options| {
        options.fallback_theme = egui::Theme::Light;
        // Ctrl with + and − zooms the drawing here, as in other editors.
        options.zoom_with_keyboard = false;
        options.input_options.surrender_focus_on = egui::SurrenderFocusOn::Presses;
    });
}
