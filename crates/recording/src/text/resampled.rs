//! Series that were made from beats and no longer hold them: resampled, held or averaged.

use tacho_beats::quantile::median;

use super::column::Column;
use super::heading::Role;
use super::plan::Content;
use super::shape::Shape;
use crate::{ReadError, StartTime, Unit};

/// The rows that a clock is judged by, as a column is.
const JUDGED_ROWS: usize = 10_000;

fn not_beats(cause: &str) -> ReadError {
    ReadError::invalid(format!(
        "{cause}; export the original intervals, or set `kind` to rr if each row is one beat"
    ))
    .asking("kind", ["rr"])
}

pub(super) fn refuse_means(column: &Column) -> Result<(), ReadError> {
    if column.heading.is_average() {
        return Err(not_beats(
            "the column is headed as a mean of intervals, whose variability is not that of beats",
        ));
    }
    Ok(())
}

/// A recorder that writes the latest interval at every tick repeats each for as long as it lasts.
/// Coarse intervals repeat too, but many come once; a slow curve has runs, but seldom turns.
pub(super) fn refuse_held(intervals_ms: &[f64]) -> Result<(), ReadError> {
    let runs = || intervals_ms.chunk_by(|a, b| a == b);
    let count = runs().count();
    if count < 20 || intervals_ms.len() < 3 * count {
        return Ok(());
    }
    let usual = median(runs().map(|run| run.len() as f64)).unwrap_or(0.0);
    let short = runs().filter(|run| (run.len() as f64) < (0.4 * usual).max(2.0));
    let mut levels: Vec<f64> = runs().map(|run| run[0]).collect();
    let turns = levels
        .windows(3)
        .filter(|three| (three[1] > three[0]) != (three[2] > three[1]))
        .count();
    levels.sort_by(f64::total_cmp);
    levels.dedup();
    if 20 * short.count() <= count && 5 * turns >= count && levels.len() >= 8 {
        return Err(not_beats(
            "each value is repeated on several rows, so the rows are samples and not beats",
        ));
    }
    Ok(())
}

/// A clock that ticks once a row counts beats only while the heart keeps its pace: a logger that
/// stamps each beat with a whole second repeats or skips one before the two are a second apart.
pub(super) fn refuse_drifting(
    clock: &Column,
    times: &[f64],
    intervals_ms: &[f64],
) -> Result<(), ReadError> {
    const LEAST_DRIFT_MS: f64 = 3000.0;
    let (Shape::Rising { step, regular }, Some(unit_ms)) = (clock.shape, unit_ms(clock)) else {
        return Ok(());
    };
    let step_ms = step * unit_ms;
    let steps_ms = || {
        times
            .windows(2)
            .map(|pair| (pair[1] - pair[0]) * unit_ms)
            .take(JUDGED_ROWS)
    };
    let is_tick = |ms: &f64| (ms / step_ms - 1.0).abs() < 0.1;
    // Only a timer of one second is believed to jitter; other steps may be beats in another unit.
    let is_timer = regular || (step_ms - 1000.0).abs() < 20.0;
    let is_even = 20 * steps_ms().filter(is_tick).count() >= 19 * steps_ms().count();
    let varies = intervals_ms.windows(2).any(|pair| pair[0] != pair[1]);
    if !is_timer || !is_even || !varies || intervals_ms.len() < 10 {
        return Ok(());
    }
    let (mut ahead_ms, mut behind_ms) = (0.0_f64, 0.0_f64);
    for (tick_ms, interval_ms) in steps_ms().zip(&intervals_ms[1..]) {
        // One artefact is no drift, nor are the 2.4% of a strap's 1/1024 s.
        let excess_ms = (interval_ms - tick_ms).clamp(-400.0, 400.0);
        (ahead_ms, behind_ms) = if is_tick(&tick_ms) {
            (
                (ahead_ms + excess_ms - 0.025 * tick_ms).max(0.0),
                (behind_ms - excess_ms).max(0.0),
            )
        } else {
            (0.0, 0.0)
        };
        if ahead_ms.max(behind_ms) > LEAST_DRIFT_MS {
            return Err(not_beats(
                "the rows are at even steps of time that the intervals do not add up to, so they \
                 were resampled or averaged and are no longer beats",
            ));
        }
    }
    Ok(())
}

