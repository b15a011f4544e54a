//! What the lines above a table say: when it was recorded, at what rate, and of whom.

use tacho_recording_core::Identity;
use tacho_recording_core::identity::{is_order_number, sex_named};
use tacho_recording_core::moment::Moment;

use crate::heading::{Heading, has_any, words};
use crate::number::Number;
use crate::row::{Delimiter, Row};
use crate::stamp::Stamp;
use crate::start::Start;

const BIRTH: &str = "geb geboren geboortedatum birth dob born birthdate birthday geburtsdatum \
    naissance nacimiento nascita";
const HERTZ: &str = "hz hertz herc гц ヘルツ 赫";

#[derive(Debug, Default)]
pub(crate) struct Titles {
    pub start: Option<Moment>,
    pub rate_hz: Option<f64>,
    pub identity: Identity,
    /// Millivolts per unit, where a line gives a voltage as the unit.
    pub millivolts: Option<f64>,
    pub is_apple_watch: bool,
}

impl Titles {
    pub(crate) fn read(lines: &[String]) -> Self {
        let mut titles = Self::default();
        let mut start = Start::default();
        for (key, value) in lines.iter().filter_map(|line| field(line)) {
            let (words, value) = (words(key), value.as_str());
            let has = |known| has_any(&words, known);
            let is = |known: &str| known.split(", ").any(|known| known == words.join(" "));
            // In a row of headings, `Name` is followed by another heading.
            let text = (!Heading::parse(value).is_plain).then(|| value.to_owned());
            titles.is_apple_watch |=
                value.starts_with("Watch") && value.ends_with(|c: char| c.is_ascii_digit());
            let identity = &mut titles.identity;
            if has(BIRTH) {
                identity.birth_date = Stamp::parse(value).and_then(|stamp| stamp.date);
            } else if is("name, patient name, subject name, nom, nombre, nome, naam") {
                identity.name = text;
            } else if is("patient id, subject id, mrn") {
                identity.id = text.or(value
                    .contains(|c: char| c.is_ascii_digit())
                    .then(|| value.to_owned()));
            } else if is_order_number(key, value) {
                identity.order_number = Some(value.to_owned());
            } else if is("sex, gender, geschlecht") {
                identity.sex = sex_named(value);
            } else if let Some(stamp) = Stamp::parse(value) {
                start.note(&words, value, stamp);
            } else if !has("filter notch mains pass lowpass highpass band") {
                let is_rate = is("fs") || (has("sample sampling") && has("rate frequency"));
                titles.rate_hz = titles.rate_hz.or_else(|| rate_hz(value, is_rate));
                let unit = Heading::parse(value);
                titles.millivolts = titles
                    .millivolts
                    .or(unit.millivolts.filter(|_| !value.contains(['/', ' '])));
            }
        }
        titles.start = start.moment();
        titles
    }
}

/// A line as a key and its value.
fn field(line: &str) -> Option<(&str, String)> {
    let line = line.trim_start_matches(['#', '%', '/', ' ', '"']);
    let at = line.find([':', '=', ',', ';', '\t'])?;
    let rest = line[at..].trim_start_matches([':', '=', ',', ';', '\t', ' ']);
    let mark = char::from(line.as_bytes()[at]);
    // In `Rate,512,4 Hz` the second comma is a decimal one.
    let is_number = mark == ','
        && rest.split_once(',').is_some_and(|(whole, rest)| {
            whole.parse::<u32>().is_ok() && rest.starts_with(|c: char| c.is_ascii_digit())
        });
    let value = if matches!(mark, ':' | '=') || is_number {
        rest.trim_matches([',', ';', '\t', ' ', '"']).to_owned()
    } else {
        Row::split(rest, Delimiter::Char(mark)).text(0).to_owned()
    };
    (!value.is_empty() && value.len() <= 200).then_some((&line[..at], value))
}

fn rate_hz(value: &str, is_rate: bool) -> Option<f64> {
    let end = value.find(char::is_alphabetic).unwrap_or(value.len());
    let unit = value[end..].to_lowercase();
    let in_hertz = HERTZ.split(' ').any(|hertz| unit.starts_with(hertz));
    let number = Number::parse(value[..end].trim()).filter(|_| in_hertz || is_rate)?;
    // No ECG is sampled at 1.024 Hz, so the mark in 1,024 is for thousands.
    let rate_hz = if unit.starts_with("khz") || number.value < 10.0 {
        number.value * 1000.0
    } else {
        number.value
    };
    (50.0..=100_000.0).contains(&rate_hz).then_some(rate_hz)
}
