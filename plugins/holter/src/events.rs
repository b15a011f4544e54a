//! Chooses among episodes, runs and pauses, of which a recording may have thousands.

use tacho_sdk::Outcome;

use crate::words;

/// A page and a report print every row of a table.
pub const MOST_ROWS: usize = 100;

/// The first of the events that are greatest by `size`.
pub fn greatest<T>(events: &[T], size: impl Fn(&T) -> f64) -> Option<&T> {
    events.iter().min_by(|a, b| size(b).total_cmp(&size(a)))
}

/// Up to `most` of the longest events, in the order in which they were given.
pub fn longest<T>(events: &[T], most: usize, length: impl Fn(&T) -> f64) -> Vec<&T> {
    let mut places: Vec<usize> = (0..events.len()).collect();
    places.sort_by(|&a, &b| length(&events[b]).total_cmp(&length(&events[a])));
    places.truncate(most);
    places.sort_unstable();
    places.into_iter().map(|place| &events[place]).collect()
}

/// The events that `table` has room for. A finding says so if that is not all of them.
pub fn listed<'a, T>(
    events: &'a [T],
    length: impl Fn(&T) -> f64,
    (table, noun): (&str, &str),
    outcome: &mut Outcome,
) -> Vec<&'a T> {
    if events.len() > MOST_ROWS {
        let all = words::number(events.len());
        let text = format!("It lists the {MOST_ROWS} longest of {all}.");
        outcome.finding(
            &format!("{table}_listed"),
            &format!("Table of {noun}"),
            text,
        );
    }
    longest(events, MOST_ROWS, length)
}
