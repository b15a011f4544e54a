//! Windows, episodes, trends, the panel and stage tests.

use serde_json::{Value, json};
use tacho_dynamics::systems::stage_test;

use crate::harness::{TestApp, heartbeats, id, lines};

pub fn each<'a>(analysis: &'a Value, pointer: &str) -> Vec<&'a Value> {
    analysis["results"]
        .as_array()
        .unwrap()
        .iter()
        .map(|result| result.pointer(pointer).unwrap())
        .collect()
}

#[tokio::test]
async fn windows_count_the_intervals_as_read() {
    let app = TestApp::start().await;
    let mut intervals = [[800.0, 810.0].repeat(150), [900.0, 910.0].repeat(150)].concat();
    // Its repair adds an interval, which must not shift the later windows.
    intervals[100] = 1610.0;
    let recording = app.admin.recording(&intervals).await;
    let windows =
        json!([{"label": "=late", "beats": [300, 600]}, {"label": "early", "seconds": [0, 32.2]}]);
    let analysis = app
        .admin
        .analyse(&recording, "hrv", json!({"windows": windows}))
        .await;
    assert_eq!(each(&analysis, "/metrics/mean_nn/value"), [905.0, 805.0]);
    assert_eq!(each(&analysis, "/window/beats")[1], &json!([0, 40]));

    let table = app
        .admin
        .get(&format!("/api/v1/analyses/{}/results.csv", id(&analysis)))
        .await
        .text();
    assert!(
        table.contains("\"mean_nn [ms]\"") && table.contains("\r\n\"'=late\","),
        "{table}"
    );
}

#[tokio::test]
async fn numbers_that_bound_nothing_leave_the_whole_recording_with_a_warning() {
    let app = TestApp::start().await;
    let recording = app.admin.recording(&heartbeats(600, 1)).await;
    let windows = json!([
        {"t0": 100, "t1": 400},
        {"t0": 100, "seconds": [100, 400]},
        {"power_w": 50},
    ]);
    let analysis = app
        .admin
        .analyse(&recording, "hrv", json!({"windows": windows}))
        .await;
    let warned: Vec<bool> = each(&analysis, "/warnings")
        .iter()
        .map(|warnings| warnings.to_string().contains("it is the whole recording"))
        .collect();
    assert_eq!(warned, [true, false, false]);
}

#[tokio::test]
async fn a_wrong_request_is_refused_at_submission() {
    let app = TestApp::start().await;
    let recording = app.admin.recording(&heartbeats(600, 1)).await;
    let another_subjects = app.admin.recording(&heartbeats(600, 2)).await;
    for (more, cause) in [
        (json!({"parameters": {"dimension": 0}}), "dimension"),
        (json!({"parameters": {"dimention": 3}}), "dimention"),
        (json!({"paramters": {}}), "paramters"),
        (json!({"version": "99.0.0"}), "version"),
        (json!({"windows": [{"beats": [500, 700]}]}), "600 intervals"),
        (
            json!({"windows": [{"beats": [0, 9], "seconds": [0, 9]}]}),
            "not both",
        ),
        (
            json!({"windows": [{"label": "before", "start_s": 100, "end_s": 400}]}),
            "end_s does not choose a stretch",
        ),
        (
            json!({"windows": [{"fromBeat": 100}]}),
            "fromBeat does not choose a stretch",
        ),
        (
            json!({"windows": [{"recording_id": another_subjects}]}),
            "same subject",
        ),
        (
            json!({"episode": {"start_s": 200, "end_s": 210}}),
            "no room",
        ),
        (json!({"trend": {"length": 601, "unit": "beats"}}), "length"),
        (json!({"stages": true}), "no laps"),
    ] {
        app.admin
            .submit(&recording, "wolf", more)
            .await
            .refuses(422, cause);
    }
    app.admin
        .submit(&recording, "wolfe", json!({}))
        .await
        .refuses(422, "rosenstein");
    assert!(app.admin.list("/api/v1/analyses").await.is_empty());
}

#[tokio::test]
async fn an_episode_is_compared_with_the_time_before_and_after() {
    let app = TestApp::start().await;
    let recording = app.admin.recording(&[990.0, 1010.0].repeat(1500)).await;
    let analysis = app
        .admin
        .analyse(
            &recording,
            "hrv",
            json!({"episode": {"start_s": 1450, "end_s": 1550}}),
        )
        .await;
    assert_eq!(
        each(&analysis, "/window/label"),
        ["before", "during", "after"]
    );
    assert_eq!(
        json!(each(&analysis, "/window/beats")),
        json!([[732, 1244], [1244, 1756], [1756, 2268]])
    );
}

