//! Notices a model that was saved with y as its height, as graphics programs do.

use super::PointSet;

/// Ground faces up more than any other way, and is flatter than it is wide. A cliff is the exception.
pub(super) fn has_y_up(set: &PointSet) -> bool {
    let span = |k: usize| {
        let values = || set.points.iter().map(|point| point[k]);
        values().fold(f64::NAN, f64::max) - values().fold(f64::NAN, f64::min)
    };
    let [across, y, z] = [0, 1, 2].map(span);
    // Heights in metres dwarf a plan in degrees.
    if set.crs.is_some() || z > 20.0 * across {
        return false;
    } else if set.triangles.is_empty() {
        return 3.0 * y < across.min(z);
    }
    let mut facing = [0.0; 3];
    for triangle in &set.triangles {
        let [Some(a), Some(b), Some(c)] = triangle.map(|corner| set.points.get(corner as usize)) else {
            continue;
        };
        for (k, area) in facing.iter_mut().enumerate() {
            let (i, j) = ((k + 1) % 3, (k + 2) % 3);
            *area += ((b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i])).abs();
        }
    }
    facing[1] > facing[0] && facing[1] > 1.2 * facing[2]
}
