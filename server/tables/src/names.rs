//! Names that R's `make.names` leaves alone, and that are attributes of a pandas frame.

use std::collections::HashSet;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

const LONGEST_PART: usize = 64;
/// The first words of a pandas frame's own attributes, such as `to_csv`, which would hide a column.
const PANDAS_WORDS: [&str; 23] = [
    "add", "as", "at", "between", "combine", "convert", "drop", "first", "from", "infer", "last",
    "memory", "pct", "pivot", "reindex", "rename", "reorder", "reset", "select", "set", "sort",
    "to", "tz",
];

/// The words of `text` in lower-case ASCII, joined by single underscores, or else `fallback`.
pub fn part(text: &str, fallback: &str) -> String {
    let plain: String = text.nfkd().filter(|&c| !is_combining_mark(c)).collect();
    let words = plain.split(|c: char| !c.is_ascii_alphanumeric());
    let mut part = Vec::from_iter(words.filter(|word| !word.is_empty())).join("_");
    part.truncate(LONGEST_PART);
    match part.trim_end_matches('_') {
        "" => fallback.to_owned(),
        part => part.to_ascii_lowercase(),
    }
}

/// `ESTIMATOR_METRIC`. It has two words or more, so it is no reserved word of R or Python.
pub fn of_metric(estimator: &str, metric: &str) -> String {
    let name = format!("{}_{}", part(estimator, "x"), part(metric, "x"));
    let first = name.split('_').next().unwrap_or_default();
    let is_free = !PANDAS_WORDS.contains(&first) && name != "value_counts";
    match is_free && name.starts_with(|c: char| c.is_ascii_lowercase()) {
        true => name,
        false => format!("x_{name}"),
    }
}

/// The names that are in use.
#[derive(Default)]
pub struct Names(HashSet<String>);

impl Names {
    /// `wanted`, or if that is in use, the first of `wanted_2`, `wanted_3`, ... that is not.
    pub fn take(&mut self, wanted: &str) -> String {
        let (mut name, mut number) = (wanted.to_owned(), 1);
        while !self.0.insert(name.clone()) {
            number += 1;
            name = format!("{wanted}_{number}");
        }
        name
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_text_gives_a_plain_part() {
        let long = format!("{} b", "a".repeat(63));
        for (text, expected) in [
            ("25 W", "25_w"),
            ("=cmd|' /C calc'!A0", "cmd_c_calc_a0"),
            ("__Après\n\"effort\"__", "apres_effort"),
            ("夜", "window"),
            (&long, &long[..63]),
        ] {
            assert_eq!(part(text, "window"), expected);
        }
    }

    #[test]
    fn no_plugin_can_name_a_column_like_another_or_like_a_method() {
        let mut names = Names::default();
        for (estimator, metric, expected) in [
            ("my-own", "slope", "my_own_slope"),
            ("my", "own_slope", "my_own_slope_2"),
            ("my--own", "slope_2", "my_own_slope_2_2"),
            ("to", "csv", "x_to_csv"),
            ("value", "counts", "x_value_counts"),
            ("first-valid", "index", "x_first_valid_index"),
            ("1st", "_", "x_1st_x"),
        ] {
            assert_eq!(names.take(&of_metric(estimator, metric)), expected);
        }
    }
}
