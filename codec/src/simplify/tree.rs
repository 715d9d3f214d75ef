//! A k-d tree, so that a triangle finds the samples under it.

use std::hint::select_unpredictable;
use std::ops::Range;

use crate::geometry::{Point, Position, Rect, orient};

/// The most items in a leaf. Which of them are in a triangle has to fit the bits of a `u32`.
const LEAF: usize = 12;

/// What a tree can hold.
pub(super) trait Placed {
    /// The points that it spans.
    fn points(&self) -> &[Point];

    /// An x and a y to sort by. No two items may have both the same.
    fn key(&self) -> [i64; 2];
}

#[derive(Clone)]
pub(super) struct Tree<T> {
    /// In the order of the leaves. Node `n` has children `2n` and `2n + 1`, which halve its items.
    pub items: Vec<T>,
    boxes: Vec<Rect>,
}

fn halves(range: &Range<usize>) -> [Range<usize>; 2] {
    let middle = range.start.midpoint(range.end);
    [range.start..middle, middle..range.end]
}

impl<T: Placed> Tree<T> {
    /// There is at least one item.
    pub fn new(items: Vec<T>) -> Self {
        let boxes =
            vec![Rect { min: [0; 2], max: [0; 2] }; 2 * items.len().div_ceil(LEAF).next_power_of_two()];
        let mut tree = Self { items, boxes };
        tree.build(1, 0..tree.items.len());
        tree
    }

    /// No two keys are equal, so the tree does not depend on how the standard library selects.
    fn build(&mut self, node: usize, range: Range<usize>) {
        let items = &mut self.items[range.clone()];
        let bounds @ Rect { min, max } = Rect::around(items.iter().flat_map(T::points));
        self.boxes[node] = bounds;
        let by_rows = |item: &T| (item.key()[1], item.key()[0]);
        if items.len() <= LEAF {
            return items.sort_unstable_by_key(by_rows);
        }
        let ([low, high], wide) = (halves(&range), max[0] - min[0] > max[1] - min[1]);
        items.select_nth_unstable_by_key(
            low.len(),
            |item| if wide { item.key().into() } else { by_rows(item) },
        );
        self.build(2 * node, low);
        self.build(2 * node + 1, high);
    }

    /// Shows `leaf` the items of each leaf that may meet a positively oriented triangle, until it returns false.
    #[inline]
    pub fn under(&self, corners @ [a, b, c]: [Point; 3], mut leaf: impl FnMut(Range<usize>) -> bool) {
        let bounds = Rect::around(&corners);
        let meets = |Rect { min, max }: Rect| {
            let reaches = |from: Point, to: Point| {
                let (x, y) = (
                    if to.y < from.y { max[0] } else { min[0] },
                    if to.x > from.x { max[1] } else { min[1] },
                );
                orient(from, to, Position::at(x, y)) >= 0
            };
            // Near the root, most boxes are larger than the triangle.
            let larger = |k: usize| max[k] - min[k] >= bounds.max[k] - bounds.min[k];
            (larger(0) & larger(1)) || (reaches(b, c) & reaches(c, a) & reaches(a, b))
        };
        self.visit((1, 0..self.items.len()), &bounds, &meets, &mut leaf);
    }

    /// The same for a position.
    pub fn at(&self, p: Position, mut leaf: impl FnMut(Range<usize>) -> bool) {
        self.visit((1, 0..self.items.len()), &Rect::around([&p]), &|_| true, &mut leaf);
    }

    /// Visits the leaves that overlap `bounds`. Where both children of a node overlap, `meets` may rule either out.
    fn visit(
        &self,
        (mut node, mut range): (usize, Range<usize>),
        bounds: &Rect,
        meets: &impl Fn(Rect) -> bool,
        leaf: &mut impl FnMut(Range<usize>) -> bool,
    ) -> bool {
        while range.len() > LEAF {
            let (boxes, [low, high]) = ([self.boxes[2 * node], self.boxes[2 * node + 1]], halves(&range));
            let (mut first, mut second) = (boxes[0].overlaps(*bounds), boxes[1].overlaps(*bounds));
            if first == second {
                (first, second) = (first && meets(boxes[0]), second && meets(boxes[1]));
                if first & second && !self.visit((2 * node, low.clone()), bounds, meets, leaf) {
                    return false;
                } else if !(first | second) {
                    return true;
                }
            }
            (node, range) = (2 * node + usize::from(second), select_unpredictable(second, high, low));
        }
        leaf(range)
    }
}
