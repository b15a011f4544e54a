//! Analyses as text for a terminal.

use tacho_api::{Analysis, AnalysisResult, Reading, Study, Window};
use tacho_beats::{Level, Notice, Quality};
use tacho_report::{Clock, Rank, format};
use tacho_sdk::{Cell, Manifest, MetricSpec, TableSpec};

use super::notices::{MOST_LISTED, Notices, Source};

/// Replaces control characters, so that text from files and plugins cannot send commands to the
/// terminal.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', "\u{fffd}")
}

/// Left-aligned columns, indented.
fn columns(rows: &[Vec<String>]) -> String {
    let width = |column: usize| {
        rows.iter()
            .filter_map(|row| Some(row.get(column)?.chars().count()))
            .max()
    };
    let widths: Vec<usize> = (0..).map_while(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row
            .iter()
            .zip(&widths)
            .map(|(cell, &width)| format!("  {cell:width$}"));
        format!("{}\n", cells.collect::<String>().trim_end())
    };
    rows.iter().map(line).collect()
}

/// One line on how a file was read.
pub fn reading(name: &str, reading: &Reading, quality: &Quality, clock: Clock) -> String {
    let understood = serde_json::json!(reading.understood);
    let options = understood.as_object().into_iter().flatten();
    let options: String = options
        .map(|(name, value)| format!(", {name} {}", plain(value)))
        .collect();
    let sinus = quality.sinus_percent.filter(|_| quality.other_rhythm > 0);
    let mut state = Vec::from_iter(sinus.map(|share| format!("{share:.1}% usable sinus rhythm")));
    if quality.too_little_sinus().is_none() {
        let plural = if quality.gaps == 1 { "" } else { "s" };
        state.push(format!("{:.1}% corrected", quality.corrected_percent));
        state.push(format!("{} gap{plural}", quality.gaps));
    }
    let start = clock.0.map(|_| format!(" from {}", clock.time(0.0)));
    printable(&format!(
        "{name}: {}{options}, {} intervals, {}{}{}\n",
        reading.format,
        format::count(quality.intervals),
        format::duration(reading.duration_s),
        start.unwrap_or_default(),
        String::from_iter(state.iter().map(|part| format!(", {part}"))),
    ))
}

/// Adds what there is to say of a file as it was read. `file` names it, where there are several.
pub fn note_reading(
    notices: &mut Notices,
    file: Option<String>,
    (reading, quality): (&Reading, &Quality),
    clock: Clock,
) {
    for notice in reading.notices.iter().chain(&quality.notices) {
        notices.add(on_clock(notice, clock), Source::Recording(file.clone()));
    }
}

/// The clock of an analysis of these recordings. Windows in several have times from each one's start.
pub fn common_clock(clocks: &[Clock]) -> Clock {
    match clocks {
        [only] => *only,
        _ => Clock::default(),
    }
}

fn on_clock(notice: &Notice, clock: Clock) -> Notice {
    Notice::new(notice.level, &notice.code, clock.in_text(&notice.text))
}

fn plain(value: &serde_json::Value) -> String {
    value
        .as_str()
        .map_or_else(|| value.to_string(), str::to_owned)
}

/// The key metrics of several analyses of one window, and how many warnings each has.
pub fn overview(analyses: &[(Manifest, Analysis)]) -> String {
    let mut rows = Vec::new();
    for (manifest, analysis) in analyses {
        let Some(result) = analysis.results.first() else {
            rows.push(vec![manifest.id.clone(), status_text(analysis)]);
            continue;
        };
        let warnings = result.notices.iter();
        let warnings = warnings.filter(|each| each.level != Level::Note).count();
        for (index, spec) in key_metrics(manifest, analysis).into_iter().enumerate() {
            let value = result
                .outcome
                .metrics
                .get(&spec.id)
                .map(|metric| format::metric(spec, metric));
            let (id, warnings) = match (index, warnings) {
                (0, 0) => (manifest.id.clone(), String::new()),
                (0, count) => (manifest.id.clone(), format!("warnings: {count}")),
                _ => Default::default(),
            };
            rows.push(vec![
                id,
                spec.label.clone(),
                value.unwrap_or_default(),
                warnings,
            ]);
        }
    }
    printable(&columns(&rows))
}

fn status_text(analysis: &Analysis) -> String {
    let cause = analysis
        .error
        .as_ref()
        .map(|error| format!(" ({}): {}", error.kind, error.message));
    format!("{}{}", analysis.status.as_str(), cause.unwrap_or_default())
}

fn key_metrics<'a>(manifest: &'a Manifest, analysis: &Analysis) -> Vec<&'a MetricSpec> {
    match manifest.metrics.iter().any(|spec| spec.key) {
        true => manifest.key_metrics(analysis.results.iter().map(|result| &result.outcome)),
        false => manifest.metrics.iter().collect(),
    }
}

