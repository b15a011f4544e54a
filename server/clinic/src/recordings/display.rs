//! Stretches of the tachogram, reduced for display, and the list of corrected beats.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use tacho_access::Actor;
use tacho_api::{Page, Recording, RecordingId};
use tacho_beats::{BeatClass, BeatData, BeatLabel, Beats, Change, Gap, Span};
use tacho_store::paging::Paging;
use tacho_store::{Error, Result};
use utoipa::{IntoParams, ToSchema};

use super::beats;
use crate::Clinic;

const DEFAULT_POINTS: usize = 2000;
const MAX_POINTS: usize = 20_000;

/// Which stretch to show.
#[derive(Default, Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct TachogramStretch {
    /// Seconds from the recording's start; the default is 0.
    pub from_s: Option<f64>,
    /// The default is the recording's end.
    pub to_s: Option<f64>,
    /// About how many points to give, from 2 to 20,000; the default is 2,000.
    pub points: Option<usize>,
    /// The default is the latest revision.
    pub revision: Option<i32>,
}

/// Which revision to use.
#[derive(Default, Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct RevisionChoice {
    /// The default is the latest revision.
    pub revision: Option<i32>,
}

/// A [`TachogramStretch`] with its defaults filled in.
pub(crate) struct View {
    pub from_s: f64,
    pub to_s: f64,
    pub points: usize,
    pub revision: i32,
}

impl View {
    pub fn new(stretch: &TachogramStretch, recording: &Recording) -> Result<Self> {
        let view = Self {
            from_s: stretch.from_s.unwrap_or(0.0),
            to_s: stretch.to_s.unwrap_or(f64::INFINITY),
            points: stretch.points.unwrap_or(DEFAULT_POINTS),
            revision: stretch.revision.unwrap_or(recording.revision.number),
        };
        if !(0.0..view.to_s).contains(&view.from_s) {
            return Err(Error::malformed(
                "from_s must be at least 0, and less than to_s",
            ));
        }
        if !(2..=MAX_POINTS).contains(&view.points) {
            return Err(Error::malformed(format!(
                "points must be from 2 to {MAX_POINTS}"
            )));
        }
        Ok(view)
    }

    fn within<T>(&self, items: &[T], time_s: impl Fn(&T) -> f64) -> Range<usize> {
        let start = items.partition_point(|item| time_s(item) < self.from_s);
        start
            ..items
                .partition_point(|item| time_s(item) <= self.to_s)
                .max(start)
    }

    /// The spans that overlap the view, uncut. If there are more spans than points, the longest are given.
    pub fn spans(&self, beats: &Beats) -> Vec<Span> {
        self.longest(&beats.spans, |span| span.from_s..span.to_s)
    }

    fn longest<T: Copy>(&self, stretches: &[T], seconds: impl Fn(&T) -> Range<f64>) -> Vec<T> {
        let is_shown =
            |each: &&T| seconds(each).end > self.from_s && seconds(each).start < self.to_s;
        let mut shown: Vec<T> = stretches.iter().filter(is_shown).copied().collect();
        let length = |each: &T| seconds(each).end - seconds(each).start;
        shown.sort_by(|a, b| length(b).total_cmp(&length(a)));
        shown.truncate(self.points);
        shown.sort_by(|a, b| seconds(a).start.total_cmp(&seconds(b).start));
        shown
    }

    /// The beats in the view, unless they are more than its points.
    pub fn beats(&self, beats: &Beats) -> Option<Vec<BeatMark>> {
        let ended = self.within(&beats.times_s, |&time_s| time_s);
        if ended.len() > self.points {
            return None;
        }
        // The neighbours tell whether a beat at either edge opens a run.
        let near = ended.start.saturating_sub(1)..beats.len().min(ended.end + 1);
        let labelled = beats.beats_of(near.clone()).zip(beats.labels_of(near));
        let marks: Vec<BeatMark> = labelled
            .filter(|(timed, _)| (self.from_s..=self.to_s).contains(&timed.time_s))
            .map(|(timed, label)| BeatMark {
                time_s: timed.time_s,
                label,
                class: timed.beat.class,
                template: timed.beat.template,
                interval_ms: timed.interval.map(|index| beats.intervals_ms[index]),
            })
            .collect();
        (marks.len() <= self.points).then_some(marks)
    }
}

/// One beat, before correction.
#[derive(Serialize, ToSchema)]
pub struct BeatMark {
    pub time_s: f64,
    pub label: BeatLabel,
    pub class: BeatClass,
    /// Null without an ECG, and for a beat that a reviewer added or labelled singly.
    pub template: Option<u16>,
    /// The interval that it ends. Null when it opens a run.
    pub interval_ms: Option<f64>,
}

