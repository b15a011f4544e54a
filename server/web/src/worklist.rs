//! The first page: what is running, what came in lately, and the search for a subject.

use actix_web::web::{Data, Query};
use actix_web::{Either, HttpResponse, get};
use maud::{Markup, html};
use tacho_access::Permission;
use tacho_access::paging::PageQuery;
use tacho_api::Status;
use tacho_clinic::Clinic;
use tacho_clinic::recordings::RecordingSearch;
use tacho_clinic::standing::Standing;
use tacho_clinic::views::{self, ListedRecording};
use tacho_report::format;
use tacho_transport::{Answer, Caller};

use crate::controls::{next_page, table};
use crate::layout::{Page, redirect};
use crate::{admin_pages, describe, progress, report, rhythm, search};

#[get("/")]
pub async fn show(
    clinic: Data<Clinic>,
    actor: Caller,
    query: Query<PageQuery>,
) -> Answer<Either<Page, HttpResponse>> {
    if !actor.may(Permission::Read) {
        return Ok(Either::Right(redirect(admin_pages::home(&actor))));
    }
    let wanted = RecordingSearch {
        cursor: query.0.cursor,
        limit: Some(30),
        ..Default::default()
    };
    let page = views::recording_list(&clinic, &actor, &wanted).await?;
    let running = progress::list(&clinic, &actor, &[Status::Running, Status::Queued], 5)
        .await?
        .map(|list| list.table);
    let kept: Vec<_> = page
        .items
        .iter()
        .filter(|each| !each.recording.set_aside)
        .collect();
    let recent = recording_table(&kept, true);
    let may_upload = actor.may(Permission::Write);
    let body = html! {
        div.banner {
            h1 { "Worklist" }
            (search::form("/search", "found"))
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

/// `named` adds whose each one is.
pub fn recording_table(listed: &[&ListedRecording], named: bool) -> Markup {
    let rows = html! {
        @for ListedRecording { subject, recording, report: state, standings } in listed {
            tr {
                @if named {
                    td { (describe::subject_link(subject)) }
                    td { (describe::number(subject)) }
                }
                td {
                    (describe::recording_link(recording)) (rhythm::badges(&recording.revision))
                    @let is_earlier_copy = |other: &&ListedRecording| other.subject.id == subject.id
                        && other.recording.id < recording.id && other.recording.is_copy_of(recording);
                    @if listed.iter().any(is_earlier_copy) { " " span.badge.caution { "same file as another" } }
                }
                td.date { (describe::start(recording)) }
                td.figure { (format::duration(recording.revision.reading.duration_s)) }
                td.figure { (describe::corrected(&recording.revision.quality)) }
                td { @if !recording.set_aside { (analysed(standings)) } }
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
    table("Recordings", &headings[if named { 0 } else { 2 }..], rows)
}

fn analysed(standings: &[Standing]) -> Markup {
    let count = |standing| standings.iter().filter(|&&each| each == standing).count();
    let [succeeded, waiting, failed] =
        [Standing::Stands, Standing::Pending, Standing::Failed].map(count);
    html! {
        @if waiting + succeeded + failed == 0 { span.badge.caution { "not analysed" } }
        @if succeeded > 0 { span.date { (succeeded) " done " } }
        @if waiting > 0 { span.badge { (waiting) " under way" } " " }
        @if failed > 0 { span.badge.bad { (failed) " failed" } }
    }
}
