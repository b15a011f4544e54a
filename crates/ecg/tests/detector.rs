//! What holds for the detector on any signal. The tests of `tacho-recording` try it on known ECGs.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tacho_ecg::{Detection, Detector};

/// Seconds, their kind, and a seed.
type Stretch = (u32, u8, u64);

/// Stretches of beats, noise, pulses and missing, flat or absurd samples.
fn signal(rate_hz: f64, stretches: &[Stretch]) -> Vec<f32> {
    let mut samples = Vec::new();
    for &(seconds, kind, mut state) in stretches {
        for _ in 0..(f64::from(seconds) * rate_hz) as usize {
            state = state
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1);
            let noise = (state >> 40) as f32 / (1 << 24) as f32 - 0.5;
            let phase_s = (samples.len() as f64 / rate_hz % 0.83 - 0.4) as f32;
            let beat = (-(phase_s / 0.015).powi(2)).exp();
            samples.push(match kind {
                0..=2 => beat + 0.02 * noise,
                3 => beat + noise,
                4 => 0.02 * noise,
                5 => f32::from(phase_s > 0.3),
                6 => f32::NAN,
                7 => 1e11 * noise,
                _ => 0.0,
            });
        }
    }
    samples
}

/// Gives each lead `block` samples in its turn.
fn detect(leads: &[(f64, Vec<f32>)], block: usize) -> Detection {
    let rates_hz: Vec<f64> = leads.iter().map(|lead| lead.0).collect();
    let mut detector = Detector::new(&rates_hz);
    let mut blocks: Vec<_> = leads.iter().map(|lead| lead.1.chunks(block)).collect();
    while blocks.iter().any(|blocks| blocks.len() > 0) {
        for (lead, blocks) in blocks.iter_mut().enumerate() {
            detector
                .push(lead, blocks.next().unwrap_or_default())
                .unwrap();
        }
    }
    detector.finish().unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 60,
        rng_seed: RngSeed::Fixed(12),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn beats_and_spans_are_in_order_however_the_leads_are_cut(
        leads in prop::collection::vec(
            (100.0..400.0, prop::collection::vec((0..110_u32, 0..9_u8, any::<u64>()), 0..7)),
            1..4,
        ),
        block in 50..9000_usize,
    ) {
        let leads: Vec<_> = leads.iter().map(|(hz, parts)| (*hz, signal(*hz, parts))).collect();
        let (cut, whole) = (detect(&leads, block), detect(&leads, usize::MAX));
        prop_assert_eq!(&cut.times_s, &whole.times_s);
        prop_assert_eq!(&cut.spans, &whole.spans);
        prop_assert!(cut.times_s.array_windows().all(|[a, b]| *a >= 0.0 && b - a > 0.1));
        for (index, span) in cut.spans.iter().enumerate() {
            prop_assert!(span.seconds() > 0.0);
            let overlaps = |other: &tacho_beats::Span| other.overlaps(&(span.from_s..span.to_s));
            prop_assert!(!cut.spans[..index].iter().any(overlaps));
        }
    }
}
