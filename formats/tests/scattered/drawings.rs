//! DXF, STL, 2DM and the survey points of LandXML.

use std::io::Cursor;

use tinz_formats::{ContourWriter, Crs, MeshFormat, MeshOptions, PointSet, mesh_writer, read_breaklines};

use crate::{open_all, points, refused};

const CORNERS: [[f64; 3]; 4] = [[0.0, 0.0, 20.0], [8.0, 0.0, 21.0], [8.0, 6.0, 23.0], [0.0, 6.0, 22.5]];
const HALVES: [[u32; 3]; 2] = [[0, 1, 2], [0, 2, 3]];

/// A drawing from codes and values that spaces part. `_` is an empty value.
fn dxf(header: &str, entities: &str) -> String {
    let words =
        format!("0 SECTION 2 HEADER {header} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF");
    words.split_whitespace().map(|word| if word == "_" { "" } else { word }).collect::<Vec<_>>().join("\r\n")
}

fn at(k: usize, [x, y, z]: [f64; 3]) -> String {
    format!(" 1{k} {x} 2{k} {y} 3{k} {z} ")
}

fn vertices(order: [usize; 4], flags: u8) -> String {
    order.map(|k| format!("0 VERTEX {} 70 {flags} ", at(0, CORNERS[k]))).concat()
}

fn face() -> String {
    format!("0 3DFACE 8 _ {}", [0, 1, 2, 3].map(|k| at(k, CORNERS[k])).concat())
}

fn written(format: MeshFormat, vertices: &[[f64; 3]], options: &MeshOptions) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    let mut writer = mesh_writer(format, &mut file, options);
    writer.write(vertices, &HALVES).unwrap();
    writer.finish().unwrap();
    file.into_inner()
}

fn lines(file: impl AsRef<[u8]>) -> Vec<Vec<[f64; 3]>> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("lines"), file).unwrap();
    read_breaklines(&folder.path().join("lines"), &Default::default()).unwrap()
}

#[track_caller]
fn is_the_square(set: &PointSet) {
    assert_eq!((&set.points[..], &set.triangles[..]), (&CORNERS[..], &HALVES[..]));
}

#[test]
fn every_kind_of_dxf_face_gives_the_same_tin() {
    let polyface = format!(
        "0 POLYLINE 70 64 {} 0 VERTEX 70 128 71 1 72 2 73 -3 74 0 0 VERTEX 70 128 71 -1 72 3 73 4 0 SEQEND",
        vertices([0, 1, 2, 3], 192)
    );
    let net = format!("0 POLYLINE 70 16 71 2 72 2 {} 0 SEQEND", vertices([0, 3, 1, 2], 64));
    let list = CORNERS.map(|corner| at(0, corner)).concat();
    let mesh = format!("0 MESH 71 2 91 0 92 4 {list} 93 5 90 4 90 0 90 1 90 2 90 3 94 0 95 0 90 0");
    for entities in [face(), polyface.clone(), net.clone(), mesh.clone()] {
        is_the_square(&points(dxf("", &entities), |_| {}));
    }
    refused(dxf("", &polyface.replace("73 4", "73 5")), |_| {}, "uses a missing vertex");
    refused(dxf("", &net.replace("71 2", "71 2000000000")), |_| {}, "rows and columns");
    refused(dxf("", &mesh.replace("92 4", "92 2000000000")), |_| {}, "do not fit");
    refused(dxf("", &face().replace("22.5", "high")), |_| {}, "\"high\" is not a number");
    refused(b"AC1032\0\0\0\0\0", |_| {}, "save the drawing as DXF");
}

