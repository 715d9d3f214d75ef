//! What is asked of a decode, and what its writers are given and give back.

use std::path::{Path, PathBuf};

use tinz::{Detail, Window};
use tinz_formats::MeshFormat;

use super::format::Format;
use crate::check;
use crate::error::{Error, Result, refuse};
use crate::region::Region;
use crate::terrain::{Opened, TerrainFile};
use crate::wgs84::{Wgs84, own_box};

/// What to [`decode`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DecodeOptions {
    /// The default is the format of the output's extension.
    pub format: Option<Format>,
    /// The level to use.
    pub detail: Detail,
    /// If the file is cut or damaged, use what is sound.
    pub partial: bool,
    /// Use only this box: west, south, east and north in the terrain's own coordinates.
    pub bbox: Option<[f64; 4]>,
    /// The box and the focus are in longitude and latitude. The box becomes the least one around it
    /// in the terrain's coordinates.
    pub wgs84: bool,
    /// Use only what is inside the polygons of this GeoJSON file, Shapefile or DXF. A mesh is cut along their outline.
    /// A raster is void outside, and has the cells of their box, or of `bbox`.
    pub clip: Option<PathBuf>,
    /// Meshes: keep the full detail only near this x and y, and less with distance. Not with `partial`.
    pub focus: Option<[f64; 2]>,
    /// How far the full detail reaches, in the units of x and y. The default is a sixteenth of the terrain.
    pub focus_radius: Option<f64>,
    /// glb and stl: multiply the heights by this.
    pub exaggerate: Option<f64>,
    /// glb: drape this picture, a [`Photo`](tinz_formats::Photo) in the terrain's CRS, over the mesh.
    pub texture: Option<PathBuf>,
    /// stl: make a watertight solid, with its floor this many metres below the lowest point.
    pub base: Option<f64>,
    /// Rasters: sample points or a TIN at cells of this size, in the units of x and y.
    pub cell_size: Option<f64>,
}

impl DecodeOptions {
    pub(super) fn check(&self) -> Result<()> {
        check::finite("focus", self.focus.into_iter().flatten())?;
        check::positive("focus_radius", self.focus_radius)?;
        check::positive("exaggerate", self.exaggerate)?;
        check::positive("base", self.base)?;
        check::positive("cell_size", self.cell_size)?;
        if self.focus.is_some() && self.partial {
            refuse!([focus] " cannot be used with " [partial] "; leave one of them out");
        }
        if self.focus.is_none() && self.focus_radius.is_some() {
            refuse!([focus_radius] " needs " [focus] "; add that, or leave it out");
        }
        Ok(())
    }

    /// The box and the focus, in the terrain's own coordinates.
    #[allow(clippy::type_complexity, reason = "they are the two fields")]
    pub(super) fn places(&self, terrain: &Opened) -> Result<(Option<[f64; 4]>, Option<[f64; 2]>)> {
        let Some(focus) = self.focus.filter(|_| self.wgs84) else {
            return Ok((own_box(terrain, self.bbox, self.wgs84)?, self.focus));
        };
        let way = Wgs84::in_job(terrain)?;
        let places = || Ok((self.bbox.map(|bbox| way.bbox(bbox)).transpose()?, Some(way.position(focus)?)));
        places().map_err(|error: Error| error.about(&terrain.name))
    }

    /// The format, which every option given must suit.
    pub(super) fn format(&self, file: &TerrainFile, output: &Path) -> Result<Format> {
        use Format::Mesh;
        use MeshFormat::{Glb, Sms2dm, Stl, Xyz};

        let named = || Format::from_extension(output.extension()?.to_str()?);
        let Some(format) = self.format.or_else(named) else {
            let name = output.display();
            refuse!("{name}: its extension is not that of a mesh or a raster; change it, or give "[format]);
        };
        let options = [
            ("focus", self.focus.is_some(), matches!(format, Mesh(_)), "meshes"),
            ("base", self.base.is_some(), format == Mesh(Stl), "stl"),
            ("texture", self.texture.is_some(), format == Mesh(Glb), "glb"),
            ("exaggerate", self.exaggerate.is_some(), matches!(format, Mesh(Glb | Stl)), "glb and stl"),
            ("cell_size", self.cell_size.is_some(), !matches!(format, Mesh(_)), "tif and asc"),
            (
                "crs",
                file.crs.is_some(),
                !matches!(format, Mesh(Xyz | Sms2dm)),
                "formats other than xyz and 2dm",
            ),
        ];
        if let Some((option, .., formats)) = options.into_iter().find(|&(_, given, suits, _)| given && !suits)
        {
            refuse!((check::setting(option)) " applies only to {formats}; leave it out, or change the format");
        }
        Ok(format)
    }
}

/// The part of a terrain to write.
pub(super) struct Job<'a> {
    pub options: &'a DecodeOptions,
    pub target: &'a Path,
    pub terrain: &'a Opened<'a>,
    /// The cells of the box, of the polygon or of the whole terrain.
    pub window: Window,
    pub clip: Option<&'a Region>,
}

/// The size of a decoded terrain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the fields say what they are")]
pub enum Size {
    /// Without the base of a solid.
    Mesh { vertices: u64, triangles: u64 },
    /// In cells.
    Raster { width: u32, height: u32 },
}
