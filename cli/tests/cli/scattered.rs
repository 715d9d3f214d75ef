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
    folder.pipe(0, "encode - -o a.tinz", wide).says(&["points move by up to 0.005"]);
}

#[test]
fn an_outlier_that_coarsens_the_lattice_is_pointed_out() {
    let folder = Folder::new();
    folder.write("a.xyz", b"0 0 0\n500000.004 5000000 1\n500009 5000000.003 2\n500000 5000009 3\n");
    for line in ["encode a.xyz -o a.tinz -e 0", "verify a.tinz --against a.xyz"] {
        folder.ok(line).says(&["points move by up to 0.004", "outliers"]);
    }
}

#[test]
fn breaklines_cross_where_they_should_among_round_coordinates() {
    let folder = Folder::new();
    folder.write(
        "b.json",
        br#"{"type":"MultiLineString","coordinates":[[[10,10],[90,40]],[[40,10],[50,60]]]}"#,
    );
    folder.pipe(0, "encode - -o a.tinz -e 0 --breaklines b.json", b"0 0 1\n100 0 1\n100 100 1\n0 90 1\n");
    folder.ok("decode a.tinz -o a.ply");
    assert!(folder.ply("a.ply").vertices.iter().any(|[x, y, _]| (x - 42.432).hypot(y - 22.162) < 0.01));
}

#[test]
fn points_in_no_triangle_are_counted() {
    let cloud = [CLOUD, b"90 91 1\n"].concat();
    Folder::new().pipe(0, "encode - -o a.tinz --max-edge 20", &cloud).says(&["in no triangle: 1"]);
}

#[test]
fn a_concave_face_is_split_within_its_outline() {
    let folder = Folder::new();
    let ell = b"v 2 1 0\nv 1 1 1\nv 1 2 2\nv 0 2 3\nv 0 0 4\nv 2 0 5\nf 1 2 3 4 5 6\n";
    folder.pipe(0, "encode - -o a.tinz", ell);
    assert_eq!(folder.info("a.tinz")["triangles"], 4);
    let heights = String::from_utf8(folder.ok("sample a.tinz --at 1.2,1.2").stdout).unwrap();
    assert!(heights.ends_with("1.2,1.2,,\n"), "{heights}");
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
    for flag in ["--band", "--cell-size"] {
        folder.pipe(2, &format!("encode - -o a.tinz {flag} 16"), CLOUD).says(&["standard input", flag]);
    }
    let tin = b"v 0 0 1\nv 1 0 2\nv 0 1 3\nf 1 2 3\n";
    folder.pipe(2, "encode - -o a.tinz --block-size 16", tin).says(&["standard input", "--block-size"]);
}
