//! Chooses round values to label along an axis.

use chrono::{DateTime, Datelike, NaiveDate};

use super::chart::{ChartAxis, Scale};
use super::ruler::Ruler;
use crate::{Clock, format};

const DAY: f64 = 86_400.0;

pub(super) struct Ticks {
    pub ticks: Vec<(f64, String)>,
    /// The axis's label with its unit.
    pub title: String,
}

/// At most about `most` ticks.
pub(super) fn ticks(axis: &ChartAxis, ruler: &Ruler, most: usize) -> Ticks {
    let most = most.clamp(2, 12) as f64;
    let (low, high) = (ruler.low, ruler.high);
    let mut unit = axis.unit.as_str();
    let ticks = match &axis.scale {
        Scale::Linear => linear(low, high, most, ruler.whole),
        Scale::Log => logarithmic(low, high, most),
        Scale::Dates => dates(low, high, most).unwrap_or_default(),
        Scale::Elapsed => {
            let seconds;
            (unit, seconds) = match high - low {
                span if span > 3.0 * 3600.0 => ("h", 3600.0),
                span if span > 180.0 => ("min", 60.0),
                _ => ("s", 1.0),
            };
            let ticks = linear(low / seconds, high / seconds, most, false);
            ticks
                .into_iter()
                .map(|(value, text)| (value * seconds, text))
                .collect()
        }
        Scale::Clock { clock, unit_s } => {
            let ticks = by_the_clock(*clock, low * unit_s, high * unit_s, most).into_iter();
            ticks
                .map(|(seconds, text)| (seconds / unit_s, text))
                .collect()
        }
        Scale::Categories(names) => {
            let every = names.len().div_ceil(most as usize * 2).max(1);
            let places = names.iter().enumerate().step_by(every);
            places
                .map(|(place, name)| (place as f64, name.clone()))
                .collect()
        }
    };
    Ticks {
        ticks,
        title: format::labelled(&axis.label, unit),
    }
}

/// The multiples of `step` from `low` to `high`.
fn multiples(low: f64, high: f64, step: f64) -> impl Iterator<Item = f64> {
    let first = (low / step).ceil();
    (0..40)
        .map(move |index| (first + f64::from(index)) * step)
        .take_while(move |v| *v <= high)
}

/// Steps of 1, 2 or 5 times a power of ten: the smallest that gives at most `most` ticks, but
/// never so large that fewer than two remain.
fn linear(low: f64, high: f64, most: f64, whole: bool) -> Vec<(f64, String)> {
    let power = 10f64.powf(((high - low) / most).log10().floor());
    let steps = [0.5, 1.0, 2.0, 5.0, 10.0].map(|factor| factor * power);
    let count = |step: f64| multiples(low, high, step).count();
    let fitting = (1..5)
        .find(|&index| count(steps[index]) as f64 <= most)
        .unwrap_or(4);
    let step = steps[if count(steps[fitting]) < 2 {
        fitting - 1
    } else {
        fitting
    }];
    let step = if whole && high - low >= 1.0 {
        step.max(1.0)
    } else {
        step
    };
    let size = low.abs().max(high.abs());
    let label = |value: f64| {
        if (1e-3..1e7).contains(&size) {
            format::fixed(value, format::significant(step, 1))
        } else {
            format::scientific(
                value,
                (size / step).log10().ceil().clamp(1.0, 12.0) as usize,
            )
        }
    };
    multiples(low, high, step)
        .map(|value| (value, label(value)))
        .collect()
}

fn logarithmic(low: f64, high: f64, most: f64) -> Vec<(f64, String)> {
    let decades = high - low;
    if decades < 1.0 {
        return linear(10f64.powf(low), 10f64.powf(high), most.min(5.0), false);
    }
    let factors: &[f64] = match decades {
        _ if decades * 3.0 <= most => &[1.0, 2.0, 5.0],
        _ if decades < 2.0 => &[1.0, 3.0],
        _ => &[1.0],
    };
    let plain = low > -4.0 && high < 6.0;
    let label = |value: f64| {
        if plain {
            format::fixed(value, format::significant(value, 1))
        } else {
            format::scientific(value, 0)
        }
    };
    multiples(low.floor(), high, (decades / most).ceil())
        .flat_map(|exponent| {
            factors
                .iter()
                .map(move |factor| factor * 10f64.powf(exponent))
        })
        .filter(|value| (low..=high).contains(&value.log10()))
        .map(|value| (value, label(value)))
        .collect()
}

/// Round times of day. On an axis of several days, midnight names the day that it begins.
fn by_the_clock(clock: Clock, low_s: f64, high_s: f64, most: f64) -> Vec<(f64, String)> {
    const STEPS_S: [u32; 16] = [
        1, 5, 10, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400,
    ];
    let least = (high_s - low_s) / most;
    let step = STEPS_S
        .map(f64::from)
        .into_iter()
        .find(|step| *step >= least);
    let step = step.unwrap_or((least / DAY).ceil() * DAY);
    let start_s = clock.start_s().unwrap_or_default();
    let tick = |total_s: f64| {
        let of_day_s = (total_s - start_s).rem_euclid(DAY);
        let text = match step {
            ..60.0 => clock.time(of_day_s),
            _ if total_s % DAY == 0.0 && high_s > 1.25 * DAY => {
                format!("day {}", total_s / DAY + 1.0)
            }
            _ => clock.minute(of_day_s),
        };
        (total_s - start_s, text)
    };
    multiples(low_s + start_s, high_s + start_s, step)
        .map(tick)
        .collect()
}

/// Whole minutes, hours, days, months or years. None for times beyond the calendar.
fn dates(low: f64, high: f64, most: f64) -> Option<Vec<(f64, String)>> {
    let date = |seconds: f64| DateTime::from_timestamp(seconds as i64, 0);
    let labelled =
        |seconds: f64, pattern| Some((seconds, date(seconds)?.format(pattern).to_string()));
    let least = (high - low) / most;
    let short = [
        60.0,
        300.0,
        900.0,
        3600.0,
        3.0 * 3600.0,
        6.0 * 3600.0,
        DAY,
        2.0 * DAY,
        7.0 * DAY,
        14.0 * DAY,
    ];
    if let Some(step) = short.into_iter().find(|step| *step >= least) {
        let pattern = if step < DAY {
            "%-d %b %H:%M"
        } else {
            "%-d %b %Y"
        };
        return multiples(low, high, step)
            .map(|seconds| labelled(seconds, pattern))
            .collect();
    }
    let least = least / (30.44 * DAY);
    let step = [1.0, 2.0, 3.0, 6.0]
        .into_iter()
        .find(|months| *months >= least);
    let step = step.unwrap_or((least / 12.0).ceil() * 12.0);
    let month = |seconds| date(seconds).map(|d| f64::from(d.year()) * 12.0 + f64::from(d.month0()));
    multiples(month(low)? + 1.0, month(high)?, step)
        .map(|month| {
            let (year, month) = (
                month.div_euclid(12.0) as i32,
                month.rem_euclid(12.0) as u32 + 1,
            );
            let start = NaiveDate::from_ymd_opt(year, month, 1)?.and_hms_opt(0, 0, 0)?;
            labelled(
                start.and_utc().timestamp() as f64,
                if step < 12.0 { "%b %Y" } else { "%Y" },
            )
        })
        .collect()
}
