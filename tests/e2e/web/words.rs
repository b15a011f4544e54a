//! Pages, their refusals and the report speak the words of staff, never the API's.

use std::process::Command;

use reqwest::Method;
use reqwest::multipart::{Form, Part};
use serde_json::json;

use super::visitor::Visitor;
use crate::harness::{Answer, Run, TestApp, heartbeats, id, lines, project};

/// A page's text without its tags, and without what stands in code.
fn text_of(markup: &str) -> String {
    let after_tags = markup.split('<').filter(|part| !part.starts_with("code"));
    Vec::from_iter(after_tags.filter_map(|part| Some(part.split_once('>')?.1))).join(" ")
}

#[track_caller]
fn assert_plain(text: &str, place: &str) {
    let is_snake = |word: &str| word.trim_matches('_').contains('_');
    let of_api: Vec<&str> = (text.split_whitespace())
        .filter(|word| is_snake(word) || word.contains('`') || word.contains("urn:"))
        .collect();
    assert!(of_api.is_empty(), "{place} shows {of_api:?}");
}

#[tokio::test]
async fn no_page_or_report_shows_a_name_from_the_api() {
    let app = TestApp::start().await;
    let (user, visitor) = (&app.admin, Visitor::signed_in(&app, &app.admin).await);
    let subject = user.subject("1", json!({})).await;
    let merged = user.subject("2", json!({})).await;
    user.post(
        &format!("/api/v1/subjects/{merged}/merge"),
        json!({"subject_id": subject}),
    )
    .await
    .is(200);
    let upload = format!("/api/v1/subjects/{subject}/recordings");
    let file = lines(&heartbeats(1200, 1));
    let unused = [("rate_hz", "250"), ("unit", "ms"), ("kind", "rr")];
    let recording = id(&user
        .form(&upload, &[("rr.txt", file.as_bytes())], &unused)
        .await
        .is(201));
    let short_stages: Vec<_> = (0..4)
        .map(|stage| json!({"seconds": [50 * stage, 50 * stage + 50], "power_w": 25 * stage + 25}))
        .collect();
    let mut requests = vec![
        (
            "anaerobic-threshold",
            json!({"windows": short_stages, "parameters": {"protocol": "stages"}}),
        ),
        ("anaerobic-threshold", json!({})),
        (
            "rosenstein",
            json!({"parameters": {"fit_from": 9, "fit_to": 3}}),
        ),
        (
            "correlation-dimension",
            json!({"parameters": {"min_radius": 9, "max_radius": 3}}),
        ),
        ("wolf", json!({"parameters": {"signal": "heart_rate"}})),
    ];
    let estimators = user.list("/api/v1/estimators").await;
    requests.extend(
        estimators
            .iter()
            .map(|each| (each["id"].as_str().unwrap(), json!({}))),
    );
    let mut paths = vec![
        "/".to_owned(),
        "/admin/queue".into(),
        format!("/subjects/{subject}"),
    ];
    paths.extend(
        ["", "/report", "/understood"].map(|part| format!("/recordings/{recording}{part}")),
    );
    let mut stored = String::new();
    for (estimator, more) in requests {
        let analysis = user
            .ended(&id(&user.submit(&recording, estimator, more).await.is(202)))
            .await;
        paths.push(format!("/analyses/{}", id(&analysis)));
        stored += &analysis.to_string();
    }
    assert!(stored.contains("lower trim_s") && stored.contains("below fit_to"));
    for path in paths {
        assert_plain(&text_of(&visitor.read(&path).await), &path);
    }
    let pdf = user
        .get(&format!(
            "/api/v1/recordings/{recording}/report.pdf?detail=full"
        ))
        .await;
    let printed = Command::new("pdftotext")
        .arg(app.file("report.pdf", pdf.bytes))
        .arg("-")
        .succeeds();
    // The appendix is for repeating a run, so it names each setting as a request does.
    let (findings, _) = printed.rsplit_once("\nMethods\n").unwrap();
    assert_plain(findings, "the report");
}

#[tokio::test]
async fn a_page_is_refused_in_words_and_a_program_by_name() {
    let app = TestApp::start().await;
    let visitor = Visitor::signed_in(&app, &app.admin).await;
    let recording = app.admin.recording(&heartbeats(100, 1)).await;
    let subject = app.admin.subject("1", json!({})).await;
    let numbered = json!([{"system": "urn:tacho:mrn", "value": "2"}]);
    let parameters =
        json!({"recording_id": recording, "estimator": "hrv", "parameters": {"segment_s": -1}});
    for (path, body, name, words) in [
        (
            "keys",
            json!({"name": "k", "role": "viewer", "expires_at": "2020-01-01T00:00:00Z"}),
            "expires_at",
            "this value must be in the future",
        ),
        (
            "keys",
            json!({"name": "k", "role": "viewer"}),
            "unit_ids",
            "choose at least one unit",
        ),
        (
            "subjects",
            json!({"identifiers": numbered, "birth_date": "1700-01-01"}),
            "birth_date",
            "this value must be between",
        ),
        (
            "subjects",
            json!({"identifiers": numbered, "birth_date": "19611-01-01"}),
            "birth_date",
            "this value cannot be used",
        ),
        (
            &format!("subjects/{subject}/merge"),
            json!({"subject_id": subject}),
            "subject_id",
            "choose another",
        ),
        ("analyses", parameters, "segment_s", "this value must be"),
    ] {
        let path = format!("/api/v1/{path}");
        app.admin.post(&path, body.clone()).await.refuses(422, name);
        let problem = visitor.call(&path, Some(body)).await.refuses(422, words);
        assert_plain(problem["detail"].as_str().unwrap(), &path);
    }

    let wave = (0..2000).map(|at| (f64::from(at) / 20.0).sin());
    let rising: Vec<f64> = (1..200)
        .map(|beat| f64::from(beat * 290 + beat * beat % 7))
        .collect();
    let rates: Vec<f64> = (0..100).map(|at| f64::from(60 + at * at % 11)).collect();
    let ecg = std::fs::read(project("samples/ecg.edf")).unwrap();
    for (bytes, option) in [
        (lines(&wave.collect::<Vec<_>>()).into_bytes(), None),
        (lines(&rising).into_bytes(), None),
        (lines(&rates).into_bytes(), None),
        (lines(&rates).into_bytes(), Some(("column", "9"))),
        (lines(&rates).into_bytes(), Some(("rate_hz", "0"))),
        (ecg, Some(("channel", "none such"))),
    ] {
        let form = option
            .into_iter()
            .fold(Form::new(), |form, (name, value)| form.text(name, value));
        let request = visitor.request(
            Method::POST,
            &format!("/api/v1/subjects/{subject}/recordings"),
        );
        let form = form.part("file", Part::bytes(bytes).file_name("file"));
        let answer = Answer::to(
            request
                .header("x-csrf-token", &visitor.csrf_token)
                .multipart(form),
        )
        .await;
        assert_plain(answer.is(422)["detail"].as_str().unwrap(), "an upload");
    }
}
