//! HL7's annotated ECG.

use tacho_recording::ReadErrorKind::{Invalid, TooLarge};

use super::reading::{Reading, assert_beats, assert_refused, two_leads};
use crate::damage;

fn sequence(code: &str, value: &str) -> String {
    format!(
        r#"<component><sequence><code code="{code}"/><value>{value}</value></sequence></component>"#
    )
}

/// Leads I and II at 250 Hz, in steps of 2.5 µV from 100 µV.
fn set(leads: &[Vec<f64>; 2]) -> String {
    let lead = |code: &str, millivolts: &[f64]| {
        let digit = |mv: &f64| format!("{:.0}", (mv - 0.1) / 0.0025);
        let line = |line: &[f64]| line.iter().map(digit).collect::<Vec<_>>().join(" ");
        let lines: Vec<String> = millivolts.chunks(20).map(line).collect();
        let digits = lines.join("\r\n\t");
        let scale = r#"<origin value="0.1" unit="mV"/><scale value="2.5" unit="uV"/>"#;
        sequence(code, &format!("{scale}<digits>{digits}</digits>"))
    };
    let time = r#"<head value="20210307080509.250+0100"/><increment value="0.004" unit="s"/>"#;
    format!(
        "<component><sequenceSet>{}{}{}</sequenceSet></component>",
        sequence("TIME_ABSOLUTE", time),
        lead("MDC_ECG_LEAD_I", &leads[0]),
        lead("MDC_ECG_LEAD_II", &leads[1]),
    )
}

fn document(leads: &[Vec<f64>; 2]) -> String {
    let beat = set(&leads.clone().map(|lead| lead[..200].to_vec()));
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<AnnotatedECG xmlns="urn:hl7-org:v3"><effectiveTime><center value="20210307080000"/></effectiveTime>
<componentOf><timepointEvent><componentOf><subjectAssignment><subject><trialSubject>
<id root="2.25.1" extension="MRN-1"/><subjectDemographicPerson>
<name><given>Synth&#233;tic</given><family>Subject</family></name>
<administrativeGenderCode code="F"/><birthTime value="19510502"/></subjectDemographicPerson>
</trialSubject></subject></subjectAssignment></componentOf></timepointEvent></componentOf>
<component><series><code code="RHYTHM"/>{}<derivation><derivedSeries>
<code code="REPRESENTATIVE_BEAT"/>{beat}</derivedSeries></derivation></series></component>
</AnnotatedECG>"#,
        set(leads)
    )
}

#[test]
fn the_rhythm_is_read_and_the_averaged_beat_is_not() {
    let (heart, leads) = two_leads(250.0);
    for (label, lead) in ["I", "II"].iter().zip(&leads) {
        let reading = Reading::lead(document(&leads).as_bytes(), label);
        assert_eq!(reading.labels(), ["MDC_ECG_LEAD_I", "MDC_ECG_LEAD_II"]);
        reading.assert_samples(lead, 0.0025);
        assert_beats(&reading.recording, &heart, 1.0);
        assert_eq!(reading.start(), "2021-03-07 08:05:09.250");
        assert_eq!(reading.recording.start.unwrap().utc_offset_s, Some(3600));
        reading.assert_subject("Synthétic Subject", "female", None);
        assert_eq!(reading.recording.notices, []);
    }
}

