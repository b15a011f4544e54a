//! A recording's rhythm in words, the same on every page, and the choices that staff have about it.

use maud::{Markup, html};
use serde_json::json;
use tacho_api::{BeatRevision, Recording, Subject};
use tacho_beats::{Level, Notice, Rhythm};

use crate::controls::{Action, Dialog, checkbox, field, notices, revise, select};

/// The values of the reading option `rhythm`, with the words that staff choose them by.
const CHOICES: [(&str, &str); 2] = [
    ("sinus", "Sinus rhythm only (usual)"),
    ("all", "Every rhythm, to study AF or pacing itself"),
];

fn stated(revision: &BeatRevision) -> Vec<Notice> {
    if !revision.rhythm_assessed {
        return vec![Notice::rhythm_not_assessed()];
    }
    let all = revision.quality.notices.iter();
    all.filter(|each| each.rhythm().is_some())
        .cloned()
        .collect()
}

/// Every rhythm but sinus rhythm that the recording has, and its pauses.
pub fn statement(revision: &BeatRevision) -> Markup {
    let stated = stated(revision);
    html! {
        div.remarks.rhythm {
            (notices(&stated))
            @if stated.is_empty() { p.note { "No AF, pacing, other rhythm or pause was found." } }
        }
    }
}

/// The statement in a word or two, and nothing where there is nothing to mind.
pub fn badges(revision: &BeatRevision) -> Markup {
    html! {
        @for notice in stated(revision).iter().filter(|each| each.level != Level::Note) {
            " " span.badge.bad[notice.level == Level::Serious].caution[notice.level == Level::Caution]
                title=(notice.text) { (notice.rhythm().unwrap_or_default()) }
        }
        @if revision.rhythm == Rhythm::All { " " span.badge.caution { "every rhythm analysed" } }
    }
}

pub fn choice(chosen: Rhythm) -> Markup {
    let chosen = match chosen {
        Rhythm::Sinus => "sinus",
        Rhythm::All => "all",
    };
    field("Measure variability in", select("rhythm", CHOICES, chosen))
}

pub fn dialog(recording: &Recording) -> Dialog<'static> {
    let revision = &recording.revision;
    Dialog {
        opener: "Rhythm",
        title: "Rhythm and pacemaker",
        call: revise(recording),
        body: json!({"latest": revision.number}),
        fields: html! {
            (checkbox("pacemaker", "The subject had a pacemaker during this recording", revision.pacemaker))
            (choice(revision.rhythm))
            p.muted { "Results of every rhythm are not heart-rate variability in the usual sense, and get no percentile." }
        },
        submit: "Save",
    }
}

/// What the recording lacks for its rhythm to be known, with the button that mends it.
pub fn prompts(recording: &Recording, subject: &Subject, may_write: bool) -> Markup {
    let revision = &recording.revision;
    let action = |label, option: &str, value: bool| {
        let body = json!({"latest": revision.number, option: value});
        html! { @if may_write { (Action::new(label, revise(recording)).body(body)) } }
    };
    html! {
        @if !revision.rhythm_assessed {
            @if may_write {
                p.row { (action("Read again", "read_again", true)) span.muted { "Looks for the rhythm, and keeps the edits." } }
            }
        } @else if subject.pacemaker && !revision.pacemaker {
            p.row.note {
                "The subject has a pacemaker, but this recording is read as from before the implant."
                (action("It was recorded with the pacemaker", "pacemaker", true))
            }
        } @else if revision.pacemaker && !subject.pacemaker {
            p.row.note {
                "This recording is read as made with a pacemaker, but the subject's details name none."
                (action("It was recorded without one", "pacemaker", false))
            }
        }
    }
}
