//! A measure's course, as small as a line of text.

use tacho_sdk::Curve;

use super::chart::ChartAxis;
use super::reduce::thin_line;
use super::ruler::{Extent, Ruler};
use crate::Report;
use crate::drawing::{Colour, Drawing, Pen, Rect};

const HEIGHT: f64 = 24.0;
/// The share of the values at each end that may lie off the scale, so that one cannot flatten the rest.
const OUTLYING: f64 = 0.02;

impl Report {
    /// The course from the recording's start to its end, with the nights shaded.
    pub fn course_svg(&self, course: &Curve, width: u32) -> String {
        (self.course(course, width.into())).svg("The course from the start to the end")
    }

    pub(crate) fn course(&self, course: &Curve, width: f64) -> Drawing {
        let mut drawing = Drawing::new(width, HEIGHT);
        let share = |seconds: f64| (seconds - self.begins_s) / self.duration_s.max(1.0);
        let x = |seconds: f64| width * share(seconds).clamp(0.0, 1.0);
        let nights = self.stretches(self.hours().night).into_iter();
        let night = |[from, to]: [f64; 2]| Rect::new(x(from), 0.0, x(to) - x(from), HEIGHT);
        drawing.boxes(nights.map(night).collect(), Colour::GRID, 1.0);

        let mut sorted = course.y.clone();
        sorted.sort_by(f64::total_cmp);
        let cut = (sorted.len() as f64 * OUTLYING) as usize;
        let (mut extent, axis) = (Extent::EMPTY, ChartAxis::default());
        (sorted[cut..sorted.len() - cut].iter()).for_each(|value| extent.include(*value, &axis));
        let ruler = Ruler::new(extent, &axis, 0.05);
        let mut runs: Vec<Vec<(f64, f64)>> = Vec::new();
        for (index, (seconds, value)) in course.x.iter().zip(&course.y).enumerate() {
            let point = (x(*seconds), HEIGHT * (1.0 - ruler.share(*value)));
            match runs.last_mut() {
                Some(run) if !course.breaks.contains(&index) => run.push(point),
                _ => runs.push(vec![point]),
            }
        }
        let lines = runs.iter().map(|run| thin_line(run)).collect();
        drawing.lines(lines, Pen::new(Colour::BLUE, 0.7));
        drawing
    }
}
