//! What a site has chosen for its panels and reports.

use std::collections::BTreeMap;

use chrono::NaiveTime;
use serde::{Deserialize, Serialize};
use tacho_sdk::StudyKind;
use utoipa::ToSchema;

use crate::{DailyPeriod, DayAndNight};

/// The settings that an admin changes while the server runs.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Site {
    /// The lines at the top of a report. The first is the site's name.
    pub letterhead: Vec<String>,
    /// Unless a recording has a diary.
    pub hours: DayAndNight,
    /// A kind that is absent has every panel estimator and every section.
    pub studies: BTreeMap<StudyKind, StudyChoice>,
}

/// The site's settings as they are stored.
#[derive(Debug, Clone, PartialEq, Serialize, ToSchema)]
pub struct StoredSite {
    #[serde(flatten)]
    pub site: Site,
    /// Goes up by one with each change.
    pub version: i32,
}

impl Default for Site {
    /// The hours are those of Bigger et al., Circulation 91 (1995), 1936-1943.
    fn default() -> Self {
        let at = |hour, minute| NaiveTime::from_hms_opt(hour, minute, 0).unwrap_or_default();
        let period = |from, to| DailyPeriod { from, to };
        Self {
            letterhead: Vec::new(),
            hours: DayAndNight {
                day: period(at(7, 30), at(21, 30)),
                night: period(at(0, 0), at(5, 0)),
            },
            studies: BTreeMap::new(),
        }
    }
}

impl Site {
    /// The estimators chosen for this kind of study. None while its panel has each that declares `panel`.
    pub fn panel(&self, kind: StudyKind) -> Option<&[String]> {
        self.studies.get(&kind)?.panel.as_deref()
    }

    /// The sections that a report on this kind of study may have.
    pub fn sections(&self, kind: StudyKind) -> &[ReportSection] {
        let chosen = self.studies.get(&kind).and_then(|s| s.sections.as_deref());
        chosen.unwrap_or(&ReportSection::ALL)
    }
}

/// What is run and reported for one kind of study.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(default, deny_unknown_fields)]
pub struct StudyChoice {
    /// The ids of the panel's estimators. Null: each whose manifest declares `panel`, now or later.
    pub panel: Option<Vec<String>>,
    /// Null: all.
    pub sections: Option<Vec<ReportSection>>,
}

/// A part of the clinical report that a site may leave out. The patient, the warnings, the rhythm and
/// the conclusion are always there.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum ReportSection {
    Standard,
    DayAndNight,
    Tables,
    Plots,
    Nonlinear,
    Further,
    Strips,
}

impl ReportSection {
    pub const ALL: [Self; 7] = [
        Self::Standard,
        Self::DayAndNight,
        Self::Tables,
        Self::Plots,
        Self::Nonlinear,
        Self::Further,
        Self::Strips,
    ];

    /// Its name for staff.
    pub fn label(self) -> &'static str {
        match self {
            Self::Standard => "Standard measures",
            Self::DayAndNight => "Day against night",
            Self::Tables => "Table of hours or stages",
            Self::Plots => "Plots",
            Self::Nonlinear => "Nonlinear measures",
            Self::Further => "Further measures",
            Self::Strips => "ECG strips",
        }
    }
}
