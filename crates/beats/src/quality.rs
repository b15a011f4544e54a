//! How far a recording or a window can be trusted.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::rhythm_notices::percentage;
use crate::{
    Artefact, BeatClass, Beats, Change, Corrected, Notice, PLAUSIBLE_MS, Source, Span, SpanKind,
    Treatment,
};

const WARN_PERCENT: f64 = 5.0;
const UNRELIABLE_PERCENT: f64 = 20.0;
/// A window with other rhythms or noise needs this share of its time in sinus rhythm.
const LEAST_SINUS_SHARE: f64 = 0.2;
/// Successive sinus intervals seldom differ by more than this share of their mean.
const JUMP: f64 = 0.2;
/// The fewest steps from which a rhythm is described.
const RHYTHM_STEPS: usize = 8;

const TOO_LITTLE_SINUS: &str = "too_little_sinus";
const INCLUDES_OTHER_RHYTHMS: &str = "includes_other_rhythms";
const ALTERNATION: &str = "alternation";

/// How much of a recording or window needed correction.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
pub struct Quality {
    /// Intervals as read.
    pub intervals: usize,
    /// Intervals after correction.
    pub usable_intervals: usize,
    pub repaired: usize,
    /// Artefacts left out, in gaps or at the ends.
    pub dropped: usize,
    /// The share of the intervals that were repaired or dropped, from 0 to 100. Those that a reviewer
    /// excluded, or that were left out for their rhythm, do not count.
    pub corrected_percent: f64,
    /// The part of `corrected_percent` that lies beside ectopic beats. The rest is artefacts.
    #[serde(default)]
    pub ectopic_percent: f64,
    /// The share of the time that is sinus rhythm and was used, from 0 to 100. Null where the rhythm
    /// was not assessed, and for an estimator that takes all beats.
    #[serde(default)]
    pub sinus_percent: Option<f64>,
    /// Intervals that were left out for their rhythm.
    #[serde(default)]
    pub other_rhythm: usize,
    /// Artefacts that were kept, because correction is off.
    pub left_in: usize,
    /// Intervals that a reviewer excluded.
    pub excluded: usize,
    pub excluded_seconds: f64,
    pub gaps: usize,
    pub gap_seconds: f64,
    /// False when more than 20% of the intervals are artefacts, corrected or not, when short and
    /// long ones alternate, or when there is too little sinus rhythm.
    pub reliable: bool,
    #[serde(default)]
    pub notices: Vec<Notice>,
    /// The texts of the notices.
    pub warnings: Vec<String>,
}

impl Quality {
    /// For an estimator that takes the intervals `as_read` uncorrected and in any rhythm, of which
    /// `readable` holds those that it is given.
    pub fn of_all_beats(beats: &Beats, readable: &Corrected, as_read: Range<usize>) -> Self {
        let mut quality = readable.counts(beats, as_read.clone());
        quality.reliable = quality.usable_intervals > 0;
        quality.with(beats.rhythm_notices(as_read))
    }

    /// The share of the intervals that are artefacts, corrected or not, from 0 to 100.
    pub fn artefact_percent(&self) -> f64 {
        self.corrected_percent + percent(self.left_in, self.judged())
    }

    /// Why no measure of variability may be given, if there is too little sinus rhythm for one.
    pub fn too_little_sinus(&self) -> Option<&str> {
        self.notice(TOO_LITTLE_SINUS)
            .map(|notice| notice.text.as_str())
    }

    /// Whether numbers are given that must not be trusted. With too little sinus rhythm none are.
    pub fn is_doubtful(&self) -> bool {
        !self.reliable && self.too_little_sinus().is_none()
    }

    /// Whether rhythms other than sinus rhythm were kept, as `Rhythm::All` does.
    pub fn includes_other_rhythms(&self) -> bool {
        self.notice(INCLUDES_OTHER_RHYTHMS).is_some()
    }

