//! Whether the identity in a file fits the subject that it is filed under.

use chrono::{Datelike, NaiveDate};
use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::Identity;

/// Words that stand in for an identity, or go with any name.
const NO_NAME: [&str; 24] = [
    "anonymous",
    "anonymized",
    "anonymised",
    "anonym",
    "anon",
    "unknown",
    "none",
    "null",
    "na",
    "nn",
    "no",
    "name",
    "noname",
    "redacted",
    "removed",
    "patient",
    "subject",
    "test",
    "mr",
    "mrs",
    "ms",
    "dr",
    "prof",
    "jr",
];

/// A part of an identity.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum IdentityField {
    Id,
    Name,
    BirthDate,
    Sex,
}

impl IdentityField {
    /// Its name within a sentence.
    pub fn label(self) -> &'static str {
        match self {
            Self::Id => "patient ID",
            Self::Name => "name",
            Self::BirthDate => "birth date",
            Self::Sex => "sex",
        }
    }

    /// Their names within a sentence, as in "name, birth date and sex".
    pub fn list(fields: &[Self]) -> String {
        let labels = Vec::from_iter(fields.iter().map(|field| field.label()));
        match labels.split_last() {
            Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
            _ => labels.concat(),
        }
    }

    /// What to say when it contradicts the subject's. It names the field, never a value.
    pub fn warning(self) -> String {
        format!(
            "The {} in the file is not the subject's. Check that the recording is filed under the \
             right person.",
            self.label()
        )
    }
}

impl Identity {
    /// The patient's number, unless it is a placeholder.
    pub fn number(&self) -> Option<&str> {
        self.id.as_deref().filter(|id| !is_placeholder(&id_key(id)))
    }

    /// Whether it gives a name that is no placeholder.
    pub fn has_name(&self) -> bool {
        self.name
            .as_deref()
            .is_some_and(|name| !name_words(name).is_empty())
    }

    /// The fields that contradict the subject's.
    pub fn contradicted(
        &self,
        identifiers: &[&str],
        name: Option<&str>,
        birth_date: Option<NaiveDate>,
        sex: Option<&str>,
    ) -> Vec<IdentityField> {
        let id = self.number().is_some_and(|id| ids_differ(id, identifiers));
        let names = self.name.as_deref().zip(name);
        let births = self.birth_date.filter(is_real_birth_date).zip(birth_date);
        let sexes = self.sex.zip(sex.and_then(sex_named));
        [
            (IdentityField::Id, id),
            (
                IdentityField::Name,
                names.is_some_and(|(a, b)| names_differ(a, b)),
            ),
            (
                IdentityField::BirthDate,
                births.is_some_and(|(a, b)| a != b),
            ),
            (IdentityField::Sex, sexes.is_some_and(|(a, b)| a != b)),
        ]
        .into_iter()
        .filter_map(|(field, differs)| differs.then_some(field))
        .collect()
    }
}

/// Whether a line of a header, as a key and its value, gives an order's number.
pub fn is_order_number(key: &str, value: &str) -> bool {
    let words = plain_words(key);
    let words = Vec::from_iter(words.iter().map(String::as_str));
    let is_key = matches!(
        words[..],
        ["auftragsnummer"]
            | ["order" | "accession" | "placer"]
            | ["order" | "accession" | "placer", "number" | "no" | "id"]
    );
    is_key && value.contains(|c: char| c.is_ascii_digit())
}

/// `female` or `male`, from the ways in which files write them.
pub fn sex_named(text: &str) -> Option<&'static str> {
    match text.trim().to_lowercase().as_str() {
        "f" | "female" | "w" | "weiblich" => Some("female"),
        "m" | "male" | "männlich" => Some("male"),
        _ => None,
    }
}

/// The words of a text in lower case, without accents.
pub fn plain_words(text: &str) -> Vec<String> {
    let mut plain = String::new();
    for c in text
        .nfkd()
        .filter(|&c| !is_combining_mark(c))
        .flat_map(char::to_lowercase)
    {
        match c {
            'ß' => plain.push_str("ss"),
            'æ' => plain.push_str("ae"),
            'œ' | 'ø' => plain.push_str("oe"),
            'ł' => plain.push('l'),
            'đ' | 'ð' => plain.push('d'),
            'ı' => plain.push('i'),
            '\'' | '’' => {}
            _ => plain.push(if c.is_alphanumeric() { c } else { ' ' }),
        }
    }
    plain.split_whitespace().map(str::to_owned).collect()
}

fn is_placeholder(word: &str) -> bool {
    NO_NAME.contains(&word) || word.chars().all(|c| c == 'x' || c == '0')
}

/// Anonymisers write the first day of an epoch.
fn is_real_birth_date(date: &NaiveDate) -> bool {
    date.year() > 1900 && !(date.year() == 1970 && date.ordinal() == 1)
}

fn id_key(id: &str) -> String {
    plain_words(id).concat().trim_start_matches('0').to_owned()
}

fn ids_differ(id: &str, identifiers: &[&str]) -> bool {
    !identifiers.is_empty() && identifiers.iter().all(|known| id_key(known) != id_key(id))
}

/// Without titles and placeholders.
fn name_words(name: &str) -> Vec<String> {
    let mut words = plain_words(name);
    if is_placeholder(&words.concat()) {
        return Vec::new();
    }
    words.retain(|word| !is_placeholder(word) && !word.chars().all(|c| c.is_numeric()));
    // Müller is also written Mueller, and Håkon Haakon.
    let fold = |word: &String| {
        [("ae", "a"), ("oe", "o"), ("ue", "u"), ("aa", "a")]
            .iter()
            .fold(word.clone(), |word, (long, short)| {
                word.replace(long, short)
            })
    };
    words.iter().map(fold).collect()
}

/// Names agree when each word of the shorter is in the longer, in full or as an initial.
fn names_differ(a: &str, b: &str) -> bool {
    let (a, b) = (name_words(a), name_words(b));
    let initial_of = |x: &str, y: &str| x.chars().count() == 1 && y.starts_with(x);
    let within = |few: &[String], many: &[String]| {
        let joined = |word: &String| many.windows(2).any(|pair| pair.concat() == *word);
        few.iter().all(|x| {
            joined(x)
                || many
                    .iter()
                    .any(|y| x == y || initial_of(x, y) || initial_of(y, x))
        })
    };
    !within(&a, &b) && !within(&b, &a)
}
