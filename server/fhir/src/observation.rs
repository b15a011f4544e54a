//! Observation: one metric of one window of an analysis.

use serde_json::{Value, json};
use tacho_access::{Actor, Result};
use tacho_api::{AnalysisId, AnalysisResult, Study};
use tacho_clinic::analyses::{self, Detail};
use tacho_clinic::recordings::past_filings::{self, PastFiling};
use tacho_clinic::reports::filter::Entry;
use tacho_sdk::MetricSpec;
use uuid::Uuid;

use crate::bundle::{LAST, Page};
use crate::codes::{self, Term};
use crate::dates::{instant, set_effective};
use crate::dossier::{Dossier, Run, filed_id};
use crate::exchange::Call;
use crate::query::Query;
use crate::{Kind, Resource, provenance};

/// A DiagnosticReport or a Provenance lists the Observations of an analysis of at most this many
/// windows. A trend can have a hundred thousand, which a search finds page by page.
const MAX_LISTED_WINDOWS: usize = 32;

/// Where one value stands in an analysis.
struct Place<'a> {
    /// Its Observation's id in the recording's first filing.
    id: String,
    result: &'a AnalysisResult,
    spec: &'a MetricSpec,
}

/// In the order of their ids. A metric's own id may be too long for FHIR, so its place in the
/// manifest, which never changes for a build, stands for it.
fn places(run: &Run) -> impl Iterator<Item = Place<'_>> {
    let results = run.analysis.results.iter().enumerate();
    results.flat_map(move |(window, result)| {
        let specs = run.estimator.manifest.metrics.iter().enumerate();
        let reported = specs.filter(move |(_, spec)| result.outcome.metrics.contains_key(&spec.id));
        reported.map(move |(metric, spec)| Place {
            id: format!("{}-{window:04}-{metric:03}", run.analysis.id),
            result,
            spec,
        })
    })
}

/// An analysis with the results that [`references`] lists.
pub async fn listed(call: &Call, id: AnalysisId) -> Result<Option<Run>> {
    match Run::load(call, id, Detail::None).await? {
        Some(run) if run.analysis.study != Study::Trend => {
            Run::load(call, id, Detail::Summary).await
        }
        trend => Ok(trend),
    }
}

pub fn references(dossier: &Dossier, run: &Run) -> Vec<Value> {
    if run.analysis.results.len() > MAX_LISTED_WINDOWS {
        return Vec::new();
    }
    let reference = |place: Place| {
        let mut reference = Kind::Observation.reference(filed_id(place.id, dossier.filing));
        reference["display"] =
            format!("{}, {}", place.spec.label, place.result.window.label).into();
        reference
    };
    places(run).map(reference).collect()
}

/// The filings of one recording that the caller may see. That settles access to its analyses, which
/// may have moved to another unit with it.
struct Filings {
    present: Option<Dossier>,
    past: Vec<PastFiling>,
}

impl Filings {
    /// The Observations of one value, in the order of their ids.
    fn observations(&self, run: &Run, place: &Place) -> Vec<Resource> {
        let past = self.past.iter();
        let past = past.filter(|filing| run.analysis.finished_at < Some(filing.ended_at));
        let mut found: Vec<_> = past.map(|filing| withdrawn(filing, run, place)).collect();
        found.extend(self.present.iter().map(|now| resource(now, run, place)));
        found.sort_by(|a, b| a.id().cmp(b.id()));
        found
    }
}

pub async fn read(call: &Call, analysis: Uuid, id: &str) -> Result<Option<Resource>> {
    let run = Run::load_as(call, &Actor::host(), AnalysisId(analysis), Detail::Summary).await?;
    let Some((recording, run)) = run.and_then(|run| Some((run.analysis.recording_id?, run))) else {
        return Ok(None);
    };
    let filings = Filings {
        present: Dossier::find(call, Some(recording)).await?,
        past: past_filings::of(&call.clinic.db, &call.actor, recording).await?,
    };
    let mut named = (places(&run).filter(|place| id.starts_with(&place.id)))
        .flat_map(|place| filings.observations(&run, &place));
    Ok(named.find(|observation| observation.id() == id))
}

