//! Boosted decision trees, as `scripts/fit-classes` writes them.

use std::sync::LazyLock;

/// Every tree is complete and of this depth, so that it is walked without a branch.
const DEPTH: usize = 5;
const LEAVES: usize = 1 << DEPTH;
/// Little-endian: a feature's index for each node, then a threshold for each, then the leaves. Node 1
/// is the root, and the children of node `n` are `2n` and `2n + 1`.
const TREE_BYTES: usize = LEAVES * (1 + 4 + 4);

/// The beats that go down a tree in step, since each step must wait for the loads of the one before.
pub(super) const ABREAST: usize = 8;
/// The features of each. Any byte indexes them, which spares a check at each node.
pub(super) type Abreast = [[f32; 256]; ABREAST];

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

    /// For each beat, the logarithm of the odds that it is of the forest's class.
    pub(super) fn log_odds(&self, beats: &Abreast) -> [f32; ABREAST] {
        let mut sums = [0.0; ABREAST];
        for tree in &self.0 {
            let mut nodes = [1_usize; ABREAST];
            for _ in 0..DEPTH {
                for (node, features) in nodes.iter_mut().zip(beats) {
                    let value = features[usize::from(tree.features[*node % LEAVES])];
                    *node = 2 * *node + usize::from(value > tree.thresholds[*node % LEAVES]);
                }
            }
            for (sum, node) in sums.iter_mut().zip(nodes) {
                *sum += tree.leaves[node % LEAVES];
            }
        }
        sums
    }
}
