//! Feet and the like, from the source to the outputs that promise a unit.

use crate::common::{Folder, HILLS, hills, place};

fn landxml(units: &str) -> String {
    format!(
        r#"<LandXML><Units>{units}</Units><Surfaces><Surface name="a"><Definition><Pnts><P id="1">0 0 0</P>
        <P id="2">0 100 0</P><P id="3">100 0 50</P></Pnts><Faces><F>1 2 3</F></Faces></Definition></Surface>
        </Surfaces></LandXML>"#
    )
}

/// The size of `a.tinz` along x and z, as an STL has it.
fn metres(folder: &Folder) -> [f32; 2] {
    folder.ok("decode a.tinz -o a.stl");
    let bytes = folder.read("a.stl");
    [0, 2].map(|axis| {
        let corners = bytes[84..].chunks(50).flat_map(|facet| facet[12..48].chunks(12));
        let values = corners.map(|corner| f32::from_le_bytes(corner.as_chunks().0[axis]));
        ((values.clone().fold(f32::MIN, f32::max) - values.fold(f32::MAX, f32::min)) * 100.0).round() / 100.0
    })
}

#[test]
fn landxml_keeps_its_units_without_a_crs() {
    let folder = Folder::new();
    for (units, size) in [
        (r#"Imperial linearUnit="USSurveyFoot""#, [30.48, 15.24]),
        (r#"Metric linearUnit="millimeter""#, [0.1, 0.05]),
        (r#"Metric linearUnit="meter""#, [100.0, 50.0]),
    ] {
        folder.pipe(0, "encode - -o a.tinz", landxml(&format!("<{units}/>")).as_bytes());
        assert_eq!(metres(&folder), size);
        let back = String::from_utf8(folder.ok("decode a.tinz --format xml -o -").stdout).unwrap();
        assert!(back.contains(units) && back.contains(">100 0 50<") && !back.contains("CoordinateSystem"));
    }
    for (units, size) in [
        (r#"<Imperial linearUnit="foot" elevationUnit="meter"/>"#, [30.48, 50.0]),
        (r#"<Metric linearUnit="meter" elevationUnit="feet"/>"#, [100.0, 15.24]),
    ] {
        folder.pipe(0, "encode - -o a.tinz", landxml(units).as_bytes());
        assert_eq!(metres(&folder), size);
    }
}

#[test]
fn a_band_in_feet_stays_so_until_it_is_scaled() {
    let (folder, mut georef) = (Folder::new(), place(HILLS));
    georef.height_unit = Some(0.3048);
    folder.write_grid("a.tif", HILLS, &georef, |x, _| f64::from(x.min(50)));
    for (flags, unit) in [("", Some(0.3048)), ("--z-scale 0.3048", None)] {
        folder.ok(&format!("encode a.tif -o a.tinz -e 0 {flags}"));
        assert_eq!((folder.info("a.tinz")["height_unit"].as_f64(), metres(&folder)), (unit, [960.0, 15.24]));
        folder.ok("decode a.tinz -o back.tif");
        assert_eq!(folder.grid("back.tif").georef.height_unit, unit);
        assert_eq!(folder.ok("decode a.tinz -o back.asc").stderr.contains("unit of height"), unit.is_some());
    }
}

#[test]
fn a_conversion_that_the_crs_contradicts_is_pointed_out() {
    let folder = Folder::new();
    folder.write_grid("a.tif", HILLS, &place(HILLS), hills);
    let encode = "encode a.tif -o a.tinz -e 20 --z-scale 0.3048 --crs";
    folder.ok(&format!("{encode} EPSG:26917+6360")).says(&["the CRS says 0.3048 m"]);
    assert!(!folder.ok(&format!("{encode} EPSG:2263")).stderr.contains("warning"));
    assert_eq!(folder.info("a.tinz")["height_unit"], 1.0);
}

#[test]
fn a_crs_that_cannot_be_right_is_refused() {
    let folder = Folder::encoded();
    folder.exits(2, "encode hills.tif -o a.tinz --crs EPSG:99999").says(&["--crs"]);
    folder.ok("encode hills.tif -o a.tinz -e 20 --crs EPSG:5703").says(&["nothing can be converted"]);
    for command in
        ["contours hills.tinz -o a.svg", "render hills.tinz -o a.png", "decode hills.tinz -o a.glb"]
    {
        folder.exits(1, &format!("{command} --crs EPSG:4326")).says(&["not latitudes"]);
    }
}

#[test]
fn landxml_in_feet_is_converted_to_a_metric_crs() {
    let folder = Folder::new();
    let text = landxml(r#"<Imperial linearUnit="foot"/>"#)
        .replace("</Units>", r#"</Units><CoordinateSystem epsgCode="32610"/>"#);
    folder
        .pipe(0, "encode - -o a.tinz", text.as_bytes())
        .says(&["x and y are converted from feet to metres"]);
    assert_eq!(metres(&folder), [30.48, 15.24]);
}

#[test]
fn a_table_has_the_unit_of_its_heading_or_its_prj() {
    let (folder, rows) = (Folder::new(), "0,0,0\n100,0,0\n0,100,50\n");
    folder.write("a.csv", format!("X (m),Y (m),Z (ft)\n{rows}").as_bytes());
    folder.write("b.csv", rows.as_bytes());
    folder.write("b.prj", b"Projection UTM\nZone 10\nDatum NAD83\nZunits FEET\nUnits METERS\n");
    for source in ["a.csv", "b.csv", "b.csv --crs EPSG:32610"] {
        folder.ok(&format!("encode {source} -o a.tinz -e 0"));
        assert_eq!(metres(&folder), [100.0, 15.24], "{source}");
    }
}

#[test]
fn a_mesh_with_y_up_is_pointed_out() {
    let folder = Folder::new();
    let y_up = "v 0 3 0\nv 8 4 0\nv 8 5 -8\nv 0 4 -8\nf 1 2 3 4\n";
    folder.pipe(0, "encode - -o a.tinz", y_up.as_bytes()).says(&["y is up"]);
    let z_up = "v 0 0 3\nv 8 0 4\nv 8 8 9\nv 0 8 8\nf 1 2 3 4\n";
    assert!(!folder.pipe(0, "encode - -o a.tinz", z_up.as_bytes()).stderr.contains("warning"));
}

#[test]
fn the_wrong_colour_encoding_is_pointed_out() {
    let folder = Folder::new();
    for (colour, right, wrong) in
        [([129, 44, 0], "terrarium", "terrain-rgb"), ([1, 146, 88], "terrain-rgb", "terrarium")]
    {
        let mut encoder = png::Encoder::new(std::fs::File::create(folder.path("a.png")).unwrap(), 2, 2);
        encoder.set_color(png::ColorType::Rgb);
        encoder.write_header().unwrap().write_image_data(&colour.repeat(4)).unwrap();
        folder
            .ok(&format!("encode a.png -o a.tinz --encoding {wrong}"))
            .says(&[&format!("--encoding {right}")]);
        assert!(!folder.ok(&format!("encode a.png -o a.tinz --encoding {right}")).stderr.contains("warning"));
    }
}

#[test]
fn a_marker_among_decimals_is_pointed_out() {
    let rows: String =
        (0..9).map(|k| format!("{} {} {}\n", k % 3, k / 3, if k == 4 { "-9999" } else { "1.23" })).collect();
    Folder::new().pipe(0, "encode - -o a.tinz", rows.as_bytes()).says(&["--nodata -9999"]);
}
