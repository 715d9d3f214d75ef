//! Heights, contours and pictures straight from a file.

use serde_json::Value;

use crate::common::{Folder, HILLS, Run, hills, place};

/// The rows under the header, with NaN for an empty cell.
fn rows(run: &Run) -> Vec<Vec<f64>> {
    let cell = |cell: &str| if cell.is_empty() { f64::NAN } else { cell.parse().unwrap() };
    str::from_utf8(&run.stdout)
        .unwrap()
        .lines()
        .skip(1)
        .map(|row| row.split(',').map(cell).collect())
        .collect()
}

fn lines(run: &Run) -> Vec<(f64, Vec<[f64; 2]>)> {
    let line = |feature: &Value| {
        let points = serde_json::from_value(feature["geometry"]["coordinates"].clone()).unwrap();
        (feature["properties"]["height"].as_f64().unwrap(), points)
    };
    run.json()["features"].as_array().unwrap().iter().map(line).collect()
}

fn table<'a>(points: impl IntoIterator<Item = &'a [f64; 2]>) -> Vec<u8> {
    points.into_iter().flat_map(|[x, y]| format!("{x},{y}\n").into_bytes()).collect()
}

fn pixels(run: &Run) -> (usize, Vec<[u8; 3]>) {
    let mut reader = png::Decoder::new(std::io::Cursor::new(&run.stdout)).read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    (reader.next_frame(&mut bytes).unwrap().width as usize, bytes.as_chunks().0.to_vec())
}

/// With `holed.tinz`: the hills in nine blocks, with a void across a seam.
fn holed() -> Folder {
    let (folder, is_void) = (Folder::new(), |x, y| (25..40).contains(&x) && (10..20).contains(&y));
    folder.write_grid(
        "holed.tif",
        HILLS,
        &place(HILLS),
        |x, y| if is_void(x, y) { f64::NAN } else { hills(x, y) },
    );
    folder.ok("encode holed.tif -o holed.tinz --max-error 2 --block-size 32");
    folder
}

#[test]
fn a_terrain_with_no_crs_can_be_given_one() {
    let folder = Folder::new();
    folder.pipe(0, "encode - -o a.tinz", b"500000 0 1.5\n500900 10 1.5\n500010 900 1.5\n500800 800 2.5\n");
    let sample = "sample a.tinz --wgs84 --at 3.001,0.001";
    folder.exits(1, sample).says(&["give --crs"]);
    assert!((1.49..2.5).contains(&rows(&folder.ok(&format!("{sample} --crs EPSG:32631")))[0][2]));
    let lines = lines(&folder.ok("contours a.tinz -o - --heights 2 --crs EPSG:32631"));
    assert!(!lines.is_empty() && lines[0].1.iter().all(|[longitude, _]| (3.0..3.01).contains(longitude)));
}

#[test]
fn longitudes_go_round() {
    let (folder, mut georef) = (Folder::new(), tinz::Georef::new([179.95, 0.001, 0.0, -16.0, 0.0, -0.001]));
    georef.crs = Some("EPSG:4326".into());
    folder.write_grid("a.tif", HILLS, &georef, |x, _| f64::from(x));
    folder.ok("encode a.tif -o a.tinz -e 0");
    let profile = rows(&folder.ok("sample a.tinz --wgs84 --profile 179.9905,-16.05,-179.9895,-16.05"));
    let [distance, height] = [2, 3].map(|column| profile[profile.len() - 1][column]);
    assert!((distance - 2140.0).abs() < 10.0 && (height - 60.0).abs() < 0.01, "{distance} {height}");
    let line = &lines(&folder.ok("contours a.tinz -o - --heights 60"))[0].1;
    assert!(line.iter().all(|[longitude, _]| (longitude + 179.9895).abs() < 1e-6));
}

#[test]
fn samples_agree_with_the_decoded_raster() {
    let folder = holed();
    folder.ok("decode holed.tinz -o back.tif");
    let grid = folder.grid("back.tif");
    let cells: Vec<_> =
        (0..97 * 97).map(|k| grid.georef.to_world(f64::from(k % 97), f64::from(k / 97))).collect();
    let rows = rows(&folder.pipe(0, "sample holed.tinz --points -", &table(&cells)));
    assert_eq!(rows.len(), cells.len());
    for ((row, cell), height) in rows.iter().zip(cells).zip(grid.heights) {
        assert_eq!((&row[..2], row[2].is_nan()), (&cell[..], height.is_nan()));
        assert!(height.is_nan() || ((row[2] - height).abs() < 1e-4 && row[3] <= 2.0));
    }
}

