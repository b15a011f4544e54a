//! HL7's annotated ECG (aECG): the rhythm series of an XML file.

mod digits;

use std::ops::Range;
use std::path::Path;

use quick_xml::events::BytesStart;
use tacho_recording_core::identity::sex_named;
use tacho_recording_core::moment::Moment;
use tacho_recording_core::signal::{Lead, Waveform, millivolts_per};
use tacho_recording_core::{fields, notices};

use self::digits::Digits;
use super::encoding::Encoding;
use super::frames::{Frames, Multiplex, Slot};
use super::spooled::Spooled;
use super::xml::{self, Visitor, attribute};
use super::{MAX_SIGNALS, Opened, SEVERAL_STRIPS};
use crate::{Identity, ReadError, Recording};

const MAX_NAME_BYTES: usize = 1024;

const ELEMENTS: [&str; 20] = [
    "administrativeGenderCode",
    "birthTime",
    "center",
    "code",
    "component",
    "digits",
    "effectiveTime",
    "head",
    "id",
    "increment",
    "low",
    "name",
    "origin",
    "scale",
    "sequence",
    "sequenceSet",
    "series",
    "subjectDemographicPerson",
    "trialSubject",
    "value",
];

pub(crate) fn recognise(text: &str) -> bool {
    text.trim_start().starts_with('<')
        && (text.contains("<AnnotatedECG") || text.contains(":AnnotatedECG"))
}

/// The leads that share one time axis.
#[derive(Default)]
struct Set {
    rate_hz: Option<f64>,
    /// The time of the first sample, absolute or relative, as it is written.
    head: String,
    sequences: Vec<Sequence>,
}

#[derive(Default)]
struct Sequence {
    code: String,
    unit: String,
    origin_mv: f64,
    mv_per_step: Option<f64>,
    /// Where its samples are among all those of the file.
    samples: Range<u64>,
}

struct Document {
    digits: Digits,
    sets: Vec<Set>,
    /// The sets and sequences that were begun.
    parts: usize,
    /// Whether the series that is being read is of one averaged beat.
    in_beat: bool,
    document_time: Option<Moment>,
    series_time: Option<Moment>,
    identity: Identity,
    name: Vec<u8>,
}

impl Document {
    /// The rest of a path that leads into a sequence set of a recorded series.
    fn within_set<'a>(&self, path: &'a [&'a str]) -> Option<&'a [&'a str]> {
        match path {
            [
                _,
                "component",
                "series",
                "component",
                "sequenceSet",
                rest @ ..,
            ] if !self.in_beat => Some(rest),
            _ => None,
        }
    }

    fn in_digits(&self, path: &[&str]) -> bool {
        matches!(
            self.within_set(path),
            Some(["component", "sequence", "value", "digits"])
        )
    }

    fn start_in_set(&mut self, path: &[&str], element: &BytesStart) -> Result<(), ReadError> {
        if matches!(path, [] | ["component", "sequence"]) {
            self.parts += 1;
        }
        if self.parts > MAX_SIGNALS {
            return Err(ReadError::too_large(format!(
                "the aECG file has more than {MAX_SIGNALS} sequences"
            )));
        }
        if path.is_empty() {
            self.sets.push(Set::default());
        }
        let (Some(set), ["component", "sequence", path @ ..]) = (self.sets.last_mut(), path) else {
            return Ok(());
        };
        if path.is_empty() {
            set.sequences.push(Sequence::default());
        }
        let Some(sequence) = set.sequences.last_mut() else {
            return Ok(());
        };
        let unit = attribute(element, "unit");
        let value = attribute(element, "value")
            .parse()
            .ok()
            .filter(|value: &f64| value.is_finite());
        let millivolts = value.map(|value| value * millivolts_per(&unit).unwrap_or(1.0));
        match path {
            ["code"] => sequence.code = attribute(element, "code"),
            ["value", "head"] => set.head = attribute(element, "value"),
            ["value", "increment"] => set.rate_hz = value.and_then(|value| rate_hz(value, &unit)),
            ["value", "origin"] => sequence.origin_mv = millivolts.unwrap_or(0.0),
            ["value", "scale"] => (sequence.mv_per_step, sequence.unit) = (millivolts, unit),
            ["value", "digits"] => sequence.samples = self.digits.count..u64::MAX,
            _ => {}
        }
        Ok(())
    }
}

fn rate_hz(increment: f64, unit: &str) -> Option<f64> {
    let per_second = match unit {
        "s" | "" => 1.0,
        "ms" => 1e3,
        "us" => 1e6,
        _ => return None,
    };
    Some(per_second / increment).filter(|rate_hz| rate_hz.is_finite() && *rate_hz > 0.0)
}

fn in_name(path: &[&str]) -> bool {
    path.array_windows()
        .any(|pair| *pair == ["subjectDemographicPerson", "name"])
}

impl Visitor for Document {
    fn start(&mut self, path: &[&str], element: &BytesStart) -> Result<(), ReadError> {
        if let Some(rest) = self.within_set(path) {
            return self.start_in_set(rest, element);
        }
        let time = || fields::compact_time(&attribute(element, "value"));
        match path {
            [_, "component", "series"] => self.in_beat = false,
            [_, "component", "series", "code"] => {
                self.in_beat = attribute(element, "code") == "REPRESENTATIVE_BEAT"
            }
            [_, "component", "series", "effectiveTime", "low"] => {
                self.series_time = self.series_time.or_else(time)
            }
            [_, "effectiveTime"] | [_, "effectiveTime", "low" | "center"] => {
                self.document_time = self.document_time.or_else(time);
            }
            [.., "trialSubject", "id"] => {
                self.identity.id = fields::words(&attribute(element, "extension"))
            }
            [.., "subjectDemographicPerson", "administrativeGenderCode"] => {
                self.identity.sex = sex_named(&attribute(element, "code"));
            }
            [.., "subjectDemographicPerson", "birthTime"] => {
                self.identity.birth_date = fields::compact_date(&attribute(element, "value"));
            }
            // Keeps the parts of a name apart.
            _ if in_name(path) => self.text(path, b" ")?,
            _ => {}
        }
        Ok(())
    }

