//! The band limits, detrending and the preset.

use super::*;

fn with(series: &Series, parameters: Value) -> Outcome {
    testing::run::<Hrv>(series, parameters).unwrap()
}

#[needs_shared_data]
#[test]
fn the_preset_matches_a_kubios_report(data: &Path) {
    let folder = data.join("reference");
    let report = std::fs::read_to_string(folder.join("kubios-rest.json")).unwrap();
    let report: serde_json::Map<String, Value> = serde_json::from_str(&report).unwrap();
    let seconds = numbers(&folder.join("kubios-rest.txt"));
    let shifted = |by_ms: f64| {
        let ms: Vec<f64> = seconds
            .iter()
            .map(|s| (1000.0 * s).round() + by_ms)
            .collect();
        with(
            &rounded_to(1.0, ms),
            json!({"preset": "kubios", "smoothing": 256}),
        )
    };
    let outcome = shifted(0.0);
    let mut compared = 0;
    for (id, theirs) in report
        .iter()
        .filter_map(|(id, value)| Some((id, value.as_f64()?)))
    {
        let share = match id.as_str() {
            "mean_nn" | "sdnn" | "rmssd" | "pnn50" | "sd1" | "sd2" => 0.01,
            // Not matched, for reasons that docs/methods/hrv.md gives.
            "triangular_index" | "tinn" => continue,
            _ => 0.05,
        };
        assert_near(&outcome, id, theirs, share * theirs);
        compared += 1;
    }
    assert_eq!(compared, 17);

    // The report's index is among those that another origin of the bins gives.
    let index = |by_ms| shifted(f64::from(by_ms)).value("triangular_index").unwrap();
    let (least, greatest) = extent(&(0..8).map(index).collect::<Vec<_>>()).unwrap();
    assert!((least..greatest).contains(&report["triangular_index"].as_f64().unwrap()));
}

#[needs_shared_data]
#[test]
fn one_series_at_two_rates_has_one_histogram(data: &Path) {
    let [slow, fast] = [128.0, 200.0].map(|hz| {
        let file = data.join(format!("../cases/specs/tri-{hz}hz.txt"));
        run(&rounded_to(1000.0 / hz, numbers(&file)))
    });
    for id in ["triangular_index", "tinn", "stress_index"] {
        let expected = slow.value(id).unwrap();
        assert_near(&fast, id, expected, 0.02 * expected);
    }
}

#[test]
fn given_values_override_the_preset_and_the_result_holds_those_used() {
    let series = heartbeats(700);
    let used = |outcome: &Outcome| {
        let names = [
            "detrend",
            "segment_s",
            "vlf_from_hz",
            "dfa_short_to",
            "dfa_long_from",
        ];
        json!(names.map(|name| outcome.parameters[name].clone()))
    };
    let (plain, preset) = (run(&series), with(&series, json!({"preset": "kubios"})));
    assert_eq!(used(&preset), json!(["smoothness_priors", 256, 0, 12, 13]));
    assert!(preset.value("sdnn") < plain.value("sdnn"));

    let mut given = plain.parameters.clone();
    given.insert("preset".into(), "kubios".into());
    let overridden = with(&series, json!(given));
    assert_eq!(used(&overridden), used(&plain));
    for id in ["sdnn", "dfa_alpha1", "dfa_alpha2", "sampen"] {
        assert_eq!(overridden.value(id), plain.value(id), "{id}");
    }
}

#[test]
fn a_default_run_records_the_defaults_that_the_schema_states() {
    let schema = testing::manifest::<Hrv>().parameters;
    let recorded = run(&heartbeats(50)).parameters;
    for (name, property) in schema["properties"].as_object().unwrap() {
        let stated = property.get("x-default").unwrap_or(&property["default"]);
        let same_number = stated.is_number() && stated.as_f64() == recorded[name].as_f64();
        assert!(same_number || *stated == recorded[name], "{name}");
    }
}

#[test]
fn fast_breathing_is_named_with_the_limit_that_measures_it() {
    let infant = waves(900, |t| {
        400.0 + 8.0 * (TAU * 0.1 * t).sin() + 15.0 * (TAU * 0.75 * t).sin()
    });
    let missed = run(&infant);
    assert!(warns_of(&missed, "LF/HF leave it out"));
    assert!(notes(&missed, "peak at 0.75 Hz") && notes(&missed, "raise hf_to_hz to 1."));
    assert!(missed.curves["spectrum"].x.last() > Some(&0.9));

    let measured = with(&infant, json!({"hf_from_hz": 0.24, "hf_to_hz": 1}));
    assert_eq!(measured.warnings, [""; 0]);
    for id in ["hf", "hf_lomb", "hf_ar"] {
        assert_near(&measured, id, 112.5, 4.0);
    }
    assert_eq!(measured.marks["spectrum"][2].to, Some(1.0));
}

