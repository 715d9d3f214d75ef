//! Clouds that are cut into blocks, from folders of tiles and from COPC.

use tinz::{Options, Points};

use crate::common::Folder;
use crate::lidar_files::{ORIGIN, cloud, copc, las, laz};
use crate::mock::{Mock, Reply};

const BOX: &str = "--bbox 500034,5000001,500047,5000014";

/// With `tiles`, a folder in several layouts.
fn tiled(points: &[[f64; 3]]) -> Folder {
    let (folder, parts) = (Folder::new(), points.chunks(points.len().div_ceil(4)).collect::<Vec<_>>());
    std::fs::create_dir(folder.path("tiles")).unwrap();
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut packed, &las(parts[0], 1, Vec::new())).unwrap();
    folder.write("tiles/a.las.gz", &packed.finish().unwrap());
    folder.write("tiles/b.laz", &laz(parts[1], 3, 700));
    folder.write("tiles/c.laz", &laz(parts[2], 7, 700));
    // A file with no table of its chunks.
    let mut file = laz(parts[3], 0, 700);
    let start = u32::from_le_bytes(*file[96..].first_chunk().unwrap()) as usize;
    file[start..start + 8].fill(0xff);
    folder.write("tiles/d.laz", &[file, vec![0xff; 8]].concat());
    folder
}

fn expected(points: &[[f64; 3]], change: impl FnOnce(&mut Options)) -> Vec<u8> {
    let (mut input, mut options) = (Points::new(points), Options::within(0.05));
    (input.crs, options.block_size) = (Some("EPSG:32632".into()), Some(32));
    change(&mut options);
    tinz::encode_points(&input, &options).unwrap().bytes
}

#[test]
fn tiles_give_the_codecs_bytes_on_any_threads() {
    let points = cloud(24_000);
    let (folder, bytes) = (tiled(&points), expected(&points, |_| {}));
    let text = |[x, y, z]: &[f64; 3]| format!("{x} {y} {z}\n");
    folder.write("all.xyz", points.iter().map(text).collect::<String>().as_bytes());
    for source in ["tiles --threads 1", "tiles --threads 3 --class 2", "all.xyz --crs EPSG:32632"] {
        assert!(
            folder.ok(&format!("encode {source} -o - -e 0.05 --block-size 32")).stdout == bytes,
            "{source}"
        );
    }
    let whole = expected(&points, |options| options.block_size = None);
    assert!(folder.ok("encode tiles -o - -e 0.05").stdout == whole);
    let small = expected(&points, |options| (options.max_error, options.max_vertices) = (None, Some(2500)));
    assert!(folder.ok("encode tiles -o - --max-vertices 2500 --block-size 32").stdout == small);
    folder.exits(1, "encode tiles -o - --block-size 32 --class 9").says(&["a.las.gz", "only in 2 ("]);
}

#[test]
fn a_cut_cloud_is_verified_at_every_point() {
    let mut points = cloud(24_000);
    let folder = tiled(&points);
    for flags in ["", "--max-edge 2 --repeats first --z-scale 2"] {
        folder.ok(&format!("encode tiles -o cut.tinz -e 0.05 --block-size 32 {flags}"));
        assert!(folder.info("cut.tinz")["blocks"].as_u64() > Some(16));
        folder.ok(&format!("verify cut.tinz --against tiles --error-map map.tif {flags}"));
        let errors = folder.grid("map.tif").heights;
        assert!(errors.iter().filter(|error| error.abs() <= 0.05).count() > errors.len() * 8 / 10);
    }
    folder.ok("encode tiles -o cut.tinz -e 0.05 --block-size 32");
    let lone = (5000..).find(|&k| points[k][2].abs() < 1.0).unwrap();
    points[lone][2] += 0.5;
    folder.write("other.laz", &laz(&points, 0, 700));
    folder.exits(1, "verify cut.tinz --against other.laz");
    folder.exits(1, &format!("verify cut.tinz --against tiles {BOX}")).says(&["is not the source"]);
}

