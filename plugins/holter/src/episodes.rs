//! Episodes of atrial fibrillation and of other rhythms, each named as surely as its source allows.

use tacho_sdk::{Metric, Outcome, Source, Span};

use crate::beats::{Beats, Classing};
use crate::events::{greatest, listed};
use crate::words::{capitalised, clock, counted, duration, percent};

/// The shortest episode of AF.
const EPISODE_S: f64 = 30.0;
/// Times are sums, so two that are meant to be equal may differ by this much.
const SAME_TIME_S: f64 = 0.001;
/// From the surest on.
const SOURCES: [Source; 3] = [Source::Reviewer, Source::File, Source::Detector];
/// For each of them, how the id of its finding ends.
pub const SOURCE_IDS: [&str; 3] = ["confirmed", "labelled", "suggested"];

/// A kind of span, and its name in a sentence.
type Rhythm = (&'static str, &'static str);

pub const AF: Rhythm = ("af", "AF");
const FLUTTER: Rhythm = ("flutter", "atrial flutter");
pub const OTHERS: [Rhythm; 6] = [
    FLUTTER,
    ("ventricular", "ventricular rhythm"),
    ("supraventricular", "supraventricular rhythm"),
    ("junctional", "junctional rhythm"),
    ("paced", "paced rhythm"),
    ("other_rhythm", "another non-sinus rhythm"),
];

/// One span of a rhythm.
#[derive(Clone)]
pub struct Episode {
    rhythm: Rhythm,
    pub from_s: f64,
    pub to_s: f64,
    source: Source,
}

impl Episode {
    pub fn seconds(&self) -> f64 {
        self.to_s - self.from_s
    }

    pub fn name(&self) -> String {
        name(self.rhythm, self.source)
    }
}

fn name((_, words): Rhythm, source: Source) -> String {
    capitalised(&match source {
        Source::Detector => format!("suggests {words}"),
        Source::File => format!("{words}, labelled in the file"),
        Source::Reviewer => format!("{words}, confirmed"),
    })
}

fn episodes(spans: &[Span], rhythm: Rhythm) -> Vec<Episode> {
    let own = spans.iter().filter(|span| span.kind == rhythm.0);
    let episode = |span: &Span| Episode {
        rhythm,
        from_s: span.from_s,
        to_s: span.to_s,
        source: span.source,
    };
    own.map(episode).collect()
}

/// A window's episodes, each list in order of time.
pub struct Rhythms<'a> {
    beats: &'a Beats,
    pub af: Vec<Episode>,
    /// AF that is too short to be an episode, and what is like it.
    brief: Vec<Episode>,
    pub others: Vec<Episode>,
}

impl<'a> Rhythms<'a> {
    pub fn new(beats: &'a Beats) -> Self {
        let (spans, window) = (beats.spans(), beats.seconds());
        let (mut af, mut brief) = (Vec::new(), Vec::new());
        // Spans of different sources may touch, and then last together.
        let touch = |before: &Episode, next: &Episode| next.from_s <= before.to_s + SAME_TIME_S;
        for parts in episodes(spans, AF).chunk_by(touch) {
            let (from_s, to_s) = (parts[0].from_s, parts[parts.len() - 1].to_s);
            // Of AF that reaches the window's edge, only a part may be in sight.
            let cut = from_s <= window.start + SAME_TIME_S || to_s >= window.end - SAME_TIME_S;
            match cut || to_s - from_s >= EPISODE_S - SAME_TIME_S {
                true => af.extend_from_slice(parts),
                false => brief.extend_from_slice(parts),
            }
        }
        brief.extend(episodes(spans, ("irregular", "irregular rhythm")));
        let mut others = OTHERS.map(|rhythm| episodes(spans, rhythm)).concat();
        for list in [&mut brief, &mut others] {
            list.sort_by(|a, b| a.from_s.total_cmp(&b.from_s));
        }
        Self {
            beats,
            af,
            brief,
            others,
        }
    }

