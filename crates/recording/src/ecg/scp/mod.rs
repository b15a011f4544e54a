//! SCP-ECG (EN 1064, ISO 11073-91064): the rhythm data of a resting ECG.

mod huffman;
mod patient;
mod sections;

use std::path::Path;

pub(crate) use self::sections::recognise;

use self::huffman::Tables;
use self::patient::Patient;
use self::sections::{Record, Section, number};
use super::Opened;
use super::resting::Resting;
use crate::{ReadError, Recording};

const PATIENT: usize = 1;
const TABLES: usize = 2;
const LEADS: usize = 3;
const BEATS: usize = 4;
const REFERENCE: usize = 5;
const RHYTHM: usize = 6;
const LONG_RHYTHM: usize = 12;

/// The names of the lead codes from 1 on, and from 61 on.
const NAMES: [&str; 20] = [
    "I", "II", "V1", "V2", "V3", "V4", "V5", "V6", "V7", "V2R", "V3R", "V4R", "V5R", "V6R", "V7R",
    "X", "Y", "Z", "CC5", "CM5",
];
const LATER_NAMES: [&str; 9] = ["III", "aVR", "aVL", "aVF", "-aVR", "V8", "V9", "V8R", "V9R"];

fn damaged(how: &str) -> ReadError {
    ReadError::invalid(format!(
        "the SCP-ECG file is damaged: {how}; export the ECG again"
    ))
}

fn unread(variant: &str) -> ReadError {
    ReadError::invalid(format!(
        "the SCP-ECG file uses {variant}, which cannot be read; export the ECG as SCP-ECG 2 with \
         lossless compression, as a DICOM waveform or as EDF"
    ))
}

pub(crate) fn open(path: &Path) -> Result<Opened, ReadError> {
    let record = Record::read(path)?;
    let patient = Patient(record.section(PATIENT)?.body);
    let rhythm = record.section(RHYTHM)?;
    let mut leads = Resting::default();
    if record.version() >= 30 && record.pointer(LONG_RHYTHM).is_some() {
        return Err(unread("version 3's section for long recordings"));
    }
    if let Some(signals) = Signals::of(&rhythm) {
        add(&mut leads, &record, &signals)?;
    }
    let recording = Recording {
        format: "scp-ecg".to_owned(),
        identity: patient.identity(),
        ..Recording::starting(patient.start())
    };
    leads.open("SCP-ECG", record.is_whole() && !rhythm.is_cut, recording)
}

fn add(leads: &mut Resting, record: &Record, rhythm: &Signals) -> Result<(), ReadError> {
    let (tables, list) = (record.section(TABLES)?, record.section(LEADS)?);
    leads.is_altered = rhythm.section.is_altered || tables.is_altered || list.is_altered;
    let tables = Tables::of(tables.body)?;
    let definitions = number(list.body, 0, 1)
        .and_then(|count| list.body.get(2..2 + 9 * count))
        .ok_or_else(|| damaged("it does not list its leads"))?
        .chunks_exact(9);
    if rhythm.interval_us == 0 {
        return Err(damaged("it gives no time between its samples"));
    }
    if rhythm.is_bimodal && record.version() >= 30 {
        return Err(unread("version 3's compression"));
    }
    let is_subtracted = list.body[1] & 1 == 1;
    let (mut beats, mut reference) = (Section::default(), Section::default());
    if is_subtracted || rhythm.is_bimodal {
        (beats, reference) = (record.section(BEATS)?, record.section(REFERENCE)?);
        leads.is_altered |= beats.is_altered || reference.is_altered;
    }
    let reference = Signals::of(&reference);
    // The reference beat has the full rate, so the same rate means that no sample was left out.
    let is_thinned = match &reference {
        Some(reference) => reference.interval_us != rhythm.interval_us,
        None => rhythm.is_bimodal,
    };
    if is_thinned {
        return Err(unread(
            "bimodal (high) compression, with fewer samples between the beats",
        ));
    }
    let count = definitions.len();
    for (lead, definition) in definitions.enumerate() {
        let [first, last] = [0, 4].map(|at| number(definition, at, 4).unwrap_or(0));
        let stated = (last + 1).saturating_sub(first);
        let mut millivolts = rhythm.millivolts(&tables, lead, count, stated)?;
        if is_subtracted {
            let (reference, length_ms) = (reference.as_ref().zip(number(beats.body, 0, 2)))
                .ok_or_else(|| damaged("it lacks the reference beat that was subtracted"))?;
            let length = length_ms * 1000 / reference.interval_us;
            let beat = reference.millivolts(&tables, lead, count, length)?;
            restore_beats(&mut millivolts, first, &beat, beats.body)
                .ok_or_else(|| damaged("the places of its beats cannot be read"))?;
        }
        let label = match usize::from(definition[8]) {
            code @ 1..=20 => NAMES[code - 1].to_owned(),
            code @ 61..=69 => LATER_NAMES[code - 61].to_owned(),
            _ => format!("Lead {}", lead + 1),
        };
        let rate_hz = 1e6 / rhythm.interval_us as f64;
        leads.add(&label, rate_hz, first.to_string(), millivolts.into_iter())?;
    }
    Ok(())
}

