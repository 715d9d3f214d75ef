//! Joins blocks into one mesh in world coordinates, with shared vertices and no cracks.

use std::collections::{BTreeMap, HashMap};

use super::audit::WRONG_SEAM;
use super::block::Block;
use super::stitch::{seam, stitch};
use crate::bitstream::Header;
use crate::error::{Error, Place, Result};
use crate::geometry::{Mesh, Point, Steps, VOID};
use crate::georef::Window;

const UNUSED: u32 = u32::MAX;

/// A seam's vertices, as their distance along it and height, and whether its block is at the last level.
type Seam = (Vec<[i32; 2]>, bool);

/// A triangulated irregular network in world coordinates.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Tin {
    /// x, y and height.
    pub vertices: Vec<[f64; 3]>,
    /// Indices into `vertices`, counter-clockwise from above.
    pub triangles: Vec<[u32; 3]>,
    /// No sample that the mesh covers is further from it than this, vertically. Infinite if unknown.
    pub max_error: f64,
    /// The red, green and blue of each vertex, in sRGB. It is empty unless the file [has colours](Header::has_colors).
    pub colors: Vec<[u8; 3]>,
}

impl Tin {
    /// Adds the next piece from the same [`Welder`].
    pub fn append(&mut self, piece: Tin) {
        if self.vertices.is_empty() && self.triangles.is_empty() {
            (self.vertices, self.triangles) = (piece.vertices, piece.triangles);
        } else {
            self.vertices.extend(piece.vertices);
            self.triangles.extend(piece.triangles);
        }
        self.colors.extend(piece.colors);
        self.max_error = self.max_error.max(piece.max_error);
    }
}

/// Turns blocks, given in rising order, into the pieces of one mesh. It remembers only the seams that
/// later blocks will need, so a mesh of any size can be streamed. Blocks of several [tilings](crate::Tiling) go by
/// their first row, and then their first column.
///
/// ```
/// # let heights: Vec<f64> = (0..4096).map(|k| f64::from(k % 64 * (k / 64)) / 10.0).collect();
/// # let bytes = tinz::encode(&tinz::Grid::new(64, &heights), &tinz::Options::within(0.5))?.bytes;
/// # let mut terrain = tinz::Terrain::open(&bytes, tinz::Limits::default())?;
/// # terrain.select(tinz::Selection::default())?;
/// let (mut welder, mut tin) = (tinz::Welder::new(None), tinz::Tin::default());
/// for &number in terrain.blocks() {
///     tin.append(welder.add(&terrain.block(number)?, &[])?);
/// }
/// assert_eq!(tin, tinz::decode(&bytes)?);
/// # Ok::<(), tinz::Error>(())
/// ```
#[derive(Debug)]
pub struct Welder {
    crop: Option<Window>,
    vertices: u32,
    /// The index of each vertex on a seam, by lattice position.
    shared: HashMap<[u32; 2], u32>,
    /// By the block and side that will meet it.
    seams: BTreeMap<(usize, usize), Seam>,
    top: u32,
}

/// The key by which a [`Welder`] takes its blocks.
pub(super) fn welding_order(header: &Header, block: usize) -> [u32; 2] {
    let window = header.block_window(block);
    [window.y, window.x]
}

impl Block {
    /// This block alone as a mesh, fitted to `neighbours` as by [`Welder::add`].
    pub fn tin(&self, neighbours: &[&Block]) -> Result<Tin> {
        Welder::new(None).add(self, neighbours)
    }
}

impl Welder {
    /// With `crop`, only the triangles that reach into that window are kept.
    pub fn new(crop: Option<Window>) -> Self {
        Self { crop, vertices: 0, shared: HashMap::new(), seams: BTreeMap::new(), top: 0 }
    }

