//! Measures of shape: the sliveriness of Scarlatos (1993), section 3.2, and the correlations of Andrews,
//! "Simplifying terrain models and measuring terrain model accuracy" (1996), chapter 5.

use tinz::{Georef, Header, Tin, Window};
use tinz_formats::Crs;

use super::moments::Moments;

/// A decoded height and the source's, with NaN for none.
pub type Pair = [f64; 2];

/// The terrain's units on the ground.
pub struct Ground(Option<Crs>);

impl Ground {
    pub fn new(georef: &Georef) -> Self {
        Self(
            georef.crs.as_deref().and_then(|text| Crs::parse_with_height_unit(text, georef.height_unit).ok()),
        )
    }

    /// The length of a unit of x and of y, in units of height. Without a CRS, all three are the same.
    fn units_at(&self, y: f64) -> [f64; 2] {
        let units = |crs: &Crs| crs.metres_per_unit_at(y).map(|metres| metres / crs.metres_per_height_unit());
        self.0.as_ref().map_or([1.0; 2], units)
    }
}

/// Perimeter squared over area, in plan and over that of an equilateral triangle.
#[derive(Clone, Copy, Default)]
pub struct Sliveriness {
    triangles: u64,
    sum: f64,
}

impl Sliveriness {
    pub fn of(tin: &Tin, ground: &Ground) -> Self {
        let mut all = Self::default();
        for triangle in &tin.triangles {
            let [a, b, c] = triangle.map(|vertex| tin.vertices[vertex as usize]);
            let units = ground.units_at((a[1] + b[1] + c[1]) / 3.0);
            let sides @ [u, v, _] =
                [(a, b), (b, c), (c, a)].map(|(p, q)| [0, 1].map(|k| (q[k] - p[k]) * units[k]));
            let perimeter: f64 = sides.iter().map(|[x, y]| (x * x + y * y).sqrt()).sum();
            let area = (u[0] * v[1] - u[1] * v[0]).abs() / 2.0;
            // Rounding to world coordinates can flatten a triangle of a very fine lattice.
            if area > 0.0 {
                all.merge(Self { triangles: 1, sum: perimeter * perimeter / area / (12.0 * 3f64.sqrt()) });
            }
        }
        all
    }

    pub fn merge(&mut self, other: Self) {
        self.triangles += other.triangles;
        self.sum += other.sum;
    }

    pub fn mean(&self) -> Option<f64> {
        (self.triangles > 0).then(|| self.sum / self.triangles as f64)
    }
}

/// The height and mean curvature of a uniform cubic B-spline at the middle of 3 by 3 control points, the
/// only ones that count there. `columns` lie `s` apart on the ground, and their points `t` apart.
fn at_knot(columns: [[f64; 3]; 3], [s, t]: [[f64; 2]; 2]) -> [f64; 2] {
    let value = |[a, b, c]: [f64; 3]| b + (a - b + (c - b)) / 6.0;
    let slope = |[a, _, c]: [f64; 3]| (c - a) / 2.0;
    let bend = |[a, b, c]: [f64; 3]| a - b + (c - b);
    let (values, slopes, bends) = (columns.map(value), columns.map(slope), columns.map(bend));
    let (along_s, along_t) = ([s[0], s[1], slope(values)], [t[0], t[1], value(slopes)]);
    let dot = |u: [f64; 3], v: [f64; 3]| u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
    // The first fundamental form; the second is the height's second derivatives times the normal's z.
    let (e, f, g) = (dot(along_s, along_s), dot(along_s, along_t), dot(along_t, along_t));
    let area_squared = e * g - f * f;
    let normal_z = (s[0] * t[1] - s[1] * t[0]).abs() / area_squared.sqrt();
    let bending = bend(values) * g - 2.0 * slope(slopes) * f + value(bends) * e;
    [value(values), normal_z * bending / (2.0 * area_squared)]
}

/// Compares two surfaces, given block by block in order. Blocks leave no trace in the result, since two
/// rows and two columns of control points carry over to the next.
pub struct Correlations<'a> {
    header: &'a Header,
    ground: &'a Ground,
    spacing: u32,
    /// For each column of control points, its last two.
    above: Vec<[Pair; 2]>,
    /// For each row of control points in this row of blocks, the last two columns of three that end in it.
    left: Vec<[[Pair; 3]; 2]>,
    elevation: Moments,
    curvature: Moments,
}

