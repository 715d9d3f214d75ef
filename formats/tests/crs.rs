//! Units from each form of CRS.

use tinz_formats::Crs;

const SURVEY_FOOT: f64 = 1200.0 / 3937.0;
const ESRI_BASE: &str =
    r#"GEOGCS["G",DATUM["D",SPHEROID["S",6378137.0,298.257222101]],UNIT["Degree",0.0174532925199433]]"#;

fn near(a: f64, b: f64) -> bool {
    (a / b - 1.0).abs() < 1e-6
}

#[test]
fn every_form_gives_its_units() {
    let esri = format!(r#"PROJCS["a, [b",{ESRI_BASE},UNIT["Foot",0.3048]]"#);
    let two = r#"COMPOUNDCRS["c", PROJCRS["p", BASEGEOGCRS["g", ID["EPSG",4269]], CS[Cartesian,2],
        AXIS["x",east,LENGTHUNIT["ft",0.3048]], ID["EPSG",2222]], VERTCRS["v", AXIS["h",up,LENGTHUNIT["m",1]]]]"#;
    for (text, unit, height, epsg) in [
        ("epsg:32610", Some(1.0), 1.0, Some(32610)),
        ("EPSG:2263", Some(SURVEY_FOOT), SURVEY_FOOT, Some(2263)),
        ("EPSG:2263+5703", Some(SURVEY_FOOT), 1.0, Some(2263)),
        ("EPSG:4269+6360", None, SURVEY_FOOT, Some(4269)),
        ("EPSG:7415", Some(1.0), 1.0, Some(28992)),
        ("EPSG:5498", None, 1.0, Some(4269)),
        ("EPSG:9377", Some(1.0), 1.0, Some(9377)),
        ("EPSG:9518", None, 1.0, Some(4326)),
        ("EPSG:32610+8228", Some(1.0), 0.3048, Some(32610)),
        ("EPSG:32610+6358", Some(1.0), SURVEY_FOOT, Some(32610)),
        (ESRI_BASE, None, 1.0, None),
        (&esri, Some(0.3048), 0.3048, None),
        (&format!(r#"{esri},VERTCS["v",UNIT["Meter",1.0]]"#), Some(0.3048), 1.0, None),
        (two, Some(0.3048), 1.0, Some(2222)),
        ("GEOKEYS:1;1024=1;3072=32610;4099=9002", Some(1.0), 0.3048, Some(32610)),
        ("GEOKEYS:0;1024=1;3072=32610;3076=9002", Some(0.3048), 0.3048, None),
        ("GEOKEYS:0;1024=2;2048=32767;2049=aMars;2057=d3396190", None, 1.0, None),
    ] {
        let crs = Crs::parse(text).unwrap();
        assert_eq!((crs.is_geographic(), crs.epsg()), (unit.is_none(), epsg), "{text}");
        assert!(near(crs.metres_per_unit().unwrap_or(1.0), unit.unwrap_or(1.0)), "{text}");
        assert!(near(crs.metres_per_height_unit(), height), "{text}");
        assert_eq!(crs.projection().is_ok(), !text.contains("a, [b") && !text.contains("Mars"), "{text}");
    }
}

#[test]
fn ground_lengths_follow_the_latitude() {
    for (text, y, expected) in [
        ("EPSG:4326", 45.0, [78_846.8, 111_131.8]),
        ("EPSG:3857", 5_621_521.486, [78_846.8 / 111_319.49, 111_131.8 / 111_319.49 * 0.5f64.sqrt()]),
        ("GEOKEYS:0;1024=2;2057=d3396190", 60.0, [29_637.35, 59_274.7]),
        ("EPSG:2222", 1e6, [0.3048; 2]),
    ] {
        let lengths = Crs::parse(text).unwrap().metres_per_unit_at(y);
        assert!(near(lengths[0], expected[0]) && near(lengths[1], expected[1]), "{text}: {lengths:?}");
    }
}

#[test]
fn other_text_is_refused() {
    let (deep, flat) = ("A[".repeat(100_000), r#"LOCAL_CS["a",UNIT["m",0]]"#);
    for text in [
        "",
        "EPSG:",
        "EPSG:1",
        "EPSG:4978",
        "EPSG:5703",
        "EPSG:4326+x",
        "ééé",
        "GEOKEYS:1;1024=1",
        &deep,
        flat,
    ] {
        assert!(Crs::parse(text).is_err(), "{text:.20}");
    }
    assert!((0..ESRI_BASE.len()).all(|cut| Crs::parse(&ESRI_BASE[..cut]).is_err()));
}

#[test]
fn a_depth_axis_points_down() {
    for (text, depth) in [
        ("EPSG:32631+5715".into(), true),
        ("EPSG:32631+5714".into(), false),
        ("EPSG:9289".into(), true),
        ("GEOKEYS:1;1024=1;3072=32631;4096=5861;4099=9002".into(), true),
        (format!(r#"{ESRI_BASE},VERTCS["v",PARAMETER["Direction",-1.0],UNIT["Meter",1.0]]"#), true),
        (format!(r#"{ESRI_BASE},VERTCS["v",PARAMETER["Direction",1.0],UNIT["Meter",1.0]]"#), false),
        (format!(r#"COMPD_CS["c",{ESRI_BASE},VERT_CS["v",UNIT["m",1],AXIS["D",DOWN]]]"#), true),
    ] {
        let crs = Crs::parse(&text).unwrap();
        assert_eq!((crs.is_depth(), crs.rise_per_height_unit() < 0.0), (depth, depth), "{text}");
    }
}
