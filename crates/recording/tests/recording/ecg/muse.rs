//! GE MUSE XML.

use base64::prelude::{BASE64_STANDARD, Engine};
use tacho_recording::ReadErrorKind::{Invalid, TooLarge};

use super::reading::{Reading, assert_beats, assert_refused, two_leads};
use crate::damage;
use crate::starts::told;

const STEP_MV: f64 = 0.00488;

fn waveform(kind: &str, leads: &[Vec<f64>; 2]) -> String {
    let lead = |name: &str, millivolts: &[f64]| {
        let digit = |mv: &f64| match mv.is_nan() {
            true => i16::MIN,
            false => (mv / STEP_MV).round() as i16,
        };
        let bytes = Vec::from_iter(millivolts.iter().map(digit).flat_map(i16::to_le_bytes));
        let lines = Vec::from_iter(bytes.chunks(60).map(|line| BASE64_STANDARD.encode(line)));
        format!(
            "<LeadData><LeadTimeOffset>0</LeadTimeOffset>
<LeadAmplitudeUnitsPerBit>4.88</LeadAmplitudeUnitsPerBit>
<LeadAmplitudeUnits>MICROVOLTS</LeadAmplitudeUnits><LeadID>{name}</LeadID>
<LeadSampleSize>2</LeadSampleSize><LeadDataCRC32>{}</LeadDataCRC32>
<WaveFormData>\r\n{}\r\n  </WaveFormData></LeadData>",
            crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(&bytes),
            lines.join("\r\n\t")
        )
    };
    format!(
        "<Waveform><WaveformType>{kind}</WaveformType><SampleBase>25</SampleBase>
<SampleExponent>1</SampleExponent>{}{}</Waveform>",
        lead("I", &leads[0]),
        lead("II", &leads[1])
    )
}

fn document(leads: &[Vec<f64>; 2]) -> String {
    format!(
        r#"<?xml version="1.0" encoding="ISO-8859-1"?>
<!DOCTYPE RestingECG SYSTEM "restecg.dtd">
<RestingECG><PatientDemographics><PatientID>MRN-1</PatientID><DateofBirth>05-02-1951</DateofBirth>
<Gender>FEMALE</Gender><PatientLastName>Subjèct</PatientLastName>
<PatientFirstName>Synthetic</PatientFirstName></PatientDemographics>
<TestDemographics><AcquisitionTime>08:05:09</AcquisitionTime>
<AcquisitionDate>03-07-2021</AcquisitionDate><EditDate>03-08-2021</EditDate></TestDemographics>
<Order><RequisitionNumber>A-20417</RequisitionNumber></Order>{}{}</RestingECG>"#,
        waveform("Median", &leads.clone().map(|lead| lead[..200].to_vec())),
        waveform("Rhythm", leads)
    )
}

