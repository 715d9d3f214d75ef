//! The volume between two meshes. Where a triangle of one overlaps a triangle of the other, their distance is linear
//! over a convex polygon, so it has a closed form.

use std::iter::Sum;
use std::ops::Add;

use rayon::prelude::*;
use tinz::Tin;

use super::units::Scale;
use crate::region::Region;
use crate::region::boxes::{BoxTree, around, overlap};
use crate::region::plane::{between, flat, turn};

/// Triangles are summed in runs of this many, whatever the number of threads.
const RUN: usize = 4096;

/// x and y from a nearby origin, and a height.
type Corner = [f64; 3];

#[derive(Clone, Copy, Default)]
pub struct Sums {
    /// The volume where the first surface is the higher, and where it is the lower.
    pub above: f64,
    pub below: f64,
    pub area: f64,
}

impl Add for Sums {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            above: self.above + other.above,
            below: self.below + other.below,
            area: self.area + other.area,
        }
    }
}

impl Sum for Sums {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), Add::add)
    }
}

/// A mesh whose triangles can be looked up by place.
pub struct Indexed {
    pub tin: Tin,
    tree: BoxTree,
}

impl Indexed {
    pub fn new(tin: Tin) -> Self {
        Self { tree: BoxTree::new(tin.triangles.iter().map(|triangle| around(corners(&tin, triangle)))), tin }
    }
}

fn corners(tin: &Tin, triangle: &[u32; 3]) -> [Corner; 3] {
    triangle.map(|vertex| tin.vertices[vertex as usize])
}

fn moved(corners: [Corner; 3], origin: Corner) -> [Corner; 3] {
    corners.map(|[x, y, z]| [x - origin[0], y - origin[1], z])
}

/// Sets `part` to the part of a convex polygon where a linear function is not negative.
fn keep(polygon: &[Corner], part: &mut Vec<Corner>, side: impl Fn(Corner) -> f64) {
    part.clear();
    let Some(mut before) = polygon.last().map(|&last| (last, side(last))) else { return };
    for &corner in polygon {
        let here = side(corner);
        if (before.1 < 0.0 && here > 0.0) || (before.1 > 0.0 && here < 0.0) {
            part.push(between(before.0, corner, before.1 / (before.1 - here)));
        }
        if here >= 0.0 {
            part.push(corner);
        }
        before = (corner, here);
    }
}

/// The area of a polygon and the volume under it. Both are negative if it runs clockwise. Its y counts from `y`.
fn integrate(polygon: &[Corner], y: f64, scale: &Scale) -> [f64; 2] {
    let Some(band) = scale.band.filter(|_| polygon.len() > 2) else {
        return integrate_band(polygon, y, scale);
    };
    let [_, south, _, north] = around(polygon.iter().copied());
    // The limit is for coordinates that are not on the globe at all.
    let bands = ((north - south) / band).ceil().min(4096.0);
    if bands <= 1.0 {
        return integrate_band(polygon, y, scale);
    }
    let (mut rest, mut part, edge) =
        (Vec::new(), Vec::new(), |k: u32| south + (north - south) * f64::from(k) / bands);
    (0..bands as u32).fold([0.0; 2], |sum, k| {
        keep(polygon, &mut rest, |corner| corner[1] - edge(k));
        keep(&rest, &mut part, |corner| edge(k + 1) - corner[1]);
        let [area, volume] = integrate_band(&part, y, scale);
        [sum[0] + area, sum[1] + volume]
    })
}

/// The mean at the middles of a triangle's sides is exact for the product of two linear functions: here the height, and
/// the ground's area in a unit square.
fn integrate_band(polygon: &[Corner], y: f64, scale: &Scale) -> [f64; 2] {
    let [mut area, mut volume] = [0.0; 2];
    for pair in polygon.windows(2).skip(1) {
        let [a, b, c] = [polygon[0], pair[0], pair[1]];
        let (mut weights, mut heights) = (0.0, 0.0);
        for (from, to) in [(a, b), (b, c), (c, a)] {
            let weight = scale.area_at(y + (from[1] + to[1]) / 2.0);
            (weights, heights) = (weights + weight, heights + weight * (from[2] + to[2]) / 2.0);
        }
        let twice = turn(flat(a), flat(b), flat(c));
        (area, volume) = (area + twice * weights / 6.0, volume + twice * heights / 6.0);
    }
    [area, volume]
}

