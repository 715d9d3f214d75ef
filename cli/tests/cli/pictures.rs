//! Maps that lie in the right place, and pictures draped over meshes.

use std::io::Cursor;

use serde_json::Value;
use tinz::Window;
use tinz_formats::{Crs, Photo};

use crate::common::{Folder, HILLS, hills, place};

#[test]
fn a_map_is_placed_and_transparent_in_voids() {
    let folder = Folder::new();
    let ground = |x, y| if (25..40).contains(&x) && (10..20).contains(&y) { f64::NAN } else { hills(x, y) };
    folder.write_grid("hills.tif", HILLS, &place(HILLS), ground);
    folder.ok("encode hills.tif -e 9");
    for _replacing in 0..2 {
        folder.ok(
            "render hills.tinz -o map.png --width 200 -e 9 --legend --bbox 500105,4999505,500605,4999955",
        );
        let map = Photo::open(folder.path("map.png")).unwrap();
        let georef = map.georef().unwrap();
        assert_eq!(georef.transform, [500_105.0, 2.5, 0.0, 4_999_955.0, 0.0, -2.5]);
        assert_eq!(Crs::parse(georef.crs.as_ref().unwrap()).unwrap().epsg(), Some(32632));
        let opacity = |column: f64, row: f64| {
            let [x, y] = place(HILLS).to_world(column, row);
            let [x, y] = georef.to_cell(x, y).map(|k| k.round() as u32);
            map.read(Window { x, y, width: 1, height: 1 }).unwrap()[0][3]
        };
        assert_eq!(
            [opacity(32.0, 15.0), opacity(23.0, 15.0), opacity(32.0, 21.0), opacity(10.3, 48.6)],
            [0, 255, 255, 255]
        );
    }
    folder.ok("render hills.tinz -o map.png --width 20 --perspective");
    folder.ok("render hills.tinz -o - --width 20");
    assert_eq!(folder.names(), ["hills.tif", "hills.tinz", "map.png"]);
}

/// Writes `ortho.png`, whose red grows from left to right and whose green from top to bottom.
fn write_ortho(folder: &Folder, [width, height]: [u32; 2]) {
    let pixel = |x: u32, y: u32| [(256 * x / width) as u8, (256 * y / height) as u8, 0];
    let pixels: Vec<_> = (0..height).flat_map(|y| (0..width).flat_map(move |x| pixel(x, y))).collect();
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(png::ColorType::Rgb);
    encoder.write_header().unwrap().write_image_data(&pixels).unwrap();
    folder.write("ortho.png", &bytes);
}

/// A vertex's x and y, and the colour that it has in the texture.
type Vertex = ([f64; 2], [u8; 3]);

/// The size of a glb's texture, and its vertices.
fn draped(glb: &[u8]) -> ([u32; 2], Vec<Vertex>) {
    let word = |at: usize| u32::from_le_bytes(glb[at..at + 4].try_into().unwrap()) as usize;
    assert_eq!((word(8), glb.len() % 4), (glb.len(), 0));
    let (json, buffer): (Value, _) =
        (serde_json::from_slice(&glb[20..20 + word(12)]).unwrap(), &glb[28 + word(12)..]);
    let number = |value: &Value| value.as_u64().unwrap() as usize;
    let view = |owner: &Value| {
        let view = &json["bufferViews"][number(&owner["bufferView"])];
        &buffer[number(&view["byteOffset"])..][..number(&view["byteLength"])]
    };
    let floats = |name: &str| -> Vec<f64> {
        let accessor = &json["accessors"][number(&json["meshes"][0]["primitives"][0]["attributes"][name])];
        view(accessor).as_chunks().0.iter().map(|&bytes| f32::from_le_bytes(bytes).into()).collect()
    };
    let mut reader = png::Decoder::new(Cursor::new(view(&json["images"][0]))).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let size = reader.next_frame(&mut pixels).map(|frame| [frame.width, frame.height]).unwrap();
    let origin = [0, 1].map(|k| json["nodes"][0]["extras"]["origin"][k].as_f64().unwrap());
    let vertex = |(local, uv): (&[f64], &[f64])| {
        let [x, y] = [0, 1].map(|k| ((uv[k] * f64::from(size[k])) as u32).min(size[k] - 1));
        ([origin[0] + local[0], origin[1] - local[2]], pixels.as_chunks().0[(y * size[0] + x) as usize])
    };
    (size, floats("POSITION").chunks(3).zip(floats("TEXCOORD_0").chunks(2)).map(vertex).collect())
}

