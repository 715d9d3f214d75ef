//! `spec/colours.md`: the colours of a block's vertices.

use std::collections::BTreeMap;

use crate::container::{Blocks, Header};
use crate::symbols::{Source, Tally, signed};
use crate::traversal::Mesh;
use crate::{Int, Result};

/// Red, green and blue.
pub type Colour = [Int; 3];

/// By `x`, `y` and `z` on the lattice.
pub type Painted = BTreeMap<[Int; 3], Colour>;

const GREY: Colour = [128; 3];

/// Whether chunk 8 is there, and counts.
pub(crate) fn count(header: &Header) -> bool {
    header.colours && !header.tilings.is_empty() && header.bin.is_none()
}

/// The vertices that are not void. One on a seam has the colour of its first block.
pub(crate) fn painted(header: &Header, blocks: &Blocks) -> Painted {
    let mut all = Painted::new();
    for (&number, block) in blocks.iter().rev() {
        let ([x, y], shown) = (header.origin(number), block.colours.shown(&block.mesh));
        let vertices = block.mesh.vertices.iter().zip(shown);
        all.extend(
            vertices.filter_map(|(vertex, colour)| {
                Some(([x + vertex.at[0], y + vertex.at[1], vertex.z?], colour))
            }),
        );
    }
    all
}

/// What a block keeps from one section of colours to the next.
#[derive(Default)]
pub struct Colours {
    known: Vec<Colour>,
    green: Tally,
    red: Tally,
    blue: Tally,
}

/// That of the vertex after those that are `known`.
fn guess(mesh: &Mesh, known: &[Colour]) -> Colour {
    let vertex = known.len();
    if mesh.vertices[vertex].z.is_none() {
        return GREY;
    }
    let around = mesh.slots.iter().filter(|triangle| triangle.corners.contains(&vertex));
    let corners = around.flat_map(|triangle| triangle.corners);
    let counted: Vec<_> =
        corners.filter(|&other| other < vertex && mesh.vertices[other].z.is_some()).collect();
    let count = counted.len() as Int;
    if count == 0 {
        return known.last().copied().unwrap_or(GREY);
    }
    [0, 1, 2].map(|k| (counted.iter().map(|&other| known[other][k]).sum::<Int>() + count / 2) / count)
}

impl Colours {
    /// Reads a section of kind 2.
    pub fn section(&mut self, source: &mut dyn Source, mesh: &Mesh) -> Result<()> {
        source.must(self.known.len() < mesh.vertices.len(), "a section of colours has no vertex")?;
        for vertex in &mesh.vertices[self.known.len()..] {
            let [mut red, mut green, mut blue] = guess(mesh, &self.known);
            if vertex.z.is_some() {
                let g = signed(source, "green", &mut self.green)?;
                green += g;
                red += g + signed(source, "red", &mut self.red)?;
                blue += g + signed(source, "blue", &mut self.blue)?;
            }
            self.known.push([red, green, blue].map(|channel| channel.rem_euclid(256)));
        }
        Ok(())
    }

    /// What each vertex is shown with.
    fn shown(&self, mesh: &Mesh) -> Vec<Colour> {
        let mut all = self.known.clone();
        while all.len() < mesh.vertices.len() {
            all.push(guess(mesh, &all));
        }
        all
    }
}