/// The samples of every lead: those of the rhythm, or of the reference beat.
struct Signals<'a> {
    section: &'a Section<'a>,
    nv_per_step: usize,
    interval_us: usize,
    /// How often differences were taken.
    order: usize,
    is_bimodal: bool,
}

impl<'a> Signals<'a> {
    fn of(section: &'a Section) -> Option<Self> {
        Some(Self {
            section,
            nv_per_step: number(section.body, 0, 2)?,
            interval_us: number(section.body, 2, 2)?,
            order: number(section.body, 4, 1)?,
            is_bimodal: number(section.body, 5, 1)? != 0,
        })
    }

    /// The `stated` samples of one of `count` leads, or fewer where the file is cut short.
    fn millivolts(
        &self,
        tables: &Tables,
        lead: usize,
        count: usize,
        stated: usize,
    ) -> Result<Vec<f64>, ReadError> {
        let body = self.section.body;
        let size = |lead: usize| number(body, 6 + 2 * lead, 2).unwrap_or(0);
        let start = 6 + 2 * count + (0..lead).map(size).sum::<usize>();
        let rest = body.get(start..).unwrap_or_default();
        let bytes = rest.get(..size(lead)).unwrap_or(rest);
        let mut digits = tables.decode(bytes, stated);
        // Writers miscount by a sample or two. With more missing, the bits were not understood.
        let is_cut = self.section.is_cut && bytes.len() < size(lead);
        if digits.len() + 2 < stated && size(lead) > 0 && !is_cut {
            return Err(damaged("a lead holds fewer samples than it announces"));
        }
        if self.order > 2 {
            return Err(damaged("it names an unknown kind of differences"));
        }
        for place in self.order..digits.len() {
            let back = |steps: usize| digits[place - steps];
            let expected = match self.order {
                0 => 0,
                1 => back(1),
                _ => back(1).wrapping_mul(2).wrapping_sub(back(2)),
            };
            digits[place] = digits[place].wrapping_add(expected);
        }
        // Samples whose size is not stated are taken for µV. Detection does not depend on it.
        let mv_per_step = match self.nv_per_step {
            0 => 1e-3,
            nanovolts => nanovolts as f64 * 1e-6,
        };
        let millivolts = |digit| f64::from(digit) * mv_per_step;
        Ok(digits.into_iter().map(millivolts).collect())
    }
}

/// Adds the reference `beat` wherever the section `beats` says that it was subtracted. Samples are
/// numbered from one, and the lead begins with number `first`.
fn restore_beats(lead: &mut [f64], first: usize, beat: &[f64], beats: &[u8]) -> Option<()> {
    let beat_fiducial = number(beats, 2, 2)?;
    // Stretches that overlap again and again are damage, and would take long.
    let mut allowed = 2 * lead.len();
    for zone in beats.get(6..6 + 14 * number(beats, 4, 2)?)?.chunks(14) {
        if number(zone, 0, 2)? != 0 {
            continue;
        }
        let [start, fiducial, end] = [2, 6, 10].map(|at| number(zone, at, 4).unwrap_or(0));
        let stretch = start.max(first)..(end + 1).min(first + lead.len());
        allowed = allowed.checked_sub(stretch.len())?;
        for sample in stretch {
            let place = (sample + beat_fiducial).checked_sub(fiducial + 1);
            lead[sample - first] += place.and_then(|place| beat.get(place)).unwrap_or(&0.0);
        }
    }
    Some(())
}
