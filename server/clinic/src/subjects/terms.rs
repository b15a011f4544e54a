//! The words by which a subject is found.

use std::collections::BTreeSet;

use tacho_api::SubjectDetails;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Keeps an index entry well within Postgres's limit.
const LONGEST_TERM: usize = 100;

/// The words of `text`, in lower case and without accents.
pub fn words(text: &str) -> Vec<String> {
    let folded: String = text
        .nfkd()
        .filter(|&c| !is_combining_mark(c) && !matches!(c, '\'' | '’'))
        .flat_map(char::to_uppercase)
        .flat_map(char::to_lowercase)
        // Letters with a stroke have no decomposition.
        .map(|c| match c {
            'ø' => 'o',
            'ł' => 'l',
            'đ' => 'd',
            other => other,
        })
        .collect();
    folded
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(|word| word.chars().take(LONGEST_TERM).collect())
        .collect()
}

pub fn of(details: &SubjectDetails) -> Vec<String> {
    let name = details.name.as_ref().map(ToString::to_string);
    let values = details
        .identifiers
        .iter()
        .map(|identifier| &identifier.value);
    let terms: BTreeSet<String> = name
        .iter()
        .chain(values)
        .flat_map(|text| words(text))
        .collect();
    terms.into_iter().collect()
}

#[cfg(test)]
mod tests {
    use super::words;

    #[test]
    fn case_accents_and_punctuation_do_not_matter() {
        assert_eq!(
            words("O'Éxample-Søn, Straße"),
            ["oexample", "son", "strasse"]
        );
        assert_eq!(words("ΠΑΡΆΔΕΙΓΜΑΣ"), words("παραδειγμας"));
    }
}
