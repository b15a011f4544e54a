//! The CapabilityStatement, made from the tables that the routes and the searches go by.

use serde_json::{Value, json};

use crate::Kind;
use crate::query::{self, Parameter, Type};

/// The day on which the statement last changed.
const DATE: &str = "2026-12-21";

pub fn statement(host: &str) -> Value {
    json!({
        "resourceType": "CapabilityStatement",
        "name": "Tacho",
        "status": "active",
        "date": DATE,
        "kind": "instance",
        "software": {"name": "Tacho", "version": env!("CARGO_PKG_VERSION")},
        "implementation": {
            "description": "Heart-rate-variability analysis. Not a certified medical device.",
            "url": format!("{host}/fhir"),
        },
        "fhirVersion": "4.0.1",
        "format": ["json", "application/fhir+json"],
        "rest": [{
            "mode": "server",
            "security": {
                "service": [{"coding": [{
                    "system": "http://terminology.hl7.org/CodeSystem/restful-security-service",
                    "code": "SMART-on-FHIR",
                }]}],
                "description": "Send a bearer token: an API key, or one from SMART backend services.",
            },
            "resource": Kind::ALL.map(resource),
        }],
    })
}

fn resource(kind: Kind) -> Value {
    let is_patient = kind == Kind::Patient;
    let interactions = [
        ("read", true),
        ("search-type", true),
        ("create", kind.can_be_created()),
        ("vread", is_patient),
        ("update", is_patient),
    ];
    let documentation = match kind {
        Kind::Patient => "Identifiers, one name, the date of birth and the gender are kept.",
        Kind::DocumentReference => "A recording. Creating one starts the default analyses.",
        Kind::Observation => {
            "One metric of one window. An ECG with SampledData can be created: it starts the \
             default analyses, and searches find it as a DocumentReference."
        }
        Kind::DiagnosticReport => "The report on a recording, with its PDF.",
        Kind::Provenance => "The plugin build and the beats behind one analysis.",
        Kind::CodeSystem => "The metrics of every installed plugin.",
    };
    json!({
        "type": kind.name(),
        "documentation": documentation,
        "interaction": interactions.map(|(code, works)| works.then(|| json!({"code": code}))),
        "versioning": if is_patient { "versioned-update" } else { "no-version" },
        "readHistory": false,
        "updateCreate": false,
        "conditionalCreate": is_patient,
        "searchParam": query::parameters(kind).iter().map(parameter).collect::<Value>(),
    })
}

fn parameter(parameter: &Parameter) -> Value {
    let (of_type, documentation) = match parameter.of_type {
        Type::Token => ("token", ""),
        Type::Date => ("date", "Takes every prefix but ap."),
        Type::String => ("string", "Matches the starts of words. Takes :exact."),
        Type::Reference if parameter.name == "url" => ("uri", ""),
        Type::Reference => ("reference", ""),
        Type::Patient => ("reference", "Whose data it is. Chains to identifier."),
    };
    json!({"name": parameter.name, "type": of_type, "documentation": documentation})
}
