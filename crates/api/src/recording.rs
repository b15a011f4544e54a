//! Recordings, and the revisions of their beats.

use std::ops::Range;

use chrono::{DateTime, NaiveTime, Utc};
use chrono_tz::Tz;
use serde::{Deserialize, Serialize};
use tacho_beats::{Correction, Edit, Notice, PLAUSIBLE_MS, Quality, Rhythm, Settings};
use tacho_recording::{Channel, Kind, ReadOptions, Stage, StartTime};
use tacho_sdk::{Condition, StudyKind};
use utoipa::ToSchema;

use crate::{
    DailyPeriod, DayAndNight, IdentityConfirmation, IdentityConflict, OrderId, RecordingId, Site,
    SubjectId,
};

/// Unless its conditions are stated, a recording of this length or more is a Holter.
const SHORTEST_HOLTER_S: f64 = 1200.0;
/// A recording of this length or more stays a Holter when an episode is marked in it.
const LONGEST_EPISODE_STUDY_S: f64 = 43_200.0;

/// The files that one recorder wrote, and the beats in them.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct Recording {
    pub id: RecordingId,
    pub subject_id: SubjectId,
    #[schema(example = "Holter, day 1")]
    pub label: Option<String>,
    /// Set when a program generated the data.
    pub synthetic: bool,
    /// As staff entered it, or else as the file gives it.
    pub start: Option<StartTime>,
    /// The site's zone, where the file gives its start in UTC and `start` follows the site's clock.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<String>, example = "Europe/Berlin")]
    pub start_zone: Option<Tz>,
    /// The time of day at its start, where `start` does not tell it: that is null because the date is
    /// not known, or at midnight, which by itself stands for a date alone.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub start_time: Option<NaiveTime>,
    /// When the subject slept, by their diary. It replaces the site's hours of day and night.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sleep: Option<DailyPeriod>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub referral: Option<Referral>,
    /// The order that it answers.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub order_id: Option<OrderId>,
    /// The places that a reviewer wants printed, in order of time.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub pinned_strips: Vec<PinnedStrip>,
    /// As staff laid them, while the file is read as it was then. Without them, those of `revision.reading` hold.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stages: Option<Vec<Stage>>,
    /// What the subject was doing, if staff have said. It decides which norms apply.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub condition: Option<Condition>,
    /// Whether staff have set it aside as a wrong upload. None of its results then stands.
    #[serde(default)]
    pub set_aside: bool,
    /// Present while its file contradicts its subject, and nobody has confirmed that it is theirs.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub identity_conflict: Option<IdentityConflict>,
    /// The latest one since it was filed under this subject.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub identity_confirmation: Option<IdentityConfirmation>,
    /// Goes up by one when it is refiled, or changed by `PATCH`.
    #[serde(default)]
    pub version: i32,
    /// The file's SHA-256. For several files, that of their own in hexadecimal, sorted and joined.
    pub sha256: String,
    pub files: Vec<StoredFile>,
    /// The latest revision of the beats, which new analyses use.
    pub revision: BeatRevision,
    pub created_at: DateTime<Utc>,
}

impl Recording {
    /// Its label, or else its first file's name.
    pub fn title(&self) -> &str {
        let file = self.files.first().map(|file| &file.name);
        (self.label.as_ref().or(file)).map_or("Recording", String::as_str)
    }

    /// The time of day at its start, if that is known.
    pub fn time_of_day(&self) -> Option<NaiveTime> {
        time_of_day(self.start, self.start_time)
    }

    /// The start as staff or the file gave it, whatever the site's zone.
    pub fn start_as_given(&self) -> Option<StartTime> {
        (self.start_zone).map_or(self.start, |_| self.revision.reading.start)
    }

    /// Puts a file's start in UTC on the clock of this zone, or with none, back. A start that staff have
    /// corrected stays: it may be the time at the place, though it has kept the file's offset.
    pub fn follow_zone(&mut self, zone: Option<Tz>) {
        let given = self.start_as_given();
        let is_utc = given.is_some_and(|start| start.utc_offset_s == Some(0));
        self.start_zone = zone.filter(|_| is_utc && given == self.revision.reading.start);
        self.start = given.map(|start| crate::site::in_zone(start, self.start_zone));
    }

