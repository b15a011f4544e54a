//! Tables whose cells wrap, and whose head repeats on every page that they reach.

use super::flow::{FIGURE_SCALE, Flow};
use super::{BODY, NOTE, leading};
use crate::drawing::{Anchor, Colour, Drawing, TextStyle};

const GUTTER: f64 = 6.0;
const PAD: f64 = 1.1;
/// A row up to this height moves to the next page whole. A taller one is split between lines.
const MAX_UNSPLIT: f64 = 120.0;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Align {
    Left,
    Right,
}

#[derive(Clone)]
pub(crate) struct Column {
    pub head: String,
    pub width: f64,
    pub align: Align,
}

impl Column {
    pub fn left(head: &str, width: f64) -> Self {
        Self {
            head: head.to_owned(),
            width,
            align: Align::Left,
        }
    }

    pub fn right(head: &str, width: f64) -> Self {
        Self {
            align: Align::Right,
            ..Self::left(head, width)
        }
    }
}

#[derive(Clone)]
pub(crate) enum Cell {
    Text(String, TextStyle),
    /// Text that runs from its column to the table's right edge.
    Rest(String, TextStyle),
    Picture(Drawing),
}

impl Cell {
    pub fn body(text: impl Into<String>) -> Self {
        Self::Text(text.into(), BODY)
    }

    pub fn note(text: impl Into<String>) -> Self {
        Self::Text(text.into(), NOTE)
    }
}

#[derive(Clone)]
pub(crate) struct Row {
    pub cells: Vec<Cell>,
    /// Whether a line parts it from the row above.
    pub ruled: bool,
}

impl Row {
    pub fn ruled(cells: Vec<Cell>) -> Self {
        Self { cells, ruled: true }
    }

    pub fn plain(cells: Vec<Cell>) -> Self {
        Self {
            cells,
            ruled: false,
        }
    }
}

pub(crate) struct Table {
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
}

/// A row with its text broken into lines.
#[derive(Clone, Default)]
struct SetRow {
    texts: Vec<(f64, Anchor, TextStyle, Vec<String>)>,
    pictures: Vec<(f64, Drawing)>,
    height: f64,
    /// The size of its largest text.
    largest: f64,
}

/// A number that is broken over two lines reads as two, so a wide one is set smaller.
fn fitting(figures: &str, style: TextStyle, room: f64) -> TextStyle {
    let widths = figures
        .split(' ')
        .map(|word| crate::font::width(word, style));
    let share = 0.99 * room / widths.fold(1.0, f64::max);
    TextStyle {
        size: style.size * share.clamp(0.6, 1.0),
        ..style
    }
}

impl Flow {
    pub fn table(&mut self, table: Table) {
        let head = self.set_head(&table.columns);
        let has_head = table.columns.iter().any(|column| !column.head.is_empty());
        for (index, row) in table.rows.into_iter().enumerate() {
            let set = self.set_row(&table.columns, row.cells);
            let first = index == 0;
            let height = set.height.min(MAX_UNSPLIT)
                + if first && has_head {
                    head.height + 24.0
                } else {
                    0.0
                };
            let at_top = self.need(height) || first;
            if at_top && has_head {
                self.draw_row(head.clone());
                self.rule(Colour::RULE, 0.5);
            } else if row.ruled && !at_top {
                self.rule(Colour::GRID, 0.5);
            }
            self.draw_row(set);
        }
    }

    fn set_head(&mut self, columns: &[Column]) -> SetRow {
        let head = |column: &Column| {
            let lines = column.head.lines().take(2);
            let lines = lines.map(|line| crate::font::shorten(line, NOTE, 3.0 * column.width));
            Cell::note(Vec::from_iter(lines).join("\n"))
        };
        self.set_row(columns, columns.iter().map(head).collect())
    }

    fn set_row(&mut self, columns: &[Column], cells: Vec<Cell>) -> SetRow {
        let right = self.left + columns.iter().map(|column| column.width).sum::<f64>();
        let size = |cell: &Cell| match cell {
            Cell::Text(_, style) | Cell::Rest(_, style) => style.size,
            Cell::Picture(_) => 0.0,
        };
        let largest = cells.iter().map(size).fold(0.0, f64::max);
        let mut set = SetRow {
            largest,
            ..SetRow::default()
        };
        let mut x = self.left;
        for (column, cell) in columns.iter().zip(cells) {
            let room = column.width - GUTTER;
            let (text, style, at, anchor, room) = match cell {
                Cell::Text(text, style) if column.align == Align::Right => {
                    let style = fitting(&text, style, room);
                    (text, style, x + room, Anchor::End, room)
                }
                Cell::Text(text, style) => (text, style, x, Anchor::Start, room),
                Cell::Rest(text, style) => (text, style, x, Anchor::Start, right - x),
                Cell::Picture(drawing) => {
                    set.height = set.height.max(drawing.height * FIGURE_SCALE + 2.0 * PAD);
                    set.pictures.push((x, drawing));
                    x += column.width;
                    continue;
                }
            };
            let lines = self.lacking.wrap(&text, style, room);
            set.height = set
                .height
                .max(sink(style, largest) + lines.len() as f64 * leading(style) + 2.0 * PAD);
            set.texts.push((at, anchor, style, lines));
            x += column.width;
        }
        set
    }

    fn draw_row(&mut self, mut set: SetRow) {
        for (x, drawing) in set.pictures.drain(..) {
            self.inset(drawing, x, self.y + PAD);
        }
        loop {
            let mut rest = 0.0f64;
            for (x, anchor, style, lines) in &mut set.texts {
                let fitting = ((self.room() - PAD) / leading(*style) + 0.01) as usize;
                for (index, line) in lines.drain(..fitting.min(lines.len())).enumerate() {
                    let top =
                        self.y + PAD + sink(*style, set.largest) + index as f64 * leading(*style);
                    self.put(*x, top, &line, *style, *anchor);
                }
                rest = rest.max(lines.len() as f64 * leading(*style));
            }
            if rest == 0.0 {
                self.y += set.height;
                return;
            }
            self.new_page();
            set.height = rest + 2.0 * PAD + 1.0;
        }
    }
}

/// How far smaller text drops to share the first baseline of a row's largest.
fn sink(style: TextStyle, largest: f64) -> f64 {
    largest - style.size
}
