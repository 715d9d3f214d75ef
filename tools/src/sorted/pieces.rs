//! Cuts a batch of points into pieces that are each in one place, and finds the pieces in a box.

use std::ops::Range;

/// The most points in a piece. A block of the usual size has about fifty, so few are loaded in vain.
const PIECE_POINTS: usize = 4096;
/// A crowded cell is cut again, but only so often: each time leaves at least one far outlier behind.
const MAX_DEPTH: u32 = 8;
/// The x, y and height of a point, and its place in its batch.
const RECORD_BYTES: usize = 28;

/// West, south, east and north.
pub type Bounds = [f64; 4];
const NOWHERE: Bounds = [f64::INFINITY, f64::INFINITY, f64::NEG_INFINITY, f64::NEG_INFINITY];

#[inline]
fn union(a: Bounds, b: Bounds) -> Bounds {
    let (least, most) =
        (|k: usize| if b[k] < a[k] { b[k] } else { a[k] }, |k: usize| if b[k] > a[k] { b[k] } else { a[k] });
    [least(0), least(1), most(2), most(3)]
}

#[inline]
fn overlap(a: Bounds, b: Bounds) -> bool {
    (a[0] <= b[2]) & (b[0] <= a[2]) & (a[1] <= b[3]) & (b[1] <= a[3])
}

/// Some points of one batch.
pub struct Piece {
    pub bounds: Bounds,
    /// Where the batch starts in the spool.
    pub batch: u64,
    pub bytes: Range<u64>,
}

impl Piece {
    pub fn points(&self) -> usize {
        (self.bytes.end - self.bytes.start) as usize / RECORD_BYTES
    }
}

/// Sorts a batch of finite points by place, and hands its bytes to `store`, which says where they start.
pub fn cut<E>(points: &[[f64; 3]], store: impl FnOnce(&[u8]) -> Result<u64, E>) -> Result<Vec<Piece>, E> {
    let (mut bytes, mut pieces) = (Vec::with_capacity(points.len() * RECORD_BYTES), Vec::new());
    let mut emit = |members: &[u32], bounds: Bounds| {
        let start = bytes.len();
        bytes.resize(start + members.len() * RECORD_BYTES, 0);
        for (record, &index) in bytes[start..].as_chunks_mut::<RECORD_BYTES>().0.iter_mut().zip(members) {
            record[..24].copy_from_slice(points[index as usize].map(f64::to_le_bytes).as_flattened());
            record[24..].copy_from_slice(&index.to_le_bytes());
        }
        pieces.push((bounds, start as u64, bytes.len() as u64));
    };
    divide(points, &(0..points.len() as u32).collect::<Vec<_>>(), MAX_DEPTH, &mut emit);
    let batch = store(&bytes)?;
    Ok(pieces
        .into_iter()
        .map(|(bounds, from, to)| Piece { bounds, batch, bytes: batch + from..batch + to })
        .collect())
}

/// A counting sort into square cells that would each be half a piece if the points were evenly spread.
fn divide(points: &[[f64; 3]], members: &[u32], depth: u32, emit: &mut impl FnMut(&[u32], Bounds)) {
    let places = || members.iter().map(|&index| &points[index as usize]);
    let bounds @ [west, south, east, north] =
        places().fold(NOWHERE, |all, &[x, y, _]| union(all, [x, y, x, y]));
    let (cells, [width, height]) = ((2 * members.len() / PIECE_POINTS) as f64, [east - west, north - south]);
    let side = (width * height / cells).sqrt().max(width.max(height) / cells);
    if members.len() <= PIECE_POINTS || depth == 0 || !side.is_normal() {
        return if members.is_empty() {
        } else {
            emit(members, bounds)
        };
    }
    let [columns, rows] = [width, height].map(|span| ((span / side).ceil() as u32).max(1));
    let line = |offset: f64, lines: u32| ((offset * side.recip()) as u32).min(lines - 1);
    let keys: Vec<_> =
        places().map(|p| line(p[1] - south, rows) * columns + line(p[0] - west, columns)).collect();
    let mut next = vec![0; (columns * rows) as usize + 1];
    keys.iter().for_each(|&key| next[key as usize + 1] += 1);
    (1..next.len()).for_each(|cell| next[cell] += next[cell - 1]);
    let (starts, mut sorted) = (next.clone(), vec![0; members.len()]);
    for (&key, &index) in keys.iter().zip(members) {
        sorted[next[key as usize]] = index;
        next[key as usize] += 1;
    }
    starts.windows(2).for_each(|cell| divide(points, &sorted[cell[0]..cell[1]], depth - 1, emit));
}

