//! Running one analysis over a cohort.

use reqwest::Method;
use serde_json::{Value, json};

use crate::cohort_tables::Table;
use crate::harness::{Answer, Run, TestApp, User, c_plugin, eventually, heartbeats, id, lines};
use crate::web::visitor::Visitor;

const RUNS: &str = "/api/v1/cohort-runs";

/// A member of the cohort `study` with one recording. Gives the subject and the recording.
async fn member(user: &User, number: u64, intervals_ms: &[f64]) -> (String, String) {
    let subject = user
        .subject(&number.to_string(), json!({"tags": ["Study"]}))
        .await;
    let recording = id(&user
        .upload(&subject, "rr.txt", lines(intervals_ms))
        .await
        .is(201));
    (subject, recording)
}

async fn members(user: &User, count: u64) -> Vec<(String, String)> {
    let mut members = Vec::new();
    for number in 0..count {
        members.push(member(user, number, &heartbeats(100, number)).await);
    }
    members
}

async fn start(user: &User, mut request: Value) -> String {
    request["tag"] = "study".into();
    id(&user.post(RUNS, request).await.is(202))
}

/// The run's counts, once `is_reached` holds of the run.
async fn counts_when(user: &User, run: &str, is_reached: impl Fn(&Value) -> bool) -> Value {
    eventually("the run's progress", async || {
        let run = user.get(&format!("{RUNS}/{run}")).await.is(200);
        let mut counts = run["recordings"].as_object().unwrap().clone();
        counts.retain(|_, count| count != 0);
        is_reached(&run).then_some(counts.into())
    })
    .await
}

async fn ended(user: &User, run: &str) -> Value {
    counts_when(user, run, |run| {
        run["ended"] == true && run["progress"] == 1.0
    })
    .await
}

