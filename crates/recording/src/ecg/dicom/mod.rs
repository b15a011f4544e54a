//! The waveform module of a DICOM file (PS3.3, C.10.9).

mod deflated;
mod elements;

use std::path::Path;

use tacho_beats::Notice;
use tacho_recording_core::identity::sex_named;
use tacho_recording_core::moment::Moment;
use tacho_recording_core::signal::{Lead, Nature, millivolts_per};
use tacho_recording_core::{fields, notices};

pub(crate) use self::elements::recognise;

use self::elements::{Item, Tag};
use super::encoding::Encoding;
use super::frames::{Frames, Multiplex, Slot};
use super::spooled::Spooled;
use super::{MAX_SIGNALS, Opened, SEVERAL_STRIPS};
use crate::{Identity, ReadError, Recording};

/// Declares tags, and a list of them all.
macro_rules! tags {
    ($list:ident: $($name:ident = $tag:literal,)*) => {
        $(const $name: Tag = $tag;)*
        const $list: &[Tag] = &[$($name),*];
    };
}

tags! { VALUES:
    DIRECTORY = 0x0004_1220,
    CHARACTER_SET = 0x0008_0005,
    STUDY_DATE = 0x0008_0020,
    CONTENT_DATE = 0x0008_0023,
    ACQUISITION_DATE_TIME = 0x0008_002A,
    STUDY_TIME = 0x0008_0030,
    CONTENT_TIME = 0x0008_0033,
    ACCESSION_NUMBER = 0x0008_0050,
    MODALITY = 0x0008_0060,
    CODE_VALUE = 0x0008_0100,
    CODE_MEANING = 0x0008_0104,
    UTC_OFFSET = 0x0008_0201,
    PATIENT_NAME = 0x0010_0010,
    PATIENT_ID = 0x0010_0020,
    BIRTH_DATE = 0x0010_0030,
    SEX = 0x0010_0040,
    GROUP_OFFSET = 0x0018_1068,
    ORIGINALITY = 0x003A_0004,
    CHANNEL_COUNT = 0x003A_0005,
    SAMPLE_COUNT = 0x003A_0010,
    RATE = 0x003A_001A,
    GROUP_LABEL = 0x003A_0020,
    CHANNEL_LABEL = 0x003A_0203,
    SENSITIVITY = 0x003A_0210,
    CORRECTION = 0x003A_0212,
    BASELINE = 0x003A_0213,
    REPORT_CONTENT = 0x0040_A730,
    DOCUMENT = 0x0042_0011,
    INTERPRETATION = 0x5400_1006,
    PADDING = 0x5400_100A,
    DATA = 0x5400_1010,
    PIXELS = 0x7FE0_0010,
}

tags! { SEQUENCES:
    CHANNELS = 0x003A_0200,
    SOURCE = 0x003A_0208,
    UNITS = 0x003A_0211,
    WAVEFORMS = 0x5400_0100,
}

pub(crate) fn open(path: &Path) -> Result<Opened, ReadError> {
    let (file, unpacked) = elements::read(path, VALUES, SEQUENCES)?;
    let path = unpacked.as_ref().map_or(path, |unpacked| unpacked.path());
    let groups = recorded(file.items(WAVEFORMS));
    let Some(first) = groups.first() else {
        return Err(no_waveform(&file));
    };
    if groups
        .iter()
        .map(|group| group.items(CHANNELS).len())
        .sum::<usize>()
        > MAX_SIGNALS
    {
        return Err(ReadError::too_large(format!(
            "the DICOM file has more than {MAX_SIGNALS} channels"
        )));
    }
    let mut recording = Recording {
        format: "dicom".to_owned(),
        identity: identity(&file),
        ..Recording::starting(start(&file))
    };
    let (mut multiplex, mut cut) = (Multiplex::default(), None);
    for group in &groups {
        let strip = (groups.iter())
            .take_while(|other| other.decimal(GROUP_OFFSET) != group.decimal(GROUP_OFFSET))
            .count();
        cut = add(
            &mut multiplex,
            path,
            group,
            strip,
            file.text(MODALITY) == "ECG",
        )?
        .or(cut);
    }
    recording.notices.extend(cut);
    if groups
        .iter()
        .any(|group| group.decimal(GROUP_OFFSET) != first.decimal(GROUP_OFFSET))
    {
        recording.notices.push(notices::part_read(SEVERAL_STRIPS));
    }
    Ok(Opened {
        waveform: Box::new(Spooled {
            multiplex,
            _file: unpacked,
        }),
        recording,
    })
}

/// Says what the file holds instead.
fn no_waveform(file: &Item) -> ReadError {
    let has = |tag| file.get(tag).is_some();
    let has_samples = |group: &Item| group.get(DATA).is_some();
    let what = match () {
        () if has(PIXELS) => "it is a picture",
        () if has(DOCUMENT) => "it wraps a document, such as a PDF",
        () if has(REPORT_CONTENT) => "it is a structured report",
        () if has(DIRECTORY) => "it is a DICOMDIR, which only lists other files",
        () if file.items(WAVEFORMS).iter().any(has_samples) => "it has only an averaged beat",
        () => "it is cut short, or is no ECG",
    };
    ReadError::invalid(format!(
        "the DICOM file holds no waveform of the rhythm: {what}; export the ECG as a DICOM waveform"
    ))
}

/// The groups of channels that were recorded, rather than averaged into one beat. Derived groups
/// count where there are no others, since some exports mark a filtered recording so.
fn recorded(groups: &[Item]) -> Vec<&Item> {
    let is_beat = |group: &Item| {
        let label = group.text(GROUP_LABEL).to_lowercase();
        ["median", "average", "representative"]
            .iter()
            .any(|word| label.contains(word))
    };
    let is_original = |group: &&Item| group.text(ORIGINALITY) != "DERIVED";
    let mut groups: Vec<&Item> = groups
        .iter()
        .filter(|group| group.get(DATA).is_some() && !is_beat(group))
        .collect();
    if groups.iter().any(is_original) {
        groups.retain(is_original);
    }
    groups
}

