//! What follows from a lead's label and its looks: a refusal, a warning, or neither.

use tacho_beats::quantile::median;
use tacho_beats::{Notice, PLAUSIBLE_MS};
use tacho_ecg::{Appearance, RATES_HZ};

use super::choice::{self, MAX_TRIED};
use super::search::{self, Search};
use super::{Lead, Nature, Waveform, nature};
use crate::{ReadError, ReadOptions};

const PULSE_WAVE: &str = "the signal is a pulse wave (PPG or blood pressure) by its label or its \
    shape, not an ECG. It is not analysed, because a pulse does not time the heartbeat exactly and \
    its second wave can pass for a beat; send an ECG, or the device's own beat-to-beat intervals";
const NO_ECG: &str = "the signal does not look like an ECG: its peaks are not QRS complexes. Send an \
    ECG, and check the sampling rate; to read this signal all the same, name it with the option \
    `channel`";
const TOO_FAST: &str = "the heart is too fast: beats are followed up to 300 a minute; if this is a \
    human ECG, check the file's sampling rate";
const TOO_SLOW: &str = "the heart is too slow: beats are followed from 20 a minute, and missed near \
    that limit; check the file's sampling rate";

/// A signal that is sampled more slowly holds a pulse's rate, and not its wave.
const LEAST_WAVE_HZ: f64 = 10.0;

/// Refuses the beats, or gives the doubt about them. A label that says ECG is overruled only by a rate.
pub(super) fn judge(
    leads: &[Lead],
    search: &Search,
    options: &ReadOptions,
) -> Result<Option<Notice>, ReadError> {
    use Appearance::*;
    let (nature, times_s) = (leads[search.used[0]].nature, &search.found.times_s);
    let (has_beats, is_named) = (!times_s.is_empty(), options.channel.is_some());
    let intervals_ms = times_s.array_windows().map(|[a, b]| 1e3 * (b - a));
    let usual_ms = median(intervals_ms);
    let is_beside_pulse = nature == Nature::Unknown && !is_named && leads.iter().any(is_pulse);
    let refuse = |message: &str| Err(ReadError::invalid(message));
    let warn = |code, text: &str| Ok(Some(Notice::serious(code, text)));
    match (search.appearance, nature) {
        (PulseWave, Nature::Ecg) => warn(
            "pulse_wave",
            "The signal is labelled as an ECG, but has the shape of a pulse wave (PPG or blood \
             pressure). If it is one, the beats are not to be trusted; send an ECG, or the device's \
             own beat-to-beat intervals.",
        ),
        (PulseWave, Nature::Unknown) => refuse(PULSE_WAVE),
        (PulseWave, Nature::Other) if heads_pulse(&leads[search.used[0]]) => refuse(PULSE_WAVE),
        (look, Nature::Pulse) if look != Ecg => refuse(PULSE_WAVE),
        (TooFast, _) => refuse(TOO_FAST),
        _ if search.found.is_too_fast => refuse(TOO_FAST),
        (TooSlow, _) if !has_beats => refuse(TOO_SLOW),
        (NoEcg | Unclear | Ambiguous, _) if is_beside_pulse && !has_beats => refuse(PULSE_WAVE),
        _ if !has_beats => Ok(None),
        (NoEcg, Nature::Unknown) if !is_named => Err(choice::ask(leads, NO_ECG)),
        (NoEcg, _) | (PulseWave, Nature::Other) => warn(
            "not_ecg",
            "The signal does not look like an ECG: its peaks are not QRS complexes. Look at the \
             trace before you use the beats.",
        ),
        (_, Nature::Pulse | Nature::Other) => warn(
            "not_ecg",
            "The signal is labelled as something other than an ECG. Look at the trace before you \
             use the beats.",
        ),
        (Ambiguous | Unclear, Nature::Unknown) => warn(
            "not_ecg",
            "No label says that the signal is an ECG, and it shows no clear QRS complexes: it could \
             be a pulse wave or movement as well as a wide or noisy ECG. Look at the trace before \
             you use the beats.",
        ),
        (look, _) if look == TooSlow || usual_ms > Some(*PLAUSIBLE_MS.end()) => warn(
            "too_slow",
            "The heart is too slow to be followed reliably: the limit is 20 beats a minute. Look at \
             the trace, and check the file's sampling rate.",
        ),
        _ if usual_ms.is_some_and(|ms| ms < *PLAUSIBLE_MS.start()) => warn(
            "too_fast",
            "The heart is too fast: the limit is 300 beats a minute. If this is a human ECG, check \
             the file's sampling rate.",
        ),
        _ => Ok(None),
    }
}

/// The refusal of a signal without beats, where [`judge`] has seen why it has none.
pub(super) fn noticed_cause(notices: &[Notice]) -> Option<ReadError> {
    let is_pulse = notices.iter().any(|notice| notice.code == "pulse_wave");
    is_pulse.then(|| ReadError::invalid(PULSE_WAVE))
}

/// No lead could be chosen. If the signal is a pulse wave, another rate or lead would not help.
pub(super) fn true_cause(
    waveform: &dyn Waveform,
    options: &ReadOptions,
    error: ReadError,
) -> ReadError {
    let leads = waveform.leads();
    let mut meant: Vec<usize> = match &options.channel {
        Some(name) => choice::named(leads, name).into_iter().collect(),
        None => (0..leads.len()).collect(),
    };
    meant.sort_by_key(|&index| leads[index].nature);
    meant.truncate(MAX_TRIED);
    let may_be_pulse = |lead: &Lead| lead.nature != Nature::Other || heads_pulse(lead);
    if !meant.iter().any(|&index| may_be_pulse(&leads[index])) {
        return error;
    }
    let Ok(looks) = search::appearances(waveform, &meant) else {
        return error;
    };
    let seen = || meant.iter().map(|&index| &leads[index]).zip(&looks);
    let shows_pulse = |(lead, &look): (&Lead, _)| {
        is_pulse(lead) || (may_be_pulse(lead) && look == Appearance::PulseWave)
    };
    let may_be_ecg =
        |(lead, &look): (&Lead, _)| look == Appearance::Ecg || lead.nature == Nature::Ecg;
    let is_too_coarse = |(lead, &look): (&Lead, _)| {
        matches!(look, Appearance::Ambiguous | Appearance::PulseWave)
            && lead.channel.rate_hz < *RATES_HZ.start()
    };
    if seen().any(shows_pulse) && !seen().any(may_be_ecg) {
        ReadError::invalid(PULSE_WAVE)
    } else if seen().any(is_too_coarse) {
        let advice =
            "If it is a pulse wave, send an ECG, or the device's own beat-to-beat intervals";
        let message = format!("{}. {advice}", error.message);
        ReadError { message, ..error }
    } else {
        error
    }
}

fn is_pulse(lead: &Lead) -> bool {
    lead.nature == Nature::Pulse && lead.channel.rate_hz >= LEAST_WAVE_HZ
}

fn heads_pulse(lead: &Lead) -> bool {
    nature::may_head_a_pulse_wave(&lead.channel.label)
}
