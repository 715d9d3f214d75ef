//! A packed tree of boxes, so that a triangle finds the samples under it.
//!
//! Its leaves are in order [along a curve](crate::geometry::along_curve). A node has
//! the boxes of sixteen children side by side, so one test in vectors rules on them all.
//!
//! Most triangles are small, and skip the upper tiers by a *shortcut*: for each square of a grid, one node of all the
//! parents of leaves that reach into it or into the three squares after it.

use fearless_simd::{f32x16, i32x16, prelude::*};

use crate::geometry::{Point, Position, Rect};

pub(super) const FAN: usize = 16;

/// By axis and child. A child that is absent has a box that nothing overlaps.
#[derive(Clone)]
#[repr(align(64))]
struct Node {
    min: [[i32; FAN]; 2],
    max: [[i32; FAN]; 2],
}

#[derive(Clone)]
pub(super) struct Tree {
    /// Tier by tier, from the parents of the leaves to the root.
    nodes: Vec<Node>,
    starts: [usize; 8],
    root: usize,
    /// Row by row. A square has a side of two to the power `shift`, and the first starts at `origin`.
    shortcuts: Vec<Shortcut>,
    origin: [i32; 2],
    shift: u32,
    columns: usize,
    /// About the side of a parent of leaves.
    side: i32,
}

#[derive(Clone)]
struct Shortcut {
    node: Node,
    parents: [u32; FAN],
    /// If there are more than fit, it cannot be taken.
    count: usize,
}

/// What a walk looks for: a box, and for each edge of a triangle in it the terms of a function that is not negative
/// inside. They are for x and y from the box's first corner, and absent if the box alone rules out nearly as much.
#[derive(Clone, Copy)]
struct Query {
    bounds: Rect,
    edges: Option<[[f32; 3]; 3]>,
}

/// Goes through the tree, depth first.
pub(super) struct Walk<'a> {
    tree: &'a Tree,
    query: Query,
    tier: usize,
    node: usize,
    /// The children still to visit: sixteen bits for this node, and then for each of its ancestors.
    pending: u128,
    /// Or else those of a shortcut.
    shortcut: (&'a [u32; FAN], u32),
}

/// Leaves of one parent: a bit for each, from the first.
pub(super) struct Leaves(usize, u32);

impl Leaves {
    /// The number of their parent.
    #[inline(always)]
    pub fn parent(&self) -> usize {
        self.0 / FAN
    }

    /// Keeps those whose bits are set.
    #[inline(always)]
    pub fn retain(&mut self, bits: u32) {
        self.1 &= bits;
    }
}

impl Iterator for Leaves {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let leaf = (self.1 != 0).then(|| self.0 + self.1.trailing_zeros() as usize)?;
        self.1 &= self.1 - 1;
        Some(leaf)
    }
}

impl Node {
    const EMPTY: Self = Self { min: [[i32::MAX; FAN]; 2], max: [[i32::MIN; FAN]; 2] };

    fn of(children: &[Rect]) -> Self {
        let mut node = Self::EMPTY;
        children.iter().enumerate().for_each(|(lane, &child)| node.set(lane, child));
        node
    }

    fn set(&mut self, lane: usize, child: Rect) {
        for axis in 0..2 {
            (self.min[axis][lane], self.max[axis][lane]) = (child.min[axis], child.max[axis]);
        }
    }

    fn bounds(&self) -> Rect {
        Rect {
            min: self.min.map(|lanes| lanes.into_iter().fold(i32::MAX, i32::min)),
            max: self.max.map(|lanes| lanes.into_iter().fold(i32::MIN, i32::max)),
        }
    }
}

