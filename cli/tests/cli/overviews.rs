//! A grid of so many blocks that its first levels are overviews.

use serde_json::json;
use tinz::{Header, Limits, Window};

use crate::common::{Folder, Grid, hills, place};
use crate::tile_set::TileSet;

/// 10 by 6 blocks of 16, which are two pages of an index.
const WIDE: Window = Window { x: 0, y: 0, width: 161, height: 97 };
const ENCODE: &str = "encode wide.tif --max-error 2 --block-size 16 --effort fast";
/// The centres of columns 10 to 150 and rows 5 to 25, above the void.
const STRIP: &str = "--bbox 500105,4999745,501505,4999945";

/// Flat in the west and ever steeper to the east, with a void that takes whole blocks.
fn ground(x: u32, y: u32) -> f64 {
    let is_void = (40..85).contains(&x) && (30..70).contains(&y);
    if is_void { f64::NAN } else { (hills(x, y) * f64::from(x.saturating_sub(32)) / 128.0).round() }
}

/// With `wide.tif` and `wide.tinz`, whose header is the second.
fn encoded() -> (Folder, Header) {
    let folder = Folder::new();
    folder.write_grid("wide.tif", WIDE, &place(WIDE), ground);
    folder.ok(&format!("{ENCODE} -o wide.tinz --threads 2"));
    let header = Header::parse(&folder.read("wide.tinz"), &Limits::default()).unwrap().unwrap();
    assert_eq!(Vec::from_iter(header.tilings().iter().map(|tiling| tiling.blocks().len())), [1, 6, 60]);
    (folder, header)
}

/// The last level of each overview.
fn overview_levels(header: &Header) -> [usize; 2] {
    [0, 1].map(|k| header.tilings()[k].levels().end - 1)
}

/// The largest error of a raster that starts at a cell, and has a height wherever the source has.
fn error_of(raster: &Grid, [left, top]: [u32; 2]) -> f64 {
    let width = raster.width as u32;
    let pairs = (0..).zip(&raster.heights).map(|(k, z)| (z, ground(left + k % width, top + k / width)));
    pairs.filter(|pair| !pair.1.is_nan()).fold(0.0, |most, (decoded, source)| {
        assert!(!decoded.is_nan(), "ground is missing");
        // Less the rounding to 32 bits.
        ((decoded - source).abs() - 1e-4).max(most)
    })
}

fn stated(stderr: &str) -> f64 {
    stderr.split("max error ").nth(1).unwrap().split([',', '\n']).next().unwrap().parse().unwrap()
}

#[test]
fn the_bytes_are_the_librarys_on_any_number_of_threads() {
    let (folder, _) = encoded();
    let source = folder.grid("wide.tif");
    let (mut grid, mut options) = (tinz::Grid::new(161, &source.heights), tinz::Options::within(2.0));
    (grid.georef, options.block_size, options.effort) = (source.georef.clone(), Some(16), tinz::Effort::Fast);
    assert!(folder.read("wide.tinz") == tinz::encode(&grid, &options).unwrap().bytes);
    assert!(folder.read("wide.tinz") == folder.ok(&format!("{ENCODE} -o - --threads 1")).stdout);

    options.no_overviews = true;
    folder.ok(&format!("{ENCODE} -o plain.tinz --no-overviews"));
    assert!(folder.read("plain.tinz") == tinz::encode(&grid, &options).unwrap().bytes);
    let info = folder.info("plain.tinz");
    assert_eq!([&info["format"], &info["levels"][0]["overview"]], [&json!(1), &json!(false)]);
}

#[test]
fn info_tells_which_levels_are_overviews() {
    let (folder, header) = encoded();
    let info = folder.info("wide.tinz");
    assert_eq!(
        [&info["format"], &info["blocks"], &info["block_size"]],
        [&json!(2), &json!(60), &json!([16, 16])]
    );
    for (tiling, side) in header.tilings().iter().zip([256, 64, 16]) {
        for level in tiling.levels().map(|level| &info["levels"][level]) {
            assert_eq!([&level["overview"], &level["block_size"]], [&json!(side > 16), &json!([side, side])]);
        }
    }
    let text = String::from_utf8(folder.ok("info wide.tinz").stdout).unwrap();
    assert!(text.contains("format     2"));
    assert_eq!(text.matches("overview, in blocks of 64 x 64").count(), header.tilings()[1].levels().len());
}