    /// Adds notices, and puts the gravest first.
    pub fn with(mut self, notices: impl IntoIterator<Item = Notice>) -> Self {
        self.notices.extend(notices);
        self.notices.sort_by_key(|notice| notice.level);
        self.warnings = Notice::texts(&self.notices);
        self
    }

    fn notice(&self, code: &str) -> Option<&Notice> {
        self.notices.iter().find(|notice| notice.code == code)
    }

    /// What a reviewer took out is a choice of stretch, and another rhythm is no fault of the signal.
    fn judged(&self) -> usize {
        self.intervals - self.excluded - self.other_rhythm
    }
}

/// How the time of a window is spent, in seconds.
struct Time {
    /// From the first beat to the last, less what a reviewer excluded and calibration.
    whole: f64,
    /// The time that the file has intervals for, less the same.
    covered: f64,
    noise: f64,
    /// Left out for its rhythm.
    left_out: f64,
    /// Kept, although it is not sinus rhythm.
    kept_other: f64,
    kept_sinus: f64,
}

impl Corrected {
    /// The quality of the intervals `as_read`, which are counted as in `beats`.
    pub fn quality(&self, beats: &Beats, as_read: Range<usize>) -> Quality {
        let end = as_read.end.min(beats.len());
        let as_read = as_read.start.min(end)..end;
        let mut quality = self.counts(beats, as_read.clone());
        let kept = self.of_origins(as_read.clone());
        let spans: Vec<Span> = beats.spans.within(beats.seconds(as_read.clone())).collect();
        let time = self.time(beats, &as_read, &spans, &quality);
        let ectopic_beats = self.ectopic_beats_in_words(beats, &as_read);
        let mut notices = beats.rhythm_notices(as_read);
        quality.reliable = quality.artefact_percent() <= UNRELIABLE_PERCENT && !kept.is_empty();
        if !beats.rhythm_unassessed {
            let share = time.kept_sinus / time.whole.max(f64::MIN_POSITIVE);
            quality.sinus_percent = Some((100.0 * share).clamp(0.0, 100.0));
        }
        // Noise alone did not stop an analysis of unassessed beats, and must not stop its replay.
        if (!beats.rhythm_unassessed || time.left_out > 0.0)
            && let Some(notice) = too_little_sinus(&time, &spans)
        {
            quality.reliable = false;
            return quality.with([notice].into_iter().chain(notices));
        }
        notices.extend(correction_notice(&quality, &ectopic_beats));
        if time.kept_other > 0.0 {
            let text = format!(
                "{} of the analysed time is not sinus rhythm, and was included as asked. The results \
                 are not heart-rate variability in the usual sense.",
                percentage(time.kept_other / (time.kept_other + time.kept_sinus))
            );
            notices.push(Notice::serious(INCLUDES_OTHER_RHYTHMS, text));
        } else {
            notices.extend(self.pattern_notice(kept.clone()));
        }
        if time.left_out > 0.0 {
            let share = percentage(time.kept_sinus / time.whole);
            let text = format!("The results rest on the {share} of the time that is sinus rhythm.");
            notices.push(
                match time.left_out / time.whole > UNRELIABLE_PERCENT / 100.0 {
                    true => Notice::caution("sinus_share", text),
                    false => Notice::note("sinus_share", text),
                },
            );
        } else {
            notices.extend(self.gap_notice(&quality, &kept));
        }
        let alternates = notices.iter().any(|notice| notice.code == ALTERNATION);
        // A replay of an analysis of unassessed beats must be ranked as it first was.
        quality.reliable &= !alternates || beats.rhythm_unassessed;
        quality.with(notices)
    }

    /// The corrected intervals that came from some intervals as read.
    pub fn of_origins(&self, as_read: Range<usize>) -> Range<usize> {
        let place = |index| self.origins.partition_point(|&o| (o as usize) < index);
        place(as_read.start)..place(as_read.end)
    }

