//! A metric's rank, as pages, reports and the command line show it.

use tacho_sdk::{Mark, Metric};

use crate::format;

/// Where a printed value lies among some groups of people.
#[derive(Debug, Clone, PartialEq)]
pub struct Rank<'a> {
    pub value: f64,
    pub groups: Vec<Group<'a>>,
    pub marks: &'a [Mark],
    /// Who the people are, and how they were measured.
    pub method: &'a str,
    /// What the ends of a group's spread are.
    pub ends: &'static str,
    /// How to read the rank's picture.
    pub legend: &'static str,
}

/// One group, and the value's place in it.
#[derive(Debug, Clone, PartialEq)]
pub struct Group<'a> {
    pub name: String,
    pub source: &'a str,
    pub size: usize,
    pub percentile: f64,
    /// A low value, the quartiles with the median, and a high value.
    pub spread: [f64; 5],
}

impl<'a> Rank<'a> {
    /// None without a rank, and where it is that of another number than the metric's own.
    pub fn of(metric: &'a Metric) -> Option<Self> {
        let value = metric.value?;
        if let Some(norm) = &metric.norm {
            let people = if norm.sex == "female" { "women" } else { "men" };
            let group = Group {
                name: format!("{people} of {}", norm.age_years),
                source: &norm.source,
                size: norm.size,
                percentile: norm.percentile,
                spread: norm.centiles,
            };
            return Some(Self {
                value,
                groups: vec![group],
                marks: &[],
                method: &norm.method,
                ends: "5th to 95th percentile",
                legend: "Each bar shows the 5th to 95th percentile, the middle half and the median. \
                    The upright line is this recording.",
            });
        }
        let context = metric.context.as_ref()?;
        let groups = context.cohorts.iter().map(|place| Group {
            name: place.name.clone(),
            source: &place.source,
            size: place.size,
            percentile: place.percentile,
            spread: place.quartiles,
        });
        (context.value == Some(value) && !context.cohorts.is_empty()).then(|| Self {
            value,
            groups: groups.collect(),
            marks: &context.marks,
            method: &context.method,
            ends: "range",
            legend: "Each bar shows a cohort's range, middle half and median. The upright line is this \
                recording.",
        })
    }

    /// Why a metric that has a value has no rank, if that is known.
    pub fn why_none(metric: &Metric) -> Option<&str> {
        let is_unranked = metric.value.is_some() && metric.norm.is_none();
        let context = metric.context.as_ref().filter(|_| is_unranked)?;
        Some(context.reason.as_deref()?.trim_end_matches('.'))
    }

    /// The ends of the first group's spread: `21.0 to 78.4`.
    pub fn range(&self, decimals: Option<u8>) -> String {
        let [low, .., high] = self.groups[0]
            .spread
            .map(|end| format::number(end, decimals));
        format!("{low} to {high}")
    }

    /// What [`Self::range`] gives: `Women of 40: 5th to 95th percentile`.
    pub fn range_name(&self) -> String {
        format!(
            "{}: {}",
            format::capitalised(&self.groups[0].name),
            self.ends
        )
    }

    /// `12th percentile of healthy; 60th percentile of heart failure`.
    pub fn words(&self) -> String {
        let place = |group: &Group| {
            let percentile = format::percentile(group.percentile);
            format!("{percentile} percentile of {}", group.name)
        };
        Vec::from_iter(self.groups.iter().map(place)).join("; ")
    }

    /// The customary limits, and which of them the value lies under.
    pub fn marks_in_words(&self, label: &str) -> Option<String> {
        let names = Vec::from_iter(self.marks.iter().map(|mark| mark.label.as_str()));
        let over = self.marks.iter().filter(|mark| self.value < mark.x);
        let place = match over.min_by(|a, b| a.x.total_cmp(&b.x)) {
            Some(mark) => format!("is under {}", mark.label),
            None => "is under none".to_owned(),
        };
        (!names.is_empty()).then(|| {
            let names = names.join(" and ");
            format!("The usual marks for {label} are {names}; this one {place}.")
        })
    }
}
