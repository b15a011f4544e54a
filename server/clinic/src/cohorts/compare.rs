//! Rank tests on cohorts. Each subject counts once, and only like is compared with like.

use std::collections::BTreeSet;

use tacho_access::{Actor, Permission};
use tacho_api::{
    Auc, Comparison, LeftOut, LeftOutCause, NewComparison, RankTest, SampleSummary, SampleValue,
    SubjectId,
};
use tacho_dynamics::rank_tests::{mann_whitney, spearman, wilcoxon};
use tacho_dynamics::statistics::{extent, quantile};
use tacho_store::{Error, Result};
use tacho_tables::WindowResult;

use super::members::{DrawnSample, draw, left_out};
use crate::{Clinic, estimators};

/// Above this ratio of the longest window to the shortest, a warning is due.
const LIKE_LENGTHS: f64 = 2.0;
/// Recorders of 250 Hz and more differ by less, which is small beside a heartbeat's variation.
const LIKE_RESOLUTIONS_MS: f64 = 4.0;

pub async fn compare(clinic: &Clinic, actor: &Actor, new: &NewComparison) -> Result<Comparison> {
    let action = clinic
        .begin(actor, Permission::Read, "cohort.compare", None)
        .await?;
    let catalogue = estimators::catalogue(&clinic.db).await?;
    let (mut a, mut b) = (
        draw(clinic, &action, &catalogue, &new.a).await?,
        draw(clinic, &action, &catalogue, &new.b).await?,
    );
    action
        .done(&clinic.db, &[a.members.as_slice(), &b.members].concat())
        .await?;
    if new.test != RankTest::Spearman && a.metric.unit != b.metric.unit {
        return Err(Error::invalid(
            "this test compares values in one unit; spearman relates any two metrics",
        ));
    }
    if new.test != RankTest::MannWhitney {
        a.pair_with(&b);
        b.pair_with(&a);
    } else if a
        .values
        .keys()
        .any(|subject| b.values.contains_key(subject))
    {
        return Err(Error::invalid(
            "some subjects are in both groups, and Mann-Whitney needs separate ones; wilcoxon compares subjects with themselves",
        ));
    }
    if let Some((name, empty)) = [("a", &a), ("b", &b)]
        .into_iter()
        .find(|(_, drawn)| drawn.values.is_empty())
    {
        return Err(Error::invalid(format!(
            "sample {name} has no values: {}",
            empty.counts()
        )));
    }
    let warnings = warnings(new, &a, &b);
    let (x, y) = (a.numbers(), b.numbers());
    let (statistic, p, exact, auc) = match new.test {
        RankTest::MannWhitney => mann_whitney(&x, &y).map(|test| {
            (
                test.u,
                test.p,
                test.exact,
                Some(Auc {
                    value: test.auc,
                    low: test.auc_low,
                    high: test.auc_high,
                }),
            )
        }),
        RankTest::Wilcoxon => {
            wilcoxon(&x, &y).map(|test| (test.statistic, test.p, test.exact, None))
        }
        RankTest::Spearman => spearman(&x, &y).map(|test| (test.rho, test.p, test.exact, None)),
    }
    .map_err(|error| Error::invalid(error.to_string()))?;
    Ok(Comparison {
        test: new.test,
        statistic,
        p,
        exact,
        auc,
        a: a.summary(),
        b: b.summary(),
        warnings,
    })
}

impl DrawnSample {
    fn pair_with(&mut self, other: &Self) {
        let unpaired =
            (self.values).extract_if(.., |subject, _| !other.values.contains_key(subject));
        let unpaired =
            unpaired.map(|(_, (_, found))| left_out(&found, LeftOutCause::Unpaired, None));
        self.left_out.extend(unpaired);
    }

    fn counts(&self) -> LeftOut {
        let mut counts = LeftOut::default();
        for each in &self.left_out {
            *match each.cause {
                LeftOutCause::NoValue => &mut counts.no_value,
                LeftOutCause::Unreliable => &mut counts.unreliable,
                LeftOutCause::Unpaired => &mut counts.unpaired,
                _ => &mut counts.not_analysed,
            } += 1;
        }
        counts
    }

    fn numbers(&self) -> Vec<f64> {
        self.values.values().map(|(value, _)| *value).collect()
    }

