//! Joins the families of all stretches into the few templates of a recording.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use tacho_beats::BeatClass;

use super::shape::{self, Shape, Slider, View};

/// The most templates of one class. There are five classes.
const MAX_OF_A_CLASS: usize = 40;
/// The most templates in a recording.
pub const MAX_TEMPLATES: usize = 5 * MAX_OF_A_CLASS;
/// The most shapes that are remembered for each class. A further one takes the place of the rarest.
const MAX_SHAPES: usize = 64;
/// Beats join a shape within this distance. It is wider than a family, to span a day's postures.
const ALIKE: f32 = 0.16;
/// The commonest few shapes of a class are templates, and so is any with this share of the class.
/// The others make one last template.
const ALWAYS_KEPT: usize = 4;
const KEPT_SHARE: f64 = 0.02;
/// Among this many beats or more, a shape must come three times to be a template.
const MANY: usize = 20;

/// Names the beats of one class and shape.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct GroupId(u32);

struct Group {
    id: GroupId,
    class: BeatClass,
    /// As it was last seen often, so that it follows a slow drift.
    shape: Vec<View>,
    count: usize,
    /// The number of beats that `shape` is the mean of.
    support: usize,
}

#[derive(Default)]
pub(super) struct Templates {
    /// The commonest first.
    groups: Vec<Group>,
    issued: u32,
}

impl Templates {
    /// Adds `count` beats of one class, whose mean is `shape`.
    pub(super) fn add(&mut self, class: BeatClass, shape: &Shape, count: usize) -> GroupId {
        let slider = Slider::new(shape);
        let limit = ALIKE + (shape::noise(shape) / count as f32).min(ALIKE);
        let is_alike = |it: &Group| it.class == class && slider.fit(&it.shape).distance < limit;
        if let Some(group) = self.groups.iter_mut().find(|it| is_alike(it)) {
            group.count += count;
            if count >= group.support {
                group.support = count;
                let seen = group.shape.iter_mut().zip(shape);
                seen.filter(|(_, new)| new.weight > 0.0)
                    .for_each(|(old, new)| old.clone_from(new));
            }
            return group.id;
        }
        let alike = || {
            self.groups
                .iter()
                .enumerate()
                .filter(|it| it.1.class == class)
        };
        if alike().count() == MAX_SHAPES
            && let Some((rarest, _)) = alike().min_by_key(|(_, group)| group.count)
        {
            self.groups.remove(rarest);
        }
        let id = GroupId(self.issued);
        self.issued += 1;
        self.groups.push(Group {
            id,
            class,
            shape: shape.to_vec(),
            count,
            support: count,
        });
        id
    }

    pub(super) fn end_stretch(&mut self) {
        self.groups.sort_by_key(|group| Reverse(group.count));
        for group in &mut self.groups {
            group.support /= 4;
        }
    }

    /// The template of each beat, from 0 by falling count.
    pub(super) fn number(mut self, beats: &[(BeatClass, GroupId)]) -> Vec<u16> {
        self.end_stretch();
        let mut totals = BTreeMap::new();
        for &(class, _) in beats {
            *totals.entry(class as u8).or_insert(0) += 1;
        }
        let mut kept = BTreeMap::new();
        for (&class, &total) in &totals {
            let groups = self.groups.iter().filter(|it| it.class as u8 == class);
            let is_kept = |(rank, group): &(usize, &Group)| {
                (*rank < ALWAYS_KEPT || group.count as f64 >= KEPT_SHARE * total as f64)
                    && (group.count >= 3 || total < MANY)
            };
            let groups = groups.enumerate().filter(is_kept).take(MAX_OF_A_CLASS - 1);
            kept.extend(groups.map(|(_, group)| (group.id, group.count)));
        }
        let key = |&(class, id): &(BeatClass, GroupId)| {
            (class as u8, kept.contains_key(&id).then_some(id))
        };
        let mut counts = BTreeMap::new();
        for beat in beats {
            *counts.entry(key(beat)).or_insert(0_usize) += 1;
        }
        let mut order: Vec<_> = counts.into_iter().collect();
        order.sort_by_key(|&(_, count)| Reverse(count));
        let numbers: BTreeMap<_, u16> = order.into_iter().map(|it| it.0).zip(0..).collect();
        beats.iter().map(|beat| numbers[&key(beat)]).collect()
    }
}
