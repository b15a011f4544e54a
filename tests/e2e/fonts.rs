//! Names in scripts that DejaVu lacks. `scripts/setup` installs the fonts.

use std::path::PathBuf;
use std::process::Command;

use serde_json::json;

use crate::harness::{Run, TestApp, heartbeats, id, lines};
use crate::reports::words;

const HINDI: &str = "प्रिया त्रिपाठी";
const NAMES: [&str; 5] = ["张伟", "山田 さくら", "김민준", HINDI, "สมศักดิ์ น้ำใจ"];

/// The report on a new subject of this name.
async fn report(app: &TestApp, name: &str) -> Vec<u8> {
    let number = uuid::Uuid::new_v4().to_string();
    let details = json!({"name": {"family": name}});
    let subject = app.admin.subject(&number, details).await;
    let intervals = lines(&heartbeats(100, 1));
    let upload = app.admin.upload(&subject, "rr.txt", intervals).await;
    let path = format!("/api/v1/recordings/{}/report.pdf", id(&upload.is(201)));
    let answer = app.admin.get(&path).await;
    answer.is(200);
    answer.bytes
}

fn fonts_in(app: &TestApp, pdf: &[u8]) -> String {
    let file = app.file("report.pdf", pdf);
    Command::new("pdffonts").arg(file).succeeds()
}

fn lohit() -> PathBuf {
    let mut find = Command::new("find");
    let found = find.args(["/usr/share/fonts", "-name", "Lohit-Devanagari.ttf"]);
    let found = found.succeeds();
    let first = found.lines().next();
    first.expect("scripts/setup installs this font").into()
}

/// The bytes of one table of a TrueType font.
fn table<'a>(font: &'a mut [u8], tag: &[u8; 4]) -> &'a mut [u8] {
    let record = font[12..].chunks(16).find(|record| record.starts_with(tag));
    let number = |at: usize| u32::from_be_bytes(record.unwrap()[at..at + 4].try_into().unwrap());
    let (start, length) = (number(8) as usize, number(12) as usize);
    &mut font[start..start + length]
}

#[tokio::test]
async fn names_in_five_scripts_come_back_from_a_small_pdf() {
    let app = TestApp::start().await;
    let plain = report(&app, "Smith").await;
    for name in NAMES {
        let pdf = report(&app, name).await;
        let words = words(&pdf);
        // Poppler guesses at spaces from the gaps between glyphs.
        let has_name = words.replace(' ', "").contains(&name.replace(' ', ""));
        assert!(has_name && !words.contains("[U+"), "{name}: {words}");
        assert!(pdf.len() < plain.len() + 30_000, "{name}: {}", pdf.len());
    }
    let printed = app.tacho(&["doctor"]).succeeds();
    assert!(printed.contains("ok      fonts"), "{printed}");
}

#[tokio::test]
async fn the_settings_fonts_come_first_and_unusable_ones_are_passed_over() {
    let mut app = TestApp::start().await;
    let sound = std::fs::read(lohit()).unwrap();
    // Each copy gets a name of its own, by which the PDF shows which one was embedded.
    let copy = |name: &str, change: &dyn Fn(&mut Vec<u8>)| {
        let mut font = sound.clone();
        let wide = |text: &str| Vec::from_iter(text.bytes().flat_map(|byte| [0, byte]));
        for (old, new) in [(wide("Lohit"), wide(name)), ("Lohit".into(), name.into())] {
            let names = table(&mut font, b"name");
            while let Some(at) = names.windows(old.len()).position(|bytes| bytes == old) {
                names[at..at + old.len()].copy_from_slice(&new);
            }
        }
        change(&mut font);
        app.file(&format!("fonts/{name}.ttf"), font)
    };
    let unusable = [
        copy("Empty", &Vec::clear),
        copy("Short", &|font| font.truncate(font.len() / 50)),
        copy("Owned", &|font| table(font, b"OS/2")[9] = 2),
        copy("Blank", &|font| table(font, b"loca").fill(0)),
        copy("Noise", &|font| table(font, b"glyf").fill(0xff)),
    ];
    copy("Sound", &|_| {});
    let folder = app.folder.path().join("fonts");
    let setting = format!(
        "{},/no/such/font.ttf,{}",
        unusable.join(","),
        folder.display()
    );
    app.settings.push(("TACHO_REPORT_FONTS".into(), setting));
    app.restart().await;
    assert!(app.server.log().contains("report.fonts cannot be read"));
    let fonts = fonts_in(&app, &report(&app, HINDI).await);
    assert!(fonts.contains("+Sound-Devanagari"), "{fonts}");

    let printed = app.tacho(&["doctor"]).fails();
    for entry in ["Empty.ttf", "Owned.ttf", "/no/such/font.ttf"] {
        assert!(printed.contains(entry), "{printed}");
    }
    let doctor = |setting| {
        let mut command = app.tacho(&["doctor"]);
        command.env("TACHO_REPORT_FONTS", setting);
        command
    };
    let printed = doctor("wenquanyi micro hei mono").succeeds();
    assert!(printed.contains("Chinese in WenQuanYi Micro Hei Mono"));
    assert!(doctor("fonts/a.ttf").fails().contains("absolute path"));
}
