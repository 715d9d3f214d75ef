//! Reads quantized-mesh tiles back, and checks what the format asks of every tile and every set.

use std::collections::BTreeMap;
use std::f64::consts::PI;

use serde_json::Value;

use crate::common::Folder;

const MAX: i64 = 32_767;
const RADII: [f64; 3] = [6_378_137.0, 6_378_137.0, 6_356_752.314_245_179];

struct Cursor<'a>(&'a [u8], usize);

impl Cursor<'_> {
    fn take(&mut self, width: usize) -> u64 {
        self.1 += width;
        self.0[self.1 - width..self.1].iter().rev().fold(0, |value, &byte| value << 8 | u64::from(byte))
    }

    fn list(&mut self, width: usize, each: u64) -> Vec<usize> {
        (0..self.take(4) * each).map(|_| self.take(width) as usize).collect()
    }
}

pub struct Tile {
    pub range: [f64; 2],
    /// u, v and the height's number.
    pub points: Vec<[i64; 3]>,
    pub triangles: Vec<[usize; 3]>,
    /// West, south, east and north.
    pub edges: [Vec<usize>; 4],
    pub normals: Vec<[f64; 3]>,
    sphere: [f64; 4],
    horizon: [f64; 3],
}

pub fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
    (0..3).map(|k| a[k] * b[k]).sum()
}

fn unit(a: [f64; 3]) -> [f64; 3] {
    a.map(|value| value / dot(a, a).sqrt())
}

impl Tile {
    pub fn parse(bytes: &[u8]) -> Self {
        let mut cursor = Cursor(bytes, 24);
        let range = [(); 2].map(|()| f64::from(f32::from_bits(cursor.take(4) as u32)));
        let sphere = [(); 4].map(|()| f64::from_bits(cursor.take(8)));
        let horizon = [(); 3].map(|()| f64::from_bits(cursor.take(8)));
        let mut points = vec![[0; 3]; cursor.take(4) as usize];
        for axis in 0..3 {
            let mut value = 0;
            for point in &mut points {
                let code = cursor.take(2) as i64;
                value += (code >> 1) ^ -(code & 1);
                assert!((0..=MAX).contains(&value));
                point[axis] = value;
            }
        }
        assert_ne!(points.len(), 65_536);
        let width = if points.len() > 65_536 { 4 } else { 2 };
        cursor.1 = cursor.1.next_multiple_of(width);
        let (mut indices, mut next) = (cursor.list(width, 3), 0);
        for index in &mut indices {
            (*index, next) =
                (usize::checked_sub(next, *index).expect("first use"), next + usize::from(*index == 0));
        }
        let triangles = indices.as_chunks().0.to_vec();
        let edges = [(); 4].map(|()| cursor.list(width, 1));
        for (side, edge) in edges.iter().enumerate() {
            let on_side = |&k: &usize| points[k][side % 2] == side as i64 / 2 * MAX;
            assert!(edge.iter().all(on_side) && edge.len() == (0..next).filter(on_side).count());
        }
        let mut normals = Vec::new();
        if cursor.1 < bytes.len() {
            assert_eq!([cursor.take(1), cursor.take(4)], [1, 2 * points.len() as u64]);
            for _ in &points {
                let [x, y] = [(); 2].map(|()| cursor.take(1) as f64 / 127.5 - 1.0);
                let z = 1.0 - x.abs() - y.abs();
                normals.push(unit([x + z.min(0.0) * x.signum(), y + z.min(0.0) * y.signum(), z]));
            }
        }
        assert_eq!(cursor.1, bytes.len());
        let tile = Self { range, points, triangles, edges, normals, sphere, horizon };
        let areas =
            tile.triangles.iter().map(|&triangle| tile.weights(triangle, [0.0; 2]).iter().sum::<f64>());
        assert!(areas.clone().all(|area| area > 0.0), "a triangle is clockwise or flat");
        assert_eq!(areas.sum::<f64>(), (2 * MAX * MAX) as f64, "the triangles do not fill the tile");
        tile
    }

    pub fn height(&self, vertex: usize) -> f64 {
        self.range[0] + self.points[vertex][2] as f64 * self.step()
    }

    fn step(&self) -> f64 {
        (self.range[1] - self.range[0]) / MAX as f64
    }

    fn weights(&self, triangle: [usize; 3], [u, v]: [f64; 2]) -> [f64; 3] {
        let [a, b, c] = triangle.map(|k| [self.points[k][0] as f64 - u, self.points[k][1] as f64 - v]);
        [(b, c), (c, a), (a, b)].map(|(p, q)| p[0] * q[1] - p[1] * q[0])
    }

