use std::io::Cursor;

use las::point::{Classification, Format};
use las::{Builder, Point, Vlr, Writer};
use tinz_formats::Input;

use crate::{open_all, points, refused};

fn cloud(format: u8, compressed: bool) -> Vec<u8> {
    let mut builder = Builder::from((1, if format < 6 { 2 } else { 4 }));
    builder.point_format = Format { is_compressed: compressed, ..Format::new(format).unwrap() };
    let keys = [1u16, 1, 0, 2, 1024, 0, 1, 1, 3072, 0, 1, 32610].map(u16::to_le_bytes).concat();
    let (record_id, data) = if format < 6 { (34735, keys) } else { (2112, b"LOCAL_CS[\"site\"]\0".into()) };
    builder.vlrs.push(Vlr { user_id: "LASF_Projection".into(), record_id, data, ..Vlr::default() });
    let mut writer = Writer::new(Cursor::new(Vec::new()), builder.into_header().unwrap()).unwrap();
    for (x, class, is_withheld) in [(1.0, 2, false), (2.0, 6, false), (3.0, 2, true), (4.0, 2, false)] {
        let (classification, gps_time) = (Classification::new(class).unwrap(), Some(0.0));
        let point = Point { x, y: 5.0, z: 7.0, classification, is_withheld, gps_time, ..Point::default() };
        writer.write_point(point).unwrap();
    }
    writer.into_inner().unwrap().into_inner()
}

#[test]
fn classes_are_selected_and_withheld_points_skipped() {
    for (format, crs) in [(1, "EPSG:32610"), (6, "LOCAL_CS[\"site\"]")] {
        for file in [cloud(format, false), cloud(format, true)] {
            let ground = points(&file, |options| options.classes = vec![2, 9]);
            assert_eq!(ground.points, [[1.0, 5.0, 7.0], [4.0, 5.0, 7.0]]);
            assert_eq!(ground.crs.as_deref(), Some(crs));
            refused(&file, |options| options.classes = vec![9], "2 (2 points), 6 (1 points)");
            assert!(
                matches!(open_all(&[&file, &file], |_| {}), Ok(Input::Points(set)) if set.points.len() == 6)
            );
            refused(&file[..file.len() - 20], |_| {}, "damaged");
        }
    }
}

#[test]
fn a_header_that_lies_is_refused() {
    for mut file in [cloud(1, false), cloud(1, true)] {
        file[107..111].copy_from_slice(&40_000_000u32.to_le_bytes());
        refused(file, |_| {}, "header counts");
    }
}

#[test]
fn a_layer_larger_than_the_file_is_refused() {
    let mut file = cloud(6, true);
    let first_size = u32::from_le_bytes(*file[96..].first_chunk().unwrap()) as usize + 8 + 30 + 4;
    file[first_size + 3] = 0xff;
    refused(file, |_| {}, "a chunk of points runs past its end");
}

/// Two points, in UTM by WKT, with these GeoKeys beside it.
fn described(keys: &[[u16; 2]], class: u8) -> Vec<u8> {
    let mut builder = Builder::from((1, 4));
    (builder.point_format, builder.has_wkt_crs) = (Format::new(6).unwrap(), true);
    let entries = keys.iter().flat_map(|&[id, value]| [id, 0, 1, value]);
    let keys = [1, 1, 0, keys.len() as u16].into_iter().chain(entries).flat_map(u16::to_le_bytes).collect();
    let wkt = tinz_formats::Crs::parse("EPSG:32610").unwrap().wkt().unwrap().into();
    for (record_id, data) in [(34735, keys), (2112, wkt)] {
        builder.vlrs.push(Vlr { user_id: "LASF_Projection".into(), record_id, data, ..Vlr::default() });
    }
    let mut writer = Writer::new(Cursor::new(Vec::new()), builder.into_header().unwrap()).unwrap();
    for class in [2, class] {
        let (classification, gps_time) = (Classification::new(class).unwrap(), Some(0.0));
        writer.write_point(Point { z: 100.0, classification, gps_time, ..Point::default() }).unwrap();
    }
    writer.into_inner().unwrap().into_inner()
}

#[test]
fn the_keys_give_the_unit_of_height_beside_wkt() {
    for keys in [&[[4099, 9002]][..], &[[1024, 1], [3072, 32610], [4096, 8228]]] {
        let feet = described(keys, 2);
        assert_eq!(points(&feet, |_| {}).height_unit, Some(0.3048));
        let Ok(Input::Points(set)) = open_all(&[&described(&[], 2), &feet], |_| {}) else {
            panic!("refused")
        };
        assert_eq!((set.height_unit, set.points[1][2], set.points[2][2]), (None, 100.0, 30.48));
    }
}

#[test]
fn noise_is_warned_of_unless_classes_are_chosen() {
    for noise in [7, 18] {
        let warning = points(described(&[], noise), |_| {}).warnings()[0].to_string();
        assert!(warning.contains("noise") && warning.contains("`classes = 2`"), "{warning}");
        assert!(points(described(&[], noise), |options| options.classes = vec![2]).warnings().is_empty());
    }
}
