//! glTF, STL, LandXML, 2DM and XYZ.

use std::collections::HashSet;
use std::io::{self, Cursor};

use serde_json::{Value, json};
use tinz_formats::{MeshFormat, MeshOptions, mesh_writer};

/// One triangle, after a vertex that is in none.
const VERTICES: [[f64; 3]; 4] = [[9.0, 9.0, 9.0], [0.0, 0.0, 0.0], [10.0, 0.0, 0.0], [0.0, 20.0, 10.0]];

fn write(
    format: MeshFormat,
    options: &MeshOptions,
    vertices: &[[f64; 3]],
    triangles: &[[u32; 3]],
) -> io::Result<Vec<u8>> {
    let mut out = Cursor::new(Vec::new());
    let mut writer = mesh_writer(format, &mut out, options);
    let (first, second) = triangles.split_at(triangles.len() / 2);
    writer.write(vertices, first)?;
    writer.write(&[], second)?;
    writer.finish()?;
    Ok(out.into_inner())
}

fn floats(bytes: &[u8]) -> Vec<f32> {
    bytes.as_chunks().0.iter().map(|&word| f32::from_le_bytes(word)).collect()
}

fn glb(bytes: &[u8]) -> (Value, &[u8]) {
    let word = |k: usize| u32::from_le_bytes(bytes.as_chunks().0[k]) as usize;
    assert_eq!((word(2), word(3) % 4), (bytes.len(), 0));
    (serde_json::from_slice(&bytes[20..][..word(3)]).unwrap(), bytes.get(28 + word(3)..).unwrap_or_default())
}

#[test]
fn gltf_is_in_local_metres_with_y_up() {
    let mut options = MeshOptions::default();
    options.crs = Some("LOCAL_CS[\"\\\n\",UNIT[\"half\",0.5]]".into());
    (options.origin, options.exaggeration) = ([5e6, 4e6, 100.0], Some(2.0));
    let vertices = VERTICES.map(|[x, y, z]| [x + 5e6 + 0.125, y + 4e6, z + 100.0]);
    let bytes = write(MeshFormat::Glb, &options, &vertices, &[[1, 2, 3]]).unwrap();
    let (json, binary) = glb(&bytes);
    assert_eq!(floats(&binary[..36]), [0.0625, 0.0, 0.0, 5.0625, 0.0, 0.0, 0.0625, 10.0, -10.0]);
    assert_eq!(floats(&binary[36..48]), [0.0, 0.5f32.sqrt(), 0.5f32.sqrt()]);
    assert_eq!(json["accessors"][0]["max"], json!([5.0625, 10.0, 0.0]));
    assert_eq!(json["nodes"][0]["extras"]["crs"], json!(options.crs));
    assert_eq!(json["nodes"][0]["extras"]["origin"], json!(options.origin));

    let bytes = write(MeshFormat::Glb, &options, &vertices, &[]).unwrap();
    assert!(glb(&bytes).0["meshes"].is_null() && glb(&bytes).1.is_empty());
}

#[test]
fn a_solid_is_manifold_whichever_triangles_are_missing() {
    let vertices: Vec<_> = (0..36).map(|k| [f64::from(k % 6), f64::from(k / 6), 7.0]).collect();
    let squares = (0..30).filter(|k| k % 6 < 5);
    let all: Vec<_> = squares.flat_map(|k| [[k, k + 1, k + 7], [k, k + 7, k + 6]]).collect();
    let mut options = MeshOptions::default();
    options.base = Some(2.0);
    for seed in 0..300u64 {
        let mask =
            seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) | (seed % 2 * seed).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let kept: Vec<_> = (0..all.len()).filter(|k| mask >> k & 1 == 1).map(|k| all[k]).collect();
        let bytes = write(MeshFormat::Stl, &options, &vertices, &kept).unwrap();
        assert_eq!(bytes[80..84], ((bytes.len() as u32 - 84) / 50).to_le_bytes());
        let (mut edges, mut volume) = (HashSet::new(), 0.0);
        for facet in bytes[84..].chunks(50) {
            let corner = |k: usize| &facet[12 + 12 * (k % 3)..][..12];
            assert!((0..3).all(|k| edges.insert([corner(k), corner(k + 1)])), "seed {seed}");
            let [a, b, c] = [0, 1, 2].map(|k| floats(corner(k)));
            volume += ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2.0 * a[2];
        }
        assert!(edges.iter().all(|&[a, b]| edges.contains(&[b, a])), "seed {seed}");
        assert!((volume - kept.len() as f32).abs() < 0.01, "seed {seed}");
    }
}

#[test]
fn narrow_fans_that_touch_at_a_vertex_make_a_solid() {
    let mut options = MeshOptions::default();
    options.base = Some(1.0);
    let tips = (0..4).map(|k| [-100.0, f64::from(100 - k), 0.0]);
    let vertices: Vec<_> = [[100.0, 100.0, 0.0]].into_iter().chain(tips).collect();
    let bytes = write(MeshFormat::Stl, &options, &vertices, &[[0, 1, 2], [0, 3, 4]]).unwrap();
    assert_eq!(bytes.len(), 84 + 50 * 16);
}

#[test]
fn a_solid_that_rounding_would_spoil_is_refused() {
    let mut options = MeshOptions::default();
    options.base = Some(1.0);
    let vertices = [[0.0, 0.0, 0.0], [1e6, 1e6, 0.0], [1e6, 1e6 + 1e-3, 0.0]];
    let error = write(MeshFormat::Stl, &options, &vertices, &[[0, 1, 2]]).unwrap_err();
    assert!(error.to_string().contains("too close"));
}

#[test]
fn text_formats_number_and_order_their_items() {
    let mut options = MeshOptions::default();
    (options.crs, options.name) = (Some("EPSG:2222+5703".into()), Some("<a&\"\u{1}é".into()));
    let text = |format| String::from_utf8(write(format, &options, &VERTICES, &[[1, 2, 3]]).unwrap()).unwrap();
    assert_eq!(text(MeshFormat::Xyz), "9 9 9\n0 0 0\n10 0 0\n0 20 10\n");
    assert_eq!(
        text(MeshFormat::Sms2dm),
        "MESH2D\nND 1 9 9 9\nND 2 0 0 0\nND 3 10 0 0\nND 4 0 20 10\nE3T 1 2 3 4 1\n"
    );
    let xml = text(MeshFormat::LandXml);
    for part in [
        "<Imperial linearUnit=\"foot\"",
        "epsgCode=\"2222\"",
        "<Surface name=\"&#60;a&#38;&#34;\u{fffd}é\">",
        "<P id=\"4\">20 0 32.80839895",
        "</Pnts>\n<Faces>\n<F>2 3 4</F>\n</Faces>",
    ] {
        assert!(xml.contains(part), "{part} is not in {xml}");
    }
}
