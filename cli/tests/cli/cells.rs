//! Files in which cells follow the TIN.

use serde_json::json;
use tinz::Window;

use crate::common::{Folder, hills, place};

const AREA: Window = Window { x: 0, y: 0, width: 100, height: 81 };

fn ground(x: u32, y: u32) -> f64 {
    let is_void = (40..52).contains(&x) && (30..45).contains(&y);
    if is_void { f64::NAN } else { hills(x, y).round() + f64::from(x * x * y % 5) }
}

/// With `rough.tif`, and `rough.tinz` that keeps it exactly.
fn encoded(flags: &str) -> Folder {
    let folder = Folder::new();
    folder.write_grid("rough.tif", AREA, &place(AREA), ground);
    folder.ok(&format!("encode rough.tif -o rough.tinz --max-error 0 --prefer bytes {flags}"));
    assert_eq!(folder.info("rough.tinz")["levels"].as_array().unwrap().last().unwrap()["cells"], json!(true));
    folder
}

#[test]
fn a_dense_tin_says_what_cells_save_and_they_do() {
    let folder = encoded("");
    folder.ok("encode rough.tif -o tin.tinz --max-error 0").says(&[
        "dense",
        "--prefer bytes",
        "% of the file",
    ]);
    assert!(5 * folder.read("rough.tinz").len() < 4 * folder.read("tin.tinz").len());
    assert!(!folder.ok("encode rough.tif -o tin.tinz --max-error 15").stderr.contains("dense"));
    folder.ok("encode rough.tif -o few.tinz --max-vertices 99 --prefer bytes").says(&["changes nothing"]);
}

#[test]
fn every_command_reads_cells() {
    for flags in ["", "--block-size 16"] {
        let folder = encoded(flags);
        folder.ok("decode rough.tinz -o back.tif");
        assert_eq!(folder.grid("back.tif").distance(&folder.grid("rough.tif")), 0.0);
        let report = folder.ok("verify rough.tinz --against rough.tif --json").json();
        assert_eq!(report["max_error"], json!(0.0));
        let [x, y] = place(AREA).to_world(7.0, 9.0);
        let sampled =
            String::from_utf8(folder.ok(&format!("sample rough.tinz --at {x},{y}")).stdout).unwrap();
        assert!(sampled.contains(&ground(7, 9).to_string()), "{sampled}");
        folder.ok("decode rough.tinz -o exact.ply");
        folder.ok("decode rough.tinz -o light.ply --max-error 4").says(&["max error 4"]);
        assert!(2 * folder.read("light.ply").len() < folder.read("exact.ply").len());
        folder.ok("contours rough.tinz -o lines.geojson --interval 20 --max-error 4");
        assert!(String::from_utf8(folder.read("lines.geojson")).unwrap().contains("LineString"));
        folder.ok("render rough.tinz -o picture.png");
        folder.ok("tiles rough.tinz -o tiles --max-zoom 10");
        assert!(folder.path("tiles/layer.json").exists());
    }
}

#[test]
fn the_bytes_are_the_librarys_on_any_number_of_threads() {
    let folder = encoded("--block-size 32 --threads 2");
    let source = folder.grid("rough.tif");
    let (mut grid, mut options) = (tinz::Grid::new(AREA.width, &source.heights), tinz::Options::within(0.0));
    (grid.georef, options.block_size, options.prefer) =
        (source.georef.clone(), Some(32), tinz::Prefer::Bytes);
    assert!(folder.read("rough.tinz") == tinz::encode(&grid, &options).unwrap().bytes);
}
