//! Who may open which page, and what a page may hold.

use serde_json::{Value, json};

use super::visitor::Visitor;
use crate::harness::{Answer, Run, TestApp, c_plugin, heartbeats, id, lines, project};

const MARKUP: &str = r#"'"><img src=x onerror=alert(1)>"#;
const AS_TEXT: &str = "'&quot;&gt;&lt;img src=x onerror=alert(1)&gt;";

/// A recording with a result, and markup wherever a user or a plugin can put text.
struct Case {
    subject: String,
    recording: String,
    analysis: String,
}

impl Case {
    async fn new(app: &TestApp) -> Self {
        let marked = |place: &str| format!("{place} {MARKUP}");
        let library = c_plugin("markup.c", app.folder.path(), &[]);
        app.tacho(&["plugin", "install", &library]).succeeds();
        let admin = &app.admin;
        let details = json!({"name": {"family": marked("Synthetic")}, "tags": [marked("tag")]});
        let subject = admin.subject(&marked("number"), details).await;
        let path = format!("/api/v1/subjects/{subject}/recordings");
        let mut last = (String::new(), String::new());
        for (seed, fields) in [
            (1, &[][..]),
            (2, &[("label", marked("label").as_str())][..]),
        ] {
            let beats = lines(&heartbeats(300, seed));
            let file = [("file <img src=x onerror=alert(1)>.txt", beats.as_bytes())];
            let recording = id(&admin.form(&path, &file, fields).await.is(201));
            let window = json!({"windows": [{"label": marked("window"), "beats": [0, 100]}]});
            admin.analyse(&recording, "markup", window).await;
            let analysis = id(&admin.analyse(&recording, "markup", json!({})).await);
            last = (recording, analysis);
        }
        let (recording, analysis) = last;
        let refused = admin
            .submit(
                &recording,
                "markup",
                json!({"parameters": {"tone": "plain"}}),
            )
            .await;
        assert_eq!(admin.ended(&id(&refused.is(202))).await["status"], "failed");
        let sign = format!("/api/v1/recordings/{recording}/signed-reports");
        admin
            .post(&sign, json!({"comment": marked("comment")}))
            .await
            .is(201);
        Self {
            subject,
            recording,
            analysis,
        }
    }

    /// The pages about this subject alone.
    fn own_pages(&self) -> [String; 6] {
        let Self {
            subject,
            recording,
            analysis,
        } = self;
        [
            format!("/subjects/{subject}"),
            format!("/recordings/{recording}"),
            format!("/recordings/{recording}/report"),
            format!("/recordings/{recording}/understood"),
            format!("/analyses/{analysis}"),
            format!("/upload?subject={subject}"),
        ]
    }

    /// Every page, with the roles that may open it.
    fn pages(&self) -> Vec<(String, &'static str)> {
        let readers = "admin clinician viewer";
        let others = [
            ("/", readers),
            ("/cohorts", readers),
            ("/upload", "admin clinician"),
            ("/account", "admin clinician viewer auditor"),
            ("/admin/users", "admin"),
            ("/admin/units", "admin"),
            ("/admin/keys", "admin"),
            ("/admin/site", "admin"),
            ("/admin/plugins", "admin"),
            ("/admin/recordings", "admin"),
            ("/admin/queue", "admin"),
            ("/admin/deliveries", "admin"),
            ("/admin/audit", "admin auditor"),
        ];
        let own = self.own_pages().map(|path| {
            let roles = if path.starts_with("/upload") {
                "admin clinician"
            } else {
                readers
            };
            (path, roles)
        });
        own.into_iter()
            .chain(others.map(|(path, roles)| (path.into(), roles)))
            .collect()
    }

    /// What scripts ask of the web door itself.
    fn calls(&self) -> [(String, Value); 4] {
        let sample = json!({"tag": format!("tag {MARKUP}"), "metric": "markup.some"});
        [
            ("/search".into(), json!({"q": "synthetic"})),
            ("/search/candidates".into(), json!({"q": "synthetic"})),
            ("/progress".into(), json!({"ids": [self.analysis]})),
            (
                "/cohorts/comparison".into(),
                json!({"test": "wilcoxon", "a": sample, "b": sample}),
            ),
        ]
    }

    fn assert_untold(&self, text: &str, place: &str) {
        for secret in ["Synthetic", "number '", "tag '", "label '", &self.analysis] {
            assert!(!text.contains(secret), "{place} tells {secret}");
        }
    }
}

