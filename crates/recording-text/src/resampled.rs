//! Rules for series that were made from beats and no longer hold them: resampled, held or averaged.
//! They need the whole column, so they review the reading that the other rules have chosen.

use tacho_beats::quantile::median;
use tacho_recording_core::{StartTime, Unit};

use crate::column::Column;
use crate::evidence::Bearing::{Contradicts, Doubts};
use crate::evidence::{Finding, Setting};
use crate::heading::Role;

/// The rows that a clock is judged by, as a column is.
const JUDGED_ROWS: usize = 10_000;

pub(crate) struct Rows<'a> {
    pub intervals_ms: &'a [f64],
    pub are_rates: bool,
    pub clock: Option<&'a Column>,
    pub times: &'a [f64],
    /// The seconds in the clock's unit, if it keeps pace with the intervals.
    pub scale: Option<f64>,
}

type Rule = fn(&Rows) -> Finding;

pub(crate) const RULES: [(&str, Rule); 4] = [
    ("resampled", resampled),
    ("drifting", drifting),
    ("averaged", averaged),
    ("held", held),
];

/// Rows at even steps of time are samples of a curve, and hold no beat-to-beat differences.
fn resampled(it: &Rows) -> Finding {
    let (clock, count) = (it.clock?, it.intervals_ms.len());
    let step = clock.rise.filter(|rise| rise.is_even)?.step;
    let step_ms = if clock.heading.unit == Some(Unit::Ms) || step >= 100.0 {
        step
    } else {
        step * 1000.0
    };
    let in_step = it
        .intervals_ms
        .iter()
        .filter(|&&ms| (ms - step_ms).abs() <= 0.002 * step_ms);
    // A table may have a row for every tick, and an interval only where a beat ends.
    if count * 10 < clock.values.len() * 9 || 2 * in_step.count() > count || count < 10 {
        return None;
    }
    if it.are_rates {
        return Some((
            Contradicts(Setting::Kind),
            "the file holds the heart rate at even steps of time, not beat by beat, so its \
             variability cannot be measured; export RR intervals instead",
        ));
    }
    (step_ms < 0.6 * median(it.intervals_ms.iter().copied())?
        && step_ms != 1000.0
        && !clock.is_counter)
        .then_some((
            Contradicts(Setting::Kind),
            "the rows are at even steps of time, so the intervals were resampled and are no longer \
         beats; export the original intervals",
        ))
}

/// A clock that ticks once a row counts beats only while the heart keeps its pace: a logger that
/// stamps each beat with a whole second repeats or skips one before the two are a second apart.
fn drifting(it: &Rows) -> Finding {
    const LEAST_DRIFT_MS: f64 = 3000.0;
    let clock = it
        .clock
        .filter(|_| !it.are_rates && it.intervals_ms.len() >= 10)?;
    let (rise, unit_ms) = (clock.rise?, unit_ms(clock)?);
    let step_ms = rise.step * unit_ms;
    let steps_ms =
        || (it.times.windows(2).take(JUDGED_ROWS)).map(|two| (two[1] - two[0]) * unit_ms);
    let is_tick = |ms: &f64| (ms / step_ms - 1.0).abs() < 0.1;
    // Only a timer of one second is believed to jitter; other steps may be beats in another unit.
    let is_timer = rise.is_even || (step_ms - 1000.0).abs() < 20.0;
    let is_even = 20 * steps_ms().filter(is_tick).count() >= 19 * steps_ms().count();
    let varies = it.intervals_ms.windows(2).any(|two| two[0] != two[1]);
    let (mut ahead_ms, mut behind_ms) = (0.0_f64, 0.0_f64);
    let drifts = |(tick_ms, interval_ms): (f64, &f64)| {
        // One artefact is no drift, nor are the 2.4% of a strap's 1/1024 s.
        let excess_ms = (interval_ms - tick_ms).clamp(-400.0, 400.0);
        let ticks = f64::from(is_tick(&tick_ms));
        ahead_ms = ticks * (ahead_ms + excess_ms - 0.025 * tick_ms).max(0.0);
        behind_ms = ticks * (behind_ms - excess_ms).max(0.0);
        ahead_ms.max(behind_ms) > LEAST_DRIFT_MS
    };
    (is_timer && is_even && varies && steps_ms().zip(&it.intervals_ms[1..]).any(drifts)).then_some(
        (
            // Whoever numbers the beats may head the numbers as seconds.
            if clock.is_counter && clock.values[0] <= 1.0 {
                Doubts(Setting::Kind)
            } else {
                Contradicts(Setting::Kind)
            },
            "the rows are at even steps of time that the intervals do not add up to, so they were \
         resampled or averaged and are no longer beats; export the original intervals",
        ),
    )
}

