//! The metrics, tables and plots of `holter`.

use tacho_sdk::summary::Statement;
use tacho_sdk::{
    Axis, BeatSelection, CurveStyle, Manifest, Measure, MetricSpec, PlotSpec, Section, StudyKind,
    Summary, TableSpec, Times,
};

use crate::beats::LEAST_INTERVALS;
use crate::ectopy::{Family, PREMATURE, SUPRAVENTRICULAR, VENTRICULAR};
use crate::episodes::{AF, OTHERS, SOURCE_IDS};
use crate::plot::{HOURS, MINUTES, MOST_MARKS, Timescale};
use crate::rate::COURSE;
use crate::words::capitalised;

pub fn manifest() -> Manifest {
    let mut manifest = Manifest::new("holter", env!("CARGO_PKG_VERSION"), "Holter summary")
        .description(
            "Heart rate, ectopic beats, pauses and episodes, from every readable beat, uncorrected \
             and in any rhythm. An episode only suggests AF (atrial fibrillation) until a reviewer \
             confirms it. Without an ECG or labelled beats, an early beat is called premature, and \
             a pause a long interval.",
        )
        .beats(BeatSelection::All)
        .panel(LEAST_INTERVALS);
    manifest.metrics = [
        key(),
        general(),
        counts(&VENTRICULAR),
        patterns(&VENTRICULAR),
        counts(&SUPRAVENTRICULAR),
        patterns(&SUPRAVENTRICULAR),
        other_counts(),
        patterns(&PREMATURE),
    ]
    .concat();
    manifest.plots = vec![plot(MINUTES), plot(HOURS)];
    manifest.tables = vec![
        episodes("af_episodes", "Episodes of AF, suggested or confirmed"),
        episodes("other_episodes", "Episodes of other rhythms"),
        TableSpec::new("pauses", "Pauses or long intervals")
            .text_column("start", "Start")
            .text_column("kind", "Kind")
            .column("length", "Length", "s"),
        runs(&VENTRICULAR),
        runs(&SUPRAVENTRICULAR),
        runs(&PREMATURE),
        periods("hours", "By the hour"),
        periods("periods", "Every few hours"),
    ];
    manifest.times = Some(Times {
        plots: vec![MINUTES.id.into(), HOURS.id.into()],
        texts: true,
    });
    manifest.summary(summary())
}

fn summary() -> Summary {
    let measure = |id| Measure::new(id, Section::Rhythm);
    let mean = measure("mean_hr")
        .label("Heart rate, all beats")
        .course(COURSE);
    let mut summary = Summary::default()
        .measure(mean)
        .measure(measure("min_hr").only_in(&[StudyKind::Holter]))
        .measure(measure("max_hr").only_in(&[StudyKind::Holter]))
        .measure(measure("premature_beats").only_in(&[StudyKind::Holter]))
        .table("periods")
        .table("hours");
    let every = periods("", "").columns.into_iter().map(|column| column.id);
    summary.columns = every.filter(|id| id != "beats").collect();
    let mut state = |finding: &str, restates: &[&str]| {
        summary.statements.push(Statement {
            finding: finding.into(),
            section: Section::Rhythm,
            restates: restates.iter().map(|&code| code.into()).collect(),
            grave_with: (finding == "v_beats").then(|| "v_runs".into()),
        });
    };
    state("readable", &[]);
    state("heart_rate", &[]);
    for (kind, _) in [AF].into_iter().chain(OTHERS) {
        for source in SOURCE_IDS {
            state(&format!("{kind}_{source}"), &[kind]);
        }
    }
    state("pauses", &["pause", "long_interval"]);
    for family in ["v", "s", "premature", "paced"] {
        state(&format!("{family}_beats"), &[]);
    }
    state("irregular", &["irregular"]);
    state("absent", &[]);
    summary
}

fn metric(id: &str, label: &str, unit: &str, decimals: u8, description: &str) -> MetricSpec {
    MetricSpec::new(id, label, unit)
        .decimals(decimals)
        .description(description)
}

#[rustfmt::skip]
fn key() -> Vec<MetricSpec> {
    vec![
        metric("mean_hr", "Mean heart rate, all beats", "/min", 0, "Over every readable interval of up to 3 s, in any rhythm.").key(),
        metric("min_hr", "Slowest heart rate", "/min", 0, "Over a minute of unbroken beats, or over 10 s if there is no such minute.").key(),
        metric("max_hr", "Fastest heart rate", "/min", 0, "Averaged as the slowest is.").key(),
        metric("af_burden", "AF burden, suggested or confirmed", "%", 1, "The share of the readable time in episodes of 30 s or more, flutter apart. An episode only suggests AF until a reviewer confirms it.").key(),
        metric("premature_beats", "Premature or ectopic beats", "1", 0, "The ventricular and supraventricular beats. From intervals alone, those that came early.").key(),
        metric("pauses", "Pauses or long intervals", "1", 0, "Intervals of at least the shortest pause. From intervals alone, one may be lost contact.").key(),
    ]
}