#[test]
fn rounding_at_128_hz_is_not_taken_for_fast_breathing() {
    let steady = waves(600, |t| 521.0 + 3.0 * (TAU * 0.02 * t).sin());
    let tick = |time_s: f64| (time_s * 128.0).round() * BIN_MS;
    let times = steady.times_s.windows(2);
    let intervals: Vec<f64> = times.map(|pair| tick(pair[1]) - tick(pair[0])).collect();
    assert!(warns_of(
        &run(&rounded_to(0.0, intervals.clone())),
        "above the HF"
    ));
    assert!(!warns_of(
        &run(&rounded_to(BIN_MS, intervals)),
        "above the HF"
    ));
}

#[test]
fn band_limits_out_of_order_or_too_slow_for_the_segments_are_refused() {
    for (given, words) in [
        (
            json!({"hf_to_hz": 0.15}),
            "hf_from_hz (0.15) must be below hf_to_hz",
        ),
        (
            json!({"lf_to_hz": 0.2}),
            "lf_to_hz (0.2) must not be above hf_from_hz",
        ),
        (
            json!({"lf_from_hz": 0.3}),
            "lf_from_hz (0.3) must be below lf_to_hz",
        ),
        (
            json!({"lf_from_hz": 0.02}),
            "segments of 480 s; raise segment_s",
        ),
    ] {
        let refused = testing::run::<Hrv>(&heartbeats(10), given).unwrap_err();
        assert!(refused.message().contains(words), "{refused}");
    }
    let slow = with(
        &heartbeats(400),
        json!({"lf_from_hz": 0.02, "segment_s": 480}),
    );
    assert!(reason(&slow, "vlf").contains("480 s") && slow.value("lf").is_some());
}

#[test]
fn detrending_takes_the_drift_from_all_but_the_measures_of_slow_change() {
    let series = waves(4500, |t| {
        800.0 + 100.0 * (TAU * t / 1800.0).sin() + 20.0 * (TAU * 0.2 * t).sin()
    });
    let (plain, detrended) = (
        run(&series),
        with(&series, json!({"detrend": "smoothness_priors"})),
    );
    for id in ["sdnn", "sdnn_index"] {
        assert_near(&detrended, id, 200.0_f64.sqrt(), 0.1);
    }
    assert_near(&detrended, "hf", 200.0, 2.0);
    assert_near(&detrended, "ulf", 5000.0, 250.0);
    for id in ["mean_nn", "heart_rate", "duration", "sdann", "ulf"] {
        assert_eq!(detrended.value(id), plain.value(id), "{id}");
    }
    assert!(notes(
        &with(&heartbeats(50), json!({"smoothing": 256})),
        "detrending is off"
    ));
}

#[test]
fn the_preset_takes_tiny_constant_broken_and_wild_series() {
    let preset = |series: &Series| with(series, json!({"preset": "kubios"}));
    for length in 0..6 {
        assert_eq!(
            measured(&preset(&heartbeats(length))),
            measured(&run(&heartbeats(length)))
        );
    }
    let constant = preset(&Series::from_intervals([812.3; 500]));
    for id in ["sdnn", "rmssd", "lf", "hf_ar"] {
        assert_eq!(constant.value(id), Some(0.0), "{id}");
    }
    let mut series = heartbeats(600);
    assert_eq!(preset(&series).warnings, [""; 0]);
    series.run_starts = (0..600).step_by(12).collect();
    assert!(warns_of(
        &preset(&series),
        "100% of the beats lie in unbroken runs of under 28 s"
    ));
    series.intervals_ms[300] = 1e9;
    assert!(warns_of(
        &preset(&Series::from_intervals(series.intervals_ms)),
        "outliers"
    ));
}

#[test]
fn under_twenty_minutes_the_histograms_measures_get_a_note_and_no_warning() {
    let (short, long) = (run(&heartbeats(400)), run(&heartbeats(2000)));
    assert!(short.findings[0].text.contains("at least 20") && short.warnings.is_empty());
    assert!(short.value("tinn").is_some() && long.findings.is_empty());
}
