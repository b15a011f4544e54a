//! The traits that a plugin implements.

use schemars::JsonSchema;
use serde::de::DeserializeOwned;

use crate::{Error, Host, Manifest, Outcome, Series, WindowMode, parameters};

/// An estimator that gives one result for each window. [`export!`](crate::export!) makes it a plugin.
pub trait Estimator {
    /// A struct with named fields. Its schema, with its doc comments, becomes the form.
    type Parameters: DeserializeOwned + JsonSchema;

    /// What the estimator is and reports. The SDK fills in `parameters` and `windows`.
    fn manifest() -> Manifest;

    /// Analyses one window. The result must depend on the series and the parameters alone.
    fn estimate(
        series: &Series,
        parameters: &Self::Parameters,
        host: &Host,
    ) -> Result<Outcome, Error>;
}

/// An estimator that gives one result for all windows together.
/// [`export_joint!`](crate::export_joint!) makes it a plugin.
pub trait JointEstimator {
    /// A struct with named fields. Its schema, with its doc comments, becomes the form.
    type Parameters: DeserializeOwned + JsonSchema;

    /// What the estimator is and reports. The SDK fills in `parameters` and `windows`.
    fn manifest() -> Manifest;

    /// Analyses the windows, of which there is at least one.
    fn estimate(
        windows: &[Series],
        parameters: &Self::Parameters,
        host: &Host,
    ) -> Result<Outcome, Error>;
}

pub(crate) fn complete<P: JsonSchema>(manifest: Manifest, windows: WindowMode) -> Manifest {
    Manifest {
        windows,
        parameters: parameters::schema::<P>(),
        ..manifest
    }
}
