//! Text, dates and times as the headers of ECG files hold them.

use chrono::{NaiveDate, NaiveTime};

use crate::moment::Moment;

/// Labels are stored and shown, so they are kept short.
const MAX_TEXT_CHARS: usize = 200;

/// A field that ends at its first zero byte or is padded with spaces. The standards ask for ASCII;
/// devices also write UTF-8 and Latin-1.
pub fn text(field: &[u8]) -> String {
    let field = field.split(|&byte| byte == 0).next().unwrap_or_default();
    let decoded = std::str::from_utf8(field)
        .map_or_else(|_| encoding_rs::mem::decode_latin1(field), Into::into);
    let printable = decoded
        .trim()
        .chars()
        .map(|c| if c.is_control() { ' ' } else { c });
    printable.take(MAX_TEXT_CHARS).collect()
}

/// The words of a name or an id with single spaces between them, or `None` when there are none.
pub fn words(text: &str) -> Option<String> {
    let words: Vec<&str> = text.split_whitespace().collect();
    (!words.is_empty()).then(|| words.join(" "))
}

/// As [`words`], but `None` too for marks such as `---`, which stand in an empty field.
pub fn filled(text: &str) -> Option<String> {
    words(text).filter(|words| words.contains(char::is_alphanumeric))
}

/// A finite number, with a decimal point or comma.
pub fn decimal(text: &str) -> Option<f64> {
    let value: f64 = text.replace(',', ".").parse().ok()?;
    value.is_finite().then_some(value)
}

/// The `YYYY-MM-DD` at the start of a text.
pub fn iso_date(text: &str) -> Option<NaiveDate> {
    compact_date(&text.get(..10)?.replace('-', "")).filter(|_| text.find('-') == Some(4))
}

/// `hh:mm[:ss[.f]]`, or with AM or PM.
pub fn time_of_day(text: &str) -> Option<NaiveTime> {
    let time = |format: &&str| NaiveTime::parse_from_str(text, format).ok();
    ["%H:%M:%S%.f", "%H:%M", "%I:%M:%S %p"]
        .iter()
        .find_map(time)
}

/// The `YYYYMMDD` at the start of an HL7 or DICOM date.
pub fn compact_date(text: &str) -> Option<NaiveDate> {
    NaiveDate::parse_from_str(text.trim().get(..8)?, "%Y%m%d").ok()
}

/// `hhmm[ss[.f]]`.
pub fn compact_time_of_day(text: &str) -> Option<NaiveTime> {
    let time = |format: &&str| NaiveTime::parse_from_str(text.trim(), format).ok();
    ["%H%M%S%.f", "%H%M"].iter().find_map(time)
}

/// `YYYYMMDDhhmm[ss[.f]][+zzzz]`, which HL7 and DICOM share.
pub fn compact_time(text: &str) -> Option<Moment> {
    let text = text.trim();
    let (clock, zone) = text.split_at(text.find(['+', '-']).unwrap_or(text.len()));
    let (date, time) = (compact_date(clock)?, compact_time_of_day(clock.get(8..)?)?);
    Some(Moment {
        utc_offset_s: utc_offset_s(zone),
        ..Moment::of_header(Some(date), time)?
    })
}

/// `+hhmm` or `-hhmm`.
pub fn utc_offset_s(zone: &str) -> Option<i32> {
    let offset: chrono::FixedOffset = zone.get(..5)?.parse().ok()?;
    Some(offset.local_minus_utc())
}
