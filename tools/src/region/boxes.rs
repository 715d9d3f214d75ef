//! Finds the boxes that meet a box, in a tree that halves them at the median.

/// West, south, east and north.
pub type Bounds = [f64; 4];

const LEAF: usize = 8;
const EMPTY: Bounds = [f64::INFINITY, f64::INFINITY, f64::NEG_INFINITY, f64::NEG_INFINITY];

fn joined(a: Bounds, b: Bounds) -> Bounds {
    [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])]
}

/// The box around points, of which only x and y count.
pub fn around<const N: usize>(points: impl IntoIterator<Item = [f64; N]>) -> Bounds {
    points.into_iter().fold(EMPTY, |bounds, p| joined(bounds, [p[0], p[1], p[0], p[1]]))
}

pub fn grown([west, south, east, north]: Bounds, by: f64) -> Bounds {
    [west - by, south - by, east + by, north + by]
}

/// Whether they have a point in common, if only on an edge.
pub fn meet(a: &Bounds, b: &Bounds) -> bool {
    a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3]
}

/// What they have in common, if that has an area.
pub fn overlap(a: Bounds, b: Bounds) -> Option<Bounds> {
    let both = [a[0].max(b[0]), a[1].max(b[1]), a[2].min(b[2]), a[3].min(b[3])];
    (both[0] < both[2] && both[1] < both[3]).then_some(both)
}

#[derive(Debug)]
pub struct BoxTree {
    /// The root is first, and the halves of node `k` are `2k + 1` and `2k + 2`.
    nodes: Vec<Bounds>,
    items: Vec<(Bounds, usize)>,
}

impl BoxTree {
    pub fn new(boxes: impl IntoIterator<Item = Bounds>) -> Self {
        let mut items: Vec<_> = boxes.into_iter().zip(0..).collect();
        let mut nodes = vec![EMPTY; 2 * items.len().div_ceil(LEAF).next_power_of_two()];
        build(&mut nodes, 0, &mut items);
        Self { nodes, items }
    }

    /// Around all the boxes.
    pub fn bounds(&self) -> Bounds {
        self.nodes[0]
    }

    /// Gives `visit` the number of each box that meets `bounds`.
    pub fn visit(&self, bounds: Bounds, mut visit: impl FnMut(usize)) {
        self.descend(0, &self.items, &bounds, &mut visit);
    }

    fn descend(
        &self,
        node: usize,
        items: &[(Bounds, usize)],
        bounds: &Bounds,
        visit: &mut impl FnMut(usize),
    ) {
        if !meet(&self.nodes[node], bounds) {
            return;
        }
        if items.len() <= LEAF {
            return items.iter().filter(|item| meet(&item.0, bounds)).for_each(|item| visit(item.1));
        }
        let (low, high) = items.split_at(items.len() / 2);
        self.descend(2 * node + 1, low, bounds, visit);
        self.descend(2 * node + 2, high, bounds, visit);
    }
}

fn build(nodes: &mut [Bounds], node: usize, items: &mut [(Bounds, usize)]) {
    let bounds = items.iter().fold(EMPTY, |bounds, item| joined(bounds, item.0));
    nodes[node] = bounds;
    if items.len() > LEAF {
        let (axis, half) = (usize::from(bounds[3] - bounds[1] > bounds[2] - bounds[0]), items.len() / 2);
        let middle = |item: &(Bounds, usize)| item.0[axis] + item.0[axis + 2];
        items.select_nth_unstable_by(half, |a, b| middle(a).total_cmp(&middle(b)).then(a.1.cmp(&b.1)));
        let (low, high) = items.split_at_mut(half);
        build(nodes, 2 * node + 1, low);
        build(nodes, 2 * node + 2, high);
    }
}
