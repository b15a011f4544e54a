//! Suunto's exports: SML, which is XML, and JSON. Both keep the intervals under `R-R`.

use std::fmt;
use std::io::BufReader;
use std::path::Path;

use quick_xml::events::Event;
use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use tacho_recording_core::decode;
use tacho_recording_core::moment::Moment;
use tacho_recording_text::stamp::Stamp;

use super::Log;
use crate::{ReadError, Recording};

/// A parser holds one whole text or string in memory, so the file's size bounds the memory.
const MAX_BYTES: u64 = 256 << 20;
const MAX_DEPTH: usize = 64;

pub(crate) fn recognise_sml(text: &str) -> bool {
    let older = text.contains("<header>")
        && (text.contains("<IBI>") || text.contains("<PeakTrainingEffect>"));
    text.trim_start().starts_with('<')
        && (text.contains("<sml") || text.contains("<DeviceLog") || older)
}

pub(crate) fn recognise_json(text: &str) -> bool {
    let keys = ["\"DeviceLog\"", "suunto/sml", "\"R-R\""];
    text.trim_start().starts_with(['{', '[']) && keys.iter().any(|key| text.contains(key))
}

#[derive(Default)]
struct Export {
    log: Log,
    start: Option<Moment>,
    /// Why the walk through a JSON file was stopped.
    fault: Option<ReadError>,
}

impl Export {
    fn push_list(&mut self, list: &str) -> Result<(), ReadError> {
        let mut values = list
            .split(|c: char| c == ',' || c.is_whitespace())
            .filter(|value| !value.is_empty());
        values.try_for_each(|value| self.log.push_text(value))
    }

    fn note_start(&mut self, text: &str) {
        self.start = self.start.or_else(|| Stamp::parse(text.trim())?.moment());
    }

    fn finish(mut self, format: &str, complete: bool) -> Result<Recording, ReadError> {
        if self.log.intervals_ms.is_empty() {
            return Err(ReadError::invalid(if complete {
                "this Suunto file holds no R-R intervals; a watch records them only with a chest strap"
            } else {
                "the Suunto file is cut short before its R-R intervals"
            }));
        }
        self.log.is_cut = !complete;
        let (mut recording, _) = self.log.finish(format);
        recording.set_start(self.start);
        Ok(recording)
    }
}

fn open(path: &Path) -> Result<impl std::io::BufRead, ReadError> {
    if path.metadata()?.len() > MAX_BYTES {
        return Err(ReadError::too_large(format!(
            "a Suunto file may have at most {} MiB",
            MAX_BYTES >> 20
        )));
    }
    Ok(BufReader::new(decode::utf8(path)?))
}

pub(crate) fn read_sml(path: &Path) -> Result<Recording, ReadError> {
    let mut reader = quick_xml::Reader::from_reader(decode::without_xml_declaration(open(path)?)?);
    let (mut export, mut buffer) = (Export::default(), Vec::new());
    let (mut open_elements, mut text) = (Vec::<String>::new(), String::new());
    let holds_intervals = |names: &[String]| match names {
        [.., parent, name] if parent == "R-R" => name == "Data" || name == "IBI",
        [.., name] => name == "IBI",
        [] => false,
    };
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(_)) if open_elements.len() == MAX_DEPTH => {
                return Err(ReadError::too_large(format!(
                    "the XML is nested more than {MAX_DEPTH} deep"
                )));
            }
            Ok(Event::Start(element)) => {
                open_elements.push(element.local_name().into_inner().to_owned());
                text.clear();
            }
            Ok(Event::Text(part)) => text.push_str(&part),
            Ok(Event::CData(part)) => text.push_str(&part),
            Ok(Event::GeneralRef(reference)) => match reference.resolve_char_ref() {
                Ok(Some(character)) => text.push(character),
                // Entities are never expanded.
                _ => text.push('&'),
            },
            Ok(Event::End(_)) => {
                if holds_intervals(&open_elements) {
                    export.push_list(&text)?;
                }
                if open_elements.pop().is_some_and(|name| name == "DateTime") {
                    export.note_start(&text);
                }
                text.clear();
            }
            Ok(Event::Eof) | Err(quick_xml::Error::Syntax(_)) => break,
            Ok(_) => {}
            Err(_) => {
                let at = reader.error_position();
                return Err(ReadError::invalid(format!(
                    "the XML is damaged near byte {at}"
                )));
            }
        }
    }
    if holds_intervals(&open_elements) {
        // The last number may have lost digits.
        export.push_list(text.trim_end_matches(|c: char| c.is_ascii_digit()))?;
    }
    export.finish("suunto-sml", open_elements.is_empty())
}

