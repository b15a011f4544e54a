//! Which results stand: the pages, the report, trends and cohorts all give the same answer.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::harness::{TestApp, User, heartbeats, id, lines};
use crate::queue::{start, with_faulty};
use crate::reports::words;
use crate::web::visitor::Visitor;

/// The ids in a JSON list of ids or of documents.
fn ids(list: &Value) -> BTreeSet<String> {
    let items = list.as_array().unwrap().iter();
    items
        .map(|each| each.as_str().map_or_else(|| id(each), String::from))
        .collect()
}

/// The analyses whose results a page shows.
fn results_on(page: &str) -> BTreeSet<String> {
    let lists = page
        .split(r#"<nav class="siblings""#)
        .skip(1)
        .chain(page.split(r#"<ul class="choices""#).skip(1));
    let lists = lists.filter_map(|rest| {
        Some(
            &rest[..rest
                .find("</ul>")
                .into_iter()
                .chain(rest.find("</nav>"))
                .min()?],
        )
    });
    let links = lists.flat_map(|list| list.split("/analyses/").skip(1));
    links.map(|link| link[..36].to_owned()).collect()
}

/// A clinician at work on one recording, through the API and the pages.
struct Review {
    user: User,
    browser: Visitor,
    recording: String,
}

impl Review {
    async fn new(app: &TestApp, recording: String) -> Self {
        let user = app.user("clinician").await;
        Self {
            browser: Visitor::signed_in(app, &user).await,
            user,
            recording,
        }
    }

    async fn of_beats(app: &TestApp, count: usize) -> Self {
        Self::new(app, app.admin.recording(&heartbeats(count, 1)).await).await
    }

    fn path(&self, rest: &str) -> String {
        format!("/api/v1/recordings/{}{rest}", self.recording)
    }

    async fn page(&self, rest: &str) -> String {
        self.browser
            .read(&format!("/recordings/{}{rest}", self.recording))
            .await
    }

    async fn analyse(&self, more: Value) -> String {
        id(&self.user.analyse(&self.recording, "hrv", more).await)
    }

    async fn report(&self) -> Value {
        self.user.get(&self.path("/report")).await.is(200)
    }

    async fn printed(&self) -> String {
        words(&self.user.get(&self.path("/report.pdf")).await.bytes)
    }

    async fn revise(&self, change: Value) -> Value {
        let mut recording = self
            .user
            .post(&self.path("/revisions"), change)
            .await
            .is(201);
        recording["revision"].take()
    }

    async fn exclude(&self, from_s: u32) -> Value {
        self.revise(json!({"edits": [{"action": "exclude", "from_s": from_s, "to_s": from_s + 5}]}))
            .await
    }

    async fn choose(&self, change: Value) -> Value {
        self.user.patch(&self.path("/report"), change).await.is(200)
    }

    async fn sign(&self) -> Value {
        let request = json!({"content_token": self.report().await["content_token"]});
        self.user
            .post(&self.path("/signed-reports"), request)
            .await
            .is(201)
    }

    async fn rerun(&self) -> Vec<Value> {
        let started = self
            .user
            .post(&self.path("/rerun"), json!({}))
            .await
            .is(202);
        assert_eq!(started["skipped"], json!([]));
        let mut ended = Vec::new();
        for analysis in started["analyses"].as_array().unwrap() {
            ended.push(self.user.ended(&id(analysis)).await);
        }
        ended
    }
}

fn stages(count: usize, step_w: usize) -> Value {
    let stage = |number: usize| {
        let power_w = step_w * (number + 1);
        json!({"label": format!("{power_w} W"), "beats": [300 * number, 300 * (number + 1)], "power_w": power_w})
    };
    json!({"windows": Vec::from_iter((0..count).map(stage))})
}

#[tokio::test]
async fn the_sign_off_page_lists_exactly_what_is_signed() {
    let app = TestApp::start().await;
    let review = Review::of_beats(&app, 1600).await;
    let mut made = BTreeSet::new();
    for stages in [stages(5, 25), stages(3, 50)] {
        let joint = review
            .user
            .analyse(&review.recording, "anaerobic-threshold", stages);
        made.insert(id(&joint.await));
    }
    for length in [200, 400] {
        made.insert(
            review
                .analyse(json!({"trend": {"length": length, "unit": "beats"}}))
                .await,
        );
    }
    let page = review.page("/report").await;
    assert_eq!(results_on(&page), made);
    assert_eq!(results_on(&review.page("").await), made);
    assert_eq!(ids(&review.sign().await["analysis_ids"]), made);
    for heading in [
        "5 windows: 25 W, 50 W, 75 W, 100 W, 125 W",
        "3 windows: 50 W, 100 W, 150 W",
        "Sliding windows of 200 beats",
        "Sliding windows of 400 beats",
    ] {
        assert!(
            page.contains(&format!("<h2>In the report: {heading}")),
            "no {heading:?}"
        );
    }
}

#[tokio::test]
async fn an_edit_and_its_undo_leave_results_and_the_signed_report_standing() {
    let app = TestApp::start().await;
    let review = Review::of_beats(&app, 400).await;
    let first = review.analyse(json!({})).await;
    review.sign().await;
    let mut last = first.clone();
    for round in 0..2 {
        assert_eq!(review.exclude(10).await.get("same_beats_as"), None);
        let report = review.report().await;
        assert_eq!(
            (&report["analysis_ids"], &report["outdated_ids"]),
            (&json!([]), &json!([last]))
        );
        assert_eq!(
            review.revise(json!({"undo": true})).await["same_beats_as"],
            1,
            "{round}"
        );
        // An analysis of the restored beats is a repeat of the first.
        last = review.analyse(json!({})).await;
        let report = review.report().await;
        assert_eq!(
            (&report["analysis_ids"], &report["warnings"]),
            (&json!([first]), &json!([]))
        );
        assert_eq!(report["status"], "final");
        assert_eq!(
            results_on(&review.page("").await),
            BTreeSet::from([first.clone()])
        );
    }

    // The same edit made again restores its own results, and another with the same counts does not.
    review.exclude(10).await;
    let edited = review.analyse(json!({})).await;
    review.revise(json!({"from": 1})).await;
    review.exclude(10).await;
    assert_eq!(review.report().await["analysis_ids"], json!([edited]));
    review.revise(json!({"from": 1})).await;
    review.exclude(100).await;
    assert_eq!(review.report().await["analysis_ids"], json!([]));
}

#[tokio::test]
async fn after_an_edit_all_that_stood_is_offered_and_run_again() {
    let app = TestApp::start().await;
    let review = Review::of_beats(&app, 1200).await;
    review.analyse(json!({})).await;
    let episode = json!({"episode": {"start_s": 450, "end_s": 470, "beats": 200}});
    let others = BTreeSet::from([
        review.analyse(episode).await,
        review.analyse(stages(3, 25)).await,
        review
            .analyse(json!({"trend": {"length": 300, "step": 100, "unit": "beats"}}))
            .await,
    ]);
    // Removing a beat shifts every later window's range.
    let beats = review.user.get(&review.path("/beats.csv")).await.text();
    let time_s: f64 = beats
        .lines()
        .nth(20)
        .unwrap()
        .split(',')
        .next()
        .unwrap()
        .parse()
        .unwrap();
    review
        .revise(json!({"edits": [{"action": "remove", "time_s": time_s}]}))
        .await;

    review.analyse(json!({})).await;
    assert_eq!(ids(&review.report().await["outdated_ids"]), others);
    for page in [review.page("").await, review.page("/report").await] {
        let (_, offer) = page.split_once("Run them all again").unwrap();
        let listed = offer.split_once("</section>").unwrap().0;
        assert!(others.iter().all(|id| listed.contains(id)), "{listed}");
    }

    let again = review.rerun().await;
    let studies: Vec<&Value> = again.iter().map(|each| &each["study"]).collect();
    assert_eq!(studies, ["episode", "windows", "trend"]);
    for (analysis, length) in [(&again[0], 200), (&again[2], 300)] {
        for result in analysis["results"].as_array().unwrap() {
            let [from, to] = [0, 1].map(|end| result["window"]["beats"][end].as_u64().unwrap());
            assert_eq!(to - from, length);
        }
    }
    // With one interval fewer, the trend's last window no longer fits.
    assert_eq!(again[2]["results"].as_array().unwrap().len(), 9);
    let report = review.report().await;
    assert_eq!(
        (&report["outdated_ids"], &report["warnings"]),
        (&json!([]), &json!([]))
    );
    assert_eq!(ids(&report["analysis_ids"]).len(), 4);
    assert!(!review.page("").await.contains("Run them all again"));
    assert!(review.rerun().await.is_empty());
}

#[tokio::test]
async fn what_was_left_out_stays_out_after_a_new_run() {
    let app = TestApp::start().await;
    let review = Review::of_beats(&app, 700).await;
    review.analyse(json!({})).await;
    let trial = review.analyse(stages(2, 25)).await;
    review.choose(json!({"leave_out": [trial]})).await;
    review.sign().await;
    review.analyse(stages(2, 25)).await;
    assert_eq!(review.report().await["status"], "final");

    review.exclude(10).await;
    let [main, repeat] = &review.rerun().await[..] else {
        panic!("both are due");
    };
    let repeat = id(repeat);
    assert_eq!(review.report().await["left_out_ids"], json!([repeat]));
    assert_eq!(review.sign().await["analysis_ids"], json!([id(main)]));
    let report = review.choose(json!({"take_in": [repeat]})).await;
    assert_eq!(report["analysis_ids"], json!([id(main), repeat]));
}

#[tokio::test]
async fn failed_and_outdated_trials_can_be_left_out() {
    let (app, recording) = with_faulty(&[]).await;
    let review = Review::new(&app, recording).await;
    let outdated = review.analyse(stages(1, 25)).await;
    review.exclude(10).await;
    review.analyse(json!({})).await;
    let failed = start(&app, &review.recording, json!({"fault": "segfault"})).await;
    assert_eq!(review.user.ended(&failed).await["status"], "failed");
    let remarks = ["failed:", "Not yet run again"];

    let (before, printed, page) = (
        review.report().await,
        review.printed().await,
        review.page("/report").await,
    );
    assert_eq!(
        (&before["failed_ids"], &before["outdated_ids"]),
        (&json!([failed]), &json!([outdated]))
    );
    assert!(
        remarks.iter().all(|remark| printed.contains(remark)),
        "{printed:.2000}"
    );
    let has_button =
        |page: &str, how: &str, id: &str| page.contains(&format!("{how}&quot;:[&quot;{id}"));
    assert!(has_button(&page, "leave_out", &failed) && has_button(&page, "leave_out", &outdated));

    assert!(has_button(&review.page("").await, "leave_out", &failed));
    assert!(review.browser.read("/").await.contains("1 failed"));

    // The token covers the choice, though the results are the same.
    let after = review.choose(json!({"leave_out": [outdated]})).await;
    assert_ne!(after["content_token"], before["content_token"]);
    review.choose(json!({"leave_out": [failed]})).await;
    let (printed, page) = (review.printed().await, review.page("/report").await);
    assert!(
        remarks.iter().all(|remark| !printed.contains(remark)),
        "{printed:.2000}"
    );
    assert!(printed.contains("chose not to report: 2"));
    assert!(!review.browser.read("/").await.contains("1 failed"));
    assert!(has_button(&page, "take_in", &failed) && has_button(&page, "take_in", &outdated));
}

/// Files beats whose mean interval is near `mean_ms`, and gives the recording's id.
async fn visit(user: &User, subject: &str, mean_ms: f64, start: Option<&str>) -> String {
    let beats = heartbeats(600, 1);
    let shift = mean_ms - beats.iter().sum::<f64>() / 600.0;
    let beats: Vec<f64> = beats.iter().map(|beat| beat + shift).collect();
    let recording = id(&user.upload(subject, "rr.txt", lines(&beats)).await.is(201));
    if let Some(day) = start {
        let start = json!({"start": {"local": format!("{day}T09:00:00")}});
        user.patch(&format!("/api/v1/recordings/{recording}"), start)
            .await
            .is(200);
    }
    recording
}

/// A cohort `a` and a cohort `b` of one subject each.
async fn two_cohorts(user: &User) -> [String; 2] {
    [
        user.subject("1", json!({"tags": ["a"]})).await,
        user.subject("2", json!({"tags": ["b"]})).await,
    ]
}

async fn compare(user: &User, metric: &str, parameters: Value) -> Value {
    let request = json!({
        "test": "mann_whitney",
        "a": {"tag": "a", "metric": metric, "parameters": parameters},
        "b": {"tag": "b", "metric": metric},
    });
    user.post("/api/v1/cohort-comparisons", request)
        .await
        .is(200)
}

#[tokio::test]
async fn default_values_and_context_count_as_default_settings() {
    let app = TestApp::start().await;
    let user = &app.user("clinician").await;
    let manifest = user.get("/api/v1/estimators/rosenstein").await.is(200);
    let default = manifest["parameters"]["properties"]["seed"]["default"]
        .as_u64()
        .unwrap();
    let [a, b] = two_cohorts(user).await;
    let mut made = Vec::new();
    for (subject, mean_ms, parameters) in [
        (&a, 800.0, json!({"seed": default})),
        (&a, 900.0, json!({"context": false})),
        (&a, 950.0, json!({"seed": default + 1})),
        (&b, 700.0, json!({"context": false, "seed": default})),
    ] {
        let recording = visit(user, subject, mean_ms, None).await;
        made.push(id(&user
            .analyse(&recording, "rosenstein", json!({"parameters": parameters}))
            .await));
    }
    let page = Visitor::signed_in(&app, user)
        .await
        .read(&format!("/subjects/{a}"))
        .await;
    let in_trend: Vec<bool> = made[..3].iter().map(|id| page.contains(id)).collect();
    assert_eq!(in_trend, [true, true, false]);
    for (parameters, taken, differs) in [
        (json!({}), 1, false),
        (json!({"seed": default}), 1, false),
        (json!({"seed": default + 1, "context": false}), 2, true),
    ] {
        let found = compare(user, "rosenstein.lambda", parameters).await;
        assert_eq!(found["a"]["values"][0]["analysis_id"], made[taken]);
        assert_eq!(found["b"]["values"][0]["analysis_id"], made[3]);
        assert_eq!(
            found["warnings"]
                .to_string()
                .contains("different parameters"),
            differs
        );
    }
}

#[tokio::test]
async fn cohorts_take_the_latest_recording_and_not_the_last_upload() {
    let app = TestApp::start().await;
    let user = &app.admin;
    let [a, b] = two_cohorts(user).await;
    for (subject, mean_ms, day) in [
        (&a, 900.0, "2026-03-01"),
        (&a, 700.0, "2018-03-01"),
        (&b, 800.0, "2020-01-01"),
    ] {
        user.analyse(
            &visit(user, subject, mean_ms, Some(day)).await,
            "hrv",
            json!({}),
        )
        .await;
    }
    let found = compare(user, "hrv.mean_nn", json!({})).await;
    assert_eq!(
        found["a"]["values"][0]["value"].as_f64().unwrap().round(),
        900.0
    );
    assert_eq!(found["warnings"], json!([]));
    let table = user
        .get("/api/v1/cohort-results.csv?tag=a&pseudonymous=true")
        .await
        .text();
    let visits = table
        .lines()
        .skip(1)
        .map(|line| Vec::from_iter(line.split(',').skip(3).take(2)));
    assert_eq!(Vec::from_iter(visits), [["1", "0"], ["2", "2922"]]);

    user.analyse(&visit(user, &b, 850.0, None).await, "hrv", json!({}))
        .await;
    let found = compare(user, "hrv.mean_nn", json!({})).await;
    assert!(
        found["warnings"][0]
            .as_str()
            .unwrap()
            .contains("has no start"),
        "{found}"
    );
}

#[tokio::test]
async fn the_results_of_a_disabled_build_stay_in_cohorts() {
    let app = TestApp::start().await;
    let user = &app.admin;
    let mut build = Value::Null;
    for (subject, mean_ms) in two_cohorts(user).await.iter().zip([900.0, 700.0]) {
        let mut analysis = user
            .analyse(&visit(user, subject, mean_ms, None).await, "hrv", json!({}))
            .await;
        build = analysis["provenance"]["plugin"]["sha256"].take();
    }
    let seen = async || {
        let table = user.get("/api/v1/cohort-results.csv?tag=a").await.text();
        assert!(table.contains("hrv.sdnn"), "{table}");
        (compare(user, "hrv.sdnn", json!({})).await, table)
    };
    let before = seen().await;
    let path = format!("/api/v1/plugins/{}", build.as_str().unwrap());
    user.patch(&path, json!({"disabled": true})).await.is(200);
    assert_eq!(seen().await, before);
    let page = Visitor::signed_in(&app, user).await.read("/cohorts").await;
    assert!(page.contains("hrv.sdnn"));
}

#[tokio::test]
async fn an_old_result_stays_on_its_page_behind_many_newer_analyses() {
    let app = TestApp::start().await;
    let review = Review::of_beats(&app, 100).await;
    let oldest = review.analyse(json!({})).await;
    let window = json!({"windows": [{"beats": [0, 60]}]});
    let other = review.analyse(window.clone()).await;
    for _ in 0..205 {
        review
            .user
            .submit(&review.recording, "hrv", window.clone())
            .await
            .is(202);
    }
    for page in [review.page("").await, review.page("/report").await] {
        assert_eq!(
            results_on(&page),
            BTreeSet::from([oldest.clone(), other.clone()])
        );
    }
}
