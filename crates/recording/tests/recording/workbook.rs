//! xlsx workbooks.

use tacho_recording::{ReadError, Recording};

use crate::rhythm::{Beat, assert_warns, gaps_s, lines, resting, start};
use crate::{damage, files};

const RELATION: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/// The parts of a workbook, from each sheet's state and rows.
fn parts(sheets: &[(&str, &str)]) -> Vec<(String, String)> {
    let relation = |id: usize, kind: &str, target: &str| {
        format!(r#"<Relationship Id="r{id}" Type="{RELATION}/{kind}" Target="{target}"/>"#)
    };
    let (mut parts, mut list, mut relations) = (Vec::new(), String::new(), String::new());
    for (id, (state, rows)) in sheets.iter().enumerate() {
        list += &format!(r#"<sheet name="s{id}" sheetId="{id}" state="{state}" r:id="r{id}"/>"#);
        relations += &relation(id, "worksheet", &format!("worksheets/s{id}.xml"));
        let sheet = format!("<worksheet><sheetData>{rows}</sheetData></worksheet>");
        parts.push((format!("xl/worksheets/s{id}.xml"), sheet));
    }
    let root = relation(0, "officeDocument", "xl/workbook.xml");
    let formats = r#"<xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="21"/>"#;
    let fixed = [
        (
            "_rels/.rels",
            format!("<Relationships>{root}</Relationships>"),
        ),
        (
            "xl/workbook.xml",
            format!(r#"<workbook xmlns:r="{RELATION}"><sheets>{list}</sheets></workbook>"#),
        ),
        (
            "xl/_rels/workbook.xml.rels",
            format!("<Relationships>{relations}</Relationships>"),
        ),
        (
            "xl/sharedStrings.xml",
            "<sst><si><t>Time</t></si><si><r><t>R</t></r><r><t>R</t></r></si></sst>".to_owned(),
        ),
        (
            "xl/styles.xml",
            format!("<styleSheet><cellXfs>{formats}</cellXfs></styleSheet>"),
        ),
    ];
    parts.extend(fixed.map(|(name, text)| (name.to_owned(), text)));
    parts
}

fn borrowed(parts: &[(String, String)]) -> Vec<(&str, &[u8])> {
    parts
        .iter()
        .map(|(name, text)| (name.as_str(), text.as_bytes()))
        .collect()
}

fn read(sheets: &[(&str, &str)]) -> Result<Recording, ReadError> {
    files::read(files::zip(&borrowed(&parts(sheets))))
}

/// A table under the headings Time and RR, from cell B3 on. `time` and `rr` finish a cell's tag.
fn table(time: impl Fn(Beat) -> String, rr: impl Fn(Beat) -> String) -> String {
    let head = r#"<row r="3"><c r="B3" t="s"><v>0</v></c><c r="C3" t="s"><v>1</v></c></row>"#;
    lines(head, |beat| {
        let (row, time, rr) = (beat.index + 4, time(beat), rr(beat));
        format!(r#"<row r="{row}"><c r="B{row}"{time}</c><c r="C{row}"{rr}</c></row>"#)
    })
}

fn number(value: impl ToString) -> String {
    format!("><v>{}</v>", value.to_string())
}

fn text(value: &str) -> String {
    format!(r#" t="inlineStr"><is><t>{value}</t></is>"#)
}

fn dated() -> String {
    table(
        |b| format!(r#" s="1"{}"#, number(45356.5 + b.end_s() / 86400.0)),
        |b| number(b.ms),
    )
}

#[test]
fn numbers_text_formulas_and_times_are_read() {
    let elapsed = |b: Beat| number(b.end_s());
    for rows in [
        dated(),
        table(
            |b| format!(r#" s="2"{}"#, number(0.5 + b.end_s() / 86400.0)),
            |b| number(b.ms),
        ),
        table(elapsed, |b| number(b.s())),
        table(elapsed, |b| text(&b.s().to_string().replace('.', ","))),
        table(elapsed, |b| {
            format!("><f>B5-B4</f{}", number(b.end_s() - (b.end_s() - b.s())))
        }),
    ] {
        let recording = read(&[("visible", &rows)]).unwrap();
        assert_eq!(
            (recording.format.as_str(), &recording.beats.intervals_ms),
            ("xlsx", &resting())
        );
        assert_eq!((gaps_s(&recording), recording.notices), (vec![], vec![]));
    }
    assert_eq!(
        start(&read(&[("visible", &dated())]).unwrap()).0,
        "2024-03-05 12:00:00"
    );
}

#[test]
fn the_first_visible_table_is_read() {
    let notes = r#"<row r="1"><c r="A1"><v>2024</v></c></row>"#;
    let other = table(|b| number(b.index), |b| number(b.ms / 2));
    let recording = read(&[
        ("hidden", &other),
        ("visible", notes),
        ("visible", &dated()),
    ])
    .unwrap();
    assert_eq!(
        (recording.beats.intervals_ms, recording.notices),
        (resting(), vec![])
    );
    let recording = read(&[("visible", &dated()), ("visible", &other)]).unwrap();
    assert_eq!(recording.beats.intervals_ms, resting());
    assert_warns(&recording, "Only sheet 1");
}

#[test]
fn a_sheet_without_beats_is_passed_over() {
    let rates =
        table(|b| number(b.index), |b| number(b.bpm())).replace(r#" t="s"><v>1</v>"#, &text("HR"));
    let recording = read(&[("visible", &rates), ("visible", &dated())]).unwrap();
    assert_eq!(recording.beats.intervals_ms, resting());
    assert_warns(&recording, "Only sheet 2");
}

#[test]
fn a_refusal_names_the_row() {
    let rows = table(
        |b| number(b.end_s()),
        |b| {
            if b.index == 50 {
                text("8O3")
            } else {
                number(b.ms)
            }
        },
    );
    assert_eq!(read(&[("visible", &rows)]).unwrap_err().line, Some(54));
    assert!(
        read(&[("visible", "")])
            .unwrap_err()
            .message
            .contains("no numbers")
    );
}

#[test]
fn cells_that_are_far_apart_cannot_fill_the_disk() {
    let far = |row: u32| format!(r#"<row r="{row}"><c r="XFD{row}"><v>800</v></c></row>"#);
    let error = read(&[("visible", &far(2_000_000))]).unwrap_err();
    assert!(error.message.contains("damaged"), "{error}");
    let error = read(&[("visible", &(1..20_000).map(far).collect::<String>())]).unwrap_err();
    assert!(error.message.contains("256 MiB"), "{error}");
}

#[test]
fn a_damaged_workbook_survives() {
    damage::check_zipped(&borrowed(&parts(&[("visible", &dated())])));
}
