//! Observation: one metric of one window of an analysis.

use serde::Serialize;
use tacho_access::Result;
use tacho_api::{AnalysisId, AnalysisResult, Study};
use tacho_clinic::analyses::Detail;
use tacho_clinic::reader::Reader;
use tacho_clinic::recordings::past_filings::PastFiling;
use tacho_clinic::reports::filter::Entry;
use tacho_clinic::standing::changed_settings;
use tacho_sdk::MetricSpec;
use uuid::Uuid;

use crate::analysis::SucceededAnalysis;
use crate::bundle::{AFTER_ALL_IDS, Page};
use crate::codes::{self, LocalCode};
use crate::datatypes::{Annotation, CodeableConcept, Effective, Meta, Quantity, Reference};
use crate::dates::instant;
use crate::ids::id_in_filing;
use crate::query::Query;
use crate::recording::RecordingWithReport;

use crate::resource::Resource;
use crate::resource_type::ResourceType;

const ABSENT_REASONS: &str = "http://terminology.hl7.org/CodeSystem/data-absent-reason";
/// A DiagnosticReport or a Provenance lists the Observations of an analysis of at most this many
/// windows. A trend can have a hundred thousand, which a search finds page by page.
const MAX_LISTED_WINDOWS: usize = 32;

#[derive(Default, Serialize)]
#[serde(tag = "resourceType", rename_all = "camelCase")]
pub struct Observation {
    pub id: String,
    pub meta: Meta,
    pub status: &'static str,
    pub category: Vec<CodeableConcept>,
    pub code: CodeableConcept,
    pub subject: Reference,
    #[serde(flatten)]
    pub effective: Option<Effective>,
    pub issued: Option<String>,
    pub device: Option<Reference>,
    pub derived_from: Vec<Reference>,
    #[serde(flatten)]
    pub value: Option<ObservedValue>,
    pub interpretation: Vec<CodeableConcept>,
    pub component: Vec<Component>,
    pub note: Vec<Annotation>,
    pub method: Option<CodeableConcept>,
}

/// `value[x]` or `dataAbsentReason`: FHIR allows only one of them.
#[derive(Serialize)]
pub enum ObservedValue {
    #[serde(rename = "valueQuantity")]
    Quantity(Quantity),
    #[serde(rename = "valueString")]
    String(String),
    #[serde(rename = "dataAbsentReason")]
    Absent(CodeableConcept),
}

#[derive(Serialize)]
pub struct Component {
    code: CodeableConcept,
    #[serde(flatten)]
    value: ObservedValue,
}

/// One metric of one window.
struct Measurement<'a> {
    /// Its Observation's id in the recording's first filing.
    id: String,
    result: &'a AnalysisResult,
    spec: &'a MetricSpec,
}

/// In the order of their ids. A metric's own id may be too long for a FHIR id, so the id holds its
/// index in the manifest, which never changes for a build.
fn measurements(succeeded: &SucceededAnalysis) -> impl Iterator<Item = Measurement<'_>> {
    let results = succeeded.analysis.results.iter().enumerate();
    results.flat_map(move |(window, result)| {
        let specs = succeeded.estimator.manifest.metrics.iter().enumerate();
        let reported = specs.filter(move |(_, spec)| result.outcome.metrics.contains_key(&spec.id));
        reported.map(move |(metric, spec)| Measurement {
            id: format!("{}-{window:04}-{metric:03}", succeeded.analysis.id),
            result,
            spec,
        })
    })
}

/// References to the Observations of an analysis, or none if it has too many windows.
pub fn references(source: &RecordingWithReport, succeeded: &SucceededAnalysis) -> Vec<Reference> {
    if succeeded.analysis.results.len() > MAX_LISTED_WINDOWS {
        return Vec::new();
    }
    let reference = |measurement: Measurement| {
        let display = format!(
            "{}, {}",
            measurement.spec.label, measurement.result.window.label
        );
        Reference::to(
            ResourceType::Observation,
            id_in_filing(measurement.id, source.filing),
        )
        .display(display)
    };
    measurements(succeeded).map(reference).collect()
}

