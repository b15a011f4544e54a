//! Philips's Sierra ECG XML, versions 1.03 and 1.04: the leads of `parsedwaveforms`.

mod xli;

use std::path::Path;

use tacho_recording_core::fields;
use tacho_recording_core::identity::sex_named;
use tacho_recording_core::moment::Moment;

use super::encoding::Encoding;
use super::resting::{self, Resting};
use super::xml::{self, Element};
use super::{MAX_SIGNALS, Opened};
use crate::{Identity, ReadError, Recording};

const ELEMENTS: &str = "orderinfo ordernumber dataacquisition signalcharacteristics samplingrate \
    resolution signalresolution signaloffset signalsigned bitspersample acquisitiontype leadset \
    numberchannelsallocated numberchannelsvalid patient generalpatientdata patientid MRN name \
    firstname middlename lastname age dateofbirth sex waveforms parsedwaveforms";

const STANDARD_LEADS: [&str; 12] = [
    "I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6",
];

pub(crate) fn recognise(text: &str) -> bool {
    xml::root(text).is_some_and(|root| root == "restingecgdata")
}

pub(crate) fn open(path: &Path) -> Result<Opened, ReadError> {
    let file = Element::read(path, &Vec::from_iter(ELEMENTS.split(' ')))?;
    let acquisition = file.at("dataacquisition");
    let waveform = Parsed {
        data: file.at("waveforms/parsedwaveforms"),
        signal: acquisition.at("signalcharacteristics"),
    };
    let mut leads = Resting::default();
    let is_whole = waveform.data.content.trim_ascii().is_empty() || waveform.add_to(&mut leads)?;
    let patient = |field| fields::filled(&file.at("patient/generalpatientdata").text(field));
    let name = ["name/firstname", "name/middlename", "name/lastname"].map(patient);
    let date = fields::iso_date(&acquisition.attribute("date"));
    let time = fields::time_of_day(&acquisition.attribute("time"));
    let recording = Recording {
        format: "philips-sierra".to_owned(),
        identity: Identity {
            id: patient("patientid").or_else(|| patient("MRN")),
            name: fields::words(&name.map(Option::unwrap_or_default).join(" ")),
            birth_date: patient("age/dateofbirth").and_then(|date| fields::iso_date(&date)),
            sex: patient("sex").and_then(|sex| sex_named(&sex)),
            order_number: fields::filled(&file.text("orderinfo/ordernumber")),
        },
        ..Recording::starting(time.and_then(|time| Moment::of_header(date, time)))
    };
    leads.open("Sierra", is_whole && file.is_whole, recording)
}

struct Parsed<'a> {
    data: &'a Element,
    /// How the signal was acquired. It holds for `data` too, unless that says otherwise.
    signal: &'a Element,
}

