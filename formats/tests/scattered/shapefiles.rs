//! Shapefiles, from records that are laid out here.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use tinz_formats::{Input, PointSet, ReadOptions, ShapefileContourWriter, open, read_breaklines};

use crate::{open_all, points, refused};

const SQUARE: [[f64; 3]; 4] = [[0.0, 0.0, 20.0], [8.0, 0.0, 21.0], [0.0, 6.0, 22.5], [8.0, 6.0, 23.0]];

/// A shape with a box, and with heights if its kind has them. `integers` are its counts and its parts.
fn shape(kind: i32, integers: &[i32], points: &[[f64; 3]]) -> Vec<u8> {
    let mut record = [&kind.to_le_bytes()[..], &[0; 32]].concat();
    record.extend(integers.iter().flat_map(|n| n.to_le_bytes()));
    record.extend(points.iter().flat_map(|p| &p[..2]).flat_map(|v| v.to_le_bytes()));
    if kind > 10 {
        record.extend([0; 16].into_iter().chain(points.iter().flat_map(|p| p[2].to_le_bytes())));
    }
    record
}

fn shp(records: &[Vec<u8>]) -> Vec<u8> {
    let mut file = vec![0; 100];
    for (number, record) in (1..).zip(records) {
        file.extend([number, record.len() as i32 / 2].into_iter().flat_map(i32::to_be_bytes));
        file.extend(record);
    }
    let words = file.len() as i32 / 2;
    file[..4].copy_from_slice(&9994_i32.to_be_bytes());
    file[24..28].copy_from_slice(&words.to_be_bytes());
    file
}

/// Three lines in a Shapefile with its table, whose column is `height`.
fn contours(folder: &Path) -> PathBuf {
    let files = ["a.shp", "a.shx", "a.dbf"].map(|name| File::create(folder.join(name)).unwrap());
    let mut writer = ShapefileContourWriter::new(files, 3).unwrap();
    for (y, height) in [(0.0, 110.25), (5.0, 120.0), (9.0, 130.0)] {
        writer.write(height, &[[0.0, y], [7.1234, y]]).unwrap();
    }
    writer.write(140.0, &[[1.0, 1.0], [1.0001, 1.0]]).unwrap();
    assert_eq!(writer.finish().unwrap(), 3);
    folder.join("a.shp")
}

fn read(path: &Path, field: Option<&str>) -> Result<PointSet, String> {
    let mut options = ReadOptions::default();
    options.height_field = field.map(Into::into);
    match open(&[path.into()], &options).map_err(|error| error.to_string())? {
        Input::Points(set) => Ok(set),
        Input::Grid(_) => panic!("it was read as a grid"),
    }
}

#[test]
fn points_lines_and_polygons_keep_their_heights() {
    let spot = |p: [f64; 3]| [&11_i32.to_le_bytes()[..], p.map(f64::to_le_bytes).as_flattened()].concat();
    assert_eq!(points(shp(&SQUARE.map(spot)), |_| {}).points, SQUARE);
    assert_eq!(points(shp(&[vec![0; 4], shape(18, &[4], &SQUARE)]), |_| {}).points, SQUARE);
    assert_eq!(points(shp(&[shape(13, &[2, 4, 0, 2], &SQUARE)]), |_| {}).lines, [&SQUARE[..2], &SQUARE[2..]]);
    let ring = [0, 2, 3, 0].map(|k| SQUARE[k]);
    assert_eq!(points(shp(&[shape(15, &[1, 4, 0], &ring)]), |_| {}).lines, [ring]);
}

#[test]
fn a_multipatch_is_a_tin() {
    let strip = points(shp(&[shape(31, &[1, 4, 0, 0], &SQUARE)]), |_| {});
    assert_eq!((&strip.points[..], &strip.triangles[..]), (&SQUARE[..], &[[0, 1, 2], [2, 1, 3]][..]));
    let round = [0, 1, 3, 2, 0].map(|k| SQUARE[k]);
    for patch in [shape(31, &[1, 4, 0, 1], &round[..4]), shape(31, &[1, 5, 0, 2], &round)] {
        assert_eq!(points(shp(&[patch]), |_| {}).triangles, [[0, 1, 2], [0, 2, 3]]);
    }
    refused(shp(&[shape(31, &[1, 5, 0, 3], &round)]), |_| {}, "a face with a hole");
}

#[test]
fn written_contours_come_back_with_their_prj() {
    let folder = tempfile::tempdir().unwrap();
    let path = contours(folder.path());
    fs::write(folder.path().join("a.prj"), "EPSG:32632").unwrap();
    let set = read(&path, None).unwrap();
    assert_eq!(set.lines[0], [[0.0, 0.0, 110.25], [7.123, 0.0, 110.25]]);
    assert_eq!(set.crs.as_deref(), Some("EPSG:32632"));
    assert_eq!(read_breaklines(&path, &Default::default()).unwrap(), set.lines);
    assert!(read(&folder.path().join("a.shx"), None).unwrap_err().contains("only an index"));
}

#[test]
fn heights_may_be_in_the_table() {
    let folder = tempfile::tempdir().unwrap();
    let (path, table) = (contours(folder.path()), folder.path().join("a.dbf"));
    let level = |kind, y| shape(kind, &[1, 2, 0], &[[0.0, y, 0.0], [7.0, y, 0.0]]);
    let heights = |set: PointSet| set.lines.iter().map(|line| line[0][2]).collect::<Vec<_>>();
    for kind in [3, 13] {
        fs::write(&path, shp(&[0.0, 5.0, 9.0].map(|y| level(kind, y)))).unwrap();
        assert!(read(&path, None).unwrap_err().contains("`height_field = height`"));
        assert_eq!(heights(read(&path, Some("HEIGHT")).unwrap()), [110.25, 120.0, 130.0]);
    }
    let mut bytes = fs::read(&table).unwrap();
    bytes[65] = b'*';
    fs::write(&table, &bytes).unwrap();
    assert_eq!(heights(read(&path, Some("height")).unwrap()), [120.0, 130.0]);
    for (rows, cause) in [(2, "not one for each shape"), (200, "do not hold the 200 rows")] {
        bytes[4] = rows;
        fs::write(&table, &bytes).unwrap();
        assert!(read(&path, None).unwrap_err().contains(cause));
    }
    fs::remove_file(table).unwrap();
    assert!(read(&path, Some("height")).unwrap_err().contains(".dbf"));
}

#[test]
fn declared_sizes_are_held_against_the_file() {
    for integers in [[1, i32::MAX, 0], [i32::MAX, 4, 0], [1, 4, i32::MIN], [1, 4, 5], [1, -1, 0]] {
        refused(shp(&[shape(13, &integers, &SQUARE)]), |_| {}, "do not fit");
    }
    let file = shp(&[shape(31, &[2, 4, 0, 3, 0, 1], &SQUARE), shape(15, &[2, 4, 0, 4], &SQUARE)]);
    for length in 4..file.len() {
        refused(&file[..length], |_| {}, "cut short");
    }
    // Whatever a byte is changed to, the outcome is an error or finite positions.
    for (at, byte) in (100..file.len()).flat_map(|at| [0, 0x7f, 0xff].map(|byte| (at, byte))) {
        let mut changed = file.clone();
        changed[at] = byte;
        if let Ok(Input::Points(set)) = open_all(&[&changed], |_| {}) {
            assert!(set.points.as_flattened().iter().all(|value| value.is_finite()));
        }
    }
}