/// The filings of one recording under patients whom the caller may see. They decide access to its
/// Observations, because the analyses may have moved to another unit with the recording.
struct VisibleFilings {
    present: Option<RecordingWithReport>,
    past: Vec<PastFiling>,
}

impl VisibleFilings {
    /// One Observation for each filing in which the measurement existed, in the order of their ids.
    fn observations(
        &self,
        succeeded: &SucceededAnalysis,
        measurement: &Measurement,
    ) -> Vec<Resource> {
        let past = self.past.iter();
        let past = past.filter(|filing| succeeded.analysis.finished_at < Some(filing.ended_at));
        let mut found: Vec<_> = past
            .map(|filing| withdrawn(filing, succeeded, measurement))
            .collect();
        found.extend(
            self.present
                .iter()
                .map(|now| resource(now, succeeded, measurement)),
        );
        found.sort_by(|a, b| a.id().cmp(b.id()));
        found
    }
}

pub async fn read(reader: &Reader<'_>, analysis: Uuid, id: &str) -> Result<Option<Resource>> {
    let succeeded =
        SucceededAnalysis::load_or_withdrawn(reader, AnalysisId(analysis), Detail::Summary).await?;
    let Some((recording, succeeded)) =
        succeeded.and_then(|succeeded| Some((succeeded.analysis.recording_id?, succeeded)))
    else {
        return Ok(None);
    };
    let filings = VisibleFilings {
        present: RecordingWithReport::find(reader, Some(recording)).await?,
        past: reader.past_filings(recording).await?,
    };
    let mut named = (measurements(&succeeded)
        .filter(|measurement| id.starts_with(&measurement.id)))
    .flat_map(|measurement| filings.observations(&succeeded, &measurement));
    Ok(named.find(|observation| observation.id() == id))
}

/// Observations that are `entered-in-error` are found only by a search on `status` or `_id`.
pub async fn search(
    reader: &Reader<'_>,
    entry: Entry,
    query: &Query,
    page: &mut Page,
) -> Result<()> {
    let record = entry.id.0;
    let present = RecordingWithReport::load(reader, entry).await?;
    let (ids, past) = match query.one_of("status").or(query.one_of("_id")) {
        Some(_) => (
            reader.analyses_ever_visible(entry.id).await?,
            reader.past_filings(entry.id).await?,
        ),
        None => (
            present
                .iter()
                .flat_map(RecordingWithReport::signed_or_current)
                .collect(),
            Vec::new(),
        ),
    };
    let filings = VisibleFilings { present, past };
    for id in ids {
        if page.has_ended() || page.has_passed(record, &format!("{id}{AFTER_ALL_IDS}")) {
            continue;
        }
        let Some(SucceededAnalysis { estimator, .. }) =
            SucceededAnalysis::load_or_withdrawn(reader, id, Detail::None).await?
        else {
            continue;
        };
        let asked_for =
            |spec: &&MetricSpec| query.matches_code(codes::metric(&estimator.manifest, spec));
        let wanted = estimator.manifest.metrics.iter().filter(asked_for);
        let wanted: Vec<&String> = wanted.map(|spec| &spec.id).collect();
        if wanted.is_empty() {
            continue;
        }
        let Some(succeeded) =
            SucceededAnalysis::load_or_withdrawn(reader, id, Detail::Summary).await?
        else {
            continue;
        };
        for measurement in
            measurements(&succeeded).filter(|measurement| wanted.contains(&&measurement.spec.id))
        {
            if page.has_ended() {
                break;
            }
            if !page.has_passed(record, &format!("{}{AFTER_ALL_IDS}", measurement.id)) {
                for observation in filings.observations(&succeeded, &measurement) {
                    page.offer(query, record, observation);
                }
            }
        }
    }
    Ok(())
}

/// The Observation that a patient keeps after the recording was moved away. It has no value.
fn withdrawn(
    filing: &PastFiling,
    succeeded: &SucceededAnalysis,
    measurement: &Measurement,
) -> Resource {
    let observation = Observation {
        id: id_in_filing(&measurement.id, filing.number),
        meta: Meta::updated(filing.ended_at),
        status: "entered-in-error",
        code: codes::metric(&succeeded.estimator.manifest, measurement.spec),
        subject: Reference::to(ResourceType::Patient, filing.subject_id),
        ..Observation::default()
    };
    Resource::about(filing.subject_id, observation)
}

