//! Colours, sizes and the icon, named once.

use egui::{
    Color32, Context, CornerRadius, FontDefinitions, FontFamily, FontId, IconData, Stroke, TextStyle,
};
use egui::{Theme, Ui, vec2};
use epdsim::Severity;
use epdsim::internal::film::View;

pub struct Palette {
    /// Behind the glass and the gallery.
    pub desk: Color32,
    pub panel: Color32,
    /// Behind plots, lanes and cards.
    pub well: Color32,
    pub control: Color32,
    pub line: Color32,
    pub text: Color32,
    pub strong: Color32,
    pub weak: Color32,
    pub accent: Color32,
    pub good: Color32,
    pub warning: Color32,
    pub error: Color32,
}

const fn hex(rgb: u32) -> Color32 {
    Color32::from_rgb((rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8)
}

const DARK: Palette = Palette {
    desk: hex(0x141619),
    panel: hex(0x1F2227),
    well: hex(0x17191D),
    control: hex(0x31363E),
    line: hex(0x383D46),
    text: hex(0xD5D9DF),
    strong: hex(0xFFFFFF),
    weak: hex(0x98A0AB),
    accent: hex(0x5AA9F5),
    good: hex(0x5FC489),
    warning: hex(0xEDB14B),
    error: hex(0xFF7B72),
};

const LIGHT: Palette = Palette {
    desk: hex(0xD9DCE1),
    panel: hex(0xF4F5F7),
    well: hex(0xFFFFFF),
    control: hex(0xE0E3E8),
    line: hex(0xC6CBD3),
    text: hex(0x1C2026),
    strong: hex(0x000000),
    weak: hex(0x565E6A),
    accent: hex(0x0B62C4),
    good: hex(0x1A7440),
    warning: hex(0x9A5F00),
    error: hex(0xC2261D),
};

/// Multiplies the glass, whose model is a neutral grey, to the warmth of real film.
pub const PAPER: Color32 = hex(0xFFFDF6);
/// The dead margin of the module, outside the border electrode.
pub const BEZEL: Color32 = hex(0xF6F5F0);
/// Marks on the glass, in a colour that no ink has.
pub const MARK: Color32 = hex(0xFF1FB4);
/// The RAM window and the probed pixel.
pub const CURSOR: Color32 = hex(0x00A5E0);
/// The address counter, and the way that it travels.
pub const COUNTER: Color32 = hex(0xFFE600);
/// The path of a write through RAM.
pub const PATH: Color32 = hex(0xFF8A00);
/// The part of RAM that reaches the glass.
pub const REACH: Color32 = hex(0x22C55E);

impl Palette {
    pub fn of(ui: &Ui) -> &'static Self {
        if ui.visuals().dark_mode { &DARK } else { &LIGHT }
    }

    pub fn severity(&self, severity: Severity) -> Color32 {
        match severity {
            Severity::Error => self.error,
            Severity::Warning => self.warning,
            Severity::Note => self.accent,
        }
    }

    /// A background with this share of a colour in it.
    pub fn tint(&self, colour: Color32, share: f32) -> Color32 {
        self.well.lerp_to_gamma(colour, share)
    }
}

pub fn rgb([red, green, blue]: [u8; 3]) -> Color32 {
    Color32::from_rgb(red, green, blue)
}

pub fn row_colour(row: u8) -> Color32 {
    rgb(View::ROW_COLOURS[usize::from(row)])
}

pub fn small() -> FontId {
    FontId::proportional(11.5)
}

pub fn install(ctx: &Context) {
    // The monospace font has arrows and other signs that the proportional one lacks.
    let mut fonts = FontDefinitions::default();
    let monospace = fonts.families[&FontFamily::Monospace].clone();
    fonts.families.entry(FontFamily::Proportional).or_default().extend(monospace);
    ctx.set_fonts(fonts);
    for (theme, palette) in [(Theme::Dark, &DARK), (Theme::Light, &LIGHT)] {
        ctx.style_mut_of(theme, |style| {
            style.text_styles.extend([
                (TextStyle::Small, small()),
                (TextStyle::Body, FontId::proportional(13.5)),
                (TextStyle::Button, FontId::proportional(13.5)),
                (TextStyle::Heading, FontId::proportional(17.0)),
                (TextStyle::Monospace, FontId::monospace(12.0)),
            ]);
            style.spacing.item_spacing = vec2(6.0, 5.0);
            style.spacing.button_padding = vec2(7.0, 3.0);
            style.spacing.interact_size.y = 22.0;
            style.spacing.scroll = egui::style::ScrollStyle::solid();
            style.interaction.selectable_labels = false;
            let visuals = &mut style.visuals;
            (visuals.panel_fill, visuals.window_fill) = (palette.panel, palette.panel);
            (visuals.extreme_bg_color, visuals.weak_text_color) = (palette.well, Some(palette.weak));
            (visuals.warn_fg_color, visuals.error_fg_color) = (palette.warning, palette.error);
            visuals.window_stroke = Stroke::new(1.0, palette.line);
            visuals.selection.bg_fill = palette.tint(palette.accent, 0.32);
            visuals.selection.stroke.color = palette.strong;
            let widgets = &mut visuals.widgets;
            widgets.noninteractive.bg_stroke.color = palette.line;
            let raised = palette.control.lerp_to_gamma(palette.weak, 0.25);
            for (widget, fill, text) in [
                (&mut widgets.noninteractive, palette.panel, palette.text),
                (&mut widgets.inactive, palette.control, palette.text),
                (&mut widgets.hovered, raised, palette.strong),
                (&mut widgets.active, raised, palette.strong),
                (&mut widgets.open, raised, palette.strong),
            ] {
                (widget.bg_fill, widget.weak_bg_fill, widget.fg_stroke.color) = (fill, fill, text);
                widget.corner_radius = CornerRadius::same(4);
            }
        });
    }
}

/// A microcapsule, half black and half white.
pub fn icon() -> IconData {
    const SIDE: u32 = 64;
    let pixel = |n: u32| {
        let [x, y] = [n % SIDE, n / SIDE].map(|at| at as f32 - (SIDE - 1) as f32 / 2.0);
        let (radius, light) = (x.hypot(y), if y < 0.0 { 0xEE } else { 0x30 });
        let grey = if radius > 27.0 { 0x80 } else { light };
        [grey, grey, grey, ((31.0 - radius).clamp(0.0, 1.0) * 255.0) as u8]
    };
    IconData { rgba: (0..SIDE * SIDE).flat_map(pixel).collect(), width: SIDE, height: SIDE }
}
