//! Listing, exporting and comparing cohorts.

use serde_json::{Value, json};

use crate::harness::{Answer, TestApp, User, heartbeats, id, lines};

/// Files a recording whose mean interval is `mean_ms` and whose RMSSD is `step_ms`, and analyses it.
pub async fn measure(
    user: &User,
    subject: &str,
    label: &str,
    mean_ms: f64,
    step_ms: f64,
) -> String {
    let text = lines(&[mean_ms - step_ms / 2.0, mean_ms + step_ms / 2.0].repeat(30));
    let route = format!("/api/v1/subjects/{subject}/recordings");
    let recording = id(&user
        .form(&route, &[("rr.txt", text.as_bytes())], &[("label", label)])
        .await
        .is(201));
    user.analyse(&recording, "hrv", json!({})).await;
    recording
}

async fn compare(user: &User, test: &str, a: &Value, b: &Value) -> Answer {
    user.post(
        "/api/v1/cohort-comparisons",
        json!({"test": test, "a": a, "b": b}),
    )
    .await
}

#[track_caller]
fn assert_near(value: &Value, expected: f64) {
    assert!(
        (value.as_f64().unwrap() - expected).abs() < 1e-12,
        "{value} is not {expected}"
    );
}

#[tokio::test]
async fn two_groups_are_compared_with_one_value_for_each_subject() {
    let app = TestApp::start().await;
    let user = &app.admin;
    let mut last = String::new();
    for (tag, mean_ms) in [
        ("a", 900.0),
        ("a", 950.0),
        ("a", 760.0),
        ("b", 700.0),
        ("b", 750.0),
        ("b", 800.0),
        ("b", 1200.0),
    ] {
        let subject = user
            .subject(&mean_ms.to_string(), json!({"tags": [tag, "all"]}))
            .await;
        measure(user, &subject, "old", 600.0, 10.0).await;
        last = measure(user, &subject, "new", mean_ms, 10.0).await;
    }
    // Its result no longer describes its beats.
    user.post(
        &format!("/api/v1/recordings/{last}/revisions"),
        json!({"correction": "none"}),
    )
    .await
    .is(201);
    let sample = |tag: &str| json!({"tag": tag, "metric": "hrv.mean_nn", "recording_label": "new"});
    let comparison = compare(user, "mann_whitney", &sample("a"), &sample("b"))
        .await
        .is(200);
    // Of the 20 ways to split six ranks, two give a U of 8 or more.
    assert_near(&comparison["p"], 0.2);
    assert_near(&comparison["auc"]["value"], 8.0 / 9.0);
    assert_eq!(
        (&comparison["exact"], &comparison["a"]["quartiles"][2]),
        (&json!(true), &json!(900.0))
    );
    assert_eq!(comparison["b"]["left_out"]["not_analysed"], 1);
    assert!(
        comparison["warnings"][0]
            .as_str()
            .unwrap()
            .contains("left out of sample b")
    );

    compare(user, "mann_whitney", &sample("a"), &sample("all"))
        .await
        .refuses(422, "in both groups");
    compare(user, "mann_whitney", &sample("a"), &sample("c"))
        .await
        .refuses(404, "cohort");
    compare(
        user,
        "wilcoxon",
        &sample("a"),
        &json!({"tag": "a", "metric": "hrv.nothing"}),
    )
    .await
    .refuses(422, "sdnn");
    let listed = user.list("/api/v1/cohorts?limit=2").await;
    assert_eq!(
        json!(listed),
        json!([{"tag": "a", "subjects": 3}, {"tag": "all", "subjects": 7}, {"tag": "b", "subjects": 4}])
    );
}

