//! Searches of the resources that show a recording or its results.

use chrono::TimeDelta;
use tacho_access::Result;
use tacho_api::{AnalysisId, RecordingId};
use tacho_clinic::analyses::Detail;
use tacho_clinic::reader::Reader;
use tacho_clinic::reports::filter::Filter;
use uuid::Uuid;

use crate::bundle::Page;
use crate::ids::leading_uuid;
use crate::query::Query;
use crate::recording::RecordingWithReport;
use crate::request::FhirRequest;
use crate::resource_type::ResourceType;
use crate::{diagnostic_report, document_reference, observation, provenance};

/// The most recordings that one page of a search looks at.
const MAX_SCANNED: usize = 250;

/// Fills a page of a search of any type but Patient and CodeSystem.
pub async fn by_recording(
    request: &FhirRequest,
    reader: &Reader<'_>,
    query: &Query,
    page: &mut Page,
) -> Result<()> {
    // Two days of slack: a start is in local time, and one without a zone matches as a whole day.
    let started = match query.kind {
        ResourceType::DocumentReference => [None, None],
        _ => query.bounds("date", TimeDelta::days(2)),
    };
    let changed = query.bounds("_lastUpdated", TimeDelta::zero());
    let filter = Filter {
        subjects: query.patients(),
        recordings: named_recordings(reader, query).await?,
        started,
        changed: changed.map(|bound| bound.map(|at| at.and_utc())),
        up_to: page.resumes_at().map(RecordingId),
    };
    let entries = reader.entries(&filter, MAX_SCANNED).await?;
    for &entry in &entries {
        if query.kind == ResourceType::DiagnosticReport {
            diagnostic_report::search(reader, entry, query, page).await?;
        } else if query.kind == ResourceType::Observation {
            observation::search(reader, entry, query, page).await?;
        } else if let Some(source) = RecordingWithReport::load(reader, entry).await? {
            match query.kind {
                ResourceType::Provenance => {
                    provenance::search(reader, &source, query, page).await?
                }
                _ => page.offer(
                    query,
                    entry.id.0,
                    document_reference::resource(request, &source),
                ),
            }
        }
        if page.has_ended() {
            break;
        }
    }
    if let Some(last) = entries.get(MAX_SCANNED - 1) {
        page.end_after(last.id.0);
    }
    Ok(())
}

/// The recordings that `_id` or `target` limits a search to. Each id begins with the UUID of a
/// recording or of an analysis.
async fn named_recordings(reader: &Reader<'_>, query: &Query) -> Result<Option<Vec<RecordingId>>> {
    let Some(named) = query.one_of("_id").or_else(|| query.one_of("target")) else {
        return Ok(None);
    };
    let record = |reference: &String| leading_uuid(reference.rsplit('/').next()?);
    let records: Vec<Uuid> = named.iter().filter_map(record).collect();
    let ids: Vec<AnalysisId> = records.iter().copied().map(AnalysisId).collect();
    let of_analyses = reader.analyses(&ids, Detail::None).await?;
    let of_analyses = of_analyses.iter().filter_map(|each| each.recording_id);
    let recordings = records.into_iter().map(RecordingId).chain(of_analyses);
    Ok(Some(recordings.collect()))
}
