//! What the clinical report chooses to say, and that it says each thing once.

use tacho_api::{AnalysisId, DailyPeriod, ReportSection, StudyChoice};
use tacho_beats::{Level, Notice};
use tacho_report::{Cautions, Clock, Report};
use tacho_sdk::summary::Statement;
use tacho_sdk::{Curve, Measure, Metric, Section, StudyKind, Summary};

use crate::reports::{assert_says, of_windows, pages, report, result};

const HOUR_S: f64 = 3600.0;

fn period(from: &str, to: &str) -> DailyPeriod {
    let [from, to] = [from, to].map(|time| time.parse().unwrap());
    DailyPeriod { from, to }
}

/// A day from 08:00, in whose every segment the wobble is the hour on the clock.
fn day() -> Report {
    let mut report = report();
    (report.clock, report.duration_s) = (Clock("08:00:00".parse().ok()), 24.0 * HOUR_S);
    let analysis = &mut report.analyses[0];
    let summary = Summary::default()
        .measure(Measure::new("wobble", Section::Standard).course("course"))
        .measure(Measure::new("drift", Section::Nonlinear).trust("Never validated."));
    analysis.manifest.summary = Some(summary);
    let middles_s = (0..288).map(|segment| (f64::from(segment) + 0.5) * 300.0);
    let hours = middles_s.clone().map(|s| (8.0 + s / HOUR_S).floor() % 24.0);
    let outcome = &mut analysis.results[0].outcome;
    outcome.curve("course", Curve::new(middles_s, hours));
    outcome.metric("drift", Metric::of(1.5));
    report
}

fn day_and_night(report: &Report) -> Result<Vec<String>, &'static str> {
    let compared = report.digest().day_and_night.unwrap()?;
    let values = compared.measures[0].values.iter();
    Ok(values.map(|value| value.text.clone().unwrap()).collect())
}

#[test]
fn day_and_night_follow_the_sites_hours_or_else_the_diary() {
    let mut report = day();
    assert_eq!(day_and_night(&report).unwrap(), ["14.000", "2.000"]);
    let printed = pages("day.pdf", &report);
    assert_says(
        &printed[1],
        &["Day, 07:30 to 21:30 14.000", "Night, 00:00 to 05:00 2.000"],
    );
    report.site.hours.night = period("22:00", "23:00");
    assert_eq!(day_and_night(&report).unwrap(), ["14.000", "22.000"]);
    report.sleep = Some(period("03:00", "10:00"));
    assert_eq!(day_and_night(&report).unwrap(), ["15.000", "6.000"]);

    report.sleep = Some(period("03:00", "03:30"));
    assert!(
        day_and_night(&report)
            .unwrap_err()
            .contains("less than an hour")
    );
    report.clock = Clock(None);
    assert!(
        day_and_night(&report)
            .unwrap_err()
            .contains("start is not known")
    );
}

#[test]
fn a_caution_that_several_measures_share_is_said_once_and_a_note_never() {
    let mut report = day();
    let mut other = report.analyses[0].clone();
    (other.id, other.manifest.id) = (AnalysisId::generate(), "other".into());
    other.results[0]
        .notices
        .push(Notice::caution("estimator", "Its own doubt."));
    report.analyses.push(other);
    let digest = report.digest();
    let mut cautions = Cautions::default();
    assert_eq!(cautions.of(&digest.standard).marks, ["", "⚠2"]);
    let later = cautions.of(&digest.nonlinear);
    assert_eq!(
        (later.marks, later.fresh),
        (vec!["⚠1".into(), "⚠1,2".into()], vec![])
    );

    report.sign_off = Some(Default::default());
    let printed = pages("cautions.pdf", &report).concat();
    assert_eq!(printed.matches("No linear region.").count(), 1);
    assert!(printed.contains("Never validated.") && !printed.contains("As is usual."));
}

#[test]
fn a_statement_takes_the_place_and_the_level_of_a_rhythm_notice_alone() {
    let mut report = day();
    report.quality.notices = vec![
        Notice::serious("af", "There is AF."),
        Notice::serious("pause", "1 pause of 3.1 s."),
        Notice::serious("unreliable", "30% were corrected."),
    ];
    let summary = report.analyses[0].manifest.summary.as_mut().unwrap();
    for (finding, restates) in [("noise", ["af", "unreliable"]), ("absent", ["pause"; 2])] {
        summary.statements.push(Statement {
            finding: finding.into(),
            section: Section::Rhythm,
            restates: restates.map(Into::into).into(),
            grave_with: None,
        });
    }
    let digest = report.digest();
    let lines = digest.rhythm.lines.iter();
    assert_eq!(
        Vec::from_iter(lines.map(|line| (line.text.as_str(), line.level))),
        [
            ("Like noise.", Level::Serious),
            ("1 pause of 3.1 s.", Level::Serious)
        ]
    );
    assert_eq!(digest.basis[0].text, "30% were corrected.");
}