/// Adds the channels of one group, and gives a warning if it is cut short.
fn add(
    multiplex: &mut Multiplex,
    path: &Path,
    group: &Item,
    strip: usize,
    is_ecg: bool,
) -> Result<Option<Notice>, ReadError> {
    let lacks = |what: &str| ReadError::invalid(format!("the DICOM waveform does not give {what}"));
    let rate_hz = group
        .decimal(RATE)
        .filter(|&rate| rate > 0.0)
        .ok_or_else(|| lacks("its sampling rate"))?;
    let stated = group
        .unsigned(SAMPLE_COUNT)
        .ok_or_else(|| lacks("its number of samples"))?;
    let data = group.get(DATA).ok_or_else(|| lacks("its samples"))?;
    let channels = group.items(CHANNELS);
    let width = channels.len() as u64;
    if width == 0 || group.unsigned(CHANNEL_COUNT) != Some(width) {
        return Err(lacks("one definition for each of its channels"));
    }
    let encoding = match (group.text(INTERPRETATION).as_str(), group.big_endian) {
        ("SB", _) => Encoding::I8,
        ("UB", _) => Encoding::U8,
        ("SS", false) => Encoding::I16,
        ("US", false) => Encoding::U16,
        ("SS", true) => Encoding::I16BigEndian,
        ("US", true) => Encoding::U16BigEndian,
        ("SL", false) => Encoding::I32,
        _ => {
            return Err(lacks(
                "its samples as linear 8-bit, 16-bit or signed 32-bit numbers",
            ));
        }
    };
    let mut frames = Frames::open(path, data.offset, encoding, width)?;
    frames.limit(stated.min(data.length * 8 / encoding.bits() / width));
    let cut = frames.shortfall(stated, rate_hz)?;
    let mut padding = Vec::new();
    encoding.decode(
        group.get(PADDING).map_or(&[], |element| &element.bytes),
        &mut padding,
    );
    // Some carts declare zero as their padding, which every real signal passes through.
    let missing = padding.first().copied().filter(|&value| value != 0);
    let described = (0..).zip(channels).map(|(index, channel)| {
        let (lead, slot) = describe(channel, index, rate_hz);
        let nature = if is_ecg && lead.nature == Nature::Unknown {
            Nature::Ecg
        } else {
            lead.nature
        };
        (
            Lead {
                nature,
                strip,
                ..lead
            },
            Slot { missing, ..slot },
        )
    });
    multiplex.add(frames, described);
    Ok(cut)
}

fn describe(channel: &Item, index: u64, rate_hz: f64) -> (Lead, Slot) {
    let coded =
        |sequence: Tag, part: Tag| channel.items(sequence).first().map(|code| code.text(part));
    let source = coded(SOURCE, CODE_MEANING).filter(|meaning| !meaning.is_empty());
    let label = source.unwrap_or_else(|| channel.text(CHANNEL_LABEL));
    let unit = coded(UNITS, CODE_VALUE).unwrap_or_default();
    let factor = |tag: Tag| {
        channel
            .decimal(tag)
            .filter(|factor| factor.is_normal())
            .unwrap_or(1.0)
    };
    let gain = factor(SENSITIVITY) * factor(CORRECTION);
    let slot = Slot {
        // The baseline is the physical value of a sample of zero.
        zero: -channel.decimal(BASELINE).unwrap_or(0.0) / gain,
        ..Slot::single(index, gain * millivolts_per(&unit).unwrap_or(1.0))
    };
    (Lead::new(&label, &unit, rate_hz), slot)
}

fn start(file: &Item) -> Option<Moment> {
    let joined = |date: Tag, time: Tag| file.text(date) + &file.text(time);
    let times = [
        file.text(ACQUISITION_DATE_TIME),
        joined(CONTENT_DATE, CONTENT_TIME),
        joined(STUDY_DATE, STUDY_TIME),
    ];
    // An anonymiser may blank the dates and leave the times.
    let undated = |tag| Moment::of_header(None, fields::compact_time_of_day(&file.text(tag))?);
    let start = (times.iter().find_map(|time| fields::compact_time(time)))
        .or_else(|| [CONTENT_TIME, STUDY_TIME].into_iter().find_map(undated))?;
    let utc_offset_s = start
        .utc_offset_s
        .or_else(|| fields::utc_offset_s(&file.text(UTC_OFFSET)));
    Some(Moment {
        utc_offset_s,
        ..start
    })
}

fn identity(file: &Item) -> Identity {
    // `family^given^middle^prefix^suffix`, and after `=` the same in other scripts.
    let name = file.text(PATIENT_NAME);
    let mut parts = name.split('=').next().unwrap_or_default().split('^');
    let [family, given, middle] = std::array::from_fn(|_| parts.next().unwrap_or_default());
    // A name in another character set would come out garbled, and contradict the right subject.
    let is_legible = |name: &String| {
        name.is_ascii()
            || matches!(
                file.text(CHARACTER_SET).as_str(),
                "" | "ISO_IR 100" | "ISO_IR 192"
            )
    };
    Identity {
        id: fields::words(&file.text(PATIENT_ID)),
        name: fields::words(&format!("{given} {middle} {family}")).filter(is_legible),
        birth_date: fields::compact_date(&file.text(BIRTH_DATE)),
        sex: sex_named(&file.text(SEX)),
        order_number: fields::words(&file.text(ACCESSION_NUMBER)),
    }
}