#[test]
fn other_spellings_of_the_same_xml_give_the_same() {
    let (_, leads) = two_leads(250.0);
    let plain = document(&leads);
    let prefixed = (plain.replace('<', "<v3:").replace("<v3:/", "</v3:"))
        .replace("<v3:?", "<?")
        .replace("xmlns=", "xmlns:v3=");
    let wide = format!("\u{feff}{}", plain.replace("UTF-8", "UTF-16"));
    let relative = (plain.replace("TIME_ABSOLUTE", "TIME_RELATIVE"))
        .replace("20210307080509.250+0100", "0")
        .replace(r#""0.004" unit="s""#, "'4' unit='ms'");
    let long_comment = format!("?><!-- {} -->", "A licence. ".repeat(300));
    for bytes in [
        prefixed.into_bytes(),
        wide.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        relative.clone().into_bytes(),
        plain.replace("\t", "<!-- a line -->").into_bytes(),
        plain.replace("?>", &long_comment).into_bytes(),
    ] {
        let reading = Reading::lead(&bytes, "II");
        reading.assert_samples(&leads[1], 0.0025);
        assert_eq!(reading.recording.channels[1].rate_hz, 250.0);
    }
    let reading = Reading::best(relative.as_bytes());
    assert_eq!(reading.start(), "2021-03-07 08:00:00");
}

#[test]
fn strips_of_different_times_are_not_fused() {
    let (heart, mut leads) = two_leads(250.0);
    let whole = set(&leads);
    let plain = document(&leads);
    // The same shapes 5 s later, which would fill the first strip's flat end with their beats.
    let later = whole
        .replace("080509.250", "080514.250")
        .replace("LEAD_I", "LEAD_V");
    leads.iter_mut().for_each(|lead| lead[2000..].fill(0.0));
    let reading = Reading::best(plain.replace(&whole, &(set(&leads) + &later)).as_bytes());
    assert_eq!(reading.labels().len(), 4);
    reading.assert_warns("different times");
    let seen = heart.beats.iter().filter(|beat| beat.time_s < 7.8).count();
    assert_eq!(reading.recording.beats.len() + 1, seen);
}

#[test]
fn a_cut_file_gives_what_it_holds() {
    let (_, leads) = two_leads(250.0);
    let text = document(&leads);
    let (line_100, _) = text.match_indices('\t').nth(99).unwrap();
    let reading = Reading::best(&text.as_bytes()[..line_100 + 2]);
    reading.assert_samples(&leads[0][..2000], 0.0025);
    reading.assert_warns("cut short");
    assert_refused(&text.as_bytes()[..400], Invalid, "cut short");
}

#[test]
fn xml_without_bounds_is_refused() {
    let entities = (1..10).map(|level| {
        let inner = format!("&e{};", level - 1).repeat(10);
        format!(r#"<!ENTITY e{level} "{inner}">"#)
    });
    let entities: String = entities.collect();
    let expanding =
        format!(r#"<!DOCTYPE a [<!ENTITY e0 "1 ">{entities}]><AnnotatedECG>&e9;</AnnotatedECG>"#);
    assert_refused(expanding.as_bytes(), Invalid, "entities");
    let sets = "<component><sequenceSet/></component>".repeat(2000);
    for (inside, words) in [
        ("<a>".repeat(1000), "nested"),
        (format!("<a b='{}'/>", "c".repeat(2 << 20)), "1 MiB"),
        (format!("<component><series>{sets}"), "1024 sequences"),
    ] {
        let text = format!("<AnnotatedECG>{inside}</AnnotatedECG>");
        assert_refused(text.as_bytes(), TooLarge, words);
    }
}

#[test]
fn what_is_no_lead_is_named() {
    let text = document(&two_leads(250.0).1);
    for (old, new, words) in [
        ("<digits>", "<digits>1x ", "whole numbers"),
        ("<digits>", "<digits>99999999999 ", "whole numbers"),
        ("0.004", "0", "time between its samples"),
        ("RHYTHM", "REPRESENTATIVE_BEAT", "no rhythm"),
        ("</digits>", "</origin>", "malformed"),
    ] {
        assert_refused(text.replace(old, new).as_bytes(), Invalid, words);
    }
}

#[test]
fn xml_of_other_makers_is_named() {
    for (text, words) in [
        ("<CardiologyXML><ObservationType/>", "CardioSoft"),
        ("<!-- ELI Link --><ECG ACQUISITION_TIME='0'>", "Mortara"),
        ("<com.xiriuz.sema.xml.schillerEDI.SchillerEDI>", "Schiller"),
        ("<Export maker='Draeger'><ECG>", "Dräger"),
        ("<RestingECGMeasurements>", "not HL7 aECG, GE MUSE"),
    ] {
        let text = format!("<?xml version='1.0'?>\n{text}");
        assert_refused(text.as_bytes(), Invalid, words);
        assert_refused(text.as_bytes(), Invalid, "as a DICOM waveform");
    }
}

#[test]
fn a_damaged_file_survives() {
    let leads = two_leads(250.0).1.map(|lead| lead[..800].to_vec());
    damage::check(&[("x.xml", document(&leads).as_bytes())]);
}
