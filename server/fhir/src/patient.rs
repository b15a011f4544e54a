//! Patient: a subject.

use actix_web::http::{StatusCode, header};
use actix_web::web::Payload;
use chrono::{NaiveDate, TimeDelta};
use serde::{Deserialize, Serialize};
use tacho_access::{Error, Result};
use tacho_api::{Identifier, Name, Sex, Subject, SubjectDetails, SubjectId, UnitId};
use tacho_clinic::reader::{self, Reader};
use tacho_clinic::subjects::filter::Filter;
use tacho_clinic::subjects::{self, NO_RECORD_NUMBERS, WhenSimilar};
use tacho_transport::receive;
use uuid::Uuid;

use crate::bundle::Page;
use crate::datatypes::{self, HumanName, Meta, Reference};
use crate::dates::{Span, instant};
use crate::ids::leading_uuid;
use crate::query::{Query, SearchValue, Token};
use crate::request::{FhirRequest, form_pairs, parse_resource};
use crate::resource::Resource;
use crate::resource_type::ResourceType;

const MAX_BYTES: usize = 1 << 20;
/// The most subjects that one page of a search looks at.
const MAX_SCANNED: usize = 2000;
const UNIT_SYSTEM: &str = "urn:tacho:unit";
/// The prefix that makes a URI of a system that is not one, such as an HL7 v2 assigning authority.
const AUTHORITY: &str = "urn:tacho:authority:";

#[derive(Default, Serialize)]
#[serde(tag = "resourceType", rename_all = "camelCase")]
struct Patient {
    id: Uuid,
    meta: Option<Meta>,
    identifier: Vec<datatypes::Identifier>,
    active: Option<bool>,
    name: Vec<HumanName>,
    gender: Option<Sex>,
    birth_date: Option<NaiveDate>,
    managing_organization: Option<Reference>,
    link: Vec<Link>,
}

#[derive(Serialize)]
struct Link {
    other: Reference,
    r#type: &'static str,
}

fn system_uri(system: &str) -> String {
    let is_uri = system.split_once(':').is_some_and(|(scheme, _)| {
        let is_plain = |c: char| c.is_ascii_alphanumeric() || "+-.".contains(c);
        scheme.starts_with(|c: char| c.is_ascii_alphabetic()) && scheme.chars().all(is_plain)
    });
    if is_uri && system.chars().all(|c| c.is_ascii_graphic()) && !system.starts_with(AUTHORITY) {
        return system.to_owned();
    }
    let encoded: String = form_urlencoded::byte_serialize(system.as_bytes()).collect();
    format!("{AUTHORITY}{encoded}")
}

fn stored_system(uri: &str) -> String {
    let encoded = uri.strip_prefix(AUTHORITY);
    let decoded = encoded.and_then(|text| form_pairs(text.as_bytes()).pop());
    decoded.map_or_else(|| uri.to_owned(), |(system, _)| system)
}

fn resource(subject: &Subject) -> Resource {
    let identifier = |each: &Identifier| datatypes::Identifier {
        r#use: subject.retired_identifiers.contains(each).then_some("old"),
        ..datatypes::Identifier::new(system_uri(&each.system), &each.value)
    };
    let Name { family, given } = subject.name.clone().unwrap_or_default();
    let unit = datatypes::Identifier::new(UNIT_SYSTEM, subject.unit_id);
    let patient = Patient {
        id: subject.id.0,
        meta: Some(Meta {
            version_id: Some(subject.version.to_string()),
            last_updated: instant(subject.updated_at),
        }),
        identifier: subject.identifiers.iter().map(identifier).collect(),
        name: vec![HumanName {
            family,
            given: given.into_iter().collect(),
        }],
        gender: subject.sex,
        birth_date: subject.birth_date,
        managing_organization: Some(Reference::identified_by(unit)),
        ..Patient::default()
    };
    Resource::about(subject.id, patient)
}

/// A patient who was merged into another is inactive, and links to the survivor.
pub async fn read(reader: &Reader<'_>, id: Uuid) -> Result<Option<Resource>> {
    if let Some(subject) = reader.subject(SubjectId(id)).await? {
        return Ok(Some(resource(&subject)));
    }
    let survivor = reader.survivor(SubjectId(id)).await?;
    Ok(survivor.map(|survivor| {
        let patient = Patient {
            id,
            active: Some(false),
            link: vec![Link {
                other: Reference::to(ResourceType::Patient, survivor.id),
                r#type: "replaced-by",
            }],
            ..Patient::default()
        };
        Resource::about(survivor.id, patient)
    }))
}