    /// The confirmation without which its identity would be in conflict.
    pub fn confirmed_identity(&self) -> Option<&IdentityConfirmation> {
        (self.identity_confirmation.as_ref()).filter(|confirmation| confirmation.applies)
    }

    /// By the diary, or else by the site's hours.
    pub fn day_and_night(&self, site: &Site) -> DayAndNight {
        self.sleep.map_or(site.hours, DayAndNight::of_sleep)
    }

    /// What it was made for. `has_episode` says whether an episode is marked in it.
    pub fn study_kind(&self, has_episode: bool) -> StudyKind {
        let reading = &self.revision.reading;
        let stages = self.stages.as_ref().unwrap_or(&reading.stages);
        let has_power = reading.beat_channels.iter().any(|name| name == "power_w")
            || stages.iter().any(|stage| stage.power_w.is_some());
        match self.condition {
            Some(Condition::Exercise) => StudyKind::Exercise,
            None if has_power => StudyKind::Exercise,
            _ if has_episode && reading.duration_s < LONGEST_EPISODE_STUDY_S => StudyKind::Episode,
            Some(Condition::Rest) => StudyKind::Rest,
            Some(Condition::DailyLife) => StudyKind::Holter,
            _ if reading.duration_s < SHORTEST_HOLTER_S => StudyKind::Rest,
            _ => StudyKind::Holter,
        }
    }

    /// Whether the other holds the very same files, read in the same way.
    pub fn is_copy_of(&self, other: &Self) -> bool {
        let reading = |each: &Self| ReadOptions {
            channel: None,
            ..each.revision.reading.understood.clone()
        };
        self.id != other.id && self.sha256 == other.sha256 && reading(self) == reading(other)
    }
}

/// Why a recording was made, and who asked for it. The report prints it.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Referral {
    #[schema(max_length = 64)]
    pub order_number: Option<String>,
    #[schema(max_length = 200)]
    pub requested_by: Option<String>,
    #[schema(max_length = 500)]
    pub indication: Option<String>,
    #[schema(max_length = 500)]
    pub medication: Option<String>,
}

/// A place of which the report prints a strip.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"time_s": 42.5, "label": "Dizzy, by the diary"}))]
pub struct PinnedStrip {
    /// The strip's middle, in seconds from the recording's start.
    pub time_s: f64,
    /// The strip's caption.
    #[schema(max_length = 100)]
    pub label: Option<String>,
}

/// One file, kept as it was sent.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct StoredFile {
    /// Its number within the recording, from zero.
    pub index: i32,
    #[schema(example = "holter.edf")]
    pub name: String,
    pub bytes: i64,
    pub sha256: String,
}

/// One version of a recording's beats. It never changes.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct BeatRevision {
    /// From one.
    #[schema(example = 1)]
    pub number: i32,
    /// An earlier revision whose beats these equal, as after an edit and its undo. The results of
    /// either revision hold for both.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub same_beats_as: Option<i32>,
    /// The reading options that were asked for.
    pub options: ReadOptions,
    pub correction: Correction,
    #[serde(default)]
    pub rhythm: Rhythm,
    /// Whether the subject had a pacemaker during the recording.
    #[serde(default)]
    pub pacemaker: bool,
    /// False for beats that were read before Tacho looked for AF and pacing, until the recording is
    /// read again.
    #[serde(default)]
    pub rhythm_assessed: bool,
    /// The reviewers' changes since the file was read, in order.
    pub edits: Vec<Edit>,
    pub reading: Reading,
    pub quality: Quality,
    pub created_at: DateTime<Utc>,
}

impl BeatRevision {
    /// `same_beats_as`, or else its own number.
    pub fn first_with_its_beats(&self) -> i32 {
        self.same_beats_as.unwrap_or(self.number)
    }

    pub fn settings(&self) -> Settings {
        Settings {
            correction: self.correction,
            rhythm: self.rhythm,
            pacemaker: self.pacemaker,
        }
    }

