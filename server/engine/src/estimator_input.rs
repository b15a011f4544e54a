//! What an estimator is given of each window, and how far that can be trusted.

use std::ops::Range;
use std::sync::Arc;

use tacho_beats::{BeatData, Corrected, Notice, Quality, Source, TimedBeat};
use tacho_sdk::Series;
use tacho_sdk::annotations::{self as sdk, Annotations};
use tacho_sdk::manifest::BeatSelection;

use crate::plan::{Input, Plan, ResolvedWindow};

/// One window, for one estimator.
pub struct EstimatorInput<'a> {
    pub cut: &'a ResolvedWindow,
    pub input: &'a Input,
    /// In place of the corrected series, for an estimator that takes all beats.
    readable: Option<Arc<Corrected>>,
    /// Whether a file or an ECG gave the recording's beats their classes.
    is_classed: bool,
    /// None for a raw series, whose quality is not judged.
    pub quality: Option<Quality>,
}

pub fn windows<'a>(
    plan: &'a Plan,
    inputs: &'a [Input],
    beats: BeatSelection,
) -> Vec<EstimatorInput<'a>> {
    let readable = |input: &Input| {
        (beats == BeatSelection::All && !input.raw)
            .then(|| Arc::new(Corrected::readable(&input.data.beats)))
    };
    let readable: Vec<_> = inputs.iter().map(readable).collect();
    let classed: Vec<_> = inputs
        .iter()
        .map(|input| input.data.beats.are_classed())
        .collect();
    let window = |cut: &'a ResolvedWindow| {
        let (input, readable) = (&inputs[cut.input], readable[cut.input].clone());
        let BeatData { beats, corrected } = &*input.data;
        let quality = (!input.raw).then(|| match &readable {
            Some(readable) => Quality::of_all_beats(beats, readable, cut.range.clone()),
            None => corrected.quality(beats, cut.range.clone()),
        });
        EstimatorInput {
            cut,
            input,
            readable,
            is_classed: classed[cut.input],
            quality,
        }
    };
    plan.cuts.iter().map(window).collect()
}

impl EstimatorInput<'_> {
    /// Why the estimator must not see this window, if it has too little sinus rhythm.
    pub fn withheld(&self) -> Option<&str> {
        self.quality.as_ref()?.too_little_sinus()
    }

    /// The notice of the rhythm for which most of the window was left out, if it was.
    pub fn prevailing_rhythm(&self) -> Option<&str> {
        let quality = self.quality.as_ref()?;
        let gravest = quality.notices.first()?;
        (quality.other_rhythm > quality.usable_intervals).then_some(&gravest.text)
    }

    /// What a reader must know before trusting any number from the window.
    pub fn notices(&self) -> Vec<Notice> {
        let of_quality = self.quality.iter().flat_map(|quality| &quality.notices);
        let of_cut = self.cut.warning.iter();
        (of_quality.cloned())
            .chain(of_cut.map(|text| Notice::caution("window", text)))
            .collect()
    }

    /// The series that the estimator takes, and the window's part of it.
    fn part(&self) -> (&Corrected, Range<usize>) {
        let corrected = (self.readable.as_deref()).unwrap_or(&self.input.data.corrected);
        (corrected, corrected.of_origins(self.cut.range.clone()))
    }

    pub fn intervals_ms(&self) -> &[f64] {
        let (corrected, range) = self.part();
        &corrected.intervals_ms[range]
    }

    pub fn series(&self) -> Series {
        let (cut, input) = (self.cut, self.input);
        let (corrected, range) = self.part();
        let later_runs = corrected
            .run_starts
            .iter()
            .filter(|&&start| range.start < start && start < range.end);
        let run_starts = range
            .clone()
            .take(1)
            .chain(later_runs.copied())
            .map(|start| start - range.start);
        let origins = &corrected.origins[range.clone()];
        let channels = cut.channels(input).map(|(name, values)| {
            let own = origins.iter().map(|&origin| values[origin as usize]);
            (name.to_owned(), own.collect())
        });
        Series {
            label: cut.window.label.clone(),
            attributes: cut.window.attributes.clone(),
            intervals_ms: corrected.intervals_ms[range.clone()].to_vec(),
            times_s: corrected.times_s[range.clone()].to_vec(),
            run_starts: run_starts.collect(),
            resolution_ms: input.data.beats.resolution_ms,
            channels: channels.collect(),
            raw: input.raw,
        }
    }

    /// None for a raw series, whose quality is not judged.
    pub fn annotations(&self) -> Option<Annotations> {
        let beats = &self.input.data.beats;
        let each = (!self.input.raw).then(|| beats.beats_of(self.cut.range.clone()))?;
        let interval_ms =
            |timed: TimedBeat| timed.interval.map_or(f64::NAN, |i| beats.intervals_ms[i]);
        let class = |timed: TimedBeat| sdk::BeatClass::from_letter(timed.beat.class.letter() as u8);
        let spans = beats.spans.within(beats.seconds(self.cut.range.clone()));
        let spans = spans.map(|span| {
            let source = match span.source {
                Source::File => sdk::Source::File,
                Source::Detector => sdk::Source::Detector,
                Source::Reviewer => sdk::Source::Reviewer,
            };
            sdk::Span::new(span.kind.as_str(), span.from_s, span.to_s, source)
        });
        Some(Annotations {
            times_s: each.clone().map(|timed| timed.time_s).collect(),
            intervals_ms: each.clone().map(interval_ms).collect(),
            classes: each.map(class).collect(),
            spans: spans.collect(),
            timing_only: beats.rhythm_unassessed || !self.is_classed,
            rhythm_assessed: !beats.rhythm_unassessed,
        })
    }
}
