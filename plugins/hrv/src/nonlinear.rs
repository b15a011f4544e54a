//! Entropies and detrended fluctuation analysis.

use tacho_dynamics::dfa::dfa;
use tacho_dynamics::entropy::{Matches, approximate_entropy};
use tacho_dynamics::statistics::standard_deviation;
use tacho_dynamics::{Error, Series};
use tacho_sdk::{Curve, Metric, Outcome};

use crate::parameters::Parameters;
use crate::settings::Settings;

const FEWEST_FOR_ENTROPY: usize = 100;

fn tolerance(series: &Series, parameters: &Parameters) -> Result<f64, Error> {
    let length = parameters.entropy_dimension;
    series.require("an entropy", FEWEST_FOR_ENTROPY - length, length)?;
    let sd = standard_deviation(series.values()).filter(|_| !series.is_constant());
    Ok(parameters.entropy_tolerance * sd.ok_or(Error::Constant)?)
}

fn unmatched(length: usize) -> Error {
    Error::Degenerate(format!(
        "no two stretches of {} intervals match within the tolerance",
        length + 1
    ))
}

pub fn sample_entropy(series: &Series, parameters: &Parameters) -> Result<f64, Error> {
    let length = parameters.entropy_dimension;
    let matches = Matches::count(series, length, tolerance(series, parameters)?);
    matches.sample_entropy().ok_or_else(|| unmatched(length))
}

pub fn entropies(series: &Series, parameters: &Parameters, outcome: &mut Outcome) {
    let (length, tolerance) = (parameters.entropy_dimension, tolerance(series, parameters));
    let approximate =
        |tolerance| approximate_entropy(series, length, tolerance).ok_or_else(|| unmatched(length));
    outcome
        .metric("sampen", sample_entropy(series, parameters))
        .metric("apen", tolerance.clone().and_then(approximate))
        .metric("entropy_radius", tolerance.clone());
    if let Some(tolerance) = tolerance
        .ok()
        .filter(|&tolerance| tolerance < series.resolution())
    {
        outcome.note(format!(
            "The entropies' tolerance of {tolerance:.1} ms is below the recorder's resolution of \
             {:.1} ms, so only equal intervals match. Compare them only at the same resolution.",
            series.resolution()
        ));
    }
}

pub fn alpha1(series: &Series, settings: &Settings) -> Result<f64, Error> {
    Ok(dfa(series, settings.dfa_sizes[0].clone())?.line.slope)
}

pub fn fluctuations(series: &Series, settings: &Settings, outcome: &mut Outcome) {
    let mut points = Vec::new();
    for (id, sizes) in ["dfa_alpha1", "dfa_alpha2"]
        .into_iter()
        .zip(settings.dfa_sizes.clone())
    {
        let found = match dfa(series, sizes) {
            Ok(found) => found,
            Err(reason) => {
                outcome.metric(id, Metric::missing(reason.to_string()));
                continue;
            }
        };
        let ends = [found.sizes[0], found.sizes[found.sizes.len() - 1]];
        let label = format!(
            "Slope {:.2}, {} to {} beats",
            found.line.slope, ends[0], ends[1]
        );
        let fit = Curve::new(ends, ends.map(|size| found.line.at(size.ln()).exp()));
        outcome
            .metric(id, found.line.slope)
            .curve(id, fit.with_label(label));
        points.extend(found.sizes.into_iter().zip(found.fluctuations));
    }
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    points.dedup();
    if !points.is_empty() {
        let (sizes, fluctuations): (Vec<f64>, Vec<f64>) = points.into_iter().unzip();
        outcome.curve("fluctuation", Curve::new(sizes, fluctuations));
    }
}
