//! The per-beat Lyapunov exponent and its accumulation. See `docs/methods/le-la.md`.

mod bands;
mod exponents;
mod manifest;
mod parameters;
mod rounding;
mod rule;
#[cfg(test)]
mod tests;

use tacho_estimator_kit::{Signal, context};
use tacho_sdk::{Error, Estimator, Host, Manifest, Outcome, Series};

use parameters::Parameters;

struct LeLa;

tacho_sdk::export!(LeLa);

impl Estimator for LeLa {
    type Parameters = Parameters;

    fn manifest() -> Manifest {
        context::declare(manifest::manifest(), include_str!("../norms.json"))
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
        exponents::report_course(window, &series, parameters, &mut outcome);
        bands::report_course(window, &series, &mut outcome);
        Ok(outcome)
    }
}
