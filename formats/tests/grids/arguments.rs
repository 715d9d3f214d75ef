//! No argument makes a public function panic.

use std::io::Cursor;

use tinz::ByteRange;
use tinz_formats::{
    ContourWriter, Crs, EsriAsciiWriter, Input, MeshFormat, MeshOptions, QuantizedMesh, SharedFile,
    mesh_writer, read_positions,
};

use super::*;

const NUMBERS: [f64; 8] = [0.0, 1.0, -1.0, 5e-324, f64::MAX, f64::INFINITY, f64::NEG_INFINITY, f64::NAN];
const SIDES: [u32; 5] = [0, 1, 2, 1 << 31, u32::MAX];
const ASC: &str = "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n5 6\n7 8\n";

fn windows() -> impl Iterator<Item = Window> {
    (0..5usize.pow(4)).map(|k| window(SIDES[k % 5], SIDES[k / 5 % 5], SIDES[k / 25 % 5], SIDES[k / 125]))
}

fn is_inside(w: Window, width: u32, height: u32) -> bool {
    u64::from(w.x) + u64::from(w.width) <= width.into()
        && u64::from(w.y) + u64::from(w.height) <= height.into()
}

fn tiff_writer(side: u32) -> GeoTiffWriter<Cursor<Vec<u8>>> {
    let layout = GeoTiffLayout::new(FloatType::Float32, side, side);
    GeoTiffWriter::new(Cursor::default(), side, side, &Georef::unplaced(side), layout).unwrap()
}

#[test]
fn a_window_is_read_if_it_is_inside_and_otherwise_refused() {
    let folder = tempfile::tempdir().unwrap();
    let (west, east) =
        (put(&folder, "w.asc", ASC), put(&folder, "e.asc", ASC.replace("xllcorner 0", "xllcorner 2")));
    let tiff = save(&folder.path().join("a.tif"), &Georef::unplaced(2), 2, &[1.0; 4]);
    let table = put(&folder, "a.xyz", String::from_iter((0..9).map(|k| format!("{} {} 5\n", k % 3, k / 3))));
    for paths in [vec![west.clone()], vec![west, east], vec![tiff], vec![table]] {
        let Ok(Input::Grid(raster)) = tinz_formats::open(&paths, &ReadOptions::default()) else {
            panic!("{paths:?}")
        };
        for w in windows() {
            let expected = is_inside(w, raster.width(), raster.height()).then(|| w.cells());
            assert_eq!(raster.read(w).ok().map(|samples| samples.len()), expected, "{paths:?} {w:?}");
        }
    }
}

#[test]
fn senseless_settings_are_refused() {
    let folder = tempfile::tempdir().unwrap();
    let tiff = save(&folder.path().join("a.tif"), &Georef::unplaced(2), 2, &[1.0; 4]);
    for path in [put(&folder, "a.asc", ASC), tiff] {
        for band in [0, 2, usize::MAX] {
            assert!(open_with(&path, |o| o.band = Some(band)).is_err());
        }
        for n in NUMBERS {
            assert!(open_with(&path, |o| o.nodata = Some(n)).is_ok());
            assert_eq!(open_with(&path, |o| o.cell_size = Some([n, n])).is_ok(), n == 1.0);
            assert_eq!(open_with(&path, |o| o.z_scale = Some(n)).is_ok(), n.is_normal());
            assert_eq!(open_with(&path, |o| o.z_offset = Some(n)).is_ok(), n.is_finite());
        }
    }
    let table = put(&folder, "a.csv", "1,2\n3,4\n");
    for columns in ["", ",", "0,1", "1,1", "é", &format!("1,{}", usize::MAX)] {
        assert!(read_positions(&table, Some(columns)).is_err(), "{columns}");
    }
    assert!(tinz_formats::open(&[], &ReadOptions::default()).is_err());
}

#[test]
fn a_crs_takes_any_text_and_any_position() {
    for text in
        ["", "EPSGé", "EPSG:", "EPSG:4326+", "EPSG:99999999999", "GEOKEYS:", "]", &"A[".repeat(99_999)]
    {
        assert!(Crs::parse(text).is_err());
    }
    for code in [4326, 3857, 32632, 27700, 2154, 5070, 3031, 3035, 2056, 5514, 28992] {
        let projection = Crs::parse(&format!("EPSG:{code}")).unwrap().projection().unwrap();
        for point in NUMBERS.into_iter().flat_map(|x| NUMBERS.map(|y| [x, y])) {
            let results = [projection.to_wgs84(point), projection.from_wgs84(point)];
            assert!(point.iter().all(|n| n.is_finite()) || results == [None; 2]);
        }
    }
}

