//! How far a recording or a window can be trusted.

mod pattern;
mod time;

use std::ops::Range;

use serde::{Deserialize, Serialize};

use self::pattern::Steps;
use self::time::Time;
use crate::BeatClass::{Paced, Sinus, Supraventricular, Unknown, Ventricular};
use crate::rhythm_notices::percentage;
use crate::{
    Artefact, Basis, Beat, Beats, Change, Corrected, Notice, PLAUSIBLE_MS, Span, Treatment,
};

const WARN_PERCENT: f64 = 5.0;
const UNRELIABLE_PERCENT: f64 = 20.0;

const TOO_LITTLE_SINUS: &str = "too_little_sinus";
const INCLUDES_OTHER_RHYTHMS: &str = "includes_other_rhythms";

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

    /// Whether over a fifth is lost to artefacts, noise or gaps. Ectopy and other rhythms do not count.
    pub fn has_poor_signal(&self) -> bool {
        // They are known as shares of the intervals, and can take up to twice that share of the time.
        let of_rhythm =
            self.ectopic_percent + percent(self.other_rhythm, self.intervals - self.excluded);
        let sinus = self
            .sinus_percent
            .filter(|_| !self.includes_other_rhythms());
        let lost_time = sinus.map_or(0.0, |sinus| 100.0 - sinus - 2.0 * of_rhythm);
        let artefacts = (self.artefact_percent() - self.ectopic_percent) * self.judged() as f64
            / (self.intervals - self.excluded).max(1) as f64;
        lost_time.max(artefacts) > UNRELIABLE_PERCENT
    }

    /// The length of the longest pause or long interval, as its notice states it. Stored qualities hold
    /// it nowhere else.
    pub fn longest_pause_s(&self) -> Option<f64> {
        let notice = self.notice("pause").or(self.notice("long_interval"))?;
        let words: Vec<&str> = notice.text.split([' ', ',']).collect();
        let lengths = words.windows(2).filter(|pair| pair[1] == "s");
        (lengths.filter_map(|pair| pair[0].parse().ok())).reduce(f64::max)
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

impl Corrected {
    /// The quality of the intervals `as_read`, which are counted as in `beats`.
    pub fn quality(&self, beats: &Beats, as_read: Range<usize>) -> Quality {
        let end = as_read.end.min(beats.len());
        let as_read = as_read.start.min(end)..end;
        let mut quality = self.counts(beats, as_read.clone());
        let kept = self.of_origins(as_read.clone());
        let spans: Vec<Span> = beats.spans.within(beats.seconds(as_read.clone())).collect();
        let time = Time::of(self, beats, &as_read, &spans, &quality);
        let ectopic_beats = self.ectopic_beats_in_words(beats, &as_read);
        let mut notices = beats.rhythm_notices(as_read.clone());
        notices.extend(beyond_limits(&beats.intervals_ms[as_read.clone()]));
        quality.reliable = quality.artefact_percent() <= UNRELIABLE_PERCENT && !kept.is_empty();
        let joins = |index| self.run_starts.binary_search(&index).is_err();
        let steps = Steps::of(&self.intervals_ms, kept.clone(), joins);
        let mut alternation = steps.alternation();
        // A replay of an analysis of unassessed beats must be judged as it first was: by the intervals
        // that were kept alone, and with no refusal for noise or ectopy.
        if !beats.rhythm_unassessed {
            let share = time.kept_sinus / time.whole.max(f64::MIN_POSITIVE);
            quality.sinus_percent = Some((100.0 * share).clamp(0.0, 100.0));
            let read = Steps::of(&beats.intervals_ms, as_read, |i| beats.follows_on(i));
            alternation = alternation.or(read.alternation());
            quality.reliable &= alternation.is_none();
        }
        let lost = (time.lost_to_spans(&spans)).or_else(|| time.lost_to_ectopy(&ectopic_beats));
        if let Some(lost) = lost.filter(|_| !beats.rhythm_unassessed || time.left_out > 0.0) {
            quality.reliable = false;
            return quality.with([lost].into_iter().chain(alternation).chain(notices));
        }
        notices.extend(correction_notice(&quality, &ectopic_beats));
        if time.kept_other > 0.0 {
            let text = format!(
                "{} of the analysed time is not sinus rhythm, and was included as asked, unless a \
                 method says that it left it out. Results that include it are not heart-rate \
                 variability in the usual sense.",
                percentage(time.kept_other / (time.kept_other + time.kept_sinus))
            );
            notices.push(Notice::serious(INCLUDES_OTHER_RHYTHMS, text));
            notices.extend(alternation);
        } else {
            notices.extend(alternation.or_else(|| steps.irregular_or_equal()));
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

    fn changes_of(&self, as_read: &Range<usize>) -> &[Change] {
        let before = |index| self.changes.partition_point(|c| (c.index as usize) < index);
        &self.changes[before(as_read.start)..before(as_read.end)]
    }

    fn counts(&self, beats: &Beats, as_read: Range<usize>) -> Quality {
        let kept = self.of_origins(as_read.clone());
        let changes = self.changes_of(&as_read);
        let count = |test: fn(&&Change) -> bool| changes.iter().filter(test).count();
        let repaired = count(|change| change.treatment == Treatment::Repaired);
        let excluded = changes.iter().filter(|c| c.artefact == Artefact::Excluded);
        let excluded_seconds = (excluded.clone()).fold(0.0, |sum, c| sum + c.interval_ms / 1000.0);
        let excluded = excluded.count();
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
        let ectopic = changes.iter().filter(|c| is_beside_ectopic(beats, c));
        quality.ectopic_percent = percent(ectopic.count(), quality.judged());
        quality
    }

    /// Counts the beats that are not sinus outside what was left out: `444 ventricular and 2
    /// supraventricular beats`.
    fn ectopic_beats_in_words(&self, beats: &Beats, as_read: &Range<usize>) -> String {
        let count = |test: fn(&&Beat) -> bool| {
            let among = |stretch: Range<usize>| beats.ends[stretch].iter().filter(test).count();
            among(as_read.clone()) - self.left_out_of(as_read).map(among).sum::<usize>()
        };
        let unclassed = count(|beat| beat.class == Unknown && beat.basis != Basis::Timing);
        let counts = [
            (count(|beat| beat.class == Ventricular), "ventricular"),
            (
                count(|beat| beat.class == Supraventricular),
                "supraventricular",
            ),
            (count(|beat| beat.class == Paced), "paced"),
            (count(|beat| beat.class == Unknown) - unclassed, "premature"),
            (unclassed, "unclassed"),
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
}

fn is_beside_ectopic(beats: &Beats, change: &Change) -> bool {
    let index = change.index as usize;
    let sides = [beats.start_of(index), beats.ends[index]];
    match change.artefact {
        Artefact::Ectopic => true,
        Artefact::Short | Artefact::Long => sides.iter().any(|b| b.class != Sinus),
        _ => false,
    }
}

fn percent(part: usize, whole: usize) -> f64 {
    100.0 * part as f64 / whole.max(1) as f64
}

/// Names the cause, where most intervals are lost for their length alone.
fn beyond_limits(read_ms: &[f64]) -> Option<Notice> {
    let are_most = |test: fn(&&f64) -> bool| {
        read_ms.len() >= 10 && 2 * read_ms.iter().filter(test).count() > read_ms.len()
    };
    let cause = if are_most(|ms| *ms < PLAUSIBLE_MS.start()) {
        "under 200 ms, so the heart is too fast"
    } else if are_most(|ms| *ms > PLAUSIBLE_MS.end()) {
        "over 3000 ms, so the heart is too slow"
    } else {
        return None;
    };
    let text = format!(
        "Most intervals are {cause}, or their unit is wrong. Tacho analyses 20 to 300 beats a minute."
    );
    Some(Notice::serious("beyond_limits", text))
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