    /// The stretches that were left out for their rhythm, cut to some intervals as read.
    pub fn left_out_of(&self, as_read: &Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let first = self
            .left_out
            .partition_point(|out| out.end <= as_read.start);
        (self.left_out[first..].iter())
            .take_while(|out| out.start < as_read.end)
            .map(|out| out.start.max(as_read.start)..out.end.min(as_read.end))
    }

    fn counts(&self, beats: &Beats, as_read: Range<usize>) -> Quality {
        let kept = self.of_origins(as_read.clone());
        let changed_before = |index| self.changes.partition_point(|c| (c.index as usize) < index);
        let changes = &self.changes[changed_before(as_read.start)..changed_before(as_read.end)];
        let count = |test: fn(&&Change) -> bool| changes.iter().filter(test).count();
        let repaired = count(|change| change.treatment == Treatment::Repaired);
        let excluded = changes.iter().filter(|c| c.artefact == Artefact::Excluded);
        let excluded_seconds = (excluded.clone()).fold(0.0, |sum, c| sum + c.interval_ms / 1000.0);
        let excluded = excluded.count();
        let is_beside_ectopic = |change: &&Change| {
            let index = change.index as usize;
            let sides = [beats.start_of(index), beats.ends[index]];
            match change.artefact {
                Artefact::Ectopic => true,
                Artefact::Short | Artefact::Long => {
                    sides.iter().any(|b| b.class != BeatClass::Sinus)
                }
                _ => false,
            }
        };
        let left_in_before = |index| self.left_in.partition_point(|&at| (at as usize) < index);

        // Gap `k` lies before run `k + 1`.
        let later_runs = self.run_starts.get(1..).unwrap_or_default();
        let first_gap = later_runs.partition_point(|&start| start <= kept.start);
        let last_gap = later_runs.partition_point(|&start| start < kept.end);
        let gaps = self.gaps.get(first_gap..last_gap).unwrap_or_default();

        let mut quality = Quality {
            intervals: as_read.len(),
            usable_intervals: kept.len(),
            repaired,
            dropped: changes.len() - repaired - excluded,
            other_rhythm: self.left_out_of(&as_read).map(|out| out.len()).sum(),
            left_in: left_in_before(as_read.end) - left_in_before(as_read.start),
            excluded,
            excluded_seconds,
            gaps: gaps.len(),
            gap_seconds: (gaps.iter()).fold(0.0, |sum, gap| sum + gap.to_s - gap.from_s),
            ..Quality::default()
        };
        quality.corrected_percent = percent(changes.len() - excluded, quality.judged());
        let ectopic = changes.iter().filter(is_beside_ectopic).count();
        quality.ectopic_percent = percent(ectopic, quality.judged());
        quality
    }

    fn time(
        &self,
        beats: &Beats,
        as_read: &Range<usize>,
        spans: &[Span],
        counts: &Quality,
    ) -> Time {
        let sum = |intervals_ms: &[f64]| intervals_ms.iter().sum::<f64>() / 1000.0;
        // The kind of span that each interval is put down to: calibration, or else noise or rhythm.
        let mut kinds: Vec<Option<SpanKind>> = vec![None; as_read.len()];
        let is_counted = |span: &&Span| span.kind != SpanKind::Pause;
        for span in spans.iter().filter(is_counted) {
            for index in beats.overlapping(&(span.from_s..span.to_s)) {
                if let Some(kind) = kinds.get_mut(index.wrapping_sub(as_read.start)) {
                    *kind = (*kind).max(Some(span.kind));
                }
            }
        }
        let seconds_in = |wanted: SpanKind| {
            let own = kinds.iter().zip(&beats.intervals_ms[as_read.clone()]);
            let own = own.filter(|(kind, _)| **kind == Some(wanted));
            own.fold(0.0, |sum, (_, ms)| sum + ms / 1000.0)
        };
        let aside = counts.excluded_seconds + seconds_in(SpanKind::Calibration);
        let kept = self.of_origins(as_read.clone());
        let (mut kept_other, mut kept_sinus) = (0.0, 0.0);
        for index in kept {
            let seconds = self.intervals_ms[index] / 1000.0;
            match kinds[self.origins[index] as usize - as_read.start] {
                Some(kind) if kind.is_rhythm() => kept_other += seconds,
                _ => kept_sinus += seconds,
            }
        }
        let seconds = beats.seconds(as_read.clone());
        Time {
            whole: seconds.end - seconds.start - aside,
            covered: sum(&beats.intervals_ms[as_read.clone()]) - aside,
            noise: seconds_in(SpanKind::Noise),
            left_out: (self.left_out_of(as_read))
                .fold(0.0, |total, out| total + sum(&beats.intervals_ms[out])),
            kept_other,
            kept_sinus,
        }
    }

