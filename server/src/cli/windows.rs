//! The command line's ways of choosing windows.

use std::str::FromStr;

use anyhow::{Context, Result, bail, ensure};
use chrono::NaiveTime;
use clap::Args;
use tacho_api::{Bounds, Episode, RecordingId, Selection, Trend, TrendUnit, Window};

use super::reading::Record;

/// Without any of these, the whole recording is one window.
#[derive(Args)]
#[command(next_help_heading = "Windows")]
#[group(multiple = false)]
pub struct WindowArgs {
    /// A stretch, as `label=before,beats=352..864`, `label=25 W,seconds=0..900,power_w=25` or
    /// `label=night,clock=23:00..05:00`; with several recordings, `file=NAME` says which. Ranges count
    /// from zero and exclude their end
    #[arg(long = "window", value_name = "SPEC", value_parser = window)]
    windows: Vec<(Window, Option<String>)>,
    /// Compare before, during and after an event: `seconds=876..972,bounds=exact`. Without `bounds`, each
    /// window has 512 beats, or as many as in `seconds=14:36..16:12,beats=256`. `bounds=auto` pads
    /// only an event that is too short for the estimator
    #[arg(long, value_name = "SPEC", value_parser = episode)]
    episode: Option<(Episode, Option<Bounds>)>,
    /// Slide a window over the recording: `seconds=300` or `beats=1000,step=500`
    #[arg(long, value_name = "SPEC", value_parser = trend)]
    trend: Option<Trend>,
    /// Use the laps or power steps that the file holds
    #[arg(long)]
    stages: bool,
    /// Compare the day with the night. The recording needs a start time
    #[arg(long)]
    day_and_night: bool,
}

impl WindowArgs {
    /// Whether the windows name their files, and so make one analysis of all the recordings.
    pub fn span_files(&self) -> bool {
        self.windows.iter().any(|(_, file)| file.is_some())
    }

    /// `recordings` are those that the analysis may use.
    pub fn selection(&self, recordings: &[(&Record, RecordingId)]) -> Result<Selection> {
        let mut windows = Vec::new();
        for (window, file) in &self.windows {
            let recording_id = match file {
                Some(name) => {
                    let named: Vec<_> = recordings
                        .iter()
                        .filter(|(record, _)| record.has_file_named(name))
                        .collect();
                    ensure!(
                        named.len() == 1,
                        "file={name} must name exactly one of the recordings given"
                    );
                    Some(named[0].1)
                }
                None if recordings.len() > 1 => {
                    bail!("with several recordings, every window needs file=NAME")
                }
                None => None,
            };
            windows.push(Window {
                recording_id,
                ..window.clone()
            });
        }
        Ok(Selection {
            windows: (!windows.is_empty()).then_some(windows),
            episode: self.episode.as_ref().map(|(episode, _)| episode.clone()),
            episode_bounds: self.episode.as_ref().and_then(|(_, bounds)| *bounds),
            trend: self.trend.clone(),
            stages: self.stages,
            day_and_night: self.day_and_night,
        })
    }
}

fn pairs(spec: &str) -> Result<Vec<(&str, &str)>> {
    let mut pairs: Vec<(&str, &str)> = Vec::new();
    for part in spec.split(',') {
        let (key, value) = part
            .split_once('=')
            .with_context(|| format!("{part:?} is not KEY=VALUE"))?;
        ensure!(
            pairs.iter().all(|(earlier, _)| *earlier != key.trim()),
            "{key} is given twice"
        );
        pairs.push((key.trim(), value.trim()));
    }
    Ok(pairs)
}

fn number<T: FromStr>(text: &str) -> Result<T> {
    text.trim()
        .parse()
        .ok()
        .with_context(|| format!("{text:?} is not a number of the right kind"))
}

fn finite(text: &str) -> Result<f64> {
    Some(number::<f64>(text)?)
        .filter(|value| value.is_finite())
        .with_context(|| format!("{text} is not finite"))
}

/// Seconds, or a time from the start as `MM:SS` or `H:MM:SS`.
fn seconds(text: &str) -> Result<f64> {
    text.splitn(3, ':')
        .try_fold(0.0, |sum, part| Ok(sum * 60.0 + finite(part)?))
}

fn time_of_day(text: &str) -> Result<NaiveTime> {
    Window::clock_time(text.trim())
        .with_context(|| format!("{text:?} is not a time of day, such as 23:00 or 05:30:15"))
}

fn range<T>(text: &str, end: fn(&str) -> Result<T>) -> Result<[T; 2]> {
    let (from, to) = text
        .split_once("..")
        .with_context(|| format!("{text:?} is not FROM..TO"))?;
    Ok([end(from)?, end(to)?])
}

fn window(spec: &str) -> Result<(Window, Option<String>)> {
    let (mut window, mut file) = (Window::default(), None);
    for (key, value) in pairs(spec)? {
        match key {
            "label" => window.label = value.to_owned(),
            "file" => file = Some(value.to_owned()),
            "beats" => window.beats = Some(range(value, number)?),
            "seconds" => window.seconds = Some(range(value, seconds)?),
            // A number is an attribute, as under any other name.
            "clock" if finite(value).is_err() => window.clock = Some(range(value, time_of_day)?),
            _ => drop(window.attributes.insert(key.to_owned(), finite(value)?)),
        }
    }
    Ok((window, file))
}

fn episode(spec: &str) -> Result<(Episode, Option<Bounds>)> {
    let (mut times, mut beats, mut bounds) = (None, None, None);
    for (key, value) in pairs(spec)? {
        match key {
            "seconds" => times = Some(range(value, seconds)?),
            "beats" => beats = Some(number(value)?),
            "bounds" => {
                bounds = Some(match value {
                    "exact" => Bounds::Exact,
                    "auto" => Bounds::Auto,
                    "padded" => Bounds::Padded,
                    _ => bail!("bounds is exact, auto or padded, not {value:?}"),
                });
            }
            _ => bail!("an episode takes seconds, bounds and beats, not {key}"),
        }
    }
    let [start_s, end_s] = times.context("an episode needs seconds=START..END")?;
    let episode = Episode {
        start_s,
        end_s,
        beats,
    };
    Ok((episode, bounds))
}

fn trend(spec: &str) -> Result<Trend> {
    let (mut length, mut step) = (None, None);
    for (key, value) in pairs(spec)? {
        match (key, length) {
            ("beats", None) => length = Some((number(value)?, TrendUnit::Beats)),
            ("seconds", None) => length = Some((number(value)?, TrendUnit::Seconds)),
            ("step", _) => step = Some(number(value)?),
            _ => bail!("a trend takes either beats or seconds, and step"),
        }
    }
    let (length, unit) = length.context("a trend needs beats=LENGTH or seconds=LENGTH")?;
    Ok(Trend { length, step, unit })
}
