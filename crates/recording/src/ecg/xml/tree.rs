//! The wanted elements of an XML file, in memory.

use std::path::Path;

use base64::Engine;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use quick_xml::events::BytesStart;
use tacho_recording_core::fields;

use super::walk::{Visitor, attribute, walk};
use crate::ReadError;

const MAX_ELEMENTS: usize = 20_000;
const MAX_BYTES: usize = 32 << 20;

/// Takes a text that ends anywhere.
const BASE64: GeneralPurpose = GeneralPurpose::new(
    &base64::alphabet::STANDARD,
    GeneralPurposeConfig::new()
        .with_decode_allow_trailing_bits(true)
        .with_decode_padding_mode(DecodePaddingMode::Indifferent),
);

/// An element. One that is absent has no tag, text or children.
#[derive(Default)]
pub(in crate::ecg) struct Element {
    tag: Option<BytesStart<'static>>,
    pub content: Vec<u8>,
    /// False if the file ends within it.
    pub is_whole: bool,
    children: Vec<Element>,
}

static ABSENT: Element = Element {
    tag: None,
    content: Vec::new(),
    is_whole: false,
    children: Vec::new(),
};

impl Element {
    /// The root, with the elements that are reached through `wanted` names alone.
    pub(in crate::ecg) fn read(path: &Path, wanted: &[&'static str]) -> Result<Self, ReadError> {
        let mut builder = Builder::default();
        walk(path, wanted, &mut builder)?;
        while builder.open.len() > 1 {
            builder.close();
        }
        Ok(builder.open.pop().unwrap_or_default())
    }

    pub(in crate::ecg) fn all<'a>(&'a self, name: &str) -> impl Iterator<Item = &'a Self> {
        self.children.iter().filter(move |child| {
            (child.tag.as_ref()).is_some_and(|tag| tag.local_name().into_inner() == name)
        })
    }

    /// The first element at a path such as `patient/name`.
    pub(in crate::ecg) fn at(&self, path: &str) -> &Self {
        path.split('/').fold(self, |parent, name| {
            parent.all(name).next().unwrap_or(&ABSENT)
        })
    }

    /// The short text at a path. Half of one, such as a patient's number, counts as none.
    pub(in crate::ecg) fn text(&self, path: &str) -> String {
        let element = self.at(path);
        fields::text(if element.is_whole {
            &element.content
        } else {
            &[]
        })
    }

    pub(in crate::ecg) fn attribute(&self, name: &str) -> String {
        let value = self.tag.as_ref().map(|tag| attribute(tag, name));
        value.unwrap_or_default()
    }

    pub(in crate::ecg) fn base64(&self) -> Result<Vec<u8>, ReadError> {
        let mut text = self.content.clone();
        text.retain(|byte| !byte.is_ascii_whitespace());
        if !self.is_whole {
            text.truncate(text.len() / 4 * 4);
        }
        BASE64.decode(text).map_err(|_| {
            ReadError::invalid("the waveform is damaged: it is not Base64; export the ECG again")
        })
    }
}

#[derive(Default)]
struct Builder {
    open: Vec<Element>,
    elements: usize,
    bytes: usize,
}

impl Builder {
    fn count(&mut self, elements: usize, bytes: usize) -> Result<(), ReadError> {
        self.elements += elements;
        self.bytes += bytes;
        if self.elements > MAX_ELEMENTS || self.bytes > MAX_BYTES {
            return Err(ReadError::too_large(format!(
                "the XML holds more than a resting ECG does: over {} MiB of samples, or \
                 {MAX_ELEMENTS} fields; export a long ECG as EDF",
                MAX_BYTES >> 20
            )));
        }
        Ok(())
    }

    /// Gives the innermost element to its parent. The root stays.
    fn close(&mut self) {
        if let [.., parent, child] = &mut self.open[..] {
            parent.children.push(std::mem::take(child));
            self.open.pop();
        }
    }
}

impl Visitor for Builder {
    fn start(&mut self, path: &[&str], tag: &BytesStart) -> Result<(), ReadError> {
        if !path[1..].contains(&"") {
            self.count(1, tag.len())?;
            self.open.push(Element {
                tag: Some(tag.clone().into_owned()),
                ..Element::default()
            });
        }
        Ok(())
    }

    fn text(&mut self, path: &[&str], text: &[u8]) -> Result<(), ReadError> {
        if path.len() == self.open.len()
            && let Some(element) = self.open.last_mut()
        {
            element.content.extend(text);
            self.count(0, text.len())?;
        }
        Ok(())
    }

    fn end(&mut self, path: &[&str]) -> Result<(), ReadError> {
        if path.len() == self.open.len()
            && let Some(element) = self.open.last_mut()
        {
            element.is_whole = true;
            self.close();
        }
        Ok(())
    }
}
