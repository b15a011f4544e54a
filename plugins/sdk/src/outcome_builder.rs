//! Short ways to write a result. None of them lets a number through that is not finite.

use std::fmt::Display;

use serde::Serialize;

use crate::{Cell, CohortContext, Curve, Finding, Mark, Metric, Outcome};

impl Outcome {
    /// Sets a metric from a [`Metric`], a number, or a `Result` whose error is the reason.
    pub fn metric(&mut self, id: &str, metric: impl Into<Metric>) -> &mut Self {
        self.metrics.insert(id.into(), metric.into());
        self
    }

    /// Sets a curve. Points that are not finite are left out, and no line crosses their place.
    pub fn curve(&mut self, id: &str, curve: Curve) -> &mut Self {
        self.curves.insert(id.into(), curve.finite());
        self
    }

    /// Adds a row to a table. Numbers that are not finite are left out.
    pub fn row<'a>(
        &mut self,
        table: &str,
        cells: impl IntoIterator<Item = (&'a str, Cell)>,
    ) -> &mut Self {
        let row = cells
            .into_iter()
            .filter(|(_, cell)| !matches!(cell, Cell::Number(value) if !value.is_finite()))
            .map(|(column, cell)| (column.to_owned(), cell));
        let rows = self.tables.entry(table.into()).or_default();
        rows.push(row.collect());
        self
    }

    /// Marks a place or a range on a plot's x axis.
    pub fn mark(&mut self, plot: &str, mark: Mark) -> &mut Self {
        if mark.x.is_finite() && mark.to.is_none_or(f64::is_finite) {
            self.marks.entry(plot.into()).or_default().push(mark);
        }
        self
    }

    /// Adds a statement in plain words.
    pub fn finding(&mut self, id: &str, label: &str, text: impl Into<String>) -> &mut Self {
        self.findings.push(Finding {
            id: id.into(),
            label: label.into(),
            text: text.into(),
        });
        self
    }

    /// Records a value that the estimator chose. Given values and defaults are recorded already.
    pub fn parameter(&mut self, name: &str, value: impl Serialize) -> &mut Self {
        let value = serde_json::to_value(value).unwrap_or_default();
        self.parameters.insert(name.into(), value);
        self
    }

    /// What only informs. It stands on the analysis's own page, and not in the clinical report.
    pub fn note(&mut self, note: impl Into<String>) -> &mut Self {
        self.notes.push(note.into());
        self
    }

    /// What should change a reader's mind about the numbers. The report prints it beside them.
    pub fn warn(&mut self, warning: impl Into<String>) -> &mut Self {
        self.warnings.push(warning.into());
        self
    }

    /// A metric's value, if it has one.
    pub fn value(&self, id: &str) -> Option<f64> {
        self.metrics.get(id)?.value
    }
}

impl Metric {
    /// `value`, or if that is not finite, no value and a reason.
    pub fn of(value: f64) -> Self {
        if !value.is_finite() {
            return Self::missing("it is not defined for this series");
        }
        Self {
            value: Some(value),
            ..Self::default()
        }
    }

    pub fn missing(reason: impl Into<String>) -> Self {
        Self {
            reason: Some(reason.into()),
            ..Self::default()
        }
    }

    /// Adds a standard error, if it is finite and there is a value.
    pub fn with_error(mut self, standard_error: impl Into<Option<f64>>) -> Self {
        let error = standard_error.into().filter(|error| error.is_finite());
        self.standard_error = self.value.and(error);
        self
    }

    pub fn with_context(mut self, context: CohortContext) -> Self {
        self.context = Some(context);
        self
    }
}

impl From<f64> for Metric {
    fn from(value: f64) -> Self {
        Self::of(value)
    }
}

impl From<usize> for Metric {
    fn from(count: usize) -> Self {
        Self::of(count as f64)
    }
}

impl<T: Into<Metric>, E: Display> From<Result<T, E>> for Metric {
    fn from(result: Result<T, E>) -> Self {
        result.map_or_else(|reason| Self::missing(reason.to_string()), Into::into)
    }
}

impl Curve {
    pub fn new(x: impl IntoIterator<Item = f64>, y: impl IntoIterator<Item = f64>) -> Self {
        Self {
            x: x.into_iter().collect(),
            y: y.into_iter().collect(),
            ..Self::default()
        }
    }

    /// `y` against `first`, `first + 1`, and so on.
    pub fn indexed(first: usize, y: impl IntoIterator<Item = f64>) -> Self {
        let y: Vec<f64> = y.into_iter().collect();
        Self::new((first..first + y.len()).map(|index| index as f64), y)
    }

    pub fn with_z(mut self, z: impl IntoIterator<Item = f64>) -> Self {
        self.z = Some(z.into_iter().collect());
        self
    }

    /// Adds the standard error of each `y`.
    pub fn with_errors(mut self, errors: impl IntoIterator<Item = f64>) -> Self {
        self.y_error = Some(errors.into_iter().collect());
        self
    }

    /// Names the points that no line may join to the point before. Run starts will do.
    pub fn with_breaks(mut self, indices: impl IntoIterator<Item = usize>) -> Self {
        self.breaks = indices.into_iter().filter(|&index| index > 0).collect();
        self
    }

    pub fn with_label(mut self, label: impl Into<String>) -> Self {
        self.label = Some(label.into());
        self
    }

    pub(crate) fn lists(&self) -> impl Iterator<Item = &Vec<f64>> {
        let optional = self.z.iter().chain(&self.y_error);
        [&self.x, &self.y].into_iter().chain(optional)
    }

    fn finite(mut self) -> Self {
        let length = self.x.len();
        // Lists of unequal length are a fault that the check of the result names.
        if self.lists().any(|list| list.len() != length) {
            return self;
        }
        let keep: Vec<bool> = (0..length)
            .map(|index| self.lists().all(|list| list[index].is_finite()))
            .collect();
        let mut given = std::mem::take(&mut self.breaks);
        given.sort_unstable();
        let (mut kept, mut broken) = (0, false);
        for (index, &keep) in keep.iter().enumerate() {
            broken |= !keep || given.binary_search(&index).is_ok();
            if keep {
                if std::mem::take(&mut broken) && kept > 0 {
                    self.breaks.push(kept);
                }
                kept += 1;
            }
        }
        let optional = self.z.iter_mut().chain(&mut self.y_error);
        for list in [&mut self.x, &mut self.y].into_iter().chain(optional) {
            let mut keep = keep.iter();
            list.retain(|_| keep.next() == Some(&true));
        }
        self
    }
}

impl Mark {
    pub fn at(label: &str, x: f64) -> Self {
        Self {
            label: label.into(),
            x,
            to: None,
        }
    }

    pub fn range(label: &str, from: f64, to: f64) -> Self {
        Self {
            to: Some(to),
            ..Self::at(label, from)
        }
    }
}

impl From<f64> for Cell {
    fn from(value: f64) -> Self {
        Self::Number(value)
    }
}

/// `None` leaves the cell out of its row.
impl From<Option<f64>> for Cell {
    fn from(value: Option<f64>) -> Self {
        Self::Number(value.unwrap_or(f64::NAN))
    }
}

impl From<usize> for Cell {
    fn from(count: usize) -> Self {
        Self::Number(count as f64)
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}