#[tokio::test]
async fn day_and_night_are_run_compared_and_exported() {
    let app = TestApp::start().await;
    let user = &app.admin;
    // From 03:00, two hours at 1,200 ms and then six at 800 ms, each subject a little slower.
    for number in 0..3 {
        let around = |mean_ms: f64, hours: f64| {
            let mean_ms = mean_ms + 10.0 * number as f64;
            [mean_ms - 5.0, mean_ms + 5.0].repeat((hours * 1.8e6 / mean_ms).ceil() as usize)
        };
        let (_, recording) = member(
            user,
            number,
            &[around(1200.0, 2.0), around(800.0, 6.0)].concat(),
        )
        .await;
        let start = json!({"start": {"local": "2026-03-01T03:00:00"}});
        user.patch(&format!("/api/v1/recordings/{recording}"), start)
            .await
            .is(200);
    }
    let (_, untimed) = member(user, 3, &heartbeats(100, 1)).await;
    let (_, wrong) = member(user, 4, &heartbeats(100, 2)).await;
    user.patch(
        &format!("/api/v1/recordings/{wrong}"),
        json!({"set_aside": true}),
    )
    .await
    .is(200);

    let request = json!({"estimator": "hrv", "day_and_night": true});
    let run = start(user, request.clone()).await;
    assert_eq!(
        ended(user, &run).await,
        json!({"total": 5, "succeeded": 3, "skipped": 2})
    );
    let skipped = user
        .list(&format!("{RUNS}/{run}/recordings?left_out=true&limit=1"))
        .await;
    assert_eq!(skipped.len(), 2);
    for (each, (recording, reason)) in skipped
        .iter()
        .zip([(untimed, "time of day"), (wrong, "set aside")])
    {
        assert_eq!(each["recording"]["id"], recording);
        assert!(each["reason"].as_str().unwrap().contains(reason), "{each}");
    }
    let again = start(user, request).await;
    assert_eq!(
        ended(user, &again).await,
        json!({"total": 5, "succeeded": 3, "skipped": 2, "reused": 3})
    );
    assert_eq!(user.list("/api/v1/analyses").await.len(), 3);
    assert_eq!(
        user.list(&format!("{RUNS}?tag=STUDY&limit=1")).await.len(),
        2
    );

    let sample = |window: &str| json!({"tag": "study", "metric": "hrv.mean_nn", "window": window});
    let compared = json!({"test": "wilcoxon", "a": sample("day"), "b": sample("night")});
    let compared = user
        .post("/api/v1/cohort-comparisons", compared)
        .await
        .is(200);
    let medians = ["a", "b"].map(|side| compared[side]["quartiles"][2].as_f64().unwrap().round());
    assert_eq!(medians, [810.0, 1210.0]);

    let table = Table::of(user, "tag=study&metric=hrv.mean_nn").await;
    assert_eq!(table.numbers("hrv_mean_nn__day"), "800 810 820 - -");
    assert_eq!(table.numbers("hrv_mean_nn__night"), "1200 1210 1220 - -");
    let table = Table::of(user, "tag=study&metric=hrv.mean_nn&window=night").await;
    assert_eq!(
        table.column("left_out"),
        ["", "", "", "no_start_time", "set_aside"]
    );
    let masked = Table::of(
        user,
        "tag=study&metric=hrv.mean_nn&layout=long&pseudonymous=true",
    )
    .await;
    assert_eq!(masked.column("window"), ["day", "night"].repeat(3));
    assert_eq!(
        masked.column("hours"),
        ["07:30 to 21:30", "00:00 to 05:00"].repeat(3)
    );

    // A later window that is only called "night" does not take the night's place.
    let analyses = user.list("/api/v1/analyses").await;
    let recording = analyses[0]["recording_id"].as_str().unwrap();
    let misnamed = json!({"windows": [{"label": "night", "seconds": [20_000, 21_000]}]});
    user.analyse(recording, "hrv", misnamed).await;
    let listed = user
        .list("/api/v1/cohort-members?tag=study&metric=hrv.mean_nn&window=night")
        .await;
    let nights = Vec::from_iter(listed.iter().filter_map(|each| each["value"].as_f64()));
    assert!(
        nights.len() == 3 && nights.iter().all(|&ms| ms > 1100.0),
        "{listed:?}"
    );

    // Other hours would replace what was signed, so that recording is passed over.
    let path = format!("/api/v1/recordings/{recording}");
    user.post(&format!("{path}/signed-reports"), json!({}))
        .await
        .is(201);
    let hours =
        json!({"day": {"from": "07:00", "to": "21:00"}, "night": {"from": "00:00", "to": "04:30"}});
    user.put("/api/v1/site", json!({"hours": hours}))
        .await
        .is(200);
    let third = start(user, json!({"estimator": "hrv", "day_and_night": true})).await;
    assert_eq!(
        ended(user, &third).await,
        json!({"total": 5, "succeeded": 2, "skipped": 3})
    );
    assert_eq!(
        user.get(&format!("{path}/report")).await.is(200)["status"],
        "final"
    );
    let mixed = json!({"test": "wilcoxon", "a": sample("day"), "b": sample("night")});
    let mixed = user.post("/api/v1/cohort-comparisons", mixed).await.is(200);
    assert!(
        mixed["warnings"].to_string().contains("different hours"),
        "{mixed}"
    );
}

