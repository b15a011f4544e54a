//! Reads the PDF back with poppler's `pdftotext`.

use std::io::Write;
use std::process::{Command, Stdio};

use tacho_report::{Analysis, Fact, Quality, Report, SignOff, Subject, Tachogram, WindowResult};
use tacho_sdk::manifest::{ColumnSpec, CurveStyle, Manifest, MetricSpec, TableSpec};
use tacho_sdk::outcome::{Cell, Finding, Metric};

use crate::samples::{context, curve, intervals, outcome, plot, save};

fn pdftotext(pdf: &[u8], option: &str) -> String {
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

/// The text of each page, with single spaces between its words.
fn pages(name: &str, report: &Report) -> Vec<String> {
    let pdf = report.pdf().unwrap();
    save(name, &pdf);
    let text = pdftotext(&pdf, "-layout");
    let pages = text.trim_end_matches('\u{c}').split('\u{c}');
    pages
        .map(|page| page.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect()
}

#[track_caller]
fn assert_says(page: &str, phrases: &[&str]) {
    for phrase in phrases {
        assert!(page.contains(phrase), "{phrase:?} is not in: {page}");
    }
}

fn result(label: &str, start_s: f64, value: f64) -> WindowResult {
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
        unreliable: false,
        outcome,
    }
}

fn report() -> Report {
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
    whole.outcome.warnings.push("No linear region.".into());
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
            artefact_percent: 1.0,
            ..Quality::default()
        },
        tachogram: Tachogram {
            times_s: (0..400).map(|beat| f64::from(beat) * 0.8).collect(),
            intervals_ms: intervals(400),
            ..Tachogram::default()
        },
        analyses: vec![Analysis {
            manifest,
            results: vec![whole],
            custom_settings: false,
            outdated: None,
            provenance: vec![Fact::new("Beats", "revision 1")],
        }],
        provenance: vec![Fact::new("Software", "Tacho 0.1.0")],
        ..Report::default()
    }
}

#[test]
fn page_one_is_a_whole_summary_and_the_rest_follows_from_the_manifest() {
    let pages = pages("plain.pdf", &report());
    assert_says(
        &pages[0],
        &[
            "1 Feb 1960",
            "Of 400 intervals, 1.0%",
            "RR interval (ms)",
            "0.085 ± 0.004 32nd 81st",
        ],
    );
    assert_says(
        &pages[0],
        &[
            "this one is under 0.2 per beat",
            "needs 300 beats",
            "No linear region.",
            "Surrogates: Like noise.",
        ],
    );
    assert_says(
        &pages[1],
        &[
            "Divergence of neighbours",
            "0.085 ± 0.004 per beat",
            "32nd",
            "Fits a line",
            "delay = 7",
            "revision 1",
            "Made-up data",
            "Tacho 0.1.0",
        ],
    );
    for (index, page) in pages.iter().enumerate() {
        let number = format!("Page {} of 2", index + 1);
        assert_says(
            page,
            &[
                "Ada Example · MRN-17",
                "PRELIMINARY",
                "not a certified medical device",
                &number,
            ],
        );
        assert!(!page.contains("UNRELIABLE") && !page.contains('⚠') && !page.contains("font"));
    }
}

#[test]
fn a_crowded_page_one_has_each_analysis_first_warning_before_any_finding() {
    let mut report = report();
    let first = report.analyses.remove(0);
    for number in 0..8 {
        let mut analysis = first.clone();
        let warnings = (0..20).map(|nth| format!("Caution {nth} of analysis {number}."));
        analysis.results[0].outcome.warnings = warnings.collect();
        report.analyses.push(analysis);
    }
    let pages = pages("crowded.pdf", &report);
    assert_says(
        &pages[0],
        &["Caution 0 of analysis 7.", "Warnings not shown here"],
    );
    assert_eq!(pages[0].matches("32nd").count(), 8);
    assert!(!pages[0].contains("Caution 19") && !pages[1].contains("not shown here"));
}

