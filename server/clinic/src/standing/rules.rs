//! The rules that give each analysis its standing. They know nothing of the database.

use std::collections::HashMap;

use tacho_api::{AnalysisId, Status};

use super::{Assessment, Standing};

/// What the rules need to know of an analysis beyond its [`Assessment`].
pub(super) struct Facts {
    pub status: Status,
    /// The hash of the plugin build.
    pub build: String,
    pub is_replay: bool,
    /// Whether the latest signed version of the report holds it.
    pub is_signed: bool,
    /// Whether even the parameters that change no number are at their defaults.
    pub is_plain: bool,
}

type Analysis = (Assessment, Facts);

/// `analyses` are oldest first. Each comes as superseded, and as left out if staff named it.
pub(super) fn apply(mut analyses: Vec<Analysis>) -> Vec<Assessment> {
    let mut tasks: HashMap<_, Vec<usize>> = HashMap::new();
    for (place, (assessment, facts)) in analyses.iter().enumerate() {
        if !facts.is_replay {
            tasks.entry(assessment.task()).or_default().push(place);
        }
    }
    let tasks: Vec<Vec<usize>> = tasks.into_values().collect();
    for places in tasks {
        inherit_leaving_out(&mut analyses, &places);
        let standings = standings(&Vec::from_iter(
            places.iter().map(|&place| &analyses[place]),
        ));
        for place in places {
            let (assessment, _) = &mut analyses[place];
            if let Some(&standing) = standings.get(&assessment.id) {
                assessment.standing = standing;
            }
        }
    }
    let mut assessments: Vec<Assessment> = analyses.into_iter().map(|each| each.0).collect();
    supersede_failures_made_good(&mut assessments);
    assessments
}

/// Staff leave out a task, not one run of it, so a run is left out if all the earlier ones are. One that
/// a clinician has signed stays in.
fn inherit_leaving_out(analyses: &mut [Analysis], task: &[usize]) {
    for pair in task.windows(2) {
        if !analyses[pair[0]].0.is_left_out {
            break;
        }
        let (assessment, facts) = &mut analyses[pair[1]];
        assessment.is_left_out |= !facts.is_signed;
    }
}

/// The standings of one task's analyses. Those that are not named are superseded.
fn standings(task: &[&Analysis]) -> HashMap<AnalysisId, Standing> {
    // Stored reports may have left out only some runs of a task. The others then speak for it.
    let is_reported = task.iter().any(|(assessment, _)| !assessment.is_left_out);
    let select = |current: bool, statuses: &[Status]| -> Vec<&Analysis> {
        let matches = |(assessment, facts): &&Analysis| {
            assessment.is_current() == current
                && statuses.contains(&facts.status)
                && assessment.is_left_out != is_reported
        };
        task.iter().copied().filter(matches).collect()
    };
    let results = select(true, &[Status::Succeeded]);
    let pending = select(true, &[Status::Queued, Status::Running]);
    let failures = select(true, &[Status::Failed]);
    let was_run_again = !(results.is_empty() && pending.is_empty() && failures.is_empty());
    let failed = failures.first().copied().filter(|_| results.is_empty());
    let earlier = select(false, &[Status::Succeeded]);
    let last_plain = earlier.iter().rfind(|(_, facts)| facts.is_plain);
    let outdated = last_plain
        .or(earlier.last())
        .copied()
        .filter(|_| !was_run_again);
    let by_standing = [
        (Standing::Stands, standing_results(&results)),
        (Standing::Pending, pending),
        (Standing::Failed, Vec::from_iter(failed)),
        (Standing::Outdated, Vec::from_iter(outdated)),
    ];
    let named = by_standing.into_iter().flat_map(|(standing, analyses)| {
        analyses
            .into_iter()
            .map(move |(each, _)| (each.id, standing))
    });
    named.collect()
}

/// Which of a task's results on the current beats stand. It is one, except in a report that was
/// signed with several.
fn standing_results<'a>(results: &[&'a Analysis]) -> Vec<&'a Analysis> {
    let Some((latest, last)) = results.last() else {
        return Vec::new();
    };
    if last.is_signed {
        return results
            .iter()
            .copied()
            .filter(|(_, facts)| facts.is_signed)
            .collect();
    }
    // The build that ran last replaces the others, and so do the last basis of ranks and the last hours of
    // day and night.
    let basis = results.iter().rev().find_map(|(each, _)| each.ranked_for);
    let is_replaced = |(each, facts): &&Analysis| {
        facts.build != last.build
            || each.stretch != latest.stretch
            || each.ranked_for.is_some() && each.ranked_for != basis
    };
    let of_last_build = results.rsplit(is_replaced).next();
    let of_last_build = of_last_build.unwrap_or_default().iter().copied();
    // One build gives the same numbers each time, so a repeat must not unsettle a signed report.
    let signed: Vec<_> = of_last_build
        .clone()
        .filter(|(_, facts)| facts.is_signed)
        .collect();
    if !signed.is_empty() {
        return signed;
    }
    // A plain run has all that the estimator offers, such as the rank among the cohorts.
    let first_plain = of_last_build.clone().find(|(_, facts)| facts.is_plain);
    Vec::from_iter(first_plain.or(of_last_build.clone().next()))
}

