//! Medians and other quantiles, of a list or along it.

/// The value below which this share of them lie.
pub(super) fn quantile(values: impl IntoIterator<Item = f32>, share: f32) -> Option<f32> {
    let mut values: Vec<f32> = values.into_iter().collect();
    let place = rank(values.len(), share)?;
    Some(*values.select_nth_unstable_by(place, f32::total_cmp).1)
}

pub(super) fn median(values: impl IntoIterator<Item = f32>) -> Option<f32> {
    quantile(values, 0.5)
}

fn rank(count: usize, share: f32) -> Option<usize> {
    Some(((count as f32 * share) as usize).min(count.checked_sub(1)?))
}

/// For each place, the quantile of the nearest values that there are, `reach` on either side.
/// Without any value, it is `default`. No value may be NaN.
pub(super) fn running(
    values: impl Iterator<Item = Option<f32>>,
    reach: usize,
    share: f32,
    default: f32,
) -> Vec<f32> {
    let mut known = Vec::new();
    let place = |value: Option<f32>| {
        let place = known.len();
        known.extend(value);
        place
    };
    let places: Vec<usize> = values.map(place).collect();
    let span = (2 * reach + 1).min(known.len());
    let Some(rank) = rank(span, share) else {
        return vec![default; places.len()];
    };
    let mut sorted = known[..span].to_vec();
    sorted.sort_unstable_by(f32::total_cmp);
    let mut quantiles = vec![sorted[rank]];
    for (&old, &new) in known.iter().zip(&known[span..]) {
        let below = |limit: f32| sorted.iter().map(|&it| u32::from(it < limit)).sum::<u32>();
        let (from, to) = (below(old) as usize, below(new) as usize);
        if to > from {
            sorted.copy_within(from + 1..to, from);
            sorted[to - 1] = new;
        } else {
            sorted.copy_within(to..from, to + 1);
            sorted[to] = new;
        }
        quantiles.push(sorted[rank]);
    }
    let at = |place: usize| quantiles[place.saturating_sub(reach).min(quantiles.len() - 1)];
    places.into_iter().map(at).collect()
}

#[cfg(test)]
mod tests {
    use super::{quantile, running};

    #[test]
    fn a_running_quantile_is_that_of_each_span() {
        let values: Vec<f32> = (0..90_u32).map(|i| (i * i * 7 % 23) as f32).collect();
        for (length, reach, share) in [(5, 3, 0.5), (90, 0, 0.5), (90, 3, 0.25), (90, 30, 0.8)] {
            let span: usize = (2 * reach + 1).min(length);
            let plain = (0..length).map(|centre| {
                let start = centre.saturating_sub(reach).min(length - span);
                quantile(values[start..start + span].iter().copied(), share).unwrap()
            });
            let known = values[..length].iter().copied().map(Some);
            assert_eq!(running(known, reach, share, 0.0), plain.collect::<Vec<_>>());
        }
        assert_eq!(running([None, None].into_iter(), 3, 0.5, 7.0), [7.0; 2]);
    }
}
