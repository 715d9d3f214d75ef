//! The points of a source part by part, whether they are in memory or still in their files.

use std::borrow::Cow;

use tinz::MAX_POINTS;
use tinz_formats::{Input, PointCounts, PointSet};

use crate::error::{Error, Result, fail};
use crate::observer::{Observer, Stage};
use crate::parallel::in_order;
use crate::region::plane::flat;
use crate::source::Source;
use crate::source_clip::nothing_inside;

/// The points in a part of those in memory: as many as in one of lidar.
const PART_POINTS: usize = 250_000;

/// An error of the reader, or of what was done with its points.
enum Halt {
    Reader(tinz_formats::Error),
    Taker(Error),
}

impl From<tinz_formats::Error> for Halt {
    fn from(error: tinz_formats::Error) -> Self {
        Self::Reader(error)
    }
}

impl Source {
    fn held(&self) -> &[[f64; 3]] {
        if let Input::Points(set) = &self.input { &set.points } else { &[] }
    }

    /// There are no more points than this.
    pub(crate) fn most_points(&self) -> u64 {
        self.lidar.as_ref().map_or(self.held().len() as u64, |lidar| lidar.most_points())
    }

    pub(crate) fn parts(&self) -> usize {
        self.lidar.as_ref().map_or(self.held().len().div_ceil(PART_POINTS), |lidar| lidar.parts())
    }

    /// Hands the points of a part to `take`, in batches.
    pub(crate) fn read_part(
        &self,
        part: usize,
        mut take: impl FnMut(&[[f64; 3]]) -> Result<()>,
    ) -> Result<PointCounts> {
        let Some(lidar) = &self.lidar else {
            return take(self.held().chunks(PART_POINTS).nth(part).unwrap_or_default())
                .map(|()| PointCounts::default());
        };
        let take_inside = |mut points: Vec<[f64; 3]>| {
            if let Some(region) = &self.clip {
                points.retain(|&point| region.covers(flat(point)));
            }
            take(&points).map_err(Halt::Taker)
        };
        lidar.read(part, take_inside).map_err(|halt| match halt {
            Halt::Reader(error) => self.copies.rename(error),
            Halt::Taker(error) => error,
        })
    }

    /// The set, with the checks and warnings that had to wait until all parts were read. `points` span their extent.
    pub(crate) fn review(
        &self,
        counts: &PointCounts,
        points: &[[f64; 3]],
        observer: &dyn Observer,
    ) -> Result<Cow<'_, PointSet>> {
        let lidar = match (&self.lidar, &self.input) {
            (Some(lidar), _) => lidar,
            (None, Input::Points(set)) => return Ok(Cow::Borrowed(set)),
            (None, Input::Grid(_)) => return Err(Error::new("it is a grid, not points").about(&self.name)),
        };
        let set = lidar.review(counts).map_err(|error| self.copies.rename(error));
        // Points that were there, but of other classes, get the reader's message.
        let is_empty = points.is_empty() && (set.is_ok() || counts.classes == [0; 256]);
        if let Some(region) = self.clip.as_ref().filter(|_| is_empty) {
            return Err(nothing_inside(region, &self.name));
        }
        let set = set?;
        set.warnings()
            .iter()
            .skip(lidar.description().warnings().len())
            .for_each(|warning| observer.warn(warning.clone()));
        self.check_breaklines(points).map(|()| Cow::Owned(set))
    }

    /// The source's `set` with its points, for one block.
    pub(crate) fn whole<'a>(
        &'a self,
        set: &'a PointSet,
        observer: &dyn Observer,
    ) -> Result<Cow<'a, PointSet>> {
        if self.lidar.is_none() {
            return Ok(Cow::Borrowed(set));
        }
        let (mut points, mut counts, name) = (Vec::new(), PointCounts::default(), &self.name);
        let extend = |points: &mut Vec<[f64; 3]>, more: &[[f64; 3]]| {
            if points.len() + more.len() > MAX_POINTS {
                fail!("{name}: it has more than the {MAX_POINTS} points of one block; select fewer");
            }
            points.extend_from_slice(more);
            Ok(())
        };
        let read = |part| {
            let mut points = Vec::new();
            self.read_part(part, |batch| extend(&mut points, batch)).map(|counts| (points, counts))
        };
        in_order(observer, Stage::Reading, 0..self.parts(), read, |part| {
            counts.add(&part.1);
            extend(&mut points, &part.0)
        })?;
        points.shrink_to_fit();
        let mut set = self.review(&counts, &points, observer)?;
        set.to_mut().points = points;
        Ok(set)
    }
}
