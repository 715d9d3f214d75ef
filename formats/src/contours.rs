//! Contour lines as GeoJSON, SVG or DXF, written one at a time.

use std::io::{self, Write};

use crate::Crs;
use crate::error::{invalid, missing_writer};
use crate::mesh::dxf;

/// The longer side of an SVG drawing, in its own units.
const SVG_SIZE: f64 = 1000.0;

#[derive(Debug)]
enum Style {
    GeoJson { decimals: i32 },
    Svg { corner: [f64; 2], scale: [f64; 2] },
    Dxf { decimals: i32, height_scale: f64 },
}

/// Writes lines of equal height. Nothing is held in memory.
///
/// ```
/// let mut svg = Vec::new();
/// let mut writer = tinz_formats::ContourWriter::svg(&mut svg, [0.0, 0.0, 10.0, 10.0], [1.0, 1.0])?;
/// writer.write(250.0, &[[0.0, 10.0], [5.0, 5.0]])?;
/// assert_eq!(writer.finish()?, 1);
/// assert!(String::from_utf8(svg)?.contains(r#"<path data-height="250" d="M 0,0 500,500"/>"#));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct ContourWriter<W> {
    out: W,
    style: Style,
    lines: u64,
    fields: &'static [&'static str],
}

fn urn(epsg: u32) -> String {
    format!("urn:ogc:def:crs:EPSG::{epsg}")
}

fn round(value: f64, decimals: i32) -> f64 {
    let unit = libm::exp10(decimals.into());
    // Adding zero turns -0 into 0.
    (value * unit).round() / unit + 0.0
}

/// A line with its positions rounded to `decimals`, unless that leaves nothing of it.
pub(crate) fn rounded(points: impl Iterator<Item = [f64; 2]>, decimals: i32) -> Option<Vec<[f64; 2]>> {
    let mut points: Vec<_> = points.map(|point| point.map(|value| round(value, decimals))).collect();
    points.dedup();
    (points.first() != points.last() || points.len() >= 4).then_some(points)
}

/// Refuses names that one of the formats could not hold as they are.
pub(crate) fn check_fields(fields: &[&str]) -> io::Result<()> {
    let is_plain =
        |name: &&str| (1..=10).contains(&name.len()) && name.bytes().all(|b| b.is_ascii_lowercase());
    if fields.len() < 255 && fields.iter().all(is_plain) {
        return Ok(());
    }
    Err(invalid("a line has up to 254 fields, each named by 1 to 10 small letters"))
}

/// The finite values, and then none for ever.
pub(crate) fn padded(values: &[Option<f64>]) -> impl Iterator<Item = Option<f64>> {
    values.iter().map(|value| value.filter(|value| value.is_finite())).chain(std::iter::repeat(None))
}

impl<W: Write> ContourWriter<W> {
    /// A collection of `LineString` features with the property `height`, and positions rounded to `decimals`.
    ///
    /// GeoJSON is in WGS 84. For other coordinates, `epsg` names their CRS in the way that GDAL reads.
    pub fn geojson(out: W, decimals: u8, epsg: Option<u32>) -> io::Result<Self> {
        Self::named(out, decimals, epsg.map(urn))
    }

