//! Subjects, recordings and times in words, the same on every page.

use chrono::{DateTime, Utc};
use maud::{Markup, html};
use tacho_api::{Analysis, Recording, Signer, Subject};
use tacho_beats::{Level, Quality};
use tacho_recording::{Kind, Unit};
use tacho_report::{Report, format};
use tacho_sdk::Manifest;

use crate::controls::{self, given};
use crate::rhythm;

/// The values of the reading option `unit`, with the words that staff choose them by.
pub const UNITS: &[(&str, &str)] = &[("ms", "Milliseconds"), ("s", "Seconds")];

/// An operation's error, or a plugin's reason, with a capital and a full stop.
pub fn sentence(text: &str) -> String {
    let mut letters = text.trim_end_matches('.').chars();
    let first = letters.next().map(|first| first.to_uppercase().to_string());
    format!("{}{}.", first.unwrap_or_default(), letters.as_str())
}

/// A script turns it into the reader's time zone.
pub fn instant(at: DateTime<Utc>) -> Markup {
    html! { time datetime=(at.to_rfc3339()) { (at.format("%Y-%m-%d %H:%M UTC")) } }
}

pub fn name(subject: &Subject) -> Markup {
    html! {
        @if let Some(name) = &subject.name { (given(&name.to_string())) } @else { "Subject " (number(subject)) }
    }
}

pub fn number(subject: &Subject) -> Markup {
    html! { @if let Some(first) = subject.identifiers.first() { (given(&first.value)) } }
}

/// All that tells who the subject is, for a question before what cannot be undone.
pub fn whom(subject: &Subject) -> String {
    let name = subject.name.as_ref().map(ToString::to_string);
    let number = subject
        .identifiers
        .first()
        .map(|first| format!("No. {}", first.value));
    let born = subject.birth_date.map(|date| format!("born {date}"));
    Vec::from_iter([name, number, born].into_iter().flatten()).join(" · ")
}

pub fn subject_link(subject: &Subject) -> Markup {
    html! { a href={ "/subjects/" (subject.id) } { (name(subject)) } }
}

/// For a table's cell.
pub fn subject_cell(subject: &Subject) -> Markup {
    html! {
        (subject_link(subject))
        @if subject.name.is_some() { small { "No. " (number(subject)) } }
    }
}

/// What tells a subject from another of the same name.
pub fn particulars(subject: &Subject) -> Markup {
    html! {
        span { "No. " (number(subject)) }
        @if let Some(date) = subject.birth_date { " " span { "born " (date) } }
        @if let Some(sex) = subject.sex { " " span { (sex.as_str()) } }
    }
}

/// Whose data the page shows.
pub fn banner(subject: &Subject, actions: Markup) -> Markup {
    html! {
        div.banner {
            h1 { (subject_link(subject)) }
            p.particulars {
                (particulars(subject))
                @if subject.pacemaker { " " span.badge.caution { "pacemaker" } }
                @if subject.study_subject { " " span.badge { "study subject" } }
                @for tag in &subject.tags { " " span.badge { (given(tag)) } }
            }
            div.row { (actions) }
        }
    }
}

/// As it follows "by". Names may run from right to left, so the words around them fix the direction.
pub fn signer(signer: &Signer) -> Markup {
    html! { bdi.long dir="ltr" { (signer) } }
}

pub fn analysis_link(analysis: &Analysis, manifest: &Manifest) -> Markup {
    html! { a href={ "/analyses/" (analysis.id) } { (manifest.name) } }
}

pub fn title(recording: &Recording) -> Markup {
    given(recording.title())
}

pub fn recording_link(recording: &Recording) -> Markup {
    html! {
        a href={ "/recordings/" (recording.id) } { (title(recording)) }
        (marks(recording))
    }
}

/// What must be known wherever the recording is named.
pub fn marks(recording: &Recording) -> Markup {
    html! {
        @if recording.identity_conflict.is_some() { " " span.badge.bad { "names another patient" } }
        @if recording.set_aside { " " span.badge.caution { "set aside" } }
        @if recording.synthetic { " " span.badge { "synthetic" } }
    }
}

/// By the recorder's own clock.
pub fn start(recording: &Recording) -> String {
    let date = recording.start.map(|start| start.local.date().to_string());
    let time = recording
        .time_of_day()
        .map(|time| time.format("%H:%M").to_string());
    match Vec::from_iter(date.into_iter().chain(time)).join(" ") {
        unknown if unknown.is_empty() => format::NO_VALUE.to_owned(),
        known => known,
    }
}