#[rustfmt::skip]
fn general() -> Vec<MetricSpec> {
    vec![
        metric("beats", "Beats", "1", 0, "Those with a readable interval before or after them."),
        metric("readable_time", "Readable time", "s", 0, "Without noise, calibration, gaps and what a reviewer excluded."),
        metric("readable_share", "Readable share", "%", 1, "Of the time from the first beat to the last."),
        metric("min_hr_time", "Time of the slowest rate", "s", 0, "When its stretch begins, from the recording's start."),
        metric("max_hr_time", "Time of the fastest rate", "s", 0, "When its stretch begins, from the recording's start."),
        metric("hr_averaging", "Rates averaged over", "s", 0, "The length of the slowest and the fastest stretch."),
        metric("af_confirmed", "AF burden, confirmed", "%", 1, "The share of the readable time in episodes that a reviewer confirmed."),
        metric("af_episodes", "AF episodes, suggested or confirmed", "1", 0, "Those of 30 s or more."),
        metric("longest_af", "Longest such episode", "s", 0, "From its start to its end."),
        metric("flutter_burden", "Flutter burden", "%", 1, "The share of the readable time that the file or a reviewer marks as atrial flutter."),
        metric("longest_pause", "Longest pause or long interval", "s", 2, "From one beat to the next."),
        metric("longest_pause_time", "Time of that interval", "s", 0, "When it begins, from the recording's start."),
    ]
}

#[rustfmt::skip]
fn other_counts() -> Vec<MetricSpec> {
    vec![
        metric("paced_beats", "Paced beats", "1", 0, "Beats of class P."),
        metric("paced_share", "Paced share", "%", 1, "Of all beats."),
        metric("unknown_beats", "Beats of unknown origin", "1", 0, "Beats of class Q."),
        metric("unknown_share", "Share of unknown origin", "%", 1, "Of all beats."),
        metric("premature_share", "Premature or ectopic share", "%", 1, "Of all beats."),
    ]
}

#[rustfmt::skip]
fn counts(Family { prefix, adjective, .. }: &Family) -> Vec<MetricSpec> {
    let name = capitalised(adjective);
    vec![
        metric(&format!("{prefix}_beats"), &format!("{name} beats"), "1", 0, "Premature and escape beats alike, those in runs too."),
        metric(&format!("{prefix}_share"), &format!("{name} share"), "%", 1, "Of all beats."),
    ]
}

#[rustfmt::skip]
fn patterns(Family { prefix, adjective, .. }: &Family) -> Vec<MetricSpec> {
    let (id, name) = (|rest| format!("{prefix}_{rest}"), capitalised(adjective));
    vec![
        metric(&id("couplets"), &format!("{name} couplets"), "1", 0, "Exactly two such beats in a row."),
        metric(&id("runs"), &format!("{name} runs"), "1", 0, "Three or more such beats in a row, at any rate."),
        metric(&id("longest_run"), &format!("Longest {adjective} run"), "{beat}", 0, "The most such beats in a row."),
        metric(&id("fastest_run"), &format!("Fastest {adjective} run"), "/min", 0, "The mean rate between a run's own beats."),
        metric(&id("bigeminy"), &format!("Time in {adjective} bigeminy"), "s", 0, "Where every second beat is such a beat, three times or more."),
    ]
}

fn plot(Timescale { id, unit, .. }: Timescale) -> PlotSpec {
    let (time, rate) = (Axis::new("Time", unit), Axis::new("Heart rate", "/min"));
    PlotSpec::new(id, "Heart rate", time, rate)
        .description(&format!(
            "The rate of each beat; from 4 minutes on the mean of each 10 s, and from 3 hours on \
             that of each minute. Episodes and noise are shaded: the {MOST_MARKS} longest of each."
        ))
        .curve(id, "Heart rate", CurveStyle::Line)
        .curve(&format!("{id}_af"), "Suggests AF", CurveStyle::Points)
}

fn episodes(id: &str, title: &str) -> TableSpec {
    TableSpec::new(id, title)
        .text_column("start", "Start")
        .text_column("end", "End")
        .text_column("length", "Length")
        .text_column("rhythm", "Rhythm")
        .column("mean_hr", "Mean rate", "/min")
}

fn runs(family: &Family) -> TableSpec {
    let title = capitalised(&format!("{} runs", family.adjective));
    TableSpec::new(&format!("{}_runs", family.prefix), &title)
        .text_column("start", "Start")
        .column("beats", "Beats", "1")
        .column("rate", "Rate", "/min")
}

fn periods(id: &str, title: &str) -> TableSpec {
    TableSpec::new(id, title)
        .text_column("start", "From")
        .column("readable", "Readable", "min")
        .column("beats", "Beats", "1")
        .column("min_hr", "Slowest", "/min")
        .column("mean_hr", "Mean", "/min")
        .column("max_hr", "Fastest", "/min")
        .column("v_beats", "V beats", "1")
        .column("s_beats", "S beats", "1")
        .column("premature_beats", "Premature", "1")
        .column("paced_beats", "Paced", "1")
        .column("pauses", "Pauses or long intervals", "1")
        .column("af_burden", "AF, suggested or confirmed", "%")
}
