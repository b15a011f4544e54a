//! Fills pages from top to bottom.

use super::wrap::Lacking;
use super::{ALERT, BODY, HEADING, NOTE, leading};
use crate::drawing::{Anchor, Colour, Drawing, Pen, Rect, TextStyle};

/// A4, in points.
pub(crate) const PAGE: (f64, f64) = (595.28, 841.89);
pub(crate) const LEFT: f64 = 42.0;
pub(crate) const RIGHT: f64 = PAGE.0 - 36.0;
pub(crate) const WIDTH: f64 = RIGHT - LEFT;
const TOP: f64 = 54.0;
const BOTTOM: f64 = PAGE.1 - 56.0;
/// Points to a plot's pixel, which makes its labels as large as a note.
pub(crate) const FIGURE_SCALE: f64 = 0.63;

/// The finished pages, and the bookmarks that point into them.
pub(crate) struct Pages {
    pub pages: Vec<Drawing>,
    /// Each heading's text, page and height on that page.
    pub bookmarks: Vec<(String, usize, f64)>,
}

pub(crate) struct Flow {
    pub pages: Vec<Drawing>,
    pub lacking: Lacking,
    /// Where the next thing's top goes.
    pub y: f64,
    /// The column that is being filled.
    pub left: f64,
    width: f64,
    bookmarks: Vec<(String, usize, f64)>,
}

impl Flow {
    pub fn new() -> Self {
        let pages = vec![Drawing::new(PAGE.0, PAGE.1)];
        Self {
            pages,
            lacking: Lacking::default(),
            y: TOP,
            left: LEFT,
            width: WIDTH,
            bookmarks: Vec::new(),
        }
    }

    /// The height that `write` takes below other things. None if that is more than a page.
    pub fn height_of(write: impl FnOnce(&mut Self)) -> Option<f64> {
        let mut trial = Self::new();
        trial.y += 0.01;
        write(&mut trial);
        (trial.page_count() == 1).then_some(trial.y - TOP)
    }

    /// Has `write` fill a column that begins `indent` from the left margin.
    pub fn within(&mut self, indent: f64, width: f64, write: impl FnOnce(&mut Self)) {
        (self.left, self.width) = (LEFT + indent, width);
        write(self);
        (self.left, self.width) = (LEFT, WIDTH);
    }

    pub fn finish(self) -> Pages {
        Pages {
            pages: self.pages,
            bookmarks: self.bookmarks,
        }
    }

    pub fn page_count(&self) -> usize {
        self.pages.len()
    }

    pub fn page(&mut self) -> &mut Drawing {
        self.pages.last_mut().expect("a flow starts with a page")
    }

    pub fn new_page(&mut self) {
        self.pages.push(Drawing::new(PAGE.0, PAGE.1));
        self.y = TOP;
    }

    /// The height that is left on this page.
    pub fn room(&self) -> f64 {
        BOTTOM - self.y
    }

    /// Turns the page unless `height` fits on it. Says whether it did.
    pub fn need(&mut self, height: f64) -> bool {
        let turn = height > self.room() && self.y > TOP;
        if turn {
            self.new_page();
        }
        turn
    }

    pub fn space(&mut self, height: f64) {
        if self.y > TOP {
            self.y += height;
        }
    }

    pub fn rule(&mut self, colour: Colour, thickness: f64) {
        let (y, left, right) = (self.y, self.left, self.left + self.width);
        self.page()
            .line((left, y), (right, y), Pen::new(colour, thickness));
    }

    /// Draws one line whose box starts at `top`.
    pub fn put(&mut self, x: f64, top: f64, line: &str, style: TextStyle, anchor: Anchor) {
        self.page()
            .text((x, top + style.size * 0.98), line, style, anchor);
    }

    /// A heading with a bookmark, on a page that has `keep` more points for what follows.
    pub fn heading(&mut self, text: &str, keep: f64) {
        self.space(9.0);
        self.need(18.0 + keep);
        self.bookmarks.push((
            crate::font::shorten(text, HEADING, WIDTH),
            self.pages.len() - 1,
            self.y,
        ));
        self.paragraph(text, HEADING);
        self.y += 1.0;
        self.rule(Colour::INK, 0.6);
        self.y += 3.0;
    }

