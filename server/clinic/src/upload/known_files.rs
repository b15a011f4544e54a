//! What an upload does when the subject has its files already.

use http::StatusCode;
use serde::{Deserialize, Serialize};
use tacho_api::BeatRevision;
use tacho_recording::ReadOptions;
use tacho_store::{Error, Result};
use utoipa::ToSchema;

use super::Upload;
use crate::Clinic;
use crate::recordings::VisibleRecording;
use crate::recordings::draft::{Draft, StoredRevision};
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

/// `known` are the subject's recordings of these files, the preferred one last. `draft` is how the upload reads
/// them. Only what the sender names is changed, so that no reviewer's work is undone.
pub(super) async fn decide<'a>(
    clinic: &Clinic,
    upload: &Upload,
    draft: &Draft,
    known: &'a [VisibleRecording],
) -> Result<Decision<'a>> {
    let read = &draft.revision;
    // A sender who names no way of reading means the recording as a reviewer has left it.
    let names_no_reading =
        read.options == ReadOptions::default() && upload.when_known != WhenKnown::Add;
    let same = read_alike(clinic, draft, known).await?;
    if let Some(same) = same.or(known.last().filter(|_| names_no_reading)) {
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

/// The last of `known` that was read as `draft` is.
async fn read_alike<'a>(
    clinic: &Clinic,
    draft: &Draft,
    known: &'a [VisibleRecording],
) -> Result<Option<&'a VisibleRecording>> {
    let read = &draft.revision;
    for each in known.iter().rev() {
        let (stored, understood) = (&each.revision.reading.understood, &read.reading.understood);
        if each.revision.options == read.options || stored == understood {
            return Ok(Some(each));
        }
        // One column has two names, its number and its heading, so only its intervals can tell.
        let column = understood.column.clone();
        if (ReadOptions {
            column,
            ..stored.clone()
        }) == *understood
        {
            let stored = StoredRevision::load(clinic, each, each.revision.number).await?;
            if stored.beats_as_read()?.intervals_ms == draft.data.beats.intervals_ms {
                return Ok(Some(each));
            }
        }
    }
    Ok(None)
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
    Error::new(StatusCode::CONFLICT, "known-files", detail).asking("when_known", choices)
}
