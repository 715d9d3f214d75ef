//! Adds the vectors that `corpus/` lacks: `cargo run -p tinz-conformance --example vectors`.
//!
//! It never rewrites one that `corpus/frozen.txt` lists.

mod cells;
mod colours;
mod draft;
mod format2;
mod rules;
mod script;
mod tiled;
mod trails;

use std::collections::BTreeSet;
use std::path::Path;

use draft::{Draft, real, uints};
use script::{Quirk, Run};
use tinz_conformance::traversal::{Point, Vertex};
use tinz_conformance::{Int, decode, listing};

type Vectors = Vec<(&'static str, Vec<u8>)>;

fn main() -> std::io::Result<()> {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("../corpus");
    let mut frozen = std::fs::read_to_string(corpus.join("frozen.txt"))?;
    let valid =
        [valid(), encoded(), trails::valid(), format2::valid(), cells::valid(), colours::valid()].concat();
    for (folder, vectors) in [
        ("valid", valid),
        (
            "invalid",
            [
                invalid(),
                trails::invalid(),
                format2::invalid(),
                cells::invalid(),
                rules::invalid(),
                colours::invalid(),
            ]
            .concat(),
        ),
    ] {
        for (name, bytes) in vectors {
            let (name, result) = (format!("{folder}/{name}"), listing::expected(&bytes));
            assert_eq!(decode(&bytes).is_ok(), folder == "valid", "{name}: {result}");
            if !frozen.lines().any(|line| line.starts_with(&format!("{name} "))) {
                std::fs::write(corpus.join(format!("{name}.txt")), &result)?;
                std::fs::write(corpus.join(format!("{name}.tinz")), &bytes)?;
                frozen += &(listing::seal(&name, &bytes, result.as_bytes()) + "\n");
                println!("added {name}");
            }
            // The encoder may since have come to write other bytes than the vector's.
            let (bytes, name) =
                (std::fs::read(corpus.join(format!("{name}.tinz")))?, format!("{name}.world"));
            if let Some(file) = decode(&bytes).ok().filter(|_| !frozen.contains(&format!("{name} "))) {
                let world = listing::world(&file);
                std::fs::write(corpus.join(&name), &world)?;
                frozen += &(listing::seal(&name, &bytes, world.as_bytes()) + "\n");
            }
        }
    }
    std::fs::write(corpus.join("frozen.txt"), frozen)
}

fn run(vertices: &[[Int; 3]]) -> Run {
    let vertices = vertices.iter().map(|&[x, y, z]| Vertex { at: [x, y], z: Some(z) }).collect();
    Run { spread: 12, vertices, ..Run::default() }
}

/// Gives seeded numbers, each under the one that it is called with.
fn dice(mut state: u64) -> impl FnMut(Int) -> Int {
    move |n| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        Int::from(state >> 24) % n
    }
}

/// Up to `count` points off the edge of a lattice, with heights from 0 to `top`.
fn random(count: usize, size: Point, top: Int) -> Vec<[Int; 3]> {
    let mut under = dice(count as u64);
    let mut seen = BTreeSet::new();
    let points = (0..count).map(|_| [1 + under(size[0] - 2), 1 + under(size[1] - 2), under(top + 1)]);
    points.filter(|&[x, y, _]| seen.insert([x, y])).collect()
}

fn square() -> Draft {
    Draft::grid([201, 201], [200, 200], 20)
}

fn example() -> Draft {
    let draft = Draft::grid([9, 7], [8, 6], 9).with(|d| d.start = [0, 1, 3, 5, 2]);
    draft.run(run(&[[3, 2, 9]])).run(run(&[[8, 3, 4], [1, 4, 3]]))
}

/// The lattice points on a circle of radius 65 around `(100, y)`, as far as they are inside [`square`].
fn ring(y: Int) -> Run {
    let offsets = (-65..=65).flat_map(|dx| (-65..=65).map(move |dy| [dx, dy]));
    let on_circle = offsets.filter(|&[dx, dy]| dx * dx + dy * dy == 65 * 65 && y + dy >= 0);
    run(&on_circle.map(|[dx, dy]| [100 + dx, y + dy, 5]).collect::<Vec<_>>())
}

/// A small mesh, then a run of the exceptions that `numbers` makes from its inner edges that can, or
/// cannot, be flipped.
fn exceptions(can_flip: bool, numbers: impl Fn(&[Int], Int) -> Vec<Int>) -> Draft {
    let draft = square().run(run(&random(20, [201, 201], 20)));
    let mesh = &draft.blocks[&0].mesh;
    let fits = |&e: &usize| {
        let (corners, k) = (mesh.slots[e / 4].corners, e % 4);
        k < 3
            && mesh.across([corners[k], corners[(k + 1) % 3]]).is_some()
            && mesh.can_flip(e / 4, k) == can_flip
    };
    let edges: Vec<Int> = (0..4 * mesh.slots.len()).filter(fits).map(|e| e as Int).collect();
    let exceptions = numbers(&edges, mesh.slots.len() as Int);
    draft.run(Run { exceptions, ..Run::default() })
}

