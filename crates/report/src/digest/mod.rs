//! What a cardiologist reads, chosen from all results by their manifests. The PDF and the recording's
//! page both show this, so they cannot disagree.

mod cautions;
mod conclusion;
mod day_and_night;
mod notices;
mod rows;

use std::collections::BTreeMap;

use tacho_api::{ReportSection, Study};
use tacho_beats::{Level, Notice};
use tacho_sdk::{Cell, PlotSpec, Section, StudyKind, TableSpec};

use crate::{Analysis, Report};
pub use cautions::{Cautions, Marked};
pub use day_and_night::DayAgainstNight;
pub use rows::{Row, Value};

/// The parts of the clinical report. One that the site has left out is empty.
#[derive(Default)]
pub struct Digest<'a> {
    /// What must be known before anything else is read, the gravest first.
    pub alerts: Vec<Notice>,
    pub rhythm: Block<'a>,
    /// How much of the recording variability rests on, and what speaks against it.
    pub basis: Vec<Notice>,
    pub exercise: Block<'a>,
    /// What `exercise` holds, in sentences for the draft.
    exercise_in_words: Vec<Line>,
    /// Whether the first comparison is what the study was made for.
    pub leads_with_comparison: bool,
    pub standard: Block<'a>,
    /// Or why they are not compared. None for a study that is too short to have both.
    pub day_and_night: Option<Result<DayAgainstNight<'a>, &'static str>>,
    pub tables: Vec<(TableSpec, &'a [BTreeMap<String, Cell>])>,
    pub plots: Vec<(&'a Analysis, &'a PlotSpec)>,
    pub nonlinear: Block<'a>,
    pub further: Block<'a>,
    /// The analyses of chosen windows, or with other settings. Episodes come first.
    pub comparisons: Vec<Comparison<'a>>,
}

/// Statements and numbers that belong together.
#[derive(Clone, Default)]
pub struct Block<'a> {
    pub lines: Vec<Line>,
    pub rows: Vec<Row<'a>>,
    /// Those of analyses that have lines here, but no row.
    pub cautions: Vec<String>,
}

/// One statement.
#[derive(Debug, Clone, PartialEq)]
pub struct Line {
    pub label: String,
    pub text: String,
    pub level: Level,
}

/// Measures on the same windows, side by side.
#[derive(Clone)]
pub struct Comparison<'a> {
    pub title: String,
    pub analyses: Vec<&'a Analysis>,
    /// The head of each column of values: a name, and its times.
    pub columns: Vec<(String, String)>,
    pub block: Block<'a>,
}

impl Comparison<'_> {
    pub(crate) fn has_standard(&self) -> bool {
        self.block
            .rows
            .iter()
            .any(|row| row.section == Section::Standard)
    }
}

impl Block<'_> {
    pub fn is_empty(&self) -> bool {
        self.lines.is_empty() && self.rows.is_empty()
    }
}

