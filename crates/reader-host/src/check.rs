//! What the rest of Tacho takes for granted in a reader's answer. JSON has no number that is not
//! finite, so only the bulk data are checked for those.

use tacho_beats::{Beats, MAX_BEATS};
use tacho_recording::{Channel, Recording};

use crate::Error;

const MAX_LEADS: usize = 1024;

fn require(holds: bool, otherwise: &str) -> Result<(), Error> {
    holds.then_some(()).ok_or_else(|| Error::unsound(otherwise))
}

pub fn recording(recording: &Recording) -> Result<(), Error> {
    let mut rates_hz = recording.channels.iter().map(|channel| channel.rate_hz);
    require(
        rates_hz.all(|rate_hz| rate_hz >= 0.0),
        "a negative sampling rate",
    )?;
    beats(&recording.beats)
}

fn beats(beats: &Beats) -> Result<(), Error> {
    let count = beats.len();
    let lengths = [beats.times_s.len(), beats.ends.len()];
    let mut lengths = lengths
        .into_iter()
        .chain(beats.power_w.iter().map(Vec::len));
    require(
        lengths.all(|length| length == count),
        "series of unequal lengths",
    )?;
    let most = count.max(beats.openers.len());
    require(most <= MAX_BEATS, "too many beats")?;
    let opening_s = || beats.openers.iter().map(|(time_s, _)| time_s);
    let mut numbers = (beats.intervals_ms.iter().chain(&beats.times_s))
        .chain(opening_s())
        .chain(
            beats
                .spans
                .iter()
                .flat_map(|span| [&span.from_s, &span.to_s]),
        )
        .chain([&beats.resolution_ms]);
    require(
        numbers.all(|number| number.is_finite()),
        "a number that is not finite",
    )?;
    let are_ordered = beats.times_s.is_sorted()
        && opening_s().is_sorted()
        && beats.spans.is_sorted_by_key(|span| span.from_s)
        && beats.spans.iter().all(|span| span.from_s <= span.to_s);
    require(are_ordered, "times that are out of order")
}

/// The leads whose samples are to follow.
pub fn leads(leads: &[Channel]) -> Result<(), Error> {
    let have_rates = leads.iter().all(|lead| lead.rate_hz > 0.0);
    require(
        have_rates && leads.len() <= MAX_LEADS,
        "leads that no ECG has",
    )
}

/// Each of `count` files must be in one group.
pub fn groups(groups: &[Vec<usize>], count: usize) -> Result<(), Error> {
    let mut places = groups.concat();
    places.sort_unstable();
    let is_partition = places.into_iter().eq(0..count) && !groups.iter().any(Vec::is_empty);
    require(is_partition, "other files than it was given")
}