#[test]
fn jobs_treat_a_cut_cloud_like_a_whole_one() {
    let folder = tiled(&cloud(24_000));
    for (name, flags) in [("cut", "--block-size 32"), ("whole", "")] {
        folder.ok(&format!("encode tiles -o {name}.tinz -e 0.05 {flags}"));
    }
    let raster = |name: &str, flags: &str| {
        folder.ok(&format!("decode {name}.tinz -o a.tif --cell-size 0.5 {flags}"));
        folder.grid("a.tif").heights
    };
    for (flags, bound) in [("", 0.1), (BOX, 0.1), ("--level 1", 6.0)] {
        let [cut, whole] = ["cut", "whole"].map(|name| raster(name, flags));
        // The bound holds at the points, and not in the lake.
        let close = cut.iter().zip(&whole).filter(|(a, b)| (*a - *b).abs() <= bound).count();
        assert!(cut.len() == whole.len() && close > cut.len() * 9 / 10, "{flags}: {close} of {}", cut.len());
    }
    // Tiles keep the vertices of every block.
    let [cut, whole] = ["cut", "whole"].map(|name| {
        let (file, tiles) =
            (tinz_tools::TerrainFile::new(folder.path(&format!("{name}.tinz"))), folder.path(name));
        tinz_tools::tiles(&file, &tiles, &Default::default(), &tinz_tools::Silent).unwrap()
    });
    assert!(cut.max_error < 2.0 * whole.max_error && 10 * cut.bytes > 9 * whole.bytes, "{cut:?} {whole:?}");
}

#[test]
fn a_box_reads_only_its_own_nodes_and_tiles() {
    let (points, folder) = (cloud(60_000), Folder::new());
    let file = copc(&points);
    folder.write("all.copc.laz", &file);
    folder.write("plain.las", &las(&points, 0, Vec::new()));
    let encode = |source: &str| {
        folder.ok(&format!("encode {source} -o - -e 0.05 --repeats lowest --block-size 32")).stdout
    };
    let bytes = encode(&format!("plain.las {BOX}"));
    assert!(encode(&format!("all.copc.laz {BOX}")) == bytes);
    let (length, server) = (file.len(), Mock::new(move |request| Reply::of(&file, request)));
    let url = server.url.replace("hills.tinz", "all.copc.laz?key=hush");
    assert!(encode(&format!("{url} {BOX}")) == bytes);
    // The box touches 4 of 64 nodes, and the root.
    let fetched = server.traffic().1;
    assert!(fetched < length / 5, "{fetched} of {length}");
    assert!(encode(&url) == encode("plain.las"));
    let run = folder.exits(1, &format!("encode {url} -o - --bbox 0,0,1,1"));
    assert!(
        run.stderr.contains("no point lies in the box") && !run.stderr.contains("hush"),
        "{}",
        run.stderr
    );

    // A tile elsewhere is not read, so its damage goes unseen.
    let (west, east): (Vec<_>, Vec<_>) = points.iter().partition(|p| p[0] < ORIGIN[0] + 32.0);
    folder.write("east.laz", &laz(&east, 0, 700));
    folder.write("west.laz", &laz(&west, 0, 700)[..2000]);
    assert!(encode(&format!("east.laz west.laz {BOX}")) == bytes);
    folder.exits(1, "encode east.laz west.laz -o -").says(&["west.laz", "damaged"]);
    folder.exits(2, &format!("encode hills.tif -o - {BOX}")).says(&["--bbox applies only to point clouds"]);
}

#[test]
fn an_octree_that_loops_is_refused() {
    let (mut file, folder) = (copc(&cloud(3000)), Folder::new());
    let (root, last) = (file[469..481].to_vec(), file.len() - 16);
    file[last..last + 12].copy_from_slice(&root);
    folder.write("loop.laz", &file);
    folder.exits(1, "encode loop.laz -o - --bbox 0,0,1e7,1e7").says(&["loop.laz", "octree is damaged"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_or_an_interrupt_leaves_nothing() {
    use crate::common::{TINZ, finish};

    let folder = tiled(&cloud(24_000));
    let before = folder.names();
    // There is room for the result and for the unpacked tile, but not for the sorted points.
    let script = "trap '' XFSZ; ulimit -f 500; exec \"$0\" encode tiles -o a.tinz -e 0.05 --block-size 32";
    finish(folder.command("sh").args(["-c", script, TINZ]), 1, &[]).says(&["a.tinz", "free space"]);
    assert_eq!(folder.names(), before);

    // A server that stalls on the points holds the command while it sorts.
    let (file, (sender, asked)) = (laz(&cloud(24_000), 0, 700), std::sync::mpsc::channel());
    let server = Mock::new(move |request| {
        let stalls = request.range.as_ref().is_some_and(|range| range.contains(&(file.len() / 2)));
        stalls.then(|| sender.send(()));
        Reply { cut: stalls.then_some(0), stalls, ..Reply::of(&file, request) }
    });
    let url = server.url.replace(".tinz", ".laz");
    let mut child = folder
        .command(TINZ)
        .args(["encode", "tiles", &url, "-o", "a.tinz", "--block-size", "32"])
        .spawn()
        .unwrap();
    asked.recv_timeout(std::time::Duration::from_secs(60)).unwrap();
    assert_ne!(folder.names(), before);
    finish(folder.command("sh").args(["-c", &format!("kill -INT {}", child.id())]), 0, &[]);
    assert_eq!((child.wait().unwrap().code(), folder.names()), (Some(130), before));
}
