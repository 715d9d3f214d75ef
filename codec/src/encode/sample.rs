//! The types of number that a grid can be made of.

use crate::simplify::Survey;

/// A number that a [`Grid`](crate::Grid) can hold: `f32`, `f64`, or an integer of up to 32 bits.
pub trait Sample: Copy + PartialEq + Into<f64> {}

impl<T: Copy + PartialEq + Into<f64>> Sample for T {}

/// A sample as the encoder reads it, with NaN for nodata.
#[inline]
pub(super) fn widen<T: Sample>(sample: T, nodata: Option<T>) -> f64 {
    if Some(sample) == nodata { f64::NAN } else { sample.into() }
}

impl Survey {
    /// Surveys samples of any type. NaN, the infinities and `nodata` are left out.
    ///
    /// ```
    /// let survey = tinz::Survey::of_samples(&[12i16, -32768, 40], Some(-32768));
    /// assert_eq!((survey.min, survey.max), (12.0, 40.0));
    /// ```
    pub fn of_samples<T: Sample>(samples: &[T], nodata: Option<T>) -> Self {
        samples.iter().map(|&sample| widen(sample, nodata)).fold(Self::default(), Self::with)
    }
}
