//! A metric in each consecutive segment of a long window, for the report's comparison of day and night.

use std::ops::Range;

use rayon::prelude::*;
use tacho_sdk::{Curve, Outcome, Series};

/// The Task Force's short-term recording.
pub const FIVE_MINUTES_S: f64 = 300.0;
/// Beats must fill this share of a segment: four minutes of five.
const LEAST_COVER: f64 = 0.8;
/// A window with fewer such segments has no course, so the short windows of a trend cost nothing more.
const FEWEST_SEGMENTS: usize = 6;

/// The id of the curve that holds the course of `metric`.
pub fn id(metric: &str) -> String {
    format!("{metric}_segments")
}

/// Adds the course of each of `metrics`. Segments last `segment_s` and count from the recording's
/// start. `measure` is given the intervals of one, and sets the metrics that it can.
pub fn report(
    window: &Series,
    segment_s: f64,
    metrics: &[&str],
    measure: impl Fn(Range<usize>) -> Outcome + Sync,
    outcome: &mut Outcome,
) {
    let segments = filled_segments(window, segment_s);
    if window.raw || segments.len() < FEWEST_SEGMENTS {
        return;
    }
    let values = |(_, range): &(f64, Range<usize>)| {
        let own = measure(range.clone());
        Vec::from_iter(metrics.iter().map(|id| own.value(id).unwrap_or(f64::NAN)))
    };
    let measured: Vec<Vec<f64>> = segments.par_iter().map(values).collect();
    let follows_gap = |&at: &usize| segments[at].0 - segments[at - 1].0 > 1.0;
    for (place, metric) in metrics.iter().enumerate() {
        let middles_s = (segments.iter()).map(|(number, _)| (number + 0.5) * segment_s);
        let curve = Curve::new(middles_s, measured.iter().map(|values| values[place]));
        if curve.y.iter().any(|value| value.is_finite()) {
            let breaks = (1..segments.len()).filter(follows_gap);
            outcome.curve(&id(metric), curve.with_breaks(breaks));
        }
    }
}

/// The number and the intervals of each segment that has enough beats.
fn filled_segments(window: &Series, segment_s: f64) -> Vec<(f64, Range<usize>)> {
    let number = |time_s: f64| (time_s / segment_s).floor();
    let (mut segments, mut start) = (Vec::new(), 0);
    for times_s in window.times_s.chunk_by(|&a, &b| number(a) == number(b)) {
        let range = start..start + times_s.len();
        start = range.end;
        let covered_s = window.intervals_ms[range.clone()].iter().sum::<f64>() / 1000.0;
        if covered_s >= LEAST_COVER * segment_s {
            segments.push((number(times_s[0]), range));
        }
    }
    segments
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The number of intervals in each segment, which has no value in the one that begins at `without`.
    fn course(window: &Series, without: usize) -> Option<Curve> {
        let count = |range: Range<usize>| {
            let mut own = Outcome::default();
            if range.start != without {
                own.metric("count", range.len());
            }
            own
        };
        let mut outcome = Outcome::default();
        report(window, FIVE_MINUTES_S, &["count"], count, &mut outcome);
        outcome.curves.remove("count_segments")
    }

    #[test]
    fn a_course_breaks_where_beats_or_values_are_missing() {
        // A beat a second from 600 s on, and none from 1,300 to 1,400 s.
        let times_s = (600..1300).chain(1400..3000).map(f64::from);
        let window = Series {
            times_s: times_s.collect(),
            run_starts: vec![0, 700],
            ..Series::from_intervals(vec![1000.0; 2300])
        };
        let course = course(&window, 1400).unwrap();
        assert_eq!(course.x, [750.0, 1050.0, 1650.0, 1950.0, 2550.0, 2850.0]);
        assert_eq!(course.y, [300.0; 6]);
        assert_eq!(course.breaks, [2, 4]);
    }

    #[test]
    fn short_windows_and_raw_numbers_have_no_course() {
        let minutes = |count: usize| Series::from_intervals(vec![1000.0; 60 * count]);
        assert!(course(&minutes(30), usize::MAX).is_some());
        assert_eq!(course(&minutes(28), usize::MAX), None);
        let raw = Series {
            raw: true,
            ..minutes(60)
        };
        assert_eq!(course(&raw, usize::MAX), None);
    }
}
