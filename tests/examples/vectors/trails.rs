//! The vectors that hold a trail.

use tinz_conformance::Int;

use crate::draft::Draft;
use crate::script::{Quirk, Run, Stride};
use crate::{Vectors, dice, random, run, square};

fn jump(to: [Int; 3]) -> Stride {
    Stride { steps: 0, turn: false, to }
}

/// A run with a trail and no other exceptions.
fn only(trail: Vec<Stride>) -> Run {
    Run { trail, exceptions: vec![0; 4], ..Run::default() }
}

/// A loop of eight noisy lines, one in each octant, which leans with its heights.
fn octagon() -> Vec<Stride> {
    let mut under = dice(1);
    let paces = [[9, 2], [3, 8], [-2, 9], [-8, 3], [-7, -2], [-3, -7], [2, -6], [5, -5]];
    let (mut trail, mut at) = (Vec::new(), [1900, 100]);
    for (line, pace) in (0..).zip(paces) {
        for k in 0..150 {
            // The gaps are rare, so that the tally of steps after a single step fills and is halved.
            let steps = if k % 30 == 29 { [2, 3, 5, 8, 17][k / 30] } else { 1 };
            at = [0, 1].map(|axis| at[axis] + steps * pace[axis]);
            let z = 500 + under(1 + (1 << line));
            let to = [at[0] + (z - 500) / 40 + under(2), at[1] - (z - 500) / 50, z];
            trail.push(Stride { steps: if k < 2 { 0 } else { steps }, turn: k == 1, to });
        }
    }
    trail
}

/// Phases, a trail, and then a flip and drops of triangles that the trail made.
fn trail() -> Draft {
    let draft = |exceptions| {
        let last = Run { trail: octagon(), exceptions, ..run(&[[4000, 0, 7], [90, 4000, 900]]) };
        Draft::grid([4097; 2], [4096; 2], 1000).run(run(&random(30, [4097; 2], 1000))).run(last)
    };
    let mesh = &draft(vec![0; 4]).blocks[&0].mesh;
    let slot = (0..mesh.slots.len()).rfind(|&slot| mesh.can_flip(slot, 1)).unwrap() as Int;
    draft(vec![1, 9, 4 * slot + 1, 2, 6, 0, mesh.slots.len() as Int - 2])
}

/// A slight rise with a long offset makes `lean` steep, so that the great rise after it needs the clamp.
fn extreme() -> Draft {
    let (far, high) = (1 << 30, 1 << 30);
    let step = |steps, to| Stride { steps, turn: false, to };
    let mut trail = vec![
        step(1, [1, 1, 0]),
        step(1, [far - 2, far - 2, 1]),
        step(1, [2, 1, high]),
        step(3 * (1 << 31) - 2, [1, far - 2, 0]),
        Stride { steps: 0, turn: true, to: [far - 2, 1, high] },
        step(9, [3, far - 3, high]),
    ];
    let rest = random(120, [far, far], high).into_iter().enumerate();
    trail.extend(rest.map(|(k, to)| Stride {
        steps: [1, 0, 1 << 20, 1, 1, 1][k % 6],
        turn: k % 12 == 1,
        to,
    }));
    Draft::scattered([far, far], 0, high).with(|d| d.start = [0, 1, 1, 1, 1]).run(only(trail))
}

/// Hops between the ends of a row of points, until `visits` is exactly `excess` over its limit.
fn hops(phase: &[[Int; 3]], excess: usize) -> Draft {
    let draft = |hops: Int, last: [Int; 3]| {
        let row = (0..150).map(|k| [1000 + 10 * k, 3 + k % 2 * 2, 0]);
        let ends = (0..hops).map(|k| [if k % 2 == 0 { 990 - k } else { 2500 + k }, 4, 0]);
        let trail = row.chain(ends).chain([last]).map(jump).collect();
        Draft::grid([4097, 9], [4096, 8], 0).run(Run { vertices: run(phase).vertices, ..only(trail) })
    };
    let over = |draft: &Draft| {
        let block = &draft.blocks[&0];
        block.visits.checked_sub(1024 * block.mesh.vertices.len())
    };
    let enough = (0..900).find(|&hops| over(&draft(hops, [1755, 4, 0])).is_some()).unwrap();
    let lasts = (1001..2490).step_by(5).flat_map(|x| [[x, 4, 0], [x, 6, 0]]);
    let mut drafts = lasts.flat_map(|last| [enough - 1, enough].map(|hops| draft(hops, last)));
    drafts.find(|draft| over(draft) == Some(excess)).unwrap()
}

/// A file from the real encoder: scan lines over a slope, in millimetres.
fn scanned() -> Vec<u8> {
    let mut under = dice(2);
    let point = |k: Int| {
        let (line, along) = (k / 150, if k / 150 % 2 == 0 { k % 150 } else { 149 - k % 150 });
        let [x, y] = [310 * along - 70 * line + under(5), 45 * along + 520 * line + under(5)];
        [500_000_000 + x, 5_000_000_000 + y, 90_000 + x / 30 + y / 50 + under(40)]
            .map(|mm| mm as f64 / 1000.0)
    };
    let points: Vec<_> = (0..6000).map(point).collect();
    tinz::encode_points(&tinz::Points::new(&points), &tinz::Options::within(0.0)).unwrap().bytes
}

pub fn valid() -> Vectors {
    vec![
        ("trail", trail().bytes()),
        ("trail-at-extremes", extreme().bytes()),
        ("trail-at-visit-limit", hops(&[], 0).bytes()),
        ("trail-of-scanned-cloud", scanned()),
    ]
}

pub fn invalid() -> Vectors {
    let ending = |last| only(vec![jump([20, 30, 4]), jump([150, 90, 6]), jump(last)]);
    let after_phase = |last| square().run(run(&[[70, 70, 5]])).run(ending(last));
    let repeat = |last| after_phase(last).with(|d| d.header.levels[1].vertices += 1);
    // Without the bytes of the flush, the zeros past the end would go on giving a point that is in range.
    let unbacked = |points| {
        let run = Run { quirk: Some(Quirk::Claims(points)), ..only(vec![jump([0; 3]); 40]) };
        let draft = Draft::scattered([5000; 2], 9, 20).level(&[(0, run)], |run| run.truncate(run.len() - 2));
        draft.with(|d| d.header.levels[0].vertices = 1_000_000)
    };
    let drafts = [
        ("trail-repeats-a-vertex", repeat([70, 70, 5])),
        ("trail-repeats-its-own-point", repeat([20, 30, 4])),
        ("trail-on-rectangle", after_phase([200, 50, 5])),
        ("trail-height-above-top", after_phase([9, 9, 21])),
        ("trail-height-below-zero", after_phase([9, 9, -1])),
        // The excess is the two slots that the phase passes over.
        ("trail-over-visit-limit", hops(&[[5, 4, 0]], 2)),
        ("trail-longer-than-its-bytes", unbacked(1_000_000)),
        ("trail-of-huge-count", unbacked(1 << 39)),
    ];
    drafts.map(|(name, draft)| (name, draft.bytes())).into()
}
