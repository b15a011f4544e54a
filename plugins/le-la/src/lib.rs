//! The per-beat Lyapunov exponent and its accumulation. See `docs/methods/le-la.md`.

mod bands;
mod exponents;
mod manifest;
mod parameters;
mod rounding;
mod rule;
#[cfg(test)]
mod tests;

use tacho_estimator_kit::Signal;
use tacho_sdk::{Error, Estimator, Host, Manifest, Outcome, Series};

use parameters::Parameters;

const COHORTS: &str = include_str!("../cohorts.json");

struct LeLa;

tacho_sdk::export!(LeLa);

impl Estimator for LeLa {
    type Parameters = Parameters;

    fn manifest() -> Manifest {
        manifest::manifest()
    }

    fn estimate(window: &Series, parameters: &Parameters, host: &Host) -> Result<Outcome, Error> {
        let series = Signal::Rr.of(window)?;
        let mut outcome = Outcome::default();
        exponents::report_chosen(&series, parameters, &mut outcome);
        let mean_la = exponents::report_table(&series, &mut outcome);
        host.progress(0.2);
        let powers = bands::report(window, &series, &mut outcome);
        rule::report(
            mean_la.map_err(|error| error.to_string()),
            &powers,
            &mut outcome,
        );
        bands::report_course(window, &series, &mut outcome);
        parameters
            .context
            .place(window, COHORTS, by_default, host, &mut outcome)?;
        Ok(outcome)
    }
}

/// The metrics that have a context, with default parameters.
fn by_default(segment: &Series) -> Result<Outcome, tacho_dynamics::Error> {
    let (series, mut outcome) = (Signal::Rr.of(segment)?, Outcome::default());
    exponents::report_chosen(&series, &Parameters::default(), &mut outcome);
    bands::report(segment, &series, &mut outcome);
    Ok(outcome)
}
