//! The parameters of a delay embedding.

use schemars::JsonSchema;
use serde::Deserialize;
use tacho_dynamics::neighbours::MAX_DIMENSION;
use tacho_dynamics::reconstruction::{self, DelayRule, Reconstruction, Request, Wavelet};
use tacho_dynamics::{Error, Series};
use tacho_sdk::Outcome;

use crate::Signal;

/// `signal`, `delay`, `dimension` and `theiler`.
#[derive(Debug, Clone, Copy, Default, Deserialize, JsonSchema)]
pub struct EmbeddingParameters {
    /// # Signal
    /// Analyse the RR intervals (rr), or the heart rate, 60,000 / RR (heart_rate).
    #[serde(default)]
    pub signal: Signal,
    /// # Delay
    /// The beats between the values of a delay vector: a number, ami (the first minimum of the
    /// mutual information) or acf (where the autocorrelation falls to 1/e). By default, the
    /// method's own rule chooses it.
    pub delay: Option<Delay>,
    /// # Dimension
    /// The number of values in a delay vector. By default, false nearest neighbours choose it.
    #[schemars(range(min = 1, max = MAX_DIMENSION))]
    pub dimension: Option<usize>,
    /// # Theiler window
    /// Neighbours must be more than this many beats apart in time. By default, the mean period.
    #[schemars(range(max = 10_000))]
    pub theiler: Option<usize>,
}

/// A number of beats, or the way to find one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(
    untagged,
    expecting = "the delay must be a number of beats, ami or acf"
)]
pub enum Delay {
    Beats(#[schemars(range(min = 1, max = 10_000))] usize),
    Method(DelayMethod),
}

/// By mutual information or by autocorrelation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum DelayMethod {
    Ami,
    Acf,
}

impl EmbeddingParameters {
    /// Chooses what was not given, the delay by `default`, and records values and notes.
    pub fn resolve(
        &self,
        series: &Series,
        default: DelayRule,
        outcome: &mut Outcome,
    ) -> Result<Reconstruction, Error> {
        record(series, self.request(default), outcome)
    }

    /// As [`resolve`](Self::resolve), with the mean period from `wavelet`, and by default a quarter
    /// of it as the delay.
    pub fn resolve_by_wavelet(
        &self,
        series: &Series,
        wavelet: Wavelet,
        outcome: &mut Outcome,
    ) -> Result<Reconstruction, Error> {
        let request = Request {
            wavelet: Some(wavelet),
            ..self.request(DelayRule::QuarterPeriod)
        };
        record(series, request, outcome)
    }

    fn request(&self, default: DelayRule) -> Request {
        let delay = match self.delay {
            None => default,
            Some(Delay::Beats(beats)) => DelayRule::Fixed(beats),
            Some(Delay::Method(DelayMethod::Ami)) => DelayRule::MutualInformation,
            Some(Delay::Method(DelayMethod::Acf)) => DelayRule::Autocorrelation,
        };
        Request {
            delay,
            dimension: self.dimension,
            theiler: self.theiler,
            wavelet: None,
        }
    }
}

fn record(
    series: &Series,
    request: Request,
    outcome: &mut Outcome,
) -> Result<Reconstruction, Error> {
    let (space, notes) = reconstruction::choose(series, request)?;
    outcome
        .parameter("delay", space.embedding.delay)
        .parameter("dimension", space.embedding.dimension)
        .parameter("theiler", space.theiler);
    outcome.notes.extend(notes.iter().map(ToString::to_string));
    Ok(space)
}
