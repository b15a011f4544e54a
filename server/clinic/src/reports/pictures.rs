//! Loads what the report's pictures show: the beats, and the ECG of each strip.

use http::StatusCode;
use tacho_api::{Study, Window};
use tacho_recording::Kind;
use tacho_report::{
    EcgLine, EpisodeWindows, Extent, HeartRate, Lead, Pictures, Report, Strip, Tachogram,
};
use tacho_sdk::Mark;
use tacho_store::Result;

use super::ReportContent;
use crate::Clinic;
use crate::recordings::strip::{self, EcgStretch, Leads};
use crate::recordings::{VisibleRecording, beats};

pub(super) async fn load(
    clinic: &Clinic,
    content: &ReportContent,
    report: &Report,
    extent: Extent,
) -> Result<Pictures> {
    let recording = &content.recording;
    let data = beats::of(clinic, recording, recording.revision.number).await?;
    let has_ecg = recording.revision.reading.kind == Kind::Ecg;
    let episodes = episodes(content, report);
    let mut spans_s = Vec::from_iter(episodes.iter().map(|episode| episode.span_s));
    spans_s.dedup();
    let starts_s = Vec::from_iter(spans_s.iter().map(|span| span.0));
    let pinned = &recording.pinned_strips;
    let mut strips = Strip::choose(&data, has_ecg, pinned, &starts_s, report.clock);
    for strip in strips.iter_mut().filter(|_| has_ecg) {
        for &from_s in &strip.starts_s {
            strip.lines.extend(line(clinic, recording, from_s).await?);
        }
    }
    let middle_s = (report.begins_s + (report.duration_s - EcgLine::LENGTH_S) / 2.0)
        .floor()
        .max(0.0);
    let windows = windows(report);
    let mut heart_rate = HeartRate::of(&data.beats);
    let episode = |&(from, to): &(f64, f64)| Mark::range("episode", from, to);
    heart_rate.marks = spans_s.iter().map(episode).chain(windows.clone()).collect();
    Ok(Pictures {
        heart_rate,
        tachogram: Tachogram {
            marks: windows,
            episodes,
            ..Tachogram::of(&data)
        },
        strips,
        sample: match has_ecg && extent == Extent::Full {
            true => line(clinic, recording, middle_s).await?,
            false => None,
        },
    })
}

/// None if the signal is not stored.
async fn line(
    clinic: &Clinic,
    recording: &VisibleRecording,
    from_s: f64,
) -> Result<Option<EcgLine>> {
    let stretch = EcgStretch {
        from_s: Some(from_s),
        to_s: Some(from_s + EcgLine::LENGTH_S),
        points: Some(20_000),
        leads: Some(Leads::All),
        revision: None,
    };
    let strip = match strip::of(clinic, recording, &stretch).await {
        Err(error) if error.status() == StatusCode::NOT_FOUND => return Ok(None),
        strip => strip?,
    };
    let lead = |name, from_s, step_s, samples| Lead {
        name,
        from_s,
        step_s,
        samples,
    };
    let mut leads = vec![lead(strip.lead, strip.from_s, strip.step_s, strip.max_mv)];
    let others = strip.other_leads.into_iter();
    leads.extend(others.map(|each| lead(each.lead, each.from_s, each.step_s, each.max_mv)));
    let shown = from_s..from_s + EcgLine::LENGTH_S;
    let beats = strip
        .beats
        .iter()
        .flatten()
        .filter(|beat| shown.contains(&beat.time_s));
    let noise = strip.spans.iter().filter(|span| span.kind.is_gap());
    let notices = &recording.revision.reading.notices;
    Ok(Some(EcgLine {
        from_s,
        leads,
        beats: beats
            .map(|beat| (beat.time_s, beat.class.letter()))
            .collect(),
        noise: noise.map(|span| (span.from_s, span.to_s)).collect(),
        is_calibrated: notices.iter().all(|each| each.code != "voltage_unknown"),
    }))
}

/// The windows of the latest analysis that has a few which staff chose.
fn windows(report: &Report) -> Vec<Mark> {
    let chosen = report
        .analyses
        .iter()
        .filter(|each| each.study == Study::Windows && !each.is_day_and_night);
    let few =
        chosen.filter(|each| each.results.len() <= tacho_report::Analysis::MAX_COMPARED_WINDOWS);
    let timed = few.filter(|each| each.results.iter().any(|result| result.span_s.is_some()));
    let results = timed
        .max_by_key(|each| each.id)
        .into_iter()
        .flat_map(|each| &each.results);
    let marks =
        results.filter_map(|each| Some(Mark::range(&each.label, each.span_s?.0, each.span_s?.1)));
    marks.collect()
}

/// Each choice of windows around an episode, in order of time.
fn episodes(content: &ReportContent, report: &Report) -> Vec<EpisodeWindows> {
    let mark = |window: &Window| {
        Some(Mark::range(
            &window.heading(),
            window.seconds?[0],
            window.seconds?[1],
        ))
    };
    let episodes = report.analyses.iter().filter_map(|analysis| {
        let stretch = &content
            .assessments
            .iter()
            .find(|each| each.id == analysis.id)?
            .stretch;
        Some(EpisodeWindows {
            span_s: stretch.episode()?.into(),
            windows: stretch.first_windows.iter().filter_map(mark).collect(),
            stretch_number: analysis.stretch_number,
        })
    });
    let mut episodes = Vec::from_iter(episodes);
    episodes.sort_by(|a, b| {
        a.span_s
            .0
            .total_cmp(&b.span_s.0)
            .then(a.stretch_number.cmp(&b.stretch_number))
    });
    episodes.dedup_by_key(|each| each.stretch_number);
    episodes
}
