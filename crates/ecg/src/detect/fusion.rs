//! The beats of all leads together, one window at a time.

use std::ops::Range;

use super::MARGIN;
use super::candidates::Candidate;
use super::clock::{Clock, Timed};
use super::matching::{Match, Matcher};
use super::path::Chooser;
use super::series::Series;
use super::trace::{running_median, ticks};
use super::track::{SLOT, State, Track};
use super::votes::{self, Complex};

/// Two windows may put the same beat this far apart.
const SEAM: usize = ticks(0.15);

/// How a beat came to be seen.
#[derive(Clone, Copy)]
enum Sighting<'a> {
    Voted(&'a Complex<'a>),
    Matched(Match),
}

pub(super) struct Fuser {
    chooser: Chooser,
    clock: Clock,
    matcher: Matcher,
    pub series: Series,
    /// The slots before this one have been fused.
    pub done: usize,
    /// No beat can come before this tick.
    free: usize,
}

impl Fuser {
    pub(super) fn new(leads: usize) -> Self {
        Self {
            chooser: Chooser::new(),
            clock: Clock::new(leads),
            matcher: Matcher::new(leads),
            series: Series::default(),
            done: 0,
            free: 0,
        }
    }

    /// Takes the beats before the slot `end`. The tracks must reach a margin further, or have ended.
    pub(super) fn advance(&mut self, tracks: &[&Track], end: usize) {
        let slots = self.done.saturating_sub(MARGIN)..end + MARGIN;
        let place = |tick: usize| (tick / SLOT).clamp(slots.start, slots.end - 1) - slots.start;
        let best = |slot: usize| tracks.iter().map(|track| track.condition(slot).state).max();
        let mut states: Vec<State> = slots.clone().filter_map(best).collect();
        let complexes = votes::complexes(tracks, slots.end);
        let voted = || complexes.iter().map(|each| (each.candidate, Sighting::Voted(each)));
        let mut beats = self.choose(voted().collect());

        let mut clock = self.clock.clone();
        let readable = beats.iter().filter(|(beat, _)| states[place(beat.tick)] == State::Readable);
        let timed = readable.map(|(_, sighting)| sighting.time(&mut clock));
        let normal_s: Vec<f64> = timed.filter(|t| t.is_normal).map(|t| t.time_s).collect();
        self.matcher.learn(tracks, &normal_s);
        let ticks: Vec<usize> = beats.iter().map(|(beat, _)| beat.tick).collect();
        let ratios = self.matcher.ratios(tracks, slots.clone(), &ticks);
        let doubts: Vec<f32> = ratios.iter().map(|ratio| (k!("R0", 40.0) / ratio).ln().max(0.0)).collect();

        if doubts.iter().any(|&doubt| doubt > 0.0) {
            let mut all: Vec<(Candidate, Sighting)> = voted().collect();
            for ((candidate, _), complex) in all.iter_mut().zip(&complexes) {
                let like = ((complex.likeness - k!("K0", 0.9)) / k!("K1", 0.07)).clamp(0.0, 1.0);
                let in_run = complex.votes.iter().any(|v| { let c = tracks[v.lead].condition(v.peak.candidate.tick / SLOT); v.peak.likeness > k!("V0", 0.95) && c.likeness > k!("V1", 0.95) });
                if in_run || candidate.rapid { continue; }
                candidate.evidence -= k!("P", 0.8) * doubts[place(candidate.tick)] * (1.0 - k!("K2", 0.6) * like);
            }
            all.retain(|(c, _)| c.evidence > -1.5);
            for run in runs(&doubts, slots.start) {
                all.extend(self.matcher.matches(tracks, run).into_iter().map(|found| {
                    let candidate = Candidate {
                        tick: found.tick,
                        evidence: k!("A", 1.0) * (found.score.min(k!("MX", 3.0)) - k!("TH", 0.6) - k!("TR", 0.0) * ratios[place(found.tick)].ln()),
                        noise: k!("MN", 0.25),
                        ..Candidate::default()
                    };
                    (candidate, Sighting::Matched(found))
                }));
            }
            all.sort_by_key(|(candidate, _)| candidate.tick);
            beats = self.choose(all);
            let evidence: Vec<f32> = beats.iter().map(|(beat, _)| beat.evidence).collect();
            let typical = running_median(&evidence, k!("ER", 4.0) as usize);
            let mut next = 0;
            for (index, state) in states.iter_mut().enumerate() {
                let tick = (slots.start + index) * SLOT + SLOT / 2;
                let distance = |i: usize| beats.get(i).map_or(usize::MAX, |b| b.0.tick.abs_diff(tick));
                while distance(next + 1) < distance(next) {
                    next += 1;
                }
                if doubts[index] > 0.0 && matches!(*state, State::Readable | State::Noisy) {
                    let ok = typical.get(next).is_some_and(|&t| t > k!("E0", 0.2)) && evidence[next] > k!("E1", -2.0) && distance(next) < k!("FAR", 125.0) as usize;
                    if ok {
                        *state = State::Readable;
                    } else if doubts[index] > k!("DD", 0.7) && !tracks.iter().any(|t| t.condition(slots.start + index).state == State::Readable && t.condition(slots.start + index).likeness > k!("ST", 0.9)) {
                        *state = State::Noisy;
                    }
                }
            }
        }

        for slot in self.done..end {
            self.series.note(slot, states[slot - slots.start]);
        }
        self.free = self.free.max((self.done * SLOT).saturating_sub(SEAM));
        for (beat, sighting) in beats {
            if (self.free..end * SLOT).contains(&beat.tick) && states[place(beat.tick)] == State::Readable {
                self.free = beat.tick + SEAM;
                self.series.push(sighting.time(&mut self.clock));
            }
        }
        self.done = end;
    }

    fn choose<'a>(&self, all: Vec<(Candidate, Sighting<'a>)>) -> Vec<(Candidate, Sighting<'a>)> {
        let candidates: Vec<Candidate> = all.iter().map(|&(candidate, _)| candidate).collect();
        let chosen = self.chooser.beats(&candidates);
        chosen.into_iter().map(|index| all[index]).collect()
    }
}

impl Sighting<'_> {
    fn time(&self, clock: &mut Clock) -> Timed {
        match self {
            Self::Voted(complex) => clock.time(&complex.votes),
            Self::Matched(found) => Timed {
                time_s: found.time_s,
                is_normal: true,
                retimed: false,
            },
        }
    }
}

/// The runs of slots with a doubt.
fn runs(doubts: &[f32], first: usize) -> impl Iterator<Item = Range<usize>> {
    let runs = doubts.chunk_by(|a, b| (*a > 0.0) == (*b > 0.0));
    let runs = runs.scan(first, |start, run| {
        *start += run.len();
        Some((run[0] > 0.0).then(|| *start - run.len()..*start))
    });
    runs.flatten()
}
