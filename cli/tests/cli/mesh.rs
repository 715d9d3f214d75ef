//! Reads meshes back, and judges them with none of the codec's code.

use std::collections::HashSet;

use crate::common::Grid;

#[derive(Debug, Default, PartialEq)]
pub struct Mesh {
    pub vertices: Vec<[f64; 3]>,
    pub triangles: Vec<[usize; 3]>,
}

/// Twice the signed area.
fn area(a: [f64; 3], b: [f64; 3], c: [f64; 3]) -> f64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

impl Mesh {
    pub fn from_ply(bytes: &[u8]) -> Self {
        let end = bytes.windows(11).position(|word| word == b"end_header\n").unwrap() + 11;
        let header = std::str::from_utf8(&bytes[..end]).unwrap();
        assert!(header.starts_with("ply\nformat binary_little_endian 1.0\n"));
        let count = |element| -> usize {
            header.lines().find_map(|line| line.strip_prefix(element)).unwrap().parse().unwrap()
        };
        let (vertices, faces) = bytes[end..].split_at(24 * count("element vertex "));
        assert_eq!(faces.len(), 13 * count("element face "));
        let vertex = |record: &[u8]| [0, 1, 2].map(|k| f64::from_le_bytes(record.as_chunks().0[k]));
        let face = |record: &[u8]| {
            assert_eq!(record[0], 3);
            [0, 1, 2].map(|k| u32::from_le_bytes(record[1..].as_chunks().0[k]) as usize)
        };
        Self {
            vertices: vertices.chunks(24).map(vertex).collect(),
            triangles: faces.chunks(13).map(face).collect(),
        }
    }

    pub fn from_obj(bytes: &[u8]) -> Self {
        let mut mesh = Self::default();
        for line in std::str::from_utf8(bytes).unwrap().lines() {
            match line.split(' ').collect::<Vec<_>>()[..] {
                ["v", x, y, z] => mesh.vertices.push([x, y, z].map(|word| word.parse().unwrap())),
                ["f", a, b, c] => {
                    mesh.triangles.push([a, b, c].map(|word| word.parse::<usize>().unwrap() - 1))
                }
                _ => assert!(line.starts_with('#'), "{line:?}"),
            }
        }
        mesh
    }

    /// West, south, east and north.
    pub fn bounds(&self) -> [f64; 4] {
        let along = |k: usize| self.vertices.iter().map(move |vertex| vertex[k]);
        let [west, south] = [0, 1].map(|k| along(k).reduce(f64::min).unwrap());
        let [east, north] = [0, 1].map(|k| along(k).reduce(f64::max).unwrap());
        [west, south, east, north]
    }

    /// Every triangle is counter-clockwise, and every edge has a twin unless it is on the bounds.
    pub fn assert_crack_free(&self) {
        let (mut edges, bounds) = (HashSet::new(), self.bounds());
        assert!(!self.triangles.is_empty());
        for &[a, b, c] in &self.triangles {
            assert!(area(self.vertices[a], self.vertices[b], self.vertices[c]) > 0.0);
            assert!([(a, b), (b, c), (c, a)].into_iter().all(|edge| edges.insert(edge)));
        }
        for &(a, b) in edges.iter().filter(|&&(a, b)| !edges.contains(&(b, a))) {
            let ends = [self.vertices[a], self.vertices[b]];
            let on = |side: usize| ends.iter().all(|end| end[side % 2] == bounds[side]);
            assert!((0..4).any(on), "a crack along {ends:?}");
        }
    }

    /// The largest vertical distance from a grid, whose valid cells must be the ones covered.
    pub fn distance(&self, grid: &Grid) -> f64 {
        let mut heights = vec![f64::NAN; grid.heights.len()];
        for triangle in &self.triangles {
            let corners @ [a, b, c] = triangle.map(|index| {
                let [x, y, z] = self.vertices[index];
                let [column, row] = grid.georef.to_cell(x, y);
                assert!((column - column.round()).hypot(row - row.round()) < 1e-6, "off a cell centre");
                [column.round(), row.round(), z]
            });
            let span = |k: usize| {
                let [a, b, c] = corners.map(|corner| corner[k] as usize);
                a.min(b).min(c)..=a.max(b).max(c)
            };
            for (x, y) in span(1).flat_map(|y| span(0).map(move |x| (x, y))) {
                let p = [x as f64, y as f64, 0.0];
                let [u, v, w] =
                    [area(p, b, c), area(a, p, c), area(a, b, p)].map(|part| part / area(a, b, c));
                if u.min(v).min(w) >= 0.0 {
                    heights[y * grid.width + x] = u * a[2] + v * b[2] + w * c[2];
                }
            }
        }
        // Less the rounding of the weights above.
        grid.distance(&Grid { width: grid.width, georef: grid.georef.clone(), heights }) - 1e-9
    }
}
