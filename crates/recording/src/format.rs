//! A file's format, from its content.

use std::path::Path;

use tacho_recording_core::decode;

use crate::devices::{empatica, firstbeat, fit, polar, suunto};
use crate::ecg::{aecg, atc, dicom, edf, ishne, muse, scp, sierra, wav, xml};
use crate::wfdb::annotations::{Annotations, has_end_mark};
use crate::wfdb::header::Header;
use crate::{ReadError, foreign};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Text,
    /// An archive, or an xlsx workbook.
    Zip,
    Aecg,
    Dicom,
    Edf,
    Ishne,
    KardiaAtc,
    Muse,
    Scp,
    Sierra,
    Wav,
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
    /// As `Foreign`, for a binary format that may also be what a WFDB header describes.
    Unread(&'static str),
    Unknown,
}

impl Format {
    pub(crate) fn of(path: &Path) -> Result<Self, ReadError> {
        let head = decode::head(path)?;
        if let Some(what) = foreign::mistake(&head) {
            return Ok(Self::Foreign(what));
        }
        // Annotations can begin with any bytes.
        let is_annotations = || Annotations::fill(&head) && has_end_mark(path);
        let unread = foreign::binary(&head).filter(|_| !is_annotations());
        Ok(match decode::as_text(&head) {
            _ if head.starts_with(b"PK\x03\x04") || head.starts_with(b"PK\x05\x06") => Self::Zip,
            _ if dicom::recognise(&head) => Self::Dicom,
            _ if edf::recognise(&head) => Self::Edf,
            _ if ishne::recognise(&head) => Self::Ishne,
            _ if scp::recognise(&head) => Self::Scp,
            _ if fit::recognise(&head) => Self::Fit,
            _ if atc::recognise(&head) => Self::KardiaAtc,
            _ if wav::recognise(&head) => Self::Wav,
            _ if let Some(what) = unread => Self::Unread(what),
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
