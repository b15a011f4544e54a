//! WFDB annotation files, as `annot(5)` and `header(5)` allow them.

use tacho_beats::{MAX_BEATS, Source, SpanKind};
use tacho_recording::{ReadErrorKind, ReadOptions, Recording, group};

use crate::rhythm::{assert_warns, gaps_s, start};
use crate::{damage, files};

const NORMAL: u16 = 1;
const VENTRICULAR: u16 = 5;
const NOISE: u16 = 14;
const NOTE: u16 = 22;
const RHYTHM: u16 = 28;
const NUM: u16 = 60;
const SUB: u16 = 61;
const CHN: u16 = 62;
const END: [u8; 2] = [0, 0];
const HEADER: &[u8] = b"x 0 250\n";

fn word(code: u16, value: u16) -> Vec<u8> {
    (code << 10 | value).to_le_bytes().to_vec()
}

fn skip(samples: i32) -> Vec<u8> {
    let [a, b, c, d] = samples.to_le_bytes();
    [word(59, 0), vec![c, d, a, b]].concat()
}

fn aux(text: &str) -> Vec<u8> {
    [
        word(63, text.len() as u16),
        text.into(),
        vec![0; text.len() % 2],
    ]
    .concat()
}

fn steady(count: usize) -> Vec<u8> {
    word(NORMAL, 200).repeat(count)
}

/// A file with `middle` between two runs of five beats.
fn around(middle: &[Vec<u8>]) -> Vec<u8> {
    [steady(5), middle.concat(), steady(5), END.to_vec()].concat()
}

fn read(header: &[u8], annotations: &[u8]) -> Recording {
    files::read_all(
        &[("x.qrs", annotations), ("x.hea", header)],
        &ReadOptions::default(),
    )
    .unwrap()
}

fn spans(recording: &Recording) -> Vec<(SpanKind, f64, f64)> {
    let spans = recording.beats.spans.iter();
    assert!(spans.clone().all(|span| span.source == Source::File));
    let hundredths = |time_s: f64| (time_s * 100.0).round() / 100.0;
    spans
        .map(|span| (span.kind, hundredths(span.from_s), hundredths(span.to_s)))
        .collect()
}

#[test]
fn each_type_of_beat_keeps_its_class() {
    for (codes, letter) in [
        (&[1, 2, 3, 25][..], 'N'),
        (&[4, 7, 8, 9, 11, 34, 35], 'S'),
        (&[5, 6, 10, 41], 'V'),
        (&[12, 38], 'P'),
        (&[13], 'Q'),
    ] {
        for &code in codes {
            let beats = read(
                HEADER,
                &[word(code, 200), around(&[word(code, 200)])].concat(),
            )
            .beats;
            let letters: String = beats.each_beat().map(|b| b.beat.class.letter()).collect();
            assert_eq!(letters, format!("{letter}NNNNN{letter}NNNNN"), "{code}");
        }
    }
}

#[test]
fn steady_beats_of_any_type_are_not_taken_for_text() {
    // With these intervals both bytes of many types are letters, digits or white space.
    for code in [1, 2, 3, 8, 9, 10, 11, 12, 13, 25, 34, 38] {
        for (count, samples) in [(300, 0x134), (300, 0x10a), (300, 0x17b), (50_000, 0x141)] {
            let beats = [word(code, samples).repeat(count), END.to_vec()].concat();
            assert_eq!(read(HEADER, &beats).beats.len(), count - 1, "{code}");
        }
    }
    let (_folder, beside) = files::write(&[("x.hea", HEADER), ("x.txt", b"800\n810\n\0\0\0\0")]);
    assert_eq!(group(beside).len(), 2);
}

#[test]
fn a_qrs_detectors_file_classes_no_beat_unless_it_has_other_labels_than_n() {
    let are_classed = |name, middle| {
        let record = [(name, &around(&[middle])[..]), ("x.hea", HEADER)];
        let read = files::read_all(&record, &ReadOptions::default());
        read.unwrap().beats.are_classed()
    };
    assert!(!are_classed("x.qrs", steady(1)) && !are_classed("x.WQRS", steady(1)));
    assert!(are_classed("x.atr", steady(1)) && are_classed("x.qrs", word(VENTRICULAR, 200)));
}

