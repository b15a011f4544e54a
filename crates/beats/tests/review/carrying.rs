//! A reviewer's edits, for beats that were read afresh.

use tacho_beats::Edit::{Add, Exclude, Relabel, RelabelTemplate, Remove};
use tacho_beats::{BeatClass, Beats, carry_over};

use crate::{classed, edited, sinus};

#[test]
fn an_edit_that_the_new_reading_makes_needless_takes_no_good_beat() {
    // The first reading took a wave at 1 s for a beat, and missed the beat at 3.2 s.
    let old = Beats::from_intervals(vec![800.0, 200.0, 600.0, 800.0, 1600.0, 800.0]);
    let new = Beats::from_intervals(vec![800.0; 6]);
    let (from_s, to_s) = (4.1, 4.7);
    let exclusion = Exclude { from_s, to_s };
    let edits = [Remove { time_s: 1.0 }, Add { time_s: 3.21 }, exclusion];
    assert_eq!(
        carry_over(&edits, &old, &new),
        [vec![], vec![], vec![exclusion]]
    );
    assert_eq!(carry_over(&edits, &old, &old), edits.map(|edit| vec![edit]));
}

#[test]
fn a_template_is_found_by_its_beats_and_not_by_its_number() {
    let class = BeatClass::Ventricular;
    let old = classed(sinus(50), &[10, 20, 30, 40], BeatClass::Sinus);
    let mut new = classed(sinus(50), &[], BeatClass::Sinus);
    for (index, template) in [(5, 1), (10, 7), (20, 7), (30, 7)] {
        new.ends[index].template = Some(template);
    }
    let carried = carry_over(&[RelabelTemplate { template: 1, class }], &old, &new).concat();
    let time_s = new.times_s[40];
    assert_eq!(
        carried,
        [
            RelabelTemplate { template: 7, class },
            Relabel { time_s, class }
        ]
    );
    let ends = edited(&new, &carried).unwrap().beats.ends;
    let relabelled: Vec<usize> = (0..50)
        .filter(|&index| ends[index].class == class)
        .collect();
    assert_eq!(relabelled, [10, 20, 30, 40]);
}
