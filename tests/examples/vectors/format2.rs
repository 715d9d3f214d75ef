//! Vectors for `spec/format2.md`.

use tinz_conformance::Int;
use tinz_conformance::traversal::Point;

use crate::Vectors;
use crate::draft::{Draft, uints};
use crate::script::Run;
use crate::tiled::Section::{self, Filled, Raw, Scripted};
use crate::tiled::{Part, TOP, Tiled};

fn mesh(points: &[Point]) -> Section {
    Section::Mesh(points.to_vec())
}

/// The same points for each of these blocks.
fn each(blocks: impl IntoIterator<Item = Int>, points: &[Point]) -> Vec<(Int, Vec<Section>)> {
    blocks.into_iter().map(|block| (block, vec![mesh(points)])).collect()
}

/// Exceptions that drop the first triangle.
fn exceptions() -> Section {
    Scripted(Run { exceptions: vec![0, 0, 1, 0, 0], ..Run::default() }, |_| {})
}

fn one_block() -> Tiled {
    Tiled::grid([9, 7], [8, 6]).tiling(0)
}

/// One block, in two levels.
fn plain() -> Tiled {
    one_block().run(&[mesh(&[[3, 2]])]).run(&[mesh(&[[8, 3], [1, 4]])])
}

/// Two blocks side by side, with these points on their seam in the second level.
fn pair(draft: Tiled, pitch: Int, left: Int, right: Int) -> Tiled {
    let seam = [(0, vec![mesh(&[[pitch, left]])]), (1, vec![mesh(&[[0, right]])])];
    draft.level(each(0..2, &[[1, 1]])).level(seam)
}

/// An overview of one block, and then a [`pair`].
fn overview_and_pair(left: Int, right: Int) -> Tiled {
    pair(Tiled::grid([17, 9], [8, 8]).tiling(1).run(&[mesh(&[[5, 5]])]).tiling(0), 8, left, right)
}

/// Nine blocks in a row, of which the first and the last are not empty. Every field of its pages is one byte:
/// `number`, `start`, and then the first block's `length`, `low`, `rise` and `share`.
fn two_pages() -> Tiled {
    Tiled::grid([19, 3], [2, 2]).tiling(0).level(each([0, 8], &[[1, 1]]))
}

/// `n` tilings of one block.
fn tower(n: u32, pitch: Int) -> Tiled {
    (0..n).rev().fold(Tiled::grid([2, 2], [pitch, 1]), |draft, later| draft.tiling(later).run(&[mesh(&[])]))
}

fn scattered() -> Tiled {
    Tiled::new(Draft::scattered([30, 20], 50, TOP))
}

/// Points in two blocks, under an overview.
fn cut_cloud() -> Tiled {
    let draft =
        Tiled::grid([17, 9], [8, 8]).with(|d| (d.header.flags, d.chunks) = (1, vec![(7, uints(&[8, 8]))]));
    pair(draft.tiling(1).run(&[mesh(&[[5, 5]])]).tiling(0), 8, 3, 3)
}

/// An encoder's file of points on a lattice finer than a grid's block could hold, with a lake across its seams.
fn lake() -> Vec<u8> {
    let mut under = crate::dice(7);
    let places = std::iter::repeat_with(|| [under(90_000), under(90_000)].map(|n| n as f64 - 45_000.0));
    let ashore = places.filter(|[x, y]| x * x + y * y > 4e8).take(1000);
    let points: Vec<_> = ashore.map(|[x, y]| [x, y, (x * y / 1e7).round()]).collect();
    let (mut input, mut options) = (tinz::Points::new(&points), tinz::Options::within(10.0));
    (input.max_edge, options.block_size) = (Some(11_000.0), Some(16));
    tinz::encode_points(&input, &options).unwrap().bytes
}

fn cloud() -> [Section; 1] {
    [mesh(&[[0, 0], [29, 3], [12, 19], [14, 8]])]
}

