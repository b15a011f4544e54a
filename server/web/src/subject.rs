//! A subject's page: their details, their recordings, and their trend.

use actix_web::get;
use actix_web::web::{Data, Path, Query};
use maud::{Markup, html};
use serde_json::json;
use tacho_access::accounts::units::Unit;
use tacho_access::paging::PageQuery;
use tacho_access::{Actor, Permission};
use tacho_api::{Recording, Sex, Subject, SubjectId};
use tacho_clinic::recordings::RecordingSearch;
use tacho_clinic::{Clinic, subjects, views};
use tacho_transport::{Answer, Caller};

use crate::controls::{Action, Dialog, checkbox, field, next_page, select, table};
use crate::layout::Page;
use crate::{admin, describe, filing, trend, worklist};

#[get("/subjects/{id}")]
pub async fn show(
    clinic: Data<Clinic>,
    actor: Caller,
    id: Path<SubjectId>,
    query: Query<PageQuery>,
) -> Answer<Page> {
    let subject = subjects::get(&clinic, &actor, *id).await?;
    let search = RecordingSearch {
        subject_id: Some(*id),
        cursor: query.0.cursor,
        limit: Some(100),
        tag: None,
    };
    let page = views::recording_list(&clinic, &actor, &search).await?;
    let list = worklist::recording_table(&page.items, false);
    let recordings: Vec<&Recording> = page.items.iter().map(|each| &each.recording).collect();
    let trend = trend::section(&clinic, &actor, &recordings).await?;
    let units = admin::units::all(&clinic, &actor).await?;
    let may_write = actor.may(Permission::Write);
    let actions = html! {
        @if actor.may(Permission::Audit) { a.button href={ "/admin/audit?subject_id=" (subject.id) } { "Audit trail" } }
        @if may_write {
            (Dialog {
                opener: "Edit details",
                title: "The subject's details",
                call: format!("PUT /api/v1/subjects/{}?version={}", subject.id, subject.version),
                body: json!({"identifiers": subject.identifiers}),
                fields: fields(Some(&subject), &units),
                submit: "Save",
            })
            a.button.primary href={ "/upload?subject=" (subject.id) } { "Upload recordings" }
        }
    };
    let body = html! {
        div id="subject" data-region {
            (describe::banner(&subject, actions))
            section.card {
                h2 { "Recordings" }
                @if !page.items.is_empty() { (list) } @else {
                    p.empty { "This subject has no recordings yet." }
                    @if may_write {
                        (Action::new("Delete the subject", format!("DELETE /api/v1/subjects/{}", subject.id))
                            .confirm("Delete this subject?").then("/".into()))
                    }
                }
                (next_page(&format!("/subjects/{}?", subject.id), page.next_cursor.as_deref()))
            }
            (trend)
        }
        @if may_write && page.items.len() > 1 { (stages_in_files(&recordings)) }
        @if may_write { (duties(&actor, &subject)) }
    };
    Ok(Page::new("Subject", body).script("subject.js"))
}

/// The fields of a subject's details. Their form's `data-body` gives each identifier's system.
pub fn fields(subject: Option<&Subject>, units: &[Unit]) -> Markup {
    let name = subject
        .and_then(|subject| subject.name.clone())
        .unwrap_or_default();
    let identifiers = subject.map_or(&[][..], |subject| &subject.identifiers);
    let sexes =
        [Sex::Female, Sex::Male, Sex::Other, Sex::Unknown].map(|sex| (sex.as_str(), sex.as_str()));
    let sex = subject
        .and_then(|subject| subject.sex)
        .map_or("", Sex::as_str);
    let unit = subject
        .map(|subject| subject.unit_id.to_string())
        .unwrap_or_default();
    let text = |name: &str, value: Option<&String>, required: bool| {
        html! {
            input name=(name) value=[value] required[required] maxlength="200" autocomplete="off";
        }
    };
    html! {
        div.fields {
            (field("Record number", text("identifiers.0.value", identifiers.first().map(|first| &first.value), true)))
            @for (index, other) in identifiers.iter().enumerate().skip(1) {
                (field(&other.system, text(&format!("identifiers.{index}.value"), Some(&other.value), true)))
            }
            (field("Date of birth", html! {
                input type="date" name="birth_date" value=[subject.and_then(|subject| subject.birth_date)];
            }))
            (field("Family name", text("name.family", name.family.as_ref(), false)))
            (field("Given name", text("name.given", name.given.as_ref(), false)))
            (field("Sex", select("sex", [("", "not given")].into_iter().chain(sexes), sex)))
            @if units.len() > 1 {
                (field("Unit", select("unit_id", units.iter().map(|unit| (unit.id.to_string(), &unit.name)), &unit)))
            }
            (field("Cohorts, one on each line", html! {
                textarea name="tags" rows="2" data-type="lines" { @if let Some(subject) = subject { (subject.tags.join("\n")) } }
            }))
        }
        (checkbox("pacemaker", "Has a pacemaker (applies to recordings uploaded from now on)", subject.is_some_and(|subject| subject.pacemaker)))
    }
}

fn duties(actor: &Actor, subject: &Subject) -> Markup {
    let path = format!("/api/v1/subjects/{}", subject.id);
    html! {
        details.card {
            summary { "Records duties" }
            div.row {
                (filing::merge(subject))
                @if actor.may(Permission::Administer) {
                    a.button href={ (path) "/export.zip" } { "Export all that is held" }
                    (Action::new("Erase the subject", format!("POST {path}/erase"))
                        .confirm("Erase this subject with all their recordings, results and reports? This cannot be undone.")
                        .then("/".into()))
                }
            }
        }
    }
}

/// For an exercise test whose stages were recorded one by one. `assets/subject.js` sends it.
fn stages_in_files(recordings: &[&Recording]) -> Markup {
    let rows = html! {
        @for recording in recordings.iter().rev() {
            tr {
                td { (describe::title(recording)) }
                td { (describe::start(recording)) }
                td { input type="number" min="0" step="any" aria-label="Power in watts" data-recording=(recording.id); }
            }
        }
    };
    html! {
        details.card {
            summary { "Analyse an exercise test with a file for each stage" }
            form.stack id="stages" method="post" {
                p.muted { "Give the power of each recording that is a stage, and leave the others blank." }
                (table("Stages", &["Recording", "Recorded", "Power (W)"], rows))
                div.row { button.primary { "Analyse stages" } }
            }
        }
    }
}