    /// Gives a revision that an earlier version stored the notices that it is due, and its ECG's length.
    pub fn with_notices(mut self) -> Self {
        self.reading.span_its_signal();
        Notice::fill_in(&mut self.reading.notices, &self.reading.warnings);
        let quality = &mut self.quality;
        Notice::fill_in(&mut quality.notices, &quality.warnings);
        if !self.rhythm_assessed {
            Notice::mark_unassessed(&mut quality.notices);
        }
        self
    }
}

/// What the readers understood of a file.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct Reading {
    #[schema(example = "rr-text")]
    pub format: String,
    pub kind: Kind,
    /// The options that were in force, the detected ones too.
    pub understood: ReadOptions,
    /// When the first beat comes, in a file without an ECG whose beats begin over a minute late.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub begins_s: Option<f64>,
    /// The recording's length: from its start, or from `begins_s`, to its last beat, or to the end of
    /// an ECG that goes on for over 3 s after that.
    #[schema(example = 300.4)]
    pub duration_s: f64,
    #[schema(example = 1.0)]
    pub resolution_ms: f64,
    pub start: Option<StartTime>,
    /// The time of day at its start, where the file gives no date, or says that it began at midnight.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub start_time: Option<NaiveTime>,
    pub channels: Vec<Channel>,
    /// The names of further values that each beat has, such as `power_w`.
    pub beat_channels: Vec<String>,
    pub stages: Vec<Stage>,
    #[serde(default)]
    pub notices: Vec<Notice>,
    /// The texts of the notices.
    pub warnings: Vec<String>,
}

impl Reading {
    /// The stretch that it covers, on the scale of its beats' times.
    pub fn extent_s(&self) -> Range<f64> {
        let from_s = self.begins_s.unwrap_or_default();
        from_s..from_s + self.duration_s
    }

    /// Makes an ECG as long as the lead that was used, unless it has beats up to its end.
    fn span_its_signal(&mut self) {
        let name = self.understood.channel.as_deref().unwrap_or_default();
        let labelled = self.channels.iter().find(|lead| lead.label == name);
        let numbered = || {
            self.channels
                .get(name.parse::<usize>().ok()?.checked_sub(1)?)
        };
        let first = self.channels.first().filter(|_| self.kind != Kind::Rr);
        if let Some(lead) = labelled
            .or_else(numbered)
            .or(first)
            .filter(|lead| lead.rate_hz > 0.0)
        {
            let (beats_s, signal_s) = (self.extent_s().end, lead.samples as f64 / lead.rate_hz);
            let goes_on = beats_s == 0.0 || signal_s - beats_s > PLAUSIBLE_MS.end() / 1000.0;
            self.duration_s = if goes_on { signal_s } else { beats_s };
            self.begins_s = None;
        }
    }

    /// The time of day at its start, if the file gives that.
    pub fn time_of_day(&self) -> Option<NaiveTime> {
        time_of_day(self.start, self.start_time)
    }
}

fn time_of_day(start: Option<StartTime>, start_time: Option<NaiveTime>) -> Option<NaiveTime> {
    let timed = start.filter(|start| !start.is_date_only());
    timed.map(|start| start.local.time()).or(start_time)
}

impl From<&tacho_recording::Recording> for Reading {
    fn from(recording: &tacho_recording::Recording) -> Self {
        let beats = &recording.beats;
        let Range { start, end } = beats.extent_s();
        let mut reading = Self {
            format: recording.format.clone(),
            kind: recording.kind,
            understood: recording.understood.clone(),
            begins_s: (start > 0.0).then_some(start),
            duration_s: end - start,
            resolution_ms: beats.resolution_ms,
            start: recording.start,
            start_time: recording.start_time,
            channels: recording.channels.clone(),
            beat_channels: beats.power_w.iter().map(|_| "power_w".into()).collect(),
            stages: recording.stages.clone(),
            notices: recording.notices.clone(),
            warnings: Notice::texts(&recording.notices),
        };
        reading.span_its_signal();
        reading
    }
}