#[test]
fn an_overview_decodes_whole_in_a_box_and_from_a_prefix() {
    let (folder, header) = encoded();
    for number in overview_levels(&header) {
        let (level, next) = (&header.levels()[number], &header.levels()[number + 1]);
        let run = folder.ok(&format!("decode wide.tinz -o all.tif --level {number}"));
        let all = folder.grid("all.tif");
        assert!(error_of(&all, [0, 0]) <= stated(&run.stderr).min(level.max_error));
        assert!(error_of(&all, [0, 0]) > header.finest().max_error);
        folder.ok(&format!("decode wide.tinz -o all.asc --level {number}"));
        assert!(error_of(&folder.grid("all.asc"), [0, 0]) <= level.max_error + 0.01);

        folder.ok(&format!("decode wide.tinz -o part.tif --level {number} {STRIP}"));
        let rows: Vec<_> = (5..=25).map(|row| &all.heights[row * all.width..][10..=150]).collect();
        assert_eq!(folder.grid("part.tif").heights, rows.concat());

        // The cut is within the next tiling's index.
        let prefix = &folder.read("wide.tinz")[..next.directory.end as usize - 1];
        let run = folder.pipe(0, "decode - -o cut.tif --partial", prefix);
        assert_eq!(run.stderr.matches("warning").count(), 1, "{}", run.stderr);
        assert!(folder.read("cut.tif") == folder.read("all.tif"));
        folder.pipe(0, "decode - -o cut.ply --partial", prefix);
        assert_eq!(folder.ply("cut.ply").vertices.len() as u64, level.vertices);
        let report = folder.pipe(1, "verify - --against wide.tif --json", prefix).json();
        assert_eq!(report["faults"].as_array().unwrap().len(), 1);
        assert_eq!(report["levels"][number]["vertices"], level.vertices);
    }
}

#[test]
fn the_other_jobs_work_at_an_overview() {
    let (folder, header) = encoded();
    for level in overview_levels(&header) {
        folder.ok(&format!("decode wide.tinz -o all.tif --level {level}"));
        let (all, cells) = (folder.grid("all.tif"), [[150, 90], [3, 3], [100, 20], [128, 64]]);
        let at =
            cells.map(|[x, y]| all.georef.to_world(x as f64, y as f64)).map(|[x, y]| format!("--at {x},{y}"));
        let table = folder.ok(&format!("sample wide.tinz --level {level} {}", at.join(" "))).stdout;
        let rows: Vec<_> = std::str::from_utf8(&table).unwrap().lines().skip(1).collect();
        assert_eq!(rows.len(), cells.len());
        for (row, [x, y]) in rows.into_iter().zip(cells) {
            let fields: Vec<f64> = row.split(',').map(|field| field.parse().unwrap()).collect();
            assert!((fields[2] - all.heights[y * all.width + x]).abs() < 1e-3);
            assert!((fields[2] - ground(x as u32, y as u32)).abs() <= fields[3]);
        }

        // Away from the void, a line that is not a ring ends on the outline and never at a seam.
        let east = "--bbox 501205,4999035,501605,4999995";
        let lines =
            folder.ok(&format!("contours wide.tinz -o - --native -i 25 --level {level} {east}")).json();
        assert!(!lines["features"].as_array().unwrap().is_empty());
        for line in lines["features"].as_array().unwrap() {
            let points: Vec<Vec<f64>> =
                serde_json::from_value(line["geometry"]["coordinates"].clone()).unwrap();
            let ends = [&points[0], &points[points.len() - 1]];
            let is_outer = |p: &Vec<f64>| {
                [501_205.0, 501_605.0].contains(&p[0]) || [4_999_035.0, 4_999_995.0].contains(&p[1])
            };
            assert!(ends[0] == ends[1] || ends.into_iter().all(is_outer), "{ends:?}");
        }

        let picture = folder.ok(&format!("render wide.tinz -o - --width 90 --level {level} {STRIP}")).stdout;
        let mut reader = png::Decoder::new(std::io::Cursor::new(picture)).read_info().unwrap();
        let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
        reader.next_frame(&mut pixels).unwrap();
        assert!(pixels.chunks(3).all(|pixel| pixel != [255; 3]), "the ground has a gap");
    }
}

#[test]
fn a_shallow_zoom_has_the_heights_of_an_overview() {
    let (folder, mut georef) = (Folder::new(), tinz::Georef::new([5.0, 0.5, 0.0, 60.0, 0.0, -0.5]));
    georef.crs = Some("EPSG:4326".into());
    folder.write_grid("wide.tif", WIDE, &georef, |x, y| 20.0 * ground(x, y));
    folder.ok("encode wide.tif -o wide.tinz --max-error 40 --block-size 16 --effort fast");
    folder.ok("tiles wide.tinz -o out --max-zoom 2");
    // Zoom 1 aims at 9,633 m, of which the level may have half.
    let mut terrain = tinz::Terrain::open(folder.read("wide.tinz"), Limits::default()).unwrap();
    let level = terrain.select(tinz::Selection::new(tinz::Detail::Within(4816.0))).unwrap();
    assert!(level <= overview_levels(terrain.header())[1]);
    let (surface, tile) = (terrain.surface().unwrap(), &TileSet::read(&folder, "out").tiles[&[1, 2, 1]]);
    let miss = |(vertex, point): (usize, &[i64; 3])| {
        let [longitude, latitude] = [0, 1].map(|k| 90.0 * point[k] as f64 / 32_767.0);
        Some((surface.height(longitude, latitude)? - tile.height(vertex)).abs())
    };
    let misses: Vec<_> = tile.points.iter().enumerate().filter_map(miss).collect();
    assert!(misses.len() > 100 && misses.iter().all(|&miss| miss < 1.0), "{misses:?}");
}

