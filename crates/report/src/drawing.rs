//! The shapes that plots and pages are made of. The origin is the top left, and y runs down.

pub(crate) type Point = (f64, f64);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Colour(pub u8, pub u8, pub u8);

impl Colour {
    pub const INK: Self = Self(0x1c, 0x25, 0x30);
    pub const MUTED: Self = Self(0x55, 0x61, 0x6e);
    pub const RULE: Self = Self(0xa9, 0xb2, 0xbc);
    pub const GRID: Self = Self(0xe4, 0xe8, 0xec);
    pub const WHITE: Self = Self(0xff, 0xff, 0xff);
    pub const BLUE: Self = Self(0x00, 0x72, 0xb2);
    pub const VERMILION: Self = Self(0xd5, 0x5e, 0x00);

    /// Okabe and Ito's colours, which colour-blind readers tell apart, without the pale yellow.
    pub const SERIES: [Self; 7] = [
        Self::BLUE,
        Self::VERMILION,
        Self(0x00, 0x9e, 0x73),
        Self(0xcc, 0x79, 0xa7),
        Self(0xe6, 0x9f, 0x00),
        Self(0x56, 0xb4, 0xe9),
        Self::INK,
    ];

    /// Member `index` of an ordered family. Lightness falls steadily, so the order survives grey print.
    pub fn ramp(index: usize, count: usize) -> Self {
        const STOPS: [Colour; 4] = [
            Colour(0xb5, 0xc8, 0x2b),
            Colour(0x22, 0xa0, 0x84),
            Colour(0x33, 0x63, 0x8d),
            Colour(0x44, 0x01, 0x54),
        ];
        let place = 3.0 * index as f64 / count.saturating_sub(1).max(1) as f64;
        let stop = (place as usize).min(2);
        STOPS[stop].towards(STOPS[stop + 1], place - stop as f64)
    }

    /// This colour with a `share` of another mixed in.
    pub fn towards(self, other: Self, share: f64) -> Self {
        let mix =
            |a: u8, b: u8| (f64::from(a) * (1.0 - share) + f64::from(b) * share).round() as u8;
        Self(
            mix(self.0, other.0),
            mix(self.1, other.1),
            mix(self.2, other.2),
        )
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rect {
    pub fn new(left: f64, top: f64, width: f64, height: f64) -> Self {
        Self {
            left,
            top,
            right: left + width,
            bottom: top + height,
        }
    }

    pub fn width(&self) -> f64 {
        self.right - self.left
    }

    pub fn height(&self) -> f64 {
        self.bottom - self.top
    }
}

/// How lines are stroked. Caps and joins are round, so a line of one point is a dot.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Pen {
    pub colour: Colour,
    pub width: f64,
    pub opacity: f64,
    pub dashed: bool,
}

impl Pen {
    /// The lengths of a dash and of the space after it.
    pub const DASH: [f32; 2] = [5.0, 4.0];

    pub const fn new(colour: Colour, width: f64) -> Self {
        Self {
            colour,
            width,
            opacity: 1.0,
            dashed: false,
        }
    }

    pub const fn dashed(self) -> Self {
        Self {
            dashed: true,
            ..self
        }
    }

    pub const fn faded(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }
}

/// Which part of a text lies at its point.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct TextStyle {
    pub size: f64,
    pub colour: Colour,
    pub bold: bool,
}

impl TextStyle {
    pub const fn new(size: f64, colour: Colour) -> Self {
        Self {
            size,
            colour,
            bold: false,
        }
    }

    pub const fn bold(self) -> Self {
        Self { bold: true, ..self }
    }
}

/// One line of text, placed by its baseline.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Text {
    pub at: Point,
    pub text: String,
    pub style: TextStyle,
    pub anchor: Anchor,
    /// Reads from bottom to top.
    pub upright: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Shape {
    Lines(Vec<Vec<Point>>, Pen),
    /// Filled rectangles, with their opacity.
    Boxes(Vec<Rect>, Colour, f64),
    Text(Text),
    /// Another drawing, with the place of its origin and its scale.
    Inset(Box<Drawing>, Point, f64),
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Drawing {
    pub width: f64,
    pub height: f64,
    pub shapes: Vec<Shape>,
}

impl Drawing {
    pub fn new(width: f64, height: f64) -> Self {
        Self {
            width,
            height,
            shapes: Vec::new(),
        }
    }

    pub fn line(&mut self, from: Point, to: Point, pen: Pen) {
        self.lines(vec![vec![from, to]], pen);
    }

    pub fn lines(&mut self, lines: Vec<Vec<Point>>, pen: Pen) {
        if !lines.is_empty() {
            self.shapes.push(Shape::Lines(lines, pen));
        }
    }

    /// Dots as wide as the pen.
    pub fn dots(&mut self, points: impl IntoIterator<Item = Point>, pen: Pen) {
        self.lines(points.into_iter().map(|point| vec![point]).collect(), pen);
    }

    pub fn fill(&mut self, rect: Rect, colour: Colour) {
        self.boxes(vec![rect], colour, 1.0);
    }

    pub fn boxes(&mut self, rects: Vec<Rect>, colour: Colour, opacity: f64) {
        if !rects.is_empty() {
            self.shapes.push(Shape::Boxes(rects, colour, opacity));
        }
    }

    pub fn text(&mut self, at: Point, text: &str, style: TextStyle, anchor: Anchor) {
        self.push_text(at, text, style, anchor, false);
    }

    /// Text centred on `at` that reads from bottom to top.
    pub fn upright_text(&mut self, at: Point, text: &str, style: TextStyle) {
        self.push_text(at, text, style, Anchor::Middle, true);
    }

    pub fn inset(&mut self, drawing: Drawing, at: Point, scale: f64) {
        self.shapes.push(Shape::Inset(Box::new(drawing), at, scale));
    }

    pub fn texts_mut(&mut self) -> impl Iterator<Item = &mut Text> {
        self.shapes.iter_mut().filter_map(|shape| match shape {
            Shape::Text(text) => Some(text),
            _ => None,
        })
    }

    fn push_text(
        &mut self,
        at: Point,
        text: &str,
        style: TextStyle,
        anchor: Anchor,
        upright: bool,
    ) {
        if !text.is_empty() {
            let text = crate::sanitise::one_line(text);
            self.shapes.push(Shape::Text(Text {
                at,
                text,
                style,
                anchor,
                upright,
            }));
        }
    }
}
