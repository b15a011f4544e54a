//! Provenance: the plugin build and the beats behind one analysis, whose id it has.

use serde_json::{Value, json};
use tacho_access::Result;
use tacho_api::{AnalysisId, InputProvenance};
use uuid::Uuid;

use crate::bundle::Page;
use crate::dates::instant;
use crate::dossier::{Dossier, Run};
use crate::exchange::Call;
use crate::query::Query;
use crate::{Kind, Resource, observation};

/// A reference to the binary that an analysis ran, by its SHA-256.
pub fn build(run: &Run) -> Value {
    let plugin = &run.analysis.provenance.plugin;
    json!({
        "type": "Device",
        "identifier": {"system": "urn:tacho:plugin-sha256", "value": plugin.sha256},
        "display": format!("{} {} for {}", plugin.id, plugin.version, plugin.target),
    })
}

pub async fn read(call: &Call, analysis: Uuid) -> Result<Option<Resource>> {
    let Some(run) = observation::listed(call, AnalysisId(analysis)).await? else {
        return Ok(None);
    };
    let dossier = Dossier::find(call, run.analysis.recording_id).await?;
    Ok(dossier.map(|dossier| resource(&dossier, &run)))
}

pub async fn search(call: &Call, dossier: &Dossier, query: &Query, page: &mut Page) -> Result<()> {
    for id in dossier.standing() {
        if let Some(run) = observation::listed(call, id).await? {
            page.offer(query, dossier.recording.id.0, resource(dossier, &run));
        }
    }
    Ok(())
}

fn resource(dossier: &Dossier, run: &Run) -> Resource {
    let analysis = &run.analysis;
    let mut targets = observation::references(dossier, run);
    // A Provenance needs a target, even where its Observations are too many to list.
    if targets.is_empty() || dossier.reported().contains(&analysis.id) {
        targets.push(Kind::DiagnosticReport.reference(dossier.report_id()));
    }
    let source = |input: &InputProvenance| {
        let mut what = Kind::DocumentReference.reference(input.recording_id?);
        let revision = input.beat_revision?;
        what["display"] = format!("SHA-256 {}, beat revision {revision}", input.sha256).into();
        Some(json!({"role": "source", "what": what}))
    };
    let agent = |code: &str, who: Value| {
        let system = "http://terminology.hl7.org/CodeSystem/provenance-participant-type";
        json!({"type": {"coding": [{"system": system, "code": code}]}, "who": who})
    };
    let server = format!("Tacho {}", analysis.provenance.tacho);
    let mut json = dossier.head(Kind::Provenance, analysis.id);
    json["target"] = targets.into();
    json["recorded"] = instant(analysis.finished_at.unwrap_or(analysis.created_at)).into();
    json["agent"] = json!([
        agent("performer", build(run)),
        agent("assembler", json!({"type": "Device", "display": server})),
    ]);
    json["entity"] = analysis
        .provenance
        .inputs
        .iter()
        .filter_map(source)
        .collect();
    Resource::about(dossier.recording.subject_id, json)
}