/// Those that were entered in error are found only by a search that names a status or an id.
pub async fn search(call: &Call, entry: Entry, query: &Query, page: &mut Page) -> Result<()> {
    let (record, db, reader) = (entry.id.0, &call.clinic.db, Actor::host());
    let present = Dossier::open(call, entry).await?;
    let (ids, past) = match query.one_of("status").or(query.one_of("_id")) {
        Some(_) => (
            analyses::succeeded_on(db, entry.id).await?,
            past_filings::of(db, &call.actor, entry.id).await?,
        ),
        None => (
            present.iter().flat_map(Dossier::standing).collect(),
            Vec::new(),
        ),
    };
    let filings = Filings { present, past };
    for id in ids {
        if page.has_ended() || page.has_passed(record, &format!("{id}{LAST}")) {
            continue;
        }
        let Some(Run { estimator, .. }) = Run::load_as(call, &reader, id, Detail::None).await?
        else {
            continue;
        };
        let asked_for = |spec: &&MetricSpec| {
            query.admits("code", json!({"code": codes::metric(&estimator, spec)}))
        };
        let wanted = estimator.manifest.metrics.iter().filter(asked_for);
        let wanted: Vec<&String> = wanted.map(|spec| &spec.id).collect();
        if wanted.is_empty() {
            continue;
        }
        let Some(run) = Run::load_as(call, &reader, id, Detail::Summary).await? else {
            continue;
        };
        for place in places(&run).filter(|place| wanted.contains(&&place.spec.id)) {
            if page.has_ended() {
                break;
            }
            if !page.has_passed(record, &format!("{}{LAST}", place.id)) {
                for observation in filings.observations(&run, &place) {
                    page.offer(query, record, observation);
                }
            }
        }
    }
    Ok(())
}

/// It keeps its id and its patient, and loses its value.
fn withdrawn(filing: &PastFiling, run: &Run, place: &Place) -> Resource {
    let json = json!({
        "resourceType": "Observation",
        "id": filed_id(&place.id, filing.number),
        "meta": {"lastUpdated": instant(filing.ended_at)},
        "status": "entered-in-error",
        "code": codes::metric(&run.estimator, place.spec),
        "subject": Kind::Patient.reference(filing.subject_id),
    });
    Resource::about(filing.subject_id, json)
}

fn resource(dossier: &Dossier, run: &Run, place: &Place) -> Resource {
    let (recording, analysis) = (&dossier.recording, &run.analysis);
    let is_current = dossier.state.analysis_ids.contains(&analysis.id);
    let is_signed = dossier.signed().contains(&analysis.id);
    let is_vital = codes::loinc(&run.estimator, place.spec) == Some(codes::HEART_RATE);
    let mut json = dossier.head(Kind::Observation, filed_id(&place.id, dossier.filing));
    json["status"] = match (is_signed, is_current) {
        (true, _) => "final",
        (false, true) => "preliminary",
        (false, false) => "entered-in-error",
    }
    .into();
    json["category"] =
        codes::observation_category(if is_vital { "vital-signs" } else { "procedure" });
    json["code"] = codes::metric(&run.estimator, place.spec);
    json["subject"] = Kind::Patient.reference(recording.subject_id);
    let source = place.result.window.recording_id.unwrap_or(recording.id);
    if source == recording.id {
        let part = place.result.window.seconds;
        let part = part.filter(|_| analysis.study != Study::Whole);
        set_effective(&mut json, recording, part.map_or(0.0, |[from, _]| from));
    }
    json["issued"] = analysis.finished_at.map(instant).into();
    json["device"] = provenance::build(run);
    json["derivedFrom"] = json!([Kind::DocumentReference.reference(source)]);

    let mut notes = Vec::new();
    if !is_current {
        notes.push("The beats have changed since, or this analysis was replaced or left out.");
    }
    if is_signed || is_current {
        set_value(&mut json, place);
        notes.extend(place.result.outcome.warnings.iter().map(String::as_str));
    }
    json["note"] = notes.iter().map(|text| json!({"text": text})).collect();
    let method = match analysis.parameters.is_empty() {
        true => run.estimator.manifest.name.clone(),
        false => format!(
            "{} with {}",
            run.estimator.manifest.name,
            json!(analysis.parameters)
        ),
    };
    json["method"] = json!({"text": method});
    Resource::about(recording.subject_id, json)
}

fn set_value(json: &mut Value, Place { result, spec, .. }: &Place) {
    let metric = &result.outcome.metrics[&spec.id];
    match metric.value {
        Some(value) => json["valueQuantity"] = codes::quantity(value, &spec.unit),
        None => {
            let system = "http://terminology.hl7.org/CodeSystem/data-absent-reason";
            let coding = json!({"system": system, "code": "unknown"});
            json["dataAbsentReason"] = json!({"coding": [coding], "text": metric.reason});
        }
    }
    let quality = result.quality.as_ref();
    if quality.is_some_and(|quality| quality.is_doubtful()) {
        json["interpretation"] = json!([codes::UNRELIABLE.concept()]);
    }
    let number = |term: Term, value: Option<f64>, unit: &str| {
        value.map(
            |value| json!({"code": term.concept(), "valueQuantity": codes::quantity(value, unit)}),
        )
    };
    let seconds = result.window.seconds;
    json["component"] = json!([
        number(codes::STANDARD_ERROR, metric.standard_error, &spec.unit),
        {"code": codes::WINDOW.concept(), "valueString": result.window.label},
        number(codes::WINDOW_START, seconds.map(|[from, _]| from), "s"),
        number(codes::WINDOW_END, seconds.map(|[_, to]| to), "s"),
        number(codes::CORRECTED, quality.map(|quality| quality.artefact_percent()), "%"),
    ]);
}
