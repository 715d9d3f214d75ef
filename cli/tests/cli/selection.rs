//! Levels, prefixes and boxes.

use serde_json::json;

use crate::common::Folder;

#[test]
fn info_describes_what_decode_gives() {
    let folder = Folder::encoded();
    folder.ok("decode hills.tinz -o all.ply");
    let (info, mesh) = (folder.info("hills.tinz"), folder.ply("all.ply"));
    let expected = json!({
        "kind": "grid", "width": 97, "height": 97, "blocks": 9, "crs": "EPSG:32632", "bounds": mesh.bounds(),
        "vertices": mesh.vertices.len(), "triangles": mesh.triangles.len(),
        "bytes": folder.read("hills.tinz").len(), "whole_levels": folder.levels("hills.tinz").len(),
    });
    for (field, value) in expected.as_object().unwrap() {
        assert_eq!(&info[field], value, "{field}");
    }
    assert!((mesh.distance(&folder.grid("hills.tif"))..=2.0).contains(&info["max_error"].as_f64().unwrap()));
    assert!(String::from_utf8(folder.ok("info hills.tinz").stdout).unwrap().contains("97 x 97 cells"));
}

#[test]
fn a_prefix_a_level_and_an_error_choose_the_same_mesh() {
    let folder = Folder::new();
    let source = folder.grid("hills.tif");
    for block_size in [32, 512] {
        folder.ok(&format!("encode hills.tif -o a.tinz --max-error 2 --block-size {block_size}"));
        let (bytes, levels) = (folder.read("a.tinz"), folder.levels("a.tinz"));
        assert!(levels.len() > 2);
        let mut meshes = Vec::new();
        for (number, level) in levels.iter().enumerate() {
            folder.pipe(0, "decode - --partial -o prefix.ply", &bytes[..level.end_byte]);
            let mesh = folder.ply("prefix.ply");
            mesh.assert_crack_free();
            assert_eq!(mesh.vertices.len(), level.vertices);
            assert!(mesh.distance(&source) <= level.max_error);
            meshes.push(mesh);
            // Levels can share an error, and then it chooses the first of them.
            let first = levels.iter().position(|other| other.max_error == level.max_error).unwrap();
            let by_error = format!("--max-error {}", level.max_error + 1e-6);
            for (flag, chosen) in [(format!("--level {number}"), number), (by_error, first)] {
                folder.ok(&format!("decode a.tinz -o chosen.ply {flag}"));
                assert_eq!(folder.ply("chosen.ply"), meshes[chosen], "{flag}");
            }
        }
    }
}

#[test]
fn a_box_is_that_part_of_the_whole() {
    let folder = Folder::encoded();
    // The centres of columns 20 to 50 and rows 10 to 40, across two seams.
    let bbox = "--bbox 500205,4999595,500505,4999895";
    for output in ["all.tif".into(), format!("part.tif {bbox}"), "all.ply".into(), format!("part.ply {bbox}")]
    {
        folder.ok(&format!("decode hills.tinz -o {output}"));
    }
    let (all, part) = (folder.grid("all.tif"), folder.grid("part.tif"));
    let rows: Vec<_> = (10..=40).map(|row| &all.heights[row * all.width..][20..=50]).collect();
    assert_eq!(part.heights, rows.concat());
    assert_eq!(part.georef.to_world(0.0, 0.0), all.georef.to_world(20.0, 10.0));
    let (all, part) = (folder.ply("all.ply"), folder.ply("part.ply"));
    assert!(part.vertices.len() < all.vertices.len() / 3);
    let inside = |[x, y, _]: &&[f64; 3]| {
        (500_205.0..=500_505.0).contains(x) && (4_999_595.0..=4_999_895.0).contains(y)
    };
    assert!(all.vertices.iter().filter(inside).all(|vertex| part.vertices.contains(vertex)));
    let [west, south, east, north] = part.bounds();
    assert!(west <= 500_205.0 && south <= 4_999_595.0 && east >= 500_505.0 && north >= 4_999_895.0);
}

#[test]
fn a_choice_that_the_file_lacks_is_told_what_it_has() {
    let folder = Folder::encoded();
    for (flag, advice) in
        [("--level 60", "from 0 to"), ("-e 0.01", "ask for"), ("--bbox 0,0,1,1", "within 500005,")]
    {
        folder.exits(1, &format!("decode hills.tinz -o a.ply {flag}")).says(&["hills.tinz", advice]);
    }
}

#[test]
fn a_focus_has_fewer_triangles_and_no_cracks() {
    let folder = Folder::encoded();
    folder.ok("decode hills.tinz -o all.ply");
    folder.ok("decode hills.tinz -o near.ply --focus 500100,4999900").says(&["and 2 at the focus"]);
    folder.ply("near.ply").assert_crack_free();
    assert!(2 * folder.read("near.ply").len() < folder.read("all.ply").len());
    folder.exits(2, "decode hills.tinz -o near.tif --focus 500100,4999900").says(&["only to meshes"]);
    folder.exits(1, "decode hills.tinz -o near.ply --focus 8,45").says(&["far from the terrain"]);
}
