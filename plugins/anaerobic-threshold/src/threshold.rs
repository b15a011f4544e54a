//! The minimum among the stages, and how far to trust it.

use tacho_dynamics::bootstrap::shares_of_minimum;
use tacho_dynamics::statistics::standard_deviation;
use tacho_sdk::{Curve, Mark, Metric, Outcome};

use crate::decision::decide;
use crate::exponent::Exponent;
use crate::stage::{FEWEST_STAGES, Method, Stage, holes};

/// A minimum that wins fewer of the resamples gets a warning.
const CLEAR_PERCENT: f64 = 90.0;
/// The share of the resamples that lies beyond each end of the minimum's range.
const TAIL: f64 = 0.025;

/// A stage that has an exponent.
pub struct Candidate<'a> {
    pub stage: &'a Stage,
    pub exponent: &'a Exponent,
}

/// A doubt about the minimum is a warning only under the paper's protocol. Under any other, the
/// minimum is never to be read as a threshold.
pub fn doubt(method: Method, outcome: &mut Outcome, text: String) {
    match method {
        Method::Stages => outcome.warn(text),
        Method::Ramp | Method::StageEnds => outcome.note(text),
    };
}

/// Reports the minimum, and gives each candidate's share of the resampled minima. The
/// candidates are in order of power.
pub fn report(
    candidates: &[Candidate],
    method: Method,
    outcome: &mut Outcome,
) -> Result<Vec<f64>, String> {
    let powers_w = || candidates.iter().map(|candidate| candidate.stage.power_w);
    let exponents: Vec<f64> = candidates.iter().map(|each| each.exponent.value).collect();
    let resampled: Vec<&[f64]> = candidates
        .iter()
        .map(|each| &each.exponent.resampled[..])
        .collect();
    if !candidates.is_empty() {
        let errors = resampled
            .iter()
            .map(|values| standard_deviation(values).unwrap_or(0.0));
        let stages: Vec<&Stage> = candidates.iter().map(|each| each.stage).collect();
        let curve = Curve::new(powers_w(), exponents.clone()).with_errors(errors);
        outcome.curve("lambda", curve.with_breaks(holes(&stages)));
    }
    let loads: Vec<&[Candidate]> = candidates
        .chunk_by(|a, b| a.stage.power_w == b.stage.power_w)
        .collect();
    let decision = decide(&exponents).filter(|_| loads.len() >= FEWEST_STAGES);
    let decision = decision.ok_or_else(|| {
        format!(
            "a minimum needs exponents at {FEWEST_STAGES} or more different powers, and has {}",
            loads.len()
        )
    })?;

    let best = &candidates[decision.index];
    let shares = shares_of_minimum(&resampled);
    let share_of = |counts: &dyn Fn(&Candidate) -> bool| {
        let shares = candidates
            .iter()
            .zip(&shares)
            .filter(|(each, _)| counts(each));
        shares.map(|(_, share)| share).sum::<f64>().min(1.0)
    };
    let confidence = share_of(&|each| {
        each.stage.power_w == best.stage.power_w || each.stage.is_near(best.stage)
    });
    let shown = (100.0 * confidence).round();
    let low_w = powers_w().find(|&watts| share_of(&|each| each.stage.power_w <= watts) > TAIL);
    let high_w = powers_w().rfind(|&watts| share_of(&|each| each.stage.power_w >= watts) > TAIL);
    let low_w = low_w.map_or(best.stage.power_w, |watts| watts.min(best.stage.power_w));
    let high_w = high_w.map_or(best.stage.power_w, |watts| watts.max(best.stage.power_w));

    let published_p = match method {
        Method::Ramp => {
            Metric::missing("the windows of a ramp overlap, so the t-test does not apply")
        }
        Method::Stages | Method::StageEnds => decision.published_p.into(),
    };
    let error = standard_deviation(&best.exponent.resampled);
    let by_load = loads.iter().map(|load| load[0].stage.power_w);
    let percent = |watts| 100.0 * share_of(&|each| each.stage.power_w == watts);
    outcome
        .metric("threshold_w", best.stage.power_w)
        .metric("confidence", shown)
        .metric("threshold_low_w", low_w)
        .metric("threshold_high_w", high_w)
        .metric("lambda", Metric::of(best.exponent.value).with_error(error))
        .metric("published_p", published_p)
        .curve("share", Curve::new(by_load.clone(), by_load.map(percent)));
    if low_w < high_w {
        outcome.mark("lambda", Mark::range("95% of resamples", low_w, high_w));
    }
    outcome.mark("lambda", Mark::at("Minimum", best.stage.power_w));

    let range = match low_w < high_w {
        true => format!(", and between {low_w:.0} and {high_w:.0} W in 95%"),
        false => String::new(),
    };
    let near = if method == Method::Ramp {
        "within half a window of that"
    } else {
        "there"
    };
    let reading = match method {
        Method::Stages => ", which the paper reads as the anaerobic threshold",
        Method::Ramp | Method::StageEnds => {
            ", which marks no threshold under so fast a rise in load"
        }
    };
    let text = format!(
        "The exponent is smallest at {:.0} W{reading}. The minimum lies {near} in {shown}% of the \
         bootstrap resamples{range}.",
        best.stage.power_w
    );
    outcome.finding("threshold", "Exponent's minimum", text);
    if shown < CLEAR_PERCENT {
        doubt(
            method,
            outcome,
            format!(
                "The confidence is low ({shown}%): chance may have put the minimum where it is."
            ),
        );
    }
    for (end, load) in [("lowest", loads[0]), ("highest", loads[loads.len() - 1])] {
        if load[0].stage.power_w == best.stage.power_w {
            doubt(
                method,
                outcome,
                format!(
                    "The minimum is at the {end} power analysed, so the exponent may only be \
                 following the load, with no true minimum in this range."
                ),
            );
        }
    }
    Ok(shares)
}
