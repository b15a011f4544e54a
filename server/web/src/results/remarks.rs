//! Notices and findings. What several windows say alike is said once.

use maud::{Markup, Render, html};
use tacho_api::{Analysis, AnalysisResult};
use tacho_beats::{Level, Notice};

use crate::controls::notice;

/// Among more windows, statements that differ only in their figures count as one.
const MOST_WINDOWS_QUOTED: usize = 6;

/// The gravest first, and the findings last.
#[derive(Default)]
pub struct Remarks(Vec<Remark>);

#[derive(PartialEq)]
struct Remark {
    kind: Kind,
    text: String,
    /// Which windows it is about. Empty if that is all of them.
    windows: String,
}

#[derive(PartialEq)]
enum Kind {
    Notice(Level),
    /// With its label.
    Finding(String),
}

type Statement<'a> = (Kind, &'a String);

fn statements<'a>(notices: impl IntoIterator<Item = &'a Notice>) -> Vec<Statement<'a>> {
    (notices.into_iter())
        .map(|notice| (Kind::Notice(notice.level), &notice.text))
        .collect()
}

impl Remarks {
    /// All that an analysis says.
    pub fn of(analysis: &Analysis) -> Self {
        let findings = Self::gather(analysis, |result| {
            let findings = result.outcome.findings.iter();
            findings
                .map(|finding| (Kind::Finding(finding.label.clone()), &finding.text))
                .collect()
        });
        Self::notices(analysis).and(findings)
    }

    /// The notices about the beats and the windows, which are not the estimator's own.
    pub fn of_beats(analysis: &Analysis) -> Self {
        let mut of_beats = Self::gather(analysis, |result| {
            let of_window = result.notices.iter().filter(|each| each.code == "window");
            let of_beats = result.quality.iter().flat_map(|quality| &quality.notices);
            statements(of_window.chain(of_beats))
        });
        // A result of several windows together words these anew, with each window's name.
        let given = Self::notices(analysis);
        of_beats.0.retain(|remark| given.0.contains(remark));
        Self::default().and(of_beats)
    }

    pub fn without(mut self, said: &Self) -> Self {
        self.0.retain(|remark| !said.0.contains(remark));
        self
    }

    /// If there are more than `most`, all but the serious ones are folded away behind their count.
    pub fn folded(self, most: usize) -> Markup {
        let folds = self.0.len() > most;
        let (open, rest): (Vec<_>, Vec<_>) = (self.0.into_iter())
            .partition(|remark| !folds || remark.kind == Kind::Notice(Level::Serious));
        let count = |level| {
            rest.iter()
                .filter(|each| each.kind == Kind::Notice(level))
                .count()
        };
        let (cautions, notes) = (count(Level::Caution), count(Level::Note));
        let counts = [
            (cautions, "caution"),
            (notes, "note"),
            (rest.len() - cautions - notes, "finding"),
        ];
        html! {
            div.remarks {
                @for remark in &open { (remark) }
                @if !rest.is_empty() {
                    details {
                        summary {
                            @for (count, what) in counts.into_iter().filter(|(count, _)| *count > 0) {
                                span.badge.caution[what == "caution"] { (count) " " (what) @if count > 1 { "s" } } " "
                            }
                        }
                        @for remark in &rest { (remark) }
                    }
                }
            }
        }
    }

    fn and(self, more: Self) -> Self {
        let more = more.without(&self);
        let mut all: Vec<Remark> = self.0.into_iter().chain(more.0).collect();
        all.sort_by_key(|remark| match remark.kind {
            Kind::Notice(level) => (false, Some(level)),
            Kind::Finding(_) => (true, None),
        });
        Self(all)
    }

    fn notices(analysis: &Analysis) -> Self {
        Self::gather(analysis, |result| statements(&result.notices))
    }

    fn gather(analysis: &Analysis, say: fn(&AnalysisResult) -> Vec<Statement<'_>>) -> Self {
        let all = analysis.results.len();
        let mut said: Vec<(_, Vec<(&str, &String)>)> = Vec::new();
        for result in &analysis.results {
            for (kind, text) in say(result) {
                let gist = text.replace(
                    |c: char| all > MOST_WINDOWS_QUOTED && c.is_ascii_digit(),
                    "",
                );
                let (key, mention) = ((kind, gist), (result.window.label.as_str(), text));
                match said.iter_mut().find(|(known, _)| *known == key) {
                    Some((_, mentions)) => mentions.push(mention),
                    None => said.push((key, vec![mention])),
                }
            }
        }
        let remarks = said.into_iter().map(|((kind, _), mentions)| {
            let (first, text) = mentions[0];
            let windows = match (
                mentions.len(),
                mentions.iter().all(|(_, other)| *other == text),
            ) {
                (count, false) => format!("{count} of {all} windows, such as {first}"),
                (count, true) if count >= all => String::new(),
                (1..=3, true) => mentions
                    .iter()
                    .map(|(window, _)| *window)
                    .collect::<Vec<_>>()
                    .join(", "),
                (count, true) => format!("{count} of {all} windows"),
            };
            Remark {
                kind,
                text: text.clone(),
                windows,
            }
        });
        Self(remarks.collect())
    }
}

impl Render for Remark {
    fn render(&self) -> Markup {
        let Self { text, windows, .. } = self;
        match &self.kind {
            Kind::Notice(level) => notice(
                *level,
                html! { @if !windows.is_empty() { strong { (windows) ": " } } (text) },
            ),
            Kind::Finding(label) => html! {
                p { strong { (label) @if !windows.is_empty() { ", " (windows) } ". " } (text) }
            },
        }
    }
}
