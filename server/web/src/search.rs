//! The search for a subject.

use actix_web::post;
use actix_web::web::Data;
use maud::{Markup, html};
use tacho_api::{Subject, SubjectSearch};
use tacho_clinic::{Clinic, subjects};
use tacho_transport::{Answer, Body, Caller};

use crate::controls::{given, table};
use crate::layout::Fragment;
use crate::{admin, describe};

/// The words go in a request's body, so that no history or log holds them.
pub fn form(path: &str, results_id: &str) -> Markup {
    html! {
        form.row.search role="search" method="post" autocomplete="off" data-call={ "POST " (path) } data-into=(results_id) {
            input type="search" name="q" required autocomplete="off" maxlength="200"
                aria-label="Name or record number" placeholder="Name or record number";
            button { "Search" }
        }
    }
}

/// What to say when a search found nobody, or more than it shows.
pub fn advice(found: &tacho_api::Page<Subject>) -> Markup {
    html! {
        @if found.items.is_empty() {
            p.empty {
                "Nobody in your units matches. Try the first letters of a name, or of a record number. "
                "If the patient is known to another unit, an admin can move them to yours."
            }
        }
        @if found.next_cursor.is_some() { p.more { "More subjects match. Add a word to narrow the search." } }
    }
}

#[post("/search")]
pub async fn show(
    clinic: Data<Clinic>,
    actor: Caller,
    body: Body<SubjectSearch>,
) -> Answer<Fragment> {
    let found = subjects::search(&clinic, &actor, &body.0).await?;
    let units = admin::units::all(&clinic, &actor).await?;
    let mut headings = vec!["Subject", "Record no.", "Born", "Sex", "Cohorts"];
    headings.extend((units.len() > 1).then_some("Unit"));
    let rows = html! {
        @for subject in &found.items {
            tr {
                td { (describe::subject_link(subject)) }
                td { (describe::number(subject)) }
                td { @if let Some(date) = subject.birth_date { (date) } }
                td { @if let Some(sex) = subject.sex { (sex.as_str()) } }
                td { (given(&subject.tags.join(", "))) }
                @for unit in units.iter().filter(|unit| units.len() > 1 && unit.id == subject.unit_id) { td { (given(&unit.name)) } }
            }
        }
    };
    Ok(Fragment(html! {
        section.card {
            h2 { "Subjects found" }
            @if !found.items.is_empty() {
                (table("Subjects found", &headings, rows))
            }
            (advice(&found))
        }
    }))
}
