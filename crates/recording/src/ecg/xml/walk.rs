//! A walk through an XML file in bounded memory, however long its texts are.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8};
use encoding_rs_io::DecodeReaderBytesBuilder;
use quick_xml::events::{BytesStart, Event};
use tacho_recording_core::decode;

use crate::ReadError;

const MAX_DEPTH: usize = 64;
/// The longest tag, comment or CDATA section.
const MAX_MARKUP_BYTES: u64 = 1 << 20;

/// `path` holds the local names of the open elements, outermost first.
pub(in crate::ecg) trait Visitor {
    fn start(&mut self, path: &[&str], element: &BytesStart) -> Result<(), ReadError>;
    /// A piece of text, which may end anywhere.
    fn text(&mut self, path: &[&str], text: &[u8]) -> Result<(), ReadError>;
    fn end(&mut self, path: &[&str]) -> Result<(), ReadError>;
}

/// The value of an attribute, or nothing when there is none.
pub(in crate::ecg) fn attribute(element: &BytesStart, name: &str) -> String {
    let mut attributes = element.attributes();
    let mut attributes = attributes.with_checks(false).map_while(Result::ok);
    let Some(found) = attributes.find(|attribute| attribute.key.local_name().into_inner() == name)
    else {
        return String::new();
    };
    let value = quick_xml::escape::unescape(&found.value).unwrap_or_default();
    tacho_recording_core::fields::text(value.as_bytes())
}

/// Whether the file was whole. Only the `known` names are told apart; others are empty in a path.
pub(in crate::ecg) fn walk(
    path: &Path,
    known: &[&'static str],
    visitor: &mut impl Visitor,
) -> Result<bool, ReadError> {
    let source = decode::without_xml_declaration(utf8(path)?)?;
    let mut reader = quick_xml::Reader::from_reader(source.take(0));
    reader.config_mut().expand_empty_elements = true;
    let (mut open, mut buffer) = (Vec::new(), Vec::new());
    loop {
        // The parser would hold a whole text in memory, so text is read past it.
        reader.get_mut().set_limit(u64::MAX);
        pass_text(&mut reader.stream(), &open, visitor)?;
        reader.get_mut().set_limit(MAX_MARKUP_BYTES);
        buffer.clear();
        let event = reader.read_event_into(&mut buffer);
        if reader.get_ref().limit() == 0 {
            return Err(ReadError::too_large(format!(
                "the XML has a tag or comment of more than {} MiB",
                MAX_MARKUP_BYTES >> 20
            )));
        }
        match event {
            Ok(Event::Start(_)) if open.len() == MAX_DEPTH => {
                return Err(ReadError::too_large(format!(
                    "the XML is nested more than {MAX_DEPTH} deep"
                )));
            }
            Ok(Event::Start(element)) => {
                let name = element.local_name().into_inner();
                open.push(
                    known
                        .iter()
                        .copied()
                        .find(|&known| known == name)
                        .unwrap_or_default(),
                );
                visitor.start(&open, &element)?;
            }
            Ok(Event::End(_)) => {
                visitor.end(&open)?;
                open.pop();
                if open.is_empty() {
                    return Ok(true);
                }
            }
            Ok(Event::Text(text)) => visitor.text(&open, text.as_bytes())?,
            Ok(Event::CData(text)) => visitor.text(&open, text.as_bytes())?,
            Ok(Event::GeneralRef(reference)) => {
                let escaped = format!("&{};", &*reference);
                let text = quick_xml::escape::unescape(&escaped).unwrap_or("?".into());
                visitor.text(&open, text.as_bytes())?;
            }
            Ok(Event::DocType(text)) if text.contains("<!ENTITY") => {
                return Err(ReadError::invalid(
                    "the XML declares entities, which could expand without bound and have no place in an ECG",
                ));
            }
            Ok(Event::Eof) => return Ok(false),
            Ok(_) => {}
            Err(_) if reader.get_mut().fill_buf()?.is_empty() => return Ok(false),
            // The parser's own message quotes the file, which may name the patient.
            Err(_) => {
                return Err(ReadError::invalid(format!(
                    "the XML is malformed near byte {}",
                    reader.error_position()
                )));
            }
        }
    }
}

/// A name or two are too little to guess a code page from, so the declared one is used, unless the
/// file is plainly Unicode.
fn utf8(path: &Path) -> io::Result<Box<dyn BufRead + Send>> {
    let head = decode::head(path)?;
    let is_legacy = std::str::from_utf8(&head).is_err_and(|error| error.error_len().is_some());
    let first = head.split_inclusive(|&byte| byte == b'>').next();
    let first = String::from_utf8_lossy(first.unwrap_or_default());
    let declared = match quick_xml::Reader::from_str(&first).read_event() {
        Ok(Event::Decl(declaration)) if is_legacy => (declaration.encoding())
            .and_then(|label| Encoding::for_label(label.ok()?.as_bytes()))
            .filter(|&encoding| encoding != UTF_8 && encoding.is_ascii_compatible()),
        _ => None,
    };
    if declared.is_none() {
        return decode::utf8(path);
    }
    let decoded = DecodeReaderBytesBuilder::new()
        .encoding(declared)
        .build(File::open(path)?);
    Ok(Box::new(BufReader::new(decoded)))
}

fn pass_text(
    source: &mut impl BufRead,
    open: &[&str],
    visitor: &mut impl Visitor,
) -> Result<(), ReadError> {
    loop {
        let bytes = source.fill_buf()?;
        let length = bytes
            .iter()
            .position(|byte| matches!(byte, b'<' | b'&'))
            .unwrap_or(bytes.len());
        if length == 0 {
            return Ok(());
        }
        visitor.text(open, &bytes[..length])?;
        source.consume(length);
    }
}
