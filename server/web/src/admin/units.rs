//! Units.

use actix_web::get;
use actix_web::web::Data;
use maud::{Markup, Render, html};
use serde_json::json;
use tacho_access::accounts::units::{self, SoleMember, Unit};
use tacho_access::audit::AuditedAction;
use tacho_access::paging::PageQuery;
use tacho_access::{Actor, Permission, Result};
use tacho_clinic::Clinic;
use tacho_transport::{Answer, Caller};

use crate::controls::{Action, Dialog, field, given, table};
use crate::layout::Page;

const MOST_NAMED: usize = 10;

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
    let sole_members = units::sole_members(&clinic.access, &actor).await?;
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
                th scope="row" { (given(&unit.name)) }
                td.actions {
                    (naming("Rename", format!("PUT /api/v1/units/{}?version={}", unit.id, unit.version), &unit.name))
                    (deletion(unit, &sole_members))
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
            p.muted {
                "Each subject belongs to one unit, and people see the subjects of their own units alone. "
                "To move a subject, find them on the worklist, and press Move to another unit on their page."
            }
            (table("Units", &["Name", "_Actions"], rows))
        }
    };
    Ok(super::page(&actor, "Units", content))
}

fn deletion(unit: &Unit, sole_members: &[SoleMember]) -> Markup {
    let own = sole_members
        .iter()
        .filter(|member| member.unit_id == unit.id);
    let names: Vec<&str> = own.map(|member| member.name.as_str()).collect();
    let mut question = format!("Delete the unit “{}”?", unit.name);
    if !names.is_empty() {
        let more = if names.len() > MOST_NAMED {
            ", …"
        } else {
            ""
        };
        question += &format!(
            " Users and keys that have no other unit, and will then see no subject: {} ({}{more}).",
            names.len(),
            names[..names.len().min(MOST_NAMED)].join(", ")
        );
    }
    let call = format!(
        "DELETE /api/v1/units/{}?stranded_accounts={}",
        unit.id,
        names.len()
    );
    Action::new("Delete", call).confirm(&question).render()
}
