//! BIL and its kin, SRTM, DTED, and the formats that are only recognised.

use tempfile::tempdir;

use super::*;

#[test]
fn every_interleaving_gives_the_chosen_band() {
    let dir = tempdir().unwrap();
    for (layout, samples) in [
        ("BIL", [0, 0, 1, -2, 0, 0, 3, -9]),
        ("BIP", [0, 1, 0, -2, 0, 3, 0, -9]),
        ("BSQ", [0, 0, 0, 0, 1, -2, 3, -9]),
    ] {
        let keys = "NROWS 2\nNCOLS 2\nNBANDS 2\nNBITS 16\nBYTEORDER M\nNODATA -9\nSKIPBYTES 1";
        put(&dir, "a.HDR", format!("{keys}\nULXMAP 5\nULYMAP 7\nXDIM 2\nYDIM 4\nLAYOUT {layout}"));
        let path = put(&dir, "a.dem", [&[7], samples.map(i16::to_be_bytes).as_flattened()].concat());
        let grid = open_with(&path, |o| o.band = Some(2)).unwrap();
        assert_holds(&*grid, &[1.0, -2.0, 3.0, f64::NAN]);
        assert_eq!(grid.read(window(1, 0, 1, 1)).unwrap(), [-2.0]);
        assert_eq!(grid.georef().transform, [4.0, 2.0, 0.0, 9.0, 0.0, -4.0]);
    }
}

#[test]
fn flt_needs_its_header_and_all_its_bytes() {
    let dir = tempdir().unwrap();
    let path = put(&dir, "a.flt", [1.5, 2.5].map(f32::to_le_bytes).as_flattened());
    assert_refused(path.clone(), "no .hdr");
    let header = "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\nbyteorder LSBFIRST";
    assert_refused(put(&dir, "a.hdr", header), "name the .bil or .flt");
    assert_holds(&*open(dir.path()), &[1.5, 2.5]);
    put(&dir, "a.hdr", header.replace("nrows 1", "nrows 2000000000"));
    assert_refused(path, "too few");
}

fn zipped(name: &str, bytes: &[u8]) -> Vec<u8> {
    crate::archives::zipped(&[(name, bytes)])
}

#[test]
fn srtm_is_placed_by_its_name() {
    let dir = tempdir().unwrap();
    let heights = cells(window(0, 0, 1201, 1201), terrain);
    let bytes: Vec<u8> = heights.iter().flat_map(|&z| (z as i16).to_be_bytes()).collect();
    for path in [put(&dir, "s05w072.hgt", &bytes), put(&dir, "tile.zip", zipped("x/S05W072.hgt", &bytes))] {
        let grid = open(&path);
        assert_holds(&*grid, &heights);
        let [x, y] = grid.georef().to_world(0.0, 1200.0);
        assert!((x + 72.0).abs() + (y + 5.0).abs() < 1e-12);
    }
    // The tiles of a mosaic get so little memory that this one goes through a temporary file.
    assert_holds(&*open_raster(&[dir.path().into()], &ReadOptions::default()).unwrap(), &heights);
    assert_refused(put(&dir, "tile.hgt", &bytes), "N44W072.hgt");
    assert_refused(put(&dir, "N00E000.hgt.zip", zipped("N00E000.hgt", &[0; 99])), "99 bytes is not");

    let mut understated = zipped("N00E000.hgt", &vec![0; 4_000_000]);
    while let Some(at) = understated.windows(4).position(|four| four == 4_000_000_u32.to_le_bytes()) {
        understated[at..at + 4].copy_from_slice(&2_884_802_u32.to_le_bytes());
    }
    assert_refused(put(&dir, "N00E000.hgt.zip", understated), "damaged");
}

#[test]
fn dted_has_signed_magnitudes_and_checksums() {
    let mut bytes = format!("{:47}{:3381}", "UHL10800000W0430000N90009000", "00020002").into_bytes();
    for heights in [[0, 1, 0x80, 2], [0xff, 0xff, 0xff, 0xfc]] {
        let record = [&[0xaa, 0, 0, 0, 0, 0, 0, 0], &heights[..]].concat();
        bytes.extend(&record);
        bytes.extend(record.iter().map(|&byte| u32::from(byte)).sum::<u32>().to_be_bytes());
    }
    let dir = tempdir().unwrap();
    let grid = open(&put(&dir, "cell", &bytes));
    assert_holds(&*grid, &[-2.0, -4.0, 1.0, f64::NAN]);
    assert_eq!(grid.read(window(0, 1, 1, 1)).unwrap(), [1.0]);
    assert_eq!(grid.georef().to_world(1.0, 0.0), [-79.75, 43.25]);
    bytes[3428 + 9] ^= 1;
    assert_refused(put(&dir, "cell", &bytes), "column 1 fails its checksum");
}

#[test]
fn other_formats_get_the_command_that_converts_them() {
    let dir = tempdir().unwrap();
    let path = put(&dir, "sea floor.grb", b"GRIB");
    let command = format!("`gdal_translate -of GTiff '{}' '", path.display());
    assert_refused(path, if cfg!(windows) { "gdal_translate" } else { &command });
    assert_refused(dir.path().into(), "GRIB");
}