/// One analysis, to be printed.
pub struct AnalysisTable<'a> {
    pub manifest: &'a Manifest,
    pub analysis: &'a Analysis,
    /// Whether the metrics that are not key ones are shown too, and the analysis's tables.
    pub everything: bool,
    pub clock: Clock,
}

impl AnalysisTable<'_> {
    /// All but the analysis's notices, which it adds to `notices`.
    pub fn text(&self, notices: &mut Notices) -> String {
        let (manifest, results) = (self.manifest, &self.analysis.results);
        let times = match self.clock.0 {
            _ if !self.has_times() => "",
            Some(_) => ", by the clock",
            None => ", in time from the start",
        };
        let title = format!("{} ({} {})", manifest.name, manifest.id, manifest.version);
        // With many windows, each gets a row instead of a column.
        let is_long = results.len() > MOST_LISTED;
        let specs = match self.everything && !is_long {
            true => manifest.metrics.iter().collect(),
            false => key_metrics(manifest, self.analysis),
        };
        let body = match results.len() {
            0 => format!("  {}\n", status_text(self.analysis)),
            _ if is_long => self.row_for_each_window(&specs),
            _ => self.column_for_each_window(&specs) + &self.details(&specs),
        };
        self.note(notices, if is_long { &[] } else { &specs });
        printable(&format!("{title}{times}\n{body}"))
    }

    fn has_times(&self) -> bool {
        let mut results = self.analysis.results.iter();
        self.analysis.study != Study::Whole && results.any(|each| each.window.seconds.is_some())
    }

    /// The labels of a trend in seconds only repeat its times.
    fn has_labels(&self) -> bool {
        let mut results = self.analysis.results.iter();
        match self.analysis.study {
            Study::Whole => false,
            Study::Trend => !results.all(|each| each.window.label.ends_with(" s")),
            Study::Windows | Study::Episode => true,
        }
    }

    fn name(&self, window: &Window) -> String {
        match window.seconds {
            Some([from, to]) if self.analysis.study == Study::Trend => self.clock.span(from, to),
            _ => window.label.clone(),
        }
    }

    /// The headings that tell the windows apart, each with its text for every window.
    fn window_fields(&self) -> Vec<(&'static str, Vec<String>)> {
        let windows = self.analysis.results.iter().map(|result| &result.window);
        let mut fields = Vec::new();
        if self.has_labels() {
            fields.push(("window", windows.clone().map(Window::heading).collect()));
        }
        for (end, heading) in ["from", "to"].into_iter().enumerate() {
            let time = |window: &Window| window.seconds.map(|ends| self.clock.time(ends[end]));
            let times = windows
                .clone()
                .map(|window| time(window).unwrap_or_default());
            fields.extend(self.has_times().then(|| (heading, times.collect())));
        }
        fields
    }

    fn row_for_each_window(&self, specs: &[&MetricSpec]) -> String {
        let fields = self.window_fields();
        let headings = fields.iter().map(|(heading, _)| (*heading).to_owned());
        let metrics = (specs.iter()).map(|spec| format::labelled(&spec.id, &spec.unit));
        let mut rows = vec![headings.chain(metrics).collect()];
        for (place, result) in self.analysis.results.iter().enumerate() {
            let mut row = Vec::from_iter(fields.iter().map(|(_, texts)| texts[place].clone()));
            row.extend(specs.iter().map(|spec| value(spec, result)));
            let doubted = result.quality.iter().filter(|quality| !quality.reliable);
            row.extend(doubted.map(|quality| match quality.is_doubtful() {
                true => "unreliable".into(),
                false => "too little sinus rhythm".into(),
            }));
            rows.push(row);
        }
        columns(&rows)
    }

    fn column_for_each_window(&self, specs: &[&MetricSpec]) -> String {
        let heading =
            |(heading, texts): (&str, _)| [vec![heading.into(), String::new()], texts].concat();
        let mut rows = Vec::from_iter(self.window_fields().into_iter().map(heading));
        let reported = specs.iter().filter(|spec| self.analysis.reports(&spec.id));
        rows.extend(reported.map(|spec| {
            let mut row = vec![spec.id.clone(), spec.label.clone()];
            row.extend((self.analysis.results.iter()).map(|result| value(spec, result)));
            row.push(format::unit(&spec.unit));
            row
        }));
        columns(&rows)
    }

    /// The settings, ranks, findings and tables. A line that all windows share is given once, before them.
    fn details(&self, specs: &[&MetricSpec]) -> String {
        let results = &self.analysis.results;
        let remarks = Vec::from_iter(results.iter().map(|each| remarks(specs, each, self.clock)));
        let is_shared = |line: &&String| remarks.iter().all(|lines| lines.contains(line));
        let indented = |line: &String| format!("  {line}\n");
        let mut text: String = remarks[0].iter().filter(is_shared).map(indented).collect();
        for (result, lines) in results.iter().zip(&remarks) {
            let own = lines.iter().filter(|line| !is_shared(line)).map(indented);
            let tables = self.manifest.tables.iter().filter(|_| self.everything);
            let tables = tables.filter_map(|spec| table(spec, result, self.clock));
            let own: String = own.chain(tables).collect();
            if results.len() > 1 && !own.is_empty() {
                text += &format!(" {}:\n", self.name(&result.window));
            }
            text += &own;
        }
        text
    }

    /// Adds the results' notices, and for the metrics in `ranked` what their ranks rest on.
    fn note(&self, notices: &mut Notices, ranked: &[&MetricSpec]) {
        let results = &self.analysis.results;
        if results.is_empty() {
            return;
        }
        let analysis = notices.begin(&self.manifest.id, results.len());
        for result in results {
            let name = self.name(&result.window);
            let source = Source::Window { analysis, name };
            let own = result.notices.iter().map(|each| on_clock(each, self.clock));
            for notice in own.chain(references(ranked, result, results.len() == 1)) {
                notices.add(notice, source.clone());
            }
        }
    }
}

