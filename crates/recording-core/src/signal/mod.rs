//! From sampled signals to a recording: the choice of leads, their beats, and whether they are an ECG.

mod choice;
mod nature;
mod search;
mod verdict;
mod waveform;

pub use nature::Nature;
pub use waveform::{Lead, TakeBlock, Waveform, millivolts_per};

use tacho_beats::{Beats, Notice};
use tacho_ecg::{Classifier, NO_BEATS, RESOLUTION_MS};

use self::choice::MAX_TRIED;
use crate::{Kind, ReadError, ReadOptions, Recording, SignalSink};

/// Finds the beats in all leads, or in the one that `options` names, and passes the leads on.
///
/// `recording` holds what the reader knows: the format, start, identity and notices. A lead without
/// beats gives a warning, so that its trace can still be seen. What is plainly no ECG is refused,
/// unless its nature is [`Nature::Ecg`]: give that only where the file or its format says so.
pub fn detect(
    waveform: &dyn Waveform,
    mut recording: Recording,
    options: &ReadOptions,
    sink: Option<&mut (dyn SignalSink + '_)>,
) -> Result<Recording, ReadError> {
    let used = choice::leads(waveform, options);
    let used = used.map_err(|error| verdict::true_cause(waveform, options, error))?;
    let search = search::run(waveform, used)?;
    let doubt = verdict::judge(waveform.leads(), &search, options)?;
    recording.notices.extend(doubt);
    let search::Search { used, found, .. } = search;
    let rate_hz = |&lead: &usize| waveform.leads()[lead].channel.rate_hz;
    let rates_hz: Vec<f64> = used.iter().map(rate_hz).collect();
    let mut classifier = Classifier::new(&rates_hz, &found.times_s, &found.spans);
    stream(
        waveform,
        &used,
        found.clearest_lead,
        sink,
        |place, block| {
            classifier.push(place, block);
            Ok(())
        },
    )?;
    recording.beats = Beats::from_times(&found.times_s, &classifier.finish(), RESOLUTION_MS);
    recording.beats.spans = found.spans.into_iter().collect();
    let lead = used[found.clearest_lead];
    let natures = || waveform.leads().iter().map(|lead| lead.nature);
    if options.channel.is_none()
        && natures().min() == Some(Nature::Unknown)
        && natures().max() > Some(Nature::Unknown)
    {
        recording.notices.push(Notice::caution("lead_guessed", format!(
            "No signal is labelled as an ECG. The beats were found in signal {}; check that it is one.",
            lead + 1
        )));
    }
    let unlabelled = natures()
        .filter(|&nature| nature == Nature::Unknown)
        .count();
    if options.channel.is_none()
        && natures().min() == Some(Nature::Unknown)
        && unlabelled > MAX_TRIED
    {
        recording.notices.push(Notice::caution("lead_guessed", format!(
            "Of {unlabelled} signals whose labels do not say what they are, {MAX_TRIED} were searched \
             and signal {} was used. Set `channel` if the ECG is another.",
            lead + 1
        )));
    }
    recording.notices.extend(found.notices);
    Ok(describe(waveform, lead, recording))
}

/// For numbers that were only taken for an ECG: without beats, they are something else.
pub fn require_beats(recording: Recording) -> Result<Recording, ReadError> {
    if recording.beats.is_empty() {
        let cause = verdict::noticed_cause(&recording.notices);
        return Err(cause.unwrap_or_else(|| ReadError::invalid(format!("no {NO_BEATS}"))));
    }
    Ok(recording)
}

/// For a `recording` whose beats are already known: lists the signals and passes the leads on.
pub fn accompany(
    waveform: &dyn Waveform,
    recording: Recording,
    options: &ReadOptions,
    sink: Option<&mut (dyn SignalSink + '_)>,
) -> Result<Recording, ReadError> {
    let used = match choice::leads(waveform, options) {
        // The beats do not need a lead that they could have been found in.
        Err(_) if options.channel.is_none() => return Ok(recording),
        used => used?,
    };
    if sink.is_some() {
        stream(waveform, &used, 0, sink, |_, _| Ok(()))?;
    }
    Ok(describe(waveform, used[0], recording))
}

/// Gives `take` each block with its lead's place in `used`. The sink gets the place `clearest` first.
fn stream(
    waveform: &dyn Waveform,
    used: &[usize],
    clearest: usize,
    mut sink: Option<&mut (dyn SignalSink + '_)>,
    mut take: impl FnMut(usize, &[f32]) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    let mut shown = used.to_vec();
    shown[..=clearest].rotate_right(1);
    if let Some(sink) = &mut sink {
        let channel = |&lead: &usize| waveform.leads()[lead].channel.clone();
        sink.begin(&shown.iter().map(channel).collect::<Vec<_>>())?;
    }
    waveform.stream(used, &mut |lead, block| {
        let place_in = |leads: &[usize]| leads.iter().position(|&other| other == lead);
        if let Some((sink, place)) = sink.as_mut().zip(place_in(&shown)) {
            sink.write(place, block)?;
        }
        place_in(used).map_or(Ok(()), |place| take(place, block))
    })
}

fn describe(waveform: &dyn Waveform, lead: usize, mut recording: Recording) -> Recording {
    let leads = waveform.leads();
    recording.kind = Kind::Ecg;
    recording.channels = leads.iter().map(|lead| lead.channel.clone()).collect();
    recording.understood.channel = Some(choice::name(leads, lead));
    recording
}
