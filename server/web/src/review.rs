//! The controls for reviewing beats and choosing stretches. `assets/review.js` brings them to life.

use maud::{Markup, html};
use serde_json::json;
use tacho_api::{Reading, Recording};
use tacho_clinic::records::pins::LONGEST_CAPTION;
use tacho_recording::{Kind, Stage};

use crate::controls::{select, table};

const CLASSES: [(&str, &str); 5] = [
    ("N", "sinus"),
    ("S", "supraventricular"),
    ("V", "ventricular"),
    ("P", "paced"),
    ("Q", "not known"),
];

fn button(command: &str, label: &str) -> Markup {
    html! { button type="button" data-command=(command) { (label) } }
}

/// A button whose `text` is too short to say what it does.
fn short_button(command: &str, text: &str, label: &str) -> Markup {
    html! { button type="button" data-command=(command) aria-label=(label) title=(label) { (text) } }
}

/// The script shows it when it has something to give, as when a list has another page.
fn more_button(command: &str, label: &str) -> Markup {
    html! { button type="button" data-command=(command) hidden { (label) } }
}

fn class_buttons(target: &str) -> Markup {
    html! {
        @for (letter, name) in CLASSES {
            (short_button(&format!("relabel-{letter}"), letter, &format!("Label the {target} {letter}, {name}")))
        }
    }
}

fn time_field(id: &str, label: &str) -> Markup {
    html! { label.inline { (label) input.clock id=(id) autocomplete="off"; } }
}

pub fn viewer(recording: &Recording, may_write: bool) -> Markup {
    let reading = &recording.revision.reading;
    let has_ecg = reading.kind == Kind::Ecg;
    let facts = json!({
           "id": recording.id,
           "end_s": reading.extent_s().end,
           "stages": recording.stages,
    "file_stages": stages_of_file(reading),
           "has_ecg": has_ecg,
           "may_write": may_write,
       });
    html! {
        div.viewer id="viewer" tabindex="-1" data-recording=(facts.to_string()) {
            span id="start" data-region data-time=[recording.time_of_day().map(|time| time.to_string())] hidden {}
            div.drawings {
                (tachogram())
                (selection(may_write))
                (cursor(may_write))
                @if has_ecg { (ecg()) }
                (pins(recording, may_write))
                @if has_ecg { (templates(may_write)) }
                (keys(may_write))
                (edits(recording))
                @if may_write { (stages()) }
            }
            (events(may_write))
        }
    }
}

/// The file's stages as staff could have laid them: within the recording, one after the other, and each
/// with a label of its own.
fn stages_of_file(reading: &Reading) -> Vec<Stage> {
    let mut stages: Vec<Stage> = Vec::new();
    for (number, stage) in (1..).zip(&reading.stages) {
        let from_s = stage
            .from_s
            .max(stages.last().map_or(0.0, |last| last.to_s));
        let to_s = stage.to_s.min(reading.extent_s().end.ceil());
        let label = match stages.iter().any(|other| other.label == stage.label) {
            true => format!("{} (stage {number})", stage.label),
            false => stage.label.clone(),
        };
        stages.extend((from_s < to_s).then_some(Stage {
            label,
            from_s,
            to_s,
            ..*stage
        }));
    }
    stages
}

fn tachogram() -> Markup {
    html! {
        div.heading {
            h3 { "Tachogram" }
            ul.legend {
                li.repaired { "repaired, as read" }
                li.dropped { "left out" }
                li.other-rhythm { "other rhythm" }
                li.gap { "gap" }
                li.episode hidden { "episode" }
            }
            output.muted id="shown" {}
            div.row {
                (short_button("zoom-in", "+", "Zoom in"))
                (short_button("zoom-out", "−", "Zoom out"))
                (button("zoom-all", "Show all"))
            }
        }
        canvas id="tachogram" tabindex="0" role="application" aria-describedby="keys-help"
            aria-label="Tachogram: RR intervals over time" {}
        canvas id="overview" role="img" aria-label="The whole recording, with the part that is shown" {}
    }
}

fn selection(may_write: bool) -> Markup {
    html! {
        div.toolbar id="with-selection" role="group" aria-label="Selection" {
            div.row {
                (time_field("from", "Selection from"))
                (time_field("to", "to"))
                (button("zoom-selection", "Zoom to it"))
                span.fault id="selection-fault" role="alert" {}
            }
            @if may_write {
                div.row {
                    (button("exclude", "Exclude"))
                    (button("mark-span", "Mark as"))
                    select name="span-kind" aria-label="Kind of span" {}
                }
                div.row {
                    (button("analyse-window", "Analyse window"))
                    (button("analyse-episode", "Analyse as episode"))
                    (button("add-stage", "Add as stage"))
                }
            }
        }
    }
}

fn cursor(may_write: bool) -> Markup {
    html! {
        div.toolbar role="group" aria-label="Cursor" {
            div.row.chosen-one {
                (time_field("cursor", "Cursor"))
                (short_button("previous-beat", "‹", "Previous beat"))
                (short_button("next-beat", "›", "Next beat"))
                span.fault id="cursor-fault" role="alert" {}
                output id="beat" {}
            }
            @if may_write {
                div.row id="with-beat" {
                    (class_buttons("beat"))
                    (button("add-beat", "Add beat"))
                    (button("remove-beat", "Remove beat"))
                }
                button type="button" data-command="undo" disabled { "Undo" }
            }
        }
    }
}

