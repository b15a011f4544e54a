//! Why members of a cohort have no result of the kind that was asked for.

use std::cmp::Reverse;
use std::collections::HashMap;

use tacho_access::audit::AuditedAction;
use tacho_api::{LeftOutCause, LeftOutSubject, Recording, RecordingId, Study, SubjectId};
use tacho_sdk::WindowMode;
use tacho_store::Result;
use tacho_tables::WindowResult;
use tacho_tables::study::DAY_AND_NIGHT;

use crate::analyses::{self, Detail};
use crate::standing::{Assessment, Standing};
use crate::{Clinic, recordings};

/// The recordings and windows that count.
pub struct Asked<'a> {
    pub recording_label: Option<&'a str>,
    /// Labels, where none stands for the whole recording. An empty list takes every window.
    pub windows: &'a [Option<&'a str>],
}

impl Asked<'_> {
    pub fn takes(&self, found: &WindowResult) -> bool {
        self.takes_label(found.recording_label.as_deref())
            && self.takes_window(&found.window.label, found.is_whole())
    }

    fn takes_label(&self, label: Option<&str>) -> bool {
        self.recording_label.is_none() || self.recording_label == label
    }

    fn takes_window(&self, label: &str, is_whole: bool) -> bool {
        let matches = |asked: &Option<&str>| asked.map_or(is_whole, |asked| asked == label);
        self.windows.is_empty() || self.windows.iter().any(matches)
    }

    /// The cause that an analysis without a usable result stands for, if it is of a window that counts.
    fn cause(&self, analysis: &Assessment) -> Option<LeftOutCause> {
        let (stretch, mode) = (&analysis.stretch, analysis.manifest.windows);
        let is_whole = stretch.study == Study::Whole || mode == WindowMode::All;
        let mut windows = stretch.first_windows.iter();
        let counts = windows.any(|window| self.takes_window(&window.label, is_whole));
        counts.then_some(match analysis.standing {
            Standing::Pending => LeftOutCause::Pending,
            Standing::Failed => LeftOutCause::Failed,
            Standing::Outdated => LeftOutCause::Outdated,
            Standing::Stands | Standing::Superseded => LeftOutCause::OtherSettings,
        })
    }

    /// `own` are the subject's recordings, the latest first.
    fn explain(
        &self,
        subject_id: SubjectId,
        own: &[Recording],
        analyses: &HashMap<RecordingId, Vec<&Assessment>>,
    ) -> LeftOutSubject {
        let because = |cause, recording: Option<&Recording>, analysis_id| LeftOutSubject {
            subject_id,
            recording_id: recording.map(|each| each.id),
            analysis_id,
            cause,
            reason: None,
        };
        let labelled = || {
            own.iter()
                .filter(|each| self.takes_label(each.label.as_deref()))
        };
        let usable = || labelled().filter(|each| !each.set_aside);
        let Some(latest) = usable().next() else {
            return match labelled().next() {
                Some(latest) => because(LeftOutCause::SetAside, Some(latest), None),
                None if own.is_empty() => because(LeftOutCause::NoRecording, None, None),
                None => because(LeftOutCause::OtherLabel, None, None),
            };
        };
        let analysed = usable().find_map(|recording| {
            let analyses = analyses.get(&recording.id)?.iter();
            let (cause, id) =
                (analyses.filter_map(|each| Some((self.cause(each)?, each.id)))).min()?;
            Some(because(cause, Some(recording), Some(id)))
        });
        let is_by_clock =
            |label: &Option<&str>| label.is_some_and(|label| DAY_AND_NIGHT.contains(&label));
        let needs_clock = !self.windows.is_empty() && self.windows.iter().all(is_by_clock);
        analysed.unwrap_or_else(|| match needs_clock && latest.time_of_day().is_none() {
            true => because(LeftOutCause::NoStartTime, Some(latest), None),
            false => because(LeftOutCause::NotAnalysed, Some(latest), None),
        })
    }
}

/// A cause for each of `absent`. `others` are the cohort's analyses that gave no result.
pub async fn explain(
    clinic: &Clinic,
    action: &AuditedAction<'_>,
    absent: &[SubjectId],
    asked: &Asked<'_>,
    others: &[Assessment],
) -> Result<Vec<LeftOutSubject>> {
    let mut by_recording: HashMap<_, Vec<_>> = HashMap::new();
    for each in others {
        by_recording
            .entry(each.recording_id)
            .or_default()
            .push(each);
    }
    let mut left_out = Vec::new();
    for some in absent.chunks(super::RECORDINGS_AT_ONCE) {
        let ids = super::recordings_of(&clinic.db, some).await?;
        let mut found = recordings::load(&clinic.db, action, &ids).await?;
        found.sort_by_key(|each| {
            Reverse((recordings::made_at(each.start, each.created_at), each.id))
        });
        let mut by_subject: HashMap<_, Vec<_>> = HashMap::new();
        for each in found {
            by_subject
                .entry(each.subject_id)
                .or_default()
                .push(each.into_inner());
        }
        let own = |id| by_subject.get(id).map_or(&[][..], Vec::as_slice);
        left_out.extend(
            some.iter()
                .map(|id| asked.explain(*id, own(id), &by_recording)),
        );
    }
    let failed = left_out
        .iter_mut()
        .filter(|each| each.cause == LeftOutCause::Failed);
    let mut failed: HashMap<_, _> = failed
        .filter_map(|each| Some((each.analysis_id?, each)))
        .collect();
    let ids = Vec::from_iter(failed.keys().copied());
    for analysis in analyses::load(&clinic.db, action, &ids, Detail::None).await? {
        if let Some(each) = failed.remove(&analysis.id) {
            each.reason = analysis.error.map(|error| error.message);
        }
    }
    Ok(left_out)
}