/// Intervals as read, with the times of the beats that end them.
#[derive(Serialize, ToSchema)]
pub struct Intervals {
    pub times_s: Vec<f64>,
    pub intervals_ms: Vec<f64>,
}

/// Corrected intervals over time.
#[derive(Serialize, ToSchema)]
pub struct Tachogram {
    pub revision: i32,
    /// Set when the stretch has more beats than points. The shortest and the longest interval of
    /// each part are then kept, with an even sample of the changes, and the longest gaps and spans.
    pub reduced: bool,
    #[schema(example = json!([0.81, 1.6]))]
    pub times_s: Vec<f64>,
    #[schema(example = json!([812.0, 790.0]))]
    pub intervals_ms: Vec<f64>,
    pub changes: Vec<Change>,
    pub gaps: Vec<Gap>,
    pub spans: Vec<Span>,
    /// What was left out for its rhythm, reduced in the same way.
    pub left_out: Intervals,
    /// Null when the stretch has more of them than points.
    pub beats: Option<Vec<BeatMark>>,
}

pub async fn tachogram(
    clinic: &Clinic,
    actor: &Actor,
    id: RecordingId,
    stretch: &TachogramStretch,
) -> Result<Tachogram> {
    let recording = super::read(clinic, actor, "tachogram.read", id).await?;
    let view = View::new(stretch, &recording)?;
    let data = beats::of(clinic, &recording, view.revision).await?;
    let BeatData { beats, corrected } = &*data;
    let shown = view.within(&corrected.times_s, |&time_s| time_s);
    let as_read = view.within(&beats.times_s, |&time_s| time_s);
    let left_out: Vec<usize> = corrected.left_out_of(&as_read).flatten().collect();
    let changes = &corrected.changes[view.within(&corrected.changes, |change| change.time_s)];
    let reduced = shown.len().max(as_read.len()) > view.points;
    let reduce = |indices: Vec<usize>, times_s: &[f64], intervals_ms: &[f64]| {
        let kept = extremes(intervals_ms, indices, view.points);
        Intervals {
            times_s: kept.iter().map(|&index| times_s[index]).collect(),
            intervals_ms: kept.iter().map(|&index| intervals_ms[index]).collect(),
        }
    };
    let shown = reduce(shown.collect(), &corrected.times_s, &corrected.intervals_ms);
    Ok(Tachogram {
        revision: view.revision,
        reduced,
        times_s: shown.times_s,
        intervals_ms: shown.intervals_ms,
        changes: changes
            .iter()
            .step_by(changes.len().div_ceil(view.points).max(1))
            .copied()
            .collect(),
        gaps: view.longest(&corrected.gaps, |gap| gap.from_s..gap.to_s),
        spans: view.spans(beats),
        left_out: reduce(left_out, &beats.times_s, &beats.intervals_ms),
        beats: view.beats(beats),
    })
}

/// At most `most` of the indices, in order, among them those of each part's extremes.
fn extremes(values: &[f64], indices: Vec<usize>, most: usize) -> Vec<usize> {
    if indices.len() <= most {
        return indices;
    }
    let by_value = |a: &&usize, b: &&usize| values[**a].total_cmp(&values[**b]);
    let parts = indices.chunks(indices.len().div_ceil(most / 2));
    let of_part = |part: &'_ [usize]| {
        [part.iter().min_by(by_value), part.iter().max_by(by_value)].map(|index| index.copied())
    };
    let mut kept: Vec<usize> = parts.flat_map(of_part).flatten().collect();
    kept.sort_unstable();
    kept.dedup();
    kept
}

/// One page of a list about a revision.
#[derive(Default, Deserialize, IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct RevisionPage {
    /// The default is the latest revision.
    pub revision: Option<i32>,
    /// The `next_cursor` of the page before.
    pub cursor: Option<String>,
    /// From 1 to 200; the default is 50.
    pub limit: Option<u32>,
}

/// Every interval that correction changed, in order.
pub async fn corrections(
    clinic: &Clinic,
    actor: &Actor,
    id: RecordingId,
    search: &RevisionPage,
) -> Result<Page<Change>> {
    let recording = super::read(clinic, actor, "correction.list", id).await?;
    let paging = Paging::<u32>::new(search.cursor.as_deref(), search.limit)?;
    let revision = search.revision.unwrap_or(recording.revision.number);
    let data = beats::of(clinic, &recording, revision).await?;
    let changes = data.corrected.changes.iter().copied();
    let later = changes.filter(|change| Some(change.index) > paging.after);
    Ok(
        paging.page(later.take(paging.fetch() as usize).collect(), |change| {
            change.index
        }),
    )
}