#[test]
fn positions_are_read_as_people_give_them() {
    let folder = Folder::encoded();
    let expected = folder.ok("sample hills.tinz --at 500100.5,4999800.25 --at 7,8");
    expected.says(&["positions outside", "1 of 2"]);
    assert!(expected.stdout.ends_with(b"\n7,8,,\n"));
    for (text, others) in [
        ("\u{feff}Name;Northing;Easting\r\na;4999800,25;500100,5\r\nb;8;7", [",Name", ",a", ",b"]),
        ("500100,5 4999800,25\n7,0 8,0", [""; 3]),
    ] {
        let rows = str::from_utf8(&expected.stdout).unwrap().lines().zip(others);
        let expected: String = rows.flat_map(|(own, others)| [own, others, "\n"]).collect();
        assert_eq!(
            folder.pipe(0, "sample hills.tinz --points -", text.as_bytes()).stdout,
            expected.as_bytes()
        );
    }
    folder.pipe(1, "sample hills.tinz --points -", b"x,y\n1,2\n3,a").says(&["standard input: line 3"]);
    folder.exits(1, "sample hills.tinz --wgs84 --at 500100,4999800").says(&["not a longitude"]);
}

#[test]
fn a_profile_has_every_step_and_corner() {
    let (folder, line) =
        (Folder::encoded(), "sample hills.tinz --profile 500010,4999900,500260,4999900,500260,4999750");
    let rows = rows(&folder.ok(&format!("{line} --step 100")));
    assert_eq!(rows.iter().map(|row| row[2]).collect::<Vec<_>>(), [0.0, 100.0, 200.0, 250.0, 300.0, 400.0]);
    assert_eq!(rows[4][..2], [500_260.0, 4_999_850.0]);
    folder.exits(2, &format!("{line} --step 1e-9")).says(&["give --step"]);
}

#[test]
fn contours_are_joined_across_blocks_and_lie_at_their_heights() {
    let folder = holed();
    let native = lines(&folder.ok("contours holed.tinz -o - --interval 25 --native"));
    assert!(native.iter().any(|(_, points)| points.first() == points.last()));
    for (_, points) in native.iter().filter(|(_, points)| points.first() != points.last()) {
        for [x, y] in [points[0], points[points.len() - 1]] {
            let [x, y] = place(HILLS).to_cell(x, y);
            let by_void = (23.0..42.0).contains(&x) && (8.0..22.0).contains(&y);
            assert!(by_void || x % 96.0 == 0.0 || y % 96.0 == 0.0, "a line ends at {x}, {y}");
        }
    }
    let wgs84 = lines(&folder.ok("contours holed.tinz -o - --interval 25"));
    assert!((wgs84[0].1[0][0] - 9.0).abs() < 0.02);
    for (lines, flag) in [(native, ""), (wgs84, "--wgs84")] {
        let points = table(lines.iter().flat_map(|(_, points)| points));
        let rows = rows(&folder.pipe(0, &format!("sample holed.tinz --points - {flag}"), &points));
        let heights = lines.iter().flat_map(|(height, points)| points.iter().map(move |_| height));
        let near = heights.zip(&rows).filter(|(height, row)| (row[2] - *height).abs() < 0.02).count();
        // Rounding may put the end of a line just inside the void.
        let void = rows.iter().filter(|row| row[2].is_nan()).count();
        assert!(near + void == rows.len() && void < lines.len());
    }
}

#[test]
fn contour_flags_choose_heights_area_and_detail() {
    let folder = Folder::encoded();
    let run = |flags: &str| folder.ok(&format!("contours hills.tinz -o - --native {flags}"));
    run("").says(&["using 20"]);
    assert!(lines(&run("-i 50 --offset -3")).iter().all(|(height, _)| (height + 3.0) % 50.0 == 0.0));
    let points = |flags: &str| lines(&run(flags)).into_iter().flat_map(|line| line.1).collect::<Vec<_>>();
    assert!(3 * points("--heights -50,50 --simplify 10").len() < points("--heights -50,50").len());
    let boxed = points("--bbox 500205,4999305,500505,4999705");
    assert!(boxed.len() > 100 && boxed.iter().all(|[x, _]| (500_205.0..=500_505.0).contains(x)));
    let svg = String::from_utf8(run("--format svg").stdout).unwrap();
    assert_eq!(svg.matches("<path").count(), lines(&run("")).len());
    folder.exits(2, "contours hills.tinz -o a.svg --interval 1e-6").says(&["give --interval"]);
}

