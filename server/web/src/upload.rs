//! Uploading recordings for a subject who is found or new. `assets/upload.js` sends the files.

use actix_web::get;
use actix_web::web::{Data, Path, Query};
use maud::html;
use serde::Deserialize;
use tacho_access::Permission;
use tacho_access::audit::AuditedAction;
use tacho_api::{OrderId, RecordingId, SubjectId};
use tacho_beats::Rhythm;
use tacho_clinic::views::{self, RecordingView};
use tacho_clinic::{Clinic, orders, subjects, wording};
use tacho_transport::{Answer, Caller};

use crate::controls::{field, given};
use crate::layout::{Fragment, Page};
use crate::picker::{self, Picker};
use crate::{describe, rhythm};

/// The values of the upload's option `when_known`, with the words that staff choose them by.
const WHEN_KNOWN: [(&str, &str); 2] = [
    ("add", "Make a second recording"),
    ("revise", "Replace the beats of the first"),
];

#[derive(Deserialize)]
struct Preset {
    subject: Option<SubjectId>,
    order: Option<OrderId>,
}

#[get("/upload")]
pub async fn show(clinic: Data<Clinic>, actor: Caller, preset: Query<Preset>) -> Answer<Page> {
    AuditedAction::begin(
        &clinic.access,
        &actor,
        Permission::Write,
        "recording.create",
        None,
    )
    .await?;
    let order = match preset.order {
        Some(id) => Some(orders::get(&clinic, &actor, id).await?),
        None => None,
    };
    let chosen = match order
        .as_ref()
        .map(|order| order.subject_id)
        .or(preset.subject)
    {
        Some(id) => Some(subjects::get(&clinic, &actor, id).await?),
        None => None,
    };
    let picker = Picker::load(&clinic, &actor).await?;
    let answers = serde_json::json!({"kind": wording::KINDS, "unit": describe::UNITS, "when_known": WHEN_KNOWN});
    let body = html! {
        div.banner { h1 { "Upload recordings" } }
        div.halves {
            section.card {
                h2 { "1. Whose recordings?" }
                (picker.render(chosen.as_ref(), None))
            }
            section.card {
                h2 { "2. Which files?" }
                form.stack id="send" method="post" autocomplete="off" data-most-mib=(clinic.settings.limits.upload_mib) {
                    label.drop id="drop" {
                        input.unseen type="file" id="files" multiple;
                        strong { "Drop files here, or choose them" }
                        span.muted {
                            "RR intervals as text, CSV or Excel; ECGs as EDF, WFDB, ISHNE, DICOM, HL7 aECG, "
                            "SCP-ECG, GE MUSE or Philips XML, Kardia or WAV; "
                            "exports of Polar, Garmin, Suunto, Firstbeat, Empatica, OpenSignals, LabChart "
                            "and Shimmer. Up to "
                            (clinic.settings.limits.upload_mib) " MiB each."
                        }
                    }
                    ul.chosen id="chosen" aria-label="Chosen files" {}
                    (field("Label (optional)", html! { input name="label" maxlength="200" placeholder="Holter, day 1"; }))
                    (rhythm::choice(Rhythm::Sinus))
                    (picker::recipient("For"))
                    @if let Some(order) = &order {
                        p id="preset-order" data-order=(order.id) { "The first recording answers the order " (given(&order.placer_number)) "." }
                    }
                    div.row { button.primary { "Upload and analyse" } }
                }
            }
        }
        div id="uploads" aria-live="polite" data-answers=(answers.to_string()) {}
    };
    Ok(Page::new("Upload", body).script("upload.js"))
}

#[get("/recordings/{id}/understood")]
pub async fn understood(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<RecordingId>,
) -> Answer<Fragment> {
    let RecordingView {
        recording, subject, ..
    } = &views::recording(&clinic, &actor, *id, None).await?;
    let has_columns = recording.revision.reading.understood.column.is_some();
    Ok(Fragment(html! {
        p.particulars { span { "Filed under " (describe::subject_link(subject)) } " " (describe::particulars(subject)) }
        @if let Some(number) = recording.order_id.and(recording.referral.as_ref()).and_then(|it| it.order_number.as_ref()) {
            p { "It answers the order " (given(number)) "." }
        }
        @if recording.set_aside { p.serious { "These files are in a recording that was set aside. Open it to take it back." } }
        (describe::understood(recording))
        div.row {
            a.button.primary href={ "/recordings/" (recording.id) } { "Open the recording" }
            @if has_columns { button type="button" data-second-recording { "Make a second recording from another column" } }
        }
    }))
}
