//! The inside of a polygon, and what it leaves of points, cells, blocks and meshes.

pub mod boxes;
pub(crate) mod cut;
mod noding;
mod outline;
mod placing;
pub mod plane;

use tinz::{Georef, Header, Window};

use self::boxes::{Bounds, BoxTree, around, grown};
pub use self::cut::Grain;
pub use self::outline::point;
pub use self::placing::{Ground, spans};
use self::plane::{Place, Segment, is_near, turn};

/// How near a point must be to count as on the outline, as a share of its coordinates: 1,000 roundings or so.
const HAIR: f64 = 1.0 / (1u64 << 42) as f64;

/// The inside of the polygons of a file, in a terrain's coordinates. It serves to clip what is already in memory.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("plot.geojson");
/// std::fs::write(&path, r#"{"type": "Polygon", "coordinates": [[[0, 0], [0.5, 0], [0, 0.5], [0, 0]]]}"#)?;
/// let bytes = tinz::encode(&tinz::Grid::new(2, &[0.0, 4.0, 0.0, 4.0]), &tinz::Options::within(0.0))?.bytes;
/// let cells = tinz::Window { x: 0, y: 0, width: 2, height: 2 };
/// let region = tinz_tools::Region::over(&path, "ramp", &tinz::Georef::unplaced(2), cells, &tinz_tools::Silent)?;
/// assert!(region.covers([0.1, 0.1]));
/// assert!(region.cut(tinz::decode(&bytes)?).vertices.contains(&[0.5, 0.0, 2.0]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Region {
    /// That of its file.
    pub(crate) name: String,
    /// The inside is on the left of each segment. No two cross, and they are sorted by their bits.
    pub(crate) outline: Vec<Segment>,
    tree: BoxTree,
}

impl Region {
    fn new(name: String, outline: Vec<Segment>) -> Self {
        Self { name, tree: BoxTree::new(outline.iter().map(|&segment| around(segment))), outline }
    }

    /// West, south, east and north.
    pub fn bounds(&self) -> [f64; 4] {
        self.tree.bounds()
    }

    /// The finest grain that coordinates within these bounds allow.
    pub(crate) fn grain(bounds: Bounds) -> Grain {
        Grain {
            reach: HAIR * bounds.iter().fold(0.0f64, |most, side| most.max(side.abs())),
            pitch: None,
            rise: None,
        }
    }

    /// On the outline, the answer may be either.
    fn contains(&self, p: Place) -> bool {
        let (ray, mut inside) = ([p[0], p[1], f64::INFINITY, p[1]], false);
        self.tree.visit(ray, |segment| inside ^= outline::is_crossed(self.outline[segment], p));
        inside
    }

    /// Whether a point is inside or on the outline.
    pub fn covers(&self, p: [f64; 2]) -> bool {
        self.contains(p) || self.is_on_outline(p, Self::grain(around([p])).reach)
    }

    pub(crate) fn is_on_outline(&self, p: Place, reach: f64) -> bool {
        let mut found = false;
        self.tree
            .visit(grown(around([p]), reach), |segment| found |= is_near(self.outline[segment], p, reach));
        found
    }

    /// Whether it is one ring that turns only to the left.
    pub(crate) fn is_convex(&self) -> bool {
        let (reach, mut segment) = (Self::grain(self.bounds()).reach, self.outline[0]);
        for count in 1..=self.outline.len() {
            let ([a, b], key) = (segment, |p: Place| p.map(f64::to_bits));
            let Ok(next) = self.outline.binary_search_by_key(&key(b), |next| key(next[0])) else { break };
            segment = self.outline[next];
            if turn(a, b, segment[1]) < 0.0 && !is_near([a, segment[1]], b, reach) {
                break;
            } else if next == 0 {
                return count == self.outline.len();
            }
        }
        false
    }

    /// Whether it may cover any of the area between the centres of these cells.
    pub fn reaches(&self, georef: &Georef, window: Window) -> bool {
        self.holds(georef.bounds(window)) != Some(false)
    }

    /// Whether a box is wholly inside or wholly outside; `None` if the outline reaches it.
    pub(crate) fn holds(&self, bounds: Bounds) -> Option<bool> {
        let bounds @ [west, south, east, north] = grown(bounds, 2.0 * Self::grain(bounds).reach);
        let mut is_reached = false;
        self.tree.visit(bounds, |segment| {
            let [a, b] = self.outline[segment];
            let sides = [[west, south], [east, south], [east, north], [west, north]].map(|p| turn(a, b, p));
            is_reached |= sides.iter().any(|&side| side >= 0.0) && sides.iter().any(|&side| side <= 0.0);
        });
        (!is_reached).then(|| self.contains([west, south]))
    }

    /// Voids those `cells` of a window whose centres it does not cover. They come row by row.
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
                        row.iter_mut()
                            .skip((x - window.x) as usize)
                            .take(width as usize)
                            .for_each(|z| *z = f64::NAN);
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
    pub(crate) fn positions(&self, header: &Header, window: Window) -> Vec<Place> {
        let georef = header.georef();
        let near = georef.window_of(self.bounds(), window).map_or(Vec::new(), |near| header.blocks_in(near));
        let blocks = near.into_iter().map(|block| header.block_window(block));
        let middle = |first: u32, count: u32| f64::from(first) + f64::from(count - 1) / 2.0;
        blocks
            .filter(|&block| self.reaches(georef, block))
            .map(|block| georef.to_world(middle(block.x, block.width), middle(block.y, block.height)))
            .collect()
    }
}
