//! Web Mercator tiles that are made on demand, for a server.

use std::io::Cursor;

use serde_json::{Value, json};
use tinz::{Georef, Reader, Window};
use tinz_formats::{FloatType, GeoTiffLayout, GeoTiffWriter};
use tinz_maps::{Map, MapOptions, Tile, Voids, terrarium};

use crate::error::{Context, Result};
use crate::observer::Observer;
use crate::placed::map_of;
use crate::terrain::{Bytes, Opened, TerrainFile};

/// The pixels along a tile's side.
const SIZE: u32 = 256;
/// The metres from the middle of Web Mercator's square to its side.
const HALF: f64 = std::f64::consts::PI * 6_378_137.0;
const FAILURE: &str = "cannot make a tile";

/// A terrain that answers for Web Mercator tiles of 256 pixels, with heights in metres. It can be shared by threads.
///
/// ```
/// use tinz_tools::{MapTiles, Silent, TerrainFile, Tile};
///
/// # let mut grid = tinz::Grid::new(2, &[1.0, 2.0, 4.0, 8.0]);
/// # grid.georef = tinz::Georef::new([7.0, 1.0, 0.0, 47.0, 0.0, -1.0]);
/// # grid.georef.crs = Some("EPSG:4326".into());
/// # let bytes = tinz::encode(&grid, &tinz::Options::default())?.bytes;
/// let tiles = MapTiles::open(&TerrainFile::from_bytes("alps.tinz", bytes), &Silent)?;
/// assert!(tiles.png(Tile::mercator(0, 0, 0).expect("it exists"))?.starts_with(b"\x89PNG"));
/// assert_eq!(tiles.tile_json("http://localhost/alps")["encoding"], "terrarium");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct MapTiles {
    file: TerrainFile,
    reader: Reader<Bytes>,
    map: Map,
}

/// The metres across a tile.
fn side(zoom: u8) -> f64 {
    2.0 * HALF / f64::from(1u32 << zoom)
}

impl MapTiles {
    /// Reads the header, and the directories of a file in format 1.
    pub fn open(file: &TerrainFile, observer: &dyn Observer) -> Result<Self> {
        let terrain = Opened::new(file, observer)?;
        let (map, _) = map_of(&terrain, MapOptions::default())?;
        let mut reader = terrain.check(Reader::open(terrain.reader().source().clone(), file.limits))?;
        terrain.check(reader.load(usize::MAX))?;
        Ok(Self { file: file.clone(), reader, map })
    }

    fn heights(&self, tile: Tile, voids: Voids) -> Result<Vec<f32>> {
        self.map.raster(&self.reader, tile, SIZE, voids).map_err(|error| self.file.explain(error))
    }

    /// In the Terrarium encoding. Voids are bridged, and the outside has the height 0.
    pub fn png(&self, tile: Tile) -> Result<Vec<u8>> {
        let pixels: Vec<_> = self.heights(tile, Voids::Filled)?.into_iter().flat_map(terrarium).collect();
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, SIZE, SIZE);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_compression(png::Compression::Fast);
        encoder.write_header().and_then(|mut writer| writer.write_image_data(&pixels)).context(FAILURE)?;
        Ok(bytes)
    }

    /// A GeoTIFF of floats, with NaN where there is no ground.
    pub fn tiff(&self, tile: Tile) -> Result<Vec<u8>> {
        let heights: Vec<_> = self.heights(tile, Voids::Missing)?.into_iter().map(f64::from).collect();
        let [x, y] = [tile.x, tile.y].map(|number| f64::from(number) * side(tile.zoom));
        let pixel = side(tile.zoom) / f64::from(SIZE);
        let mut georef = Georef::new([x - HALF, pixel, 0.0, HALF - y, 0.0, -pixel]);
        georef.crs = Some("EPSG:3857".into());
        let write = || {
            let layout = GeoTiffLayout::new(FloatType::Float32, SIZE, SIZE);
            let mut writer = GeoTiffWriter::new(Cursor::new(Vec::new()), SIZE, SIZE, &georef, layout)?;
            writer.write(writer.packer().pack(Window { x: 0, y: 0, width: SIZE, height: SIZE }, &heights))?;
            writer.finish()
        };
        write().map(Cursor::into_inner).context(FAILURE)
    }

    /// The TileJSON of the PNG tiles, if `{z}/{x}/{y}.png` are under `url`.
    pub fn tile_json(&self, url: &str) -> Value {
        json!({
            "tilejson": "3.0.0",
            "name": self.file.stem(),
            "tiles": [format!("{url}/{{z}}/{{x}}/{{y}}.png")],
            "bounds": self.map.plain_bounds(),
            "minzoom": 0,
            "maxzoom": self.map.raster_zoom(SIZE),
            "tileSize": SIZE,
            "encoding": "terrarium",
            "tinz": { "max_error": self.map.max_error() },
        })
    }

    /// The description of the TIFF tiles for GDAL's WMS driver, if `{z}/{x}/{y}.tif` are under `url`.
    pub fn gdal_xml(&self, url: &str) -> String {
        // GDAL reads every pixel of the deepest zoom, and two to a cell show them all.
        let deepest = self.map.raster_zoom(SIZE).saturating_sub(1);
        let [west, south, east, north] = self.map.plain_bounds();
        let row = |latitude: f64| 0.5 - libm::asinh(libm::tan(latitude.to_radians())) / std::f64::consts::TAU;
        let tiles_at = |zoom: u8| {
            let index = |share: f64| ((share * f64::from(1u32 << zoom)) as u32).min((1 << zoom) - 1);
            let [left, top, right, bottom] =
                [west / 360.0 + 0.5, row(north), east / 360.0 + 0.5, row(south)].map(index);
            [left, top, right + 1 - left, bottom + 1 - top]
        };
        // GDAL's window has to be whole tiles in every overview, so the coarsest is a few tiles across.
        let is_small = |&zoom: &u8| tiles_at(zoom)[2..].iter().all(|&count| count <= 4);
        let overviews = deepest - (0..=deepest).rfind(is_small).unwrap_or(0);
        let [x, y, columns, rows] =
            tiles_at(deepest - overviews).map(|number| u64::from(number) << overviews);
        let [left, right] = [x, x + columns].map(|number| number as f64 * side(deepest) - HALF);
        let [top, bottom] = [y, y + rows].map(|number| HALF - number as f64 * side(deepest));
        let [width, height] = [columns, rows].map(|count| count * u64::from(SIZE));
        let url = url.replace('&', "&amp;").replace('<', "&lt;");
        format!(
            "<GDAL_WMS>
  <Service name=\"TMS\"><ServerUrl>{url}/${{z}}/${{x}}/${{y}}.tif</ServerUrl></Service>
  <DataWindow>
    <UpperLeftX>{left}</UpperLeftX><UpperLeftY>{top}</UpperLeftY>
    <LowerRightX>{right}</LowerRightX><LowerRightY>{bottom}</LowerRightY>
    <SizeX>{width}</SizeX><SizeY>{height}</SizeY>
    <TileLevel>{deepest}</TileLevel><TileX>{x}</TileX><TileY>{y}</TileY><YOrigin>top</YOrigin>
  </DataWindow>
  <Projection>EPSG:3857</Projection>
  <BlockSizeX>{SIZE}</BlockSizeX><BlockSizeY>{SIZE}</BlockSizeY><OverviewCount>{overviews}</OverviewCount>
  <BandsCount>1</BandsCount><DataType>Float32</DataType><DataValues NoData=\"nan\"/>
</GDAL_WMS>
"
        )
    }
}
