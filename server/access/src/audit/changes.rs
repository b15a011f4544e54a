//! What an action changed, as its audit entry holds it.

use std::fmt::Display;

use crate::Grant;

/// Each is `field=value`, or the field alone where its value is a secret or could tell of a person.
#[derive(Default)]
pub struct Changes(Vec<String>);

impl Changes {
    /// Names the field if it has changed.
    pub fn name(mut self, field: &str, has_changed: bool) -> Self {
        self.0.extend(has_changed.then(|| field.to_owned()));
        self
    }

    /// Names the field with its new value, unless it had that value before.
    pub fn value<T: PartialEq + Display>(self, field: &str, before: Option<T>, after: T) -> Self {
        self.name(&format!("{field}={after}"), before != Some(after))
    }

    pub(crate) fn grant(self, before: Option<&Grant>, after: &Grant) -> Self {
        let role = |grant: &Grant| grant.role.as_str();
        let units = |grant: &Grant| {
            let mut ids: Vec<_> = grant.unit_ids.iter().map(ToString::to_string).collect();
            ids.sort_unstable();
            if grant.all_units {
                "all".to_owned()
            } else {
                ids.join(",")
            }
        };
        self.value("role", before.map(role), role(after)).value(
            "units",
            before.map(units),
            units(after),
        )
    }

    pub(super) fn into_list(self) -> Vec<String> {
        self.0
    }
}
