//! The FHIR R4 door. It stores nothing of its own: each resource is a view of a subject, a
//! recording, an analysis or a report.

mod bundle;
mod capability;
mod codes;
mod dates;
mod diagnostic_report;
mod document;
mod dossier;
mod ecg;
mod exchange;
mod intake;
mod observation;
mod outcome;
mod patient;
mod provenance;
mod query;
mod routes;
mod smart;

pub use outcome::as_outcomes;
pub use routes::register;
use serde_json::{Value, json};
use tacho_api::SubjectId;

/// The types of resource that are served.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Kind {
    Patient,
    DocumentReference,
    Observation,
    DiagnosticReport,
    Provenance,
    CodeSystem,
}

impl Kind {
    const ALL: [Self; 6] = [
        Self::Patient,
        Self::DocumentReference,
        Self::Observation,
        Self::DiagnosticReport,
        Self::Provenance,
        Self::CodeSystem,
    ];

    fn name(self) -> &'static str {
        match self {
            Self::Patient => "Patient",
            Self::DocumentReference => "DocumentReference",
            Self::Observation => "Observation",
            Self::DiagnosticReport => "DiagnosticReport",
            Self::Provenance => "Provenance",
            Self::CodeSystem => "CodeSystem",
        }
    }

    fn can_be_created(self) -> bool {
        matches!(
            self,
            Self::Patient | Self::DocumentReference | Self::Observation
        )
    }

    /// The audit trail's names for a read and for a search.
    fn actions(self) -> [&'static str; 2] {
        match self {
            Self::Patient => ["subject.read", "subject.search"],
            Self::DocumentReference => ["recording.read", "recording.search"],
            Self::Observation => ["analysis.read", "analysis.search"],
            Self::DiagnosticReport => ["report.read", "report.search"],
            Self::Provenance => ["provenance.read", "provenance.search"],
            Self::CodeSystem => ["estimator.read", "estimator.list"],
        }
    }

    fn reference(self, id: impl std::fmt::Display) -> Value {
        json!({"reference": format!("{}/{id}", self.name())})
    }

    /// The id in `Type/id`, in a URL that ends so, or in one that goes on to a version.
    fn id_in(self, reference: &str) -> Option<&str> {
        let mut parts = reference.split("/_history/").next()?.rsplit('/');
        let id = parts.next()?;
        (parts.next()? == self.name()).then_some(id)
    }
}

/// A resource, with the subject whose data it holds.
struct Resource {
    subject: Option<SubjectId>,
    json: Value,
}

impl Resource {
    fn about(subject: SubjectId, json: Value) -> Self {
        Self {
            subject: Some(subject),
            json,
        }
    }

    fn id(&self) -> &str {
        self.json["id"].as_str().unwrap_or_default()
    }
}

/// The UUID with which one of our ids begins: that of the record which the resource is a view of.
fn leading_uuid(id: &str) -> Option<uuid::Uuid> {
    id.get(..uuid::fmt::Hyphenated::LENGTH)?.parse().ok()
}
