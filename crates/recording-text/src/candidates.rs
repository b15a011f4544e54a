//! The ways in which a table's columns could be read: a column, its kind, and its unit or rate.

use std::fmt;

use tacho_beats::quantile::median;
use tacho_recording_core::{ContentKind, ReadError, ReadOptions, StartTime, Unit};

use crate::column::Column;
use crate::evidence::{self, Setting};
use crate::heading::Role;
use crate::sampling::SLOWEST_STEP_S;
use crate::table::Table;

/// What a column's values are.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Form {
    Intervals(Scale),
    /// The time or the position of each beat.
    Times(Scale),
    /// Each beat's heart rate, per minute.
    Rates,
    Waveform,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Scale {
    Unit(Unit),
    /// A unit of time that `Unit` does not have, of which this many make a second.
    Ticks(f64),
    /// Samples, at a rate that may be unknown.
    Samples(Option<f64>),
}

impl Scale {
    /// The steps in a second.
    pub(crate) fn hz(self) -> Option<f64> {
        match self {
            Self::Unit(Unit::Ms) => Some(1000.0),
            Self::Unit(Unit::S) => Some(1.0),
            Self::Ticks(hz) => Some(hz),
            Self::Samples(hz) => hz,
        }
    }
}

impl Form {
    pub(crate) fn kind(self) -> ContentKind {
        match self {
            Self::Intervals(Scale::Unit(_)) => ContentKind::Rr,
            Self::Intervals(_) | Self::Times(Scale::Samples(_)) => ContentKind::Samples,
            Self::Times(_) => ContentKind::BeatTimes,
            Self::Rates => ContentKind::Bpm,
            Self::Waveform => ContentKind::Ecg,
        }
    }

    pub(crate) fn scale(self) -> Option<Scale> {
        match self {
            Self::Intervals(scale) | Self::Times(scale) => Some(scale),
            Self::Rates | Self::Waveform => None,
        }
    }

    pub(crate) fn unit(self) -> Option<Unit> {
        match self.scale()? {
            Scale::Unit(unit) => Some(unit),
            _ => None,
        }
    }
}

/// What the rules know of the whole table.
pub(crate) struct Context<'a> {
    pub columns: &'a [Column],
    pub options: &'a ReadOptions,
    /// The sampling rate in the options, or else in the titles.
    pub rate_hz: Option<f64>,
    /// Whether a clock ticks faster than any heart, so that the rows are samples.
    pub is_sampled: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Reading<'a> {
    pub column: &'a Column,
    pub form: Form,
    pub table: &'a Context<'a>,
}

impl<'a> Context<'a> {
    pub(crate) fn new(table: &Table, columns: &'a [Column], options: &'a ReadOptions) -> Self {
        let has = |role| columns.iter().any(|column| column.role() == role);
        let is_fine = |column: &Column| {
            let unit_s = match column.heading.unit {
                Some(Unit::Ms) if !column.is_clock => 1e-3,
                Some(_) => 1.0,
                None if StartTime::from_unix(column.values[0] / 1e3).is_some() => 1e-3,
                // Without a unit the steps could be minutes between beats, but not beside an ECG.
                None if column.is_clock || (column.role() == Role::Time && has_trace(columns)) => {
                    1.0
                }
                None => return false,
            };
            column.values.len() > 100
                && column
                    .step()
                    .is_some_and(|step| step * unit_s < SLOWEST_STEP_S)
        };
        Self {
            columns,
            options,
            rate_hz: options.rate_hz.or(table.titles.rate_hz),
            // Intervals at such steps, with no ECG beside them, were resampled or held.
            is_sampled: (table.instrument.is_some()
                || (columns.len() > 1 && columns.iter().any(is_fine)))
                && (has(Role::Ecg) || !has(Role::Interval)),
        }
    }

