//! Traces contour lines into GeoJSON, SVG, DXF or a Shapefile.

use std::io::{self, Seek, Write};
use std::path::Path;

use tinz::{Contour, Detail, Header, Selection, Tracer};
use tinz_formats::{ContourWriter, Crs, MeshFormat, ShapefileContourWriter};

use crate::check;
use crate::decode::warn_of_units;
use crate::error::{Context, Error, Result, refuse, say};
use crate::measure::{metres_per_unit, projection_of, round_step, tidy, unwrap};
use crate::observer::{Observer, Stage};
use crate::output::{Output, is_dash};
use crate::pieces::{FIELDS, pieces};
use crate::shapefile::Sidecars;
use crate::terrain::{Opened, TerrainFile};
use crate::wgs84::own_box;

/// A metre's interval from the deepest trench to the highest peak.
const MAX_HEIGHTS: f64 = 20_000.0;
/// The default interval gives at most this many heights.
const DEFAULT_HEIGHTS: f64 = 25.0;
/// A ten-thousandth of a metre, in degrees.
const DEGREE_DECIMALS: u8 = 9;

/// A format that [`contours`] writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ContourFormat {
    /// GeoJSON, with a feature for each line.
    GeoJson,
    /// An SVG map.
    Svg,
    /// DXF with 3D polylines, in the terrain's own coordinates.
    Dxf,
    /// A Shapefile of 3D lines with the attribute `height`, in the terrain's own coordinates. The output must end
    /// in `.shp`, and gets a `.shx`, a `.dbf` and a `.prj` beside it.
    Shapefile,
}

/// Which [`contours`] to trace.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ContourOptions {
    /// The default is the format of the output's extension, or GeoJSON on standard output.
    pub format: Option<ContourFormat>,
    /// The height from one contour to the next. The default is a round one that gives 10 to 25.
    pub interval: Option<f64>,
    /// A height that the intervals count from.
    pub offset: f64,
    /// Trace just these heights, in place of an interval and an offset.
    pub heights: Vec<f64>,
    /// Leave out points, moving no line by more than this many metres.
    pub simplify: Option<f64>,
    /// Cut the lines into pieces of about this many metres, with the attributes `secant` and `disk`: the
    /// [concavity](tinz::Concavity) at their middles, through a window of that size. Not for DXF.
    pub concavity: Option<f64>,
    /// GeoJSON: keep the terrain's own coordinates, not WGS 84.
    pub native: bool,
    /// The level to use.
    pub detail: Detail,
    /// If the file is cut or damaged, use what is sound.
    pub partial: bool,
    /// Use only this box: west, south, east and north in the terrain's own coordinates.
    pub bbox: Option<[f64; 4]>,
    /// The box is in longitude and latitude. It becomes the least one around that in the terrain's coordinates.
    pub wgs84: bool,
}

/// What [`contours`] wrote.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ContourReport {
    /// The level used.
    pub level: usize,
    /// The largest vertical error of the surface used.
    pub max_error: f64,
    /// The number of lines, or with `concavity` of their pieces.
    pub lines: u64,
}

impl ContourOptions {
    fn check(&self) -> Result<()> {
        check::positive("interval", self.interval)?;
        check::positive("concavity", self.concavity)?;
        check::finite("offset", [self.offset])?;
        check::finite("heights", self.heights.iter().copied())?;
        if !self.heights.is_empty() && (self.interval.is_some() || self.offset != 0.0) {
            refuse!([heights] " cannot be used with " [interval] " or " [offset] "; leave them out");
        }
        check::non_negative("simplify", self.simplify)
    }

