//! Any bytes through every reader of `tinz-formats`, and what they give through the encoder.
//!
//! The input is a file, which may be a `.gz` or `.zip` of one, then optionally `@@@` and its `.hdr`, `.aux.xml`,
//! `.dbf` or world file, then `@@@` and its `.prj`.

#![no_main]

use std::sync::LazyLock;

use tinz::{Effort, Georef, Grid, Options, Points, Window};
use tinz_formats::{
    ColourEncoding, Crs, FloatType, GeoTiffLayout, GeoTiffWriter, Input, Photo, Polygons, ReadOptions,
};

static FOLDER: LazyLock<tempfile::TempDir> = LazyLock::new(|| tempfile::tempdir().expect("a scratch folder"));

fn split(bytes: &[u8]) -> (&[u8], &[u8]) {
    bytes
        .windows(3)
        .position(|mark| mark == b"@@@")
        .map_or((bytes, &[]), |at| (&bytes[..at], &bytes[at + 3..]))
}

/// A CRS comes out of a .tinz as text, and is parsed for its projection and for GeoTIFF's keys.
fn use_crs(text: &str) {
    let _ = Crs::parse(text).and_then(|crs| crs.projection()).map(|projection| projection.to_wgs84([1.0; 2]));
    let (mut georef, layout) = (Georef::unplaced(1), GeoTiffLayout::new(FloatType::Float32, 16, 16));
    georef.crs = Some(text.into());
    let _ = GeoTiffWriter::new(std::io::Cursor::new(Vec::new()), 1, 1, &georef, layout);
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (content, rest) = split(input);
    let (sidecar, prj) = split(rest);
    let path = FOLDER.path().join(if content.starts_with(b"PK") { "N10E010.hgt.zip" } else { "a.bil" });
    let path = match content {
        [0, 0, 0x27, 0x0a, ..] => path.with_extension("shp"),
        [b's' | b'S', ..] => path.with_extension("stl"),
        _ => path,
    };
    let has_names = sidecar.first().is_some_and(u8::is_ascii_alphabetic);
    let is_xml = sidecar.starts_with(b"<");
    std::fs::write(&path, content).expect("room to write");
    for (name, bytes) in [
        ("a.hdr", if has_names { sidecar } else { &[] }),
        ("a.bil.aux.xml", if is_xml { sidecar } else { &[] }),
        ("a.wld", if has_names || is_xml { &[] } else { sidecar }),
        ("a.dbf", sidecar),
        ("a.prj", prj),
    ] {
        let path = FOLDER.path().join(name);
        let _ = if bytes.is_empty() { std::fs::remove_file(path) } else { std::fs::write(path, bytes) };
    }
    use_crs(&String::from_utf8_lossy(prj));
    let _ = tinz_formats::read_positions(&path, None);
    let _ = Polygons::read(&path);
    if let Ok(photo) = Photo::open(&path) {
        let _ =
            photo.read(Window { x: 0, y: 0, width: photo.width().min(12), height: photo.height().min(12) });
    }
    let (mut reading, mut options) = (ReadOptions::default(), Options::default());
    reading.height_field = sidecar.starts_with(b"\x03").then(|| "height".into());
    let _ = tinz_formats::read_breaklines(&path, &reading);
    reading.encoding = ([&b"\x89PNG"[..], b"MM", b"RIFF"].iter().any(|start| content.starts_with(start))
        && input.len().is_multiple_of(2))
    .then_some(ColourEncoding::Terrarium);
    reading.band = (content.starts_with(b"CDF") && input.len().is_multiple_of(7)).then_some(2);
    options.effort = if input.len().is_multiple_of(5) { Effort::Default } else { Effort::Fast };
    let encoded = match tinz_formats::open(&[path], &reading) {
        Ok(Input::Grid(raster)) => {
            let window =
                Window { x: 0, y: 0, width: raster.width().min(12), height: raster.height().min(12) };
            let Ok(samples) = raster.read(window) else { return };
            let mut grid = Grid::new(window.width, &samples);
            grid.georef = raster.georef().clone();
            grid.georef.crs.iter().for_each(|crs| use_crs(crs));
            tinz::encode(&grid, &options)
        }
        Ok(Input::Points(set)) if set.points.len() < 100 => {
            let mut points = Points::new(&set.points);
            points.triangles = &set.triangles;
            options.max_error = input.len().is_multiple_of(3).then_some(0.0);
            tinz::encode_points(&points, &options)
        }
        _ => return,
    };
    if let Ok(encoded) = encoded {
        tinz::decode(&encoded.bytes).expect("what is encoded decodes");
    }
});
