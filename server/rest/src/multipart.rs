//! Receives a `multipart/form-data` body: files go to the disk as they arrive.

use std::collections::BTreeMap;

use actix_multipart::{Field, Multipart};
use actix_web::http::header::ContentLength;
use actix_web::web::Bytes;
use actix_web::{HttpMessage, HttpRequest};
use futures_util::TryStreamExt;
use serde::de::DeserializeOwned;
use tacho_access::{Error, Result};
use tacho_clinic::Clinic;
use tacho_clinic::recordings::spool::{Spool, SpooledFile};
use tacho_transport::unless_stalled;

const MAX_PARTS: usize = 256;
const MAX_FIELD_BYTES: usize = 4096;

/// A form's parts. A blank field counts as absent.
pub struct Form {
    /// The parts named `file`.
    pub files: Vec<SpooledFile>,
    fields: BTreeMap<String, String>,
}

impl Form {
    /// Reads the whole body. The files may have `most_bytes` together.
    pub async fn receive(
        clinic: &Clinic,
        request: &HttpRequest,
        mut body: Multipart,
        most_bytes: u64,
    ) -> Result<Self> {
        let framing = (MAX_PARTS * MAX_FIELD_BYTES) as u64;
        if request
            .get_header::<ContentLength>()
            .is_some_and(|length| length.0 as u64 > most_bytes + framing)
        {
            return Err(too_large(most_bytes));
        }
        let mut form = Self {
            files: Vec::new(),
            fields: BTreeMap::new(),
        };
        let mut bytes_left = most_bytes;
        for _ in 0..=MAX_PARTS {
            let Some(mut part) = unless_stalled(request, body.try_next())
                .await?
                .map_err(malformed)?
            else {
                return Ok(form);
            };
            let name = part.name().unwrap_or_default().to_owned();
            if name != "file" {
                let value = text(request, &mut part).await?;
                if !value.trim().is_empty() {
                    form.fields.insert(name, value);
                }
                continue;
            }
            let file_name = part
                .content_disposition()
                .and_then(|header| header.get_filename());
            let mut spool = Spool::new(clinic, file_name.unwrap_or_default())?;
            while let Some(bytes) = next_bytes(request, &mut part).await? {
                bytes_left = bytes_left
                    .checked_sub(bytes.len() as u64)
                    .ok_or_else(|| too_large(most_bytes))?;
                spool.write(&bytes).await?;
            }
            form.files.push(spool.finish().await?);
        }
        Err(Error::too_large(format!(
            "an upload may have at most {MAX_PARTS} parts; send a record of more files as one zip"
        )))
    }

    pub fn take(&mut self, name: &str) -> Option<String> {
        self.fields.remove(name)
    }

    /// Takes a field that holds a number, a boolean, a time or the name of an enum's variant.
    pub fn parse<T: DeserializeOwned>(&mut self, name: &str) -> Result<Option<T>> {
        let parse = |text: String| {
            let text = text.trim();
            serde_json::from_str(text)
                .or_else(|_| serde_json::from_value(text.to_lowercase().into()))
                .map_err(|error| Error::invalid(format!("{name}: {error}")))
        };
        self.take(name).map(parse).transpose()
    }

    /// Returns the files. Fails if a field is left that the handler did not take, so that a
    /// misspelt name is noticed.
    pub fn into_files(self) -> Result<Vec<SpooledFile>> {
        if let Some(name) = self.fields.keys().next() {
            let name: String = name.chars().take(40).collect();
            return Err(Error::invalid(format!(
                "the form has a part {name:?}, which is unknown here"
            )));
        }
        if self.files.is_empty() {
            return Err(Error::invalid("send at least one part named file"));
        }
        Ok(self.files)
    }
}

fn too_large(most_bytes: u64) -> Error {
    Error::too_large(format!(
        "an upload may have at most {} MiB",
        most_bytes >> 20
    ))
}

async fn text(request: &HttpRequest, part: &mut Field) -> Result<String> {
    let mut text = Vec::new();
    while let Some(bytes) = next_bytes(request, part).await? {
        text.extend_from_slice(&bytes);
        if text.len() > MAX_FIELD_BYTES {
            return Err(Error::too_large(format!(
                "a part may have more than {MAX_FIELD_BYTES} bytes only if it is named file"
            )));
        }
    }
    String::from_utf8(text)
        .map_err(|_| Error::malformed("a part that is not named file must be UTF-8 text"))
}

async fn next_bytes(request: &HttpRequest, part: &mut Field) -> Result<Option<Bytes>> {
    unless_stalled(request, part.try_next())
        .await?
        .map_err(malformed)
}

fn malformed(error: actix_multipart::MultipartError) -> Error {
    Error::malformed(format!(
        "the body is not whole multipart/form-data: {error}"
    ))
}
