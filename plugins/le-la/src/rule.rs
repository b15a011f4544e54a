//! The paper's dominance rule, beside the spectrum's answer.

use tacho_sdk::Outcome;

use crate::bands::Powers;
use crate::parameters::INTERVALS;

/// Mean LAs closer than this differ by rounding error alone.
const TIE: f64 = 1e-9;

/// The interval with the largest mean LA.
#[derive(Clone, Copy)]
struct Leader {
    interval: usize,
    margin: f64,
}

impl Leader {
    fn of(mean_la: [f64; INTERVALS]) -> Result<Self, String> {
        let mut order: [usize; INTERVALS] = std::array::from_fn(|index| index);
        order.sort_by(|&a, &b| mean_la[b].total_cmp(&mean_la[a]));
        let margin = mean_la[order[0]] - mean_la[order[1]];
        let interval = order[0] + 1;
        (margin > TIE)
            .then_some(Self { interval, margin })
            .ok_or_else(|| "two intervals share the largest mean LA".into())
    }

    fn band(self) -> Result<&'static str, String> {
        match self.interval {
            2 => Ok("HF"),
            3 => Ok("LF"),
            _ => Err("mean LA is largest at interval 1, for which the paper has no reading".into()),
        }
    }
}

pub fn report(mean_la: Result<[f64; INTERVALS], String>, powers: &Powers, outcome: &mut Outcome) {
    for index in 0..INTERVALS {
        let value = mean_la.as_ref().map(|means| means[index]);
        outcome.metric(&format!("mean_la_{}", index + 1), value);
    }
    let leader = mean_la.and_then(Leader::of);
    let by_rule = leader.clone().and_then(Leader::band);
    let by_spectrum = (powers.lf_and_hf()).map(|(lf, hf)| if hf > lf { "HF" } else { "LF" });
    let agree = by_rule
        .clone()
        .and_then(|band| Ok(band == by_spectrum.clone()?));
    outcome
        .metric(
            "rule_interval",
            leader.as_ref().map(|leader| leader.interval),
        )
        .metric("rule_margin", leader.as_ref().map(|leader| leader.margin))
        .metric("rule_agrees", agree.clone().map(usize::from))
        .finding("spectrum", "Spectrum", spectrum_text(powers));

    let text = match leader.and_then(|leader| Ok((leader, leader.band()?))) {
        Err(reason) => format!("The rule names no band: {reason}."),
        Ok((Leader { interval, margin }, band)) => format!(
            "Mean LA is largest at interval {interval}, by {margin:.2}, which the paper reads as \
             {band} dominance{}.{} In our reconstruction of the paper's equations the rule hangs \
             on the first few beats, so go by the spectrum.",
            if interval == 3 {
                " (or VLF, if that lead is wide)"
            } else {
                ""
            },
            match agree {
                Ok(true) => " The spectrum agrees.",
                Ok(false) => " The spectrum disagrees.",
                Err(_) => "",
            }
        ),
    };
    outcome.finding("rule", "The paper's rule", text);
}

fn spectrum_text(powers: &Powers) -> String {
    let (lf, hf) = match powers.lf_and_hf() {
        Ok(both) => both,
        Err(reason) => return format!("LF and HF cannot be compared: {reason}."),
    };
    let (larger, smaller) = if hf > lf { ("HF", "LF") } else { ("LF", "HF") };
    let times = lf.max(hf) / lf.min(hf);
    let slowest = match powers.vlf {
        Ok(vlf) if vlf > lf.max(hf) => " VLF power exceeds both.",
        _ => "",
    };
    format!("{larger} power is {times:.2} times {smaller} power.{slowest}")
}
