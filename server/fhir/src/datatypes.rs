//! FHIR's data types, with the elements that this server writes.

use std::fmt::Display;

use chrono::{DateTime, TimeDelta, Utc};
use serde::Serialize;
use tacho_api::Recording;
use tacho_recording::StartTime;

use crate::dates::{date_time, instant};
use crate::resource_type::ResourceType;

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Meta {
    pub version_id: Option<String>,
    pub last_updated: String,
}

impl Meta {
    pub fn updated(at: DateTime<Utc>) -> Self {
        Self {
            version_id: None,
            last_updated: instant(at),
        }
    }
}

#[derive(Serialize)]
pub struct Coding {
    pub system: &'static str,
    pub code: String,
    pub display: Option<&'static str>,
}

impl Coding {
    pub fn new(system: &'static str, code: impl Into<String>) -> Self {
        Self {
            system,
            code: code.into(),
            display: None,
        }
    }
}

#[derive(Default, Serialize)]
pub struct CodeableConcept {
    pub coding: Vec<Coding>,
    pub text: Option<String>,
}

impl CodeableConcept {
    pub fn coded(system: &'static str, code: &str) -> Self {
        Self {
            coding: vec![Coding::new(system, code)],
            text: None,
        }
    }

    pub fn text(text: String) -> Self {
        Self {
            coding: Vec::new(),
            text: Some(text),
        }
    }
}

#[derive(Serialize)]
pub struct Identifier {
    pub r#use: Option<&'static str>,
    pub system: String,
    pub value: String,
}

impl Identifier {
    pub fn new(system: impl Into<String>, value: impl Display) -> Self {
        Self {
            r#use: None,
            system: system.into(),
            value: value.to_string(),
        }
    }
}

#[derive(Default, Serialize)]
pub struct Reference {
    pub reference: Option<String>,
    pub r#type: Option<&'static str>,
    pub identifier: Option<Identifier>,
    pub display: Option<String>,
}

impl Reference {
    pub fn to(kind: ResourceType, id: impl Display) -> Self {
        Self {
            reference: Some(format!("{}/{id}", kind.name())),
            ..Self::default()
        }
    }

    /// A logical reference, for something that is not served as a resource.
    pub fn identified_by(identifier: Identifier) -> Self {
        Self {
            identifier: Some(identifier),
            ..Self::default()
        }
    }

    pub fn of_type(self, name: &'static str) -> Self {
        Self {
            r#type: Some(name),
            ..self
        }
    }

    pub fn display(self, text: impl Into<String>) -> Self {
        Self {
            display: Some(text.into()),
            ..self
        }
    }
}

#[derive(Serialize)]
pub struct Quantity {
    value: f64,
    unit: String,
    system: &'static str,
    code: String,
}

impl Quantity {
    pub fn ucum(value: f64, unit: &str) -> Self {
        Self {
            value,
            unit: unit.into(),
            system: "http://unitsofmeasure.org",
            code: unit.into(),
        }
    }
}

#[derive(Serialize)]
pub struct Period {
    pub start: Option<String>,
    pub end: Option<String>,
}

/// `effective[x]`, to be flattened into its resource.
#[derive(Serialize)]
pub enum Effective {
    #[serde(rename = "effectiveDateTime")]
    DateTime(String),
    #[serde(rename = "effectivePeriod")]
    Period(Period),
}

impl Effective {
    /// The time `offset_s` seconds into a recording. If its start is unknown, all that is known is
    /// that it had ended when it was uploaded.
    pub fn of(recording: &Recording, offset_s: f64) -> Self {
        match recording.start {
            Some(start) => Self::DateTime(date_time(StartTime {
                local: start.local + TimeDelta::seconds(i64::from(offset_s as u32)),
                ..start
            })),
            None => Self::Period(Period {
                start: None,
                end: Some(instant(recording.created_at)),
            }),
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Attachment {
    pub content_type: &'static str,
    pub url: Option<String>,
    pub size: Option<i32>,
    pub title: String,
    /// Base64.
    pub data: Option<String>,
}

#[derive(Serialize)]
pub struct HumanName {
    pub family: Option<String>,
    pub given: Vec<String>,
}

#[derive(Serialize)]
pub struct Annotation {
    pub text: String,
}
