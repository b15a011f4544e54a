//! One recording with the state of its report: what all resources but Patient are views of.

use chrono::{DateTime, TimeDelta, Utc};
use serde_json::{Value, json};
use tacho_access::{Actor, Result};
use tacho_api::{Analysis, AnalysisId, Estimator, Recording, RecordingId};
use tacho_clinic::analyses::{self, Detail};
use tacho_clinic::reports::filter::{Entry, Filter};
use tacho_clinic::reports::{self, ReportState};
use tacho_clinic::{estimators, recordings, subjects};
use uuid::Uuid;

use crate::bundle::Page;
use crate::dates::instant;
use crate::exchange::Call;
use crate::query::Query;
use crate::{Kind, diagnostic_report, document, leading_uuid, observation, provenance};

/// The most recordings that one page of a search looks at.
const MAX_SIFTED: usize = 250;

pub struct Dossier {
    pub recording: Recording,
    pub state: ReportState,
    /// Part of the ids of its results, so that those which were shown for the wrong patient stay
    /// theirs, as entered in error.
    pub filing: i32,
    pub changed_at: DateTime<Utc>,
}

/// An analysis that succeeded, with the build that it ran.
pub struct Run {
    pub analysis: Analysis,
    pub estimator: Estimator,
}

impl Run {
    pub async fn load(call: &Call, id: AnalysisId, detail: Detail) -> Result<Option<Self>> {
        Self::load_as(call, &call.actor, id, detail).await
    }

    pub async fn load_as(
        call: &Call,
        actor: &Actor,
        id: AnalysisId,
        detail: Detail,
    ) -> Result<Option<Self>> {
        let db = &call.clinic.db;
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
}

/// `id`, as it reads in this filing of its recording.
pub fn filed_id(id: impl std::fmt::Display, filing: i32) -> String {
    match filing {
        0 => id.to_string(),
        _ => format!("{id}.{filing}"),
    }
}

pub async fn entry(call: &Call, id: RecordingId) -> Result<Option<Entry>> {
    let filter = Filter {
        recordings: Some(vec![id]),
        ..Filter::default()
    };
    Ok(filter.apply(&call.clinic.db, &call.actor, 1).await?.pop())
}

impl Dossier {
    /// None unless the caller may see the recording.
    pub async fn find(call: &Call, id: Option<RecordingId>) -> Result<Option<Self>> {
        let Some(id) = id else { return Ok(None) };
        match entry(call, id).await? {
            Some(entry) => Self::open(call, entry).await,
            None => Ok(None),
        }
    }

    pub async fn open(call: &Call, entry: Entry) -> Result<Option<Self>> {
        let Call { clinic, actor, .. } = call;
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

    /// The elements with which each of its resources begins.
    pub fn head(&self, kind: Kind, id: impl std::fmt::Display) -> Value {
        json!({
            "resourceType": kind.name(),
            "id": id.to_string(),
            "meta": {"lastUpdated": instant(self.changed_at)},
        })
    }

    pub fn report_id(&self) -> String {
        filed_id(self.recording.id, self.filing)
    }

    /// The analyses of the signed version, which stands until an amendment is signed.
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

    /// The analyses that are signed or hold for the current beats, oldest first.
    pub fn standing(&self) -> Vec<AnalysisId> {
        let mut ids = [self.signed(), &self.state.analysis_ids].concat();
        ids.sort_unstable();
        ids.dedup();
        ids
    }
}

/// Fills a page of a search of any type but Patient and CodeSystem.
pub async fn search(call: &Call, query: &Query, page: &mut Page) -> Result<()> {
    // A date without a zone is compared with the recording's own clock, and may be a day long.
    let started = match query.kind {
        Kind::DocumentReference => [None, None],
        _ => query.bounds("date", TimeDelta::days(2)),
    };
    let changed = query.bounds("_lastUpdated", TimeDelta::zero());
    let filter = Filter {
        subjects: query.patients(),
        recordings: named_recordings(call, query).await?,
        started,
        changed: changed.map(|bound| bound.map(|at| at.and_utc())),
        up_to: page.resumes_at().map(RecordingId),
    };
    let entries = filter
        .apply(&call.clinic.db, &call.actor, MAX_SIFTED)
        .await?;
    for &entry in &entries {
        if query.kind == Kind::DiagnosticReport {
            diagnostic_report::search(call, entry, query, page).await?;
        } else if query.kind == Kind::Observation {
            observation::search(call, entry, query, page).await?;
        } else if let Some(dossier) = Dossier::open(call, entry).await? {
            match query.kind {
                Kind::Provenance => provenance::search(call, &dossier, query, page).await?,
                _ => page.offer(query, entry.id.0, document::resource(call, &dossier)),
            }
        }
        if page.has_ended() {
            break;
        }
    }
    if let Some(last) = entries.get(MAX_SIFTED - 1) {
        page.end_after(last.id.0);
    }
    Ok(())
}

/// The recordings behind the ids that a search names. Each id begins with a recording's or an analysis's.
async fn named_recordings(call: &Call, query: &Query) -> Result<Option<Vec<RecordingId>>> {
    let Some(named) = query.one_of("_id").or_else(|| query.one_of("target")) else {
        return Ok(None);
    };
    let record = |reference: &String| leading_uuid(reference.rsplit('/').next()?);
    let records: Vec<Uuid> = named.iter().filter_map(record).collect();
    let ids: Vec<AnalysisId> = records.iter().copied().map(AnalysisId).collect();
    let found = analyses::load(&call.clinic.db, &call.actor, &ids, Detail::None).await?;
    let of_analyses = found.into_iter().filter_map(|each| each.recording_id);
    let recordings = records.into_iter().map(RecordingId).chain(of_analyses);
    Ok(Some(recordings.collect()))
}
