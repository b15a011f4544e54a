//! Windows by the clock, day and night, and times on the command line.

use serde_json::{Value, json};

use crate::harness::{Run, TestApp, User, heartbeats, id, lines};
use crate::studies::each;

const HOUR_S: f64 = 3600.0;

/// The header and the annotations of a WFDB record of some hours that begins at 20:00, without a date.
fn evening(hours: f64) -> [(&'static str, Vec<u8>); 2] {
    const NORMAL_BEAT: u16 = 1 << 10;
    let (mut annotations, mut left) = (Vec::new(), hours * HOUR_S * 250.0);
    for interval_ms in heartbeats(2000, 1).iter().cycle() {
        let samples = (interval_ms / 4.0).round();
        annotations.extend((NORMAL_BEAT | samples as u16).to_le_bytes());
        left -= samples;
        if left < 0.0 {
            break;
        }
    }
    annotations.extend([0, 0]);
    let header = b"evening 0 250 0 20:00:00\n".to_vec();
    [("evening.hea", header), ("evening.atr", annotations)]
}

/// Runs the command line on such a record.
fn command(app: &TestApp, hours: f64, words: &str) -> std::process::Command {
    let mut command = app.tacho(&Vec::from_iter(words.split(' ')));
    command.args(evening(hours).map(|(name, bytes)| app.file(name, bytes)));
    command
}

/// A recording of about `hours` that has no start.
async fn untimed(user: &User, hours: f64) -> String {
    let mut left_ms = hours * HOUR_S * 1000.0;
    let beats = heartbeats(2000, 1).into_iter().cycle().take_while(|ms| {
        left_ms -= ms;
        left_ms + ms > 0.0
    });
    user.recording(&Vec::from_iter(beats)).await
}

async fn change(user: &User, recording: &str, change: Value) {
    let path = format!("/api/v1/recordings/{recording}");
    user.patch(&path, change).await.is(200);
}

/// Each window's start and end, in hours from the recording's start.
fn hours(analysis: &Value) -> Vec<[f64; 2]> {
    let rounded = |end: &Value| (end.as_f64().unwrap() / 36.0).round() / 100.0;
    let windows = each(analysis, "/window/seconds").into_iter();
    windows
        .map(|ends| [rounded(&ends[0]), rounded(&ends[1])])
        .collect()
}

/// The ids of the results that the report holds, and of the outdated ones.
async fn standing(user: &User, recording: &str) -> Value {
    let path = format!("/api/v1/recordings/{recording}/report");
    let report = user.get(&path).await.is(200);
    json!([report["analysis_ids"], report["outdated_ids"]])
}

/// Runs the one outdated analysis again.
async fn rerun(user: &User, recording: &str) -> Value {
    let path = format!("/api/v1/recordings/{recording}/rerun");
    let started = user.post(&path, json!({})).await.is(202);
    assert_eq!(
        started["analyses"].as_array().unwrap().len(),
        1,
        "{started}"
    );
    user.ended(&id(&started["analyses"][0])).await
}

#[tokio::test]
async fn a_window_by_the_clock_follows_the_start_and_one_in_seconds_stays_with_its_beats() {
    let app = TestApp::start().await;
    let user = &app.admin;
    let recording = untimed(user, 1.0).await;
    let midnight = json!({"windows": [{"label": "midnight", "clock": ["23:45", "00:15"]}]});
    let refusal = user.submit(&recording, "hrv", midnight.clone()).await;
    assert_eq!(refusal.refuses(422, "time of day")["code"], "no-start-time");

    change(user, &recording, json!({"start_time": "23:30:00"})).await;
    let first = user.analyse(&recording, "hrv", midnight).await;
    assert_eq!(hours(&first), [[0.25, 0.75]]);
    let result = &first["results"][0];
    assert_eq!(result["window"]["clock"], json!(["23:45:00", "00:15:00"]));
    assert!(!result["warnings"].to_string().contains("asked for"));
    let numbered = json!({"windows": [{"seconds": [900, 2700], "clock": 7}]});
    let fixed = user.analyse(&recording, "hrv", numbered).await;
    assert_eq!(fixed["results"][0]["window"]["clock"], 7.0);
    assert_eq!(fixed["results"][0]["metrics"], result["metrics"]);

    // Neither the date nor the diary moves these hours.
    let start = json!({"local": "2026-03-01T23:30:00"});
    let sleep = json!({"from": "23:00", "to": "06:00"});
    change(user, &recording, json!({"start": start, "sleep": sleep})).await;
    let both = json!([[id(&first), id(&fixed)], []]);
    assert_eq!(standing(user, &recording).await, both);

    change(user, &recording, json!({"start_time": "23:54:00"})).await;
    let one = json!([[id(&fixed)], [id(&first)]]);
    assert_eq!(standing(user, &recording).await, one);
    let again = rerun(user, &recording).await;
    assert_eq!(hours(&again), [[0.0, 0.35]]);
    let warnings = again["results"][0]["warnings"].to_string();
    assert!(warnings.contains("only 21 min of the 30 min"), "{warnings}");
    let both = json!([[id(&fixed), id(&again)], []]);
    assert_eq!(standing(user, &recording).await, both);

    for (window, cause) in [
        (json!({"clock": ["09:00", "10:00"]}), "nothing from 09:00"),
        (json!({"clock": ["00:00", "24:00"]}), "are the same"),
        (json!({"clock": ["00:00", "25:00"]}), "two times of day"),
        (json!({"clock": [0, 300]}), "two times of day"),
        (
            json!({"clock": ["00:00", "00:10"], "seconds": [0, 60]}),
            "without beats and seconds",
        ),
    ] {
        let asked = user.submit(&recording, "hrv", json!({"windows": [window]}));
        asked.await.refuses(422, cause);
    }
}

#[tokio::test]
async fn day_and_night_follow_the_site_and_the_diary_and_one_result_stands() {
    let app = TestApp::start().await;
    let user = &app.admin;
    let recording = untimed(user, 6.0).await;
    let asked = json!({"day_and_night": true});
    let refused = async |cause: &str| {
        let answer = user.submit(&recording, "hrv", asked.clone()).await;
        answer.refuses(422, cause);
    };
    refused("time of day").await;
    change(user, &recording, json!({"start_time": "09:00:00"})).await;
    refused("no night to compare: the recording lasts from 09:00").await;
    change(user, &recording, json!({"start_time": "21:00:00"})).await;
    refused("no day to compare: the recording has only 30 min").await;
    let mixed = json!({"day_and_night": true, "stages": true});
    (user.submit(&recording, "hrv", mixed).await).refuses(422, "only one of");

    change(user, &recording, json!({"start_time": "20:00:00"})).await;
    let usual = user.analyse(&recording, "hrv", asked.clone()).await;
    assert_eq!(each(&usual, "/window/label"), ["day", "night"]);
    assert_eq!(hours(&usual), [[0.0, 1.5], [4.0, 6.0]]);

    let hours_of_site = json!({"hours": {
        "day": {"from": "08:00", "to": "22:00"},
        "night": {"from": "23:00", "to": "06:00"},
    }});
    let chosen = sqlx::query("UPDATE site SET settings = $1").bind(hours_of_site);
    chosen.execute(&mut app.db().await).await.unwrap();
    assert_eq!(standing(user, &recording).await, json!([[id(&usual)], []]));
    let of_site = user.analyse(&recording, "hrv", asked.clone()).await;
    assert_eq!(hours(&of_site), [[0.0, 2.0], [3.0, 6.0]]);
    assert_eq!(
        standing(user, &recording).await,
        json!([[id(&of_site)], []])
    );

    let sleep = json!({"sleep": {"from": "22:30", "to": "01:00"}});
    change(user, &recording, sleep).await;
    assert_eq!(
        standing(user, &recording).await,
        json!([[], [id(&of_site)]])
    );
    let by_diary = rerun(user, &recording).await;
    assert_eq!(hours(&by_diary), [[0.0, 2.5], [2.5, 5.0]]);
    assert_eq!(
        standing(user, &recording).await,
        json!([[id(&by_diary)], []])
    );

    let edit = json!({"edits": [{"action": "exclude", "from_s": 100, "to_s": 200}]});
    let revisions = format!("/api/v1/recordings/{recording}/revisions");
    user.post(&revisions, edit).await.is(201);
    let edited = rerun(user, &recording).await;
    assert_eq!(hours(&edited), hours(&by_diary));
    assert_eq!(standing(user, &recording).await, json!([[id(&edited)], []]));
}

/// The words of each line that begins with `first`.
fn rows<'a>(printed: &'a str, first: &str) -> Vec<Vec<&'a str>> {
    let rows = printed
        .lines()
        .map(|line| Vec::from_iter(line.split_whitespace()));
    rows.filter(|row| row.first() == Some(&first)).collect()
}