#[test]
fn a_dxf_says_what_it_leaves_out_and_its_unit() {
    let others = "0 TEXT 1 _ 0 TEXT 1 0 0 INSERT 2 tree 0 POINT 10 1 20 1 30 9 0 POINT 67 1 10 1 20 2";
    let file = dxf("9 $INSUNITS 70 2", &format!("{others} {}", face()));
    let set = points(&file, |_| {});
    is_the_square(&set);
    for words in ["\"TEXT\" 2", "explode", "\"POINT in paper space\" 1", "points left out: 1", "unit as foot"]
    {
        assert!(set.notes.concat().contains(words), "{words} is not in {:?}", set.notes);
    }
    let crs = Crs::parse_with_height_unit(&set.crs.unwrap(), set.height_unit).unwrap();
    assert_eq!((crs.metres_per_unit(), crs.metres_per_height_unit()), (Some(0.3048), 0.3048));
    let placed = points(&file, |options| options.crs = Some("EPSG:32632".into()));
    is_the_square(&placed);
    assert_eq!(placed.height_unit, None);
    refused(dxf("", "0 AECC_TIN_SURFACE 8 ground"), |_| {}, "AECC_TIN_SURFACE");
}

#[test]
fn dxf_lines_are_placed_in_the_world() {
    let entities = [
        "0 LINE 10 0 20 0 30 11 11 5 21 0 31 12",
        "0 LWPOLYLINE 70 1 38 13 10 1 20 1 10 2 20 1 10 2 20 3",
        "0 LWPOLYLINE 38 -14 10 -1 20 4 10 -2 20 5 210 0 220 0 230 -1",
        "0 POLYLINE 10 0 20 0 30 15 0 VERTEX 10 1 20 6 30 0 0 VERTEX 10 2 20 7 30 0 0 SEQEND",
        "0 POLYLINE 70 8 0 VERTEX 10 9 20 9 30 99 70 48 0 VERTEX 10 3 20 8 30 16 0 VERTEX 10 4 20 8 30 17 0 SEQEND",
    ];
    let expected = [
        vec![[0.0, 0.0, 11.0], [5.0, 0.0, 12.0]],
        vec![[1.0, 1.0, 13.0], [2.0, 1.0, 13.0], [2.0, 3.0, 13.0], [1.0, 1.0, 13.0]],
        vec![[1.0, 4.0, 14.0], [2.0, 5.0, 14.0]],
        vec![[1.0, 6.0, 15.0], [2.0, 7.0, 15.0]],
        vec![[3.0, 8.0, 16.0], [4.0, 8.0, 17.0]],
    ];
    let file = dxf("", &entities.join(" "));
    assert_eq!(lines(&file), expected);
    let set = points(&file, |_| {});
    assert_eq!((set.points.len(), &set.lines[..]), (11, &expected[..]));

    let arc = lines(dxf("", "0 LWPOLYLINE 38 7 10 -10 20 0 42 1 10 10 20 0")).remove(0);
    assert!(arc.len() > 30 && arc.iter().all(|p| (p[0].hypot(p[1]) - 10.0).abs() < 1e-9 && p[1] <= 0.0));
}

#[test]
fn height_zero_counts_only_where_the_ground_comes_near_it() {
    let level = |z: i32| format!("0 LINE 10 0 20 {z} 30 {z} 11 9 21 {z} 31 {z} ");
    let drawing = |heights: &[i32]| dxf("", &heights.iter().map(|&z| level(z)).collect::<String>());
    assert_eq!(points(drawing(&[0, 10, 20]), |_| {}).points.len(), 6);
    let inland = points(drawing(&[0, 310, 320]), |_| {});
    assert!(inland.points.len() == 4 && inland.warnings()[0].to_string().contains("no height: 1"));
    assert!(lines(drawing(&[0]))[0][0][2].is_nan());
    refused(drawing(&[0]), |_| {}, "no heights");
}

