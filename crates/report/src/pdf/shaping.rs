//! Turns a line of text into positioned glyphs, so that accents sit on their letters and
//! right-to-left names read in their own direction.

use std::collections::HashMap;

use krilla::text::{GlyphId, KrillaGlyph};
use rustybuzz::Direction;
use unicode_bidi::{Level, ParagraphBidiInfo};

use crate::font::{self, Typeface};

/// Glyphs of one typeface from left to right, measured in ems.
pub(super) struct GlyphRun {
    pub typeface: &'static Typeface,
    pub glyphs: Vec<KrillaGlyph>,
}

impl GlyphRun {
    pub fn advance(&self) -> f32 {
        self.glyphs.iter().map(|glyph| glyph.x_advance).sum()
    }
}

/// Shapes word by word, and remembers each word.
#[derive(Default)]
pub(super) struct Shaper {
    words: HashMap<(bool, Direction, String), Vec<GlyphRun>>,
}

impl Shaper {
    /// The runs from left to right.
    pub fn line(&mut self, text: &str, bold: bool) -> Vec<GlyphRun> {
        let bidi = ParagraphBidiInfo::new(text, Some(Level::ltr()));
        let (levels, stretches) = bidi.visual_runs(0..text.len());
        let mut line: Vec<GlyphRun> = Vec::new();
        for stretch in stretches {
            let direction = if levels[stretch.start].is_rtl() {
                Direction::RightToLeft
            } else {
                Direction::LeftToRight
            };
            let words = text[stretch.clone()].split_inclusive(' ');
            for (start, word) in placed(words, |word| word.len(), direction) {
                for &GlyphRun {
                    typeface,
                    ref glyphs,
                } in self.word(word, bold, direction)
                {
                    let before = line.pop_if(|last| last.typeface == typeface);
                    let mut all = before.map(|run| run.glyphs).unwrap_or_default();
                    all.extend(moved(glyphs, stretch.start + start));
                    line.push(GlyphRun {
                        typeface,
                        glyphs: all,
                    });
                }
            }
        }
        line
    }

    fn word(&mut self, word: &str, bold: bool, direction: Direction) -> &[GlyphRun] {
        let shape = |(start, (run, typeface)): (usize, (&str, &'static Typeface))| GlyphRun {
            typeface,
            glyphs: moved(&typeface.shape(run, Some(direction)), start).collect(),
        };
        self.words
            .entry((bold, direction, word.to_owned()))
            .or_insert_with(|| {
                let runs = placed(font::runs(word, bold), |(run, _)| run.len(), direction);
                runs.into_iter().map(shape).collect()
            })
    }

    /// Whether all that has been shaped in other fonts than DejaVu can be embedded. A font that
    /// fails is not chosen again.
    pub fn can_embed(&self) -> bool {
        let mut used: Vec<(&Typeface, Vec<GlyphId>)> = Vec::new();
        for run in self.words.values().flatten() {
            let ids = run.glyphs.iter().map(|glyph| glyph.glyph_id);
            match used.iter_mut().find(|(known, _)| *known == run.typeface) {
                Some((_, glyphs)) => glyphs.extend(ids),
                None => used.push((run.typeface, ids.collect())),
            }
        }
        let own = [false, true].map(Typeface::dejavu);
        (used.into_iter())
            .all(|(typeface, glyphs)| own.contains(&typeface) || typeface.try_embedding(glyphs))
    }
}

/// The consecutive parts of a text from left to right, each with the byte at which it starts.
fn placed<T>(
    parts: impl IntoIterator<Item = T>,
    length: impl Fn(&T) -> usize,
    direction: Direction,
) -> Vec<(usize, T)> {
    let (mut placed, mut start) = (Vec::new(), 0);
    for part in parts {
        let end = start + length(&part);
        placed.push((start, part));
        start = end;
    }
    if direction == Direction::RightToLeft {
        placed.reverse();
    }
    placed
}

/// The glyphs of a text that begins at the byte `start` of a longer one.
fn moved(glyphs: &[KrillaGlyph], start: usize) -> impl Iterator<Item = KrillaGlyph> {
    glyphs.iter().map(move |glyph| KrillaGlyph {
        text_range: start + glyph.text_range.start..start + glyph.text_range.end,
        ..glyph.clone()
    })
}
