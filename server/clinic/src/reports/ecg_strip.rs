//! A few seconds of ECG for page one, so that a reader can see that the beats are beats.

use http::StatusCode;
use tacho_recording::Kind;
use tacho_report::{Chart, ChartAxis, Series, format};
use tacho_sdk::manifest::CurveStyle;
use tacho_sdk::outcome::Curve;
use tacho_store::Result;

use crate::Clinic;
use crate::recordings::VisibleRecording;
use crate::recordings::display::BeatMark;
use crate::recordings::strip::{self, EcgStretch};

const LENGTH_S: f64 = 10.0;

/// From the middle: at the start, electrodes are often still settling. None without an ECG.
pub(super) async fn chart(clinic: &Clinic, recording: &VisibleRecording) -> Result<Option<Chart>> {
    let reading = &recording.revision.reading;
    if reading.kind != Kind::Ecg {
        return Ok(None);
    }
    let from_s = ((reading.duration_s - LENGTH_S) / 2.0).floor().max(0.0);
    let stretch = EcgStretch {
        from_s: Some(from_s),
        to_s: Some(from_s + LENGTH_S),
        points: Some(20_000),
        ..EcgStretch::default()
    };
    let strip = match strip::of(clinic, recording, &stretch).await {
        Err(error) if error.status() == StatusCode::NOT_FOUND => return Ok(None),
        strip => strip?,
    };
    let millivolts = strip.max_mv.iter().map(|value| value.unwrap_or(f64::NAN));
    let time_s = |index: usize| strip.from_s + index as f64 * strip.step_s - from_s;
    let signal = Curve {
        x: (0..strip.max_mv.len()).map(time_s).collect(),
        y: millivolts.collect(),
        label: Some(format!("{} (not to paper scale)", strip.lead)),
        ..Curve::default()
    };
    let on_signal = |beat: &BeatMark| {
        let index = ((beat.time_s - strip.from_s) / strip.step_s).round() as usize;
        Some((beat.time_s - from_s, (*strip.max_mv.get(index)?)?))
    };
    let (x, y) = strip.beats.iter().flatten().filter_map(on_signal).unzip();
    let beats = Curve {
        x,
        y,
        label: Some("beats before correction".to_owned()),
        ..Curve::default()
    };
    let series = [(signal, CurveStyle::Line), (beats, CurveStyle::Points)];
    Ok(Some(Chart {
        x: ChartAxis::linear(&format!("Time from {}", format::clock(from_s)), "s"),
        y: ChartAxis::linear("ECG", "mV"),
        series: series.map(|(curve, style)| Series { curve, style }).into(),
        ..Chart::default()
    }))
}
