//! From a GeoTIFF to a verified .tinz and Cesium tiles, in the current folder:
//! `cargo run --example geotiff_to_cesium -- corpus/jacksboro.tif`

use tinz_tools::{EncodeOptions, Silent, TerrainFile, TileOptions, VerifyOptions};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let source = [std::env::args().nth(1).ok_or("give a GeoTIFF, such as corpus/jacksboro.tif")?];

    let encoded = tinz_tools::encode(&source, "terrain.tinz", &EncodeOptions::within(5.0), &Silent)?;
    println!("terrain.tinz has {} vertices in {} bytes", encoded.vertices, encoded.bytes);

    let file = TerrainFile::new("terrain.tinz");
    let verified = tinz_tools::verify(&file, &VerifyOptions::against(&source), &Silent)?;
    if let Some(fault) = verified.faults.first() {
        return Err(fault.as_str().into());
    }
    println!("no cell is off by more than {}", verified.tallies[verified.level].max_error);

    let tiled = tinz_tools::tiles(&file, "terrain-tiles", &TileOptions::default(), &Silent)?;
    println!("terrain-tiles has {} tiles, down to zoom {}", tiled.tiles, tiled.max_zoom);
    Ok(())
}