#[test]
fn no_number_of_tables_pushes_the_warnings_off_page_one() {
    let mut report = report();
    report
        .warnings
        .push("The file names another patient.".into());
    let first = report.analyses[0].clone();
    for number in 0..20 {
        report.analyses.push(Analysis {
            results: vec![result(&format!("window {number}"), 0.0, 0.1)],
            ..first.clone()
        });
    }
    let many = pages("many.pdf", &report);
    let wanted = ["another patient", "0.085 ± 0.004", "No linear region."];
    assert_says(&many[0], &wanted);
    assert_says(&many.concat(), &["More key results", "(window 19)"]);

    // Each further line of the head leaves another remainder of the page under the last table.
    for count in [4, 5, 6] {
        let mut report = report.clone();
        report.analyses.truncate(count);
        for _ in 0..6 {
            report.warnings.push("One more line.".into());
            assert_says(&pages("shifted.pdf", &report)[0], &wanted);
        }
    }

    report.analyses = vec![first; 40];
    assert_says(&pages("tall.pdf", &report)[0], &wanted);
}

#[test]
fn analyses_with_nothing_to_show_share_one_line_on_page_one() {
    let mut report = report();
    let mut bare = report.analyses[0].clone();
    let outcome = &mut bare.results[0].outcome;
    let missing = outcome.metrics["drift"].clone();
    outcome.metrics.insert("wobble".into(), missing);
    outcome.curves.clear();
    outcome.findings.clear();
    report.analyses.extend([bare.clone(), bare]);
    let pages = pages("unmeasured.pdf", &report);
    let line = "No value from 2. Third-party method; 3. Third-party method: needs 300 beats";
    assert_says(&pages[0], &[line, "Wobble 0.085"]);
    assert_eq!(pages[0].matches("Drift").count(), 1);
    // Once for the first analysis's one missing metric, and once for each of the others.
    assert_eq!(pages[1..].concat().matches("needs 300 beats").count(), 3);
}

#[test]
fn a_wide_number_is_never_broken() {
    let mut report = report();
    let result = &mut report.analyses[0].results[0];
    result.unreliable = true;
    result.outcome.metrics.get_mut("wobble").unwrap().value = Some(8765.432);
    assert_says(&pages("wide.pdf", &report)[0], &["8765.432"]);
}

#[test]
fn page_one_says_what_staff_did_to_the_beats() {
    let mut report = report();
    report.quality = Quality {
        intervals: 1000,
        left_in: Some(30),
        artefact_percent: 5.0,
        excluded: 400,
        excluded_seconds: 300.0,
        ..Quality::default()
    };
    let said = "Of the other 600 intervals, 5.0% are artefacts or ectopic beats: 30 kept";
    assert_says(
        &pages("staff.pdf", &report)[0],
        &["Staff excluded 5 min", said],
    );
}

#[test]
fn a_record_number_keeps_its_order_beside_an_arabic_name() {
    let mut report = report();
    report.subject.name = "حسن, محمد".into();
    report.subject.identifier = "2024-0815".into();
    assert!(pdftotext(&report.pdf().unwrap(), "-bbox").contains(">2024-0815<"));
}

#[test]
fn the_same_report_gives_the_same_bytes() {
    assert!(report().pdf().unwrap() == report().pdf().unwrap());
}

#[test]
fn the_status_follows_the_signature_and_the_version() {
    let mut report = report();
    report.sign_off = Some(SignOff {
        by: "Dr Who".into(),
        comment: "Sinus rhythm.\n<b>|^~\\&(".into(),
    });
    assert_says(
        &pages("final.pdf", &report)[0],
        &["FINAL", "Signed off by Dr Who", "Sinus rhythm. <b>|^~\\&("],
    );
    report.version = 3;
    assert_says(
        &pages("amended.pdf", &report)[0],
        &["AMENDED, version 3", "replaces version 2"],
    );
    report.sign_off = None;
    assert_says(
        &pages("changed.pdf", &report)[0],
        &["PRELIMINARY", "changed since version 2"],
    );
}

#[test]
fn names_print_in_their_own_script_and_a_lacking_character_is_flagged() {
    let mut report = report();
    report.subject.name = "Nguyễn Ζωή Андре\u{301}й Łukasz".into();
    report
        .subject
        .facts
        .push(Fact::new("Also", "\u{40000}\u{40002} שרה כהן"));
    report.analyses[0].manifest.plots[0].title = "Plot \u{40001}".into();
    let pages = pages("scripts.pdf", &report);
    assert_says(
        &pages[0],
        &[
            "Nguyễn Ζωή Андре\u{301}й Łukasz",
            "[U+40000][U+40002]",
            "שרה כהן",
            "font lacks 3",
        ],
    );
    assert_says(&pages[1], &["Plot \u{fffd}", "U+40000, U+40001, U+40002"]);
}

