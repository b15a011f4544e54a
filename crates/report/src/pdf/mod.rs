//! Sets text, tables and figures on A4 pages, and writes them as PDF.

mod flow;
mod shaping;
mod table;
mod wrap;
mod writer;

pub(crate) use flow::{FIGURE_SCALE, Flow, LEFT, PAGE, RIGHT, WIDTH};
pub(crate) use table::{Cell, Column, Row, Table};
pub use writer::PdfError;
pub(crate) use writer::write;

use crate::drawing::{Colour, TextStyle};

pub(crate) const HEADING: TextStyle = TextStyle::new(10.5, Colour::INK).bold();
pub(crate) const BODY: TextStyle = TextStyle::new(8.0, Colour::INK);
pub(crate) const NOTE: TextStyle = TextStyle::new(7.0, Colour::MUTED);
/// Dark enough to read as text, also in grey print.
pub(crate) const ALERT: Colour = Colour(0xa8, 0x32, 0x00);
/// The ground of a caution.
pub(crate) const CAUTION: Colour = Colour(0xfd, 0xf0, 0xd2);

/// The distance between lines of text.
pub(crate) fn leading(style: TextStyle) -> f64 {
    style.size * 1.28
}
