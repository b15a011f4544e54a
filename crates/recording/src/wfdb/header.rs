//! The header of a WFDB record, as `header(5)` of the WFDB Applications Guide defines it.

use std::path::Path;
use std::str::FromStr;

use chrono::{Datelike, NaiveDate, NaiveTime};
use tacho_recording_core::decode::Lines;
use tacho_recording_core::error::quoted;
use tacho_recording_core::identity::is_order_number;
use tacho_recording_core::moment::Moment;

use crate::{Identity, ReadError};

const MAX_SIGNALS: usize = 512;
const MAX_LINES: usize = 10_000;
/// Every format that `signal(5)` defines.
const FORMATS: [u16; 14] = [0, 8, 16, 24, 32, 61, 80, 160, 212, 310, 311, 508, 516, 524];
const DEFAULT_RATE_HZ: f64 = 250.0;
const DEFAULT_GAIN: f64 = 200.0;
/// The name of a segment or a signal file that does not exist.
pub(super) const NOTHING: &str = "~";

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Header {
    /// Set for a record of several segments, which lists other headers and no signals of its own.
    pub segment_count: Option<usize>,
    pub segments: Vec<Segment>,
    /// Frames per second.
    pub rate_hz: f64,
    /// The number of frames, where the header states it.
    pub frames: Option<u64>,
    pub start: Option<Moment>,
    /// Whether it has a base time that is no time of day.
    pub has_bad_time: bool,
    pub signals: Vec<Signal>,
    pub identity: Identity,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Segment {
    pub name: String,
    pub frames: u64,
}

impl Segment {
    pub(super) fn header_name(&self) -> String {
        format!("{}.hea", self.name)
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Signal {
    pub file_name: String,
    pub format: u16,
    pub samples_per_frame: u32,
    /// The number of frames by which this signal lags the others in its file.
    pub skew: u32,
    pub byte_offset: u64,
    /// Digital units per physical unit; never zero.
    pub gain: f64,
    /// The digital value of physical zero.
    pub baseline: i32,
    pub unit: String,
    /// Bits of the converter, where the header states them.
    pub adc_bits: Option<u8>,
    /// The digital value at the middle of the converter's range.
    pub adc_zero: i32,
    /// The digital value from which format 8 takes its first step.
    pub first_value: i32,
    /// May be empty.
    pub description: String,
}

impl Header {
    pub(crate) fn read(path: &Path) -> Result<Self, ReadError> {
        let mut lines = Lines::open(path)?;
        let mut header: Option<(Self, usize)> = None;
        let mut identity = Identity::default();
        while let Some((number, line)) = lines.next_line()? {
            if number > MAX_LINES {
                return Err(ReadError::too_large(format!(
                    "the WFDB header has more than {MAX_LINES} lines"
                )));
            }
            let line = line.trim();
            if let Some(comment) = line.strip_prefix('#') {
                identity.sex = identity.sex.or_else(|| sex_in(comment));
                if let Some((key, value)) = comment.split_once([':', '='])
                    && is_order_number(key, value)
                {
                    identity.order_number = Some(value.trim().to_owned());
                }
            } else if !line.is_empty() {
                match &mut header {
                    None => header = Some(record_line(line).map_err(|e| e.at_line(number))?),
                    Some((header, count)) => {
                        header.take(line, *count).map_err(|e| e.at_line(number))?;
                    }
                }
            }
        }
        let (mut header, count) =
            header.ok_or_else(|| ReadError::invalid("the WFDB header has no record line"))?;
        if header.segment_count.is_none() && header.signals.len() < count {
            return Err(ReadError::invalid(format!(
                "the WFDB header announces {count} signals and describes {}",
                header.signals.len()
            )));
        }
        header.identity = identity;
        Ok(header)
    }

    /// Takes a line that follows the record line.
    fn take(&mut self, line: &str, signals: usize) -> Result<(), ReadError> {
        // In `folder/100`, the number is the record's name, and signals follow.
        if self.segments.is_empty() && segment_line(line).is_none() && is_signal_line(line) {
            self.segment_count = None;
        }
        match self.segment_count {
            Some(count) if self.segments.len() < count => self.segments.extend(segment_line(line)),
            None if self.signals.len() < signals => self.signals.push(signal_line(line)?),
            _ => {}
        }
        Ok(())
    }

    /// The signal files that it names, or else the headers of its segments, as it spells them.
    pub(crate) fn file_names(&self) -> Vec<String> {
        let segments = self.segments.iter().filter(|it| it.name != NOTHING);
        let signals = self.signals.iter().map(|signal| signal.file_name.clone());
        let mut names = Vec::from_iter(segments.map(Segment::header_name).chain(signals));
        names.retain(|name| name != NOTHING);
        names.dedup();
        names
    }

    /// Whether text starts as a header does. A record's name may be a number, so a row of numbers
    /// passes for a record line: then a signal line must follow, or nothing at all.
    pub(crate) fn recognise(text: &str) -> bool {
        let mut lines = text
            .split(['\n', '\r'])
            .map(str::trim)
            .filter(|line| !line.is_empty() && !line.starts_with('#'));
        let Some(Ok((header, count))) = lines.next().map(record_line) else {
            return false;
        };
        let may_list_segments = header.segment_count.is_some() && header.frames.is_some();
        match lines.next() {
            None => count == 0,
            Some(line) if may_list_segments && line.split_whitespace().count() == 2 => true,
            Some(line) => count > 0 && is_signal_line(line),
        }
    }
}

/// Titles such as `Subject 1` and `Session 8` have the same form, but name no file.
fn is_signal_line(line: &str) -> bool {
    signal_line(line).is_ok_and(|signal| {
        let name = &signal.file_name;
        let is_file = name.trim_end_matches('.').contains('.')
            || name == NOTHING
            || signal.adc_bits.is_some();
        is_file && name.parse::<f64>().is_err() && FORMATS.contains(&signal.format)
    })
}

/// `name frames`
fn segment_line(line: &str) -> Option<Segment> {
    let (name, frames) = line.split_once(char::is_whitespace)?;
    let frames = frames.trim().parse().ok()?;
    let name = name.to_owned();
    (!name.contains('.')).then_some(Segment { name, frames })
}

fn number<T: FromStr>(text: &str, what: &str) -> Result<T, ReadError> {
    text.parse().map_err(|_| {
        ReadError::invalid(format!(
            "the WFDB header has {} where it should give {what}",
            quoted(text)
        ))
    })
}

fn optional<T: FromStr>(text: Option<&str>, what: &str) -> Result<Option<T>, ReadError> {
    text.map(|text| number(text, what)).transpose()
}

fn split_off(text: &str, mark: char) -> (&str, Option<&str>) {
    text.split_once(mark)
        .map_or((text, None), |(head, tail)| (head, Some(tail)))
}

/// `[folder/]name[/segments] signals [rate[/counter rate] [frames [time [date]]]]`
fn record_line(line: &str) -> Result<(Header, usize), ReadError> {
    let mut fields = line.split_whitespace();
    let name = fields.next().unwrap_or_default();
    let segment_count = name
        .rsplit_once('/')
        .and_then(|(_, last)| last.parse().ok());
    let count: usize = number(fields.next().unwrap_or_default(), "the number of signals")?;
    if count > MAX_SIGNALS {
        return Err(ReadError::too_large(format!(
            "the WFDB header announces more than {MAX_SIGNALS} signals"
        )));
    }
    let rate = fields.next().map(|field| split_off(field, '/').0);
    let rate_hz = optional(rate, "the sampling rate")?.unwrap_or(DEFAULT_RATE_HZ);
    if !(1e-3..=1e6).contains(&rate_hz) {
        return Err(ReadError::invalid(
            "the WFDB header's sampling rate is not between 0.001 and 1000000 Hz",
        ));
    }
    let frames = optional(fields.next(), "the number of samples")?.filter(|&frames| frames > 0);
    let time = fields.next().map(base_time);
    let date = fields
        .next()
        .and_then(|date| NaiveDate::parse_from_str(date, "%d/%m/%Y").ok())
        // A year of two digits has no century.
        .filter(|date| date.year() >= 1000);
    let header = Header {
        segment_count,
        segments: Vec::new(),
        rate_hz,
        frames,
        start: time
            .flatten()
            .and_then(|time| Moment::of_header(date, time)),
        has_bad_time: time == Some(None),
        signals: Vec::new(),
        identity: Identity::default(),
    };
    Ok((header, count))
}

/// `[[hours:]minutes:]seconds[.fraction]`. WFDB's own programs leave out an hour of zero, so `30:15`
/// is 00:30:15.
fn base_time(text: &str) -> Option<NaiveTime> {
    let left_out = "0:".repeat(2_usize.checked_sub(text.matches(':').count())?);
    NaiveTime::parse_from_str(&(left_out + text), "%H:%M:%S%.f").ok()
}

/// `file format[xN][:skew][+offset] [gain[(baseline)][/unit] [bits [zero [first value [checksum
/// [block size [description]]]]]]]`
fn signal_line(line: &str) -> Result<Signal, ReadError> {
    let mut fields = line.split_whitespace();
    let file_name = fields.next().unwrap_or_default().to_owned();
    let (format, byte_offset) = split_off(fields.next().unwrap_or_default(), '+');
    let (format, skew) = split_off(format, ':');
    let (format, samples_per_frame) = split_off(format, 'x');
    let (gain, unit) = split_off(fields.next().unwrap_or("0"), '/');
    let (gain, baseline) = split_off(gain, '(');
    let gain: f64 = number(gain, "a signal's gain")?;
    if !gain.is_finite() {
        return Err(ReadError::invalid("a WFDB signal's gain is not finite"));
    }
    let adc_bits = optional(fields.next(), "a signal's resolution")?.filter(|&bits| bits > 0);
    let adc_zero = optional(fields.next(), "a signal's zero")?.unwrap_or(0);
    let first_value = fields.next().and_then(|value| value.parse().ok());
    let baseline = baseline.map(|baseline| baseline.trim_end_matches(')'));
    Ok(Signal {
        file_name,
        format: number(format, "a signal's format")?,
        samples_per_frame: optional(samples_per_frame, "the samples per frame")?
            .unwrap_or(1)
            .max(1),
        skew: optional(skew, "a signal's skew")?.unwrap_or(0),
        byte_offset: optional(byte_offset, "a signal's byte offset")?.unwrap_or(0),
        gain: if gain == 0.0 { DEFAULT_GAIN } else { gain },
        baseline: optional(baseline, "a signal's baseline")?.unwrap_or(adc_zero),
        unit: unit.unwrap_or("mV").to_owned(),
        adc_bits,
        adc_zero,
        first_value: first_value.unwrap_or(adc_zero),
        description: fields.skip(2).collect::<Vec<_>>().join(" "),
    })
}

/// PhysioNet's headers note the sex in a comment, as `Sex: F` or `<sex>: M`.
fn sex_in(comment: &str) -> Option<&'static str> {
    let comment = comment.to_lowercase();
    let mut words = comment
        .split(|c: char| !c.is_alphanumeric() && c != '?')
        .filter(|word| !word.is_empty());
    words.find(|&word| word == "sex")?;
    match words.next()? {
        "f" | "female" => Some("female"),
        "m" | "male" => Some("male"),
        _ => None,
    }
}
