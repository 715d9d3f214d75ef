//! Polygons over the lattice of `hills.tif`, judged with none of the product's code.

use serde_json::{Value, json};

use crate::common::Folder;

pub type Ring = Vec<[f64; 2]>;

/// A closed ring from columns and rows, which count from the first cell's centre.
pub fn ring(cells: &[[f64; 2]]) -> Ring {
    cells.iter().chain(cells.first()).map(|[x, y]| [500_005.0 + 10.0 * x, 4_999_995.0 - 10.0 * y]).collect()
}

pub fn rectangle(left: f64, top: f64, right: f64, bottom: f64) -> Ring {
    ring(&[[left, top], [right, top], [right, bottom], [left, bottom]])
}

/// Concave, with a hole, and over all nine blocks.
pub fn plot() -> [Ring; 2] {
    [
        ring(&[[5.3, 8.1], [50.7, 25.2], [90.4, 4.9], [84.2, 88.8], [47.1, 70.6], [9.9, 91.3]]),
        ring(&[[25.5, 40.2], [70.3, 36.4], [44.4, 60.7]]),
    ]
}

/// Of an outer ring and its holes.
pub fn area(rings: &[Ring]) -> f64 {
    let of = |ring: &Ring| {
        let twice =
            |ends: &[[f64; 2]]| (ends[0][0] - ends[1][0]) * (ends[0][1] + ends[1][1] - 2.0 * ring[0][1]);
        ring.windows(2).map(twice).sum::<f64>().abs() / 2.0
    };
    of(&rings[0]) - rings[1..].iter().map(of).sum::<f64>()
}

pub fn contains(rings: &[Ring], [x, y]: [f64; 2]) -> bool {
    let crosses = |ends: &&[[f64; 2]]| {
        let [a, b] = [ends[0], ends[1]];
        (a[1] > y) != (b[1] > y) && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])
    };
    rings.iter().flat_map(|ring| ring.windows(2)).filter(crosses).count() % 2 == 1
}

pub fn polygon(rings: &[Ring]) -> Value {
    json!({"type": "Polygon", "coordinates": rings})
}

impl Folder {
    pub fn write_json(&self, name: &str, value: &Value) {
        self.write(name, value.to_string().as_bytes());
    }
}
