//! Which norm a window may be ranked by, or why by none.

use serde_json::{Map, Value};
use tacho_api::{RankBasis, Sex, Study};
use tacho_beats::{Correction, Quality};
use tacho_report::format;
use tacho_sdk::{Condition, Norm};

use crate::estimator_input::EstimatorInput;

/// The share of a window's time that its analysed beats must fill.
const LEAST_COVERAGE: f64 = 2.0 / 3.0;
/// A longer recording is not taken to be one of rest.
const LONGEST_REST_S: f64 = 1200.0;
/// Above this mean heart rate, neither rest nor an adult is assumed.
const FASTEST_ASSUMED: f64 = 120.0;
/// A window of exactly a norm's least length loses up to a beat at either end.
const SLACK_S: f64 = 3.0;

/// A window, as far as the choice of a norm goes.
pub struct Candidate<'a> {
    /// Why no norm can fit.
    obstacle: Option<&'static str>,
    settings: &'a Map<String, Value>,
    basis: RankBasis,
    span_s: f64,
    analysed_s: f64,
    resolution_ms: f64,
    is_fast: bool,
    has_load: bool,
    is_of_short_recording: bool,
}

/// Those of `norms` that pass `rule`, or the reason if none does.
fn narrow(
    norms: Vec<&Norm>,
    rule: impl Fn(&Norm) -> bool,
    reason: impl FnOnce(&[&Norm]) -> String,
) -> Result<Vec<&Norm>, String> {
    let kept: Vec<&Norm> = norms.iter().copied().filter(|norm| rule(norm)).collect();
    match kept.is_empty() {
        true => Err(reason(&norms)),
        false => Ok(kept),
    }
}

/// The different things that `say` says of the norms.
fn either(norms: &[&Norm], say: impl Fn(&Norm) -> String) -> String {
    let mut texts: Vec<String> = norms.iter().map(|norm| say(norm)).collect();
    texts.dedup();
    texts.join(" or ")
}

fn activity(condition: Condition) -> &'static str {
    match condition {
        Condition::Rest => "at rest",
        Condition::DailyLife => "in daily life",
        Condition::Exercise => "during exercise",
        Condition::Other => "under other conditions",
    }
}

impl<'a> Candidate<'a> {
    pub fn new(
        window: &EstimatorInput,
        study: Study,
        settings: &'a Map<String, Value>,
        basis: RankBasis,
    ) -> Self {
        let (cut, beats) = (window.cut, &window.input.data.beats);
        let span_s = |range| {
            let seconds = beats.seconds(range);
            seconds.end - seconds.start
        };
        let obstacles = [
            (
                window.input.raw,
                "raw numbers are not compared with heartbeats",
            ),
            (
                study == Study::Episode,
                "the stretches of an episode are compared with each other",
            ),
            (cut.input != 0, "this window is of another recording"),
        ];
        let obstacle = obstacles.into_iter().find(|(applies, _)| *applies);
        let intervals_ms = window.intervals_ms();
        let analysed_s = intervals_ms.iter().sum::<f64>() / 1000.0;
        Self {
            obstacle: obstacle.map(|(_, why)| why).or(unlike_beats(window)),
            settings,
            basis,
            span_s: span_s(cut.range.clone()),
            analysed_s,
            resolution_ms: beats.resolution_ms,
            is_fast: 60.0 * intervals_ms.len() as f64 > FASTEST_ASSUMED * analysed_s,
            has_load: beats.power_w.iter().flatten().any(|&watts| watts > 0.0)
                || cut.window.attributes.contains_key("power_w"),
            is_of_short_recording: span_s(0..beats.len()) <= LONGEST_REST_S,
        }
    }