#[tokio::test]
async fn a_run_keeps_within_the_queue_outlasts_a_restart_and_repeats_nothing() {
    let settings = [
        ("TACHO_WORKER_ENABLED", "false"),
        ("TACHO_LIMITS_QUEUED_ANALYSES", "4"),
    ];
    let mut app = TestApp::with(&settings).await;
    let (user, colleague) = (app.admin.clone(), app.user("clinician").await);
    let members = members(&user, 7).await;
    let request = json!({"tag": "study", "estimator": "hrv"});
    let keyed = async |body: &Value| {
        let request = user
            .request(Method::POST, RUNS)
            .header("Idempotency-Key", "one");
        Answer::to(request.json(body)).await
    };
    let (first, second) = tokio::join!(keyed(&request), start(&user, request.clone()));
    let run = id(&first.is(202));
    assert_eq!(run, second);
    let counts = counts_when(&user, &run, |run| run["recordings"]["queued"] == 2).await;
    assert_eq!(counts, json!({"total": 7, "waiting": 5, "queued": 2}));
    for _ in 0..2 {
        user.submit(&members[0].1, "prsa", json!({})).await.is(202);
    }
    let theirs = start(&colleague, request.clone()).await;
    let counts = counts_when(&user, &theirs, |run| run["recordings"]["queued"] == 4).await;
    assert_eq!(
        counts,
        json!({"total": 7, "waiting": 3, "queued": 4, "reused": 2})
    );

    user.post(
        &format!("/api/v1/subjects/{}/erase", members[6].0),
        json!({}),
    )
    .await
    .is(204);
    app.restart().await;
    let _worker = app.worker().await;
    for run in [&run, &theirs] {
        let counts = ended(&user, run).await;
        assert_eq!([&counts["total"], &counts["succeeded"]], [6, 6]);
    }
    assert_eq!(user.list("/api/v1/analyses?estimator=hrv").await.len(), 6);
    assert_eq!(id(&keyed(&request).await.is(202)), run);
    let other = json!({"tag": "study", "estimator": "prsa"});
    keyed(&other).await.refuses(422, "a different request");
}

#[tokio::test]
async fn a_run_stops_when_it_is_cancelled_or_its_sender_is_disabled() {
    let settings = [
        ("TACHO_WORKER_ENABLED", "false"),
        ("TACHO_LIMITS_QUEUED_ANALYSES", "4"),
    ];
    let app = TestApp::with(&settings).await;
    let (admin, user) = (&app.admin, app.user("clinician").await);
    let members = members(admin, 5).await;
    let own = id(&admin.submit(&members[0].1, "hrv", json!({})).await.is(202));
    let is_full = |run: &Value| run["recordings"]["queued"] == 3;
    let run = start(&user, json!({"estimator": "hrv"})).await;
    counts_when(admin, &run, is_full).await;
    let cancelled = user
        .post(&format!("{RUNS}/{run}/cancel"), json!({}))
        .await
        .is(200);
    assert_eq!(cancelled["recordings"]["cancelled"], 4);
    let queued = admin.list("/api/v1/analyses?status=queued").await;
    assert_eq!(Vec::from_iter(queued.iter().map(id)), [own]);

    let again = start(&user, json!({"estimator": "hrv"})).await;
    assert_ne!(again, run);
    counts_when(admin, &again, is_full).await;
    let account = format!(
        "/api/v1/users/{}",
        id(&user.get("/api/v1/auth/me").await.is(200))
    );
    admin
        .patch(&account, json!({"disabled": true}))
        .await
        .is(200);
    counts_when(admin, &again, |run| run["recordings"]["skipped"] == 2).await;
    let skipped = admin
        .list(&format!("{RUNS}/{again}/recordings?left_out=true"))
        .await;
    assert_eq!(
        skipped[0]["reason"],
        "the account that started the run is no longer in use"
    );
}

