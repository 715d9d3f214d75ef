//! Lays a picture of the ground on a terrain: as the texture of a mesh, or as the colours of its vertices.

mod colors;

use std::path::Path;

use tinz::{Georef, Header, Window};
use tinz_formats::{Crs, Photo, Texture};

use crate::error::{Result, fail, say};
use crate::measure::tidy;
use crate::observer::{Observer, Stage};
use crate::parallel::in_order;
use crate::picture::{Colour, Picture};
use crate::wgs84::hull;

/// The longest side of a texture that nearly every GPU takes, also in phones.
const MAX_SIDE: u32 = 4096;
/// Every pixel is read, so a picture that needs more thinning than this would take hours.
const MAX_THINNING: u32 = 64;
/// About the side of the windows that are read, in pixels.
const WINDOW: u32 = 1024;
/// What a mesh has without a texture.
const GREY: Colour = [203; 3];

/// A picture that has been found to lie on a terrain.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("ortho.png");
/// # png::Encoder::new(std::fs::File::create(&path)?, 2, 1).write_header()?.write_image_data(&[0, 255])?;
/// use tinz_tools::{Drape, Silent};
///
/// let bytes = tinz::encode(&tinz::Grid::new(2, &[1.0, 2.0, 4.0, 8.0]), &tinz::Options::default())?.bytes;
/// let header = tinz::Header::parse(&bytes, &tinz::Limits::default())?.expect("the file is whole");
/// let mut options = tinz_formats::MeshOptions::of(&header, header.window());
/// options.texture = Drape::open(&path, &header, &Silent)?.texture(&tinz::decode(&bytes)?.vertices, &Silent)?;
/// assert!(options.texture.is_some());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Drape {
    name: String,
    photo: Photo,
    georef: Georef,
}

/// Whether two CRSs put the corners of `bounds` within `slack` of each other, if that can be told.
fn agree([ours, theirs]: [&str; 2], [west, south, east, north]: [f64; 4], slack: f64) -> Option<bool> {
    if ours == theirs {
        return Some(true);
    }
    let [ours, theirs] = [Crs::parse(ours).ok()?, Crs::parse(theirs).ok()?];
    if ours.epsg().is_some() && ours.epsg() == theirs.epsg() {
        return Some(true);
    }
    let (ours, theirs) = (ours.projection().ok()?, theirs.projection().ok()?);
    let stays = |own: [f64; 2]| {
        let moved = theirs.from_wgs84(ours.to_wgs84(own)?);
        Some(moved.is_some_and(|[x, y]| libm::hypot(x - own[0], y - own[1]) <= slack))
    };
    Some(stays([west, south])? && stays([east, north])? && stays([west, north])?)
}

impl Drape {
    /// Opens a [`Photo`] in the terrain's CRS. One with no position is stretched over the whole terrain.
    pub fn open(path: impl AsRef<Path>, header: &Header, observer: &dyn Observer) -> Result<Self> {
        Self::over(
            path.as_ref(),
            (header.georef(), header.window()),
            header.georef().crs.as_deref(),
            observer,
        )
    }

    /// The same for the `cells` of a `lattice` that is taken to be in `crs`.
    pub(crate) fn over(
        path: &Path,
        (lattice, cells): (&Georef, Window),
        crs: Option<&str>,
        observer: &dyn Observer,
    ) -> Result<Self> {
        let (name, photo) = (path.display().to_string(), Photo::open(path)?);
        let bounds = lattice.bounds(cells);
        let georef = photo.georef().cloned().unwrap_or_else(|| {
            observer
                .note(say!("{name} has no position, so it is stretched over the whole terrain, north up"));
            let [columns, rows] = [cells.width, cells.height].map(|n| f64::from(n) - 0.5);
            let corners = [[-0.5, -0.5], [columns, -0.5], [-0.5, rows], [columns, rows]];
            let [west, south, east, north] = hull(corners.map(|[c, r]| lattice.to_world(c, r)));
            let (dx, dy) =
                ((east - west) / f64::from(photo.width()), (south - north) / f64::from(photo.height()));
            Georef::new([west, dx, 0.0, north, 0.0, dy])
        });
        if let Some((ours, theirs)) = crs.zip(georef.crs.as_deref()) {
            let code =
                |text| Crs::parse(text).ok().and_then(|crs| crs.epsg()).map(|code| format!("EPSG:{code}"));
            match agree([ours, theirs], bounds, libm::hypot(georef.transform[1], georef.transform[4])) {
                Some(true) => {}
                Some(false) => {
                    let theirs = code(theirs).unwrap_or("another CRS".into());
                    let ours = code(ours).unwrap_or("CRS".into());
                    fail!(
                        "{name}: it is in {theirs}, not the terrain's {ours}; reproject it with `gdalwarp -t_srs`"
                    );
                }
                None => observer
                    .warn(say!("{name}: its CRS cannot be compared, and is taken to be the terrain's")),
            }
        }
        let drape = Self { name, photo, georef };
        drape.window(bounds).map(|_| drape)
    }

    /// Warns if a box reaches beyond the picture.
    pub(crate) fn check_covers(&self, [west, south, east, north]: [f64; 4], observer: &dyn Observer) {
        let corners = [[west, south], [east, south], [east, north], [west, north]];
        if self.passed(hull(corners.map(|[x, y]| self.georef.to_cell(x, y)))).contains(&true) {
            let name = &self.name;
            observer.warn(say!("{name}: it covers only a part of the terrain, and the rest is grey"));
        }
    }

