//! The beats of the whole recording, and the spans in which none could be seen.

use std::ops::Range;

use tacho_beats::{Notice, Source, Span, SpanKind, Spans};

use super::clock::Timed;
use super::track::{SLOT_S, State};

pub const NO_BEATS: &str =
    "heartbeats were found: the signal is too short, flat or noisy, or is not an ECG";

/// Beats are timed between the samples, so their intervals lie on no grid. But noise moves each by
/// some tenths of a millisecond, at any rate, and finer differences than this mean nothing.
pub const RESOLUTION_MS: f64 = 1.0;

/// No two beats are nearer. Waves that are belong to one complex.
const SHORTEST_INTERVAL_S: f64 = 0.12;
/// The interval of the slowest heart. A recording may start or end with this long without a beat.
const SLOW_INTERVAL_S: f64 = 3.0;
/// A calm line that lasts longer is likelier to be electrodes that are off than an asystole.
const LONGEST_PAUSE_S: f64 = 60.0;
/// More unreadable signal than this share is worth a note,
const NOTED_SHARE: f64 = 0.01;
/// and more than this a caution.
const WARNED_SHARE: f64 = 0.05;

/// What the leads hold.
#[derive(Debug, Default)]
pub struct Detection {
    pub times_s: Vec<f64>,
    /// Where beats could not be seen, or not all, or not timed. Those that were seen there are given.
    pub spans: Vec<Span>,
    pub clearest_lead: usize,
    pub notices: Vec<Notice>,
    /// Whether for most of the time the heart beats well over 300 times a minute, and is not followed.
    pub is_too_fast: bool,
}

#[derive(Default)]
pub(super) struct Series {
    times_s: Vec<f64>,
    /// Stretches in which beats may have gone unseen, or whose length is not to be trusted.
    unreadable_s: Vec<Range<f64>>,
    calibration_s: Vec<Range<f64>>,
    /// Whether the last beat lies in too much noise for its intervals to be measured.
    is_unsure: bool,
}

impl Series {
    pub(super) fn len(&self) -> usize {
        self.times_s.len()
    }

    pub(super) fn push(&mut self, beat: Timed, is_trusted: bool) {
        let last_s = self.times_s.last().copied();
        if beat.time_s < last_s.map_or(0.0, |last_s| last_s + SHORTEST_INTERVAL_S) {
            return;
        }
        let was_unsure = std::mem::replace(&mut self.is_unsure, !is_trusted);
        if let Some(last_s) = last_s
            && (was_unsure || !is_trusted || beat.retimed || beat.time_s - last_s > LONGEST_PAUSE_S)
        {
            self.unreadable_s.push(last_s..beat.time_s);
        }
        self.times_s.push(beat.time_s);
    }

    /// Takes the state of the best lead in each slot, in order.
    pub(super) fn note(&mut self, slot: usize, state: State) {
        let stretches_s = match state {
            State::Readable => return,
            State::Calibration => &mut self.calibration_s,
            State::Dead | State::Noisy => &mut self.unreadable_s,
        };
        let [from_s, to_s] = [slot, slot + 1].map(|slot| slot as f64 * SLOT_S);
        match stretches_s.last_mut() {
            Some(last) if last.end == from_s => last.end = to_s,
            _ => stretches_s.push(from_s..to_s),
        }
    }

    /// A stretch, widened to the beats on either side of it or to the ends of the recording.
    fn between_beats(&self, seconds: &Range<f64>, duration_s: f64) -> Range<f64> {
        let before = self.times_s.partition_point(|&s| s <= seconds.start);
        let after = self.times_s.partition_point(|&s| s < seconds.end);
        let from_s = self.times_s[..before].last().unwrap_or(&0.0);
        *from_s..*self.times_s.get(after).unwrap_or(&duration_s)
    }

    pub(super) fn finish(self, duration_s: f64) -> Detection {
        let span = |kind, seconds| Span::new(kind, seconds, Source::Detector);
        let calibration = self.calibration_s.iter().map(|pulses| {
            let gap = self.between_beats(pulses, duration_s);
            let reached = |beat_s: f64, pulse_s: f64| {
                let is_near = (beat_s - pulse_s).abs() < SLOW_INTERVAL_S;
                if is_near { beat_s } else { pulse_s }
            };
            let seconds = reached(gap.start, pulses.start)..reached(gap.end, pulses.end);
            span(SpanKind::Calibration, seconds)
        });
        let calibration: Spans = calibration.collect();
        let ends_s = [
            0.0..self.times_s.first().copied().unwrap_or(duration_s),
            self.times_s.last().copied().unwrap_or(0.0)..duration_s,
        ];
        let is_long = |seconds: &&Range<f64>| seconds.end - seconds.start > SLOW_INTERVAL_S;
        let lost = (self.unreadable_s.iter().chain(&self.calibration_s))
            .map(|seconds| self.between_beats(seconds, duration_s))
            .filter(|gap| !ends_s.contains(gap))
            .chain(ends_s.iter().filter(is_long).cloned());
        let lost: Spans = lost.map(|gap| span(SpanKind::Noise, gap)).collect();
        let mut noise = Vec::new();
        for gap in lost.iter() {
            let mut from_s = gap.from_s;
            for pulses in calibration.within(gap.from_s..gap.to_s) {
                noise.push(span(SpanKind::Noise, from_s..pulses.from_s));
                from_s = pulses.to_s;
            }
            noise.push(span(SpanKind::Noise, from_s..gap.to_s));
        }
        noise.retain(|span| span.seconds() > 0.0);

        let is_read = |&[a, b]: &[f64; 2]| {
            let next = lost.partition_point(|gap| gap.to_s <= a);
            lost.get(next).is_none_or(|gap| gap.from_s >= b)
        };
        if !self.times_s.array_windows().any(is_read) {
            return Detection {
                notices: vec![Notice::serious("no_beats", format!("No {NO_BEATS}."))],
                ..Detection::default()
            };
        }
        Detection {
            notices: notices(&noise, &calibration, duration_s),
            spans: [&noise[..], &calibration].concat(),
            times_s: self.times_s,
            ..Detection::default()
        }
    }
}

fn notices(noise: &[Span], calibration: &[Span], duration_s: f64) -> Vec<Notice> {
    let [lost_s, pulses_s] = [noise, calibration].map(|s| s.iter().map(Span::seconds).sum::<f64>());
    let mut notices = Vec::new();
    if lost_s > (NOTED_SHARE * duration_s).max(1.0) {
        let text = format!(
            "{lost_s:.0} s of the ECG ({:.0}%) are missing, flat, clipped or too noisy to time \
             beats in, and are left out.",
            100.0 * lost_s / duration_s
        );
        notices.push(match lost_s > WARNED_SHARE * duration_s {
            true => Notice::caution("noise", text),
            false => Notice::note("noise", text),
        });
    }
    if !calibration.is_empty() {
        let text = format!(
            "{:.0} s of the signal hold calibration pulses, and are left out.",
            pulses_s.ceil()
        );
        notices.push(Notice::note("calibration", text));
    }
    notices
}

#[cfg(test)]
mod tests {
    use tacho_beats::{Level, Source, SpanKind};

    use super::*;

    #[test]
    fn a_little_noise_is_a_note_and_more_a_caution() {
        let level = |lost_s: f64| {
            let noise = [Span::new(SpanKind::Noise, 0.0..lost_s, Source::Detector)];
            notices(&noise, &[], 1000.0).first().map(|each| each.level)
        };
        let expected = [None, Some(Level::Note), Some(Level::Caution)];
        assert_eq!([5.0, 30.0, 80.0].map(level), expected);
    }
}
