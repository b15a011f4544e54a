//! The interactions. Reads and searches of every type share their access check and audit entry.

use actix_web::http::{StatusCode, header};
use actix_web::web::{self, Path, Payload, ServiceConfig};
use actix_web::{HttpRequest, HttpResponse, ResponseError};
use tacho_access::audit::AuditedAction;
use tacho_access::{Error, Permission, Result};
use tacho_api::SubjectId;
use tacho_transport::{Answer, Refusal, public_url, receive};

use crate::bundle::Page;
use crate::exchange::{self, Call, answer};
use crate::query::Query;
use crate::{
    Kind, Resource, capability, codes, diagnostic_report, document, dossier, ecg, intake,
    leading_uuid, observation, patient, provenance, smart,
};

const MAX_FORM_BYTES: usize = 1 << 20;

pub fn register(routes: &mut ServiceConfig) {
    smart::register(routes);
    routes.service(resource("/fhir/metadata", "GET").get(metadata));
    for kind in Kind::ALL {
        let path = |rest: &str| format!("/fhir/{}{rest}", kind.name());
        let all = if kind.can_be_created() {
            resource(&path(""), "GET, POST").post(move |call, body| create(kind, call, body))
        } else {
            resource(&path(""), "GET")
        };
        routes.service(all.get(move |call| search(kind, call, Vec::new())));
        let by_form = move |call: Call, body: Payload| async move {
            let form = receive(&call.request, body, MAX_FORM_BYTES).await?;
            search(kind, call, exchange::pairs(&form)).await
        };
        routes.service(resource(&path("/_search"), "POST").post(by_form));
        let one = if kind == Kind::Patient {
            routes.service(resource(&path("/{id}/_history/{version}"), "GET").get(read_version));
            resource(&path("/{id}"), "GET, PUT").put(update)
        } else {
            resource(&path("/{id}"), "GET")
        };
        routes.service(one.get(move |call: Call, id: Path<String>| async move {
            let resource = read(kind, &call, &id).await?;
            Ok::<_, Refusal>(answer(HttpResponse::Ok(), resource.json))
        }));
    }
}

fn resource(path: &str, methods: &'static str) -> actix_web::Resource {
    web::resource(path).default_service(web::to(move || async move {
        let detail = format!("this route takes {methods}");
        let error = Error::new(StatusCode::METHOD_NOT_ALLOWED, "method", detail);
        let mut response = Refusal(error).error_response();
        let methods = header::HeaderValue::from_static(methods);
        response.headers_mut().insert(header::ALLOW, methods);
        response
    }))
}

async fn metadata(request: HttpRequest) -> Answer<HttpResponse> {
    exchange::require_json(&request)?;
    let statement = capability::statement(&public_url(&request));
    Ok(answer(HttpResponse::Ok(), statement))
}

async fn read(kind: Kind, call: &Call, id: &str) -> Result<Resource> {
    let Call { clinic, actor, .. } = call;
    let ([name, _], record) = (kind.actions(), leading_uuid(id));
    let action =
        AuditedAction::begin(&clinic.access, actor, Permission::Read, name, record).await?;
    let found = match (kind, record) {
        (Kind::CodeSystem, _) => Some(codes::system(clinic).await?),
        (_, None) => None,
        (Kind::Patient, Some(record)) => patient::read(call, record).await?,
        (Kind::DocumentReference, Some(record)) => document::read(call, record).await?,
        (Kind::Observation, Some(record)) if id == record.to_string() => {
            ecg::read(call, record).await?
        }
        (Kind::Observation, Some(record)) => observation::read(call, record, id).await?,
        (Kind::DiagnosticReport, Some(record)) => diagnostic_report::read(call, record, id).await?,
        (Kind::Provenance, Some(record)) => provenance::read(call, record).await?,
    };
    let found = found.filter(|found| found.id() == id);
    let resource = action.found(kind.name(), found).await?;
    action.done(&clinic.db, resource.subject.as_slice()).await?;
    Ok(resource)
}

