//! A resource in serialized form, which lets searches and bundles treat all types alike.

use serde::Serialize;
use serde_json::Value;
use tacho_api::SubjectId;

#[derive(Serialize)]
#[serde(transparent)]
pub struct Resource {
    /// The subject whose data it holds, for `patient` searches and the audit trail.
    #[serde(skip)]
    pub subject: Option<SubjectId>,
    json: Value,
}

impl Resource {
    /// A resource that holds no patient's data.
    pub fn new(resource: impl Serialize) -> Self {
        let json = serde_json::to_value(resource).expect("FHIR structs have only string keys");
        Self {
            subject: None,
            json,
        }
    }

    pub fn about(subject: SubjectId, resource: impl Serialize) -> Self {
        Self {
            subject: Some(subject),
            ..Self::new(resource)
        }
    }

    pub fn id(&self) -> &str {
        self.json["id"].as_str().unwrap_or_default()
    }

    pub fn version_id(&self) -> Option<&str> {
        self.json["meta"]["versionId"].as_str()
    }

    pub fn last_updated(&self) -> Option<&str> {
        self.json["meta"]["lastUpdated"].as_str()
    }

    /// The elements at a path such as `code.coding`. Repeating elements are flattened, as in FHIRPath.
    pub fn elements<'a>(&'a self, path: &str) -> Vec<&'a Value> {
        path.split('.').fold(vec![&self.json], |values, field| {
            let inner = values.into_iter().filter_map(|value| value.get(field));
            let each = |value: &'a Value| match value {
                Value::Array(items) => items.iter(),
                single => std::slice::from_ref(single).iter(),
            };
            inner.flat_map(each).collect()
        })
    }

    /// The JSON that is sent. A struct may leave an element `None` or empty: it is dropped here.
    pub fn into_body(mut self) -> String {
        prune(&mut self.json);
        self.json.to_string()
    }
}

/// Removes the nulls, blank strings, empty arrays and empty objects that FHIR forbids, and replaces
/// control characters other than tabs and line breaks. Returns whether anything is left of `value`.
fn prune(value: &mut Value) -> bool {
    match value {
        Value::Null => false,
        Value::Bool(_) | Value::Number(_) => true,
        Value::String(text) => {
            let is_forbidden = |c: char| c < ' ' && !matches!(c, '\t' | '\r' | '\n');
            if text.contains(is_forbidden) {
                *text = text.replace(is_forbidden, "\u{fffd}");
            }
            !text.trim().is_empty()
        }
        Value::Array(items) => {
            items.retain_mut(prune);
            !items.is_empty()
        }
        Value::Object(fields) => {
            fields.retain(|_, field| prune(field));
            !fields.is_empty()
        }
    }
}
