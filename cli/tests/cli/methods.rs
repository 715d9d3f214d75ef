//! The published methods, importance measures and weights.

use std::collections::HashSet;

use tinz::Window;

use crate::common::{Folder, HILLS, hills, place};

fn with_lake() -> Folder {
    let folder = Folder::new();
    let height = |x: u32, y: u32| {
        if x.abs_diff(34).pow(2) + y.abs_diff(60).pow(2) < 90 { f64::NAN } else { hills(x, y) }
    };
    folder.write_grid("lake.tif", HILLS, &place(HILLS), height);
    folder
}

/// Each choice keeps the bound, whole and in blocks around a void, and gives a file of its own.
fn each_verifies(flag: &str, choices: &[&str]) {
    let (folder, mut files) = (with_lake(), HashSet::new());
    for choice in choices {
        for (source, blocks) in [("hills.tif", ""), ("lake.tif", "--block-size 32")] {
            folder.ok(&format!("encode {source} -o a.tinz -e 4 {blocks} {flag} {choice}"));
            let report = folder.ok(&format!("verify a.tinz --against {source} --json")).json();
            assert!(report["max_error"].as_f64().unwrap() <= 4.0, "{choice} on {source}: {report}");
            assert!(files.insert(folder.read("a.tinz")), "{choice} changes nothing on {source}");
        }
    }
}

#[test]
fn every_method_verifies() {
    let shapes = "data-dependent --shape-threshold 0.9";
    each_verifies("--method", &["search", "greedy", "data-dependent", shapes, "pedrini", "scarlatos"]);
}

#[test]
fn every_importance_verifies() {
    each_verifies("--importance", &["error", "degree", "volume", "normal", "significance"]);
}

#[test]
fn weights_tighten_the_error_where_they_are_high() {
    let folder = with_lake();
    folder.write_grid("w.tif", HILLS, &place(HILLS), |x, _| if x < 40 { 12.0 } else { 3.0 });
    for method in ["search", "greedy", "data-dependent", "scarlatos"] {
        folder.ok(&format!(
            "encode lake.tif -o a.tinz -e 16 --block-size 32 --weights w.tif --method {method}"
        ));
        folder.ok("verify a.tinz --against lake.tif --error-map errors.tif");
        let (map, mut worst) = (folder.grid("errors.tif"), [0.0f64; 2]);
        for (k, error) in map.heights.iter().enumerate() {
            let side = &mut worst[usize::from(k % map.width >= 40)];
            *side = side.max(error.abs());
        }
        assert!(worst[0] <= 4.0 && worst[1] > 8.0 && worst[1] <= 16.0, "{method}: {worst:?}");
    }
}

#[test]
fn flags_that_cannot_apply_are_refused() {
    let folder = Folder::new();
    let encode = |status, flags: &str| folder.exits(status, &format!("encode hills.tif -o a.tinz {flags}"));
    encode(2, "--method greedy --effort best").says(&["--effort", "search"]);
    encode(2, "--shape-threshold 0.5").says(&["data-dependent"]);
    encode(2, "--method data-dependent --shape-threshold 2").says(&["0 to 1"]);
    encode(2, "--method pedrini --weights hills.tif").says(&["--weights"]);
    encode(1, "--weights hills.tif").says(&["hills.tif", "rescale"]);
    for (window, cause) in
        [(Window { width: 50, ..HILLS }, "50 x 97"), (Window { x: 3, ..HILLS }, "elsewhere")]
    {
        folder.write_grid("w.tif", window, &place(window), |_, _| 1.0);
        encode(1, "--weights w.tif").says(&["w.tif", cause]);
    }
    folder.write("a.xyz", b"0 0 1\n10 0 2\n9 10 3\n4 5 9\n");
    folder.exits(2, "encode a.xyz -o a.tinz --weights w.tif").says(&["only to grids"]);
    assert!(!folder.path("a.tinz").exists());
}
