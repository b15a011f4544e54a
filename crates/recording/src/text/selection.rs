//! Which column holds the beats.

use tacho_beats::PLAUSIBLE_MS;
use tacho_beats::quantile::median;

use super::column::Column;
use super::heading::Role;
use super::plan::BEAT_STEPS_S;
use super::shape::Shape;
use super::table::ALL_COLUMNS;
use crate::{ContentKind, ReadError, ReadOptions, Unit};

/// The column that the options name.
pub(super) fn named<'a>(
    columns: &'a [Column],
    options: &ReadOptions,
) -> Result<Option<&'a Column>, ReadError> {
    let name = options
        .column
        .as_deref()
        .filter(|name| !name.eq_ignore_ascii_case(ALL_COLUMNS));
    let find = |name| {
        Column::find(columns, name).ok_or_else(|| {
            ask_column(
                "the file has no column of numbers that `column` names",
                columns.iter(),
                columns,
            )
        })
    };
    name.map(find).transpose()
}

pub(super) fn ask_column<'a>(
    cause: &str,
    choices: impl Iterator<Item = &'a Column>,
    all: &[Column],
) -> ReadError {
    let mut names: Vec<String> = choices.map(|column| column.name(all)).collect();
    if names.len() == all.len()
        && all.len() > 1
        && all.iter().all(|column| column.heading.text.is_empty())
    {
        names.push(ALL_COLUMNS.to_owned());
    }
    let listed = names[..names.len().min(12)].join(", ");
    let more = if names.len() > 12 { ", ..." } else { "" };
    ReadError::invalid(format!("{cause}; set `column` to one of: {listed}{more}"))
        .asking("column", names)
}

/// How strongly a column suggests itself; zero when not at all.
fn rank(column: &Column, kind: Option<ContentKind>) -> u8 {
    use ContentKind::{BeatTimes, Bpm, Ecg, Rr, Samples};
    let role = column.role();
    if column.is_counter()
        || matches!(
            role,
            Role::Other | Role::Power | Role::Subject | Role::Blocker
        )
    {
        return 0;
    }
    let (suits, rank): (&[ContentKind], u8) = match (role, column.shape) {
        (Role::Interval, Shape::Intervals(_)) if column.heading.is_average() => (&[Rr], 7),
        (Role::Interval, Shape::Intervals(_)) => (&[Rr, Samples], 9),
        (Role::Ecg, Shape::Waveform) => (&[Ecg], 8),
        (Role::Sample, Shape::Rising { .. }) if kind == Some(Samples) => (&[Samples], 9),
        (_, Shape::Rising { .. }) if kind == Some(Samples) => (&[Samples], 8),
        (Role::Sample, Shape::Rising { .. }) => (&[BeatTimes], 2),
        (_, Shape::Rising { .. }) => (&[BeatTimes], 3),
        (Role::Interval, _) => (&[Rr, Samples, Bpm], 7),
        (Role::HeartRate, Shape::Rates) => (&[Bpm], 5),
        _ if column.is_constant() => (&[Rr], 1),
        (Role::Ecg, Shape::Intervals(_)) if matches!(kind, Some(Rr | Samples)) => {
            (&[Rr, Samples], 2)
        }
        (Role::Ecg, _) => (&[Ecg], 7),
        (Role::HeartRate | Role::Time, _) => (&[Bpm, Rr], 1),
        (_, Shape::Intervals(_)) => (&[Rr, Samples, Ecg], 6),
        (_, Shape::Waveform) => (&[Ecg], 4),
        (_, Shape::Rates) => (&[Bpm, Rr, Samples, Ecg], 4),
        (_, Shape::Other) => (&[Rr, Samples, Ecg], 1),
    };
    if kind.is_none_or(|kind| suits.contains(&kind)) {
        rank
    } else {
        0
    }
}

