//! Finds the heartbeats in all leads of an ECG. `docs/methods/detection.md` gives the method.
//!
//! Each lead is cut into overlapping windows and boiled down to a track of peaks. The tracks are then
//! fused, again in windows. So every decision sees both sides of a beat, nothing needs a learning
//! phase, and only the list of beats grows.

mod agreement;
mod calibration;
mod candidates;
mod clock;
mod condition;
mod dead;
mod families;
mod fusion;
mod lead;
mod matching;
mod noise;
mod p_waves;
mod path;
mod rapid;
mod scrutiny;
mod series;
mod shapes;
pub(crate) mod spikes;
mod t_waves;
mod timing;
mod trace;
mod track;
mod votes;
mod window;

use std::ops::RangeInclusive;

use tacho_beats::{MAX_BEATS, Span};

use self::fusion::Fuser;
use self::lead::Lead;
pub use self::series::{Detection, NO_BEATS, RESOLUTION_MS};
use self::track::{SLOT_S, Track};

/// The sampling rates at which beats are looked for.
pub const RATES_HZ: RangeInclusive<f64> = 100.0..=50_000.0;

/// The slots of a window whose beats are kept, 120 s, and the 10 s of context on either side of it.
const CORE: usize = 600;
const MARGIN: usize = 50;
/// A later lead must be this much clearer than an earlier one to count as the clearest.
const CLEARER: f64 = 1.02;

/// The signal holds more beats than a recording may.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("the recording holds more than {MAX_BEATS} beats")]
pub struct TooManyBeats;

/// Takes leads that start together, block by block. The result depends neither on how they are cut
/// into blocks nor on their order, but the track of a lead is held until the others have caught up.
pub struct Detector {
    leads: Vec<Lead>,
    fuser: Fuser,
}

impl Detector {
    /// There must be a lead, and each rate must be within [`RATES_HZ`].
    pub fn new(rates_hz: &[f64]) -> Self {
        Self {
            leads: rates_hz.iter().map(|&hz| Lead::new(hz)).collect(),
            fuser: Fuser::new(rates_hz.len()),
        }
    }

    pub fn push(&mut self, lead: usize, millivolts: &[f32]) -> Result<(), TooManyBeats> {
        self.leads[lead].push(millivolts);
        self.fuse()
    }

    /// Says that a lead has no more samples, so that the others need not wait for it.
    pub fn end(&mut self, lead: usize) {
        self.leads[lead].end();
    }

    pub fn finish(mut self) -> Result<Detection, TooManyBeats> {
        self.leads.iter_mut().for_each(Lead::end);
        self.fuse()?;
        let leads = &self.leads;
        let clearer = |best: usize, next: usize| {
            if leads[next].merit > CLEARER * leads[best].merit {
                next
            } else {
                best
            }
        };
        let duration_s = leads.iter().map(Lead::seconds).fold(0.0, f64::max);
        let too_fast = leads.iter().map(|lead| lead.too_fast).max().unwrap_or(0);
        let found = self.fuser.series.finish(duration_s);
        let lost_s: f64 = found.spans.iter().map(Span::seconds).sum();
        // One lead may pick up a tremor while the others show the heart.
        let is_read = !found.times_s.is_empty() && lost_s < 0.5 * duration_s;
        Ok(Detection {
            clearest_lead: (1..leads.len()).fold(0, clearer),
            is_too_fast: !is_read && too_fast as f64 * SLOT_S > 0.5 * duration_s,
            ..found
        })
    }

    /// Fuses each window that all leads have passed.
    fn fuse(&mut self) -> Result<(), TooManyBeats> {
        loop {
            let done = self.fuser.done;
            let has_passed = |lead: &Lead| lead.has_ended || lead.analysed >= done + CORE + MARGIN;
            let end = self.leads.iter().map(|lead| lead.analysed).max();
            let end = end.unwrap_or(0).min(done + CORE);
            if end == done || !self.leads.iter().all(has_passed) {
                return Ok(());
            }
            for lead in &mut self.leads {
                lead.extend_track(end + MARGIN);
            }
            let slots = done.saturating_sub(MARGIN)..end + MARGIN;
            let mut tracks: Vec<_> = self.leads.iter_mut().map(|lead| &mut lead.track).collect();
            agreement::set_aside_strays(&mut tracks, &slots);
            let tracks: Vec<&Track> = self.leads.iter().map(|lead| &lead.track).collect();
            self.fuser.advance(&tracks, slots, end);
            for lead in &mut self.leads {
                lead.track.forget_before(end.saturating_sub(MARGIN));
            }
            if self.fuser.series.len() > MAX_BEATS {
                return Err(TooManyBeats);
            }
        }
    }
}
