//! What a column's values are: intervals, times, rates or a waveform.

use tacho_beats::quantile::median;

use super::column::Column;
use super::heading::Role;
use super::shape::Shape;
use crate::{ContentKind, ReadError, ReadOptions, Unit, timeline};

/// A clock that ticks faster than any heart shows a waveform, whatever the values beside it.
pub(super) fn shown_kind(columns: &[Column], options: &ReadOptions) -> Option<ContentKind> {
    let sampled = columns.len() > 1 && columns.iter().any(|column| sample_step_s(column).is_some());
    let has_intervals = columns.iter().any(|column| column.role() == Role::Interval);
    let has_ecg = columns.iter().any(|column| column.role() == Role::Ecg);
    // Without a unit the steps could be minutes between beats, but not beside an ECG.
    let is_fine = |column: &Column| {
        column.role() == Role::Time && column.step().is_some_and(|step| step <= 0.02)
    };
    let is_trace = |column: &Column| column.role() == Role::Ecg && column.shape == Shape::Waveform;
    let is_filled = |column: &Column| {
        column.role() != Role::Interval || 2 * column.values.len() > columns[0].values.len()
    };
    let sampled = sampled
        || (columns.iter().any(is_fine)
            && columns.iter().any(is_trace)
            && columns.iter().all(is_filled));
    let is_ecg = sampled && (has_ecg || !has_intervals) && options.column.is_none();
    (is_ecg || options.channel.is_some()).then_some(ContentKind::Ecg)
}

/// The step of a column that is plainly the time of a waveform's samples.
fn sample_step_s(column: &Column) -> Option<f64> {
    let Shape::Rising { step, .. } = column.shape else {
        return None;
    };
    let step_s = match column.heading.unit {
        _ if column.is_clock => step,
        Some(Unit::Ms) => step / 1000.0,
        Some(Unit::S) => step,
        None => return None,
    };
    (step_s <= 0.02 && column.values.len() > 100).then_some(step_s)
}

fn ask_kind(cause: &str, choices: &[&str]) -> ReadError {
    let message = format!("{cause}; set `kind` to one of: {}", choices.join(", "));
    ReadError::invalid(message).asking("kind", choices.iter().copied())
}

pub(super) fn kind_of(
    column: &Column,
    all: &[Column],
    options: &ReadOptions,
    stated_rate_hz: Option<f64>,
) -> Result<ContentKind, ReadError> {
    let role = column.role();
    let has_rate = options.rate_hz.is_some();
    let has_unit = column.has_unit(options);
    let in_samples = column.heading.has(&["samples"]);
    match column.shape {
        Shape::Rising { .. } if column.is_counter() => Err(ask_kind(
            "the values only count up by one, as row numbers do",
            &["rr", "beat_times"],
        )),
        Shape::Rising { step, .. } => kind_of_rising(column, step, options, stated_rate_hz),
        Shape::Intervals(_) | Shape::Rates if role == Role::Interval && in_samples => {
            Ok(ContentKind::Samples)
        }
        Shape::Intervals(Unit::Ms)
            if role == Role::Interval
                && !has_unit
                && options
                    .rate_hz
                    .or(stated_rate_hz)
                    .is_some_and(|rate_hz| may_be_counts(column, rate_hz)) =>
        {
            Err(ask_kind(
                "a sampling rate is given, and the intervals could be in ms or in samples",
                &["rr", "samples"],
            ))
        }
        Shape::Intervals(_) if role == Role::Interval => Ok(ContentKind::Rr),
        Shape::Waveform if role == Role::Interval => Err(ask_kind(
            "the column is headed as intervals, but its values look like a waveform",
            &["rr", "ecg"],
        )),
        Shape::Waveform => Ok(ContentKind::Ecg),
        Shape::Rates if role == Role::HeartRate => Ok(ContentKind::Bpm),
        _ if role == Role::Ecg
            && (has_rate || stated_rate_hz.is_some())
            && column.heading.is_plain() =>
        {
            Ok(ContentKind::Ecg)
        }
        Shape::Intervals(_) if has_rate || (role == Role::Ecg && column.heading.is_plain()) => {
            Err(ask_kind(
                "the values could be intervals or the samples of a waveform",
                &["rr", "samples", "ecg"],
            ))
        }
        Shape::Intervals(_)
            if matches!(role, Role::Other | Role::Power)
                && column.heading.is_plain()
                && options.column.is_none()
                && options.unit.is_none() =>
        {
            Err(ask_kind(
                "the heading names another measure, although the values could be RR intervals",
                &["rr"],
            ))
        }
        Shape::Intervals(_) if !has_unit && seems_sampled(column, all, stated_rate_hz) => {
            Err(ask_kind(
                "the values could be intervals, but the file's sampling rate, sample numbers or times \
                 suggest that the rows are not beats",
                &["rr", "samples", "ecg"],
            ))
        }
        Shape::Intervals(_) => Ok(ContentKind::Rr),
        Shape::Rates | Shape::Other if options.unit.is_some() && !has_rate => Ok(ContentKind::Rr),
        Shape::Rates => Err(ask_kind(
            "the values are too short for intervals in ms, and look like heart rates in beats per \
             minute (or intervals counted in samples, which need `rate_hz`)",
            &["bpm", "samples", "rr"],
        )),
        Shape::Other if has_rate || stated_rate_hz.is_some() || role == Role::Ecg => {
            Ok(ContentKind::Ecg)
        }
        Shape::Other => Err(ask_kind(
            "the values are no RR intervals in ms (200 to 3000) or in seconds (0.2 to 3), and nothing \
             shows what else they are",
            &["rr", "beat_times", "samples", "bpm", "ecg"],
        )),
    }
}

