//! Turns a request's choice of windows into ranges of intervals.

mod episode;
mod schedule;

use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use tacho_api::{
    Bounds, Episode, RecordingId, Selection, Study, Trend, TrendUnit, WHOLE_RECORDING, Window,
};
use tacho_beats::{BeatData, Beats, Correction, Rhythm};
use tacho_plugin_host::MAX_WINDOWS;
use tacho_recording::Stage;
use tacho_sdk::manifest::BeatSelection;
use tacho_sdk::{Manifest, PanelRule};
use tacho_store::{Error, Result, text};

use episode::ExactEpisode;
pub use schedule::{Schedule, Timing};

pub const MAX_RECORDINGS: usize = 64;
/// The most beats in all windows together. A beat in two windows counts twice.
pub const MAX_BEATS: usize = 10_000_000;
const MAX_ATTRIBUTES: usize = 16;
/// A window may pass the recording's end by this much without a warning.
pub(crate) const SLACK_S: f64 = 5.0;

/// A recording that an analysis uses.
pub struct Input {
    /// The `recording_id` by which a window refers to it.
    pub id: RecordingId,
    pub data: Arc<BeatData>,
    pub stages: Vec<Stage>,
    pub schedule: Schedule,
    pub correction: Correction,
    /// As in the provenance.
    pub rhythm: Option<Rhythm>,
    pub raw: bool,
}

impl Input {
    /// How many beats some intervals as read offer an estimator. Beats outside sinus rhythm are counted
    /// too. The analysis then runs, and its result says why it has no numbers.
    pub(crate) fn count(&self, range: &Range<usize>, beats: BeatSelection) -> usize {
        let corrected = &self.data.corrected;
        let left_out = corrected.left_out_of(range).map(|out| out.len());
        match beats {
            BeatSelection::All => range.len(),
            _ => corrected.of_origins(range.clone()).len() + left_out.sum::<usize>(),
        }
    }
}

/// The windows of an analysis. It is stored, so that a replay sees the very same intervals.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Plan {
    pub study: Study,
    pub cuts: Vec<ResolvedWindow>,
    /// What the windows were made from, if that is an episode on its exact bounds.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) exact: Option<ExactEpisode>,
    /// What the windows were laid by, if any is given by the clock.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    timing: Option<Timing>,
    /// An episode's windows depend on the estimator, so its request waits here for [`Self::fitted_to`].
    #[serde(skip)]
    pub(crate) unfitted: Option<(Episode, Bounds)>,
}

/// One window, resolved.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct ResolvedWindow {
    pub window: Window,
    /// An index into the analysis's inputs.
    pub input: usize,
    /// Intervals as read.
    pub range: Range<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub warning: Option<String>,
}

impl Plan {
    /// `inputs` begins with the analysis's own recording.
    pub fn new(selection: &Selection, inputs: &[Input]) -> Result<Self> {
        if selection.episode_bounds.is_some() && selection.episode.is_none() {
            return Err(Error::invalid("episode_bounds needs an episode"));
        }
        let own = &inputs[0];
        let beats = &own.data.beats;
        let windows = selection
            .windows
            .as_deref()
            .filter(|windows| !windows.is_empty());
        let (study, windows) = match (
            windows,
            &selection.episode,
            &selection.trend,
            [selection.stages, selection.day_and_night],
        ) {
            (None, None, None, [false, false]) => return Ok(Self::whole(beats)),
            (None, None, None, [false, true]) => return Self::day_and_night(inputs),
            (Some(windows), None, None, [false, false]) => (Study::Windows, windows.to_vec()),
            (None, Some(episode), None, [false, false]) => {
                let asked = (
                    episode.clone(),
                    selection.episode_bounds.unwrap_or_default(),
                );
                let plan = episode::plan(&asked, 1, BeatSelection::All, inputs)?;
                return Ok(Self {
                    unfitted: Some(asked),
                    ..plan
                });
            }
            (None, None, Some(trend), [false, false]) => (Study::Trend, sliding(trend, beats)?),
            (None, None, None, [true, false]) => (Study::Windows, of_stages(&own.stages)?),
            _ => {
                return Err(Error::invalid(
                    "give only one of windows, episode, trend, stages and day_and_night",
                ));
            }
        };
        if windows.len() > MAX_WINDOWS {
            return Err(Error::invalid(format!(
                "an analysis may have at most {MAX_WINDOWS} windows"
            )));
        }
        let mut cuts = Vec::new();
        for (number, window) in (1..).zip(windows) {
            let cut = ResolvedWindow::new(number, window, inputs).and_then(|cut| {
                // A trend runs on through a dropout; a window that someone chose must hold beats.
                if cut.range.is_empty() && study != Study::Trend {
                    return Err(Error::invalid("it holds no beats"));
                }
                Ok(cut)
            });
            cuts.push(cut.map_err(|error| refusal_of(&format!("window {number}"), &error))?);
        }
        let plan = Self::of(study, cuts).timed(inputs);
        if plan.beats() > MAX_BEATS {
            return Err(Error::invalid(format!(
                "the windows may hold at most {MAX_BEATS} beats together"
            )));
        }
        Ok(plan)
    }

