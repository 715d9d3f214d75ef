//! The traversal that rebuilds a block, written once for both directions.
//!
//! A phase is one pass over the triangles in slot order. Independence puts at most one new vertex in a
//! triangle, and none in a triangle made by the same phase, so nothing is ever searched for.

use bitvec::vec::BitVec;

use super::ancestry::Ancestry;
use super::coder::Coder;
use super::height::{HeightModel, SPREADS};
use super::occupancy::{Gap, Occupancy, RATES};
use crate::error::Fault;
use crate::geometry::{Edge, Fan, Lattice, Mesh, Point, Position, Rect, Steps, Triangle, Vertex, orient};
use crate::hierarchy::MAX_DEGREE;

/// The passes may visit this many triangles for each vertex. Terrain needs about 15.
const VISITS_PER_VERTEX: u64 = 1024;

/// A triangle that the insertion of a trail crosses or makes counts as this many visits.
const TRAIL_VISITS: u64 = 16;

/// Smaller meshes stay in the cache in any order. It is also the most bands that a sort uses.
const SORT_FROM: u32 = 4096;

/// The work that decoding has taken, for checking that it is linear in the vertices.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Work {
    /// Triangles that the phases passed over, and 16 for each that a trail crossed or made.
    pub visits: u64,
    /// In-circle tests, counting one for each hull edge met too.
    pub in_circle_tests: u64,
}

/// What comes next in a run.
#[derive(Clone, Copy, Debug)]
pub(super) enum Opening {
    End,
    Exceptions,
    Phase { rate: u32 },
}

#[derive(Clone, Debug)]
pub(crate) struct Traversal {
    /// Heights run from 0 to `top`.
    pub mesh: Mesh<Steps>,
    /// By slot; empty until a triangle is dropped.
    pub dropped: BitVec,
    pub work: Work,
    pub ancestry: Option<Ancestry>,
    pub(super) occupancy: Occupancy,
    /// Of the last vertex that a phase inserted.
    pub(super) fan: Fan,
    heights: HeightModel,
    top: u32,
    /// Whether any vertex but a corner is void.
    voids: bool,
    last_height: i32,
    /// The first vertex of the phase.
    phase_start: Vertex,
    /// The number of triangles from which the next phase starts with a sort.
    next_sort: u32,
}

impl Traversal {
    /// Codes the start of a block.
    pub(super) fn start<C: Coder>(
        coder: &mut C,
        rect: Rect,
        top: u32,
        voids: bool,
        mut corners: [Steps; 4],
    ) -> Result<Self, Fault> {
        let voids = coder.uniform(voids.into(), 2)? == 1;
        for z in &mut corners {
            let coded =
                coder.uniform(if *z == Steps::VOID { 0 } else { z.0 as u64 + 1 }, u64::from(top) + 2)?;
            *z = if coded == 0 { Steps::VOID } else { Steps(coded as i32 - 1) };
        }
        let mesh = Mesh::new(rect, corners);
        let occupancy = Occupancy::new(&mesh);
        let (dropped, work, fan, heights) =
            (BitVec::new(), Work::default(), Fan::default(), HeightModel::new());
        Ok(Self {
            mesh,
            dropped,
            work,
            occupancy,
            fan,
            heights,
            top,
            voids,
            last_height: 0,
            phase_start: Vertex(0),
            next_sort: SORT_FROM,
            ancestry: None,
        })
    }

    pub(super) fn spread<C: Coder>(&mut self, coder: &mut C, spread: u32) -> Result<(), Fault> {
        self.heights.set_spread(coder.uniform(spread.into(), SPREADS.into())? as u32);
        Ok(())
    }

    pub(super) fn opening<C: Coder>(&mut self, coder: &mut C, opening: Opening) -> Result<Opening, Fault> {
        let code = match opening {
            Opening::End => 0,
            Opening::Exceptions => 1,
            Opening::Phase { rate } => 2 + rate,
        };
        let rate = match coder.uniform(code.into(), u64::from(RATES) + 2)? {
            0 => return Ok(Opening::End),
            1 => return Ok(Opening::Exceptions),
            code => code as u32 - 2,
        };
        self.phase_start = Vertex::at(self.mesh.points.len());
        self.visit(self.mesh.len().into(), self.mesh.points.len())?;
        self.sort_if_due();
        self.occupancy.begin(rate);
        self.heights.refresh();
        Ok(Opening::Phase { rate })
    }

    fn visit(&mut self, visits: u64, vertices: usize) -> Result<(), Fault> {
        self.work.visits += visits;
        let linear = self.work.visits <= VISITS_PER_VERTEX * vertices as u64;
        if linear { Ok(()) } else { Err("it visits too many triangles for linear time") }
    }

