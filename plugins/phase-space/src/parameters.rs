//! The parameters of the estimator, with their limits and defaults.

use schemars::JsonSchema;
use serde::Deserialize;
use tacho_estimator_kit::EmbeddingParameters;

#[derive(Deserialize, JsonSchema)]
#[serde(default)]
pub struct Parameters {
    #[serde(flatten)]
    pub embedding: EmbeddingParameters,
    /// # Longest lag
    /// The autocorrelation and the mutual information are drawn up to this many beats, and no
    /// further than half the series.
    #[schemars(range(min = 10, max = 1000))]
    pub max_lag: usize,
    /// # Portrait points
    /// A longer series is drawn by this many consecutive vectors from its middle.
    #[schemars(range(min = 100, max = 20_000))]
    pub portrait_points: usize,
}

impl Default for Parameters {
    fn default() -> Self {
        Self {
            embedding: EmbeddingParameters::default(),
            max_lag: 200,
            portrait_points: 1000,
        }
    }
}
