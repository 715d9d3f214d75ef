//! The mesh writers, byte for byte.

use std::io::Cursor;

use tinz_formats::{MeshFormat, MeshOptions, mesh_writer};

#[test]
fn obj_counts_from_one_across_calls() {
    let (mut out, mut options) = (Cursor::new(Vec::new()), MeshOptions::default());
    options.crs = Some("A[\n  1]".into());
    let mut writer = mesh_writer(MeshFormat::from_extension("OBJ").unwrap(), &mut out, &options);
    writer.write(&[[0.1, 5e6, -2.5], [1.0, 0.0, 0.0]], &[]).unwrap();
    assert!(writer.write(&[], &[[0, 1, 2]]).is_err());
    writer.write(&[[0.0, 1.0, 0.0]], &[[0, 1, 2]]).unwrap();
    writer.finish().unwrap();
    assert_eq!(out.get_ref(), b"# crs A[ 1]\nv 0.1 5000000 -2.5\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
}

#[test]
fn ply_is_the_same_whether_or_not_its_size_is_announced() {
    for (count, announced) in [(0, false), (3, true), (150_000u32, false), (150_000, true)] {
        let vertices: Vec<_> = (0..count).map(|k| [k.into(), 0.1, -1.0]).collect();
        let triangles: Vec<_> = (0..count).map(|k| [k, k / 2, 0]).collect();
        let (mut out, mut options) = (Cursor::new(Vec::new()), MeshOptions::default());
        options.vertices = announced.then_some(count.into());
        let mut writer = mesh_writer(MeshFormat::Ply, &mut out, &options);
        for (vertices, triangles) in vertices.chunks(70_001).zip(triangles.chunks(70_001)) {
            writer.write(vertices, triangles).unwrap();
        }
        writer.finish().unwrap();

        let mut expected = format!(
            "element vertex {count}\nproperty double x\n\
             property double y\nproperty double z\nelement face {count}\n\
             property list uchar int vertex_indices\nend_header\n"
        )
        .into_bytes();
        expected.extend(vertices.as_flattened().iter().flat_map(|x| x.to_le_bytes()));
        for triangle in triangles {
            expected.push(3);
            expected.extend(triangle.map(u32::to_le_bytes).as_flattened());
        }
        let (start, rest) = out.get_ref().split_at(out.get_ref().len() - expected.len());
        assert_eq!(
            str::from_utf8(start).unwrap().trim_end(),
            "ply\nformat binary_little_endian 1.0\ncomment tinz"
        );
        assert!(rest == expected, "{count} vertices");
    }
}