fn ecg() -> Markup {
    let speeds = ["6.25", "12.5", "25", "50"].map(|speed| (speed, format!("{speed} mm/s")));
    let gains = ["2.5", "5", "10", "20", "40"].map(|gain| (gain, format!("{gain} mm/mV")));
    html! {
        div.heading {
            h3 { "ECG" }
            span.hint.chosen-one id="scale" {}
            div.row {
                label { span.unseen { "Paper speed" } (select("ecg-speed", speeds, "25")) }
                label { span.unseen { "Gain" } (select("ecg-gain", gains, "10")) }
                (button("ecg-earlier", "Earlier"))
                (button("ecg-later", "Later"))
            }
        }
        canvas id="ecg" tabindex="0" role="application" aria-describedby="keys-help" aria-label="ECG" {}
    }
}

/// `assets/pins.js` lists the pins.
fn pins(recording: &Recording, may_write: bool) -> Markup {
    html! {
        @if may_write {
            form.row id="pin" method="post" autocomplete="off" {
                input aria-label="Caption of the strip" placeholder="Caption (optional)" maxlength=(LONGEST_CAPTION);
                button { "Print this strip in the report" }
                span.hint {
                    @if recording.revision.reading.kind == Kind::Ecg { "The ECG around the cursor." }
                    @else { "The intervals around the cursor." }
                }
            }
        }
        div id="pinned" data-region data-pins=(json!(recording.pinned_strips).to_string()) hidden {}
        div.row id="pins" hidden {
            strong id="pins-title" { "In the report" }
            ul.row id="pin-list" aria-labelledby="pins-title" {}
        }
    }
}

fn templates(may_write: bool) -> Markup {
    html! {
        section id="templates" tabindex="-1" aria-label="Templates" hidden {
            div.heading {
                h3 { "Templates " span.muted id="template-lead" {} }
                output.chosen-one id="template" {}
                div.row {
                    @if may_write { (class_buttons("template")) }
                    (button("next-example", "Next example"))
                }
            }
            div id="template-cards" role="radiogroup" aria-label="Template" {}
        }
    }
}

fn events(may_write: bool) -> Markup {
    html! {
        section.events aria-label="Events" {
            label.heading {
                strong { "Events" }
                (select("event-kind", [("", "All but single beats")], ""))
            }
            div.row {
                (short_button("previous-event", "Previous", "Previous event"))
                (short_button("next-event", "Next", "Next event"))
                (button("next-artefact", "Next artefact"))
            }
            div.toolbar id="with-event" {
                output id="event" {}
                div.row {
                    (button("event-start", "Go to start"))
                    (button("event-end", "Go to end"))
                }
                @if may_write {
                    div.row {
                        (button("confirm-span", "Confirm"))
                        (button("reject-span", "Reject"))
                        (short_button("resize-span", "Resize", "Resize to the selection"))
                    }
                }
            }
            (more_button("earlier-events", "Earlier events"))
            p.muted id="no-events" hidden { "There is no such event." }
            ul id="event-list" tabindex="0" aria-label="Events in order of time" {}
            (more_button("later-events", "Later events"))
        }
    }
}

fn keys(may_write: bool) -> Markup {
    html! {
        p.hint id="keys-help" {
            "Drag to select, and drag an end of the selection to move it. Click a beat, or a span's coloured band. "
            "Keys: J and K go to the next and previous event, E to the next artefact, and comma and full stop from beat to beat. "
            @if may_write {
                "N (sinus), S (supraventricular), V (ventricular), P (paced) and Q (not known) label the beat or template "
                "that you chose last; Delete removes the beat, and Ctrl+Z undoes. "
            }
            "On the tachogram, + and − or Ctrl and the wheel zoom, ← and → move, 0 shows all, and A selects what is shown. "
            span id="clock-help" hidden {
                "Times are by the clock: type 23:05, 23:05:30 or “23:05 day 2”, or +1:30:00 for a time from the start."
            }
        }
    }
}

fn edits(recording: &Recording) -> Markup {
    html! {
        div.edits {
            details id="edits" {
                summary { "Edits in force" }
                (table("Edits in force", &["No.", "Edit", "By", "When", "_Actions"], html! {}))
                (more_button("older-edits", "Older edits"))
            }
            a href={ "/api/v1/recordings/" (recording.id) "/beats.csv" } { "Download the beats (CSV)" }
        }
    }
}

fn stages() -> Markup {
    html! {
        form.stack id="stages" method="post" autocomplete="off" novalidate hidden {
            details {
                summary { "Stages" }
                (table("Stages", &["Label", "From", "To", "Power (W)", "_Actions"], html! {}))
            }
            p.problem id="stages-fault" role="alert" hidden {}
            div.row id="stages-clash" hidden {
                (button("keep-stages", "Save mine in their place"))
                (button("take-stages", "Show theirs"))
            }
            div.row {
                button.primary { "Analyse stages" }
                (button("clear-stages", "Clear"))
                (more_button("file-stages", "Use the file's stages"))
                span.muted id="stages-state" role="status" {}
                span.muted { "With a power for every stage, the panel also looks for the threshold." }
            }
        }
    }
}
