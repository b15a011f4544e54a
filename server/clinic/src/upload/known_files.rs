//! What an upload does when the subject has its files already.

use http::StatusCode;
use serde::{Deserialize, Serialize};
use tacho_api::BeatRevision;
use tacho_recording::{Question, ReadOptions};
use tacho_store::{Error, Result};
use utoipa::ToSchema;

use super::Upload;
use crate::recordings::VisibleRecording;
use crate::recordings::revisions::NewRevision;

/// What to do when the subject has these files, but read in another way, such as from another column.
/// `revise` gives that recording the new beats, `add` makes a second recording, and `ask` answers 409
/// with a question.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum WhenKnown {
    #[default]
    Revise,
    Add,
    Ask,
}

pub(super) enum Decision<'a> {
    Create,
    /// The recording stays as it is.
    Keep(&'a VisibleRecording),
    Revise(&'a VisibleRecording, NewRevision),
}

/// `known` are the subject's recordings of these files, oldest first. `read` is how the upload reads
/// them. Only what the sender names is changed, so that no reviewer's work is undone.
pub(super) fn decide<'a>(
    upload: &Upload,
    read: &BeatRevision,
    known: &'a [VisibleRecording],
) -> Result<Decision<'a>> {
    let read_alike = |each: &&VisibleRecording| {
        each.revision.options == read.options
            || each.revision.reading.understood == read.reading.understood
    };
    // A sender who names no way of reading means the recording as a reviewer has left it.
    let names_no_reading =
        read.options == ReadOptions::default() && upload.when_known != WhenKnown::Add;
    let same = known.iter().find(read_alike);
    if let Some(same) = same.or(known.first().filter(|_| names_no_reading)) {
        let change = NewRevision {
            correction: upload
                .correction
                .filter(|&asked| asked != same.revision.correction),
            rhythm: upload.rhythm.filter(|&asked| asked != same.revision.rhythm),
            ..NewRevision::default()
        };
        return Ok(
            match change.correction.is_some() || change.rhythm.is_some() {
                true => Decision::Revise(same, change),
                false => Decision::Keep(same),
            },
        );
    }
    let has_the_label =
        |each: &&VisibleRecording| upload.label.is_some() && each.label == upload.label;
    match (
        known.iter().find(has_the_label).or(known.last()),
        upload.when_known,
    ) {
        (None, _) | (_, WhenKnown::Add) => Ok(Decision::Create),
        (Some(_), WhenKnown::Ask) => Err(question(known.len())),
        (Some(other), WhenKnown::Revise) => {
            let change = NewRevision {
                options: Some(read.options.clone()),
                read_again: has_the_same_heartbeats(&other.revision, read),
                correction: upload.correction,
                rhythm: upload.rhythm,
                ..NewRevision::default()
            };
            Ok(Decision::Revise(other, change))
        }
    }
}

/// Another lead shows the same heartbeats, so the edits still apply. Another column or unit does not.
fn has_the_same_heartbeats(a: &BeatRevision, b: &BeatRevision) -> bool {
    let without_lead = |revision: &BeatRevision| ReadOptions {
        channel: None,
        ..revision.reading.understood.clone()
    };
    without_lead(a) == without_lead(b)
}

/// Among several recordings, nobody could tell which one `revise` would change, so it is not offered.
fn question(known: usize) -> Error {
    let detail = "the subject has these files already, read in another way; set `when_known`";
    let choices = if known == 1 {
        &["add", "revise"][..]
    } else {
        &["add"]
    };
    let mut error = Error::new(StatusCode::CONFLICT, "known-files", detail);
    error.problem.question = Some(Question {
        option: "when_known".into(),
        choices: choices.iter().map(|&choice| choice.into()).collect(),
    });
    error
}