    /// Counts the beats that are not sinus outside what was left out: `444 ventricular and 2
    /// supraventricular beats`.
    fn ectopic_beats_in_words(&self, beats: &Beats, as_read: &Range<usize>) -> String {
        let count = |class: BeatClass| {
            let among = |stretch: Range<usize>| {
                let ends = beats.ends[stretch].iter();
                ends.filter(|beat| beat.class == class).count()
            };
            among(as_read.clone()) - self.left_out_of(as_read).map(among).sum::<usize>()
        };
        let unknown = match beats.are_classed() {
            true => "unclassed",
            false => "premature",
        };
        let counts = [
            (count(BeatClass::Ventricular), "ventricular"),
            (count(BeatClass::Supraventricular), "supraventricular"),
            (count(BeatClass::Paced), "paced"),
            (count(BeatClass::Unknown), unknown),
        ];
        let present = counts.iter().filter(|(count, _)| *count > 0);
        let parts = Vec::from_iter(present.map(|(count, name)| format!("{count} {name}")));
        match (&parts[..], counts.iter().map(|each| each.0).sum()) {
            ([], _) => "ectopic beats".to_owned(),
            ([only], 1_usize) => format!("{only} beat"),
            ([only], _) => format!("{only} beats"),
            ([others @ .., last], _) => format!("{} and {last} beats", others.join(", ")),
        }
    }

    fn gap_notice(&self, quality: &Quality, kept: &Range<usize>) -> Option<Notice> {
        let times_s = &self.times_s[kept.clone()];
        let share = quality.gap_seconds / (times_s.last()? - times_s.first()?);
        (share * 100.0 > UNRELIABLE_PERCENT).then(|| {
            let text = format!(
                "Gaps take up {:.0}% of the time; the results describe the rest.",
                (share * 100.0).min(100.0)
            );
            Notice::caution("gaps", text)
        })
    }

    /// Correction judges a beat by the rhythm around it, so it passes one that is abnormal throughout.
    fn pattern_notice(&self, kept: Range<usize>) -> Option<Notice> {
        if !self.intervals_ms[kept.clone()]
            .iter()
            .all(|ms| PLAUSIBLE_MS.contains(ms))
        {
            return None;
        }
        let (mut steps, mut jumps, mut reversals, mut moves) = (0, 0, 0, 0);
        let mut previous = 0.0_f64;
        for index in kept.skip(1) {
            if self.run_starts.binary_search(&index).is_ok() {
                previous = 0.0;
                continue;
            }
            let (a, b) = (self.intervals_ms[index - 1], self.intervals_ms[index]);
            let step = 2.0 * (b - a) / (a + b);
            steps += 1;
            moves += usize::from(step != 0.0);
            jumps += usize::from(step.abs() > JUMP);
            reversals += usize::from(step * previous < 0.0 && step.abs() > JUMP / 2.0);
            previous = step;
        }
        // Where every step is a jump back, a few show it.
        let is_strict = steps >= 3 && jumps == steps && reversals + 1 == steps;
        if steps < RHYTHM_STEPS && !is_strict {
            None
        } else if is_strict || percent(reversals, steps) > 80.0 {
            Some(Notice::serious(
                ALTERNATION,
                "Short and long intervals alternate, as in bigeminy or when a detector takes T waves \
                 for beats. The results do not describe sinus rhythm; check the ECG.",
            ))
        } else if percent(jumps, steps) > 15.0 {
            let text = format!(
                "The rhythm is very irregular: {:.0}% of the intervals differ from the one before by \
                 more than a fifth. Artefacts cannot be told from such a rhythm, and the results may \
                 not describe sinus rhythm; check the ECG.",
                percent(jumps, steps)
            );
            Some(Notice::caution("very_irregular", text))
        } else if moves == 0 {
            let text = "All intervals are equal, as from a pacemaker or a simulator.";
            Some(Notice::serious("equal_intervals", text))
        } else {
            None
        }
    }
}

