//! Drives the traversal from a hierarchy, giving one run for each of its tiers.

use super::coder::{Coder, SymbolWriter};
use super::height::HeightModel;
use super::occupancy::Gap;
use super::packet::frame;
use super::trail::Trail;
use super::traversal::{Opening, Traversal};
use crate::error::Fault;
use crate::geometry::{Exceptions, HULL, Point, Rect, VOID, next, orient, owns, prev};
use crate::hierarchy::{Hierarchy, Removal};

struct Writer<'a> {
    hierarchy: &'a Hierarchy,
    step: i32,
    /// By the hierarchy's vertex number: the traversal's.
    numbers: Vec<u32>,
    /// By the traversal's vertex number: a triangle that has the vertex.
    homes: Vec<u32>,
}

/// The framed run of each tier, empty where it adds nothing, and the mesh that a decoder ends with.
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
    let mut numbers = vec![0; hierarchy.points.len()];
    numbers[..4].copy_from_slice(&[0, 1, 2, 3]);
    let mut writer = Writer { hierarchy, step: step as i32, numbers, homes: vec![0, 0, 1, 1] };
    let removals = || hierarchy.tiers.iter().flat_map(|tier| &tier.phases).flatten();
    let voids = removals().any(|removal| writer.point(removal.vertex).is_void());
    let (mut traversal, mut runs) = (None, Vec::new());
    for (index, tier) in hierarchy.tiers.iter().enumerate() {
        let any = !exceptions.is_empty() || !hierarchy.trail.is_empty();
        let exceptions = (any && index + 1 == hierarchy.tiers.len()).then_some(exceptions);
        if index > 0 && tier.phases.is_empty() && exceptions.is_none() {
            runs.push(Vec::new());
            continue;
        }
        runs.push(frame(&SymbolWriter::collect(|symbols| {
            let traversal = match &mut traversal {
                Some(traversal) => traversal,
                empty => {
                    let corners = [0, 1, 2, 3].map(|corner| writer.point(corner).z);
                    let started = empty.insert(Traversal::start(symbols, rect, top, voids, corners)?);
                    started.mesh.reserve(removals().count());
                    started
                }
            };
            traversal.spread(symbols, HeightModel::best_spread(tier.residual / f64::from(step)))?;
            tier.phases.iter().try_for_each(|phase| writer.phase(symbols, traversal, phase))?;
            match exceptions {
                Some(exceptions) => writer.exceptions(symbols, traversal, exceptions),
                None => traversal.opening(symbols, Opening::End).map(drop),
            }
        })?));
    }
    Ok((runs, traversal.ok_or("a hierarchy has no tier")?))
}

