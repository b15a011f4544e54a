//! A reviewer's edits, for beats that were read afresh.

use std::collections::BTreeMap;

use crate::edit::REACH_S;
use crate::{BeatClass, Beats, Edit};

/// Two readings may time one beat this far apart, by different waves of its complex.
const SAME_BEAT_S: f64 = 0.1;

/// For each of the `edits` that were made to `old`, those that do the same to `new`: as a rule the
/// edit itself, and none where the new reading has made it needless.
pub fn carry_over(edits: &[Edit], old: &Beats, new: &Beats) -> Vec<Vec<Edit>> {
    let (mut old, mut new) = (old.clone(), new.clone());
    let carry = |&edit: &Edit| {
        let mut carried = translate(edit, &old, &new);
        old.edit_beats(edit).ok();
        carried.retain(|&edit| new.edit_beats(edit).is_ok());
        carried
    };
    edits.iter().map(carry).collect()
}

fn translate(edit: Edit, old: &Beats, new: &Beats) -> Vec<Edit> {
    // An edit names a time near its beat. If that beat is gone, its neighbour must not be taken.
    let time_for = |time_s: f64| {
        let meant = old.nearest(time_s, REACH_S)?;
        let same = new.nearest(meant.time_s, SAME_BEAT_S)?;
        let still_finds_it = new.nearest(time_s, REACH_S) == Some(same);
        Some(if still_finds_it { time_s } else { same.time_s })
    };
    let carried = match edit {
        Edit::Add { time_s } => new.nearest(time_s, SAME_BEAT_S).is_none().then_some(edit),
        Edit::Remove { time_s } => time_for(time_s).map(|time_s| Edit::Remove { time_s }),
        Edit::Relabel { time_s, class } => {
            time_for(time_s).map(|time_s| Edit::Relabel { time_s, class })
        }
        Edit::RelabelTemplate { template, class } => return relabel(template, class, old, new),
        _ => Some(edit),
    };
    carried.into_iter().collect()
}

/// Templates are numbered anew by each reading. A new one is relabelled whole if most of its beats
/// were in the old one, and the old one's other beats singly.
fn relabel(template: u16, class: BeatClass, old: &Beats, new: &Beats) -> Vec<Edit> {
    let members: Vec<_> = (old.each_beat())
        .filter(|timed| timed.beat.template == Some(template))
        .filter_map(|timed| new.nearest(timed.time_s, SAME_BEAT_S))
        .collect();
    let mut majorities: BTreeMap<u16, isize> = BTreeMap::new();
    for template in members.iter().filter_map(|timed| timed.beat.template) {
        *majorities.entry(template).or_default() += 2;
    }
    for template in new.each_beat().filter_map(|timed| timed.beat.template) {
        majorities.entry(template).and_modify(|votes| *votes -= 1);
    }
    majorities.retain(|_, votes| *votes > 0);
    let is_left = |template: Option<u16>| template.is_none_or(|t| !majorities.contains_key(&t));
    let singles = (members.iter())
        .filter(|timed| timed.beat.class != class && is_left(timed.beat.template))
        .map(|timed| Edit::Relabel {
            time_s: timed.time_s,
            class,
        });
    (majorities.keys())
        .map(|&template| Edit::RelabelTemplate { template, class })
        .chain(singles)
        .collect()
}
