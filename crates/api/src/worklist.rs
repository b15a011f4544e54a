//! The worklist: where each recording stands on its way to a signed report, and whose work it is.

use chrono::{DateTime, NaiveDate, Utc};
use serde::{Deserialize, Serialize};
use tacho_sdk::StudyKind;
use utoipa::{IntoParams, ToSchema};
use uuid::Uuid;

use crate::{Recording, RecordingId, SubjectId, UnitId};

const LONG_PAUSE_S: f64 = 3.0;

/// `to_review`: nobody has marked its present beats as reviewed, or signed its report. `to_sign`: it is
/// reviewed, or its report has changed since it was signed. `signed`: the signed version is current.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum WorkStage {
    #[default]
    ToReview,
    ToSign,
    Signed,
}

impl WorkStage {
    pub const ALL: [Self; 3] = [Self::ToReview, Self::ToSign, Self::Signed];

    pub fn as_str(self) -> &'static str {
        match self {
            Self::ToReview => "to_review",
            Self::ToSign => "to_sign",
            Self::Signed => "signed",
        }
    }
}

/// Why a recording may need a look before the others. `identity_conflict`: its file names another
/// person. `af`: atrial fibrillation or flutter, confirmed or not. `ventricular`: a ventricular rhythm.
/// `long_pause`: an interval of 3 s or more, outside noise and gaps. `poor_quality`: over a fifth is
/// lost to artefacts, noise or gaps, or the results are unreliable, as with frequent ectopy.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum WorkFlag {
    IdentityConflict,
    Af,
    Ventricular,
    LongPause,
    PoorQuality,
}

impl WorkFlag {
    pub const ALL: [Self; 5] = [
        Self::IdentityConflict,
        Self::Af,
        Self::Ventricular,
        Self::LongPause,
        Self::PoorQuality,
    ];

    pub fn as_str(self) -> &'static str {
        match self {
            Self::IdentityConflict => "identity_conflict",
            Self::Af => "af",
            Self::Ventricular => "ventricular",
            Self::LongPause => "long_pause",
            Self::PoorQuality => "poor_quality",
        }
    }

    /// The codes of the notices that tell of it.
    pub fn notice_codes(self) -> &'static [&'static str] {
        match self {
            Self::IdentityConflict => &["identity"],
            Self::Af => &["af", "flutter"],
            Self::Ventricular => &["ventricular"],
            Self::LongPause => &["pause", "long_interval"],
            Self::PoorQuality => &[],
        }
    }

    pub fn all_of(recording: &Recording) -> Vec<Self> {
        let (reading, quality) = (&recording.revision.reading, &recording.revision.quality);
        let holds = |flag: &Self| match flag {
            Self::LongPause => quality.longest_pause_s() >= Some(LONG_PAUSE_S),
            Self::PoorQuality => quality.has_poor_signal() || quality.is_doubtful(),
            _ => (reading.notices.iter().chain(&quality.notices))
                .any(|notice| flag.notice_codes().contains(&notice.code.as_str())),
        };
        Self::ALL.into_iter().filter(holds).collect()
    }
}

/// A user, or for a review also an API key.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct StaffMember {
    pub id: Uuid,
    pub name: String,
}

/// Someone's word that they have looked through a recording's beats.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct BeatReview {
    /// With their name as it was at the time.
    pub by: StaffMember,
    pub at: DateTime<Utc>,
    /// The first revision that has the beats which were reviewed.
    pub beat_revision: i32,
}

/// One recording as a piece of work.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct Work {
    pub recording_id: RecordingId,
    pub subject_id: SubjectId,
    /// Null while the recording is set aside.
    pub stage: Option<WorkStage>,
    pub kind: StudyKind,
    pub flags: Vec<WorkFlag>,
    /// Null too while the assigned user may not write in the subject's unit.
    pub assignee: Option<StaffMember>,
    /// The review of the present beats.
    pub review: Option<BeatReview>,
    /// The last review, if the beats have changed since.
    pub outdated_review: Option<BeatReview>,
    /// Goes up by one when the recording is assigned to someone else, or to nobody.
    pub version: i32,
}