fn value(spec: &MetricSpec, result: &AnalysisResult) -> String {
    let metric = result.outcome.metrics.get(&spec.id);
    metric.map_or_else(String::new, |metric| format::metric_value(spec, metric))
}

/// The lines below a window's values.
fn remarks(specs: &[&MetricSpec], result: &AnalysisResult, clock: Clock) -> Vec<String> {
    let outcome = &result.outcome;
    let used = outcome.parameters.iter();
    let used = Vec::from_iter(used.map(|(name, value)| format!("{name}={}", plain(value))));
    let mut lines =
        Vec::from_iter((!used.is_empty()).then(|| format!("settings: {}", used.join(" "))));
    let mut missing: Vec<(Vec<&str>, &String)> = Vec::new();
    for spec in specs {
        let Some(metric) = outcome.metrics.get(&spec.id) else {
            continue;
        };
        if let Some(reason) = (metric.reason.as_ref()).filter(|why| !outcome.warnings.contains(why))
        {
            match missing.iter_mut().find(|(_, known)| *known == reason) {
                Some((ids, _)) => ids.push(&spec.id),
                None => missing.push((vec![&spec.id], reason)),
            }
        }
        if let Some(rank) = Rank::of(metric) {
            lines.push(format!("{}: {}", spec.id, rank.words()));
            lines.extend(rank.marks_in_words(&spec.label));
        }
    }
    let missing = missing
        .iter()
        .map(|(ids, reason)| format!("no {}: {}", ids.join(", "), clock.in_text(reason)));
    let findings = outcome.findings.iter();
    let findings = findings.map(|each| format!("{}: {}", each.label, clock.in_text(&each.text)));
    lines.extend(missing.chain(findings));
    lines
}

/// What a window's ranks rest on, or else why it has none, if it is its analysis's only window.
fn references(specs: &[&MetricSpec], result: &AnalysisResult, is_alone: bool) -> Vec<Notice> {
    let metrics = (specs.iter()).filter_map(|spec| result.outcome.metrics.get(&spec.id));
    let ranks = metrics.clone().filter_map(Rank::of);
    let mut texts = Vec::from_iter(ranks.map(|rank| format!("Reference: {}", rank.method)));
    if texts.is_empty() && is_alone {
        let why = metrics.into_iter().find_map(Rank::why_none);
        texts.extend(why.map(|why| format!("No percentile: {why}.")));
    }
    Vec::from_iter(texts.into_iter().map(|text| Notice::note("rank", text)))
}

fn table(spec: &TableSpec, result: &AnalysisResult, clock: Clock) -> Option<String> {
    let headings = spec
        .columns
        .iter()
        .map(|column| format::labelled(&column.label, column.unit.as_deref().unwrap_or("1")));
    let mut rows = vec![headings.collect()];
    rows.extend(result.outcome.tables.get(&spec.id)?.iter().map(|row| {
        let cells = spec.columns.iter().map(|column| match row.get(&column.id) {
            Some(Cell::Number(number)) if number.fract() == 0.0 => format::number(*number, Some(0)),
            Some(Cell::Number(number)) => format::number(*number, None),
            Some(Cell::Text(text)) => clock.in_text(text),
            None => String::new(),
        });
        cells.collect()
    }));
    Some(format!("\n  {}\n{}", spec.title, columns(&rows)))
}