    /// Whether columns and rows reach beyond its left, top, right and bottom.
    fn passed(&self, reach: [f64; 4]) -> [bool; 4] {
        let [width, height] = [self.photo.width(), self.photo.height()].map(f64::from);
        [reach[0] < -1.0, reach[1] < -1.0, reach[2] > width, reach[3] > height]
    }

    /// The pixels in and around a box.
    fn window(&self, bounds: [f64; 4]) -> Result<Window> {
        let all = Window { x: 0, y: 0, width: self.photo.width(), height: self.photo.height() };
        let Some(window) = self.georef.window_of(bounds, all) else {
            let text = |bounds: [f64; 4]| bounds.map(|side| tidy(side).to_string()).join(",");
            let (name, theirs, ours) = (&self.name, text(self.georef.bounds(all)), text(bounds));
            fail!(
                "{name}: it covers {theirs}, which misses the ground at {ours}; check its position and its CRS"
            );
        };
        Ok(window)
    }

    /// The part of the picture under these vertices, if there are any, thinned to at most 4,096 pixels a side.
    /// Where the picture is absent or transparent, it is grey.
    pub fn texture<'a>(
        &self,
        vertices: impl IntoIterator<Item = &'a [f64; 3], IntoIter: Clone>,
        observer: &dyn Observer,
    ) -> Result<Option<Texture>> {
        let (name, places) = (&self.name, vertices.into_iter().map(|&[x, y, _]| [x, y]));
        let reach = hull(places.clone().map(|[x, y]| self.georef.to_cell(x, y)));
        if reach[0].is_nan() {
            return Ok(None);
        }
        let window = self.window(hull(places))?;
        // A GPU repeats the outermost pixels, so the sides that the mesh passes get a grey border.
        let [left, top, right, bottom] = self.passed(reach).map(u32::from);
        if left + top + right + bottom > 0 {
            observer.warn(say!("{name}: it covers only a part of the mesh, and the rest is grey"));
        }
        let factor = window
            .width
            .div_ceil(MAX_SIDE - left - right)
            .max(window.height.div_ceil(MAX_SIDE - top - bottom));
        let (Window { width, height, .. }, size) =
            (window, [window.width, window.height].map(|n| n.div_ceil(factor)));
        if factor > MAX_THINNING {
            fail!(
                "{name}: {width} x {height} pixels are too many; thin it with `gdal_translate -outsize`, or give "
                    [bbox]
            );
        } else if factor > 1 {
            let [columns, rows] = size;
            observer.note(say!(
                "{name}: {width} x {height} pixels are thinned to {columns} x {rows}, which GPUs take; a smaller "
                [bbox] " keeps more"
            ));
        }
        let whole = [size[0] + left + right, size[1] + top + bottom];
        let (mut picture, side) = (Picture::new(whole, GREY), WINDOW / factor);
        let corners = (0..size[1])
            .step_by(side as usize)
            .flat_map(|y| (0..size[0]).step_by(side as usize).map(move |x| [x, y]));
        let read = |[x, y]: [u32; 2]| {
            let (width, height) =
                ((side * factor).min(width - x * factor), (side * factor).min(height - y * factor));
            let pixels = self.photo.read(Window {
                x: window.x + x * factor,
                y: window.y + y * factor,
                width,
                height,
            })?;
            Ok((
                [x + left, y + top],
                width.div_ceil(factor),
                thinned(&pixels, width as usize, factor as usize),
            ))
        };
        in_order(observer, Stage::Reading, Vec::from_iter(corners), read, |([x, y], width, colours)| {
            (0..).zip(colours).for_each(|(k, colour)| picture.set([x + k % width, y + k / width], colour));
            Ok(())
        })?;
        let [_, a, b, _, d, e] = self.georef.transform.map(|term| term * f64::from(factor));
        let corner = |first: u32, border: u32| f64::from(first) - f64::from(border * factor) - 0.5;
        let [x, y] = self.georef.to_world(corner(window.x, left), corner(window.y, top));
        Ok(Some(Texture::new(picture.to_png()?, whole, Georef::new([x, a, b, y, d, e]))))
    }
}

/// The mean of each square of `factor` pixels a side, laid over grey.
fn thinned(pixels: &[[u8; 4]], width: usize, factor: usize) -> Vec<Colour> {
    let mut colours = Vec::new();
    for rows in pixels.chunks(width * factor) {
        let mut sums = vec![[0u32; 4]; width.div_ceil(factor)];
        for (column, run) in rows.chunks(width).flat_map(|row| row.chunks(factor).enumerate()) {
            let sum = &mut sums[column];
            for pixel in run {
                let alpha = u32::from(pixel[3]);
                (0..3)
                    .for_each(|k| sum[k] += u32::from(pixel[k]) * alpha + u32::from(GREY[k]) * (255 - alpha));
                sum[3] += 255;
            }
        }
        colours.extend(sums.iter().map(|sum| [0, 1, 2].map(|k| ((sum[k] + sum[3] / 2) / sum[3]) as u8)));
    }
    colours
}
