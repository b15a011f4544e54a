//! The correlation dimension of Grassberger and Procaccia. See
//! `docs/methods/correlation-dimension.md`.

mod manifest;
mod parameters;
mod report;
#[cfg(test)]
mod tests;

use tacho_dynamics::correlation::{CorrelationSums, SumSettings, fixed_radii, half_spread};
use tacho_dynamics::surrogates::Tail;
use tacho_dynamics::{Error, Progress, Series};
use tacho_estimator_kit::segments::{self, Segments};
use tacho_estimator_kit::surrogates::Statistic;
use tacho_estimator_kit::{SurrogateParameters, context};
use tacho_sdk::{Estimator, Host, Manifest, Metric, Outcome};

use parameters::Parameters;

/// The dimension of the slope that is compared with surrogates, which do not saturate: high enough
/// to unfold a simple attractor, and low enough for five minutes of noise to hold close pairs.
const FIXED_DIMENSION: usize = 3;

const LONGEST_PERIOD: usize = 100;

struct CorrelationDimension;

tacho_sdk::export!(CorrelationDimension);

impl Estimator for CorrelationDimension {
    type Parameters = Parameters;

    fn manifest() -> Manifest {
        let manifest = segments::declare(manifest::manifest(), "slope", "Fixed-range slope");
        let manifest = segments::declare(manifest, "k2", "K2 entropy");
        context::declare(manifest, include_str!("../norms.json"))
    }

    fn estimate(
        window: &tacho_sdk::Series,
        parameters: &Parameters,
        host: &Host,
    ) -> Result<Outcome, tacho_sdk::Error> {
        let series = with_true_resolution(parameters.signal.of(window)?);
        let mut outcome = Outcome::default();
        let own = if segments::apply_to(window) { 0.8 } else { 1.0 };
        let progress = |done| host.progress(own * done);
        let surrogates = &parameters.surrogates;
        match measure(&series, parameters, surrogates, &progress, &mut outcome) {
            Ok(()) => {}
            Err(error @ Error::Invalid(_)) => return Err(error.into()),
            Err(reason) => {
                for metric in manifest::manifest().metrics {
                    outcome.metric(&metric.id, Metric::missing(reason.to_string()));
                }
            }
        }
        let of_segment = |segment: &tacho_sdk::Series, own: &mut Outcome| {
            let series = with_true_resolution(parameters.signal.of(segment)?);
            let none = SurrogateParameters {
                surrogates: Some(0),
                seed: 0,
            };
            measure(&series, parameters, &none, &|_| (), own)
        };
        let progress = |done| host.progress(own + (1.0 - own) * done);
        let segments = Segments::measure(window, of_segment, &progress);
        segments.report("slope", &mut outcome);
        segments.report_course("slope", &mut outcome);
        segments.report("k2", &mut outcome);
        Ok(outcome)
    }
}

/// Raw numbers state the step in which they were written, which may be far below the recorder's.
fn with_true_resolution(series: Series) -> Series {
    let seen = series.rounding_step();
    if seen > 1.5 * series.resolution() {
        series.with_resolution(seen)
    } else {
        series
    }
}

/// The shortest lag at which every value comes again, if it is a short one.
fn exact_period(series: &Series) -> Option<usize> {
    let values = series.values();
    let repeats = |&lag: &usize| series.starts(lag).all(|at| values[at] == values[at + lag]);
    (2..=LONGEST_PERIOD.min(series.longest_run() / 3)).find(repeats)
}

fn measure(
    series: &Series,
    parameters: &Parameters,
    surrogates: &SurrogateParameters,
    progress: Progress,
    outcome: &mut Outcome,
) -> Result<(), Error> {
    let settings = parameters.settings(series, outcome)?;
    let radii = parameters.radii(series, outcome)?;
    // A surrogate costs about a tenth as much as the sums.
    let share = 1.0 / (1.1 + 0.1 * surrogates.work(series));
    let sums = CorrelationSums::new(series, &radii, settings, &|done| progress(share * done))?;
    report::report(&sums, half_spread(series)?, outcome);
    if let Some(period) = exact_period(series) {
        outcome.warn(format!(
            "The series repeats exactly every {period} beats, as with bigeminy or a test signal. \
             The slopes and K2 describe that pattern alone."
        ));
    }

    let radii = fixed_radii(series)?;
    let settings = SumSettings {
        max_dimension: FIXED_DIMENSION,
        ..settings
    };
    let slope_of = |sums: &CorrelationSums| sums.slope(FIXED_DIMENSION, 0..=radii.len() - 1);
    let no_pairs =
        || Error::Degenerate("no pair of vectors lies within a quarter of the spread".into());
    let slope = CorrelationSums::new(series, &radii, settings, &|_| ()).and_then(|sums| {
        Ok(Metric::of(slope_of(&sums).ok_or_else(no_pairs)?)
            .with_error(sums.sampling_error(slope_of)))
    });
    report::fixed_slope(slope.into(), FIXED_DIMENSION, &radii, outcome);
    let statistic = Statistic {
        name: "fixed-range slope",
        tail: Tail::Lower,
        choose: &fixed_radii,
        measure: &|series, radii| {
            let sums = CorrelationSums::new(series, radii, settings, &|_| ())?;
            (sums.slope(FIXED_DIMENSION, 0..=radii.len() - 1)).ok_or_else(no_pairs)
        },
    };
    let progress = |done| progress(share + (1.0 - share) * done);
    surrogates.test(series, &radii, &statistic, &progress, outcome);
    Ok(())
}