    fn format(&self, output: &Path) -> Result<ContourFormat> {
        let (name, extension) =
            (output.display(), output.extension().unwrap_or_default().to_ascii_lowercase());
        Ok(match (self.format, extension.to_str()) {
            (None | Some(ContourFormat::Shapefile), Some("shp")) => ContourFormat::Shapefile,
            (Some(ContourFormat::Shapefile), _) => {
                refuse!("a Shapefile is several files, named after one; give "[output = "FILE.shp"])
            }
            (Some(format), _) => format,
            (None, Some("dxf")) => ContourFormat::Dxf,
            (None, Some("svg")) => ContourFormat::Svg,
            (None, Some("geojson" | "json")) => ContourFormat::GeoJson,
            _ if is_dash(output) => ContourFormat::GeoJson,
            _ => refuse!("{name}: name it .geojson, .svg, .dxf or .shp, or give "[format]),
        })
    }

    fn heights(&self, header: &Header, observer: &dyn Observer) -> Result<Vec<f64>> {
        if !self.heights.is_empty() {
            return Ok(self.heights.clone());
        }
        let [low, high] = header.height_range();
        let interval = self.interval.unwrap_or_else(|| {
            let interval = round_step((high - low) / DEFAULT_HEIGHTS);
            observer.note(say!("no " [interval] " given, so using {interval}"));
            interval
        });
        let steps = (high - low) / interval;
        if steps > MAX_HEIGHTS {
            let least = round_step((high - low) / MAX_HEIGHTS);
            let [low, high] = [low, high].map(tidy);
            refuse!(
                "from {low} to {high}, that interval gives over {MAX_HEIGHTS} heights; give " [interval = least]
                " or more"
            );
        }
        let base = self.offset % interval;
        let first = ((low - base) / interval).floor();
        let height = |k: u32| tidy(base + (first + f64::from(k)) * interval);
        Ok((0..steps as u32 + 3).map(height).collect())
    }
}

enum Writer<W: Write + Seek> {
    Text(ContourWriter<W>),
    Shapes(ShapefileContourWriter<W>),
}

impl<W: Write + Seek> Writer<W> {
    fn write(&mut self, height: f64, points: &[[f64; 2]], values: &[Option<f64>]) -> io::Result<()> {
        match self {
            Self::Text(writer) => writer.write_with(height, points, values),
            Self::Shapes(writer) => writer.write_with(height, points, values),
        }
    }

    fn finish(self) -> io::Result<u64> {
        match self {
            Self::Text(writer) => writer.finish(),
            Self::Shapes(writer) => writer.finish(),
        }
    }
}

/// Enough decimals for a ten-thousandth of a step of the lattice.
fn decimals(header: &Header) -> u8 {
    let [_, a, b, _, c, d] = header.georef().transform;
    (4.0 - libm::log10(libm::hypot(a, c).min(libm::hypot(b, d))).floor()).min(15.0) as u8
}

/// Hands over each line once it is whole, and returns the surface's error. Only the open lines of one row
/// of blocks are held.
fn trace(terrain: &Opened, mut tracer: Tracer, mut write: impl FnMut(Contour) -> Result<()>) -> Result<f64> {
    let (header, blocks) = (terrain.header(), terrain.blocks());
    let (mut top, mut error) = (0, 0.0f64);
    let decode = |&number: &usize| Ok((header.block_window(number).y, terrain.check(terrain.piece(number))?));
    terrain.in_order(Stage::Tracing, blocks, decode, |(row, piece)| {
        if std::mem::replace(&mut top, row) != row {
            let done = |[x, y]: [f64; 2]| header.georef().to_cell(x, y)[1] < f64::from(row) - 0.5;
            tracer.release(done).into_iter().try_for_each(&mut write)?;
        }
        error = error.max(piece.max_error);
        tracer.add(&piece).into_iter().try_for_each(&mut write)
    })?;
    tracer.release(|_| true).into_iter().try_for_each(write).map(|()| error)
}

