//! Loads the recordings that the caller may see, each with the state of its report.

use chrono::{DateTime, Utc};
use tacho_access::Result;
use tacho_api::{AnalysisId, Recording, RecordingId};
use tacho_clinic::reader::Reader;

use tacho_clinic::reports::ReportState;
use tacho_clinic::reports::filter::{Entry, Filter};

use crate::datatypes::{Meta, Reference};
use crate::ids::id_in_filing;

use crate::resource_type::ResourceType;

/// The source of every DocumentReference, Observation, DiagnosticReport and Provenance.
pub struct RecordingWithReport {
    pub recording: Recording,
    pub state: ReportState,
    /// How often the recording has been moved to another patient. See [`id_in_filing`].
    pub filing: i32,
    pub changed_at: DateTime<Utc>,
}

pub async fn entry(reader: &Reader<'_>, id: RecordingId) -> Result<Option<Entry>> {
    let filter = Filter {
        recordings: Some(vec![id]),
        ..Filter::default()
    };
    Ok(reader.entries(&filter, 1).await?.pop())
}

impl RecordingWithReport {
    /// None unless the caller may see the recording.
    pub async fn find(reader: &Reader<'_>, id: Option<RecordingId>) -> Result<Option<Self>> {
        let Some(id) = id else { return Ok(None) };
        match entry(reader, id).await? {
            Some(entry) => Self::load(reader, entry).await,
            None => Ok(None),
        }
    }

    /// None if the recording has moved to a patient whom the caller may not see.
    pub async fn load(reader: &Reader<'_>, entry: Entry) -> Result<Option<Self>> {
        Ok(reader
            .recording(entry.id)
            .await?
            .map(|(recording, state)| Self {
                state,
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