impl Parsed<'_> {
    /// The first of `names` that is given, as an attribute of the data or a field of the signal.
    fn setting(&self, names: &[&str]) -> String {
        let own = names.iter().map(|name| self.data.attribute(name));
        let mut values = own.chain(names.iter().map(|name| self.signal.text(name)));
        values.find(|value| !value.is_empty()).unwrap_or_default()
    }

    fn positive(&self, names: &[&str], what: &str) -> Result<f64, ReadError> {
        (fields::decimal(&self.setting(names)).filter(|&value| value > 0.0))
            .ok_or_else(|| ReadError::invalid(format!("the Sierra waveform does not give {what}")))
    }

    fn is_false(&self, name: &str) -> bool {
        self.setting(&[name]).eq_ignore_ascii_case("false")
    }

    /// Version 1.03 names the set of leads, and not each one.
    fn labels(&self) -> Result<Vec<String>, ReadError> {
        let listed = self.setting(&["leadlabels"]);
        let mut names = Vec::from_iter(listed.split_whitespace());
        let counts = [
            "numberofleads",
            "numberchannelsvalid",
            "numberchannelsallocated",
        ];
        let count = self.positive(&counts, "its number of leads")? as usize;
        let set = self.setting(&["acquisitiontype"]) + &self.setting(&["leadset"]);
        if names.is_empty() && (set.contains("-12") || set.contains("10-WIRE")) {
            names.extend(STANDARD_LEADS);
        }
        let label = |place: usize| match names.get(place) {
            Some(&name) => name.to_owned(),
            None => format!("Lead {}", place + 1),
        };
        Ok((0..count.min(MAX_SIGNALS + 1)).map(label).collect())
    }

    /// Whether all leads were there.
    fn add_to(&self, resting: &mut Resting) -> Result<bool, ReadError> {
        let rate_hz = self.positive(&["samplespersecond", "samplingrate"], "its sampling rate")?;
        let length_ms = self.positive(&["durationperchannel"], "its length")?;
        let stated = ((length_ms * rate_hz / 1e3).round() as usize).max(1);
        let labels = self.labels()?;
        let leads = self.digits(&labels, stated)?;
        // Samples whose size is not stated are taken for µV. Detection does not depend on it.
        let uv_per_step = fields::decimal(&self.setting(&["resolution", "signalresolution"]));
        let mv_per_step = uv_per_step.filter(|step| step.is_normal()).unwrap_or(1.0) / 1e3;
        let zero = fields::decimal(&self.setting(&["signaloffset"])).unwrap_or(0.0);
        let marks = (leads.iter()).filter_map(|lead| calibration(lead, rate_hz, mv_per_step));
        let end = marks.max().unwrap_or(usize::MAX);
        for (label, lead) in labels.iter().zip(&leads) {
            let millivolts = |&digit: &i32| (f64::from(digit) - zero) * mv_per_step;
            let millivolts = lead.iter().take(end).map(millivolts);
            resting.add(label, rate_hz, String::new(), millivolts)?;
        }
        Ok(leads.len() == labels.len())
    }

    /// Each lead's samples, of which the file announces `stated`.
    fn digits(&self, labels: &[String], stated: usize) -> Result<Vec<Vec<i32>>, ReadError> {
        let encoding = self.setting(&["dataencoding"]).to_lowercase();
        let method = match self.is_false("compressflag") {
            true => String::new(),
            false => self.setting(&["compression", "compressmethod"]),
        };
        let bits = self.setting(&["bitspersample", "nbitspersample"]);
        let mut digits = Vec::new();
        match (encoding.as_str(), method.to_lowercase().as_str()) {
            ("plain", _) => digits = self.plain()?,
            ("base64", "xli") => return self.unpacked(labels, stated),
            ("base64", "" | "none" | "uncompressed") if matches!(bits.as_str(), "16" | "") => {
                let bytes = self.data.base64()?;
                resting::check_size(bytes.len() / 2)?;
                match self.is_false("signalsigned") {
                    true => Encoding::U16.decode(&bytes, &mut digits),
                    false => Encoding::I16.decode(&bytes, &mut digits),
                }
            }
            _ => {
                return Err(ReadError::invalid(
                    "the Sierra waveform is neither plain numbers, 16-bit Base64 nor XLI; export \
                     it in one of these, or as a DICOM waveform",
                ));
            }
        }
        // Channels that were not used may follow. Any other count would mix the leads up.
        let fits = digits.len() % stated == 0 && digits.len() / stated >= labels.len();
        if self.data.is_whole && !fits {
            return Err(wrong_length());
        }
        let leads = digits.chunks(stated).take(labels.len());
        Ok(leads.map(<[i32]>::to_vec).collect())
    }

    fn unpacked(&self, labels: &[String], stated: usize) -> Result<Vec<Vec<i32>>, ReadError> {
        let mut leads = xli::leads(&self.data.base64()?, labels.len())?;
        // The stated length may leave out the second that ends in the calibration mark.
        let fits = |lead: &Vec<i32>| {
            lead.len() == leads[0].len() && lead.len().abs_diff(stated) <= stated / 8
        };
        if !leads.iter().all(fits) {
            return Err(wrong_length());
        }
        let mut limbs = labels.iter().zip(&STANDARD_LEADS[..6]);
        if limbs.all(|(label, name)| label.eq_ignore_ascii_case(name)) {
            xli::restore_limb_leads(&mut leads);
        }
        Ok(leads)
    }

    fn plain(&self) -> Result<Vec<i32>, ReadError> {
        let text = String::from_utf8_lossy(&self.data.content);
        let numbers = text.split_ascii_whitespace();
        // Where the file ends, a number may have lost digits.
        let count = (numbers.clone().count()).saturating_sub((!self.data.is_whole).into());
        resting::check_size(count)?;
        let digits: Result<_, _> = numbers.take(count).map(str::parse).collect();
        digits.map_err(|_| {
            ReadError::invalid("the Sierra waveform holds something other than whole numbers")
        })
    }
}

fn wrong_length() -> ReadError {
    ReadError::invalid(
        "the Sierra waveform is damaged: its samples do not agree with its length and sampling \
         rate; export the ECG again",
    )
}

/// Where the calibration mark at a lead's end begins. Carts write one in place of the last samples:
/// a flat line, a square pulse of 1 mV, and the flat line again. It is no part of the ECG.
fn calibration(lead: &[i32], rate_hz: f64, mv_per_step: f64) -> Option<usize> {
    let last_second = &lead[lead.len().saturating_sub(rate_hz as usize)..];
    let mut runs = last_second.chunk_by(|a, b| a == b).rev();
    let mark @ [after, pulse, before] = [runs.next()?, runs.next()?, runs.next()?];
    let height_mv = (f64::from(pulse[0]) - f64::from(after[0])) * mv_per_step;
    let is_square = mark.iter().all(|run| run.len() as f64 >= 0.04 * rate_hz);
    (is_square && before[0] == after[0] && height_mv.abs() > 0.4)
        .then(|| lead.len() - after.len() - pulse.len() - before.len())
}
