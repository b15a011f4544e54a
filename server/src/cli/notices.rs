//! The notices of a run, each printed once: the warnings, and apart from them the notes.

use std::collections::BTreeMap;
use std::fmt;

use tacho_beats::{Level, Notice};

/// What has been said about some recordings and their analyses.
#[derive(Default)]
pub struct Notices {
    /// In the order in which they were first said.
    groups: Vec<Group>,
    places: BTreeMap<(Level, String), usize>,
    /// The name of each analysis, and how many windows it has.
    analyses: Vec<(String, usize)>,
}

/// The notices that one line speaks for.
struct Group {
    level: Level,
    /// That of the first.
    text: String,
    /// Whether others say it with other numbers.
    varies: bool,
    sources: Vec<Source>,
}

/// What a notice is about.
#[derive(Clone, PartialEq)]
pub enum Source {
    /// A recording, which has a name where there are several.
    Recording(Option<String>),
    /// A window of the analysis that [`Notices::begin`] gave this number.
    Window { analysis: usize, name: String },
}

/// An analysis with more windows than this has their notices counted, and not listed.
pub const MOST_LISTED: usize = 5;

impl Notices {
    /// The number by which an analysis's windows refer to it.
    pub fn begin(&mut self, estimator: &str, windows: usize) -> usize {
        self.analyses.push((estimator.to_owned(), windows));
        self.analyses.len() - 1
    }

    pub fn add(&mut self, Notice { level, text, code }: Notice, source: Source) {
        // Hundreds of windows may each say the same, with numbers of their own.
        let key = match code.as_str() {
            _ if !self.is_counted(&source) => text.clone(),
            // These codes say only where a notice comes from.
            "estimator" | "window" => {
                text.replace(|c: char| c.is_ascii_digit() || ".,".contains(c), "")
            }
            _ => code,
        };
        let known = self.places.get(&(level, text.clone())).copied();
        let place =
            known.unwrap_or_else(|| *self.places.entry((level, key)).or_insert(self.groups.len()));
        match self.groups.get_mut(place) {
            Some(group) => {
                group.varies |= group.text != text;
                if group.sources.last() != Some(&source) {
                    group.sources.push(source);
                }
            }
            None => self.groups.push(Group {
                level,
                text,
                varies: false,
                sources: vec![source],
            }),
        }
    }

    fn is_counted(&self, source: &Source) -> bool {
        matches!(source, Source::Window { analysis, .. } if self.analyses[*analysis].1 > MOST_LISTED)
    }

    /// What a group is about, as `first, second (night)`. It is empty for all analyses and all windows.
    fn scope(&self, group: &Group) -> String {
        let mut files = Vec::new();
        let mut windows = vec![Vec::new(); self.analyses.len()];
        for source in &group.sources {
            match source {
                Source::Recording(None) => return String::new(),
                Source::Recording(Some(file)) => files.push(file.as_str()),
                Source::Window { analysis, name } => windows[*analysis].push(name.as_str()),
            }
        }
        if !files.is_empty() {
            return files.join(", ");
        }
        // The estimators that say it of the same windows are named together.
        let mut parts: Vec<(Vec<&str>, String)> = Vec::new();
        for ((estimator, total), names) in self.analyses.iter().zip(windows) {
            let words = match (names.len(), &names[..]) {
                (0, _) => continue,
                (count, _) if count == *total && !group.varies => String::new(),
                (count, [_, _, ..]) if *total > MOST_LISTED => {
                    format!("{count} of {total} windows")
                }
                _ => names.join(", "),
            };
            match parts.iter_mut().find(|(_, known)| *known == words) {
                Some((estimators, _)) => estimators.push(estimator),
                None => parts.push((vec![estimator], words)),
            }
        }
        let part = |(estimators, windows): &(Vec<&str>, String)| match windows.as_str() {
            _ if estimators.len() == self.analyses.len() => windows.clone(),
            "" => estimators.join(", "),
            _ => format!("{} ({windows})", estimators.join(", ")),
        };
        let scope = Vec::from_iter(parts.iter().map(part)).join("; ");
        match &group.sources[..] {
            [Source::Window { name, .. }, ..] if group.varies => format!("{scope}, as in {name}"),
            _ => scope,
        }
    }

    fn lines(&self, level: Level) -> String {
        let word = match level {
            Level::Serious | Level::Caution => "warning",
            Level::Note => "note",
        };
        let line = |group: &Group| match self.scope(group).as_str() {
            "" => format!("{word}: {}\n", group.text),
            scope => format!("{word}: {scope}: {}\n", group.text),
        };
        let groups = self.groups.iter().filter(|group| group.level == level);
        groups.map(line).collect()
    }
}

/// The gravest come first, and an empty line sets the notes apart.
impl fmt::Display for Notices {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let warnings = self.lines(Level::Serious) + &self.lines(Level::Caution);
        let blocks = [warnings, self.lines(Level::Note)];
        let blocks = Vec::from_iter(blocks.into_iter().filter(|block| !block.is_empty()));
        out.write_str(&blocks.join("\n"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn window(analysis: usize, name: &str) -> Source {
        let name = name.to_owned();
        Source::Window { analysis, name }
    }

    #[test]
    fn each_is_said_once_with_what_it_is_about_and_the_gravest_first() {
        let mut notices = Notices::default();
        notices.add(Notice::note("a", "Read as ms."), Source::Recording(None));
        for estimator in ["one", "two"] {
            let analysis = notices.begin(estimator, 2);
            for name in ["day", "night"] {
                notices.add(Notice::note("a", "Read as ms."), window(analysis, name));
                notices.add(Notice::caution("b", "Noisy."), window(analysis, name));
            }
            notices.add(Notice::serious("c", "AF."), window(analysis, "night"));
        }
        notices.add(Notice::caution("d", "No fit."), window(1, "day"));
        assert_eq!(
            notices.to_string(),
            "warning: night: AF.\nwarning: Noisy.\nwarning: two (day): No fit.\n\nnote: Read as ms.\n"
        );
    }

    #[test]
    fn many_windows_that_differ_only_in_their_numbers_are_counted() {
        let mut notices = Notices::default();
        let analysis = notices.begin("one", 24);
        for hour in 3..10 {
            let notice = Notice::caution("estimator", format!("{hour}.5% was corrected."));
            notices.add(notice, window(analysis, &format!("hour {hour}")));
        }
        notices.add(Notice::serious("b", "AF."), window(analysis, "hour 20"));
        notices.add(Notice::note("c", "1 gap."), window(analysis, "hour 1"));
        notices.add(Notice::note("c", "2 gaps."), window(analysis, "hour 2"));
        assert_eq!(
            notices.to_string(),
            "warning: hour 20: AF.\nwarning: 7 of 24 windows, as in hour 3: 3.5% was corrected.\n\n\
             note: 2 of 24 windows, as in hour 1: 1 gap.\n"
        );
    }
}
