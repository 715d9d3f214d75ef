//! Files inside `.gz` and `.zip`, and text of unknown kinds.

use std::io::{Cursor, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use tempfile::tempdir;
use tinz_formats::{ErrorKind, Input, read_breaklines};

use super::*;

const GRID: &[u8] = b"ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n5 6\n7 8\n";
const POINTS: &[u8] = b"0.5 0.25 5\n9 1.5 6\n2 7.75 8\n";

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn points(path: PathBuf, options: &ReadOptions) -> tinz_formats::Result<Vec<[f64; 3]>> {
    match tinz_formats::open(&[path], options)? {
        Input::Points(set) => Ok(set.points),
        Input::Grid(_) => panic!("it is read as a grid"),
    }
}

#[test]
fn a_grid_is_read_with_its_sidecars() {
    let dir = tempdir().unwrap();
    put(&dir, "a.prj.gz", gzipped(b"EPSG:32632"));
    let header = b"nrows 2\nncols 2\nnbits 8\nulxmap 0\nulymap 0\nxdim 1\nydim 1\n";
    let clutter: [(&str, &[u8]); 7] = [
        ("../x/b.bil", &[5, 6, 7, 8]),
        ("../x/B.HDR", header),
        ("../x/b.prj", b"EPSG:32632"),
        ("other/b.prj", b"EPSG:4326"),
        ("__MACOSX/._b.bil", b"?"),
        ("readme.txt", b"Flown in 2020."),
        ("preview.png", b"\x89PNG"),
    ];
    for path in [
        put(&dir, "a.asc.gz", [gzipped(&GRID[..20]), gzipped(&GRID[20..])].concat()),
        put(&dir, "b.zip", zipped(&clutter)),
        put(&dir, "c.zip", zipped(&[("c.txt.gz", &gzipped(GRID)), ("c.prj", b"EPSG:32632")])),
    ] {
        let Input::Grid(grid) = tinz_formats::open(&[path], &ReadOptions::default()).unwrap() else {
            panic!()
        };
        assert_holds(&*grid, &[5.0, 6.0, 7.0, 8.0]);
        assert_eq!(grid.georef().crs.as_deref(), Some("EPSG:32632"));
    }
}

#[test]
fn points_breaklines_and_folders_of_tiles_may_be_packed() {
    let (dir, options) = (tempdir().unwrap(), ReadOptions::default());
    put(&dir, "a.xyz.gz", gzipped(POINTS));
    put(&dir, "b.zip", zipped(&[("b.xyz", b"20 3 1\n21.5 9 2\n30 4.25 3\n")]));
    let all = points(dir.path().into(), &options).unwrap();
    assert_eq!((all.len(), all[0], all[5]), (6, [0.5, 0.25, 5.0], [30.0, 4.25, 3.0]));
    let line = br#"{"type": "LineString", "coordinates": [[0, 0, 5], [9, 1, 6]]}"#;
    let lines = read_breaklines(&put(&dir, "c.zip", zipped(&[("ridge.json", line)])), &options).unwrap();
    assert_eq!(lines, [[[0.0, 0.0, 5.0], [9.0, 1.0, 6.0]]]);

    let dir = tempdir().unwrap();
    let east = String::from_utf8_lossy(GRID).replace("xllcorner 0", "xllcorner 2");
    put(&dir, "west.asc.gz", gzipped(GRID));
    put(&dir, "east.zip", zipped(&[("east.asc", east.as_bytes())]));
    assert_holds(&*open(dir.path()), &[5.0, 6.0, 5.0, 6.0, 7.0, 8.0, 7.0, 8.0]);
    put(&dir, "west.asc", GRID);
    assert!(open(dir.path()).warnings()[0].starts_with("left out, with 1 more"));
}

#[test]
fn messages_name_the_archive_and_its_candidates() {
    let dir = tempdir().unwrap();
    let two = zipped(&[("dem.asc", GRID), ("spots.txt", POINTS), ("dem.prj", b"")]);
    assert_refused(put(&dir, "two.zip", two), r#"("dem.asc", "spots.txt")"#);
    let mut spoilt = gzipped(GRID);
    *spoilt.iter_mut().nth_back(6).unwrap() ^= 1;
    let cut = &GRID[..GRID.len() - 4];
    for path in [
        put(&dir, "a.gz", spoilt),
        put(&dir, "b.gz", gzipped(cut)),
        put(&dir, "c.zip", zipped(&[("c.asc", cut)])),
    ] {
        let error = open_with(&path, |_| ()).err().unwrap();
        assert_eq!((error.path(), error.kind()), (&*path, ErrorKind::Damaged), "{error}");
        assert!(!error.to_string().contains("tinz-"), "{error}");
    }
    let path = put(&dir, "d.zip", zipped(&[("d.asc", GRID), ("d.prj", b"nonsense")]));
    assert!(open(&path).warnings()[0].starts_with(&format!("{}: ", path.join("d.prj").display())));
}

#[test]
fn depth_and_unpacked_size_are_limited() {
    let dir = tempdir().unwrap();
    assert_refused(put(&dir, "deep.gz", gzipped(&gzipped(&gzipped(GRID)))), "more than 2 deep");
    let zeros = gzipped(&vec![0; 1 << 20]).repeat(65);
    assert_refused(put(&dir, "bomb.gz", gzipped(&zeros)), "limit of 67108864 bytes");
}

#[test]
fn text_of_an_unknown_kind_is_no_table() {
    let (dir, mut options) = (tempdir().unwrap(), ReadOptions::default());
    let with = |title: &str| [title.as_bytes(), POINTS].concat();
    assert_eq!(points(put(&dir, "a.survey", with("x y z\n")), &options).unwrap().len(), 3);
    let refusal = |name, title| points(put(&dir, name, with(title)), &options).unwrap_err().to_string();
    assert!(refusal("a.txt", "OFF\n3 1 0\n").contains("OFF is not read"));
    assert!(refusal("a.tin", "TIN\nBEGT\nVERT 3\n").contains("no known format"));
    options.columns = Some("xyz".into());
    assert_eq!(points(put(&dir, "a.site", with("Site\n")), &options).unwrap().len(), 3);
}
