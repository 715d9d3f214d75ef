//! Draws a shaded map or a perspective view.

mod camera;
mod canvas;
mod paint;
mod position;

use std::path::Path;

use tinz::{Detail, Selection};

use crate::check;
use crate::error::{Result, fail, refuse};
use crate::measure::metres_per_unit;
use crate::observer::{Observer, Stage};
use crate::output::Output;
use crate::terrain::{Opened, TerrainFile};
use crate::wgs84::own_box;
use camera::Camera;
use canvas::Canvas;
use paint::Paint;

/// The longer side of a picture, unless a width is given.
const DEFAULT_SIZE: f64 = 1200.0;
/// At ten bytes each, this keeps a picture within 400 MB.
const MAX_PIXELS: f64 = 40e6;
/// Triangles of two pixels are as good as finer ones; a wireframe needs room between its lines.
const PIXELS_PER_VERTEX: f64 = 4.0;
const PIXELS_PER_WIRED_VERTEX: f64 = 300.0;

/// What to [`render`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RenderOptions {
    /// In pixels. By default the longer side has 1200.
    pub width: Option<u16>,
    /// Draw the edges of the triangles.
    pub wireframe: bool,
    /// Draw contours at this interval, every fifth one bolder.
    pub contours: Option<f64>,
    /// Show which heights the colours stand for.
    pub legend: bool,
    /// Multiply the heights by this. The default is 1.
    pub exaggerate: f64,
    /// Look from the side, not from straight above.
    pub perspective: bool,
    /// In perspective, the direction to look in, in degrees clockwise from north. The default is 20.
    pub azimuth: f64,
    /// In perspective, how far to look down, from 0 to 90 degrees. The default is 35.
    pub pitch: f64,
    /// The default is the coarsest level with enough vertices for the picture's size.
    pub detail: Option<Detail>,
    /// If the file is cut or damaged, use what is sound.
    pub partial: bool,
    /// Use only this box: west, south, east and north in the terrain's own coordinates.
    pub bbox: Option<[f64; 4]>,
    /// The box is in longitude and latitude. It becomes the least one around that in the terrain's coordinates.
    pub wgs84: bool,
}

impl Default for RenderOptions {
    fn default() -> Self {
        Self {
            width: None,
            wireframe: false,
            contours: None,
            legend: false,
            exaggerate: 1.0,
            perspective: false,
            azimuth: 20.0,
            pitch: 35.0,
            detail: None,
            partial: false,
            bbox: None,
            wgs84: false,
        }
    }
}

/// What [`render`] drew.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RenderReport {
    /// The level used.
    pub level: usize,
    /// The largest vertical error of the surface used.
    pub max_error: f64,
    /// The picture's width and height in pixels.
    pub size: [u32; 2],
}

impl RenderOptions {
    fn check(&self) -> Result<()> {
        check::require("width", self.width != Some(0), "be 1 or more")?;
        check::positive("contours", self.contours)?;
        check::positive("exaggerate", Some(self.exaggerate))?;
        check::finite("azimuth", [self.azimuth])?;
        check::require("pitch", (0.0..=90.0).contains(&self.pitch), "be from 0 to 90 degrees")
    }

    /// The columns and rows of a picture that is `aspect` times as high as it is wide.
    fn size(&self, aspect: f64) -> Result<[u32; 2]> {
        let width = self.width.map_or(DEFAULT_SIZE / aspect.max(1.0), f64::from).round().max(1.0);
        let height = self.width.map_or(DEFAULT_SIZE * aspect.min(1.0), |_| width * aspect).round().max(1.0);
        if width * height > MAX_PIXELS {
            let most = (MAX_PIXELS / aspect).sqrt().floor() - 1.0;
            refuse!("{width} x {height} pixels are too many; give " [width = most] " or less");
        }
        Ok([width as u32, height as u32])
    }

    /// Enough vertices for a picture of this size.
    fn detail_for(&self, [width, height]: [u32; 2]) -> Detail {
        let each = if self.wireframe { PIXELS_PER_WIRED_VERTEX } else { PIXELS_PER_VERTEX };
        Detail::Vertices(f64::from(width) * f64::from(height) / each)
    }
}

/// Writes a picture of the terrain to `output`, as PNG.
///
/// A map is transparent where there is no ground, and has a world file (`.pgw`) and an `.aux.xml` beside it.
///
/// ```
/// use tinz_tools::{RenderOptions, Silent, TerrainFile};
///
/// # let heights: Vec<f64> = (0..81).map(|k| f64::from(k % 9 * (k / 9))).collect();
/// # let mut grid = tinz::Grid::new(9, &heights);
/// # grid.georef = tinz::Georef::new([0.0, 10.0, 0.0, 90.0, 0.0, -10.0]);
/// # let bytes = tinz::encode(&grid, &tinz::Options::within(0.0))?.bytes;
/// # let temporary = tempfile::tempdir()?;
/// # let folder = temporary.path();
/// let file = TerrainFile::from_bytes("slope.tinz", bytes);
/// let mut options = RenderOptions::default();
/// (options.width, options.contours) = (Some(64), Some(10.0));
/// assert_eq!(tinz_tools::render(&file, folder.join("map.png"), &options, &Silent)?.size, [64, 64]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn render(
    file: &TerrainFile,
    output: impl AsRef<Path>,
    options: &RenderOptions,
    observer: &dyn Observer,
) -> Result<RenderReport> {
    options.check()?;
    let target = output.as_ref();
    if target.extension().is_some_and(|extension| !extension.eq_ignore_ascii_case("png")) {
        let name = target.display();
        refuse!("{name}: pictures are written as PNG; name it .png");
    }
    let mut terrain = Opened::new(file, observer)?;
    let header = terrain.header().clone();
    let (area, window) = terrain.area(own_box(&terrain, options.bbox, options.wgs84)?)?;
    let (bounds, heights) = (header.georef().bounds(window), header.height_range());
    let mut scale = metres_per_unit(terrain.crs()?.as_ref(), bounds[1].midpoint(bounds[3]));
    scale[2] *= options.exaggerate;
    let angles = options.perspective.then_some([options.azimuth, options.pitch]);
    let Some(camera) = Camera::new(bounds, heights, scale, angles) else {
        let name = &terrain.name;
        fail!("{name}: that view has no area to draw; choose a larger box, or other angles or exaggeration");
    };
    let size = options.size(camera.aspect())?;
    let mut output = Output::create(target, file.path(), observer)?;
    let detail = options.detail.unwrap_or(options.detail_for(size));
    let level =
        terrain.select(Selection::new(detail).area(area).partial(options.partial).for_meshes(true))?;
    let heights = if scale[2] < 0.0 { [heights[1], heights[0]] } else { heights };
    let paint = Paint::new(heights, camera.azimuth(), options.wireframe, options.contours);
    let (mut canvas, mut error) = (Canvas::new(size, &camera, &paint), 0.0f64);
    terrain.in_order(
        Stage::Drawing,
        terrain.blocks(),
        |&number| terrain.check(terrain.piece(number)),
        |piece| {
            error = error.max(piece.max_error);
            canvas.draw(&piece);
            Ok(())
        },
    )?;
    let mut picture = canvas.finish(!options.perspective);
    if options.legend && header.has_colors() {
        terrain.warn("it has colours of its own, so there is no legend of heights");
    } else if options.legend {
        paint.legend(&mut picture, size);
    }
    picture.write_png(&mut output)?;
    position::finish(&terrain, output, target, size, (!options.perspective).then_some(bounds))?;
    Ok(RenderReport { level, max_error: error, size })
}
