//! A zip of a record's files.

use crate::rhythm::{assert_warns, plain, resting};
use crate::{damage, files};

const HEADER: &[u8] = b"x 0 250\n";
/// Four normal beats, 200 samples apart.
const ANNOTATIONS: &[u8] = &[200, 4, 200, 4, 200, 4, 200, 4, 0, 0];

fn refusal(entries: &[(&str, &[u8])]) -> String {
    files::read(files::zip(entries)).unwrap_err().message
}

#[test]
fn a_records_files_are_one_recording() {
    let zip = files::zip(&[
        ("d/x.hea", HEADER),
        ("__MACOSX/d/._x.atr", b"\0\x05"),
        ("d/x.atr", ANNOTATIONS),
    ]);
    let recording = files::read(zip).unwrap();
    assert_eq!(
        (recording.beats.intervals_ms, recording.notices),
        (vec![800.0; 3], vec![])
    );
}

#[test]
fn a_headers_backup_is_no_second_record() {
    let zip = files::zip(&[
        ("x.hea-", HEADER),
        ("x.hea", HEADER),
        ("x.atr", ANNOTATIONS),
    ]);
    assert_eq!(files::read(zip).unwrap().beats.intervals_ms, [800.0; 3]);
}

#[test]
fn notes_beside_the_recording_are_passed_over() {
    let text = plain();
    let zip = files::zip(&[
        ("notes.txt", b"At rest.\n"),
        ("r.pdf", b"%PDF-1.7"),
        ("rr.txt", text.as_bytes()),
    ]);
    let recording = files::read(zip).unwrap();
    assert_eq!(recording.beats.intervals_ms, resting());
    assert_warns(&recording, "other files");
}

#[test]
fn what_is_not_one_recording_is_refused() {
    let text = plain().into_bytes();
    assert!(refusal(&[("a.txt", &text), ("b.txt", &text)]).contains("several recordings"));
    assert!(refusal(&[("a.zip", &files::zip(&[("a.txt", &text)]))]).contains("holds another"));
    assert!(refusal(&[("[Content_Types].xml", b"<Types/>")]).contains("office document"));
    assert!(refusal(&[]).contains("no recording"));
    let zip = files::zip(&[("a.txt", &text)]);
    assert!(
        files::read(&zip[..zip.len() / 2])
            .unwrap_err()
            .message
            .contains("cut short")
    );
}

#[test]
fn an_entrys_name_is_never_a_path() {
    let folder = tempfile::TempDir::with_prefix("outside").unwrap();
    let outside = folder.path().join("rr.txt");
    let zip = files::zip(&[(
        &format!("../../../..{}", outside.display()),
        plain().as_bytes(),
    )]);
    assert_eq!(files::read(zip).unwrap().beats.intervals_ms, resting());
    assert!(!outside.exists());
}

#[test]
fn a_damaged_zip_survives() {
    damage::check(&[(
        "x.zip",
        &files::zip(&[("x.hea", HEADER), ("x.atr", ANNOTATIONS)]),
    )]);
}