pub fn valid() -> Vectors {
    let drafts = [
        ("three-tilings", {
            let draft =
                Tiled::grid([20, 6], [4, 3]).tiling(2).run(&[mesh(&[[9, 2]])]).run(&[mesh(&[[16, 3]])]);
            let draft = pair(draft.tiling(1), 16, 3, 3);
            draft.tiling(0).level(each(0..10, &[[1, 1]])).level(each([2, 9], &[[2, 1]]))
        }),
        ("sixteen-tilings", tower(16, 1)),
        ("one-tiling-with-index", pair(Tiled::grid([17, 9], [8, 8]).tiling(0), 8, 3, 3)),
        ("ragged-and-empty-pages", {
            // 18 by 10 blocks in six pages, of which page 1 is empty. Block 16 is in page 2, so its runs
            // follow those of block 18.
            let draft = Tiled::grid([54, 30], [3, 3]).tiling(0);
            let draft = draft.level(each([0, 1, 16, 17, 18, 133, 144, 151, 152, 179], &[[1, 1]]));
            draft.level([]).level(each([16, 18, 152], &[[2, 2]]))
        }),
        ("empty-tilings", {
            let draft = Tiled::grid([17, 9], [8, 8]).tiling(1).level([]).tiling(0).level([]);
            draft.with(|d| d.header.levels[0].error = 0)
        }),
        ("repeated-tilings", overview_and_pair(3, 3).with(|d| d.chunks = vec![(3, uints(&[1, 3, 99, 7]))])),
        ("sections-without-index", plain()),
        ("several-mesh-sections", {
            let draft = one_block().run(&[mesh(&[[3, 2]]), mesh(&[]), mesh(&[[6, 4]])]);
            draft.run(&[mesh(&[[8, 3]]), exceptions()])
        }),
        ("skipped-sections", {
            let draft = one_block().run(&[mesh(&[[3, 2]]), Filled(0, 1), mesh(&[[6, 4]]), Filled(2, 20)]);
            draft.run(&[Filled(4, 2), exceptions(), Filled(6, 3)]).run(&[Filled(0, 1)])
        }),
        // A payload has 4092 bytes, and these fillings a tag of three.
        ("section-across-packets", {
            one_block().run(&[mesh(&[])]).run(&[Filled(0, 4085), mesh(&[[3, 2], [8, 3], [1, 4], [6, 5]])])
        }),
        ("section-tag-across-packets", {
            one_block().run(&[mesh(&[])]).run(&[Filled(0, 4088), Filled(2, 16), mesh(&[[3, 2]])])
        }),
        (
            "scattered-with-sections",
            scattered().tiling(0).run(&cloud()).run(&[mesh(&[[20, 9]]), exceptions()]),
        ),
        ("points-in-blocks", cut_cloud()),
    ];
    drafts
        .map(|(name, draft)| (name, draft.bytes()))
        .into_iter()
        .chain([("points-around-a-lake", lake())])
        .collect()
}

pub fn invalid() -> Vectors {
    [tilings(), index(), sections(), points_in_blocks()].concat()
}

fn points_in_blocks() -> Vectors {
    let chunk = |pitches: &[Int]| vec![(7, uints(pitches))];
    let with = |change: &dyn Fn(&mut Draft)| cut_cloud().with(change).bytes();
    vec![
        ("grid-with-points-in-blocks", overview_and_pair(3, 3).with(|d| d.chunks = chunk(&[8, 8])).bytes()),
        ("points-in-blocks-with-margin", with(&|d| d.header.margin = 1)),
        ("points-with-pitch-zero", with(&|d| d.chunks = chunk(&[8, 0]))),
        ("points-with-pitch-too-large", with(&|d| d.chunks = chunk(&[8, (1 << 30) + 1]))),
        ("points-in-one-block", with(&|d| d.chunks.insert(0, (7, uints(&[16, 8]))))),
        (
            "points-in-too-many-blocks",
            with(&|d| (d.header.size, d.chunks) = ([1 << 16 | 1, 1 << 15 | 1], chunk(&[1, 1]))),
        ),
        ("points-in-blocks-after-tilings", with(&|d| d.chunks.insert(0, (3, uints(&[1, 3, 0]))))),
        ("points-in-blocks-without-tilings", cut_cloud().draft.bytes()),
    ]
}

fn tilings() -> Vectors {
    let parts = |draft: Tiled, parts| draft.tampered(|_| {}, parts);
    // Of two chunks, each must be valid.
    let before = |draft: Tiled, chunk| draft.with(|d| d.chunks = vec![(3, uints(chunk))]).bytes();
    let good = || overview_and_pair(3, 3);
    vec![
        ("no-tilings", parts(one_block().level([]), Vec::clear)),
        ("seventeen-tilings", tower(17, 1).bytes()),
        ("overview-pitch-too-large", tower(16, 2).bytes()),
        ("tiling-without-levels", Tiled::grid([2, 2], [1, 1]).tiling(1).tiling(0).run(&[mesh(&[])]).bytes()),
        ("tilings-with-too-few-levels", parts(plain().level([]), |p| p[0].count -= 1)),
        ("tilings-with-too-many-levels", parts(plain(), |p| p[0].count += 1)),
        ("tilings-end-in-a-field", before(plain(), &[1, 2])),
        ("index-for-one-block", parts(plain(), |p| p[0].index = vec![0; 14])),
        ("index-too-short", parts(two_pages(), |p| p[0].index.truncate(9 + 13 * 2 - 1))),
        (
            "index-makes-file-too-long",
            two_pages().draft.with(|d| d.chunks = vec![(3, uints(&[1, 1, 1 << 53]))]).bytes(),
        ),
        ("scattered-with-overview", scattered().tiling(1).run(&cloud()).tiling(0).run(&cloud()).bytes()),
        ("directory-with-tilings", good().with(|d| d.header.levels[2].directory = 6).bytes()),
        ("overview-with-wrong-vertex-count", good().with(|d| d.header.levels[0].vertices += 1).bytes()),
        ("tiling-counts-on-from-overview", good().with(|d| d.header.levels[1].vertices -= 5).bytes()),
        ("triangle-count-of-overview", good().with(|d| d.header.triangles = 4).bytes()),
        ("seam-mismatch-in-last-tiling", overview_and_pair(3, 4).bytes()),
        ("run-for-empty-overview", {
            let draft = Tiled::grid([2, 2], [1, 1]).tiling(1).level([]).run(&[mesh(&[])]);
            draft.tiling(0).run(&[mesh(&[])]).bytes()
        }),
    ]
}

