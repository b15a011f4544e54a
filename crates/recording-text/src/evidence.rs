//! Evidence for and against the ways to read a table, and the resolver that decides by it.
//!
//! A rule looks at one reading and says how one fact bears on it. No rule knows of another, and
//! their order decides nothing but which cause is named first.

use std::fmt::Display;

use serde::{Deserialize, Serialize};
use tacho_recording_core::{ReadError, ReadOptions};

const UNKNOWN: &str = "the values are no RR intervals in ms (200 to 3000) or in seconds (0.2 to \
                       3), and nothing shows what else they are";

/// What one rule says of one way to read a table.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Evidence {
    /// Such as `column 2 as intervals in ms`.
    pub reading: String,
    pub rule: String,
    /// `for`, `warns`, `doubts` or `against`; `chosen` for the resolver's own line.
    pub bearing: String,
    pub text: String,
}

/// An option by which the user settles a part of the reading.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Setting {
    Column,
    Kind,
    Unit,
}

impl Setting {
    fn name(self) -> &'static str {
        match self {
            Self::Column => "column",
            Self::Kind => "kind",
            Self::Unit => "unit",
        }
    }

    fn is_given(self, options: &ReadOptions) -> bool {
        match self {
            Self::Column => options.column.is_some(),
            Self::Kind => options.kind.is_some(),
            Self::Unit => options.unit.is_some(),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Bearing {
    /// A heading says that the reading is right.
    Stated,
    /// The values fit it.
    Shown,
    /// It may be taken, with a warning.
    Warns,
    /// It is taken only once the user has been asked.
    Doubts(Setting),
    /// It is neither taken nor offered, but the user may insist on it.
    Contradicts(Setting),
    Excludes,
}

/// The text is a clause that can stand as the cause of a refusal.
pub(crate) type Finding = Option<(Bearing, &'static str)>;

pub(crate) trait Reading: Display {
    /// The value of `setting` that leads to this reading.
    fn answer(&self, setting: Setting) -> String;

    /// Whether `other` gives the same beats, so that there is nothing to ask.
    fn is_same(&self, other: &Self) -> bool;
}

pub(crate) struct Candidate<'a, R> {
    pub reading: R,
    options: &'a ReadOptions,
    findings: Vec<(&'static str, Bearing, &'static str)>,
}

impl<'a, R: Reading> Candidate<'a, R> {
    /// Each reading with what the named `rules` say of it, and the `rivalries` of it beside another.
    pub(crate) fn weigh(
        readings: impl IntoIterator<Item = R>,
        rules: &[(&'static str, impl Fn(&R) -> Finding)],
        rivalries: &[(&'static str, impl Fn(&Self, &Self) -> Finding)],
        options: &'a ReadOptions,
    ) -> Vec<Self> {
        let judged = |reading| {
            let mut candidate = Self {
                reading,
                options,
                findings: Vec::new(),
            };
            for (name, rule) in rules {
                candidate.note(name, rule(&candidate.reading));
            }
            candidate
        };
        let mut all: Vec<Self> = readings.into_iter().map(judged).collect();
        let mut lost = Vec::new();
        for (at, this) in all.iter().enumerate().filter(|it| it.1.is_possible()) {
            for (name, rule) in rivalries {
                lost.push((at, name, all.iter().find_map(|other| rule(this, other))));
            }
        }
        for (at, name, finding) in lost {
            all[at].note(name, finding);
        }
        all
    }

    pub(crate) fn note(&mut self, rule: &'static str, finding: Finding) {
        let named = finding.map(|(bearing, text)| (rule, bearing, text));
        self.findings.extend(named);
    }

    /// The text of the first finding that passes `test`.
    pub(crate) fn says(&self, test: impl Fn(Bearing) -> bool) -> Option<&'static str> {
        let found = self.findings.iter().find(|finding| test(finding.1));
        found.map(|finding| finding.2)
    }

    pub(crate) fn has(&self, bearing: Bearing) -> bool {
        self.says(|other| other == bearing).is_some()
    }

    fn objection(&self) -> Option<&'static str> {
        self.says(|bearing| match bearing {
            Bearing::Contradicts(setting) => !setting.is_given(self.options),
            other => other == Bearing::Excludes,
        })
    }

    pub(crate) fn is_possible(&self) -> bool {
        self.objection().is_none()
    }

    fn support(&self) -> Option<&'static str> {
        self.says(|bearing| matches!(bearing, Bearing::Stated | Bearing::Shown))
    }

    /// What speaks for it and not for `other`.
    fn support_beyond(&self, other: &Self) -> Option<&'static str> {
        let is_own = |text| other.findings.iter().all(|finding| finding.2 != text);
        let mut supports = (self.findings.iter())
            .filter(|finding| matches!(finding.1, Bearing::Stated | Bearing::Shown));
        let own = supports.find(|finding| is_own(finding.2));
        own.map(|finding| finding.2).or_else(|| self.support())
    }

    /// Whether it has each kind of support that `other` has, and one more. So a heading alone does
    /// not outweigh the values, nor do they outweigh it.
    fn outweighs(&self, other: &Self) -> bool {
        let kinds = [Bearing::Stated, Bearing::Shown];
        let has_more = |a: &Self, b: &Self| kinds.iter().any(|&it| a.has(it) && !b.has(it));
        has_more(self, other) && !has_more(other, self)
    }

    /// The findings on a reading that anything speaks for.
    fn evidence(&self) -> impl Iterator<Item = Evidence> {
        let shown = self.findings.iter().filter(|_| self.support().is_some());
        shown.map(|&(rule, bearing, text)| Evidence {
            reading: self.reading.to_string(),
            rule: rule.to_owned(),
            bearing: match bearing {
                Bearing::Stated | Bearing::Shown => "for",
                Bearing::Warns => "warns",
                Bearing::Doubts(_) => "doubts",
                Bearing::Contradicts(_) | Bearing::Excludes => "against",
            }
            .to_owned(),
            text: text.to_owned(),
        })
    }
}

/// Those that no other outweighs.
fn leaders<'c, 'a, R: Reading>(all: &[&'c Candidate<'a, R>]) -> Vec<&'c Candidate<'a, R>> {
    let leads = |this: &&Candidate<R>| !all.iter().any(|other| other.outweighs(this));
    all.iter().copied().filter(leads).collect()
}

/// Why the best supported of the impossible readings is so.
fn cause<'c, 'a: 'c, R: Reading + 'c>(
    all: impl Iterator<Item = &'c Candidate<'a, R>>,
) -> Option<&'static str> {
    let supported = all.filter(|it| !it.is_possible() && it.support().is_some());
    leaders(&Vec::from_iter(supported)).first()?.objection()
}

/// The place of the clear winner, or else one question, or a refusal with its cause.
fn resolve<R: Reading>(all: &[Candidate<R>]) -> Result<usize, ReadError> {
    let possible: Vec<_> = all.iter().filter(|it| it.is_possible()).collect();
    let leaders = leaders(&possible);
    let Some(&first) = leaders.first() else {
        let cause = cause(all.iter()).or_else(|| all.first()?.objection());
        return Err(ReadError::invalid(
            cause.unwrap_or("the file holds no column of numbers"),
        ));
    };
    let options = first.options;
    let agree = |other: &Candidate<R>, setting| {
        other.reading.answer(setting) == first.reading.answer(setting)
    };
    let rivals = || (leaders[1..].iter()).filter(|it| !first.reading.is_same(&it.reading));
    let is_vouched_for =
        first.has(Bearing::Shown) || options.kind.is_some() || options.unit.is_some();
    let is_open = |setting: Setting| {
        let rival = rivals().find(|rival| !agree(rival, setting));
        let doubt = |it: &Candidate<R>| it.says(|bearing| bearing == Bearing::Doubts(setting));
        let doubt = doubt(first).or_else(|| doubt(rival?));
        let cause = match (
            doubt,
            rival.map(|it| first.support_beyond(it).zip(it.support_beyond(first))),
        ) {
            _ if setting.is_given(options) => return None,
            (Some(doubt), _) => doubt.to_owned(),
            (_, Some(_)) if setting == Setting::Column && is_vouched_for => {
                "several columns could hold the beats".to_owned()
            }
            (_, Some(_)) if setting == Setting::Column => {
                "nothing shows which column holds the beats".to_owned()
            }
            (_, Some(Some((own, other)))) => format!("{own}, but {other}"),
            (_, None) if setting != Setting::Kind || is_vouched_for => return None,
            _ => cause(all.iter().filter(|it| agree(it, Setting::Column)))
                .unwrap_or(UNKNOWN)
                .to_owned(),
        };
        Some((setting, cause))
    };
    let settings = [Setting::Column, Setting::Kind, Setting::Unit];
    let Some((setting, cause)) = settings.into_iter().find_map(is_open) else {
        let place = all.iter().position(|it| std::ptr::eq(it, first));
        return Ok(place.unwrap_or_default());
    };
    // Only a possible reading is offered, so that no answer leads to one that the file belies.
    let settled = || settings.into_iter().take_while(|&it| it != setting);
    let mut choices = Vec::new();
    for candidate in possible {
        let answer = candidate.reading.answer(setting);
        let is_likely = candidate.support().is_some() || first.support().is_none();
        if is_likely && settled().all(|it| agree(candidate, it)) && !choices.contains(&answer) {
            choices.push(answer);
        }
    }
    Err(ask(&cause, setting, choices))
}

pub(crate) fn ask(cause: &str, setting: Setting, choices: Vec<String>) -> ReadError {
    let name = setting.name();
    let advice = match &choices[..] {
        [only] => format!("set `{name}` to {only} only if you know that this is right"),
        many if many.len() > 12 => {
            format!("set `{name}` to one of: {}, ...", many[..12].join(", "))
        }
        many => format!("set `{name}` to one of: {}", many.join(", ")),
    };
    ReadError::invalid(format!("{cause}; {advice}")).asking(name, choices)
}

/// Resolves, and adds the evidence to `log`.
pub(crate) fn choose<'a, R: Reading>(
    mut all: Vec<Candidate<'a, R>>,
    log: &mut Vec<Evidence>,
) -> Result<Candidate<'a, R>, ReadError> {
    log.extend(all.iter().flat_map(Candidate::evidence));
    let chosen = all.swap_remove(resolve(&all)?);
    log.push(Evidence {
        reading: chosen.reading.to_string(),
        rule: "resolver".to_owned(),
        bearing: "chosen".to_owned(),
        text: "no other reading is as well supported".to_owned(),
    });
    Ok(chosen)
}

/// Resolves again with findings that needed the whole file.
pub(crate) fn review<R: Reading>(
    chosen: &mut Candidate<R>,
    findings: impl IntoIterator<Item = (&'static str, Finding)>,
    log: &mut Vec<Evidence>,
) -> Result<(), ReadError> {
    let known = chosen.findings.len();
    findings
        .into_iter()
        .for_each(|(rule, finding)| chosen.note(rule, finding));
    log.extend(chosen.evidence().skip(known));
    resolve(std::slice::from_ref(chosen)).map(drop)
}
