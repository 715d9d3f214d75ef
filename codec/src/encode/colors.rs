//! Vertex colours, and their part in the choice of vertices: the extended height fields of Garland and Heckbert, "Fast
//! Polygonal Approximation of Terrains and Height Fields" (1995).

use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use super::block::Frame;
use crate::bitstream::{BlockReader, COLORS, Color, MESH, SymbolWriter, section_tag};
use crate::error::{Error, Fault, Result};
use crate::geometry::{Position, Vertex};
use crate::simplify::Tints;

type Lookup = dyn Fn(&[[f64; 2]]) -> Result<Vec<[u8; 3]>> + Send + Sync + RefUnwindSafe;

/// Where vertices get their colours from.
///
/// ```
/// let heights: Vec<f64> = (0..32 * 32).map(|k| f64::from(k % 32)).collect();
/// let stripe = |&[x, _]: &[f64; 2]| if (10.0..20.0).contains(&x) { [200, 0, 0] } else { [0, 90, 0] };
/// let mut colors = tinz::Colors::new(move |places| Ok(places.iter().map(stripe).collect()));
/// colors.weight = 0.5;
/// let mut options = tinz::Options::within(1.0);
/// options.colors = Some(colors);
/// let tin = tinz::decode(&tinz::encode(&tinz::Grid::new(32, &heights), &options)?.bytes)?;
/// // The ground is a plane, so it is the stripe that takes vertices.
/// assert!(tin.colors.len() == tin.vertices.len() && tin.colors.contains(&[200, 0, 0]));
/// # Ok::<(), tinz::Error>(())
/// ```
#[derive(Clone)]
pub struct Colors {
    lookup: Arc<Lookup>,
    /// From 0, where only heights choose the vertices, to 1. With a weight `w`, which needs a grid, the error
    /// `(1 - w) * |dz| + w * M / 3 * (|dr| + |dg| + |db|)` keeps the bound too, at every cell that is on no seam. `M` is
    /// the range of the heights, and a channel runs from 0 to 1.
    pub weight: f64,
}

impl Colors {
    /// `lookup` gives the red, green and blue at world positions, and always the same for one position. It is asked for
    /// those of a block at a time, from any thread.
    pub fn new(
        lookup: impl Fn(&[[f64; 2]]) -> Result<Vec<[u8; 3]>> + Send + Sync + RefUnwindSafe + 'static,
    ) -> Self {
        Self { lookup: Arc::new(lookup), weight: 0.0 }
    }
}

impl fmt::Debug for Colors {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Colors").field("weight", &self.weight).finish_non_exhaustive()
    }
}

impl PartialEq for Colors {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.lookup, &other.lookup) && self.weight == other.weight
    }
}

impl Frame {
    pub fn has_colors(&self) -> bool {
        self.options.colors.is_some()
    }

    /// The source's colours at positions of a block. There are none if it has none.
    pub fn colors_at(&self, block: usize, positions: impl Iterator<Item = Position>) -> Result<Vec<Color>> {
        let (Some(colors), window) = (&self.options.colors, self.layout.window(block)) else {
            return Ok(Vec::new());
        };
        let world = |p: Position| {
            self.georef.to_world(f64::from(window.x) + f64::from(p.x), f64::from(window.y) + f64::from(p.y))
        };
        let places: Vec<_> = positions.map(world).collect();
        let found = Some((colors.lookup)(&places)?).filter(|found| found.len() == places.len());
        found.ok_or_else(|| Error::Input("there must be one colour for each position".into()))
    }

    /// The colours of a grid's block, if they help to choose its vertices.
    pub fn tints(&self, block: usize) -> Result<Option<Tints>> {
        let Some(weight) = self.options.colors.as_ref().map(|colors| colors.weight).filter(|&w| w > 0.0)
        else {
            return Ok(None);
        };
        let [right, bottom] = self.layout.rect(block).max;
        let cells =
            self.colors_at(block, (0..=bottom).flat_map(|y| (0..=right).map(move |x| Position::at(x, y))))?;
        let factors = [1.0 - weight, weight * f64::from(self.scale.range) / (3.0 * 255.0)];
        Ok(Some(Tints { cells, factors, seams: self.layout.seams(block) }))
    }

    /// Turns the code of each level of a block into two sections: that code, and the colours of the vertices that it
    /// adds. `colors` are by the decoder's numbers of those.
    pub fn add_colors(
        &self,
        block: usize,
        runs: &mut [Vec<u8>],
        colors: &[Option<Color>],
    ) -> Result<(), Fault> {
        let mut reader = BlockReader::new(self.layout.rect(block), self.heights.top, false);
        let mut coded = crate::bitstream::Colors::new();
        let section = |kind, code: &[u8]| [&section_tag(kind, code.len() as u64), code].concat();
        for run in runs.iter_mut().filter(|run| !run.is_empty()) {
            reader.push(run, true, u64::MAX)?;
            *run = section(MESH, run);
            let mesh = &reader.traversal.as_ref().ok_or("a block has no mesh")?.mesh;
            if coded.known.len() < mesh.points.len() {
                let wanted = |vertex: Vertex| colors[vertex.index()];
                run.extend(section(
                    COLORS,
                    &SymbolWriter::collect(|symbols| coded.code(symbols, mesh, wanted))?,
                ));
            }
        }
        Ok(())
    }
}
