//! Writes a decoded terrain in another format.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;

use tinz::{Tin, Window};
use tinz_formats::{GeoTiffLayout, GeoTiffWriter, MeshFormat, MeshOptions, mesh_writer};
use tinz_tools::{Drape, Observer};

use crate::clip::Ground;
use crate::report::{Failure, Result};

pub fn save(
    ground: &Ground,
    tin: &Tin,
    path: &Path,
    extension: &str,
    texture: Option<&Path>,
    observer: &dyn Observer,
) -> Result<()> {
    if texture.is_some() && extension != "glb" {
        return Err(Failure::new("texture= applies only to glb; leave it out, or change the format"));
    }
    let (header, window, mut out) =
        (ground.surface.header(), ground.surface.window(), BufWriter::new(File::create(path)?));
    if let Some(format) = MeshFormat::from_extension(extension) {
        let mut options = MeshOptions::of(header, window);
        options.colors = header.has_colors();
        if let Some(picture) = texture {
            options.texture = Drape::open(picture, header, observer)?.texture(&tin.vertices, observer)?;
        }
        let mut writer = mesh_writer(format, &mut out, &options);
        writer.write_colored(&tin.vertices, &tin.colors, &tin.triangles)?;
        writer.finish()?;
    } else if ["tif", "tiff"].contains(&extension) {
        let (heights, georef) = (ground.raster()?, header.georef().of_window(window));
        let mut writer = GeoTiffWriter::new(
            &mut out,
            window.width,
            window.height,
            &georef,
            GeoTiffLayout::of(header, header.block_size()),
        )?;
        writer.write(writer.packer().pack(Window { x: 0, y: 0, ..window }, &heights))?;
        writer.finish()?;
    } else {
        return Err(Failure::new(format!(
            "cannot write .{extension}; choose ply, obj, glb, stl, xml, dxf, 2dm, xyz or tif"
        )));
    }
    Ok(out.flush()?)
}