#[tokio::test]
async fn paired_tests_match_each_subject_with_themselves() {
    let app = TestApp::start().await;
    let user = &app.admin;
    for number in (1..=6).map(f64::from) {
        let subject = user
            .subject(&number.to_string(), json!({"tags": ["trial"]}))
            .await;
        measure(
            user,
            &subject,
            "rest",
            700.0 + 50.0 * number,
            30.0 - 2.0 * number,
        )
        .await;
        if number < 6.0 {
            measure(user, &subject, "tilt", 700.0 + 49.0 * number, 10.0).await;
        }
    }
    let sample = |metric: &str, label: &str| json!({"tag": "trial", "metric": metric, "recording_label": label});
    let rest = sample("hrv.mean_nn", "rest");
    let paired = compare(user, "wilcoxon", &rest, &sample("hrv.mean_nn", "tilt"))
        .await
        .is(200);
    assert_near(&paired["p"], 2.0 / 32.0);
    assert_eq!(paired["a"]["left_out"]["unpaired"], 1);
    let related = compare(user, "spearman", &rest, &sample("hrv.rmssd", "rest"))
        .await
        .is(200);
    assert_near(&related["statistic"], -1.0);
    assert_near(&related["p"], 2.0 / 720.0);
}

#[tokio::test]
async fn an_export_has_every_subject_and_under_pseudonyms_names_none() {
    let app = TestApp::start().await;
    let user = &app.admin;
    let details = json!({"tags": ["one", "two"], "name": {"family": "Synthetic"}, "birth_date": "1921-04-12", "sex": "female"});
    let subject = user.subject("=MRN-1", details).await;
    user.subject("MRN-2", json!({"tags": ["one"]})).await;
    for (day, mean_ms) in [("2024-03-01", 800.0), ("2024-03-11", 900.0)] {
        let recording = measure(user, &subject, "Synthetic's Holter", mean_ms, 10.0).await;
        let start = json!({"start": {"local": format!("{day}T08:00:00")}});
        user.patch(&format!("/api/v1/recordings/{recording}"), start)
            .await
            .is(200);
    }
    let export = async |query: &str| -> Vec<String> {
        let text = user
            .get(&format!(
                "/api/v1/cohort-results.csv?metrics=hrv.mean_nn,hrv.rmssd&{query}"
            ))
            .await
            .text();
        text.trim_start_matches('\u{feff}')
            .lines()
            .map(|line| line.replace('"', ""))
            .collect()
    };
    let named = export("tag=one").await;
    assert!(
        named[0].ends_with(
            "hrv.mean_nn [ms],hrv.rmssd [ms],hrv version,hrv parameters,rhythm,sinus_percent"
        ),
        "{named:?}"
    );
    assert!(
        named[1].starts_with(&format!("'=MRN-1,female,102,{subject}"))
            && named[1].contains(",true,800,10,"),
        "{named:?}"
    );
    assert!(
        named.len() == 4 && named[3].starts_with("MRN-2,,"),
        "{named:?}"
    );

    let masked = export("tag=two&pseudonymous=true").await;
    assert!(
        masked[2].contains(",female,90,2,10,whole recording,")
            && masked[2].contains(",true,900,10,"),
        "{masked:?}"
    );
    for secret in ["MRN", "Synthetic", "2024-", "1921-", &subject] {
        assert!(!masked.concat().contains(secret), "{secret}");
    }
    let code = masked[1].split(',').next().unwrap();
    assert!(masked[2].starts_with(code));
    assert_eq!(export("tag=two&pseudonymous=true").await, masked);
    assert!(
        !export("tag=one&pseudonymous=true")
            .await
            .concat()
            .contains(code)
    );
}

#[tokio::test]
async fn a_window_counts_under_the_recording_that_it_is_of() {
    let app = TestApp::start().await;
    let (user, subject) = (
        &app.admin,
        app.admin.subject("1001", json!({"tags": ["trial"]})).await,
    );
    let (rest, tilt) = (
        measure(user, &subject, "rest", 900.0, 10.0).await,
        measure(user, &subject, "tilt", 700.0, 10.0).await,
    );
    user.analyse(
        &rest,
        "hrv",
        json!({"windows": [{"label": "borrowed", "recording_id": tilt}]}),
    )
    .await;
    let table = user
        .get("/api/v1/cohort-results.csv?tag=trial&metrics=hrv.mean_nn")
        .await
        .text();
    let row = table.lines().find(|row| row.contains("borrowed")).unwrap();
    assert!(
        row.contains(&tilt) && row.contains("tilt") && row.contains(",700,"),
        "{row}"
    );
}

