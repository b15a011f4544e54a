//! The intervals of a recording over time, with what correction did to them.

use tacho_sdk::manifest::CurveStyle;
use tacho_sdk::outcome::{Curve, Mark};

use super::axes::Figure;
use super::chart::{ChartAxis, Scale, Size};
use super::heading::Key;
use super::trace::Trace;
use crate::drawing::{Colour, Drawing};

/// A recording's corrected intervals. Times are in seconds from its start.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Tachogram {
    pub times_s: Vec<f64>,
    pub intervals_ms: Vec<f64>,
    /// The index at which each run of consecutive beats starts.
    pub run_starts: Vec<usize>,
    /// The time of each interval that was repaired or left out.
    pub corrected_s: Vec<f64>,
    /// The start and end of each gap.
    pub gaps_s: Vec<(f64, f64)>,
    /// The intervals that were left out for their rhythm, against time.
    pub other_rhythm: Curve,
    /// Windows and episodes to shade.
    pub marks: Vec<Mark>,
}

impl Tachogram {
    /// The tachogram as an SVG document.
    pub fn svg(&self, size: Size) -> String {
        self.draw(size)
            .svg("Tachogram: RR interval (ms) against time")
    }

    pub(crate) fn draw(&self, size: Size) -> Drawing {
        let intervals = Curve {
            x: self.times_s.clone(),
            y: self.intervals_ms.clone(),
            breaks: self.run_starts.clone(),
            ..Curve::default()
        };
        let x = ChartAxis::scaled("Time from the start", Scale::Elapsed);
        let mut figure = Figure::new("", x, ChartAxis::linear("RR interval", "ms"));
        let key = |label: &str, style, colour| Key {
            label: label.to_owned(),
            style,
            colour,
        };
        figure.traces.push(Trace {
            curve: &intervals,
            label: String::new(),
            style: CurveStyle::Line,
            colour: Colour::BLUE,
        });
        figure
            .keys
            .push(key("intervals as analysed", CurveStyle::Line, Colour::BLUE));
        if !self.other_rhythm.x.is_empty() {
            let (style, colour) = (CurveStyle::Line, Colour::SERIES[3]);
            figure.traces.push(Trace {
                curve: &self.other_rhythm,
                label: String::new(),
                style,
                colour,
            });
            figure
                .keys
                .push(key("other rhythm, left out", style, colour));
        }
        if !self.corrected_s.is_empty() {
            figure.keys.push(key(
                "beats repaired or left out",
                CurveStyle::Bars,
                Colour::VERMILION,
            ));
        }
        if !self.gaps_s.is_empty() {
            figure
                .keys
                .push(key("gaps", CurveStyle::Bars, Colour::RULE));
        }
        figure.events = &self.corrected_s;
        figure.gaps = &self.gaps_s;
        figure.marks = self.marks.iter().map(|mark| (mark.clone(), None)).collect();
        figure.draw(size)
    }
}
