//! Puts an opened terrain on the globe.

use tinz_formats::Crs;
use tinz_maps::{Map, MapOptions, Placement, Unplaced};

use crate::error::{Error, Result, fail, say};
use crate::measure::projection_of;
use crate::terrain::Opened;

/// The map, for all the threads of the pool, and the CRS that it is placed by.
pub fn map_of(terrain: &Opened, mut options: MapOptions) -> Result<(Map, Crs)> {
    options.threads = rayon::current_num_threads();
    let place = || {
        let header = terrain.header();
        let Some(text) = terrain.crs_text() else { fail!("it has no CRS; give "[crs = "EPSG:n"]) };
        let crs = Crs::parse_with_height_unit(text, header.georef().height_unit)
            .map_err(|error| Error::new(say!((error.message()) "; give " [crs = "EPSG:n"])))?;
        let projection =
            projection_of(&crs, header, terrain.observer).map_err(|error| Error::new(error.message()))?;
        match Map::new(header, Placement::new(&crs, projection), &options) {
            Ok(map) => Ok((map, crs)),
            Err(cause @ Unplaced::Astray) => fail!("{cause}; give the right one with "[crs]),
            Err(cause @ Unplaced::Height(_)) => {
                fail!("{cause}; encode it again with " [nodata] " or " [z_scale])
            }
        }
    };
    place().map_err(|error: Error| error.about(&terrain.name))
}
