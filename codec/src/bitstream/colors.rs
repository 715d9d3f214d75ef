//! The colours of a block's vertices, each predicted from its earlier neighbours. It is written once for both directions.

use super::coder::{Coder, SymbolReader};
use super::trail::Tally;
use crate::error::Fault;
use crate::geometry::{Mesh, Steps, Vertex};

pub(crate) type Color = [u8; 3];

/// What the first vertex is predicted to be, and what a void one has.
const GREY: Color = [128; 3];
const NONE: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub(crate) struct Colors {
    /// Those of the first vertices.
    pub known: Vec<Color>,
    /// For green, and for what red and blue then differ by.
    tallies: [Tally; 3],
}

impl Colors {
    pub fn new() -> Self {
        Self { known: Vec::new(), tallies: [Tally::NEW; 3] }
    }

    /// Decodes a whole section. After a fault the known colours are as before.
    pub fn read(&mut self, mesh: &Mesh<Steps>, section: &[u8]) -> Result<(), Fault> {
        let (mut symbols, before) = (SymbolReader::default(), self.known.len());
        if before == mesh.points.len() {
            return Err("a section of colours has no vertex");
        }
        symbols.push(section, true);
        let coded = self.code(&mut symbols, mesh, |_| None);
        let spent = if symbols.is_spent() { Ok(()) } else { Err("the symbols do not end with their bytes") };
        coded.and(spent).inspect_err(|_| self.known.truncate(before))
    }

    /// Codes those of the vertices that have none yet. Where `wanted` gives none, the prediction will do.
    pub fn code<C: Coder>(
        &mut self,
        coder: &mut C,
        mesh: &Mesh<Steps>,
        wanted: impl Fn(Vertex) -> Option<Color>,
    ) -> Result<(), Fault> {
        extend(&mut self.known, mesh, &mut |vertex, guess| {
            let (wanted, mut color, mut shared) = (wanted(vertex).unwrap_or(guess), guess, 0);
            for (tally, channel) in self.tallies.iter_mut().zip([1, 0, 2]) {
                let expected = guess[channel].wrapping_add(shared);
                let miss = tally.signed(coder, (wanted[channel].wrapping_sub(expected) as i8).into())? as u8;
                color[channel] = expected.wrapping_add(miss);
                shared = if channel == 1 { miss } else { shared };
            }
            Ok(color)
        })
    }

    /// One for each vertex. Those that have yet to come, or that were lent by a neighbour, are predicted.
    pub fn completed(&self, mesh: &Mesh<Steps>) -> Vec<Color> {
        let mut all = self.known.clone();
        let _ = extend(&mut all, mesh, &mut |_, guess| Ok(guess));
        all
    }
}

/// Gives each further vertex that is not void the colour that `settle` makes of its prediction.
fn extend(
    colors: &mut Vec<Color>,
    mesh: &Mesh<Steps>,
    settle: &mut dyn FnMut(Vertex, Color) -> Result<Color, Fault>,
) -> Result<(), Fault> {
    // For each further vertex, a linked list of the earlier corners of its triangles.
    let first = colors.len();
    let (mut heads, mut links) = (vec![NONE; mesh.points.len() - first], Vec::<[u32; 2]>::new());
    for corners in mesh.slots().map(|slot| mesh.vertices(slot)) {
        for later in corners.into_iter().filter(|corner| corner.index() >= first) {
            for earlier in
                corners.into_iter().filter(|&other| other.0 < later.0 && !mesh.point(other).is_void())
            {
                let next = std::mem::replace(&mut heads[later.index() - first], links.len() as u32);
                links.push([earlier.0, next]);
            }
        }
    }
    for mut link in heads {
        let (vertex, mut sums, mut count) = (Vertex::at(colors.len()), [0u64; 3], 0);
        while let Some(&[earlier, next]) = links.get(link as usize) {
            (0..3).for_each(|k| sums[k] += u64::from(colors[earlier as usize][k]));
            (link, count) = (next, count + 1);
        }
        let guess = match count {
            0 => colors.last().copied().unwrap_or(GREY),
            _ => sums.map(|sum| ((sum + count / 2) / count) as u8),
        };
        colors.push(if mesh.point(vertex).is_void() { GREY } else { settle(vertex, guess)? });
    }
    Ok(())
}
