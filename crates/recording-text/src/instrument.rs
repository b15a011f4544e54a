//! The headers of laboratory recorders, which state the rate and say what each column is.

use serde::Deserialize;
use tacho_recording_core::StartTime;
use tacho_recording_core::moment::Moment;
use tacho_recording_core::timeline::DAY_S;

use crate::heading::Heading;
use crate::number::Number;
use crate::stamp::Stamp;

#[derive(Debug, Default)]
pub(crate) struct Instrument {
    pub format: &'static str,
    /// Where it is stated, a time column is not used: these programs round it, or start it anew.
    pub rate_hz: Option<f64>,
    pub start: Option<Moment>,
    /// The last columns. Any before them are times.
    pub signals: Vec<Heading>,
    /// Whether the first column counts the seconds since `start`.
    pub is_timed: bool,
    /// Whether the first column numbers the samples, so that lost ones show.
    pub is_numbered: bool,
    /// Whether several devices have recorded an ECG, perhaps on several people.
    pub has_several_hearts: bool,
}

impl Instrument {
    /// From the lines above the values, and the headings as any table's are read.
    pub(crate) fn of(lines: &[String], headings: &[Heading]) -> Option<Self> {
        (open_signals(lines).or_else(|| labchart(lines)))
            .or_else(|| acqknowledge(lines, headings))
            .or_else(|| shimmer(headings))
    }
}

#[derive(Deserialize)]
struct Device {
    column: Vec<String>,
    #[serde(rename = "sampling rate")]
    rate_hz: f64,
    /// Those of the last columns.
    #[serde(default)]
    sensor: Vec<String>,
    #[serde(default)]
    position: usize,
    date: Option<String>,
    time: Option<String>,
}

fn open_signals(lines: &[String]) -> Option<Instrument> {
    lines.first().filter(|line| line.contains("OpenSignals"))?;
    let devices: std::collections::BTreeMap<String, Device> =
        serde_json::from_str(lines.get(1)?.trim_start_matches('#')).ok()?;
    let mut devices: Vec<Device> = devices.into_values().collect();
    devices.sort_by_key(|device| device.position);
    let signals = |device: &Device| -> Vec<Heading> {
        // Before the sensors come a sample number and the digital ports.
        let ports = std::iter::repeat_n(
            "status",
            device.column.len().saturating_sub(device.sensor.len()),
        );
        let names = ports.chain(device.sensor.iter().map(String::as_str));
        names
            .take(device.column.len())
            .map(|name| Heading::of_signal(name, name, ""))
            .collect()
    };
    let has_ecg = |device: &&Device| device.sensor.iter().any(|name| name.contains("ECG"));
    let first = devices.first().filter(|device| !device.sensor.is_empty())?;
    let start = first.date.as_ref().zip(first.time.as_ref());
    Some(Instrument {
        format: "opensignals",
        rate_hz: Some(first.rate_hz).filter(|hz| (1.0..=1e6).contains(hz)),
        start: start.and_then(|(date, time)| Stamp::parse(&format!("{date} {time}"))?.moment()),
        signals: devices.iter().flat_map(signals).collect(),
        is_numbered: first.column.first().is_some_and(|name| name == "nSeq"),
        has_several_hearts: devices.iter().filter(has_ecg).count() > 1,
        ..Instrument::default()
    })
}

/// LabChart writes such lines above each block of a recording.
pub(crate) fn is_block_header(line: &str) -> bool {
    const KEYS: &str = "Interval ExcelDateTime TimeFormat DateFormat ChannelTitle Range UnitName \
                        TopValue BottomValue";
    line.starts_with(char::is_uppercase)
        && line
            .split_once('=')
            .is_some_and(|(key, _)| KEYS.split(' ').any(|it| it == key))
}

