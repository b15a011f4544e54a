//! A chart made from plain series: a trend, a comparison of groups.

use tacho_sdk::manifest::{Axis, CurveStyle};
use tacho_sdk::outcome::{Curve, Mark};

use super::axes::Figure;
use super::trace::Trace;
use crate::drawing::{Colour, Drawing};
use crate::{Clock, format};

/// The size of a plot in CSS pixels. Text keeps its size whatever the plot's.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Size {
    pub width: u32,
    pub height: u32,
}

impl Size {
    pub const fn new(width: u32, height: u32) -> Self {
        Self { width, height }
    }

    /// An empty drawing of this size, held between 200 by 140 and 4,000 by 4,000.
    pub(super) fn canvas(self) -> Drawing {
        Drawing::new(
            self.width.clamp(200, 4000).into(),
            self.height.clamp(140, 4000).into(),
        )
    }
}

impl Default for Size {
    fn default() -> Self {
        Self::new(560, 340)
    }
}

/// What the numbers on an axis mean.
#[derive(Debug, Clone, Default, PartialEq)]
pub enum Scale {
    #[default]
    Linear,
    Log,
    /// Seconds from the start of a recording, shown in seconds, minutes or hours.
    Elapsed,
    /// Time from the start of a recording, in units of `unit_s` seconds, shown by the clock.
    Clock {
        clock: Clock,
        unit_s: f64,
    },
    /// Seconds since 1970, shown as dates in UTC.
    Dates,
    /// Value `i` is the place of name `i`.
    Categories(Vec<String>),
}

/// One axis of a chart.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct ChartAxis {
    pub label: String,
    /// A UCUM code.
    pub unit: String,
    pub scale: Scale,
}

impl ChartAxis {
    /// A linear axis in a UCUM unit.
    pub fn linear(label: &str, unit: &str) -> Self {
        Self {
            label: label.to_owned(),
            unit: unit.to_owned(),
            scale: Scale::Linear,
        }
    }

    /// Seconds from a recording's start, by its clock if it has one.
    pub fn time(clock: Clock) -> Self {
        match clock.0 {
            Some(_) => Self::scaled("Time of day", Scale::Clock { clock, unit_s: 1.0 }),
            None => Self::scaled("Time from the start", Scale::Elapsed),
        }
    }

    /// A plugin's axis. With a clock, it is of time from the start.
    pub(super) fn of(axis: &Axis, clock: Clock) -> Self {
        let unit_s = match (clock.0, axis.unit.as_str()) {
            (Some(_), "s") => 1.0,
            (Some(_), "min") => 60.0,
            (Some(_), "h") => 3600.0,
            _ => return axis.into(),
        };
        Self::scaled("Time of day", Scale::Clock { clock, unit_s })
    }

    /// An axis whose scale brings its own unit, or needs none.
    pub fn scaled(label: &str, scale: Scale) -> Self {
        Self {
            label: label.to_owned(),
            unit: String::new(),
            scale,
        }
    }
}

impl From<&Axis> for ChartAxis {
    fn from(axis: &Axis) -> Self {
        let scale = if axis.log { Scale::Log } else { Scale::Linear };
        Self {
            scale,
            ..Self::linear(&axis.label, &axis.unit)
        }
    }
}

/// One curve of a chart.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Series {
    /// The points, and the legend's text. A point that is not finite leaves a break in the line.
    pub curve: Curve,
    pub style: CurveStyle,
}

impl Series {
    /// Joined points from `(x, value, standard error)`. A missing value breaks the line.
    pub fn trend(
        label: &str,
        points: impl IntoIterator<Item = (f64, Option<f64>, Option<f64>)>,
    ) -> Self {
        let mut curve = Curve {
            label: Some(label.to_owned()),
            ..Curve::default()
        };
        let mut errors = Vec::new();
        for (x, value, error) in points {
            curve.x.push(x);
            curve.y.push(value.unwrap_or(f64::NAN));
            errors.push(error.unwrap_or(0.0));
        }
        curve.y_error = Some(errors);
        Self {
            curve,
            style: CurveStyle::LinePoints,
        }
    }
}

/// Series on one pair of axes.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Chart {
    pub title: String,
    pub x: ChartAxis,
    pub y: ChartAxis,
    pub series: Vec<Series>,
    pub marks: Vec<Mark>,
}

impl Chart {
    /// Every value of each named group as a dot, with a line at the group's median.
    pub fn groups(title: &str, y: ChartAxis, groups: &[(String, Vec<f64>)]) -> Self {
        let mut dots = Curve::default();
        let mut medians = Curve {
            label: Some("median".to_owned()),
            ..Curve::default()
        };
        let mut names = Vec::new();
        for (place, (name, values)) in groups.iter().enumerate() {
            let place = place as f64;
            let mut values: Vec<f64> = values.iter().copied().filter(|v| v.is_finite()).collect();
            values.sort_by(f64::total_cmp);
            let n = values.len();
            names.push(format!("{name} (n = {})", format::count(n)));
            if n == 0 {
                continue;
            }
            // Steps of the golden ratio keep dots of similar value apart, without randomness.
            let offset = |rank: usize| ((0.5 + rank as f64 * 0.618_034).fract() - 0.5) * 0.4;
            dots.x.extend((0..n).map(|rank| place + offset(rank)));
            medians.breaks.push(medians.x.len());
            medians.x.extend([place - 0.3, place + 0.3]);
            medians
                .y
                .extend([values[(n - 1) / 2].midpoint(values[n / 2]); 2]);
            dots.y.extend(values);
        }
        Self {
            title: title.to_owned(),
            x: ChartAxis::scaled("", Scale::Categories(names)),
            y,
            series: vec![
                Series {
                    curve: dots,
                    style: CurveStyle::Points,
                },
                Series {
                    curve: medians,
                    style: CurveStyle::Line,
                },
            ],
            marks: Vec::new(),
        }
    }

    /// The chart as an SVG document.
    pub fn svg(&self, size: Size) -> String {
        let figure = self.figure();
        figure.draw(size).svg(&figure.summary())
    }

    pub(crate) fn draw(&self, size: Size) -> Drawing {
        self.figure().draw(size)
    }

    fn figure(&self) -> Figure<'_> {
        let mut figure = Figure::new(&self.title, self.x.clone(), self.y.clone());
        for (index, series) in self.series.iter().enumerate() {
            let label = series.curve.label.clone().unwrap_or_default();
            let colour = distinct_colour(index, self.series.len());
            figure.traces.push(Trace {
                curve: &series.curve,
                label,
                style: series.style,
                colour,
            });
        }
        figure.marks = self.marks.iter().map(|mark| (mark.clone(), None)).collect();
        figure
    }
}

/// The colour of one of `count` things that the reader must tell apart.
pub(super) fn distinct_colour(index: usize, count: usize) -> Colour {
    if count <= Colour::SERIES.len() {
        Colour::SERIES[index]
    } else {
        Colour::ramp(index, count)
    }
}
