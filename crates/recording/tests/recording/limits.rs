//! Past a limit, a file is refused with its name.

use tacho_beats::MAX_BEATS;
use tacho_recording::ReadErrorKind;

use crate::files;
use crate::rhythm::{joined, plain};

#[track_caller]
fn assert_too_large(bytes: impl AsRef<[u8]>, words: &str) {
    let error = files::read(bytes)
        .map(|recording| recording.beats.len())
        .unwrap_err();
    assert_eq!(error.kind, ReadErrorKind::TooLarge, "{error}");
    assert!(error.message.contains(words), "{error}");
}

/// A zip of one entry, whose list says that it expands to `size`.
fn claiming(size: u32) -> Vec<u8> {
    let mut zip = files::zip(&[("rr.txt", plain().as_bytes())]);
    let entry = zip
        .windows(4)
        .rposition(|bytes| bytes == b"PK\x01\x02")
        .unwrap();
    zip[entry + 24..entry + 28].copy_from_slice(&size.to_le_bytes());
    zip
}

#[test]
fn two_million_beats_are_read_and_one_more_is_not() {
    let most = "800\n810\n790\n805\n".repeat(MAX_BEATS / 4);
    assert_eq!(files::read(&most).unwrap().beats.len(), MAX_BEATS);
    assert_too_large(format!("{most}800\n"), "2000000 beats");
    assert_too_large(format!("[CUSTOM1]\n{most}800\n"), "2000000 beats");
}

#[test]
fn lines_and_tables_have_a_greatest_size() {
    assert_too_large("8".repeat(33 << 20), "32 MiB");
    let row = (0..300)
        .map(|column| format!("{},", column * column))
        .collect::<String>();
    assert_too_large(format!("{row}\n").repeat(20), "256 columns");
}

#[test]
fn a_zip_cannot_expand_without_bound() {
    assert_too_large(claiming(40 << 20), "100 times");
    assert_too_large(claiming(3 << 30), "2048 MiB");
    let error = files::read(claiming(10)).unwrap_err();
    assert!(
        error.message.contains("more than it says") || error.message.contains("damaged"),
        "{error}"
    );
}

#[test]
fn a_zip_has_a_greatest_number_of_entries() {
    // The second list is too long to be read to its end.
    for (count, width) in [(1001, 4), (150, 60_000)] {
        let names: Vec<String> = (0..count).map(|index| format!("{index:0width$}")).collect();
        let entries: Vec<(&str, &[u8])> =
            names.iter().map(|name| (name.as_str(), &[][..])).collect();
        assert_too_large(files::zip(&entries), "1000 entries");
    }
}

#[test]
fn xml_entities_are_never_expanded() {
    let entity = |level: u32| {
        format!(
            "<!ENTITY e{level} \"{}\">",
            format!("&e{};", level - 1).repeat(10)
        )
    };
    let entities: String = (1..10).map(entity).collect();
    let document = |note: &str, data: &str| {
        format!(
            "<!DOCTYPE sml [<!ENTITY e0 \"800 \">{entities}]><sml><Note>{note}</Note><R-R><Data>{data}</Data></R-R></sml>"
        )
    };
    assert_eq!(
        files::read(document("&e9;", &joined(" ")))
            .unwrap()
            .beats
            .len(),
        120
    );
    assert!(
        files::read(document("", "&e9;"))
            .unwrap_err()
            .message
            .contains("not a number")
    );
}

#[test]
fn nesting_has_a_greatest_depth() {
    assert_too_large(format!("<sml>{}", "<a>".repeat(100_000)), "64 deep");
    let error = files::read(format!("{{\"DeviceLog\": {}", "[".repeat(100_000))).unwrap_err();
    assert!(error.message.contains("JSON"), "{error}");
}
