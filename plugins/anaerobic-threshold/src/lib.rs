//! The anaerobic threshold as the power with the smallest Lyapunov exponent (Silva et al.). See
//! `docs/methods/anaerobic-threshold.md`.

mod accuracy;
mod alpha1;
mod cross_checks;
mod decision;
mod equal_length;
mod exponent;
mod manifest;
mod measured;
mod parameters;
mod power;
mod protocol;
mod ramp;
mod recovery;
mod short_stages;
mod stage;
#[cfg(test)]
mod tests;
mod threshold;
mod timeline;
mod timing;

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use tacho_dynamics::random::Rng;
use tacho_sdk::{Error, Host, JointEstimator, Manifest, Metric, Outcome, Series};

use accuracy::{MINIMUM, SOURCE};
use equal_length::Common;
use measured::{Measured, Prepared};
use parameters::{Parameters, Protocol};
use protocol::{Source, Test};
use stage::{MOST_BEATS, Method};
use threshold::{Candidate, doubt};

/// A warning names this many of the stages that were left out; the table names them all.
const MOST_NAMED: usize = 5;

struct AnaerobicThreshold;

impl JointEstimator for AnaerobicThreshold {
    type Parameters = Parameters;

    fn manifest() -> Manifest {
        manifest::manifest()
    }

    fn estimate(
        windows: &[Series],
        parameters: &Parameters,
        host: &Host,
    ) -> Result<Outcome, Error> {
        let mut outcome = Outcome::default();
        let source = Source::of(windows);
        let test = (source.as_ref().map_err(String::clone))
            .and_then(|source| Test::of(source, parameters));
        if let Err(reason) = test.and_then(|test| analyse(&test, parameters, host, &mut outcome)) {
            for spec in Self::manifest().metrics {
                outcome
                    .metrics
                    .entry(spec.id)
                    .or_insert(Metric::missing(&reason));
            }
        }
        if let Ok(source) = &source {
            recovery::report(source, &mut outcome);
        }
        Ok(outcome)
    }
}

tacho_sdk::export_joint!(AnaerobicThreshold);

fn analyse(
    test: &Test,
    parameters: &Parameters,
    host: &Host,
    outcome: &mut Outcome,
) -> Result<(), String> {
    let (method, ramp) = (test.method, test.method.has_ramp_settings());
    let settings = parameters.settings(ramp);
    outcome
        .parameter(
            "protocol",
            if ramp {
                Protocol::Ramp
            } else {
                Protocol::Stages
            },
        )
        .parameter("theiler", settings.theiler);
    if let Some(delay) = settings.delay {
        outcome.parameter("delay", delay);
    }
    outcome.notes.extend(describe(method, parameters));
    outcome.notes.extend(test.note.clone());
    outcome.warnings.extend(test.warning.clone());
    let prepare = |stage| Prepared::of(stage, ramp, parameters);
    let prepared: Vec<Prepared> = test.stages.par_iter().map(prepare).collect();
    let lengths: Vec<usize> = prepared.iter().filter_map(Prepared::usable_beats).collect();
    let common = Common::of(&lengths);
    let done = AtomicUsize::new(0);
    let measure = |(place, stage)| {
        let rng = Rng::stream(parameters.seed.into(), place as u64);
        let measured = Prepared::measure(stage, common, rng);
        host.progress((done.fetch_add(1, Ordering::Relaxed) + 1) as f64 / test.stages.len() as f64);
        measured
    };
    let stages: Vec<Measured> = prepared.into_par_iter().enumerate().map(measure).collect();

    let mut by_power: Vec<&Measured> = stages.iter().collect();
    by_power.sort_by(|a, b| a.stage.power_w.total_cmp(&b.stage.power_w));
    let candidates: Vec<Candidate> = (by_power.iter())
        .filter_map(|each| {
            Some(Candidate {
                stage: each.stage,
                exponent: each.exponent.as_ref().ok()?,
            })
        })
        .collect();
    let shares = threshold::report(&candidates, method, outcome);
    let checks: Vec<_> = (by_power.iter())
        .filter_map(|each| Some((each.stage, each.checks.as_ref()?)))
        .collect();
    alpha1::report(&checks, method, outcome);
    cross_checks::report(&checks, method, outcome);
    for measured in &stages {
        let mut known = candidates.iter().zip(shares.iter().flatten());
        let own = known.find(|(candidate, _)| std::ptr::eq(candidate.stage, measured.stage));
        outcome.row("stages", measured.row(own.map(|(_, &share)| share)));
    }
    warn_of_left_out(&stages, method, outcome);
    if let Some(common) = common.filter(|_| !candidates.is_empty()) {
        report_length(&stages, common, method, outcome);
    }
    let mut analysed = test.stages.iter().flat_map(|stage| &stage.beats);
    if analysed.any(|beats| beats.len() == MOST_BEATS) {
        outcome.note(format!(
            "Only the middle {MOST_BEATS} beats of a longer stage are analysed."
        ));
    }
    let could_be_short =
        parameters.protocol == Protocol::Stages && stages.iter().any(|each| each.exponent.is_err());
    shares.map(drop).map_err(|reason| match could_be_short {
        true => format!("{reason}; for short stages lower trim_s, or set protocol to ramp"),
        false => reason,
    })
}

/// Says when the protocol is not the paper's, and what the minimum is then worth.
fn describe(method: Method, parameters: &Parameters) -> Option<String> {
    let window_s = parameters.window_s;
    let windows = match method {
        Method::Stages => return None,
        Method::Ramp => format!("windows of {window_s} s that slide along the rising load"),
        Method::StageEnds => format!("the end of each stage, up to {window_s} s of it"),
    };
    let why = match parameters.protocol {
        Protocol::Auto => {
            "The steps are too short for the paper's protocol, so the ramp's was used"
        }
        _ => "The ramp's protocol was asked for",
    };
    Some(format!(
        "{why}: {windows}. Do not read the exponent's minimum as a threshold here. On {SOURCE}, \
         it {MINIMUM}."
    ))
}

fn report_length(stages: &[Measured], common: Common, method: Method, outcome: &mut Outcome) {
    outcome.metric("compared_beats", common.beats);
    let shortest = stages
        .iter()
        .find(|each| each.usable_beats == Some(common.beats));
    if let Some(shortest) = shortest.filter(|_| common.is_far_shorter(common.beats)) {
        doubt(
            method,
            outcome,
            format!(
                "\"{}\" is far shorter than the rest, with {} usable beats against the usual {:.0}. \
             All were measured on blocks of that length, and its own exponent is the least certain.",
                shortest.stage.label, common.beats, common.median
            ),
        );
    }
}

fn warn_of_left_out(stages: &[Measured], method: Method, outcome: &mut Outcome) {
    let left_out = stages
        .iter()
        .filter_map(|each| Some((each.stage, each.exponent.as_ref().err()?)));
    if method == Method::Ramp {
        if let count @ 1.. = left_out.count() {
            doubt(
                method,
                outcome,
                format!(
                    "{count} of the ramp's windows had no exponent, and the true minimum may lie among \
                 them; the table says why."
                ),
            );
        }
        return;
    }
    for (stage, reason) in left_out.clone().take(MOST_NAMED) {
        doubt(
            method,
            outcome,
            format!("\"{}\" was left out: {reason}.", stage.label),
        );
    }
    if let more @ 1.. = left_out.count().saturating_sub(MOST_NAMED) {
        doubt(
            method,
            outcome,
            format!("{more} more were left out; the table says why."),
        );
    }
}
