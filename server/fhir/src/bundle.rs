//! Bundle: one page of a search.
//!
//! Resources are ordered by the subject or recording that they show (their record), newest first,
//! and then by id. A cursor names both, so a change between two pages neither repeats a resource
//! nor skips one.

use serde::Serialize;
use tacho_access::{Error, Result};
use uuid::Uuid;

use crate::query::Query;
use crate::resource::Resource;
use crate::resource_type::ResourceType;

/// Sorts after every character of an id, so `prefix~` sorts after all ids with that prefix.
pub const AFTER_ALL_IDS: &str = "~";

#[derive(Serialize)]
#[serde(tag = "resourceType")]
struct Bundle {
    id: Uuid,
    r#type: &'static str,
    total: Option<usize>,
    link: Vec<Link>,
    entry: Vec<Entry>,
}

#[derive(Serialize)]
struct Link {
    relation: &'static str,
    url: String,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Entry {
    full_url: String,
    search: EntrySearch,
    resource: Resource,
}

#[derive(Serialize)]
struct EntrySearch {
    mode: &'static str,
}

/// Collects the matches of one page.
pub struct Page {
    pub resources: Vec<Resource>,
    size: usize,
    after: Option<(Uuid, String)>,
    last_added: Option<String>,
    next: Option<String>,
}

impl Page {
    pub fn new(query: &Query) -> Result<Self> {
        // Pages of reports are small, because each report embeds its PDF.
        let (default, most) = match query.kind {
            ResourceType::DiagnosticReport => (10, 20),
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
            size: query.count.unwrap_or(default).min(most),
            after: after
                .map(|text| parse(text).ok_or_else(fault))
                .transpose()?,
            last_added: None,
            next: None,
        })
    }

    /// The record at which the page before ended.
    pub fn resumes_at(&self) -> Option<Uuid> {
        self.after.as_ref().map(|(record, _)| *record)
    }

    /// Whether this resource sorts at or before the cursor, and so belongs to an earlier page.
    pub fn has_passed(&self, record: Uuid, id: &str) -> bool {
        let after = self.after.as_ref();
        after.is_some_and(|(at, last)| *at == record && id <= last.as_str())
    }

    /// Call this once a match is found. If the page is full, it ends and gets a `next` link.
    pub fn has_room(&mut self) -> bool {
        if self.resources.len() == self.size {
            self.next = self.last_added.clone();
        }
        self.next.is_none()
    }

    pub fn push(&mut self, record: Uuid, resource: Resource) {
        self.last_added = Some(format!("{record}_{}", resource.id()));
        self.resources.push(resource);
    }

    /// Adds a resource if it sorts after the cursor, matches the query and fits.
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
        self.next.get_or_insert(format!("{record}_{AFTER_ALL_IDS}"));
    }

    pub fn bundle(self, base: &str, query: &Query) -> Resource {
        let kind = query.kind.name();
        let link = |relation, cursor: Option<&String>| {
            let mut text = form_urlencoded::Serializer::new(String::new());
            text.extend_pairs(&query.applied);
            text.extend_pairs(cursor.map(|cursor| ("_cursor", cursor)));
            let url = format!("{base}/{kind}?{}", text.finish());
            Link {
                relation,
                url: url.trim_end_matches('?').to_owned(),
            }
        };
        let mut links = vec![link("self", query.cursor.as_ref())];
        links.extend(self.next.as_ref().map(|next| link("next", Some(next))));
        let is_only_page = self.after.is_none() && self.next.is_none();
        let entry = |resource: Resource| Entry {
            full_url: format!("{base}/{kind}/{}", resource.id()),
            search: EntrySearch { mode: "match" },
            resource,
        };
        Resource::new(Bundle {
            id: Uuid::now_v7(),
            r#type: "searchset",
            total: is_only_page.then_some(self.resources.len()),
            link: links,
            entry: self.resources.into_iter().map(entry).collect(),
        })
    }
}
