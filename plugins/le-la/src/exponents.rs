//! LE and LA: the paper's table, and the two series of the chosen pair.

use rayon::prelude::*;
use tacho_dynamics::le_la::{LeLa, LogDistances, Summary};
use tacho_dynamics::{Error, Series};
use tacho_estimator_kit::course::{self, FIVE_MINUTES_S};
use tacho_sdk::{Curve, Metric, Outcome};

use crate::parameters::{INTERVALS, LENGTHS, Parameters};
use crate::rounding::thousandths;

/// The series are complete up to this many beats: a day at 138 beats a minute.
const MOST_POINTS: usize = 200_000;
/// Above this share of floored distances, LE mostly shows the recorder's rounding.
const COARSE_SHARE: f64 = 0.5;

/// Reports the table. Gives mean LA for each interval, averaged over the lengths.
pub fn report_table(series: &Series, outcome: &mut Outcome) -> Result<[f64; INTERVALS], Error> {
    let mut mean_la = [0.0; INTERVALS];
    let rows: Vec<_> = (1..=INTERVALS)
        .into_par_iter()
        .map(|interval| summaries(series, interval))
        .collect();
    let mut failure = None;
    for (interval, rows) in rows.into_iter().enumerate() {
        for (length, row) in rows.into_iter().enumerate() {
            let Ok([le, la]) = row.map_err(|error| failure = Some(error)) else {
                continue;
            };
            mean_la[interval] += la.mean / LENGTHS as f64;
            let cells = [
                ("interval", (interval + 1).into()),
                ("length", (length + 1).into()),
                ("le_mean", le.mean.into()),
                ("le_sd", le.sd.into()),
                ("le_rmssd", le.rmssd.into()),
                ("la_mean", la.mean.into()),
                ("la_sd", la.sd.into()),
                ("la_rmssd", la.rmssd.into()),
            ];
            outcome.row("pairs", cells);
        }
    }
    // The last pair reaches furthest, so its error names the length that all of them need.
    failure.map_or(Ok(mean_la), Err)
}

/// The summaries of LE and LA for each length.
fn summaries(series: &Series, interval: usize) -> Vec<Result<[Summary; 2], Error>> {
    let distances = LogDistances::new(series, interval);
    let of_length = |length| summarise(&distances.as_ref().map_err(Error::clone)?.le_la(length)?);
    (1..=LENGTHS).map(of_length).collect()
}

fn summarise(found: &LeLa) -> Result<[Summary; 2], Error> {
    let both = Summary::of(&found.le).zip(Summary::of(&found.la));
    (both.map(Into::into)).ok_or_else(|| Error::too_short("a summary", 2, found.beats.len()))
}

/// Reports the two series of the chosen length and interval, and their figures.
pub fn report_chosen(series: &Series, parameters: &Parameters, outcome: &mut Outcome) {
    let chosen = LogDistances::new(series, parameters.interval).and_then(|distances| {
        if distances.floored > COARSE_SHARE {
            outcome.warn(format!(
                "{:.0}% of the differences are below half the resolution, so LE and LA mostly \
                 show the recorder's rounding.",
                100.0 * distances.floored
            ));
        }
        let found = distances.le_la(parameters.length)?;
        outcome.metric("floor_ms", distances.floor);
        Ok(found)
    });
    let both = chosen.as_ref().map_err(Error::clone).and_then(summarise);
    for (index, name) in ["le", "la"].into_iter().enumerate() {
        let summary = both.as_ref().map(|both| both[index]);
        let rmssd = |summary: Summary| Metric::from(summary.rmssd.ok_or("every run is too short"));
        outcome
            .metric(&format!("{name}_mean"), summary.map(|summary| summary.mean))
            .metric(&format!("{name}_sd"), summary.map(|summary| summary.sd))
            .metric(&format!("{name}_rmssd"), summary.map(rmssd));
    }
    let Ok(found) = chosen else { return };
    let stride = found.beats.len().div_ceil(MOST_POINTS);
    if stride > 1 {
        outcome.note(format!(
            "The curves of LE and LA show one beat in {stride}, as they hold at most \
             {MOST_POINTS} points. The figures use every beat."
        ));
    }
    for (id, series) in [("le", &found.le), ("la", &found.la)] {
        let beats = found.beats.iter().step_by(stride).map(|&beat| beat as f64);
        let values = series.values().iter().step_by(stride);
        let curve = Curve::new(beats, values.map(|&value| thousandths(value)));
        let breaks = series.run_starts().iter().map(|at| at.div_ceil(stride));
        outcome.curve(id, curve.with_breaks(breaks));
    }
}

/// Reports the RMSSD of LE in each five minutes. `series` holds the intervals of `window`.
pub fn report_course(
    window: &tacho_sdk::Series,
    series: &Series,
    parameters: &Parameters,
    outcome: &mut Outcome,
) {
    let rmssd = |part: &Series| {
        let distances = LogDistances::new(part, parameters.interval).ok()?;
        Summary::of(&distances.le_la(parameters.length).ok()?.le)?.rmssd
    };
    let of_segment = |range| {
        let mut own = Outcome::default();
        if let Some(value) = rmssd(&series.slice(range)) {
            own.metric("le_rmssd", value);
        }
        own
    };
    course::report(window, FIVE_MINUTES_S, &["le_rmssd"], of_segment, outcome);
}
