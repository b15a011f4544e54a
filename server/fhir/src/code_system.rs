//! CodeSystem: the metrics of every plugin, and the server's fixed codes.

use std::collections::BTreeMap;

use serde::Serialize;
use tacho_access::Result;
use tacho_clinic::reader::Reader;

use crate::codes::{self, LocalCode};
use crate::resource::Resource;

#[derive(Serialize)]
#[serde(tag = "resourceType", rename_all = "camelCase")]
struct CodeSystem {
    id: &'static str,
    url: &'static str,
    name: &'static str,
    title: &'static str,
    status: &'static str,
    description: &'static str,
    case_sensitive: bool,
    content: &'static str,
    count: usize,
    property: Vec<Property>,
    concept: Vec<Concept>,
}

#[derive(Serialize)]
struct Property {
    code: &'static str,
    description: &'static str,
    r#type: &'static str,
}

#[derive(Default, Serialize)]
struct Concept {
    code: String,
    display: String,
    definition: String,
    property: Vec<ConceptProperty>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct ConceptProperty {
    code: &'static str,
    value_string: String,
}

/// Lists the metrics of every stored build, since old results still use their codes. The latest
/// build that has a metric gives its display and definition.
pub async fn read(reader: &Reader<'_>) -> Result<Resource> {
    let mut metrics = BTreeMap::new();
    for manifest in reader.manifests().await? {
        for metric in &manifest.metrics {
            let concept = Concept {
                code: codes::metric_code(&manifest, metric),
                display: codes::metric_display(&manifest, metric),
                definition: metric.description.clone(),
                property: vec![ConceptProperty {
                    code: "unit",
                    value_string: metric.unit.clone(),
                }],
            };
            metrics.insert(concept.code.clone(), concept);
        }
    }
    let fixed = codes::LOCAL_CODES.map(|LocalCode(code, display)| Concept {
        code: code.into(),
        display: display.into(),
        ..Concept::default()
    });
    let concepts: Vec<Concept> = fixed.into_iter().chain(metrics.into_values()).collect();
    Ok(Resource::new(CodeSystem {
        id: "tacho",
        url: codes::SYSTEM,
        name: "Tacho",
        title: "Tacho's metrics and terms",
        status: "active",
        description: "A metric's code is its estimator's id, a dot and its own id.",
        case_sensitive: true,
        content: "complete",
        count: concepts.len(),
        property: vec![Property {
            code: "unit",
            description: "The UCUM code of the value",
            r#type: "string",
        }],
        concept: concepts,
    }))
}
