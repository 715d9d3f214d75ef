//! The default name of an output, boxes in WGS 84, and the columns and digits of samples.

use std::io::Write;

use tinz_formats::Crs;

use crate::common::{Folder, HILLS, TINZ, finish, hills, place};

fn text(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap()
}

#[test]
fn the_output_is_named_after_the_input_and_replaces_nothing() {
    let folder = Folder::new();
    folder.write_grid("v1.2/a.b.tif", HILLS, &place(HILLS), hills);
    for (input, output) in
        [("v1.2/a.b.tif", "v1.2/a.b.tinz"), ("v1.2/", "v1.2.tinz"), ("hills.tif", "hills.tinz")]
    {
        folder.ok(&format!("encode {input} -e 50")).says(&[output]);
        let first = folder.read(output);
        folder.exits(1, &format!("encode {input} -e 90")).says(&["exists already", &format!("-o {output}")]);
        assert_eq!(folder.read(output), first);
    }
    finish(folder.command(TINZ).current_dir(folder.path("v1.2")).args(["encode", ".", "-e50"]), 0, &[]);
    assert_eq!(folder.read("v1.2/v1.2.tinz"), folder.read("v1.2.tinz"));
    folder.pipe(2, "encode -", &folder.read("hills.tif")).says(&["standard input has no name", "-o FILE"]);
}

#[test]
fn a_file_that_takes_the_default_name_meanwhile_is_kept() {
    let folder = Folder::new();
    let mut child =
        folder.command(TINZ).args(["encode", "hills.tif", "-e50", "--breaklines", "-"]).spawn().unwrap();
    // More than a pipe holds, so the job has begun to read it, and so has made its output, when this returns.
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(br#"{"type":"LineString","coordinates":[[500100,4999800],[500300,4999700]]"#).unwrap();
    stdin.write_all(&vec![b' '; 1 << 21]).unwrap();
    folder.write("hills.tinz", b"someone else's");
    stdin.write_all(b"}").unwrap();
    drop(stdin);
    let said = text(child.wait_with_output().unwrap().stderr);
    assert!(said.contains("hills.tinz exists already"), "{said}");
    assert_eq!(folder.read("hills.tinz"), b"someone else's");
    assert_eq!(folder.names(), ["hills.tif", "hills.tinz"]);
}

#[test]
fn a_box_in_wgs84_is_the_box_around_it() {
    let folder = Folder::encoded();
    let utm = Crs::parse("EPSG:32632").unwrap().projection().unwrap();
    let [[west, south], [east, north]] =
        [[500_202.0, 4_999_302.0], [500_502.0, 4_999_702.0]].map(|own| utm.to_wgs84(own).unwrap());
    let (own, degrees) =
        ("--bbox 500202,4999302,500502,4999702", format!("--wgs84 --bbox {west},{south},{east},{north}"));
    let points = folder.ok("decode hills.tinz --format xyz -o -").stdout;
    folder.write("points.xyz", &points);
    for command in [
        "decode hills.tinz --format tif",
        "contours hills.tinz",
        "render hills.tinz --width 40",
        "encode points.xyz --crs EPSG:32632 -e 5",
    ] {
        let run = |flags: &str| folder.ok(&format!("{command} -o - {flags}")).stdout;
        assert!(run(&degrees) == run(own), "{command}");
        folder.exits(2, &format!("{command} -o - --wgs84")).says(&["--bbox"]);
        folder.exits(1, &format!("{command} -o - --wgs84 {own}")).says(&["not a longitude"]);
    }
    let decode = |flags: &str| folder.ok(&format!("decode hills.tinz --format ply -o - {flags}")).stdout;
    assert!(decode("--wgs84 --bbox -180,-90,180,90") == decode("--bbox 0,0,1e7,1e7"));
    assert!(decode(&format!("--wgs84 --focus {west},{south}")) == decode("--focus 500202,4999302"));
    folder.exits(1, "decode hills.tinz -o a.ply --wgs84 --bbox 45,9,46,10").says(&["in WGS 84 is 9.0"]);
    folder.exits(1, &format!("encode points.xyz {degrees}")).says(&["points.xyz", "give --crs"]);
}

#[test]
fn a_box_in_wgs84_may_be_across_the_antimeridian_or_hold_a_pole() {
    let folder = Folder::new();
    for (crs, transform, bbox, width) in [
        ("EPSG:4326", [179.5, 0.01, 0.0, 0.0, 0.0, -0.01], "-179.9,-1,-179.8,0", 12),
        ("EPSG:3031", [-48_500.0, 1000.0, 0.0, 48_500.0, 0.0, -1000.0], "-180,-90,180,-89.9", 23),
    ] {
        let mut georef = tinz::Georef::new(transform);
        georef.crs = Some(crs.into());
        folder.write_grid("a.tif", HILLS, &georef, hills);
        folder.ok("encode a.tif -o a.tinz -e 50");
        folder.ok(&format!("decode a.tinz -o b.tif --wgs84 --bbox {bbox}"));
        assert_eq!(folder.grid("b.tif").width, width, "{crs}");
    }
}

#[test]
fn other_columns_follow_the_samples() {
    let folder = Folder::encoded();
    let sample = |table: &str| text(folder.pipe(0, "sample hills.tinz --points -", table.as_bytes()).stdout);
    assert_eq!(
        sample("id;x;Height;y;note;note\n007;1;2,5;2;\"a \"\"b\"\"\"\n8;3;;4;;;more\n"),
        "x,y,height,max_error,id,input_Height,note,input_note,column_7\n\
         1,2,,,007,\"2,5\",\"a \"\"b\"\"\",,\n3,4,,,8,,,,more\n"
    );
    assert_eq!(sample("1.5 2.5 well\n"), "x,y,height,max_error,column_3\n1.5,2.5,,,well\n");
}

#[test]
fn rounded_heights_keep_their_error() {
    let folder = Folder::new();
    let ground = |x, y| f64::from((500.0 + hills(x, y) / 7.0) as f32);
    folder.write_grid("a.tif", HILLS, &place(HILLS), ground);
    let cells = || (0..97).flat_map(|y| (0..97).map(move |x| (x, y)));
    let table = |shift: f64| {
        let world = cells().map(|(x, y)| place(HILLS).to_world(f64::from(x) * shift, f64::from(y) * shift));
        world.map(|[x, y]| format!("{x},{y}\n")).collect::<String>()
    };
    for bound in [0.0, 0.0001, 0.5] {
        folder.ok(&format!("encode a.tif -o a.tinz -e {bound} --effort fast"));
        let sampled = text(folder.pipe(0, "sample a.tinz --points -", table(1.0).as_bytes()).stdout);
        for (row, (x, y)) in sampled.lines().skip(1).zip(cells()) {
            let row: Vec<f64> = row.split(',').map(|cell| cell.parse().unwrap()).collect();
            assert!((row[2] - ground(x, y)).abs() <= row[3] + 1e-12 && row[3] <= bound, "{row:?}");
        }
    }
    let between = text(folder.pipe(0, "sample a.tinz --points -", table(0.987).as_bytes()).stdout);
    let decimals = between.lines().filter_map(|row| Some(row.split(',').nth(2)?.split_once('.')?.1.len()));
    // A few lie too near a whole unit of the file, which rounding must not pass.
    assert!(decimals.filter(|&count| count > 4).count() < 97 * 97 / 20);
}
