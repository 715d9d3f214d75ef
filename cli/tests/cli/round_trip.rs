//! From a grid to a .tinz and back.

use crate::common::{Folder, HILLS, hills, place};
use crate::mesh::Mesh;

#[test]
fn the_sample_comes_back_within_the_bound_in_every_format() {
    let folder = Folder::new();
    folder.write("dem.tif", include_bytes!("../../../corpus/jacksboro.tif"));
    folder.ok("encode dem.tif -o dem.tinz --max-error 20").says(&["vertices", "bytes", "max error", "RMS"]);
    for format in ["ply", "obj", "tif"] {
        assert!(folder.ok(&format!("decode dem.tinz -o back.{format}")).stdout.is_empty());
    }
    let (source, back, mesh) = (folder.grid("dem.tif"), folder.grid("back.tif"), folder.ply("back.ply"));
    assert!(back.distance(&source) <= 20.0 && mesh.distance(&source) <= 20.0);
    assert_eq!((back.georef.transform, back.georef.crs), (source.georef.transform, source.georef.crs));
    mesh.assert_crack_free();
    assert!(mesh.vertices.len() < source.heights.len() / 10);
    assert_eq!(Mesh::from_obj(&folder.read("back.obj")), mesh);
    let report = folder.ok("verify dem.tinz --against dem.tif --json").json();
    assert_eq!(report["samples"], source.heights.len());
    assert!(report["max_error"].as_f64().unwrap() <= 20.0);
}

#[test]
fn error_zero_is_lossless_and_keeps_voids() {
    let folder = Folder::new();
    let holed = |x: u32, y: u32| if x.abs_diff(30) + y.abs_diff(60) < 9 { f64::NAN } else { hills(x, y) };
    folder.write_grid("holed.tif", HILLS, &place(HILLS), holed);
    folder.ok("encode holed.tif -o holed.tinz --max-error 0 --block-size 32");
    folder.ok("decode holed.tinz -o back.tif");
    assert_eq!(folder.grid("back.tif").distance(&folder.grid("holed.tif")), 0.0);
}

#[test]
fn the_default_error_is_announced_and_kept() {
    let folder = Folder::new();
    folder.write_grid("step.tif", HILLS, &place(HILLS), |x, y| (hills(x, y) * 10.0).clamp(-1000.0, 1000.0));
    folder.ok("encode step.tif -o a.tinz").says(&["no limit given", "--max-error 2,", "0.1%"]);
    assert!(!folder.ok("encode step.tif -o b.tinz --max-error 2").stderr.contains("no limit"));
    assert_eq!(folder.read("a.tinz"), folder.read("b.tinz"));
    assert_eq!(folder.ok("encode step.tif -o a.tinz --quiet").stderr, "");
}

#[test]
fn budgets_are_used_and_kept() {
    let folder = Folder::new();
    for (field, budget) in [("vertices", 300), ("bytes", 900)] {
        let run = folder.ok(&format!("encode hills.tif -o a.tinz --max-error 1 --max-{field} {budget}"));
        run.says(&["warning", "the budget came first"]);
        let info = folder.info("a.tinz");
        assert!((budget * 3 / 4..=budget).contains(&info[field].as_u64().unwrap()), "{info}");
        assert_eq!(info["bytes"], folder.read("a.tinz").len());
        folder.ok("verify a.tinz --against hills.tif");
    }
    folder.exits(1, "encode hills.tif -o a.tinz --max-bytes 10").says(&["hills.tif", "raise the budget"]);
}

#[test]
fn pipes_carry_the_same_bytes_as_files() {
    let folder = Folder::encoded();
    let piped =
        folder.pipe(0, "encode - -o - --max-error 2 --block-size 32", &folder.read("hills.tif")).stdout;
    assert_eq!(piped, folder.read("hills.tinz"));
    assert_eq!(folder.pipe(0, "info - --json", &piped).json(), folder.info("hills.tinz"));
    folder.pipe(1, "encode - -o -", b"not a grid").says(&["standard input"]);
    assert_eq!(folder.names(), ["hills.tif", "hills.tinz"]);
    for format in ["ply", "obj", "tif"] {
        folder.ok(&format!("decode hills.tinz -o back.{format}"));
        let run = folder.pipe(0, &format!("decode - -o - --format {format}"), &piped);
        assert_eq!(run.stdout, folder.read(&format!("back.{format}")));
    }
}

#[test]
fn the_thread_count_changes_no_byte() {
    let folder = Folder::encoded();
    for line in [
        "encode hills.tif --max-error 2 --block-size 16",
        "encode hills.tif --max-bytes 3000 --block-size 32 --effort fast",
        "decode hills.tinz --format ply",
        "decode hills.tinz --format tif",
    ] {
        let [one, three] =
            [1, 3].map(|threads| folder.ok(&format!("{line} -o - --threads {threads}")).stdout);
        assert!(!one.is_empty() && one == three, "{line}");
    }
}

#[test]
fn completions_and_manual_pages_know_the_flags() {
    let folder = Folder::new();
    assert!(String::from_utf8(folder.ok("completions bash").stdout).unwrap().contains("--max-error"));
    assert!(String::from_utf8(folder.ok("man").stdout).unwrap().contains(".TH tinz 1"));
    folder.ok("man -o pages");
    assert!(String::from_utf8(folder.read("pages/tinz-encode.1")).unwrap().contains("effort"));
}

#[test]
fn empty_blocks_come_back_as_nodata() {
    let folder = Folder::new();
    let island = |x, y| if x < 20 && y > 70 { hills(x, y) } else { f64::NAN };
    folder.write_grid("island.tif", HILLS, &place(HILLS), island);
    folder.ok("encode island.tif -o a.tinz --max-error 2 --block-size 16");
    folder.ok("decode a.tinz -o a.tif");
    assert!(folder.grid("a.tif").distance(&folder.grid("island.tif")) <= 2.0);
    folder.ok("decode a.tinz -o sea.tif --bbox 500305,4999505,500905,4999905");
    assert!(folder.grid("sea.tif").heights.iter().all(|height| height.is_nan()));
}
