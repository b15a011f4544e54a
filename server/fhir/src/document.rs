//! DocumentReference: a recording, with its files as attachments.

use base64::Engine;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use serde::Deserialize;
use serde_json::json;
use tacho_access::{Error, Result};
use tacho_api::{RecordingId, StoredFile};
use uuid::Uuid;

use crate::dates::{self, instant};
use crate::dossier::Dossier;
use crate::exchange::{self, Call};
use crate::intake::{Delivery, Period};
use crate::patient::Reference;
use crate::{Kind, Resource, codes};

const MAX_FILES: usize = 64;
const BASE64: GeneralPurpose = GeneralPurpose::new(
    &base64::alphabet::STANDARD,
    GeneralPurposeConfig::new().with_decode_padding_mode(DecodePaddingMode::Indifferent),
);

pub async fn read(call: &Call, recording: Uuid) -> Result<Option<Resource>> {
    let dossier = Dossier::find(call, Some(RecordingId(recording))).await?;
    Ok(dossier.map(|dossier| resource(call, &dossier)))
}

pub fn resource(call: &Call, dossier: &Dossier) -> Resource {
    let recording = &dossier.recording;
    let content = |file: &StoredFile| {
        let (host, id) = (&call.host, recording.id);
        json!({"attachment": {
            "contentType": "application/octet-stream",
            "url": format!("{host}/api/v1/recordings/{id}/files/{}", file.index),
            "size": i32::try_from(file.bytes).ok(),
            "title": file.name,
        }})
    };
    let mut json = dossier.head(Kind::DocumentReference, recording.id);
    json["status"] = "current".into();
    json["type"] = codes::RECORDING.concept();
    json["subject"] = Kind::Patient.reference(recording.subject_id);
    json["date"] = instant(recording.created_at).into();
    json["description"] = recording.label.clone().into();
    json["content"] = recording.files.iter().map(content).collect();
    json["context"] = json!({
        "period": {"start": recording.start.map(dates::start)},
        "related": [Kind::DiagnosticReport.reference(dossier.report_id())],
    });
    Resource::about(recording.subject_id, json)
}

#[derive(Deserialize)]
struct Given {
    status: Option<String>,
    #[serde(default)]
    subject: Reference,
    description: Option<String>,
    content: Vec<Content>,
    #[serde(default)]
    context: Context,
}

#[derive(Deserialize)]
struct Content {
    attachment: Attachment,
}

#[derive(Deserialize)]
struct Attachment {
    data: Option<String>,
    title: Option<String>,
    size: Option<usize>,
}

#[derive(Default, Deserialize)]
struct Context {
    #[serde(default)]
    period: Period,
}

/// The attachments together are the files of one recording.
pub fn unpack(body: &[u8]) -> Result<Delivery> {
    let given: Given = exchange::parse(Kind::DocumentReference, body)?;
    if !(1..=MAX_FILES).contains(&given.content.len()) {
        return Err(Error::invalid(format!(
            "content must hold 1 to {MAX_FILES} attachments"
        )));
    }
    let mut files = Vec::new();
    for (index, Content { attachment }) in given.content.into_iter().enumerate() {
        let fault = |cause: &str| Error::invalid(format!("content[{index}].attachment {cause}"));
        let data = attachment.data;
        let mut data = data.ok_or_else(|| fault("needs data; its url is never fetched"))?;
        data.retain(|c| !c.is_ascii_whitespace());
        let bytes = BASE64.decode(data);
        let bytes = bytes.map_err(|_| fault("has data that is not base64"))?;
        if attachment.size.is_some_and(|size| size != bytes.len()) {
            return Err(fault("has data of another size than it states"));
        }
        files.push((attachment.title.unwrap_or_default(), bytes));
    }
    Ok(Delivery {
        status: given.status,
        subject: given.subject,
        label: given.description,
        start: given.context.period.start,
        rate_hz: None,
        files,
    })
}