async fn read_version(call: Call, path: Path<(String, String)>) -> Answer<HttpResponse> {
    let (id, version) = path.into_inner();
    let patient = read(Kind::Patient, &call, &id).await?.json;
    if patient["meta"]["versionId"] != version {
        return Err(Error::not_found("version: only the latest is kept").into());
    }
    Ok(answer(HttpResponse::Ok(), patient))
}

async fn search(kind: Kind, call: Call, form: Vec<(String, String)>) -> Answer<HttpResponse> {
    let prefer = call.header("prefer").unwrap_or_default();
    let lenient = prefer.contains("handling=lenient");
    let query = Query::parse(kind, [call.query(), form].concat(), lenient);
    let (query, page) = find(kind, &call, query).await?;
    Ok(answer(
        HttpResponse::Ok(),
        page.bundle(&call.base(), &query),
    ))
}

async fn find(kind: Kind, call: &Call, query: Result<Query>) -> Result<(Query, Page)> {
    let Call { clinic, actor, .. } = call;
    let [_, name] = kind.actions();
    let action = AuditedAction::begin(&clinic.access, actor, Permission::Read, name, None).await?;
    let mut query = query?;
    let mut page = Page::new(&query)?;
    patient::resolve_chains(call, &mut query).await?;
    match kind {
        Kind::Patient => patient::search(call, &query, &mut page).await?,
        Kind::CodeSystem => page.offer(&query, uuid::Uuid::nil(), codes::system(clinic).await?),
        _ => dossier::search(call, &query, &mut page).await?,
    }
    let subjects = page.resources.iter().filter_map(|each| each.subject);
    let subjects: Vec<SubjectId> = subjects.collect();
    action.done(&clinic.db, &subjects).await?;
    Ok((query, page))
}

async fn create(kind: Kind, call: Call, body: Payload) -> Answer<HttpResponse> {
    let (resource, is_new) = match kind {
        Kind::Patient => create_patient(&call, body).await?,
        _ => intake::create(kind, &call, body).await?,
    };
    let mut location = format!("{}/{}/{}", call.base(), kind.name(), resource.id());
    if let Some(version) = resource.json["meta"]["versionId"].as_str() {
        location += &format!("/_history/{version}");
    }
    let mut response = if is_new {
        HttpResponse::Created()
    } else {
        HttpResponse::Ok()
    };
    response.insert_header((header::LOCATION, location));
    Ok(answer(response, resource.json))
}

async fn create_patient(call: &Call, body: Payload) -> Result<(Resource, bool)> {
    AuditedAction::begin(
        &call.clinic.access,
        &call.actor,
        Permission::Write,
        "subject.create",
        None,
    )
    .await?;
    let given = patient::Given::receive(call, body).await?;
    if let Some(existing) = existing_patient(call).await? {
        return Ok((existing, false));
    }
    match given.create(call).await {
        Ok(created) => Ok((created, true)),
        // Another request may have created it a moment ago.
        Err(error) if error.status() == StatusCode::CONFLICT => {
            Ok((existing_patient(call).await?.ok_or(error)?, false))
        }
        Err(error) => Err(error),
    }
}

/// The one patient that `If-None-Exist` finds.
async fn existing_patient(call: &Call) -> Result<Option<Resource>> {
    let Some(condition) = call.header("if-none-exist") else {
        return Ok(None);
    };
    let condition = match condition.split_once('?') {
        Some((url, query)) if url.is_empty() || url.ends_with("Patient") => query,
        _ => &condition,
    };
    let query = Query::parse(Kind::Patient, exchange::pairs(condition.as_bytes()), false)?;
    if query.clauses.is_empty() {
        return Err(Error::malformed("If-None-Exist must hold a search"));
    }
    let (_, mut page) = find(Kind::Patient, call, Ok(query)).await?;
    if page.resources.len() > 1 || page.has_ended() {
        return Err(Error::new(
            StatusCode::PRECONDITION_FAILED,
            "multiple-matches",
            "If-None-Exist does not single out one patient; search by identifier",
        ));
    }
    Ok(page.resources.pop())
}

async fn update(call: Call, id: Path<String>, body: Payload) -> Answer<HttpResponse> {
    let given = patient::Given::receive(&call, body).await?;
    let updated = given.update(&call, &id).await?;
    Ok(answer(HttpResponse::Ok(), updated.json))
}
