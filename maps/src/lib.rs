//! A tinz terrain on the globe: heights by longitude and latitude, and the tiles that maps draw.
//!
//! `tinz tiles`, `tinz serve` and the adapters of the npm package all make their tiles here. The crate starts no
//! threads and touches no files, and it builds for WebAssembly. [`Map`] has an example.

// Each module uses only those before it.
mod cache;
mod geoid;
mod pyramid;

mod bridges;
mod footprint;
mod surface;

mod map;
mod mesh;
mod raster;

#[doc(hidden)]
pub use cache::Cache;
pub use footprint::{Placement, Unplaced, unwrap};
pub use geoid::Geoid;
pub use map::{Map, MapOptions};
pub use mesh::MeshOptions;
pub use pyramid::{Patch, Tile};
pub use raster::{Voids, terrarium};