impl Tree {
    /// From the box of each leaf, of which there are at most 2^28. It has at most so many `squares` for each parent of them.
    pub fn new(leaves: &[Rect], squares: usize) -> Self {
        let mut nodes: Vec<_> = leaves.chunks(FAN).map(Node::of).collect();
        let parents: Vec<_> = nodes.iter().map(Node::bounds).collect();
        nodes.resize(nodes.len().max(1), Node::EMPTY);
        let (mut starts, mut root) = ([0; 8], 0);
        while nodes.len() > starts[root] + 1 {
            let boxes: Vec<_> = nodes[starts[root]..].iter().map(Node::bounds).collect();
            root += 1;
            starts[root] = nodes.len();
            nodes.extend(boxes.chunks(FAN).map(Node::of));
        }
        let Rect { min: origin, max } = nodes[starts[root]].bounds();
        let square = |p: [i32; 2], shift: u32| [0, 1].map(|k| (p[k].abs_diff(origin[k]) >> shift) as usize);
        let are_few = |&shift: &u32| {
            square(max, shift).iter().map(|&last| last as u64 + 1).product::<u64>()
                <= (squares * parents.len()) as u64
        };
        let shift = (2..31).find(are_few).unwrap_or(31);
        let [columns, rows] = square(max, shift).map(|last| last + 1);
        let mut shortcuts = vec![Shortcut { node: Node::EMPTY, parents: [0; FAN], count: 0 }; columns * rows];
        for (number, &parent) in (0..).zip(&parents) {
            let ([left, top], [right, bottom]) = (square(parent.min, shift), square(parent.max, shift));
            for row in shortcuts.chunks_mut(columns).take(bottom + 1).skip(top.saturating_sub(1)) {
                for Shortcut { node, parents, count } in &mut row[left.saturating_sub(1)..=right] {
                    node.set(*count % FAN, parent);
                    (parents[*count % FAN], *count) = (number, *count + 1);
                }
            }
        }
        let area = u64::from(max[0].abs_diff(origin[0])) * u64::from(max[1].abs_diff(origin[1]));
        let side = area.checked_div(parents.len() as u64).unwrap_or(0).isqrt() as i32;
        Self { nodes, starts, root, shortcuts, origin, shift, columns, side }
    }

    #[inline(always)]
    fn walk<S: Simd>(&self, simd: S, bounds @ Rect { min, max }: Rect) -> Walk<'_> {
        let (query, shortcut) = (Query { bounds, edges: None }, (&[0; FAN], 0));
        let mut walk = Walk { tree: self, query, tier: self.root + 1, node: 0, pending: 1, shortcut };
        let square = |n: i32, axis: usize| (n.wrapping_sub(self.origin[axis]) as u32 >> self.shift) as usize;
        let (column, row) = (square(min[0], 0), square(min[1], 1));
        let is_small = (square(max[0], 0) <= column + 1) & (square(max[1], 1) <= row + 1);
        if (column < self.columns) & is_small
            && let Some(shortcut) =
                self.shortcuts.get(row.saturating_mul(self.columns).saturating_add(column))
            && shortcut.count <= FAN
        {
            (walk.pending, walk.shortcut) = (0, (&shortcut.parents, walk.overlapping(simd, &shortcut.node)));
        }
        walk
    }

    /// A walk to the leaves that may meet a positively oriented triangle.
    #[inline(always)]
    pub fn under<S: Simd>(&self, simd: S, &[a, b, c]: &[Point; 3]) -> Walk<'_> {
        let min = [a.x.min(b.x).min(c.x), a.y.min(b.y).min(c.y)];
        let max = [a.x.max(b.x).max(c.x), a.y.max(b.y).max(c.y)];
        let mut walk = self.walk(simd, Rect { min, max });
        if walk.pending == 0 && max[0] - min[0] <= self.side - (max[1] - min[1]) {
            return walk;
        }
        // Far more than rounding can take from the function.
        let slack = (max[0] - min[0]) as f32 * (max[1] - min[1]) as f32 / 65536.0;
        let edge = |from: Point, to: Point| {
            let (dx, dy) = ((from.y - to.y) as f32, (to.x - from.x) as f32);
            [dx, dy, dx * (min[0] - from.x) as f32 + dy * (min[1] - from.y) as f32 + slack]
        };
        walk.query.edges = Some([edge(b, c), edge(c, a), edge(a, b)]);
        walk
    }

    /// A walk to the leaves around a position.
    #[inline(always)]
    pub fn at<S: Simd>(&self, simd: S, p: Position) -> Walk<'_> {
        self.walk(simd, Rect { min: [p.x, p.y], max: [p.x, p.y] })
    }
}

