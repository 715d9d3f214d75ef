//! Points, TINs and breaklines.

use crate::common::Folder;

const CLOUD: &[u8] = b"0 0 1\n10 0 2\n10 10 3\n0 10 4\n4 5 9\n4 5 7\n";

#[test]
fn a_cloud_keeps_its_breaklines_and_its_rule_for_repeats() {
    let folder = Folder::new();
    folder.write("a.xyz", CLOUD);
    folder.write("b.json", br#"{"type":"LineString","coordinates":[[1,1,5],[9,2,6]]}"#);
    let flags = "--repeats lowest --breaklines b.json";
    let run = folder.ok(&format!("encode a.xyz -o a.tinz -e 0 {flags}"));
    run.says(&["repeated positions: 1", "lowest"]);
    folder.ok(&format!("verify a.tinz --against a.xyz {flags}"));
    folder.exits(1, "verify a.tinz --against a.xyz --repeats highest").says(&["errs by"]);
    folder.ok("decode a.tinz -o a.ply");
    let vertices = folder.ply("a.ply").vertices;
    assert!([[4.0, 5.0, 7.0], [1.0, 1.0, 5.0], [9.0, 2.0, 6.0]].iter().all(|p| vertices.contains(p)));
}

#[test]
fn a_tin_with_no_limit_is_kept_or_says_how_far_it_moved() {
    let folder = Folder::new();
    let run = folder.pipe(
        0,
        "encode - -o a.tinz",
        b"v 0 0 1\nv 9 0 1\nv 9 9 1\nv 6 3 1\nf 1 2 4\nf 2 3 4\nf 3 1 4\n",
    );
    assert!(!run.stderr.contains("no limit"));
    assert_eq!(folder.info("a.tinz")["triangles"], 3);
    let wide = b"v 0 0 1\nv 9000000 0 1\nv 5.004 9.004 1\nf 1 2 3\n";
    folder.pipe(0, "encode - -o a.tinz", wide).says(&["vertices move by up to 0.005"]);
}

#[test]
fn undeclared_nodata_is_pointed_out() {
    let (folder, cloud) = (Folder::new(), [CLOUD, b"2 3 -9999\n"].concat());
    folder.pipe(0, "encode - -o a.tinz", &cloud).says(&["--nodata -9999", "no limit given"]);
    folder.pipe(0, "encode - -o a.tinz --nodata -9999", &cloud).says(&["no height: 1"]);
}

#[test]
fn a_flag_that_cannot_apply_is_refused() {
    let folder = Folder::new();
    for flag in ["--class 2", "--columns xyz", "--surface a", "--as-points", "--repeats mean", "--max-edge 5"]
    {
        folder
            .exits(2, &format!("encode hills.tif -o a.tinz {flag}"))
            .says(&[flag.split(' ').next().unwrap()]);
    }
    for flag in ["--band", "--cell-size", "--block-size"] {
        folder.pipe(2, &format!("encode - -o a.tinz {flag} 16"), CLOUD).says(&["standard input", flag]);
    }
}
