//! A point cloud that waits on disk, sorted so that the points of any box can be loaded.

mod pieces;

use std::io;
use std::path::Path;

use tinz::{ByteRange, Census, Cloud, MAX_POINTS};
use tinz_formats::{PointCounts, PointSet, SharedFile};

use self::pieces::{Bounds, Piece, Tree, cut, restore};
use crate::error::{Context, Result, fail};
use crate::observer::{Observer, Stage};
use crate::parallel::in_order;
use crate::source::{Source, greatest_move};

/// What sorting some parts of a source has found.
#[derive(Default)]
pub struct Inventory {
    pub census: Census,
    pub counts: PointCounts,
    /// In the order of the input.
    pieces: Vec<Piece>,
}

impl Inventory {
    /// Sorts one part. `store` takes bytes, and says where they start.
    pub fn of(source: &Source, part: usize, mut store: impl FnMut(&[u8]) -> Result<u64>) -> Result<Self> {
        let mut all = Self::default();
        let counts = source.read_part(part, |points| {
            let census = Census::of(points).map_err(|error| source.blame(error))?;
            all.add(Self { census, pieces: cut(points, &mut store)?, ..Self::default() });
            Ok(())
        })?;
        Ok(Self { counts, ..all })
    }

    /// Adds the part that comes next.
    pub fn add(&mut self, next: Self) {
        let census = std::mem::take(&mut self.census);
        self.census = if census.count == 0 { next.census } else { census.merge(next.census) };
        self.counts.add(&next.counts);
        self.pieces.extend(next.pieces);
    }

    /// For another process.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut words = self.counts.classes.to_vec();
        words.extend([self.counts.missing, self.census.count, self.census.points.len() as u64]);
        words.extend(self.census.points.as_flattened().iter().map(|value| value.to_bits()));
        for Piece { bounds, batch, bytes } in &self.pieces {
            words.extend(bounds.map(f64::to_bits).into_iter().chain([*batch, bytes.start, bytes.end]));
        }
        words.into_iter().flat_map(u64::to_le_bytes).collect()
    }

    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let words: Vec<_> = bytes.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word)).collect();
        let (classes, rest) = words.split_first_chunk()?;
        let (&[missing, count, points], rest) = rest.split_first_chunk()?;
        let (points, pieces) = rest.split_at_checked((points as usize).checked_mul(3)?)?;
        let piece = |&[west, south, east, north, batch, start, end]: &[u64; 7]| Piece {
            bounds: [west, south, east, north].map(f64::from_bits),
            batch,
            bytes: start..end,
        };
        let mut all = Self { pieces: pieces.as_chunks().0.iter().map(piece).collect(), ..Self::default() };
        (all.counts.classes, all.counts.missing, all.census.count) = (*classes, missing, count);
        all.census.points = points.as_chunks().0.iter().map(|point| point.map(f64::from_bits)).collect();
        Some(all)
    }
}

pub struct Sorted {
    pub inventory: Inventory,
    tree: Tree,
    spool: Box<dyn ByteRange + Send + Sync>,
    name: String,
}

impl Sorted {
    /// Reads the points of a source once, on all threads, into a file without a name in `folder`. `failure` is the
    /// context for an error in writing that.
    pub fn of(source: &Source, folder: &Path, failure: &str, observer: &dyn Observer) -> Result<Self> {
        let (spool, mut all) =
            (SharedFile::new(tempfile::tempfile_in(folder).context(failure)?), Inventory::default());
        let sort =
            |part| Inventory::of(source, part, |bytes| Ok(spool.append(bytes).context(failure)?.start));
        let add = |part| {
            all.add(part);
            Ok(())
        };
        in_order(observer, Stage::Reading, 0..source.parts(), sort, add)?;
        Ok(Self::new(source, all, Box::new(spool)))
    }

    pub fn new(source: &Source, inventory: Inventory, spool: Box<dyn ByteRange + Send + Sync>) -> Self {
        Self { tree: Tree::new(&inventory.pieces), inventory, spool, name: source.name.clone() }
    }

    pub fn census(&self) -> &Census {
        &self.inventory.census
    }

    /// The points in a box, in the order of the input.
    pub fn within(&self, bounds: Bounds) -> Result<Vec<[f64; 3]>> {
        let (found, name) = (self.tree.find(&self.inventory.pieces, bounds), &self.name);
        let most: usize = found.iter().map(|piece| piece.points()).sum();
        let mut points = Vec::with_capacity(most.min(MAX_POINTS));
        let read = |piece: &&Piece| {
            let bytes = self.spool.read(piece.bytes.clone())?;
            let is_whole = bytes.len() as u64 == piece.bytes.end - piece.bytes.start;
            is_whole.then_some(bytes).ok_or(io::Error::from(io::ErrorKind::UnexpectedEof))
        };
        for batch in found.chunk_by(|a, b| a.batch == b.batch) {
            let pieces = batch.iter().map(read).collect::<io::Result<Vec<_>>>();
            restore(
                &pieces.context(format!("{name}: its sorted points cannot be read back"))?,
                bounds,
                &mut points,
            );
            if points.len() > MAX_POINTS {
                fail!(
                    "{name}: over {MAX_POINTS} points crowd into one block; leave out far outliers with "
                        [bbox]
                );
            }
        }
        Ok(points)
    }

    /// Gives `set` all the points, for a cloud that is one block after all.
    pub fn fill(self, set: &mut PointSet) -> Result<()> {
        self.within([f64::MIN, f64::MIN, f64::MAX, f64::MAX]).map(|points| set.points = points)
    }

    /// Those of every block.
    pub fn landmarks(&self, cloud: &Cloud, observer: &dyn Observer) -> Result<Vec<[f64; 3]>> {
        let mut all = Vec::new();
        let find = |block| Ok(cloud.landmarks(block, &self.within(cloud.bounds(block))?));
        let add = |some| {
            all.extend::<Vec<_>>(some);
            Ok(())
        };
        in_order(observer, Stage::PlacingPoints, 0..cloud.blocks(), find, add).map(|()| all)
    }

    /// The furthest that a point moves onto the lattice.
    pub fn greatest_move(&self, cloud: &Cloud, observer: &dyn Observer) -> Result<f64> {
        let georef = cloud.georef();
        let mut most = greatest_move(&self.census().points, georef);
        // The census has the points with the most digits, so if those are on the lattice then all are.
        if most > 1e-3 * georef.transform[1] {
            let measure = |block| Ok(greatest_move(&self.within(cloud.bounds(block))?, georef));
            let keep = |moved: f64| {
                most = most.max(moved);
                Ok(())
            };
            in_order(observer, Stage::PlacingPoints, 0..cloud.blocks(), measure, keep)?;
        }
        Ok(most)
    }
}