    /// Puts the triangles in rows whenever they have tripled, so that a pass moves through the
    /// plane and through memory together. Returns the new slot of each.
    pub(super) fn sort_if_due(&mut self) -> Option<Vec<Triangle>> {
        if self.mesh.len() < self.next_sort {
            return None;
        }
        self.next_sort = 3 * self.mesh.len();
        // The rectangle reaches as far beyond the last row as before the first.
        let last_row = self.mesh.rect.min[1] + self.mesh.rect.max[1];
        let shift = (0..).find(|shift| last_row >> shift < SORT_FROM as i32).unwrap_or(0);
        let band = |p: Point<Steps>| (p.y.clamp(0, last_row) >> shift) as usize;
        let moves = self.mesh.sort(1 + (last_row >> shift) as usize, band);
        self.occupancy.reorder(&moves);
        Some(moves)
    }

    /// Codes one gap and, if it ends at a triangle, the vertex there, which it inserts.
    /// `wanted` is the encoder's next host and vertex.
    #[inline(always)]
    pub(super) fn step<C: Coder>(
        &mut self,
        coder: &mut C,
        wanted: Option<(Triangle, Point<Steps>)>,
    ) -> Result<Gap, Fault> {
        let gap = self.occupancy.gap(coder, wanted.map(|(host, _)| host));
        match gap {
            Gap::Host(host) => {
                // The cavity, and the next hosts, can come from memory while the symbols are decoded.
                self.mesh.fetch_around(host);
                (6..12).for_each(|pair| self.mesh.fetch(Triangle(host.0 + 2 * pair)));
                let p = self.vertex(coder, host, wanted.map_or(Point::default(), |(_, p)| p))?;
                self.insert(host, p)?;
            }
            Gap::End if Vertex::at(self.mesh.points.len()) == self.phase_start => {
                return Err("a phase is empty");
            }
            Gap::End => self.occupancy.age(self.mesh.len()),
            Gap::More => {}
        }
        Ok(gap)
    }

    #[inline(always)]
    fn vertex<C: Coder>(
        &mut self,
        coder: &mut C,
        host: Triangle,
        wanted: Point<Steps>,
    ) -> Result<Point<Steps>, Fault> {
        let lattice = Lattice::new(self.mesh.corners(host), self.mesh.hull_edges(host));
        let number = coder.uniform(if C::DECODES { 0 } else { lattice.number(wanted) }, lattice.count())?;
        let p = if C::DECODES { lattice.point(number) } else { wanted.with(()) };
        for k in 0..3 {
            self.mesh.fetch_around(self.mesh.twin(host.edge(k)).triangle());
        }
        let void_corners = lattice.corners.iter().filter(|corner| corner.is_void()).count();
        if self.voids && self.heights.is_void(coder, wanted.is_void(), void_corners) {
            return Ok(p.with(Steps::VOID));
        }
        let z = self.heights.height(coder, wanted.z.0.into(), self.predict(&lattice, p))?;
        if !(0..=i64::from(self.top)).contains(&z) {
            return Err("a height is out of range");
        }
        self.last_height = z as i32;
        Ok(p.with(Steps(z as i32)))
    }

    /// The height expected at `p`, in sixteenths of a step.
    #[inline(always)]
    fn predict(&self, lattice: &Lattice<Steps>, p: Position) -> i64 {
        let height = |k: usize| 16 * i64::from(lattice.corners[k].z.0);
        let (a, b, c) = (height(0), height(1), height(2));
        // Only a void height is negative.
        if (a | b | c) >= 0 {
            return lattice.blend(a, lattice.weights(p), [b - a, c - a]);
        }
        let (sum, count) =
            [a, b, c].into_iter().filter(|&z| z >= 0).fold((0, 0), |(sum, n), z| (sum + z, n + 1));
        if count == 0 { 16 * i64::from(self.last_height) } else { sum / count }
    }

    #[inline(always)]
    fn insert(&mut self, host: Triangle, p: Point<Steps>) -> Result<(), Fault> {
        let (fan, newest) = self.occupancy.insert(&mut self.mesh, host, p);
        self.fan = fan;
        if let Some(ancestry) = &mut self.ancestry {
            ancestry.note(&self.mesh, fan);
        }
        self.work.in_circle_tests += 2 * u64::from(fan.len) - 3;
        // The mesh is sound even if one of these rules is broken, and the cavity was paid for by the pass.
        if fan.len as usize > MAX_DEGREE && self.mesh.rect.sides(p) == 0 {
            Err("a cavity is over the degree limit")
        } else if newest >= self.phase_start {
            Err("two vertices of one phase are neighbours")
        } else {
            Ok(())
        }
    }

    /// The least and the greatest point of a trail.
    pub(super) fn interior(&self) -> [Point<Steps>; 2] {
        let Rect { min, max } = self.mesh.rect;
        [
            Point { x: min[0] + 1, y: min[1] + 1, z: Steps(0) },
            Point { x: max[0] - 1, y: max[1] - 1, z: Steps(self.top as i32) },
        ]
    }

