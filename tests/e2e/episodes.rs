//! An event is measured on its own bounds where it is long enough, and a padded window says that it is.

use std::path::Path;

use serde_json::{Value, json};
use tacho_shared_data::needs_shared_data;

use crate::harness::{Run, TestApp, heartbeats, id, lines, tacho};
use crate::reports::words;
use crate::studies::each;
use crate::web::visitor::Visitor;

const REST_BEATS: usize = 1000;
const EVENT_BEATS: usize = 170;

/// Rest, an event that is faster and has a tenth of the variability, and rest. With the event's times.
fn with_event() -> (Vec<f64>, [f64; 2]) {
    let mut intervals = heartbeats(2 * REST_BEATS + EVENT_BEATS, 1);
    let mean = intervals.iter().sum::<f64>() / intervals.len() as f64;
    for interval in &mut intervals[REST_BEATS..][..EVENT_BEATS] {
        *interval = 0.8 * mean + (*interval - mean) / 10.0;
    }
    intervals.iter_mut().for_each(|each| *each = each.round());
    let time_s = |beats: usize| intervals[..beats].iter().sum::<f64>() / 1000.0;
    let seconds = [REST_BEATS, REST_BEATS + EVENT_BEATS].map(time_s);
    (intervals, seconds)
}

fn episode([start_s, end_s]: [f64; 2], bounds: &str) -> Value {
    json!({"episode": {"start_s": start_s, "end_s": end_s}, "episode_bounds": bounds})
}

fn numbers(analysis: &Value, pointer: &str) -> Vec<f64> {
    let values = each(analysis, pointer).into_iter();
    values.map(|value| value.as_f64().unwrap()).collect()
}

/// Each window's length in `beats` or `seconds`, rounded.
fn lengths(analysis: &Value, unit: &str) -> Vec<f64> {
    let [from, to] = [0, 1].map(|end| numbers(analysis, &format!("/window/{unit}/{end}")));
    (from.iter().zip(to).map(|(from, to)| (to - from).round())).collect()
}

/// What the server says about each window's bounds.
fn cautions(analysis: &Value) -> Vec<String> {
    let of_window = |notices: &Value| {
        let mut notices = notices.as_array().into_iter().flatten();
        let found = notices.find(|notice| notice["code"] == "window");
        found.map_or(String::new(), |notice| notice["text"].to_string())
    };
    let results = analysis["results"].as_array().unwrap().iter();
    results.map(|each| of_window(&each["notices"])).collect()
}

#[needs_shared_data]
#[test]
fn a_real_seizure_lowers_the_variability_that_its_padded_window_raises(data: &Path) {
    let hrv = |spec: &str| {
        let files = ["hea", "dat"].map(|kind| data.join(format!("szdb/sz01.{kind}")));
        let mut run = tacho(&["plugin", "run", "hrv", "--json", "--episode", spec]);
        run.args(files).json()
    };
    let own = hrv("seconds=14:36..16:12,bounds=auto");
    assert_eq!(lengths(&own, "seconds"), [96.0; 3]);
    let rmssd = numbers(&own, "/metrics/rmssd/value");
    assert!((4.8..5.8).contains(&rmssd[1]), "{rmssd:?}");
    assert!(rmssd[0] > 2.0 * rmssd[1], "{rmssd:?}");

    let padded = hrv("seconds=14:36..16:12");
    let rmssd = numbers(&padded, "/metrics/rmssd/value");
    assert!((37.0..40.0).contains(&rmssd[1]), "{rmssd:?}");
    assert!(cautions(&padded)[1].contains("the episode is 28% of its time"));
}

