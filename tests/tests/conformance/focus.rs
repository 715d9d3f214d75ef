//! Variable detail.

use std::collections::BTreeSet;

use tinz::{Focus, Limits, Reader, Tin, Welder, decode};

use crate::check::shape_of;
use crate::random::{choices, for_grids, under};

#[test]
fn a_focus_has_the_finest_triangles_and_a_true_error_without_cracks() {
    for_grids(12, 100, 70, |mut case| {
        let g = &mut choices(&case);
        let mut place = || case.georef.to_world(under(g, case.width) as f64, under(g, case.height()) as f64);
        let (centre, line) = (place(), [place(), place()].map(|[x, y]| [x, y, f64::NAN]));
        case.options.breaklines = vec![line.to_vec(); under(g, 2)];
        let (bytes, focus) = (case.encode().bytes, Focus::new(centre, 3.0 * case.georef.transform[1]));
        let mut reader = Reader::open(&bytes[..], Limits::default()).unwrap();
        reader.load(usize::MAX).unwrap();
        let blocks: Vec<_> =
            (0..reader.header().blocks()).map(|k| reader.focused_block(k, &focus).unwrap()).collect();
        let (mut welder, mut tin) = (Welder::new(None), Tin::default());
        blocks.iter().for_each(|block| tin.append(welder.add(block, &Vec::from_iter(&blocks)).unwrap()));
        case.assert_no_cracks(&tin);
        case.assert_error_holds(&tin);

        let mut finest = decode(&bytes).unwrap();
        let is_near = |p: [f64; 3]| (p[0] - centre[0]).hypot(p[1] - centre[1]) <= focus.radius;
        finest.triangles.retain(|triangle| triangle.iter().any(|&k| is_near(finest.vertices[k as usize])));
        assert!(BTreeSet::from_iter(shape_of(&finest).1).is_subset(&BTreeSet::from_iter(shape_of(&tin).1)));
    });
}
