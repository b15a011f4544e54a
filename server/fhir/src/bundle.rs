//! One page of a search.
//!
//! Resources are listed by the record that they are views of, newest first, and within it by id. A
//! cursor names both, so no change between pages can repeat a resource or skip one that stays.

use serde_json::{Value, json};
use tacho_access::{Error, Result};
use uuid::Uuid;

use crate::query::Query;
use crate::{Kind, Resource};

/// Sorts after every id.
pub const LAST: &str = "~";

pub struct Page {
    pub resources: Vec<Resource>,
    size: usize,
    after: Option<(Uuid, String)>,
    latest: Option<String>,
    next: Option<String>,
}

impl Page {
    pub fn new(query: &Query) -> Result<Self> {
        // Each report brings its PDF.
        let (usual, most) = match query.kind {
            Kind::DiagnosticReport => (10, 20),
            _ => (200, 1000),
        };
        let parse = |cursor: &str| {
            let (record, id) = cursor.split_once('_')?;
            Some((record.parse().ok()?, id.to_owned()))
        };
        let fault = || Error::malformed("_cursor must come from the next link of a Bundle");
        let after = query.cursor.as_deref();
        Ok(Self {
            resources: Vec::new(),
            size: query.count.unwrap_or(usual).min(most),
            after: after
                .map(|text| parse(text).ok_or_else(fault))
                .transpose()?,
            latest: None,
            next: None,
        })
    }

    /// The record at which the page before ended.
    pub fn resumes_at(&self) -> Option<Uuid> {
        self.after.as_ref().map(|(record, _)| *record)
    }

    /// Whether an earlier page has been past this resource of this record.
    pub fn has_passed(&self, record: Uuid, id: &str) -> bool {
        let after = self.after.as_ref();
        after.is_some_and(|(at, last)| *at == record && id <= last.as_str())
    }

    /// Asked for a match. If there is no room for it, the page ends.
    pub fn has_room(&mut self) -> bool {
        if self.resources.len() == self.size {
            self.next = self.latest.clone();
        }
        self.next.is_none()
    }

    pub fn push(&mut self, record: Uuid, resource: Resource) {
        self.latest = Some(format!("{record}_{}", resource.id()));
        self.resources.push(resource);
    }

    /// Adds a resource if it is new and matches.
    pub fn offer(&mut self, query: &Query, record: Uuid, resource: Resource) {
        if !self.has_passed(record, resource.id()) && query.matches(&resource) && self.has_room() {
            self.push(record, resource);
        }
    }

    /// Whether another page follows.
    pub fn has_ended(&self) -> bool {
        self.next.is_some()
    }

    /// Ends the page early, because it has looked at as many records as one request may.
    pub fn end_after(&mut self, record: Uuid) {
        self.next.get_or_insert(format!("{record}_{LAST}"));
    }

    pub fn bundle(self, base: &str, query: &Query) -> Value {
        let kind = query.kind.name();
        let link = |relation: &str, cursor: Option<&String>| {
            let mut text = form_urlencoded::Serializer::new(String::new());
            text.extend_pairs(&query.heeded);
            text.extend_pairs(cursor.map(|cursor| ("_cursor", cursor)));
            let url = format!("{base}/{kind}?{}", text.finish());
            json!({"relation": relation, "url": url.trim_end_matches('?')})
        };
        let mut links = vec![link("self", query.cursor.as_ref())];
        links.extend(self.next.as_ref().map(|next| link("next", Some(next))));
        let is_whole = self.after.is_none() && self.next.is_none();
        let entry = |resource: Resource| {
            let url = format!("{base}/{kind}/{}", resource.id());
            let mut entry = json!({"fullUrl": url, "search": {"mode": "match"}});
            entry["resource"] = resource.json;
            entry
        };
        let mut bundle = json!({
            "resourceType": "Bundle",
            "id": Uuid::now_v7(),
            "type": "searchset",
            "total": is_whole.then_some(self.resources.len()),
            "link": links,
        });
        bundle["entry"] = self.resources.into_iter().map(entry).collect();
        bundle
    }
}
