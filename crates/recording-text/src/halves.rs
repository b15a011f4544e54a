//! Lines such as `647,25` and `1 114`, which are one number or two.

use tacho_beats::PLAUSIBLE_MS;

use crate::heading::Heading;
use crate::row::{Cell, Delimiter, Row};

#[derive(Default)]
pub(crate) struct Halves {
    pub pairs: Vec<(f64, f64)>,
    /// The values on lines whose other half is empty.
    after_empty: Vec<f64>,
    /// Whether one half of a line is `NaN` or the like.
    has_missing: bool,
    /// Whether every line has more than two parts, and as many.
    is_wide: bool,
    /// Whether every line of values has the mark. The last may be cut short.
    pub is_throughout: bool,
    /// The last lines above the values, and whether each holds a space.
    pub above: Vec<(Row, bool)>,
}

impl Halves {
    pub(crate) fn of(lines: &[String], mark: Delimiter) -> Option<Self> {
        let holds_mark = |line: &String| {
            if mark == Delimiter::Char(',') {
                line.contains(',')
            } else {
                line.trim().contains([' ', '\t'])
            }
        };
        (5 * lines.iter().filter(|line| holds_mark(line)).count() > lines.len()).then_some(())?;
        let (mut halves, mut unsplit, mut padded, mut widths) = (Self::default(), 0, 0, Vec::new());
        for line in lines {
            let (row, whole) = (Row::split(line, mark), Row::split(line, Delimiter::None));
            let is_number = matches!(whole.cell(0), Cell::Number(_));
            let second = row.text(1);
            match (row.cell(0), row.cell(1)) {
                _ if row.is_comment || row.width() == 0 => {}
                _ if is_number
                    && second.len() > 1
                    && second.starts_with('0')
                    && !second.contains('.') =>
                {
                    padded += 1
                }
                (Cell::Number(a), Cell::Number(b)) if is_number => {
                    halves.pairs.push((a.value, b.value));
                    widths.push(row.width());
                }
                (Cell::Empty, Cell::Number(b)) if is_number => halves.after_empty.push(b.value),
                _ if is_number => unsplit += 1,
                (Cell::Missing, Cell::Number(_) | Cell::Missing)
                | (Cell::Number(_), Cell::Missing) => {
                    halves.has_missing |= line.contains(char::is_alphabetic)
                }
                _ if halves.pairs.is_empty() => halves.above.push((row, line.contains(' '))),
                _ => {}
            }
        }
        let split = halves.pairs.len() + halves.after_empty.len();
        let spare = usize::from(split >= 10);
        halves.is_throughout = unsplit + padded <= spare;
        halves.is_wide = widths
            .first()
            .is_some_and(|&first| first > 2 && widths.iter().all(|&width| width == first));
        // A row of units may stand between the headings and the values.
        let has_units =
            |(row, _): &(Row, bool)| row.texts().any(|text| Heading::parse(text).is_only_unit);
        let kept = 1 + usize::from(halves.above.last().is_some_and(has_units));
        halves
            .above
            .drain(..halves.above.len().saturating_sub(kept));
        (split > 0 && padded <= spare).then_some(halves)
    }

    /// How the halves behave as columns that people put side by side do, and decimals do not.
    pub(crate) fn relation(&self) -> Option<&'static str> {
        let pairs = &self.pairs;
        let mostly = |count: usize, of: usize| of >= 2 && count * 10 >= of * 9;
        let steps = |test: &dyn Fn((f64, f64), (f64, f64)) -> bool| {
            mostly(
                pairs.windows(2).filter(|two| test(two[0], two[1])).count(),
                pairs.len().saturating_sub(1),
            )
        };
        let rows = |test: &dyn Fn(f64, f64) -> bool| {
            mostly(
                pairs.iter().filter(|it| test(it.0, it.1)).count(),
                pairs.len(),
            )
        };
        let all = |test: &dyn Fn(f64, f64) -> bool| {
            !pairs.is_empty() && pairs.iter().all(|it| test(it.0, it.1))
        };
        let is_interval = |ms: f64| PLAUSIBLE_MS.contains(&ms);
        // In `1.302,46` the first half may be seconds.
        let ms = |a: f64| {
            if a < 10.0 && a.fract() != 0.0 {
                a * 1e3
            } else {
                a
            }
        };
        let is_many = pairs.len() >= 8;
        let second_are_intervals =
            all(&|_, b| is_interval(b)) || (pairs.len() >= 50 && rows(&|_, b| is_interval(b)));
        let first_vary = is_many
            && rows(&|a, _| is_interval(ms(a)))
            && !steps(&|a, b| (ms(b.0) - ms(a.0)).abs() < 2.0);
        let holds_stage = |nine: &[(f64, f64)]| {
            nine[0].0 + 1.0 == nine[1].0
                && nine[1..].iter().all(|it| it.0 == nine[1].0)
                && (nine[1].1 - nine[0].1).abs() < 100.0
        };
        let fraction = |b: f64| b / 10f64.powf(b.max(1.0).log10().floor() + 1.0);
        let filled = || pairs.windows(2).filter(|two| two[0].1 + two[1].1 > 0.0);
        let scatter = filled().map(|two| (fraction(two[1].1) - fraction(two[0].1)).abs());
        let signs = [
            (self.has_missing, "a line lacks one of two values"),
            (
                !self.after_empty.is_empty()
                    && match pairs.is_empty() {
                        true => {
                            2 * self
                                .after_empty
                                .iter()
                                .filter(|&&ms| is_interval(ms))
                                .count()
                                > self.after_empty.len()
                        }
                        false => rows(&|a, _| a >= 10.0),
                    },
                "a line lacks its first value",
            ),
            (self.is_wide, "no interval needs two marks for thousands"),
            (
                pairs.len() > 2
                    && (pairs.windows(2).all(|two| two[1].0 - two[0].0 == 1.0)
                        || steps(&|a, b| b.1 - a.1 == 1.0)),
                "one half counts the rows",
            ),
            (
                (steps(&|a, b| b.0 > a.0) && !all(&|a, _| a.fract() == 0.0))
                    || steps(&|a, b| b.0 - a.0 > 100.0 && [a.1, b.1].contains(&(b.0 - a.0)))
                    || (first_vary
                        && steps(&|a, b| b.1 >= a.1)
                        && pairs[0].1 < pairs[pairs.len() - 1].1),
                "one half is the time of the other",
            ),
            (
                rows(&|a, b| (ms(a) * b / 60_000.0 - 1.0).abs() < 0.15),
                "one half is the heart rate of the other",
            ),
            (
                all(&|a, b| is_interval(a) && b <= 1.0),
                "the second half is a flag",
            ),
            (
                first_vary && scatter.sum::<f64>() < 0.1 * filled().count() as f64,
                "the second half changes too little for the decimals of the first",
            ),
            (
                second_are_intervals && (is_many || pairs.len() == 1) && !all(&|a, _| a <= 2.0),
                "the second half is intervals, where decimals would take any value",
            ),
            (
                second_are_intervals
                    && (pairs.windows(9).any(holds_stage)
                        || (all(&|_, b| b < 1500.0)
                            && !all(&|_, b| b < 1000.0)
                            && !all(&|_, b| !(500.0..1000.0).contains(&b)))),
                "the second half is intervals, and goes on where one number would leap",
            ),
        ];
        signs.into_iter().find(|sign| sign.0).map(|sign| sign.1)
    }
}
