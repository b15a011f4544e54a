//! How a table is to be read: its column, kind and unit. What the file leaves open is asked, not guessed.

use tacho_beats::quantile::median;
use tacho_beats::resolution::common_step;

use super::column::Column;
use super::heading::Role;
use super::kind::{kind_of, shown_kind};
use super::selection::{best_column, named};
use super::shape::Shape;
use crate::{ContentKind, ReadError, ReadOptions, StartTime, Unit};

/// The median steps that the times of beats can have.
pub(super) const BEAT_STEPS_S: std::ops::RangeInclusive<f64> = 0.23..=3.0;

/// The form of a column's values.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Content {
    Intervals(Unit),
    Bpm,
    BeatTimes(Unit),
    /// The time of each beat, in a unit of this many ms that `Unit` does not have.
    BeatTicks(f64),
    /// The position of each beat, in samples at this rate.
    Positions(f64),
    /// Intervals, in samples at this rate.
    Counts(f64),
    Waveform,
}

pub(super) struct Plan<'a> {
    pub column: &'a Column,
    pub content: Content,
}

/// `stated_rate_hz` is a sampling rate that the file's titles give.
pub(super) fn choose<'a>(
    columns: &'a [Column],
    options: &ReadOptions,
    stated_rate_hz: Option<f64>,
) -> Result<Plan<'a>, ReadError> {
    let kind = options.kind.or_else(|| shown_kind(columns, options));
    let column = match named(columns, options)? {
        Some(column) => column,
        None => best_column(columns, kind)?,
    };
    if let Some(content) = in_headed_ticks(column, kind, options)? {
        return Ok(Plan { column, content });
    }
    let kind = match kind {
        Some(kind) => kind,
        None => kind_of(column, columns, options, stated_rate_hz)?,
    };
    let content = match kind {
        ContentKind::Rr => Content::Intervals(interval_unit(column, options)?),
        ContentKind::Bpm => Content::Bpm,
        ContentKind::BeatTimes => beat_times(column, options)?,
        ContentKind::Ecg => Content::Waveform,
        ContentKind::Samples => {
            let rate_hz = options.rate_hz.or(stated_rate_hz).ok_or_else(|| {
                ReadError::invalid(
                    "the values are sample indices; set `rate_hz` to the sampling rate",
                )
                .asking::<&str>("rate_hz", [])
            })?;
            match column.shape {
                Shape::Rising { .. } => Content::Positions(rate_hz),
                _ => Content::Counts(rate_hz),
            }
        }
    };
    Ok(Plan { column, content })
}

/// Intervals under a heading such as `RR (1/1024 s)`, unless the options say otherwise.
fn in_headed_ticks(
    column: &Column,
    kind: Option<ContentKind>,
    options: &ReadOptions,
) -> Result<Option<Content>, ReadError> {
    let is_open = matches!(kind, None | Some(ContentKind::Rr | ContentKind::Samples))
        && options.unit.is_none()
        && options.rate_hz.is_none();
    let are_intervals = column.role() == Role::Interval && column.step().is_none();
    let Some(ticks_hz) = column.heading.ticks_hz.filter(|_| is_open && are_intervals) else {
        return Ok(None);
    };
    let steps_s = column.values.iter().map(|ticks| ticks / ticks_hz);
    if median(steps_s).is_some_and(|step_s| BEAT_STEPS_S.contains(&step_s)) {
        Ok(Some(Content::Counts(ticks_hz)))
    } else if ticks_hz <= 1024.0 || column.heading.is_plain() {
        Err(ask_unit(
            "the values do not fit the unit that their heading gives",
        ))
    } else {
        // In a title, `US` and `NS` are more likely to be initials.
        Ok(None)
    }
}

fn ask_unit(cause: &str) -> ReadError {
    ReadError::invalid(format!("{cause}; set `unit` to ms or s")).asking("unit", ["ms", "s"])
}

fn interval_unit(column: &Column, options: &ReadOptions) -> Result<Unit, ReadError> {
    let shown = match column.shape {
        Shape::Intervals(unit) => Some(unit),
        _ => None,
    };
    match (options.unit, shown, column.heading.unit) {
        (Some(unit), ..) => Ok(unit),
        // 1,114 under "ms" is 1114.
        (None, Some(Unit::S), Some(Unit::Ms)) if column.notation.is_open() => Ok(Unit::Ms),
        (None, Some(shown), Some(headed)) if shown != headed && column.heading.is_plain() => Err(
            ask_unit("the heading gives one unit, and the values fit the other"),
        ),
        (None, Some(unit), _) | (None, None, Some(unit)) => Ok(unit),
        (None, None, None) => Err(ask_unit("the values do not show their unit")),
    }
}

fn beat_times(column: &Column, options: &ReadOptions) -> Result<Content, ReadError> {
    let steps = column.values.windows(2).map(|pair| pair[1] - pair[0]);
    let step = median(steps).unwrap_or(0.0);
    let fits = |ticks_hz: &f64| BEAT_STEPS_S.contains(&(step / ticks_hz));
    let since_1970 = |ticks_hz: &f64| StartTime::from_unix(column.values[0] / ticks_hz).is_some();
    let ticks_hz = column
        .heading
        .ticks_hz
        .or([1e6, 1e9].into_iter().find(since_1970));
    match (options.unit, ticks_hz.filter(fits)) {
        _ if column.is_clock && fits(&1.0) => Ok(Content::BeatTimes(Unit::S)),
        (Some(unit), _) if !column.is_clock => Ok(Content::BeatTimes(unit)),
        (_, Some(ticks_hz)) if ticks_hz < 1.0 && common_step(&column.values) / ticks_hz > 0.01 => {
            Err(ReadError::invalid(
                "the times are in minutes, with too few decimals for beats; export RR intervals instead",
            ))
        }
        (_, Some(ticks_hz)) => Ok(Content::BeatTicks(1000.0 / ticks_hz)),
        _ if fits(&1.0) => Ok(Content::BeatTimes(Unit::S)),
        _ if fits(&1000.0) => Ok(Content::BeatTimes(Unit::Ms)),
        _ => Err(ask_unit(
            "the values are too close together or too far apart to be the times of beats",
        )),
    }
}
