//! Boosted decision trees, as `scripts/fit-classes` writes them.

use std::sync::LazyLock;

use super::features::COUNT;

/// Every tree is complete and of this depth, so that it is walked without a branch.
const DEPTH: usize = 5;
const LEAVES: usize = 1 << DEPTH;
/// Little-endian: a feature's index for each node, then a threshold for each, then the leaves. Node 1
/// is the root, and the children of node `n` are `2n` and `2n + 1`.
const TREE_BYTES: usize = LEAVES * (1 + 4 + 4);

pub(super) static VENTRICULAR: LazyLock<Forest> =
    LazyLock::new(|| Forest::read(include_bytes!("ventricular.trees")));
/// For the beats that are not ventricular.
pub(super) static SUPRAVENTRICULAR: LazyLock<Forest> =
    LazyLock::new(|| Forest::read(include_bytes!("supraventricular.trees")));

struct Tree {
    features: [u8; LEAVES],
    thresholds: [f32; LEAVES],
    leaves: [f32; LEAVES],
}

pub(super) struct Forest(Vec<Tree>);

impl Forest {
    fn read(bytes: &[u8]) -> Self {
        let tree = |bytes: &[u8; TREE_BYTES]| {
            let (numbers, _) = bytes[LEAVES..].as_chunks();
            Tree {
                features: std::array::from_fn(|node| bytes[node]),
                thresholds: std::array::from_fn(|node| f32::from_le_bytes(numbers[node])),
                leaves: std::array::from_fn(|leaf| f32::from_le_bytes(numbers[LEAVES + leaf])),
            }
        };
        Self(bytes.as_chunks().0.iter().map(tree).collect())
    }

    /// The logarithm of the odds that the beat is of the forest's class.
    pub(super) fn log_odds(&self, features: &[f32; COUNT]) -> f32 {
        // Any byte indexes this, which spares a check at each node.
        let mut values = [0.0; 256];
        values[..COUNT].copy_from_slice(features);
        let leaf = |tree: &Tree| {
            let mut node = 1;
            for _ in 0..DEPTH {
                let value = values[usize::from(tree.features[node % LEAVES])];
                node = 2 * node + usize::from(value > tree.thresholds[node % LEAVES]);
            }
            tree.leaves[node % LEAVES]
        };
        self.0.iter().map(leaf).sum()
    }
}
