use std::ops::Range;

use crate::{Georef, Grid, Header, Limits, Options, Plan, Survey, Window, within_budget};

#[test]
fn every_type_of_sample_gives_the_same_bytes_in_blocks() {
    let whole: Vec<u16> =
        (0..40 * 35).map(|k| if k % 97 == 0 { 9999 } else { k % 40 * (k / 40) % 200 }).collect();
    let singles: Vec<f32> = whole.iter().map(|&z| if z == 9999 { f32::NAN } else { z.into() }).collect();
    let doubles: Vec<f64> = singles.iter().map(|&z| z.into()).collect();
    let options = Options { block_size: Some(16), ..Options::within(3.0) };
    let expected = crate::encode(&Grid::new(40, &doubles), &options).unwrap().bytes;
    assert_eq!(Grid::of(40, &singles).encode(&options).unwrap().bytes, expected);
    assert_eq!(Grid { nodata: Some(9999), ..Grid::of(40, &whole) }.encode(&options).unwrap().bytes, expected);
}

#[test]
fn no_argument_causes_a_panic() {
    let (samples, georef, options) = ([1.0, 2.0, 4.0, 8.0], Georef::unplaced(2), Options::within(0.0));
    let plan = Plan::new(2, 2, georef.clone(), &Survey::of(&samples), &options).unwrap();
    assert_eq!(plan.window(usize::MAX), Window::default());
    assert!(plan.encode_block(usize::MAX, &[]).is_err());
    let store = plan.encode_block(0, &samples).unwrap();
    for range in [Range { start: 9, end: 3 }, u64::MAX - 1..u64::MAX, 0..u64::MAX] {
        assert!(plan.assemble(&store, &[range], Vec::new()).is_err());
    }

    let edges = [f64::NAN, f64::NEG_INFINITY, -1e15, 0.0, 1e-320, 1e15, f64::INFINITY];
    for (min, max) in edges.into_iter().flat_map(|min| edges.map(|max| (min, max))) {
        for (grain, error) in [(i32::MIN, 0.0), (i32::MAX, 1e300), (-3, 1e-300), (0, 1.0)] {
            let plan = Plan::new(2, 2, georef.clone(), &Survey { min, max, grain }, &Options::within(error));
            drop(plan.and_then(|plan| plan.encode_block(0, &samples)));
        }
    }
    let budget = Options { max_bytes: Some(500), ..Options::default() };
    let trial =
        |options: &Options| crate::encode(&Grid::new(2, &samples), options).map(|file| ((), file.summary));
    assert!(within_budget(&budget, f64::NAN, trial).is_err());

    let file = crate::encode(&Grid::new(2, &samples), &options).unwrap().bytes;
    let header = Header::parse(&file, &Limits::default()).unwrap().unwrap();
    assert_eq!((header.block_window(7), header.neighbours(usize::MAX)), (Window::default(), [None; 4]));
    let far = Window { x: u32::MAX, y: u32::MAX, width: u32::MAX, height: u32::MAX };
    for window in [far, Window::default()] {
        assert!(
            header.blocks_in(window).is_empty() && georef.window_of([0.0, 0.0, 1.0, 1.0], window).is_none()
        );
        assert!(georef.bounds(window).iter().all(|side| side.is_finite()));
    }
}
