//! The list of a recording's events, from any time onwards or backwards.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use tacho_access::Actor;
use tacho_api::RecordingId;
use tacho_beats::{Event, EventKind};
use tacho_store::paging::Paging;
use tacho_store::{Error, Result};
use utoipa::{IntoParams, ToSchema};

use super::beats;
use crate::Clinic;

/// Which events to list.
#[derive(Default, Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct EventSearch {
    /// One kind of event, or several with commas between. The default is all but single beats.
    #[param(example = "af,pause")]
    pub kind: Option<String>,
    /// Only events at this time or later.
    pub from_s: Option<f64>,
    /// Only events before this time. The list then runs backwards, the nearest first.
    pub before_s: Option<f64>,
    /// The default is the latest revision. A cursor holds within one revision.
    pub revision: Option<i32>,
    /// The `next_cursor` of the page before.
    pub cursor: Option<String>,
    /// From 1 to 200; the default is 50.
    pub limit: Option<u32>,
}

/// One page of a recording's events.
#[derive(Serialize, ToSchema)]
#[schema(as = RhythmEventPage)]
pub struct EventPage {
    pub items: Vec<Event>,
    /// Send this as `cursor` for the next page. Null on the last one.
    pub next_cursor: Option<String>,
    /// How many events of each kind the whole recording has.
    #[schema(value_type = HashMap<String, usize>, example = json!({"af": 2, "pause": 1}))]
    pub counts: BTreeMap<EventKind, usize>,
}

pub async fn list(
    clinic: &Clinic,
    actor: &Actor,
    id: RecordingId,
    search: &EventSearch,
) -> Result<EventPage> {
    let recording = super::read(clinic, actor, "rhythm_event.list", id).await?;
    let paging = Paging::<usize>::new(search.cursor.as_deref(), search.limit)?;
    let kinds = search.kind.as_deref().map(kinds).transpose()?;
    let seconds =
        search.from_s.unwrap_or(f64::NEG_INFINITY)..search.before_s.unwrap_or(f64::INFINITY);
    if seconds.start.is_nan() || seconds.end.is_nan() {
        return Err(Error::malformed("from_s and before_s must be numbers"));
    }
    let revision = search.revision.unwrap_or(recording.revision.number);
    let data = beats::of(clinic, &recording, revision).await?;
    let mut events = tokio::task::spawn_blocking(move || data.events()).await?;
    let mut counts = BTreeMap::new();
    for event in &events {
        *counts.entry(event.kind).or_default() += 1;
    }
    if search.before_s.is_some() {
        events.reverse();
    }
    let is_wanted = |(place, event): &(usize, Event)| {
        let is_of_kind = (kinds.as_ref()).map_or(!event.kind.is_single_beat(), |kinds| {
            kinds.contains(&event.kind)
        });
        is_of_kind && seconds.contains(&event.time_s) && Some(*place) > paging.after
    };
    let wanted = events.into_iter().enumerate().filter(is_wanted);
    let page = paging.page(wanted.take(paging.fetch() as usize).collect(), |each| {
        each.0
    });
    Ok(EventPage {
        items: page.items.into_iter().map(|(_, event)| event).collect(),
        next_cursor: page.next_cursor,
        counts,
    })
}

fn kinds(names: &str) -> Result<Vec<EventKind>> {
    let kind = |name: &str| {
        serde_json::from_value(name.trim().into()).map_err(|_| {
            Error::malformed("kind must name kinds of event, such as af, pause or ventricular_run")
        })
    };
    names.split(',').map(kind).collect()
}