pub async fn search(reader: &Reader<'_>, query: &Query, page: &mut Page) -> Result<()> {
    let parse = |ids: Vec<String>| {
        let ids = ids.iter().filter_map(|id| leading_uuid(id));
        ids.map(SubjectId).collect()
    };
    let born = query.bounds("birthdate", TimeDelta::days(2));
    let updated = query.bounds("_lastUpdated", TimeDelta::zero());
    let filter = Filter {
        ids: query.one_of("_id").map(parse),
        identifiers: query.one_of("identifier"),
        word: query.longest_word(),
        born: born.map(|bound| bound.map(|at| at.date())),
        updated: updated.map(|bound| bound.map(|at| at.and_utc())),
        before: page.resumes_at().map(SubjectId),
    };
    let found = reader.subjects(&filter, MAX_SCANNED).await?;
    for subject in &found {
        page.offer(query, subject.id.0, resource(subject));
        if page.has_ended() {
            break;
        }
    }
    if let Some(last) = found.get(MAX_SCANNED - 1) {
        page.end_after(last.id.0);
    }
    Ok(())
}

/// The caller's subjects who have this identifier.
async fn identified_by(reader: &Reader<'_>, token: &Token) -> Result<Vec<SubjectId>> {
    let value = token.code.clone();
    let value = value.ok_or_else(|| Error::malformed("the patient's identifier needs a value"))?;
    let filter = Filter {
        identifiers: Some(vec![value]),
        ..Filter::default()
    };
    let mut found = reader.subjects(&filter, MAX_SCANNED).await?;
    found.retain(|subject| {
        let patient = resource(subject);
        let mut identifiers = patient.elements("identifier").into_iter();
        identifiers.any(|identifier| token.matches(identifier))
    });
    Ok(found.iter().map(|subject| subject.id).collect())
}

/// Turns each `patient.identifier` of a search into the patients that it means.
pub async fn resolve_chains(reader: &Reader<'_>, query: &mut Query) -> Result<()> {
    for clause in &mut query.clauses {
        for wanted in std::mem::take(&mut clause.any) {
            if let SearchValue::PatientWith(token) = wanted {
                let found = identified_by(reader, &token).await?;
                clause
                    .any
                    .extend(found.into_iter().map(SearchValue::Patient));
            } else {
                clause.any.push(wanted);
            }
        }
    }
    Ok(())
}

#[derive(Deserialize)]
struct SubmittedIdentifier {
    #[serde(rename = "use")]
    purpose: Option<String>,
    /// A CodeableConcept. It is left untyped so that a malformed one is ignored, not refused.
    #[serde(default, rename = "type")]
    kind: serde_json::Value,
    system: Option<String>,
    value: Option<String>,
}

impl SubmittedIdentifier {
    fn is_of_type(&self, code: &str) -> bool {
        let mut codings = self.kind["coding"].as_array().into_iter().flatten();
        codings.any(|coding| coding["code"] == code)
    }

    fn is_record_number(&self) -> bool {
        self.purpose.as_deref() != Some("old")
            && self.system.as_deref() != Some("http://hl7.org/fhir/sid/us-ssn")
            && !NO_RECORD_NUMBERS.iter().any(|code| self.is_of_type(code))
    }
}

/// A Reference in a request.
#[derive(Default, Deserialize)]
pub struct SubmittedReference {
    reference: Option<String>,
    identifier: Option<SubmittedIdentifier>,
}

impl SubmittedReference {
    /// The subject that is meant, by id or by identifier. None if no subject of the caller's has
    /// the identifier.
    pub async fn patient(&self, request: &FhirRequest) -> Result<Option<SubjectId>> {
        let reference = self.reference.as_deref().unwrap_or_default();
        let id = ResourceType::Patient.id_in(reference).map(str::parse);
        match (id, &self.identifier) {
            (Some(Ok(id)), _) => Ok(Some(SubjectId(id))),
            (_, Some(SubmittedIdentifier { system, value, .. })) => {
                let system = system.as_deref().map(|uri| system_uri(&stored_system(uri)));
                let token = Token::new(system, value.clone().unwrap_or_default());
                let search = async |reader: &Reader<'_>| {
                    let found = identified_by(reader, &token).await?;
                    Ok((found.clone(), found))
                };
                match reader::read(
                    &request.clinic,
                    &request.actor,
                    "subject.search",
                    None,
                    search,
                )
                .await?[..]
                {
                    [_, _, ..] => Err(Error::invalid(
                        "several patients have subject.identifier's value; give its system",
                    )),
                    ref found => Ok(found.first().copied()),
                }
            }
            (Some(Err(_)), None) => Ok(None),
            (None, None) => Err(Error::invalid(
                "subject must hold a reference such as Patient/ID, or a patient's identifier",
            )),
        }
    }
}

#[derive(Deserialize)]
struct SubmittedName {
    #[serde(rename = "use")]
    purpose: Option<String>,
    text: Option<String>,
    family: Option<String>,
    /// A part that has only an extension is null.
    #[serde(default)]
    given: Vec<Option<String>>,
}

/// The elements of a submitted Patient that are stored.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct SubmittedPatient {
    id: Option<String>,
    #[serde(default)]
    identifier: Vec<SubmittedIdentifier>,
    #[serde(default)]
    name: Vec<SubmittedName>,
    gender: Option<Sex>,
    birth_date: Option<String>,
    #[serde(default)]
    managing_organization: SubmittedReference,
}