#[tokio::test]
async fn each_role_opens_its_own_pages_and_another_unit_sees_nothing() {
    let app = TestApp::start().await;
    let case = Case::new(&app).await;
    let again = format!("/analyses/{}/again", case.analysis);
    for (path, _) in case.pages() {
        let answer = Visitor::anonymous(&app).open(&path).await;
        assert!(
            answer.header("location").starts_with("/sign-in?next="),
            "{path}"
        );
    }
    for role in ["admin", "clinician", "viewer", "auditor"] {
        let visitor = Visitor::signed_in(&app, &app.user(role).await).await;
        for (path, roles) in case.pages() {
            let answer = visitor.open(&path).await;
            let expected = match (roles.contains(role), path.as_str()) {
                (true, _) => 200,
                (false, "/") => 303,
                (false, _) => 403,
            };
            assert_eq!(answer.status, expected, "{role} at {path}");
            match role {
                "auditor" if path != "/admin/audit" => case.assert_untold(&answer.text(), &path),
                "viewer" => assert!(
                    path == "/account" || !answer.text().contains(r#" /api/v1"#),
                    "{path} offers a change"
                ),
                _ => {}
            }
        }
        let expected = if ["admin", "clinician"].contains(&role) {
            200
        } else {
            403
        };
        visitor.call(&again, Some(json!({}))).await.is(expected);
        for (path, body) in case.calls().into_iter().filter(|_| role == "auditor") {
            visitor.call(&path, Some(body)).await.is(403);
        }
    }

    let stranger = Visitor::signed_in(&app, &app.stranger("admin").await).await;
    for (path, _) in case.pages() {
        let answer = stranger.open(&path).await;
        assert_eq!(
            answer.status,
            if case.own_pages().contains(&path) {
                404
            } else {
                200
            },
            "{path}"
        );
        assert!(answer.header("content-type").starts_with("text/html"));
        // The trail shows the id that the stranger asked for.
        if path != "/admin/audit" {
            case.assert_untold(&answer.text(), &path);
        }
    }
    for (path, body) in case.calls() {
        case.assert_untold(&stranger.call(&path, Some(body)).await.text(), &path);
    }
    stranger.call(&again, Some(json!({}))).await.is(404);
}

#[tokio::test]
async fn pages_are_confined_and_text_stays_text() {
    let app = TestApp::start().await;
    let case = Case::new(&app).await;
    let marked = |place: &str| format!("{place} {MARKUP}");
    let user = json!({"username": "marked", "display_name": marked("user"), "role": "viewer",
        "password": "a password for one test", "all_units": true});
    app.admin.post("/api/v1/users", user).await.is(201);
    app.admin
        .post("/api/v1/units", json!({"name": marked("unit")}))
        .await
        .is(201);
    let key = json!({"name": marked("key"), "role": "viewer", "all_units": true});
    app.admin.post("/api/v1/keys", key).await.is(201);

    let visitor = Visitor::signed_in(&app, &app.admin).await;
    let nobody = Visitor::anonymous(&app);
    let mut answers = vec![
        Answer::to(nobody.sign_in_form(&marked("typed"), "x", &marked("/"))).await,
        visitor.open("/no-such-page").await,
        visitor
            .open(&format!("/admin/audit?action=action {MARKUP}"))
            .await,
    ];
    for (path, _) in case.pages() {
        answers.push(visitor.open(&path).await);
    }
    for (path, body) in &case.calls()[..2] {
        answers.push(visitor.call(path, Some(body.clone())).await);
    }
    let mut all = String::new();
    for answer in answers {
        let (policy, text) = (answer.header("content-security-policy"), answer.text());
        assert!(
            policy.starts_with("default-src 'none'; script-src 'self'; style-src 'self';"),
            "{text}"
        );
        assert!(policy.contains("frame-ancestors 'none'") && !policy.contains("unsafe"));
        assert_eq!(answer.header("cache-control"), "no-store");
        for forbidden in [
            "<img src=x",
            "<style",
            " style=",
            "<script>",
            "href=\"http",
            "src=\"http",
        ] {
            assert!(!text.contains(forbidden), "{forbidden} in {text}");
        }
        let title = text
            .split_once("<title>")
            .map_or("", |(_, rest)| rest.split('<').next().unwrap());
        case.assert_untold(title, "a title");
        all += &text;
    }
    let of_users = "Synthetic number tag label window comment user unit key typed action";
    let of_the_plugin = "name method reference setting help choice metric meaning plot caption portrait \
        table column cell verdict finding warning Reason Ranking Cohort source";
    for place in of_users.split(' ').chain(of_the_plugin.split_whitespace()) {
        assert!(
            all.contains(&format!("{place} {AS_TEXT}")),
            "no page shows the {place}"
        );
    }
    assert!(all.contains("file &lt;img src=x") && all.contains("refusal '"));

    let page = visitor.read(&format!("/analyses/{}", case.analysis)).await;
    for part in [
        "12.3 ± 0.5",
        "42nd",
        "<svg",
        "data-portrait=",
        r#"type="number" data-parameter="gain""#,
    ] {
        assert!(page.contains(part), "the plugin's page has no {part}");
    }
}

#[tokio::test]
async fn every_asset_is_served_and_sent_only_once() {
    let app = TestApp::start().await;
    let nobody = Visitor::anonymous(&app);
    for entry in std::fs::read_dir(project("server/web/src/assets")).unwrap() {
        let path = format!("/assets/{}", entry.unwrap().file_name().display());
        let first = nobody.open(&path).await;
        assert_eq!(first.status, 200, "{path}");
        let again = nobody
            .request(reqwest::Method::GET, &path)
            .header("if-none-match", first.header("etag"));
        Answer::to(again).await.is(304);
    }
}

#[tokio::test]
async fn an_ambiguous_file_gets_its_question_and_its_answer_is_shown() {
    let app = TestApp::start().await;
    let visitor = Visitor::signed_in(&app, &app.admin).await;
    let subject = app.admin.subject("1", json!({})).await;
    let (left, right) = (heartbeats(100, 1), heartbeats(100, 2));
    let rows: String = left
        .iter()
        .zip(right)
        .map(|(a, b)| format!("{a:.0},{b:.0}\n"))
        .collect();
    let send = async |column: &str| {
        let file =
            reqwest::multipart::Part::text(format!("left,right\n{rows}")).file_name("two.csv");
        let form = reqwest::multipart::Form::new()
            .text("column", column.to_owned())
            .part("file", file);
        let request = visitor.request(
            reqwest::Method::POST,
            &format!("/api/v1/subjects/{subject}/recordings"),
        );
        Answer::to(
            request
                .header("x-csrf-token", &visitor.csrf_token)
                .multipart(form),
        )
        .await
    };
    assert_eq!(
        send("").await.is(422)["question"],
        json!({"option": "column", "choices": ["1", "2"]})
    );
    let recording = id(&send("2").await.is(201));
    let shown = visitor
        .read(&format!("/recordings/{recording}/understood"))
        .await;
    assert!(shown.contains("<dt>Column</dt><dd>2</dd>"), "{shown}");
}

#[tokio::test]
async fn running_again_keeps_the_windows_and_takes_the_latest_beats() {
    let app = TestApp::start().await;
    let (admin, visitor) = (&app.admin, Visitor::signed_in(&app, &app.admin).await);
    let recording = admin.recording(&heartbeats(600, 3)).await;
    let episode = json!({"episode": {"start_s": 230, "end_s": 250, "beats": 100}});
    let first = admin.analyse(&recording, "hrv", episode).await;
    let again = async || {
        let started = visitor
            .call(&format!("/analyses/{}/again", id(&first)), Some(json!({})))
            .await;
        admin.ended(&id(&started.is(200))).await
    };
    assert_eq!(again().await["results"], first["results"]);

    let tachogram = admin
        .get(&format!("/api/v1/recordings/{recording}/tachogram"))
        .await
        .is(200);
    let edits = json!({"edits": [{"action": "remove", "time_s": tachogram["times_s"][5]}]});
    admin
        .post(&format!("/api/v1/recordings/{recording}/revisions"), edits)
        .await
        .is(201);
    let stale = visitor.read(&format!("/recordings/{recording}")).await;
    assert!(stale.contains("no longer describe") && !stale.contains(">SDNN</a>"));
    assert!(
        visitor
            .read(&format!("/analyses/{}", id(&first)))
            .await
            .contains("The beats have changed")
    );

    let later = again().await;
    assert_eq!(
        (
            &later["study"],
            &later["provenance"]["inputs"][0]["beat_revision"]
        ),
        (&json!("episode"), &json!(2))
    );
    for index in 0..3 {
        let [before, after] = [&first, &later].map(|analysis| &analysis["results"][index]);
        let start = |result: &Value| result["window"]["beats"][0].as_u64().unwrap();
        assert_eq!(start(after), start(before) - 1);
        assert_eq!(after["metrics"]["sdnn"], before["metrics"]["sdnn"]);
    }
    assert!(
        visitor
            .read(&format!("/recordings/{recording}"))
            .await
            .contains(">SDNN</a>")
    );
}
