//! An exported estimator, called through the C ABI as a host calls it.

use std::ffi::{CStr, c_char, c_void};
use std::ptr::{from_ref, null, null_mut};

use tacho_sdk::{
    Annotations, BeatClass, Error, Estimator, Host, Manifest, MetricSpec, Outcome, Series, Source,
    Span, abi, json, testing,
};

#[derive(serde::Deserialize, schemars::JsonSchema)]
struct Parameters {
    index: usize,
}

struct Pick;
tacho_sdk::export!(Pick);

impl Estimator for Pick {
    type Parameters = Parameters;

    fn manifest() -> Manifest {
        Manifest::new("pick", "1.0.0", "Pick").metric(MetricSpec::new("rr", "Interval", "ms"))
    }

    fn estimate(series: &Series, parameters: &Parameters, host: &Host) -> Result<Outcome, Error> {
        series.require(2)?;
        host.progress(0.5);
        let id = if series.raw { "undeclared" } else { "rr" };
        let mut outcome = Outcome::default();
        outcome.metric(id, series.intervals_ms[parameters.index]);
        if let Some(annotations) = host.annotations(0) {
            outcome.warn(format!("{annotations:?}"));
        }
        Ok(outcome)
    }
}

/// Calls the plugin as a host without extensions does.
fn call(intervals: &[f64], parameters: &CStr) -> (i32, String) {
    call_with(intervals, parameters, None)
}

fn call_with(
    intervals: &[f64],
    parameters: &CStr,
    annotations: Option<&abi::Annotations>,
) -> (i32, String) {
    static ANNOTATIONS: abi::HostAnnotations = abi::HostAnnotations { window };
    unsafe extern "C" fn window(host: *const abi::Host, _: usize) -> *const abi::Annotations {
        // SAFETY: the plugin passes back the host.
        unsafe { (*host).host_data.cast() }
    }
    extern "C" fn progress(_: *const abi::Host, _: f64) {}
    extern "C" fn log(_: *const abi::Host, _: *const c_char) {}
    unsafe extern "C" fn get_extension(
        host: *const abi::Host,
        name: *const c_char,
    ) -> *const c_void {
        // SAFETY: the plugin passes back the host, and a C string.
        let (data, name) = unsafe { ((*host).host_data, CStr::from_ptr(name)) };
        if data.is_null() || name != c"tacho.annotations/1" {
            return null();
        }
        (&raw const ANNOTATIONS).cast()
    }
    let host = abi::Host {
        version: abi::VERSION,
        host_data: annotations.map_or(null(), from_ref).cast_mut().cast(),
        threads: 1,
        progress,
        log,
        get_extension,
    };
    let series = abi::Series {
        label: c"".as_ptr(),
        length: intervals.len(),
        intervals_ms: intervals.as_ptr(),
        times_s: intervals.as_ptr(),
        run_count: 1,
        run_starts: &0,
        attribute_count: 0,
        attributes: null(),
        channel_count: 0,
        channels: null(),
        resolution_ms: 0.0,
        flags: 0,
    };
    let (entry, mut output) = (&TACHO_PLUGIN_ENTRY, null_mut());
    // SAFETY: the arguments are as the header describes them, and the output is released once.
    unsafe {
        let status = entry.estimate.unwrap()(&host, &series, 1, parameters.as_ptr(), &mut output);
        let text = CStr::from_ptr(output).to_str().unwrap().to_owned();
        entry.release.unwrap()(output);
        (status, text)
    }
}

#[test]
fn a_result_a_refusal_and_a_panic_each_have_their_status() {
    let (status, json) = call(&[800.0, 812.5], cr#"{"index": 1}"#);
    let outcome: Outcome = serde_json::from_str(&json).unwrap();
    assert_eq!((status, outcome.value("rr")), (abi::OK, Some(812.5)));

    let (status, reason) = call(&[800.0], cr#"{"index": 0}"#);
    assert!(
        status == abi::REFUSED && reason.contains("at least 2"),
        "{reason}"
    );

    let (status, reason) = call(&[800.0, 812.5], cr#"{"index": 2}"#);
    assert!(
        status == abi::FAILED && reason.contains("out of bounds"),
        "{reason}"
    );
}

#[test]
fn annotations_arrive_from_a_host_as_they_do_in_a_unit_test() {
    let expected = Annotations {
        times_s: vec![1.0, 1.5, 2.5],
        intervals_ms: vec![f64::NAN, 500.0, 1000.0],
        classes: vec![BeatClass::Sinus, BeatClass::Ventricular, BeatClass::Unknown],
        spans: vec![Span::new("af", 1.0, 2.0, Source::Reviewer)],
        timing_only: false,
        rhythm_assessed: true,
    };
    let given = abi::Annotations {
        beat_count: 3,
        times_s: expected.times_s.as_ptr(),
        intervals_ms: expected.intervals_ms.as_ptr(),
        classes: c"NVX".as_ptr(),
        span_count: 1,
        spans: &abi::Span {
            kind: c"af".as_ptr(),
            from_s: 1.0,
            to_s: 2.0,
            source: abi::SOURCE_REVIEWER,
        },
        flags: abi::ANNOTATIONS_RHYTHM_ASSESSED | 1 << 9,
    };
    let (_, json) = call_with(&[500.0, 1000.0], cr#"{"index": 0}"#, Some(&given));
    let outcome: Outcome = serde_json::from_str(&json).unwrap();
    assert_eq!(outcome.warnings, [format!("{expected:?}")]);

    let series = Series::from_intervals([500.0, 1000.0]);
    let tested = testing::run_annotated::<Pick>(&series, &expected, json!({"index": 0}));
    assert_eq!(tested.unwrap().warnings, outcome.warnings);
}

#[test]
fn the_exported_manifest_has_the_schema() {
    // SAFETY: the function takes nothing, and returns a C string that lasts.
    let json = unsafe { CStr::from_ptr(TACHO_PLUGIN_ENTRY.manifest.unwrap()()) };
    let manifest: Manifest = serde_json::from_slice(json.to_bytes()).unwrap();
    assert_eq!(manifest, testing::manifest::<Pick>());
    assert_eq!(manifest.parameters["required"], json!(["index"]));
}

#[test]
fn a_unit_test_gets_units_parameters_and_refusals_as_from_the_host() {
    let series = Series::from_intervals([800.0, 812.5]);
    let outcome = testing::run::<Pick>(&series, json!({"index": 1.0})).unwrap();
    assert_eq!(outcome.metrics["rr"].unit, "ms");
    assert_eq!(outcome.parameters["index"], 1);
    let refusal = testing::run::<Pick>(&series, json!({"index": 1, "indx": 1})).unwrap_err();
    assert_eq!(refusal.message(), "there is no parameter \"indx\"");
}

#[test]
#[should_panic(expected = "is not in the manifest")]
fn a_unit_test_fails_on_a_result_that_the_host_would_refuse() {
    let mut series = Series::from_intervals([800.0, 812.5]);
    series.raw = true;
    let _ = testing::run::<Pick>(&series, json!({"index": 0}));
}