impl Writer<'_> {
    fn point(&self, vertex: u32) -> Point {
        let p = self.hierarchy.points[vertex as usize];
        Point { z: if p.is_void() { VOID } else { p.z / self.step }, ..p }
    }

    fn home(&self, vertex: u32) -> u32 {
        self.homes[self.numbers[vertex as usize] as usize]
    }

    fn phase(
        &mut self,
        symbols: &mut SymbolWriter,
        traversal: &mut Traversal,
        phase: &[Removal],
    ) -> Result<(), Fault> {
        if let Some(moves) = traversal.sort_if_due() {
            self.homes.iter_mut().for_each(|home| *home = moves[*home as usize]);
        }
        // The cavities of a phase are disjoint, so each host is still there when its turn comes.
        let mesh = &traversal.mesh;
        let starts: Vec<_> =
            phase.iter().map(|removal| (self.home(removal.neighbour), self.point(removal.vertex))).collect();
        let find_host = |(k, removal): (usize, &Removal)| {
            let coming = |ahead: usize| starts.get(k + ahead).map_or(0, |start| start.0);
            mesh.fetch(coming(4));
            mesh.fetch_around(coming(2));
            let (home, p) = starts[k];
            let found = mesh.locate(home, p);
            let corners = mesh.corners(found);
            let across = (0..3).find_map(|k| {
                let (a, b, twin) = (corners[k], corners[(k + 1) % 3], mesh.twin(4 * found + k as u32));
                (orient(a, b, p) == 0 && twin != HULL && !owns(a, b, p)).then_some(twin >> 2)
            });
            (across.unwrap_or(found), removal.vertex)
        };
        let mut hosts: Vec<_> = phase.iter().enumerate().map(find_host).collect();
        hosts.sort_unstable_by_key(|entry| entry.0);
        traversal.opening(symbols, Opening::Phase { rate: traversal.occupancy.best_rate(phase.len()) })?;
        let mut rest = &hosts[..];
        loop {
            match traversal.step(symbols, rest.first().map(|&(host, vertex)| (host, self.point(vertex))))? {
                Gap::More => {}
                Gap::End => return Ok(()),
                Gap::Host(host) => {
                    self.numbers[rest[0].1 as usize] = self.homes.len() as u32;
                    self.homes.push(host);
                    for slot in traversal.mesh.fan(traversal.fan) {
                        let [from, to, _] = traversal.mesh.vertices(slot);
                        (self.homes[from as usize], self.homes[to as usize]) = (slot, slot);
                    }
                    rest = &rest[1..];
                }
            }
        }
    }

    /// The half-edge between two vertices, found by turning both ways around the first.
    fn half_edge(&self, traversal: &Traversal, ends: [u32; 2]) -> Result<u32, Fault> {
        let (mesh, home) = (&traversal.mesh, self.home(ends[0]));
        let [from, to] = ends.map(|vertex| self.numbers[vertex as usize]);
        let first = (4 * home..4 * home + 3).find(|&edge| mesh.tail(edge) == from);
        let fresh = |edge: u32| (edge != HULL && Some(edge) != first).then_some(edge);
        let onward = std::iter::successors(first, |&edge| fresh(mesh.twin(prev(edge))));
        let back = std::iter::successors(first, |&edge| fresh(mesh.twin(edge)).map(next).and_then(fresh));
        onward.chain(back).find(|&edge| mesh.tail(next(edge)) == to).ok_or("an exception names no edge")
    }

    fn trail(&mut self, symbols: &mut SymbolWriter, traversal: &mut Traversal) -> Result<(), Fault> {
        let points: Vec<_> = self.hierarchy.trail.iter().map(|&vertex| self.point(vertex)).collect();
        symbols.golomb(points.len() as u64, 0)?;
        Trail::write(symbols, &points, traversal.interior())?;
        traversal.follow(&points)?;
        for &vertex in &self.hierarchy.trail {
            self.numbers[vertex as usize] = self.homes.len() as u32;
            self.homes.push(0);
        }
        (0..traversal.mesh.len()).for_each(|slot| self.settle(traversal, slot));
        Ok(())
    }

    /// Makes a triangle the home of its corners.
    fn settle(&mut self, traversal: &Traversal, slot: u32) {
        traversal.mesh.vertices(slot).into_iter().for_each(|vertex| self.homes[vertex as usize] = slot);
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
        let mut last = 0;
        for wave in &exceptions.flips {
            for edge in self.sorted_edges(traversal, wave)? {
                let changed = [edge >> 2, traversal.mesh.twin(edge) >> 2];
                last = traversal.flip(symbols, edge, last, flip_order)?;
                changed.into_iter().for_each(|slot| self.settle(traversal, slot));
            }
        }
        let drop_order = order(slots, exceptions.drops.len());
        Traversal::list(symbols, exceptions.drops.len() as u64, drop_order)?;
        let mut first = 0;
        for edge in self.sorted_edges(traversal, &exceptions.drops)? {
            first = traversal.discard(symbols, edge >> 2, first, drop_order)?;
        }
        Ok(())
    }

    fn sorted_edges(&self, traversal: &Traversal, pairs: &[[u32; 2]]) -> Result<Vec<u32>, Fault> {
        let mut edges =
            pairs.iter().map(|&ends| self.half_edge(traversal, ends)).collect::<Result<Vec<_>, _>>()?;
        edges.sort_unstable();
        Ok(edges)
    }
}
