//! PGM and PNG.

use png::{BitDepth, ColorType};
use tempfile::tempdir;
use tinz_formats::ColourEncoding;

use super::*;

fn png(colour: ColorType, depth: BitDepth, transparent: &[u8], column: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, 1, 2);
    encoder.set_color(colour);
    encoder.set_depth(depth);
    if !transparent.is_empty() {
        encoder.set_trns(transparent);
    }
    encoder.write_header().unwrap().write_image_data(column).unwrap();
    bytes
}

#[test]
fn grey_images_are_north_up_unless_a_world_file_places_them() {
    let dir = tempdir().unwrap();
    for content in [
        b"P2\n# a hill\n1 2\n999\n258\n3\n".to_vec(),
        b"P5 1 2 65535\n\x01\x02\0\x03".to_vec(),
        b"P5\r\n1 2\r\n999\r\n\x01\x02\0\x03".to_vec(),
        png(ColorType::Grayscale, BitDepth::Sixteen, &[], &[1, 2, 0, 3]),
    ] {
        let grid = open_with(&put(&dir, "image", content), |o| o.cell_size = Some([2.0, 30.0])).unwrap();
        assert_holds(&*grid, &[258.0, 3.0]);
        assert_eq!([0.0, 1.0].map(|row| grid.georef().to_world(0.0, row)), [[0.0, 30.0], [0.0, 0.0]]);
    }
    put(&dir, "a.PgW", "2\n0\n0\n-2\n100\n200\n");
    let grid = open(&put(&dir, "a.png", png(ColorType::Grayscale, BitDepth::Eight, &[0, 7], &[7, 9])));
    assert_holds(&*grid, &[f64::NAN, 9.0]);
    assert_eq!(grid.georef().to_world(0.0, 0.0), [100.0, 200.0]);
}

#[test]
fn colours_need_an_encoding() {
    let dir = tempdir().unwrap();
    let path = put(&dir, "a.png", png(ColorType::Rgba, BitDepth::Eight, &[], &[128, 2, 64, 255, 1, 1, 1, 0]));
    for (encoding, height) in [(ColourEncoding::Terrarium, 2.25), (ColourEncoding::TerrainRgb, 828_918.4)] {
        let grid = open_with(&path, |o| o.encoding = Some(encoding)).unwrap();
        assert_holds(&*grid, &[8_389_184.0, f64::NAN]);
        assert!((8_389_184.0 * grid.georef().z_scale + grid.georef().z_offset - height).abs() < 1e-9);
        let void = open_with(&path, |o| (o.encoding, o.nodata) = (Some(encoding), Some(height))).unwrap();
        assert_holds(&*void, &[f64::NAN; 2]);
    }
    assert_holds(&*open_with(&path, |o| o.band = Some(2)).unwrap(), &[2.0, f64::NAN]);
    assert_refused(path, "`encoding = terrain-rgb|terrarium`");
}

#[test]
fn a_small_file_cannot_declare_a_huge_image() {
    let mut header = Vec::new();
    png::Encoder::new(&mut header, 1 << 30, 1 << 30).write_header().unwrap();
    let dir = tempdir().unwrap();
    for content in [header, b"P5 99999 99999 255\n".to_vec(), b"P2 99999 99999 255\n1".to_vec()] {
        assert_refused(put(&dir, "huge", content), "too few");
    }
}

#[test]
fn a_webp_holds_heights_only_if_it_is_lossless() {
    let (dir, mut file) = (tempdir().unwrap(), Vec::new());
    let pixels = [128, 2, 64, 255, 1, 1, 1, 0];
    image_webp::WebPEncoder::new(&mut file).encode(&pixels, 1, 2, image_webp::ColorType::Rgba8).unwrap();
    let path = put(&dir, "a.webp", &file);
    let grid = open_with(&path, |o| o.encoding = Some(ColourEncoding::Terrarium)).unwrap();
    assert_holds(&*grid, &[8_389_184.0, f64::NAN]);
    assert_refused(path, "`encoding = terrain-rgb|terrarium`");
    assert_refused(put(&dir, "cut.webp", &file[..file.len() - 3]), "too few");
    let lossy = b"RIFF\x16\0\0\0WEBPVP8 \x0a\0\0\0\x10\0\0\x9d\x01\x2a\x02\0\x02\0";
    assert_refused(put(&dir, "lossy.webp", lossy), "it is a lossy WebP");
}
