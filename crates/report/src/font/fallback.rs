//! Finds a font for what DejaVu lacks. No file is opened before there is such a character.
//!
//! The order of choice depends on the settings and the installed files alone: first the preferred
//! fonts as they are listed, then the system's. A file that has been chosen stays in memory.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::{LazyLock, Mutex, MutexGuard, OnceLock, PoisonError};

use fontdb::{Database, FaceInfo, Source, Stretch, Style};
use rustybuzz::ttf_parser::{RawFace, Tag, cmap};

use super::typeface::{Typeface, is_invisible, weight};

const MAX_FILE_BYTES: u64 = 128 << 20;

static PREFERRED: OnceLock<Vec<String>> = OnceLock::new();
static FONTS: LazyLock<Fonts> =
    LazyLock::new(|| Fonts::find(PREFERRED.get().map_or(&[], Vec::as_slice)));

/// Puts fonts before the system's, for this process. Each is the absolute path of a file or a folder,
/// or the name of an installed family. Call it once, before anything is drawn.
pub fn prefer_fonts(fonts: &[String]) {
    PREFERRED.get_or_init(|| fonts.to_vec());
}

/// Those of the preferred fonts that name nothing which a PDF can embed.
pub fn unusable_fonts() -> Vec<&'static str> {
    let listed = PREFERRED.get().into_iter().flatten().enumerate();
    let is_usable = |place: usize| {
        let mut named = (FONTS.candidates.iter()).filter(|each| each.preference == Some(place));
        named.any(|each| each.typeface(false).is_some())
    };
    let unusable = listed.filter(|(place, _)| !is_usable(*place));
    unusable.map(|(_, name)| name.as_str()).collect()
}

/// The family that prints a word which DejaVu lacks.
pub fn font_of(word: &str) -> Option<&'static str> {
    for_text(word, false).map(|typeface| typeface.family.as_str())
}

/// The first font that has all of `text`.
pub(super) fn for_text(text: &str, bold: bool) -> Option<&'static Typeface> {
    let other_weight = || Some(Typeface::dejavu(!bold)).filter(|dejavu| dejavu.covers(text));
    FONTS.for_text(text, bold).or_else(other_weight)
}

fn locked<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Fonts {
    files: Database,
    candidates: Vec<Candidate>,
    /// The indices of the candidates in order of choice, for regular and for bold text.
    orders: [Vec<usize>; 2],
    /// For a character and a weight, the places in the order of the fonts that list the character.
    listings: Mutex<HashMap<(char, bool), Vec<usize>>>,
}

impl Fonts {
    fn find(preferred: &[String]) -> Self {
        let mut files = Database::new();
        let mut places = HashMap::new();
        for (place, path) in preferred.iter().map(Path::new).enumerate() {
            if path.is_absolute() && path.is_dir() {
                files.load_fonts_dir(path);
            } else if path.is_absolute() && path.is_file() {
                files.load_font_source(Source::File(path.into()));
            }
            for face in files.faces() {
                places.entry(face.id).or_insert(place);
            }
        }
        files.load_system_fonts();
        let candidate = |face: &FaceInfo| {
            let is_family = |name: &String| {
                (face.families.iter()).any(|(family, _)| family.eq_ignore_ascii_case(name))
            };
            let place = places.get(&face.id).copied();
            Candidate::new(face, place.or(preferred.iter().position(is_family)))
        };
        let candidates: Vec<Candidate> = files.faces().filter_map(candidate).collect();
        let orders = [false, true].map(|bold| {
            let mut order: Vec<usize> = (0..candidates.len()).collect();
            order.sort_by_cached_key(|index| candidates[*index].rank(bold));
            order
        });
        Self {
            files,
            candidates,
            orders,
            listings: Mutex::default(),
        }
    }