#[tokio::test]
async fn beats_that_were_treated_differently_are_not_compared_in_silence() {
    let app = TestApp::start().await;
    let user = &app.admin;
    for (correction, jitter_ms) in [("auto", 1.0), ("none", 0.0)] {
        let subject = user
            .subject(
                correction,
                json!({"tags": [correction], "birth_date": "1990-01-01", "sex": "male"}),
            )
            .await;
        let mut intervals = heartbeats(400, 1);
        for (beat, ms) in (0..).zip(&mut intervals).filter(|_| jitter_ms > 0.0) {
            *ms = ms.round() + jitter_ms * f64::from(beat % 7);
        }
        let route = format!("/api/v1/subjects/{subject}/recordings");
        let file = lines(&intervals);
        let (files, fields) = ([("rr.txt", file.as_bytes())], [("correction", correction)]);
        let recording = id(&user.form(&route, &files, &fields).await.is(201));
        let analysis = user.analyse(&recording, "hrv", json!({})).await;
        let rmssd = &analysis["results"][0]["metrics"]["rmssd"];
        assert_eq!(rmssd["norm"].is_object(), correction == "auto", "{rmssd}");
    }
    let sample = |tag: &str| json!({"tag": tag, "metric": "hrv.rmssd"});
    let comparison = compare(user, "mann_whitney", &sample("auto"), &sample("none")).await;
    let warnings = comparison.is(200)["warnings"].to_string();
    assert!(
        warnings.contains("(auto, none)") && warnings.contains("from 1.0 to 7.8 ms"),
        "{warnings}"
    );
    let table = user.get("/api/v1/cohort-results.csv?tag=none").await.text();
    assert!(table.contains(",7.8125,\"none\","), "{table}");
}

/// Beats of which over a fifth need correction.
pub fn noisy() -> Vec<f64> {
    let split = |(beat, ms): (usize, f64)| match beat % 6 {
        0 => vec![0.3 * ms, 0.7 * ms],
        _ => vec![ms],
    };
    heartbeats(300, 1)
        .into_iter()
        .enumerate()
        .flat_map(split)
        .collect()
}

#[tokio::test]
async fn a_cohorts_name_matches_in_any_case_and_tags_stay_as_they_were_sent() {
    let app = TestApp::start().await;
    let user = &app.admin;
    let tags = [
        json!(["NSR", "Größe Ж"]),
        json!(["nsr", "GRO\u{308}SSE ж"]),
        json!(["Nsr", "nsr", "grosse ж"]),
        json!(["nsr"]),
    ];
    for (number, tags) in (1..).zip(tags) {
        let subject = user
            .subject(&format!("{number}"), json!({"tags": tags}))
            .await;
        measure(user, &subject, "rest", 800.0, 10.0).await;
        assert_eq!(
            user.get(&format!("/api/v1/subjects/{subject}"))
                .await
                .is(200)["tags"],
            tags
        );
    }
    let listed = user.list("/api/v1/cohorts?limit=1").await;
    assert_eq!(listed.len(), 3);
    assert!(
        listed.contains(&json!({"tag": "nsr", "subjects": 4})),
        "{listed:?}"
    );
    for list in ["subjects", "recordings", "cohort-members"] {
        for (tag, count) in [("nSR", 4), ("grösse Ж", 2)] {
            assert_eq!(
                user.list(&format!("/api/v1/{list}?tag={tag}")).await.len(),
                count,
                "{list}"
            );
        }
    }
    let sample = |tag: &str| json!({"tag": tag, "metric": "hrv.mean_nn"});
    compare(user, "mann_whitney", &sample("NSR"), &sample("nsr"))
        .await
        .refuses(422, "in both groups");
    let export = async |tag: &str| {
        let path = format!("/api/v1/cohort-results.csv?tag={tag}&pseudonymous=true");
        user.get(&path).await.text()
    };
    assert_eq!(export("NSR").await.lines().count(), 5);
    assert_eq!(export("NSR").await, export("nSr").await);
}

