//! The calls of the modules for maps, for `web/src/map/reader.ts`. They follow [`open`](super::open) and a
//! [`load`](super::load) of all levels.

use tinz::{Error, Header, Reader, Result};
use tinz_maps::{Geoid, Map, MapOptions, MeshOptions, Placement, Tile, Voids, terrarium};

use super::cache::Cache;
use super::call;
use super::state::State;

/// The pixels along the side of a raster tile.
const SIZE: u32 = 256;

#[derive(Default)]
pub struct Maps {
    map: Option<Map>,
    geoid: Option<Geoid>,
}

/// The place of a terrain, whether its heights count from sea level, and whether its datum lacks a shift.
type Placed = (Placement, [bool; 2]);

#[cfg(feature = "projections")]
fn placement(header: &Header, text: &str) -> Result<Option<Placed>> {
    let unknown = |error: tinz_formats::UnknownCrs| Error::Input(error.to_string());
    let crs =
        tinz_formats::Crs::parse_with_height_unit(text, header.georef().height_unit).map_err(unknown)?;
    let [west, south, east, north] = header.georef().bounds(header.window());
    let projection = crs.projection().map_err(unknown)?.around([west.midpoint(east), south.midpoint(north)]);
    let facts = [crs.counts_from_sea_level(), projection.lacks_shift()];
    Ok(Some((Placement::new(&crs, projection), facts)))
}

#[cfg(not(feature = "projections"))]
#[expect(clippy::unnecessary_wraps, reason = "its twin can fail")]
fn placement(header: &Header, text: &str) -> Result<Option<Placed>> {
    Ok((text == "EPSG:4326").then(|| (Placement::wgs84(header), [false; 2])))
}

fn doubles(bytes: &[u8]) -> Vec<f64> {
    bytes.as_chunks().0.iter().map(|&bytes| f64::from_le_bytes(bytes)).collect()
}

impl State {
    fn map(&self) -> Result<(&Map, &Reader<Cache>)> {
        self.maps.map.as_ref().zip(self.reader()).ok_or(Error::NoHeader)
    }

    fn geoid(&self, is_wanted: bool) -> Result<Option<&Geoid>> {
        is_wanted.then(|| self.maps.geoid.as_ref().ok_or(Error::NoSelection)).transpose()
    }

    /// The input is its zoom, column and row.
    fn tile(&self, is_mercator: bool) -> Result<Tile> {
        let tile = match doubles(&self.input)[..] {
            [zoom, x, y] if is_mercator => Tile::mercator(zoom as u8, x as u32, y as u32),
            [zoom, x, y] => Tile::geographic(zoom as u8, x as u32, y as u32),
            _ => None,
        };
        tile.ok_or_else(|| Error::Input("there is no such tile".into()))
    }
}

/// Puts the terrain on the globe. The input is the fill, the offset and the bridge as doubles, and then the CRS.
/// Returns 0 if that takes the module with projections, or 1 and the fields that `readPlace` in `place.ts` takes.
#[unsafe(no_mangle)]
pub extern "C" fn place() -> i32 {
    call(|state| {
        let header = state.reader().ok_or(Error::NoHeader)?.header();
        let (numbers, crs) = state.input.split_at_checked(24).ok_or(Error::NoSelection)?;
        let (numbers, mut options) = (doubles(numbers), MapOptions::default());
        (options.fill, options.height_offset, options.bridge) = (numbers[0], numbers[1], numbers[2]);
        let Some((placement, facts)) = placement(header, &String::from_utf8_lossy(crs))? else {
            return Ok(0);
        };
        let map = Map::new(header, placement, &options).map_err(|error| Error::Input(error.to_string()))?;
        let mut numbers =
            [&map.bounds()[..], &map.plain_bounds(), &map.height_range(), &facts.map(f64::from)].concat();
        numbers.extend([map.max_error(), map.spacing(), map.mesh_tolerance()]);
        numbers.extend([map.mesh_zoom(), map.raster_zoom(SIZE)].map(f64::from));
        for zoom in 0..=map.mesh_zoom() {
            for patch in map.available(zoom) {
                let (columns, rows) = (patch.columns, patch.rows);
                numbers.extend(
                    [zoom.into(), columns.start, rows.start, columns.end - 1, rows.end - 1].map(f64::from),
                );
            }
        }
        (state.numbers, state.maps.map) = (numbers, Some(map));
        Ok(1)
    })
}

/// Takes the input as the .tinz of a geoid.
#[unsafe(no_mangle)]
pub extern "C" fn geoid() -> i32 {
    call(|state| {
        state.maps.geoid = Some(Geoid::decode(&std::mem::take(&mut state.input))?);
        Ok(0)
    })
}

/// Puts out the metres at the longitudes and latitudes of the input, NaN where there is no ground, and their error.
#[unsafe(no_mangle)]
pub extern "C" fn heights(max_error: f64, with_geoid: bool) -> i32 {
    call(|state| {
        let ((map, reader), places, geoid) = (state.map()?, doubles(&state.input), state.geoid(with_geoid)?);
        let (heights, error) = map.heights(reader, places.as_chunks().0, max_error)?;
        let lifted = |(height, &place): (Option<f64>, _)| {
            height.map_or(f64::NAN, |height| height + geoid.map_or(0.0, |geoid| geoid.height(place)))
        };
        state.numbers = heights.into_iter().zip(places.as_chunks().0).map(lifted).chain([error]).collect();
        Ok(0)
    })
}

/// Puts out the pixels of a Web Mercator tile as indices: Terrarium's red, green and blue, and an opaque alpha.
#[unsafe(no_mangle)]
pub extern "C" fn raster() -> i32 {
    call(|state| {
        let (map, reader) = state.map()?;
        let pixel = |[red, green, blue]: [u8; 3]| u32::from_le_bytes([red, green, blue, 255]);
        let heights = map.raster(reader, state.tile(true)?, SIZE, Voids::Filled)?;
        state.indices = heights.into_iter().map(terrarium).map(pixel).collect();
        Ok(0)
    })
}

/// Puts out a tile's error, and as indices its quantized mesh with normals, filled up with zeros.
#[unsafe(no_mangle)]
pub extern "C" fn tile(is_mercator: bool, with_geoid: bool) -> i32 {
    call(|state| {
        let ((map, reader), mut options, mut bytes) = (state.map()?, MeshOptions::default(), Vec::new());
        (options.normals, options.geoid) = (true, state.geoid(with_geoid)?);
        let (mesh, error) = map.mesh(reader, state.tile(is_mercator)?, options)?;
        mesh.write(&mut bytes, false)?;
        bytes.resize(bytes.len().next_multiple_of(4), 0);
        state.indices = bytes.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)).collect();
        state.numbers = vec![error];
        Ok(0)
    })
}
