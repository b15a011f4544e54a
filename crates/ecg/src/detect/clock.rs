//! One time for each beat, whichever lead gives it.
//!
//! A complex peaks some tens of milliseconds apart in different leads. So one lead times the beats for
//! as long as it can, and the others' lags behind it are followed, for when one has to take over.

use super::families::KIN;
use super::shapes::TIMED_ALIKE;
use super::votes::Vote;

/// Another lead takes over when it has this many times the say.
const TAKEOVER: f32 = 2.0;
/// How far a lag moves towards each new measurement, and the difference at which it jumps there.
const FOLLOWING: f64 = 0.3;
const JUMP_S: f64 = 0.012;
/// The timing lead's lag shrinks by this much at each beat, so that takeovers cannot add up to a drift.
const FADING_S: f64 = 2e-5;
/// Two waves of one complex are no further apart.
const LONGEST_LAG_S: f64 = 0.1;

#[derive(Debug, Clone, Copy)]
pub(super) struct Timed {
    pub time_s: f64,
    pub is_normal: bool,
    /// Whether the interval before it is off by the distance between two waves.
    pub retimed: bool,
}

#[derive(Clone)]
pub(super) struct Clock {
    lead: Option<usize>,
    /// How much later each lead's main wave comes than the time that is given.
    lags_s: Vec<Option<f64>>,
}

impl Clock {
    pub(super) fn new(leads: usize) -> Self {
        Self {
            lead: None,
            lags_s: vec![None; leads],
        }
    }

    /// There must be a vote.
    pub(super) fn time(&mut self, votes: &[Vote]) -> Timed {
        let is_normal = |vote: &Vote| vote.peak.correlation >= KIN;
        let claim = |vote: &Vote| {
            let is_timing = Some(vote.lead) == self.lead;
            // Lags can be learnt only once some lead has timed a normal beat.
            let is_seamless = match self.lead {
                Some(_) => !vote.peak.retimed && self.lags_s[vote.lead].is_some(),
                None => is_normal(vote),
            };
            let say = vote.weight * if is_timing { TAKEOVER } else { 1.0 };
            (vote.peak.candidate.evidence > 0.0, is_seamless, say)
        };
        let stronger = |a, b| if claim(b) > claim(a) { b } else { a };
        let chosen = votes.iter().fold(&votes[0], stronger);
        let lag_s = self.lags_s[chosen.lead];
        let time_s = chosen.peak.time_s - lag_s.unwrap_or(0.0);
        if !is_normal(chosen) {
            // A beat of another shape is timed by a wave of its own, which the lag says nothing of.
            let is_alike = chosen.peak.correlation >= TIMED_ALIKE;
            return Timed {
                time_s: if is_alike { time_s } else { chosen.peak.time_s },
                is_normal: false,
                retimed: false,
            };
        }
        let retimed = chosen.peak.retimed || (lag_s.is_none() && self.lead.is_some());
        self.lead = Some(chosen.lead);
        for vote in votes.iter().filter(|vote| is_normal(vote)) {
            let seen_s = (vote.peak.time_s - time_s).clamp(-LONGEST_LAG_S, LONGEST_LAG_S);
            let lag_s = self.lags_s[vote.lead].get_or_insert(seen_s);
            if vote.lead == chosen.lead {
                *lag_s -= lag_s.clamp(-FADING_S, FADING_S);
            } else if vote.peak.retimed || (seen_s - *lag_s).abs() > JUMP_S {
                *lag_s = seen_s;
            } else {
                *lag_s += FOLLOWING * (seen_s - *lag_s);
            }
        }
        Timed {
            time_s,
            is_normal: true,
            retimed,
        }
    }
}