/// The sums of a polygon whose heights are differences. `part` is room to work in.
fn measure(polygon: &mut [Corner], part: &mut Vec<Corner>, y: f64, scale: &Scale) -> Sums {
    polygon.iter_mut().filter(|corner| corner[2].abs() <= scale.rounding).for_each(|corner| corner[2] = 0.0);
    let [area, net] = integrate(polygon, y, scale);
    let above = if polygon.iter().all(|corner| corner[2] >= 0.0) {
        net
    } else {
        keep(polygon, part, |corner| corner[2]);
        integrate(part, y, scale)[1]
    };
    Sums { above: above.max(0.0), below: (above - net).max(0.0), area: area.max(0.0) }
}

/// Adds up what `work` gives for each triangle, which has its first corner as the origin of x and y.
fn over(tin: &Tin, work: impl Fn([Corner; 3], Corner, &mut [Vec<Corner>; 2]) -> Sums + Sync) -> Sums {
    let run = |triangles: &[[u32; 3]]| -> Sums {
        let mut room = Default::default();
        let all = triangles.iter().map(|triangle| corners(tin, triangle));
        all.map(|corners| work(corners, corners[0], &mut room)).sum()
    };
    tin.triangles.par_chunks(RUN).map(run).collect::<Vec<_>>().into_iter().sum()
}

/// A mesh against a level plane.
pub fn with_plane(tin: &Tin, height: f64, scale: &Scale) -> Sums {
    over(tin, |corners, origin, [room, _]| {
        measure(&mut moved(corners, origin).map(|[x, y, z]| [x, y, z - height]), room, origin[1], scale)
    })
}

/// A mesh against another, where both have ground.
pub fn with_mesh(tin: &Tin, other: &Indexed, scale: &Scale) -> Sums {
    over(tin, |own, origin, [polygon, room]| {
        let (bounds, own, mut sums) = (around(own), moved(own, origin), Sums::default());
        other.tree.visit(bounds, |triangle| {
            let theirs = corners(&other.tin, &other.tin.triangles[triangle]);
            if overlap(bounds, around(theirs)).is_none() {
                return;
            }
            let theirs = moved(theirs, origin);
            let [a, b, c] = theirs.map(flat);
            keep(&own, polygon, |p| turn(a, b, flat(p)));
            keep(polygon, room, |p| turn(b, c, flat(p)));
            keep(room, polygon, |p| turn(c, a, flat(p)));
            let (whole, [za, zb, zc]) = (turn(a, b, c), theirs.map(|corner| corner[2]));
            if polygon.len() > 2 && whole > 0.0 {
                for corner in polygon.iter_mut() {
                    let [u, v] = [turn(a, flat(*corner), c), turn(a, b, flat(*corner))];
                    corner[2] -= za + (u * (zb - za) + v * (zc - za)) / whole;
                }
                sums = sums + measure(polygon, room, origin[1], scale);
            }
        });
        sums
    })
}

pub fn area_of(region: &Region, scale: &Scale) -> f64 {
    let [x, y] = region.outline[0][0];
    let fan = region.outline.iter().map(|&[a, b]| [[x, y], a, b].map(|p| [p[0] - x, p[1] - y, 0.0]));
    fan.map(|triangle| integrate(&triangle, y, scale)[0]).sum()
}

/// The area of a mesh. It takes no other thread's help, so a lock may be held.
pub fn ground_of(tin: &Tin, scale: &Scale) -> f64 {
    let all = tin.triangles.iter().map(|triangle| corners(tin, triangle));
    all.map(|corners| integrate(&moved(corners, corners[0]), corners[0][1], scale)[0]).sum()
}
