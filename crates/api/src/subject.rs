//! The people whose recordings are kept.

use chrono::{DateTime, NaiveDate, Utc};
use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};

use crate::{SubjectId, UnitId};

/// A patient or a study participant.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, ToSchema)]
#[schema(example = json!({
    "id": "019b4a6e-5c00-7000-8000-000000000001", "unit_id": "019b4a6e-5c00-7000-8000-000000000002",
    "identifiers": [{"system": "urn:tacho:mrn", "value": "1001"}],
    "name": {"family": "Example", "given": "Patient"}, "birth_date": "1961-04-12", "sex": "female",
    "pacemaker": false, "tags": ["control"], "version": 1,
    "created_at": "2026-01-05T09:30:00Z", "updated_at": "2026-01-05T09:30:00Z"
}))]
pub struct Subject {
    pub id: SubjectId,
    pub unit_id: UnitId,
    pub identifiers: Vec<Identifier>,
    /// Those of `identifiers` that a merge in the hospital's system has retired.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub retired_identifiers: Vec<Identifier>,
    pub name: Option<Name>,
    pub birth_date: Option<NaiveDate>,
    pub sex: Option<Sex>,
    /// Whether the subject has a pacemaker. Recordings that are uploaded from then on are read so.
    #[serde(default)]
    pub pacemaker: bool,
    /// Whether they are a participant in a study and no patient. The worklist lists their recordings apart.
    #[serde(default)]
    pub study_subject: bool,
    /// The cohorts that the subject belongs to.
    pub tags: Vec<String>,
    /// Goes up by one with each change.
    pub version: i32,
    pub created_at: DateTime<Utc>,
    pub updated_at: DateTime<Utc>,
}

impl Subject {
    /// The identifiers that are not retired, or all if none is left.
    pub fn current_identifiers(&self) -> Vec<&Identifier> {
        let all = self.identifiers.iter();
        let (retired, current): (Vec<_>, Vec<_>) =
            all.partition(|each| self.retired_identifiers.contains(each));
        if current.is_empty() { retired } else { current }
    }

    /// The part of the subject that can be changed.
    pub fn details(&self) -> SubjectDetails {
        SubjectDetails {
            identifiers: self.identifiers.clone(),
            name: self.name.clone(),
            birth_date: self.birth_date,
            sex: self.sex,
            pacemaker: Some(self.pacemaker),
            study_subject: Some(self.study_subject),
            unit_id: Some(self.unit_id),
            tags: self.tags.clone(),
        }
    }
}

/// What is said of a subject when creating or replacing one.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"identifiers": [{"system": "urn:tacho:mrn", "value": "1001"}]}))]
pub struct SubjectDetails {
    /// No two subjects share one.
    #[schema(min_items = 1, max_items = 20)]
    pub identifiers: Vec<Identifier>,
    pub name: Option<Name>,
    pub birth_date: Option<NaiveDate>,
    pub sex: Option<Sex>,
    /// Left out, it stays as it is.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pacemaker: Option<bool>,
    /// Left out, it stays as it is, and a new subject is a patient.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub study_subject: Option<bool>,
    /// For a new subject, the default is your only unit, or else the server's first.
    pub unit_id: Option<UnitId>,
    #[serde(default)]
    #[schema(max_items = 50)]
    pub tags: Vec<String>,
}

/// A record number, with the system that issued it.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub struct Identifier {
    #[schema(min_length = 1, max_length = 200)]
    pub system: String,
    #[schema(min_length = 1, max_length = 200)]
    pub value: String,
}

impl Identifier {
    /// The system of a record number that is given without one, unless the server names another.
    pub const LOCAL_SYSTEM: &str = "urn:tacho:mrn";
}

/// A person's name.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub struct Name {
    #[schema(max_length = 200)]
    pub family: Option<String>,
    #[schema(max_length = 200)]
    pub given: Option<String>,
}

impl std::fmt::Display for Name {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let parts: Vec<&str> = [&self.family, &self.given]
            .into_iter()
            .filter_map(Option::as_deref)
            .collect();
        formatter.write_str(&parts.join(", "))
    }
}

/// Administrative sex, with FHIR's codes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Sex {
    Female,
    Male,
    Other,
    Unknown,
}

impl Sex {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Female => "female",
            Self::Male => "male",
            Self::Other => "other",
            Self::Unknown => "unknown",
        }
    }
}

/// Which subjects to list. Every condition that is given must hold.
#[derive(Debug, Clone, Default, Serialize, Deserialize, ToSchema, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
#[schema(example = json!({"identifier": "1001"}))]
pub struct SubjectSearch {
    /// Words that each begin a name or a record number, in any case and with or without accents.
    /// A whole record number is also found with other punctuation or leading zeros.
    pub q: Option<String>,
    /// An identifier's exact value.
    pub identifier: Option<String>,
    /// An identifier's system.
    pub system: Option<String>,
    pub birth_date: Option<NaiveDate>,
    pub tag: Option<String>,
    pub unit_id: Option<UnitId>,
    /// The `next_cursor` of the page before.
    pub cursor: Option<String>,
    /// From 1 to 200; the default is 50.
    pub limit: Option<u32>,
}