impl SubmittedPatient {
    pub async fn receive(request: &FhirRequest, body: Payload) -> Result<Self> {
        parse_resource(
            ResourceType::Patient,
            &receive(&request.http, body, MAX_BYTES).await?,
        )
    }

    pub async fn create(&self, request: &FhirRequest) -> Result<Resource> {
        let subject = subjects::create(
            &request.clinic,
            &request.actor,
            &self.details(request, &[])?,
            WhenSimilar::Allow,
        )
        .await?;
        Ok(resource(&subject))
    }

    /// FHIR knows nothing of a subject's tags, so they stay.
    pub async fn update(&self, request: &FhirRequest, id: &str) -> Result<Resource> {
        if self.id.as_deref() != Some(id) {
            return Err(Error::malformed("Patient.id must be the id in the URL"));
        }
        let version = |tag: String| {
            let version = tag.trim_start_matches("W/").trim_matches('"').parse();
            version.map_err(|_| Error::malformed("If-Match must be an ETag, such as W/\"1\""))
        };
        let tag = request.header(header::IF_MATCH).filter(|tag| tag != "*");
        let expected: Option<i32> = tag.map(version).transpose()?;
        let id = SubjectId(id.parse().unwrap_or_default());
        let read = async |reader: &Reader<'_>| {
            let found = reader.subject(id).await?;
            let named = found.iter().map(|subject| subject.id).collect();
            Ok((found, named))
        };
        let before = reader::read(
            &request.clinic,
            &request.actor,
            "subject.read",
            Some(id.0),
            read,
        )
        .await?;
        let current = before.as_ref().map(|subject| subject.version);
        let before = before.map(|subject| subject.details()).unwrap_or_default();
        let details = SubjectDetails {
            tags: before.tags,
            ..self.details(request, &before.identifiers)?
        };
        let version = expected.or(current);
        match subjects::replace(
            &request.clinic,
            &request.actor,
            id,
            &details,
            version.into(),
            WhenSimilar::Allow,
        )
        .await
        {
            Ok(subject) => Ok(resource(&subject)),
            Err(error) if error.status() == StatusCode::CONFLICT && version != current => {
                Err(Error::new(
                    StatusCode::PRECONDITION_FAILED,
                    "conflict",
                    error.to_string(),
                ))
            }
            Err(error) => Err(error),
        }
    }

    /// The record numbers, with those that are typed as such first. Another identifier is kept only
    /// if the subject has it already, or would be left with none.
    fn identifiers(&self, request: &FhirRequest, held: &[Identifier]) -> Vec<Identifier> {
        let mut given: Vec<_> = self.identifier.iter().collect();
        given.sort_by_key(|each| !(each.is_record_number() && each.is_of_type("MR")));
        let has_number = given.iter().any(|each| each.is_record_number());
        let mut identifiers = Vec::new();
        for each in given {
            let default = &request.clinic.settings.record_number_system;
            let system = each
                .system
                .as_deref()
                .map_or(default.clone(), stored_system);
            let identifier = each.value.clone().map(|value| Identifier { system, value });
            let identifier = identifier.filter(|identifier| {
                !identifiers.contains(identifier)
                    && (each.is_record_number() || held.contains(identifier) || !has_number)
            });
            identifiers.extend(identifier);
        }
        identifiers
    }

    fn details(&self, request: &FhirRequest, held: &[Identifier]) -> Result<SubjectDetails> {
        let birth_date = match self.birth_date.as_deref().map(Span::parse) {
            Some(None) => return Err(Error::invalid("birthDate must be like 1961-04-12")),
            // A year or a month alone cannot be kept, and no day is made up for it.
            Some(Some(span)) if span.to - span.from <= TimeDelta::days(1) => Some(span.from.date()),
            _ => None,
        };
        let unit = self.managing_organization.identifier.as_ref();
        let unit = unit.filter(|unit| unit.system.as_deref() == Some(UNIT_SYSTEM));
        let unit_id = |unit: &SubmittedIdentifier| {
            let id = unit.value.as_deref().unwrap_or_default().parse();
            id.map(UnitId).map_err(|_| Error::not_found("unit"))
        };
        Ok(SubjectDetails {
            identifiers: self.identifiers(request, held),
            name: self.name(),
            birth_date,
            sex: self.gender,
            pacemaker: None,
            study_subject: None,
            unit_id: unit.map(unit_id).transpose()?,
            tags: Vec::new(),
        })
    }

    /// The official name, or else the first that is still in use.
    fn name(&self) -> Option<Name> {
        let rank = |name: &&SubmittedName| match name.purpose.as_deref() {
            Some("official") => 0,
            None | Some("usual") => 1,
            Some("old" | "maiden") => 3,
            Some(_) => 2,
        };
        let name = self.name.iter().min_by_key(rank)?;
        let given: Vec<&str> = name.given.iter().filter_map(Option::as_deref).collect();
        let given = (!given.is_empty()).then(|| given.join(" "));
        let whole = name.text.clone().filter(|_| given.is_none());
        let family = name.family.clone().or(whole);
        (family.is_some() || given.is_some()).then_some(Name { family, given })
    }
}
