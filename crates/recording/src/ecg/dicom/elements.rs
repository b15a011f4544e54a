//! The data elements of a DICOM file (PS3.5 and PS3.10), without their bulk.
//!
//! The crates of dicom-rs 0.10 do not serve here. `dicom-object` allocates what a length claims,
//! recurses without a limit and refuses a file that is cut short. `dicom-parser` loses its place in
//! a private sequence of unknown representation, and panics on a stray delimiter.

use std::fs::File;
use std::io::{BufReader, Read};
use std::path::Path;

use tacho_recording_core::{decode, fields};
use tempfile::NamedTempFile;

use super::deflated::inflate;
use crate::ReadError;

/// The group in the high half, and the element in the low.
pub(super) type Tag = u32;

const TRANSFER_SYNTAX: Tag = 0x0002_0010;
const ITEM: Tag = 0xFFFE_E000;
const ITEM_END: Tag = 0xFFFE_E00D;
const SEQUENCE_END: Tag = 0xFFFE_E0DD;
const UNDEFINED_LENGTH: u32 = u32::MAX;

const MAX_DEPTH: usize = 16;
/// Elements and items that are walked over, and that are kept.
const MAX_WALKED: usize = 5_000_000;
const MAX_KEPT: usize = 50_000;
/// Of a longer value, only the place is kept.
const MAX_VALUE_BYTES: u64 = 256;

pub(crate) fn recognise(head: &[u8]) -> bool {
    first_element(head).is_some()
}

/// Where the elements begin. Archives also store them without the preamble and its signature: then
/// the first is of group 2 or 8, and names its representation or has a standard UID near it.
fn first_element(head: &[u8]) -> Option<u64> {
    if head.get(128..132) == Some(b"DICM") {
        return Some(132);
    }
    let start = if head.starts_with(b"DICM") { 4 } else { 0 };
    let ([2 | 8, 0, _, 0, a, b, ..] | [0, 8, 0, _, a, b, ..]) = head[start..] else {
        return None;
    };
    let is_explicit = [b"UL", b"OB", b"UI", b"CS", b"DA", b"DT"].contains(&&[a, b]);
    let has_uid = || (head.windows(14).take(1024)).any(|part| part == b"1.2.840.10008.");
    (is_explicit || has_uid()).then_some(start as u64)
}

/// A data set, or an item of a sequence.
#[derive(Default)]
pub(super) struct Item {
    elements: Vec<Element>,
    pub big_endian: bool,
}

pub(super) struct Element {
    tag: Tag,
    /// Where in the file the value lies.
    pub offset: u64,
    pub length: u64,
    pub bytes: Vec<u8>,
    items: Vec<Item>,
}

impl Item {
    pub(super) fn get(&self, tag: Tag) -> Option<&Element> {
        self.elements.iter().find(|element| element.tag == tag)
    }

    pub(super) fn items(&self, tag: Tag) -> &[Item] {
        self.get(tag).map_or(&[], |element| &element.items)
    }

    /// Empty when the element is absent.
    pub(super) fn text(&self, tag: Tag) -> String {
        self.get(tag)
            .map(|element| fields::text(&element.bytes))
            .unwrap_or_default()
    }

    pub(super) fn decimal(&self, tag: Tag) -> Option<f64> {
        self.text(tag)
            .parse()
            .ok()
            .filter(|value: &f64| value.is_finite())
    }

    pub(super) fn unsigned(&self, tag: Tag) -> Option<u64> {
        let bytes = &self.get(tag)?.bytes;
        matches!(bytes.len(), 2 | 4).then(|| unsigned(bytes, self.big_endian).into())
    }
}

fn unsigned(bytes: &[u8], big_endian: bool) -> u32 {
    let append = |value: u32, &byte: &u8| value << 8 | u32::from(byte);
    if big_endian {
        bytes.iter().fold(0, append)
    } else {
        bytes.iter().rev().fold(0, append)
    }
}

#[derive(Clone, Copy)]
struct Syntax {
    explicit: bool,
    big_endian: bool,
}

const IMPLICIT: Syntax = Syntax {
    explicit: false,
    big_endian: false,
};

/// Reads the elements that `values` and `sequences` name. A file that is cut short gives those
/// before the cut. Of a deflated file, their places are in the unpacked one, which is given too.
pub(super) fn read(
    path: &Path,
    values: &[Tag],
    sequences: &[Tag],
) -> Result<(Item, Option<NamedTempFile>), ReadError> {
    let open = |path: &Path| -> Result<_, ReadError> {
        Ok(Parser {
            file: BufReader::new(File::open(path)?),
            at: 0,
            size: path.metadata()?.len(),
            values,
            sequences,
            walked: 0,
            kept: 0,
        })
    };
    let (mut parser, mut unpacked) = (open(path)?, None);
    parser.go_to(first_element(&decode::head(path)?).unwrap_or(0))?;
    let name = parser.transfer_syntax()?;
    if name == "1.2.840.10008.1.2.1.99" {
        let file = unpacked.insert(inflate(parser.file, parser.size)?);
        parser = open(file.path())?;
    }
    let mut syntax = parser.apparent_syntax()?;
    if !name.is_empty() {
        syntax.big_endian = name == "1.2.840.10008.1.2.2";
    }
    Ok((parser.item(syntax, parser.size, 0, true)?, unpacked))
}

struct Parser<'a> {
    file: BufReader<File>,
    at: u64,
    size: u64,
    values: &'a [Tag],
    sequences: &'a [Tag],
    walked: usize,
    kept: usize,
}

