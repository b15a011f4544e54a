//! Groups consecutive indices into ranges.

use std::ops::Range;

/// The longest ranges of consecutive indices below `length` for which `passes` holds. An index for
/// which `joins` is false starts a new range.
pub(crate) fn stretches(
    length: usize,
    passes: impl Fn(usize) -> bool,
    joins: impl Fn(usize) -> bool,
) -> Vec<Range<usize>> {
    let mut found: Vec<Range<usize>> = Vec::new();
    for index in (0..length).filter(|&index| passes(index)) {
        match found.last_mut() {
            Some(last) if last.end == index && joins(index) => last.end += 1,
            _ => found.push(index..index + 1),
        }
    }
    found
}