/// A failure is made good by a later result of its estimator on its stretch, with any settings.
fn supersede_failures_made_good(assessments: &mut [Assessment]) {
    let mut latest_results = HashMap::new();
    for each in assessments
        .iter()
        .filter(|each| each.is_reported_as(Standing::Stands))
    {
        latest_results.insert(each.measurement(), each.id);
    }
    let is_made_good = |each: &Assessment| {
        each.standing == Standing::Failed
            && latest_results.get(&each.measurement()) > Some(&each.id)
    };
    let made_good: Vec<bool> = assessments.iter().map(is_made_good).collect();
    for (each, _) in assessments
        .iter_mut()
        .zip(made_good)
        .filter(|(_, good)| *good)
    {
        each.standing = Standing::Superseded;
    }
}

#[cfg(test)]
mod tests {
    use serde_json::Map;
    use tacho_api::{RankBasis, RecordingId, Study};
    use uuid::Uuid;

    use super::super::Stretch;
    use super::*;

    /// An analysis from words. With none, it is a plain result of the whole recording's current beats.
    fn analysis((number, words): (u128, &str)) -> Analysis {
        let has = |word: &str| words.split(' ').any(|each| each == word);
        let statuses = [Status::Queued, Status::Failed, Status::Cancelled];
        let status = statuses.into_iter().find(|status| has(status.as_str()));
        let assessment = Assessment {
            id: AnalysisId(Uuid::from_u128(number)),
            recording_id: RecordingId(Uuid::nil()),
            estimator: "any".into(),
            stretch: Stretch {
                study: Study::Windows,
                window_count: 1,
                first_windows: Vec::new(),
                is_day_and_night: false,
                key: has("elsewhere").to_string(),
            },
            settings: Map::from_iter(has("trial").then(|| ("delay".into(), 2.into()))),
            standing: Standing::Superseded,
            has_current_beats: !has("old"),
            has_current_hours: !has("retimed"),
            is_left_out: has("out"),
            ranked_for: (!has("bare")).then(|| RankBasis {
                age_years: has("aged").then_some(50),
                ..RankBasis::default()
            }),
            manifest: Default::default(),
        };
        let facts = Facts {
            status: status.unwrap_or(Status::Succeeded),
            build: has("rebuilt").to_string(),
            is_replay: has("replay"),
            is_signed: has("signed"),
            is_plain: !has("bare"),
        };
        (assessment, facts)
    }

    fn assess(analyses: &[&str]) -> Vec<Assessment> {
        apply((0..).zip(analyses.iter().copied()).map(analysis).collect())
    }

    #[test]
    fn each_rule_gives_its_standing() {
        use Standing::{Failed, Outdated, Pending, Stands, Superseded};
        let rules: &[(&[&str], &[Standing])] = &[
            (&["", ""], &[Stands, Superseded]),
            (&["", "trial", "elsewhere"], &[Stands, Stands, Stands]),
            (&["", "rebuilt"], &[Superseded, Stands]),
            (
                &["signed", "rebuilt", ""],
                &[Superseded, Superseded, Stands],
            ),
            (&["signed", "aged"], &[Superseded, Stands]),
            (&["", "aged", "bare"], &[Superseded, Stands, Superseded]),
            (&["bare", ""], &[Superseded, Stands]),
            (&["bare signed", ""], &[Stands, Superseded]),
            (&["signed", "bare signed"], &[Stands, Stands]),
            (&["signed", "bare rebuilt signed"], &[Stands, Stands]),
            (&["", "bare rebuilt out"], &[Stands, Superseded]),
            (&["old", "old bare"], &[Outdated, Superseded]),
            (&["", "replay rebuilt"], &[Stands, Superseded]),
            (
                &["", "queued", "queued old"],
                &[Stands, Pending, Superseded],
            ),
            (
                &["old", "old", "cancelled"],
                &[Superseded, Outdated, Superseded],
            ),
            (
                &["old", "old elsewhere", ""],
                &[Superseded, Outdated, Stands],
            ),
            (&["retimed"], &[Outdated]),
            (&["retimed signed", ""], &[Superseded, Stands]),
            (&["old", "queued"], &[Superseded, Pending]),
            (
                &["old", "failed", "failed"],
                &[Superseded, Failed, Superseded],
            ),
            (&["failed old"], &[Superseded]),
            (&["", "failed"], &[Stands, Superseded]),
            (&["failed", "trial"], &[Superseded, Stands]),
            (&["failed", "trial out"], &[Failed, Stands]),
            (&["failed", "elsewhere"], &[Failed, Stands]),
            (&["", "failed trial"], &[Stands, Failed]),
        ];
        for (analyses, expected) in rules {
            let found: Vec<_> = assess(analyses).iter().map(|each| each.standing).collect();
            assert_eq!(found, *expected, "{analyses:?}");
        }
    }

    #[test]
    fn leaving_out_holds_for_a_task_and_for_no_other() {
        let found = assess(&["old out", "", "rebuilt", "trial", "elsewhere", "signed"]);
        let left_out: Vec<_> = found.iter().map(|each| each.is_left_out).collect();
        assert_eq!(left_out, [true, true, true, false, false, false]);
        let found = assess(&["old", "old bare out", ""]);
        assert!(found[2].is_reported_as(Standing::Stands));
    }
}
