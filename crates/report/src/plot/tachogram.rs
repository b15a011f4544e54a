//! The intervals of a recording over time, with what correction did to them.

use tacho_beats::{BeatData, Gap};
use tacho_sdk::manifest::CurveStyle;
use tacho_sdk::outcome::{Curve, Mark};

use super::axes::Figure;
use super::bands::Band;
use super::chart::{ChartAxis, Size};
use super::heading::Key;
use super::trace::Trace;
use crate::Clock;
use crate::drawing::{Colour, Drawing};

const EPISODE: Colour = Colour::SERIES[2];

/// A recording's corrected intervals. Times are in seconds from its start.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Tachogram {
    pub times_s: Vec<f64>,
    pub intervals_ms: Vec<f64>,
    /// The index at which each run of consecutive beats starts.
    pub run_starts: Vec<usize>,
    /// The time of each interval that was repaired or left out.
    pub corrected_s: Vec<f64>,
    /// The start and end of each gap.
    pub gaps_s: Vec<(f64, f64)>,
    /// The intervals that were left out for their rhythm, against time.
    pub other_rhythm: Curve,
    /// Windows to shade.
    pub marks: Vec<Mark>,
    /// Each is shaded, and the report shows it closely with its windows.
    pub episodes: Vec<EpisodeWindows>,
}

/// An episode, with one choice of windows around it.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct EpisodeWindows {
    /// The episode's own start and end.
    pub span_s: (f64, f64),
    pub windows: Vec<Mark>,
    /// That of the analyses which used these windows.
    pub stretch_number: usize,
}

/// The part of a curve from one x to another.
fn between(x: &[f64], y: &[f64], breaks: &[usize], (from, to): (f64, f64)) -> Curve {
    let [first, end] = [from, to].map(|limit| x.partition_point(|&each| each < limit));
    let breaks = breaks.iter().filter(|&&at| first <= at && at < end);
    Curve {
        x: x.get(first..end).unwrap_or_default().to_vec(),
        y: y.get(first..end).unwrap_or_default().to_vec(),
        breaks: breaks.map(|at| at - first).collect(),
        ..Curve::default()
    }
}

impl Tachogram {
    pub fn of(BeatData { beats, corrected }: &BeatData) -> Self {
        let mut other_rhythm = Curve::default();
        for stretch in &corrected.left_out {
            other_rhythm.breaks.push(other_rhythm.x.len());
            other_rhythm.x.extend(&beats.times_s[stretch.clone()]);
            other_rhythm.y.extend(&beats.intervals_ms[stretch.clone()]);
        }
        // What was left out for its rhythm is drawn as such, and is no gap to the eye.
        let is_drawn = |gap: &&Gap| {
            let next = other_rhythm
                .x
                .partition_point(|&time_s| time_s <= gap.from_s);
            other_rhythm
                .x
                .get(next)
                .is_some_and(|&time_s| time_s < gap.to_s)
        };
        let gaps = corrected.gaps.iter().filter(|gap| !is_drawn(gap));
        Self {
            corrected_s: corrected.changes.iter().map(|each| each.time_s).collect(),
            gaps_s: gaps.map(|gap| (gap.from_s, gap.to_s)).collect(),
            times_s: corrected.times_s.clone(),
            intervals_ms: corrected.intervals_ms.clone(),
            run_starts: corrected.run_starts.clone(),
            other_rhythm,
            ..Self::default()
        }
    }

    /// The tachogram as an SVG document.
    pub fn svg(&self, size: Size) -> String {
        (self.draw(Clock(None), size)).svg("Tachogram: RR interval (ms) against time")
    }

    /// The stretch on both sides of a moment, which is marked.
    pub(crate) fn around(&self, time_s: f64, reach_s: f64) -> Self {
        Self {
            marks: vec![Mark::at("", time_s)],
            ..self.part((time_s - reach_s, time_s + reach_s))
        }
    }

    /// The stretch around one episode. It is the same stretch for each choice of its windows.
    pub(crate) fn close_up(&self, episode: &EpisodeWindows) -> Self {
        let same = (self.episodes.iter()).filter(|each| each.span_s == episode.span_s);
        let (from, to) = same
            .flat_map(|each| &each.windows)
            .fold(episode.span_s, |(from, to), window| {
                (from.min(window.x), to.max(window.to.unwrap_or(window.x)))
            });
        let margin = (to - from) / 20.0;
        Self {
            marks: episode.windows.clone(),
            episodes: vec![episode.clone()],
            ..self.part((from - margin, to + margin))
        }
    }

    fn part(&self, shown @ (from, to): (f64, f64)) -> Self {
        let own = between(&self.times_s, &self.intervals_ms, &self.run_starts, shown);
        let Curve { x, y, breaks, .. } = &self.other_rhythm;
        let corrected = self.corrected_s.iter().copied();
        let gaps = self.gaps_s.iter().copied();
        Self {
            times_s: own.x,
            intervals_ms: own.y,
            run_starts: own.breaks,
            corrected_s: corrected.filter(|at| (from..to).contains(at)).collect(),
            gaps_s: gaps.filter(|gap| gap.0 < to && gap.1 > from).collect(),
            other_rhythm: between(x, y, breaks, shown),
            ..Self::default()
        }
    }

    pub(crate) fn draw(&self, clock: Clock, size: Size) -> Drawing {
        let intervals = Curve {
            x: self.times_s.clone(),
            y: self.intervals_ms.clone(),
            breaks: self.run_starts.clone(),
            ..Curve::default()
        };
        let x = ChartAxis::time(clock);
        let mut figure = Figure::new("", x, ChartAxis::linear("RR interval", "ms"));
        let key = |label: &str, style, colour| Key {
            label: label.to_owned(),
            style,
            colour,
        };
        figure.traces.push(Trace {
            curve: &intervals,
            label: String::new(),
            style: CurveStyle::Line,
            colour: Colour::BLUE,
        });
        figure
            .keys
            .push(key("intervals as analysed", CurveStyle::Line, Colour::BLUE));
        if !self.other_rhythm.x.is_empty() {
            let (style, colour) = (CurveStyle::Line, Colour::SERIES[3]);
            figure.traces.push(Trace {
                curve: &self.other_rhythm,
                label: String::new(),
                style,
                colour,
            });
            figure
                .keys
                .push(key("other rhythm, left out", style, colour));
        }
        if !self.corrected_s.is_empty() {
            figure.keys.push(key(
                "beats repaired or left out",
                CurveStyle::Bars,
                Colour::VERMILION,
            ));
        }
        figure.events = &self.corrected_s;
        figure.bands = vec![Band::new("gaps", Colour::RULE, self.gaps_s.clone())];
        figure.marks = self.marks.iter().map(|mark| (mark.clone(), None)).collect();
        for episode in &self.episodes {
            let (x, to) = episode.span_s;
            // An episode is too narrow on a long recording for a shade alone to show.
            for (x, to) in [(x, Some(to)), (x, None), (to, None)] {
                let label = String::new();
                let mark = (Mark { label, x, to }, Some(EPISODE));
                if !figure.marks.contains(&mark) {
                    figure.marks.push(mark);
                }
            }
        }
        if !self.episodes.is_empty() {
            figure.keys.push(key("episode", CurveStyle::Bars, EPISODE));
        }
        figure.draw(size)
    }
}