#[tokio::test]
async fn a_trend_follows_a_change_and_runs_on_through_a_dropout() {
    let app = TestApp::start().await;
    let intervals = [
        [790.0, 810.0].repeat(375),
        vec![600_000.0],
        [990.0, 1010.0].repeat(301),
    ]
    .concat();
    let recording = app.admin.recording(&intervals).await;
    let analysis = app
        .admin
        .analyse(
            &recording,
            "hrv",
            json!({"trend": {"length": 300, "unit": "seconds"}}),
        )
        .await;
    let means = each(&analysis, "/metrics/mean_nn/value");
    let rounded: Vec<Option<f64>> = means
        .iter()
        .map(|mean| mean.as_f64().map(f64::round))
        .collect();
    assert_eq!(
        rounded,
        [
            Some(800.0),
            Some(800.0),
            None,
            None,
            Some(1000.0),
            Some(1000.0)
        ]
    );
    assert!(analysis["results"][3]["metrics"]["mean_nn"]["reason"].is_string());
}

#[tokio::test]
async fn a_page_of_large_trends_ends_early_and_loses_none() {
    let app = TestApp::start().await;
    let recording = app.admin.recording(&heartbeats(1700, 1)).await;
    let small = id(&app.admin.analyse(&recording, "hrv", json!({})).await);
    let trend = json!({"trend": {"length": 100, "step": 1, "unit": "beats"}});
    let large = app.admin.analyse(&recording, "hrv", trend).await;
    assert!(large.to_string().len() > 4 << 20);

    let page = app.admin.get("/api/v1/analyses").await.is(200);
    assert_eq!(page["items"].as_array().unwrap().len(), 1);
    let all = app.admin.list("/api/v1/analyses").await;
    assert_eq!(all.iter().map(id).collect::<Vec<_>>(), [id(&large), small]);
    assert_eq!(all[0]["results"], large["results"]);
    assert_eq!(each(&all[1], "/window/label"), ["whole recording"]);
}

#[tokio::test]
async fn the_panel_runs_every_estimator_that_applies() {
    let app = TestApp::start().await;
    let recording = app.admin.recording(&heartbeats(1200, 1)).await;
    let panel = app
        .admin
        .post(&format!("/api/v1/recordings/{recording}/panel"), json!({}))
        .await
        .is(202);
    let too_short = "it needs 50000 beats, and there are 1200";
    assert_eq!(
        panel["skipped"],
        json!([
            {"estimator": "anaerobic-threshold", "reason": "it needs power_w"},
            {"estimator": "prsa", "reason": too_short},
            {"estimator": "turbulence", "reason": too_short},
        ])
    );
    let mut ran = Vec::new();
    for analysis in panel["analyses"].as_array().unwrap() {
        let ended = app.admin.ended(&id(analysis)).await;
        assert_eq!(ended["status"], "succeeded", "{}", ended["error"]);
        ran.push(ended["estimator"].as_str().unwrap().to_owned());
    }
    ran.sort();
    assert_eq!(
        ran,
        [
            "correlation-dimension",
            "holter",
            "hrv",
            "le-la",
            "mazhar-eslam",
            "phase-space",
            "rosenstein",
            "wolf"
        ]
    );
}

#[tokio::test]
async fn a_planted_threshold_is_found_in_one_file_or_in_one_file_for_each_stage() {
    let app = TestApp::start().await;
    let (user, subject) = (&app.admin, app.admin.subject("1001", json!({})).await);
    let stages = stage_test(&[90.0, 30.0, 150.0, 60.0, 120.0], Some(90.0), 5);
    let (mut windows, mut together) = (Vec::new(), String::from("rr_ms,power\n"));
    for stage in &stages {
        let recording = id(&user
            .upload(&subject, "stage.txt", lines(&stage.intervals_ms))
            .await
            .is(201));
        windows.push(json!({"recording_id": recording, "power_w": stage.power_w}));
        together.extend(
            stage
                .intervals_ms
                .iter()
                .map(|ms| format!("{ms},{}\n", stage.power_w)),
        );
    }
    let first = windows[0]["recording_id"].as_str().unwrap();
    let one_file = id(&user.upload(&subject, "test.csv", together).await.is(201));
    for (recording, more) in [(first, json!({"windows": windows})), (&one_file, json!({}))] {
        let analysis = user.analyse(recording, "anaerobic-threshold", more).await;
        assert_eq!(each(&analysis, "/metrics/threshold_w/value"), [90.0]);
    }
}

#[test]
fn the_server_knows_no_estimator_by_name() {
    let plugins = std::fs::read_dir(crate::harness::project("plugins")).unwrap();
    let names = plugins.map(|folder| folder.unwrap().file_name().into_string().unwrap());
    let names: Vec<String> = names.filter(|name| name != "sdk").collect();
    assert_eq!(names.len(), 13);
    let mut grep = std::process::Command::new("grep");
    grep.args(["-rnw", &names.join("\n"), "server", "migrations"])
        .current_dir(crate::harness::project(""));
    // A Holter is also a kind of recording: a sample's name, and a word that marks an ECG in FHIR.
    let found = crate::harness::Run::succeeds(&mut grep);
    // HRV Logger is an app whose files are read.
    let others = ["holter.txt", r#""electrocardio", "holter""#, "hrv-logger"];
    let names_a_recording = |line: &&str| others.iter().any(|other| line.contains(other));
    assert_eq!(found.lines().find(|line| !names_a_recording(line)), None);
}
