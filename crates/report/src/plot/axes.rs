//! Lays out a figure: its ranges, axes and grid, and the curves within them.

use tacho_sdk::manifest::CurveStyle;
use tacho_sdk::outcome::Mark;

use super::bands::Band;
use super::chart::{ChartAxis, Scale, Size};
use super::heading::{self, Key};
use super::marks::PlacedMarks;
use super::reduce::thin_spans;
use super::ruler::{Extent, Ruler};
use super::ticks::{Ticks, ticks};
use super::trace::Trace;
use super::{LABEL, SMALL, portrait};
use crate::drawing::{Anchor, Colour, Drawing, Pen, Point, Rect};
use crate::{font, format};

/// A figure draws this many curves, and says how many it left out.
pub(super) const MAX_TRACES: usize = 48;

/// Curves and marks on shared axes.
pub(super) struct Figure<'a> {
    pub title: String,
    pub x: ChartAxis,
    pub y: ChartAxis,
    pub z: Option<ChartAxis>,
    pub traces: Vec<Trace<'a>>,
    /// Each mark, with the colour of the curve that it belongs to.
    pub marks: Vec<(Mark, Option<Colour>)>,
    pub bands: Vec<Band>,
    /// Places on x to tick along the foot of the plot.
    pub events: &'a [f64],
    /// Legend entries that follow those of the curves.
    pub keys: Vec<Key>,
    /// What the x, y and z axes must cover beside the figure's own data.
    pub cover: [Extent; 3],
}

/// The rectangle that holds the data, and the ranges that it spans.
pub(super) struct Frame<'a> {
    pub area: Rect,
    pub x: Ruler,
    pub y: Ruler,
    figure: &'a Figure<'a>,
}

impl Frame<'_> {
    pub fn x_at(&self, value: f64) -> f64 {
        self.area.left + self.x.share(value) * self.area.width()
    }

    pub fn y_at(&self, value: f64) -> f64 {
        self.area.bottom - self.y.share(value) * self.area.height()
    }

    pub fn place(&self, point: Point) -> Option<Point> {
        self.figure
            .can_show(point)
            .then(|| (self.x_at(point.0), self.y_at(point.1)))
    }
}

impl<'a> Figure<'a> {
    pub fn new(title: &str, x: ChartAxis, y: ChartAxis) -> Self {
        Self {
            title: title.to_owned(),
            x,
            y,
            z: None,
            traces: Vec::new(),
            marks: Vec::new(),
            bands: Vec::new(),
            events: &[],
            keys: Vec::new(),
            cover: [Extent::EMPTY; 3],
        }
    }

    /// What a screen reader says.
    pub fn summary(&self) -> String {
        let [x, y] = [&self.x, &self.y].map(|axis| format::labelled(&axis.label, &axis.unit));
        let against = if x.is_empty() {
            y
        } else {
            format!("{y} against {x}")
        };
        if self.title.is_empty() {
            against
        } else {
            format!("{}: {against}", self.title)
        }
    }

    pub fn drawn(&self) -> &[Trace<'a>] {
        &self.traces[..self.traces.len().min(MAX_TRACES)]
    }

    pub fn can_show(&self, (x, y): Point) -> bool {
        self.x.can_show(x) && self.y.can_show(y)
    }

    pub fn extents(&self) -> [Extent; 3] {
        let [mut x, mut y, mut z] = self.cover;
        for trace in self.drawn() {
            for point in trace.points().filter(|point| self.can_show(*point)) {
                x.include(point.0, &self.x);
                y.include(point.1, &self.y);
            }
            for ((_, value), error) in trace.errors().filter(|(point, _)| self.can_show(*point)) {
                y.include(value - error, &self.y);
                y.include(value + error, &self.y);
            }
            if let (Some(axis), Some(values)) = (&self.z, &trace.curve.z) {
                values.iter().for_each(|value| z.include(*value, axis));
            }
            if trace.style == CurveStyle::Bars && !y.is_empty() {
                y.include(0.0, &self.y);
            }
        }
        // A marked place is shown even beyond the data, whereas a range is cut off there.
        for (mark, _) in self.marks.iter().filter(|(mark, _)| mark.to.is_none()) {
            x.include(mark.x, &self.x);
        }
        self.events
            .iter()
            .for_each(|event| x.include(*event, &self.x));
        [x, y, z]
    }

