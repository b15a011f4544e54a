//! The leads of a resting ECG, which are short enough to be held in memory.

use tacho_recording_core::notices;
use tacho_recording_core::signal::{Lead, Nature, TakeBlock, Waveform};

use super::{MAX_SIGNALS, Opened, SEVERAL_STRIPS};
use crate::{ReadError, Recording};

/// Of all leads together: 23 minutes of 12 leads at 500 Hz.
const MAX_SAMPLES: usize = 1 << 23;
const BLOCK: usize = 4096;

#[derive(Default)]
pub(super) struct Resting {
    leads: Vec<Lead>,
    millivolts: Vec<Vec<f32>>,
    /// When each lead starts, in the file's own terms.
    starts: Vec<String>,
    /// Whether a checksum of the samples is wrong.
    pub is_altered: bool,
}

/// Refuses more samples than may be held.
pub(super) fn check_size(samples: usize) -> Result<(), ReadError> {
    if samples > MAX_SAMPLES {
        return Err(ReadError::too_large(format!(
            "the file holds more than {MAX_SAMPLES} samples, which no resting ECG does; export a \
             long ECG as EDF"
        )));
    }
    Ok(())
}

impl Resting {
    /// Adds a lead, unless it is empty. Leads with the same `start` were recorded together.
    pub(super) fn add(
        &mut self,
        label: &str,
        rate_hz: f64,
        start: String,
        millivolts: impl ExactSizeIterator<Item = f64>,
    ) -> Result<(), ReadError> {
        if millivolts.len() == 0 {
            return Ok(());
        }
        check_size(self.millivolts.iter().map(Vec::len).sum::<usize>() + millivolts.len())?;
        if self.leads.len() == MAX_SIGNALS {
            return Err(ReadError::too_large(format!(
                "the file has more than {MAX_SIGNALS} leads"
            )));
        }
        let mut lead = Lead::new(label, "mV", rate_hz);
        lead.channel.samples = millivolts.len() as u64;
        lead.nature = Nature::Ecg;
        lead.strip = self.starts.iter().take_while(|it| **it != start).count();
        self.leads.push(lead);
        self.starts.push(start);
        self.millivolts
            .push(millivolts.map(|mv| mv as f32).collect());
        Ok(())
    }

    /// `format` names the file in a refusal.
    pub(super) fn open(
        self,
        format: &str,
        is_whole: bool,
        mut recording: Recording,
    ) -> Result<Opened, ReadError> {
        if self.leads.is_empty() {
            return Err(ReadError::invalid(if is_whole {
                format!(
                    "the {format} file holds no rhythm waveform, only a report or an averaged \
                     beat; export it again with its waveforms"
                )
            } else {
                format!("the {format} file is cut short before its rhythm waveform")
            }));
        }
        let found = [
            (!is_whole).then(notices::ecg_cut_short),
            (self.leads.iter().any(|lead| lead.strip > 0))
                .then(|| notices::part_read(SEVERAL_STRIPS)),
            self.is_altered.then(notices::wrong_checksum),
        ];
        recording.notices.extend(found.into_iter().flatten());
        Ok(Opened {
            waveform: Box::new(self),
            recording,
        })
    }
}

impl Waveform for Resting {
    fn leads(&self) -> &[Lead] {
        &self.leads
    }

    fn stream(&self, wanted: &[usize], take: &mut TakeBlock) -> Result<(), ReadError> {
        let blocks = self.millivolts.iter().map(|it| it.len().div_ceil(BLOCK));
        for place in 0..blocks.max().unwrap_or(0) {
            for &lead in wanted {
                if let Some(block) = self.millivolts[lead].chunks(BLOCK).nth(place) {
                    take(lead, block)?;
                }
            }
        }
        Ok(())
    }
}
