//! Binary glTF 2.0. The JSON comes first and a normal needs all its triangles, so the mesh is held in memory.

use std::io::{self, BufWriter, Write};

use serde_json::{Value, json};

use super::local::{Frame, Vertex, area_normal, unit};
use super::writer::{Counts, MeshOptions, MeshWriter};
use crate::error::invalid;

const FLOAT: u32 = 5126;
const UNSIGNED_INT: u32 = 5125;
const ARRAY_BUFFER: u32 = 34962;
const ELEMENT_ARRAY_BUFFER: u32 = 34963;

pub(super) struct GlbWriter<W> {
    out: W,
    options: MeshOptions,
    frame: Frame,
    counts: Counts,
    vertices: Vec<Vertex>,
    triangles: Vec<[u32; 3]>,
}

fn y_up([east, north, up]: Vertex) -> Vertex {
    [east, up, -north]
}

fn length(bytes: u64) -> io::Result<[u8; 4]> {
    let too_large = |_| invalid("glTF holds at most 4 GiB; choose a coarser level or a box, or write PLY");
    u32::try_from(bytes).map(u32::to_le_bytes).map_err(too_large)
}

impl<W> GlbWriter<W> {
    pub fn new(out: W, options: &MeshOptions) -> Self {
        let (counts, vertices, triangles) = Default::default();
        Self { out, options: options.clone(), frame: Frame::new(options), counts, vertices, triangles }
    }

    /// A vertex in no triangle has no normal, and would only widen the bounding box.
    fn drop_unused(&mut self) {
        let mut numbers = vec![None; self.vertices.len()];
        let mut used = Vec::with_capacity(self.vertices.len());
        for index in self.triangles.as_flattened_mut() {
            *index = *numbers[*index as usize].get_or_insert_with(|| {
                used.push(self.vertices[*index as usize]);
                used.len() as u32 - 1
            });
        }
        self.vertices = used;
    }

    fn normals(&self) -> impl Iterator<Item = Vertex> + use<W> {
        let mut sums = vec![[0.0; 3]; self.vertices.len()];
        for triangle in &self.triangles {
            let normal = area_normal(triangle.map(|index| self.vertices[index as usize]));
            for &index in triangle {
                sums[index as usize].iter_mut().zip(normal).for_each(|(sum, part)| *sum += part);
            }
        }
        sums.into_iter().map(unit)
    }

    fn json(&self) -> Value {
        let (frame, count, indices) = (&self.frame, self.vertices.len(), 3 * self.triangles.len());
        let extras = json!({
            "crs": self.options.crs,
            "exaggeration": frame.exaggeration,
            "metresPerUnit": frame.metres_per_unit,
            "origin": frame.origin,
        });
        // Keys are in alphabetical order, so the bytes do not depend on how `serde_json` orders maps.
        let (asset, name) = (json!({ "generator": "tinz", "version": "2.0" }), self.options.name());
        let scenes = json!([{ "nodes": [0] }]);
        // glTF forbids empty arrays and buffers.
        if indices == 0 {
            let nodes = json!([{ "extras": extras, "name": name }]);
            return json!({ "asset": asset, "nodes": nodes, "scene": 0, "scenes": scenes });
        }
        let [min, max] = [f64::min, f64::max].map(|pick| {
            [0, 1, 2].map(|k| self.vertices.iter().map(|&p| f64::from(y_up(p)[k])).fold(f64::NAN, pick))
        });
        let view = |offset: usize, bytes: usize, target: u32| json!({ "buffer": 0, "byteLength": bytes, "byteOffset": offset, "target": target });
        json!({
            "accessors": [
                { "bufferView": 0, "componentType": FLOAT, "count": count, "max": max, "min": min, "type": "VEC3" },
                { "bufferView": 1, "componentType": FLOAT, "count": count, "type": "VEC3" },
                { "bufferView": 2, "componentType": UNSIGNED_INT, "count": indices, "type": "SCALAR" },
            ],
            "asset": asset,
            "bufferViews": [
                view(0, 12 * count, ARRAY_BUFFER),
                view(12 * count, 12 * count, ARRAY_BUFFER),
                view(24 * count, 4 * indices, ELEMENT_ARRAY_BUFFER),
            ],
            "buffers": [{ "byteLength": 24 * count + 4 * indices }],
            // The default material is metal, which many viewers show black.
            "materials": [{ "pbrMetallicRoughness": { "baseColorFactor": [0.6, 0.6, 0.6, 1], "metallicFactor": 0 } }],
            "meshes": [{ "primitives": [{ "attributes": { "NORMAL": 1, "POSITION": 0 }, "indices": 2, "material": 0 }] }],
            "nodes": [{ "extras": extras, "mesh": 0, "name": name }],
            "scene": 0,
            "scenes": scenes,
        })
    }
}

impl<W: Write> MeshWriter for GlbWriter<W> {
    fn write(&mut self, vertices: &[[f64; 3]], triangles: &[[u32; 3]]) -> io::Result<()> {
        // A refused piece must not count, or later triangles could use vertices that are not there.
        let mut counts = self.counts;
        counts.add(vertices, triangles)?;
        length(24 * counts.vertices + 12 * counts.triangles)?;
        self.frame.extend(&mut self.vertices, vertices)?;
        self.triangles.extend(triangles);
        self.counts = counts;
        Ok(())
    }

    fn finish(mut self: Box<Self>) -> io::Result<()> {
        self.drop_unused();
        let (mut json, normals) = (self.json().to_string().into_bytes(), self.normals());
        json.resize(json.len().next_multiple_of(4), b' ');
        let binary = 24 * self.vertices.len() as u64 + 12 * self.triangles.len() as u64;
        let total = 20 + json.len() as u64 + if binary > 0 { 8 + binary } else { 0 };
        let mut out = BufWriter::with_capacity(1 << 16, self.out);
        let header = [*b"glTF", 2u32.to_le_bytes(), length(total)?, length(json.len() as u64)?, *b"JSON"];
        out.write_all(header.as_flattened())?;
        out.write_all(&json)?;
        if binary > 0 {
            out.write_all([length(binary)?, *b"BIN\0"].as_flattened())?;
        }
        for vector in self.vertices.into_iter().chain(normals) {
            out.write_all(y_up(vector).map(f32::to_le_bytes).as_flattened())?;
        }
        for triangle in self.triangles {
            out.write_all(triangle.map(u32::to_le_bytes).as_flattened())?;
        }
        out.flush()
    }
}
