//! Loads the recordings that the caller may see, each with the state of its report.

use chrono::{DateTime, Utc};
use tacho_access::Result;
use tacho_api::{AnalysisId, Recording, RecordingId};
use tacho_clinic::recordings::past_filings::{self, PastFiling};
use tacho_clinic::reports::filter::{Entry, Filter};
use tacho_clinic::reports::{self, ReportState};
use tacho_clinic::{recordings, subjects};

use crate::datatypes::{Meta, Reference};
use crate::ids::id_in_filing;
use crate::request::FhirRequest;
use crate::resource_type::ResourceType;

/// The source of every DocumentReference, Observation, DiagnosticReport and Provenance.
pub struct RecordingWithReport {
    pub recording: Recording,
    pub state: ReportState,
    /// How often the recording has been moved to another patient. See [`id_in_filing`].
    pub filing: i32,
    pub changed_at: DateTime<Utc>,
}

/// At most `limit` recordings, newest first, that are or were filed under the caller's patients.
pub async fn entries(request: &FhirRequest, filter: &Filter, limit: usize) -> Result<Vec<Entry>> {
    filter
        .apply(&request.clinic.db, &request.actor, limit)
        .await
}

/// The earlier filings of a recording under patients whom the caller may see.
pub async fn past_filings(request: &FhirRequest, id: RecordingId) -> Result<Vec<PastFiling>> {
    past_filings::of(&request.clinic.db, &request.actor, id).await
}

pub async fn entry(request: &FhirRequest, id: RecordingId) -> Result<Option<Entry>> {
    let filter = Filter {
        recordings: Some(vec![id]),
        ..Filter::default()
    };
    Ok(entries(request, &filter, 1).await?.pop())
}

impl RecordingWithReport {
    /// None unless the caller may see the recording.
    pub async fn find(request: &FhirRequest, id: Option<RecordingId>) -> Result<Option<Self>> {
        let Some(id) = id else { return Ok(None) };
        match entry(request, id).await? {
            Some(entry) => Self::load(request, entry).await,
            None => Ok(None),
        }
    }

    /// None if the recording has moved to a patient whom the caller may not see.
    pub async fn load(request: &FhirRequest, entry: Entry) -> Result<Option<Self>> {
        let FhirRequest { clinic, actor, .. } = request;
        let Some(recording) = recordings::load(&clinic.db, actor, &[entry.id])
            .await?
            .pop()
        else {
            return Ok(None);
        };
        let subject = subjects::load(&clinic.db, actor, &[recording.subject_id]).await?;
        let Some(subject) = subject.first() else {
            return Ok(None);
        };
        Ok(Some(Self {
            state: reports::state_of(clinic, subject, &recording).await?,
            filing: entry.filing,
            changed_at: entry.changed_at,
            recording,
        }))
    }

    /// All resources of a recording share one `lastUpdated`.
    pub fn meta(&self) -> Meta {
        Meta::updated(self.changed_at)
    }

    pub fn patient(&self) -> Reference {
        Reference::to(ResourceType::Patient, self.recording.subject_id)
    }

    pub fn report_id(&self) -> String {
        id_in_filing(self.recording.id, self.filing)
    }

    /// The analyses in the latest signed version of the report.
    pub fn signed(&self) -> &[AnalysisId] {
        let signed = self.state.latest_signed.as_ref();
        signed.map_or(&[], |signed| &signed.analysis_ids)
    }

    /// The analyses that the DiagnosticReport holds.
    pub fn reported(&self) -> &[AnalysisId] {
        match self.state.latest_signed {
            Some(_) => self.signed(),
            None => &self.state.analysis_ids,
        }
    }

    /// The analyses that are signed, or valid for the current beats, oldest first.
    pub fn signed_or_current(&self) -> Vec<AnalysisId> {
        let mut ids = [self.signed(), &self.state.analysis_ids].concat();
        ids.sort_unstable();
        ids.dedup();
        ids
    }
}
