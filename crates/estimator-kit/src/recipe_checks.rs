//! What the automatic recipe must do in every estimator of a Lyapunov exponent, for the tests of
//! its plugin. Each check panics when it fails.

use std::f64::consts::LN_2;

use serde_json::json;
use tacho_dynamics::systems::{self, with_noise};
use tacho_sdk::Estimator;

use crate::checks::{heartbeats, raw, run, warns};

/// Series that the papers' rules get wrong are right with no settings, draw no warning, and give
/// the same numbers when the parameters used are given back.
pub fn chaos_needs_no_settings<E: Estimator>() {
    let logistic = systems::logistic(3000, 1);
    let rounded = logistic.iter().map(|x| (700.0 + 200.0 * x).round());
    let coarse = systems::lorenz(24_000, 1).into_iter().step_by(8);
    for (name, values, truth, tolerance) in [
        ("slow map", systems::delayed_logistic(3000, 1), 0.184, 0.1),
        ("noisy map", with_noise(&logistic, 0.01, 1), LN_2, 0.15),
        ("rounded map", rounded.collect(), LN_2, 0.15),
        ("coarse flow", coarse.collect(), 0.0725, 0.2),
    ] {
        let series = raw(values);
        let outcome = run::<E>(&series, json!({}));
        let error = outcome.value("lambda").unwrap() / truth - 1.0;
        assert!(error.abs() < tolerance, "{name}: {error}");
        let said = [&outcome.warnings[..], &outcome.notes].concat();
        assert!(said.is_empty(), "{name}: {said:?}");
        let again = run::<E>(&series, outcome.parameters.clone().into());
        assert_eq!(again.metrics, outcome.metrics, "{name}");
    }
}

/// Heartbeats get the paper's recipe in silence, raw noise gets it with a warning, and chaos under
/// heavy noise is doubted.
pub fn other_series_are_named<E: Estimator>() {
    const NO_CHAOS: &str = "No chaos of low dimension";
    let beats = heartbeats(2000);
    assert_eq!(
        run::<E>(&beats, json!({})),
        run::<E>(&beats, json!({"recipe": "paper"}))
    );
    let noise = raw(systems::autoregressive(&[0.9], 1000, 1));
    assert!(warns(&run::<E>(&noise, json!({})), NO_CHAOS));
    assert!(!warns(
        &run::<E>(&noise, json!({"recipe": "paper"})),
        NO_CHAOS
    ));
    let blurred = raw(with_noise(&systems::henon(2000, 1), 0.1, 1));
    assert!(warns(&run::<E>(&blurred, json!({})), "may be off"));
}
