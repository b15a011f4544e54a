//! A recording's page: what was read, the beats, and the key results.

use actix_web::get;
use actix_web::web::{Data, Path};
use maud::{Markup, html};
use tacho_access::paging::PageQuery;
use tacho_access::{Actor, Error, Permission, Result};
use tacho_api::{Recording, RecordingId, Subject};
use tacho_clinic::recordings::{self, revisions};
use tacho_clinic::{Clinic, estimators, subjects};
use tacho_recording::ReadOptions;
use tacho_report::format;
use tacho_transport::{Answer, Caller};

use crate::controls::Action;
use crate::layout::{Page, tabs};
use crate::results::Overview;
use crate::{analyse, changes, describe, filing, review, rhythm};

#[get("/recordings/{id}")]
pub async fn show(clinic: Data<Clinic>, actor: Caller, id: Path<RecordingId>) -> Answer<Page> {
    let (recording, subject) = with_subject(&clinic, &actor, *id).await?;
    let overview = Overview::of(&clinic, &actor, &recording).await?;
    let estimators = estimators::defaults(&clinic.db).await?;
    let revisions = revisions::list(&clinic, &actor, *id, &PageQuery::default()).await?;
    let may_write = actor.may(Permission::Write);
    // The viewer is built for one reading of the file; another lead fits it as well.
    let read_as = serde_json::json!(ReadOptions {
        channel: None,
        ..recording.revision.reading.understood.clone()
    });
    let body = html! {
        (head(&recording, &subject, "Beats and results"))
        section.card {
            div id="reading" data-region data-revision=(recording.revision.number) data-read-as=(read_as.to_string()) {
                div.heading {
                    h2 { (describe::title(&recording)) @if recording.synthetic { " " span.badge { "synthetic" } } }
                    @if may_write { div.row { (changes::dialogs(&recording, &revisions.items)) } }
                }
                (describe::understood(&recording, rhythm::prompts(&recording, &subject, may_write)))
            }
            (review::viewer(&recording, may_write))
        }
        @if may_write { (analyse::form(&recording, &estimators)) }
        div id="results" data-region {
            (overview.key_results(&actor))
            (overview.history())
            (files(&actor, &recording))
        }
    };
    Ok(Page::new("Recording", body).script("review.js"))
}

/// The audit entry of the recording's read names its subject too.
pub async fn with_subject(
    clinic: &Clinic,
    actor: &Actor,
    id: RecordingId,
) -> Result<(Recording, Subject)> {
    let recording = recordings::get(clinic, actor, id).await?;
    let subject = subjects::load(&clinic.db, actor, &[recording.subject_id])
        .await?
        .pop();
    Ok((
        recording,
        subject.ok_or_else(|| Error::not_found("recording"))?,
    ))
}

/// The top of every page about one recording.
pub fn head(recording: &Recording, subject: &Subject, tab: &str) -> Markup {
    let path = format!("/recordings/{}", recording.id);
    let report = format!("{path}/report");
    let download =
        html! { a.button href={ "/api/v1" (path) "/report.pdf" } { "Download the report" } };
    html! {
        (describe::banner(subject, download))
        (tabs("Recording", &[("Beats and results", &path), ("Report and sign-off", &report)], tab))
    }
}

fn files(actor: &Actor, recording: &Recording) -> Markup {
    let path = format!("/api/v1/recordings/{}", recording.id);
    html! {
        details.card id="files" {
            summary { "Files and filing" }
            ul {
                @for file in &recording.files {
                    li {
                        a href={ (path) "/files/" (file.index) } { bdi { (file.name) } }
                        " " span.muted { (format::count(file.bytes as usize)) " bytes, SHA-256 " code { (file.sha256) } }
                    }
                }
            }
            p { "Uploaded " (describe::instant(recording.created_at)) }
            div.row {
                @if actor.may(Permission::Write) { (filing::refile(recording)) }
                @if actor.may(Permission::Administer) {
                    (Action::new("Erase the recording", format!("DELETE {path}"))
                        .confirm("Erase this recording, its analyses and its reports? This cannot be undone.")
                        .then(format!("/subjects/{}", recording.subject_id)))
                }
            }
        }
    }
}