    /// The legend. A lone curve needs none, since the axes name it.
    pub fn legend(&self) -> Vec<Key> {
        let mut keys = Vec::new();
        if self.traces.len() > 1 {
            for trace in self.drawn().iter().filter(|trace| !trace.label.is_empty()) {
                let key = Key {
                    label: trace.label.clone(),
                    style: trace.style,
                    colour: trace.colour,
                };
                if !keys.contains(&key) {
                    keys.push(key);
                }
            }
        }
        keys.extend(self.keys.iter().cloned());
        keys.extend(self.bands.iter().filter_map(Band::key));
        keys
    }

    /// Says what the figure leaves out.
    pub fn notes(&self) -> Vec<String> {
        let points = self.drawn().iter().flat_map(Trace::points);
        let hidden = points
            .filter(|p| p.0.is_finite() && p.1.is_finite() && !self.can_show(*p))
            .count();
        let mut notes = Vec::new();
        if hidden > 0 {
            let noun = if hidden == 1 {
                "point lies"
            } else {
                "points lie"
            };
            notes.push(format!("{} {noun} off the scale", format::count(hidden)));
        }
        if self.traces.len() > MAX_TRACES {
            notes.push(format!(
                "Only the first {MAX_TRACES} of {} curves are drawn",
                self.traces.len()
            ));
        }
        notes
    }

    pub fn draw(&self, size: Size) -> Drawing {
        let mut drawing = size.canvas();
        let top = heading::draw(&self.title, &self.legend(), &self.notes(), &mut drawing);
        let room = Rect {
            left: 0.0,
            top,
            right: drawing.width,
            bottom: drawing.height,
        };
        self.draw_body(room, &mut drawing);
        drawing
    }

    /// Draws all but the heading within `room`.
    pub fn draw_body(&self, room: Rect, drawing: &mut Drawing) {
        let extents = self.extents();
        if extents[1].is_empty() {
            let centre = (
                room.left.midpoint(room.right),
                room.top.midpoint(room.bottom),
            );
            return drawing.text(centre, "No points to draw", SMALL, Anchor::Middle);
        }
        match &self.z {
            Some(z) if !extents[2].is_empty() => portrait::draw(self, z, extents, room, drawing),
            _ => self.draw_flat(extents[0], extents[1], room, drawing),
        }
    }

    /// Whether this is a cloud of one quantity against itself, whose shape needs equal scales.
    fn is_return_map(&self, x: Extent, y: Extent) -> bool {
        let shared = x.high.min(y.high) - x.low.max(y.low);
        let both = x.union(y);
        self.x.unit == self.y.unit
            && self.x.scale == self.y.scale
            && self
                .traces
                .iter()
                .any(|trace| trace.style == CurveStyle::Points)
            && shared > 0.6 * (both.high - both.low)
    }

    fn draw_flat(&self, x: Extent, y: Extent, room: Rect, drawing: &mut Drawing) {
        let square = self.is_return_map(x, y);
        let (x, y) = if square {
            let ruler = Ruler::new(x.union(y), &self.x, 0.05);
            (ruler, ruler)
        } else {
            let bars = self
                .traces
                .iter()
                .filter(|trace| trace.style == CurveStyle::Bars);
            let margin =
                bars.map(|trace| 0.6 / trace.curve.x.len().saturating_sub(1).max(1) as f64);
            (
                Ruler::new(x, &self.x, margin.fold(0.025, f64::max)),
                Ruler::new(y, &self.y, 0.06),
            )
        };
        let bottom = room.bottom
            - if self.x.label.is_empty() && self.x.unit.is_empty() {
                22.0
            } else {
                38.0
            };
        let top = room.top.min(bottom - 40.0);
        let y_ticks = ticks(&self.y, &y, ((bottom - top) / 28.0) as usize);
        let widest = y_ticks
            .ticks
            .iter()
            .map(|tick| font::width(&tick.1, SMALL))
            .fold(22.0, f64::max);
        let gutter = 26.0 + widest.min(room.width() / 3.0);
        let area = Rect {
            left: room.left + gutter,
            top,
            right: room.right - 12.0,
            bottom,
        };
        let mut frame = Frame {
            area,
            x,
            y,
            figure: self,
        };
        if square && area.width() > area.height() {
            frame.area.left += (area.width() - area.height()) / 2.0;
            frame.area.right = frame.area.left + area.height();
        }
        let marks = PlacedMarks::new(&self.marks, &frame);
        frame.area.top += marks.height();
        if square {
            let side = frame.area.width().min(frame.area.height());
            (frame.area.right, frame.area.bottom) = (frame.area.left + side, frame.area.top + side);
        }
        let marks = if square {
            PlacedMarks::new(&self.marks, &frame)
        } else {
            marks
        };

        draw_y_axis(&y_ticks, &frame, gutter, room, drawing);
        self.draw_x_axis(&frame, room, drawing);
        self.bands
            .iter()
            .for_each(|band| band.draw(&frame, drawing));
        marks.draw(frame.area, drawing);
        for trace in self.drawn() {
            trace.draw(&frame, drawing);
        }
        let foot = frame.area.bottom;
        let events = self.events.iter().filter(|event| self.x.can_show(**event));
        let events = thin_spans(events.map(|event| (frame.x_at(*event), foot - 5.0, foot)));
        let ticks = events.into_iter().map(|(x, top, bottom)| Rect {
            left: x - 0.4,
            top,
            right: x + 0.4,
            bottom,
        });
        drawing.boxes(ticks.collect(), Colour::VERMILION, 1.0);
    }

