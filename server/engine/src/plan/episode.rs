//! Lays out the windows before, during and after an episode.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use tacho_api::{Bounds, Episode, Study, Window};
use tacho_beats::Beats;
use tacho_report::format;
use tacho_sdk::manifest::BeatSelection;
use tacho_store::{Error, Result};

use super::{Input, Plan, ResolvedWindow, SLACK_S, end_s, first_from, to_microseconds};

/// The lengths of padded windows. `auto` takes the first for which the recording has room.
const PADDED_BEATS: [usize; 3] = [512, 256, 128];
/// An outer window below this share of the episode's length gets a warning.
const COMPARABLE_SHARE: f64 = 0.9;

/// An episode on its exact bounds. An edit changes none of it, so it names the analysis's stretch.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(crate) struct ExactEpisode {
    seconds: [f64; 2],
    outer_match: Length,
}

/// In what the windows before and after are as long as the episode.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Length {
    Seconds,
    Beats,
}

/// The windows for an estimator that needs `least` beats of the kind `counted`.
pub(crate) fn plan(
    (episode, bounds): &(Episode, Bounds),
    least: usize,
    counted: BeatSelection,
    inputs: &[Input],
) -> Result<Plan> {
    let (own, seconds) = (&inputs[0], [episode.start_s, episode.end_s]);
    let end_s = end_s(&own.data.beats);
    // A selection that is dragged to the end of an ECG passes its last beat.
    let slack_s = match bounds {
        Bounds::Padded => 0.0,
        Bounds::Exact | Bounds::Auto => SLACK_S,
    };
    if !(0.0 <= seconds[0] && seconds[0] <= seconds[1] && seconds[1] <= end_s + slack_s) {
        return Err(Error::invalid(format!(
            "the episode must start before it ends, within the recording's {end_s:.0} s"
        )));
    }
    let event = intervals(seconds, &own.data.beats);
    let (count, length) = (
        own.count(&event, counted),
        episode.beats.unwrap_or(PADDED_BEATS[0]),
    );
    match bounds {
        Bounds::Padded => padded(seconds, length, inputs),
        Bounds::Exact if episode.beats.is_some() => Err(Error::invalid(
            "beats is the length of a padded window, so an episode with exact bounds takes none",
        )),
        Bounds::Auto if count < least && least <= length && event.len() < length => {
            let shorter = PADDED_BEATS[1..].iter().copied();
            let mut shorter = shorter
                .filter(|&each| episode.beats.is_none() && each >= least && each > event.len());
            padded(seconds, length, inputs).or_else(|no_room| {
                let fitting = shorter.find_map(|each| padded(seconds, each, inputs).ok());
                fitting.ok_or_else(|| {
                    Error::invalid(format!(
                        "the episode has {count} of the {least} beats that are needed, and {no_room}"
                    ))
                })
            })
        }
        Bounds::Exact | Bounds::Auto => exact(seconds, least, counted, inputs),
    }
}

fn intervals([from_s, to_s]: [f64; 2], beats: &Beats) -> Range<usize> {
    first_from(beats, from_s)..first_from(beats, to_s)
}

/// Variability grows with time, so the outer windows last as long as the episode. If the heart is
/// slower there, that may leave an estimator too few beats, and they hold as many beats instead.
fn exact(
    seconds: [f64; 2],
    least: usize,
    counted: BeatSelection,
    inputs: &[Input],
) -> Result<Plan> {
    let [by_time, by_beats] = [Length::Seconds, Length::Beats].map(|outer_match| {
        let episode = ExactEpisode {
            seconds,
            outer_match,
        };
        episode.plan(inputs)
    });
    let (by_time, by_beats) = (by_time?, by_beats?);
    let is_enough = |cut: &ResolvedWindow| inputs[0].count(&cut.range, counted) >= least;
    let gains = |cut: &ResolvedWindow| {
        let mut others = by_beats.cuts.iter();
        !is_enough(cut)
            && others.any(|other| other.window.label == cut.window.label && is_enough(other))
    };
    Ok(match by_time.cuts.iter().any(gains) {
        true => by_beats,
        false => by_time,
    })
}

