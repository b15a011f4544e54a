//! What holds for a stretch of time.

use std::ops::{Deref, Range};

use serde::{Deserialize, Serialize};

/// Times are sums, so two that are meant to be equal may differ by this much.
pub(crate) const SAME_TIME_S: f64 = 1e-4;

/// What a span says. `irregular` is like AF, but under 30 s. `supraventricular` and `ventricular`
/// are sustained rhythms or labelled runs. A `pause` is an interval of 2.5 s or more; without an ECG
/// it may be lost contact. Later versions may add kinds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum SpanKind {
    Af,
    Flutter,
    Irregular,
    Paced,
    Junctional,
    Supraventricular,
    Ventricular,
    OtherRhythm,
    Pause,
    Noise,
    Calibration,
    Excluded,
}

impl SpanKind {
    /// Whether it is a rhythm other than sinus rhythm.
    pub fn is_rhythm(self) -> bool {
        !matches!(
            self,
            Self::Pause | Self::Noise | Self::Calibration | Self::Excluded
        )
    }

    /// Whether beats may have gone unseen in it.
    pub fn is_unreadable(self) -> bool {
        matches!(self, Self::Noise | Self::Calibration)
    }

    /// Whether an interval that overlaps it is kept from every estimator.
    pub fn is_gap(self) -> bool {
        self.is_unreadable() || self == Self::Excluded
    }

    /// Whether its beats have no time at which they are due, and so cannot be premature.
    pub(crate) fn is_irregular(self) -> bool {
        matches!(self, Self::Af | Self::Flutter | Self::Irregular)
    }

    /// Its name in the API.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Af => "af",
            Self::Flutter => "flutter",
            Self::Irregular => "irregular",
            Self::Paced => "paced",
            Self::Junctional => "junctional",
            Self::Supraventricular => "supraventricular",
            Self::Ventricular => "ventricular",
            Self::OtherRhythm => "other_rhythm",
            Self::Pause => "pause",
            Self::Noise => "noise",
            Self::Calibration => "calibration",
            Self::Excluded => "excluded",
        }
    }

    /// Its name in a sentence.
    pub fn in_words(self) -> &'static str {
        match self {
            Self::Af => "atrial fibrillation (AF)",
            Self::Flutter => "atrial flutter",
            Self::Irregular => "brief irregular rhythm",
            Self::Paced => "pacing",
            Self::Junctional => "junctional rhythm",
            Self::Supraventricular => "supraventricular rhythm",
            Self::Ventricular => "ventricular rhythm",
            Self::OtherRhythm => "another non-sinus rhythm",
            Self::Pause => "pause",
            Self::Noise => "noise",
            Self::Calibration => "calibration",
            Self::Excluded => "exclusion",
        }
    }
}

/// Who says so. A span that a reviewer confirmed is the reviewer's.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema), schema(as = SpanSource))]
#[serde(rename_all = "snake_case")]
pub enum Source {
    File,
    Detector,
    Reviewer,
}

/// A stretch of a recording, in seconds from its start.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Span {
    pub kind: SpanKind,
    pub from_s: f64,
    pub to_s: f64,
    pub source: Source,
}

impl Span {
    pub fn new(kind: SpanKind, seconds: Range<f64>, source: Source) -> Self {
        Self {
            kind,
            from_s: seconds.start,
            to_s: seconds.end,
            source,
        }
    }

    pub fn seconds(&self) -> f64 {
        self.to_s - self.from_s
    }

    /// Whether it does more than touch a stretch.
    pub fn overlaps(&self, seconds: &Range<f64>) -> bool {
        self.from_s < seconds.end - SAME_TIME_S && self.to_s > seconds.start + SAME_TIME_S
    }
}

/// Spans in the order of their starts. Those of one kind do not overlap.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Spans(Vec<Span>);

impl Deref for Spans {
    type Target = [Span];

    fn deref(&self) -> &[Span] {
        &self.0
    }
}

/// Spans of one kind and source that meet become one. Where their sources differ, the one that starts
/// first keeps the time that they share. Pauses stay apart, since each is one interval.
impl Extend<Span> for Spans {
    fn extend<I: IntoIterator<Item = Span>>(&mut self, more: I) {
        let mut all = std::mem::take(&mut self.0);
        all.extend(more);
        all.sort_by(|a, b| a.kind.cmp(&b.kind).then(a.from_s.total_cmp(&b.from_s)));
        for mut span in all {
            match self.0.last_mut() {
                Some(last) if last.kind == span.kind && span.from_s <= last.to_s + SAME_TIME_S => {
                    if last.source == span.source && span.kind != SpanKind::Pause {
                        last.to_s = last.to_s.max(span.to_s);
                    } else if span.to_s > last.to_s + SAME_TIME_S {
                        span.from_s = span.from_s.max(last.to_s);
                        self.0.push(span);
                    }
                }
                _ => self.0.push(span),
            }
        }
        self.sort();
    }
}

impl FromIterator<Span> for Spans {
    fn from_iter<I: IntoIterator<Item = Span>>(spans: I) -> Self {
        let mut all = Self::default();
        all.extend(spans);
        all
    }
}

impl Spans {
    /// The spans that overlap a stretch, cut to it.
    pub fn within(&self, seconds: Range<f64>) -> impl Iterator<Item = Span> + Clone {
        let (from_s, to_s) = (seconds.start, seconds.end);
        let begun = self.0.partition_point(|span| span.from_s < to_s);
        (self.0[..begun].iter())
            .filter(move |span| span.overlaps(&(from_s..to_s)))
            .map(move |span| Span {
                from_s: span.from_s.max(from_s),
                to_s: span.to_s.min(to_s),
                ..*span
            })
    }

    /// Takes a stretch out of the spans of some kinds, and tells whether any was there.
    pub(crate) fn clear(&mut self, kinds: impl Fn(SpanKind) -> bool, seconds: Range<f64>) -> bool {
        let is_hit = |span: &mut Span| kinds(span.kind) && span.overlaps(&seconds);
        let hit: Vec<Span> = self.0.extract_if(.., is_hit).collect();
        for span in &hit {
            let rests = [span.from_s..seconds.start, seconds.end..span.to_s];
            for rest in rests.into_iter().filter(|r| r.end - r.start > SAME_TIME_S) {
                self.insert(Span::new(span.kind, rest, span.source));
            }
        }
        !hit.is_empty()
    }

    /// Puts a span in the place of whatever its kind had there.
    pub(crate) fn overwrite(&mut self, span: Span) {
        self.clear(|kind| kind == span.kind, span.from_s..span.to_s);
        self.insert(span);
    }

    fn insert(&mut self, span: Span) {
        let place = self.0.partition_point(|other| other.from_s <= span.from_s);
        self.0.insert(place, span);
    }

    fn sort(&mut self) {
        self.0.sort_by(|a, b| a.from_s.total_cmp(&b.from_s));
    }
}
