//! The typeface, and the room that text takes in it.
//!
//! DejaVu Sans Condensed covers Latin, Greek, Cyrillic and the mathematical signs. It is about as
//! wide as Helvetica, so its widths also serve for SVG, where the viewer chooses the font.

use std::sync::LazyLock;

use rustybuzz::Face;

use crate::drawing::TextStyle;
use crate::sanitise::one_line;

/// A label is cut to this many characters before it is measured.
const MAX_LABEL_CHARS: usize = 400;

pub(crate) fn data(bold: bool) -> &'static [u8] {
    if bold {
        dejavu::sans_condensed::bold()
    } else {
        dejavu::sans_condensed::regular()
    }
}

pub(crate) fn face(bold: bool) -> &'static Face<'static> {
    static FACES: LazyLock<[Face<'static>; 2]> = LazyLock::new(|| {
        [false, true]
            .map(|bold| Face::from_slice(data(bold), 0).expect("the embedded font is valid"))
    });
    &FACES[usize::from(bold)]
}

/// The advance of a character in ems. None if the font lacks it.
fn advance(c: char, bold: bool) -> Option<f64> {
    fn look_up(c: char, bold: bool) -> Option<f64> {
        let face = face(bold);
        let units = face.glyph_hor_advance(face.glyph_index(c)?)?;
        Some(f64::from(units) / f64::from(face.units_per_em()))
    }
    static ASCII: LazyLock<[[Option<f64>; 128]; 2]> = LazyLock::new(|| {
        [false, true].map(|bold| std::array::from_fn(|code| look_up(char::from(code as u8), bold)))
    });
    if c.is_ascii() {
        ASCII[usize::from(bold)][c as usize]
    } else {
        look_up(c, bold)
    }
}

pub(crate) fn has(c: char, bold: bool) -> bool {
    advance(c, bold).is_some()
}

/// The width of one character. One that the font lacks is given a full em.
pub(crate) fn char_width(c: char, style: TextStyle) -> f64 {
    style.size * advance(c, style.bold).unwrap_or(1.0)
}

/// The width of `text` without kerning, which only narrows it.
pub(crate) fn width(text: &str, style: TextStyle) -> f64 {
    text.chars().map(|c| char_width(c, style)).sum()
}

/// `text` on one line, cut short with an ellipsis if it is wider than `room`.
pub(crate) fn shorten(text: &str, style: TextStyle, room: f64) -> String {
    let head: String = text.chars().take(MAX_LABEL_CHARS).collect();
    let whole = head.len() == text.len();
    let head = one_line(&head);
    if whole && width(&head, style) <= room {
        return head;
    }
    let mut used = char_width('…', style);
    let fits = |c: &char| {
        used += char_width(*c, style);
        used <= room
    };
    let kept: String = head.chars().take_while(fits).collect();
    format!("{}…", kept.trim_end())
}

/// The characters of `text` that no font has, each once and in order of their codes.
pub fn unprintable(text: &str) -> Vec<char> {
    let mut lacking: Vec<char> = one_line(text).chars().filter(|c| !has(*c, false)).collect();
    lacking.sort_unstable();
    lacking.dedup();
    lacking
}
