//! The ISHNE Holter standard output format: a header of 522 bytes, a free block, and 16-bit frames.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use chrono::{NaiveDate, NaiveTime};
use tacho_recording_core::fields;
use tacho_recording_core::moment::Moment;
use tacho_recording_core::signal::{Lead, Nature};

use super::Opened;
use super::encoding::Encoding;
use super::frames::{Frames, Multiplex, Slot};
use crate::{Identity, ReadError, Recording};

const HEADER_BYTES: usize = 522;
const MAX_LEADS: i16 = 12;

/// The names of the lead codes from 2 on. The first two mean an unknown and a generic lead.
const LEADS: [&str; 18] = [
    "X", "Y", "Z", "I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6", "ES",
    "AS", "AI",
];

pub(crate) fn recognise(head: &[u8]) -> bool {
    head.starts_with(b"ISHNE1.0")
}

struct Header([u8; HEADER_BYTES]);

impl Header {
    fn short(&self, at: usize) -> i16 {
        i16::from_le_bytes([self.0[at], self.0[at + 1]])
    }

    fn long(&self, at: usize) -> u64 {
        u32::from_le_bytes(std::array::from_fn(|i| self.0[at + i])).into()
    }

    /// Three numbers, of which an unknown one is negative.
    fn triple(&self, at: usize) -> Option<[u32; 3]> {
        let part = |i: usize| u32::try_from(self.short(at + 2 * i)).ok();
        Some([part(0)?, part(1)?, part(2)?])
    }

    fn date(&self, at: usize) -> Option<NaiveDate> {
        let [day, month, year] = self
            .triple(at)
            .filter(|[.., year]| (1800..=9999).contains(year))?;
        NaiveDate::from_ymd_opt(year.cast_signed(), month, day)
    }

    fn start(&self) -> Option<Moment> {
        let [hour, minute, second] = self.triple(150)?;
        Moment::of_header(
            self.date(138),
            NaiveTime::from_hms_opt(hour, minute, second)?,
        )
    }

    fn identity(&self) -> Identity {
        let [first, last, id] = [28..68, 68..108, 108..128].map(|at| fields::text(&self.0[at]));
        Identity {
            id: fields::words(&id),
            name: fields::words(&format!("{first} {last}")),
            birth_date: self.date(132),
            sex: match self.short(128) {
                1 => Some("male"),
                2 => Some("female"),
                _ => None,
            },
            order_number: None,
        }
    }

    fn lead(&self, index: usize, rate_hz: f64) -> (Lead, Slot) {
        let code = usize::try_from(self.short(158 + 2 * index)).ok();
        let name = code.and_then(|code| LEADS.get(code.checked_sub(2)?));
        let label = name.map_or_else(|| format!("Lead {}", index + 1), |&name| name.to_owned());
        // Samples whose size in nV is not stated are taken for µV. Detection does not depend on it.
        let nanovolts = Some(self.short(206 + 2 * index))
            .filter(|&nv| nv > 0)
            .unwrap_or(1000);
        let lead = Lead {
            nature: Nature::Ecg,
            ..Lead::new(&label, "mV", rate_hz)
        };
        let slot = Slot::single(index as u64, f64::from(nanovolts) * 1e-6);
        (
            lead,
            Slot {
                missing: Some(i16::MIN.into()),
                ..slot
            },
        )
    }
}

/// The header's checksum is not checked, since recorders leave it zero or compute it in other ways.
pub(crate) fn open(path: &Path) -> Result<Opened, ReadError> {
    let mut header = Header([0; HEADER_BYTES]);
    File::open(path)?.read_exact(&mut header.0)?;
    let (leads, rate_hz) = (header.short(156), f64::from(header.short(272)));
    if !(1..=MAX_LEADS).contains(&leads) {
        return Err(ReadError::invalid(format!(
            "the ISHNE header announces {leads} leads; the format has 1 to {MAX_LEADS}"
        )));
    }
    if rate_hz <= 0.0 {
        return Err(ReadError::invalid(
            "the ISHNE header gives no sampling rate",
        ));
    }
    let leads = leads as u64;
    let after_header = HEADER_BYTES as u64 + header.long(10);
    let offset = Some(header.long(22))
        .filter(|&at| at >= HEADER_BYTES as u64)
        .unwrap_or(after_header);
    if offset > path.metadata()?.len() {
        return Err(ReadError::invalid(
            "the ISHNE header puts the samples past the end of the file",
        ));
    }
    let frames = Frames::open(path, offset, Encoding::I16, leads)?;
    // Some recorders state the samples of one lead, and others those of all leads together.
    let stated = header.long(14);
    let stated = if stated / leads == frames.count() {
        stated / leads
    } else {
        stated
    };
    let recording = Recording {
        format: "ishne".to_owned(),
        identity: header.identity(),
        notices: frames.shortfall(stated, rate_hz)?.into_iter().collect(),
        ..Recording::starting(header.start())
    };
    let mut multiplex = Multiplex::default();
    multiplex.add(
        frames,
        (0..leads as usize).map(|index| header.lead(index, rate_hz)),
    );
    Ok(Opened {
        waveform: Box::new(multiplex),
        recording,
    })
}
