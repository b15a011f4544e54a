//! Each rule for manifests and results refuses what it should, and only that.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::Value;
use tacho_sdk::{Axis, CurveStyle, Manifest, MetricSpec, PlotSpec, TableSpec, conform, json};
use tacho_sdk::{Measure, Section, Summary};

fn manifest() -> Manifest {
    let plot = |id| PlotSpec::new(id, "Plot", Axis::new("x", "s"), Axis::new("y", "ms"));
    let portrait = plot("portrait").z(Axis::new("z", "ms"));
    Manifest::new("demo-2", "1.0.0-rc.1", "Demo")
        .metric(MetricSpec::new("m", "Metric", "ms").key())
        .metric(MetricSpec::new("extra", "Extra", "1"))
        .plot_over_time(plot("p").curve("c_*", "", CurveStyle::Line))
        .plot(portrait.curve("orbit", "Orbit", CurveStyle::Line))
        .table(
            TableSpec::new("t", "Table")
                .column("n", "N", "1")
                .text_column("s", "S"),
        )
        .summary(
            Summary::default()
                .measure(Measure::new("m", Section::Nonlinear).course("m_by_hour"))
                .statement("f", Section::Rhythm)
                .plot("p")
                .table("t"),
        )
}

fn unit_is_accepted(unit: &str) -> bool {
    let mut manifest = manifest();
    manifest.metrics[0].unit = unit.into();
    conform::manifest(&manifest).is_empty()
}

/// `base` with one value replaced or added.
fn changed<T: serde::de::DeserializeOwned>(mut base: Value, path: &str, value: Value) -> T {
    let place = path
        .split('.')
        .fold(&mut base, |at, key| match key.parse::<usize>() {
            Ok(index) => &mut at[index],
            Err(_) => &mut at[key],
        });
    *place = value;
    serde_json::from_value(base).unwrap()
}

#[test]
fn units_follow_ucum() {
    let valid = "1 % ms ms2 ms2/Hz /s /min /{beat} {beat}/min s-1 mm[Hg] mL/(kg.min) 10*3/uL \
                 ms{ln} %{nu} bit W/kg dB Cel 1/s {ln(ms2)} m.s-2";
    for unit in valid.split(' ') {
        assert!(unit_is_accepted(unit), "{unit}");
    }
    for unit in "|bpm|msec|ms^2|ms²|beats/min|mmHg|kmin|ms/|/|(ms|{a{b}}|{a b}|s-|ms 2".split('|')
    {
        assert!(!unit_is_accepted(unit), "{unit}");
    }
}

#[test]
fn loinc_codes_with_the_right_check_digit_are_accepted() {
    for code in ["8867-4", "80404-7", "11524-6", "18754-2"] {
        assert_eq!(conform::manifest(&manifest().loinc("m", code)), [""; 0]);
    }
}

#[test]
fn each_fault_of_a_manifest_is_named() {
    assert_eq!(conform::manifest(&manifest()), [""; 0]);
    let sound: Value = changed(json!(manifest()), "summary", Value::Null);
    for (path, value, words) in [
        ("id", json!("../x"), "lower-case"),
        ("version", json!("1.0"), "semantic version"),
        ("name", json!(" "), "the name is empty"),
        ("name", json!("a\r\nb"), "remove the character '\\r'"),
        ("description", json!("a".repeat(4001)), "at most 4000"),
        ("parameters.type", json!("null"), "\"type\": \"object\""),
        ("parameters.additionalProperties", json!(true), "misspelt"),
        ("parameters.title", json!("a\0"), "remove the character"),
        ("metrics", json!([]), "declare a metric"),
        ("metrics.1.id", json!("m"), "declared twice"),
        ("metrics.1.id", json!("=1+1"), "write the id as"),
        ("metrics.1.decimals", json!(13), "at most 12"),
        ("loinc.other", json!("8867-4"), "declare this metric"),
        ("loinc.m", json!("8867-5"), "check digit"),
        ("loinc.m", json!("8867"), "check digit"),
        ("loinc.m", json!("-0"), "check digit"),
        ("loinc.m", json!("LP8867-4"), "check digit"),
        ("plots.0.curves", json!([]), "declare a curve"),
        ("plots.1.z.unit", json!("msec"), "UCUM"),
        ("tables.0.columns.1.id", json!("n"), "declared twice"),
    ] {
        let problems = conform::manifest(&changed(sound.clone(), path, value));
        assert!(
            problems.len() == 1 && problems[0].contains(words),
            "{path}: {problems:?}"
        );
    }
}