    pub(crate) fn of(study: Study, cuts: Vec<ResolvedWindow>) -> Self {
        Self {
            study,
            cuts,
            exact: None,
            timing: None,
            unfitted: None,
        }
    }

    /// Notes the start of each recording that has a window by the clock.
    fn timed(self, inputs: &[Input]) -> Self {
        let by_clock = |(place, _): &(usize, &Input)| {
            (self.cuts.iter()).any(|cut| cut.input == *place && cut.window.clock.is_some())
        };
        let used = inputs.iter().enumerate().filter(by_clock);
        let timing = Timing::of_windows(used.map(|(_, input)| (input.id, &input.schedule)));
        Self { timing, ..self }
    }

    fn day_and_night(inputs: &[Input]) -> Result<Self> {
        let own = &inputs[0];
        let cut = |label: &str, period| {
            let (seconds, warning) = own.schedule.place_part(period, own.data.beats.extent_s())?;
            let window = Window {
                label: label.into(),
                seconds: Some(seconds.map(to_microseconds)),
                ..Window::default()
            };
            let mut cut = ResolvedWindow::new(1, window, inputs)?;
            if cut.range.is_empty() {
                return Err(Error::invalid("it holds no beats"));
            }
            cut.window.clock = Some([period.from, period.to]);
            Ok(ResolvedWindow { warning, ..cut })
        };
        let cuts = (own.schedule.day_and_night().into_iter()).map(|(label, period)| {
            cut(label, period)
                .map_err(|error| refusal_of(&format!("there is no {label} to compare"), &error))
        });
        Ok(Self {
            timing: Some(Timing::of_day_and_night(own.id, &own.schedule)),
            ..Self::of(Study::Windows, cuts.collect::<Result<_>>()?)
        })
    }

    /// Whether the windows by the clock, if there are any, are still the hours that they name.
    pub fn has_current_hours(&self, inputs: &[Input]) -> bool {
        let now = |id| Some(inputs.iter().find(|input| input.id == id)?.schedule);
        self.timing.as_ref().is_none_or(|timing| timing.holds(now))
    }

    fn whole(beats: &Beats) -> Self {
        let window = Window {
            label: WHOLE_RECORDING.into(),
            ..Window::default()
        };
        let cut = ResolvedWindow {
            window,
            input: 0,
            range: 0..beats.intervals_ms.len(),
            warning: None,
        };
        Self::of(Study::Whole, vec![cut])
    }

    /// The same stretches of time in beats that were revised since. An episode, a trend and windows by
    /// the clock are laid out afresh, as a new request for them would be. An episode stays exact or padded,
    /// so that the new result replaces the old one.
    pub fn recut(self, inputs: &[Input]) -> Result<Self> {
        if self.study == Study::Whole {
            return Ok(Self::whole(&inputs[0].data.beats));
        }
        if self.timing.as_ref().is_some_and(|by| by.day_and_night) {
            return Self::day_and_night(inputs);
        }
        if let Some(exact) = self.exact {
            return exact.plan(inputs);
        }
        if let (Study::Episode, [_, during, _]) = (self.study, &self.cuts[..])
            && let Some(seconds) = during.window.episode()
        {
            return episode::padded(seconds, during.range.len(), inputs);
        }
        if let Some(trend) = self.trend() {
            return Self::new(
                &Selection {
                    trend: Some(trend),
                    ..Selection::default()
                },
                inputs,
            );
        }
        let recut = |(number, cut): (usize, ResolvedWindow)| {
            let window = Window {
                beats: None,
                seconds: cut.window.seconds.filter(|_| cut.window.clock.is_none()),
                ..cut.window
            };
            ResolvedWindow::new(number, window, inputs)
        };
        let cuts = (1..).zip(self.cuts).map(recut).collect::<Result<_>>()?;
        Ok(Self::of(self.study, cuts).timed(inputs))
    }

