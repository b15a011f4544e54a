//! Reads a JSON request body, within limits of size and time.

use actix_web::dev::Payload;
use actix_web::error::PayloadError;
use actix_web::http::StatusCode;
use actix_web::{FromRequest, HttpRequest, web};
use futures_util::future::LocalBoxFuture;
use futures_util::{Stream, TryStreamExt};
use serde::de::DeserializeOwned;
use tacho_access::{Error, Result};

use crate::{Refusal, Site};

const MAX_JSON_BYTES: usize = 1 << 20;

/// A request body that is a JSON object. An empty body counts as `{}`. An error names the path of
/// the field that is wrong.
pub struct Body<T>(pub T);

impl<T: DeserializeOwned + 'static> FromRequest for Body<T> {
    type Error = Refusal;
    type Future = LocalBoxFuture<'static, crate::Answer<Self>>;

    fn from_request(request: &HttpRequest, payload: &mut Payload) -> Self::Future {
        let json = object(request.clone(), payload.take());
        Box::pin(async move {
            serde_path_to_error::deserialize(json.await?)
                .map(Self)
                .map_err(|error| {
                    let cause = without_values(&error.inner().to_string());
                    Refusal(match error.path().to_string().as_str() {
                        "." => Error::invalid(cause),
                        path => Error::invalid(format!("{path}: {cause}"))
                            .in_field(path)
                            .coded("unusable-value"),
                    })
                })
        })
    }
}

/// A whole body of at most `most_bytes`.
pub async fn receive(
    request: &HttpRequest,
    mut payload: impl Stream<Item = Result<web::Bytes, PayloadError>> + Unpin,
    most_bytes: usize,
) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let broken = |_| Error::malformed("the request's body broke off");
    while let Some(chunk) = unless_stalled(request, payload.try_next())
        .await?
        .map_err(broken)?
    {
        bytes.extend_from_slice(&chunk);
        if bytes.len() > most_bytes {
            let most = most_bytes >> 20;
            return Err(Error::too_large(format!(
                "this body may have at most {most} MiB"
            )));
        }
    }
    Ok(bytes)
}

async fn object(request: HttpRequest, payload: Payload) -> Result<serde_json::Value> {
    let bytes = receive(&request, payload, MAX_JSON_BYTES).await?;
    let text = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes);
    match serde_json::from_slice(if text.is_empty() { b"{}" } else { text }) {
        Ok(object @ serde_json::Value::Object(_)) => Ok(object),
        Ok(_) => Err(Error::invalid("the body must be a JSON object")),
        Err(error) => Err(Error::malformed(format!("the body is not JSON: {error}"))),
    }
}

/// Waits for the next piece of a request's body, for at most `limits.stall_seconds`.
pub async fn unless_stalled<T>(request: &HttpRequest, next: impl Future<Output = T>) -> Result<T> {
    let stall = Site::of(request).stall;
    tokio::time::timeout(stall, next).await.map_err(|_| {
        let detail = format!(
            "nothing arrived for {} s, and nothing was stored",
            stall.as_secs()
        );
        Error::new(StatusCode::REQUEST_TIMEOUT, "stalled", detail)
    })
}

/// Removes the unexpected value from a serde error message, because that value may be a patient's
/// name or number.
pub fn without_values(message: &str) -> String {
    let quotes = ["invalid type: ", "invalid value: ", "unknown variant "];
    match (
        quotes.iter().find_map(|quote| message.find(quote)),
        message.rsplit_once(", expected "),
    ) {
        (Some(start), Some((_, expected))) => format!("{}expected {expected}", &message[..start]),
        _ => message.to_owned(),
    }
}
