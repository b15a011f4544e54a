//! The extension `tacho.annotations/1`, as a C plugin meets it.

use std::sync::LazyLock;

use serde_json::json;
use tacho_plugin_host::{Failure, FailureKind, Job, Library, check};
use tacho_sdk::{Annotations, BeatClass, BeatSelection, Source, Span};

use crate::fixture::{Plugin, Recorder, VERSION_ONE, beats, compile, host};

static ANNOTATED: LazyLock<Plugin> = LazyLock::new(|| Plugin::new(compile("annotated.c", &[])));

/// Beats 800 ms apart, with these classes.
fn classed(letters: &str) -> Annotations {
    Annotations {
        classes: letters.bytes().map(BeatClass::from_letter).collect(),
        ..Annotations::from_series(&beats(letters.len() - 1))
    }
}

/// The value of `metric` in each result, and the log.
fn run(
    plugin: &Plugin,
    metric: &str,
    windows: usize,
    annotations: &[Annotations],
) -> Result<(Vec<f64>, Vec<String>), Failure> {
    let (parameters, windows) = (json!({}), vec![beats(2); windows]);
    let job = Job {
        annotations,
        ..plugin.job(&parameters, &windows)
    };
    let recorder = Recorder::default();
    let outcomes = host().run(&job, &recorder)?;
    let values = outcomes.iter().filter_map(|outcome| outcome.value(metric));
    Ok((values.collect(), recorder.lines.into_inner().unwrap()))
}

#[test]
fn a_plugin_sees_every_field() {
    assert_eq!(ANNOTATED.manifest.beats, BeatSelection::All);
    let annotations = Annotations {
        spans: vec![
            Span::new("af", 0.0, 1.5, Source::Reviewer),
            Span::new("noise", 1.0, 2.0, Source::Detector),
            Span::new("paced", 2.25, 3.0, Source::File),
        ],
        timing_only: false,
        rhythm_assessed: true,
        ..classed("NSVPQ")
    };
    let (_, log) = run(&ANNOTATED, "v_beats", 2, &[annotations, classed("NQ")]).unwrap();
    assert_eq!(
        log,
        [
            "shape, assessed",
            "N at 0 after nan",
            "S at 0.8 after 800",
            "V at 1.6 after 800",
            "P at 2.4 after 800",
            "Q at 3.2 after 800",
            "af from 0 to 1.5 by reviewer",
            "noise from 1 to 2 by detector",
            "paced from 2.25 to 3 by file",
            "timing, not assessed",
            "N at 0 after nan",
            "Q at 0.8 after 800",
        ]
    );
}

#[test]
fn a_call_gets_the_annotations_of_its_own_windows() {
    let windows = ["NVN", "VVV", "NNN", "VNV"].map(classed);
    let counts = |plugin| run(plugin, "v_beats", 4, &windows).unwrap().0;
    assert_eq!(counts(&ANNOTATED), [1.0, 3.0, 0.0, 2.0]);
    let joint = Plugin::new(compile("annotated.c", &["-DWINDOWS=\"all\""]));
    assert_eq!(counts(&joint), [6.0]);
}

#[test]
fn a_job_without_annotations_gives_none() {
    let failure = run(&ANNOTATED, "v_beats", 2, &[]).unwrap_err();
    assert_eq!(failure.message, "there are no classed beats");
}

#[test]
fn a_version_one_plugin_is_not_disturbed() {
    assert_eq!(VERSION_ONE.manifest.beats, BeatSelection::Sinus);
    let (values, _) = run(&VERSION_ONE, "rms", 1, &[classed("NVN")]).unwrap();
    assert_eq!(values, [800.0]);
}

#[test]
fn annotations_that_break_the_promises_of_the_header_never_reach_a_plugin() {
    let failure = run(&ANNOTATED, "v_beats", 2, &[classed("NVN")]).unwrap_err();
    assert!(failure.message.contains("for all or for none"), "{failure}");

    let mut ragged = classed("NVN");
    ragged.times_s.pop();
    let failure = run(&ANNOTATED, "v_beats", 1, &[ragged]).unwrap_err();
    assert_eq!(failure.kind, FailureKind::Refused);
    assert!(failure.message.contains("for each beat"), "{failure}");
}

#[test]
fn the_conformance_suite_gives_annotations_and_also_withholds_them() {
    let report = |flag| {
        let library = Library::new(compile("annotated.c", &[flag])).unwrap();
        check(&host(), &library)
    };
    for selection in ["-DBEATS=\"all\"", "-DBEATS=\"sinus\""] {
        let report = report(selection);
        assert!(report.passed() && report.findings.is_empty(), "{report}");
        assert!(report.checks.contains(&"input with arrhythmia"));
    }
    let report = report("-DCARELESS");
    let failed: Vec<_> = report.errors().map(|error| error.check).collect();
    assert_eq!(failed, ["input without annotations"], "{report}");
}
