//! An ECG that comes as an Observation with SampledData. It is stored as a table of samples, and
//! read like any other.

use std::fmt::Write;

use serde::Deserialize;
use tacho_access::{Error, Result};
use tacho_api::RecordingId;
use tacho_clinic::reader::Reader;
use uuid::Uuid;

use crate::codes;
use crate::datatypes::{CodeableConcept, Effective, Reference};
use crate::observation::Observation;
use crate::patient::SubmittedReference;
use crate::recording::RecordingWithReport;
use crate::request::parse_resource;
use crate::resource::Resource;
use crate::resource_type::ResourceType;
use crate::submission::{SubmittedPeriod, SubmittedRecording};

const MAX_LEADS: usize = 32;
/// Over all leads.
const MAX_SAMPLES: usize = 16_000_000;
const LARGEST_SAMPLE: f64 = 1e10;
/// From 10 kHz to 50 Hz.
const PERIODS_MS: std::ops::RangeInclusive<f64> = 0.1..=20.0;
const LEADS: [&str; 13] = [
    "I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6", "MLII",
];

pub async fn read(reader: &Reader<'_>, recording: Uuid) -> Result<Option<Resource>> {
    let source = RecordingWithReport::find(reader, Some(RecordingId(recording))).await?;
    let is_ecg = |source: &RecordingWithReport| {
        source.recording.revision.reading.kind == tacho_recording::Kind::Ecg
    };
    Ok(source.filter(is_ecg).as_ref().map(resource))
}

/// The samples are not repeated: they are in the DocumentReference of the same id.
pub fn resource(source: &RecordingWithReport) -> Resource {
    let recording = &source.recording;
    let observation = Observation {
        id: recording.id.to_string(),
        meta: source.meta(),
        status: "final",
        category: vec![codes::observation_category("procedure")],
        code: CodeableConcept::coded(codes::LOINC, codes::EKG_STUDY),
        subject: source.patient(),
        effective: Some(Effective::of(recording, 0.0)),
        derived_from: vec![Reference::to(ResourceType::DocumentReference, recording.id)],
        ..Observation::default()
    };
    Resource::about(recording.subject_id, observation)
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct SubmittedEcg {
    status: Option<String>,
    code: Concept,
    #[serde(default)]
    subject: SubmittedReference,
    effective_date_time: Option<String>,
    effective_instant: Option<String>,
    #[serde(default)]
    effective_period: SubmittedPeriod,
    value_sampled_data: Option<SampledData>,
    #[serde(default)]
    component: Vec<Component>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Component {
    code: Concept,
    value_sampled_data: Option<SampledData>,
}

#[derive(Deserialize)]
struct Concept {
    #[serde(default)]
    coding: Vec<Coding>,
    text: Option<String>,
}

#[derive(Deserialize)]
struct Coding {
    code: Option<String>,
    display: Option<String>,
}

#[derive(Deserialize)]
struct SampledData {
    origin: Origin,
    period: f64,
    factor: Option<f64>,
    dimensions: usize,
    data: String,
}

#[derive(Deserialize)]
struct Origin {
    #[serde(default)]
    value: f64,
    unit: Option<String>,
    code: Option<String>,
}

impl Concept {
    fn names(&self) -> impl Iterator<Item = &str> {
        let displays = self.coding.iter().map(|coding| &coding.display);
        displays.chain([&self.text]).filter_map(Option::as_deref)
    }

    fn is_ecg(&self) -> bool {
        // ISO/IEEE 11073 numbers the ECG's potential, and then that of each lead, from 131328.
        let is_known = |code: &str| {
            [codes::EKG_STUDY, "18754-2"].contains(&code)
                || code
                    .parse()
                    .is_ok_and(|mdc: u32| (131_328..131_584).contains(&mdc))
        };
        let names_an_ecg = |name: &str| {
            let name = name.to_lowercase();
            let words = ["ecg", "ekg", "electrocardio", "holter"];
            words.iter().any(|word| name.contains(word))
        };
        let mut known = self
            .coding
            .iter()
            .filter_map(|coding| coding.code.as_deref());
        known.any(is_known) || self.names().any(names_an_ecg)
    }

    /// The lead with which a name ends, as in `MDC_ECG_ELEC_POTL_II` or `Lead II`.
    fn lead(&self) -> Option<&'static str> {
        let mut ends = self
            .names()
            .filter_map(|name| name.rsplit(['_', ' ']).next());
        ends.find_map(|end| {
            LEADS
                .into_iter()
                .find(|lead| lead.eq_ignore_ascii_case(end))
        })
    }
}

/// One SampledData that holds an ECG.
struct Channel<'a> {
    code: &'a Concept,
    samples: &'a SampledData,
    /// Millivolts per unit of the samples. None if they have no unit.
    millivolts: Option<f64>,
}