    fn for_text(&self, text: &str, bold: bool) -> Option<&Typeface> {
        let order = &self.orders[usize::from(bold)];
        let candidate = |place: usize| &self.candidates[order[place]];
        let visible = || text.chars().filter(|c| !is_invisible(*c));
        let first = visible().next()?;
        let list = || {
            let places = 0..order.len();
            Vec::from_iter(places.filter(|place| candidate(*place).lists(first, &self.files)))
        };
        let places = (locked(&self.listings).entry((first, bold)))
            .or_insert_with(list)
            .clone();
        (places.into_iter().map(candidate))
            .filter(|each| visible().all(|c| each.lists(c, &self.files)))
            .filter_map(|each| each.typeface(bold))
            .find(|typeface| visible().all(|c| typeface.draws(c)) && typeface.covers(text))
    }
}

/// One font of a file.
struct Candidate {
    info: FaceInfo,
    path: PathBuf,
    /// Its place among the preferred fonts.
    preference: Option<usize>,
    /// Its table of characters, which spares reading the whole file to learn that it lacks one.
    characters: OnceLock<Option<Vec<u8>>>,
    /// Regular and bold. They differ only in a variable font.
    typefaces: [OnceLock<Option<Typeface>>; 2],
}

impl Candidate {
    fn new(info: &FaceInfo, preference: Option<usize>) -> Option<Self> {
        let Source::File(path) = &info.source else {
            return None;
        };
        Some(Self {
            info: info.clone(),
            path: path.clone(),
            preference,
            characters: OnceLock::new(),
            typefaces: Default::default(),
        })
    }

    fn family(&self) -> &str {
        self.info.families.first().map_or("", |(name, _)| name)
    }

    /// The lowest is chosen: upright, proportional and without serifs, as DejaVu Sans is.
    fn rank(&self, bold: bool) -> impl Ord + '_ {
        let info = &self.info;
        (
            self.preference.unwrap_or(usize::MAX),
            info.style != Style::Normal,
            info.monospaced || self.family().contains("Mono"),
            !self.family().contains("Sans"),
            info.stretch != Stretch::Normal,
            info.weight.0.abs_diff(weight(bold)),
            (&self.path, info.index),
        )
    }

    fn lists(&self, c: char, files: &Database) -> bool {
        // A code for private use means what a site says it does. The system's fonts have icons there.
        let is_private = matches!(c, '\u{e000}'..='\u{f8ff}' | '\u{f0000}'..);
        if is_private && self.preference.is_none() {
            return false;
        }
        let copy = |data: &[u8], index| {
            let face = RawFace::parse(data, index).ok()?;
            Some(face.table(Tag::from_bytes(b"cmap"))?.to_vec())
        };
        let table = (self.characters).get_or_init(|| files.with_face_data(self.info.id, copy)?);
        let table = table.as_deref().and_then(cmap::Table::parse);
        let mut maps = table.into_iter().flat_map(|table| table.subtables);
        maps.any(|map| {
            // A font of last resort shows one sign for a whole script.
            map.is_unicode()
                && !matches!(map.format, cmap::Format::ManyToOneRangeMappings(_))
                && map.glyph_index(c.into()).is_some_and(|glyph| glyph.0 != 0)
        })
    }

    fn typeface(&self, bold: bool) -> Option<&Typeface> {
        let open = || Typeface::open(self.family(), contents(&self.path)?, self.info.index, bold);
        self.typefaces[usize::from(bold)].get_or_init(open).as_ref()
    }
}

/// A file's bytes, read once. They are copied, so that replacing the file cannot harm a running server.
fn contents(path: &Path) -> Option<&'static [u8]> {
    static READ: Mutex<BTreeMap<PathBuf, Option<&'static [u8]>>> = Mutex::new(BTreeMap::new());
    let read = || {
        let fits = path.metadata().ok()?.len() <= MAX_FILE_BYTES;
        Some(&*fits.then(|| std::fs::read(path).ok())??.leak())
    };
    *locked(&READ).entry(path.into()).or_insert_with(read)
}
