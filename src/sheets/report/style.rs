//! The look that all sheets share.

use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder};

use crate::rostering::area::{Area, WindowId};

pub const DARK: Color = Color::RGB(0x1F3A5F);
pub const GREY: Color = Color::RGB(0x595959);
pub const LINE: Color = Color::RGB(0xC8CDD3);
pub const PALE: Color = Color::RGB(0xA9B4C0);
pub const ACCENT: Color = Color::RGB(0xD9822B);
pub const TEAL: Color = Color::RGB(0x3E9B8F);
pub const RED: Color = Color::RGB(0xB3261E);
/// For the lines of a chart, in this order.
pub const SERIES: [Color; 6] = [DARK, TEAL, ACCENT, RED, PALE, GREY];
/// Backgrounds.
pub const GOOD: Color = Color::RGB(0xE4F2DF);
pub const BAD: Color = Color::RGB(0xFBDAD6);
pub const SHADE: Color = Color::RGB(0xE8EDF3);
/// Headers that count for less.
pub const MUTED: Color = Color::RGB(0x6B7785);
/// Little of what [`ACCENT`] stands for.
pub const SAND: Color = Color::RGB(0xF2CF7A);

pub const DATE: &str = "yyyy-mm-dd";
pub const MOMENT: &str = "yyyy-mm-dd hh:mm";
pub const TIME: &str = "hh:mm";
pub const WHOLE: &str = "#,##0";
pub const HOURS: &str = "0.00";
pub const BALANCE: &str = "+0.00;-0.00;0.00";
pub const SHARE: &str = "0.0%";
pub const FINE_SHARE: &str = "0.00%";
pub const GAP: &str = "0.000%";
pub const TENTHS: &str = "#,##0.0";
pub const AMOUNT: &str = "#,##0.00";

pub fn title() -> Format {
    Format::new().set_bold().set_font_size(16).set_font_color(DARK)
}

pub fn heading() -> Format {
    Format::new().set_bold().set_font_size(12).set_font_color(DARK)
}

pub fn remark() -> Format {
    Format::new().set_font_color(GREY)
}

pub fn header() -> Format {
    Format::new()
        .set_bold()
        .set_font_color(Color::White)
        .set_background_color(DARK)
        .set_align(FormatAlign::VerticalCenter)
}

pub fn body() -> Format {
    Format::new()
        .set_border_bottom(FormatBorder::Thin)
        .set_border_bottom_color(LINE)
        .set_align(FormatAlign::VerticalCenter)
}

/// The background of a window. Tours run from morning yellow to night blue by their start; offices are pink.
pub fn window_rgb(area: &Area, id: WindowId) -> u32 {
    const DAY: [u32; 6] = [0xFFE98A, 0xFFC680, 0xB5E2A0, 0x94DCE0, 0x9DBDF5, 0xB5A3E8];
    const OFFICE: [u32; 3] = [0xF7C6DA, 0xE9CDBB, 0xF4A9A9];
    let is_tour = area.windows[id].is_tour();
    let mut alike: Vec<WindowId> =
        area.windows.indices().filter(|&other| area.windows[other].is_tour() == is_tour).collect();
    alike.sort_by_key(|&other| area.windows[other].start);
    let rank = alike.iter().position(|&other| other == id).unwrap_or(0);
    if !is_tour {
        return OFFICE[rank % OFFICE.len()];
    }
    let place = rank as f64 * (DAY.len() - 1) as f64 / (alike.len() - 1).max(1) as f64;
    let (from, to) = (DAY[place.floor() as usize], DAY[place.ceil() as usize]);
    let channel = |shift: u32| {
        let [from, to] = [from, to].map(|colour| f64::from(colour >> shift & 0xFF));
        ((from + (to - from) * place.fract()) as u32) << shift
    };
    channel(16) | channel(8) | channel(0)
}

pub fn window_colour(area: &Area, id: WindowId) -> Color {
    Color::RGB(window_rgb(area, id))
}
