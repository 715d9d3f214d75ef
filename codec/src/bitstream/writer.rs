//! Drives the traversal from a hierarchy, giving one run for each of its levels.

use super::coder::{Coder, SymbolWriter};
use super::height::HeightModel;
use super::occupancy::Gap;
use super::trail::Trail;
use super::traversal::{Opening, Traversal};
use crate::error::Fault;
use crate::geometry::{Edge, Exceptions, Point, Rect, Steps, Triangle, Vertex, orient, owns};
use crate::hierarchy::{Hierarchy, Removal};

struct Writer<'a> {
    hierarchy: &'a Hierarchy,
    step: i32,
    /// By the hierarchy's vertex number: the traversal's.
    numbers: Vec<Vertex>,
    /// By the traversal's vertex number: a triangle that has the vertex.
    homes: Vec<Triangle>,
}

/// The code of each level, empty where it adds nothing, and the mesh that a decoder ends with.
pub(crate) fn write_runs(
    hierarchy: &Hierarchy,
    exceptions: &Exceptions,
    rect: Rect,
    step: u32,
    top: u32,
) -> Result<(Vec<Vec<u8>>, Traversal), Fault> {
    // Rounding such a height here would break the bound unseen.
    if hierarchy.points.iter().any(|p| !p.is_void() && p.z % step as i32 != 0) {
        return Err("a height is not a multiple of the step");
    }
    let mut numbers = vec![Vertex(0); hierarchy.points.len()];
    numbers[..4].copy_from_slice(&Vertex::CORNERS);
    let mut writer =
        Writer { hierarchy, step: step as i32, numbers, homes: [0, 0, 1, 1].map(Triangle).into() };
    let removals = || hierarchy.levels.iter().flat_map(|level| &level.phases).flatten();
    let voids = removals().any(|removal| writer.point(removal.vertex).is_void());
    let (mut traversal, mut runs) = (None, Vec::new());
    for (index, level) in hierarchy.levels.iter().enumerate() {
        let any = !exceptions.is_empty() || !hierarchy.trail.is_empty();
        let exceptions = (any && index + 1 == hierarchy.levels.len()).then_some(exceptions);
        if index > 0 && level.phases.is_empty() && exceptions.is_none() {
            runs.push(Vec::new());
            continue;
        }
        runs.push(SymbolWriter::collect(|symbols| {
            let traversal = match &mut traversal {
                Some(traversal) => traversal,
                empty => {
                    let corners = Vertex::CORNERS.map(|corner| writer.point(corner).z);
                    let started = empty.insert(Traversal::start(symbols, rect, top, voids, corners)?);
                    started.mesh.reserve(removals().count());
                    started
                }
            };
            traversal.spread(symbols, HeightModel::best_spread(level.residual / f64::from(step)))?;
            level.phases.iter().try_for_each(|phase| writer.phase(symbols, traversal, phase))?;
            match exceptions {
                Some(exceptions) => writer.exceptions(symbols, traversal, exceptions),
                None => traversal.opening(symbols, Opening::End).map(drop),
            }
        })?);
    }
    Ok((runs, traversal.ok_or("a hierarchy has no level")?))
}

/// Sorts vertices by their hosts, which differ and are among so many `slots`. A host's place is the count of those
/// before it.
fn in_slot_order(mut hosts: Vec<(Triangle, Vertex)>, slots: u32) -> Vec<(Triangle, Vertex)> {
    let mut words = vec![(0u32, 0); slots.div_ceil(32) as usize];
    hosts.iter().for_each(|(host, _)| words[host.index() / 32].0 |= 1 << (host.0 % 32));
    words.iter_mut().fold(0, |count, (bits, before)| {
        *before = count;
        count + bits.count_ones()
    });
    for entry @ (host, _) in hosts.clone() {
        let (bits, before) = words[host.index() / 32];
        hosts[(before + (bits & !(u32::MAX << (host.0 % 32))).count_ones()) as usize] = entry;
    }
    hosts
}

