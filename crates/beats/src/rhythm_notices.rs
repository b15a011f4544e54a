//! What the spans of a stretch say, in words.

use std::ops::Range;

use crate::{Beats, Level, Notice, Source, Span, SpanKind};

/// Each rhythm, and the share of the time from which it is serious.
const RHYTHMS: [(SpanKind, f64); 8] = [
    (SpanKind::Af, 0.0),
    (SpanKind::Flutter, 0.0),
    (SpanKind::Ventricular, 0.0),
    (SpanKind::Paced, 0.01),
    (SpanKind::Supraventricular, 0.05),
    (SpanKind::Junctional, 0.05),
    (SpanKind::OtherRhythm, 0.05),
    (SpanKind::Irregular, 0.2),
];

/// The codes of the notices that state the rhythm, each with the words that a list has room for.
const NAMES: [(&str, &str); 11] = [
    ("rhythm_not_assessed", "rhythm not assessed"),
    ("af", "AF"),
    ("flutter", "flutter"),
    ("ventricular", "ventricular rhythm"),
    ("paced", "paced"),
    ("supraventricular", "supraventricular rhythm"),
    ("junctional", "junctional rhythm"),
    ("other_rhythm", "other rhythm"),
    ("irregular", "irregular"),
    ("pause", "pause"),
    ("long_interval", "long interval"),
];

/// How a notice words AF that only the detector has seen.
const UNCONFIRMED_AF: &str = "suggests AF";

impl Notice {
    /// Its short name, if it states the rhythm.
    pub fn rhythm(&self) -> Option<&'static str> {
        let (_, name) = NAMES.iter().find(|(code, _)| *code == self.code)?;
        Some(match self.text.contains(UNCONFIRMED_AF) {
            true => UNCONFIRMED_AF,
            false => name,
        })
    }
}

impl Beats {
    /// One notice for each rhythm other than sinus rhythm in some intervals, and one for their pauses.
    /// A rhythm's code is the kind of its spans.
    pub fn rhythm_notices(&self, intervals: Range<usize>) -> Vec<Notice> {
        let seconds = self.seconds(intervals);
        let spans: Vec<Span> = self.spans.within(seconds.clone()).collect();
        let of_kind = |kind| -> Vec<&Span> { spans.iter().filter(|s| s.kind == kind).collect() };
        let rhythms = RHYTHMS.into_iter().filter_map(|(kind, serious)| {
            rhythm(&of_kind(kind), seconds.end - seconds.start, serious)
        });
        let unassessed = self.rhythm_unassessed.then(Notice::rhythm_not_assessed);
        let pacemaker = self.pacemaker.then(|| {
            Notice::caution(
                "pacemaker",
                "The subject has a pacemaker. Paced beats that look like the heart's own cannot be \
                 left out, so variability may partly be the device's.",
            )
        });
        (unassessed.into_iter())
            .chain(rhythms)
            .chain(pacemaker)
            .chain(self.pauses(&of_kind(SpanKind::Pause)))
            .collect()
    }

    fn pauses(&self, pauses: &[&Span]) -> Option<Notice> {
        let longest = (pauses.iter()).max_by(|a, b| a.seconds().total_cmp(&b.seconds()))?;
        let lengths = match pauses {
            [_] => format!("of {:.1} s at", longest.seconds()),
            [first, second] => format!(
                "of {:.1} s and {:.1} s, the longer at",
                first.seconds(),
                second.seconds()
            ),
            _ => format!(
                "of 2.5 s or more, the longest {:.1} s at",
                longest.seconds()
            ),
        };
        let sentence = |noun| {
            let found = counted(pauses.len(), noun);
            format!("{found} {lengths} {}.", clock(longest.from_s))
        };
        Some(if longest.source == Source::Reviewer {
            Notice::serious("pause", sentence("pause"))
        } else if self.are_classed() {
            let advice = "Check in the ECG that no beat was missed.";
            Notice::serious("pause", format!("{} {advice}", sentence("pause")))
        } else {
            let advice = "Intervals alone cannot tell a pause of the heart from lost contact.";
            let text = format!("{} {advice}", sentence("long interval"));
            Notice::caution("long_interval", text)
        })
    }
}

fn rhythm(spans: &[&Span], window_s: f64, serious_share: f64) -> Option<Notice> {
    let kind = spans.first()?.kind;
    let share = spans.iter().map(|span| span.seconds()).sum::<f64>() / window_s;
    let unconfirmed = spans.iter().filter(|s| s.source == Source::Detector);
    let (unconfirmed, name) = (unconfirmed.count(), kind.in_words());
    let opening = match kind {
        SpanKind::Af if unconfirmed == spans.len() => {
            "The rhythm suggests AF (atrial fibrillation)".to_owned()
        }
        SpanKind::Paced => "The heart is paced (pacing by a pacemaker)".to_owned(),
        _ if spans.iter().all(|span| span.source == Source::File) => {
            format!("The file marks {name}")
        }
        _ => format!("There is {name}"),
    };
    let review = match unconfirmed {
        0 => String::new(),
        _ if kind != SpanKind::Af => String::new(),
        all if all == spans.len() => " No reviewer has confirmed it.".to_owned(),
        some => format!(" {some} of them only suggest AF, until a reviewer confirms them."),
    };
    let level = match kind {
        _ if share >= serious_share => Level::Serious,
        SpanKind::Irregular => Level::Note,
        _ => Level::Caution,
    };
    let (share, episodes) = (percentage(share), counted(spans.len(), "episode"));
    let text = format!("{opening} for {share} of the time, in {episodes}.{review}");
    Some(Notice::new(level, kind.as_str(), text))
}

/// A share that is neither nothing nor all never reads as either.
pub(crate) fn percentage(share: f64) -> String {
    match share * 100.0 {
        percent if percent > 0.0 && percent < 0.1 => "under 0.1%".to_owned(),
        percent if percent > 0.0 && percent < 9.95 => format!("{percent:.1}%"),
        percent if percent > 99.0 && percent < 99.95 => format!("{percent:.1}%"),
        percent => format!("{:.0}%", percent.clamp(0.0, 100.0)),
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn clock(seconds: f64) -> String {
    let whole = seconds as u64;
    format!("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60)
}
