//! The standard measures of heart-rate variability. Each has its own minimum length, so a short
//! recording gets those that it supports, and a reason for each of the rest.

mod course;
mod frequency;
mod geometric;
mod manifest;
mod nonlinear;
mod parameters;
mod settings;
#[cfg(test)]
mod tests;
mod time;
mod trend;

use tacho_dynamics::Progress;
use tacho_estimator_kit::context;
use tacho_sdk::{Error, Estimator, Host, Manifest, Outcome, Series};

use parameters::Parameters;
use settings::Settings;
use trend::Beats;

struct Hrv;

impl Estimator for Hrv {
    type Parameters = Parameters;

    fn manifest() -> Manifest {
        context::declare(manifest::manifest(), include_str!("../norms.json"))
    }

    fn estimate(input: &Series, parameters: &Parameters, host: &Host) -> Result<Outcome, Error> {
        Ok(measure(input, parameters, &|fraction| {
            host.progress(fraction)
        })?)
    }
}

fn measure(
    input: &Series,
    parameters: &Parameters,
    progress: Progress,
) -> Result<Outcome, tacho_dynamics::Error> {
    let series = tacho_dynamics::Series::new(
        input.intervals_ms.clone(),
        &input.run_starts,
        input.resolution_ms,
    )?;
    let mut outcome = Outcome::default();
    let settings = Settings::resolve(parameters, &mut outcome)?;
    let (times_s, smoothing) = (&input.times_s[..], parameters.smoothing);
    let detrended = trend::remove(&series, times_s, settings.detrend, smoothing, &mut outcome)?;
    let beats = Beats {
        times_s,
        are_judged: !input.raw,
        recorded: &series,
        analysed: detrended.as_ref().unwrap_or(&series),
    };
    let mut second = Outcome::default();
    // Each half has steps that take one thread, during which the other half keeps the rest busy.
    rayon::join(
        || {
            time::measure(beats, &mut outcome);
            nonlinear::fluctuations(beats.analysed, &settings, &mut outcome);
            progress(0.2);
            frequency::measure(beats, &settings, &mut outcome);
            progress(0.5);
        },
        || {
            nonlinear::entropies(beats.analysed, parameters, &mut second);
            course::report(input, parameters, &settings, &mut second);
        },
    );
    outcome.metrics.append(&mut second.metrics);
    outcome.curves.append(&mut second.curves);
    outcome.warnings.append(&mut second.warnings);
    outcome.notes.append(&mut second.notes);
    Ok(outcome)
}

tacho_sdk::export!(Hrv);