/// Checks that the picture lies between these outer edges, with grey around it.
#[track_caller]
fn assert_lies(vertices: &[Vertex], [west, south, east, north]: [f64; 4]) {
    assert!(vertices.len() > 20);
    for &([x, y], colour) in vertices {
        let shares = [(x - west) / (east - west), (north - y) / (north - south)];
        match shares.iter().all(|share| (0.0..1.0).contains(share)) {
            true => assert!(
                (0..2).all(|k| (256.0 * shares[k] - f64::from(colour[k])).abs() <= 1.5),
                "{shares:?} {colour:?}"
            ),
            false => assert_eq!(colour, [203; 3]),
        }
    }
}

#[test]
fn a_picture_is_draped_where_it_lies() {
    let (folder, line) = (Folder::encoded(), "decode hills.tinz -o - --format glb --texture ortho.png");
    write_ortho(&folder, [256, 256]);
    let stretched = folder.ok(line);
    stretched.says(&["has no position"]);
    assert_lies(&draped(&stretched.stdout).1, [500_000.0, 4_999_030.0, 500_970.0, 5_000_000.0]);

    folder.write("ortho.pgw", b"4 0 0 -4 499982 5000018");
    let (size, vertices) = draped(&folder.ok(&format!("{line} --bbox 500200,4999300,500500,4999700")).stdout);
    assert!(size[0] < 128 && size[1] < 150, "{size:?}");
    assert_lies(&vertices, [499_980.0, 4_998_996.0, 501_004.0, 5_000_020.0]);

    folder.write("ortho.pgw", b"2 0 0 -2 500201 4999799");
    let part = folder.ok(line);
    part.says(&["only a part"]);
    assert_lies(&draped(&part.stdout).1, [500_200.0, 4_999_288.0, 500_712.0, 4_999_800.0]);
}

#[test]
fn a_large_picture_is_thinned() {
    let folder = Folder::encoded();
    write_ortho(&folder, [4301, 7]);
    let run = folder.ok("decode hills.tinz -o - --format glb --texture ortho.png");
    run.says(&["thinned to 2130 x 4"]);
    let red = |([x, _], colour): Vertex| (256.0 * (x - 5e5) / 970.0 - f64::from(colour[0])).abs() <= 1.5;
    assert!(draped(&run.stdout).1.into_iter().all(red));
}

#[test]
fn a_picture_from_elsewhere_is_refused() {
    let (folder, line) = (Folder::encoded(), "decode hills.tinz -o a.glb --texture ortho.png");
    write_ortho(&folder, [8, 8]);
    folder.write("ortho.pgw", b"200 0 0 -200 600000 5000000");
    folder.exits(1, line).says(&["ortho.png", "misses the ground"]);
    folder.write("ortho.pgw", b"200 0 0 -200 500000 5000000");
    folder.write("ortho.prj", b"EPSG:32633");
    folder.exits(1, line).says(&["EPSG:32633, not the terrain's EPSG:32632"]);
    assert!(!folder.path("a.glb").exists());
    folder.ok(&format!("{line} --crs EPSG:32633"));
    folder.exits(2, "decode hills.tinz -o a.ply --texture ortho.png").says(&["only to glb"]);
}

