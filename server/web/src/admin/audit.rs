//! The audit trail.

use std::str::FromStr;

use actix_web::get;
use actix_web::web::{Data, Query};
use chrono::{Days, NaiveDate, NaiveTime};
use maud::{Markup, html};
use serde::{Deserialize, Serialize};
use tacho_access::{Actor, Error, Permission, Result};
use tacho_api::SubjectId;
use tacho_clinic::Clinic;
use tacho_clinic::audit_trail::{self, AuditEntry, AuditSearch};
use tacho_transport::{Answer, Caller};

use crate::controls::{field, next_page, select, table};
use crate::layout::Page;

const SUBJECTS_SHOWN: usize = 3;

/// The filter as its form sends it: a blank field is no condition.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Filter {
    action: String,
    actor_id: String,
    subject_id: String,
    refused: String,
    first_day: String,
    last_day: String,
    #[serde(skip_serializing)]
    cursor: Option<String>,
}

impl Filter {
    fn search(&self) -> Result<AuditSearch> {
        fn parse<T: FromStr>(what: &str, text: &str) -> Result<Option<T>> {
            let given = Some(text.trim()).filter(|text| !text.is_empty());
            given
                .map(str::parse)
                .transpose()
                .map_err(|_| Error::malformed(format!("the filter's {what} cannot be read")))
        }
        let midnight = |day: NaiveDate| day.and_time(NaiveTime::MIN).and_utc();
        let last_day: Option<NaiveDate> = parse("last day", &self.last_day)?;
        Ok(AuditSearch {
            action: parse("action", &self.action)?,
            actor_id: parse("id of a user or key", &self.actor_id)?,
            subject_id: parse("id of a subject", &self.subject_id)?.map(SubjectId),
            refused: parse("outcome", &self.refused)?,
            since: parse("first day", &self.first_day)?.map(midnight),
            until: last_day
                .and_then(|day| day.checked_add_days(Days::new(1)))
                .map(midnight),
            cursor: self.cursor.clone(),
            limit: None,
        })
    }

    fn form(&self) -> Markup {
        let outcomes = [("", "any"), ("false", "allowed"), ("true", "refused")];
        let id = |name: &str, value: &str| {
            html! {
                input name=(name) value=(value) pattern="[0-9a-fA-F\\-]{36}" title="An id of 36 characters, as the links below have";
            }
        };
        html! {
            form.fields.filter action="/admin/audit" {
                (field("Action", html! { input name="action" value=(self.action) placeholder="recording.read"; }))
                (field("Id of a user or key", id("actor_id", &self.actor_id)))
                (field("Id of a subject", id("subject_id", &self.subject_id)))
                (field("Outcome", select("refused", outcomes, &self.refused)))
                (field("First day (UTC)", html! { input type="date" name="first_day" value=(self.first_day); }))
                (field("Last day (UTC)", html! { input type="date" name="last_day" value=(self.last_day); }))
                div.row { button.primary { "Filter" } a.button href="/admin/audit" { "Clear" } }
            }
        }
    }
}

#[get("/admin/audit")]
pub async fn show(clinic: Data<Clinic>, actor: Caller, filter: Query<Filter>) -> Answer<Page> {
    let page = audit_trail::search(&clinic, &actor, &filter.search()?).await?;
    let rows = html! { @for entry in &page.items { (row(&actor, entry)) } };
    let here = format!(
        "/admin/audit?{}&",
        serde_urlencoded::to_string(&filter.0).unwrap_or_default()
    );
    let content = html! {
        section.card {
            h2 { "Audit trail" }
            (filter.form())
            @if page.items.is_empty() { p.empty { "No entry matches." } } @else {
                (table("Audit trail", &["Time (UTC)", "Who", "Action", "Outcome", "Subjects", "Door", "Address"], rows))
            }
            (next_page(&here, page.next_cursor.as_deref()))
        }
    };
    Ok(super::page(&actor, "Audit trail", content))
}

fn row(actor: &Actor, entry: &AuditEntry) -> Markup {
    // An auditor may not read a subject, but can follow what was done with their data.
    let subject_path = if actor.may(Permission::Read) {
        "/subjects/"
    } else {
        "/admin/audit?subject_id="
    };
    html! {
        tr {
            td.date { (entry.at.format("%Y-%m-%d %H:%M:%S")) }
            td {
                @if let Some(id) = entry.actor_id {
                    a href={ "/admin/audit?actor_id=" (id) } { bdi { (entry.actor_name.as_deref().unwrap_or("the host")) } }
                } @else { span.muted { "unknown" } }
            }
            td title=[entry.target_id] { (entry.action) }
            td { @if let Some(refusal) = &entry.refusal { span.badge.bad { (refusal) } } @else { "allowed" } }
            td {
                @for id in entry.subject_ids.iter().take(SUBJECTS_SHOWN) {
                    a href={ (subject_path) (id) } title=(id) { code { "…" (&id.to_string()[28..]) } } " "
                }
                @if entry.subject_ids.len() > SUBJECTS_SHOWN { "and " (entry.subject_ids.len() - SUBJECTS_SHOWN) " more" }
            }
            td { (entry.door) }
            td { @if let Some(address) = &entry.address { (address) } }
        }
    }
}