#[tokio::test]
async fn each_member_has_a_value_or_a_cause_for_having_none() {
    let app = TestApp::start().await;
    let user = &app.admin;
    let add = async |number: &str| user.subject(number, json!({"tags": ["study"]})).await;
    let upload = async |number: &str, intervals_ms: &[f64]| {
        id(&user
            .upload(&add(number).await, "rr.txt", lines(intervals_ms))
            .await
            .is(201))
    };
    let counted = add("counted").await;
    measure(user, &counted, "old", 700.0, 10.0).await;
    let latest = measure(user, &counted, "new", 800.0, 10.0).await;
    add("no_recording").await;
    let wrong = measure(user, &add("set_aside").await, "new", 810.0, 10.0).await;
    user.patch(
        &format!("/api/v1/recordings/{wrong}"),
        json!({"set_aside": true}),
    )
    .await
    .is(200);
    upload("not_analysed", &heartbeats(100, 1)).await;
    let revised = measure(user, &add("outdated").await, "new", 820.0, 10.0).await;
    user.post(
        &format!("/api/v1/recordings/{revised}/revisions"),
        json!({"correction": "none"}),
    )
    .await
    .is(201);
    user.analyse(&upload("unreliable", &noisy()).await, "hrv", json!({}))
        .await;

    let members = async |query: &str| {
        user.list(&format!("/api/v1/cohort-members?tag=study&limit=2&{query}"))
            .await
    };
    let causes = |members: &[Value]| {
        let cause = |member: &Value| {
            member["left_out"]["cause"]
                .as_str()
                .unwrap_or("-")
                .to_owned()
        };
        Vec::from_iter(members.iter().map(cause)).join(" ")
    };
    let listed = members("metric=hrv.mean_nn").await;
    assert_eq!(
        causes(&listed),
        "- no_recording set_aside not_analysed outdated unreliable"
    );
    assert_eq!(
        (&listed[0]["recording"]["id"], &listed[0]["value"]),
        (&json!(latest), &json!(800.0))
    );
    assert!(listed[5]["value"].is_null() && listed[5]["left_out"]["reason"].is_string());
    assert_eq!(causes(&members("").await), "- no_recording set_aside - - -");
    assert_eq!(
        causes(&members("left_out=true").await),
        "no_recording set_aside"
    );
    let labelled = members("metric=hrv.mean_nn&recording_label=old").await;
    assert_eq!(
        (&labelled[0]["value"], &labelled[3]["left_out"]["cause"]),
        (&json!(700.0), &json!("other_label"))
    );
    let short = &members("metric=hrv.lf").await[0]["left_out"];
    assert!(
        short["cause"] == "no_value" && short["reason"].is_string(),
        "{short}"
    );
    let other = members(r#"metric=hrv.mean_nn&parameters={"other":1}"#).await;
    assert_eq!(other[0]["left_out"]["cause"], "other_settings");
    user.get("/api/v1/cohort-members?tag=study&metric=hrv.lf&parameters=1")
        .await
        .refuses(422, "JSON object");

    measure(
        user,
        &user.subject("b", json!({"tags": ["b"]})).await,
        "new",
        900.0,
        10.0,
    )
    .await;
    let sample = |tag: &str| json!({"tag": tag, "metric": "hrv.mean_nn"});
    let compared = compare(user, "mann_whitney", &sample("study"), &sample("b"))
        .await
        .is(200);
    let left_out = Vec::from_iter(listed[1..].iter().map(|member| &member["left_out"]));
    assert_eq!(compared["a"]["left_out_subjects"], json!(left_out));
    assert_eq!(
        compared["a"]["left_out"],
        json!({"not_analysed": 4, "no_value": 0, "unreliable": 1, "unpaired": 0})
    );
}