#[test]
fn binary_dxf_is_read_with_codes_of_either_width() {
    for width in [1, 2] {
        let mut file = b"AutoCAD Binary DXF\r\n\x1a\0".to_vec();
        let text = dxf("9 $INSUNITS 70 6", &face());
        for [code, value] in text.split("\r\n").collect::<Vec<_>>().as_chunks().0 {
            let code: i16 = code.parse().unwrap();
            file.extend(&code.to_le_bytes()[..width]);
            match code {
                10..=39 => file.extend(value.parse::<f64>().unwrap().to_le_bytes()),
                70 => file.extend(value.parse::<i16>().unwrap().to_le_bytes()),
                _ => file.extend(value.bytes().chain([0])),
            }
        }
        is_the_square(&points(&file, |_| {}));
        refused(&file[..file.len() - 30], |_| {}, "cut short");
    }
}

#[test]
fn a_written_dxf_comes_back_with_every_digit_and_its_crs() {
    let far = CORNERS.map(|[x, y, z]| [x + 512_345.678_901, y + 5_432_109.876_543, z / 3.0]);
    let mut options = MeshOptions::default();
    options.crs = Some("EPSG:32632".into());
    let set = points(written(MeshFormat::Dxf, &far, &options), |_| {});
    assert_eq!((&set.points[..], &set.triangles[..], &set.crs), (&far[..], &HALVES[..], &options.crs));
    options.height_unit = Some(0.3048);
    assert_eq!(points(written(MeshFormat::Dxf, &CORNERS, &options), |_| {}).points[0][2], 20.0 * 0.3048);
    (options.crs, options.height_unit) = (Some("EPSG:25831+5715".into()), None);
    assert_eq!(points(written(MeshFormat::Dxf, &CORNERS, &options), |_| {}).points[0][2], -20.0);

    let mut file = Vec::new();
    let mut writer = ContourWriter::dxf(&mut file, 2, None).unwrap();
    writer.write(12.5, &[[0.0, 0.0], [4.004, 0.0], [4.0, 3.0], [0.0, 0.0]]).unwrap();
    assert_eq!(writer.finish().unwrap(), 1);
    assert_eq!(lines(file), [[[0.0, 0.0, 12.5], [4.0, 0.0, 12.5], [4.0, 3.0, 12.5], [0.0, 0.0, 12.5]]]);
}

fn text_stl(corners: [[f64; 3]; 4]) -> String {
    let vertex = |k: u32| format!("  vertex {}\n", corners[k as usize].map(|v| format!("{v:e}")).join(" "));
    let facet = |half: [u32; 3]| {
        format!("facet normal 0 0 1\n outer loop\n{} endloop\nendfacet\n", half.map(vertex).concat())
    };
    format!("solid my vertex\n{}endsolid my vertex\n", HALVES.map(facet).concat())
}

#[test]
fn stl_is_welded_and_text_keeps_its_digits() {
    is_the_square(&points(text_stl(CORNERS).to_uppercase(), |_| {}));
    let far = CORNERS.map(|[x, y, z]| [x + 512_345.678, y + 5_432_109.876, z]);
    assert_eq!(points(text_stl(far), |_| {}).points, far);
    refused(text_stl(CORNERS).replace("endsolid my vertex", ""), |_| {}, "ends before");
    refused(text_stl(CORNERS).replace("  vertex 8e0 0e0 2.1e1\n", ""), |_| {}, "line 6: a facet needs");

    let mut binary = written(MeshFormat::Stl, &CORNERS, &MeshOptions::default());
    binary[..12].copy_from_slice(b"solid facet ");
    is_the_square(&points(&binary, |_| {}));
    binary[80..84].fill(0xff);
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.stl"), binary).unwrap();
    let error = tinz_formats::open(&[folder.path().join("a.stl")], &Default::default()).err().unwrap();
    assert!(error.to_string().contains("declares 4294967295 facets"), "{error}");
}

#[test]
fn a_solid_for_printing_gives_its_top() {
    let mut options = MeshOptions::default();
    options.base = Some(3.0);
    let set = points(written(MeshFormat::Stl, &CORNERS, &options), |_| {});
    is_the_square(&set);
    assert!(set.notes[0].contains("walls and floor"));
}

