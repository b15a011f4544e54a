//! A form made from the JSON Schema of a plugin's parameters.
//!
//! A field that is left blank is not sent, so the plugin's default holds.

use maud::{Markup, html};
use serde_json::{Map, Value};
use tacho_clinic::wording;

/// A field for each parameter of `schema`, filled in with what is `given`.
pub fn fields(schema: &Value, given: &Map<String, Value>) -> Markup {
    let properties = schema["properties"]
        .as_object()
        .filter(|properties| !properties.is_empty());
    let Some(properties) = properties else {
        return html! { p.muted { "This estimator has no settings." } };
    };
    let listed = |name: &str| items(&schema["required"]).iter().any(|each| each == name);
    html! {
        div.fields {
            @for (name, property) in properties {
                label.field {
                    span { (wording::parameter(schema, name)) }
                    (control(name, property, given.get(name).filter(|value| !value.is_null()), listed(name)))
                    @if let Some(help) = help(property) { small { (help) } }
                }
            }
        }
    }
}

/// A parameter's description, with its choices named as the list names them.
fn help(property: &Value) -> Option<String> {
    let choices = choices(property).unwrap_or_default();
    let text = property["description"].as_str()?.to_owned();
    let names = choices.iter().filter_map(Value::as_str);
    Some(names.fold(text, |text, name| {
        text.replace(name, &wording::spaced(name))
    }))
}

fn control(name: &str, property: &Value, given: Option<&Value>, required: bool) -> Markup {
    let default = property.get("x-default").or(property.get("default"));
    let default = default.filter(|value| !value.is_null());
    let unset = match default {
        Some(value) => format!("default: {}", wording::value(value)),
        None if required => String::new(),
        None => "automatic".into(),
    };
    if let Some(choices) = choices(property) {
        return html! {
            select data-parameter=(name) data-type="json" required[required] {
                option value="" { (unset) }
                @for choice in &choices {
                    option value=(choice.to_string()) selected[Some(choice) == given] { (wording::value(choice)) }
                }
            }
        };
    }
    let types: Vec<_> = items(&property["type"])
        .iter()
        .filter_map(Value::as_str)
        .filter(|name| *name != "null")
        .collect();
    let bound = |key: &str| property.get(key).map(Value::to_string);
    html! {
        @match types[..] {
            [kind @ ("integer" | "number")] => {
                input type="number" data-parameter=(name) placeholder=(unset) required[required]
                    step=(if kind == "integer" { "1" } else { "any" })
                    min=[bound("minimum")] max=[bound("maximum")] value=[given.map(wording::value)];
            }
            ["string"] => {
                input data-parameter=(name) placeholder=(unset) required[required] value=[given.and_then(Value::as_str)];
            }
            _ => {
                input data-parameter=(name) data-type="json" placeholder=(unset) required[required]
                    value=[given.map(Value::to_string)];
            }
        }
    }
}

/// Every value that `schema` allows apart from null, if they can be listed.
fn choices(schema: &Value) -> Option<Vec<Value>> {
    if let Some(values) = schema.get("enum").or(schema.get("const")) {
        return Some(
            items(values)
                .iter()
                .filter(|value| !value.is_null())
                .cloned()
                .collect(),
        );
    }
    let parts: Option<Vec<Vec<Value>>> = match schema.get("oneOf").or(schema.get("anyOf")) {
        Some(branches) => items(branches).iter().map(choices).collect(),
        None => items(schema.get("type")?)
            .iter()
            .map(|name| match name.as_str()? {
                "boolean" => Some(vec![true.into(), false.into()]),
                "null" => Some(Vec::new()),
                _ => None,
            })
            .collect(),
    };
    parts.map(|parts| parts.concat())
}

/// JSON Schema lets one value stand for a list of one.
fn items(value: &Value) -> &[Value] {
    value
        .as_array()
        .map_or(std::slice::from_ref(value), Vec::as_slice)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn each_kind_of_parameter_gets_its_control() {
        let schema = json!({"required": ["name"], "properties": {
            "count": {"type": ["integer", "null"], "minimum": 1},
            "mode": {"anyOf": [{"oneOf": [{"const": "a"}, {"const": "b"}]}, {"type": "null"}]},
            "flag": {"type": "boolean", "default": false},
            "name": {"type": "string"},
            "bands": {"type": "array"},
        }});
        let given = json!({"mode": "b", "bands": [1, 2]});
        let form = fields(&schema, given.as_object().unwrap()).into_string();
        for part in [
            r#"type="number" data-parameter="count" placeholder="automatic" step="1" min="1""#,
            r#"<option value="&quot;b&quot;" selected>b</option>"#,
            r#"<option value="">default: no</option><option value="true">yes</option>"#,
            r#"data-parameter="name" placeholder="" required"#,
            r#"data-parameter="bands" data-type="json" placeholder="automatic" value="[1,2]""#,
        ] {
            assert!(form.contains(part), "no {part} in {form}");
        }
    }
}
