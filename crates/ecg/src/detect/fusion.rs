//! The beats of all leads together, one window at a time.

use std::ops::Range;

use super::candidates::Candidate;
use super::clock::{Clock, Timed};
use super::matching::{Match, Matcher};
use super::path::Chooser;
use super::scrutiny::Scrutiny;
use super::series::Series;
use super::trace::ticks;
use super::track::{SLOT, State, Track};
use super::votes::{self, Complex};

/// Two windows may put the same beat this far apart.
const SEAM: usize = ticks(0.15);

/// What may be a beat, and how it came to be seen.
#[derive(Clone, Copy)]
pub(super) struct Sighting<'a> {
    pub candidate: Candidate,
    pub by: Method<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Method<'a> {
    Votes(&'a Complex<'a>),
    Match(Match),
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

    /// Takes the beats before the slot `end`, from a window of `slots` that reaches beyond it.
    pub(super) fn advance(&mut self, tracks: &[&Track], slots: Range<usize>, end: usize) {
        let complexes = votes::complexes(tracks, slots.end);
        let voted = complexes.iter().map(|complex| Sighting {
            candidate: complex.candidate,
            by: Method::Votes(complex),
        });
        let mut beats = self.choose(&voted.collect::<Vec<_>>());
        self.learn(tracks, &beats);
        let ticks: Vec<usize> = beats.iter().map(Sighting::tick).collect();
        let ratios = self.matcher.signal_to_noise(tracks, slots.clone(), &ticks);
        let mut scrutiny = Scrutiny::new(tracks, slots.start, ratios);
        let noisy = scrutiny.noisy_runs();
        if !noisy.is_empty() {
            let matches = (noisy.into_iter()).flat_map(|run| self.matcher.matches(tracks, run));
            beats = self.choose(&scrutiny.weigh(&complexes, &matches.collect::<Vec<_>>()));
        }
        scrutiny.judge(&beats);
        scrutiny.mark_lost_beats(&beats);

        for slot in self.done..end {
            self.series.note(slot, scrutiny.state(slot));
        }
        self.free = self.free.max((self.done * SLOT).saturating_sub(SEAM));
        for beat in beats {
            let slot = beat.tick() / SLOT;
            if beat.tick() >= self.free && slot < end && scrutiny.state(slot) == State::Readable {
                self.free = beat.tick() + SEAM;
                let timed = beat.time(&mut self.clock);
                self.series.push(timed, scrutiny.is_trusted(slot));
            }
        }
        self.done = end;
    }

    fn choose<'a>(&self, all: &[Sighting<'a>]) -> Vec<Sighting<'a>> {
        let candidates: Vec<Candidate> = all.iter().map(|each| each.candidate).collect();
        let chosen = self.chooser.beats(&candidates);
        chosen.into_iter().map(|index| all[index]).collect()
    }

    /// Shows the matcher the normal beats that some lead can read.
    fn learn(&mut self, tracks: &[&Track], beats: &[Sighting]) {
        let is_readable =
            |beat: &&Sighting| State::best(tracks, beat.tick() / SLOT) == State::Readable;
        let mut clock = self.clock.clone();
        let timed = (beats.iter().filter(is_readable)).map(|beat| beat.time(&mut clock));
        let normal_s = timed.filter(|beat| beat.is_normal).map(|beat| beat.time_s);
        self.matcher.learn(tracks, &normal_s.collect::<Vec<_>>());
    }
}

impl Sighting<'_> {
    pub(super) fn tick(&self) -> usize {
        self.candidate.tick
    }

    fn time(&self, clock: &mut Clock) -> Timed {
        match self.by {
            Method::Votes(complex) => clock.time(&complex.votes),
            Method::Match(found) => Timed {
                time_s: found.time_s,
                is_normal: true,
                retimed: false,
            },
        }
    }
}
