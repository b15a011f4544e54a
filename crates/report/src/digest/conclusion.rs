//! A draft of the conclusion. It repeats what was measured, and judges nothing.

use tacho_beats::Level;
use tacho_sdk::Section;

use super::cautions::concerns;
use super::{Comparison, Digest, Line, Row};
use crate::format;

/// How many of a table's leading measures the draft names.
const MOST_MEASURES: usize = 3;
/// A conclusion may be twice as long, which leaves room to edit.
const LONGEST: usize = 2000;

impl Digest<'_> {
    /// For the signer to edit.
    pub fn draft(&self) -> String {
        let statements = self
            .rhythm
            .lines
            .iter()
            .chain(&self.exercise.lines)
            .chain(&self.exercise_in_words);
        let mut lines = Vec::from_iter(statements.map(sentences));
        let doubts = self.basis.iter().filter(|each| each.level != Level::Note);
        lines.extend(doubts.map(|notice| notice.text.clone()));
        match self.leads_with_comparison {
            true => lines.extend(compared(&self.comparisons[0])),
            false => lines.extend(measured(&self.standard.rows, whole)),
        }
        let mut length = 0;
        lines.retain(|line| {
            length += line.chars().count() + 1;
            length <= LONGEST
        });
        lines.join("\n")
    }
}

/// A statement needs its label unless it is a sentence of its own.
fn sentences(Line { label, text, .. }: &Line) -> String {
    match ["The ", "A ", "No "]
        .iter()
        .any(|word| text.starts_with(word))
    {
        true => text.clone(),
        false => format!("{label}: {text}"),
    }
}

/// What `say` makes of the first rows whose values are all there and reliable, with their cautions.
fn measured<'a, 'r: 'a>(
    rows: impl IntoIterator<Item = &'a Row<'r>>,
    say: fn(&Row) -> String,
) -> Option<String> {
    let is_sound = |row: &&Row| (row.values.iter()).all(|v| v.text.is_some() && !v.is_doubtful);
    let named = Vec::from_iter(rows.into_iter().filter(is_sound).take(MOST_MEASURES));
    let mut text = format!(
        "{}.",
        Vec::from_iter(named.iter().copied().map(say)).join("; ")
    );
    for row in &named {
        for caution in row.cautions.iter().filter(|caution| concerns(caution, row)) {
            if !text.contains(caution) {
                text += &format!(" {caution}");
            }
        }
    }
    (!named.is_empty()).then_some(text)
}

fn values(row: &Row) -> String {
    let texts = row.values.iter().filter_map(|value| value.text.as_deref());
    let (values, unit) = (
        Vec::from_iter(texts).join(", "),
        format::unit(&row.spec.unit),
    );
    format!("{} {values} {unit}", row.label)
        .trim_end()
        .to_owned()
}

fn whole(row: &Row) -> String {
    match row.rank.as_ref().and_then(|rank| rank.groups.first()) {
        Some(group) => {
            let percentile = format::percentile(group.percentile);
            format!("{} ({percentile} percentile, {})", values(row), group.name)
        }
        None => values(row),
    }
}

fn compared(comparison: &Comparison) -> Option<String> {
    let rows = comparison.block.rows.iter();
    let standard = rows.filter(|row| row.section == Section::Standard);
    let is_short = (2..=3).contains(&comparison.columns.len());
    let numbers = measured(standard, values).filter(|_| is_short)?;
    Some(format!("{}. {numbers}", comparison.title))
}