    /// The request that a trend was made from. Only the labels that [`sliding`] wrote still hold it.
    fn trend(&self) -> Option<Trend> {
        let words = |index: usize| {
            Some(Vec::from_iter(
                self.cuts.get(index)?.window.label.split(' '),
            ))
        };
        let (Study::Trend, [from, "to", to, unit]) = (self.study, &words(0)?[..]) else {
            return None;
        };
        let from: u32 = from.parse().ok()?;
        let after_first = |word: &str| word.parse::<u32>().ok()?.checked_sub(from);
        Some(Trend {
            length: after_first(to)?,
            step: words(1).and_then(|second| after_first(second[0])),
            unit: if *unit == "beats" {
                TrendUnit::Beats
            } else {
                TrendUnit::Seconds
            },
        })
    }

    pub fn beats(&self) -> usize {
        self.cuts.iter().map(|cut| cut.range.len()).sum()
    }

    /// The windows for one estimator. It refuses a pairing that cannot mean what was asked.
    pub fn fitted_to(self, manifest: &Manifest, inputs: &[Input]) -> Result<Self> {
        if self.study == Study::Trend && manifest.windows == tacho_sdk::WindowMode::All {
            return Err(Error::invalid(format!(
                "{} gives one result for all its windows together, so it has no trend",
                manifest.name
            )));
        }
        let least = manifest.panel.as_ref().map_or(0, |rule| rule.min_beats);
        match &self.unfitted {
            Some(episode) => episode::plan(episode, least.max(1), manifest.beats, inputs),
            None => Ok(self),
        }
    }

    /// The windows for an estimator of the panel, or why the panel leaves it out.
    pub fn for_panel(
        &self,
        rule: &PanelRule,
        manifest: &Manifest,
        inputs: &[Input],
    ) -> Result<Self, String> {
        let has = |cut: &ResolvedWindow, name: &String| {
            cut.window.attributes.contains_key(name)
                || cut
                    .channels(&inputs[cut.input])
                    .any(|(known, _)| known == name)
        };
        if let Some(name) = rule
            .needs
            .iter()
            .find(|name| !self.cuts.iter().all(|cut| has(cut, name)))
        {
            return Err(format!("it needs {name}"));
        }
        let plan = self.clone().fitted_to(manifest, inputs);
        let plan = plan.map_err(|error| error.to_string())?;
        let count = |cut: &ResolvedWindow| inputs[cut.input].count(&cut.range, manifest.beats);
        let most = plan.cuts.iter().map(count).max().unwrap_or_default();
        if most < rule.min_beats {
            let least = rule.min_beats;
            return Err(format!("it needs {least} beats, and there are {most}"));
        }
        Ok(plan)
    }
}

impl ResolvedWindow {
    pub(crate) fn new(number: usize, mut window: Window, inputs: &[Input]) -> Result<Self> {
        if text::optional("label", Some(&window.label), 100)?.is_none() {
            window.label = format!("window {number}");
        }
        if window.attributes.len() > MAX_ATTRIBUTES {
            return Err(Error::invalid(format!(
                "it may have at most {MAX_ATTRIBUTES} attributes"
            )));
        }
        let has_range = window.beats.is_some() || window.seconds.is_some();
        for (name, value) in &window.attributes {
            text::required("an attribute's name", name, 64)?;
            if !value.is_finite() {
                return Err(Error::invalid("its attributes must be finite numbers"));
            }
            if !has_range && window.clock.is_none() && names_a_limit(name) {
                return Err(Error::invalid(format!(
                    "{name} does not choose a stretch: give a range as seconds, beats or clock"
                )));
            }
        }
        let named = |id| inputs.iter().position(|input| input.id == id);
        let input = window
            .recording_id
            .map_or(Some(0), named)
            .ok_or_else(|| Error::not_found("recording"))?;
        let beats = &inputs[input].data.beats;
        let (count, end_s) = (beats.intervals_ms.len(), end_s(beats));
        let mut warning = None;
        if let Some(hours) = window.clock {
            if has_range {
                return Err(Error::invalid("give clock without beats and seconds"));
            }
            let (seconds, lack) = inputs[input].schedule.place(hours, beats.extent_s())?;
            (window.seconds, warning) = (Some(seconds.map(to_microseconds)), lack);
        }
        let range = match (window.beats, window.seconds) {
            (None, None) => {
                // The sender may have meant these attributes as the window's bounds.
                if window.attributes.keys().any(|name| name != "power_w") {
                    warning = Some(
                        "The window gives neither beats nor seconds, so it is the whole recording."
                            .to_owned(),
                    );
                }
                0..count
            }
            (Some([from, to]), None) if from < to && to <= count => from..to,
            (Some([from, to]), None) => {
                return Err(Error::invalid(format!(
                    "beats {from}..{to} is not a range within the recording's {count} intervals"
                )));
            }
            (None, Some([from, to]))
                if 0.0 <= from && from < to && from < end_s && to.is_finite() =>
            {
                if to > end_s + SLACK_S {
                    warning = Some(format!(
                        "The window reaches to {to} s, but the recording ends at {end_s:.0} s."
                    ));
                }
                first_from(beats, from)..first_from(beats, to)
            }
            (None, Some([from, to])) => {
                return Err(Error::invalid(format!(
                    "seconds {from}..{to} is not a range that begins within the recording's {end_s:.0} s"
                )));
            }
            (Some(_), Some(_)) => return Err(Error::invalid("give beats or seconds, not both")),
        };
        window.beats = Some([range.start, range.end]);
        if window.seconds.is_none() && !range.is_empty() {
            window.seconds = Some(
                [beats.start_s(range.start), beats.times_s[range.end - 1]].map(to_microseconds),
            );
        }
        Ok(Self {
            window,
            input,
            range,
            warning,
        })
    }

