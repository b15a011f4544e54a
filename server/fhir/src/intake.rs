//! A recording's way in, as a DocumentReference or an ECG Observation. It starts the default panel.

use actix_web::web::{self, Payload};
use serde::Deserialize;
use tacho_access::audit::AuditedAction;
use tacho_access::{Error, Permission, Result};
use tacho_api::NewPanel;
use tacho_clinic::analyses::submit;
use tacho_clinic::recordings::spool::SpooledFile;
use tacho_clinic::upload::{self, Upload};
use tacho_recording::{ContentKind, ReadOptions, StartTime};
use tacho_transport::{receive, without_values};
use tokio::sync::Semaphore;

use crate::dates::Span;
use crate::dossier::Dossier;
use crate::exchange::Call;
use crate::patient::Reference;
use crate::{Kind, Resource, document, ecg};

/// A resource is held in memory whole, unlike a file that comes through the REST API.
const MAX_BYTES: u64 = 64 << 20;
static IN_MEMORY: Semaphore = Semaphore::const_new(4);

#[derive(Default, Deserialize)]
pub struct Period {
    pub start: Option<String>,
}

/// What a resource says of a recording.
pub struct Delivery {
    pub status: Option<String>,
    pub subject: Reference,
    pub label: Option<String>,
    pub start: Option<String>,
    /// Set when the file is known to be an ECG.
    pub rate_hz: Option<f64>,
    /// Each with its name.
    pub files: Vec<(String, Vec<u8>)>,
}

/// Also tells whether the recording is new.
pub async fn create(kind: Kind, call: &Call, body: Payload) -> Result<(Resource, bool)> {
    let Call { clinic, actor, .. } = call;
    // Only the body names the patient, so the role is checked before that is read.
    let action = AuditedAction::begin(
        &clinic.access,
        actor,
        Permission::Write,
        "recording.create",
        None,
    )
    .await?;
    let (subject, upload) = unpack(kind, call, body).await?;
    let subject = subject.patient(call).await?;
    let subject = action.found("subject", subject).await?;
    let ingested = upload::upload(clinic, actor, subject, async { Ok(upload) }).await?;
    let id = ingested.recording.id;
    let dossier = Dossier::find(call, Some(id)).await?;
    let dossier = action.found("recording", dossier).await?;
    // Sending a recording again starts the panel only if the first try was cut short before that.
    if dossier.state.analysis_ids.is_empty() && dossier.state.pending_analyses == 0 {
        submit::panel(clinic, actor, id, &NewPanel::default()).await?;
    }
    let resource = match kind {
        Kind::Observation => ecg::resource(&dossier),
        _ => document::resource(call, &dossier),
    };
    Ok((resource, ingested.created))
}

async fn unpack(kind: Kind, call: &Call, body: Payload) -> Result<(Reference, Upload)> {
    let mut options = reading_options(call)?;
    let _turn = IN_MEMORY.acquire().await.map_err(Error::internal)?;
    let most = call.clinic.settings.limits.upload_bytes().min(MAX_BYTES);
    let body = receive(&call.request, body, most as usize).await?;
    let unpack = move || match kind {
        Kind::Observation => ecg::unpack(&body),
        _ => document::unpack(&body),
    };
    let delivery = tokio::task::spawn_blocking(unpack).await??;
    if let Some("entered-in-error" | "cancelled") = delivery.status.as_deref() {
        return Err(Error::invalid(
            "a recording whose status withdraws it cannot be created",
        ));
    }
    if delivery.rate_hz.is_some() {
        (options.kind, options.rate_hz) = (Some(ContentKind::Ecg), delivery.rate_hz);
    }
    let mut upload = Upload {
        options,
        label: delivery.label,
        start: delivery.start.as_deref().map(start).transpose()?.flatten(),
        ..Upload::default()
    };
    for (name, bytes) in &delivery.files {
        let file = SpooledFile::from_bytes(&call.clinic, name, bytes).await?;
        upload.files.push(file);
    }
    Ok((delivery.subject, upload))
}

/// FHIR has no element for the answer to an ambiguous file, so it goes in the URL.
fn reading_options(call: &Call) -> Result<ReadOptions> {
    let mut pairs = call.query();
    pairs.retain(|(name, _)| !name.starts_with('_'));
    let mut query = form_urlencoded::Serializer::new(String::new());
    let options = web::Query::<ReadOptions>::from_query(&query.extend_pairs(pairs).finish());
    let fault = |error: actix_web::error::QueryPayloadError| {
        Error::malformed(without_values(&error.to_string()))
    };
    Ok(options.map_err(fault)?.into_inner())
}

/// A year or a month is too vague to be a start. A date alone counts from its midnight.
fn start(text: &str) -> Result<Option<StartTime>> {
    let fault = || Error::invalid("the start must be a dateTime, as in 2026-01-05T09:30:00+01:00");
    let span = Span::parse(text).ok_or_else(fault)?;
    let start = StartTime {
        local: span.from,
        utc_offset_s: span.offset.map(|offset| offset.local_minus_utc()),
    };
    Ok(((span.to - span.from).num_days() <= 1).then_some(start))
}