/// The unit of a column that is surely a clock. Under a bare `time`, 1, 2, 3 may number the beats.
fn unit_ms(clock: &Column) -> Option<f64> {
    let is_since_1970 =
        |unit_ms: &f64| StartTime::from_unix(clock.values[0] * unit_ms / 1000.0).is_some();
    match (clock.heading.ticks_hz, clock.heading.unit) {
        _ if clock.is_clock => Some(1000.0),
        (Some(hz), _) => Some(1000.0 / hz),
        (_, Some(Unit::S)) => Some(1000.0),
        (_, Some(Unit::Ms)) => Some(1.0),
        _ => [1000.0, 1.0].into_iter().find(is_since_1970).or_else(|| {
            let rise = clock.rise.filter(|rise| rise.is_even && rise.step >= 0.1)?;
            (clock.role() == Role::Time && !clock.is_counter).then_some(if rise.step >= 100.0 {
                1.0
            } else {
                1000.0
            })
        }),
    }
}

/// Where each row is a beat, the rates add up to the time that passes.
fn averaged(it: &Rows) -> Finding {
    // Enough that times in whole seconds are good to a percent or two.
    const ROWS: usize = 40;
    it.clock.filter(|_| it.are_rates)?;
    let misfit = |(times, beats): (&[f64], &[f64])| {
        let elapsed_ms = (times[ROWS - 1] - times[0]) * it.scale.unwrap_or(0.0) * 1000.0;
        (elapsed_ms / beats[1..].iter().sum::<f64>() - 1.0).abs()
    };
    (median(
        it.times
            .windows(ROWS)
            .zip(it.intervals_ms.windows(ROWS))
            .map(misfit),
    )? >= 0.025)
        .then_some((
            Doubts(Setting::Kind),
            "the heart rates do not keep pace with the time column, so they seem to be averages, \
         whose variability cannot be measured, and not each one beat's",
        ))
}

/// A recorder that writes the latest interval at every tick repeats each for as long as it lasts.
/// Coarse intervals repeat too, but many come once; a slow curve has runs, but seldom turns.
fn held(it: &Rows) -> Finding {
    let runs = || it.intervals_ms.chunk_by(|a, b| a == b);
    let count = runs().count();
    if it.are_rates || it.scale.is_some() || count < 20 || 2 * it.intervals_ms.len() < 3 * count {
        return None;
    }
    let usual = median(runs().map(|run| run.len() as f64))?;
    let short = runs().filter(|run| (run.len() as f64) < (0.4 * usual).max(2.0));
    let mut levels: Vec<f64> = runs().map(|run| run[0]).collect();
    let turns = levels
        .windows(3)
        .filter(|it| (it[1] > it[0]) != (it[2] > it[1]))
        .count();
    levels.sort_by(f64::total_cmp);
    levels.dedup();
    (20 * short.count() <= count && 5 * turns >= count && levels.len() >= 8).then_some((
        Contradicts(Setting::Kind),
        "each value is repeated on several rows, so the rows are samples and not beats; export \
         the original intervals",
    ))
}
