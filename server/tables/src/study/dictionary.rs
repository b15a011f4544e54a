//! The file that says what each name in a table means.

use super::Measure;
use crate::spreadsheet::{self, Cell};

/// What a name means.
#[derive(Clone, Default)]
pub struct Entry {
    pub name: String,
    pub label: String,
    /// A UCUM code.
    pub unit: String,
    pub estimator: String,
    /// The id of a metric.
    pub metric: String,
    pub window: String,
    pub settings: String,
    pub description: String,
}

impl Entry {
    pub fn new(name: &str, label: &str, unit: &str, description: &str) -> Self {
        Self {
            name: name.into(),
            label: label.into(),
            unit: unit.into(),
            description: description.into(),
            ..Self::default()
        }
    }

    pub fn of(measure: &Measure) -> Self {
        let spec = &measure.spec;
        let description = match spec.description.as_str() {
            "" => format!("{}, of {}.", spec.label, measure.estimator_name),
            given => given.to_owned(),
        };
        Self {
            estimator: measure.estimator.clone(),
            metric: spec.id.clone(),
            ..Self::new(&measure.name, &spec.label, &spec.unit, &description)
        }
    }
}

/// `variables` are the names that a long table has in its column `variable`.
pub fn write(columns: Vec<Entry>, variables: Vec<Entry>) -> String {
    let mut file = String::new();
    let headings = "name kind label unit estimator metric window settings description";
    spreadsheet::add_plain_line(&mut file, headings.split(' ').map(Cell::text));
    for (kind, entries) in [("column", columns), ("variable", variables)] {
        for entry in entries {
            let texts = [
                entry.name,
                kind.into(),
                entry.label,
                entry.unit,
                entry.estimator,
                entry.metric,
                entry.window,
                entry.settings,
                entry.description,
            ];
            spreadsheet::add_plain_line(&mut file, texts.map(Cell::Text));
        }
    }
    file
}
