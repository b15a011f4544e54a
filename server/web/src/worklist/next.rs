//! The way from one recording to the next of the reader's queue. `assets/worklist.js` adds the queue,
//! which is the query of the worklist as they left it, to each link with `data-in-queue`.

use actix_web::http::StatusCode;
use actix_web::web::{Data, Query};
use actix_web::{HttpRequest, HttpResponse, get};
use maud::{Markup, html};
use serde::Deserialize;
use tacho_access::{Actor, Result};
use tacho_api::{RecordingId, ReportId, WorkStage, WorklistSearch};
use tacho_clinic::reports::{ReportStatus, versions};
use tacho_clinic::{Clinic, subjects, worklist};
use tacho_transport::{Answer, Caller};

use super::filters;
use crate::controls::{self, given};
use crate::describe;
use crate::layout::redirect;

#[derive(Deserialize)]
struct Step {
    after: RecordingId,
    signed: Option<ReportId>,
    #[serde(default)]
    queue: String,
}

/// It leads to a recording's first page, which has no button that signs, so no second press can sign
/// another patient's report.
#[get("/worklist/next")]
pub async fn open(clinic: Data<Clinic>, actor: Caller, step: Query<Step>) -> Answer<HttpResponse> {
    let queue = filters::parse(&step.queue)?;
    let path = match following(&clinic, &actor, &queue, step.after).await? {
        Some(id) => in_queue(&format!("/recordings/{id}"), &queue, step.signed),
        None => {
            let signed = step.signed.map(|id| format!("signed={id}"));
            let query = Some(filters::query(&queue)).filter(|query| !query.is_empty());
            filters::with_query(
                "/",
                &Vec::from_iter(query.into_iter().chain(signed)).join("&"),
            )
        }
    };
    Ok(redirect(&path))
}

/// The one after `after`, or else the first. Those that were passed over thus come round again.
async fn following(
    clinic: &Clinic,
    actor: &Actor,
    queue: &WorklistSearch,
    after: RecordingId,
) -> Result<Option<RecordingId>> {
    let stages = match queue.stage {
        Some(WorkStage::ToSign) => &[WorkStage::ToSign][..],
        Some(WorkStage::ToReview) | None => &[WorkStage::ToReview, WorkStage::ToSign],
        Some(WorkStage::Signed) => &[WorkStage::ToSign, WorkStage::ToReview],
    };
    for &stage in stages {
        // In these stages a recording's id is its cursor.
        for cursor in [Some(after.to_string()), None] {
            let search = WorklistSearch {
                stage: Some(stage),
                cursor,
                limit: Some(2),
                ..queue.clone()
            };
            let (list, _) = worklist::list(clinic, actor, &search).await?;
            if let Some(work) = list.items.iter().find(|work| work.recording_id != after) {
                return Ok(Some(work.recording_id));
            }
        }
    }
    Ok(None)
}

/// The path of a page about a recording, with the queue that it was opened from.
pub(super) fn in_queue(path: &str, queue: &WorklistSearch, signed: Option<ReportId>) -> String {
    let (queue, signed) = (filters::query(queue), signed.map(|id| id.to_string()));
    let mut pairs = vec![
        ("queue", &*queue),
        ("signed", signed.as_deref().unwrap_or_default()),
    ];
    pairs.retain(|(_, value)| !value.is_empty());
    filters::with_query(path, &controls::query(&pairs))
}

pub(super) fn link(after: RecordingId, is_primary: bool) -> Markup {
    html! { a.button.primary[is_primary] href={ "/worklist/next?after=" (after) } data-in-queue { "Next recording" } }
}

/// A button for the form that signs a report off.
pub fn sign_button(recording: RecordingId, is_disabled: bool) -> Markup {
    html! {
        button.primary id="sign-and-go-on" disabled[is_disabled] data-in-queue
            data-then={ "/worklist/next?after=" (recording) "&signed={id}" } { "Sign and open the next" }
    }
}

/// Says whose report the reader has just signed, on the page that this has led to.
pub async fn confirmation(clinic: &Clinic, actor: &Actor, request: &HttpRequest) -> Result<Markup> {
    #[derive(Deserialize)]
    struct Arrival {
        signed: ReportId,
    }
    let Ok(Arrival { signed }) = serde_urlencoded::from_str(request.query_string()) else {
        return Ok(html! {});
    };
    let report = match versions::get(clinic, actor, signed).await {
        Err(error) if error.status() == StatusCode::NOT_FOUND => return Ok(html! {}),
        found => found?,
    };
    if report.signer_id != actor.id || report.status == ReportStatus::Withdrawn {
        return Ok(html! {});
    }
    let subject = subjects::get(clinic, actor, report.subject_id).await?;
    Ok(html! {
        p.signed-before role="status" {
            "You signed the report of " strong { (given(&describe::whom(&subject))) } ", version " (report.version) ". "
            a href={ "/recordings/" (report.recording_id) "/report" } { "Back to that report" }
            span {
                @if request.path() == "/" { "Nothing else waits in your queue." }
                @else { "Below is the next recording. Check whose it is." }
            }
        }
    })
}
