//! The header that EDF, EDF+ and BDF share: 256 bytes, and as many again for each signal.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::str::FromStr;

use chrono::{NaiveDate, NaiveTime};
use tacho_recording_core::fields;
use tacho_recording_core::identity::sex_named;
use tacho_recording_core::moment::Moment;

use crate::ecg::MAX_SIGNALS;
use crate::ecg::encoding::Encoding;
use crate::{Identity, ReadError};

const BLOCK: usize = 256;

pub(super) struct Header {
    pub encoding: Encoding,
    pub bytes: u64,
    /// Whether the records may have gaps between them.
    pub discontinuous: bool,
    /// `None` when the recorder did not finish the file.
    pub records: Option<u64>,
    pub record_s: f64,
    pub signals: Vec<Signal>,
    pub start: Option<Moment>,
    pub identity: Identity,
}

pub(super) struct Signal {
    pub label: String,
    pub unit: String,
    /// The digital value of physical zero, and the physical units in a step.
    pub zero: f64,
    pub gain: f64,
    /// The samples in a record, and the place of the first.
    pub count: u64,
    pub start: u64,
}

impl Signal {
    pub(super) fn is_annotations(&self) -> bool {
        matches!(self.label.as_str(), "EDF Annotations" | "BDF Annotations")
    }
}

pub(crate) fn recognise(head: &[u8]) -> bool {
    // Text can start with a zero and spaces too, but has line ends and no such numbers.
    let is_edf = |block: &[u8]| {
        fields::text(&block[..8]) == "0"
            && !block.iter().any(|byte| matches!(byte, b'\n' | b'\r'))
            && [168..176, 176..184]
                .into_iter()
                .all(|at| block[at].iter().filter(|b| b.is_ascii_digit()).count() <= 6)
            && number::<i64>(&block[184..192], "").is_ok_and(|bytes| bytes % BLOCK as i64 == 0)
    };
    head.starts_with(b"\xffBIOSEMI")
        || (head.starts_with(b"0       ") && head.get(..BLOCK).is_some_and(is_edf))
}

fn number<T: FromStr>(field: &[u8], what: &str) -> Result<T, ReadError> {
    let parsed = fields::text(field).replace(',', ".").parse();
    parsed
        .map_err(|_| ReadError::invalid(format!("the EDF header does not give {what} as a number")))
}

impl Header {
    pub(super) fn read(path: &Path) -> Result<Self, ReadError> {
        let (mut file, mut fixed) = (File::open(path)?, [0; BLOCK]);
        file.read_exact(&mut fixed)?;
        let count: usize = number(&fixed[252..], "the number of signals")?;
        if count > MAX_SIGNALS {
            return Err(ReadError::too_large(format!(
                "the EDF header announces more than {MAX_SIGNALS} signals"
            )));
        }
        let bytes = (BLOCK * (count + 1)) as u64;
        if number::<u64>(&fixed[184..192], "its own size")? != bytes {
            return Err(ReadError::invalid(
                "the EDF header is damaged: its size does not fit its number of signals",
            ));
        }
        let mut table = vec![0; BLOCK * count];
        file.read_exact(&mut table)?;
        let [patient, recording, date, time, variant] =
            [8..88, 88..168, 168..176, 176..184, 192..197].map(|at| fields::text(&fixed[at]));
        let records: i64 = number(&fixed[236..244], "the number of records")?;
        Ok(Self {
            encoding: if fixed[0] == 0xff {
                Encoding::I24
            } else {
                Encoding::I16
            },
            bytes,
            discontinuous: variant.ends_with("DF+D"),
            records: u64::try_from(records).ok().filter(|&records| records > 0),
            record_s: number(&fixed[244..252], "the length of a record")?,
            signals: signals(&table, count)?,
            start: start(&recording, &date, &time),
            identity: Identity {
                order_number: investigation(&recording),
                ..identity(&patient, variant.contains("DF+")).unwrap_or_default()
            },
        })
    }