#[test]
fn doubtful_results_are_marked_wherever_they_stand() {
    let mut report = report();
    let mut windows = vec![
        result("before", 0.0, 0.3),
        result("during", 300.0, 0.1),
        result("after", 600.0, 0.2),
    ];
    windows[1].unreliable = true;
    report.analyses.push(Analysis {
        results: windows,
        ..report.analyses[0].clone()
    });
    report.analyses[0].outdated = Some("Used revision 1 of 2.".into());
    let pages = pages("doubtful.pdf", &report);
    let marked = [
        "⚠ 0.085",
        "0.300 ± 0.004 ⚠ 0.100 ± 0.004 0.200 ± 0.004",
        "before during after",
    ];
    assert_says(&pages[0], &["UNRELIABLE RESULTS", "OUTDATED RESULTS"]);
    assert_says(&pages[0], &marked);
    assert_says(&pages[1..].concat(), &marked);
    assert_says(
        &pages[1..].concat(),
        &["Used revision 1 of 2.", "beats in during"],
    );
}

#[test]
fn a_trend_becomes_a_plot_and_a_spread_without_its_unreliable_windows() {
    let mut report = report();
    let window = |index: i32| {
        result(
            "window",
            f64::from(index) * 300.0,
            f64::from(index) / 1000.0,
        )
    };
    report.analyses[0].results = (0..302).map(window).collect();
    report.analyses[0].results[301].unreliable = true;
    let pages = pages("trend.pdf", &report);
    assert_says(&pages[0], &["0.000 0.150 0.300 301 of 302"]);
    assert_says(
        &pages[1],
        &["Time from the start (h)", "unreliable windows"],
    );
    assert!(pages.len() <= 3);
}

#[test]
fn long_text_and_large_tables_stay_on_the_paper_and_lose_nothing() {
    let mut report = report();
    let words = |stem: &str, count: usize| {
        (0..count)
            .map(|n| format!("{stem}{n}x "))
            .collect::<String>()
    };
    report.sign_off = Some(SignOff {
        by: "W".repeat(300),
        comment: words("c", 1500),
    });
    let analysis = &mut report.analyses[0];
    let column = |n: usize| ColumnSpec {
        id: n.to_string(),
        label: format!("Column{n}"),
        unit: None,
    };
    analysis.manifest.tables.push(TableSpec {
        id: "t".into(),
        title: "Stages".into(),
        columns: (0..14).map(column).collect(),
    });
    let record = |row: usize| {
        (0..14)
            .map(|n| (n.to_string(), Cell::Text(format!("t{}x", row * 14 + n))))
            .collect()
    };
    let outcome = &mut analysis.results[0].outcome;
    outcome
        .tables
        .insert("t".into(), (0..70).map(record).collect());
    outcome.warnings.push(words("w", 1500));

    let pages = pages("large.pdf", &report);
    let all = pages.join(" ");
    for word in [words("c", 1500), words("w", 1500), words("t", 980)]
        .concat()
        .split_whitespace()
    {
        assert!(all.contains(word), "{word} is lost");
    }
    assert_says(&all, &["Warnings not shown here: 1."]);
    let with_cells = pages
        .iter()
        .filter(|page| (0..70).any(|row| page.contains(&format!("t{}x", row * 14))));
    assert!(
        with_cells.clone().count() > 1
            && with_cells.into_iter().all(|page| page.contains("Column0"))
    );
    for word in pdftotext(&report.pdf().unwrap(), "-bbox")
        .lines()
        .filter(|line| line.contains("<word"))
    {
        let edge = |field: usize| word.split('"').nth(field).unwrap().parse::<f64>().unwrap();
        assert!(
            edge(1) > 36.0 && edge(5) < 561.0 && edge(7) < 825.0,
            "{word}"
        );
    }
}

#[test]
fn an_empty_report_still_prints() {
    let mut report = Report::default();
    assert_says(
        &pages("empty.pdf", &report)[0],
        &["No name recorded", "no results yet"],
    );
    report.analyses.push(Analysis::default());
    assert_eq!(pages("empty.pdf", &report).len(), 2);
}
