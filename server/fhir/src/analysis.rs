//! Loads the analyses that Observations and Provenances show.

use tacho_access::{Actor, Result};
use tacho_api::{Analysis, AnalysisId, Estimator, RecordingId, Study};
use tacho_clinic::analyses::{self, Detail};
use tacho_clinic::estimators;

use crate::datatypes::{Identifier, Reference};
use crate::request::FhirRequest;

/// An analysis that succeeded, with the build that it ran.
pub struct SucceededAnalysis {
    pub analysis: Analysis,
    pub estimator: Estimator,
}

impl SucceededAnalysis {
    async fn load(request: &FhirRequest, id: AnalysisId, detail: Detail) -> Result<Option<Self>> {
        Self::load_as(request, &request.actor, id, detail).await
    }

    /// Loads from any unit. The caller must check access through the recording's filings.
    pub async fn load_unchecked(
        request: &FhirRequest,
        id: AnalysisId,
        detail: Detail,
    ) -> Result<Option<Self>> {
        Self::load_as(request, &Actor::host(), id, detail).await
    }

    /// Loads the results too, except those of a trend, which are too many to list as references.
    pub async fn load_for_references(
        request: &FhirRequest,
        id: AnalysisId,
    ) -> Result<Option<Self>> {
        match Self::load(request, id, Detail::None).await? {
            Some(found) if found.analysis.study != Study::Trend => {
                Self::load(request, id, Detail::Summary).await
            }
            trend => Ok(trend),
        }
    }

    async fn load_as(
        request: &FhirRequest,
        actor: &Actor,
        id: AnalysisId,
        detail: Detail,
    ) -> Result<Option<Self>> {
        let db = &request.clinic.db;
        let found = analyses::load(db, actor, &[id], detail).await?.pop();
        let Some(analysis) = found.filter(|each| each.status == tacho_api::Status::Succeeded)
        else {
            return Ok(None);
        };
        let estimator = estimators::of_build(db, &analysis.provenance.plugin.sha256).await?;
        Ok(Some(Self {
            analysis,
            estimator,
        }))
    }

    /// A reference to the plugin binary that the analysis ran, by its SHA-256.
    pub fn device(&self) -> Reference {
        let plugin = &self.analysis.provenance.plugin;
        Reference::identified_by(Identifier::new("urn:tacho:plugin-sha256", &plugin.sha256))
            .of_type("Device")
            .display(format!(
                "{} {} for {}",
                plugin.id, plugin.version, plugin.target
            ))
    }
}

/// Every analysis of a recording that succeeded, outdated ones included. Access is not checked.
pub async fn succeeded_on(
    request: &FhirRequest,
    recording: RecordingId,
) -> Result<Vec<AnalysisId>> {
    analyses::succeeded_on(&request.clinic.db, recording).await
}

/// The recordings of those analyses that the caller may see.
pub async fn recordings_of(request: &FhirRequest, ids: &[AnalysisId]) -> Result<Vec<RecordingId>> {
    let found = analyses::load(&request.clinic.db, &request.actor, ids, Detail::None).await?;
    Ok(found.iter().filter_map(|each| each.recording_id).collect())
}
