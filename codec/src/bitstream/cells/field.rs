//! A block's cells, and the order in which passes reach them.
//!
//! ```text
//!      0 6 4 6 2 6 4 6 0          Pass 0 has every eighth cell of every eighth row. Each pair of passes then halves
//!      6 5 6 5 6 5 6 5 6          the stride: a diagonal one takes the middle of each square, and a straight one the
//!      4 6 3 6 4 6 3 6 4          middle of each side. So every cell has four known cells around it.
//!      6 5 6 5 6 5 6 5 6
//!      2 6 4 6 1 6 4 6 2
//! ```

use crate::geometry::{Mesh, Rect, Span, Spans, Steps, Triangle, VOID, orient};

/// The passes, each of which is a level.
pub(crate) const PASSES: usize = 7;
/// The distance between the cells of pass 0.
const STRIDE: usize = 8;
/// Void cells around the block, as far as a prediction reaches.
const MARGIN: usize = 16;
/// A twice-area is at most 2^24 and a row has about 2^12 cells, so fractions of this many bits, rounded up, never add
/// up to a wrong quotient.
const FRACTION_BITS: u32 = 38;
/// The cells of a row that are predicted together. A row's last ones may reach beyond it.
pub(super) const LANES: usize = 16;

/// Where the cells that a prediction uses are, in a diagonal pass and then in a straight one, as multiples of the
/// pass's reach. The first sixteen are of earlier passes, and come in opposite pairs, nearest first. The last four are
/// of the same pass. None of those is in the cell's own row, so a whole row can be predicted at once.
pub(super) const TAPS: usize = 20;
#[rustfmt::skip]
const OFFSETS: [[[isize; 2]; TAPS]; 2] = [
    [
        [-1, -1], [1, 1], [1, -1], [-1, 1], [-3, -3], [3, 3], [3, -3], [-3, 3],
        [-1, -3], [1, 3], [1, -3], [-1, 3], [-3, -1], [3, 1], [3, -1], [-3, 1],
        [-2, -2], [2, -2], [0, -2], [0, -4],
    ],
    [
        [-1, 0], [1, 0], [0, -1], [0, 1], [-3, 0], [3, 0], [0, -3], [0, 3],
        [-1, -2], [1, 2], [1, -2], [-1, 2], [-2, -1], [2, 1], [2, -1], [-2, 1],
        [-1, -1], [1, -1], [0, -2], [0, -4],
    ],
];

/// Each vector has the block row by row, with the margin. Heights are in steps, and [`VOID`] where the cell is.
#[derive(Clone, Debug)]
pub(super) struct Field {
    pub size: [usize; 2],
    /// The height of the TIN, rounded.
    pub tin: Vec<i32>,
    /// That of the TIN until the cell is coded.
    pub heights: Vec<i32>,
    /// How far its prediction was off, in sixteenths of a bin, and how far it was expected to be.
    pub misses: Vec<i32>,
    pub spreads: Vec<i32>,
    pub states: Vec<State>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    /// Void, a vertex, or on a seam.
    Fixed,
    /// To be coded by its pass.
    Open,
    /// Coded ahead of its pass, as an outlier.
    Early,
}

/// The cells that a pass has in one row.
#[derive(Clone, Copy)]
pub(super) struct Row {
    /// The first one's index in the field, and its number in the block.
    pub index: usize,
    pub number: usize,
    pub stride: usize,
    pub count: usize,
}

impl Row {
    /// The same in pieces of [`LANES`] cells.
    pub fn pieces(self) -> impl Iterator<Item = Self> {
        (0..self.count).step_by(LANES).map(move |k| Self {
            index: self.index + k * self.stride,
            number: self.number + k * self.stride,
            count: LANES.min(self.count - k),
            ..self
        })
    }
}

/// The lanes whose bits are set, in order.
#[inline(always)]
pub(super) fn lanes(mut bits: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (bits != 0).then(|| bits.trailing_zeros() as usize % LANES)?;
        bits &= bits - 1;
        Some(lane)
    })
}

/// The distance from a cell of a pass to the nearest of earlier passes, along x or y.
fn reach(pass: usize) -> usize {
    STRIDE >> pass.div_ceil(2)
}

impl Field {
    /// The cells under a mesh, whose rectangle starts at the origin.
    pub fn under(mesh: &Mesh<Steps>) -> Self {
        let size = mesh.rect.max.map(|last| last as usize + 1);
        let count = (size[0] + MARGIN) * (size[1] + 2 * MARGIN) + LANES * STRIDE;
        let (heights, states, [misses, spreads]) = (Vec::new(), Vec::new(), [vec![0; count], vec![0; count]]);
        let mut field = Self { size, tin: vec![VOID; count], heights, misses, spreads, states };
        mesh.slots().for_each(|slot| field.lay(mesh, slot));
        field.heights = field.tin.clone();
        field.states =
            field.tin.iter().map(|&z| if z == VOID { State::Fixed } else { State::Open }).collect();
        for p in &mesh.points {
            let index = field.index(p.x as usize, p.y as usize);
            field.states[index] = State::Fixed;
        }
        field
    }

