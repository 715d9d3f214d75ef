//! Vectors for `spec/cells.md`.

use tinz_conformance::Int;

use crate::draft::{Draft, sint};
use crate::script::{Pass, Run};
use crate::tiled::Section::{self, Filled, Mesh, Scripted};
use crate::tiled::{TOP, Tiled};
use crate::{Vectors, dice};

/// The least weight that is too large.
const HEAVY: Int = 1 << 14;

/// A pass with this `shift` and `u`, and a `least` and the changes to `w` for each class.
fn weighted(shift: Int, u: [Int; 8], classes: &[(Int, [Int; 23])], residuals: &[Int]) -> Pass {
    let mut numbers = [&[shift][..], &u, &[classes.len() as Int]].concat();
    for (least, changes) in classes {
        numbers.extend([*least, 3].into_iter().chain(changes.map(sint)));
    }
    numbers.push(0);
    Pass { numbers, residuals: residuals.to_vec(), tamper: |_| {} }
}

/// A pass that is not shown.
fn plain() -> Pass {
    weighted(0, [40; 8], &[], &[0, 1, 0, 2, 5, 0, 4])
}

/// A pass that is shown, with an outlier's `place` and `n` in each item.
fn shown(outliers: &[[Int; 2]]) -> Pass {
    let (mut pass, mut next) = (plain(), 0);
    pass.numbers.pop();
    pass.numbers.extend([1, outliers.len() as Int, 2, 1]);
    for &[place, n] in outliers {
        pass.numbers.extend([place - next, sint(n)]);
        next = place + 1;
    }
    pass
}

/// The TIN of one block of 11 by 10 cells, with a vertex at place 25.
fn tin(top: Int, bin: Int) -> Tiled {
    let draft = Tiled::grid([11, 10], [10, 9]).with(|d| d.header.top = top);
    draft.bin(bin).tiling(0).run(&[Mesh(vec![[3, 2]])])
}

/// Adds seven levels for block 0: these passes, and then plain ones.
fn passes(draft: Tiled, first: &[Pass]) -> Tiled {
    (0..7).fold(draft, |draft, k| draft.run(&[Section::Pass(k, first.get(k).cloned().unwrap_or_else(plain))]))
}

/// Adds seven levels for block 0, of which `change` may alter the sections of pass 3.
fn altered(change: fn(&mut Vec<Section>)) -> Tiled {
    (0..7).fold(tin(TOP, 1), |draft, k| {
        let mut sections = vec![Section::Pass(k, plain())];
        if k == 3 {
            change(&mut sections);
        }
        draft.run(&sections)
    })
}

/// A file of cells with chunk 8, and this section after its TIN.
pub fn with_colours(section: Section) -> Tiled {
    let draft = Tiled::grid([11, 10], [10, 9]).bin(1).with(|d| d.chunks.push((8, vec![7])));
    passes(draft.tiling(0).run(&[Mesh(vec![[3, 2]]), section]), &[])
}

/// Passes with weights up to `weight` in size, and numbers of up to `bits` bits.
fn wild(shifts: [Int; 7], weight: Int, bits: Int) -> [Pass; 7] {
    let mut under = dice(bits as u64);
    shifts.map(|shift| {
        let u = [(); 8].map(|()| under(HEAVY) >> under(16 - shift));
        let (mut w, mut classes) = ([0; 23], Vec::new());
        for least in [4 * shift + 9, 4 * shift + 50, 4 * shift + 30] {
            let next = [(); 23].map(|()| under(2 * weight + 1) - weight);
            classes.push((least, std::array::from_fn(|k| next[k] - w[k])));
            w = next;
        }
        weighted(shift, u, &classes, &[(); 37].map(|()| under(1 << bits) >> under(bits)))
    })
}

pub fn valid() -> Vectors {
    let drafts = [
        ("cells-with-outliers-and-hidden-passes", {
            // Place 8 has been reached by pass 0; 48 is of pass 1, 24 of pass 3, 12 of pass 5 and 1 of pass 6.
            let first = shown(&[[1, 4], [8, 3], [12, -99], [24, 5], [48, 99]]);
            passes(tin(TOP, 2), &[plain(), first, plain(), shown(&[]), plain(), shown(&[[2, -1], [108, 1]])])
        }),
        ("cells-with-escapes-and-shifts", passes(tin(1 << 20, 1), &wild([0, 1, 0, 5, 2, 3, 0], 60, 16))),
        ("cells-at-extremes", passes(tin((1 << 30) - 1, 1), &wild([0, 15, 3, 15, 9, 0, 12], HEAVY - 1, 36))),
        ("cells-with-widest-bin", passes(tin((1 << 30) - 1, 1 << 31), &[shown(&[[1, 1 << 35]])])),
        ("cells-with-halved-counts", {
            // With no weights, every cell uses one list.
            let draft = Tiled::grid([70, 70], [69, 69]).bin(1).tiling(0).run(&[Mesh(vec![])]);
            let residuals = [vec![0; 90], vec![1, 0, 2]].concat();
            passes(draft, &vec![weighted(0, [0; 8], &[], &residuals); 7])
        }),
        ("cells-among-skipped-sections", altered(|s| *s = vec![Filled(2, 3), s[0].clone(), Filled(0, 1)])),
    ];
    drafts.map(|(name, draft)| (name, draft.bytes())).into_iter().chain(encoded()).collect()
}

