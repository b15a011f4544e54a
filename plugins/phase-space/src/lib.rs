//! The reconstruction of a phase space, with the curves behind it (Su et al. 2008). See
//! `docs/methods/phase-space.md`.

mod choices;
mod manifest;
mod parameters;
mod portrait;
mod spectrum;
#[cfg(test)]
mod tests;

use tacho_dynamics::reconstruction::DelayRule;
use tacho_sdk::{Error, Estimator, Host, Manifest, Metric, Outcome, Series};

use parameters::Parameters;

struct PhaseSpace;

tacho_sdk::export!(PhaseSpace);

impl Estimator for PhaseSpace {
    type Parameters = Parameters;

    fn manifest() -> Manifest {
        manifest::manifest()
    }

    fn estimate(window: &Series, parameters: &Parameters, host: &Host) -> Result<Outcome, Error> {
        let embedding = &parameters.embedding;
        let series = embedding.signal.of(window)?;
        let mut outcome = Outcome::default();
        spectrum::report(window, &series, embedding.signal, &mut outcome);
        let space = embedding.resolve(&series, DelayRule::MutualInformation, &mut outcome);
        host.progress(0.4);
        let space = space.and_then(|space| {
            series.require("this embedding", 2, space.embedding.span())?;
            Ok(space)
        });
        match space {
            Ok(space) => {
                choices::report(&series, space, parameters.max_lag, &mut outcome);
                portrait::report(&series, space.embedding.delay, parameters, &mut outcome);
            }
            Err(reason) => {
                for spec in Self::manifest().metrics {
                    let missing = Metric::missing(reason.to_string());
                    outcome.metrics.entry(spec.id).or_insert(missing);
                }
            }
        }
        Ok(outcome)
    }
}