/// Appends the points within `bounds` of some pieces of one batch, in the order that they had in it.
pub fn restore(pieces: &[Vec<u8>], bounds: Bounds, out: &mut Vec<[f64; 3]>) {
    let parse = |record: &[u8; RECORD_BYTES]| {
        let point @ [x, y, _] = std::array::from_fn(|k| f64::from_le_bytes(record.as_chunks().0[k]));
        overlap(bounds, [x, y, x, y]).then(|| (u32::from_le_bytes(record.as_chunks().0[6]) as usize, point))
    };
    let records = || pieces.iter().flat_map(|bytes| bytes.as_chunks().0).filter_map(parse);
    // A bit for each point of the batch says whether it is wanted, so the bits before it count its place.
    let mut words = Vec::<(u64, usize)>::new();
    records().for_each(|(index, _)| {
        if words.len() <= index / 64 {
            words.resize(index / 64 + 1, (0, 0));
        }
        words[index / 64].0 |= 1 << (index % 64);
    });
    let mut end = out.len();
    words.iter_mut().for_each(|word| (word.1, end) = (end, end + word.0.count_ones() as usize));
    out.resize(end, [0.0; 3]);
    records().for_each(|(index, point)| {
        let (bits, before) = words[index / 64];
        out[before + (bits & ((1 << (index % 64)) - 1)).count_ones() as usize] = point;
    });
}

/// A binary tree of boxes, in which the middle of each range is a piece with the bounds of the whole range.
pub struct Tree(Vec<(usize, Bounds)>);

impl Tree {
    pub fn new(pieces: &[Piece]) -> Self {
        fn arrange(nodes: &mut [(usize, Bounds)]) {
            if nodes.len() > 1 {
                let (all, middle) =
                    (nodes.iter().fold(NOWHERE, |all, node| union(all, node.1)), nodes.len() / 2);
                let axis = usize::from(all[3] - all[1] > all[2] - all[0]);
                let (before, node, after) =
                    nodes.select_nth_unstable_by(middle, |a, b| a.1[axis].total_cmp(&b.1[axis]));
                node.1 = all;
                [before, after].into_iter().for_each(arrange);
            }
        }
        let mut nodes: Vec<_> = pieces.iter().map(|piece| piece.bounds).enumerate().collect();
        arrange(&mut nodes);
        Self(nodes)
    }

    /// Those of the tree's `pieces` that overlap `bounds`, in their order.
    pub fn find<'a>(&self, pieces: &'a [Piece], bounds: Bounds) -> Vec<&'a Piece> {
        let (mut found, mut ranges) = (Vec::new(), vec![&self.0[..]]);
        while let Some(nodes) = ranges.pop() {
            if let (before, [(piece, all), after @ ..]) = nodes.split_at(nodes.len() / 2)
                && overlap(*all, bounds)
            {
                found.extend(overlap(pieces[*piece].bounds, bounds).then_some(*piece));
                ranges.extend([before, after]);
            }
        }
        found.sort_unstable();
        found.into_iter().map(|piece| &pieces[piece]).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_box_gives_its_points_in_order_from_few_pieces() {
        let mut points: Vec<_> =
            (0..90_000u32).map(|k| [k * 37 % 1009, k * 53 % 997, k].map(f64::from)).collect();
        // A far outlier, and more points in one place than a piece takes.
        points[7][0] = 1e9;
        points[20_000..26_000].iter_mut().for_each(|p| (p[0], p[1]) = (900.0, 900.0));
        let mut spool = Vec::new();
        let pieces = cut(&points, |bytes| std::io::Write::write_all(&mut spool, bytes).map(|()| 0)).unwrap();
        for bounds in [[100.0, 200.0, 250.0, 300.0], [900.0, 900.0, 900.0, 900.0], [1e9, 0.0, 2e9, 1e3]] {
            let found = Tree::new(&pieces).find(&pieces, bounds);
            assert!(5 * found.len() < pieces.len(), "{} of {}", found.len(), pieces.len());
            let read = |piece: &&Piece| spool[piece.bytes.start as usize..piece.bytes.end as usize].to_vec();
            let mut loaded = Vec::new();
            restore(&found.iter().map(read).collect::<Vec<_>>(), bounds, &mut loaded);
            assert!(!loaded.is_empty());
            assert!(loaded.iter().eq(points.iter().filter(|p| overlap(bounds, [p[0], p[1], p[0], p[1]]))));
        }
    }
}
