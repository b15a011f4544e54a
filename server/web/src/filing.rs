//! Choosing a subject to file something under: for an upload, a refiling or a merge.

use actix_web::post;
use actix_web::web::Data;
use maud::{Markup, html};
use tacho_api::{Recording, Subject, SubjectSearch};
use tacho_clinic::{Clinic, subjects};
use tacho_transport::{Answer, Body, Caller};

use crate::layout::Fragment;
use crate::{describe, worklist};

/// Its answer goes into the element `#candidates`.
pub fn search_form() -> Markup {
    worklist::search_form("/search/candidates", "candidates")
}

pub fn candidate(subject: &Subject, checked: bool) -> Markup {
    html! {
        label.check.candidate {
            input type="radio" name="subject_id" value=(subject.id) checked[checked];
            strong { (describe::name(subject)) } " "
            span.particulars { (describe::particulars(subject)) }
        }
    }
}

#[post("/search/candidates")]
pub async fn candidates(
    clinic: Data<Clinic>,
    actor: Caller,
    body: Body<SubjectSearch>,
) -> Answer<Fragment> {
    let search = SubjectSearch {
        limit: Some(10),
        ..body.0
    };
    let found = subjects::search(&clinic, &actor, &search).await?;
    // The start of a number or a name may be another patient's, so only a whole number chooses.
    let typed = search.q.as_deref().unwrap_or_default().trim();
    let is_meant = |subject: &Subject| {
        found.items.len() == 1 && subject.identifiers.iter().any(|each| each.value == typed)
    };
    Ok(Fragment(html! {
        @for subject in &found.items { (candidate(subject, is_meant(subject))) }
        (worklist::search_advice(&found))
    }))
}

pub fn refile(recording: &Recording) -> Markup {
    dialog(
        "Move to another subject",
        "For a recording that was filed under the wrong person. Its results go with it, and its signed reports are withdrawn.",
        &format!("POST /api/v1/recordings/{}/refile", recording.id),
        "/recordings/{id}",
    )
}

pub fn merge(subject: &Subject) -> Markup {
    dialog(
        "Merge into another subject",
        "For two records of one person. The other gains this one's recordings, numbers and cohorts. This cannot be undone.",
        &format!("POST /api/v1/subjects/{}/merge", subject.id),
        "/subjects/{id}",
    )
}

fn dialog(title: &str, advice: &str, call: &str, then: &str) -> Markup {
    html! {
        button type="button" data-opens-dialog { (title) }
        dialog aria-label=(title) {
            h2 { (title) }
            div.stack {
                p.muted { (advice) }
                (search_form())
                form.stack method="post" data-call=(call) data-then=(then) {
                    div id="candidates" aria-live="polite" {}
                    div.row {
                        button.primary { (title) }
                        button type="button" data-closes-dialog { "Cancel" }
                    }
                }
            }
        }
    }
}