#[test]
fn a_rhythm_lasts_until_the_next_note_and_may_be_in_another_file() {
    let note = |after, name| [word(RHYTHM, after), aux(name)].concat();
    let together = [
        note(0, "(N"),
        steady(5),
        note(100, "(AFIB\0"),
        word(NORMAL, 100),
        steady(2),
        note(0, "(B"),
        steady(2),
        note(0, "(AFL"),
        steady(2),
        END.to_vec(),
    ];
    let expected = [(SpanKind::Af, 4.4, 6.4), (SpanKind::Flutter, 8.0, 9.6)];
    assert_eq!(spans(&read(HEADER, &together.concat())), expected);

    let rhythm = [
        note(1000, "(N"),
        note(100, "(AFIB"),
        note(500, "(N"),
        note(400, "(AFL"),
        END.to_vec(),
    ];
    let record = [
        ("x.atr", &rhythm.concat()[..]),
        ("x.hea", HEADER),
        ("x.qrs", &around(&[steady(2)])),
    ];
    let apart = files::read_all(&record, &ReadOptions::default()).unwrap();
    assert_eq!((spans(&apart), apart.beats.len()), (expected.to_vec(), 11));
    assert_eq!(apart.notices, []);
}

#[test]
fn a_beat_that_is_marked_in_two_signals_is_one_beat() {
    let pair = |delay| {
        [
            word(NORMAL, 200 - delay),
            word(CHN, 0),
            word(NORMAL, delay),
            word(CHN, 1),
        ]
        .concat()
    };
    let only_in_second = [word(VENTRICULAR, 200), word(CHN, 1)].concat();
    let file = [
        pair(3).repeat(4),
        only_in_second,
        pair(3).repeat(4),
        END.to_vec(),
    ];
    let beats = read(HEADER, &file.concat()).beats;
    assert_eq!(beats.intervals_ms, [800.0; 8]);
    assert_eq!(beats.ends[3].class.letter(), 'V');
}

#[test]
fn the_signal_is_lost_when_the_bits_of_both_leads_say_so() {
    let lost = |header, mask| spans(&read(header, &around(&[word(NOISE, 50), word(SUB, mask)])));
    for mask in [0x30, 0x33, 0xff] {
        assert_eq!(lost(HEADER, mask), [(SpanKind::Noise, 4.0, 5.0)]);
    }
    for mask in [0x03, 0x11, 0x22] {
        assert_eq!(lost(HEADER, mask), []);
    }
    assert_eq!(lost(b"x 1 250\nx.dat 16\n", 0x11).len(), 1);
}

#[test]
fn a_long_interval_with_a_mark_of_noise_or_an_artefact_is_noise() {
    const ARTEFACT: u16 = 16;
    let kinds = |marks: &[Vec<u8>]| {
        let beats = read(HEADER, &around(marks)).beats;
        Vec::from_iter(beats.spans.iter().map(|span| span.kind))
    };
    assert_eq!(kinds(&[word(NOTE, 600)]), []);
    assert_eq!(kinds(&[word(ARTEFACT, 600)]), [SpanKind::Noise]);
    assert_eq!(kinds(&[word(NOISE, 600), word(SUB, 1)]), [SpanKind::Noise]);
    assert_eq!(kinds(&[word(ARTEFACT, 50)]), []);
}

#[test]
fn other_marks_and_fields_pass_time_and_are_no_beats() {
    let marks = [
        word(RHYTHM, 50),
        aux("(AFIB"),
        word(NUM, 3),
        word(CHN, 1),
        word(NOTE, 25),
        aux("up"),
    ];
    let recording = read(HEADER, &around(&marks));
    assert_eq!(recording.beats.intervals_ms[3..6], [800.0, 1100.0, 800.0]);
    assert_eq!(
        (recording.beats.len(), recording.beats.resolution_ms),
        (9, 4.0)
    );
}

#[test]
fn a_skip_and_unreadable_signal_are_gaps() {
    assert_eq!(gaps_s(&read(HEADER, &around(&[skip(100_000)]))), [400.8]);
    assert_eq!(
        gaps_s(&read(HEADER, &around(&[word(NOISE, 50), word(SUB, 0xff)]))),
        [1.0]
    );
    assert_eq!(
        gaps_s(&read(HEADER, &around(&[word(NOISE, 50), word(SUB, 1)]))),
        [0.0; 0]
    );
}

