//! Our CodeSystem, made from the plugins' manifests, and the few standard codes that apply.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use tacho_access::Result;
use tacho_api::Estimator;
use tacho_clinic::{Clinic, estimators};
use tacho_sdk::{Manifest, MetricSpec, WindowMode};

use crate::Resource;

pub const SYSTEM: &str = "urn:tacho:codes";
pub const LOINC: &str = "http://loinc.org";
pub const HEART_RATE: &str = "8867-4";
pub const EKG_STUDY: &str = "11524-6";

/// The LOINC codes of metrics, by their id and unit. A third party may mean something else by the
/// same id, so these are for built-in estimators only.
const STANDARD: [(&str, &str, &str); 2] = [
    ("heart_rate", "/min", HEART_RATE),
    ("sdnn", "ms", "80404-7"),
];

/// A code that is no metric. A metric's code has a dot, and so cannot clash with one.
#[derive(Clone, Copy)]
pub struct Term(&'static str, &'static str);

pub const REPORT: Term = Term("report", "Heart rate variability report");
pub const RECORDING: Term = Term("recording", "Recording of an ECG or of heartbeat intervals");
pub const STANDARD_ERROR: Term = Term("standard-error", "Standard error of the value");
pub const WINDOW: Term = Term("window", "Label of the window");
pub const WINDOW_START: Term = Term("window-start", "Window's start, from the recording's start");
pub const WINDOW_END: Term = Term("window-end", "Window's end, from the recording's start");
pub const CORRECTED: Term = Term(
    "corrected",
    "Share of intervals that are artefacts or ectopic",
);
pub const UNRELIABLE: Term = Term(
    "unreliable",
    "Unreliable: too many artefacts or ectopic beats",
);
const TERMS: [Term; 8] = [
    REPORT,
    RECORDING,
    STANDARD_ERROR,
    WINDOW,
    WINDOW_START,
    WINDOW_END,
    CORRECTED,
    UNRELIABLE,
];

impl Term {
    pub fn coding(self) -> Value {
        json!({"system": SYSTEM, "code": self.0, "display": self.1})
    }

    pub fn concept(self) -> Value {
        json!({"coding": [self.coding()], "text": self.1})
    }
}

fn code(manifest: &Manifest, metric: &MetricSpec) -> String {
    format!("{}.{}", manifest.id, metric.id)
}

/// Several estimators may give metrics of one label.
fn display(manifest: &Manifest, metric: &MetricSpec) -> String {
    format!("{}: {}", manifest.name, metric.label)
}

pub fn loinc(estimator: &Estimator, metric: &MetricSpec) -> Option<&'static str> {
    let applies = estimator.builtin && estimator.manifest.windows == WindowMode::Each;
    let mut known = STANDARD.into_iter().filter(|_| applies);
    let found = known.find(|(id, unit, _)| *id == metric.id && *unit == metric.unit);
    found.map(|(.., code)| code)
}

pub fn metric(estimator: &Estimator, metric: &MetricSpec) -> Value {
    let manifest = &estimator.manifest;
    let standard = loinc(estimator, metric).map(|code| json!({"system": LOINC, "code": code}));
    let ours = json!({"system": SYSTEM, "code": code(manifest, metric)});
    json!({"coding": [ours, standard], "text": display(manifest, metric)})
}

pub fn quantity(value: f64, ucum: &str) -> Value {
    json!({"value": value, "unit": ucum, "system": "http://unitsofmeasure.org", "code": ucum})
}

pub fn observation_category(code: &str) -> Value {
    let system = "http://terminology.hl7.org/CodeSystem/observation-category";
    json!([{"coding": [{"system": system, "code": code}]}])
}

/// Old results keep their codes, so every build counts. The latest one words a code.
pub async fn system(clinic: &Clinic) -> Result<Resource> {
    let mut metrics = BTreeMap::new();
    for manifest in estimators::every_manifest(&clinic.db).await? {
        for metric in &manifest.metrics {
            let concept = json!({
                "code": code(&manifest, metric),
                "display": display(&manifest, metric),
                "definition": metric.description,
                "property": [{"code": "unit", "valueString": metric.unit}],
            });
            metrics.insert(code(&manifest, metric), concept);
        }
    }
    let terms = TERMS.map(|Term(code, display)| json!({"code": code, "display": display}));
    let concepts: Vec<Value> = terms.into_iter().chain(metrics.into_values()).collect();
    let json = json!({
        "resourceType": "CodeSystem",
        "id": "tacho",
        "url": SYSTEM,
        "name": "Tacho",
        "title": "Tacho's metrics and terms",
        "status": "active",
        "description": "A metric's code is its estimator's id, a dot and its own id.",
        "caseSensitive": true,
        "content": "complete",
        "count": concepts.len(),
        "property": [{"code": "unit", "description": "The UCUM code of the value", "type": "string"}],
        "concept": concepts,
    });
    Ok(Resource {
        subject: None,
        json,
    })
}
