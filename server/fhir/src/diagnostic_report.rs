//! DiagnosticReport: a recording's report. Once signed, it shows the latest signed version.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde_json::{Value, json};
use tacho_access::{Error, Result};
use tacho_api::RecordingId;
use tacho_clinic::recordings::past_filings::{self, PastFiling};
use tacho_clinic::reports::filter::Entry;
use tacho_clinic::reports::{self, versions};
use uuid::Uuid;

use crate::bundle::Page;
use crate::dates::{instant, set_effective};
use crate::dossier::{self, Dossier, filed_id};
use crate::exchange::Call;
use crate::query::Query;
use crate::{Kind, Resource, codes, observation};

pub async fn read(call: &Call, recording: Uuid, id: &str) -> Result<Option<Resource>> {
    let Some(entry) = dossier::entry(call, RecordingId(recording)).await? else {
        return Ok(None);
    };
    match Dossier::open(call, entry).await? {
        Some(dossier) if dossier.report_id() == id => whole(call, dossier).await.map(Some),
        _ => {
            let withdrawn = withdrawn(call, entry.id).await?;
            Ok(withdrawn.into_iter().find(|report| report.id() == id))
        }
    }
}

pub async fn search(call: &Call, entry: Entry, query: &Query, page: &mut Page) -> Result<()> {
    let record = entry.id.0;
    let withdrawn = withdrawn(call, entry.id).await?.into_iter();
    let mut reports: Vec<_> = withdrawn.map(|report| (report, None)).collect();
    let current = Dossier::open(call, entry).await?;
    reports.extend(current.map(|dossier| (outline(&dossier), Some(dossier))));
    reports.sort_by(|(a, _), (b, _)| a.id().cmp(b.id()));
    for (report, dossier) in reports {
        if !page.has_passed(record, report.id()) && query.matches(&report) && page.has_room() {
            let report = match dossier {
                Some(dossier) => whole(call, dossier).await?,
                None => report,
            };
            page.push(record, report);
        }
    }
    Ok(())
}

fn classify(json: &mut Value) {
    let section = json!({"system": "http://terminology.hl7.org/CodeSystem/v2-0074", "code": "EC"});
    json["category"] = json!([{"coding": [section]}]);
    json["code"] = codes::REPORT.concept();
    let standard = json!({"system": codes::LOINC, "code": codes::EKG_STUDY});
    json["code"]["coding"] = json!([codes::REPORT.coding(), standard]);
}

/// What was withdrawn from the caller's subjects. It keeps its id, and loses its content.
async fn withdrawn(call: &Call, recording: RecordingId) -> Result<Vec<Resource>> {
    let report = |filing: PastFiling| {
        let mut json = json!({
            "resourceType": "DiagnosticReport",
            "id": filed_id(recording, filing.number),
            "meta": {"lastUpdated": instant(filing.ended_at)},
            "status": "entered-in-error",
            "subject": Kind::Patient.reference(filing.subject_id),
        });
        classify(&mut json);
        Resource::about(filing.subject_id, json)
    };
    let past = past_filings::of(&call.clinic.db, &call.actor, recording).await?;
    Ok(past.into_iter().map(report).collect())
}

/// All that a search goes by, which is quick to make.
fn outline(dossier: &Dossier) -> Resource {
    let subject = dossier.recording.subject_id;
    let mut json = dossier.head(Kind::DiagnosticReport, dossier.report_id());
    classify(&mut json);
    json["subject"] = Kind::Patient.reference(subject);
    set_effective(&mut json, &dossier.recording, 0.0);
    match &dossier.state.latest_signed {
        Some(signed) => {
            json["status"] = signed.status.as_str().into();
            json["issued"] = instant(signed.signed_at).into();
            json["resultsInterpreter"] = json!([{"display": signed.signer_name}]);
            json["conclusion"] = signed.comment.clone().into();
        }
        None => {
            json["status"] = "preliminary".into();
            json["issued"] = instant(dossier.changed_at).into();
        }
    }
    Resource::about(subject, json)
}

async fn whole(call: &Call, mut dossier: Dossier) -> Result<Resource> {
    let Call { clinic, actor, .. } = call;
    let mut preliminary = None;
    if dossier.state.latest_signed.is_none() {
        // Analyses may have ended meanwhile, and the results must be those of the PDF.
        let (state, pdf) = reports::pdf(clinic, actor, dossier.recording.id).await?;
        (dossier.state, preliminary) = (state, Some(pdf));
    }
    let (pdf, title) = match (&dossier.state.latest_signed, preliminary) {
        (Some(signed), _) => (
            versions::stored_pdf(&clinic.db, signed).await?,
            format!("Signed report, version {}", signed.version),
        ),
        (None, Some(pdf)) if dossier.state.pending_analyses > 0 => {
            (pdf, "Incomplete report: analyses are still running".into())
        }
        (None, Some(pdf)) => (pdf, "Preliminary report".into()),
        (None, None) => return Err(Error::not_found("report")),
    };
    let mut results = Vec::new();
    for &id in dossier.reported() {
        if let Some(run) = observation::listed(call, id).await? {
            results.extend(observation::references(&dossier, &run));
        }
    }
    let mut report = outline(&dossier);
    report.json["result"] = results.into();
    report.json["presentedForm"] = json!([{
        "contentType": "application/pdf",
        "title": title,
        "size": pdf.bytes.len(),
        "data": BASE64_STANDARD.encode(&pdf.bytes),
    }]);
    Ok(report)
}
