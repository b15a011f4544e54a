//! Day against night, from the courses of the measures.

use tacho_api::{DailyPeriod, DayAndNight};
use tacho_sdk::{Curve, Section};

use super::{Digest, Row, Value};
use crate::model::spread;
use crate::{Report, format};

/// A shorter recording is not expected to hold both.
const SHORTEST_S: f64 = 8.0 * 3600.0;
/// The segments that a period needs must cover this much time.
const LEAST_COVERED_S: f64 = 3600.0;

/// The median of each measure's segments by day and by night.
pub struct DayAgainstNight<'a> {
    /// `Day, 07:30 to 21:30`, and the same for the night.
    pub periods: [String; 2],
    /// Each has the day's value and the night's.
    pub measures: Vec<Row<'a>>,
    /// How the values were found.
    pub method: String,
}

impl Report {
    pub(crate) fn hours(&self) -> DayAndNight {
        self.sleep.map_or(self.site.hours, DayAndNight::of_sleep)
    }

    /// Where a period lies in the recording. Nowhere, without a start or in a short one.
    pub(crate) fn stretches(&self, period: DailyPeriod) -> Vec<[f64; 2]> {
        let start = self.clock.0.filter(|_| self.duration_s >= SHORTEST_S);
        let extent_s = self.begins_s..self.begins_s + self.duration_s;
        start.map_or_else(Vec::new, |start| period.stretches_within(start, extent_s))
    }
}

pub(super) fn compare<'a>(
    report: &Report,
    digest: &Digest<'a>,
) -> Option<Result<DayAgainstNight<'a>, &'static str>> {
    let rows = digest.rhythm.rows.iter().chain(&digest.standard.rows);
    let rows = Vec::from_iter(rows.filter(|row| row.course.is_some()));
    if report.duration_s < SHORTEST_S || rows.is_empty() {
        return None;
    }
    if report.clock.0.is_none() {
        return Some(Err(
            "They are not compared, because the time of the recording's start is not known.",
        ));
    }
    let DayAndNight { day, night } = report.hours();
    let stretches = [day, night].map(|period| report.stretches(period));
    let compared = |row: &&Row<'a>| {
        let value = |stretches: &Vec<[f64; 2]>| Value {
            text: (row.course.and_then(|course| median(course, stretches)))
                .map(|median| format::number(median, row.spec.decimals)),
            is_doubtful: row.values.iter().any(|value| value.is_doubtful),
        };
        Row {
            values: stretches.iter().map(value).collect(),
            rank: None,
            ..Row::clone(row)
        }
    };
    let measures = Vec::from_iter(rows.iter().map(compared));
    let has_both = |row: &Row| row.values.iter().all(|value| value.text.is_some());
    if !measures.iter().any(has_both) {
        return Some(Err(
            "They are not compared, because the recording has less than an hour of one of them that can be used.",
        ));
    }
    let named = |name, period: DailyPeriod| {
        let [from, to] = [period.from, period.to].map(|time| time.format("%H:%M"));
        format!("{name}, {from} to {to}")
    };
    let hours = report.sleep.map_or("the site's", |_| "those of the diary");
    let zone = match report.is_utc {
        true => " The file's clock is UTC: they hold only if the patient's was too.",
        false => "",
    };
    let caveat = match measures.iter().any(|row| row.section == Section::Standard) {
        true => ", so it is not comparable with that of the whole recording",
        false => "",
    };
    Some(Ok(DayAgainstNight {
        periods: [named("Day", day), named("Night", night)],
        method: format!(
            "Each value is the median of segments of {}{caveat}. The hours are {hours}.{zone}",
            format::duration(rows[0].course.and_then(step_s).map_or(0.0, whole_minutes)),
        ),
        measures,
    }))
}

fn whole_minutes(seconds: f64) -> f64 {
    (seconds / 60.0).round() * 60.0
}

/// The usual time from one segment to the next.
fn step_s(course: &Curve) -> Option<f64> {
    let steps = course.x.windows(2).map(|pair| pair[1] - pair[0]);
    Some(spread(steps.collect())?[1])
}

fn median(course: &Curve, stretches: &[[f64; 2]]) -> Option<f64> {
    let is_inside = |x: &f64| stretches.iter().any(|[from, to]| from <= x && x < to);
    let points = course.x.iter().zip(&course.y);
    let values = Vec::from_iter(points.filter(|(x, _)| is_inside(x)).map(|(_, y)| *y));
    let is_enough = values.len() as f64 * step_s(course)? >= 0.99 * LEAST_COVERED_S;
    Some(spread(values).filter(|_| is_enough)?[1])
}