impl ExactEpisode {
    /// An outer window ends where the recording does, and one without beats is left out.
    pub(crate) fn plan(self, inputs: &[Input]) -> Result<Plan> {
        let beats = &inputs[0].data.beats;
        let event = intervals(self.seconds, beats);
        if event.is_empty() {
            return Err(Error::invalid("the episode holds no beats"));
        }
        let during = Window {
            label: "during".into(),
            seconds: Some(self.seconds),
            ..Window::default()
        };
        let mut during = ResolvedWindow::new(2, during, inputs)?;
        during.window = during.window.holding_episode(self.seconds);
        let ([from_s, to_s], count) = (self.seconds, event.len());
        let before = self.outer(
            "before",
            [(from_s - (to_s - from_s)).max(0.0), from_s],
            event.start.saturating_sub(count)..event.start,
            inputs,
        )?;
        let after = self.outer(
            "after",
            [to_s, (to_s + (to_s - from_s)).min(end_s(beats))],
            event.end..(event.end + count).min(beats.intervals_ms.len()),
            inputs,
        )?;
        let lacking = match (&before, &after) {
            (None, None) => Some("before or after"),
            (None, _) => Some("before"),
            (_, None) => Some("after"),
            _ => None,
        };
        during.warning = lacking
            .map(|side| format!("There are no beats just {side} the episode to compare it with."));
        let cuts = Vec::from_iter([before, Some(during), after].into_iter().flatten());
        Ok(Plan {
            exact: Some(self),
            ..Plan::of(Study::Episode, cuts)
        })
    }

    /// The window of these `seconds` or of this `range`, whichever matches the episode.
    fn outer(
        self,
        label: &str,
        seconds: [f64; 2],
        range: Range<usize>,
        inputs: &[Input],
    ) -> Result<Option<ResolvedWindow>> {
        let beats = &inputs[0].data.beats;
        let mut window = Window {
            label: label.into(),
            ..Window::default()
        };
        let (is_empty, lengths, words): (_, _, fn(f64) -> String) = match self.outer_match {
            Length::Seconds => {
                window.seconds = Some(seconds.map(to_microseconds));
                let lengths = [seconds, self.seconds].map(|[from, to]| to - from);
                let is_empty = intervals(seconds, beats).is_empty();
                (is_empty, lengths, format::duration)
            }
            Length::Beats => {
                window.beats = Some([range.start, range.end]);
                let lengths = [range.len(), intervals(self.seconds, beats).len()];
                let words = |count| format!("{count} beats");
                (range.is_empty(), lengths.map(|count| count as f64), words)
            }
        };
        if is_empty {
            return Ok(None);
        }
        let mut cut = ResolvedWindow::new(1, window, inputs)?;
        cut.warning = (lengths[0] < COMPARABLE_SHARE * lengths[1]).then(|| {
            let [own, wanted] = lengths.map(words);
            format!(
                "The recording has only {own} {label} the episode, which has {wanted}. Values that \
                 depend on length cannot be compared."
            )
        });
        Ok(Some(cut))
    }
}

/// Three windows of `length` beats. The middle one is centred on the episode. The outer ones touch it
/// or the episode, whichever is longer, so they never hold part of either.
pub(crate) fn padded(seconds: [f64; 2], length: usize, inputs: &[Input]) -> Result<Plan> {
    let beats = &inputs[0].data.beats;
    let (count, event) = (beats.intervals_ms.len(), intervals(seconds, beats));
    let middle = first_from(beats, f64::midpoint(seconds[0], seconds[1]));
    let starts = |length: usize| {
        let during = middle.checked_sub(length / 2)?;
        let before = during.min(event.start).checked_sub(length)?;
        let after = (during + length).max(event.end);
        (length > 0 && after + length <= count).then_some([before, during, after])
    };
    let Some(starts) = starts(length.min(count)) else {
        let longest = (1..count / 3 + 1)
            .rev()
            .find(|&length| starts(length).is_some())
            .unwrap_or(0);
        return Err(Error::invalid(format!(
            "there is no room for three windows of {length} beats around this episode; the longest \
             that fit have {longest}"
        )));
    };
    let cut = |(label, start): (&str, usize)| {
        let window = Window {
            label: label.into(),
            beats: Some([start, start + length]),
            ..Window::default()
        };
        ResolvedWindow::new(1, window, inputs)
    };
    let cuts = ["before", "during", "after"].into_iter().zip(starts);
    let mut cuts = cuts.map(cut).collect::<Result<Vec<_>>>()?;
    let during = &mut cuts[1];
    during.window = std::mem::take(&mut during.window).holding_episode(seconds);
    during.warning = mismatch(during, &event);
    Ok(Plan::of(Study::Episode, cuts))
}

/// How a padded window differs from the intervals of its episode, if it does.
fn mismatch(during: &ResolvedWindow, event: &Range<usize>) -> Option<String> {
    let range = &during.range;
    let shared = (range.start.max(event.start)..range.end.min(event.end)).len();
    match during.window.padded_share() {
        Some(share) => Some(format!(
            "This window is padded: the episode is {share} of its time, and {shared} of its {} beats. \
             These values are not the episode's own.",
            range.len()
        )),
        None => (shared < event.len()).then(|| {
            format!(
                "This window holds only the middle {shared} of the episode's {} beats.",
                event.len()
            )
        }),
    }
}
