//! Units.

use actix_web::get;
use actix_web::web::Data;
use maud::html;
use serde_json::json;
use tacho_access::accounts::units::{self, Unit};
use tacho_access::audit::AuditedAction;
use tacho_access::paging::PageQuery;
use tacho_access::{Actor, Permission, Result};
use tacho_clinic::Clinic;
use tacho_transport::{Answer, Caller};

use crate::controls::{Action, Dialog, field, table};
use crate::layout::Page;

/// Every unit of the actor, from all pages. Saving a form that lacked one would revoke that unit.
pub async fn all(clinic: &Clinic, actor: &Actor) -> Result<Vec<Unit>> {
    let (mut all, mut query) = (
        Vec::new(),
        PageQuery {
            cursor: None,
            limit: Some(200),
        },
    );
    loop {
        let page = units::list(&clinic.access, actor, &query).await?;
        all.extend(page.items);
        query.cursor = page.next_cursor;
        if query.cursor.is_none() {
            return Ok(all);
        }
    }
}

#[get("/admin/units")]
pub async fn show(clinic: Data<Clinic>, actor: Caller) -> Answer<Page> {
    AuditedAction::begin(
        &clinic.access,
        &actor,
        Permission::Administer,
        "unit.list",
        None,
    )
    .await?;
    let units = all(&clinic, &actor).await?;
    let naming = |opener, call, name: &str| Dialog {
        opener,
        title: "The unit's name",
        call,
        body: json!({}),
        fields: field(
            "Name",
            html! { input name="name" value=(name) required maxlength="100"; },
        ),
        submit: "Save",
    };
    let rows = html! {
        @for unit in &units {
            tr {
                th scope="row" { (unit.name) }
                td.actions {
                    (naming("Rename", format!("PUT /api/v1/units/{}", unit.id), &unit.name))
                    (Action::new("Delete", format!("DELETE /api/v1/units/{}", unit.id)).confirm("Delete this unit?"))
                }
            }
        }
    };
    let content = html! {
        section.card {
            div.heading {
                h2 { "Units" }
                @if actor.units().is_none() { (naming("Add a unit", "POST /api/v1/units".into(), "")) }
            }
            p.muted { "Each subject belongs to one unit, and people see the subjects of their own units alone." }
            (table("Units", &["Name", "_Actions"], rows))
        }
    };
    Ok(super::page(&actor, "Units", content))
}
