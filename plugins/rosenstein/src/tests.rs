use std::path::Path;

use serde_json::{Value, json};
use tacho_dynamics::reconstruction::mutual_information;
use tacho_dynamics::systems;
use tacho_estimator_kit::checks::{self, HENON, LOGISTIC, LORENZ, Orbits, heartbeats, raw};
use tacho_estimator_kit::recipe_checks;
use tacho_sdk::testing;
use tacho_shared_data::needs_shared_data;

use super::{Rosenstein, reading};

const NOT_LINEAR: &str = "not a linear region";

fn stated() -> Value {
    json!({"dimension": 2, "delay": 1, "theiler": 10, "steps": 6, "fit_from": 1})
}

fn tisean(data: &Path, tool: &str) -> Value {
    let text = std::fs::read(data.join("reference/expected.json")).unwrap();
    serde_json::from_slice::<Value>(&text).unwrap()[tool].take()
}

fn check_stated_settings(orbits: Orbits) {
    LOGISTIC.check::<Rosenstein>(orbits, 5000, stated(), 0.03);
    HENON.check::<Rosenstein>(orbits, 5000, stated(), 0.05);
    let flow = json!({"dimension": 5, "delay": 11, "theiler": 100, "fit_from": 50, "fit_to": 250});
    LORENZ.check::<Rosenstein>(orbits, 10_000, flow, 0.15);
}

#[test]
fn stated_settings_give_the_known_exponents() {
    check_stated_settings(Orbits::Generated);
}

#[needs_shared_data]
#[test]
fn stated_settings_give_the_exponents_of_the_reference_series(data: &Path) {
    check_stated_settings(Orbits::Reference(data));
}

fn check_automatic_settings_on_maps(orbits: Orbits) {
    LOGISTIC.check::<Rosenstein>(orbits, 3000, json!({}), 0.1);
    HENON.check::<Rosenstein>(orbits, 3000, json!({}), 0.1);
}

#[test]
fn automatic_settings_give_the_known_exponents_of_maps() {
    check_automatic_settings_on_maps(Orbits::Generated);
}

#[needs_shared_data]
#[test]
fn automatic_settings_give_the_exponents_of_the_reference_maps(data: &Path) {
    check_automatic_settings_on_maps(Orbits::Reference(data));
}

#[test]
fn a_short_flow_is_fitted_past_its_transient_from_every_start() {
    LORENZ.check::<Rosenstein>(Orbits::Generated, 5000, json!({}), 0.3);
}

#[needs_shared_data]
#[test]
fn the_slopes_match_tisean(data: &Path) {
    for case in tisean(data, "tisean_lyap_r").as_array().unwrap() {
        let series = raw(checks::reference(data, case["file"].as_str().unwrap()));
        let parameters = json!({
            "dimension": case["dimension"], "delay": case["delay"], "theiler": case["theiler"],
            "steps": case["steps"], "fit_from": 0, "fit_to": case["steps"],
        });
        let found = checks::lambda::<Rosenstein>(&series, parameters);
        let error = found / case["slope"].as_f64().unwrap() - 1.0;
        assert!(error.abs() < 0.03, "{error} on {case}");
    }
}

#[needs_shared_data]
#[test]
fn the_mutual_information_matches_tisean(data: &Path) {
    let case = tisean(data, "tisean_mutual");
    let values = checks::reference(data, case["file"].as_str().unwrap());
    let series = tacho_dynamics::Series::unbroken(values);
    let found = mutual_information(&series, case["bins"].as_u64().unwrap() as usize).unwrap();
    for (expected, found) in case["by_lag"].as_array().unwrap().iter().zip(found) {
        assert!(
            (found - expected.as_f64().unwrap()).abs() < 1e-6,
            "{found} for {expected}"
        );
    }
}

#[test]
fn only_chaos_has_a_linear_region() {
    let chaos =
        checks::run::<Rosenstein>(&raw(systems::henon(2000, 1)), json!({"recipe": "paper"}));
    assert!(!checks::notes(&chaos, NOT_LINEAR));
    let noises =
        [&[][..], &[0.95], &[1.8, -0.98]].map(|a| raw(systems::autoregressive(a, 2000, 1)));
    for series in noises.into_iter().chain([heartbeats(2000)]) {
        let outcome = checks::run::<Rosenstein>(&series, json!({}));
        assert!(checks::notes(&outcome, NOT_LINEAR));
        assert_eq!(outcome.parameters["fit_to"], 15);
    }
}

#[test]
fn a_range_outside_the_curve_is_refused() {
    for range in [
        json!({"fit_from": 5, "fit_to": 5}),
        json!({"steps": 5, "fit_to": 6}),
    ] {
        let error = testing::run::<Rosenstein>(&heartbeats(500), range).unwrap_err();
        assert!(error.message().contains("must be below fit_to"));
    }
}

#[test]
fn the_published_thresholds_are_the_papers() {
    let text = checks::published_reading::<Rosenstein>(&heartbeats(1000));
    assert!(text.contains("is below 0.4"), "{text}");
    assert!(reading(0.6758).contains("is above 0.67"));
    assert!(reading(0.6675).contains("is between") && reading(0.4563).contains("is between"));
}

#[test]
fn chaos_needs_no_settings() {
    recipe_checks::chaos_needs_no_settings::<Rosenstein>();
}

#[test]
fn other_series_are_named() {
    recipe_checks::other_series_are_named::<Rosenstein>();
}

#[test]
fn degenerate_series_get_a_value_or_a_reason() {
    checks::degenerate_series::<Rosenstein>();
}

#[test]
fn gaps_are_not_spanned() {
    checks::gaps_are_not_spanned::<Rosenstein>(stated());
}

#[test]
fn surrogates_tell_chaos_from_noise() {
    checks::surrogates_tell_chaos_from_noise::<Rosenstein>();
}

#[test]
fn results_repeat() {
    checks::results_repeat::<Rosenstein>();
}

#[test]
fn a_long_recording_gets_the_median_of_its_segments() {
    checks::long_recordings_get_a_median::<Rosenstein>();
}

#[test]
fn surrogates_allow_for_gaps() {
    checks::surrogates_allow_for_gaps::<Rosenstein>(json!({"dimension": 2, "delay": 1}));
}

#[test]
fn paced_rhythms_are_named() {
    checks::paced_rhythms_are_named::<Rosenstein>();
}
