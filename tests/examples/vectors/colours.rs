//! Vectors for `spec/colours.md`.

use tinz_conformance::Int;

use crate::Vectors;
use crate::tiled::Section::{self, Colours, Filled, Mesh};
use crate::tiled::Tiled;

/// One block with chunk 8, and these runs.
fn coloured(runs: &[&[Section]]) -> Tiled {
    let draft = Tiled::grid([11, 10], [10, 9]).with(|d| d.chunks = vec![(8, vec![])]);
    runs.iter().fold(draft.tiling(0), |draft, run| draft.run(run))
}

fn colours(numbers: &[Int]) -> Section {
    Colours(numbers.to_vec(), |_| {})
}

fn encoded(side: i32, block_size: u32) -> Vec<u8> {
    let sample = |k: i32| {
        let (x, y) = (k % side, k / side);
        if x + 2 * y < 9 { f64::NAN } else { f64::from((x - 20).pow(2) / 40 + x * y / 90) }
    };
    let colour = |&[x, y]: &[f64; 2]| [(3.0 * x) as u8, if x < y { 40 } else { 230 }, (x * y) as u32 as u8];
    let samples: Vec<f64> = (0..side * side).map(sample).collect();
    let mut options = tinz::Options::within(2.0);
    options.block_size = Some(block_size);
    options.colors = Some(tinz::Colors::new(move |places| Ok(places.iter().map(colour).collect())));
    tinz::encode(&tinz::Grid::new(side as u32, &samples), &options).unwrap().bytes
}

/// Scattered points kept exactly, whose hull takes flips and drops.
fn with_exceptions() -> Vec<u8> {
    let points: Vec<_> = (0..60).map(|k| [k * 37 % 101, k * k % 97, k % 7].map(f64::from)).collect();
    let (mut cloud, mut options) = (tinz::Points::new(&points), tinz::Options::within(0.0));
    cloud.max_edge = Some(25.0);
    options.breaklines = vec![vec![points[1], points[10]]];
    let colour = |&[x, y]: &[f64; 2]| [x as u8, y as u8, (x + y) as u8];
    options.colors = Some(tinz::Colors::new(move |places| Ok(places.iter().map(colour).collect())));
    tinz::encode_points(&cloud, &options).unwrap().bytes
}

/// Corner 3 has only void corners beside it, and the last vertices have no section.
fn beside_voids() -> Vec<u8> {
    let draft =
        coloured(&[]).with(|d| (d.start[1], d.start[3]) = (0, 0)).run(&[Mesh(vec![]), colours(&[90, 21, 6])]);
    draft.run(&[Mesh(vec![[3, 2], [7, 7], [5, 4], [8, 2]])]).bytes()
}

pub fn valid() -> Vectors {
    let [first, second, third] = [[[3, 2]], [[7, 7]], [[2, 8]]].map(|points| Mesh(points.into()));
    let late =
        coloured(&[std::slice::from_ref(&first), &[second, colours(&[5, 0, 3, 18, 1, 1, 0])], &[third]]);
    let ignored = crate::cells::with_colours(Filled(2, 3));
    vec![
        ("colours-late-and-missing", late.bytes()),
        (
            "colours-that-wrap",
            coloured(&[&[first, colours(&[255, 511, 1 << 31, (1 << 32) - 1, 256])]]).bytes(),
        ),
        ("colours-beside-cells", ignored.bytes()),
        ("colours-after-exceptions", with_exceptions()),
        ("colours-guessed-beside-voids", beside_voids()),
        ("colours-with-voids", encoded(30, 32)),
        ("colours-in-overviews", encoded(70, 16)),
    ]
}

pub fn invalid() -> Vectors {
    let with = |sections: &[Section]| coloured(&[&[&[Mesh(vec![[3, 2]])], sections].concat()]).bytes();
    vec![
        ("colours-of-no-vertex", with(&[colours(&[1]), colours(&[1])])),
        ("colours-too-long", with(&[Colours(vec![9], |code| code.push(0))])),
        ("colours-too-short", with(&[Colours(vec![9], |code| code.truncate(code.len() - 1))])),
    ]
}
