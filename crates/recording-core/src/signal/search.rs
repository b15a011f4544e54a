//! The first pass over the leads: their beats, and what they look like.

use tacho_ecg::{Appearance, Detection, Detector, Excerpts};

use super::{Nature, Waveform};
use crate::ReadError;

pub(super) struct Search {
    /// The leads that the beats were found in.
    pub used: Vec<usize>,
    pub found: Detection,
    pub appearance: Appearance,
}

/// Finds the beats. Of leads whose labels say nothing, those that would mislead are left out.
pub(super) fn run(waveform: &dyn Waveform, mut used: Vec<usize>) -> Result<Search, ReadError> {
    let (mut found, excerpts) = detect(waveform, &used)?;
    let is_labelled = waveform.leads()[used[0]].nature == Nature::Ecg;
    let clearest = excerpts[found.clearest_lead].appearance();
    let look = |place: usize| match place == found.clearest_lead {
        true => clearest,
        false if is_labelled && clearest == Appearance::Ecg => Appearance::Unclear,
        false => excerpts[place].appearance(),
    };
    let looks: Vec<Appearance> = (0..used.len()).map(look).collect();
    let appearance = match clearest {
        _ if looks.contains(&Appearance::Ecg) => Appearance::Ecg,
        Appearance::Unclear | Appearance::NoEcg | Appearance::Ambiguous => {
            let causes = [Appearance::TooFast, Appearance::PulseWave];
            let cause = causes.into_iter().find(|cause| looks.contains(cause));
            cause.unwrap_or(clearest)
        }
        _ => clearest,
    };
    let is_mixed = looks.iter().any(|&look| look != Appearance::Ecg);
    if appearance == Appearance::Ecg && is_mixed && !is_labelled {
        // The beats may have followed a signal that is clearer than the ECG.
        let are_true = clearest == Appearance::Ecg
            || (looks.iter().zip(&excerpts))
                .any(|(&look, lead)| look == Appearance::Ecg && lead.confirms(&found.times_s));
        let stays = |look| match look {
            Appearance::Ecg | Appearance::Unclear => true,
            Appearance::PulseWave => false,
            _ => are_true,
        };
        if !looks.iter().copied().all(stays) {
            let mut looks = looks.into_iter();
            used.retain(|_| looks.next().is_some_and(stays));
            found = detect(waveform, &used)?.0;
        }
    }
    Ok(Search {
        used,
        found,
        appearance,
    })
}

/// What leads look like that the beats cannot be looked for in.
pub(super) fn appearances(
    waveform: &dyn Waveform,
    leads: &[usize],
) -> Result<Vec<Appearance>, ReadError> {
    let excerpts = excerpts(waveform, leads, |_, _| Ok(()))?;
    Ok(excerpts.iter().map(Excerpts::appearance).collect())
}

fn detect(
    waveform: &dyn Waveform,
    used: &[usize],
) -> Result<(Detection, Vec<Excerpts>), ReadError> {
    let channels = || used.iter().map(|&lead| &waveform.leads()[lead].channel);
    let mut detector = Detector::new(&channels().map(|each| each.rate_hz).collect::<Vec<_>>());
    let mut due: Vec<u64> = channels().map(|each| each.samples).collect();
    let excerpts = excerpts(waveform, used, |place, block| {
        detector.push(place, block)?;
        due[place] = due[place].saturating_sub(block.len() as u64);
        if due[place] == 0 {
            detector.end(place);
        }
        Ok(())
    })?;
    Ok((detector.finish()?, excerpts))
}

/// Streams the leads, and gives `take` each block with its lead's place in `leads`.
fn excerpts(
    waveform: &dyn Waveform,
    leads: &[usize],
    mut take: impl FnMut(usize, &[f32]) -> Result<(), ReadError>,
) -> Result<Vec<Excerpts>, ReadError> {
    let channels = leads.iter().map(|&lead| &waveform.leads()[lead].channel);
    let excerpts = channels.map(|each| Excerpts::new(each.rate_hz, each.samples));
    let mut excerpts: Vec<Excerpts> = excerpts.collect();
    waveform.stream(leads, &mut |lead, block| {
        let Some(place) = leads.iter().position(|&other| other == lead) else {
            return Ok(());
        };
        excerpts[place].push(block);
        take(place, block)
    })?;
    Ok(excerpts)
}
