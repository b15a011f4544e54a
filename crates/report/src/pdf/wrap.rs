//! Breaks text into lines, and spells out the characters that no font has.

use std::collections::BTreeSet;

use unicode_segmentation::UnicodeSegmentation;

use crate::drawing::TextStyle;
use crate::font;
use crate::sanitise::one_line;

/// The characters of a document that could not be printed as themselves.
#[derive(Default)]
pub(crate) struct Lacking(pub BTreeSet<char>);

impl Lacking {
    /// `text` on one line, with `[U+5C71]` in place of each character that no font has.
    pub fn spell_out(&mut self, text: &str, style: TextStyle) -> String {
        let mut printable = String::new();
        for c in one_line(text).chars() {
            if font::has(c, style.bold) {
                printable.push(c);
            } else {
                self.0.insert(c);
                printable += &format!("[U+{:04X}]", u32::from(c));
            }
        }
        printable
    }

    /// Lines no wider than `room`. A line break in `text` is kept, and an overlong word is cut.
    pub fn wrap(&mut self, text: &str, style: TextStyle, room: f64) -> Vec<String> {
        let space = font::char_width(' ', style);
        let mut lines = Vec::new();
        for paragraph in text.trim().lines() {
            let (mut line, mut used) = (String::new(), 0.0);
            for word in self
                .spell_out(paragraph, style)
                .split(' ')
                .filter(|word| !word.is_empty())
            {
                let whole = font::width(word, style);
                if !line.is_empty() {
                    if used + space + whole > room {
                        lines.push(std::mem::take(&mut line));
                        used = 0.0;
                    } else {
                        line.push(' ');
                        used += space;
                    }
                }
                let parts = match whole > room {
                    true => {
                        Vec::from_iter(word.graphemes(true).map(|c| (c, font::width(c, style))))
                    }
                    false => vec![(word, whole)],
                };
                for (part, width) in parts {
                    if used + width > room + 0.01 && width > 0.0 && !line.is_empty() {
                        lines.push(std::mem::take(&mut line));
                        used = 0.0;
                    }
                    line += part;
                    used += width;
                }
            }
            // Several blank lines in a row become one.
            if !line.is_empty() || lines.last().is_some_and(|last| !last.is_empty()) {
                lines.push(line);
            }
        }
        lines
    }
}