fn flips_and_drops() -> Draft {
    // The second flip lies before the first, so its gap wraps around.
    exceptions(true, |edges, slots| {
        let (late, early) = (edges[edges.len() - 1], edges[0]);
        vec![2, 3, late, early + 4 * slots - late, 3, 1, 0, 7, slots - 10]
    })
}

/// Two blocks side by side, each with one vertex on their seam.
fn pair(left: [Int; 2], right: [Int; 2]) -> Draft {
    let runs = [(0, run(&[[8, left[0], left[1]]])), (1, run(&[[0, right[0], right[1]]]))];
    Draft::grid([17, 9], [8, 8], 9).level(&runs, |_| {})
}

fn valid() -> Vectors {
    let (far, high) = (1 << 30, 1 << 30);
    let spread = |spread, vertices: &[[Int; 3]]| Run { spread, ..run(vertices) };
    let rough = random(45, [201, 201], 100_000);
    let large = random(8200, [9000, 9000], 40);
    let mut voids = run(&random(50, [201, 201], 20));
    voids.vertices.iter_mut().filter(|v| (v.at[0] - v.at[1]).abs() < 50).for_each(|v| v.z = None);
    let drafts = [
        ("example", example()),
        ("empty", square().level(&[], |_| {})),
        ("two-by-two", Draft::grid([2, 2], [1, 1], 0).run(Run::default())),
        ("every-lattice-point", {
            let all = (0..63).map(|k| [k % 9, k / 9, k % 5]).filter(|&[x, y, _]| x % 8 != 0 || y % 6 != 0);
            Draft::grid([9, 7], [8, 6], 4).run(run(&all.collect::<Vec<_>>()))
        }),
        ("voids", square().with(|d| d.start = [1, 0, 4, 0, 9]).run(voids)),
        ("seam", pair([3, 7], [3, 7])),
        ("blocks-touching-at-a-corner", {
            Draft::grid([17, 17], [8, 8], 9).level(&[(0, run(&[[2, 3, 4]])), (3, run(&[[5, 6, 7]]))], |_| {})
        }),
        ("skipped-and-empty-blocks", {
            let draft = Draft::grid([79, 80], [8, 8], 9).with(|d| d.start = [0; 5]);
            let inner = || run(&[[2, 2, 1], [5, 2, 4], [3, 5, 9]]);
            let draft = draft.level(&[(0, inner()), (1, inner()), (99, inner())], |_| {});
            draft.level(&[], |_| {}).level(&[(1, run(&[[3, 3, 0]]))], |_| {})
        }),
        (
            "z-scale-crs-nodata",
            example().with(|d| {
                (d.header.exponent, d.header.base, d.header.step) = (-3, -1000, 5);
                d.header.levels[0].error *= 5;
                d.header.t = [500_000.0, 8.0, 6.0, 5_000_000.0, 6.0, -8.0];
                let scale = uints(&[real(-0.3048), real(12.5)]);
                d.chunks = vec![(1, scale), (2, b"EPSG:32610".to_vec()), (4, uints(&[real(-9999.0)]))];
            }),
        ),
        ("heights-in-feet", example().with(|d| d.chunks = vec![(6, uints(&[real(0.3048)]))])),
        ("unknown-skippable-chunk", example().with(|d| d.chunks = vec![(1000, b"skip me".to_vec())])),
        (
            "repeated-and-longer-chunks",
            example().with(|d| {
                d.chunks = vec![(4, uints(&[real(1.0)])), (4, uints(&[real(2.0), 77]))];
            }),
        ),
        ("escapes-and-shifted-heights", {
            let draft = square().with(|d| d.header.top = 100_000).run(spread(1, &rough[..15]));
            draft.run(spread(58, &rough[15..30])).run(spread(127, &rough[30..]))
        }),
        (
            "scattered-with-margin",
            Draft::scattered([500, 300], 1000, 20).run(run(&random(40, [500, 300], 20))),
        ),
        ("extreme-coordinates", {
            let draft =
                Draft::scattered([far, far], 0, high).with(|d| d.start = [0, 1, high + 1, 1, high + 1]);
            let edges = [[1, 0, high], [far - 1, far - 2, 0], [far - 2, far - 2, high], [0, far / 2, 7]];
            draft.run(spread(110, &random(30, [far, far], high))).run(spread(0, &edges))
        }),
        ("flips-and-drops", flips_and_drops()),
        ("hull-vertex-of-high-degree", square().run(ring(0)).run(run(&[[100, 0, 9]]))),
        ("cocircular", square().run(ring(100))),
        ("sorted-slots-and-packets", {
            Draft::scattered([9000, 9000], 500, 40)
                .run(spread(14, &large[..300]))
                .run(spread(15, &large[300..]))
        }),
    ];
    drafts.map(|(name, draft)| (name, draft.bytes())).into()
}