pub(crate) fn labchart(lines: &[String]) -> Option<Instrument> {
    let cells = |key: &str| -> Vec<&str> {
        let rest = lines
            .iter()
            .find_map(|line| line.strip_prefix(key)?.strip_prefix('='));
        rest.map_or(Vec::new(), |rest| {
            rest.trim().split('\t').map(str::trim).collect()
        })
    };
    let interval = *cells("Interval").first()?;
    let step_s = Number::parse(interval)?.value * if interval.ends_with("ms") { 1e-3 } else { 1.0 };
    let (names, ranges, stamps) = (
        cells("ChannelTitle"),
        cells("Range"),
        cells("ExcelDateTime"),
    );
    names.first()?;
    let signal = |(at, name): (usize, &&str)| {
        let unit = ranges.get(at).and_then(|range| range.split_once(' '));
        Heading::of_signal(name, name, unit.map_or("", |it| it.1))
    };
    // The text beside the count of days has the computer's own order of day and month.
    let counted = stamps
        .first()
        .and_then(|days| StartTime::from_serial_date(Number::parse(days)?.value * DAY_S));
    let written = stamps
        .get(1)
        .and_then(|text| Stamp::parse(text)?.time_of_day());
    Some(Instrument {
        format: "labchart",
        rate_hz: Some((1e6 / step_s).round() / 1e6).filter(|hz| (1e-3..=1e6).contains(hz)),
        start: counted.map(|start| written.map_or(start, |time| start.at(time)).into()),
        signals: names.iter().enumerate().map(signal).collect(),
        is_timed: cells("TimeFormat") == ["StartOfBlock"],
        ..Instrument::default()
    })
}

/// Below its rate are the number of channels, and a line each for their names and units.
fn acqknowledge(lines: &[String], headings: &[Heading]) -> Option<Instrument> {
    let step_ms = |line: &String| Number::parse(line.trim().strip_suffix("msec/sample")?.trim());
    let at = lines
        .iter()
        .position(|line| step_ms(line).is_some_and(|ms| ms.value > 0.0))?;
    let count = lines
        .get(at + 1)
        .and_then(|line| line.trim().strip_suffix(" channels")?.parse().ok());
    let channels = lines
        .get(at + 2..)
        .unwrap_or_default()
        .chunks_exact(2)
        .take(count.unwrap_or(0));
    let own = &headings[headings.len().saturating_sub(channels.len())..];
    Some(Instrument {
        format: "ecg-text",
        rate_hz: Some(1000.0 / step_ms(&lines[at])?.value).filter(|hz| *hz <= 1e5),
        signals: (channels.zip(own))
            .map(|(two, it)| Heading::of_signal(&it.text, &two[0], &two[1]))
            .collect(),
        ..Instrument::default()
    })
}

/// Headings such as `Device_ECG_LL-RA_24BIT_CAL`. One amplifier serves ECG and EMG, and names its
/// channels by its setting, whatever the electrodes are on.
fn shimmer(headings: &[Heading]) -> Option<Instrument> {
    let device = headings.iter().find_map(|heading| {
        let text = heading.text.to_uppercase();
        let (device, rest) = text.split_once("TIMESTAMP")?;
        (rest.contains("_CAL") || rest.contains("_UNCAL")).then(|| device.to_owned())
    })?;
    let signal = |heading: &Heading| {
        let text = heading.text.to_uppercase();
        let name = text.strip_prefix(&device).unwrap_or(&text);
        let (name, unit) = name.rsplit_once("CAL").unwrap_or((name, ""));
        match name {
            _ if name.contains("TIMESTAMP") || name.contains("IBI") => heading.clone(),
            _ if name.contains("STATUS") => Heading::of_signal(&heading.text, "status", ""),
            _ if name.contains("RESP") => Heading::of_signal(&heading.text, "resp", unit),
            _ if name.contains("BIT") && !name.contains("ECG") => {
                Heading::of_signal(&heading.text, "", unit)
            }
            _ => Heading::of_signal(&heading.text, name, unit),
        }
    };
    Some(Instrument {
        format: "shimmer",
        signals: headings.iter().map(signal).collect(),
        ..Instrument::default()
    })
}