pub(crate) fn read_json(path: &Path) -> Result<Recording, ReadError> {
    let mut export = Export::default();
    let walk = Walk {
        export: &mut export,
        place: Place::Elsewhere,
    };
    let outcome = walk.deserialize(&mut serde_json::Deserializer::from_reader(open(path)?));
    match (export.fault.take(), outcome) {
        (Some(fault), _) => Err(fault),
        (None, Ok(_)) => export.finish("suunto-json", true),
        (None, Err(error)) if error.is_eof() => {
            // The last number may have lost digits.
            export.log.drop_last();
            export.finish("suunto-json", false)
        }
        (None, Err(error)) => Err(ReadError::invalid(format!(
            "the JSON is damaged at column {}",
            error.column()
        ))
        .at_line(error.line())),
    }
}

/// What a JSON value means, from the keys that lead to it.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Elsewhere,
    Rr,
    Intervals,
    Start,
    /// The time of a sample, which may hold a batch of intervals.
    SampleTime,
    /// A sample's content, which some exports write as JSON within a string.
    Attributes,
}

/// Visits every value of a JSON file and keeps none but the intervals. Gives a sample's time.
struct Walk<'a> {
    export: &'a mut Export,
    place: Place,
}

impl Walk<'_> {
    fn at(&mut self, place: Place) -> Walk<'_> {
        Walk {
            export: self.export,
            place,
        }
    }

    fn stop_on<E: de::Error>(self, outcome: Result<(), ReadError>) -> Result<Option<f64>, E> {
        outcome.map(|()| None).map_err(|fault| {
            self.export.fault = Some(fault);
            E::custom("stopped")
        })
    }
}

impl<'de> DeserializeSeed<'de> for Walk<'_> {
    type Value = Option<f64>;

    fn deserialize<D: de::Deserializer<'de>>(
        self,
        deserializer: D,
    ) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Walk<'_> {
    type Value = Option<f64>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("any value")
    }

    fn visit_unit<E: de::Error>(self) -> Result<Self::Value, E> {
        // A missing interval is a dropout.
        self.visit_f64(0.0)
    }

    fn visit_bool<E: de::Error>(self, _: bool) -> Result<Self::Value, E> {
        Ok(None)
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<Self::Value, E> {
        self.visit_f64(value as f64)
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<Self::Value, E> {
        self.visit_f64(value as f64)
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<Self::Value, E> {
        if self.place != Place::Intervals {
            return Ok(None);
        }
        let outcome = self.export.log.push(value, f64::NAN);
        self.stop_on(outcome)
    }

    fn visit_str<E: de::Error>(mut self, text: &str) -> Result<Self::Value, E> {
        match self.place {
            Place::Intervals => {
                let outcome = self.export.push_list(text);
                self.stop_on(outcome)
            }
            Place::Start | Place::SampleTime => {
                self.export.note_start(text);
                Ok(Stamp::parse(text).and_then(|stamp| stamp.on_scale()))
            }
            Place::Attributes
                if text.starts_with('{') && text.contains("R-R") && !text.contains('\\') =>
            {
                let inner = &mut serde_json::Deserializer::from_str(text);
                self.at(Place::Elsewhere)
                    .deserialize(inner)
                    .map_err(E::custom)
            }
            _ => Ok(None),
        }
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<Self::Value, A::Error> {
        let place = if self.place == Place::Rr {
            Place::Intervals
        } else {
            self.place
        };
        while items.next_element_seed(self.at(place))?.is_some() {}
        Ok(None)
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut entries: A) -> Result<Self::Value, A::Error> {
        let (before, mut time_s) = (self.export.log.clock_s.len(), None);
        while let Some(key) = entries.next_key::<String>()? {
            let place = match key.as_str() {
                "R-R" => Place::Rr,
                "Data" | "IBI" if self.place == Place::Rr => Place::Intervals,
                "DateTime" => Place::Start,
                "TimeISO8601" => Place::SampleTime,
                "Attributes" => Place::Attributes,
                _ => Place::Elsewhere,
            };
            let found = entries.next_value_seed(self.at(place))?;
            time_s = time_s.or(found.filter(|_| place == Place::SampleTime));
        }
        if let Some(mut time_s) = time_s {
            let log = &mut self.export.log;
            for (clock_s, interval_ms) in log.clock_s[before..]
                .iter_mut()
                .zip(&log.intervals_ms[before..])
            {
                time_s += interval_ms / 1000.0;
                *clock_s = time_s;
            }
        }
        Ok(None)
    }
}
