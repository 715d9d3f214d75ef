//! Scattered input, as the caller gives it.

use bitvec::vec::BitVec;

use crate::error::{Error, Result};

/// The most points in one block, which takes about 190 bytes for each to encode. A TIN is always one block; a larger
/// [`Cloud`](crate::Cloud) is cut into many.
pub const MAX_POINTS: usize = 50_000_000;

/// Which height a position gets when several points have it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Repeats {
    /// Their mean.
    #[default]
    Mean,
    /// The lowest.
    Lowest,
    /// The highest.
    Highest,
    /// The first in the input.
    First,
}

impl Repeats {
    /// The one height for some, which are in the order of the input.
    pub(super) fn choose(self, mut heights: impl ExactSizeIterator<Item = f64> + Clone) -> f64 {
        let [low, high] = [f64::min, f64::max].map(|pick| heights.clone().fold(f64::NAN, pick));
        match self {
            Self::Mean if low < high => heights.clone().sum::<f64>() / heights.len() as f64,
            Self::Mean | Self::Lowest => low,
            Self::Highest => high,
            Self::First => heights.next().unwrap_or(low),
        }
    }
}

/// Scattered points, or with `triangles` a TIN.
///
/// Coordinates with few enough decimals are kept exactly. Others move to the nearest point of a decimal
/// lattice that has between 10^8 and 10^9 steps across the terrain.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Points<'a> {
    /// x, y and height.
    pub points: &'a [[f64; 3]],
    /// Indices into `points`, in either winding. With no limit in the options, or an error of 0, exactly
    /// these come back; otherwise their outline does. Without any, the outline is the convex hull.
    /// Flaws within the coordinates' precision are [repaired](crate::Summary::repaired).
    pub triangles: &'a [[u32; 3]],
    /// See [`Georef::crs`](crate::Georef::crs).
    pub crs: Option<String>,
    /// See [`Georef::height_unit`](crate::Georef::height_unit).
    pub height_unit: Option<f64>,
    /// The rule for repeated positions.
    pub repeats: Repeats,
    /// Leaves out the ground where neighbouring points are further apart than this, in the units of x and y.
    pub max_edge: Option<f64>,
}

impl<'a> Points<'a> {
    /// A point cloud.
    pub fn new(points: &'a [[f64; 3]]) -> Self {
        Self { points, ..Self::default() }
    }

    pub(super) fn check_edge(&self) -> Result<()> {
        match self.max_edge.is_some_and(|length| length.is_nan() || length <= 0.0) {
            true => Err(Error::Input("the longest edge must be more than 0".into())),
            false => Ok(()),
        }
    }

    /// Refuses what cannot be a terrain, and marks the points to use: for a TIN, those of its triangles.
    pub(super) fn check(&self) -> Result<BitVec> {
        let count = self.points.len();
        if count > MAX_POINTS {
            return Err(Error::Input(format!(
                "{count} points are over the limit of {MAX_POINTS}; thin them, split them, or make a grid"
            )));
        }
        self.check_edge()?;
        let mut used = BitVec::repeat(self.triangles.is_empty(), count);
        for &index in self.triangles.as_flattened() {
            let missing =
                || Error::Input(format!("a triangle uses vertex {index}, but there are only {count}"));
            *used.get_mut(index as usize).ok_or_else(missing)? = true;
        }
        match used.iter_ones().find(|&index| !self.points[index].iter().all(|value| value.is_finite())) {
            Some(index) => Err(Error::Input(format!(
                "point {} has a coordinate that is not a number; remove it",
                index + 1
            ))),
            None if count < 3 => {
                Err(Error::Input(format!("too few points: a surface needs 3, and there are {count}")))
            }
            None => Ok(used),
        }
    }
}