    fn text(&mut self, path: &[&str], text: &[u8]) -> Result<(), ReadError> {
        if self.in_digits(path) {
            self.digits.push(text)?;
        } else if in_name(path) {
            self.name
                .extend(text.iter().take(MAX_NAME_BYTES - self.name.len()));
        }
        Ok(())
    }

    fn end(&mut self, path: &[&str]) -> Result<(), ReadError> {
        if self.in_digits(path) {
            self.digits.end_number()?;
            if let Some(sequence) = self
                .sets
                .last_mut()
                .and_then(|set| set.sequences.last_mut())
            {
                sequence.samples.end = self.digits.count;
            }
        }
        Ok(())
    }
}

pub(crate) fn open(path: &Path) -> Result<Opened, ReadError> {
    let mut document = Document {
        digits: Digits::new()?,
        sets: Vec::new(),
        parts: 0,
        in_beat: false,
        document_time: None,
        series_time: None,
        identity: Identity::default(),
        name: Vec::new(),
    };
    let is_whole = xml::walk(path, &ELEMENTS, &mut document)?;
    let file = document.digits.finish()?;
    let mut multiplex = Multiplex::default();
    for set in &document.sets {
        // Times that are listed one by one are no lead.
        let is_lead = |sequence: &&Sequence| {
            !sequence.samples.is_empty() && !sequence.code.starts_with("TIME_")
        };
        let strip = (document.sets.iter())
            .take_while(|other| other.head != set.head)
            .count();
        for sequence in set.sequences.iter().filter(is_lead) {
            let rate_hz = set.rate_hz.ok_or_else(|| {
                ReadError::invalid(
                    "the aECG file does not give a fixed time between its samples, in s, ms or us",
                )
            })?;
            let mut frames =
                Frames::open(file.path(), 4 * sequence.samples.start, Encoding::I32, 1)?;
            frames.limit(sequence.samples.end - sequence.samples.start);
            let mv_per_step = sequence
                .mv_per_step
                .filter(|step| step.is_normal())
                .unwrap_or(1e-3);
            let slot = Slot {
                zero: -sequence.origin_mv / mv_per_step,
                ..Slot::single(0, mv_per_step)
            };
            let lead = Lead::new(&sequence.code, &sequence.unit, rate_hz);
            multiplex.add(frames, [(Lead { strip, ..lead }, slot)]);
        }
    }
    let Some(first) = document
        .sets
        .first()
        .filter(|_| !multiplex.leads().is_empty())
    else {
        return Err(ReadError::invalid(if is_whole {
            "the aECG file holds no rhythm waveform"
        } else {
            "the aECG file is cut short before its waveform"
        }));
    };
    let notices = [
        (!is_whole).then(notices::ecg_cut_short),
        document
            .sets
            .iter()
            .any(|set| set.head != first.head)
            .then(|| notices::part_read(SEVERAL_STRIPS)),
    ];
    let start = fields::compact_time(&first.head)
        .or(document.series_time)
        .or(document.document_time);
    let recording = Recording {
        format: "hl7-aecg".to_owned(),
        identity: Identity {
            name: fields::words(&String::from_utf8_lossy(&document.name)),
            ..document.identity
        },
        notices: notices.into_iter().flatten().collect(),
        ..Recording::starting(start)
    };
    Ok(Opened {
        waveform: Box::new(Spooled {
            multiplex,
            _file: Some(file),
        }),
        recording,
    })
}
