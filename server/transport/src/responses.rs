//! The shapes of answers that many routes share.

use actix_web::http::header::{
    Charset, ContentDisposition, DispositionParam, DispositionType, ExtendedValue,
};
use actix_web::{HttpResponse, HttpResponseBuilder};
use serde::Serialize;

pub const CSV: &str = "text/csv; charset=utf-8";

/// A file's bytes.
#[derive(utoipa::ToSchema)]
#[schema(value_type = String, format = Binary)]
pub struct Binary(#[expect(dead_code, reason = "describes a body in the spec")] Vec<u8>);

pub fn created(document: impl Serialize) -> HttpResponse {
    HttpResponse::Created().json(document)
}

pub fn no_content() -> HttpResponse {
    HttpResponse::NoContent().finish()
}

/// Begins an answer that a browser saves as `name`, and never shows as a page.
pub fn attachment(name: &str, content_type: &'static str) -> HttpResponseBuilder {
    let plain = name.replace(
        |c: char| !c.is_ascii_alphanumeric() && !" .-_".contains(c),
        "_",
    );
    let exact = ExtendedValue {
        charset: Charset::Ext("UTF-8".into()),
        language_tag: None,
        value: name.into(),
    };
    let mut response = HttpResponse::Ok();
    response
        .content_type(content_type)
        .insert_header(ContentDisposition {
            disposition: DispositionType::Attachment,
            parameters: vec![
                DispositionParam::Filename(plain),
                DispositionParam::FilenameExt(exact),
            ],
        });
    response
}
