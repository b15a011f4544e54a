//! Short ways to write a manifest.

use crate::{
    Axis, BeatSelection, ColumnSpec, CurveSpec, CurveStyle, Manifest, MetricSpec, Norm, PanelRule,
    PlotSpec, Summary, TableSpec,
};

impl Manifest {
    pub fn new(id: &str, version: &str, name: &str) -> Self {
        Self {
            id: id.into(),
            version: version.into(),
            name: name.into(),
            parameters: serde_json::json!({"type": "object", "additionalProperties": false}),
            ..Self::default()
        }
    }

    /// The method in a few sentences.
    pub fn description(mut self, text: &str) -> Self {
        self.description = text.into();
        self
    }

    /// The publication that defines the method.
    pub fn reference(mut self, text: &str) -> Self {
        self.reference = Some(text.into());
        self
    }

    /// Which intervals the series holds. Without this, corrected sinus rhythm.
    pub fn beats(mut self, selection: BeatSelection) -> Self {
        self.beats = selection;
        self
    }

    /// Joins the default panel for recordings with at least `min_beats` intervals.
    pub fn panel(mut self, min_beats: usize) -> Self {
        self.panel.get_or_insert_default().min_beats = min_beats;
        self
    }

    /// Joins the default panel only for recordings that have this channel or window attribute.
    pub fn panel_needs(mut self, name: &str) -> Self {
        let rule: &mut PanelRule = self.panel.get_or_insert_default();
        rule.needs.push(name.into());
        self
    }

    /// What the clinical report shows of the results.
    pub fn summary(mut self, summary: Summary) -> Self {
        self.summary = Some(summary);
        self
    }

    pub fn metric(mut self, metric: MetricSpec) -> Self {
        self.metrics.push(metric);
        self
    }

    /// Declares the LOINC code of the metric with this id. FHIR Observations then carry it.
    pub fn loinc(mut self, metric: &str, code: &str) -> Self {
        self.loinc.insert(metric.into(), code.into());
        self
    }

    /// Has the host rank some metrics among these people.
    pub fn norm(mut self, norm: Norm) -> Self {
        self.norms.push(norm);
        self
    }

    pub fn plot(mut self, plot: PlotSpec) -> Self {
        self.plots.push(plot);
        self
    }

    /// Adds a plot whose x axis is the time from the recording's start, for Tacho to show by the clock.
    pub fn plot_over_time(mut self, plot: PlotSpec) -> Self {
        let times = self.times.get_or_insert_default();
        times.plots.push(plot.id.clone());
        self.plot(plot)
    }

    pub fn table(mut self, table: TableSpec) -> Self {
        self.tables.push(table);
        self
    }
}

impl MetricSpec {
    /// `unit` is a UCUM code; a pure number has `1`.
    pub fn new(id: &str, label: &str, unit: &str) -> Self {
        Self {
            id: id.into(),
            label: label.into(),
            unit: unit.into(),
            ..Self::default()
        }
    }

    /// Shows it in summaries. Every result must then hold it, if only with a reason.
    pub fn key(mut self) -> Self {
        self.key = true;
        self
    }

    /// Shows it in summaries in place of the key metric `other`, where it has a value.
    pub fn instead_of(mut self, other: &str) -> Self {
        self.instead_of = Some(other.into());
        self.key()
    }

    pub fn description(mut self, text: &str) -> Self {
        self.description = text.into();
        self
    }

    pub fn decimals(mut self, decimals: u8) -> Self {
        self.decimals = Some(decimals);
        self
    }
}

impl PlotSpec {
    pub fn new(id: &str, title: &str, x: Axis, y: Axis) -> Self {
        Self {
            id: id.into(),
            title: title.into(),
            x,
            y,
            ..Self::default()
        }
    }

    /// What to look for in it.
    pub fn description(mut self, text: &str) -> Self {
        self.description = text.into();
        self
    }

    pub fn z(mut self, axis: Axis) -> Self {
        self.z = Some(axis);
        self
    }

    /// Adds a curve, or with a final `*` in `id` a family of them.
    pub fn curve(mut self, id: &str, label: &str, style: CurveStyle) -> Self {
        self.curves.push(CurveSpec {
            id: id.into(),
            label: label.into(),
            style,
        });
        self
    }
}

impl CurveSpec {
    /// Whether the curve of a result with this id is, or belongs to, this one.
    pub fn matches(&self, id: &str) -> bool {
        match self.id.strip_suffix('*') {
            Some(family) => id.starts_with(family),
            None => id == self.id,
        }
    }
}

impl Axis {
    /// `unit` is a UCUM code; a pure number has `1`.
    pub fn new(label: &str, unit: &str) -> Self {
        Self {
            label: label.into(),
            unit: unit.into(),
            log: false,
        }
    }

    pub fn log(mut self) -> Self {
        self.log = true;
        self
    }
}

impl TableSpec {
    pub fn new(id: &str, title: &str) -> Self {
        Self {
            id: id.into(),
            title: title.into(),
            columns: Vec::new(),
        }
    }

    /// Adds a column of numbers.
    pub fn column(self, id: &str, label: &str, unit: &str) -> Self {
        self.with_column(id, label, Some(unit))
    }

    /// Adds a column of text.
    pub fn text_column(self, id: &str, label: &str) -> Self {
        self.with_column(id, label, None)
    }

    fn with_column(mut self, id: &str, label: &str, unit: Option<&str>) -> Self {
        self.columns.push(ColumnSpec {
            id: id.into(),
            label: label.into(),
            unit: unit.map(Into::into),
        });
        self
    }
}
