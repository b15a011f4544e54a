//! A recording's report: what it covers, its sign-off, and its signed versions.

use actix_web::get;
use actix_web::web::{Data, Path};
use maud::{Markup, html};
use tacho_access::paging::PageQuery;
use tacho_access::{Actor, Permission};
use tacho_api::{RecordingId, SubjectId};
use tacho_clinic::Clinic;
use tacho_clinic::reports::{ReportState, ReportStatus, SignedReport, versions};
use tacho_clinic::views::{self, RecordingView};
use tacho_transport::{Answer, Caller};

use crate::controls::{field, given, table, warnings};
use crate::layout::Page;
use crate::results::overview;
use crate::{describe, recording, recording_list, worklist};

#[get("/recordings/{id}/report")]
pub async fn show(clinic: Data<Clinic>, actor: Caller, id: Path<RecordingId>) -> Answer<Page> {
    let view = views::recording(&clinic, &actor, *id, None).await?;
    let RecordingView {
        recording,
        subject,
        report: state,
        ..
    } = &view;
    let signed = versions::list(
        &clinic,
        &actor,
        *id,
        &PageQuery {
            cursor: None,
            limit: Some(200),
        },
    )
    .await?;

    let body = html! {
        (recording::head(&actor, recording, subject, "Report and sign-off"))
        (worklist::bar::of(&clinic, &actor, &view).await?)
        section.card {
            div id="standing" data-region {
                h2 { "Report on " (describe::title(recording)) " " (recording_list::report_badge(state)) }
                (status(state))
                (describe::understood(recording, html! {}))
                (warnings(&state.warnings))
                @if !signed.items.is_empty() { (signed_versions(&signed.items, subject.id)) }
            }
            @if actor.may(Permission::Write) { (sign_off(&actor, state, &view.subject_ids)) }
        }
        div id="results" data-region { (overview::of_report(&actor, &view)) }
    };
    Ok(Page::new("Report", body))
}

fn status(state: &ReportState) -> Markup {
    html! {
        @match (state.status, &state.latest_signed) {
            (_, None) => { p { "Nobody has signed this report off yet. It covers the results below." } }
            (ReportStatus::Preliminary, Some(signed)) => {
                p.warning { "The beats, results or details have changed since version " (signed.version) " was signed. Signing again makes an amended version." }
            }
            (_, Some(signed)) => { p { "Version " (signed.version) " is signed off, and nothing has changed since." } }
        }
    }
}

/// The comment has a region of its own, which changes only with the subject or the signed comment. Its
/// draft is this subject's alone, and outlasts a merge.
fn sign_off(actor: &Actor, state: &ReportState, subject_ids: &[SubjectId]) -> Markup {
    let hindrance = match state.pending_analyses {
        0 if state.analysis_ids.is_empty() => Some("There are no results to sign."),
        0 => None,
        _ => Some("Sign-off waits for the analyses that are under way."),
    };
    let draft_keys = subject_ids
        .iter()
        .map(|subject| format!("comment {subject} {}", state.recording_id));
    let comment = state
        .latest_signed
        .as_ref()
        .and_then(|signed| signed.comment.as_deref());
    html! {
        form.stack.narrow method="post" data-call={ "POST /api/v1/recordings/" (state.recording_id) "/signed-reports" }
            data-done="The report is signed off." data-keeps-values autocomplete="off" {
            div id="comment" data-region {
                (field("Comment, printed on page one", html! {
                    textarea name="comment" rows="3" maxlength="4000" data-draft=(Vec::from_iter(draft_keys).join(",")) {
                        (comment.unwrap_or_default())
                    }
                }))
            }
            div.row id="signature" data-region {
                input type="hidden" name="content_token" value=(state.content_token);
                (worklist::next::sign_button(state.recording_id, hindrance.is_some()))
                button id="sign" disabled[hindrance.is_some()] {
                    @if state.latest_signed.is_some() { "Sign an amended version" } @else { "Sign off" }
                }
                span.muted {
                    @if let Some(hindrance) = hindrance { (hindrance) }
                    @else { "As " bdi { (actor.name) } ". A signed version never changes." }
                }
            }
        }
    }
}

fn signed_versions(signed: &[SignedReport], subject: SubjectId) -> Markup {
    let rows = html! {
        @for report in signed {
            tr {
                th scope="row" { (report.version) ", " (report.status.as_str()) }
                td { (given(&report.signer_name)) }
                td { (describe::instant(report.signed_at)) }
                td.comment {
                    @if report.subject_id == subject { (given(report.comment.as_deref().unwrap_or_default())) }
                    @else { span.muted { "Signed for another subject" } }
                }
                td.actions {
                    @if report.status != ReportStatus::Withdrawn {
                        a.button href={ "/api/v1/signed-reports/" (report.id) "/report.pdf" } { "Download version " (report.version) }
                    }
                }
            }
        }
    };
    table(
        "Signed versions",
        &["Version", "Signed by", "Signed", "Comment", "_PDF"],
        rows,
    )
}