impl Report {
    pub fn digest(&self) -> Digest<'_> {
        let (leading, others): (Vec<_>, Vec<_>) =
            self.analyses.iter().partition(|each| self.leads(each));
        let mut digest = Digest::default();
        let mut restated = Vec::new();
        for analysis in leading.iter().filter(|each| !self.is_withheld(each)) {
            restated.extend(self.add_lines(analysis, &mut digest));
            for row in rows::of(self, analysis, true) {
                digest.block(row.section).rows.push(row);
            }
            self.add_figures(analysis, &mut digest);
        }
        digest.comparisons = self.comparisons(&others, &digest.rhythm.lines);
        notices::place(self, &leading, &restated, &mut digest);
        // Two tables of day and night, made in two ways, would contradict each other.
        let is_asked_for =
            |each: &Comparison| each.analyses[0].is_day_and_night && each.has_standard();
        if !digest.comparisons.iter().any(is_asked_for) {
            digest.day_and_night = day_and_night::compare(self, &digest);
        }
        // The statements about the rhythm hold its numbers already.
        if !restated.is_empty() {
            digest.rhythm.rows.clear();
        }
        digest.keep(self.site.sections(self.kind));
        if !digest.exercise.rows.is_empty() {
            digest.exercise_in_words = std::mem::take(&mut digest.exercise.lines);
        }
        let lacks_measures = digest.standard.is_empty() && digest.exercise.is_empty();
        digest.leads_with_comparison =
            !digest.comparisons.is_empty() && (self.kind == StudyKind::Episode || lacks_measures);
        digest
    }

    /// Whether it is the analysis that speaks for its estimator: that of the whole recording with default
    /// settings. Without one that has values, an exercise test's stages do, or for the rhythm other settings.
    fn leads(&self, analysis: &Analysis) -> bool {
        let may_lead = |each: &&Analysis| {
            let summary = each.manifest.summary.iter();
            let mut sections = summary.flat_map(|s| &s.statements).map(|said| said.section);
            each.manifest.id == analysis.manifest.id
                && each.results.len() == 1
                && match (each.study, &each.settings) {
                    (Study::Whole, None) => true,
                    (Study::Whole, Some(_)) => sections.any(|each| each == Section::Rhythm),
                    (Study::Windows, None) => sections.any(|each| each == Section::Exercise),
                    _ => false,
                }
        };
        let leading = self.analyses.iter().filter(may_lead).max_by_key(|each| {
            let is_main = each.study == Study::Whole && each.settings.is_none();
            (each.unmeasured().is_none(), is_main, each.id)
        });
        leading.is_some_and(|each| each.id == analysis.id)
    }

    /// Whether it has no numbers for a reason that one of the recording's own notices gives.
    fn is_withheld(&self, analysis: &Analysis) -> bool {
        let reason = self.quality.too_little_sinus();
        reason.is_some() && analysis.unmeasured() == reason
    }

    /// Returns, for each line about the rhythm, the codes of the notices that it restates.
    fn add_lines<'a>(&self, analysis: &'a Analysis, digest: &mut Digest) -> Vec<&'a [String]> {
        let statements = analysis.manifest.summary.iter().flat_map(|s| &s.statements);
        let (mut restated, mut last) = (Vec::new(), None);
        for statement in statements {
            let outcome = &analysis.results[0].outcome;
            let mut findings = outcome.findings.iter();
            let Some(finding) = findings.find(|each| each.id == statement.finding) else {
                continue;
            };
            let codes = match statement.section {
                Section::Rhythm => &statement.restates[..],
                _ => &[],
            };
            restated.extend((statement.section == Section::Rhythm).then_some(codes));
            let count = statement
                .grave_with
                .as_ref()
                .and_then(|id| outcome.value(id));
            digest.block(statement.section).lines.push(Line {
                label: finding.label.clone(),
                text: finding.text.clone(),
                level: match count {
                    Some(count) if count > 0.0 => Level::Serious,
                    _ => notices::level_of(self, codes),
                },
            });
            last = Some(statement.section);
        }
        if last == Some(Section::Rhythm) {
            digest.rhythm.cautions.extend(cautions::of(self, analysis));
        }
        restated
    }

    fn add_figures<'a>(&self, analysis: &'a Analysis, digest: &mut Digest<'a>) {
        let (manifest, outcome) = (&analysis.manifest, &analysis.results[0].outcome);
        let Some(summary) = &manifest.summary else {
            return;
        };
        let measures = &summary.measures;
        if !measures.is_empty() && !measures.iter().any(|each| each.is_shown_in(self.kind)) {
            return;
        }
        let plot = |id: &String| manifest.plots.iter().find(|plot| plot.id == *id);
        let plots = summary.plots.iter().filter_map(plot);
        digest.plots.extend(plots.map(|plot| (analysis, plot)));
        let table = summary.tables.iter().find_map(|id| {
            let mut spec = manifest
                .tables
                .iter()
                .find(|table| table.id == *id)?
                .clone();
            let chosen = &summary.columns;
            spec.columns
                .retain(|column| chosen.is_empty() || chosen.contains(&column.id));
            Some((spec, &outcome.tables.get(id)?[..]))
        });
        // One row or two would only repeat the statements.
        let table = table.filter(|(_, rows)| rows.len() > 2 && self.kind != StudyKind::Episode);
        digest.tables.extend(table);
    }

    /// `said` are the lines that the report has about the rhythm.
    fn comparisons<'a>(&self, analyses: &[&'a Analysis], said: &[Line]) -> Vec<Comparison<'a>> {
        let mut comparisons: Vec<Comparison> = Vec::new();
        for &analysis in analyses {
            let rows = rows::of(self, analysis, false);
            let mut own = Digest::default();
            if analysis.study == Study::Whole && analysis.results.len() == 1 {
                self.add_lines(analysis, &mut own);
            }
            let mut lines = own.rhythm.lines;
            lines.retain(|line| !said.contains(line));
            let is_alike = |each: &&mut Comparison| {
                let first = each.analyses[0];
                (first.stretch_number, &first.settings, first.results.len())
                    == (
                        analysis.stretch_number,
                        &analysis.settings,
                        analysis.results.len(),
                    )
            };
            if let Some(known) = comparisons.iter_mut().find(is_alike) {
                known.analyses.push(analysis);
                known.block.rows.extend(rows);
                known.block.lines.extend(lines);
                continue;
            }
            let settings = analysis.settings.as_ref();
            let settings = settings.map_or_else(String::new, |words| format!(" ({words})"));
            comparisons.push(Comparison {
                title: format!("{}{settings}", analysis.stretch),
                analyses: vec![analysis],
                columns: rows::columns(self, analysis),
                block: Block {
                    lines,
                    rows,
                    ..Block::default()
                },
            });
        }
        for comparison in &mut comparisons {
            comparison.block.rows.sort_by_key(|row| row.section);
        }
        comparisons.retain(|each| !each.block.is_empty());
        comparisons.sort_by_key(|each| {
            (
                each.analyses[0].study != Study::Episode,
                !each.has_standard(),
            )
        });
        comparisons
    }
}

impl<'a> Digest<'a> {
    fn block(&mut self, section: Section) -> &mut Block<'a> {
        match section {
            Section::Rhythm => &mut self.rhythm,
            Section::Exercise => &mut self.exercise,
            Section::Standard => &mut self.standard,
            Section::Nonlinear => &mut self.nonlinear,
            Section::Further => &mut self.further,
        }
    }

    /// Empties the sections that the site has not chosen.
    fn keep(&mut self, chosen: &[ReportSection]) {
        let unwanted = ReportSection::ALL.into_iter();
        for unwanted in unwanted.filter(|each| !chosen.contains(each)) {
            match unwanted {
                ReportSection::Standard => self.empty(Section::Standard),
                ReportSection::Nonlinear => self.empty(Section::Nonlinear),
                ReportSection::Further => self.empty(Section::Further),
                ReportSection::DayAndNight => self.day_and_night = None,
                ReportSection::Tables => self.tables.clear(),
                ReportSection::Plots => self.plots.clear(),
                ReportSection::Strips => {}
            }
        }
    }

    fn empty(&mut self, section: Section) {
        *self.block(section) = Block::default();
        if let Some(Ok(compared)) = &mut self.day_and_night {
            compared.measures.retain(|each| each.section != section);
        }
        for comparison in &mut self.comparisons {
            comparison.block.rows.retain(|row| row.section != section);
        }
        self.comparisons.retain(|each| !each.block.is_empty());
    }
}
