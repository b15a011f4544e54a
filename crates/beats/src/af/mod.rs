//! Finds atrial fibrillation from the intervals, as docs/methods/fibrillation.md describes.

mod episodes;
mod features;
mod network;

use crate::{Beat, BeatClass, Beats, PLAUSIBLE_MS, Source, Span, SpanKind};

/// AF of this length is an episode.
const EPISODE_S: f64 = 30.0;
/// A span goes on across a gap up to this length. A longer gap could hide another rhythm.
const BRIDGED_S: f64 = 30.0;
/// The network was fitted on no fewer intervals than this.
const FEWEST_INTERVALS: usize = 10;

#[derive(Debug, Clone, Copy)]
struct Interval {
    ms: f32,
    /// Whether the beat at that end is ventricular or paced, and so says nothing of the atria.
    ends_wide: bool,
    starts_wide: bool,
}

/// The episodes, and the shorter stretches that are as irregular.
pub fn find(beats: &Beats) -> Vec<Span> {
    let hidden = beats.covered(|kind| kind.is_gap() || kind == SpanKind::Paced);
    let seen: Vec<usize> = (0..beats.len())
        .filter(|&index| !hidden[index] && PLAUSIBLE_MS.contains(&beats.intervals_ms[index]))
        .collect();
    if seen.len() < FEWEST_INTERVALS {
        return Vec::new();
    }
    let is_wide = |beat: Beat| matches!(beat.class, BeatClass::Ventricular | BeatClass::Paced);
    let interval = |&index: &usize| Interval {
        ms: beats.intervals_ms[index] as f32,
        ends_wide: is_wide(beats.ends[index]),
        starts_wide: is_wide(beats.start_of(index)),
    };
    let intervals: Vec<Interval> = seen.iter().map(interval).collect();
    let is_bridged = |&a: &usize, &b: &usize| beats.start_s(b) - beats.times_s[a] <= BRIDGED_S;
    episodes::of(&network::log_odds(&intervals))
        .into_iter()
        .flat_map(|stretch| seen[stretch].chunk_by(is_bridged))
        .map(|indices| span_of(beats, indices))
        .collect()
}

/// Only the time that was seen counts towards an episode.
fn span_of(beats: &Beats, indices: &[usize]) -> Span {
    let seen_ms: f64 = indices.iter().map(|&index| beats.intervals_ms[index]).sum();
    let kind = match seen_ms >= EPISODE_S * 1e3 {
        true => SpanKind::Af,
        false => SpanKind::Irregular,
    };
    let seconds = beats.seconds(indices[0]..indices[indices.len() - 1] + 1);
    Span::new(kind, seconds, Source::Detector)
}