    fn draw_x_axis(&self, frame: &Frame, room: Rect, drawing: &mut Drawing) {
        let area = frame.area;
        let spacing = match self.x.scale {
            Scale::Dates => 80.0,
            Scale::Clock { .. } => 56.0,
            _ => 42.0,
        };
        let Ticks { ticks, title } = ticks(&self.x, &frame.x, (area.width() / spacing) as usize);
        let named = matches!(self.x.scale, Scale::Categories(_));
        let label_room = if named {
            area.width() / ticks.len().max(1) as f64 - 6.0
        } else {
            area.width()
        };
        let mut free_from = room.left;
        for (value, text) in &ticks {
            let x = frame.x_at(*value);
            if !named {
                drawing.line((x, area.top), (x, area.bottom), Pen::new(Colour::GRID, 0.7));
            }
            drawing.line(
                (x, area.bottom),
                (x, area.bottom + 3.0),
                Pen::new(Colour::RULE, 1.0),
            );
            let text = font::shorten(text, SMALL, label_room);
            let half = font::width(&text, SMALL) / 2.0;
            if x - half >= free_from && x + half <= room.right {
                drawing.text((x, area.bottom + 15.0), &text, SMALL, Anchor::Middle);
                free_from = x + half + 5.0;
            }
        }
        let corner = vec![
            (area.left, area.top),
            (area.left, area.bottom),
            (area.right, area.bottom),
        ];
        drawing.lines(vec![corner], Pen::new(Colour::RULE, 1.0));
        let centre = area.left.midpoint(area.right);
        let title = font::shorten(
            &title,
            LABEL,
            2.0 * (room.right - centre).min(centre - room.left),
        );
        drawing.text((centre, area.bottom + 32.0), &title, LABEL, Anchor::Middle);
    }
}

fn draw_y_axis(ticks: &Ticks, frame: &Frame, gutter: f64, room: Rect, drawing: &mut Drawing) {
    let area = frame.area;
    for (value, text) in &ticks.ticks {
        let y = frame.y_at(*value);
        let colour = if *value == 0.0 {
            Colour::RULE
        } else {
            Colour::GRID
        };
        drawing.line((area.left, y), (area.right, y), Pen::new(colour, 0.7));
        let text = font::shorten(text, SMALL, gutter - 25.0);
        drawing.text((area.left - 5.0, y + 3.8), &text, SMALL, Anchor::End);
    }
    // A title longer than the axis runs on beside the x axis's labels, and then shrinks.
    let length = room.bottom - room.top;
    let mut style = LABEL;
    style.size *= (length / font::width(&font::shorten(&ticks.title, LABEL, 2.0 * length), LABEL))
        .clamp(0.8, 1.0);
    style.size = (style.size * 10.0).floor() / 10.0;
    let title = font::shorten(&ticks.title, style, length);
    let centre = area
        .top
        .midpoint(area.bottom)
        .max(room.top + font::width(&title, style) / 2.0);
    drawing.upright_text((area.left - gutter + 13.0, centre), &title, style);
}
