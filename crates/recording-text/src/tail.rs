//! Numbers at the end of a column that are no beats.

use tacho_recording_core::notices;

use crate::series::Series;

const MAX_STATISTICS: usize = 5;
const LEAST_BEATS: usize = 10;

/// Drops a last number that lost digits when the file was cut. That shows where it is a fraction of
/// the interval before it, or earlier than the time before it.
pub(crate) fn drop_cut_value(series: &mut Series, are_times: bool) {
    let &[.., previous, last] = &series.values[..] else {
        return;
    };
    let least = if are_times { previous } else { previous / 4.0 };
    if series.ends_mid_line && last < least {
        series.truncate(series.values.len() - 1);
        series.notices.push(notices::beats_cut_short());
    }
}

/// Drops a spreadsheet's unlabelled statistics: the column's sum, its mean with its standard
/// deviation, or a few numbers after an empty row of which one is its mean.
pub(crate) fn drop_statistics(series: &mut Series) {
    let (values, count) = (&series.values, series.values.len());
    if count <= LEAST_BEATS {
        return;
    }
    let sum_before = |end: usize| values[..end].iter().sum::<f64>();
    let is_near = |value: f64, exact: f64| (value / exact - 1.0).abs() < 1e-3;
    let block = (1..count)
        .find(|&at| series.lines[at] > series.lines[at - 1] + 1)
        .filter(|&at| at >= LEAST_BEATS && count - at <= MAX_STATISTICS)
        .filter(|&at| {
            let mean = sum_before(at) / at as f64;
            values[at..].iter().any(|&value| is_near(value, mean))
        });
    let sum = is_near(values[count - 1], sum_before(count - 1)).then_some(count - 1);
    let mut last_few = (count - MAX_STATISTICS).max(LEAST_BEATS)..count;
    let adjoining = || last_few.rfind(|&at| are_statistics(&values[..at], &values[at..]));
    if let Some(first) = block.or_else(adjoining).or(sum) {
        series.notices.push(notices::skipped(format!(
            "From line {} on, the numbers are statistics of the column, and were skipped.",
            series.lines[first]
        )));
        series.truncate(first);
        series.ends_mid_line = false;
    }
}

/// A last beat may equal the mean by chance, so that counts only with the standard deviation, or
/// where it has decimals that no beat has.
fn are_statistics(beats: &[f64], below: &[f64]) -> bool {
    let is_whole = |value: &f64| value.fract() == 0.0;
    let has_decimals = !is_whole(&below[0]) && beats.iter().all(is_whole);
    let has_spread = below
        .iter()
        .any(|&value| value < 0.4 * beats[beats.len() - 1]);
    if !has_decimals && !has_spread {
        return false;
    }
    let count = beats.len() as f64;
    let mean = beats.iter().sum::<f64>() / count;
    let squares: f64 = beats.iter().map(|beat| (beat - mean).powi(2)).sum();
    // Either may be rounded to a millisecond.
    let slack = if mean < 10.0 { 0.00051 } else { 0.51 };
    let is_mean = |value: &f64| (value - mean).abs() <= slack;
    let is_deviation = |value: &f64| {
        [count, count - 1.0]
            .iter()
            .any(|count| (value - (squares / count).sqrt()).abs() <= slack)
    };
    match below {
        [first, rest @ ..] if is_mean(first) => has_decimals || rest.iter().any(is_deviation),
        [first, rest @ ..] => is_deviation(first) && rest.iter().any(is_mean),
        [] => false,
    }
}
