//! The types of resource that are served.

use serde::Serialize;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
pub enum ResourceType {
    Patient,
    DocumentReference,
    Observation,
    DiagnosticReport,
    Provenance,
    CodeSystem,
}

impl ResourceType {
    pub const ALL: [Self; 6] = [
        Self::Patient,
        Self::DocumentReference,
        Self::Observation,
        Self::DiagnosticReport,
        Self::Provenance,
        Self::CodeSystem,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Patient => "Patient",
            Self::DocumentReference => "DocumentReference",
            Self::Observation => "Observation",
            Self::DiagnosticReport => "DiagnosticReport",
            Self::Provenance => "Provenance",
            Self::CodeSystem => "CodeSystem",
        }
    }

    pub fn can_be_created(self) -> bool {
        matches!(
            self,
            Self::Patient | Self::DocumentReference | Self::Observation
        )
    }

    /// The audit trail's names for a read and for a search.
    pub fn audit_actions(self) -> [&'static str; 2] {
        match self {
            Self::Patient => ["subject.read", "subject.search"],
            Self::DocumentReference => ["recording.read", "recording.search"],
            Self::Observation => ["analysis.read", "analysis.search"],
            Self::DiagnosticReport => ["report.read", "report.search"],
            Self::Provenance => ["provenance.read", "provenance.search"],
            Self::CodeSystem => ["estimator.read", "estimator.list"],
        }
    }

    /// The id in `Type/id`, which may have a base URL before it and `/_history/version` after it.
    pub fn id_in(self, reference: &str) -> Option<&str> {
        let mut parts = reference.split("/_history/").next()?.rsplit('/');
        let id = parts.next()?;
        (parts.next()? == self.name()).then_some(id)
    }
}
