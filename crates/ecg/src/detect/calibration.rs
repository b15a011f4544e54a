//! A recorder's calibration pulses: rectangles with nothing between them.

use std::ops::Range;

use super::trace::{self, PAD, extremes, ticks};

/// Edges are looked for at the envelope's peaks that reach half the highest in this time.
const SEARCHED: usize = ticks(1.024);
/// How far the first edge may be from that peak, and how long an edge rings.
const REACH_S: f64 = 0.1;
const RINGING_S: f64 = 0.03;
const WIDTHS_S: Range<f64> = 0.025..0.6;
/// A pulse spends at most this share of the time at its top on its edges. A complex spends over 1.
const EDGE_SHARE: f32 = 0.55;
/// For this long after a pulse, where a T wave would be, the line moves by less than this share.
const SILENT_S: f64 = 0.35;
const SILENT_SHARE: f32 = 0.08;
/// The pulses of a train agree this well in height and period.
const HEIGHT_SHARE: f32 = 0.1;
const PERIOD_S: f64 = 0.012;
const LONGEST_PERIOD_S: f64 = 5.0;
/// A pulse on its own must be of the standard height, and wider than the cut tip of a complex.
const STANDARD_MV: f32 = 1.0;
const STANDARD_WIDTH_S: f64 = 0.08;

struct Pulse {
    seconds: Range<f64>,
    height: f32,
}

impl Pulse {
    fn is_as_high_as(&self, height: f32) -> bool {
        (self.height / height - 1.0).abs() < HEIGHT_SHARE
    }
}

/// The stretches that hold pulses, in seconds from the first sample.
pub(super) fn find(samples: &[f32], rate_hz: f64, envelope: &[f32]) -> Vec<Range<f64>> {
    let mut pulses: Vec<Pulse> = Vec::new();
    for start in (PAD..envelope.len() - PAD).step_by(SEARCHED) {
        let end = (start + SEARCHED).min(envelope.len() - PAD);
        let least = 0.5 * extremes(&envelope[start..end]).1;
        trace::each_top(envelope, start..end, least, |tick| {
            let near_s = trace::seconds(tick as f64);
            let seen_s = pulses.last().map_or(0.0, |last| last.seconds.end);
            if near_s > seen_s + REACH_S {
                pulses.extend(pulse(samples, rate_hz, near_s));
            }
        });
    }
    let trains = pulses.array_windows().filter_map(|[a, b, c]| {
        let [first_s, second_s] = [(a, b), (b, c)].map(|(a, b)| b.seconds.start - a.seconds.start);
        let is_train = (first_s - second_s).abs() < PERIOD_S
            && first_s < LONGEST_PERIOD_S
            && a.is_as_high_as(b.height)
            && c.is_as_high_as(b.height);
        // A train's first or last pulse may be cut, by the recording's start or by the ECG's.
        is_train.then(|| (a.seconds.start - first_s).max(0.0)..c.seconds.end + first_s)
    });
    let is_standard = |pulse: &&Pulse| {
        pulse.is_as_high_as(STANDARD_MV.copysign(pulse.height))
            && pulse.seconds.end - pulse.seconds.start > STANDARD_WIDTH_S
    };
    let singles = pulses.iter().filter(is_standard);
    trains
        .chain(singles.map(|pulse| pulse.seconds.clone()))
        .collect()
}

/// The pulse that starts near a time, if one does.
fn pulse(samples: &[f32], rate_hz: f64, near_s: f64) -> Option<Pulse> {
    let count = |seconds: f64| (seconds * rate_hz + 0.5) as usize;
    let start = count(near_s - REACH_S);
    let around = samples.get(start..start + count(2.0 * REACH_S))?;
    let base = around[0];
    let rises = around
        .iter()
        .map(|value| (value - base).to_bits().cast_signed());
    // The bits of a magnitude sort as it does, and integers compile to vector code.
    let (up, size) = rises.fold((0, 0), |(up, size), bits| {
        (up.max(bits), size.max(bits & i32::MAX))
    });
    let height = f32::from_bits(size.cast_unsigned()) * if up == size { 1.0 } else { -1.0 };
    let scale = height.recip();
    let share = |value: &f32| (value - base) * scale;
    let above = |least: f32| {
        around
            .iter()
            .map(|value| u32::from(share(value) > least))
            .sum::<u32>() as f32
    };
    let top = above(0.75);
    if above(0.25) - top > EDGE_SHARE * top {
        return None;
    }
    let rise = start + around.iter().position(|value| share(value) > 0.5)?;
    let mut later = samples[rise..].iter().take(count(WIDTHS_S.end));
    let fall = rise + later.position(|value| share(value) < 0.5)?;
    let after = samples.get(fall + count(RINGING_S)..fall + count(SILENT_S))?;
    // Means over 20 ms, so that noise and hum do not count.
    let mean = |part: &[f32]| part.iter().map(share).sum::<f32>() / part.len() as f32;
    let means = after.chunks_exact(count(0.02)).map(mean);
    let (low, high) = means.fold((f32::MAX, f32::MIN), |(low, high), mean| {
        (low.min(mean), high.max(mean))
    });
    let is_pulse = fall - rise >= count(WIDTHS_S.start) && high - low < SILENT_SHARE && high < 0.25;
    is_pulse.then(|| Pulse {
        seconds: rise as f64 / rate_hz..fall as f64 / rate_hz,
        height: height * mean(&samples[rise..fall]),
    })
}