/// Puts a byte between the two pages of an index.
fn part_pages(Part { index, .. }: &mut Part) {
    index.insert(index[8].into(), 0);
    index[8] += 1;
}

/// Puts a byte after the first run, whose `length` is the third field of page 0.
fn part_runs(Part { index, runs, .. }: &mut Part) {
    runs.insert(index[16 + 2].into(), 0);
}

/// Puts the second page of an index before the first.
fn swap_pages(Part { index, .. }: &mut Part) {
    let [first, second] = [index[6], index[14]];
    index[16..].rotate_left(first.into());
    (index[0], index[8]) = (16 + second, 16);
}

fn index() -> Vectors {
    let pages = |pages| two_pages().tampered(pages, |_| {});
    let parts = |parts| two_pages().tampered(|_| {}, parts);
    let longer = || two_pages().with(|d| d.header.levels[0].runs += 1);
    let good = two_pages().bytes();
    let runs = two_pages().draft.header.levels[0].runs as usize;
    vec![
        ("cut-in-index", good[..good.len() - runs - 3].to_vec()),
        ("gap-between-pages", parts(|p| part_pages(&mut p[0]))),
        ("pages-out-of-order", parts(|p| swap_pages(&mut p[0]))),
        ("page-past-index", parts(|p| p[0].index[14] += 1)),
        ("page-shorter-than-crc", parts(|p| p[0].index[14] = 3)),
        ("byte-after-last-page", parts(|p| p[0].index.push(0))),
        ("bad-page-crc", parts(|p| *p[0].index.last_mut().unwrap() ^= 1)),
        ("page-ends-in-a-field", pages(|p| p[1].truncate(5))),
        ("page-with-extra-byte", pages(|p| p[0].push(0))),
        ("wrong-page-number", pages(|p| p[1][0] = 0)),
        ("block-rises-above-top", pages(|p| p[1][4] = TOP as u8 + 1 - p[1][3])),
        ("page-runs-past-level", pages(|p| p[1][2] += 1)),
        ("first-page-starts-late", {
            longer().tampered(|p| p.iter_mut().for_each(|page| page[1] += 1), |p| p[0].runs.insert(0, 0))
        }),
        ("gap-between-runs-of-pages", longer().tampered(|p| p[1][1] += 1, |p| part_runs(&mut p[0]))),
        ("page-runs-end-before-level", longer().tampered(|_| {}, |p| p[0].runs.push(0))),
    ]
}

fn sections() -> Vectors {
    let after = |section| one_block().run(&[mesh(&[[3, 2]]), section]);
    let code = |tamper| one_block().run(&[Scripted(crate::run(&[[3, 2, 9]]), tamper), Filled(0, 1)]);
    let drafts = [
        ("empty-section", after(Filled(0, 0))),
        ("section-past-run", after(Raw(vec![8 * 2, 0]))),
        ("first-section-past-run", one_block().run(&[Raw(vec![8 * 9 + 1, 0])])),
        ("section-tag-past-run", after(Raw(vec![0x80]))),
        ("section-of-kind-3", after(Filled(3, 1))),
        ("section-of-kind-5", after(Filled(5, 1))),
        ("section-of-kind-7", after(Filled(7, 1))),
        ("first-section-skipped", one_block().run(&[Filled(0, 1), mesh(&[[3, 2]])])),
        ("section-after-exceptions", one_block().run(&[exceptions(), mesh(&[])])),
        ("section-in-run-after-exceptions", one_block().run(&[exceptions()]).run(&[mesh(&[])])),
        ("section-too-long", code(|code| code.push(0))),
        ("section-too-short", code(|code| code.truncate(code.len() - 1))),
    ];
    drafts.map(|(name, draft)| (name, draft.bytes())).into()
}
