//! DiagnosticReport: a recording's report. Once signed, it shows the latest signed version.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde::Serialize;
use tacho_access::{Error, Result};
use tacho_api::RecordingId;
use tacho_clinic::reader::Reader;
use tacho_clinic::recordings::past_filings::PastFiling;
use tacho_clinic::reports::filter::Entry;
use uuid::Uuid;

use crate::analysis::SucceededAnalysis;
use crate::bundle::Page;
use crate::datatypes::{Attachment, CodeableConcept, Coding, Effective, Meta, Reference};
use crate::dates::instant;
use crate::ids::id_in_filing;
use crate::query::Query;
use crate::recording::{self, RecordingWithReport};

use crate::resource::Resource;
use crate::resource_type::ResourceType;
use crate::{codes, observation};

const SERVICE_SECTIONS: &str = "http://terminology.hl7.org/CodeSystem/v2-0074";

#[derive(Default, Serialize)]
#[serde(tag = "resourceType", rename_all = "camelCase")]
struct DiagnosticReport {
    id: String,
    meta: Meta,
    status: &'static str,
    category: Vec<CodeableConcept>,
    code: CodeableConcept,
    subject: Reference,
    #[serde(flatten)]
    effective: Option<Effective>,
    issued: Option<String>,
    results_interpreter: Vec<Reference>,
    conclusion: Option<String>,
    result: Vec<Reference>,
    presented_form: Vec<Attachment>,
}

impl DiagnosticReport {
    fn new(id: String, meta: Meta, status: &'static str, subject: Reference) -> Self {
        let mut code = codes::REPORT.concept();
        code.coding
            .push(Coding::new(codes::LOINC, codes::EKG_STUDY));
        Self {
            id,
            meta,
            status,
            category: vec![CodeableConcept::coded(SERVICE_SECTIONS, "EC")],
            code,
            subject,
            ..Self::default()
        }
    }
}

pub async fn read(reader: &Reader<'_>, recording: Uuid, id: &str) -> Result<Option<Resource>> {
    let Some(entry) = recording::entry(reader, RecordingId(recording)).await? else {
        return Ok(None);
    };
    match RecordingWithReport::load(reader, entry).await? {
        Some(source) if source.report_id() == id => with_results(reader, source).await.map(Some),
        _ => {
            let withdrawn = withdrawn(reader, entry.id).await?;
            Ok(withdrawn.into_iter().find(|report| report.id() == id))
        }
    }
}

pub async fn search(
    reader: &Reader<'_>,
    entry: Entry,
    query: &Query,
    page: &mut Page,
) -> Result<()> {
    let record = entry.id.0;
    let withdrawn = withdrawn(reader, entry.id).await?.into_iter();
    let mut reports: Vec<_> = withdrawn.map(|report| (report, None)).collect();
    let current = RecordingWithReport::load(reader, entry).await?;
    if let Some(source) = current {
        let report = Resource::about(source.recording.subject_id, without_results(&source));
        reports.push((report, Some(source)));
    }
    reports.sort_by(|(a, _), (b, _)| a.id().cmp(b.id()));
    for (report, source) in reports {
        if !page.has_passed(record, report.id()) && query.matches(&report) && page.has_room() {
            let report = match source {
                Some(source) => with_results(reader, source).await?,
                None => report,
            };
            page.push(record, report);
        }
    }
    Ok(())
}

/// The reports that were withdrawn from the caller's patients when the recording was moved. Each
/// keeps its id and loses its content.
async fn withdrawn(reader: &Reader<'_>, recording: RecordingId) -> Result<Vec<Resource>> {
    let report = |filing: PastFiling| {
        let report = DiagnosticReport::new(
            id_in_filing(recording, filing.number),
            Meta::updated(filing.ended_at),
            "entered-in-error",
            Reference::to(ResourceType::Patient, filing.subject_id),
        );
        Resource::about(filing.subject_id, report)
    };
    let past = reader.past_filings(recording).await?;
    Ok(past.into_iter().map(report).collect())
}

/// The report without its results and PDF: quick to make, and enough to match a search against.
fn without_results(source: &RecordingWithReport) -> DiagnosticReport {
    let (id, meta) = (source.report_id(), source.meta());
    let preliminary = DiagnosticReport {
        effective: Some(Effective::of(&source.recording, 0.0)),
        issued: Some(instant(source.changed_at)),
        ..DiagnosticReport::new(id, meta, "preliminary", source.patient())
    };
    match &source.state.latest_signed {
        Some(signed) => DiagnosticReport {
            status: signed.status.as_str(),
            issued: Some(instant(signed.signed_at)),
            results_interpreter: vec![Reference::default().display(&signed.signer_name)],
            conclusion: signed.comment.clone(),
            ..preliminary
        },
        None if source.recording.set_aside => DiagnosticReport {
            status: "entered-in-error",
            ..preliminary
        },
        None => preliminary,
    }
}

async fn with_results(reader: &Reader<'_>, mut source: RecordingWithReport) -> Result<Resource> {
    let mut preliminary = None;
    if source.state.latest_signed.is_none() {
        // Analyses may have ended meanwhile, and the results must be those of the PDF.
        let (state, pdf) = reader.report_pdf(source.recording.id).await?;
        (source.state, preliminary) = (state, Some(pdf));
    }
    let (pdf, title) = match (&source.state.latest_signed, preliminary) {
        (Some(signed), _) => (
            reader.signed_pdf(signed).await?,
            format!("Signed report, version {}", signed.version),
        ),
        (None, Some(pdf)) if source.state.pending_analyses > 0 => {
            (pdf, "Incomplete report: analyses are still running".into())
        }
        (None, Some(pdf)) => (pdf, "Preliminary report".into()),
        (None, None) => return Err(Error::not_found("report")),
    };
    let mut results = Vec::new();
    for &id in source.reported() {
        if let Some(succeeded) = SucceededAnalysis::load_for_references(reader, id).await? {
            results.extend(observation::references(&source, &succeeded));
        }
    }
    let report = DiagnosticReport {
        result: results,
        presented_form: vec![Attachment {
            content_type: "application/pdf",
            url: None,
            size: i32::try_from(pdf.bytes.len()).ok(),
            title,
            data: Some(BASE64_STANDARD.encode(&pdf.bytes)),
        }],
        ..without_results(&source)
    };
    Ok(Resource::about(source.recording.subject_id, report))
}
