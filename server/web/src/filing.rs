//! Choosing a subject to file something under: for an upload, a refiling or a merge.

use actix_web::post;
use actix_web::web::Data;
use maud::{Markup, Render, html};
use tacho_api::{Subject, SubjectSearch};
use tacho_clinic::views::RecordingView;
use tacho_clinic::{Clinic, subjects};
use tacho_transport::{Answer, Body, Caller};

use crate::controls::{Action, warnings};
use crate::layout::Fragment;
use crate::{describe, search};

/// Its answer goes into the element `#candidates`.
pub fn search_form() -> Markup {
    search::form("/search/candidates", "candidates")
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
        (search::advice(&found))
    }))
}

pub fn refile(view: &RecordingView) -> Markup {
    let advice = html! {
        p.muted { "For a recording that was filed under the wrong person. Its results go with it, and its signed reports are withdrawn." }
        (warnings(dependents_warning(view)))
    };
    dialog(
        "Move to another subject",
        advice,
        &acknowledging("POST", "/refile", view),
        "/recordings/{id}",
    )
}

pub fn erase(view: &RecordingView) -> Markup {
    let mut question = vec![
        "Erase this recording, its analyses and its reports? This cannot be undone.".to_owned(),
    ];
    question.extend(dependents_warning(view));
    Action::new("Erase the recording", acknowledging("DELETE", "", view))
        .confirm(&question.join(" "))
        .then(format!("/subjects/{}", view.subject.id))
        .render()
}

/// A call that is refused if it would withdraw more reports than the page has warned of.
fn acknowledging(method: &str, path: &str, view: &RecordingView) -> String {
    let (id, count) = (view.recording.id, view.dependents.len());
    format!("{method} /api/v1/recordings/{id}{path}?dependent_reports={count}")
}

fn dependents_warning(view: &RecordingView) -> Option<String> {
    let titles: Vec<String> = (view.dependents.iter())
        .map(|each| format!("“{}”", describe::title_text(each)))
        .collect();
    (!titles.is_empty()).then(|| {
        format!(
            "This also withdraws the signed report on {}, because it holds an analysis that used this recording.",
            titles.join(" and on ")
        )
    })
}

pub fn merge(subject: &Subject) -> Markup {
    dialog(
        "Merge into another subject",
        html! { p.muted { "For two records of one person. The other gains this one's recordings, numbers and cohorts. This cannot be undone." } },
        &format!("POST /api/v1/subjects/{}/merge", subject.id),
        "/subjects/{id}",
    )
}

fn dialog(title: &str, advice: Markup, call: &str, then: &str) -> Markup {
    html! {
        button type="button" data-opens-dialog { (title) }
        dialog aria-label=(title) {
            h2 { (title) }
            div.stack {
                (advice)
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