/// The x, y and colour of each vertex of a PLY that has colours.
fn coloured(ply: &[u8]) -> Vec<([f64; 2], [u8; 3])> {
    let start = ply.windows(11).position(|line| line == b"end_header\n").unwrap() + 11;
    let header = str::from_utf8(&ply[..start]).unwrap();
    assert!(header.contains("double z\nproperty uchar red\nproperty uchar green\nproperty uchar blue\n"));
    let count = header.lines().find_map(|line| line.strip_prefix("element vertex ")?.parse().ok()).unwrap();
    let vertex = |record: &[u8; 27]| {
        ([0, 1].map(|k| f64::from_le_bytes(record.as_chunks().0[k])), *record.last_chunk().unwrap())
    };
    ply[start..].as_chunks().0[..count].iter().map(vertex).collect()
}

#[test]
fn vertex_colours_reach_meshes_and_pictures() {
    let folder = Folder::new();
    folder.write_grid("hills.tif", HILLS, &place(HILLS), hills);
    folder.write("points.xyz", b"500050 4999950 1\n500500 4999900 9\n500100 4999500 4\n500300 4999700 30\n");
    folder.write("area.geojson", br#"{"type":"Polygon","coordinates":[[[500103,4999903],[500557,4999811],[500201,4999507],[500103,4999903]]]}"#);
    // Pixels of 8 m, where cells have 10, from 100 m further out.
    let pixels: Vec<u8> = (0..250 * 250).flat_map(|k| [(k % 250) as u8, (k / 250) as u8, 77]).collect();
    let mut png = Vec::new();
    let mut encoder = png::Encoder::new(&mut png, 250, 250);
    encoder.set_color(png::ColorType::Rgb);
    encoder.write_header().unwrap().write_image_data(&pixels).unwrap();
    folder.write("ortho.png", &png);
    folder.write("ortho.pgw", b"8\n0\n0\n-8\n499900\n5000100\n");
    for source in ["points.xyz", "hills.tif --block-size 16 --color-weight 0.1"] {
        folder.ok(&format!("encode {source} -o in.tinz -e 9 --colors ortho.png"));
        for flags in ["", "--level 0", "--clip area.geojson"] {
            folder.ok(&format!("decode in.tinz -o out.ply {flags}"));
            for ([x, y], colour) in coloured(&folder.read("out.ply")) {
                let truth = [(x - 499_900.0) / 8.0, (5_000_100.0 - y) / 8.0, 77.0];
                assert!(
                    (0..3).all(|k| (f64::from(colour[k]) - truth[k]).abs() <= 1.01),
                    "{source} {flags}: {x}, {y}"
                );
            }
        }
    }
    folder.ok("verify in.tinz --against hills.tif");
    folder.ok("decode in.tinz -o out.glb");
    let glb = folder.read("out.glb");
    let length = u32::from_le_bytes(glb.as_chunks().0[3]) as usize;
    let json: Value = serde_json::from_slice(&glb[20..][..length]).unwrap();
    assert_eq!(json["meshes"][0]["primitives"][0]["attributes"]["COLOR_0"], 3);
    // The last number is a blue, which is linear there.
    assert!((f32::from_le_bytes(*glb.last_chunk().unwrap()) - 0.0742).abs() < 1e-4);
    folder.ok("render in.tinz -o map.png --width 40");
    let row = Photo::open(folder.path("map.png"))
        .unwrap()
        .read(Window { x: 0, y: 1, width: 40, height: 1 })
        .unwrap();
    assert!(row[1][0] < row[1][2] / 3 && row[38][0] > row[38][2], "{row:?}");

    folder
        .exits(2, "encode points.xyz -o no.tinz --colors ortho.png --color-weight 0.1")
        .says(&["only to grids"]);
    folder.write("ortho.pgw", b"8\n0\n0\n-8\n500300\n5000100\n");
    folder.ok("encode hills.tif -o part.tinz --colors ortho.png").says(&["ortho.png", "only a part"]);
    folder.write("ortho.pgw", b"8\n0\n0\n-8\n0\n0\n");
    folder.exits(1, "encode hills.tif -o no.tinz --colors ortho.png").says(&["ortho.png", "misses"]);
}
