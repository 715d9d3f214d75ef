//! Must-fail vectors for the ranges of the header's fields, for directories, and for single symbols.

use tinz_conformance::Int;

use crate::draft::{Draft, header, packets, real, sint, uints};
use crate::script::{Quirk, Run, Stride};
use crate::{Vectors, example, run, square};

/// Places among [`fields`].
const WIDTH: usize = 1;
const PITCH: usize = 3;
const EXPONENT: usize = 5;
const BASE: usize = 6;
const STEP: usize = 7;
const TOP: usize = 8;
const T0: usize = 9;
const LEVELS: usize = 16;

/// The body of a header: a grid of one empty block, in one level.
fn fields() -> Vec<Int> {
    let transform = [0.0, 1.0, 0.0, 0.0, 0.0, 1.0].map(real);
    [&[0, 2, 2, 1, 1, 0, 0, 1, 9][..], &transform, &[0, 1, 0, 0, 0]].concat()
}

pub fn invalid() -> Vectors {
    [headers(), directories(), symbols()].concat()
}

fn headers() -> Vectors {
    let with = |place: usize, value: Int| {
        let mut fields = fields();
        fields[place] = value;
        header(&uints(&fields))
    };
    let levels = |entries: &[[Int; 3]]| {
        header(&uints(&[&fields()[..LEVELS], &[entries.len() as Int], entries.as_flattened()].concat()))
    };
    let followed_by = |bytes: &[u8]| header(&[&uints(&fields()), bytes].concat());
    let chunk = |tag, bytes| example().with(|d| d.chunks = vec![(tag, bytes)]).bytes();
    let tall = Draft::grid([2, (1 << 31) + 1], [1, 4096], 0).level(&[], |_| {});
    vec![
        ("uint-of-eleven-bytes", chunk(4, [vec![0x80; 10], vec![0]].concat())),
        ("uint-of-65-bits", chunk(4, uints(&[1 << 64]))),
        ("header-too-long", [b"TINZ\x01".to_vec(), uints(&[(1 << 20) + 1])].concat()),
        ("header-ends-in-a-field", header(&uints(&fields()[..LEVELS + 3]))),
        ("chunk-past-header", followed_by(&[100, 2, 0])),
        ("chunk-ends-in-a-field", chunk(1, uints(&[real(1.0)]))),
        ("width-of-one", with(WIDTH, 1)),
        ("lattice-too-tall", tall.bytes()),
        ("pitch-zero", with(PITCH, 0)),
        ("pitch-too-large", with(PITCH + 1, 4097)),
        ("exponent-too-small", with(EXPONENT, sint(-201))),
        ("exponent-too-large", with(EXPONENT, sint(201))),
        ("base-too-small", with(BASE, sint(-(1 << 54) - 1))),
        ("base-too-large", with(BASE, sint((1 << 54) + 1))),
        ("step-zero", with(STEP, 0)),
        ("step-too-large", with(STEP, (1 << 31) + 1)),
        ("top-too-large", with(TOP, (1 << 30) + 1)),
        ("transform-too-large", with(T0, real(-(1e100_f64.next_up())))),
        ("transform-not-a-number", with(T0 + 3, real(f64::NAN))),
        ("z-scale-too-large", chunk(1, uints(&[real(1e100_f64.next_up()), 0]))),
        ("z-offset-not-a-number", chunk(1, uints(&[real(1.0), real(f64::NAN)]))),
        ("height-unit-too-large", chunk(6, uints(&[real(1e12_f64.next_up())]))),
        ("no-levels", levels(&[])),
        ("sixty-five-levels", levels(&[[0; 3]; 65])),
        ("error-too-large", levels(&[[0, 1 << 32, 0]])),
        ("too-many-vertices", levels(&[[1 << 52, 0, 0]; 2])),
        ("runs-make-file-too-long", levels(&[[0, 0, 1 << 52]; 2])),
        ("packet-without-payload", [levels(&[[0, 0, 4]]), vec![0; 4]].concat()),
        ("wrong-vertex-count-in-first-level", {
            let draft = example().with(|d| d.header.levels[0].vertices += 1);
            draft.with(|d| d.header.levels[1].vertices -= 1).bytes()
        }),
    ]
}

fn directories() -> Vectors {
    // A row of empty blocks.
    let row = |blocks: Int, entries: &[u8]| {
        let draft = Draft::grid([blocks + 1, 2], [1, 1], 0).with(|d| d.levels = packets(entries));
        draft.with(|d| d.end_level(d.levels.len(), 0))
    };
    let one_run = || Draft::grid([3, 2], [1, 1], 0).level(&[(0, Run::default())], |_| {});
    let drafts = [
        ("directory-too-long", row(2, &[3]).with(|d| d.header.levels[0].directory = 11 * 2 + 5)),
        ("directory-entry-zero", row(2, &[0, 1])),
        ("directory-skips-too-far", row(65, &uints(&[129]))),
        ("directory-ends-in-an-entry", row(2, &[3, 0x80])),
        ("directory-with-extra-block", row(2, &[5])),
        ("bad-directory-crc", row(2, &[3]).with(|d| d.levels[1] ^= 1)),
        ("directory-does-not-add-up", {
            one_run().with(|d| d.header.levels[0].runs += 1).with(|d| d.levels.push(0))
        }),
        ("seam-void-mismatch", {
            let mut void = run(&[[8, 3, 0]]);
            void.vertices[0].z = None;
            let draft = Draft::grid([17, 9], [8, 8], 9).with(|d| d.start[0] = 1);
            draft.level(&[(0, void), (1, Run::default())], |_| {})
        }),
    ];
    drafts.map(|(name, draft)| (name, draft.bytes())).into()
}

fn symbols() -> Vectors {
    let past = |name, run| Run { quirk: Some(Quirk::Past(name)), ..run };
    let exceptions = |numbers: &[Int]| Run { exceptions: numbers.to_vec(), ..Run::default() };
    let jumps = [[20, 30, 4], [150, 90, 6]].map(|to| Stride { steps: 0, turn: false, to }).to_vec();
    let drafts = [
        ("uniform-out-of-range", square().run(past("position", run(&[[5, 5, 5]])))),
        ("split-uniform-out-of-range", {
            Draft::grid([1001; 2], [1000; 2], 20).run(past("position", run(&[[5, 5, 5]])))
        }),
        ("golomb-too-long", square().run(past("flips", exceptions(&[0; 4])))),
        ("value-past-tally", {
            let trail = past("steps", Run { trail: jumps, ..exceptions(&[0; 4]) });
            square().run(trail).with(|d| d.header.levels[0].vertices = 6)
        }),
        ("height-past-axis", square().run(past("height", Run { spread: 1, ..run(&[[5, 5, 5]]) }))),
        ("flip-of-edge-3", square().run(Run { quirk: Some(Quirk::Stops), ..exceptions(&[1, 0, 3, 0, 0]) })),
    ];
    drafts.map(|(name, draft)| (name, draft.bytes())).into()
}
