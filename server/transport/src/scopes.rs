//! Which SMART scope a request needs.

use actix_web::http::Method;
use tacho_access::Result;
use tacho_access::scopes::{LETTERS, Scopes};

/// Refuses a request that the scopes do not cover. A route outside FHIR may touch any type of
/// resource, so it needs a scope on `*`.
pub fn check(scopes: &Scopes, method: &Method, path: &str, conditional: bool) -> Result<()> {
    let fhir: Vec<&str> = path
        .strip_prefix("/fhir/")
        .into_iter()
        .flat_map(|rest| rest.split('/'))
        .filter(|part| !part.is_empty())
        .collect();
    let (resource, letters) = match (method.is_safe(), &fhir[..]) {
        (true, []) if is_attachment(path) => ("DocumentReference", "r"),
        (true, []) => ("*", "rs"),
        (false, []) => ("*", LETTERS),
        (true, [resource]) | (_, [resource, "_search"]) => (*resource, "s"),
        (true, [resource, ..]) => (*resource, "r"),
        (false, [resource]) if conditional => (*resource, "cs"),
        (false, [resource]) if method == Method::POST => (*resource, "c"),
        (false, [resource, _]) if method == Method::PUT => (*resource, "u"),
        (false, [resource, ..]) => (*resource, LETTERS),
    };
    scopes.require(resource, letters)
}

/// Whether this is the route that a DocumentReference gives for one of its files.
fn is_attachment(path: &str) -> bool {
    let parts: Vec<&str> = path.split('/').collect();
    matches!(parts[..], ["", "api", "v1", "recordings", _, "files", _])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reader_of_documents_may_fetch_their_files_and_no_more() {
        let scopes = Scopes::parse("system/DocumentReference.rs").unwrap();
        let get = |path| check(&scopes, &Method::GET, path, false);
        assert!(get("/api/v1/recordings/1/files/0").is_ok());
        let refusal = get("/api/v1/recordings/1/report.pdf").unwrap_err();
        assert!(refusal.to_string().ends_with("needs system/*.rs"));
    }
}
