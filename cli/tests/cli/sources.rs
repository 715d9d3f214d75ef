//! Tiles, and sources that do not fit.

use tinz::{Georef, Window};

use crate::common::{Folder, HILLS, hills, place};

#[test]
fn tiles_in_a_folder_equal_the_whole() {
    let folder = Folder::encoded();
    // The columns abut, and the rows overlap by one.
    for (x, width) in [(0, 40), (40, 57)] {
        for (y, height) in [(0, 51), (50, 47)] {
            let tile = Window { x, y, width, height };
            folder.write_grid(&format!("tiles/{x}-{y}.tif"), tile, &place(tile), hills);
        }
    }
    folder.ok("encode tiles -o tiles.tinz --max-error 2 --block-size 32");
    assert_eq!(folder.read("tiles.tinz"), folder.read("hills.tinz"));
    folder.ok("verify hills.tinz --against tiles");
}

#[test]
fn a_tile_that_does_not_fit_is_refused_with_the_mismatch() {
    let folder = Folder::new();
    let refused = |cause, change: fn(&mut Georef)| {
        let tile = Window { x: 97, ..HILLS };
        let mut georef = place(tile);
        change(&mut georef);
        folder.write_grid("odd.tif", tile, &georef, hills);
        folder.exits(1, "encode hills.tif odd.tif -o a.tinz").says(&["odd.tif", "hills.tif", cause]);
    };
    refused("CRS", |georef| georef.crs = Some("EPSG:32633".into()));
    refused("cell size", |georef| georef.transform[1] = 20.0);
    refused("offset from the lattice", |georef| georef.transform[0] += 3.0);
}

#[test]
fn verify_fails_against_the_wrong_source() {
    let folder = Folder::encoded();
    let fails = |window, bump: f64, cause| {
        let height = |x, y| hills(x, y) + if (x, y) == (64, 7) { bump } else { 0.0 };
        folder.write_grid("other.tif", window, &place(window), height);
        folder.exits(1, "verify hills.tinz --against other.tif").says(&["hills.tinz", cause]);
    };
    fails(HILLS, 5.0, "errs by");
    fails(HILLS, f64::NAN, "on one side only");
    fails(Window { width: 96, ..HILLS }, 0.0, "96 x 97 cells");
    fails(Window { x: 1, ..HILLS }, 0.0, "lies elsewhere");
}

#[test]
fn one_row_or_column_is_refused_by_name() {
    let folder = Folder::new();
    for (line, shape) in
        [(Window { height: 1, ..HILLS }, "one row"), (Window { width: 1, ..HILLS }, "one column")]
    {
        folder.write_grid("line.tif", line, &place(line), hills);
        folder.exits(1, "encode line.tif -o a.tinz").says(&["line.tif", shape, "2 x 2"]);
    }
}