/// Writes contour lines to `output`.
///
/// ```
/// use tinz_tools::{ContourOptions, Silent, TerrainFile};
///
/// # let heights: Vec<f64> = (0..81).map(|k| f64::from(k % 9 * (k / 9))).collect();
/// # let mut grid = tinz::Grid::new(9, &heights);
/// # grid.georef = tinz::Georef::new([0.0, 10.0, 0.0, 90.0, 0.0, -10.0]);
/// # let bytes = tinz::encode(&grid, &tinz::Options::within(0.0))?.bytes;
/// # let temporary = tempfile::tempdir()?;
/// # let folder = temporary.path();
/// let file = TerrainFile::from_bytes("slope.tinz", bytes);
/// let mut options = ContourOptions::default();
/// options.heights = vec![10.5, 30.5];
/// assert_eq!(tinz_tools::contours(&file, folder.join("map.svg"), &options, &Silent)?.lines, 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn contours(
    file: &TerrainFile,
    output: impl AsRef<Path>,
    options: &ContourOptions,
    observer: &dyn Observer,
) -> Result<ContourReport> {
    options.check()?;
    let target = output.as_ref();
    let format = options.format(target)?;
    if format == ContourFormat::Dxf && options.concavity.is_some() {
        refuse!("DXF has no attributes for " [concavity] "; leave it out, or write GeoJSON, SVG or a Shapefile");
    }
    let mut terrain = Opened::new(file, observer)?;
    let (area, window) = terrain.area(own_box(&terrain, options.bbox, options.wgs84)?)?;
    let header = terrain.header().clone();
    let tracer = Tracer::new(options.heights(&header, observer)?);
    let mut output = Output::create(target, file.path(), observer)?;
    let level = terrain
        .select(Selection::new(options.detail).area(area).partial(options.partial).for_meshes(true))?;
    let (name, crs, crop) = (&terrain.name, terrain.crs()?, terrain.crop());
    let bounds = header.georef().bounds(window);
    let [x, y, _] = metres_per_unit(crs.as_ref(), bounds[1].midpoint(bounds[3]));
    let wants_wgs84 = format == ContourFormat::GeoJson && !options.native;
    let projection =
        crs.as_ref().filter(|_| wants_wgs84).and_then(|crs| projection_of(crs, &header, observer).ok());
    if wants_wgs84 && projection.is_none() {
        terrain.warn(say!(
            "it has no CRS that can be converted, so the lines keep its own coordinates; give " [crs]
            " or " [native]
        ));
    }
    if format == ContourFormat::Dxf {
        warn_of_units(&terrain, MeshFormat::Dxf);
    }
    let is_shapefile = format == ContourFormat::Shapefile;
    let mut sidecars = is_shapefile.then(|| Sidecars::create(&terrain, crs.as_ref(), target)).transpose()?;
    let (failure, file, decimals) = (output.failure(), &mut output.file, decimals(&header));
    let fields: &[&str] = if options.concavity.is_some() { &FIELDS } else { &[] };
    let writer = match &mut sidecars {
        Some(Sidecars { shx, dbf, .. }) => {
            ShapefileContourWriter::with_fields([file, &mut shx.file, &mut dbf.file], decimals, fields)
                .map(Writer::Shapes)
        }
        None => match (format, &crs) {
            (ContourFormat::Svg, _) => ContourWriter::svg(file, bounds, [x, y]),
            (ContourFormat::Dxf, _) => ContourWriter::dxf(file, decimals, crs.as_ref()),
            _ if projection.is_some() => ContourWriter::geojson(file, DEGREE_DECIMALS, None),
            (_, Some(crs)) => ContourWriter::geojson_in(file, decimals, crs),
            (_, None) => ContourWriter::geojson(file, decimals, None),
        }
        .and_then(|writer| writer.with_fields(fields))
        .map(Writer::Text),
    };
    let mut writer = writer.context(&failure)?;
    let error = trace(&terrain, tracer, |line| {
        for mut line in if crop.is_some() { line.clip(bounds) } else { vec![line] } {
            if let Some(tolerance) = options.simplify {
                line.simplify(tolerance, [x, y]);
            }
            let height = line.height;
            for (mut points, values) in pieces(line, options.concavity, [x, y])? {
                let Some(projection) = &projection else {
                    writer.write(height, &points, &values).context(&failure)?;
                    continue;
                };
                for point in &mut points {
                    *point = projection.to_wgs84(*point).ok_or_else(|| {
                        Error::new(say!(
                            "{name}: part of it lies beyond its CRS; keep its own coordinates with "[native]
                        ))
                    })?;
                }
                // Longitudes that come from longitudes do not jump, and may be any way apart.
                if !crs.as_ref().is_some_and(Crs::is_geographic) {
                    keep_together(&mut points);
                }
                for part in cut_at_antimeridian(&points) {
                    writer.write(height, &part, &values).context(&failure)?;
                }
            }
        }
        Ok(())
    })?;
    let lines = writer.finish().context(failure)?;
    match sidecars {
        Some(sidecars) => sidecars.finish(output)?,
        None => output.finish()?,
    }
    if lines == 0 {
        let [low, high] = header.height_range().map(tidy);
        let place = if crop.is_some() { " in that box" } else { "" };
        terrain.warn(say!("there are no lines at those heights{place}; its own are within {low} to {high}"));
    }
    Ok(ContourReport { level, max_error: error, lines })
}