#[test]
fn each_fault_of_a_summary_or_of_times_is_named() {
    let statement = |at| json!({"finding": format!("f{at}")});
    let statements = Vec::from_iter((0..41).map(statement));
    for (path, value, words) in [
        ("measures.0.metric", json!("other"), "declare this metric"),
        ("measures", json!(vec![json!({"metric": "m"}); 2]), "twice"),
        ("measures.0.label", json!(""), "the label is empty"),
        ("measures.0.label", json!("α".repeat(41)), "at most 40"),
        ("measures.0.trust", json!("a".repeat(121)), "at most 120"),
        ("measures.0.trust", json!("a\nb"), "remove the character"),
        ("measures.0.course", json!("m_*"), "write the id as"),
        ("measures.0.course", json!("c_1"), "would draw it too"),
        ("measures.0.kinds", json!(["rest", "rest"]), "once"),
        ("statements.0.finding", json!(""), "write the id as"),
        ("statements", json!(statements), "at most 40"),
        ("statements.0.restates", json!(["A F"]), "write the id as"),
        (
            "statements.0.grave_with",
            json!("other"),
            "declare the metric",
        ),
        ("columns", json!(["other"]), "declare this column"),
        ("plots.0", json!("other"), "declare this plot"),
        ("tables.0", json!("other"), "declare this table"),
    ]
    .map(|(path, value, words)| (format!("summary.{path}"), value, words))
    .into_iter()
    .chain([
        ("times.plots.0".into(), json!("other"), "declare this plot"),
        ("plots.0.x.unit".into(), json!("ms"), "in s, min or h"),
    ]) {
        let problems = conform::manifest(&changed(json!(manifest()), &path, value));
        assert!(
            problems.len() == 1 && problems[0].contains(words),
            "{path}: {problems:?}"
        );
    }
}

#[test]
fn each_fault_of_a_norm_is_named() {
    let rows = vec![tacho_sdk::norms::PERCENTILES; 2];
    let mut sound = json!(manifest());
    let norm = json!({"id": "a", "description": "", "condition": "rest", "ages": [20, 60],
        "duration_s": [240, 600], "resolution_ms": [0, 2]});
    sound["norms"] = json!([norm, norm]);
    sound["norms"][0]["centiles"] = json!({"source": "", "size": 9, "ages": [20, 60],
        "metrics": {"m": {"female": rows, "male": rows}}});
    sound["norms"][1]["cohorts"] = json!([{"name": "b", "source": "", "metrics": {"m": [1]}}]);
    let sound: Value = changed(sound, "norms.1.id", json!("b"));
    let problems = |path, value| conform::manifest(&changed(sound.clone(), path, value));
    assert_eq!(problems("name", json!("Demo")), [""; 0]);
    for (path, value, words) in [
        ("norms.1.id", json!("a"), "declared twice"),
        ("norms.0.duration_s.1", json!(1), "least and its greatest"),
        ("norms.0.ages.1", json!(61), "span the norm's"),
        ("norms.0.centiles.metrics.m.male.1.4", json!(0), "ascending"),
        ("norms.0.centiles.metrics.m.male", json!([]), "for each age"),
        ("norms.1.cohorts", json!([]), "either centiles or cohorts"),
        ("norms.1.cohorts.0.metrics.m", json!([]), "each subject"),
        ("norms.1.copies.m", json!("other"), "declare this metric"),
        ("metrics.1.instead_of", json!("m"), "make it a key metric"),
    ] {
        let found = problems(path, value);
        assert!(
            found.len() == 1 && found[0].contains(words),
            "{path}: {found:?}"
        );
    }
}

#[test]
fn each_fault_of_a_result_is_named() {
    let sound = json!({
        "metrics": {"m": {"value": 1, "standard_error": 0.5}},
        "curves": {"c_1": {"x": [0, 1], "y": [2, 3], "breaks": [1]},
            "m_by_hour": {"x": [1800, 5400], "y": [2, 3]}},
        "tables": {"t": [{"n": 1, "s": "a"}, {}]},
        "marks": {"p": [{"label": "fit", "x": 0, "to": 1}]},
    });
    let problems =
        |path, value| conform::outcome(&manifest(), &changed(sound.clone(), path, value));
    assert_eq!(problems("metrics.m.unit", json!("ms")), [""; 0]);
    let cohort =
        json!({"name": "a", "source": "", "size": 1, "percentile": 101, "quartiles": vec![1; 5]});
    for (path, value, words) in [
        ("metrics", json!({}), "key metric is missing"),
        ("metrics.other", json!({"value": 1}), "not in the manifest"),
        ("metrics.extra", json!({"value": null}), "say why"),
        ("metrics.m.unit", json!("s"), "unit differs"),
        ("metrics.m.standard_error", json!(-1), "not negative"),
        (
            "metrics.m.context",
            json!({"cohorts": [cohort]}),
            "from 0 to 100",
        ),
        ("curves.d", json!({"x": [], "y": []}), "in no plot"),
        ("curves.orbit", json!({"x": [], "y": []}), "give z values"),
        ("curves.c_1.y", json!([2]), "differ in length"),
        ("curves.c_1.breaks", json!([2]), "indices of points"),
        ("tables.u", json!([]), "not in the manifest"),
        ("tables.t.0.n", json!("a"), "give it numbers"),
        ("tables.t.0.s", json!(1), "declare its unit"),
        ("marks.p.0.to", json!(-1), "no less than x"),
        ("warnings", json!(["a\0"]), "remove the character"),
        ("warnings", json!(vec!["a"; 101]), "at most 100"),
        ("notes", json!(["a\0"]), "remove the character"),
        ("notes", json!(vec!["a"; 101]), "at most 100"),
        ("curves.m_by_hour.x.1", json!(0), "ascending order"),
        ("parameters.a", json!({"b\0": 1}), "remove the character"),
    ] {
        let problems = problems(path, value);
        assert!(
            problems.len() == 1 && problems[0].contains(words),
            "{path}: {problems:?}"
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn a_unit_stays_valid_or_invalid_as_a_factor(unit in "[ms2{}./µ%-]{0,8}") {
        prop_assume!(!unit.starts_with('/'));
        prop_assert_eq!(unit_is_accepted(&unit), unit_is_accepted(&format!("kg.({unit})")));
    }
}