impl Writer<'_> {
    /// A vertex of the hierarchy, as the file has it.
    fn point(&self, vertex: Vertex) -> Point<Steps> {
        let p = self.hierarchy.points[vertex];
        p.with(if p.is_void() { Steps::VOID } else { Steps(p.z / self.step) })
    }

    fn home(&self, vertex: Vertex) -> Triangle {
        self.homes[self.numbers[vertex]]
    }

    fn phase(
        &mut self,
        symbols: &mut SymbolWriter,
        traversal: &mut Traversal,
        phase: &[Removal],
    ) -> Result<(), Fault> {
        if let Some(moves) = traversal.sort_if_due() {
            self.homes.iter_mut().for_each(|home| *home = moves[*home]);
        }
        // The cavities of a phase are disjoint, so each host is still there when its turn comes.
        let mesh = &traversal.mesh;
        let starts: Vec<_> =
            phase.iter().map(|removal| (self.home(removal.neighbour), self.point(removal.vertex))).collect();
        let find_host = |(k, removal): (usize, &Removal)| {
            let coming = |ahead: usize| starts.get(k + ahead).map_or(Triangle(0), |start| start.0);
            mesh.fetch(coming(4));
            mesh.fetch_around(coming(2));
            let (home, p) = starts[k];
            let found = mesh.locate(home, p);
            let corners = mesh.corners(found);
            // A point on an edge belongs to only one of the two triangles.
            let across = (0..3).find_map(|k| {
                let (a, b, twin) = (corners[k], corners[(k + 1) % 3], mesh.twin(found.edge(k)));
                (orient(a, b, p) == 0 && twin != Edge::HULL && !owns(a, b, p)).then_some(twin.triangle())
            });
            (across.unwrap_or(found), removal.vertex)
        };
        let hosts = in_slot_order(phase.iter().enumerate().map(find_host).collect(), mesh.len());
        traversal.opening(symbols, Opening::Phase { rate: traversal.occupancy.best_rate(phase.len()) })?;
        let mut rest = &hosts[..];
        loop {
            match traversal.step(symbols, rest.first().map(|&(host, vertex)| (host, self.point(vertex))))? {
                Gap::More => {}
                Gap::End => return Ok(()),
                Gap::Host(host) => {
                    self.numbers[rest[0].1] = Vertex::at(self.homes.len());
                    self.homes.push(host);
                    for slot in traversal.mesh.fan(traversal.fan) {
                        let [from, to, _] = traversal.mesh.vertices(slot);
                        (self.homes[from], self.homes[to]) = (slot, slot);
                    }
                    rest = &rest[1..];
                }
            }
        }
    }

    /// The half-edge between two vertices, found by turning both ways around the first.
    fn half_edge(&self, traversal: &Traversal, ends: [Vertex; 2]) -> Result<Edge, Fault> {
        let (mesh, home) = (&traversal.mesh, self.home(ends[0]));
        let [from, to] = ends.map(|vertex| self.numbers[vertex]);
        let first = home.edges().into_iter().find(|&edge| mesh.tail(edge) == from);
        let fresh = |edge: Edge| (edge != Edge::HULL && Some(edge) != first).then_some(edge);
        let onward = std::iter::successors(first, |&edge| fresh(mesh.twin(edge.prev())));
        let back =
            std::iter::successors(first, |&edge| fresh(mesh.twin(edge)).map(Edge::next).and_then(fresh));
        onward.chain(back).find(|&edge| mesh.head(edge) == to).ok_or("an exception names no edge")
    }

    fn trail(&mut self, symbols: &mut SymbolWriter, traversal: &mut Traversal) -> Result<(), Fault> {
        let points: Vec<_> = self.hierarchy.trail.iter().map(|&vertex| self.point(vertex)).collect();
        symbols.golomb(points.len() as u64, 0)?;
        Trail::write(symbols, &points, traversal.interior())?;
        traversal.follow(&points)?;
        for &vertex in &self.hierarchy.trail {
            self.numbers[vertex] = Vertex::at(self.homes.len());
            self.homes.push(Triangle(0));
        }
        traversal.mesh.slots().for_each(|slot| self.settle(traversal, slot));
        Ok(())
    }

    /// Makes a triangle the home of its corners.
    fn settle(&mut self, traversal: &Traversal, slot: Triangle) {
        traversal.mesh.vertices(slot).into_iter().for_each(|vertex| self.homes[vertex] = slot);
    }

    fn exceptions(
        &mut self,
        symbols: &mut SymbolWriter,
        traversal: &mut Traversal,
        exceptions: &Exceptions,
    ) -> Result<(), Fault> {
        traversal.opening(symbols, Opening::Exceptions)?;
        self.trail(symbols, traversal)?;
        let slots = u64::from(traversal.mesh.len());
        let order = |span: u64, count: usize| (span / (2 * count as u64).max(1)).max(1).ilog2().min(31);
        let count: usize = exceptions.flips.iter().map(Vec::len).sum();
        let flip_order = order(4 * slots * exceptions.flips.len().min(3) as u64, count);
        Traversal::list(symbols, count as u64, flip_order)?;
        let mut last = Edge(0);
        for wave in &exceptions.flips {
            for edge in self.sorted_edges(traversal, wave)? {
                let changed = [edge.triangle(), traversal.mesh.twin(edge).triangle()];
                last = traversal.flip(symbols, edge, last, flip_order)?;
                changed.into_iter().for_each(|slot| self.settle(traversal, slot));
            }
        }
        let drop_order = order(slots, exceptions.drops.len());
        Traversal::list(symbols, exceptions.drops.len() as u64, drop_order)?;
        let mut first = Triangle(0);
        for edge in self.sorted_edges(traversal, &exceptions.drops)? {
            first = traversal.discard(symbols, edge.triangle(), first, drop_order)?;
        }
        Ok(())
    }

    fn sorted_edges(&self, traversal: &Traversal, pairs: &[[Vertex; 2]]) -> Result<Vec<Edge>, Fault> {
        let mut edges =
            pairs.iter().map(|&ends| self.half_edge(traversal, ends)).collect::<Result<Vec<_>, _>>()?;
        edges.sort_unstable();
        Ok(edges)
    }
}