fn encoded() -> Vectors {
    let encode = |[width, height]: [i32; 2], error, is_void: fn(i32, i32) -> bool| {
        let sample = |k: i32| {
            let (x, y) = (k % width, k / width);
            let z = (900 - (x - 18).pow(2) - (y - 12).pow(2)) / 6 + x * x * y % 7;
            if is_void(x, y) { f64::NAN } else { f64::from(z) }
        };
        let samples: Vec<f64> = (0..width * height).map(sample).collect();
        let mut options = tinz::Options::within(error);
        (options.block_size, options.tin_error) = (Some(16), Some(20.0));
        tinz::encode(&tinz::Grid::new(width as u32, &samples), &options).unwrap().bytes
    };
    vec![
        ("cells-lossless", encode([17, 14], 0.0, |_, _| false)),
        (
            "cells-with-wide-bin-and-voids",
            encode([16, 17], 2.0, |x, y| (x - 9).pow(2) + (y - 6).pow(2) < 9 || x + y < 3),
        ),
        ("cells-with-seams-and-empty-block", encode([38, 22], 1.0, |x, y| x > 29 && y > 13)),
    ]
}

pub fn invalid() -> Vectors {
    let drafts = [header(), sections(), numbers()].into_iter().flatten();
    let format_1 = (0..7).fold(crate::example(), |draft, _| draft.level(&[], |_| {}));
    let format_1 = format_1.with(|d| d.chunks = vec![(5, vec![1])]).bytes();
    drafts.map(|(name, draft)| (name, draft.bytes())).chain([("cells-without-tilings", format_1)]).collect()
}

type Drafts = Vec<(&'static str, Tiled)>;

fn header() -> Drafts {
    let good = || passes(tin(TOP, 1), &[]);
    let empty = |draft: Tiled, levels| (0..levels).fold(draft.bin(1).tiling(0), |draft, _| draft.level([]));
    vec![
        ("cells-with-zero-bin", good().bin(0)),
        ("cells-with-too-wide-bin", good().bin((1 << 31) + 1)),
        ("cells-without-bin", good().with(|d| d.chunks = vec![(5, vec![])])),
        ("cells-of-scattered-points", empty(Tiled::new(Draft::scattered([9, 9], 2, TOP)), 8)),
        ("cells-in-seven-levels", empty(Tiled::grid([9, 9], [8, 8]).tiling(1).level([]), 7)),
        ("cells-with-too-high-top", passes(tin(1 << 30, 1), &[])),
        ("cells-that-count-a-vertex", good().with(|d| d.header.levels[4].vertices = 1)),
    ]
}

fn sections() -> Drafts {
    let exceptions = Scripted(Run { exceptions: vec![0, 0, 0, 0], ..Run::default() }, |_| {});
    let tampered = |tamper| passes(tin(TOP, 1), &[Pass { tamper, ..plain() }]);
    vec![
        ("cells-without-run", altered(Vec::clear)),
        ("cells-without-pass", altered(|s| s[0] = Filled(0, 1))),
        ("cells-with-two-passes", altered(|s| s.push(s[0].clone()))),
        ("cells-with-mesh-section", altered(|s| s.insert(0, Mesh(vec![])))),
        ("cells-after-exceptions", passes(tin(TOP, 1).run(&[exceptions]), &[])),
        ("pass-in-level-of-tin", passes(tin(TOP, 1).run(&[Filled(3, 1)]), &[])),
        ("pass-too-long", tampered(|[_, main]| main.push(0))),
        ("pass-too-short", tampered(|[_, main]| main.truncate(main.len() - 1))),
        ("odd-code-too-long", tampered(|[odd, _]| odd.push(0))),
        ("odd-code-too-short", tampered(|[odd, _]| odd.truncate(odd.len() - 1))),
        ("odd-code-past-section", altered(|s| s[0] = Filled(3, 1))),
    ]
}

fn numbers() -> Drafts {
    let with = |first: &[Pass]| passes(tin(TOP, 1), first);
    let classes = |changes: [Int; 2]| with(&[weighted(0, [1; 8], &changes.map(|w| (0, [w; 23])), &[0])]);
    // The first of two blocks side by side, whose seam has place 17.
    let beside = Tiled::grid([17, 9], [8, 8]).bin(1).tiling(0).run(&[Mesh(vec![])]);
    vec![
        ("value-past-counts", with(&[weighted(0, [40; 8], &[], &[Pass::NO_SYMBOL])])),
        ("sign-weight-too-large", with(&[weighted(0, [HEAVY; 8], &[], &[0])])),
        ("term-weight-too-large", classes([HEAVY - 1, 1])),
        ("term-weight-too-small", classes([1 - HEAVY, -1])),
        ("outlier-on-vertex", with(&[shown(&[[25, 1]])])),
        ("outlier-past-block", with(&[shown(&[[110, 1]])])),
        ("outlier-twice", with(&[shown(&[[12, 1]]), shown(&[[12, 2]])])),
        ("outlier-on-seam", passes(beside, &[shown(&[[17, 1]])])),
        ("outlier-on-void", {
            let draft = Tiled::grid([9, 9], [8, 8]).bin(1).tiling(0);
            passes(draft.with(|d| d.start[1] = 0).run(&[Mesh(vec![])]), &[shown(&[[10, 1]])])
        }),
    ]
}
