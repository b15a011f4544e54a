//! API keys.

use actix_web::get;
use actix_web::web::{Data, Query};
use chrono::Utc;
use maud::html;
use serde_json::json;
use tacho_access::accounts::keys;
use tacho_access::paging::PageQuery;
use tacho_clinic::Clinic;
use tacho_transport::{Answer, Caller};

use super::grants;
use crate::controls::{Action, Dialog, field, given, next_page, table};
use crate::describe;
use crate::layout::Page;

#[get("/admin/keys")]
pub async fn show(clinic: Data<Clinic>, actor: Caller, query: Query<PageQuery>) -> Answer<Page> {
    let page = keys::list(&clinic.access, &actor, &query).await?;
    let units = super::units::all(&clinic, &actor).await?;
    let rows = html! {
        @for key in &page.items {
            tr {
                th scope="row" { (given(&key.name)) }
                (grants::cells(&key.grant, &units))
                td { (describe::instant(key.created_at)) }
                td { @if let Some(at) = key.expires_at { (describe::instant(at)) } @else { "never" } }
                td.actions {
                    @if key.revoked_at.is_some() { span.badge.bad { "revoked" } }
                    @else if key.expires_at.is_some_and(|at| at <= Utc::now()) { span.badge.bad { "expired" } }
                    @else {
                        (Action::new("Revoke", format!("DELETE /api/v1/keys/{}", key.id))
                            .confirm(&format!("Revoke the key “{}”? The program that has it will be refused at once.", key.name)))
                    }
                }
            }
        }
    };
    let new = Dialog {
        opener: "Add a key",
        title: "A new API key",
        call: "POST /api/v1/keys".into(),
        body: json!({}),
        fields: html! {
            (field("Name of the program", html! { input name="name" required maxlength="100"; }))
            (grants::fields(&actor, None, &units))
            (field("Expires (blank for never)", html! { input type="date" name="expires_at" data-type="instant"; }))
        },
        submit: "Add",
    };
    let content = html! {
        section.card {
            div.heading { h2 { "API keys" } (new) }
            @if page.items.is_empty() {
                p.empty { "No program has a key yet. " a href="/docs/" { "The API's manual" } " says what a key can do." }
            } @else { (table("API keys", &["Name", "Role", "Units", "Added", "Expires", "_Actions"], rows)) }
            (next_page("/admin/keys?", page.next_cursor.as_deref()))
        }
    };
    Ok(super::page(&actor, "API keys", content))
}
