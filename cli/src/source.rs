//! The flags of any command that reads elevation data.

use std::path::PathBuf;

use clap::ValueEnum;
use tinz::Repeats;
use tinz_formats::{ColourEncoding, ReadOptions};
use tinz_tools::SourceOptions;

use crate::selection::{positive, world_box};

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "Reading the source")]
pub struct SourceArgs {
    /// The band that holds the heights, from 1
    #[arg(long, value_name = "N")]
    band: Option<usize>,

    /// The value that marks a missing height, in place of the file's own
    #[arg(long, value_name = "V", allow_hyphen_values = true)]
    nodata: Option<f64>,

    /// EPSG:n or WKT, in place of the file's CRS; nothing is reprojected
    #[arg(long)]
    crs: Option<String>,

    /// The size of a grid's cells, in place of the file's own
    #[arg(long, value_name = "X[,Y]", value_parser = cell_size, allow_hyphen_values = true)]
    cell_size: Option<[f64; 2]>,

    /// Multiply the heights by this
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    z_scale: Option<f64>,

    /// Add this to the heights, after --z-scale
    #[arg(long, value_name = "Z", allow_hyphen_values = true)]
    z_offset: Option<f64>,

    /// How a colour PNG or GeoTIFF holds heights
    #[arg(long)]
    encoding: Option<EncodingArg>,

    /// The LAS classes to keep, such as 2 for ground or 2,9 for ground and water [default: all]
    #[arg(long, value_name = "C", value_delimiter = ',', value_parser = class)]
    class: Vec<u8>,

    /// Keep only the points in this box, in their own coordinates; other tiles and COPC nodes are not read
    #[arg(long, value_name = "W,S,E,N", value_parser = world_box, allow_hyphen_values = true)]
    bbox: Option<[f64; 4]>,

    /// The box is longitude and latitude in WGS 84
    #[arg(long, requires = "bbox")]
    wgs84: bool,

    /// A table's columns: a letter for each (xyz, PNEZD), or the names or numbers of x, y and z (lon,lat,4)
    #[arg(long, value_name = "ORDER")]
    columns: Option<String>,

    /// The LandXML surface to read
    #[arg(long, value_name = "NAME")]
    surface: Option<String>,

    /// The attribute that holds the height of each line or point, in the source or the breaklines
    #[arg(long, value_name = "NAME")]
    height_field: Option<String>,

    /// Keep a table as points even if they form a grid; of lines, take only the vertices
    #[arg(long)]
    as_points: bool,

    /// The height of a position that several points share [default: mean]
    #[arg(long, value_name = "RULE")]
    repeats: Option<RepeatsArg>,

    /// Leave out the ground between points further apart than this, in the units of x and y
    #[arg(long, value_name = "LENGTH", value_parser = positive, allow_negative_numbers = true)]
    max_edge: Option<f64>,

    /// Lines and points for the TIN to keep: GeoJSON, DXF, Shapefile or LandXML, in the terrain's coordinates
    #[arg(long, value_name = "FILE")]
    breaklines: Option<PathBuf>,

    /// Leave out what is outside these polygons: GeoJSON, a Shapefile or DXF
    #[arg(long, value_name = "POLYGON")]
    clip: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum EncodingArg {
    TerrainRgb,
    Terrarium,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum RepeatsArg {
    Mean,
    Lowest,
    Highest,
    First,
}

fn class(text: &str) -> Result<u8, &'static str> {
    text.trim().parse().map_err(|_| "give the number of a class; ground is 2")
}

fn cell_size(text: &str) -> Result<[f64; 2], String> {
    let (x, y) = text.split_once([',', 'x']).unwrap_or((text, text));
    Ok([positive(x)?, positive(y)?])
}

impl SourceArgs {
    pub fn options(&self) -> SourceOptions {
        let mut options = SourceOptions::default();
        (options.read, options.repeats) = (self.read_options(), self.repeats.map(|_| self.repeats().0));
        (options.max_edge, options.breaklines) = (self.max_edge, self.breaklines.clone());
        options.clip.clone_from(&self.clip);
        options.wgs84 = self.wgs84;
        options
    }

    fn read_options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        (options.band, options.nodata, options.cell_size) = (self.band, self.nodata, self.cell_size);
        (options.crs, options.z_scale, options.z_offset) = (self.crs.clone(), self.z_scale, self.z_offset);
        (options.classes, options.surface) = (self.class.clone(), self.surface.clone());
        (options.columns, options.as_points) = (self.columns.clone(), self.as_points);
        options.bbox = self.bbox;
        options.height_field.clone_from(&self.height_field);
        options.encoding = self.encoding.map(|encoding| match encoding {
            EncodingArg::TerrainRgb => ColourEncoding::TerrainRgb,
            EncodingArg::Terrarium => ColourEncoding::Terrarium,
        });
        options
    }

    /// The rule for repeated positions, and its name.
    pub fn repeats(&self) -> (Repeats, &'static str) {
        match self.repeats {
            None | Some(RepeatsArg::Mean) => (Repeats::Mean, "mean"),
            Some(RepeatsArg::Lowest) => (Repeats::Lowest, "lowest"),
            Some(RepeatsArg::Highest) => (Repeats::Highest, "highest"),
            Some(RepeatsArg::First) => (Repeats::First, "first"),
        }
    }
}
