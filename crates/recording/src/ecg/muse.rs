//! GE MUSE XML (`restecg.dtd`): the rhythm waveform, as Base64 of each lead's samples.

use std::path::Path;

use chrono::NaiveDate;
use crc::{CRC_32_ISO_HDLC, Crc};
use tacho_recording_core::fields;
use tacho_recording_core::identity::sex_named;
use tacho_recording_core::moment::Moment;
use tacho_recording_core::signal::millivolts_per;

use super::Opened;
use super::encoding::Encoding;
use super::resting::{self, Resting};
use super::xml::{self, Element};
use crate::{Identity, ReadError, Recording};

const ELEMENTS: &str = "PatientDemographics PatientID PatientFirstName PatientLastName DateofBirth \
    Gender TestDemographics AcquisitionDate AcquisitionTime EditDate Order RequisitionNumber \
    Waveform WaveformType WaveformStartTime SampleBase SampleExponent LeadData LeadID \
    LeadTimeOffset LeadOffsetFirstSample LeadAmplitudeUnitsPerBit LeadAmplitudeUnits \
    LeadSampleSize LeadDataCRC32 WaveFormData";

const BIRTH_DATE: &str = "PatientDemographics/DateofBirth";
const START_DATE: &str = "TestDemographics/AcquisitionDate";
const EDIT_DATE: &str = "TestDemographics/EditDate";

pub(crate) fn recognise(text: &str) -> bool {
    xml::root(text).is_some_and(|root| root == "RestingECG")
}

pub(crate) fn open(path: &Path) -> Result<Opened, ReadError> {
    let file = Element::read(path, &Vec::from_iter(ELEMENTS.split(' ')))?;
    let mut leads = Resting::default();
    for waveform in file.all("Waveform") {
        let kind = waveform.text("WaveformType").to_lowercase();
        if matches!(kind.as_str(), "rhythm" | "") {
            for lead in waveform.all("LeadData") {
                add(&mut leads, waveform, lead)?;
            }
        }
    }
    let patient = |field| file.at("PatientDemographics").text(field);
    let time = fields::time_of_day(&file.text("TestDemographics/AcquisitionTime"));
    let name = ["PatientFirstName", "PatientLastName"].map(patient);
    let recording = Recording {
        format: "ge-muse".to_owned(),
        identity: Identity {
            id: fields::filled(&patient("PatientID")),
            name: fields::filled(&name.join(" ")),
            birth_date: date(&file, BIRTH_DATE),
            sex: sex_named(&patient("Gender")),
            order_number: fields::filled(&file.text("Order/RequisitionNumber")),
        },
        ..Recording::starting(time.and_then(|it| Moment::of_header(date(&file, START_DATE), it)))
    };
    leads.open("MUSE", file.is_whole, recording)
}

fn add(leads: &mut Resting, waveform: &Element, lead: &Element) -> Result<(), ReadError> {
    let data = lead.at("WaveFormData");
    let bytes = data.base64()?;
    if bytes.is_empty() {
        return Ok(());
    }
    let exponent = fields::decimal(&waveform.text("SampleExponent")).unwrap_or(0.0);
    let rate_hz = fields::decimal(&waveform.text("SampleBase"))
        .map(|base| base * 10_f64.powf(exponent))
        .filter(|rate_hz| rate_hz.is_normal() && *rate_hz > 0.0)
        .ok_or_else(|| ReadError::invalid("the MUSE waveform does not give its sampling rate"))?;
    let encoding = match lead.text("LeadSampleSize").as_str() {
        "1" => Encoding::I8,
        "2" | "" => Encoding::I16,
        "4" => Encoding::I32,
        _ => {
            return Err(ReadError::invalid(
                "the MUSE waveform's samples are not of 1, 2 or 4 bytes",
            ));
        }
    };
    // Programs that write this format without a checksum put zero in its place.
    if let Ok(stated @ 1..) = lead.text("LeadDataCRC32").parse::<u32>() {
        leads.is_altered |=
            data.is_whole && stated != Crc::<u32>::new(&CRC_32_ISO_HDLC).checksum(&bytes);
    }
    resting::check_size(bytes.len() * 8 / encoding.bits() as usize)?;
    let mut digits = Vec::new();
    encoding.decode(&bytes, &mut digits);
    // Samples whose size is not stated are taken for µV. Detection does not depend on it.
    let mv_per_step = fields::decimal(&lead.text("LeadAmplitudeUnitsPerBit"))
        .filter(|step| step.is_normal())
        .unwrap_or(1.0)
        * millivolts_per(&lead.text("LeadAmplitudeUnits")).unwrap_or(1e-3);
    let millivolts = digits.iter().map(|&digit| match digit {
        -32_768 => f64::NAN,
        _ => f64::from(digit) * mv_per_step,
    });
    let start = [
        waveform.text("WaveformStartTime"),
        lead.text("LeadTimeOffset"),
        lead.text("LeadOffsetFirstSample"),
    ];
    let start = start.map(|offset| fields::decimal(&offset).unwrap_or(0.0).to_string());
    leads.add(&lead.text("LeadID"), rate_hz, start.join(" "), millivolts)
}

/// MUSE writes `MM-DD-YYYY` unless a site has set another form. So the order of day and month is
/// the one that all of the file's dates allow; where both do, only MUSE's own form is trusted.
fn date(file: &Element, field: &str) -> Option<NaiveDate> {
    let parse = |field: &str, form: &str| {
        let text = file.text(field);
        let has_century = text.split(['-', '/', '.']).any(|part| part.len() == 4);
        (NaiveDate::parse_from_str(&text, form).ok()).filter(|_| has_century)
    };
    let count = |form| {
        let dates = [BIRTH_DATE, START_DATE, EDIT_DATE].into_iter();
        dates.filter_map(|field| parse(field, form)).count()
    };
    let by_evidence = |month_first, day_first| match count(month_first).cmp(&count(day_first)) {
        std::cmp::Ordering::Greater => Some(month_first),
        std::cmp::Ordering::Less => Some(day_first),
        std::cmp::Ordering::Equal => None,
    };
    let forms = [
        by_evidence("%m-%d-%Y", "%d-%m-%Y").or(Some("%m-%d-%Y")),
        by_evidence("%m/%d/%Y", "%d/%m/%Y"),
        Some("%d.%m.%Y"),
        Some("%d-%b-%Y"),
    ];
    (forms.into_iter().flatten())
        .find_map(|form| parse(field, form))
        .or_else(|| fields::iso_date(&file.text(field)))
}
