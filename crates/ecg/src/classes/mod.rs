//! Classes the beats of an ECG by shape and timing, and groups them into templates.
//! `docs/methods/classes.md` gives the method.
//!
//! The recording is judged in stretches of up to 40 minutes, each as a whole. So every beat is seen
//! with those on both sides of it, and only one stretch of the signal is in memory.

mod contrast;
mod evidence;
mod families;
mod features;
mod forest;
mod lead;
mod normal;
mod p_waves;
mod pacing;
mod quantiles;
mod rhythm;
mod shape;
mod spikes;
mod stretch;
mod tachycardia;
mod templates;
mod verdict;
mod wave;

use std::ops::Range;
use std::sync::mpsc::{self, Receiver, Sender};

use tacho_beats::{Basis, Beat, BeatClass, Span, SpanKind};

pub use self::features::Features;
pub use self::templates::MAX_TEMPLATES;

use self::evidence::Evidence;
use self::lead::{Lead, TICKS_PER_S};
use self::normal::Normal;
use self::pacing::Pacing;
use self::rhythm::Intervals;
use self::shape::View;
use self::stretch::Stretch;
use self::templates::{GroupId, Templates};

const STRETCH_S: f64 = 2400.0;
/// The signal that a beat needs on either side, however it is aligned.
const MARGIN_S: f64 = 1.0;
/// A longer interval says nothing of the rhythm around it.
const LONGEST_INTERVAL_S: f64 = 4.0;

/// What a beat is classed by.
pub struct Observation {
    /// The same for the beats of one shape within a stretch.
    pub family: usize,
    pub in_tachycardia: bool,
    pub features: Features,
}

/// Takes the leads block by block. The result does not depend on how they are cut into blocks, nor on
/// their order. A lead that runs ahead of the others is kept until they follow, at 1.8 MB an hour.
pub struct Classifier {
    leads: Vec<Lead>,
    times_s: Vec<f64>,
    /// The interval that ends at each beat, where it was seen whole.
    intervals_s: Vec<Option<f32>>,
    in_tachycardia: Vec<bool>,
    /// For each beat, how long before it a pacing spike lies, or NaN.
    spikes_s: Vec<f32>,
    /// The beats of the stretches that are still to come, the last one first.
    stretches: Vec<Range<usize>>,
    /// The dominant shape of the stretch before.
    dominant: Option<Vec<View>>,
    pacing: Pacing,
    templates: Templates,
    judged: Vec<(BeatClass, GroupId)>,
    observer: Option<Sender<Observation>>,
}

impl Classifier {
    /// For leads with these rates, and beats at these rising times. `spans` are those of noise and
    /// calibration.
    pub fn new(rates_hz: &[f64], times_s: &[f64], spans: &[Span]) -> Self {
        let intervals_s = intervals_s(times_s, spans);
        Self {
            leads: rates_hz.iter().map(|&rate_hz| Lead::new(rate_hz)).collect(),
            times_s: times_s.to_vec(),
            in_tachycardia: tachycardia::find(&intervals_s),
            intervals_s,
            spikes_s: vec![f32::NAN; times_s.len()],
            stretches: stretches(times_s),
            dominant: None,
            pacing: Pacing::default(),
            templates: Templates::default(),
            judged: Vec::with_capacity(times_s.len()),
            observer: None,
        }
    }

    /// What each beat is classed by, in turn. The trees are fitted on this.
    pub fn observe(&mut self) -> Receiver<Observation> {
        let (sender, receiver) = mpsc::channel();
        self.observer = Some(sender);
        receiver
    }

    /// Takes the next samples of a lead. NaN is a missing sample.
    pub fn push(&mut self, lead: usize, millivolts: &[f32]) {
        // In pieces, so that a large block is never held whole.
        for piece in millivolts.chunks(1 << 14) {
            self.leads[lead].push(piece, &self.times_s, &mut self.spikes_s);
            while let Some(beats) = self.stretches.last() {
                let end = tick(self.times_s[beats.end - 1] + MARGIN_S);
                if self.leads.iter().any(|lead| lead.ticks_made() < end) {
                    break;
                }
                self.judge_next();
            }
            let next_s = self.times_s.get(self.judged.len()).unwrap_or(&f64::MAX);
            self.leads[lead].forget_before(tick(next_s - MARGIN_S));
        }
    }