    /// [GeoJSON](Self::geojson) in the coordinates of `crs`, which is named by its code, or else by its WKT.
    ///
    /// ```
    /// let (mut json, crs) = (Vec::new(), tinz_formats::Crs::parse(r#"LOCAL_CS["site",UNIT["m",1]]"#)?);
    /// tinz_formats::ContourWriter::geojson_in(&mut json, 3, &crs)?.finish()?;
    /// assert!(String::from_utf8(json)?.contains(r#""name":"LOCAL_CS[\"site\""#));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn geojson_in(out: W, decimals: u8, crs: &Crs) -> io::Result<Self> {
        Self::named(out, decimals, crs.epsg().map(urn).or_else(|| crs.wkt().map(Into::into)))
    }

    fn named(mut out: W, decimals: u8, crs: Option<String>) -> io::Result<Self> {
        if cfg!(not(feature = "json")) {
            return Err(missing_writer("the writer of GeoJSON", "json"));
        }
        write!(out, r#"{{"type":"FeatureCollection","#)?;
        if let Some(name) = crs {
            #[cfg(feature = "json")]
            let name = serde_json::Value::from(name);
            write!(out, r#""crs":{{"type":"name","properties":{{"name":{name}}}}},"#)?;
        }
        write!(out, r#""features":["#)?;
        Ok(Self { out, style: Style::GeoJson { decimals: decimals.into() }, lines: 0, fields: &[] })
    }

    /// A drawing of the box `[west, south, east, north]`, north up, with a `path` for each line and its
    /// height in `data-height`. A unit of x and one of y are as long as `aspect` says.
    pub fn svg(mut out: W, [west, south, east, north]: [f64; 4], aspect: [f64; 2]) -> io::Result<Self> {
        let size = [(east - west) * aspect[0], (north - south) * aspect[1]];
        let zoom = if size == [0.0; 2] { 1.0 } else { SVG_SIZE / size[0].max(size[1]) };
        let [width, height] = size.map(|side| round(side * zoom, 3));
        write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" "#)?;
        write!(out, r##"fill="none" stroke="#8a5a2b" stroke-width="0.6" stroke-linejoin="round">"##)?;
        let style = Style::Svg { corner: [west, north], scale: [aspect[0] * zoom, -aspect[1] * zoom] };
        Ok(Self { out, style, lines: 0, fields: &[] })
    }

    /// A drawing with a 3D polyline for each line, in the coordinates of `crs` rounded to `decimals`. Heights
    /// are converted to the unit of x and y.
    ///
    /// ```
    /// let mut dxf = Vec::new();
    /// let mut writer = tinz_formats::ContourWriter::dxf(&mut dxf, 3, None)?;
    /// writer.write(250.0, &[[0.0, 10.0], [5.0, 5.0]])?;
    /// writer.finish()?;
    /// assert_eq!(String::from_utf8(dxf)?.matches("VERTEX").count(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn dxf(mut out: W, decimals: u8, crs: Option<&Crs>) -> io::Result<Self> {
        out.write_all(dxf::start(crs).as_bytes())?;
        let style = Style::Dxf { decimals: decimals.into(), height_scale: dxf::height_scale(crs) };
        Ok(Self { out, style, lines: 0, fields: &[] })
    }

    /// Names the numbers that each line has besides its height. They are properties in GeoJSON, and `data-`
    /// attributes in SVG. DXF has no attributes.
    ///
    /// ```
    /// let mut json = Vec::new();
    /// let mut writer = tinz_formats::ContourWriter::geojson(&mut json, 3, None)?.with_fields(&["slope"])?;
    /// writer.write_with(250.0, &[[0.0, 10.0], [5.0, 5.0]], &[Some(0.5)])?;
    /// assert!(String::from_utf8(json)?.contains(r#"{"height":250.0,"slope":0.5}"#));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_fields(self, fields: &'static [&'static str]) -> io::Result<Self> {
        check_fields(fields).map(|()| Self { fields, ..self })
    }

    /// Adds a line of finite numbers, unless it is so short that rounding leaves nothing of it.
    pub fn write(&mut self, height: f64, points: &[[f64; 2]]) -> io::Result<()> {
        self.write_with(height, points, &[])
    }

    /// The same, with the values of the [fields](Self::with_fields) that it has.
    pub fn write_with(&mut self, height: f64, points: &[[f64; 2]], values: &[Option<f64>]) -> io::Result<()> {
        let fields = self.fields.iter().zip(padded(values));
        let points = match self.style {
            Style::GeoJson { decimals } | Style::Dxf { decimals, .. } => {
                rounded(points.iter().copied(), decimals)
            }
            Style::Svg { corner, scale } => {
                rounded(points.iter().map(|point| [0, 1].map(|k| (point[k] - corner[k]) * scale[k])), 4)
            }
        };
        let Some(points) = points else { return Ok(()) };
        let (closed, out) = (points.first() == points.last(), &mut self.out);
        if let Style::GeoJson { .. } = self.style {
            writeln!(out, "{}", if self.lines == 0 { "" } else { "," })?;
            // The decimal point keeps GDAL from making an integer field of whole heights.
            write!(out, r#"{{"type":"Feature","properties":{{"height":{height:?}"#)?;
            for (name, value) in fields {
                write!(out, r#","{name}":{}"#, value.map_or("null".into(), |value| format!("{value:?}")))?;
            }
            write!(out, r#"}},"geometry":{{"type":"LineString","coordinates":"#)?;
            #[cfg(feature = "json")]
            serde_json::to_writer(&mut *out, &points)?;
            write!(out, "}}}}")?;
        } else if let Style::Dxf { height_scale, .. } = self.style {
            dxf::contour(out, height * height_scale, &points[..points.len() - usize::from(closed)], closed)?;
        } else {
            write!(out, "\n<path data-height=\"{height}\"")?;
            for (name, value) in fields.filter_map(|(name, value)| Some((name, value?))) {
                write!(out, " data-{name}=\"{value}\"")?;
            }
            write!(out, " d=\"M")?;
            for [x, y] in &points[..points.len() - usize::from(closed)] {
                write!(out, " {x},{y}")?;
            }
            write!(out, "{}\"/>", if closed { " Z" } else { "" })?;
        }
        self.lines += 1;
        Ok(())
    }

    /// Ends the file, and returns the number of its lines.
    pub fn finish(mut self) -> io::Result<u64> {
        let end = match self.style {
            Style::GeoJson { .. } => "\n]}\n",
            Style::Svg { .. } => "\n</svg>\n",
            Style::Dxf { .. } => dxf::END,
        };
        self.out.write_all(end.as_bytes())?;
        Ok(self.lines)
    }
}
