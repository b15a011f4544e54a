//! Sample entropy at time scales of 1 to 20 beats. See `docs/methods/multiscale-entropy.md`.

mod manifest;
#[cfg(test)]
mod tests;

use std::ops::RangeInclusive;

use rayon::prelude::*;
use schemars::JsonSchema;
use serde::Deserialize;
use tacho_dynamics::entropy::{Matches, coarse_grained};
use tacho_dynamics::statistics::standard_deviation;
use tacho_dynamics::{Error, Series};
use tacho_estimator_kit::Signal;
use tacho_sdk::{Curve, Estimator, Host, Manifest, Outcome};

const SCALES: usize = 20;
const SUMS: [(&str, RangeInclusive<usize>); 3] = [
    ("short_sum", 1..=5),
    ("long_sum", 6..=SCALES),
    ("complexity_index", 1..=SCALES),
];
/// The means that a scale needs: as many as the intervals that `hrv` needs for an entropy.
const FEWEST_MEANS: usize = 100;

#[derive(Deserialize, JsonSchema)]
#[serde(default)]
struct Parameters {
    /// # Template length
    /// The number of consecutive values, m, that are compared.
    #[schemars(range(min = 1, max = 10))]
    dimension: usize,
    /// # Tolerance
    /// Values match when they differ by at most this share, r, of the intervals' standard
    /// deviation. The same tolerance in ms holds at every scale. Costa's papers use 0.15.
    #[schemars(range(min = 0.01, max = 2))]
    tolerance: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self {
            dimension: 2,
            tolerance: 0.2,
        }
    }
}

struct MultiscaleEntropy;

tacho_sdk::export!(MultiscaleEntropy);

impl Estimator for MultiscaleEntropy {
    type Parameters = Parameters;

    fn manifest() -> Manifest {
        manifest::manifest()
    }

    fn estimate(
        input: &tacho_sdk::Series,
        parameters: &Parameters,
        _: &Host,
    ) -> Result<Outcome, tacho_sdk::Error> {
        let series = Signal::Rr.of(input)?;
        let radius = match standard_deviation(series.values()) {
            None => Err(Error::too_short("an entropy", FEWEST_MEANS, series.len())),
            Some(_) if series.is_constant() => Err(Error::Constant),
            Some(sd) => Ok(parameters.tolerance * sd),
        };
        let entropies: Vec<Result<f64, Error>> = (1..=SCALES)
            .into_par_iter()
            .map(|scale| entropy(&series, scale, parameters.dimension, radius.clone()?))
            .collect();

        let mut outcome = Outcome::default();
        for (id, scales) in SUMS {
            // From the last scale down, so that a reason names the length that the whole sum needs.
            let terms = scales.rev().map(|scale| entropies[scale - 1].clone());
            outcome.metric(id, terms.sum::<Result<f64, _>>());
        }
        outcome
            .metric("sampen", entropies[0].clone())
            .metric("radius", radius.clone());
        if entropies.iter().any(Result::is_ok) {
            let values = entropies.into_iter().map(|found| found.unwrap_or(f64::NAN));
            outcome.curve("entropy", Curve::indexed(1, values));
            if let Some(radius) = radius.ok().filter(|&radius| radius < series.resolution()) {
                outcome.note(format!(
                    "The tolerance of {radius:.1} ms is below the recorder's resolution of {:.1} \
                     ms, so the shortest scales mostly count equal values. Compare them only at \
                     the same resolution.",
                    series.resolution()
                ));
            }
        }
        Ok(outcome)
    }
}

fn entropy(series: &Series, scale: usize, length: usize, radius: f64) -> Result<f64, Error> {
    let what = format!("the entropy at scale {scale}");
    if series.len() < FEWEST_MEANS * scale {
        return Err(Error::too_short(what, FEWEST_MEANS * scale, series.len()));
    }
    let means = coarse_grained(series, scale)?;
    let (found, needed) = (means.count_starts(length), FEWEST_MEANS - length);
    let stretch = (length + 1) * scale;
    if found < needed {
        return Err(Error::Degenerate(format!(
            "too little unbroken data: {what} needs at least {needed} stretches of {stretch} beats \
             without a gap, and there are {found}"
        )));
    }
    let entropy = Matches::count(&means, length, radius).sample_entropy();
    entropy.ok_or_else(|| {
        Error::Degenerate(format!(
            "at scale {scale}, no two stretches of {stretch} beats match within the tolerance"
        ))
    })
}
