//! The inside of a polygon, and what it leaves of points, cells, blocks and meshes.

pub mod boxes;
mod cut;
mod outline;
mod placing;
pub mod plane;

use tinz::{Georef, Header, Window};

use self::boxes::{Bounds, BoxTree, around, grown};
pub use self::cut::Grain;
pub use self::placing::{Ground, spans};
use self::plane::{Place, Segment, is_near, turn};

/// How near a point must be to count as on the outline, as a share of its coordinates: 1,000 roundings or so.
const HAIR: f64 = 1.0 / (1u64 << 42) as f64;

pub struct Region {
    /// That of its file.
    pub name: String,
    /// The inside is on the left of each segment. No two cross.
    pub outline: Vec<Segment>,
    tree: BoxTree,
}

impl Region {
    fn new(name: String, outline: Vec<Segment>) -> Self {
        Self { name, tree: BoxTree::new(outline.iter().map(|&segment| around(segment))), outline }
    }

    pub fn bounds(&self) -> Bounds {
        self.tree.bounds()
    }

    /// The finest grain that coordinates within these bounds allow.
    pub fn grain(bounds: Bounds) -> Grain {
        Grain { reach: HAIR * bounds.iter().fold(0.0f64, |most, side| most.max(side.abs())), pitch: None }
    }

    /// On the outline, the answer may be either.
    fn contains(&self, p: Place) -> bool {
        let (ray, mut inside) = ([p[0], p[1], f64::INFINITY, p[1]], false);
        self.tree.visit(ray, |segment| inside ^= outline::is_crossed(self.outline[segment], p));
        inside
    }

    /// Whether a point is inside or on the outline.
    pub fn covers(&self, p: Place) -> bool {
        let (spot, mut covered) = (around([p]), self.contains(p));
        if !covered {
            let reach = Self::grain(spot).reach;
            self.tree
                .visit(grown(spot, reach), |segment| covered |= is_near(self.outline[segment], p, reach));
        }
        covered
    }

    /// Whether a box is wholly inside or wholly outside; `None` if the outline reaches it.
    pub fn holds(&self, bounds: Bounds) -> Option<bool> {
        let bounds @ [west, south, east, north] = grown(bounds, 2.0 * Self::grain(bounds).reach);
        let mut is_reached = false;
        self.tree.visit(bounds, |segment| {
            let [a, b] = self.outline[segment];
            let sides = [[west, south], [east, south], [east, north], [west, north]].map(|p| turn(a, b, p));
            is_reached |= sides.iter().any(|&side| side >= 0.0) && sides.iter().any(|&side| side <= 0.0);
        });
        (!is_reached).then(|| self.contains([west, south]))
    }

    /// Voids those `cells` of a window whose centres it does not cover.
    pub fn mask(&self, georef: &Georef, window: Window, cells: &mut [f64]) {
        let mut parts = vec![window];
        while let Some(part @ Window { x, y, width, height }) = parts.pop() {
            let inside = match part.cells() {
                0 | 1 => Some(self.covers(georef.to_world(x.into(), y.into()))),
                _ => self.holds(georef.bounds(part)),
            };
            match inside {
                Some(true) => {}
                Some(false) => {
                    let rows = cells.chunks_mut(window.width.max(1) as usize).skip((y - window.y) as usize);
                    for row in rows.take(height as usize) {
                        row[(x - window.x) as usize..][..width as usize].fill(f64::NAN);
                    }
                }
                None if width > height => parts.extend([
                    Window { width: width / 2, ..part },
                    Window { x: x + width / 2, width: width - width / 2, ..part },
                ]),
                None => parts.extend([
                    Window { height: height / 2, ..part },
                    Window { y: y + height / 2, height: height - height / 2, ..part },
                ]),
            }
        }
    }

    /// A position in each of the terrain's own blocks that it reaches within `window`, to select just those.
    pub fn positions(&self, header: &Header, window: Window) -> Vec<Place> {
        let georef = header.georef();
        let near = georef.window_of(self.bounds(), window).map_or(Vec::new(), |near| header.blocks_in(near));
        let blocks = near.into_iter().map(|block| header.block_window(block));
        let middle = |first: u32, count: u32| f64::from(first) + f64::from(count - 1) / 2.0;
        blocks
            .filter(|&block| self.holds(georef.bounds(block)) != Some(false))
            .map(|block| georef.to_world(middle(block.x, block.width), middle(block.y, block.height)))
            .collect()
    }
}
