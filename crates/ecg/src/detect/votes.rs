//! Each lead votes on each peak, with the say that its noise allows.

use super::candidates::Candidate;
use super::trace::ticks;
use super::track::{Peak, SLOT, Track};

/// Peaks of different leads that are this near are of one complex.
pub(super) const SAME_COMPLEX: usize = ticks(0.136);
/// The evidence that a complex gains when other leads bear its strongest vote out.
const AGREEMENT: f32 = 0.6;

/// One lead's part in a complex.
#[derive(Clone, Copy)]
pub(super) struct Vote<'a> {
    pub lead: usize,
    pub weight: f32,
    pub peak: &'a Peak,
}

impl Vote<'_> {
    fn tick(&self) -> usize {
        self.peak.candidate.tick
    }
}

/// What may be a beat, and the leads that show it.
pub(super) struct Complex<'a> {
    pub candidate: Candidate,
    /// That of its strongest vote.
    pub likeness: f32,
    pub votes: Vec<Vote<'a>>,
}

/// The complexes before a slot, in order. Each lies where its strongest vote does.
pub(super) fn complexes<'a>(tracks: &[&'a Track], end: usize) -> Vec<Complex<'a>> {
    let mut votes: Vec<(Vote, f32)> = Vec::new();
    for (lead, track) in tracks.iter().enumerate() {
        votes.extend(track.peaks_before(end).iter().filter_map(|peak| {
            let weight = track.condition(peak.candidate.tick / SLOT).weight;
            let vote = Vote { lead, weight, peak };
            (weight > 0.0).then(|| (vote, weight * peak.candidate.evidence.exp()))
        }));
    }
    votes.sort_by_key(|(vote, _)| vote.tick());
    let mut complexes = Vec::new();
    let (mut from, mut to) = (0, 0);
    let mut best: Vec<Option<(Vote, f32)>> = vec![None; tracks.len()];
    for (index, &(vote, say)) in votes.iter().enumerate() {
        while votes[from].0.tick() + SAME_COMPLEX < vote.tick() {
            from += 1;
        }
        while to < votes.len() && votes[to].0.tick() <= vote.tick() + SAME_COMPLEX {
            to += 1;
        }
        let others = (from..to).filter(|&other| votes[other].0.lead != vote.lead);
        if (others.clone()).any(|other| (votes[other].1, index) > (say, other)) {
            continue;
        }
        best.fill(None);
        for (other, say) in others.chain([index]).map(|other| votes[other]) {
            if best[other.lead].is_none_or(|(_, best)| say > best) {
                best[other.lead] = Some((other, say));
            }
        }
        let weight = |(track, best): (&&Track, &Option<(Vote, f32)>)| match best {
            Some((vote, _)) => vote.weight,
            None => track.condition(vote.tick() / SLOT).weight,
        };
        let total: f32 = tracks.iter().zip(&best).map(weight).sum();
        let says: f32 = best.iter().flatten().map(|(_, say)| say).sum();
        complexes.push(Complex {
            candidate: Candidate {
                evidence: (says / total).ln() + AGREEMENT * (1.0 - say / says),
                ..vote.peak.candidate
            },
            likeness: vote.peak.likeness,
            votes: best.iter().flatten().map(|&(vote, _)| vote).collect(),
        });
    }
    complexes
}