/// A file from the real encoder: a hill with a lake of nodata, in nine blocks.
fn encoded() -> Vectors {
    let height = |k: i32| {
        let (x, y) = (k % 44, k / 44);
        let lake = (x - 30).pow(2) + (y - 14).pow(2) < 20;
        if lake { f64::NAN } else { f64::from(900 - (x - 18).pow(2) - (y - 22).pow(2) + x * y % 7) / 4.0 }
    };
    let samples: Vec<f64> = (0..44 * 40).map(height).collect();
    let mut options = tinz::Options::within(4.0);
    options.block_size = Some(16);
    vec![("hill-in-blocks", tinz::encode(&tinz::Grid::new(44, &samples), &options).unwrap().bytes)]
}

fn invalid() -> Vectors {
    let quirk = |quirk, run| Run { quirk: Some(quirk), ..run };
    let small = || [(0, run(&[[5, 5, 5]]))];
    let drafts = [
        ("unknown-required-chunk", example().with(|d| d.chunks = vec![(1001, vec![])])),
        ("unknown-flag", example().with(|d| d.header.flags = 4)),
        ("singular-transform", example().with(|d| d.header.t[5] = 0.0)),
        ("crs-not-utf8", example().with(|d| d.chunks = vec![(2, vec![0xff])])),
        ("zero-height-unit", example().with(|d| d.chunks = vec![(6, vec![0])])),
        ("zero-z-scale", example().with(|d| d.chunks = vec![(1, vec![0, 0])])),
        (
            "huge-lattice",
            example().with(|d| (d.header.size, d.header.pitch) = ([1 << 31; 2], Some([4096; 2]))),
        ),
        ("margin-too-wide", Draft::scattered([3, 3], (1 << 29) - 1, 0).run(Run::default())),
        ("wrong-vertex-count", example().with(|d| d.header.levels[1].vertices += 1)),
        ("wrong-triangle-count", example().with(|d| d.header.triangles -= 1)),
        ("directory-misses-a-block", pair([3, 7], [3, 7]).with(|d| d.header.size[0] += 8)),
        ("run-too-long", square().level(&small(), |content| content.push(0))),
        ("run-too-short", square().level(&small(), |content| content.truncate(content.len() - 1))),
        ("run-for-empty-block", square().level(&[], |_| {}).run(Run::default())),
        ("seam-position-mismatch", pair([3, 7], [4, 7])),
        ("seam-height-mismatch", pair([3, 7], [3, 6])),
        (
            "cavity-over-degree-limit",
            square().run(ring(100)).run(quirk(Quirk::AnyDegree, run(&[[100, 100, 9]]))),
        ),
        ("empty-phase", square().run(quirk(Quirk::EmptyPhase, Run::default()))),
        ("neighbours-in-one-phase", square().run(quirk(Quirk::Neighbours, run(&random(12, [201, 201], 20))))),
        ("phases-too-thin", square().run(quirk(Quirk::OneVertexPerPhase, run(&random(1080, [201, 201], 3))))),
        ("height-above-top", square().run(run(&[[5, 5, 21]]))),
        ("height-below-zero", square().run(run(&[[5, 5, -1]]))),
        ("flip-not-convex", exceptions(false, |edges, _| vec![1, 0, edges[0], 0, 0])),
        ("flip-of-hull-edge", square().run(Run { exceptions: vec![1, 0, 0, 0, 0], ..Run::default() })),
        ("flip-gap-too-long", exceptions(true, |edges, slots| vec![1, 0, edges[0] + 4 * slots, 0, 0])),
        ("drop-of-missing-slot", exceptions(true, |_, slots| vec![0, 0, 1, 0, slots])),
        ("run-after-exceptions", flips_and_drops().run(Run::default())),
    ];
    let good = example().bytes();
    let changed = |at: usize, bits: u8| [&good[..at], &[good[at] ^ bits], &good[at + 1..]].concat();
    let mut vectors = vec![
        ("bad-magic", changed(3, 1)),
        ("later-version", changed(4, 3)),
        ("bad-header-crc", changed(7, 1)),
        ("bad-packet-crc", changed(good.len() - 1, 1)),
        ("cut-in-header", good[..20].to_vec()),
        ("cut-in-level", good[..good.len() - 5].to_vec()),
        ("trailing-byte", [&good[..], &[0]].concat()),
    ];
    vectors.extend(drafts.map(|(name, draft)| (name, draft.bytes())));
    vectors
}
