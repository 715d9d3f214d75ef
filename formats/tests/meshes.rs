//! The mesh writers, byte for byte.

use tinz_formats::{MeshFormat, MeshOptions, mesh_writer};

#[test]
fn obj_counts_from_one_across_calls() {
    let (mut out, mut options) = (Vec::new(), MeshOptions::default());
    options.crs = Some("A[\n  1]".into());
    let mut writer = mesh_writer(MeshFormat::from_extension("OBJ").unwrap(), &mut out, &options);
    writer.write(&[[0.1, 5e6, -2.5], [1.0, 0.0, 0.0]], &[]).unwrap();
    assert!(writer.write(&[], &[[0, 1, 2]]).is_err());
    writer.write(&[[0.0, 1.0, 0.0]], &[[0, 1, 2]]).unwrap();
    writer.finish().unwrap();
    assert_eq!(out, b"# crs A[ 1]\nv 0.1 5000000 -2.5\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
}

#[test]
fn ply_keeps_its_order_in_memory_and_spilled() {
    for count in [0, 3, 800_000u32] {
        let vertices: Vec<_> = (0..count).map(|k| [k.into(), 0.1, -1.0]).collect();
        let triangles: Vec<_> = (0..count).map(|k| [k, k / 2, 0]).collect();
        let mut out = Vec::new();
        let mut writer = mesh_writer(MeshFormat::Ply, &mut out, &MeshOptions::default());
        for (vertices, triangles) in vertices.chunks(70_001).zip(triangles.chunks(70_001)) {
            writer.write(vertices, triangles).unwrap();
        }
        writer.finish().unwrap();

        let mut expected = format!(
            "ply\nformat binary_little_endian 1.0\nelement vertex {count}\nproperty double x\n\
             property double y\nproperty double z\nelement face {count}\n\
             property list uchar int vertex_indices\nend_header\n"
        )
        .into_bytes();
        expected.extend(vertices.as_flattened().iter().flat_map(|x| x.to_le_bytes()));
        for triangle in triangles {
            expected.push(3);
            expected.extend(triangle.map(u32::to_le_bytes).as_flattened());
        }
        assert!(out == expected, "{count} vertices");
    }
}
