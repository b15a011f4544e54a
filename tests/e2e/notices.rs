//! Only what should change a reader's mind is more than a note, and it is said once.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::harness::{TestApp, fibrillation, heartbeats, id, lines, project};

/// The result of each estimator of the default panel.
async fn panel(app: &TestApp, recording: &str) -> Vec<Value> {
    let route = format!("/api/v1/recordings/{recording}/panel");
    let panel = app.admin.post(&route, json!({})).await.is(202);
    let mut results = Vec::new();
    for analysis in panel["analyses"].as_array().unwrap() {
        results.push(app.admin.ended(&id(analysis)).await["results"][0].take());
    }
    results
}

/// The different texts of the notices that are notes, or of those that are not.
fn texts(results: &[Value], notes: bool) -> BTreeSet<&str> {
    let notices = results
        .iter()
        .flat_map(|r| r["notices"].as_array().unwrap());
    let chosen = notices.filter(|notice| (notice["level"] == "note") == notes);
    chosen.map(|each| each["text"].as_str().unwrap()).collect()
}

#[tokio::test]
async fn a_clean_rest_and_a_clean_day_get_nothing_above_a_note() {
    let app = TestApp::start().await;
    for (beats, estimators) in [(360, 7), (100_000, 10)] {
        let recording = app.admin.recording(&heartbeats(beats, 1)).await;
        let results = panel(&app, &recording).await;
        assert!(results.len() >= estimators, "{}", results.len());
        assert_eq!(texts(&results, false), BTreeSet::new(), "{beats} beats");
        assert!(!texts(&results, true).is_empty());
        for result in &results {
            let count = |field: &str| result[field].as_array().map(Vec::len);
            assert_eq!(count("warnings"), count("notices"));
            assert_eq!(count("notes"), None);
        }
    }
}

#[tokio::test]
async fn short_windows_of_different_lengths_get_one_warning() {
    let app = TestApp::start().await;
    let recording = app.admin.recording(&heartbeats(600, 1)).await;
    let windows = json!({"windows": [{"seconds": [0, 150]}, {"seconds": [200, 400]}]});
    let analysis = app.admin.analyse(&recording, "hrv", windows).await;
    let said = Vec::from_iter(texts(analysis["results"].as_array().unwrap(), false));
    assert!(said.len() == 1 && said[0].contains("as short"), "{said:?}");
}

#[tokio::test]
async fn a_method_says_so_when_it_leaves_out_the_rhythms_that_were_asked_for() {
    let app = TestApp::start().await;
    let (user, sinus) = (&app.admin, heartbeats(3000, 2));
    let file = lines(&[&sinus[..1500], &fibrillation(1000, 2), &sinus[1500..]].concat());
    let subject = user.subject("1001", json!({})).await;
    let route = format!("/api/v1/subjects/{subject}/recordings");
    for (rhythm, status) in [("sinus", 201), ("all", 200)] {
        let files = [("rr.txt", file.as_bytes())];
        let upload = user.form(&route, &files, &[("rhythm", rhythm)]).await;
        let recording = id(&upload.is(status));
        for (estimator, leaves_out) in [("prsa", true), ("turbulence", true), ("hrv", false)] {
            let analysis = user.analyse(&recording, estimator, json!({})).await;
            let said = analysis["results"][0]["warnings"].to_string();
            let says_so = said.contains("left the other rhythms out");
            assert_eq!(
                says_so,
                leaves_out && rhythm == "all",
                "{estimator}: {said}"
            );
        }
    }
}

#[tokio::test]
async fn the_figure_beside_a_measure_is_that_of_the_validation() {
    let app = TestApp::start().await;
    let page = std::fs::read_to_string(project("docs/validation.md")).unwrap();
    let (_, whole_days) = page.split_once("### The whole day").unwrap();
    let mut checked = 0;
    for estimator in app.admin.list("/api/v1/estimators").await {
        let measures = estimator["summary"]["measures"]
            .as_array()
            .unwrap_or(const { &Vec::new() });
        for measure in measures {
            let trust = measure["trust"].as_str().unwrap_or_default();
            assert!(measure["section"] != "nonlinear" || !trust.is_empty());
            let Some((_, figure)) = trust.split_once("AUC ") else {
                continue;
            };
            // The first row of a metric is its median of segments, where it has one.
            let (name, metric) = (id(&estimator), measure["metric"].as_str().unwrap());
            let start = format!("| `{name}` | `{metric}");
            let row = whole_days.lines().find(|row| row.starts_with(&start));
            let auc = row.unwrap().split(" | ").nth(4).unwrap();
            assert_eq!(auc[..4], figure[..4], "{name}: {trust}");
            checked += 1;
        }
    }
    assert_eq!(checked, 7);
}
