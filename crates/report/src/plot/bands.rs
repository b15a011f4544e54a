//! Stretches of the x axis that are shaded, of which there may be thousands.

use tacho_sdk::CurveStyle;

use super::axes::Frame;
use super::heading::Key;
use crate::drawing::{Colour, Drawing, Rect};

/// All the stretches of one kind.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Band {
    label: &'static str,
    colour: Colour,
    stretches: Vec<(f64, f64)>,
    is_ruled: bool,
}

impl Band {
    pub fn new(label: &'static str, colour: Colour, stretches: Vec<(f64, f64)>) -> Self {
        Self {
            label,
            colour,
            stretches,
            is_ruled: false,
        }
    }

    /// With a solid bar along the top, which tells it from a plain band in grey print too.
    pub fn ruled(self) -> Self {
        Self {
            is_ruled: true,
            ..self
        }
    }

    pub fn key(&self) -> Option<Key> {
        (!self.stretches.is_empty()).then(|| Key {
            label: self.label.to_owned(),
            style: CurveStyle::Bars,
            colour: self.colour,
        })
    }

    /// Stretches that touch on the page become one.
    pub fn draw(&self, frame: &Frame, drawing: &mut Drawing) {
        let stretches = self.stretches.iter().filter(|(from, to)| from <= to);
        let mut spans = Vec::from_iter(stretches.map(|(a, b)| (frame.x_at(*a), frame.x_at(*b))));
        spans.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut rects: Vec<Rect> = Vec::new();
        for (left, right) in spans {
            let right = right.max(left + 0.4);
            match rects.last_mut() {
                Some(rect) if left <= rect.right => rect.right = rect.right.max(right),
                _ => rects.push(Rect {
                    left,
                    right,
                    ..frame.area
                }),
            }
        }
        if self.is_ruled {
            let bar = |rect: &Rect| Rect::new(rect.left, rect.top, rect.width().max(1.0), 5.0);
            drawing.boxes(rects.iter().map(bar).collect(), self.colour, 1.0);
        }
        drawing.boxes(rects, self.colour, if self.is_ruled { 0.2 } else { 0.6 });
    }
}
