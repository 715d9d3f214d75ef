//! Binary glTF 2.0. The JSON comes first and a normal needs all its triangles, so the mesh is held in memory.

use std::io::{self, BufWriter, Write};

use serde_json::{Value, json};

use super::local::{Frame, Vertex, area_normal, unit};
use super::writer::{Counts, MeshOptions, MeshWriter, Texture, padded};
use crate::error::invalid;

const FLOAT: u32 = 5126;
const UNSIGNED_INT: u32 = 5125;
const ARRAY_BUFFER: u32 = 34962;
const ELEMENT_ARRAY_BUFFER: u32 = 34963;
const LINEAR: u32 = 9729;
const LINEAR_MIPMAP_LINEAR: u32 = 9987;
const CLAMP_TO_EDGE: u32 = 33071;

pub(super) struct GlbWriter<W> {
    out: W,
    options: MeshOptions,
    frame: Frame,
    counts: Counts,
    vertices: Vec<Vertex>,
    /// Where each vertex is in the texture, if there is one.
    uvs: Vec<[f32; 2]>,
    /// Or else its colour, if it has one.
    colors: Vec<[u8; 3]>,
    triangles: Vec<[u32; 3]>,
}

fn y_up([east, north, up]: Vertex) -> Vertex {
    [east, up, -north]
}

/// From 0 to 1 between the picture's outer edges, starting at its top left.
fn uv(texture: &Texture, [x, y, _]: [f64; 3]) -> [f32; 2] {
    let pixel = texture.georef.to_cell(x, y);
    [0, 1].map(|k| ((pixel[k] + 0.5) / f64::from(texture.size[k])) as f32)
}

/// glTF takes the colours of vertices as linear.
fn linear(channel: u8) -> f32 {
    let share = f64::from(channel) / 255.0;
    (if share <= 0.04045 { share / 12.92 } else { libm::pow((share + 0.055) / 1.055, 2.4) }) as f32
}

fn push(json: &mut Value, list: &str, item: Value) {
    if let Value::Array(list) = &mut json[list] {
        list.push(item);
    }
}

fn length(bytes: u64) -> io::Result<[u8; 4]> {
    let too_large = |_| invalid("glTF holds at most 4 GiB; choose a coarser level or a box, or write PLY");
    u32::try_from(bytes).map(u32::to_le_bytes).map_err(too_large)
}

impl<W> GlbWriter<W> {
    pub fn new(out: W, options: &MeshOptions) -> Self {
        let (counts, vertices, uvs, colors, triangles) = Default::default();
        Self {
            out,
            options: options.clone(),
            frame: Frame::new(options),
            counts,
            vertices,
            uvs,
            colors,
            triangles,
        }
    }