#[test]
fn the_rhythm_is_read_however_the_xml_is_written() {
    let (heart, leads) = two_leads(250.0);
    let text = document(&leads);
    let inline = "[<!ELEMENT RestingECG (Waveform*)><!ELEMENT LeadID (#PCDATA)>]";
    let wide = format!("\u{feff}{}", text.replace("ISO-8859-1", "UTF-16"));
    for bytes in [
        Vec::from_iter(text.chars().map(|c| c as u8)),
        wide.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.replace(r#"SYSTEM "restecg.dtd""#, inline).into(),
        text.replace("4.88", "4,88").into(),
        text.replace("<WaveformType>Rhythm</WaveformType>", "")
            .into(),
    ] {
        let reading = Reading::lead(&bytes, "II");
        assert_eq!(reading.recording.format, "ge-muse");
        assert_eq!(reading.labels(), ["I", "II"]);
        reading.assert_samples(&leads[1], STEP_MV);
        assert_beats(&reading.recording, &heart, 1.0);
        assert_eq!(reading.start(), "2021-03-07 08:05:09");
        reading.assert_subject("Synthetic Subjèct", "female", Some("A-20417"));
        assert_eq!(reading.recording.notices, []);
    }
}

#[test]
fn the_dates_together_tell_the_day_from_the_month() {
    let text = document(&two_leads(250.0).1);
    for ([birth, start, edit], born, date) in [
        (
            ["02-05-1951", "07-03-2021", "13-03-2021"],
            true,
            "2021-03-07",
        ),
        (
            ["05/02/1951", "03/07/2021", "03/13/2021"],
            true,
            "2021-03-07",
        ),
        (["02.05.1951", "07.03.2021", ""], true, "2021-03-07"),
        (["1951-05-02", "07-Mar-2021", ""], true, "2021-03-07"),
        (["05/02/1951", "03/07/2021", ""], false, ""),
        (["05-02-51", "XX-XX-XXXX", ""], false, ""),
    ] {
        let text = (text.replace("05-02-1951", birth))
            .replace("03-07-2021", start)
            .replace("03-08-2021", edit);
        let recording = Reading::best(text.as_bytes()).recording;
        let expected = "1951-05-02".parse().ok().filter(|_| born);
        assert_eq!(recording.identity.birth_date, expected, "{birth}");
        assert_eq!(recording.start.map(|it| it.local.date()), date.parse().ok());
        assert!(told(&recording).contains("08:05:09"));
    }
}

#[test]
fn missing_samples_late_leads_and_wrong_checksums_are_seen() {
    let (_, mut leads) = two_leads(250.0);
    let text = document(&leads);
    let late = text.replace(
        "I</LeadID>",
        "I</LeadID><LeadOffsetFirstSample>9</LeadOffsetFirstSample>",
    );
    let late = late.replace(
        "II</LeadID><LeadOffsetFirstSample>9",
        "II</LeadID><LeadOffsetFirstSample>0",
    );
    Reading::best(late.as_bytes()).assert_warns("different times");
    let edited = text.replace("<WaveFormData>", "<WaveFormData>AAAAAAAA");
    Reading::best(edited.as_bytes()).assert_warns("checksum");
    leads[0][1000..1500].fill(f64::NAN);
    Reading::lead(document(&leads).as_bytes(), "I").assert_samples(&leads[0], STEP_MV);
}

#[test]
fn a_cut_file_gives_what_it_holds() {
    let (_, leads) = two_leads(250.0);
    let text = document(&leads);
    let rhythm = text.find("Rhythm").unwrap();
    let (line_70, _) = text[rhythm..].match_indices('\t').nth(69).unwrap();
    let reading = Reading::best(&text.as_bytes()[..rhythm + line_70 + 2]);
    reading.assert_samples(&leads[0][..2100], STEP_MV);
    assert_eq!(reading.recording.notices.len(), 1);
    reading.assert_warns("cut short");
    assert_refused(&text.as_bytes()[..rhythm], Invalid, "cut short");
}

#[test]
fn what_cannot_be_read_is_named() {
    let text = document(&two_leads(250.0).1);
    for (old, new, words) in [
        ("Rhythm", "Median", "no rhythm"),
        ("<SampleBase>25", "<SampleBase>", "sampling rate"),
        ("<LeadSampleSize>2", "<LeadSampleSize>3", "1, 2 or 4 bytes"),
        ("<WaveFormData>", "<WaveFormData>*", "Base64"),
    ] {
        assert_refused(text.replace(old, new).as_bytes(), Invalid, words);
    }
    for inside in ["<Waveform/>".repeat(20_001), " ".repeat(33 << 20)] {
        let text = format!("<RestingECG><Order></Order>{inside}</RestingECG>");
        assert_refused(text.as_bytes(), TooLarge, "more than a resting ECG");
    }
}

#[test]
fn a_damaged_file_survives() {
    let leads = two_leads(250.0).1.map(|lead| lead[..800].to_vec());
    damage::check(&[("x.xml", document(&leads).as_bytes())]);
}