fn percent(share: f64) -> String {
    format!("{} %", format::number(share, Some(1)))
}

/// The share of the sinus intervals that were corrected, with ectopic beats apart from artefacts.
pub fn corrected(quality: &Quality) -> Markup {
    let (all, ectopic) = (quality.corrected_percent, quality.ectopic_percent);
    html! {
        @if quality.too_little_sinus().is_some() { (format::NO_VALUE) } @else {
            @if !quality.reliable { span.badge.bad { "unreliable" } " " }
            (percent(all))
            @if quality.left_in > 0 { " " span.badge.caution { "correction off" } }
            @if ectopic > 0.0 {
                " " small { "ectopy " (percent(ectopic)) ", artefacts " (percent((all - ectopic).max(0.0))) }
            }
        }
    }
}

/// The share of the time that results rest on, as a labelled value.
pub fn sinus_share(quality: &Quality) -> Option<(&'static str, Markup)> {
    let is_basis = quality.too_little_sinus().is_none() && !quality.includes_other_rhythms();
    let label = match is_basis {
        true => "Variability rests on",
        false => "Sinus rhythm",
    };
    let share = html! { (percent(quality.sinus_percent?)) " of the time" };
    Some((label, share))
}

/// When, how and why the recording was made, as the report says it.
pub fn circumstances(report: &Report) -> Markup {
    let facts = report
        .recording
        .iter()
        .filter(|fact| fact.label != "Label")
        .chain(&report.referral);
    controls::facts(facts.map(|fact| (&fact.label, given(&fact.value))))
}

/// The rhythm, what the readers made of the files, and their notices.
pub fn understood(recording: &Recording) -> Markup {
    html! { (rhythm::statement(&recording.revision)) (reading(recording, Level::Serious)) }
}

/// What the readers made of the files, with their notices from `gravest` on.
pub fn reading(recording: &Recording, gravest: Level) -> Markup {
    let (reading, quality) = (&recording.revision.reading, &recording.revision.quality);
    let options = &reading.understood;
    let kind = match reading.kind {
        Kind::Rr => "Beats",
        Kind::Ecg => "ECG",
    };
    let unit = options.unit.map(|unit| match unit {
        Unit::Ms => "milliseconds",
        Unit::S => "seconds",
    });
    let gaps = match quality.gaps {
        0 => "none".to_owned(),
        gaps => format!(
            "{} ({})",
            format::count(gaps),
            format::duration(quality.gap_seconds)
        ),
    };
    let resolution =
        (reading.resolution_ms > 0.0).then(|| format::number(reading.resolution_ms, None));
    let facts = [
        ("Format", Some(html! { (kind) ", " (crate::file_formats::name(&reading.format)) })),
        ("Unit", unit.map(|unit| html! { (unit) })),
        (
            "Column",
            options.column.as_ref().map(|column| html! { (column) }),
        ),
        ("Sampling rate", options.rate_hz.map(|rate| html! { (format!("{rate:.3}").trim_end_matches('0').trim_end_matches('.')) " Hz" })),
        (
            "Lead",
            options.channel.as_ref().map(|lead| html! { (lead) }),
        ),
        (
            "Recorded",
            (recording.start.is_some() || recording.start_time.is_some()).then(|| html! { (start(recording)) }),
        ),
        (
            "Length",
            Some(html! { (format::duration(reading.duration_s)) }),
        ),
        (
            "Intervals",
            Some(html! { (format::count(quality.intervals)) }),
        ),
        ("Resolution", resolution.map(|ms| html! { (ms) " ms" })),
        ("Corrected", Some(corrected(quality))),
        ("Gaps", Some(html! { (gaps) })),
        (
            "Excluded by staff",
            (quality.excluded > 0).then(|| html! { (format::duration(quality.excluded_seconds)) }),
        ),
    ];
    let facts = facts
        .into_iter()
        .filter_map(|(label, value)| Some((label, value?)));
    // The rhythm statement and the facts above already show the notices that are left out here.
    let notices = (reading.notices.iter().chain(&quality.notices)).filter(|notice| {
        notice.level >= gravest
            && notice.rhythm().is_none()
            && notice.code != "sinus_share"
            && notice.code != "set_aside"
    });
    html! {
        (controls::facts(facts.chain(sinus_share(quality))))
        div.remarks { (controls::notices(notices)) }
    }
}
