//! Is there a vertex in this triangle? One symbol answers for all the triangles up to the next vertex.
//!
//! Each triangle has a chance of holding a vertex. Large and new ones mostly do; one beside a vertex of this phase
//! seldom does, since the set is independent. A symbol's interval is cut down triangle by triangle:
//!
//! ```text
//!     0                       rest        left                          TOTAL
//!     |-------------------------|-----------|--------------|--------------|
//!       none so far               this one    the second     the first
//!                                 is the host  is             is
//! ```
//!
//! So a triangle with no vertex costs one multiplication, and no step of the arithmetic coder.

use super::coder::{Coder, TOTAL};
use crate::geometry::{Fan, Mesh, Point, Steps, Triangle, Vertex, orient, owns_its_point};

/// A context is `size << 3 | touched << 2 | age`. Size 0 is a triangle with no lattice point to
/// offer, and age 0 one made in this phase: neither can hold a vertex.
const AGE: u8 = 3;
const OLD: u8 = 2;
const TOUCHED: u8 = 4;
/// Sizes are half-octaves of area and wrap around, since only their distance from the pivot matters.
const SIZES: u32 = 31;
/// The number of rates that a phase can announce.
pub(super) const RATES: u32 = 30;

/// A class is a size from 5 below the pivot to 6 above: first those of age 1, then the older.
const SPAN: usize = 12;
const CLASSES: usize = 2 * SPAN;
/// The relative chance of holding a vertex by class, counted on five mountainous terrains.
const PRIORS: [u8; CLASSES] =
    [18, 19, 22, 27, 38, 52, 68, 86, 104, 116, 120, 120, 9, 10, 12, 15, 21, 31, 44, 60, 78, 90, 98, 98];
/// The priors count as this many vertices of each class.
const CONFIDENCE: u64 = 32;

/// Rates are half-octaves: these are 2^9.5 and 2^9, which are then shifted.
const HALF_OCTAVES: [u32; 2] = [724, 512];
/// 7/8 of 2^16. No vertex is free, so the bytes of a file bound the work of decoding it.
const MAX_CHANCE: u32 = 57_344;
/// Below this much of a symbol's interval, a chance out of 2^16 could round to nothing.
const LEAST_REST: u32 = 0xffff;
/// For the encoder: the triangles that an insertion takes from the rest of a pass. It replaces about four and
/// touches six, half of them ahead.
const SHADOW: f64 = 3.5;
/// The fourth root of two: half the gap from one rate to the next, so that the nearest is chosen.
const HALF_A_RATE: f64 = 1.19;

/// Where one symbol leaves the pass.
pub(super) enum Gap {
    Host(Triangle),
    /// No vertex so far, and the symbol's precision is used up.
    More,
    /// The phase marker: no vertex in any triangle that is left.
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Occupancy {
    /// By triangle slot.
    contexts: Vec<u8>,
    /// By context: the chance of no vertex out of 2^16, and this pass's visits and vertices.
    vacant: [u32; 256],
    visits: [u32; 256],
    hits: [u32; 256],
    /// By class: the vertices found, and those that the priors expected, times 2^16.
    found: [u64; CLASSES],
    expected: [u64; CLASSES],
    pivot: u32,
    rate: u32,
    /// The sizes of the triangles made in this phase, and their number.
    made: (u64, u64),
    cursor: usize,
    end: usize,
}

/// A weight as a chance out of 2^16.
fn chance(weight: u32, context: u8, rate: u32) -> u32 {
    let untouched = weight * if context & TOUCHED == 0 { 2 } else { 1 };
    ((untouched * HALF_OCTAVES[rate as usize % 2]) >> (rate / 2)).clamp(1, MAX_CHANCE)
}

/// The size of a triangle and its context, from twice its area.
#[inline(always)]
fn classify(area: i64, owns_its_point: impl FnOnce() -> bool) -> (u32, u8) {
    // Size 0 is a twice-area of 1, which offers no point.
    static CONTEXTS: [u8; 128] = {
        let (mut table, mut size) = ([0; 128], 1);
        while size < 128 {
            table[size as usize] = (1 + size % SIZES) as u8 * 8;
            size += 1;
        }
        table
    };
    // Twice the logarithm, and the bit below the highest for the half-octave.
    let octave = (area as u64 | 1).ilog2();
    let size = 2 * octave + ((area << 1 >> octave) & 1) as u32;
    let context = CONTEXTS[size as usize % 128];
    (size, if area == 2 { context * u8::from(owns_its_point()) } else { context })
}

impl Occupancy {
    /// For the two triangles of a new mesh, which have one size.
    pub fn new(mesh: &Mesh<Steps>) -> Self {
        let area = orient(mesh.points[0], mesh.points[1], mesh.points[2]);
        let [(pivot, first), (_, second)] = [Triangle(0), Triangle(1)]
            .map(|slot| mesh.corners(slot))
            .map(|[a, b, c]| classify(area, || owns_its_point([a.minus(c), b.minus(c)], c, mesh.rect)));
        let (vacant, visits, hits) = ([65_536; 256], [0; 256], [0; 256]);
        let (found, expected) = ([CONFIDENCE << 16; CLASSES], [CONFIDENCE << 16; CLASSES]);
        let contexts = vec![first + 1, second + 1];
        Self {
            contexts,
            vacant,
            visits,
            hits,
            found,
            expected,
            pivot,
            rate: 0,
            made: (0, 0),
            cursor: 0,
            end: 0,
        }
    }

