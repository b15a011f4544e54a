//! The forms of a subject's details.

use maud::{Markup, html};
use serde_json::json;
use tacho_access::accounts::units::Unit;
use tacho_api::{Sex, Subject, UnitId};

use crate::controls::{Dialog, answer, checkbox, field, select};

/// The fields of a subject's details. Their form's `data-body` gives each identifier's system.
pub fn fields(
    subject: Option<&Subject>,
    unit: Option<UnitId>,
    units: &[Unit],
    local_system: &str,
) -> Markup {
    let name = subject
        .and_then(|subject| subject.name.clone())
        .unwrap_or_default();
    let identifiers = subject.map_or(&[][..], |subject| &subject.identifiers);
    let sexes =
        [Sex::Female, Sex::Male, Sex::Other, Sex::Unknown].map(|sex| (sex.as_str(), sex.as_str()));
    let sex = subject
        .and_then(|subject| subject.sex)
        .map_or("", Sex::as_str);

    let text = |name: &str, value: Option<&String>, required: bool| {
        html! {
            input name=(name) value=[value] required[required] maxlength="200" autocomplete="off";
        }
    };
    html! {
        div.fields {
            (field("Record number", text("identifiers.0.value", identifiers.first().map(|first| &first.value), true)))
            @for (index, other) in identifiers.iter().enumerate().skip(1) {
                (field(&format!("Record number {}", index + 1), html! {
                    (text(&format!("identifiers.{index}.value"), Some(&other.value), true))
                    @if other.system != local_system { small { "Issued by " code { (other.system) } } }
                }))
            }
            (field("Date of birth", html! {
                input type="date" name="birth_date" value=[subject.and_then(|subject| subject.birth_date)];
            }))
            (field("Family name", text("name.family", name.family.as_ref(), false)))
            (field("Given name", text("name.given", name.given.as_ref(), false)))
            (field("Sex", select("sex", [("", "not given")].into_iter().chain(sexes), sex)))
            @if units.len() > 1 { (unit_field(units, unit)) }
            (field("Cohorts, one on each line", html! {
                textarea name="tags" rows="2" data-type="lines" { @if let Some(subject) = subject { (subject.tags.join("\n")) } }
            }))
        }
        (checkbox("pacemaker", "Has a pacemaker (applies to recordings uploaded from now on)", subject.is_some_and(|subject| subject.pacemaker)))
        (checkbox("study_subject", "In a study only, not a patient (listed apart on the worklist)", subject.is_some_and(|subject| subject.study_subject)))
    }
}

fn unit_field(units: &[Unit], chosen: Option<UnitId>) -> Markup {
    let choices = units.iter().map(|unit| (unit.id.to_string(), &unit.name));
    let chosen = chosen.map(|id| id.to_string()).unwrap_or_default();
    field("Unit", select("unit_id", choices, &chosen))
}

/// The buttons that change the subject's details, and for those who have several units, move them.
pub fn dialogs(subject: &Subject, units: &[Unit], local_system: &str) -> Markup {
    let call = format!(
        "PUT /api/v1/subjects/{}?version={}&when_similar=ask",
        subject.id, subject.version
    );
    let details = Dialog {
        opener: "Edit details",
        title: "The subject's details",
        call: call.clone(),
        body: json!({"identifiers": subject.identifiers}),
        fields: html! {
            (fields(Some(subject), Some(subject.unit_id), units, local_system))
            div.row.answers { (answer("when_similar", "allow", "It is another person: save")) }
        },
        submit: "Save",
    };
    let unit = Dialog {
        opener: "Move to another unit",
        title: "Move the subject to another unit",
        call,
        body: json!(subject.details()),
        fields: html! {
            (unit_field(units, Some(subject.unit_id)))
            p.muted { "Their recordings and reports go with them. Staff of the present unit no longer see them." }
        },
        submit: "Move",
    };
    html! { @if units.len() > 1 { (unit) } (details) }
}
