use tinz_formats::{ReadOptions, read_breaklines};

use crate::{points, refused};

const CORNERS: [[f64; 3]; 4] = [[0.0, 0.0, 1.0], [4.0, 0.0, 2.0], [4.0, 3.0, 3.0], [0.0, 3.0, -4.0]];
const FAN: [[u32; 3]; 2] = [[0, 1, 2], [0, 2, 3]];
const LANDXML: &str = r#"<LandXML><Units><Imperial linearUnit="foot"/></Units><CoordinateSystem epsgCode="2227"/>
<Surfaces><Surface name="other"/><Surface name="a &amp; b"><SourceData><Breaklines>
<Breakline><PntList3D>1 2 3 4 5 6</PntList3D></Breakline></Breaklines></SourceData><Definition><Pnts>
<P id="7">0 0 1</P><P id="3">0 4 2</P><P id="9">3 4 3</P><P id="1">3 0 -4</P></Pnts>
<Faces><F>7 3 9</F><F i="1">7 9 1</F></Faces></Definition></Surface></Surfaces></LandXML>"#;

#[test]
fn landxml_has_northing_first_and_hides_faces() {
    let choose = |options: &mut ReadOptions| options.surface = Some("a & b".into());
    let set = points(LANDXML, choose);
    assert_eq!((&set.points[..], &set.triangles[..]), (&CORNERS[..], &FAN[..1]));
    assert_eq!((set.crs.as_deref(), set.height_unit), (Some("EPSG:2227"), None));
    refused(LANDXML, |_| {}, r#"2 surfaces: "other", "a & b""#);
    refused(LANDXML.replace("7 3 9", "7 3 8"), choose, "line 5: no point has the id \"8\"");
    refused(LANDXML.replace("</LandXML>", ""), choose, "ends inside");
    refused(format!("<LandXML>{}", "<a>".repeat(1000)), |_| {}, "nested over 256 deep");
    let entity = format!("<!DOCTYPE LandXML [<!ENTITY z \"2\">]>{}", LANDXML.replace("0 4 2", "0 4 &z;"));
    refused(entity, choose, "\"&z;\" is not a number");
}

#[test]
fn ply_and_obj_polygons_are_fanned() {
    let header = |format| {
        let vertex = "element vertex 4\nproperty float x\nproperty float y\nproperty float z";
        format!(
            "ply\nformat {format} 1.0\n{vertex}\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n"
        )
    };
    let binary = |format, bytes: fn(u32) -> [u8; 4]| {
        let vertices = CORNERS.as_flattened().iter().flat_map(|&value| bytes((value as f32).to_bits()));
        header(format).bytes().chain(vertices).chain([4]).chain((0..4).flat_map(bytes)).collect::<Vec<_>>()
    };
    for file in [
        (header("ascii") + "0 0 1\n4 0 2\n4 3 3\n0 3 -4\n4 0 1 2 3").into_bytes(),
        binary("binary_little_endian", u32::to_le_bytes),
        binary("binary_big_endian", u32::to_be_bytes),
        b"o a\nv 0 0 1\nv 4 0 2\nv 4 3 3\nv 0 3 -4\nvn 0 0 1\nf 1//1 2/1/1 \\\n-2 4".into(),
    ] {
        let set = points(&file, |_| {});
        assert_eq!((&set.points[..], &set.triangles[..]), (&CORNERS[..], &FAN[..]));
        refused([&file[..file.len() - 1], b"9"].concat(), |_| {}, "face");
    }
    let cloud = header("ascii").replace("face 1", "face 0") + "0 0 1\n4 0 2\n4 3 3\n0 3 -4";
    assert!(points(&cloud, |_| {}).triangles.is_empty());
    refused(cloud.replace("vertex 4", "vertex 4000000000"), |_| {}, "over the limit");
}

#[test]
fn breaklines_come_from_geojson_and_landxml() {
    let read = |text: &str| {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, text).unwrap();
        format!("{:?}", read_breaklines(file.path(), &ReadOptions::default()).unwrap())
    };
    assert_eq!(read(LANDXML), "[[[2.0, 1.0, 3.0], [5.0, 4.0, 6.0]]]");
    let (line, pair) = ("[[[1.0, 2.0, 3.0], [4.0, 5.0, NaN]]]", "[[1,2,3],[4,5]]");
    let ring = "[[[1.0, 2.0, 3.0], [4.0, 5.0, NaN], [1.0, 2.0, 3.0]]]";
    for (kind, coordinates, lines) in [
        ("Point", "[1,2]".into(), "[[[1.0, 2.0, NaN]]]"),
        ("MultiPoint", pair.into(), "[[[1.0, 2.0, 3.0]], [[4.0, 5.0, NaN]]]"),
        ("LineString", pair.into(), line),
        ("MultiLineString", format!("[{pair}]"), line),
        ("Polygon", format!("[{pair}]"), ring),
        ("MultiPolygon", format!("[[{pair}]]"), ring),
    ] {
        let feature =
            format!(r#"{{"type":"Feature","geometry":{{"type":"{kind}","coordinates":{coordinates}}}}}"#);
        assert_eq!(read(&format!(r#"{{"type":"FeatureCollection","features":[{feature}]}}"#)), lines);
    }
}
