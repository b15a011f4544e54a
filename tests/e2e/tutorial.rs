//! The plugin tutorial, run as it is written.

use std::path::Path;
use std::process::Command;

use crate::harness::{Run, TestApp, id, project};
use crate::web::visitor::Visitor;

/// Runs the tutorial's block for one language, and then the block that both share.
async fn follow(language: usize) {
    let manual = std::fs::read_to_string(project("docs/plugins.md")).unwrap();
    let blocks: Vec<&str> = manual
        .split("```sh\n")
        .skip(1)
        .filter_map(|rest| rest.split("```").next())
        .collect();
    let app = TestApp::with(&[("TACHO_WORKER_ENABLED", "false")]).await;
    let _worker = app.worker().await;

    let empty = tempfile::tempdir().unwrap();
    let installed = Path::new(env!("CARGO_BIN_EXE_tacho")).parent().unwrap();
    let mut shell = Command::new("bash");
    shell
        .args(["-euc", &[blocks[language], blocks[2]].concat()])
        .current_dir(&empty);
    shell
        .envs(app.settings.clone())
        .env("TACHO_URL", &app.url)
        .env("TACHO_TOKEN", &app.admin.token);
    shell.env(
        "PATH",
        format!("{}:{}", installed.display(), std::env::var("PATH").unwrap()),
    );
    // What earlier runs compiled is kept, and nothing is downloaded.
    shell.env(
        "CARGO_BUILD_BUILD_DIR",
        Path::new(env!("CARGO_TARGET_TMPDIR")).join("tutorial"),
    );
    let printed = shell
        .env("CARGO_NET_OFFLINE", "true")
        .env_remove("CARGO_TARGET_DIR")
        .succeeds();
    assert!(
        printed.contains("large-steps 0.1.0 passes the check"),
        "{printed}"
    );
    assert!(empty.path().join("large-steps/plots/steps.svg").is_file());

    let analysis = &app.admin.list("/api/v1/analyses").await[0];
    // Of the 299 steps, every third falls by 30 ms.
    assert_eq!(
        analysis["results"][0]["metrics"]["large_steps"]["value"],
        100.0 * 99.0 / 299.0
    );
    let recording = analysis["recording_id"].as_str().unwrap();
    let report = app.file(
        "report.pdf",
        app.admin
            .get(&format!(
                "/api/v1/recordings/{recording}/report.pdf?detail=full"
            ))
            .await
            .bytes,
    );
    let report = Command::new("pdftotext").args([&report, "-"]).succeeds();
    let page = Visitor::signed_in(&app, &app.admin)
        .await
        .read(&format!("/analyses/{}", id(analysis)))
        .await;
    for shown in [report, page] {
        for expected in ["Large steps", "33.1", "Steps by size", "Larger steps"] {
            assert!(shown.contains(expected), "no {expected:?} in {shown}");
        }
    }
}

#[tokio::test]
async fn in_rust() {
    follow(0).await;
}

#[tokio::test]
async fn in_c() {
    follow(1).await;
}
