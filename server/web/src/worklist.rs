//! The first page: what is running, what came in lately, and the search for a subject.

use actix_web::web::{Data, Query};
use actix_web::{Either, HttpResponse, get, post};
use maud::{Markup, html};
use tacho_access::paging::PageQuery;
use tacho_access::{Permission, Result};
use tacho_api::{Recording, RecordingId, Status, Subject, SubjectSearch};
use tacho_clinic::analyses::progress::{AnalysisCounts, tally};
use tacho_clinic::recordings::{self, RecordingSearch};
use tacho_clinic::{Clinic, reports, subjects};
use tacho_report::format;
use tacho_transport::{Answer, Body, Caller};

use crate::controls::{next_page, table};
use crate::layout::{Fragment, Page, redirect};
use crate::{admin, describe, progress, report, rhythm};

#[get("/")]
pub async fn show(
    clinic: Data<Clinic>,
    actor: Caller,
    query: Query<PageQuery>,
) -> Answer<Either<Page, HttpResponse>> {
    if !actor.may(Permission::Read) {
        return Ok(Either::Right(redirect(admin::home(&actor))));
    }
    let wanted = RecordingSearch {
        cursor: query.0.cursor,
        limit: Some(30),
        ..Default::default()
    };
    let page = recordings::search(&clinic, &actor, &wanted).await?;
    let ids: Vec<_> = page.items.iter().map(|each| each.subject_id).collect();
    let subjects = subjects::load(&clinic.db, &actor, &ids).await?;
    let running = progress::list(&clinic, &actor, &[Status::Running, Status::Queued], 5).await?;
    let recent = recording_table(&clinic, &page.items, &subjects, true).await?;
    let may_upload = actor.may(Permission::Write);
    let body = html! {
        div.banner {
            h1 { "Worklist" }
            (search_form("/search", "found"))
            @if may_upload { a.button.primary href="/upload" { "Upload recordings" } }
        }
        div id="found" aria-live="polite" {}
        div id="worklist" data-region {
            @if let Some(running) = running { section.card { h2 { "In progress" } (running) } }
            section.card {
                h2 { "Recent recordings" }
                @if page.items.is_empty() {
                    p.empty {
                        "There are no recordings in your units yet."
                        @if may_upload { " " a href="/upload" { "Upload the first one." } }
                    }
                } @else { (recent) }
                (next_page("/?", page.next_cursor.as_deref()))
            }
        }
    };
    Ok(Either::Left(Page::new("Worklist", body)))
}

/// The words go in a request's body, so that no history or log holds them.
pub fn search_form(path: &str, results_id: &str) -> Markup {
    html! {
        form.row.search role="search" method="post" data-call={ "POST " (path) } data-into=(results_id) {
            input type="search" name="q" required autocomplete="off" maxlength="200"
                aria-label="Name or record number" placeholder="Name or record number";
            button { "Search" }
        }
    }
}

/// What to say when a search found nobody, or more than it shows.
pub fn search_advice(found: &tacho_api::Page<Subject>) -> Markup {
    html! {
        @if found.items.is_empty() {
            p.empty { "Nobody in your units matches. Try the first letters of a name, or of a record number." }
        }
        @if found.next_cursor.is_some() { p.more { "More subjects match. Add a word to narrow the search." } }
    }
}

#[post("/search")]
pub async fn search(
    clinic: Data<Clinic>,
    actor: Caller,
    body: Body<SubjectSearch>,
) -> Answer<Fragment> {
    let found = subjects::search(&clinic, &actor, &body.0).await?;
    let rows = html! {
        @for subject in &found.items {
            tr {
                td { (describe::subject_link(subject)) }
                td { (describe::number(subject)) }
                td { @if let Some(date) = subject.birth_date { (date) } }
                td { @if let Some(sex) = subject.sex { (sex.as_str()) } }
                td { (subject.tags.join(", ")) }
            }
        }
    };
    Ok(Fragment(html! {
        section.card {
            h2 { "Subjects found" }
            @if !found.items.is_empty() {
                (table("Subjects found", &["Subject", "Record no.", "Born", "Sex", "Cohorts"], rows))
            }
            (search_advice(&found))
        }
    }))
}

/// Recordings that an operation has listed, of these subjects. `named` adds whose each one is.
pub async fn recording_table(
    clinic: &Clinic,
    recordings: &[Recording],
    subjects: &[Subject],
    named: bool,
) -> Result<Markup> {
    let ids: Vec<RecordingId> = recordings.iter().map(|each| each.id).collect();
    let tallies = tally(&clinic.db, &ids).await?;
    let mut listed = Vec::new();
    for recording in recordings {
        if let Some(subject) = subjects.iter().find(|each| each.id == recording.subject_id) {
            listed.push((
                recording,
                subject,
                reports::state_of(clinic, subject, recording).await?,
            ));
        }
    }
    let rows = html! {
        @for (recording, subject, state) in &listed {
            tr {
                @if named {
                    td { (describe::subject_link(subject)) }
                    td { (describe::number(subject)) }
                }
                td { (describe::recording_link(recording)) (rhythm::badges(&recording.revision)) }
                td.date { (describe::start(recording)) }
                td.figure { (format::duration(recording.revision.reading.duration_s)) }
                td.figure { (describe::corrected(&recording.revision.quality)) }
                td { (analysed(tallies.get(&recording.id).copied().unwrap_or_default())) }
                td { a.plain href={ "/recordings/" (recording.id) "/report" } { (report::badge(state)) } }
                td { (describe::instant(recording.created_at)) }
            }
        }
    };
    let headings = [
        "Subject",
        "Record no.",
        "Recording",
        "Recorded",
        "#Length",
        "#Corrected",
        "Analyses",
        "Report",
        "Uploaded",
    ];
    Ok(table(
        "Recordings",
        &headings[if named { 0 } else { 2 }..],
        rows,
    ))
}

fn analysed(
    AnalysisCounts {
        waiting,
        succeeded,
        failed,
    }: AnalysisCounts,
) -> Markup {
    html! {
        @if waiting + succeeded + failed == 0 { span.badge.caution { "not analysed" } }
        @if succeeded > 0 { span.date { (succeeded) " done " } }
        @if waiting > 0 { span.badge { (waiting) " under way" } " " }
        @if failed > 0 { span.badge.bad { (failed) " failed" } }
    }
}
