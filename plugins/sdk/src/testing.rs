//! Runs an estimator in a unit test, with the checks that Tacho applies to it.

use std::slice::from_ref;

use serde_json::Value;

use crate::export::{Each, Exported, read_parameters};
use crate::{
    Annotations, Error, Estimator, Host, JointEstimator, Manifest, Outcome, Series, conform,
    parameters,
};

/// The manifest as Tacho reads it, with the schema of the parameters.
pub fn manifest<E: Estimator>() -> Manifest {
    Each::<E>::manifest()
}

/// Runs `E` on one window that has no annotations. The limits in the parameters' schema are not applied.
///
/// # Panics
/// If the manifest or the series is invalid, or the result does not match the manifest.
#[track_caller]
pub fn run<E: Estimator>(series: &Series, parameters: Value) -> Result<Outcome, Error> {
    checked::<Each<E>>(from_ref(series), &[], &parameters)
}

/// As [`run`], with the annotations that [`Host::annotations`] is to give.
#[track_caller]
pub fn run_annotated<E: Estimator>(
    series: &Series,
    annotations: &Annotations,
    parameters: Value,
) -> Result<Outcome, Error> {
    checked::<Each<E>>(from_ref(series), from_ref(annotations), &parameters)
}

/// As [`run`], for an estimator that takes all windows at once.
#[track_caller]
pub fn run_joint<E: JointEstimator>(
    windows: &[Series],
    parameters: Value,
) -> Result<Outcome, Error> {
    checked::<E>(windows, &[], &parameters)
}

/// As [`run_joint`], with the annotations of each window.
#[track_caller]
pub fn run_joint_annotated<E: JointEstimator>(
    windows: &[Series],
    annotations: &[Annotations],
    parameters: Value,
) -> Result<Outcome, Error> {
    assert_eq!(windows.len(), annotations.len(), "annotate each window");
    checked::<E>(windows, annotations, &parameters)
}

#[track_caller]
fn checked<E: Exported>(
    windows: &[Series],
    annotations: &[Annotations],
    given: &Value,
) -> Result<Outcome, Error> {
    let manifest = E::manifest();
    expect_none("the manifest", conform::manifest(&manifest));
    for series in windows {
        expect_none("the series", conform::series(series));
    }
    for annotations in annotations {
        expect_none("an annotation", conform::annotations(annotations));
    }
    let values = parameters::with_defaults(&manifest.parameters, given);
    let declared = &manifest.parameters["properties"];
    if let Some(name) = values.keys().find(|name| declared.get(name).is_none()) {
        return Err(format!("there is no parameter \"{name}\"").into());
    }
    let parsed = read_parameters(&serde_json::to_vec(&values)?)?;
    let host = Host::detached_with(annotations.to_vec());
    let mut outcome = E::call(windows, &parsed, &host)?;
    expect_none("the result", conform::outcome(&manifest, &outcome));
    conform::complete(&manifest, &values, &mut outcome);
    Ok(outcome)
}

#[track_caller]
fn expect_none(subject: &str, problems: Vec<String>) {
    assert!(
        problems.is_empty(),
        "{subject} is invalid:\n- {}",
        problems.join("\n- ")
    );
}