fn percent(part: usize, whole: usize) -> f64 {
    100.0 * part as f64 / whole.max(1) as f64
}

/// Names what takes the place of sinus rhythm, the longest first.
fn too_little_sinus(time: &Time, spans: &[Span]) -> Option<Notice> {
    let lost = time.noise + time.left_out;
    let share = (1.0 - lost / time.covered).max(0.0);
    if lost == 0.0 || share >= LEAST_SINUS_SHARE {
        return None;
    }
    let mut causes: Vec<(SpanKind, f64, bool)> = Vec::new();
    let is_cause = |span: &&Span| span.kind.is_rhythm() || span.kind == SpanKind::Noise;
    for span in spans.iter().filter(is_cause) {
        let place = causes.iter().position(|cause| cause.0 == span.kind);
        let place = place.unwrap_or_else(|| {
            causes.push((span.kind, 0.0, false));
            causes.len() - 1
        });
        causes[place].1 += span.seconds();
        causes[place].2 |= span.source != Source::Detector;
    }
    causes.sort_by(|a, b| b.1.total_cmp(&a.1));
    let cause = match causes.first() {
        Some((SpanKind::Af, _, false)) => "a rhythm that suggests AF (atrial fibrillation)",
        Some((SpanKind::Irregular, ..)) => "an irregular rhythm that may be AF",
        Some((SpanKind::Paced, ..)) => "pacing (paced beats)",
        Some((kind, ..)) => kind.in_words(),
        None => "another rhythm close by",
    };
    let text = format!(
        "Variability is not measured, because of {cause}: {} of the time is unbroken sinus rhythm, \
         and a fifth is needed.",
        percentage(if share < 1e-6 { 0.0 } else { share })
    );
    Some(Notice::serious(TOO_LITTLE_SINUS, text))
}

fn correction_notice(quality: &Quality, ectopic_beats: &str) -> Option<Notice> {
    let share = quality.artefact_percent();
    let (ectopic, artefacts) = (quality.ectopic_percent, share - quality.ectopic_percent);
    let causes = match (ectopic >= 0.05, artefacts >= 0.05) {
        (true, true) => {
            format!("{ectopic:.1}% for {ectopic_beats}, and {artefacts:.1}% for artefacts")
        }
        (true, false) => format!("all for {ectopic_beats}"),
        (false, _) => "all for artefacts".to_owned(),
    };
    let corrected = format!("{share:.1}% of the intervals were corrected or left out, {causes}.");
    if quality.usable_intervals == 0 {
        Some(Notice::serious(
            "no_intervals",
            "No usable intervals remain.",
        ))
    } else if quality.left_in > 0 {
        let text = format!(
            "Correction is off, and {share:.1}% of the intervals are artefacts or ectopic beats."
        );
        Some(match quality.reliable {
            true => Notice::caution(
                "uncorrected",
                text + " Even a few can dominate the results.",
            ),
            false => Notice::serious("uncorrected", text + " The results are unreliable."),
        })
    } else if share > UNRELIABLE_PERCENT {
        let text = format!("{corrected} Above {UNRELIABLE_PERCENT}% the results are unreliable.");
        Some(Notice::serious("unreliable", text))
    } else if share > WARN_PERCENT {
        let text = format!("{corrected} Above {WARN_PERCENT}% correction can bias the results.");
        Some(Notice::caution("much_corrected", text))
    } else {
        None
    }
}