impl<'a> Channel<'a> {
    /// None for another kind of signal.
    fn new(code: &'a Concept, samples: &'a SampledData, of_ecg: bool) -> Option<Self> {
        let origin = &samples.origin;
        let unit = origin.code.as_deref().or(origin.unit.as_deref());
        let millivolts = match unit {
            None | Some("1") => None,
            Some("V") => Some(1e3),
            Some("mV" | "mv") => Some(1.0),
            Some("uV" | "uv" | "µV" | "μV") => Some(1e-3),
            Some("nV") => Some(1e-6),
            Some(_) => return None,
        };
        (of_ecg || code.is_ecg() || millivolts == Some(1.0)).then_some(Self {
            code,
            samples,
            millivolts,
        })
    }

    /// `E`, `L` and `U` mark a sample that is wrong or out of range, which is then missing.
    fn value(&self, datum: &str) -> Option<f64> {
        if matches!(datum, "E" | "L" | "U") {
            return Some(f64::NAN);
        }
        let SampledData { origin, factor, .. } = self.samples;
        let value = origin.value + factor.unwrap_or(1.0) * datum.parse::<f64>().ok()?;
        let value = value * self.millivolts.unwrap_or(1.0);
        (value.abs() < LARGEST_SAMPLE).then_some(value)
    }
}

pub fn parse(body: &[u8]) -> Result<SubmittedRecording> {
    let given: SubmittedEcg = parse_resource(ResourceType::Observation, body)?;
    let parts = given.component.iter();
    let parts = parts.map(|part| (&part.code, &part.value_sampled_data));
    let of_ecg = given.code.is_ecg();
    let channels: Vec<Channel> = [(&given.code, &given.value_sampled_data)]
        .into_iter()
        .chain(parts)
        .filter_map(|(code, samples)| Channel::new(code, samples.as_ref()?, of_ecg))
        .collect();
    let Some(first) = channels.first() else {
        return Err(Error::invalid(
            "only an ECG can be created: an Observation coded as one, such as LOINC 11524-6, with \
             SampledData of a voltage in its value or its components; send intervals as a \
             DocumentReference",
        ));
    };
    let period_ms = first.samples.period;
    if !PERIODS_MS.contains(&period_ms) {
        return Err(Error::invalid(
            "SampledData.period must be from 0.1 to 20 milliseconds",
        ));
    }
    let rate_hz = 1000.0 / period_ms;
    let table = table(&channels, rate_hz)?;
    let start = given.effective_date_time.or(given.effective_instant);
    Ok(SubmittedRecording {
        status: given.status,
        subject: given.subject,
        label: None,
        start: start.or(given.effective_period.start),
        rate_hz: Some(rate_hz),
        files: vec![("ecg.csv".to_owned(), table.into_bytes())],
    })
}

/// The number of samples per lead. Fails unless all channels have the same number and period.
fn length(channels: &[Channel]) -> Result<usize> {
    let each = channels.iter().map(|channel| channel.samples);
    let leads = each.clone().map(|samples| samples.dimensions);
    let leads = leads.fold(0, usize::saturating_add);
    if leads > MAX_LEADS || each.clone().any(|samples| samples.dimensions == 0) {
        return Err(Error::invalid(format!(
            "SampledData.dimensions must be at least 1, and at most {MAX_LEADS} in all"
        )));
    }
    let count = |samples: &SampledData| samples.data.split_ascii_whitespace().count();
    let first = channels[0].samples;
    let length = count(first) / first.dimensions;
    let agrees = |samples: &SampledData| {
        samples.period == first.period && count(samples) == length * samples.dimensions
    };
    if !each.clone().all(agrees) {
        return Err(Error::invalid(
            "every lead must have the same period and the same number of samples",
        ));
    }
    if length * leads > MAX_SAMPLES {
        return Err(Error::too_large(format!(
            "an Observation may hold at most {MAX_SAMPLES} samples; send a longer ECG as a file"
        )));
    }
    Ok(length)
}

fn table(channels: &[Channel], rate_hz: f64) -> Result<String> {
    let length = length(channels)?;
    let mut headings: Vec<String> = Vec::new();
    for channel in channels {
        let unit = channel.millivolts.map_or("", |_| " (mV)");
        for _ in 0..channel.samples.dimensions {
            let named = channel.code.lead().map(|lead| format!("ECG {lead}{unit}"));
            let numbered = format!("ECG {}{unit}", headings.len() + 1);
            let named = named.filter(|heading| !headings.contains(heading));
            headings.push(named.unwrap_or(numbered));
        }
    }
    let mut table = format!("# Sampling rate: {rate_hz} Hz\n{}\n", headings.join(","));
    let data = channels.iter().map(|channel| &channel.samples.data);
    let mut data: Vec<_> = data.map(|data| data.split_ascii_whitespace()).collect();
    for row in 1..=length {
        for (channel, data) in channels.iter().zip(&mut data) {
            for datum in data.take(channel.samples.dimensions) {
                let value = channel.value(datum).ok_or_else(|| {
                    Error::invalid(format!(
                        "SampledData.data: sample {row} is neither a voltage nor E, L or U"
                    ))
                })?;
                write!(table, "{value:.6},").map_err(Error::internal)?;
            }
        }
        table.pop();
        table.push('\n');
    }
    Ok(table)
}