    /// Inserts a whole trail, walking from each point to the next.
    pub(super) fn follow(&mut self, trail: &[Point<Steps>]) -> Result<(), Fault> {
        let (vertices, mut slot) = (self.mesh.points.len() + trail.len(), Triangle(0));
        self.mesh.reserve(trail.len());
        for &p in trail {
            let beyond = |[a, b, c]: [Point<Steps>; 3]| {
                [(a, b), (b, c), (c, a)].iter().position(|&(a, b)| orient(a, b, p) < 0)
            };
            while let Some(edge) = beyond(self.mesh.corners(slot)) {
                slot = self.mesh.twin(slot.edge(edge)).triangle();
                self.visit(TRAIL_VISITS, vertices)?;
            }
            if self.mesh.corners(slot).iter().any(|corner| corner.rank() == p.rank()) {
                return Err("a point of the trail is a vertex already");
            }
            let degree = u64::from(self.mesh.add(slot, p, true).len);
            if let Some(ancestry) = &mut self.ancestry {
                ancestry.has_trail = true;
            }
            self.work.in_circle_tests += 2 * degree - 3;
            self.visit(TRAIL_VISITS * degree, vertices)?;
        }
        Ok(())
    }

    /// Codes the length of a list of exceptions, and the order of the code for its gaps.
    pub(super) fn list<C: Coder>(coder: &mut C, length: u64, order: u32) -> Result<(u64, u32), Fault> {
        Ok((coder.golomb(length, 0)?, coder.uniform(order.into(), 32)? as u32))
    }

    /// Codes the next half-edge to flip by its distance from `last`, going round, and flips it.
    pub(super) fn flip<C: Coder>(
        &mut self,
        coder: &mut C,
        edge: Edge,
        last: Edge,
        order: u32,
    ) -> Result<Edge, Fault> {
        let edges = 4 * u64::from(self.mesh.len());
        let gap = coder.golomb((u64::from(edge.0) + edges - u64::from(last.0)) % edges, order)?;
        let edge = Edge(((u64::from(last.0) + gap) % edges) as u32);
        if gap >= edges
            || edge.corner() == 3
            || self.mesh.twin(edge) == Edge::HULL
            || !self.mesh.can_flip(edge)
        {
            return Err("an edge cannot be flipped");
        }
        if let Some(ancestry) = &mut self.ancestry {
            ancestry.flipped.extend([edge.triangle(), self.mesh.twin(edge).triangle()]);
        }
        self.mesh.flip(edge);
        Ok(edge)
    }

    /// Codes the next triangle to drop by its distance from `first`, drops it, and returns the slot after it.
    pub(super) fn discard<C: Coder>(
        &mut self,
        coder: &mut C,
        slot: Triangle,
        first: Triangle,
        order: u32,
    ) -> Result<Triangle, Fault> {
        let slot = u64::from(first.0) + coder.golomb(slot.0.wrapping_sub(first.0).into(), order)?;
        if slot >= u64::from(self.mesh.len()) {
            return Err("a dropped triangle does not exist");
        }
        self.dropped.resize(self.mesh.len() as usize, false);
        self.dropped.set(slot as usize, true);
        Ok(Triangle(slot as u32 + 1))
    }

    /// Splits the triangle on the hull edge under `p`, walking there from `near`, and returns one half.
    /// What was not ground stays so. Nothing more can be decoded into the mesh afterwards.
    pub fn split(&mut self, near: Triangle, p: Point<Steps>) -> Triangle {
        let host = self.mesh.locate(near, p);
        let ground = self.is_ground(host);
        let fan = self.mesh.add(host, p, false);
        self.dropped.resize(self.mesh.len() as usize, false);
        self.mesh.fan(fan).for_each(|slot| self.dropped.set(slot.index(), !ground));
        host
    }

    /// The triangles that are [ground](Self::is_ground).
    pub fn triangles(&self) -> u64 {
        let whole = self.dropped.is_empty() && !self.mesh.points.iter().any(|p| p.is_void());
        if whole {
            self.mesh.len().into()
        } else {
            self.mesh.slots().filter(|&slot| self.is_ground(slot)).count() as u64
        }
    }

    /// Whether a triangle is part of the terrain: not dropped, and with no void corner.
    #[inline]
    pub fn is_ground(&self, slot: Triangle) -> bool {
        !self.is_dropped(slot) && !self.mesh.corners(slot).iter().any(|corner| corner.is_void())
    }

    #[inline]
    pub fn is_dropped(&self, slot: Triangle) -> bool {
        self.dropped.get(slot.index()).is_some_and(|bit| *bit)
    }
}
