//! Files that are cut, damaged or not ours.

use tinz::{Header, Index, Limits};

use crate::common::Folder;

#[test]
fn a_cut_file_counts_its_whole_levels() {
    let folder = Folder::encoded();
    let (bytes, levels) = (folder.read("hills.tinz"), folder.levels("hills.tinz"));
    folder.write("cut.tinz", &bytes[..levels[2].end_byte - 1]);
    let count = format!("2 of its {} levels are whole", levels.len());
    for (status, line) in [(1, "decode cut.tinz -o a.ply"), (1, "verify cut.tinz"), (0, "info cut.tinz")] {
        folder.exits(status, line).says(&["cut.tinz", &count, "--partial"]);
    }
    for flag in ["--partial", "--level 1"] {
        folder.ok(&format!("decode cut.tinz -o a.ply {flag}"));
        assert_eq!(folder.ply("a.ply").vertices.len(), levels[1].vertices);
    }
}

#[test]
fn partial_is_not_advised_where_it_cannot_help() {
    let folder = Folder::encoded();
    folder.write("cut.tinz", &folder.read("hills.tinz")[..folder.levels("hills.tinz")[0].end_byte - 1]);
    for (status, line) in
        [(1, "decode cut.tinz --partial -o a.ply"), (1, "verify cut.tinz"), (0, "info cut.tinz")]
    {
        folder.exits(status, line).says(&["even --partial needs one level"]);
    }
}

#[test]
fn a_flipped_bit_is_caught_and_the_levels_before_it_are_kept() {
    let folder = Folder::new();
    folder.ok("encode hills.tif -o a.tinz --max-error 2");
    let (bytes, levels) = (folder.read("a.tinz"), folder.levels("a.tinz"));
    let flipped = |at: usize| {
        let mut bytes = bytes.clone();
        bytes[at] ^= 1 << (at % 8);
        bytes
    };
    for at in (0..bytes.len()).step_by(bytes.len() / 40) {
        folder.pipe(1, "decode - -o a.ply", &flipped(at)).says(&["standard input"]);
    }
    folder.write("bad.tinz", &flipped(levels[1].end_byte));
    folder.exits(1, "decode bad.tinz -o a.ply").says(&["bad.tinz", "corrupt", "level 2", "--partial"]);
    folder.ok("decode bad.tinz -o a.ply --partial").says(&["warning", "corrupt"]);
    folder.ok("decode a.tinz -o b.ply --level 1");
    assert_eq!(folder.ply("a.ply"), folder.ply("b.ply"));
}

#[test]
fn a_damaged_packet_costs_only_its_own_block() {
    let folder = Folder::encoded();
    let mut bytes = folder.read("hills.tinz");
    let header = Header::parse(&bytes, &Limits::default()).unwrap().unwrap();
    let mut index = Index::new(header.clone());
    for level in header.levels() {
        index.add_level(&bytes[level.directory.start as usize..level.directory.end as usize]).unwrap();
    }
    let level = (1..index.levels()).find(|&level| !index.run(level, 4).is_empty()).unwrap();
    bytes[index.run(level, 4).start as usize] ^= 1;
    folder.write("bad.tinz", &bytes);

    let run = folder.exits(1, "verify bad.tinz --json");
    run.says(&[&format!("packet 0 of block 4 in level {level}"), "--partial"]);
    assert_eq!(run.json()["ok"], false);
    assert_eq!(run.json()["faults"].as_array().unwrap().len(), 1);

    folder.ok("decode hills.tinz -o good.tif");
    folder.ok("decode bad.tinz -o bad.tif --partial").says(&["block 4"]);
    let (good, bad) = (folder.grid("good.tif"), folder.grid("bad.tif"));
    let changed: Vec<_> = (0..97 * 97).filter(|&cell| good.heights[cell] != bad.heights[cell]).collect();
    assert!(!changed.is_empty());
    assert!(changed.iter().all(|cell| [cell % 97, cell / 97].iter().all(|k| (32..=64).contains(k))));

    let run = folder.ok("decode bad.tinz -o bad.ply --partial");
    let stated: f64 = run.stderr.split_whitespace().last().unwrap().parse().unwrap();
    folder.ply("bad.ply").assert_crack_free();
    assert!(folder.ply("bad.ply").distance(&folder.grid("hills.tif")) <= stated);
    // A box in the first block never reads the damage.
    folder.ok("decode bad.tinz -o corner.ply --bbox 500000,4999800,500200,5000000");
}

#[test]
fn other_files_are_named_for_what_they_are() {
    let folder = Folder::encoded();
    let mut later = folder.read("hills.tinz");
    later[4] = 9;
    folder.write("later.tinz", &later);
    folder.write("empty.tinz", &[]);
    for (name, cause) in [
        ("hills.tif", "magic number"),
        ("later.tinz", "version 9"),
        ("empty.tinz", "inside its header"),
        ("missing.tinz", "check that the path exists"),
    ] {
        for command in ["info", "verify", "decode -o a.ply"] {
            folder.exits(1, &format!("{command} {name}")).says(&[name, cause]);
        }
    }
    folder.exits(1, "decode hills.tinz -o a.ply --limit-cells 100").says(&["raise --limit-cells"]);
    folder
        .exits(1, "decode hills.tinz -o a.ply --limit-blocks 8")
        .says(&["9 blocks", "raise --limit-blocks"]);
}

#[test]
fn a_whole_decode_refuses_every_invalid_vector() {
    let folder = Folder::new();
    let (before, corpus) = (folder.names().len(), concat!(env!("CARGO_MANIFEST_DIR"), "/../corpus/invalid"));
    let paths = std::fs::read_dir(corpus).unwrap().map(|entry| entry.unwrap().path());
    let vectors: Vec<_> = paths.filter(|path| path.extension().is_some_and(|kind| kind == "tinz")).collect();
    assert!(vectors.len() > 100);
    for (k, path) in vectors.iter().enumerate() {
        let (bytes, name) = (std::fs::read(path).unwrap(), path.file_name().unwrap().to_str().unwrap());
        let is_cloud =
            matches!(Header::parse(&bytes, &Limits::default()), Ok(Some(header)) if !header.is_grid());
        let cells = if is_cloud { "--cell-size 4" } else { "" };
        folder.write(name, &bytes);
        let verdict = std::fs::read_to_string(path.with_extension("txt")).unwrap();
        let cause = if verdict.starts_with("corrupt") && !name.contains("huge") { "corrupt" } else { name };
        folder.exits(1, &format!("decode {name} -o a.ply")).says(&[name, cause]);
        folder.exits(1, &format!("decode {name} -o a.tif {cells}")).says(&[name, cause]);
        if name.contains("page") {
            folder.exits(1, &format!("tiles {name} -o tiles --crs EPSG:4326")).says(&[name, cause]);
        }
        if name.starts_with("seam") {
            folder.exits(1, &format!("decode {name} -o a.asc")).says(&[name, "seam"]);
        }
        assert_eq!(folder.names().len(), before + k + 1, "{name} has left an output");
    }
}
