//! A made-up report, and its PDF as poppler's `pdftotext` reads it back.

use std::io::Write;
use std::process::{Command, Stdio};

use tacho_api::{AnalysisId, Study};
use tacho_beats::{Beats, Notice, Quality};
use tacho_report::{
    Analysis, Extent, Fact, HeartRate, Pictures, Report, Subject, Tachogram, WindowResult,
};
use tacho_sdk::manifest::{CurveStyle, Manifest, MetricSpec};
use tacho_sdk::outcome::{Finding, Metric};

use crate::samples::{context, curve, intervals, outcome, plot, save};

pub fn pdftotext(pdf: &[u8], option: &str) -> String {
    let mut child = Command::new("pdftotext")
        .args([option, "-", "-"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("pdftotext comes with poppler-utils, which scripts/setup installs");
    child.stdin.take().unwrap().write_all(pdf).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    String::from_utf8(output.stdout).unwrap()
}

pub fn pdf(report: &Report, extent: Extent) -> Vec<u8> {
    let beats = Beats::from_intervals(intervals(400));
    let pictures = Pictures {
        heart_rate: HeartRate::of(&beats),
        tachogram: Tachogram {
            times_s: beats.times_s,
            intervals_ms: beats.intervals_ms,
            ..Tachogram::default()
        },
        ..Pictures::default()
    };
    report.pdf(&pictures, extent).unwrap()
}

/// The text of each page of the clinical report, with single spaces between its words.
pub fn pages(name: &str, report: &Report) -> Vec<String> {
    pages_of(name, pdf(report, Extent::Clinical))
}

pub fn full_pages(name: &str, report: &Report) -> Vec<String> {
    pages_of(name, pdf(report, Extent::Full))
}

pub fn pages_of(name: &str, pdf: Vec<u8>) -> Vec<String> {
    save(name, &pdf);
    let text = pdftotext(&pdf, "-layout");
    let pages = text.trim_end_matches('\u{c}').split('\u{c}');
    pages
        .map(|page| page.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect()
}

#[track_caller]
pub fn assert_says(page: &str, phrases: &[&str]) {
    for phrase in phrases {
        assert!(page.contains(phrase), "{phrase:?} is not in: {page}");
    }
}

pub fn result(label: &str, start_s: f64, value: f64) -> WindowResult {
    let mut outcome = outcome([("a", curve((1..20).map(|x| f64::from(x).ln() * value)))]);
    let measured = Metric {
        value: Some(value),
        standard_error: Some(0.004),
        ..Metric::default()
    };
    let missing = Metric {
        reason: Some("needs 300 beats".into()),
        ..Metric::default()
    };
    outcome
        .metrics
        .extend([("wobble".into(), measured), ("drift".into(), missing)]);
    outcome.parameters.insert("delay".into(), 7.into());
    WindowResult {
        label: label.into(),
        span_s: Some((start_s, start_s + 300.0)),
        outcome,
        ..WindowResult::default()
    }
}

pub fn report() -> Report {
    let metric = |id: &str, label: &str| MetricSpec {
        id: id.into(),
        label: label.into(),
        unit: "/{beat}".into(),
        key: true,
        decimals: Some(3),
        ..MetricSpec::default()
    };
    let manifest = Manifest {
        name: "Third-party method".into(),
        description: "Fits a line to the wobble.".into(),
        metrics: vec![metric("wobble", "Wobble"), metric("drift", "Drift")],
        plots: vec![plot(&[("a", CurveStyle::Line)])],
        ..Manifest::default()
    };
    let mut whole = result("whole recording", 0.0, 0.0851);
    let wobble = whole.outcome.metrics.get_mut("wobble").unwrap();
    wobble.context = Some(tacho_sdk::CohortContext {
        value: wobble.value,
        ..context()
    });
    whole.notices = vec![
        Notice::caution("estimator", "No linear region."),
        Notice::note("estimator", "As is usual."),
    ];
    let finding = Finding {
        id: "noise".into(),
        label: "Surrogates".into(),
        text: "Like noise.".into(),
    };
    whole.outcome.findings.push(finding);
    Report {
        version: 1,
        subject: Subject {
            name: "Ada Example".into(),
            identifier: "MRN-17".into(),
            facts: vec![Fact::new("Born", "1 Feb 1960")],
        },
        recording: vec![Fact::new("Length", "5 min")],
        quality: Quality {
            intervals: 400,
            repaired: 4,
            corrected_percent: 1.0,
            ..Quality::default()
        },
        begins_s: 0.0,
        duration_s: 320.0,
        analyses: vec![Analysis {
            manifest,
            results: vec![whole],
            id: AnalysisId::generate(),
            study: Study::Whole,
            stretch: "Whole recording".into(),
            stretch_number: 0,
            settings: None,
            is_day_and_night: false,
            is_joint: false,
            is_of_earlier_build: false,
            provenance: vec![Fact::new("Beats", "revision 1")],
        }],
        provenance: vec![Fact::new("Software", "Tacho 0.1.0")],
        ..Report::default()
    }
}

/// The report's first analysis again, on other windows.
pub fn of_windows(report: &Report, stretch: &str, results: Vec<WindowResult>) -> Analysis {
    Analysis {
        id: AnalysisId::generate(),
        study: Study::Windows,
        stretch: stretch.into(),
        stretch_number: report.analyses.len(),
        results,
        ..report.analyses[0].clone()
    }
}
