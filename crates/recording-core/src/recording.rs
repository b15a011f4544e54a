//! What the readers give back.

use chrono::{NaiveDate, NaiveDateTime, NaiveTime};
use serde::{Deserialize, Deserializer, Serialize};
use tacho_beats::{Beats, Notice};

use crate::ReadOptions;

/// A file, understood.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Recording {
    /// A stable name, such as `rr-text`, `wfdb` or `edf`.
    pub format: String,
    pub kind: Kind,
    /// Empty only for an ECG in which none were found; a notice then says so.
    pub beats: Beats,
    /// Whether the file's own notes give the rhythm, so that none is searched for.
    pub states_rhythm: bool,
    /// The options that were in force, the detected ones too.
    pub understood: ReadOptions,
    pub channels: Vec<Channel>,
    pub start: Option<StartTime>,
    /// The time of day at its start, where `start` does not tell it: the file gives no date, or it
    /// began at midnight, which `start` cannot tell from a date alone.
    pub start_time: Option<NaiveTime>,
    /// Whom the file says it is of.
    pub identity: Identity,
    /// Laps or power steps that can serve as windows.
    pub stages: Vec<Stage>,
    pub notices: Vec<Notice>,
}

/// Whether a file holds beats or a waveform.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    #[default]
    Rr,
    Ecg,
}

/// One signal of a file.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Channel {
    pub label: String,
    pub rate_hz: f64,
    pub samples: u64,
}

/// When a recording began. Most recorders know their clock's time, but not its zone.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct StartTime {
    /// The time on the recorder's clock.
    pub local: NaiveDateTime,
    /// Seconds east of UTC, where the file says so.
    pub utc_offset_s: Option<i32>,
}

impl StartTime {
    /// The same day at another time.
    pub fn at(self, time: NaiveTime) -> Self {
        let local = self.local.date().and_time(time);
        Self { local, ..self }
    }

    /// Whether it tells no more than its date.
    pub fn is_date_only(self) -> bool {
        self.utc_offset_s.is_none() && self.local.time() == NaiveTime::MIN
    }
}

/// The identity written in a file.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Identity {
    pub id: Option<String>,
    pub name: Option<String>,
    pub birth_date: Option<NaiveDate>,
    /// `female` or `male`.
    #[serde(default, deserialize_with = "known_sex")]
    pub sex: Option<Word>,
    /// The number of the order or the investigation, such as DICOM's accession number.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub order_number: Option<String>,
}

/// Under its own name, serde would borrow this from the input.
type Word = &'static str;

fn known_sex<'de, D: Deserializer<'de>>(input: D) -> Result<Option<Word>, D::Error> {
    let given = Option::<String>::deserialize(input)?;
    let is_given = |sex: &Word| given.as_deref() == Some(sex);
    Ok(["female", "male"].into_iter().find(is_given))
}

/// A lap or a step of constant power.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Stage {
    pub label: String,
    pub from_s: f64,
    pub to_s: f64,
    pub power_w: Option<f64>,
}

/// Receives an ECG's leads once, for display.
pub trait SignalSink {
    /// Called before any samples, with the clearest lead first.
    fn begin(&mut self, channels: &[Channel]) -> std::io::Result<()>;
    /// The next samples of one of those leads, in mV. A sample that the file marks as missing is NaN.
    fn write(&mut self, lead: usize, millivolts: &[f32]) -> std::io::Result<()>;
}
