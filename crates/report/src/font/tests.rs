//! These read the fonts that `scripts/setup` installs.

use super::*;
use crate::pdf::BODY;

fn installed(is_wanted: impl Fn(&str, &[u8]) -> bool) -> Vec<u8> {
    let mut files = fontdb::Database::new();
    files.load_system_fonts();
    let read = |face: &fontdb::FaceInfo| {
        let copy = |data: &[u8], _| is_wanted(&face.families[0].0, data).then(|| data.to_vec());
        files.with_face_data(face.id, copy)?
    };
    let found = files.faces().find_map(read);
    found.expect("scripts/setup installs this font")
}

#[test]
fn a_word_stays_in_one_font_and_what_surrounds_it_in_dejavu() {
    let parts = runs("Dr क्षत्रिय (สมศักดิ์), 山田ー 1", false);
    let texts = Vec::from_iter(parts.iter().map(|(text, _)| *text));
    assert_eq!(
        texts,
        ["Dr ", "क्षत्रिय", " (", "สมศักดิ์", "), ", "山田ー", " 1"]
    );
    for (index, (_, typeface)) in parts.into_iter().enumerate() {
        assert_eq!(typeface == Typeface::dejavu(false), index % 2 == 0);
    }
}

#[test]
fn widths_are_those_of_the_joined_letters() {
    let apart: f64 = "क्ष".chars().map(|c| char_width(c, BODY)).sum();
    assert!(width("क्ष", BODY) < 0.8 * apart);
    assert!((width("山田", BODY) - 2.0 * BODY.size).abs() < 0.01);
    let room = width("क्षिक्षि…", BODY) + 0.9 * width("क्षि", BODY);
    assert_eq!(shorten(&"क्षि".repeat(9), BODY, room), "क्षिक्षि…");
}

#[test]
fn only_what_no_font_has_is_unprintable() {
    assert_eq!(unprintable("Ζωή 葛\u{e0100}城\n김 क्\u{200d}ष น้ำ"), [' '; 0]);
    // The first two are not assigned, and the last is for private use.
    let text = "\u{40000}a\u{378}\u{40000}\u{e148}";
    assert_eq!(unprintable(text), ['\u{378}', '\u{e148}', '\u{40000}']);
}

#[test]
fn a_variable_font_is_set_at_the_weight_of_the_text() {
    let is_variable = |data: &[u8]| rustybuzz::Face::from_slice(data, 0).unwrap().is_variable();
    let data = installed(|family, data| family.starts_with("Inter") && is_variable(data));
    let data: &[u8] = data.leak();
    let [regular, bold] = [false, true].map(|bold| {
        let typeface = Typeface::open("Inter", data, 0, bold).unwrap();
        let glyph = typeface.shape("m", None).remove(0);
        assert!(typeface.draws('m') && typeface.try_embedding([glyph.glyph_id]));
        glyph.x_advance
    });
    assert!(bold > 1.02 * regular, "{bold} against {regular}");
}

#[test]
fn damage_anywhere_in_a_file_at_worst_puts_the_font_out_of_use() {
    let (mut used, mut refused) = (0, 0);
    for (family, word) in [("Lohit Devanagari", "त्रिपाठी"), ("Loma", "สมศักดิ์")]
    {
        let sound = installed(|known, _| known == family);
        for part in 0..40 {
            let mut data = sound.clone();
            data[part * sound.len() / 40..][..sound.len() / 40].fill(0xfe);
            let typeface = Typeface::open(family, data.leak(), 0, false);
            let is_used = typeface.is_some_and(|typeface| {
                let glyphs = typeface.shape(word, None);
                let embeds = typeface.try_embedding(glyphs.iter().map(|glyph| glyph.glyph_id));
                assert!(embeds || !typeface.covers(word));
                embeds
            });
            *(if is_used { &mut used } else { &mut refused }) += 1;
        }
    }
    assert!(used > 0 && refused > 0, "{used} used, {refused} refused");
}
