//! A value's percentile in a centile chart, or among a cohort's subjects.

use tacho_api::{RankBasis, Sex};
use tacho_dynamics::statistics::quantile;
use tacho_sdk::norms::{Cohort, PERCENTILES};
use tacho_sdk::{CohortContext, CohortPlace, Norm, NormPlace};

/// None for a norm of cohorts.
pub fn by_age(
    norm: &Norm,
    metric: &str,
    value: f64,
    basis: RankBasis,
    method: &str,
) -> Option<NormPlace> {
    let (centiles, age_years, sex) = (norm.centiles.as_ref()?, basis.age_years?, basis.sex?);
    let chart = centiles.metrics.get(metric)?;
    let rows = match sex {
        Sex::Female => &chart.female,
        Sex::Male => &chart.male,
        Sex::Other | Sex::Unknown => return None,
    };
    let row = at_age(&centiles.ages, rows, age_years)?;
    let [_, _, p5, _, p25, p50, p75, _, p95, _, _] = row;
    Some(NormPlace {
        percentile: in_chart(value, &row),
        source: centiles.source.clone(),
        id: norm.id.clone(),
        size: centiles.size,
        age_years,
        sex: sex.as_str().into(),
        method: method.into(),
        centiles: [p5, p25, p50, p75, p95],
    })
}

fn at_age(ages: &[u32], rows: &[[f64; 11]], age: u32) -> Option<[f64; 11]> {
    let above = ages.iter().position(|&each| each >= age)?;
    if ages[above] == age {
        return Some(rows[above]);
    }
    let below = above.checked_sub(1)?;
    let share = f64::from(age - ages[below]) / f64::from(ages[above] - ages[below]);
    let (young, old) = (rows[below], rows[above]);
    Some(std::array::from_fn(|k| {
        young[k] + share * (old[k] - young[k])
    }))
}

/// The share at or below `value`. One that several centiles share, as a pNN50 of zero, gets the highest.
fn in_chart(value: f64, row: &[f64; 11]) -> f64 {
    match row.partition_point(|&each| each <= value) {
        0 => 0.0,
        11 => 100.0,
        k => {
            let share = (value - row[k - 1]) / (row[k] - row[k - 1]);
            PERCENTILES[k - 1] + share * (PERCENTILES[k] - PERCENTILES[k - 1])
        }
    }
}

pub fn among_cohorts(norm: &Norm, metric: &str, value: f64, method: String) -> CohortContext {
    let place = |cohort: &Cohort| {
        let members = cohort.metrics.get(metric)?;
        let shares = [0.0, 0.25, 0.5, 0.75, 1.0];
        Some(CohortPlace {
            name: cohort.name.clone(),
            source: cohort.source.clone(),
            size: members.len(),
            percentile: among(value, members),
            quartiles: shares.map(|share| quantile(members, share).unwrap_or_default()),
        })
    };
    CohortContext {
        value: Some(value),
        method,
        cohorts: norm.cohorts.iter().filter_map(place).collect(),
        marks: norm.marks.get(metric).cloned().unwrap_or_default(),
        reason: None,
    }
}

/// The share of the members below `value`, in percent. One that is equal to six digits counts a half.
fn among(value: f64, members: &[f64]) -> f64 {
    let below = |member: &f64| match (member - value).abs() <= 5e-6 * value.abs() {
        true => 0.5,
        false => f64::from(*member < value),
    };
    100.0 * members.iter().map(below).sum::<f64>() / members.len() as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_chart_is_read_between_its_ages_and_its_centiles() {
        let rows = [PERCENTILES, PERCENTILES.map(|each| 3.0 * each)];
        let row = at_age(&[20, 60], &rows, 40).unwrap();
        for (value, percentile) in [(1.0, 0.0), (14.0, 7.0), (100.0, 50.0), (199.0, 100.0)] {
            assert!((in_chart(value, &row) - percentile).abs() < 1e-9, "{value}");
        }
        assert_eq!(at_age(&[20, 60], &rows, 20), Some(PERCENTILES));
        assert_eq!([19, 61].map(|age| at_age(&[20, 60], &rows, age)), [None; 2]);
        let mostly_zero = PERCENTILES.map(|each| (each - 25.0).max(0.0));
        assert_eq!(in_chart(0.0, &mostly_zero), 25.0);
    }

    #[test]
    fn a_member_of_a_cohort_counts_a_half() {
        assert_eq!(among(1000.0001, &[500.0, 750.0, 1000.0, 1250.0]), 62.5);
    }
}
