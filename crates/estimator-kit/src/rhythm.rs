//! What a method that is defined on sinus beats says when it is given other rhythms too.

use tacho_sdk::{Annotations, Outcome, Series, Span};

const RHYTHMS: [&str; 8] = [
    "af",
    "flutter",
    "irregular",
    "paced",
    "junctional",
    "supraventricular",
    "ventricular",
    "other_rhythm",
];

/// The host's notice says that other rhythms were included, unless a method says otherwise.
pub fn warn_of_leaving_out(window: &Series, annotations: &Annotations, outcome: &mut Outcome) {
    let holds_an_interval = |span: &Span| {
        let first = window
            .times_s
            .partition_point(|&end_s| end_s <= span.from_s);
        let intervals = window.times_s.iter().zip(&window.intervals_ms).skip(first);
        let mut middles_s = intervals.take(2).map(|(end_s, ms)| end_s - ms / 2000.0);
        middles_s.any(|middle_s| span.from_s < middle_s && middle_s < span.to_s)
    };
    let mut spans = annotations.spans.iter();
    if spans.any(|span| RHYTHMS.contains(&span.kind.as_str()) && holds_an_interval(span)) {
        outcome.warn(
            "Deceleration capacity and turbulence are defined on sinus beats, so they left the \
             other rhythms out.",
        );
    }
}