    /// The norms whose people were measured as this window was.
    pub fn measured_alike<'n>(&self, norms: Vec<&'n Norm>) -> Result<Vec<&'n Norm>, String> {
        if let Some(obstacle) = self.obstacle {
            return Err(obstacle.into());
        }
        let lengths = |norm: &Norm| norm.duration_s.map(format::duration).join(" to ");
        let norms = narrow(
            norms,
            |norm| (norm.duration_s[0] - SLACK_S..=norm.duration_s[1]).contains(&self.span_s),
            |all| {
                let own = format::duration(self.span_s);
                format!("the reference is for {}, not {own}", either(all, lengths))
            },
        )?;
        if self.analysed_s < LEAST_COVERAGE * self.span_s {
            return Err(format!(
                "the beats that were analysed fill only {:.0}% of the time",
                100.0 * self.analysed_s / self.span_s
            ));
        }
        let norms = narrow(
            norms,
            |norm| (norm.resolution_ms[0]..=norm.resolution_ms[1]).contains(&self.resolution_ms),
            |_| {
                format!(
                    "it depends on the recorder's resolution, and there is no reference at {} ms",
                    format::number(self.resolution_ms, None)
                )
            },
        )?;
        narrow(
            norms,
            |norm| (self.settings.keys()).all(|name| norm.free_parameters.contains(name)),
            |_| "the reference was measured with the default settings".into(),
        )
    }

    /// The first of `norms` whose people are like this subject, and did the same.
    pub fn of_like_people<'n>(&self, norms: Vec<&'n Norm>) -> Result<&'n Norm, String> {
        let norms = narrow(
            norms,
            |norm| self.unlike_condition(norm.condition).is_none(),
            |all| {
                let condition = all[0].condition;
                let why = self.unlike_condition(condition).unwrap_or_default();
                format!(
                    "the reference was recorded {}, and {why}",
                    activity(condition)
                )
            },
        )?;
        let RankBasis { age_years, sex, .. } = self.basis;
        let norms = narrow(
            norms,
            |norm| age_years.is_none_or(|age| (norm.ages[0]..=norm.ages[1]).contains(&age)),
            |all| {
                let ages = |norm: &Norm| format!("{} to {}", norm.ages[0], norm.ages[1]);
                format!("the reference is for ages {}", either(all, ages))
            },
        )?;
        let is_known = age_years.is_some() && matches!(sex, Some(Sex::Female | Sex::Male));
        let norms = narrow(
            norms,
            |norm| norm.centiles.is_none() || is_known,
            |_| {
                match age_years {
                Some(_) => "the reference is for women and for men, and the subject is recorded as neither",
                None => "the reference is by age and sex, and needs the subject's date of birth",
            }.into()
            },
        )?;
        if age_years.is_none() && self.is_fast {
            return Err("the heart rate may be a child's, so the reference needs the subject's date of birth".into());
        }
        Ok(norms[0])
    }

    /// Why the recording cannot be taken as one under this condition.
    fn unlike_condition(&self, wanted: Condition) -> Option<String> {
        if let Some(stated) = self.basis.condition {
            return (stated != wanted).then(|| format!("this one {}", activity(stated)));
        }
        let is_rest = wanted == Condition::Rest;
        let doubts = [
            (
                self.has_load || self.basis.has_stages,
                "this one has power or stages",
            ),
            (
                is_rest && self.is_fast,
                "this heart rate is too high to assume that",
            ),
            (
                wanted != Condition::DailyLife && !(is_rest && self.is_of_short_recording),
                "this one's conditions have not been stated",
            ),
        ];
        let doubt = doubts.into_iter().find(|(applies, _)| *applies);
        doubt.map(|(_, why)| why.to_owned())
    }

    /// The norm's description, and what was assumed to use it.
    pub fn method(&self, norm: &Norm) -> String {
        let mut method = norm.description.clone();
        if self.basis.condition.is_none() {
            let activity = activity(norm.condition);
            method += &format!(" This recording is taken to have been made {activity}.");
        }
        if self.basis.age_years.is_none() {
            method += " The subject's age is not known.";
        }
        method
    }
}

/// How the window's beats differ from those of any norm. A replay compares these texts too, so those
/// that analyses were stored with must stay.
pub fn unlike_beats(window: &EstimatorInput) -> Option<&'static str> {
    let (input, beats) = (window.input, &window.input.data.beats);
    let is_so = |test: fn(&Quality) -> bool| window.quality.as_ref().is_some_and(test);
    let rules = [
        (
            input.correction != Correction::Auto,
            "the cohorts' beats were corrected automatically, and these were not",
        ),
        (
            is_so(|quality| !quality.reliable),
            "too many of these intervals were corrected or left out",
        ),
        (
            is_so(Quality::includes_other_rhythms),
            "the cohorts are in sinus rhythm, and these beats include other rhythms",
        ),
        (beats.pacemaker, "the subject has a pacemaker"),
        (
            // An analysis from before Tacho looked at the rhythm replays with the rank that it had.
            beats.rhythm_unassessed && input.rhythm.is_some(),
            "the rhythm was not assessed; have the recording read again",
        ),
    ];
    let mut broken = rules.into_iter().filter(|(applies, _)| *applies);
    broken.next().map(|(_, reason)| reason)
}