    pub fn subheading(&mut self, text: &str) {
        self.space(7.0);
        self.need(56.0);
        self.paragraph(text, BODY.bold());
        self.y += 1.5;
    }

    pub fn paragraph(&mut self, text: &str, style: TextStyle) {
        for line in self.lacking.wrap(text, style, self.width) {
            self.need(leading(style));
            self.put(self.left, self.y, &line, style, Anchor::Start);
            self.y += leading(style);
        }
    }

    /// White on a dark band, which no reader and no photocopier misses.
    pub fn banner(&mut self, text: &str) {
        self.panel(text, TextStyle::new(BODY.size, Colour::WHITE).bold(), ALERT);
    }

    /// Text on a coloured ground, which may run over several pages.
    pub fn panel(&mut self, text: &str, style: TextStyle, ground: Colour) {
        const PAD: f64 = 4.0;
        let lines = self.lacking.wrap(text, style, WIDTH - 4.0 * PAD);
        let mut rest = &lines[..];
        self.space(2.0);
        while !rest.is_empty() {
            self.need(2.0 * PAD + leading(style) * rest.len().min(3) as f64);
            let fitting =
                (((self.room() - 2.0 * PAD) / leading(style)) as usize).clamp(1, rest.len());
            let rect = Rect::new(
                LEFT,
                self.y,
                WIDTH,
                2.0 * PAD + leading(style) * fitting as f64,
            );
            self.page().fill(rect, ground);
            for (index, line) in rest[..fitting].iter().enumerate() {
                let top = rect.top + PAD + leading(style) * index as f64;
                self.put(LEFT + 2.0 * PAD, top, line, style, Anchor::Start);
            }
            self.y = rect.bottom;
            rest = &rest[fitting..];
        }
        self.y += 2.0;
    }

    /// A plot as wide as the column.
    pub fn figure(&mut self, drawing: Drawing) {
        let height = drawing.height * FIGURE_SCALE;
        self.need(height);
        self.inset(drawing, self.left - 2.5, self.y);
        self.y += height - 2.0;
    }

    /// Plots with their captions, as many to a row as fit.
    pub fn figures(&mut self, figures: Vec<(Drawing, &str)>) {
        const MAX_CAPTION_LINES: usize = 20;
        let mut figures = figures.into_iter().peekable();
        while figures.peek().is_some() {
            let (mut row, mut x, mut height) = (Vec::new(), LEFT, 0.0f64);
            while let Some((drawing, caption)) = figures
                .next_if(|(next, _)| x == LEFT || x + next.width * FIGURE_SCALE <= RIGHT + 1.0)
            {
                let width = drawing.width * FIGURE_SCALE;
                let mut caption = self.lacking.wrap(caption, NOTE, width - 8.0);
                if caption.len() > MAX_CAPTION_LINES {
                    caption.truncate(MAX_CAPTION_LINES - 1);
                    caption.push("…".to_owned());
                }
                height = height
                    .max(drawing.height * FIGURE_SCALE + caption.len() as f64 * leading(NOTE));
                row.push((x, drawing, caption));
                x += width + 12.0;
            }
            self.space(if height > 0.0 { 7.0 } else { 0.0 });
            self.need(height);
            let top = self.y;
            for (x, drawing, caption) in row {
                let foot = top + drawing.height * FIGURE_SCALE;
                self.inset(drawing, x, top);
                for (index, line) in caption.iter().enumerate() {
                    self.put(
                        x + 2.5,
                        foot + index as f64 * leading(NOTE),
                        line,
                        NOTE,
                        Anchor::Start,
                    );
                }
            }
            self.y += height;
        }
    }

    pub fn inset(&mut self, drawing: Drawing, x: f64, top: f64) {
        self.inset_scaled(drawing, x, top, FIGURE_SCALE);
    }

    /// Places a plot. Its labels have no room to spell a character out, so there one that the
    /// font lacks becomes the replacement character.
    pub fn inset_scaled(&mut self, mut drawing: Drawing, x: f64, top: f64, scale: f64) {
        for text in drawing.texts_mut() {
            let bold = text.style.bold;
            let lacks = |c: char| !crate::font::has(c, bold);
            self.lacking
                .0
                .extend(text.text.chars().filter(|c| lacks(*c)));
            text.text = text.text.replace(lacks, "\u{fffd}");
        }
        self.page().inset(drawing, (x, top), scale);
    }
}