/// Times and sample indices both rise, and either may have decimals, since peaks are interpolated.
fn kind_of_rising(
    column: &Column,
    step: f64,
    options: &ReadOptions,
    stated_rate_hz: Option<f64>,
) -> Result<ContentKind, ReadError> {
    let role = column.role();
    let has_rate = options.rate_hz.is_some();
    let has_unit = column.has_unit(options) || column.heading.ticks_hz.is_some();
    let is_since_1970 = column.values[0] > 1e11;
    let in_seconds = step < 20.0 && !column.is_whole();
    let in_samples = role == Role::Sample || column.heading.has(&["sample", "samples"]);
    if column.is_clock
        || in_seconds
        || is_since_1970
        || (has_unit && !(has_rate && column.is_whole()))
    {
        Ok(ContentKind::BeatTimes)
    } else if has_rate || in_samples || (20.0..230.0).contains(&step) {
        Ok(ContentKind::Samples)
    } else if step < 20.0
        || (role == Role::Time && stated_rate_hz.is_none_or(|rate_hz| rate_hz == 1000.0))
    {
        Ok(ContentKind::BeatTimes)
    } else {
        Err(ask_kind(
            "the values rise steadily, so they are no intervals but the times of beats in ms, \
             or sample indices (which need `rate_hz`)",
            &["beat_times", "samples"],
        ))
    }
}

/// Whether intervals make a likely heart rate as samples too, and do not show that they are ms.
fn may_be_counts(column: &Column, rate_hz: f64) -> bool {
    let typical = median(column.values.iter().copied()).unwrap_or(0.0);
    // Over 200 beats a minute is too unlikely for even values to vouch for it.
    let are_ms = typical >= 300.0 && is_on_grid(&column.values, rate_hz);
    column.is_whole()
        && (rate_hz / 1000.0 - 1.0).abs() > 0.05
        && (0.3..=1.5).contains(&(typical / rate_hz))
        && !are_ms
}

/// Whether the rest of the file speaks of samples, where no heading names the values as intervals.
fn seems_sampled(column: &Column, all: &[Column], stated_rate_hz: Option<f64>) -> bool {
    let intervals_ms = column.intervals_ms().unwrap_or_default();
    let count = intervals_ms.len();
    // An export of intervals may state the rate of the ECG that they were measured in.
    let fills_seconds =
        |rate_hz: f64| count as f64 >= 3.0 * rate_hz && !is_on_grid(&intervals_ms, rate_hz);
    let numbers_samples = |other: &Column| {
        other.is_counter() && other.heading.has(&["sample", "samples"]) && count >= 1000
    };
    // A fine step may also be one of minutes or days, which keeps pace with the intervals.
    let times_samples = |other: &Column| {
        other.role() == Role::Time
            && !other.is_counter()
            && other.step().is_some_and(|step| step <= 20.0)
            && count > 100
            && other.values.len() == count
            && timeline::scale(&other.values, &intervals_ms).is_none()
    };
    stated_rate_hz.is_some_and(fills_seconds)
        || all
            .iter()
            .any(|other| numbers_samples(other) || times_samples(other))
}

/// Whether the values are whole samples at this rate, rounded to a millisecond at worst.
fn is_on_grid(intervals_ms: &[f64], rate_hz: f64) -> bool {
    let sample_ms = 1000.0 / rate_hz;
    let fits = |ms: &&f64| (*ms - (*ms / sample_ms).round() * sample_ms).abs() <= 0.51;
    sample_ms > 1.5 && 10 * intervals_ms.iter().filter(fits).count() >= 9 * intervals_ms.len()
}