    /// Every reading that agrees with the options.
    pub(crate) fn readings(&'a self) -> Result<Vec<Reading<'a>>, ReadError> {
        let named = Column::named(self.columns, self.options)?;
        let columns = named.map_or(self.columns, std::slice::from_ref);
        let of = |column| {
            let forms = self.forms(column).into_iter();
            forms.map(move |form| Reading {
                column,
                form,
                table: self,
            })
        };
        Ok(columns.iter().flat_map(of).collect())
    }

    fn forms(&self, column: &Column) -> Vec<Form> {
        let ReadOptions { kind, unit, .. } = *self.options;
        let since_1970 = |hz: &f64| StartTime::from_unix(column.values[0] / hz).is_some();
        let ticks_hz = column
            .heading
            .ticks_hz
            .or([1e6, 1e9].into_iter().find(since_1970));
        let scales = [Unit::Ms, Unit::S].map(Scale::Unit).into_iter();
        let scales = scales
            .chain(ticks_hz.map(Scale::Ticks))
            .chain([Scale::Samples(self.rate_hz)]);
        let mut forms: Vec<Form> = scales.clone().map(Form::Intervals).collect();
        forms.extend(scales.map(Form::Times).chain([Form::Rates, Form::Waveform]));
        forms.retain(|&form| {
            let is_asked = kind.is_none_or(|kind| kind == form.kind());
            match form {
                Form::Times(scale) if column.is_clock => is_asked && scale == Scale::Unit(Unit::S),
                Form::Intervals(Scale::Ticks(_)) => {
                    let is_asked = is_asked && (kind.is_none() || self.options.rate_hz.is_none());
                    let is_headed = column.role() == Role::Interval && unit.is_none();
                    is_headed && (is_asked || kind == Some(ContentKind::Rr))
                }
                Form::Intervals(Scale::Samples(_)) | Form::Times(Scale::Samples(_)) => is_asked,
                Form::Intervals(_) | Form::Times(_) => {
                    is_asked && (unit.is_none() || unit == form.unit())
                }
                Form::Rates | Form::Waveform => is_asked,
            }
        });
        forms
    }
}

/// Whether an ECG is headed and shaped as one, with no intervals on only the rows of its beats.
fn has_trace(columns: &[Column]) -> bool {
    let is_sparse = |column: &Column| {
        column.role() == Role::Interval && 2 * column.values.len() <= columns[0].values.len()
    };
    columns
        .iter()
        .any(|it| it.role() == Role::Ecg && it.is_wave())
        && !columns.iter().any(is_sparse)
}

impl Reading<'_> {
    /// The options that lead to this reading.
    pub(crate) fn understood(&self) -> ReadOptions {
        let Context {
            columns, options, ..
        } = self.table;
        let named = || (columns.len() > 1).then(|| self.column.name(columns));
        let is_counted = self.form.kind() == ContentKind::Samples;
        ReadOptions {
            unit: self.form.unit(),
            column: options.column.clone().or_else(named),
            kind: Some(self.form.kind()),
            rate_hz: self.form.scale().filter(|_| is_counted).and_then(Scale::hz),
            channel: None,
        }
    }
}

impl evidence::Reading for Reading<'_> {
    fn answer(&self, setting: Setting) -> String {
        let value = match setting {
            Setting::Column => return self.column.name(self.table.columns),
            Setting::Kind => serde_json::json!(self.form.kind()),
            Setting::Unit => serde_json::json!(self.form.unit()),
        };
        value.as_str().unwrap_or_default().to_owned()
    }

    /// The leads of an ECG are read together, and two columns may be one series in two units.
    fn is_same(&self, other: &Self) -> bool {
        let (a, b) = (&self.column.values, &other.column.values);
        let (from_a, from_b) = match (self.form, other.form) {
            (Form::Waveform, Form::Waveform) => return true,
            _ if self.column.index == other.column.index => return false,
            (Form::Times(_), Form::Times(_)) => (a[0], b[0]),
            (Form::Intervals(_), Form::Intervals(_)) | (Form::Rates, Form::Rates) => (0.0, 0.0),
            _ => return false,
        };
        let pairs = || a.iter().zip(b).filter(|(_, b)| **b != from_b);
        let ratios = || pairs().map(|(a, b)| (a - from_a) / (b - from_b));
        let typical = median(ratios()).unwrap_or(1.0);
        a.len() == b.len() && ratios().all(|ratio| (ratio / typical - 1.0).abs() < 0.005)
    }
}

impl fmt::Display for Reading<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let form = match self.form {
            Form::Intervals(_) => "intervals",
            Form::Times(_) => "beat times",
            Form::Rates => "heart rates",
            Form::Waveform => "a waveform",
        };
        write!(f, "column {} as {form}", self.column.index + 1)?;
        match self.form.scale() {
            Some(Scale::Unit(Unit::Ms)) => write!(f, " in ms"),
            Some(Scale::Unit(Unit::S)) => write!(f, " in s"),
            Some(Scale::Ticks(hz)) => write!(f, " in steps of {} s", (1.0 / hz) as f32),
            Some(Scale::Samples(_)) => write!(f, " in samples"),
            None => Ok(()),
        }
    }
}
