//! Heart rate turbulence. See `docs/methods/turbulence.md`.

mod manifest;
mod selection;
#[cfg(test)]
mod tests;

use schemars::JsonSchema;
use serde::Deserialize;
use tacho_dynamics::turbulence::{BEFORE, FITTED, LENGTH, Turbulence};
use tacho_estimator_kit::rhythm;
use tacho_sdk::{
    BeatClass, Curve, Error, Estimator, Host, Manifest, Mark, Metric, Outcome, Series,
};

use selection::Selection;

const FEWEST_BEATS: usize = 5;

#[derive(Default, Deserialize, JsonSchema)]
#[serde(default)]
struct Parameters {
    /// # Take premature beats as ventricular
    /// Intervals alone cannot tell a ventricular beat from an atrial one, so they give no
    /// turbulence. Set this only if the premature beats are known to be ventricular. It changes
    /// nothing for an ECG or labelled beats.
    assume_ventricular: bool,
}

struct HeartRateTurbulence;

tacho_sdk::export!(HeartRateTurbulence);

impl Estimator for HeartRateTurbulence {
    type Parameters = Parameters;

    fn manifest() -> Manifest {
        manifest::manifest()
    }

    fn estimate(series: &Series, parameters: &Parameters, host: &Host) -> Result<Outcome, Error> {
        let mut outcome = Outcome::default();
        let Some(read) = host.annotations(0) else {
            let reason = "it needs classed beats, and numbers taken as they are have no classes";
            withhold(reason, &mut outcome);
            return Ok(outcome);
        };
        rhythm::warn_of_leaving_out(series, &read, &mut outcome);
        let premature = read.classes.iter().filter(|&&c| c == BeatClass::Unknown);
        let unsorted = if read.timing_only {
            premature.count()
        } else {
            0
        };
        let assumed = parameters.assume_ventricular && unsorted > 0;
        let selection = Selection::new(series, read, assumed);
        let usable = selection.tachograms.len();
        outcome.metric("beats", usable);
        selection.report(&mut outcome);

        match Turbulence::of(&selection.tachograms).filter(|_| usable >= FEWEST_BEATS) {
            Some(found) => {
                report(&found, &mut outcome);
                if assumed {
                    outcome.warn(
                        "The premature beats were taken as ventricular, which intervals alone \
                         cannot show. Atrial beats among them change onset and slope, so do not \
                         compare these with published values.",
                    );
                }
            }
            None if unsorted > 0 && !assumed => withhold(
                &format!(
                    "intervals alone cannot tell ventricular from atrial beats, and it needs at \
                     least {FEWEST_BEATS} suitable ventricular ones; upload the ECG, or label the \
                     premature beats ({unsorted} found)"
                ),
                &mut outcome,
            ),
            None => withhold(
                &format!(
                    "it needs at least {FEWEST_BEATS} suitable ventricular beats, and {}",
                    match selection.candidates() {
                        0 => "no ventricular beat was found".to_owned(),
                        all => format!("{usable} of the {all} found would do"),
                    }
                ),
                &mut outcome,
            ),
        }
        Ok(outcome)
    }
}

fn withhold(reason: &str, outcome: &mut Outcome) {
    for id in ["onset", "slope", "timing"] {
        outcome.metric(id, Metric::missing(reason));
    }
}

fn report(found: &Turbulence, outcome: &mut Outcome) {
    // The pause is interval 0, so those after it have the numbers that the slope gives them.
    let numbers = (0..LENGTH).map(|at| at as f64 - (BEFORE + 1) as f64);
    let ends = [found.timing, found.timing + FITTED - 1].map(|number| number as f64);
    let steepest = Curve::new(ends, ends.map(|number| found.steepest.at(number)));
    // The beat's own two intervals are far off, and would flatten the rest.
    let mut sinus = found.average;
    sinus[BEFORE..BEFORE + 2].fill(f64::NAN);
    outcome
        .metric(
            "onset",
            Metric::of(found.onset).with_error(found.onset_error),
        )
        .metric("slope", found.steepest.slope)
        .metric("timing", found.timing)
        .metric("coupling_interval", found.average[BEFORE])
        .metric("pause", found.average[BEFORE + 1])
        .curve("tachogram", Curve::new(numbers, sinus))
        .curve("steepest", steepest)
        .mark("tachogram", Mark::range("Beat and pause", -1.5, 0.5));
}
