//! Joins directed segments, in any order, into lines. Each takes constant time.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, LinkedList};

use super::contour::Contour;

/// A position on the contour of some height, as the bits of x, y and that height. Every triangle that
/// has the position computes the same bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Node([u64; 3]);

impl Node {
    pub fn new(point: [f64; 3]) -> Self {
        // Adding zero turns -0 into 0.
        Self(point.map(|value| (value + 0.0).to_bits()))
    }

    pub fn position(self) -> [f64; 2] {
        [self.0[0], self.0[1]].map(f64::from_bits)
    }
}

/// The chains that start, or end, at each node. A saddle has several.
#[derive(Debug, Default)]
struct Tips(HashMap<Node, Vec<usize>>);

impl Tips {
    fn put(&mut self, node: Node, chain: usize) {
        self.0.entry(node).or_default().push(chain);
    }

    fn any(&self, node: Node) -> Option<usize> {
        self.0.get(&node)?.last().copied()
    }

    fn remove(&mut self, node: Node, chain: usize) {
        if let Entry::Occupied(mut chains) = self.0.entry(node) {
            chains.get_mut().retain(|&other| other != chain);
            if chains.get().is_empty() {
                chains.remove();
            }
        }
    }
}

#[derive(Debug)]
struct Chain {
    start: Node,
    end: Node,
    points: LinkedList<[f64; 2]>,
}

impl From<Chain> for Contour {
    fn from(chain: Chain) -> Self {
        Self { height: f64::from_bits(chain.start.0[2]), points: chain.points.into_iter().collect() }
    }
}

/// No node is both the start and the end of a stored chain.
#[derive(Debug, Default)]
pub(super) struct Joiner {
    chains: Vec<Option<Chain>>,
    free: Vec<usize>,
    starts: Tips,
    ends: Tips,
}

impl Joiner {
    fn take(&mut self, number: usize) -> Option<Chain> {
        let chain = self.chains[number].take()?;
        self.starts.remove(chain.start, number);
        self.ends.remove(chain.end, number);
        self.free.push(number);
        Some(chain)
    }

    /// Returns the ring that the segment closes, if any.
    pub fn add(&mut self, from: Node, to: Node) -> Option<Contour> {
        if from == to {
            return None;
        }
        let before = self.ends.any(from).and_then(|number| self.take(number));
        let mut chain =
            before.unwrap_or_else(|| Chain { start: from, end: from, points: [from.position()].into() });
        let after = self.starts.any(to).filter(|_| chain.start != to).and_then(|number| self.take(number));
        let mut after = after.unwrap_or_else(|| Chain { start: to, end: to, points: [to.position()].into() });
        chain.points.append(&mut after.points);
        chain.end = after.end;
        if chain.start == chain.end {
            return Some(chain.into());
        }
        let number = self.free.pop().unwrap_or_else(|| {
            self.chains.push(None);
            self.chains.len() - 1
        });
        self.starts.put(chain.start, number);
        self.ends.put(chain.end, number);
        self.chains[number] = Some(chain);
        None
    }

    /// Takes out the chains whose ends are both `done`.
    pub fn release(&mut self, done: impl Fn(Node) -> bool, lines: &mut Vec<Contour>) {
        for number in 0..self.chains.len() {
            if self.chains[number].as_ref().is_some_and(|chain| done(chain.start) && done(chain.end)) {
                lines.extend(self.take(number).map(Contour::from));
            }
        }
    }
}
