//! Decides which typeface sets which part of a text.

use unicode_script::{Script, UnicodeScript};
use unicode_segmentation::UnicodeSegmentation;

use super::{Typeface, fallback, own_advance};

/// The parts of `text` in order, each with its typeface. What no font has is left to DejaVu.
///
/// Letters join and reorder only within one font, so a word stays in one if any has all of it. Failing
/// that, a letter stays with its marks.
pub(crate) fn runs(text: &str, bold: bool) -> Vec<(&str, &'static Typeface)> {
    let dejavu = Typeface::dejavu(bold);
    let is_own = |text: &str| text.chars().all(|c| own_advance(c, bold).is_some());
    if is_own(text) {
        return vec![(text, dejavu)];
    }
    let choose = |part: &str| match dejavu.covers(part) {
        true => Some(dejavu),
        false => fallback::for_text(part, bold),
    };
    let mut runs = Vec::new();
    let mut start = 0;
    for word in words(text, is_own) {
        let parts = match choose(word) {
            Some(typeface) => vec![(word, typeface)],
            None => (word.graphemes(true))
                .flat_map(|letter| match choose(letter) {
                    Some(typeface) => vec![(letter, typeface)],
                    None => (letter.split_inclusive(|_| true))
                        .map(|c| (c, choose(c).unwrap_or(dejavu)))
                        .collect(),
                })
                .collect(),
        };
        for (index, (part, typeface)) in parts.into_iter().enumerate() {
            // A run is shaped as one script, so only DejaVu's go on from word to word.
            let goes_on = |(_, last): &mut (&str, &Typeface)| {
                *last == typeface && (index > 0 || typeface == dejavu)
            };
            let before = runs.pop_if(goes_on).map_or(0, |(run, _)| run.len());
            runs.push((&text[start - before..start + part.len()], typeface));
            start += part.len();
        }
    }
    runs
}

/// Cuts `text` where its script changes. Spaces, digits and punctuation that DejaVu has count as a
/// script, and those that it lacks belong to the word before them.
fn words(text: &str, is_own: impl Fn(&str) -> bool) -> Vec<&str> {
    let (mut words, mut start, mut present) = (Vec::new(), 0, Script::Common);
    for (at, letter) in text.grapheme_indices(true) {
        let script = match letter.chars().next().map_or(present, |c| c.script()) {
            Script::Common | Script::Inherited if !is_own(letter) => present,
            script => script,
        };
        if script != present && at > start {
            words.push(&text[start..at]);
            start = at;
        }
        present = script;
    }
    words.push(&text[start..]);
    words
}
