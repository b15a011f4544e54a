//! Which stretches of a recording an analysis looks at.

use std::collections::BTreeMap;

use chrono::NaiveTime;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;
use utoipa::ToSchema;

use crate::RecordingId;

/// The label of the one window of an analysis that asked for none.
pub const WHOLE_RECORDING: &str = "whole recording";

/// A stretch of a recording. Ranges count from zero, exclude their end, and refer to the intervals
/// as read, before correction. Any further field is a number that the estimator is given, such as
/// `power_w`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, ToSchema)]
#[schema(example = json!({"label": "25 W", "seconds": [0, 900], "power_w": 25}))]
#[serde(from = "GivenWindow")]
pub struct Window {
    #[serde(default)]
    #[schema(max_length = 100)]
    pub label: String,
    /// The first interval, and the one after the last.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schema(min_items = 2, max_items = 2)]
    pub beats: Option<[usize; 2]>,
    /// The intervals that begin in this time. A request gives this or `beats`; a result has both.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schema(min_items = 2, max_items = 2)]
    pub seconds: Option<[f64; 2]>,
    /// Two times of day, as `["23:00", "05:00"]`, in place of `beats` or `seconds`. Where the recording
    /// has those hours more than once, the window is their longest stretch, and the first of equal ones.
    /// A result keeps them as they were asked for; its `seconds` say what it holds.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schema(min_items = 2, max_items = 2)]
    pub clock: Option<[NaiveTime; 2]>,
    /// Another recording of the same subject.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub recording_id: Option<RecordingId>,
    #[serde(flatten)]
    pub attributes: BTreeMap<String, f64>,
}

/// A window as it is sent or stored. A `clock` that is a number is an attribute like any other.
#[derive(Deserialize)]
struct GivenWindow {
    #[serde(default)]
    label: String,
    beats: Option<[usize; 2]>,
    seconds: Option<[f64; 2]>,
    clock: Option<GivenClock>,
    recording_id: Option<RecordingId>,
    #[serde(flatten)]
    attributes: BTreeMap<String, f64>,
}

enum GivenClock {
    Times([NaiveTime; 2]),
    Attribute(f64),
}

impl<'de> Deserialize<'de> for GivenClock {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let given = Value::deserialize(deserializer)?;
        let times = || {
            let [from, to] = &given.as_array()?[..] else {
                return None;
            };
            let [from, to] = [from, to].map(|time| time.as_str().and_then(Window::clock_time));
            Some(Self::Times([from?, to?]))
        };
        (given.as_f64().map(Self::Attribute).or_else(times)).ok_or_else(|| {
            D::Error::custom(r#"clock must be two times of day, as ["23:00", "05:00"]"#)
        })
    }
}

impl From<GivenWindow> for Window {
    fn from(given: GivenWindow) -> Self {
        let mut window = Self {
            label: given.label,
            beats: given.beats,
            seconds: given.seconds,
            clock: None,
            recording_id: given.recording_id,
            attributes: given.attributes,
        };
        match given.clock {
            Some(GivenClock::Times(times)) => window.clock = Some(times),
            Some(GivenClock::Attribute(value)) => {
                window.attributes.insert("clock".into(), value);
            }
            None => {}
        }
        window
    }
}

const EPISODE: [&str; 2] = ["episode_start_s", "episode_end_s"];

impl Window {
    /// The attribute that says how much of the middle window's time is the episode.
    pub const EPISODE_PERCENT: &str = "episode_percent";

    /// Reads one end of `clock`: `HH:MM` or `HH:MM:SS`. `24:00` is midnight.
    pub fn clock_time(text: &str) -> Option<NaiveTime> {
        if matches!(text, "24:00" | "24:00:00") {
            return Some(NaiveTime::MIN);
        }
        let read = |format| NaiveTime::parse_from_str(text, format).ok();
        read("%H:%M").or_else(|| read("%H:%M:%S"))
    }

    /// Makes this the middle window of an episode. Its own `seconds` must be known.
    pub fn holding_episode(mut self, seconds: [f64; 2]) -> Self {
        let names = EPISODE.map(String::from);
        self.attributes.extend(names.into_iter().zip(seconds));
        if let Some(percent) = self.episode_percent() {
            let name = Self::EPISODE_PERCENT.to_owned();
            self.attributes.insert(name, percent);
        }
        self
    }

    /// The start and end of the event that this window is centred on.
    pub fn episode(&self) -> Option<[f64; 2]> {
        let [start, end] = EPISODE.map(|name| self.attributes.get(name).copied());
        Some([start?, end?])
    }

    /// It follows from the times, because a stored window may lack the attribute.
    fn episode_percent(&self) -> Option<f64> {
        let ([from, to], [start, end]) = (self.seconds?, self.episode()?);
        let shared = (to.min(end) - from.max(start)).max(0.0);
        (from < to).then(|| (1000.0 * shared / (to - from)).round() / 10.0)
    }

    /// The episode's share of this window's time, as `28%`, if the window holds more than the episode.
    pub fn padded_share(&self) -> Option<String> {
        match self.episode_percent()? {
            ..1.0 => Some("under 1%".into()),
            percent @ ..99.5 => Some(format!("{percent:.0}%")),
            _ => None,
        }
    }

    /// The label to put above the window's values: `during (28% episode)` for a padded one.
    pub fn heading(&self) -> String {
        match self.padded_share() {
            Some(share) => format!("{} ({share} episode)", self.label),
            None => self.label.clone(),
        }
    }
}

/// An event, to be compared with the time before and after it. The window `during` keeps its times, as
/// `episode_start_s` and `episode_end_s`, and gives its share of that window's time as `episode_percent`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"start_s": 876, "end_s": 972}))]
pub struct Episode {
    pub start_s: f64,
    pub end_s: f64,
    /// The length of each padded window; the default is 512.
    pub beats: Option<usize>,
}

/// What an episode's window `during` holds. The default is `padded`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Bounds {
    /// A fixed number of beats, centred on the event.
    #[default]
    Padded,
    /// The event alone.
    Exact,
    /// The event alone if it has the beats that the estimator's panel rule asks for, or else padded.
    Auto,
}

/// Sliding windows over the whole recording. Their results hold no curves or tables.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"length": 300, "step": 150, "unit": "seconds"}))]
pub struct Trend {
    #[schema(minimum = 1)]
    pub length: u32,
    /// From one window's start to the next one's; the default is `length`.
    #[schema(minimum = 1)]
    pub step: Option<u32>,
    pub unit: TrendUnit,
}

/// What a trend's length and step count.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum TrendUnit {
    Beats,
    Seconds,
}

/// At most one way of choosing windows. With none, the whole recording is one window.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct Selection {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schema(max_items = 2000)]
    pub windows: Option<Vec<Window>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub episode: Option<Episode>,
    /// Only with `episode`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub episode_bounds: Option<Bounds>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub trend: Option<Trend>,
    /// Use the stages that staff have laid, or else the laps or power steps that the file holds.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub stages: bool,
    /// The windows `day` and `night`, by the recording's `sleep` or else by the site's hours. Each is the
    /// longest stretch of its hours, and needs an hour at least.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub day_and_night: bool,
}

/// How an analysis's windows were chosen.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[cfg_attr(feature = "postgres", derive(sqlx::Type))]
#[cfg_attr(
    feature = "postgres",
    sqlx(type_name = "text", rename_all = "snake_case")
)]
#[serde(rename_all = "snake_case")]
pub enum Study {
    Whole,
    Windows,
    Episode,
    Trend,
}