impl Walk<'_> {
    /// The next parent of leaves.
    #[inline(always)]
    fn parent<S: Simd>(&mut self, simd: S) -> Option<usize> {
        if let (parents, bits @ 1..) = self.shortcut {
            self.shortcut.1 &= bits - 1;
            return Some(parents[bits.trailing_zeros() as usize % FAN] as usize);
        }
        while self.pending != 0 {
            let bit = self.pending.trailing_zeros() as usize;
            let up = bit / FAN;
            self.pending = (self.pending & (self.pending - 1)) >> (FAN * up);
            (self.tier, self.node) = (self.tier + up, self.node >> (4 * up));
            let mut child = self.node * FAN + bit % FAN;
            // Down by the first child of each node, leaving the others for later.
            while self.tier > 1 {
                let node = &self.tree.nodes[self.tree.starts[(self.tier - 1) % 8] + child];
                let mut bits = self.overlapping(simd, node);
                if bits & bits.wrapping_sub(1) != 0 {
                    bits &= self.reached(simd, node);
                }
                if bits == 0 {
                    break;
                }
                (self.tier, self.node) = (self.tier - 1, child);
                self.pending = self.pending << FAN | u128::from(bits & (bits - 1));
                child = child * FAN + bits.trailing_zeros() as usize;
            }
            if self.tier == 1 {
                return Some(child);
            }
        }
        None
    }

    /// The next few leaves, in order.
    #[inline(always)]
    pub fn leaves<S: Simd>(&mut self, simd: S) -> Option<Leaves> {
        let parent = self.parent(simd)?;
        let node = &self.tree.nodes[parent];
        Some(Leaves(parent * FAN, self.overlapping(simd, node) & self.reached(simd, node)))
    }

    /// The same for a position, but those of their parent's that are nearest to it, whether or not they hold it.
    #[inline(always)]
    pub fn nearest<S: Simd>(&mut self, simd: S) -> Option<Leaves> {
        let (parent, mut distances) = (self.parent(simd)?, i32x16::splat(simd, 0));
        let (node, place) = (&self.tree.nodes[parent], self.query.bounds.min);
        for (axis, place) in place.into_iter().enumerate() {
            let (min, max) =
                (i32x16::from_slice(simd, &node.min[axis]), i32x16::from_slice(simd, &node.max[axis]));
            let distance = (min - place).max(i32x16::splat(simd, place) - max).max(0);
            distances = min.simd_le(max).select(distances.max(distance), i32x16::splat(simd, i32::MAX));
        }
        let least = distances.reduce_min().min(i32::MAX - 1);
        Some(Leaves(parent * FAN, distances.simd_eq(least).to_bitmask() as u32))
    }

    /// A bit for each child whose box overlaps the query's.
    #[inline(always)]
    fn overlapping<S: Simd>(&self, simd: S, node: &Node) -> u32 {
        let Rect { min, max } = self.query.bounds;
        let along_x = i32x16::from_slice(simd, &node.min[0]).simd_le(max[0])
            & i32x16::from_slice(simd, &node.max[0]).simd_ge(min[0]);
        let along_y = i32x16::from_slice(simd, &node.min[1]).simd_le(max[1])
            & i32x16::from_slice(simd, &node.max[1]).simd_ge(min[1]);
        (along_x & along_y).to_bitmask() as u32
    }

    /// Of those, a bit for each that no edge leaves wholly outside.
    #[inline(always)]
    fn reached<S: Simd>(&self, simd: S, node: &Node) -> u32 {
        let Some(edges) = self.query.edges else { return u32::MAX };
        let (boxes, mut least) = (self.clipped(simd, node), f32x16::splat(simd, 0.0));
        for terms in edges {
            least = least.min(greatest(boxes, terms));
        }
        least.simd_ge(0.0).to_bitmask() as u32
    }

    /// The left, right, top and bottom of each child's part of the query's box, from its first corner.
    #[inline(always)]
    fn clipped<S: Simd>(&self, simd: S, node: &Node) -> [f32x16<S>; 4] {
        let Rect { min, max } = self.query.bounds;
        [
            f32x16::float_from(i32x16::from_slice(simd, &node.min[0]).max(min[0]) - min[0]),
            f32x16::float_from(i32x16::from_slice(simd, &node.max[0]).min(max[0]) - min[0]),
            f32x16::float_from(i32x16::from_slice(simd, &node.min[1]).max(min[1]) - min[1]),
            f32x16::float_from(i32x16::from_slice(simd, &node.max[1]).min(max[1]) - min[1]),
        ]
    }

    /// The box of a triangle, unless that is so small that nothing finer is worth testing.
    #[inline(always)]
    pub fn large_bounds(&self) -> Option<Rect> {
        self.query.edges.is_some().then_some(self.query.bounds)
    }

    /// By leaf of a parent: the least and the greatest of a linear function, whose terms are as those of an edge.
    #[inline(always)]
    pub fn range<S: Simd>(&self, simd: S, parent: usize, [dx, dy, start]: [f32; 3]) -> [f32x16<S>; 2] {
        let boxes = self.clipped(simd, &self.tree.nodes[parent]);
        [-greatest(boxes, [-dx, -dy, -start]), greatest(boxes, [dx, dy, start])]
    }
}

#[inline(always)]
fn greatest<S: Simd>([left, right, top, bottom]: [f32x16<S>; 4], [dx, dy, start]: [f32; 3]) -> f32x16<S> {
    (left * dx).max(right * dx) + (top * dy).max(bottom * dy) + start
}