/// Whose work a recording is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub enum Assignee {
    Me,
    Nobody,
    User(Uuid),
}

impl Assignee {
    /// The user's id, when the user `me` is asking.
    pub fn id(self, me: Uuid) -> Option<Uuid> {
        match self {
            Self::Me => Some(me),
            Self::Nobody => None,
            Self::User(id) => Some(id),
        }
    }
}

impl TryFrom<String> for Assignee {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        match text.as_str() {
            "me" => Ok(Self::Me),
            "nobody" => Ok(Self::Nobody),
            id => {
                (id.parse().map(Self::User)).or(Err("assignee must be me, nobody or a user's id"))
            }
        }
    }
}

impl From<Assignee> for String {
    fn from(assignee: Assignee) -> Self {
        match assignee {
            Assignee::Me => "me".into(),
            Assignee::Nobody => "nobody".into(),
            Assignee::User(id) => id.to_string(),
        }
    }
}

/// What to change of the work on a recording. What is left out stays.
#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"assignee": "me"}))]
pub struct WorkChange {
    /// `me`, `nobody`, or the id of a user who may write in the subject's unit.
    #[schema(value_type = Option<String>)]
    pub assignee: Option<Assignee>,
    /// True marks the present beats as reviewed by you, and false takes the mark away.
    pub reviewed: Option<bool>,
    /// The latest revision of the beats that you know of. If there is a later one, the answer is 409.
    pub beat_revision: Option<i32>,
}

/// By the time of upload, or for `signed`, of signing.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum WorkOrder {
    Oldest,
    Newest,
}

/// Which recordings to list. Every condition that is given must hold.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct WorklistSearch {
    /// The default is `to_review`.
    #[param(inline)]
    pub stage: Option<WorkStage>,
    /// True lists the recordings of study subjects in place of those of patients.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub study_subjects: bool,
    /// The first day of recording, by the recorder's clock. One without a start counts from its upload, in UTC.
    pub from: Option<NaiveDate>,
    /// The last day of recording.
    pub to: Option<NaiveDate>,
    #[param(inline)]
    pub kind: Option<StudyKind>,
    pub unit_id: Option<UnitId>,
    /// `me`, `nobody` or a user's id.
    #[param(value_type = Option<String>)]
    pub assignee: Option<Assignee>,
    #[param(inline)]
    pub flag: Option<WorkFlag>,
    /// Which comes first. The default is `oldest`, and for `signed`, `newest`.
    #[param(inline)]
    pub order: Option<WorkOrder>,
    /// The `next_cursor` of the page before.
    pub cursor: Option<String>,
    /// From 1 to 200; the default is 50.
    pub limit: Option<u32>,
}

impl WorklistSearch {
    pub fn order(&self) -> WorkOrder {
        self.order.unwrap_or(match self.stage {
            Some(WorkStage::Signed) => WorkOrder::Newest,
            _ => WorkOrder::Oldest,
        })
    }
}

/// How many recordings in each stage meet the other conditions. 201 stands for more than 200.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct WorkCounts {
    pub to_review: usize,
    pub to_sign: usize,
    pub signed: usize,
}

impl WorkCounts {
    /// The largest count that is exact.
    pub const MOST: usize = 200;

    pub fn of(self, stage: WorkStage) -> usize {
        match stage {
            WorkStage::ToReview => self.to_review,
            WorkStage::ToSign => self.to_sign,
            WorkStage::Signed => self.signed,
        }
    }
}

/// One page of one stage of the worklist.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
pub struct Worklist {
    pub items: Vec<Work>,
    /// Send this as `cursor` for the next page. Null on the last one.
    pub next_cursor: Option<String>,
    pub patients: WorkCounts,
    pub study_subjects: WorkCounts,
    /// False while the server is still sorting many recordings, as after an upgrade. Some may then be missing.
    pub is_complete: bool,
}