#[test]
fn a_geotiff_refuses_what_does_not_fit_it() {
    let header = tinz::encode(&tinz::Grid::new(2, &[1.0; 4]), &Default::default()).unwrap().bytes;
    let header = tinz::Header::parse(&header, &Default::default()).unwrap().unwrap();
    for w in windows() {
        let mut writer = tiff_writer(16);
        assert_eq!(writer.write(writer.packer().pack_nodata(w)).is_ok(), is_inside(w, 16, 16), "{w:?}");
        assert!(writer.write(writer.packer().pack(w, &[0.0; 3])).is_err());
        assert_eq!(MeshOptions::of(&header, w).origin[2], 1.0);
    }
    for side in SIDES {
        let layout = GeoTiffLayout::of(&header, [side; 2]);
        let writer = GeoTiffWriter::new(Cursor::new(Vec::new()), 2, 2, header.georef(), layout);
        assert_eq!(writer.is_ok(), matches!(side, 1 | 2));
    }
    for w in [window(20, 20, 2, 2), window(0, 0, 32, 32)] {
        let foreign = tiff_writer(32).packer().pack(w, &cells(w, terrain));
        assert!(tiff_writer(16).write(foreign).unwrap_err().to_string().contains("another GeoTIFF"));
    }
}

#[test]
fn a_tile_with_a_bad_vertex_writes_nothing() {
    let faults: [fn(&mut QuantizedMesh); 3] = [
        |tile| tile.triangles[0][2] = 3,
        |tile| tile.slopes = vec![[0.0; 2]; 2],
        |tile| tile.vertices[1].0[0] = 32_768,
    ];
    for (fault, number) in faults.into_iter().flat_map(|fault| NUMBERS.map(|number| (fault, number))) {
        let (mut tile, mut bytes) = (QuantizedMesh::default(), Vec::new());
        (tile.bounds, tile.slopes, tile.triangles) = ([number; 4], vec![[number; 2]; 3], vec![[0, 1, 2]]);
        tile.vertices = vec![([9, 0], 0.0), ([QuantizedMesh::MAX, 0], number), ([0, 9], -number)];
        tile.write(std::io::sink(), false).unwrap();
        fault(&mut tile);
        assert!(tile.write(&mut bytes, true).is_err() && bytes.is_empty());
    }
}

#[test]
fn a_mesh_writer_outlives_a_refused_piece() {
    let formats =
        ["ply", "obj", "glb", "stl", "xml", "xyz", "2dm"].map(|e| MeshFormat::from_extension(e).unwrap());
    for (format, number) in formats.into_iter().flat_map(|format| NUMBERS.map(|number| (format, number))) {
        for base in [None, Some(1.0), Some(number)] {
            let mut options = MeshOptions::default();
            options.base = base;
            let mut writer = mesh_writer(format, Cursor::new(Vec::new()), &options);
            assert!(writer.write(&[[0.0; 3]], &[[0, 0, u32::MAX]]).is_err());
            let first = writer.write(&[[0.0; 3], [1.0, 0.0, 0.0], [0.0, number, 0.0]], &[[0, 1, 2]]);
            assert_eq!(writer.write(&[], &[[2, 1, 0], [2, 2, 1], [0, 0, 0]]).is_ok(), first.is_ok());
            assert!(writer.finish().is_ok() || (format == MeshFormat::Stl && base.is_some()));
        }
    }
    let mut options = MeshOptions::default();
    options.vertices = Some(u64::MAX);
    assert!(mesh_writer(MeshFormat::Ply, Cursor::new(Vec::new()), &options).write(&[], &[]).is_err());
}

#[test]
fn the_text_writers_take_any_number() {
    for n in NUMBERS {
        let writers = [
            ContourWriter::svg(Vec::new(), [0.0, 0.0, n, n], [n; 2]),
            ContourWriter::geojson(Vec::new(), u8::MAX, None),
        ];
        for mut writer in writers.map(Result::unwrap) {
            writer.write(n, &[]).unwrap();
            writer.write(n, &[[n; 2]]).unwrap();
            assert!(writer.finish().unwrap() <= 1);
        }
        for side in SIDES {
            let georef = Georef::new([n, n, 0.0, n, 0.0, n]);
            let mut writer = EsriAsciiWriter::new(Vec::new(), side, side, &georef, [n; 2]).unwrap();
            assert_eq!(writer.write_row(&[n]).is_ok(), side == 1);
            assert_eq!(writer.finish().is_ok(), side < 2);
        }
    }
}

#[test]
fn a_shared_file_takes_any_range() {
    let file = SharedFile::new(tempfile::tempfile().unwrap());
    file.append(b"abc").unwrap();
    for (start, end, expected) in [(1, u64::MAX, "bc"), (2, 1, ""), (u64::MAX, 0, "")] {
        assert_eq!(file.read(start..end).unwrap_or_default(), expected.as_bytes());
    }
}

#[test]
fn a_remote_takes_any_patience_and_any_range() {
    use std::io::{BufRead, BufReader, Write};
    let server = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}/", server.local_addr().unwrap());
    let remote = tinz_formats::Remote::open(&url, std::time::Duration::MAX).unwrap();
    // The server has not answered yet, so no known length cuts these ranges short.
    remote.prefetch(&[9000..u64::MAX, 5000..u64::MAX]).unwrap();
    let (mut socket, _) = server.accept().unwrap();
    BufReader::new(&socket).lines().map_while(Result::ok).find(String::is_empty);
    socket.write_all(b"HTTP/1.1 200 OK\r\nContent-Length: 3\r\n\r\nabc").unwrap();
    assert_eq!(remote.read(1..u64::MAX).unwrap(), b"bc");
}