    /// A vertex's zenith and its position from the Earth's centre.
    pub fn place(&self, [zoom, x, y]: [u64; 3], vertex: usize) -> [[f64; 3]; 2] {
        let angle = |k: usize, tile: u64| {
            (tile as f64 + self.points[vertex][k] as f64 / MAX as f64) * PI / (1 << zoom) as f64
        };
        let (longitude, latitude) = (angle(0, x) - PI, angle(1, y) - PI / 2.0);
        let up = [latitude.cos() * longitude.cos(), latitude.cos() * longitude.sin(), latitude.sin()];
        let squashed = (RADII[2] / RADII[0]).powi(2);
        let normal = RADII[0] / (1.0 - (1.0 - squashed) * up[2] * up[2]).sqrt();
        [up, [0, 1, 2].map(|k| (normal * [1.0, 1.0, squashed][k] + self.height(vertex)) * up[k])]
    }

    fn check_culling(&self, key: [u64; 3]) {
        let horizon_angle = |p: [f64; 3]| (1.0 / dot(p, p).sqrt()).min(1.0).acos();
        for vertex in 0..self.points.len() {
            let [_, position] = self.place(key, vertex);
            let offset = [0, 1, 2].map(|k| position[k] - self.sphere[k]);
            assert!(dot(offset, offset).sqrt() <= self.sphere[3] + 1e-3);
            let scaled = [0, 1, 2].map(|k| position[k] / RADII[k]);
            let reach = dot(unit(scaled), unit(self.horizon)).min(1.0).acos() + horizon_angle(scaled);
            assert!(reach.min(PI / 2.0) <= horizon_angle(self.horizon) + 1e-5, "{key:?} is culled too soon");
        }
    }
}

pub struct TileSet {
    pub layer: Value,
    /// By zoom, x and y.
    pub tiles: BTreeMap<[u64; 3], Tile>,
}

impl TileSet {
    pub fn read(folder: &Folder, name: &str) -> Self {
        let layer: Value = serde_json::from_slice(&folder.read(&format!("{name}/layer.json"))).unwrap();
        assert_eq!([&layer["format"], &layer["tiles"][0]], ["quantized-mesh-1.0", "{z}/{x}/{y}.terrain"]);
        let mut tiles = BTreeMap::new();
        for (zoom, patches) in (0..).zip(layer["available"].as_array().unwrap()) {
            for patch in patches.as_array().unwrap() {
                let [west, east, south, north] =
                    ["startX", "endX", "startY", "endY"].map(|key| patch[key].as_u64().unwrap());
                for (x, y) in (west..=east).flat_map(|x| (south..=north).map(move |y| (x, y))) {
                    let tile = Tile::parse(&folder.read(&format!("{name}/{zoom}/{x}/{y}.terrain")));
                    assert!(tiles.insert([zoom, x, y], tile).is_none());
                }
            }
        }
        assert!(tiles.contains_key(&[0, 0, 0]) && tiles.contains_key(&[0, 1, 0]));
        for (&[zoom, x, y], tile) in &tiles {
            assert!(zoom == 0 || tiles.contains_key(&[zoom - 1, x / 2, y / 2]));
            tile.check_culling([zoom, x, y]);
            for (side, key) in [[zoom, (x + 1) % (2 << zoom), y], [zoom, x, y + 1]].iter().enumerate() {
                let Some(other) = tiles.get(key) else { continue };
                assert_eq!(tile.edges[side + 2].len(), other.edges[side].len(), "{key:?}");
                for (&a, &b) in tile.edges[side + 2].iter().zip(&other.edges[side]) {
                    assert_eq!(tile.points[a][1 - side], other.points[b][1 - side]);
                    assert!(
                        (tile.height(a) - other.height(b)).abs() <= (tile.step() + other.step()) / 2.0 + 1e-3
                    );
                }
            }
        }
        Self { layer, tiles }
    }

    pub fn bound(&self) -> f64 {
        self.layer["tinz"]["max_error"].as_f64().unwrap()
    }

    /// In the deepest zoom.
    pub fn height(&self, [longitude, latitude]: [f64; 2]) -> f64 {
        let zoom = self.layer["maxzoom"].as_u64().unwrap();
        let [x, y] =
            [(longitude + 180.0).rem_euclid(360.0), latitude + 90.0].map(|d| d / 180.0 * (1 << zoom) as f64);
        let tile = &self.tiles[&[zoom, x as u64, y as u64]];
        let height = |&triangle: &[usize; 3]| {
            let weights = tile.weights(triangle, [x, y].map(|n| n.fract() * MAX as f64));
            let inside = weights.iter().all(|&weight| weight >= -1e-6);
            inside.then(|| dot(weights, triangle.map(|k| tile.height(k))) / weights.iter().sum::<f64>())
        };
        tile.triangles.iter().find_map(height).unwrap()
    }
}