    /// A beat for each time, with its class and its template. A template holds beats of one class,
    /// and they are numbered from 0 by falling count.
    pub fn finish(mut self) -> Vec<Beat> {
        while !self.stretches.is_empty() {
            self.judge_next();
        }
        let numbers = self.templates.number(&self.judged);
        let beat = |(&(class, _), number)| Beat {
            class,
            basis: Basis::Shape,
            template: Some(number),
        };
        self.judged.iter().zip(numbers).map(beat).collect()
    }

    fn judge_next(&mut self) {
        let Some(beats) = self.stretches.pop() else {
            return;
        };
        let intervals = (beats.start..=beats.end).map(|beat| *self.intervals_s.get(beat)?);
        let intervals = Intervals::new(intervals.collect());
        let times_s = &self.times_s[beats.clone()];
        let mut stretch = Stretch::new(&self.leads, times_s);
        let mut families = families::group(&mut stretch);
        // From the places that the beats of a family are now aligned at.
        let spikes_s = self.spikes_s[beats.clone()].iter().zip(times_s).enumerate();
        let spikes_s: Vec<f32> = spikes_s
            .map(|(beat, (spike_s, time_s))| spike_s + (stretch.time_s(beat) - time_s) as f32)
            .collect();
        let paced = self.pacing.find(&stretch, &families, &intervals, &spikes_s);
        let known = self.dominant.as_deref();
        let normal = Normal::find(
            &mut stretch,
            &mut families,
            &intervals,
            &paced.families,
            known,
        );
        let evidence = Evidence::gather(&stretch, &families, &normal, &intervals);
        let in_tachycardia = &self.in_tachycardia[beats];
        if let Some(observer) = &self.observer {
            let observation = |beat: usize| Observation {
                family: evidence.family_of[beat],
                in_tachycardia: in_tachycardia[beat],
                features: evidence.features(beat),
            };
            // It does no harm when nobody listens any more.
            let _ = (0..stretch.len()).try_for_each(|it| observer.send(observation(it)).ok());
        }
        let classes = verdict::classes(&evidence, &families, &paced.beats, in_tachycardia);

        let mut groups = vec![None; classes.len()];
        for family in &families {
            let mut members = family.members.clone();
            members.sort_by_key(|&beat| classes[beat] as u8);
            for alike in members.chunk_by(|&a, &b| classes[a] == classes[b]) {
                let class = classes[alike[0]];
                let id = self.templates.add(class, &family.mean, alike.len());
                alike.iter().for_each(|&it| groups[it] = Some((class, id)));
            }
        }
        self.templates.end_stretch();
        self.judged.extend(groups.into_iter().flatten());
        self.dominant = Some(families.swap_remove(normal.dominant).mean);
    }
}

fn intervals_s(times_s: &[f64], spans: &[Span]) -> Vec<Option<f32>> {
    let interval_s = |beat: usize| {
        let interval_s = times_s[beat] - times_s[beat.checked_sub(1)?];
        (0.01..LONGEST_INTERVAL_S)
            .contains(&interval_s)
            .then_some(interval_s as f32)
    };
    let mut intervals_s: Vec<_> = (0..times_s.len()).map(interval_s).collect();
    let is_gap = |span: &&Span| matches!(span.kind, SpanKind::Noise | SpanKind::Calibration);
    for span in spans.iter().filter(is_gap) {
        let first = times_s.partition_point(|&time_s| time_s <= span.from_s);
        let last = times_s.partition_point(|&time_s| time_s < span.to_s);
        let across = intervals_s.iter_mut().take(last + 1).skip(first);
        across.for_each(|interval_s| *interval_s = None);
    }
    intervals_s
}

fn tick(time_s: f64) -> usize {
    (time_s * TICKS_PER_S) as usize
}

/// Shares the beats out evenly in time, so that no stretch is a short remainder. The last comes first.
fn stretches(times_s: &[f64]) -> Vec<Range<usize>> {
    let (mut stretches, mut end) = (Vec::new(), times_s.len());
    while end > 0 {
        let left_s = times_s[end - 1] - times_s[0];
        let parts = (left_s / STRETCH_S).ceil();
        let from_s = times_s[end - 1] - left_s / parts;
        let start = match parts > 1.0 {
            true => times_s[..end - 1].partition_point(|&time_s| time_s <= from_s),
            false => 0,
        };
        stretches.push(start..end);
        end = start;
    }
    stretches
}