fn resource(
    source: &RecordingWithReport,
    succeeded: &SucceededAnalysis,
    measurement: &Measurement,
) -> Resource {
    let (recording, analysis) = (&source.recording, &succeeded.analysis);
    let (manifest, window) = (&succeeded.estimator.manifest, &measurement.result.window);
    let is_current = source.state.analysis_ids.contains(&analysis.id);
    let is_signed = source.signed().contains(&analysis.id);
    let source_id = window.recording_id.unwrap_or(recording.id);
    let seconds = window.seconds.filter(|_| analysis.study != Study::Whole);
    let offset_s = seconds.map_or(0.0, |[from, _]| from);
    let mut observation = Observation {
        id: id_in_filing(&measurement.id, source.filing),
        meta: source.meta(),
        status: match (is_signed, is_current) {
            (true, _) => "final",
            (false, true) => "preliminary",
            (false, false) => "entered-in-error",
        },
        category: vec![codes::metric_category(manifest, measurement.spec)],
        code: codes::metric(manifest, measurement.spec),
        subject: source.patient(),
        effective: (source_id == recording.id).then(|| Effective::of(recording, offset_s)),
        issued: analysis.finished_at.map(instant),
        device: Some(succeeded.device()),
        derived_from: vec![Reference::to(ResourceType::DocumentReference, source_id)],
        method: Some(method(succeeded)),
        ..Observation::default()
    };
    if !is_current {
        let text =
            "The beats or the hours have changed since, or this analysis was replaced or left out.";
        observation.note.push(Annotation { text: text.into() });
    }
    if is_signed || is_current {
        add_result(&mut observation, measurement);
    }
    Resource::about(recording.subject_id, observation)
}

/// The estimator's name, with any settings that are not its defaults.
fn method(
    SucceededAnalysis {
        analysis,
        estimator,
    }: &SucceededAnalysis,
) -> CodeableConcept {
    let name = &estimator.manifest.name;
    let settings = changed_settings(&estimator.manifest.parameters, &analysis.parameters);
    CodeableConcept::text(match serde_json::to_string(&settings) {
        Ok(parameters) if !settings.is_empty() => format!("{name} with {parameters}"),
        _ => name.clone(),
    })
}

/// Adds the value, its window, its quality and the estimator's warnings.
fn add_result(observation: &mut Observation, Measurement { result, spec, .. }: &Measurement) {
    let metric = &result.outcome.metrics[&spec.id];
    observation.value = Some(match metric.value {
        Some(value) => ObservedValue::Quantity(Quantity::ucum(value, &spec.unit)),
        None => ObservedValue::Absent(CodeableConcept {
            text: metric.reason.clone(),
            ..CodeableConcept::coded(ABSENT_REASONS, "unknown")
        }),
    });
    let quality = result.quality.as_ref();
    if quality.is_some_and(|quality| quality.is_doubtful()) {
        observation.interpretation.push(codes::UNRELIABLE.concept());
    }
    let number = |code: LocalCode, value: Option<f64>, unit: &str| {
        Some(Component {
            code: code.concept(),
            value: ObservedValue::Quantity(Quantity::ucum(value?, unit)),
        })
    };
    let seconds = result.window.seconds;
    let artefact_percent = quality.map(|quality| quality.artefact_percent());
    let components = [
        number(codes::STANDARD_ERROR, metric.standard_error, &spec.unit),
        Some(Component {
            code: codes::WINDOW.concept(),
            value: ObservedValue::String(result.window.label.clone()),
        }),
        number(codes::WINDOW_START, seconds.map(|[from, _]| from), "s"),
        number(codes::WINDOW_END, seconds.map(|[_, to]| to), "s"),
        number(codes::CORRECTED, artefact_percent, "%"),
    ];
    observation.component = components.into_iter().flatten().collect();
    let warnings = result.outcome.warnings.iter().cloned();
    observation
        .note
        .extend(warnings.map(|text| Annotation { text }));
}