#[tokio::test]
async fn the_command_line_takes_and_prints_the_clock() {
    let app = TestApp::start().await;
    let run = |words: &str| command(&app, 6.0, &format!("plugin run hrv {words}"));

    let printed = run("--day-and-night").succeeds();
    assert_eq!(rows(&printed, "from"), [["from", "20:00:00", "00:00:00"]]);
    let late = "--window label=late,clock=23:00..0:30";
    let printed = run(late).succeeds();
    assert_eq!(rows(&printed, "to"), [["to", "00:30:00"]]);
    assert_eq!(hours(&run(&format!("{late} --json")).json()), [[3.0, 4.5]]);
    let mistyped = run("--window clock=23:00..5").fails();
    assert!(
        mistyped.contains("\"5\" is not a time of day"),
        "{mistyped}"
    );
    let numbered = run("--window seconds=0..300,clock=7 --json").json();
    assert_eq!(numbered["results"][0]["window"]["clock"], 7.0);

    let trend = "--trend seconds=3000";
    let printed = run(trend).succeeds();
    assert_eq!(rows(&printed, "23:20:00")[0][1], "00:10:00", "{printed}");
    assert!(!printed.contains("3000 s"), "{printed}");
    let stored = run(&format!("{trend} --json")).json();
    assert_eq!(stored["results"][0]["window"]["label"], "0 to 3000 s");

    let file = app.file("untimed.txt", lines(&heartbeats(900, 1)));
    let untimed = |words: &[&str]| app.tacho(&[&["plugin", "run", "hrv", &file], words].concat());
    let printed = untimed(&["--trend", "seconds=100"]).succeeds();
    assert_eq!(rows(&printed, "0:01:40")[0][1], "0:03:20", "{printed}");
    assert!(
        untimed(&["--day-and-night"])
            .fails()
            .contains("time of day")
    );
}

#[tokio::test]
async fn submit_says_each_notice_once_below_its_tables() {
    let app = TestApp::start().await;
    let words = "submit --subject 1 --estimator hrv --estimator holter --day-and-night";
    let printed = command(&app, 5.5, words).succeeds();
    assert_eq!(
        rows(&printed, "from"),
        [["from", "20:00:00", "00:00:00"]; 2]
    );
    let short = "warning: day: The window has only 1 h 30 min of the 14 h";
    assert_eq!(printed.matches("of the 14 h").count(), 1, "{printed}");
    let (tables, notices) = printed.split_at(printed.find("warning:").unwrap());
    assert!(notices.contains(short), "{printed}");
    assert!(!tables.contains("note:") && !notices.contains("settings:"));
}