#[test]
fn the_draft_repeats_sound_numbers_and_is_never_printed_over_a_signature() {
    let mut report = day();
    let measured = "Wobble 0.085 ± 0.004 per beat (32nd percentile, healthy).";
    assert!(
        report
            .digest()
            .draft()
            .ends_with(&format!("{measured} No linear region."))
    );
    assert_says(
        &pages("draft.pdf", &report)[0],
        &["not a diagnosis", measured],
    );
    report.sign_off = Some(Default::default());
    assert!(!pages("no-draft.pdf", &report)[0].contains(measured));
    report.analyses[0].results[0].unreliable = true;
    assert!(!report.digest().draft().contains("Wobble"));
}

#[test]
fn the_site_chooses_the_sections_for_each_kind_of_study() {
    let mut report = day();
    let choice = StudyChoice {
        sections: Some(vec![ReportSection::Standard]),
        ..StudyChoice::default()
    };
    report.site.studies.insert(StudyKind::Holter, choice);
    report.site.letterhead = vec!["Heart Centre".into(), "Ward 4".into()];
    let printed = pages("chosen.pdf", &report);
    assert_says(
        &printed[0],
        &["Heart Centre", "Ward 4", "Holter report", "Wobble"],
    );
    assert_eq!(printed.len(), 1);
    report.kind = StudyKind::Rest;
    assert_says(&pages("unchosen.pdf", &report)[1], &["Nonlinear measures"]);
}

/// The day's analysis, with its finding as a statement of this section.
fn stating(section: Section) -> Report {
    let mut report = day();
    let manifest = &mut report.analyses[0].manifest;
    manifest.summary = Some(
        Summary::default()
            .measure(Measure::new("wobble", section))
            .statement("noise", section),
    );
    report
}

fn texts(lines: &[tacho_report::Line]) -> Vec<&str> {
    lines.iter().map(|line| line.text.as_str()).collect()
}

#[test]
fn no_all_clear_stands_over_ectopy_that_nothing_counted() {
    let mut report = day();
    report.quality.ectopic_percent = 3.0;
    let last = report.digest().rhythm.lines.pop().unwrap();
    assert!(
        last.level == Level::Caution && last.text.contains("no analysis in this report counts")
    );
    let mut counted = stating(Section::Rhythm);
    counted.quality.ectopic_percent = 3.0;
    assert_eq!(texts(&counted.digest().rhythm.lines), ["Like noise."]);
}

#[test]
fn what_other_settings_find_of_the_rhythm_is_printed() {
    let mut report = stating(Section::Rhythm);
    let mut custom = report.analyses[0].clone();
    (custom.id, custom.settings) = (AnalysisId::generate(), Some("Shortest pause: 2".into()));
    custom.results[0].outcome.findings[0].text = "Three pauses.".into();
    report.analyses.push(custom);
    let digest = report.digest();
    assert_eq!(texts(&digest.rhythm.lines), ["Like noise."]);
    assert_eq!(texts(&digest.comparisons[0].block.lines), ["Three pauses."]);
    report.analyses.remove(0);
    assert_eq!(texts(&report.digest().rhythm.lines), ["Three pauses."]);
}

#[test]
fn chosen_stages_lead_only_without_the_whole_test_and_are_then_named() {
    let mut report = stating(Section::Exercise);
    let mut stages = of_windows(&report, "4 windows", vec![result("all windows", 0.0, 0.5)]);
    stages.is_joint = true;
    report.analyses.push(stages);
    let leading = |report: &Report| {
        report.digest().exercise.rows[0].values[0]
            .text
            .clone()
            .unwrap()
    };
    assert!(leading(&report).starts_with("0.085"));
    report.analyses.remove(0);
    assert!(leading(&report).starts_with("0.500"));
    assert_says(
        &pages("stages.pdf", &report)[0],
        &["Measured on 4 windows.", "of this one alone"],
    );
}

#[test]
fn an_analysis_of_day_and_night_takes_the_place_of_the_medians() {
    let mut report = day();
    let windows = vec![result("day", 0.0, 0.1), result("night", 60_000.0, 0.2)];
    let mut asked = of_windows(&report, "Day and night", windows);
    asked.is_day_and_night = true;
    report.analyses.push(asked);
    assert!(report.digest().day_and_night.is_none());
}