#[test]
fn in_a_box_each_block_stops_at_its_own_error() {
    let (folder, header) = encoded();
    let level = header.levels().len() - 3;
    let asked = header.levels()[level].max_error;
    folder.ok(&format!("decode wide.tinz -o level.ply --level {level} {STRIP}"));
    folder.ok(&format!("decode wide.tinz -o own.ply --max-error {asked} {STRIP}"));
    assert!(folder.ply("own.ply").vertices.len() < folder.ply("level.ply").vertices.len());
    let run = folder.ok(&format!("decode wide.tinz -o own.tif --max-error {asked} {STRIP}"));
    assert!((error_of(&folder.grid("own.tif"), [10, 5])..asked + 0.01).contains(&stated(&run.stderr)));
    // The west is flat, and so exact from its first level.
    let run =
        folder.ok(&format!("decode wide.tinz -o flat.tif -e {asked} --bbox 500005,4999905,500105,4999995"));
    assert!(stated(&run.stderr) < asked / 2.0, "{}", run.stderr);
}

#[test]
fn a_focus_joins_blocks_of_several_tilings() {
    let folder = Folder::new();
    folder.write_grid("wide.tif", WIDE, &place(WIDE), hills);
    folder.ok(&format!("{ENCODE} -o wide.tinz"));
    let run = folder.ok("decode wide.tinz -o near.ply --focus 500050,4999950 --focus-radius 10");
    let (header, mesh) =
        (Header::parse(&folder.read("wide.tinz"), &Limits::default()), folder.ply("near.ply"));
    let header = header.unwrap().unwrap();
    mesh.assert_crack_free();
    let own_first = &header.levels()[header.tilings()[2].levels().start];
    assert!((own_first.max_error..=stated(&run.stderr)).contains(&mesh.distance(&folder.grid("wide.tif"))));
}

#[test]
fn a_damaged_page_costs_only_its_own_blocks() {
    let (folder, header) = encoded();
    let (mut bytes, first) = (folder.read("wide.tinz"), header.tilings()[2].levels().start);
    // The second page lists the last two columns of blocks.
    bytes[header.levels()[first].directory.end as usize - 1] ^= 1;
    folder.write("bad.tinz", &bytes);
    folder.exits(1, "decode bad.tinz -o bad.tif").says(&["page 1", "--partial"]);
    assert_eq!(folder.exits(1, "verify bad.tinz --json").json()["faults"].as_array().unwrap().len(), 1);
    folder.ok("decode wide.tinz -o good.tif");
    folder.ok("decode bad.tinz -o bad.tif --partial").says(&["warning", "page 1"]);
    let (good, bad) = (folder.grid("good.tif"), folder.grid("bad.tif"));
    for (cell, (good, bad)) in good.heights.iter().zip(&bad.heights).enumerate() {
        assert!(if cell % 161 < 128 && !good.is_nan() { good == bad } else { bad.is_nan() }, "cell {cell}");
    }
    let overview = |name| folder.ok(&format!("decode {name} -o - --format tif --level {}", first - 1)).stdout;
    assert!(overview("wide.tinz") == overview("bad.tinz"));
}

#[test]
fn verify_measures_every_tiling_and_each_blocks_own_error() {
    let (folder, header) = encoded();
    let level = overview_levels(&header)[1];
    let run =
        folder.ok(&format!("verify wide.tinz --against wide.tif --json --level {level} --error-map e.tif"));
    let (report, valid) = (run.json(), 161 * 97 - 45 * 40);
    assert_eq!(run.stderr, "");
    for (found, level) in report["levels"].as_array().unwrap().iter().zip(header.levels()) {
        assert_eq!([&found["samples"], &found["missing"], &found["vertices"]], [valid, 0, level.vertices]);
    }
    folder.ok(&format!("decode wide.tinz -o all.tif --level {level}"));
    let mapped = folder.grid("e.tif").heights.iter().fold(0.0, |most, error| error.abs().max(most));
    for measured in [report["max_error"].as_f64().unwrap(), mapped] {
        assert!((measured - error_of(&folder.grid("all.tif"), [0, 0])).abs() < 1e-3);
    }

    // The bump is within the error of the first levels, but not within that of a flat block.
    folder.write_grid(
        "bump.tif",
        WIDE,
        &place(WIDE),
        |x, y| if (x, y) == (5, 5) { 9.0 } else { ground(x, y) },
    );
    let faults = folder.exits(1, "verify wide.tinz --against bump.tif --json").json()["faults"].to_string();
    assert!(faults.contains(&format!("block 0 errs by 9 in level {}", level + 1)), "{faults}");

    folder.write_grid("full.tif", WIDE, &place(WIDE), |x, y| ground(x, y).max(-999.0));
    assert_eq!(folder.exits(1, "verify wide.tinz --against full.tif --json").json()["missing"], 45 * 40);
    folder.ok("verify wide.tinz");
}
