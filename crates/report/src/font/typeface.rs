//! One font at one weight: its characters, its shaping, and its form for a PDF.

use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use krilla::Document;
use krilla::geom::Point;
use krilla::text::{Font, GlyphId, KrillaGlyph};
use rustybuzz::ttf_parser::{self, Permissions, Tag};
use rustybuzz::{Direction, Face, Feature, Script, ShapePlan, UnicodeBuffer, Variation};

const WEIGHT_AXIS: &[u8; 4] = b"wght";

/// The weight of regular or bold text, on the scale of font files.
pub(super) fn weight(bold: bool) -> u16 {
    if bold { 700 } else { 400 }
}

/// Joiners and variation selectors. They steer the shaping of their neighbours, and need no glyph.
pub(super) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{200b}'..='\u{200d}' | '\u{fe00}'..='\u{fe0f}' | '\u{e0100}'..='\u{e01ef}')
}

pub(crate) struct Typeface {
    pub family: String,
    pub embedded: Font,
    face: Face<'static>,
    features: Vec<Feature>,
    plans: Mutex<HashMap<(Direction, Script), Arc<ShapePlan>>>,
    /// Set once its file has proved to be damaged. It then covers nothing.
    is_damaged: AtomicBool,
}

impl PartialEq for Typeface {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Typeface {
    pub fn dejavu(bold: bool) -> &'static Self {
        static FACES: LazyLock<[Typeface; 2]> = LazyLock::new(|| {
            use dejavu::sans_condensed::{bold, regular};
            [regular(), bold()].map(|data| Typeface {
                // Ligatures would hinder a search of the text.
                features: vec![Feature::new(Tag::from_bytes(b"liga"), 0, ..)],
                ..Typeface::parse("DejaVu Sans", data, 0, false).expect("the font is valid")
            })
        });
        &FACES[usize::from(bold)]
    }

    /// The font at `index` of a file. None if it is damaged, has no outlines, or has a licence that
    /// forbids embedding a part of it.
    pub fn open(family: &str, data: &'static [u8], index: u32, bold: bool) -> Option<Self> {
        let typeface = catch_unwind(|| Self::parse(family, data, index, bold)).ok()??;
        let is_allowed = typeface.face.tables().os2.is_none_or(|licence| {
            licence.permissions() != Some(Permissions::Restricted)
                && licence.is_subsetting_allowed()
                && licence.is_outline_embedding_allowed()
        });
        (is_allowed && typeface.try_embedding([GlyphId::new(0)])).then_some(typeface)
    }

    /// `bold` matters to a variable font alone.
    fn parse(family: &str, data: &'static [u8], index: u32, bold: bool) -> Option<Self> {
        let mut face = Face::from_slice(data, index)?;
        let (tag, value) = (Tag::from_bytes(WEIGHT_AXIS), f32::from(weight(bold)));
        let mut axes = Vec::new();
        if (face.variation_axes().into_iter()).any(|axis| axis.tag == tag) {
            face.set_variations(&[Variation { tag, value }]);
            axes.push((krilla::text::Tag::new(WEIGHT_AXIS), value));
        }
        Some(Self {
            family: family.to_owned(),
            embedded: Font::new_variable(data.into(), index, &axes)?,
            face,
            features: Vec::new(),
            plans: Mutex::default(),
            is_damaged: AtomicBool::new(false),
        })
    }

    /// The advance of a character in ems. None if the font lacks it.
    pub fn advance(&self, c: char) -> Option<f64> {
        let units = self.face.glyph_hor_advance(self.face.glyph_index(c)?)?;
        Some(f64::from(units) / f64::from(self.face.units_per_em()))
    }

    pub fn covers(&self, text: &str) -> bool {
        let has = |c| is_invisible(c) || self.advance(c).is_some();
        !self.is_damaged.load(Ordering::Relaxed) && text.chars().all(has)
    }

    /// Whether the character leaves ink. A font may list one and draw nothing, which would drop a part
    /// of a name unseen.
    pub fn draws(&self, c: char) -> bool {
        let has_ink = |glyph: ttf_parser::GlyphId| {
            let bounds = self.guarded(|| Some(self.face.glyph_bounding_box(glyph)));
            bounds.flatten().is_some()
        };
        (self.face.glyph_index(c)).is_some_and(|glyph| c.is_whitespace() || has_ink(glyph))
    }

    /// The glyphs of one run from left to right, measured in ems. Without `direction`, the script has
    /// its usual one.
    pub fn shape(&self, text: &str, direction: Option<Direction>) -> Vec<KrillaGlyph> {
        let mut buffer = UnicodeBuffer::new();
        buffer.push_str(text);
        if let Some(direction) = direction {
            buffer.set_direction(direction);
        }
        buffer.guess_segment_properties();
        if buffer.script() == rustybuzz::script::UNKNOWN {
            buffer.set_script(rustybuzz::script::LATIN);
        }
        let Some(shaped) = self.guarded(|| {
            let plan = self.plan(buffer.direction(), buffer.script());
            Some(rustybuzz::shape_with_plan(&self.face, &plan, buffer))
        }) else {
            return Vec::new();
        };
        let infos = shaped.glyph_infos();
        let mut starts: Vec<usize> = infos.iter().map(|info| info.cluster as usize).collect();
        starts.sort_unstable();
        let em = |units: i32| units as f32 / self.face.units_per_em() as f32;
        (infos.iter().zip(shaped.glyph_positions()))
            .map(|(info, place)| {
                let start = info.cluster as usize;
                let end = starts.get(starts.partition_point(|other| *other <= start));
                KrillaGlyph::new(
                    GlyphId::new(info.glyph_id),
                    em(place.x_advance),
                    em(place.x_offset),
                    em(place.y_offset),
                    em(place.y_advance),
                    start..end.copied().unwrap_or(text.len()),
                    None,
                )
            })
            .collect()
    }

    fn plan(&self, direction: Direction, script: Script) -> Arc<ShapePlan> {
        let make = || ShapePlan::new(&self.face, direction, Some(script), None, &self.features);
        let mut plans = self.plans.lock().unwrap_or_else(PoisonError::into_inner);
        let plan = plans.entry((direction, script));
        plan.or_insert_with(|| Arc::new(make())).clone()
    }

    /// Whether a PDF can be written with these glyphs. If not, the font is used no more.
    pub fn try_embedding(&self, glyphs: impl IntoIterator<Item = GlyphId>) -> bool {
        let placed = |id| KrillaGlyph::new(id, 1.0, 0.0, 0.0, 0.0, 0..1, None);
        let glyphs: Vec<KrillaGlyph> = glyphs.into_iter().map(placed).collect();
        self.guarded(|| {
            let (mut document, font) = (Document::new(), self.embedded.clone());
            let origin = Point::from_xy(0.0, 0.0);
            (document.start_page().surface()).draw_glyphs(origin, &glyphs, font, "x", 1.0, false);
            document.finish().ok()
        });
        !self.is_damaged.load(Ordering::Relaxed)
    }

    /// Marks the font as damaged if `read` gives nothing, or if a library panics over the font's file.
    fn guarded<T>(&self, read: impl FnOnce() -> Option<T>) -> Option<T> {
        let outcome = catch_unwind(AssertUnwindSafe(read)).ok().flatten();
        if outcome.is_none() {
            self.is_damaged.store(true, Ordering::Relaxed);
        }
        outcome
    }
}
