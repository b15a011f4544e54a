//! The queue, and plugins that misbehave in it.

use std::net::TcpListener;

use serde_json::{Value, json};

use crate::harness::{Run, TestApp, c_plugin, eventually, heartbeats, id};

/// An installation with the plugin `faulty`, and a short recording.
pub async fn with_faulty(settings: &[(&str, &str)]) -> (TestApp, String) {
    let app = TestApp::with(settings).await;
    app.tacho(&[
        "plugin",
        "install",
        &c_plugin("faulty.c", app.folder.path(), &[]),
    ])
    .succeeds();
    let recording = app.admin.recording(&heartbeats(300, 1)).await;
    (app, recording)
}

pub async fn start(app: &TestApp, recording: &str, parameters: Value) -> String {
    id(&app
        .admin
        .submit(recording, "faulty", json!({"parameters": parameters}))
        .await
        .is(202))
}

async fn attempts(app: &TestApp, analysis: &str) -> i32 {
    let attempts =
        sqlx::query_scalar("SELECT attempts FROM analyses WHERE id = $1::uuid").bind(analysis);
    attempts.fetch_one(&mut app.db().await).await.unwrap()
}

#[tokio::test]
async fn a_plugin_that_misbehaves_fails_its_own_analysis_alone_and_once() {
    let limits = [
        ("TACHO_LIMITS_ANALYSIS_SECONDS", "10"),
        ("TACHO_LIMITS_ANALYSIS_MEMORY_MIB", "256"),
    ];
    let (app, recording) = with_faulty(&limits).await;
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    listener.set_nonblocking(true).unwrap();
    let (port, file) = (
        listener.local_addr().unwrap().port().to_string(),
        app.folder.path().join("written"),
    );
    let mut started = Vec::new();
    for (fault, target, kind) in [
        ("loop", "", "timed_out"),
        ("segfault", "", "crashed"),
        ("memory", "", "out_of_memory"),
        ("file", file.to_str().unwrap(), "forbidden"),
        ("socket", &port, "forbidden"),
        ("flood", "", "invalid_output"),
        ("invalid", "", "invalid_output"),
        ("refuse", "", "refused"),
    ] {
        started.push((
            start(&app, &recording, json!({"fault": fault, "target": target})).await,
            fault,
            kind,
        ));
        app.admin.analyse(&recording, "hrv", json!({})).await;
    }
    for (analysis, fault, kind) in started {
        let ended = app.admin.ended(&analysis).await;
        assert!(
            ended["status"] == "failed" && ended["error"]["kind"] == kind,
            "{fault}: {}",
            ended["error"]
        );
        assert_eq!(attempts(&app, &analysis).await, 1, "{fault}");
    }
    assert!(!file.exists() && listener.accept().is_err());
}

#[tokio::test]
async fn a_long_analysis_holds_up_no_short_one_and_can_be_cancelled() {
    let (app, short) = with_faulty(&[("TACHO_WORKER_THREADS", "1")]).await;
    let long = app.admin.recording(&heartbeats(20_000, 1)).await;
    let endless = start(&app, &long, json!({"fault": "sleep"})).await;
    app.admin.running(&endless).await;
    let (dropped, behind) = (
        start(&app, &long, json!({})).await,
        start(&app, &long, json!({})).await,
    );
    app.admin.analyse(&short, "hrv", json!({})).await;

    for analysis in [&dropped, &endless] {
        app.admin
            .post(&format!("/api/v1/analyses/{analysis}/cancel"), json!({}))
            .await
            .is(200);
    }
    assert_eq!(app.admin.ended(&behind).await["status"], "succeeded");
    assert_eq!(app.admin.ended(&endless).await["status"], "cancelled");
    assert_eq!(attempts(&app, &dropped).await, 0);
}

#[tokio::test]
async fn a_plugin_gives_way_to_the_server() {
    let (app, recording) = with_faulty(&[]).await;
    start(&app, &recording, json!({"fault": "sleep"})).await;
    let wanted = Some((app.server.niceness() + 5).min(19));
    let look = async || {
        let mut family = app.server.descendants().into_iter();
        family.find(|each| each.is_plugin() && each.niceness() == wanted)
    };
    eventually("a plugin of lower priority", look).await;
}

#[tokio::test]
async fn a_fault_of_the_machine_is_tried_again_a_bounded_number_of_times() {
    let (app, recording) = with_faulty(&[
        ("TACHO_WORKER_ATTEMPTS", "2"),
        ("TACHO_WORKER_ENABLED", "false"),
    ])
    .await;
    let analysis = start(&app, &recording, json!({})).await;
    let damage =
        sqlx::query("UPDATE plugin_builds SET bytes = bytes || '\\x00' WHERE estimator = 'faulty'");
    damage.execute(&mut app.db().await).await.unwrap();
    let _worker = app.worker().await;
    assert_eq!(app.admin.ended(&analysis).await["error"]["kind"], "machine");
    assert_eq!(attempts(&app, &analysis).await, 2);
}

#[tokio::test]
async fn work_waits_for_a_worker_and_returns_to_the_queue_when_that_stops() {
    let (app, recording) = with_faulty(&[
        ("TACHO_WORKER_ENABLED", "false"),
        ("TACHO_WORKER_DRAIN_SECONDS", "0"),
    ])
    .await;
    let (quick, endless) = (
        start(&app, &recording, json!({})).await,
        start(&app, &recording, json!({"fault": "sleep"})).await,
    );
    let status = async |analysis: &str| {
        app.admin
            .get(&format!("/api/v1/analyses/{analysis}?wait=0.2"))
            .await
            .is(200)["status"]
            .clone()
    };
    assert_eq!(status(&quick).await, "queued");

    let mut worker = app.worker().await;
    assert_eq!(
        app.admin.ended(&quick).await["results"][0]["metrics"]["count"]["value"],
        300.0
    );
    app.admin.running(&endless).await;
    assert!(worker.stop(libc::SIGTERM).success());
    assert_eq!(
        (status(&endless).await, attempts(&app, &endless).await),
        (json!("queued"), 0)
    );
    let _next = app.worker().await;
    app.admin.running(&endless).await;
}

/// An erasure locks the recording and then its analyses, so the reverse order could deadlock with one.
#[tokio::test]
async fn an_analysis_ends_without_waiting_for_its_recording() {
    let app = TestApp::with(&[("TACHO_WORKER_ENABLED", "false")]).await;
    let recording = app.admin.recording(&heartbeats(360, 1)).await;
    let analysis = id(&app.admin.submit(&recording, "hrv", json!({})).await.is(202));
    let mut erasure = app.db().await;
    sqlx::query("BEGIN").execute(&mut erasure).await.unwrap();
    let lock = sqlx::query("SELECT FROM recordings FOR UPDATE");
    lock.execute(&mut erasure).await.unwrap();
    let _worker = app.worker().await;
    let ended = app.admin.ended(&analysis).await;
    assert!(ended["results"][0]["ranked_for"].is_object(), "{ended}");
}
