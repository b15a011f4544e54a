//! Which leads to find the beats in.

use tacho_ecg::RATES_HZ;

use super::{Lead, Nature, Waveform};
use crate::{ReadError, ReadOptions};

/// More leads than any ECG has are not all tried.
pub(super) const MAX_TRIED: usize = 16;

/// The lead that `options` names, or else those of the longest strip that may be an ECG. There is at
/// least one.
pub(super) fn leads(
    waveform: &dyn Waveform,
    options: &ReadOptions,
) -> Result<Vec<usize>, ReadError> {
    let leads = waveform.leads();
    if let Some(name) = &options.channel {
        return check(leads, named(leads, name)?).map(|index| vec![index]);
    }
    let nature = leads.iter().map(|lead| lead.nature).min();
    let nature = nature.ok_or_else(|| ReadError::invalid("the file holds no signals"))?;
    if nature > Nature::Unknown {
        let message = "no signal in the file is labelled as an ECG; if one is, name it with the \
                       option `channel`";
        return Err(ask(leads, message));
    }
    let candidates = (0..leads.len()).filter(|&index| leads[index].nature == nature);
    let readable = |&index: &usize| check(leads, index).is_ok();
    let mut tried: Vec<usize> = candidates.clone().filter(readable).collect();
    let is_montage = nature == Nature::Unknown && tried.len() > MAX_TRIED;
    tried.sort_by_cached_key(|&index| {
        let seconds = leads[index].seconds().round() as u64;
        let siblings = is_montage.then(|| siblings(leads, index));
        (std::cmp::Reverse(seconds), siblings)
    });
    let strip = tried.first().map(|&index| leads[index].strip);
    tried.retain(|&index| Some(leads[index].strip) == strip);
    tried.truncate(MAX_TRIED);
    match tried[..] {
        [] => check(leads, candidates.min().unwrap_or_default()).map(|index| vec![index]),
        _ => Ok(tried),
    }
}

/// How many labels differ from a lead's only in their number. Among the electrodes `A1` to `A32`
/// of an EEG cap, the ECG is one of the few with another name.
fn siblings(leads: &[Lead], index: usize) -> usize {
    fn stem(lead: &Lead) -> &str {
        lead.channel
            .label
            .trim_end_matches(|c: char| c.is_ascii_digit())
    }
    leads
        .iter()
        .filter(|lead| stem(lead) == stem(&leads[index]))
        .count()
}

/// What the option `channel` calls a lead: its label, or its number where the label will not do.
pub(super) fn name(leads: &[Lead], index: usize) -> String {
    let label = &leads[index].channel.label;
    if !label.is_empty() && labelled(leads, label) == Some(index) {
        label.clone()
    } else {
        (index + 1).to_string()
    }
}

fn labelled(leads: &[Lead], name: &str) -> Option<usize> {
    let name = name.trim().to_lowercase();
    let has_name = |lead: &Lead| lead.channel.label.to_lowercase() == name;
    leads.iter().position(has_name)
}

pub(super) fn named(leads: &[Lead], name: &str) -> Result<usize, ReadError> {
    let numbered = || {
        let index = name.trim().parse::<usize>().ok()?.checked_sub(1)?;
        (index < leads.len()).then_some(index)
    };
    // `II` also names `Lead II` and `MDC_ECG_LEAD_II`.
    let has_word = |lead: &Lead| {
        let mut words = lead.channel.label.split([' ', '_']);
        words.any(|word| word.eq_ignore_ascii_case(name.trim()))
    };
    let by_word = || {
        let first = leads.iter().position(has_word)?;
        (leads.iter().rposition(has_word) == Some(first)).then_some(first)
    };
    let found = labelled(leads, name).or_else(numbered).or_else(by_word);
    found.ok_or_else(|| {
        let message = format!(
            "the option `channel` names no signal of the file; give a label, or a number from 1 \
             to {}",
            leads.len()
        );
        ask(leads, &message)
    })
}

pub(super) fn ask(leads: &[Lead], message: &str) -> ReadError {
    let names = (0..leads.len()).map(|index| name(leads, index));
    ReadError::invalid(message).asking("channel", names)
}

fn check(leads: &[Lead], index: usize) -> Result<usize, ReadError> {
    let channel = &leads[index].channel;
    if !RATES_HZ.contains(&channel.rate_hz) {
        return Err(ReadError::invalid(format!(
            "signal {} is sampled at {} Hz; beats can be found at {} to {} Hz",
            index + 1,
            channel.rate_hz as f32,
            RATES_HZ.start(),
            RATES_HZ.end()
        )));
    }
    if channel.samples == 0 {
        return Err(ReadError::invalid("the file holds a header but no samples"));
    }
    Ok(index)
}
