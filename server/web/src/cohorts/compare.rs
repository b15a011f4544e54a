//! Comparing two samples of cohorts.

use actix_web::post;
use actix_web::web::Data;
use maud::{Markup, html};
use serde_json::Value;
use tacho_api::{
    Comparison, LeftOutCause, MemberSearch, NewComparison, RankTest, Sample, SampleSummary,
};
use tacho_clinic::Clinic;
use tacho_clinic::cohorts::{Cohort, compare as comparing};
use tacho_report::{Chart, ChartAxis, Series, format};
use tacho_sdk::{Curve, CurveStyle};
use tacho_transport::{Answer, Body, Caller};

use super::members;
use super::sample::Choices;
use crate::controls::{facts, field, given, select, table, warnings};
use crate::layout::Fragment;
use crate::results::plots;

pub fn form(cohorts: &[Cohort], choices: &Choices) -> Markup {
    let tests = [
        ("mann_whitney", "Two groups of subjects (Mann-Whitney)"),
        ("wilcoxon", "Each subject with themselves (Wilcoxon)"),
        ("spearman", "One number against another (Spearman)"),
    ];
    let tags = || cohorts.iter().map(|cohort| (&cohort.tag, &cohort.tag));
    html! {
        section.card {
            h2 { "Compare" }
            form.stack method="post" data-call="POST /cohorts/comparison" data-into="comparison" {
                div.row { (field("Test", select("test", tests, ""))) }
                @for (place, side) in ["a", "b"].into_iter().enumerate() {
                    fieldset {
                        legend { "Sample " (side) }
                        div.fields {
                            (field("Cohort", select(&format!("{side}.tag"), tags(), cohorts.get(place).map_or("", |cohort| &cohort.tag))))
                            (choices.fields(&format!("{side}."), None))
                        }
                    }
                }
                div.row {
                    button.primary { "Compare" }
                    span.muted { "Each subject counts once, with their latest recording that has such a result." }
                }
            }
            (Choices::windows())
        }
        div id="comparison" aria-live="polite" {}
    }
}

/// The link to those of a sample's cohort who give it no value.
fn left_out(side: &str, sample: &Sample, found: &SampleSummary) -> Markup {
    let search = MemberSearch {
        tag: sample.tag.clone(),
        metric: Some(sample.metric.clone()),
        window: sample.window.clone(),
        recording_label: sample.recording_label.clone(),
        parameters: (!sample.parameters.is_empty())
            .then(|| Value::from(sample.parameters.clone()).to_string()),
        left_out: Some(true),
        ..MemberSearch::default()
    };
    // Those who lack a partner are listed under the other sample.
    let has_own = (found.left_out_subjects.iter()).any(|each| each.cause != LeftOutCause::Unpaired);
    html! {
        @if has_own { p { a href=(members::path(&search)) { "Who is left out of sample " (side) ", and why" } } }
    }
}

#[post("/cohorts/comparison")]
pub async fn compare(
    clinic: Data<Clinic>,
    actor: Caller,
    body: Body<NewComparison>,
) -> Answer<Fragment> {
    let asked = body.0;
    let found = comparing::compare(&clinic, &actor, &asked).await?;
    let names = [name(&asked.a), name(&asked.b)];
    let (title, statistic) = match found.test {
        RankTest::MannWhitney => ("Mann-Whitney test", "U"),
        RankTest::Wilcoxon => ("Wilcoxon signed-rank test", "Smaller rank sum"),
        RankTest::Spearman => ("Spearman's rank correlation", "Rho"),
    };
    let figure = |value: f64| format::number(value, None);
    let auc = found.auc.as_ref().map(|auc| {
        let [value, low, high] =
            [auc.value, auc.low, auc.high].map(|share| format::number(share, Some(2)));
        (
            "Chance that a exceeds b (95% interval)",
            html! { (value) " (" (low) " to " (high) ")" },
        )
    });
    let outcome = [
        (
            "Two-sided p",
            html! { (figure(found.p)) @if found.exact { " (exact)" } @else { " (approximate)" } },
        ),
        (statistic, html! { (figure(found.statistic)) }),
    ];
    let rows = html! {
        @for (side, name, sample) in [("a", &names[0], &found.a), ("b", &names[1], &found.b)] {
            tr {
                th scope="row" { (side) ": " (given(name)) small { (format::labelled(&sample.label, &sample.unit)) } }
                td.figure { (sample.values.len()) }
                @for quartile in &sample.quartiles { td.figure { (figure(*quartile)) } }
            }
        }
    };
    let headings = [
        "Sample",
        "#Subjects",
        "#Least",
        "#Lower quartile",
        "#Median",
        "#Upper quartile",
        "#Greatest",
    ];
    Ok(Fragment(html! {
        section.card {
            h2 { (title) }
            div.halves {
                div {
                    (facts(outcome.into_iter().chain(auc)))
                    (table("Samples", &headings, rows))
                    (warnings(&found.warnings))
                    (left_out("a", &asked.a, &found.a))
                    (left_out("b", &asked.b, &found.b))
                    p.hint { "p is not adjusted for other comparisons: by chance alone, one in twenty falls below 0.05." }
                }
                div.plots { (plots::figure(chart(&found, names).svg(plots::SIZE), "")) }
            }
        }
    }))
}

fn name(sample: &Sample) -> String {
    let parts = [
        Some(&sample.tag),
        sample.recording_label.as_ref(),
        sample.window.as_ref(),
    ];
    parts
        .into_iter()
        .flatten()
        .map(String::as_str)
        .collect::<Vec<_>>()
        .join(", ")
}

fn chart(found: &Comparison, [a_name, b_name]: [String; 2]) -> Chart {
    let values = |sample: &SampleSummary| {
        sample
            .values
            .iter()
            .map(|each| each.value)
            .collect::<Vec<_>>()
    };
    let axis = |sample: &SampleSummary| ChartAxis::linear(&sample.label, &sample.unit);
    let (a, b) = (&found.a, &found.b);
    if found.test != RankTest::Spearman {
        return Chart::groups(
            &a.label,
            axis(a),
            &[(a_name, values(a)), (b_name, values(b))],
        );
    }
    let curve = Curve {
        x: values(a),
        y: values(b),
        ..Curve::default()
    };
    Chart {
        title: "One dot for each subject".into(),
        x: axis(a),
        y: axis(b),
        series: vec![Series {
            curve,
            style: CurveStyle::Points,
        }],
        marks: Vec::new(),
    }
}
