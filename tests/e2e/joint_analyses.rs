//! Moving or erasing a recording that another recording's analysis has used.

use serde_json::{Value, json};

use crate::harness::{Answer, TestApp, User, heartbeats, id, lines};
use crate::web::visitor::Visitor;

/// Two stages of one test, each in its own file. The first has a result of its own, and a joint one.
pub struct Stages {
    user: User,
    pub first: String,
    pub second: String,
    pub joint: String,
}

impl Stages {
    pub async fn new(user: &User) -> Self {
        let subject = user
            .subject(&uuid::Uuid::new_v4().to_string(), json!({}))
            .await;
        let first = id(&user
            .upload(&subject, "first.txt", lines(&heartbeats(300, 1)))
            .await
            .is(201));
        let second = id(&user
            .upload(&subject, "second.txt", lines(&heartbeats(300, 2)))
            .await
            .is(201));
        user.analyse(&first, "hrv", json!({})).await;
        let windows =
            json!({"windows": [{"label": "rest"}, {"label": "work", "recording_id": second}]});
        let joint = id(&user.analyse(&first, "hrv", windows).await);
        Self {
            user: user.clone(),
            first,
            second,
            joint,
        }
    }

    pub async fn sign(&self) -> Value {
        let path = format!("/api/v1/recordings/{}/signed-reports", self.first);
        self.user.post(&path, json!({})).await.is(201)
    }

    /// Moves or erases the second recording.
    pub async fn remove(&self, erase: bool, query: &str) -> Answer {
        let path = format!("/api/v1/recordings/{}", self.second);
        if erase {
            return self.user.delete(&format!("{path}{query}")).await;
        }
        let other = self
            .user
            .subject(&uuid::Uuid::new_v4().to_string(), json!({}))
            .await;
        self.user
            .post(
                &format!("{path}/refile{query}"),
                json!({"subject_id": other}),
            )
            .await
    }

    async fn dependents(&self) -> Vec<Value> {
        self.user
            .list(&format!(
                "/api/v1/recordings/{}/dependent-reports",
                self.second
            ))
            .await
    }

    async fn status(&self, signed: &Value) -> Value {
        self.user
            .get(&format!("/api/v1/signed-reports/{}", id(signed)))
            .await
            .is(200)["status"]
            .take()
    }
}

#[tokio::test]
async fn a_report_that_holds_the_joint_analysis_is_withdrawn_after_a_warning() {
    let app = TestApp::start().await;
    let browser = Visitor::signed_in(&app, &app.admin).await;
    for (erase, done) in [(false, 200), (true, 204)] {
        let stages = Stages::new(&app.admin).await;
        let page = format!("/recordings/{}", stages.second);
        let early = browser.read(&page).await;
        assert!(!early.contains("also withdraws"));
        assert_eq!(early.matches("?dependent_reports=0").count(), 2);
        let signed = stages.sign().await;
        assert_eq!(stages.dependents().await, std::slice::from_ref(&signed));
        let warning = "This also withdraws the signed report on “first.txt”";
        assert_eq!(browser.read(&page).await.matches(warning).count(), 2);

        // The page that was opened before the sign-off has given no warning.
        stages
            .remove(erase, "?dependent_reports=0")
            .await
            .refuses(409, "would also withdraw");
        assert_eq!(stages.status(&signed).await, "final");

        stages.remove(erase, "?dependent_reports=1").await.is(done);
        assert_eq!(stages.status(&signed).await, "withdrawn");
        app.admin
            .get(&format!("/api/v1/analyses/{}", stages.joint))
            .await
            .is(404);
        app.admin
            .get(&format!(
                "/api/v1/signed-reports/{}/report.pdf",
                id(&signed)
            ))
            .await
            .is(409);
        let in_fhir = app
            .admin
            .get(&format!("/fhir/DiagnosticReport/{}", stages.first))
            .await
            .is(200);
        assert_eq!(in_fhir["status"], "entered-in-error");
        assert_eq!(stages.sign().await["version"], 1);
    }
}

#[tokio::test]
async fn a_report_without_the_joint_analysis_stays_final() {
    let app = TestApp::start().await;
    for (erase, done) in [(false, 200), (true, 204)] {
        let stages = Stages::new(&app.admin).await;
        let report = format!("/api/v1/recordings/{}/report", stages.first);
        app.admin
            .patch(&report, json!({"leave_out": [stages.joint]}))
            .await
            .is(200);
        stages.sign().await;
        assert!(stages.dependents().await.is_empty());
        stages.remove(erase, "").await.is(done);
        assert_eq!(app.admin.get(&report).await.is(200)["status"], "final");
    }
}
