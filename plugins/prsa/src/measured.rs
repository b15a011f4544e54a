//! The intervals of a corrected series that were measured between two sinus beats.

use tacho_dynamics::Error;
use tacho_sdk::{Annotations, BeatClass, Series};

/// Times are sums, so those of one beat may differ by this much.
const SAME_TIME_S: f64 = 1e-4;
const SAME_INTERVAL_MS: f64 = 1e-6;

/// For each interval, whether it counts. A raw series has no annotations, and is taken as it is.
pub fn are_normal(input: &Series, annotations: Option<Annotations>) -> Vec<bool> {
    annotations.map_or_else(|| vec![true; input.len()], |read| as_read(input, read))
}

/// The intervals that are `kept`. Every other becomes a gap.
pub fn only(input: &Series, kept: &[bool]) -> Result<tacho_dynamics::Series, Error> {
    let (mut intervals, mut run_starts) = (Vec::new(), Vec::new());
    for run in input.run_ranges() {
        for at in run.clone().filter(|&at| kept[at]) {
            if at == run.start || !kept[at - 1] {
                run_starts.push(intervals.len());
            }
            intervals.push(input.intervals_ms[at]);
        }
    }
    tacho_dynamics::Series::new(intervals, &run_starts, input.resolution_ms)
}

/// For each interval, whether it was read at that time and of that length, between two sinus beats
/// and outside every span.
fn as_read(input: &Series, mut read: Annotations) -> Vec<bool> {
    // The series holds other rhythms when all were asked for, and a narrow beat in AF is classed sinus.
    (read.spans.iter_mut()).for_each(|span| span.kind = "excluded".into());
    let outside_spans = read.readable();
    let is_sinus = |beat: usize| read.classes[beat] == BeatClass::Sinus;
    let intervals = input.times_s.iter().zip(&input.intervals_ms);
    let found = intervals.map(|(&time_s, &ms)| {
        let beat = read.times_s.partition_point(|&s| s < time_s - SAME_TIME_S);
        (1..read.len()).contains(&beat)
            && read.times_s[beat] <= time_s + SAME_TIME_S
            && (read.intervals_ms[beat] - ms).abs() <= SAME_INTERVAL_MS
            && outside_spans[beat]
            && is_sinus(beat - 1)
            && is_sinus(beat)
    });
    found.collect()
}