#[tokio::test]
async fn the_panel_pads_an_event_only_for_the_estimators_that_need_more_beats() {
    let app = TestApp::start().await;
    let (intervals, seconds) = with_event();
    let recording = app.admin.recording(&intervals).await;
    let path = format!("/api/v1/recordings/{recording}");
    let request = episode(seconds, "auto");
    let panel = app.admin.post(&format!("{path}/panel"), request).await;
    let mut analyses = Vec::new();
    for analysis in panel.is(202)["analyses"].as_array().unwrap() {
        analyses.push(app.admin.ended(&id(analysis)).await);
    }
    let of = |name: &str| {
        let found = analyses.iter().find(|each| each["estimator"] == name);
        found.unwrap()
    };
    let (own_s, own_beats) = ((seconds[1] - seconds[0]).round(), EVENT_BEATS as f64);

    let hrv = of("hrv");
    assert_eq!(lengths(hrv, "seconds"), [own_s; 3]);
    let during = &hrv["results"][1];
    assert_eq!(during["window"]["beats"], json!([1000, 1170]));
    assert_eq!(during["window"]["episode_percent"], 100.0);
    assert_eq!(cautions(hrv), [""; 3]);
    let steps = intervals[REST_BEATS..][..EVENT_BEATS].windows(2);
    let squares: f64 = steps.map(|pair| (pair[1] - pair[0]).powi(2)).sum();
    let rmssd = numbers(hrv, "/metrics/rmssd/value");
    let expected = (squares / (own_beats - 1.0)).sqrt();
    assert!((rmssd[1] / expected - 1.0).abs() < 0.05, "{rmssd:?}");

    // At rest the event's time holds fewer than the 150 beats that this one needs.
    assert!(lengths(hrv, "beats")[0] < 150.0);
    assert_eq!(lengths(of("phase-space"), "beats"), [own_beats; 3]);

    let padded = of("correlation-dimension");
    assert_eq!(lengths(padded, "beats"), [512.0; 3]);
    let percent = padded["results"][1]["window"]["episode_percent"].as_f64();
    let percent = percent.unwrap();
    assert!((percent - 100.0 * own_s / lengths(padded, "seconds")[1]).abs() < 0.5);
    let caution = format!("the episode is {percent:.0}% of its time, and 170 of its 512 beats");
    assert!(cautions(padded)[1].contains(&caution));

    let visitor = Visitor::signed_in(&app, &app.admin).await;
    let page = visitor.read(&format!("/recordings/{recording}")).await;
    let pdf = words(&app.admin.get(&format!("{path}/report.pdf")).await.bytes);
    for phrase in [
        "exact bounds, 170 beats each",
        "padded, 512 beats each",
        &format!("during ({percent:.0}% episode)"),
        &caution,
    ] {
        assert!(page.contains(phrase), "the page lacks {phrase}");
        assert!(pdf.contains(phrase), "the report lacks {phrase}");
    }
    assert_eq!(page.matches("data-episode=").count(), 3);
    let (_, card) = page.split_once("padded, 512 beats each</h2>").unwrap();
    let above_the_numbers = card.split_once("<table").unwrap().0;
    assert!(above_the_numbers.contains(&caution));

    let file = app.file("event.txt", lines(&intervals));
    let table = |bounds: &str| {
        let spec = format!("seconds={}..{}{bounds}", seconds[0], seconds[1]);
        tacho(&["plugin", "run", "hrv", &file, "--episode", &spec]).succeeds()
    };
    assert!(table("").contains(&caution));
    assert!(!table(",bounds=exact").contains("padded"));
}

#[tokio::test]
async fn an_event_at_an_edge_or_a_gap_or_of_any_length_says_what_was_measured() {
    let app = TestApp::start().await;
    let rest = [990.0, 1010.0].repeat(600);
    // There are no beats from 1,200 to 1,500 s, and the last is at 2,700 s.
    let intervals = [&rest[..], &[300_000.0], &rest].concat();
    let recording = app.admin.recording(&intervals).await;
    let run = async |estimator: &str, request: Value| {
        app.admin.analyse(&recording, estimator, request).await
    };

    let first = run("hrv", episode([0.0, 60.0], "auto")).await;
    assert_eq!(each(&first, "/window/label"), ["during", "after"]);
    assert!(cautions(&first)[0].contains("no beats just before"));
    let early = run("hrv", episode([20.0, 80.0], "exact")).await;
    assert_eq!(lengths(&early, "seconds"), [20.0, 60.0, 60.0]);
    assert!(cautions(&early)[0].contains("only 20 s before the episode, which has 1 min"));
    let last = run("hrv", episode([2640.0, 2701.0], "auto")).await;
    assert_eq!(each(&last, "/window/label"), ["before", "during"]);
    let after_gap = run("hrv", episode([1500.0, 1560.0], "auto")).await;
    assert_eq!(each(&after_gap, "/window/label"), ["during", "after"]);
    let over_gap = run("hrv", episode([1150.0, 1550.0], "auto")).await;
    assert_eq!(numbers(&over_gap, "/metrics/rmssd/value"), [20.0; 3]);
    assert!(
        each(&over_gap, "/warnings")[1]
            .to_string()
            .contains("Gaps take up 75% of the time")
    );

    let instant = run("hrv", episode([900.0, 900.5], "auto")).await;
    assert!(cautions(&instant)[1].contains("under 1% of its time, and 1 of its 512 beats"));
    let near_edge = run("phase-space", episode([400.0, 420.0], "auto")).await;
    assert_eq!(lengths(&near_edge, "beats"), [256.0; 3]);
    let long = json!({"episode": {"start_s": 300, "end_s": 900, "beats": 200}});
    let long = run("hrv", long).await;
    assert!(cautions(&long)[1].contains("only the middle 200 of the episode's 600 beats"));
    let long = run("phase-space", episode([1900.0, 2500.0], "auto")).await;
    assert_eq!(lengths(&long, "beats")[1], 600.0);

    let mut contradiction = episode([400.0, 420.0], "exact");
    contradiction["episode"]["beats"] = 100.into();
    for (request, cause) in [
        (episode([1300.0, 1400.0], "exact"), "holds no beats"),
        (episode([2600.0, 2800.0], "exact"), "2700 s"),
        (episode([20.0, 40.0], "auto"), "20 of the 150 beats"),
        (episode([400.0, 420.0], "tight"), "exact"),
        (contradiction, "takes none"),
    ] {
        let answer = app.admin.submit(&recording, "phase-space", request).await;
        answer.refuses(422, cause);
    }
    let path = format!("/api/v1/recordings/{recording}/panel");
    let panel = app.admin.post(&path, episode([20.0, 40.0], "auto")).await;
    let panel = panel.is(202);
    assert!(panel["analyses"].to_string().contains("\"hrv\""));
    assert!(panel["skipped"].to_string().contains("no room"));
}