#[test]
fn a_2dm_has_any_ids_in_any_order() {
    let nodes = "ND 7 0 0 20\nND 3 8 0 21\nND 90 8 6 23\nND 4 0 6 22.5\n";
    let file = format!("MESH2D\nMESHNAME \"bay\"\nE4Q 1 7 3 90 4 1\nE2L 2 7 3 1\n{nodes}NS 7 -3\n");
    is_the_square(&points(&file, |_| {}));
    is_the_square(&points(written(MeshFormat::Sms2dm, &CORNERS, &MeshOptions::default()), |_| {}));
    refused(file.replace("ND 90", "ND 91"), |_| {}, "line 3: no node has the id 90");
    refused(file.replace("ND 90", "ND 3"), |_| {}, "a second node");
    let curved =
        format!("MESH2D\n{nodes}ND 10 4 0 25\nND 11 8 3 25\nND 12 4 3 25\nE6T 1 7 10 3 11 90 12 1\n");
    assert_eq!(points(curved, |_| {}).triangles, [[0, 4, 6], [4, 1, 5], [5, 2, 6], [4, 5, 6]]);
}

#[test]
fn survey_points_are_read_from_landxml_without_a_surface() {
    let survey = r#"<CgPoints><CgPoint name="a">1 2 3</CgPoint><CgPoint name="b">4 5</CgPoint>
        <CgPoints name="kerb"><CgPoint pntRef="a"/><CgPoint>7 8 9</CgPoint></CgPoints></CgPoints>"#;
    let set = points(format!("<LandXML>{survey}</LandXML>"), |_| {});
    assert_eq!(set.points, [[2.0, 1.0, 3.0], [8.0, 7.0, 9.0]]);
    assert!(set.notes.concat().contains("no height: 1"));
    let surface = "<Surface><DataPoints><PntList3D>1 1 1</PntList3D></DataPoints></Surface>";
    assert_eq!(points(format!("<LandXML>{survey}{surface}</LandXML>"), |_| {}).points, [[1.0; 3]]);
    refused(
        format!("<LandXML>{}</LandXML>", survey.replace("4 5", "4")),
        |_| {},
        "a northing and an easting",
    );
}

#[test]
fn no_cut_file_is_read_as_less_than_it_was() {
    for file in [dxf("", &face()), text_stl(CORNERS)] {
        for length in 40..file.len() {
            if let Ok(tinz_formats::Input::Points(set)) = open_all(&[&file.as_bytes()[..length]], |_| {}) {
                is_the_square(&set);
            }
        }
    }
}

#[test]
fn a_dxf_counts_what_it_reads_from_hidden_layers() {
    let tables = "0 ENDSEC 0 SECTION 2 TABLES 0 TABLE 2 LAYER 70 3 0 LAYER 2 Old 70 1 62 7 \
        0 LAYER 2 Off 70 0 62 -7 0 LAYER 2 Locked 70 4 62 7 0 ENDTAB 0 TABLE 2 STYLE 0 STYLE 2 Locked 70 1 0 ENDTAB";
    let spot = |(k, layer): (usize, &&str)| format!("0 POINT 8 {layer} {}", at(0, CORNERS[k]));
    let spots: String = ["OLD", "Off", "Off", "Locked"].iter().enumerate().map(spot).collect();
    let set = points(dxf(tables, &spots), |_| {});
    assert_eq!(set.points, CORNERS);
    let warning = set.warnings()[0].to_string();
    assert!(warning.contains(r#"switched-off layers: 3 ("Off" 2, "OLD" 1)"#), "{warning}");

    // Beside faces, the points are not used.
    assert!(points(dxf(tables, &(spots + &face())), |_| {}).warnings().is_empty());
    let set = points(dxf(tables, &face().replace('_', "Old")), |_| {});
    assert!(set.warnings()[0].to_string().contains("layers: 1"));
}
