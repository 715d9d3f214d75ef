//! Work whose cargo feature is off names that feature, and no other work does. CI runs this with none and all.

use std::io::Cursor;

use tinz::{Georef, Window};
use tinz_formats::{
    ContourWriter, Crs, ErrorKind, FloatType, GeoTiffLayout, GeoTiffWriter, MeshFormat, ReadOptions,
    mesh_writer, open, open_raster, read_breaklines,
};

#[track_caller]
fn assert_named<T>(result: Result<T, impl ToString>, feature: &str, is_on: bool) {
    let message = result.err().map(|error| error.to_string()).unwrap_or_default();
    assert_eq!(message.contains(&format!("cargo feature `{feature}`")), !is_on, "{message}");
}

#[test]
fn a_file_names_the_feature_that_it_needs() {
    let (folder, options) = (tempfile::tempdir().unwrap(), ReadOptions::default());
    let put = |name: &str, content: &[u8]| {
        std::fs::write(folder.path().join(name), content).unwrap();
        folder.path().join(name)
    };
    put("a.asc.aux.xml", b"<PAMDataset/>");
    let landxml = put("a.xml", b"<LandXML/>");
    for (path, feature, is_on) in [
        (put("a.las", b"LASF"), "lidar", cfg!(feature = "lidar")),
        (put("a.png", b"\x89PNG"), "png", cfg!(feature = "png")),
        (put("a.webp", b"RIFF\0\0\0\0WEBP"), "webp", cfg!(feature = "webp")),
        (put("a.nc", b"CDF\x01"), "netcdf", cfg!(feature = "netcdf")),
        (put("N44W072.hgt.zip", b"PK\x03\x04"), "zip", cfg!(feature = "zip")),
        (
            put("a.asc", b"ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n5"),
            "xml",
            cfg!(feature = "xml"),
        ),
        (put("a.shp", b"\0\0\x27\x0a"), "shapefile", cfg!(feature = "shapefile")),
        (landxml.clone(), "xml", cfg!(feature = "xml")),
    ] {
        let result = open(&[path], &options);
        assert_eq!(result.as_ref().is_err_and(|e| e.kind() == ErrorKind::MissingFeature(feature)), !is_on);
        assert_named(result, feature, is_on);
    }
    assert_named(read_breaklines(&landxml, &options), "xml", cfg!(feature = "xml"));
    assert_named(read_breaklines(&put("a.json", b"{}"), &options), "json", cfg!(feature = "json"));
}

#[test]
fn writers_and_projections_name_the_feature_that_they_need() {
    let glb = mesh_writer(MeshFormat::Glb, Cursor::new(Vec::new()), &Default::default());
    assert_named(glb.finish(), "json", cfg!(feature = "json"));
    assert_named(ContourWriter::geojson(Vec::new(), 3, None), "json", cfg!(feature = "json"));
    assert_named(Crs::parse("EPSG:32632").unwrap().projection(), "projection", cfg!(feature = "projection"));
}

#[test]
fn a_geotiff_needs_no_feature() {
    let (file, mut georef) =
        (tempfile::NamedTempFile::new().unwrap(), Georef::new([0.0, 1.0, 0.0, 9.0, 0.0, -1.0]));
    georef.crs = Some("EPSG:32632".into());
    let layout = GeoTiffLayout::new(FloatType::Float32, 16, 16);
    let mut writer = GeoTiffWriter::new(file.as_file(), 2, 1, &georef, layout).unwrap();
    let all = Window { x: 0, y: 0, width: 2, height: 1 };
    writer.write(writer.packer().pack(all, &[5.0, 6.5])).unwrap();
    writer.finish().unwrap();
    let raster = open_raster(&[file.path().into()], &ReadOptions::default()).unwrap();
    assert_eq!((raster.read(all).unwrap(), &raster.georef().crs), (vec![5.0, 6.5], &georef.crs));
}
