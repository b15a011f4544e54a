//! Quantiles over a sliding window.

/// Calls `measure` with the sorted `width` values around each value. Near the ends the window
/// keeps its width, and is no longer centred.
pub(super) fn rolling(values: &[f64], width: usize, measure: impl Fn(&[f64]) -> f64) -> Vec<f64> {
    let width = width.min(values.len());
    let mut sorted = values[..width].to_vec();
    sorted.sort_by(f64::total_cmp);
    (0..values.len())
        .map(|centre| {
            let entering = centre + width - width / 2 - 1;
            if (width..values.len()).contains(&entering) {
                exchange(&mut sorted, values[entering - width], values[entering]);
            }
            measure(&sorted)
        })
        .collect()
}

fn exchange(sorted: &mut [f64], old: f64, new: f64) {
    let from = sorted.partition_point(|&value| value < old);
    let to = sorted.partition_point(|&value| value < new);
    if to > from {
        sorted.copy_within(from + 1..to, from);
        sorted[to - 1] = new;
    } else {
        sorted.copy_within(to..from, to + 1);
        sorted[to] = new;
    }
}

#[cfg(test)]
mod tests {
    use super::rolling;
    use crate::quantile::of_sorted;

    #[test]
    fn equals_sorting_each_window() {
        let values: Vec<f64> = (0..200_u32).map(|i| f64::from(i * i * 7 % 31)).collect();
        for width in [1, 4, 11, 91, 200, 300] {
            let fast = rolling(&values, width, |sorted| of_sorted(sorted, 0.25));
            let width = width.min(values.len());
            for (centre, &found) in fast.iter().enumerate() {
                let from = centre.saturating_sub(width / 2).min(values.len() - width);
                let mut window = values[from..from + width].to_vec();
                window.sort_by(f64::total_cmp);
                assert_eq!(found, of_sorted(&window, 0.25), "{width} {centre}");
            }
        }
    }
}
