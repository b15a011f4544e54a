//! What the readers of XML share.

mod tree;
mod walk;

use quick_xml::events::Event;

pub(super) use self::tree::Element;
pub(super) use self::walk::{Visitor, attribute, walk};

/// The local name of the outermost element, from the start of a file.
pub(super) fn root(text: &str) -> Option<String> {
    let mut reader = quick_xml::Reader::from_str(text.trim_start());
    loop {
        match reader.read_event().ok()? {
            Event::Start(element) => return Some(element.local_name().into_inner().to_owned()),
            Event::Text(text) if !text.trim().is_empty() => return None,
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// What XML that no reader takes is, and what to send instead.
pub(crate) fn foreign(text: &str) -> &'static str {
    macro_rules! ecg {
        ($whose:literal) => {
            concat!(
                $whose,
                " XML, which cannot be read; export the ECG as a DICOM waveform, HL7 aECG (FDA \
                 XML), SCP-ECG or EDF"
            )
        };
    }
    let text_has = |word: &str| text.to_lowercase().contains(word);
    match root(text).unwrap_or_default().as_str() {
        "CardiologyXML" => ecg!("GE CardioSoft or CASE"),
        "sapphire" => ecg!("GE Sapphire"),
        "ECG" if text.contains("ACQUISITION_TIME") => ecg!("Mortara ELI"),
        root if root.ends_with("SchillerEDI") => ecg!("Schiller SEMA"),
        _ if text_has("draeger") && text_has("ecg") => ecg!("Dräger"),
        _ if text_has("mindray") && text_has("ecg") => ecg!("Mindray"),
        _ => {
            "XML, but not HL7 aECG, GE MUSE, Philips Sierra or Suunto SML; export an ECG as a \
             DICOM waveform, HL7 aECG (FDA XML), SCP-ECG or EDF, and RR intervals as text"
        }
    }
}