    /// Inserts a vertex, noting each new triangle and the one beyond it, of which the vertex rules out a
    /// part. Also returns the newest of its neighbours.
    #[inline(always)]
    pub fn insert(&mut self, mesh: &mut Mesh<Steps>, host: Triangle, p: Point<Steps>) -> (Fan, Vertex) {
        let (vertex, rect, contexts) = (Vertex::at(mesh.points.len()), mesh.rect, &mut self.contexts[..]);
        let (mut sizes, mut newest) = (0, Vertex(0));
        mesh.points.push(p);
        let fan = mesh.insert(
            host,
            (vertex, p),
            || None,
            |_: &[Point<Steps>], _| true,
            #[inline(always)]
            |slot, made| {
                let (size, context) = classify(made.area(), || owns_its_point(made.offsets, p, rect));
                contexts[slot] = context;
                if let Some(context) = contexts.get_mut(made.outer.triangle().index()) {
                    *context |= TOUCHED;
                }
                // A neighbour that starts no triangle is a corner of the host, and so is old.
                (sizes, newest) = (sizes + u64::from(size), newest.max(made.from));
            },
        );
        self.made = (self.made.0 + sizes, self.made.1 + u64::from(fan.len));
        (fan, newest)
    }

    /// Each context that can hold a vertex, with its class.
    fn classes(&self) -> impl Iterator<Item = (u8, usize)> + use<> {
        let pivot = self.pivot % SIZES;
        (0..SIZES).flat_map(move |size| {
            // The distance from the pivot, going round, with 15 for the pivot itself.
            let class = ((size + 15 + SIZES - pivot) % SIZES).clamp(10, 21) as usize - 10;
            let context = (size as u8 + 1) * 8;
            [(1, class), (1 | TOUCHED, class), (OLD, SPAN + class), (OLD | TOUCHED, SPAN + class)]
                .map(|(state, class)| (context | state, class))
        })
    }

    /// Learns from the pass that has ended, and makes the triangles of its phase available.
    pub fn age(&mut self, triangles: u32) {
        self.contexts.truncate(triangles as usize);
        for (context, class) in self.classes() {
            let [visits, hits] = [&mut self.visits, &mut self.hits]
                .map(|counts| std::mem::take(&mut counts[usize::from(context)]));
            self.found[class] += u64::from(hits) << 16;
            self.expected[class] +=
                u64::from(visits) * u64::from(chance(PRIORS[class].into(), context, self.rate));
        }
        // Triangles shrink from phase to phase, so a class is a size beside that of the newest.
        self.pivot = (self.made.0 / self.made.1.max(1)) as u32;
        self.made = (0, 0);
        for context in &mut self.contexts {
            *context = (*context & !TOUCHED) + u8::from(*context & AGE < OLD);
        }
    }

    /// Follows the triangles to their new slots.
    pub fn reorder(&mut self, moves: &[Triangle]) {
        for (context, &slot) in self.contexts.clone().into_iter().zip(moves) {
            self.contexts[slot] = context;
        }
    }

    /// The priors, corrected by how many vertices each class has had beside how many they promised.
    fn weights(&self) -> [u32; CLASSES] {
        std::array::from_fn(|class| {
            (u64::from(PRIORS[class]) * self.found[class] / self.expected[class]).clamp(1, 4095) as u32
        })
    }

    /// For the encoder: the rate that best explains `count` vertices.
    pub fn best_rate(&self, count: usize) -> u32 {
        let (by_class, mut weights) = (self.weights(), [0; 256]);
        self.classes().for_each(|(context, class)| weights[usize::from(context)] = by_class[class]);
        let total: u64 = self.contexts.iter().map(|&context| u64::from(weights[usize::from(context)])).sum();
        // Insertions replace or touch triangles before the pass reaches them.
        let reached = total as f64 / (1.0 + SHADOW * count as f64 / self.contexts.len() as f64);
        let expected = |rate: u32| {
            reached * f64::from(2 * HALF_OCTAVES[rate as usize % 2]) / (65_536u64 << (rate / 2)) as f64
        };
        (0..RATES).find(|&rate| expected(rate) < HALF_A_RATE * count as f64).unwrap_or(RATES - 1)
    }

    /// Starts the pass of a phase.
    pub fn begin(&mut self, rate: u32) {
        let weights = self.weights();
        for (context, class) in self.classes() {
            self.vacant[usize::from(context)] = 65_536 - chance(weights[class], context, rate);
        }
        (self.rate, self.cursor, self.end) = (rate, 0, self.contexts.len());
        // Each triangle can host a vertex, which adds two.
        self.contexts.resize(3 * self.end, 0);
    }

    /// Codes the gap to `host`, the next triangle with a vertex.
    #[inline(always)]
    pub fn gap<C: Coder>(&mut self, coder: &mut C, host: Option<Triangle>) -> Gap {
        let value = coder.peek();
        let stop = if C::DECODES { self.end } else { host.map_or(self.end, |host| host.index() + 1) };
        let (mut left, mut rest, floor) = (TOTAL, TOTAL, value.max(LEAST_REST));
        let mut ahead = self.contexts[self.cursor..stop].iter();
        // The decoder goes on until its value falls in a triangle's part; the encoder until its host.
        while rest > floor
            && let Some(&context) = ahead.next()
        {
            left = rest;
            rest = ((u64::from(left) * u64::from(self.vacant[usize::from(context)])) >> 16) as u32;
            self.visits[usize::from(context)] += 1;
        }
        self.cursor = stop - ahead.len();
        let occupied = if C::DECODES { value >= rest } else { host.is_some() && self.cursor == stop };
        if occupied {
            coder.take(rest, left);
            self.hits[usize::from(self.contexts[self.cursor - 1])] += 1;
            return Gap::Host(Triangle::at(self.cursor - 1));
        }
        coder.take(0, rest);
        if rest <= LEAST_REST { Gap::More } else { Gap::End }
    }
}
