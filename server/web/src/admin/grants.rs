//! A role and its units, as users and keys have them.

use maud::{Markup, html};
use tacho_access::accounts::units::Unit;
use tacho_access::{Actor, Grant};

use crate::controls::{checkbox, field, given, select};

const ROLES: [(&str, &str); 4] = [
    ("clinician", "Clinician: uploads, analyses and signs off"),
    ("viewer", "Viewer: reads"),
    ("auditor", "Auditor: reads the audit trail alone"),
    ("admin", "Admin: does everything"),
];

pub fn fields(actor: &Actor, grant: Option<&Grant>, units: &[Unit]) -> Markup {
    let has =
        |unit: &Unit| grant.map_or(units.len() == 1, |grant| grant.unit_ids.contains(&unit.id));
    html! {
        (field("Role", select("role", ROLES, grant.map_or("", |grant| grant.role.as_str()))))
        fieldset {
            legend { "Units" }
            @if actor.units().is_none() {
                (checkbox("all_units", "All, later ones too", grant.is_some_and(|grant| grant.all_units)))
            }
            @for unit in units {
                label.check { input type="checkbox" name="unit_ids" data-type="item" value=(unit.id) checked[has(unit)]; (given(&unit.name)) }
            }
        }
    }
}

/// Two cells of a table: the role, and the units.
pub fn cells(grant: &Grant, units: &[Unit]) -> Markup {
    let own = units
        .iter()
        .filter(|unit| grant.unit_ids.contains(&unit.id));
    let names: Vec<&str> = own.map(|unit| unit.name.as_str()).collect();
    html! {
        td { (grant.role.as_str()) }
        td { @if grant.all_units { "all" } @else if names.is_empty() { span.badge.bad { "no unit" } } @else { (given(&names.join(", "))) } }
    }
}