#[test]
fn contours_around_a_hill_are_convex_and_around_a_pit_concave() {
    let folder = Folder::new();
    for sign in [1.0, -1.0] {
        let cone = |x, y| -sign * f64::hypot(f64::from(x) - 48.0, f64::from(y) - 48.0);
        folder.write_grid("a.tif", HILLS, &place(HILLS), cone);
        folder.ok("encode a.tif -o a.tinz -e 0.02 --block-size 32");
        let line = format!("contours a.tinz --heights {} --concavity 300 --native -o", -30.0 * sign);
        let run = folder.ok(&format!("{line} -"));
        let (json, pieces) = (run.json(), lines(&run));
        assert_eq!(pieces.len(), 6);
        assert!((0..6).all(|k| pieces[k].1.last() == pieces[(k + 1) % 6].1.first()));
        // Those of a circle, through a window of its radius.
        for (name, expected) in [("secant", 0.1925), ("disk", 0.218)] {
            let found = |k: usize| json["features"][k]["properties"][name].as_f64().unwrap();
            assert!((0..6).all(|k| (found(k) - sign * expected).abs() < 0.005), "{json}");
            let svg = String::from_utf8(folder.ok(&format!("{line} - --format svg")).stdout).unwrap();
            assert!(svg.contains(&format!(r#"data-{name}="{}""#, found(0))));
            folder.ok(&format!("{line} a.shp"));
            let table = folder.read("a.dbf");
            assert_eq!(table.len(), 129 + 6 * 73 + 1);
            assert!(String::from_utf8_lossy(&table[129..202]).contains(&format!(" {}", found(0))));
        }
    }
    let wide = folder.ok("contours a.tinz --heights 30 --concavity 5000 -o -").json();
    assert_eq!(
        wide["features"][0]["properties"],
        serde_json::json!({"height": 30.0, "secant": null, "disk": null})
    );
    folder.exits(2, "contours a.tinz --concavity 300 -o a.dxf").says(&["no attributes"]);
    folder.exits(2, "contours a.tinz --concavity 1e-9 -o -").says(&["give --concavity"]);
}

#[test]
fn a_map_is_blank_only_in_voids_and_the_same_on_any_threads() {
    let folder = holed();
    let map = folder.ok("render holed.tinz -o - --width 96 --level 0 --threads 1");
    assert_eq!(map.stdout, folder.ok("render holed.tinz -o - --width 96 --level 0 --threads 3").stdout);
    let (width, map) = pixels(&folder.ok("render holed.tinz -o - --width 96 -e 2"));
    assert_eq!((width, map.len(), map[15 * 96 + 32]), (96, 96 * 96, [255; 3]));
    let in_void = |k: usize| (24..40).contains(&(k % 96)) && (9..20).contains(&(k / 96));
    assert!((0..map.len()).all(|k| in_void(k) || map[k] != [255; 3]));
    let brightness = |map: &[[u8; 3]]| map.as_flattened().iter().map(|&value| u32::from(value)).sum::<u32>();
    for flag in ["--wireframe", "--contours 50"] {
        let (_, lined) = pixels(&folder.ok(&format!("render holed.tinz -o - --width 96 -e 2 {flag}")));
        assert!(brightness(&lined) < brightness(&map));
    }
    folder.exits(2, "render holed.tinz -o a.png --width 60000").says(&["give --width"]);
}

#[test]
fn near_ground_hides_far_ground() {
    let folder = Folder::new();
    let ridge = |y: u32| 300.0 - 10.0 * f64::from(y.abs_diff(66).min(30));
    let view =
        |bump: f64, azimuth: u32| {
            let height = |x, y| ridge(y) + if (x, y) == (48, 30) { bump } else { 0.0 };
            folder.write_grid("a.tif", HILLS, &place(HILLS), height);
            folder.ok("encode a.tif -o a.tinz -e 0");
            pixels(&folder.ok(&format!(
                "render a.tinz -o - -e 0 --width 200 --perspective --pitch 10 --azimuth {azimuth}"
            )))
            .1
        };
    let change = |azimuth| {
        let (plain, bumped) = (view(0.0, azimuth), view(60.0, azimuth));
        plain.as_flattened().iter().zip(bumped.as_flattened()).map(|(a, &b)| a.abs_diff(b)).max().unwrap()
    };
    assert!(change(0) <= 2 && change(180) > 20);
}