/// Starts a line within 180 degrees, and lets it run past, so that one that crosses there does not circle the globe.
fn keep_together(points: &mut [[f64; 2]]) {
    let mut last = 0.0;
    for [longitude, _] in points {
        *longitude = unwrap(*longitude, last, 360.0);
        last = *longitude;
    }
}

/// The parts of a line whose longitudes do not jump, each moved to within 180 degrees, as RFC 7946 asks.
fn cut_at_antimeridian(points: &[[f64; 2]]) -> Vec<Vec<[f64; 2]>> {
    let turns = |longitude: f64| ((longitude + 180.0) / 360.0).floor();
    let mut parts: Vec<Vec<[f64; 2]>> = Vec::new();
    let mut add = |from: [f64; 2], to: [f64; 2]| {
        let shift = 360.0 * turns(from[0].midpoint(to[0]));
        let [from, to] = [from, to].map(|[longitude, latitude]| [longitude - shift, latitude]);
        match parts.last_mut() {
            Some(part) if part.last() == Some(&from) => part.push(to),
            _ => parts.push(vec![from, to]),
        }
    };
    for pair in points.windows(2) {
        let (mut from, to) = (pair[0], pair[1]);
        let meridian = 360.0 * turns(from[0].min(to[0])) + 180.0;
        if meridian < from[0].max(to[0]) {
            let crossing = [meridian, from[1] + (to[1] - from[1]) * (meridian - from[0]) / (to[0] - from[0])];
            add(std::mem::replace(&mut from, crossing), crossing);
        }
        add(from, to);
    }
    // The start of a ring is no place to cut it.
    if parts.len() > 1 && parts[0].first() == parts[parts.len() - 1].last() {
        let first = parts.remove(0);
        parts.last_mut().into_iter().for_each(|last| last.extend(&first[1..]));
    }
    parts
}

#[cfg(test)]
mod tests {
    use super::cut_at_antimeridian as cut;

    #[test]
    fn lines_are_cut_at_the_antimeridian() {
        let halves = [[[179.0, 0.0], [180.0, 1.0]], [[-180.0, 1.0], [-177.0, 4.0]]];
        assert_eq!(cut(&[[179.0, 0.0], [183.0, 4.0]]), halves);
        assert_eq!(cut(&[[-181.0, 0.0], [-180.0, 1.0], [-177.0, 4.0]]), halves);
        assert_eq!(cut(&[[200.0, 0.0], [210.0, 1.0]]), [[[-160.0, 0.0], [-150.0, 1.0]]]);
        let touching = [[179.0, 0.0], [180.0, 1.0], [179.0, 2.0]];
        assert_eq!(cut(&touching), [touching]);
        assert_eq!(
            cut(&[[179.0, 0.0], [181.0, 0.0], [179.0, 2.0], [179.0, 0.0]]),
            [
                vec![[-180.0, 0.0], [-179.0, 0.0], [-180.0, 1.0]],
                vec![[180.0, 1.0], [179.0, 2.0], [179.0, 0.0], [180.0, 0.0]]
            ]
        );
    }
}
