//! A day's work in a real browser. The scripts in `tests/browser` tell the stories.

use std::process::Command;

use crate::harness::{Run, TestApp, c_plugin, project};

#[tokio::test]
async fn staff_work_from_sign_in_to_a_signed_report() {
    let app = TestApp::start().await;
    for source in ["markup.c", "faulty.c"] {
        let library = c_plugin(source, app.folder.path(), &[]);
        app.tacho(&["plugin", "install", &library]).succeeds();
    }
    Command::new("node")
        .arg(project("tests/browser/workspace.js"))
        .args([&app.url, &app.admin.password])
        .arg(app.folder.path())
        .succeeds();

    let mut pdftotext = Command::new("pdftotext");
    let printed = pdftotext
        .arg(app.folder.path().join("report.pdf"))
        .arg("-")
        .succeeds();
    for part in ["Synthetic, Ωμέγα", "Seen in the browser.", "Test Clinician"] {
        assert!(printed.contains(part), "the report lacks {part:?}");
    }
}

#[tokio::test]
async fn a_page_shows_what_a_colleague_changed_before_it_signs() {
    let app = TestApp::start().await;
    Command::new("node")
        .arg(project("tests/browser/two-desks.js"))
        .args([&app.url, &app.admin.password, &app.admin.token])
        .succeeds();
}
