//! What is known of a window's beats and rhythm. [`Host::annotations`](crate::Host::annotations)
//! gives it.

use crate::{Series, abi};

/// Times are sums, so a span that only touches an interval may reach this far into it.
const SAME_TIME_S: f64 = 1e-4;

/// The beats of one window as they were read, with the reviewer's edits and no correction.
///
/// The three lists have one entry for each beat. They do not line up with the [`Series`], which
/// may be corrected and may lack stretches: match the two by time.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Annotations {
    /// The time of every beat, in seconds from the recording's start, in ascending order.
    pub times_s: Vec<f64>,
    /// The interval that ends at each beat. NaN for a beat that opens a run.
    pub intervals_ms: Vec<f64>,
    pub classes: Vec<BeatClass>,
    /// In the order of their starts, and cut to the window. Those of one kind do not overlap.
    pub spans: Vec<Span>,
    /// Set when the classes rest on intervals alone. [`BeatClass::Unknown`] then means premature,
    /// and any other class but sinus is a reviewer's.
    pub timing_only: bool,
    /// Unset when no search for atrial fibrillation was made, so that having no span says nothing.
    pub rhythm_assessed: bool,
}

impl Annotations {
    /// The beats of `series`: all sinus by their timing, with no spans and the rhythm not assessed.
    pub fn from_series(series: &Series) -> Self {
        let (mut times_s, mut intervals_ms) = (Vec::new(), Vec::new());
        for run in series.run_ranges() {
            let opening_s = series.times_s[run.start] - series.intervals_ms[run.start] / 1000.0;
            times_s.push(opening_s.max(times_s.last().copied().unwrap_or(opening_s)));
            intervals_ms.push(f64::NAN);
            times_s.extend(&series.times_s[run.clone()]);
            intervals_ms.extend(&series.intervals_ms[run]);
        }
        Self {
            classes: vec![BeatClass::Sinus; times_s.len()],
            times_s,
            intervals_ms,
            spans: Vec::new(),
            timing_only: true,
            rhythm_assessed: false,
        }
    }

    /// The number of beats.
    pub fn len(&self) -> usize {
        self.times_s.len()
    }

    pub fn is_empty(&self) -> bool {
        self.times_s.is_empty()
    }

    /// The spans of one kind, such as `af`.
    pub fn spans_of<'a>(&'a self, kind: &'a str) -> impl Iterator<Item = &'a Span> + Clone {
        self.spans.iter().filter(move |span| span.kind == kind)
    }

    /// For each beat, whether a heart's interval ends at it: the beat opens no run, and the
    /// interval overlaps no [unreadable](Span::is_unreadable) span.
    pub fn readable(&self) -> Vec<bool> {
        let mut spans = self.spans.iter().filter(|s| s.is_unreadable()).peekable();
        let mut unreadable_until_s = f64::NEG_INFINITY;
        let beats = self.times_s.iter().zip(&self.intervals_ms);
        let readable = beats.map(|(&to_s, interval_ms)| {
            while let Some(span) = spans.next_if(|span| span.from_s < to_s - SAME_TIME_S) {
                unreadable_until_s = unreadable_until_s.max(span.to_s);
            }
            let from_s = to_s - interval_ms / 1000.0;
            interval_ms.is_finite() && unreadable_until_s <= from_s + SAME_TIME_S
        });
        readable.collect()
    }
}

/// Where a beat came from in the heart.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum BeatClass {
    /// Also with a bundle branch block, and any narrow beat inside atrial fibrillation.
    Sinus,
    /// Premature or escape, from the atria or the junction.
    Supraventricular,
    /// Premature, escape or fusion.
    Ventricular,
    Paced,
    Unknown,
}

impl BeatClass {
    /// `N`, `S`, `V`, `P` or `Q`, in ASCII.
    pub fn letter(self) -> u8 {
        match self {
            Self::Sinus => b'N',
            Self::Supraventricular => b'S',
            Self::Ventricular => b'V',
            Self::Paced => b'P',
            Self::Unknown => b'Q',
        }
    }

    /// A letter that is not known is [`Self::Unknown`].
    pub fn from_letter(letter: u8) -> Self {
        match letter {
            b'N' => Self::Sinus,
            b'S' => Self::Supraventricular,
            b'V' => Self::Ventricular,
            b'P' => Self::Paced,
            _ => Self::Unknown,
        }
    }
}

/// A stretch of one rhythm, or of signal that cannot be read.
#[derive(Debug, Clone, PartialEq)]
pub struct Span {
    /// `af`, `flutter`, `irregular` (like AF, but under 30 s), `paced`, `junctional`,
    /// `supraventricular`, `ventricular`, `other_rhythm`, `pause`, `noise`, `calibration` or
    /// `excluded`. Ignore the kinds that you do not know.
    pub kind: String,
    pub from_s: f64,
    pub to_s: f64,
    pub source: Source,
}

impl Span {
    pub fn new(kind: &str, from_s: f64, to_s: f64, source: Source) -> Self {
        Self {
            kind: kind.into(),
            from_s,
            to_s,
            source,
        }
    }

    /// Whether it is noise, calibration or excluded. An interval that overlaps it is no heart's.
    pub fn is_unreadable(&self) -> bool {
        matches!(self.kind.as_str(), "noise" | "calibration" | "excluded")
    }
}

/// Who says that a span is there.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Source {
    /// The recording's own labels.
    File,
    /// Tacho, and nobody has confirmed it.
    Detector,
    /// A person drew or confirmed it.
    Reviewer,
}

impl Source {
    /// Its number in the C ABI.
    pub fn code(self) -> u32 {
        match self {
            Self::File => abi::SOURCE_FILE,
            Self::Detector => abi::SOURCE_DETECTOR,
            Self::Reviewer => abi::SOURCE_REVIEWER,
        }
    }

    /// A number that is not known is [`Self::Detector`], which claims least.
    pub fn from_code(code: u32) -> Self {
        match code {
            abi::SOURCE_FILE => Self::File,
            abi::SOURCE_REVIEWER => Self::Reviewer,
            _ => Self::Detector,
        }
    }
}