#[tokio::test]
async fn a_signed_report_stays_signed_and_failures_are_named() {
    let app = TestApp::start().await;
    let user = &app.admin;
    let library = c_plugin("faulty.c", app.folder.path(), &[]);
    app.tacho(&["plugin", "install", &library]).succeeds();
    let members = members(user, 2).await;
    let signed = format!("/api/v1/recordings/{}", members[0].1);
    user.analyse(&members[0].1, "hrv", json!({})).await;
    let sleeping = json!({"parameters": {"fault": "sleep"}});
    let trial = id(&user.submit(&members[0].1, "faulty", sleeping).await.is(202));
    user.post(&format!("/api/v1/analyses/{trial}/cancel"), json!({}))
        .await
        .is(200);
    user.post(&format!("{signed}/signed-reports"), json!({}))
        .await
        .is(201);
    // A task that was only ever cancelled is as new to the report as any other.
    let run = start(
        user,
        json!({"estimator": "faulty", "parameters": {"fault": "sleep"}}),
    )
    .await;
    counts_when(user, &run, |run| run["recordings"]["waiting"] == 0).await;
    assert_eq!(
        user.get(&format!("{signed}/report")).await.is(200)["pending_analyses"],
        0
    );
    user.post(&format!("{RUNS}/{run}/cancel"), json!({}))
        .await
        .is(200);

    let run = start(user, json!({"estimator": "faulty"})).await;
    assert_eq!(ended(user, &run).await, json!({"total": 2, "succeeded": 2}));
    assert_eq!(
        Table::of(user, "tag=study&metric=faulty")
            .await
            .numbers("faulty_count"),
        "100 100"
    );
    let failing = json!({"estimator": "faulty", "parameters": {"fault": "abort"}});
    let run = start(user, failing).await;
    assert_eq!(ended(user, &run).await, json!({"total": 2, "failed": 2}));
    assert_eq!(
        user.get(&format!("{signed}/report")).await.is(200)["status"],
        "final"
    );

    let failed = user
        .list(&format!("{RUNS}/{run}/recordings?left_out=true"))
        .await;
    let query = r#"tag=study&metric=faulty.count&parameters={"fault":"abort"}"#;
    let listed = user.list(&format!("/api/v1/cohort-members?{query}")).await;
    assert!(failed[1]["reason"].is_string());
    assert_eq!(listed[1]["left_out"]["cause"], "failed");
    assert_eq!(listed[1]["left_out"]["reason"], failed[1]["reason"]);
}

#[tokio::test]
async fn a_run_that_cannot_work_is_refused_at_once() {
    let app = TestApp::start().await;
    let user = &app.admin;
    let (_, recording) = members(user, 1).await.remove(0);
    user.subject("alone", json!({"tags": ["empty"]})).await;
    for (change, status, cause) in [
        (json!({"tag": "other"}), 404, "no such cohort"),
        (json!({"tag": "empty"}), 422, "no recordings"),
        (json!({"estimator": "none"}), 422, "no such estimator"),
        (json!({"parameters": {"nothing": 1}}), 422, "nothing"),
        (json!({"recording_label": "tilt"}), 422, "this label"),
        (
            json!({"windows": [{"recording_id": recording}]}),
            422,
            "none may name one",
        ),
        (json!({"night": true}), 422, "night"),
    ] {
        let mut request = json!({"tag": "study", "estimator": "hrv"});
        request
            .as_object_mut()
            .unwrap()
            .extend(change.as_object().unwrap().clone());
        user.post(RUNS, request).await.refuses(status, cause);
    }
    assert!(user.list(RUNS).await.is_empty());
}

#[tokio::test]
async fn a_cohorts_pages_offer_a_viewer_no_change_and_tell_others_nothing() {
    let app = TestApp::with(&[("TACHO_WORKER_ENABLED", "false")]).await;
    members(&app.admin, 1).await;
    let run = start(&app.admin, json!({"estimator": "hrv"})).await;
    let pages = [
        "members?tag=study",
        "runs?tag=study",
        "export?tag=study",
        &format!("runs/{run}"),
    ];
    for (user, status) in [
        (app.user("viewer").await, 200),
        (app.user("auditor").await, 403),
        (app.stranger("admin").await, 404),
    ] {
        let visitor = Visitor::signed_in(&app, &user).await;
        for page in pages {
            let answer = visitor.open(&format!("/cohorts/{page}")).await;
            assert_eq!(answer.status, status, "{page}");
            assert_eq!(answer.text().contains("Study"), status == 200, "{page}");
            assert!(!answer.text().contains("POST /api/v1"), "{page}");
        }
    }
}
