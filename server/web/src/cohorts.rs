//! Cohorts: comparing them, and exporting their numbers.

use actix_web::web::{Data, Query};
use actix_web::{get, post};
use maud::{Markup, html};
use tacho_access::paging::PageQuery;
use tacho_clinic::Clinic;
use tacho_clinic::cohorts::compare::{
    self as comparing, Comparison, NewComparison, RankTest, Sample, SampleSummary,
};
use tacho_clinic::cohorts::{self, Cohort};
use tacho_report::{Chart, ChartAxis, Series, format};
use tacho_sdk::{Curve, CurveStyle, Manifest};
use tacho_transport::{Answer, Body, Caller};

use crate::controls::{self, facts, field, given, next_page, select, table, warnings};
use crate::layout::{Fragment, Page};
use crate::results::{plots, rank};

#[get("/cohorts")]
pub async fn show(clinic: Data<Clinic>, actor: Caller, query: Query<PageQuery>) -> Answer<Page> {
    let page = cohorts::list(
        &clinic,
        &actor,
        &PageQuery {
            limit: Some(200),
            ..query.0
        },
    )
    .await?;
    let estimators = cohorts::measures(&clinic, &actor).await?;
    let export = |tag: &str, pseudonymous: &str| {
        format!(
            "/api/v1/cohort-results.csv?{}",
            controls::query(&[("tag", tag), ("pseudonymous", pseudonymous)])
        )
    };
    let rows = html! {
        @for cohort in &page.items {
            tr {
                th scope="row" { (given(&cohort.tag)) }
                td.figure { (cohort.subjects) }
                td.actions {
                    a.button href=(export(&cohort.tag, "true")) { "CSV under pseudonyms" }
                    a.button href=(export(&cohort.tag, "false")) { "CSV with identities" }
                }
            }
        }
    };
    let tests = [
        ("mann_whitney", "Two groups of subjects (Mann-Whitney)"),
        ("wilcoxon", "Each subject with themselves (Wilcoxon)"),
        ("spearman", "One number against another (Spearman)"),
    ];
    let body = html! {
        div.banner { h1 { "Cohorts" } }
        @if page.items.is_empty() {
            p.card.empty { "There are no cohorts yet. To put a subject in one, open the subject and edit their details." }
        } @else {
            section.card {
                h2 { "Compare" }
                form.stack method="post" data-call="POST /cohorts/comparison" data-into="comparison" {
                    div.row { (field("Test", select("test", tests, ""))) }
                    (sample_fields("a", &page.items, 0, &estimators))
                    (sample_fields("b", &page.items, 1, &estimators))
                    div.row {
                        button.primary { "Compare" }
                        span.muted { "Each subject counts once, with their latest recording that was analysed with the default settings." }
                    }
                }
            }
            div id="comparison" aria-live="polite" {}
            section.card {
                h2 { "Export the key numbers" }
                (table("Cohorts", &["Cohort", "#Subjects", "_Export"], rows))
                (next_page("/cohorts?", page.next_cursor.as_deref()))
            }
        }
    };
    Ok(Page::new("Cohorts", body))
}

fn sample_fields(side: &str, cohorts: &[Cohort], preset: usize, estimators: &[Manifest]) -> Markup {
    let tags = cohorts.iter().map(|cohort| (&cohort.tag, &cohort.tag));
    let chosen = cohorts.get(preset).map_or("", |cohort| &cohort.tag);
    let mut manifests: Vec<_> = estimators.iter().collect();
    manifests.sort_by_key(|&manifest| rank(manifest));
    html! {
        fieldset {
            legend { "Sample " (side) }
            div.fields {
                (field("Cohort", select(&format!("{side}.tag"), tags, chosen)))
                (field("Measure", html! {
                    select name={ (side) ".metric" } data-leads=[(side == "a").then_some("b.metric")] {
                        @for manifest in manifests {
                            optgroup label=(manifest.name) {
                                @for metric in &manifest.metrics {
                                    option value={ (manifest.id) "." (metric.id) } { (metric.label) " · " (manifest.name) }
                                }
                            }
                        }
                    }
                }))
                (field("Window", html! { input name={ (side) ".window" } placeholder="whole recording"; }))
                (field("Recordings labelled", html! { input name={ (side) ".recording_label" } placeholder="any"; }))
            }
        }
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