    /// Why the share of AF is not known, if it is not.
    pub fn af_unknown(&self) -> Option<&'static str> {
        let too_short = self.af.is_empty() && self.beats.readable_s() < EPISODE_S;
        match self.beats.classing {
            Classing::Absent => {
                Some("the rhythm was not assessed: a raw series is not searched for AF")
            }
            _ if !self.beats.rhythm_assessed() => Some(
                "the rhythm was not assessed; have the recording read again to search it for AF",
            ),
            _ if too_short => {
                Some("an episode of AF lasts 30 s or more, and less than that is readable")
            }
            _ => None,
        }
    }

    /// The percentage of the readable time between two moments that is in an episode of AF.
    pub fn af_percent(&self, from_s: f64, to_s: f64) -> f64 {
        let later = &self.af[self.af.partition_point(|af| af.to_s <= from_s)..];
        let within = later.iter().take_while(|af| af.from_s < to_s);
        let af_s = within.fold(0.0, |sum, af| {
            sum + (self.beats).readable_between_s(af.from_s.max(from_s), af.to_s.min(to_s))
        });
        (100.0 * af_s / self.beats.readable_between_s(from_s, to_s)).clamp(0.0, 100.0)
    }

    /// Whether nothing was like AF even for less than an episode.
    pub fn has_no_brief(&self) -> bool {
        self.brief.is_empty()
    }

    /// The name that holds for all the episodes of AF.
    pub fn af_name(&self) -> Option<String> {
        let occurs = |source: &Source| self.af.iter().any(|af| af.source == *source);
        let least_sure = SOURCES.into_iter().rfind(occurs)?;
        Some(name(AF, least_sure))
    }

    pub fn report(&self, outcome: &mut Outcome) {
        self.report_af(outcome);
        self.describe(AF, &self.af, outcome);
        self.list(
            &self.af,
            ("af_episodes", "episodes of AF, suggested or confirmed"),
            outcome,
        );
        for rhythm in OTHERS {
            let own = self.others.iter().filter(|other| other.rhythm == rhythm);
            let own: Vec<Episode> = own.cloned().collect();
            self.describe(rhythm, &own, outcome);
            // Nothing searches for flutter, so that finding none is no measure of it.
            if rhythm == FLUTTER && !own.is_empty() {
                outcome.metric("flutter_burden", self.percent(&own));
            }
        }
        self.list(&self.others, ("other_episodes", "other episodes"), outcome);
        self.describe_brief(outcome);
    }

    fn report_af(&self, outcome: &mut Outcome) {
        let confirmed = self.af.iter().filter(|af| af.source == Source::Reviewer);
        let longest = greatest(&self.af, Episode::seconds).ok_or("there is no episode");
        for (id, metric) in [
            ("af_burden", self.percent(&self.af).into()),
            ("af_confirmed", self.percent(confirmed).into()),
            ("af_episodes", self.af.len().into()),
            ("longest_af", longest.map(Episode::seconds).into()),
        ] {
            outcome.metric(id, self.af_unknown().map_or(metric, Metric::missing));
        }
    }

    /// Of the readable time.
    fn percent<'e>(&self, episodes: impl IntoIterator<Item = &'e Episode>) -> f64 {
        let seconds = episodes.into_iter().fold(0.0, |sum, episode| {
            sum + self.beats.readable_between_s(episode.from_s, episode.to_s)
        });
        (100.0 * seconds / self.beats.readable_s()).min(100.0)
    }

    /// One finding for each source of the episodes of one rhythm.
    fn describe(&self, rhythm: Rhythm, episodes: &[Episode], outcome: &mut Outcome) {
        let (kind, words) = rhythm;
        let words = if rhythm == AF {
            "AF (atrial fibrillation)"
        } else {
            words
        };
        for (source, id) in SOURCES.into_iter().zip(SOURCE_IDS) {
            let own: Vec<&Episode> = episodes.iter().filter(|e| e.source == source).collect();
            let Some(longest) = greatest(&own, |episode| episode.seconds()) else {
                continue;
            };
            let opening = match source {
                Source::Reviewer => "A reviewer confirmed",
                Source::File => "The file labels",
                Source::Detector => "The recording suggests",
            };
            let mut text = format!(
                "{opening} {words} for {} of the readable time, in {}{} {} from {}.",
                percent(self.percent(own.iter().copied())),
                counted(own.len(), "episode"),
                if own.len() == 1 {
                    " of"
                } else {
                    ", the longest"
                },
                duration(longest.seconds()),
                clock(longest.from_s),
            );
            if source == Source::Detector {
                text += " No reviewer has confirmed this.";
            }
            outcome.finding(&format!("{kind}_{id}"), &name(rhythm, source), text);
        }
    }

    fn describe_brief(&self, outcome: &mut Outcome) {
        let Some(first) = self.brief.first() else {
            return;
        };
        let total = duration(self.brief.iter().map(Episode::seconds).sum());
        let start = clock(first.from_s);
        let mut text = match self.brief.len() {
            1 => format!("Once, for {total} from {start}."),
            count => format!(
                "{}, for {total} in all, the first from {start}.",
                counted(count, "time")
            ),
        };
        for (source, who) in [
            (Source::Reviewer, "A reviewer confirmed"),
            (Source::File, "The file labels"),
        ] {
            let named = |brief: &&Episode| brief.rhythm == AF && brief.source == source;
            match self.brief.iter().filter(named).count() {
                0 => {}
                _ if self.brief.len() == 1 => text += &format!(" {who} it as AF."),
                count => text += &format!(" {who} {count} of them as AF."),
            }
        }
        text += " Under 30 s is too short to count as an episode of AF.";
        outcome.finding("irregular", "Brief irregular rhythm", text);
    }

    fn list(&self, episodes: &[Episode], table: (&str, &str), outcome: &mut Outcome) {
        for episode in listed(episodes, Episode::seconds, table, outcome) {
            let ends =
                (self.beats).between(episode.from_s + SAME_TIME_S, episode.to_s + SAME_TIME_S);
            let cells = [
                ("start", clock(episode.from_s).into()),
                ("end", clock(episode.to_s).into()),
                ("length", duration(episode.seconds()).into()),
                ("rhythm", episode.name().into()),
                ("mean_hr", self.beats.mean_rate(ends).map(f64::round).into()),
            ];
            outcome.row(table.0, cells);
        }
    }
}