    /// The next piece: the block's new vertices, and its triangles, whose indices count all pieces so far.
    ///
    /// Blocks at one level meet exactly. Where a neighbour may be further along, pass it in `neighbours`:
    /// this block then takes on its seam vertices, and the piece's error grows by how far they move it.
    pub fn add(&mut self, block: &Block, neighbours: &[&Block]) -> Result<Tin> {
        let mut piece = Tin { max_error: block.max_error().unwrap_or(f64::INFINITY), ..Tin::default() };
        let Some((traversal, error)) = stitch(block, neighbours) else { return Ok(piece) };
        piece.max_error = error;
        let (header, mesh) = (&block.header, &traversal.mesh);
        self.match_seams(block, mesh)?;
        let window = header.block_window(block.number());
        if window.y != self.top {
            self.top = window.y;
            self.shared.retain(|position, _| position[1] >= window.y);
        }
        let place = |p: Point<Steps>| [window.x.wrapping_add_signed(p.x), window.y.wrapping_add_signed(p.y)];
        let in_crop = |corners: &[Point<Steps>]| {
            self.crop.is_none_or(|crop| {
                let reaches = |k: usize, first: u32, length: u32| {
                    corners.iter().any(|&p| place(p)[k] >= first)
                        && corners.iter().any(|&p| place(p)[k] < first.saturating_add(length))
                };
                reaches(0, crop.x, crop.width) && reaches(1, crop.y, crop.height)
            })
        };
        let used = |&p: &Point<Steps>| if !p.is_void() && in_crop(&[p]) { 0 } else { UNUSED };
        let mut indices: Vec<u32> = mesh.points.iter().map(used).collect();
        let whole = traversal.dropped.is_empty() && !indices.contains(&UNUSED);
        piece.triangles.reserve(mesh.len() as usize);
        if whole {
            piece.triangles.extend(mesh.slots().map(|slot| mesh.vertices(slot).map(|vertex| vertex.0)));
        } else {
            let kept = mesh.slots().filter(|&slot| traversal.is_ground(slot) && in_crop(&mesh.corners(slot)));
            piece.triangles.extend(kept.map(|slot| mesh.vertices(slot).map(|vertex| vertex.0)));
            piece.triangles.as_flattened().iter().for_each(|&vertex| indices[vertex as usize] = 0);
        }
        if u64::from(self.vertices) + indices.len() as u64 >= UNUSED.into() {
            return Err(Error::Input(
                "the mesh has over 2^32 vertices; choose a coarser level or a box".into(),
            ));
        }
        let seams = header.layout_of(block.number()).seams(block.number());
        piece.vertices.reserve(indices.len());
        let colors = block.colors(mesh);
        for (vertex, (index, &p)) in
            indices.iter_mut().zip(&mesh.points).enumerate().filter(|entry| *entry.1.0 != UNUSED)
        {
            let on_seam = mesh.rect.sides(p) & seams != 0;
            *index =
                if on_seam { *self.shared.entry(place(p)).or_insert(self.vertices) } else { self.vertices };
            if *index == self.vertices {
                let [x, y] = header
                    .georef()
                    .to_world(f64::from(window.x) + f64::from(p.x), f64::from(window.y) + f64::from(p.y));
                piece.vertices.push([x, y, header.height(p.z.0.into())]);
                piece.colors.extend(colors.get(vertex));
                self.vertices += 1;
            }
        }
        let mirrored = header.georef().determinant() < 0.0;
        for triangle in &mut piece.triangles {
            let [a, b, c] = triangle.map(|vertex| indices[vertex as usize]);
            *triangle = if mirrored { [a, c, b] } else { [a, b, c] };
        }
        Ok(piece)
    }

    /// Holds a block's first seams against the earlier blocks', and keeps the other two for the later.
    pub(super) fn match_seams(&mut self, block: &Block, mesh: &Mesh<Steps>) -> Result<()> {
        let is_whole = block.is_at(block.header.levels().len()) && !block.is_simplified();
        for (side, other) in block.header.neighbours(block.number()).into_iter().enumerate() {
            if let Some(later) = other.filter(|&other| other > block.number()) {
                self.seams.insert((later, (side + 2) % 4), (seam(mesh, side), is_whole));
            } else if let Some((theirs, was_whole)) = self.seams.remove(&(block.number(), side)) {
                // Stitching lends no void vertex.
                let counts = |vertex: &[i32; 2]| (is_whole && was_whole) || vertex[1] != VOID;
                if !theirs.into_iter().filter(counts).eq(seam(mesh, side).into_iter().filter(counts)) {
                    let place = Place::Block { block: block.number() };
                    return Err(place.corrupt(WRONG_SEAM));
                }
            }
        }
        Ok(())
    }
}
