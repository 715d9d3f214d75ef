//! Cuts a failing input down to one that a person can read.

use std::cell::RefCell;
use std::fmt::Debug;
use std::ops::Range;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use tinz::{Effort, Georef};

use crate::check::Case;

/// Bounds the wait for a report, even if each try encodes a large input.
const MAX_TRIES: usize = 2000;

pub trait Shrink: Clone + Debug {
    /// Simpler inputs, the boldest first.
    fn simpler(&self) -> impl Iterator<Item = Self>;
}

/// The halves of `0..len`, then the quarters, down to single items.
fn spans(len: usize) -> impl Iterator<Item = Range<usize>> {
    std::iter::successors(Some(len.div_ceil(2).max(1)), |&size| (size > 1).then(|| size.div_ceil(2)))
        .flat_map(move |size| (0..len).step_by(size).map(move |start| start..len.min(start + size)))
}

impl Shrink for Vec<[f64; 3]> {
    fn simpler(&self) -> impl Iterator<Item = Self> {
        spans(self.len()).map(|gone| [&self[..gone.start], &self[gone.end..]].concat())
    }
}

impl Shrink for Case {
    fn simpler(&self) -> impl Iterator<Item = Self> {
        let (width, height) = (self.width, self.height());
        let keep = move |width, is_kept: &dyn Fn(usize) -> bool| {
            let samples = (0..self.samples.len()).filter(|&k| is_kept(k)).map(|k| self.samples[k]).collect();
            Self { width, samples, ..self.clone() }
        };
        let fewer_rows = spans(height)
            .filter(move |gone| height - gone.len() >= 2)
            .map(move |gone| keep(width, &|k| !gone.contains(&(k / width))));
        let fewer_columns = spans(width)
            .filter(move |gone| width - gone.len() >= 2)
            .map(move |gone| keep(width - gone.len(), &|k| !gone.contains(&(k % width))));
        let resets: [fn(&mut Self); 3] = [
            |case| case.georef = Georef::unplaced(case.height() as u32),
            |case| case.options.effort = Effort::Fast,
            |case| case.options.block_size = None,
        ];
        let plainer = resets.into_iter().filter_map(|reset| {
            let mut case = self.clone();
            reset(&mut case);
            (case.georef != self.georef || case.options != self.options).then_some(case)
        });
        let is_rough = |span: &Range<usize>| self.samples[span.clone()].iter().any(|&z| z != 0.0);
        let flatter = spans(self.samples.len()).filter(is_rough).map(|span| {
            let mut case = self.clone();
            case.samples[span].fill(0.0);
            case
        });
        fewer_rows.chain(fewer_columns).chain(plainer).chain(flatter)
    }
}

#[derive(Default)]
struct Failure {
    place: String,
    message: String,
}

thread_local! {
    /// Present while a property runs. Its panic is kept here, and not printed.
    static CAUGHT: RefCell<Option<Failure>> = const { RefCell::new(None) };
}

fn failure(run: impl FnOnce()) -> Option<Failure> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let print = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            CAUGHT.with_borrow_mut(|caught| match caught {
                Some(caught) => {
                    caught.place = info.location().map(ToString::to_string).unwrap_or_default();
                    caught.message = info.to_string();
                }
                None => print(info),
            });
        }));
    });
    CAUGHT.set(Some(Failure::default()));
    let failed = panic::catch_unwind(AssertUnwindSafe(run)).is_err();
    CAUGHT.take().filter(|_| failed)
}

/// The simplest input found that fails at the same line as `input`, and its message. A failure elsewhere
/// does not count, since a cut input may just be too small for the property.
fn smallest_failure<T: Shrink>(mut input: T, property: impl Fn(T)) -> Option<(T, String)> {
    let (mut worst, mut tries) = (failure(|| property(input.clone()))?, 0);
    loop {
        let next = input.simpler().take(MAX_TRIES - tries).find_map(|simpler| {
            tries += 1;
            let again = failure(|| property(simpler.clone())).filter(|again| again.place == worst.place)?;
            Some((simpler, again))
        });
        match next {
            Some(next) => (input, worst) = next,
            None => return Some((input, worst.message)),
        }
    }
}

/// Runs a property, and reports a failure with its simplest input.
pub fn check<T: Shrink>(name: &str, input: T, property: impl Fn(T)) {
    if let Some((input, message)) = smallest_failure(input, property) {
        panic!("{name} {message}\nafter shrinking to {input:?}");
    }
}

#[test]
fn a_grid_shrinks_to_the_one_cell_that_matters() {
    let case = Case::new(50, 40, 1.0, |x, y| if (x, y) == (31.0, 17.0) { 900.0 } else { x + y });
    let (small, message) =
        smallest_failure(case, |case| assert!(!case.samples.contains(&900.0), "a spike")).unwrap();
    assert_eq!((small.width, small.height(), small.samples.iter().sum::<f64>()), (2, 2, 900.0));
    assert!(message.contains("a spike"));
}

#[test]
fn a_cloud_shrinks_without_slipping_into_another_failure() {
    let points = Vec::from_iter((0..300).map(|k| [f64::from(k); 3]));
    let property = |points: Vec<[f64; 3]>| {
        assert!(points.len() >= 3);
        assert!(!points.contains(&[77.0; 3]));
    };
    let (small, _) = smallest_failure(points, property).unwrap();
    assert!(small.len() == 3 && small.contains(&[77.0; 3]));
}

#[test]
#[should_panic(expected = "after shrinking to []")]
fn a_failure_fails_the_test() {
    check("a cloud", vec![[1.0; 3]], |points| assert_eq!(points.len(), 2));
}
