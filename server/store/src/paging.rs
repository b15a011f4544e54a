//! Lists page by cursor: the key of the last item seen.

use std::str::FromStr;

use serde::Deserialize;
use tacho_api::Page;

use crate::{Error, Result};

const DEFAULT_LIMIT: u32 = 50;
const MAX_LIMIT: u32 = 200;

/// The query of a list that has no filters.
#[derive(Debug, Default, Deserialize, utoipa::IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct PageQuery {
    /// The `next_cursor` of the page before.
    pub cursor: Option<String>,
    /// From 1 to 200; the default is 50.
    pub limit: Option<u32>,
}

/// A checked request for one page of items with keys of type `K`.
pub struct Paging<K> {
    pub after: Option<K>,
    limit: usize,
}

impl<K: FromStr + ToString> Paging<K> {
    pub fn new(cursor: Option<&str>, limit: Option<u32>) -> Result<Self> {
        let limit = limit.unwrap_or(DEFAULT_LIMIT);
        if !(1..=MAX_LIMIT).contains(&limit) {
            return Err(Error::malformed(format!(
                "limit must be from 1 to {MAX_LIMIT}"
            )));
        }
        let after = cursor.map(str::parse).transpose().map_err(|_| {
            Error::malformed("cursor must be the next_cursor of an earlier page of this list")
        })?;
        Ok(Self {
            after,
            limit: limit as usize,
        })
    }

    /// How many rows to fetch: one more than the page holds, which shows whether another follows.
    pub fn fetch(&self) -> i64 {
        self.limit as i64 + 1
    }

    pub fn page<T>(&self, mut items: Vec<T>, key: impl Fn(&T) -> K) -> Page<T> {
        let more = items.len() > self.limit;
        items.truncate(self.limit);
        let next_cursor = items
            .last()
            .filter(|_| more)
            .map(|last| key(last).to_string());
        Page { items, next_cursor }
    }
}
