//! The two pages of the clinical report, from real plugins, and the recording's page beside them.

use serde_json::{Value, json};

use crate::harness::{TestApp, User, heartbeats, id};
use crate::reports::words;

/// The words of each page.
async fn pages(user: &User, recording: &str, query: &str) -> Vec<String> {
    let answer = user
        .get(&format!("/api/v1/recordings/{recording}/report.pdf{query}"))
        .await;
    answer.is(200);
    let text = words(&answer.bytes);
    let pages = text.split_inclusive("sole basis of a clinical decision.");
    pages
        .filter(|page| page.contains("Intended use"))
        .map(Into::into)
        .collect()
}

async fn run_panel(user: &User, recording: &str, body: Value) {
    let panel = user
        .post(&format!("/api/v1/recordings/{recording}/panel"), body)
        .await
        .is(202);
    for analysis in panel["analyses"].as_array().unwrap() {
        assert_eq!(user.ended(&id(analysis)).await["status"], "succeeded");
    }
}

#[track_caller]
fn assert_in_order(text: &str, phrases: &[&str]) {
    let mut rest = text;
    for phrase in phrases {
        let at = rest
            .find(phrase)
            .unwrap_or_else(|| panic!("{phrase:?} is missing or early in {text}"));
        rest = &rest[at..];
    }
}

#[tokio::test]
async fn a_day_takes_two_pages_by_the_clock_and_the_full_report_follows_them() {
    let app = TestApp::start().await;
    let user = &app.admin;
    let recording = user.recording(&heartbeats(105_000, 1)).await;
    let path = format!("/api/v1/recordings/{recording}");
    let details = json!({"start_time": "08:04:00", "referral": {"indication": "Palpitations"}});
    user.patch(&path, details).await.is(200);
    run_panel(user, &recording, json!({})).await;

    let clinical = pages(user, &recording, "").await;
    assert_eq!(clinical.len(), 2);
    let first = [
        "Holter report",
        "Palpitations",
        "Readable",
        "Heart rate",
        "Time of day",
        "SDNN",
        "Conclusion",
        "Preliminary",
    ];
    assert_in_order(&clinical[0], &first);
    assert_in_order(
        &clinical[1],
        &[
            "Night, 00:00 to 05:00",
            "By the hour",
            "08:04:00",
            "00:04:00",
            "Nonlinear measures",
            "Deceleration capacity",
        ],
    );
    assert!(clinical[1].contains("Poincaré plot") && !clinical[1].contains("lack of room"));

    // A signer must have seen the site's hours, and a later copy keeps them.
    let set_night = async |from: &str| {
        let hours = json!({"day": {"from": "08:00", "to": "20:00"}, "night": {"from": from, "to": "06:30"}});
        user.put("/api/v1/site", json!({"hours": hours}))
            .await
            .is(200);
    };
    let token = user.get(&format!("{path}/report")).await.is(200)["content_token"].take();
    set_night("23:00").await;
    let stale = user
        .post(
            &format!("{path}/signed-reports"),
            json!({"content_token": token}),
        )
        .await;
    stale.refuses(409, "has changed");
    user.post(
        &format!("{path}/signed-reports"),
        json!({"comment": "Within the usual."}),
    )
    .await
    .is(201);
    let signed = pages(user, &recording, "?detail=clinical").await;
    assert_in_order(
        &signed.concat(),
        &[
            "FINAL",
            "Within the usual.",
            "Signed off by",
            "Night, 23:00 to 06:30",
        ],
    );
    set_night("01:00").await;
    let full = pages(user, &recording, "?detail=full").await;
    assert_in_order(
        &full.concat(),
        &[
            "COPY of version 1",
            "Within the usual.",
            "Night, 23:00 to 06:30",
            "Signal quality",
            "Methods",
            "Provenance",
        ],
    );
    assert_eq!(pages(user, &recording, "").await, signed);
    user.get(&format!("{path}/report.pdf?detail=most"))
        .await
        .is(400);
}

#[tokio::test]
async fn a_rest_and_an_episode_have_layouts_of_their_own() {
    let app = TestApp::start().await;
    let user = &app.admin;
    let rest = user.recording(&heartbeats(360, 1)).await;
    run_panel(user, &rest, json!({})).await;
    let printed = pages(user, &rest, "").await;
    assert_in_order(
        &printed[0],
        &["Short recording report", "No AF", "RMSSD", "Conclusion"],
    );
    let all = printed.concat();
    assert!(
        printed.len() == 2 && !all.contains('⚠') && !all.contains("SDANN"),
        "{all}"
    );

    let long = user.recording(&heartbeats(3000, 2)).await;
    let episode = json!({"episode": {"start_s": 1000, "end_s": 1100}, "episode_bounds": "auto"});
    run_panel(user, &long, episode).await;
    let printed = pages(user, &long, "").await;
    assert_eq!(printed.len(), 2);
    assert_in_order(
        &printed[0],
        &[
            "Episode report",
            "from 0:16:40 to 0:18:20",
            "RMSSD",
            "Conclusion",
            "Preliminary",
        ],
    );
    assert_in_order(&printed[1], &["Sample entropy", "padded"]);
}