/// The unit of a column that is surely a clock. Under a bare `time`, 1, 2, 3 may number the beats.
fn unit_ms(clock: &Column) -> Option<f64> {
    let is_since_1970 =
        |unit_ms: &f64| StartTime::from_unix(clock.values[0] * unit_ms / 1000.0).is_some();
    let is_even = matches!(clock.shape, Shape::Rising { regular: true, .. });
    match clock.heading.unit {
        _ if clock.is_clock => Some(1000.0),
        _ if clock.heading.ticks_hz.is_some() => clock.heading.ticks_hz.map(|hz| 1000.0 / hz),
        Some(Unit::S) => Some(1000.0),
        Some(Unit::Ms) => Some(1.0),
        None => [1000.0, 1.0].into_iter().find(is_since_1970).or_else(|| {
            let is_time = clock.role() == Role::Time && is_even && !clock.is_counter();
            let step = clock.step().filter(|&step| is_time && step >= 0.1)?;
            Some(if step >= 100.0 { 1.0 } else { 1000.0 })
        }),
    }
}

/// Rows at even steps of time are samples of a curve, and hold no beat-to-beat differences.
pub(super) fn refuse_resampled(
    clock: &Column,
    intervals_ms: &[f64],
    content: Content,
) -> Result<(), ReadError> {
    let Shape::Rising {
        step,
        regular: true,
    } = clock.shape
    else {
        return Ok(());
    };
    let typical_ms = median(intervals_ms.iter().copied()).unwrap_or(0.0);
    let step_ms = if clock.heading.unit == Some(Unit::Ms) || step >= 100.0 {
        step
    } else {
        step * 1000.0
    };
    let in_step = intervals_ms
        .iter()
        .filter(|&&ms| (ms - step_ms).abs() <= 0.002 * step_ms)
        .count();
    // A table may have a row for every tick, and an interval only where a beat ends.
    let every_row = intervals_ms.len() * 10 >= clock.values.len() * 9;
    if !every_row || 2 * in_step > intervals_ms.len() || intervals_ms.len() < 10 {
        Ok(())
    } else if content == Content::Bpm {
        Err(ReadError::invalid(
            "the file holds the heart rate at even steps of time, not beat by beat, so its \
             variability cannot be measured; export RR intervals instead",
        ))
    } else if step_ms < 0.6 * typical_ms && step_ms != 1000.0 && !clock.is_counter() {
        Err(not_beats(
            "the rows are at even steps of time, so the intervals were resampled and are no longer beats",
        ))
    } else {
        Ok(())
    }
}

/// Where each row is a beat, the rates add up to the time that passes. `scale` is the clock's unit.
pub(super) fn refuse_averaged(
    times: &[f64],
    scale: Option<f64>,
    intervals_ms: &[f64],
) -> Result<(), ReadError> {
    // Enough that times in whole seconds are good to a percent or two.
    const ROWS: usize = 40;
    let misfits = times
        .windows(ROWS)
        .zip(intervals_ms.windows(ROWS))
        .map(|(times, beats)| {
            let elapsed_ms = (times[ROWS - 1] - times[0]) * scale.unwrap_or(0.0) * 1000.0;
            (elapsed_ms / beats[1..].iter().sum::<f64>() - 1.0).abs()
        });
    if median(misfits).is_none_or(|misfit| misfit < 0.025) {
        return Ok(());
    }
    Err(ReadError::invalid(
        "the heart rates do not keep pace with the time column, so they are averages, whose \
         variability cannot be measured; export RR intervals, or set `kind` to bpm if each row is one beat",
    )
    .asking("kind", ["bpm"]))
}
