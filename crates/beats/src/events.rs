//! The places that a reviewer goes to.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::stretches::stretches;
use crate::{Artefact, BeatClass, BeatData, Beats, PLAUSIBLE_MS, Source, Span, SpanKind};

const MINUTE_MS: f64 = 60_000.0;

/// What an event is: a span's kind, or one of the other names here.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum EventKind {
    VentricularRun,
    SupraventricularRun,
    PrematureRun,
    FastestMinute,
    SlowestMinute,
    VentricularBeat,
    SupraventricularBeat,
    PrematureBeat,
    /// A missed, extra, long or short interval.
    Artefact,
    #[serde(untagged)]
    Span(SpanKind),
}

impl EventKind {
    /// Whether it is one beat, of which a recording may have thousands.
    pub fn is_single_beat(self) -> bool {
        matches!(
            self,
            Self::VentricularBeat
                | Self::SupraventricularBeat
                | Self::PrematureBeat
                | Self::Artefact
        )
    }
}

/// An episode, a run, a pause, an extreme of the heart rate, or one beat.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema), schema(as = RhythmEvent))]
pub struct Event {
    /// A span's kind, `ventricular_run`, `supraventricular_run`, `premature_run`, `fastest_minute`,
    /// `slowest_minute`, `ventricular_beat`, `supraventricular_beat`, `premature_beat` or `artefact`.
    #[cfg_attr(feature = "openapi", schema(value_type = String, example = "af"))]
    pub kind: EventKind,
    /// The beat or the moment to go to.
    pub time_s: f64,
    pub from_s: f64,
    pub to_s: f64,
    /// Null for what is not a span.
    pub source: Option<Source>,
    pub beats: usize,
    /// The mean rate over its readable intervals.
    pub rate_bpm: Option<f64>,
}

impl BeatData {
    /// Every event, in order of time.
    pub fn events(&self) -> Vec<Event> {
        let finder = Finder {
            beats: &self.beats,
            gaps: self.beats.covered(SpanKind::is_gap),
        };
        let mut events: Vec<Event> = self.beats.spans.iter().map(|s| finder.span(s)).collect();
        events.extend(finder.ectopy());
        events.extend(finder.extreme_minutes());
        // An extra beat has an interval on each side, and only the first ends at it.
        let mut after_extra = None;
        for change in &self.corrected.changes {
            let index = change.index as usize;
            let is_own = match change.artefact {
                Artefact::Extra if after_extra == Some(index) => false,
                Artefact::Extra => {
                    after_extra = Some(index + 1);
                    true
                }
                Artefact::Missed | Artefact::Long | Artefact::Short => true,
                Artefact::Ectopic | Artefact::Dropout | Artefact::Excluded => false,
            };
            if is_own && self.beats.ends[index].class == BeatClass::Sinus {
                events.push(finder.beat(EventKind::Artefact, index));
            }
        }
        events.sort_by(|a, b| a.time_s.total_cmp(&b.time_s).then(a.kind.cmp(&b.kind)));
        events
    }
}

struct Finder<'a> {
    beats: &'a Beats,
    gaps: Vec<bool>,
}

impl Finder<'_> {
    fn stretch(&self, kind: EventKind, intervals: Range<usize>) -> Event {
        let seconds = self.beats.seconds(intervals.clone());
        let readable = intervals.filter(|&index| !self.gaps[index]);
        let (beats, total_ms) = readable.fold((0, 0.0), |(count, sum), index| {
            (count + 1, sum + self.beats.intervals_ms[index])
        });
        Event {
            kind,
            time_s: seconds.start,
            from_s: seconds.start,
            to_s: seconds.end,
            source: None,
            beats,
            rate_bpm: (total_ms > 0.0).then(|| MINUTE_MS * beats as f64 / total_ms),
        }
    }

    fn span(&self, span: &Span) -> Event {
        let intervals = self.beats.overlapping(&(span.from_s..span.to_s));
        let event = self.stretch(EventKind::Span(span.kind), intervals);
        Event {
            time_s: span.from_s,
            from_s: span.from_s,
            to_s: span.to_s,
            source: Some(span.source),
            rate_bpm: event.rate_bpm.filter(|_| span.kind.is_rhythm()),
            ..event
        }
    }

    fn beat(&self, kind: EventKind, index: usize) -> Event {
        Event {
            time_s: self.beats.times_s[index],
            rate_bpm: None,
            ..self.stretch(kind, index..index + 1)
        }
    }

    fn ectopy(&self) -> Vec<Event> {
        use EventKind as Kind;
        let mut events = Vec::new();
        for (class, single, run) in [
            (
                BeatClass::Ventricular,
                Kind::VentricularBeat,
                Kind::VentricularRun,
            ),
            (
                BeatClass::Supraventricular,
                Kind::SupraventricularBeat,
                Kind::SupraventricularRun,
            ),
            (BeatClass::Unknown, Kind::PrematureBeat, Kind::PrematureRun),
        ] {
            let own = |&index: &usize| self.beats.ends[index].class == class && !self.gaps[index];
            let singles = (0..self.beats.len()).filter(own);
            events.extend(singles.map(|index| self.beat(single, index)));
            // A run's rate is that between its own beats.
            let runs = self.beats.runs_of(class, &self.gaps).into_iter();
            events.extend(runs.map(|own| Event {
                beats: own.len(),
                ..self.stretch(run, own.start + 1..own.end)
            }));
        }
        events
    }

    /// Among the shortest rows of unbroken intervals that fill a minute.
    fn extreme_minutes(&self) -> Vec<Event> {
        let intervals_ms = &self.beats.intervals_ms;
        let is_seen =
            |index: usize| !self.gaps[index] && intervals_ms[index] <= *PLAUSIBLE_MS.end();
        let mut extremes: Option<[(f64, Range<usize>); 2]> = None;
        for run in stretches(self.beats.len(), is_seen, |i| self.beats.follows_on(i)) {
            let (mut first, mut total_ms) = (run.start, 0.0);
            for last in run {
                total_ms += intervals_ms[last];
                while total_ms - intervals_ms[first] >= MINUTE_MS {
                    total_ms -= intervals_ms[first];
                    first += 1;
                }
                if total_ms >= MINUTE_MS {
                    let minute = ((last + 1 - first) as f64 / total_ms, first..last + 1);
                    let [fastest, slowest] =
                        extremes.get_or_insert_with(|| [minute.clone(), minute.clone()]);
                    if minute.0 > fastest.0 {
                        *fastest = minute;
                    } else if minute.0 < slowest.0 {
                        *slowest = minute;
                    }
                }
            }
        }
        let kinds = [EventKind::FastestMinute, EventKind::SlowestMinute];
        (extremes.into_iter().flatten().zip(kinds))
            .map(|((_, minute), kind)| self.stretch(kind, minute))
            .collect()
    }
}