    /// A vertex in no triangle has no normal, and would only widen the bounding box.
    fn drop_unused(&mut self) {
        let mut numbers = vec![None; self.vertices.len()];
        let (mut used, mut uvs, mut colors) =
            (Vec::with_capacity(self.vertices.len()), Vec::new(), Vec::new());
        for index in self.triangles.as_flattened_mut() {
            *index = *numbers[*index as usize].get_or_insert_with(|| {
                used.push(self.vertices[*index as usize]);
                uvs.extend(self.uvs.get(*index as usize));
                colors.extend(self.colors.get(*index as usize));
                used.len() as u32 - 1
            });
        }
        (self.vertices, self.uvs, self.colors) = (used, uvs, colors);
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

    /// The texture, unless there is no mesh to put it on.
    fn png(&self) -> &[u8] {
        self.options.texture.as_ref().filter(|_| !self.uvs.is_empty()).map_or(&[], |texture| &texture.png)
    }

    /// The buffer has the positions, normals and triangles, and then the colours, or the UVs and the picture.
    fn buffer_bytes(&self) -> usize {
        24 * self.vertices.len()
            + 12 * self.triangles.len()
            + 12 * self.colors.len()
            + 8 * self.uvs.len()
            + self.png().len()
    }

    fn add_texture(&self, json: &mut Value) {
        let (count, png) = (self.uvs.len(), self.png().len());
        let picture = self.buffer_bytes() - png;
        push(
            json,
            "accessors",
            json!({ "bufferView": 3, "componentType": FLOAT, "count": count, "type": "VEC2" }),
        );
        push(
            json,
            "bufferViews",
            json!({ "buffer": 0, "byteLength": 8 * count, "byteOffset": picture - 8 * count, "target": ARRAY_BUFFER }),
        );
        push(json, "bufferViews", json!({ "buffer": 0, "byteLength": png, "byteOffset": picture }));
        json["images"] = json!([{ "bufferView": 4, "mimeType": "image/png" }]);
        json["materials"][0]["pbrMetallicRoughness"] =
            json!({ "baseColorTexture": { "index": 0 }, "metallicFactor": 0 });
        json["meshes"][0]["primitives"][0]["attributes"]["TEXCOORD_0"] = 3.into();
        json["samplers"] = json!([{ "magFilter": LINEAR, "minFilter": LINEAR_MIPMAP_LINEAR, "wrapS": CLAMP_TO_EDGE, "wrapT": CLAMP_TO_EDGE }]);
        json["textures"] = json!([{ "sampler": 0, "source": 0 }]);
        json.sort_all_objects();
    }

    fn add_colors(&self, json: &mut Value) {
        let (count, end) = (self.colors.len(), self.buffer_bytes());
        push(
            json,
            "accessors",
            json!({ "bufferView": 3, "componentType": FLOAT, "count": count, "type": "VEC3" }),
        );
        let view = json!({ "buffer": 0, "byteLength": 12 * count, "byteOffset": end - 12 * count, "target": ARRAY_BUFFER });
        push(json, "bufferViews", view);
        json["materials"][0]["pbrMetallicRoughness"] = json!({ "metallicFactor": 0 });
        json["meshes"][0]["primitives"][0]["attributes"]["COLOR_0"] = 3.into();
        json.sort_all_objects();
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
        let mut json = json!({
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
            "buffers": [{ "byteLength": self.buffer_bytes() }],
            // The default material is metal, which many viewers show black.
            "materials": [{ "pbrMetallicRoughness": { "baseColorFactor": [0.6, 0.6, 0.6, 1], "metallicFactor": 0 } }],
            "meshes": [{ "primitives": [{ "attributes": { "NORMAL": 1, "POSITION": 0 }, "indices": 2, "material": 0 }] }],
            "nodes": [{ "extras": extras, "mesh": 0, "name": name }],
            "scene": 0,
            "scenes": scenes,
        });
        if !self.uvs.is_empty() {
            self.add_texture(&mut json);
        } else if !self.colors.is_empty() {
            self.add_colors(&mut json);
        }
        json
    }
}

impl<W: Write> MeshWriter for GlbWriter<W> {
    fn write(&mut self, vertices: &[[f64; 3]], triangles: &[[u32; 3]]) -> io::Result<()> {
        self.write_colored(vertices, &[], triangles)
    }

    fn write_colored(
        &mut self,
        vertices: &[[f64; 3]],
        colors: &[[u8; 3]],
        triangles: &[[u32; 3]],
    ) -> io::Result<()> {
        // A refused piece must not count, or later triangles could use vertices that are not there.
        let mut counts = self.counts;
        counts.add(vertices, triangles)?;
        length(24 * counts.vertices + 12 * counts.triangles)?;
        self.frame.extend(&mut self.vertices, vertices)?;
        if let Some(texture) = &self.options.texture {
            self.uvs.extend(vertices.iter().map(|&vertex| uv(texture, vertex)));
        } else if self.options.colors {
            self.colors.extend(padded(colors, vertices.len()));
        }
        self.triangles.extend(triangles);
        self.counts = counts;
        Ok(())
    }

    fn finish(mut self: Box<Self>) -> io::Result<()> {
        self.drop_unused();
        let (mut json, normals) = (self.json().to_string().into_bytes(), self.normals());
        json.resize(json.len().next_multiple_of(4), b' ');
        let mut png = self.png().to_vec();
        png.resize(png.len().next_multiple_of(4), 0);
        let binary = self.buffer_bytes().next_multiple_of(4) as u64;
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
        for color in self.colors {
            out.write_all(color.map(linear).map(f32::to_le_bytes).as_flattened())?;
        }
        for uv in self.uvs {
            out.write_all(uv.map(f32::to_le_bytes).as_flattened())?;
        }
        out.write_all(&png)?;
        out.flush()
    }
}