/// What precedes a value.
struct Head {
    tag: Tag,
    /// `None` when a mark ends the value.
    length: Option<u64>,
    /// The value's own syntax, which differs where its representation is unknown.
    syntax: Syntax,
}

impl Parser<'_> {
    fn go_to(&mut self, place: u64) -> Result<(), ReadError> {
        let place = place.min(self.size);
        self.file
            .seek_relative(place.cast_signed() - self.at.cast_signed())?;
        self.at = place;
        Ok(())
    }

    /// Up to `count` bytes: fewer at the end of the file.
    fn bytes(&mut self, count: u64) -> Result<Vec<u8>, ReadError> {
        let mut bytes = vec![0; count.min(self.size - self.at) as usize];
        self.file.read_exact(&mut bytes)?;
        self.at += bytes.len() as u64;
        Ok(bytes)
    }

    /// What the next element shows. Some files name no syntax, and some the wrong one.
    fn apparent_syntax(&mut self) -> Result<Syntax, ReadError> {
        let start = self.at;
        let bytes = self.bytes(6)?;
        self.go_to(start)?;
        Ok(Syntax {
            explicit: matches!(bytes[..], [_, _, _, _, b'A'..=b'Z', b'A'..=b'Z']),
            big_endian: bytes.starts_with(&[0, 8]),
        })
    }

    /// Passes the file's own group, if it has one, which names the syntax of the rest.
    fn transfer_syntax(&mut self) -> Result<String, ReadError> {
        let syntax = self.apparent_syntax()?;
        let mut name = String::new();
        loop {
            let start = self.at;
            let Some(Head {
                tag,
                length: Some(length),
                ..
            }) = self.head(syntax)?.filter(|head| head.tag >> 16 == 2)
            else {
                self.go_to(start)?;
                break;
            };
            let end = self.at + length;
            if tag == TRANSFER_SYNTAX {
                name = fields::text(&self.bytes(length.min(MAX_VALUE_BYTES))?);
            }
            self.go_to(end)?;
        }
        Ok(name)
    }

    /// `None` at the end of the file.
    fn head(&mut self, syntax: Syntax) -> Result<Option<Head>, ReadError> {
        self.walked += 1;
        if self.walked > MAX_WALKED || self.kept > MAX_KEPT {
            return Err(ReadError::too_large(
                "the DICOM file has more elements than any ECG",
            ));
        }
        let bytes = self.bytes(8)?;
        if bytes.len() < 8 {
            return Ok(None);
        }
        let number = |bytes: &[u8]| unsigned(bytes, syntax.big_endian);
        let tag = number(&bytes[..2]) << 16 | number(&bytes[2..4]);
        let (length, syntax) = match &bytes[4..6] {
            _ if !syntax.explicit || tag >> 16 == ITEM >> 16 => (number(&bytes[4..]), syntax),
            b"UN" => (number(&self.bytes(4)?), IMPLICIT),
            b"OB" | b"OD" | b"OF" | b"OL" | b"OV" | b"OW" | b"SQ" | b"SV" | b"UC" | b"UR"
            | b"UT" | b"UV" => (number(&self.bytes(4)?), syntax),
            _ => (number(&bytes[6..]), syntax),
        };
        let length = (length != UNDEFINED_LENGTH).then_some(length.into());
        Ok(Some(Head {
            tag,
            length,
            syntax,
        }))
    }

    /// The elements up to `end` or to the item's mark.
    fn item(
        &mut self,
        syntax: Syntax,
        end: u64,
        depth: usize,
        keep: bool,
    ) -> Result<Item, ReadError> {
        let mut item = Item {
            elements: Vec::new(),
            big_endian: syntax.big_endian,
        };
        while self.at < end
            && let Some(head) = self.head(syntax)?
            && head.tag != ITEM_END
        {
            let is_sequence = keep && self.sequences.contains(&head.tag);
            let is_value = keep && self.values.contains(&head.tag);
            let mut element = Element {
                tag: head.tag,
                offset: self.at,
                length: head.length.unwrap_or(0),
                bytes: Vec::new(),
                items: Vec::new(),
            };
            if is_sequence || head.length.is_none() {
                let end = head.length.map_or(end, |length| self.at + length);
                element.items = self.sequence(head.syntax, end, depth + 1, is_sequence)?;
            } else if is_value && element.length <= MAX_VALUE_BYTES {
                element.bytes = self.bytes(element.length)?;
            }
            // Never backwards, so that a damaged length cannot make a loop.
            self.go_to(self.at.max(element.offset + element.length))?;
            if is_sequence || is_value {
                self.kept += 1;
                item.elements.push(element);
            }
        }
        Ok(item)
    }

    fn sequence(
        &mut self,
        syntax: Syntax,
        end: u64,
        depth: usize,
        keep: bool,
    ) -> Result<Vec<Item>, ReadError> {
        if depth > MAX_DEPTH {
            return Err(ReadError::too_large(format!(
                "the DICOM file's sequences are nested more than {MAX_DEPTH} deep"
            )));
        }
        let mut items = Vec::new();
        while self.at < end
            && let Some(head) = self.head(syntax)?
            && head.tag != SEQUENCE_END
        {
            if head.tag != ITEM {
                return Err(ReadError::invalid(
                    "the DICOM file is damaged: a sequence holds something other than items",
                ));
            }
            let item_end = head.length.map(|length| self.at + length);
            if keep || item_end.is_none() {
                let item = self.item(syntax, item_end.unwrap_or(end), depth, keep)?;
                self.kept += usize::from(keep);
                items.extend(keep.then_some(item));
            }
            self.go_to(self.at.max(item_end.unwrap_or(0)))?;
        }
        Ok(items)
    }
}