#[tokio::test]
async fn exact_and_padded_results_stand_side_by_side_through_an_edit() {
    let app = TestApp::start().await;
    let (intervals, seconds) = with_event();
    let (admin, recording) = (&app.admin, app.admin.recording(&intervals).await);
    let path = |rest: &str| format!("/api/v1/recordings/{recording}/{rest}");
    let report = async || admin.get(&path("report")).await.is(200);
    let run = async |estimator: &str, request| admin.analyse(&recording, estimator, request).await;

    let exact = run("hrv", episode(seconds, "exact")).await;
    let mut released = episode(seconds, "padded");
    released["episode"]["beats"] = EVENT_BEATS.into();
    let padded = run("hrv", released.clone()).await;
    let by_beats = run("phase-space", episode(seconds, "auto")).await;
    // These two ask for the same windows in other words.
    let same_exact = run("hrv", episode(seconds, "auto")).await;
    released["episode_bounds"] = Value::Null;
    let same_padded = run("hrv", released).await;
    let standing = json!([&exact, &padded, &by_beats].map(id));
    assert_eq!(report().await["analysis_ids"], standing);

    // The edit leaves the event fewer beats than a new request would measure it on.
    let (from_s, to_s) = (seconds[0] + 30.0, seconds[0] + 60.0);
    let edits = json!({"edits": [{"action": "exclude", "from_s": from_s, "to_s": to_s}]});
    admin.post(&path("revisions"), edits).await.is(201);
    let outdated = json!([&by_beats, &same_exact, &same_padded].map(id));
    assert_eq!(report().await["outdated_ids"], outdated);
    let again = admin.post(&path("rerun"), json!({})).await.is(202);
    let again = again["analyses"].as_array().unwrap();
    assert_eq!(again.len(), 3);
    for (first, again) in [&by_beats, &exact, &padded].into_iter().zip(again) {
        let again = admin.ended(&id(again)).await;
        assert_eq!(each(&again, "/window"), each(first, "/window"));
    }
    assert_eq!(report().await["outdated_ids"], json!([]));

    let replay = format!("/api/v1/analyses/{}/replay", id(&exact));
    let replay = admin.post(&replay, json!({})).await.is(202);
    assert_eq!(admin.ended(&id(&replay)).await["results"], exact["results"]);
}

#[tokio::test]
async fn a_padded_result_that_was_stored_without_its_share_shows_it() {
    let app = TestApp::start().await;
    let recording = app.admin.recording(&[990.0, 1010.0].repeat(300)).await;
    let request = json!({"episode": {"start_s": 290, "end_s": 310, "beats": 100}});
    let stored = app.admin.analyse(&recording, "hrv", request.clone()).await;
    sqlx::raw_sql(
        "ALTER TABLE results DISABLE TRIGGER immutable;
         UPDATE analyses SET plan = plan #- '{cuts,1,window,episode_percent}' #- '{cuts,1,warning}';
         UPDATE results SET document = (document::jsonb #- '{window,episode_percent}'
             || '{\"notices\": [], \"warnings\": []}')::json",
    )
    .execute(&mut app.db().await)
    .await
    .unwrap();
    app.admin.analyse(&recording, "hrv", request).await;

    let path = format!("/api/v1/recordings/{recording}/report");
    let report = app.admin.get(&path).await.is(200);
    assert_eq!(report["analysis_ids"], json!([id(&stored)]));
    let pdf = words(&app.admin.get(&format!("{path}.pdf")).await.bytes);
    assert!(pdf.contains("during (20% episode)"), "{pdf}");
    let visitor = Visitor::signed_in(&app, &app.admin).await;
    let page = visitor.read(&format!("/recordings/{recording}")).await;
    assert!(page.contains("during (20% episode)"));
}