    /// The samples in a record.
    pub(super) fn width(&self) -> u64 {
        self.signals.iter().map(|signal| signal.count).sum()
    }
}

/// The table holds every signal's label, then every signal's transducer, and so on.
fn signals(table: &[u8], count: usize) -> Result<Vec<Signal>, ReadError> {
    let mut start = 0;
    let signal = |index: usize| {
        let field = |before: usize, width: usize| &table[before * count + index * width..][..width];
        // Annotation and marker signals often leave their ranges empty.
        let range = |before: usize| {
            let [low, high] = [before, before + 8].map(|at| number::<f64>(field(at, 8), "").ok());
            low.zip(high).filter(|(low, high)| (high - low).is_normal())
        };
        let (zero, gain) = range(104)
            .zip(range(120))
            .map_or((0.0, 1.0), |(physical, digital)| {
                let gain = (physical.1 - physical.0) / (digital.1 - digital.0);
                (digital.0 - physical.0 / gain, gain)
            });
        let count = number(field(216, 8), "a signal's samples in a record")?;
        start += count;
        Ok(Signal {
            label: fields::text(field(0, 16)),
            unit: fields::text(field(96, 8)),
            zero,
            gain,
            count,
            start: start - count,
        })
    };
    (0..count).map(signal).collect()
}

fn long_date(text: &str) -> Option<NaiveDate> {
    NaiveDate::parse_from_str(text, "%d-%b-%Y").ok()
}

/// EDF+ repeats the date with its century, or says that it is unknown. EDF's years run from 1985.
fn start(recording: &str, date: &str, time: &str) -> Option<Moment> {
    let parts = |text: &str| -> Option<[u32; 3]> {
        let parts = text
            .split(['.', ':', '-', '/'])
            .map(|part| part.trim().parse().ok());
        parts.collect::<Option<Vec<u32>>>()?.try_into().ok()
    };
    let short = || {
        let [day, month, year] = parts(date).filter(|&date| date != [1, 1, 85] && date[2] < 100)?;
        NaiveDate::from_ymd_opt(
            year.cast_signed() + if year < 85 { 2000 } else { 1900 },
            month,
            day,
        )
    };
    let stated = recording
        .strip_prefix("Startdate")
        .and_then(|rest| rest.split_whitespace().next());
    let date = stated.and_then(long_date).or_else(short);
    let [hour, minute, second] = parts(time)?;
    Some(Moment {
        // Bittium's recorders note their zone in the equipment's name.
        utc_offset_s: recording
            .split_once("TZ=")
            .and_then(|(_, zone)| fields::utc_offset_s(zone)),
        ..Moment::of_header(date, NaiveTime::from_hms_opt(hour, minute, second)?)?
    })
}

/// EDF+ writes `code sex birthdate name`, with `X` for the unknown. In plain EDF the field is free
/// text, and is taken only when it clearly has that form.
fn identity(patient: &str, is_plus: bool) -> Option<Identity> {
    let parts: Vec<&str> = patient.split_whitespace().collect();
    let &[id, sex, birth_date, name] = parts.first_chunk()?;
    let known = |part: &str| fields::words(&part.replace('_', " ")).filter(|_| part != "X");
    let identity = Identity {
        id: Some(id.to_owned()).filter(|id| id != "X"),
        name: known(name),
        birth_date: long_date(birth_date),
        sex: sex_named(sex),
        ..Identity::default()
    };
    (is_plus || identity.birth_date.is_some()).then_some(identity)
}

/// EDF+ writes `Startdate date code technician equipment`. The code is the hospital's, for this
/// investigation.
fn investigation(recording: &str) -> Option<String> {
    let code = recording
        .strip_prefix("Startdate")?
        .split_whitespace()
        .nth(1)?;
    (code != "X").then(|| code.to_owned())
}