    fn results(&self) -> impl Iterator<Item = &WindowResult> {
        self.values.values().map(|(_, found)| found)
    }

    fn summary(self) -> SampleSummary {
        let numbers = self.numbers();
        let value = |(subject_id, (value, found)): (SubjectId, (f64, WindowResult))| SampleValue {
            subject_id,
            analysis_id: found.analysis_id,
            value,
        };
        SampleSummary {
            left_out: self.counts(),
            label: self.metric.label,
            unit: self.metric.unit,
            quartiles: (0..=4)
                .filter_map(|quarter| quantile(&numbers, f64::from(quarter) / 4.0))
                .collect(),
            values: self.values.into_iter().map(value).collect(),
            left_out_subjects: self.left_out,
        }
    }
}

fn warnings(new: &NewComparison, a: &DrawnSample, b: &DrawnSample) -> Vec<String> {
    let mut warnings = Vec::new();
    for (name, drawn) in [("a", a), ("b", b)] {
        if drawn.values.len() < drawn.members.len() {
            warnings.push(format!(
                "Subjects left out of sample {name}: {}.",
                drawn.counts()
            ));
        }
    }
    if let count @ 1.. = a.order_unknown.union(&b.order_unknown).count() {
        warnings.push(format!(
            "Subjects whose recording has no start, and was taken for their latest by its upload alone: {count}. Enter its start to be sure."
        ));
    }
    let all = || a.results().chain(b.results());
    let builds: BTreeSet<_> = all()
        .map(|found| (&found.estimator, &found.plugin_sha256))
        .collect();
    let estimators: BTreeSet<_> = builds.iter().map(|(estimator, _)| estimator).collect();
    if builds.len() > estimators.len() {
        warnings.push("The values come from more than one build of an estimator.".into());
    }
    if new.a.metric == new.b.metric && a.settings != b.settings {
        warnings.push("The two samples were analysed with different parameters.".into());
    }
    let corrections: BTreeSet<_> = all().map(|found| found.correction.as_str()).collect();
    if corrections.len() > 1 {
        warnings.push(format!(
            "The recordings were corrected in different ways ({}). That alone can part the samples.",
            Vec::from_iter(corrections).join(", ")
        ));
    }
    let count = |rhythm: &str| all().filter(|found| found.rhythm == rhythm).count();
    if let unassessed @ 1.. = count("not assessed") {
        warnings.push(format!(
            "The rhythm is not assessed for {unassessed} of the values, so they may include AF or pacing. Have those recordings read again."
        ));
    }
    if count("all") > 0 && count("sinus") > 0 {
        warnings.push("Some values are of sinus rhythm only, and some of every rhythm.".into());
    }
    let hours =
        |drawn: &DrawnSample| BTreeSet::from_iter(drawn.results().map(|found| found.window.clock));
    let (of_a, of_b) = (hours(a), hours(b));
    let is_one_window = new.a.window == new.b.window && !of_a.is_empty() && !of_b.is_empty();
    if of_a.len() > 1 || of_b.len() > 1 || is_one_window && of_a != of_b {
        warnings.push("Windows of one name cover different hours, as diaries or a change of the site's hours make them.".into());
    }
    let padded = all().filter(|found| found.window.padded_share().is_some());
    if let padded @ 1.. = padded.count() {
        warnings.push(format!(
            "Values of a padded window, which holds more than its episode: {padded}. They are not the episode's own."
        ));
    }
    let resolutions: Vec<f64> = all().map(|found| found.resolution_ms).collect();
    if let Some((finest, coarsest)) =
        extent(&resolutions).filter(|(finest, coarsest)| coarsest - finest > LIKE_RESOLUTIONS_MS)
    {
        warnings.push(format!(
            "The recorders' resolutions run from {finest:.1} to {coarsest:.1} ms. Short-term and nonlinear measures depend on that."
        ));
    }
    let lengths: Vec<f64> = all()
        .map(|found| found.quality.usable_intervals as f64)
        .collect();
    if let Some((least, most)) =
        extent(&lengths).filter(|(least, most)| *most > LIKE_LENGTHS * least)
    {
        warnings.push(format!(
            "The windows hold from {least} to {most} beats. Most measures depend on length, so compare windows of one length."
        ));
    }
    warnings
}
