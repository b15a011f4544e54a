//! The typefaces, and the room that text takes in them.
//!
//! DejaVu Sans Condensed covers Latin, Greek, Cyrillic and the mathematical signs. It is about as
//! wide as Helvetica, so its widths also serve for SVG, where the viewer chooses the font. What it
//! lacks is set in the fonts of the settings or of the system.

mod fallback;
mod runs;
#[cfg(test)]
mod tests;
mod typeface;

use std::sync::LazyLock;

pub use fallback::{font_of, prefer_fonts, unusable_fonts};
pub(crate) use runs::runs;
pub(crate) use typeface::Typeface;
use unicode_segmentation::UnicodeSegmentation;

use crate::drawing::TextStyle;
use crate::sanitise::one_line;

/// A label is cut to this many characters before it is measured.
const MAX_LABEL_CHARS: usize = 400;

/// The advance of a character in DejaVu, in ems. None if DejaVu lacks it.
fn own_advance(c: char, bold: bool) -> Option<f64> {
    static ASCII: LazyLock<[[Option<f64>; 128]; 2]> = LazyLock::new(|| {
        [false, true].map(|bold| {
            std::array::from_fn(|code| Typeface::dejavu(bold).advance(char::from(code as u8)))
        })
    });
    if c.is_ascii() {
        ASCII[usize::from(bold)][c as usize]
    } else {
        Typeface::dejavu(bold).advance(c)
    }
}

/// The advance of a character in ems. None if every font lacks it.
fn advance(c: char, bold: bool) -> Option<f64> {
    own_advance(c, bold).or_else(|| match typeface::is_invisible(c) {
        true => Some(0.0),
        false => fallback::for_text(c.encode_utf8(&mut [0; 4]), bold)?.advance(c),
    })
}

pub(crate) fn has(c: char, bold: bool) -> bool {
    advance(c, bold).is_some()
}

/// The characters of `text` that no font has, each once and in order of their codes. The first
/// character that DejaVu lacks makes this read the system's fonts.
pub fn unprintable(text: &str) -> Vec<char> {
    let mut lacking: Vec<char> = one_line(text).chars().collect();
    lacking.sort_unstable();
    lacking.dedup();
    lacking.retain(|c| !has(*c, false));
    lacking
}

/// The width of one character on its own. One that every font lacks is given a full em.
pub(crate) fn char_width(c: char, style: TextStyle) -> f64 {
    style.size * advance(c, style.bold).unwrap_or(1.0)
}

/// The width of `text`. In DejaVu it is without kerning, which only narrows it. Other fonts may join
/// and stack their letters, so there the text is shaped.
pub(crate) fn width(text: &str, style: TextStyle) -> f64 {
    let of_run = |(run, typeface): (&str, &Typeface)| -> f64 {
        if typeface == Typeface::dejavu(style.bold) {
            return run.chars().map(|c| char_width(c, style)).sum();
        }
        let glyphs = typeface.shape(run, None);
        style.size * f64::from(glyphs.iter().map(|glyph| glyph.x_advance).sum::<f32>())
    };
    runs(text, style.bold).into_iter().map(of_run).sum()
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
    let fits = |letter: &&str| {
        used += width(letter, style);
        used <= room
    };
    let kept: String = head.graphemes(true).take_while(fits).collect();
    format!("{}…", kept.trim_end())
}