#[test]
fn the_rate_comes_from_the_annotations_the_header_or_an_option() {
    let stated = [
        word(NOTE, 0),
        aux("## time resolution: 500"),
        skip(-1),
        word(0, 1),
        around(&[]),
    ]
    .concat();
    assert_eq!(read(HEADER, &stated).beats.intervals_ms, [400.0; 9]);
    assert_eq!(files::read(&stated).unwrap().beats.intervals_ms, [400.0; 9]);
    assert_eq!(read(b"x 0\n", &around(&[])).beats.intervals_ms, [800.0; 9]);

    let error = files::read(around(&[])).unwrap_err();
    assert_eq!(error.question.unwrap().option, "rate_hz");
    let options = ReadOptions {
        rate_hz: Some(200.0),
        ..ReadOptions::default()
    };
    let recording = files::read_all(&[("x", &around(&[]))], &options).unwrap();
    assert_eq!(recording.beats.intervals_ms, [1000.0; 9]);
}

#[test]
fn a_header_may_use_every_optional_field() {
    for header in [
        "# first\r\n\r\nx\t1\t200/1000(0) 9000 9:30:00.5 5/3/2024\r\nx.dat 16\r\n# <sex>: M\r\n",
        "x/2 1 200 9000 09:30:00.500 05/03/2024\nx_1 4500\nx_2 4500\n#Sex: male\n",
    ] {
        let recording = read(header.as_bytes(), &around(&[]));
        assert_eq!(recording.beats.intervals_ms, [1000.0; 9]);
        assert_eq!(start(&recording).0, "2024-03-05 09:30:00.500");
        assert_eq!(recording.identity.sex, Some("male"));
    }
}

#[test]
fn the_reference_annotations_are_preferred() {
    let record = [
        ("x.qrs", &around(&[steady(9)])[..]),
        ("x.hea", HEADER),
        ("x.atr", &around(&[])),
    ];
    let recording = files::read_all(&record, &ReadOptions::default()).unwrap();
    assert_eq!(recording.beats.len(), 9);
    assert_warns(&recording, ".atr");
}

#[test]
fn files_are_grouped_by_record() {
    let beats = around(&[]);
    let all = [
        ("a.atr", &beats[..]),
        ("b.hea", HEADER),
        ("a.txt", b"800\n"),
        ("A.HEA", HEADER),
        ("b.ecg", &beats),
    ];
    let (_folder, written) = files::write(&all);
    let names =
        |files: Vec<tacho_recording::InputFile>| files.into_iter().map(|file| file.name).collect();
    let groups: Vec<Vec<String>> = group(written).into_iter().map(names).collect();
    assert_eq!(
        groups,
        [&["a.atr", "A.HEA"][..], &["b.hea", "b.ecg"], &["a.txt"]]
    );
    let error = files::read_all(&all, &ReadOptions::default()).unwrap_err();
    assert!(error.message.contains("not one recording"), "{error}");
    assert!(
        files::read(HEADER)
            .unwrap_err()
            .message
            .contains("annotation file")
    );
}

#[test]
fn a_cut_file_gives_its_beats_with_a_warning() {
    let recording = read(HEADER, &around(&[])[..15]);
    assert_eq!(recording.beats.intervals_ms, [800.0; 6]);
    assert_warns(&recording, "cut short");
}

#[test]
fn absurd_sizes_are_refused() {
    let refusal = |header: &str, annotations: &[u8]| {
        let record = [("x.hea", header.as_bytes()), ("x.atr", annotations)];
        files::read_all(&record, &ReadOptions::default()).unwrap_err()
    };
    assert_eq!(
        refusal("x 4000000000 250\n", &around(&[])).kind,
        ReadErrorKind::TooLarge
    );
    assert_eq!(
        refusal("x 0 250\n", &steady(MAX_BEATS + 2)).kind,
        ReadErrorKind::TooLarge
    );
    for rate in ["0", "-5", "1e300", "NaN"] {
        let error = refusal(&format!("x 0 {rate}\n"), &around(&[]));
        assert!(
            error
                .to_string()
                .starts_with("line 1: the WFDB header's sampling rate"),
            "{error}"
        );
    }
}

#[test]
fn a_damaged_record_survives() {
    let marks = [
        word(VENTRICULAR, 120),
        steady(30),
        skip(5000),
        word(NOISE, 9),
        word(SUB, 0xff),
        aux("(N"),
    ];
    let header = b"x 1 250 9000 09:30:00 05/03/2024\nx.dat 212 200 12 0 0 0 0 II\n# Sex: F\n";
    damage::check(&[("x.hea", header), ("x.atr", &around(&marks))]);
}