pub(super) fn best_column(
    columns: &[Column],
    kind: Option<ContentKind>,
) -> Result<&Column, ReadError> {
    // A few numbers beside the table are notes, unless a heading says otherwise.
    let longest = columns
        .iter()
        .map(|column| column.values.len())
        .max()
        .unwrap_or(0);
    let rank = |column: &Column, kind| {
        let is_named = column.role() == Role::Interval && !column.heading.is_average();
        let is_note = !is_named && column.values.len() <= 20 && 5 * column.values.len() < longest;
        if is_note { 0 } else { rank(column, kind) }
    };
    let top = columns
        .iter()
        .map(|column| rank(column, kind))
        .max()
        .unwrap_or(0);
    let best: Vec<&Column> = columns
        .iter()
        .filter(|column| rank(column, kind) == top)
        .collect();
    let Some(&first) = best.first() else {
        return Err(ReadError::invalid("the file holds no column of numbers"));
    };
    if columns.len() == 1 {
        return Ok(first);
    }
    if kind.is_none()
        && top < 8
        && first.role() != Role::Interval
        && let Some(times) = columns.iter().find(|times| contradicts(times, first))
    {
        return if best.iter().all(|column| is_height(column)) {
            Ok(times)
        } else {
            Err(ask_column(
                "one column could hold the times of beats and another their intervals, but they do not agree",
                [times].into_iter().chain(best),
                columns,
            ))
        };
    }
    let is_waveform = kind == Some(ContentKind::Ecg)
        || first.shape == Shape::Waveform
        || first.role() == Role::Ecg;
    let is_rising = matches!(first.shape, Shape::Rising { .. });
    if top == 0 {
        Err(ask_column(
            "no column holds RR intervals",
            columns.iter(),
            columns,
        ))
    } else if !is_waveform
        && !best
            .iter()
            .all(|other| in_proportion(first, other, is_rising))
    {
        Err(ask_column(
            "several columns could hold the beats",
            best.into_iter(),
            columns,
        ))
    } else if top == 6 && !is_waveform && !is_vouched_for(first, columns) {
        Err(ask_column(
            "no heading names the RR intervals",
            columns.iter(),
            columns,
        ))
    } else {
        Ok(first)
    }
}

fn is_height(column: &Column) -> bool {
    column.role() == Role::Ecg || column.heading.has(&["amplitude", "amp", "ampl"])
}

/// Whether `times` could be those of beats, whose intervals are not the values of `column`.
fn contradicts(times: &Column, column: &Column) -> bool {
    let Shape::Rising {
        step,
        regular: false,
    } = times.shape
    else {
        return false;
    };
    let Some(intervals_ms) = column.intervals_ms() else {
        return false;
    };
    let unit_ms = if BEAT_STEPS_S.contains(&step) {
        1000.0
    } else {
        1.0
    };
    let steps_ms: Vec<f64> = times
        .values
        .windows(2)
        .map(|pair| (pair[1] - pair[0]) * unit_ms)
        .collect();
    // A coarse clock, or one that stamps whole packets, does not time beats.
    let like_beats = steps_ms
        .iter()
        .filter(|&&ms| PLAUSIBLE_MS.contains(&ms) && ms % 100.0 != 0.0);
    // Whole numbers may be sample indices, at any rate.
    let is_timed = !times.is_whole() || times.role() == Role::Time;
    if !is_timed || steps_ms.len() < 10 || 4 * like_beats.count() < 3 * steps_ms.len() {
        return false;
    }
    // A row's time is that of the interval's start or of its end.
    let matches_rows = (0..2).any(|shift| {
        let pairs = steps_ms.iter().zip(intervals_ms.iter().skip(shift));
        4 * pairs
            .filter(|(step, ms)| (*step - *ms).abs() <= 2.0)
            .count()
            > steps_ms.len()
    });
    // Times of arrival fit no single row, but they add up.
    let stretches = steps_ms.chunks(40).zip(intervals_ms.chunks(40));
    let mean = |values: &[f64]| values.iter().sum::<f64>() / values.len() as f64;
    let misfit = median(stretches.map(|(steps, beats)| (mean(steps) / mean(beats) - 1.0).abs()));
    !matches_rows && misfit.is_some_and(|misfit| misfit > 0.03)
}

/// Whether two columns are one series in two units.
fn in_proportion(a: &Column, b: &Column, rising: bool) -> bool {
    let series = |column: &Column| -> Vec<f64> {
        let origin = if rising { column.values[0] } else { 0.0 };
        column.values.iter().map(|value| value - origin).collect()
    };
    let (a, b) = (series(a), series(b));
    let ratios = || {
        a.iter()
            .zip(&b)
            .filter(|(_, b)| **b != 0.0)
            .map(|(a, b)| a / b)
    };
    let typical = median(ratios()).unwrap_or(1.0);
    a.len() == b.len() && ratios().all(|ratio| (ratio / typical - 1.0).abs() < 0.005)
}

/// Whether a column that merely looks like intervals agrees with the heart rate beside it, if any.
fn is_vouched_for(column: &Column, all: &[Column]) -> bool {
    let level =
        |column: &Column| median(column.values.iter().copied().filter(|&v| v > 0.0)).unwrap_or(0.0);
    let scale = if column.shape == Shape::Intervals(Unit::S) {
        60.0
    } else {
        60_000.0
    };
    all.iter()
        .filter(|other| other.role() == Role::HeartRate && other.shape == Shape::Rates)
        .all(|rates| (level(rates) * level(column) / scale - 1.0).abs() < 0.15)
}
