//! What the header promises a plugin about a window's annotations.

use super::problems::Problems;
use crate::{Annotations, Span};

/// What is wrong with `annotations`.
pub fn annotations(annotations: &Annotations) -> Vec<String> {
    let mut problems = Problems::default();
    let Annotations {
        times_s,
        intervals_ms,
        classes,
        spans,
        ..
    } = annotations;
    problems.unless(
        times_s.iter().all(|time| time.is_finite()) && times_s.is_sorted(),
        "the beats' times_s",
        "give finite times in ascending order",
    );
    problems.unless(
        !intervals_ms.iter().any(|interval| interval.is_infinite()),
        "the beats' intervals_ms",
        "every value must be finite, or NaN for a beat that opens a run",
    );
    problems.unless(
        intervals_ms.len() == times_s.len() && classes.len() == times_s.len(),
        "the beats' intervals_ms and classes",
        "give one of each for each beat",
    );
    let sound = |s: &Span| s.from_s.is_finite() && s.to_s.is_finite() && s.from_s <= s.to_s;
    problems.unless(
        spans.iter().all(sound),
        "spans",
        "make from_s finite, and to_s no less",
    );
    problems.unless(
        spans.is_sorted_by_key(|span| span.from_s),
        "spans",
        "give them in the order of their starts",
    );
    problems.0
}