    /// The further values that each interval as read has, by name.
    pub fn channels<'a>(
        &self,
        input: &'a Input,
    ) -> impl Iterator<Item = (&'static str, &'a [f64])> + use<'a> {
        input
            .data
            .beats
            .power_w
            .iter()
            .map(|power| ("power_w", power.as_slice()))
    }
}

/// Says which window a refusal is about, and keeps its code.
fn refusal_of(window: &str, cause: &Error) -> Error {
    let refusal = Error::invalid(format!("{window}: {cause}"));
    match &cause.problem.code {
        Some(code) => refusal.coded(code),
        None => refusal,
    }
}

/// Whether a field was surely meant to bound its window. Taken as an attribute, it would leave the
/// whole recording under the window's label.
fn names_a_limit(name: &str) -> bool {
    const LIMITS: [&str; 9] = [
        "start", "begin", "from", "offset", "end", "stop", "to", "length", "duration",
    ];
    const UNITS: [&str; 10] = [
        "", "s", "ms", "sec", "seconds", "min", "time", "beat", "beats", "index",
    ];
    let name = name.to_ascii_lowercase();
    (LIMITS.iter().filter_map(|limit| name.strip_prefix(limit)))
        .any(|unit| UNITS.contains(&unit.trim_start_matches(['_', '-'])))
}

pub(crate) fn to_microseconds(seconds: f64) -> f64 {
    (seconds * 1e6).round() / 1e6
}

pub(crate) fn end_s(beats: &Beats) -> f64 {
    beats.extent_s().end
}

/// The first interval that begins at `time_s` or later. Times are sums, so they may be a hair off.
pub(crate) fn first_from(beats: &Beats, time_s: f64) -> usize {
    let time_s = time_s - 1e-6;
    let covering = beats.times_s.partition_point(|&end| end < time_s);
    let begun = covering < beats.times_s.len() && beats.start_s(covering) < time_s;
    covering + usize::from(begun)
}

/// Only whole windows are made: a shorter last one could not be compared with the rest.
fn sliding(trend: &Trend, beats: &Beats) -> Result<Vec<Window>> {
    let (length, step) = (
        trend.length as usize,
        trend.step.unwrap_or(trend.length) as usize,
    );
    let extent_s = beats.extent_s();
    let (first, end, unit) = match trend.unit {
        TrendUnit::Beats => (0, beats.intervals_ms.len(), "beats"),
        TrendUnit::Seconds => (extent_s.start as usize, extent_s.end as usize, "s"),
    };
    let total = end.saturating_sub(first);
    if step == 0 || !(1..=total).contains(&length) {
        return Err(Error::invalid(format!(
            "a trend needs a step above 0, and a length from 1 to the recording's {total} {unit}"
        )));
    }
    let least_step = (total - length) / MAX_WINDOWS + 1;
    if step < least_step {
        return Err(Error::invalid(format!(
            "a trend may have at most {MAX_WINDOWS} windows; use a step of at least {least_step} {unit}"
        )));
    }
    let window = |from: usize| {
        let range = [from, from + length];
        Window {
            label: format!("{from} to {} {unit}", from + length),
            beats: (trend.unit == TrendUnit::Beats).then_some(range),
            seconds: (trend.unit == TrendUnit::Seconds).then(|| range.map(|end| end as f64)),
            ..Window::default()
        }
    };
    Ok((first..=end - length).step_by(step).map(window).collect())
}

fn of_stages(stages: &[Stage]) -> Result<Vec<Window>> {
    if stages.is_empty() {
        return Err(Error::invalid(
            "this recording's file holds no laps or power steps, and staff have laid no stages",
        ));
    }
    let window = |stage: &Stage| Window {
        label: stage.label.clone(),
        seconds: Some([stage.from_s.max(0.0), stage.to_s]),
        attributes: stage
            .power_w
            .map(|power| ("power_w".to_owned(), power))
            .into_iter()
            .collect(),
        ..Window::default()
    };
    Ok(stages.iter().map(window).collect())
}
