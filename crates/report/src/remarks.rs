//! Gathers warnings and findings, saying once what several windows or analyses say alike.

use crate::{Analysis, WindowResult};

/// A statement, and what it is about.
pub(crate) struct Remark {
    pub about: String,
    pub text: String,
}

impl Remark {
    pub fn in_words(self) -> String {
        match self.about.as_str() {
            "" | "all windows" => self.text,
            about => format!("{}: {}", crate::format::capitalised(about), self.text),
        }
    }
}

/// Each distinct key in the order of its first mention, with all that mention it.
pub(crate) fn group<K: Ord + Clone, T>(
    mentions: impl IntoIterator<Item = (K, T)>,
) -> Vec<(K, Vec<T>)> {
    let mut places = std::collections::BTreeMap::new();
    let mut groups: Vec<(K, Vec<T>)> = Vec::new();
    for (key, source) in mentions {
        let place = *places.entry(key.clone()).or_insert(groups.len());
        if place == groups.len() {
            groups.push((key, Vec::new()));
        }
        groups[place].1.push(source);
    }
    groups
}

impl Analysis {
    /// Names some of the windows. Empty for an analysis that has only one.
    pub(crate) fn name_windows(&self, some: &[&WindowResult]) -> String {
        match (some.len(), self.results.len()) {
            (_, 1) => String::new(),
            (count, all) if count == all => "all windows".to_owned(),
            (count, all) if count > 3 || self.is_trend() => format!("{count} of {all} windows"),
            _ => some
                .iter()
                .map(|result| result.label.as_str())
                .collect::<Vec<_>>()
                .join(", "),
        }
    }

    /// What `say` finds in each window, and in which windows.
    pub(crate) fn remarks(&self, say: impl Fn(&WindowResult) -> Vec<String>) -> Vec<Remark> {
        let mentions = self
            .results
            .iter()
            .flat_map(|result| say(result).into_iter().map(move |text| (text, result)));
        let groups = group(mentions).into_iter();
        groups
            .map(|(text, windows)| Remark {
                about: self.name_windows(&windows),
                text,
            })
            .collect()
    }

    /// The notes, or else the graver notices.
    pub(crate) fn notices(&self, notes: bool) -> Vec<Remark> {
        self.remarks(|result| {
            let notices = result.notices.iter();
            let own = notices.filter(|each| (each.level == tacho_beats::Level::Note) == notes);
            own.map(|each| each.text.clone()).collect()
        })
    }

    pub(crate) fn findings(&self) -> Vec<Remark> {
        self.remarks(|result| {
            result
                .outcome
                .findings
                .iter()
                .map(|finding| format!("{}: {}", finding.label, finding.text))
                .collect()
        })
    }

    pub(crate) fn unreliable_windows(&self) -> Vec<&WindowResult> {
        self.results
            .iter()
            .filter(|result| result.unreliable)
            .collect()
    }
}
