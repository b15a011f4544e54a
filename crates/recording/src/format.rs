//! A file's format, from its content.

use std::path::Path;

use crate::ReadError;
use crate::decode;
use crate::devices::{empatica, firstbeat, fit, polar, suunto};
use crate::ecg::{aecg, dicom, edf, ishne, muse, scp, sierra, xml};
use crate::wfdb::annotations::Annotations;
use crate::wfdb::header::Header;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Text,
    /// An archive, or an xlsx workbook.
    Zip,
    Aecg,
    Dicom,
    Edf,
    Ishne,
    Muse,
    Scp,
    Sierra,
    Empatica,
    Firstbeat,
    Fit,
    Polar,
    SuuntoJson,
    SuuntoSml,
    WfdbHeader,
    WfdbAnnotations,
    /// Known, and not read: what it is, and what to send instead.
    Foreign(&'static str),
    Unknown,
}

const PICTURE: &str = "a picture; send the recording's data";
const PACKED: &str = "an archive other than zip; unpack it, and send its files";

/// The signatures of files that are sent by mistake.
const FOREIGN: [(&[u8], &str); 9] = [
    (b"%PDF-", "a PDF document; send the recording's data"),
    (b"\x89PNG\r\n", PICTURE),
    (b"\xff\xd8\xff\xe0", PICTURE),
    (b"\xff\xd8\xff\xe1", PICTURE),
    (b"\x1f\x8b\x08", PACKED),
    (b"7z\xbc\xaf\x27\x1c", PACKED),
    (b"Rar!\x1a\x07", PACKED),
    (
        b"\xd0\xcf\x11\xe0",
        "an old or password-protected Office file; save it as xlsx or CSV",
    ),
    (b"{\\rtf", "rich text; save it as plain text"),
];

impl Format {
    pub(crate) fn of(path: &Path) -> Result<Self, ReadError> {
        let head = decode::head(path)?;
        if let Some((_, what)) = FOREIGN
            .iter()
            .find(|(signature, _)| head.starts_with(signature))
        {
            return Ok(Self::Foreign(what));
        }
        Ok(match decode::as_text(&head) {
            _ if head.starts_with(b"PK\x03\x04") || head.starts_with(b"PK\x05\x06") => Self::Zip,
            _ if dicom::recognise(&head) => Self::Dicom,
            _ if edf::recognise(&head) => Self::Edf,
            _ if ishne::recognise(&head) => Self::Ishne,
            _ if scp::recognise(&head) => Self::Scp,
            _ if fit::recognise(&head) => Self::Fit,
            Some(text) => Self::of_text(&text),
            None if Annotations::recognise(&head) => Self::WfdbAnnotations,
            None => Self::Unknown,
        })
    }

    fn of_text(text: &str) -> Self {
        let start = text.trim_start();
        let is_json = start
            .trim_start_matches(['[', ' ', '\t', '\r', '\n'])
            .starts_with('{');
        match text {
            _ if aecg::recognise(text) => Self::Aecg,
            _ if muse::recognise(text) => Self::Muse,
            _ if sierra::recognise(text) => Self::Sierra,
            _ if suunto::recognise_sml(text) => Self::SuuntoSml,
            _ if suunto::recognise_json(text) => Self::SuuntoJson,
            _ if polar::recognise(text) => Self::Polar,
            _ if firstbeat::recognise(text) => Self::Firstbeat,
            _ if empatica::recognise(text) => Self::Empatica,
            _ if Header::recognise(text) => Self::WfdbHeader,
            _ if start.starts_with('<') && (text.contains("</") || start.starts_with("<?xml")) => {
                Self::Foreign(xml::foreign(text))
            }
            _ if is_json => Self::Foreign("JSON, but not Suunto's; export RR intervals as text"),
            _ => Self::Text,
        }
    }
}
