//! Every way to choose and to order the vertices, through both decoders.

use quickcheck::Gen;
use tinz::{Importance, Method, Options, Points};

use crate::random::{for_clouds, for_grids, one_of};
use crate::scattered::{cloud, round_trip};

const METHODS: [Method; 5] =
    [Method::Search, Method::Greedy, Method::DataDependent, Method::Pedrini, Method::Scarlatos];
const IMPORTANCES: [Importance; 5] =
    [Importance::Error, Importance::Degree, Importance::Volume, Importance::Normal, Importance::Significance];

#[test]
fn every_method_and_importance_keeps_every_levels_error_on_grids() {
    let pairs = METHODS.into_iter().flat_map(|method| IMPORTANCES.map(|importance| (method, importance)));
    for (seed, (method, importance)) in (100..).zip(pairs) {
        for_grids(seed, 5, 40, |mut case| {
            (case.options.method, case.options.importance) = (method, importance);
            case.assert_round_trip();
        });
    }
}

#[test]
fn every_method_keeps_every_levels_error_on_clouds() {
    let any = |g: &mut Gen| {
        let side = one_of(g, &[15, 2000]);
        cloud(g, 200, side)
    };
    for method in METHODS {
        for_clouds(6, any, |g, points| {
            let mut options = Options::within(one_of(g, &[0.05, 1.0]));
            (options.method, options.importance) = (method, one_of(g, &IMPORTANCES));
            round_trip(&Points::new(&points), &options);
        });
    }
}