impl<'a> Correlations<'a> {
    /// A grid's control points are `spacing` cells apart.
    pub fn new(header: &'a Header, ground: &'a Ground, spacing: u32) -> Self {
        let (elevation, curvature) = Default::default();
        Self { header, ground, spacing, above: Vec::new(), left: Vec::new(), elevation, curvature }
    }

    /// Scattered points have no spline, so only their heights are compared.
    pub fn add_points(&mut self, pairs: &[Pair]) {
        pairs.iter().for_each(|&pair| self.elevation.add(pair));
    }

    pub fn add_cells(&mut self, window: Window, pairs: &[Pair]) {
        const NONE: Pair = [f64::NAN; 2];
        let (spacing, georef) = (self.spacing, self.header.georef());
        let controls = |start: u32, size: u32| start.div_ceil(spacing)..(start + size).div_ceil(spacing);
        let (columns, rows) = (controls(window.x, window.width), controls(window.y, window.height));
        if window.x == 0 {
            self.left = vec![[[NONE; 3]; 2]; rows.len()];
        }
        self.above.resize(self.above.len().max(columns.end as usize), [NONE; 2]);
        let (mut elevation, mut curvature) = (Moments::default(), Moments::default());
        for (row, left) in rows.zip(&mut self.left) {
            let (t, step) = (georef.transform, f64::from(spacing));
            let middle = f64::from(self.header.window().width / 2);
            let [x, y] = self.ground.units_at(georef.to_world(middle, (f64::from(row) - 1.0) * step)[1]);
            let steps = [1, 2].map(|k| [t[k] * x * step, t[k + 3] * y * step]);
            let line = &pairs[(row * spacing - window.y) as usize * window.width as usize..];
            for column in columns.clone() {
                let above = &mut self.above[column as usize];
                let fresh = [above[0], above[1], line[(column * spacing - window.x) as usize]];
                let patch = [left[0], left[1], fresh];
                (*above, *left) = ([fresh[1], fresh[2]], [left[1], fresh]);
                let [ours, theirs] = [0, 1].map(|k| at_knot(patch.map(|column| column.map(|z| z[k])), steps));
                elevation.add([ours[0], theirs[0]]);
                curvature.add([ours[1], theirs[1]]);
            }
        }
        self.elevation.merge(&elevation);
        self.curvature.merge(&curvature);
    }

    /// Of elevation, and of mean curvature. A surface on which one is constant has no correlation of it.
    pub fn coefficients(&self) -> [Option<f64>; 2] {
        let (t, noise) = (self.header.georef().transform, crate::measure::rounding(self.header));
        let [x, y] = self.ground.units_at(t[3] + t[5] * f64::from(self.header.window().height / 2));
        let patch_area = (t[1] * t[5] - t[2] * t[4]).abs() * x * y * f64::from(self.spacing).powi(2);
        [self.elevation.correlation(noise), self.curvature.correlation(noise / patch_area)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_side_of_a_dome_has_its_curvature_on_a_skewed_lattice() {
        let (s, t) = ([1.0, 0.2], [0.5, -2.0]);
        let height = |i: f64, j: f64| {
            let [x, y] = [300.0 + i * s[0] + j * t[0], 400.0 + i * s[1] + j * t[1]];
            (1e6 - x * x - y * y).sqrt()
        };
        let steps = [-1.0, 0.0, 1.0];
        let [z, curvature] = at_knot(steps.map(|i| steps.map(|j| height(i, j))), [s, t]);
        assert!((z - height(0.0, 0.0)).abs() < 0.01);
        assert!((curvature + 1e-3).abs() < 1e-7, "{curvature}");
    }

    #[test]
    fn sliveriness_is_one_for_a_triangle_that_is_equilateral_on_the_ground() {
        let mut tin = Tin::default();
        tin.vertices = vec![[0.0, 60.0, 0.0], [0.004, 60.0, 50.0], [0.002, 60.0 + 0.001 * 3f64.sqrt(), 0.0]];
        tin.triangles = vec![[0, 1, 2]];
        let mean = |crs| Sliveriness::of(&tin, &Ground(crs)).mean().unwrap();
        assert!((mean(Crs::parse("EPSG:4326").ok()) - 1.0).abs() < 1e-4);
        assert!(mean(None) > 1.19);
    }
}