    fn lay(&mut self, mesh: &Mesh<Steps>, slot: Triangle) {
        let corners @ [a, b, c] = mesh.corners(slot);
        let (area, bounds, voids) = (orient(a, b, c), Rect::around(&corners), corners.map(|p| p.is_void()));
        let (spans, z) = (Spans::new(corners, bounds, [0; 3]), corners.map(|p| i64::from(p.z.0.max(0))));
        let blend = |[u, v, w]: [i64; 3]| u * z[0] + v * z[1] + w * z[2];
        let (slopes, rise, is_ground) = (spans.slopes, blend(spans.slopes), voids == [false; 3]);
        // The remainder moves on as a fraction, which saves a division for each cell.
        let fraction = |rest: i64| ((rest << FRACTION_BITS) + area - 1) / area;
        let (whole, part) = (rise.div_euclid(area) as i32, fraction(rise.rem_euclid(area)));
        for Span { y, columns, starts } in spans.filter(|span| !span.columns.is_empty() && voids != [true; 3])
        {
            let sum = blend(starts) + columns.start * rise + area / 2;
            let (mut height, mut rest) = ((sum / area) as i32, fraction(sum % area));
            let first = self.index((i64::from(bounds.min[0]) + columns.start) as usize, y as usize);
            let cells = &mut self.tin[first..][..(columns.end - columns.start) as usize];
            let mut next = || {
                let here = height.wrapping_add((rest >> FRACTION_BITS) as i32);
                (height, rest) = (height.wrapping_add(whole), rest + part);
                here
            };
            if is_ground && !cfg!(target_arch = "wasm32") {
                cells.iter_mut().for_each(|cell| *cell = next());
                continue;
            }
            for (column, cell) in columns.zip(cells) {
                let height = next();
                if (0..3).all(|k| !voids[k] || starts[k] + column * slopes[k] == 0) {
                    *cell = height;
                }
            }
        }
    }

    /// One row's margin on the left is that of the row before on the right.
    #[inline(always)]
    pub fn index(&self, x: usize, y: usize) -> usize {
        (y + MARGIN) * (self.size[0] + MARGIN) + x + MARGIN
    }

    /// A bit for each cell of a piece that its pass codes.
    #[inline(always)]
    pub fn open(&self, piece: Row) -> u32 {
        let states = &self.states[piece.index..][..LANES * piece.stride];
        let is_open = |lane: usize| u32::from(states[lane * piece.stride] == State::Open);
        // A known count is unrolled, which is quicker and larger.
        let count = if cfg!(target_arch = "wasm32") { piece.count } else { LANES };
        (0..count).fold(0, |bits, lane| bits | is_open(lane) << lane) & ((1 << piece.count) - 1)
    }

    /// The cells of a [side](Rect::sides), by rising x or y.
    pub fn side(&self, side: usize) -> impl Iterator<Item = [usize; 2]> + use<> {
        let [right, bottom] = self.size.map(|length| length - 1);
        (0..self.size[side % 2]).map(move |k| [[k, 0], [right, k], [k, bottom], [0, k]][side])
    }

    pub fn rows(&self, pass: usize) -> Vec<Row> {
        let (reach, is_diagonal, [width, height]) = (reach(pass), pass % 2 == 1, self.size);
        let row = |y: usize| {
            let (x, stride) = match pass {
                0 => (0, STRIDE),
                _ => (if is_diagonal || (y / reach).is_multiple_of(2) { reach } else { 0 }, 2 * reach),
            };
            Row {
                index: self.index(x, y),
                number: y * width + x,
                stride,
                count: width.saturating_sub(x).div_ceil(stride),
            }
        };
        (usize::from(is_diagonal) * reach..height)
            .step_by(reach << usize::from(is_diagonal))
            .map(row)
            .collect()
    }

    /// What to add to a cell's index for each of its taps. Pass 0 has those of pass 1.
    pub fn taps(&self, pass: usize) -> [isize; TAPS] {
        let (pass, stride) = (pass.max(1), (self.size[0] + MARGIN) as isize);
        OFFSETS[1 - pass % 2].map(|[x, y]| (y * stride + x) * reach(pass) as isize)
    }

    /// The heights, row by row, if only so many `passes` count. Between their cells, the TIN is lifted by the mean
    /// of what it is lifted by around.
    pub fn surface(&self, passes: usize, top: i32) -> Vec<i32> {
        let mut filled = Vec::new();
        if passes < PASSES {
            // A void is lifted by nothing.
            filled.extend(self.heights.iter().zip(&self.tin).map(|(height, tin)| height - tin));
            (passes..PASSES).for_each(|pass| self.fill(pass, passes > 0, &mut filled));
            for (((lift, &tin), &height), &state) in
                filled.iter_mut().zip(&self.tin).zip(&self.heights).zip(&self.states)
            {
                // An outlier has its own height, but says little of the cells around it.
                *lift = if state == State::Open { (tin + *lift).clamp(0, top) } else { height };
            }
        }
        let (all, mut heights) = (if passes < PASSES { &filled } else { &self.heights }, Vec::new());
        heights.reserve_exact(self.size[0] * self.size[1]);
        (0..self.size[1]).for_each(|y| heights.extend_from_slice(&all[self.index(0, y)..][..self.size[0]]));
        heights
    }

    fn fill(&self, pass: usize, is_lifted: bool, lifts: &mut [i32]) {
        let taps = self.taps(pass);
        for row in self.rows(pass) {
            for index in (0..row.count).map(|k| row.index + k * row.stride) {
                let around = |k: usize| i64::from(lifts[index.wrapping_add_signed(taps[k])]);
                let mean = (around(0) + around(1) + around(2) + around(3) + 2) >> 2;
                if self.states[index] != State::Fixed {
                    lifts[index] = if is_lifted { mean as i32 } else { 0 };
                }
            }
        }
    }
}
