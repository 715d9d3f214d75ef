//! Positions from each form of CRS. The expected ones are PROJ's.

use tinz_formats::Crs;

#[track_caller]
fn check(text: &str, degrees: [f64; 2], own: [f64; 2], slack: f64) {
    let projection = Crs::parse(text).unwrap().projection().unwrap();
    let found = projection.from_wgs84(degrees).unwrap();
    assert!((found[0] - own[0]).hypot(found[1] - own[1]) < slack, "{found:?} from {text}");
    let back = projection.to_wgs84(found).unwrap();
    assert!((back[0] - degrees[0]).hypot(back[1] - degrees[1]) < 1e-7, "{back:?} from {text}");
    assert_eq!(projection.to_wgs84([f64::NAN, 0.0]), None);
}

#[test]
fn a_code_and_its_parameters_give_the_same_place() {
    for (code, degrees, own, slack) in [
        (4326, [-118.0, 34.0], [-118.0, 34.0], 1e-9),
        (32611, [-118.0, 34.0], [407_650.40, 3_762_606.66], 0.02),
        (2263, [-74.0, 40.7], [984_250.0, 194_305.34], 0.02),
        (5070, [-100.0, 40.0], [-338_390.59, 1_894_100.14], 0.02),
        (3395, [10.0, 50.0], [1_113_194.91, 6_413_524.59], 0.02),
        (3857, [10.0, 50.0], [1_113_194.91, 6_446_275.84], 0.02),
        (3031, [40.0, -75.0], [1_053_389.56, 1_255_380.79], 0.02),
        (3413, [-40.0, 72.0], [171_299.44, -1_957_961.57], 0.02),
        (3035, [12.0, 48.0], [4_470_309.44, 2_767_177.89], 0.02),
        (27700, [-2.0, 53.0], [400_097.24, 344_742.07], 0.02),
        (26710, [-122.0, 46.0], [577_525.24, 5_094_339.05], 0.02),
    ] {
        let name = format!("EPSG:{code}");
        check(&name, degrees, own, slack);
        let wkt = Crs::parse(&name).unwrap().wkt().unwrap().replace(&format!(r#""{code}""#), r#""none""#);
        assert_eq!(Crs::parse(&wkt).unwrap().epsg(), None);
        check(&wkt, degrees, own, slack);
    }
}

#[test]
fn keys_and_each_dialect_of_wkt_are_read() {
    let esri = r#"PROJCS["p",GEOGCS["g",DATUM["D_WGS_1984",SPHEROID["s",6378137,298.257223563]],
        PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],
        PARAMETER["False_Easting",500000],PARAMETER["Central_Meridian",-117],PARAMETER["Scale_Factor",0.9996],
        UNIT["Meter",1]]"#;
    let two = r#"PROJCRS["p",BASEGEOGCRS["g",DATUM["d",ELLIPSOID["e",6378137,298.257223563]]],
        CONVERSION["c",METHOD["Transverse Mercator"],PARAMETER["False easting",500,LENGTHUNIT["km",1000]],
        PARAMETER["Longitude of natural origin",-117],PARAMETER["Scale factor at natural origin",0.9996]],
        CS[Cartesian,2],LENGTHUNIT["m",1]]"#;
    let zone = "GEOKEYS:0;1024=1;2048=4326;3072=32767;3074=16011;3076=9001";
    let spelt = "GEOKEYS:0;1024=1;2050=6326;3075=1;3076=9001;3080=d-117;3082=d500000;3092=d0.9996";
    for text in [esri, two, zone, spelt] {
        check(text, [-118.0, 34.0], [407_650.40, 3_762_606.66], 0.02);
    }
    let feet = [407_650.40, 3_762_606.66].map(|metres| metres / 0.3048);
    check("GEOKEYS:0;1024=1;3072=32611;3076=9002", [-118.0, 34.0], feet, 0.05);
    for text in [&esri.replace("Transverse_Mercator", "Bonne"), r#"LOCAL_CS["site",UNIT["m",1]]"#] {
        assert!(Crs::parse(text).unwrap().projection().unwrap_err().to_string().contains("`crs = EPSG:n`"));
    }
}

#[test]
fn both_ways_of_counting_in_krovak_find_the_same_place() {
    let place = |code: &str, point| Crs::parse(code).unwrap().projection().unwrap().to_wgs84(point).unwrap();
    let [old, new] =
        [place("EPSG:5513", [1_058_000.0, 703_000.0]), place("EPSG:5514", [-703_000.0, -1_058_000.0])];
    assert!(
        (0..2).all(|k| (old[k] - new[k]).abs() < 1e-6) && (new[0] - 15.0).abs() < 0.01,
        "{old:?} {new:?}"
    );
}

#[test]
fn a_datum_with_no_shift_says_so() {
    let unknown =
        r#"GEOGCS["g",DATUM["D_Site",SPHEROID["s",6378137,298.257222101]],UNIT["d",0.0174532925199433]]"#;
    for (code, lacks) in [
        ("EPSG:4241", true),
        (unknown, true),
        ("EPSG:2100", false),
        ("EPSG:26710", false),
        ("EPSG:3857", false),
        ("EPSG:4490", false),
    ] {
        assert_eq!(Crs::parse(code).unwrap().projection().unwrap().lacks_shift(), lacks, "{code}");
    }
}

#[test]
fn national_systems_are_placed_as_codes_and_as_esri_writes_them() {
    let rows: Vec<_> = include_str!("national.tsv").lines().skip(1).collect();
    assert!(rows.len() >= 60);
    for row in rows {
        let fields: Vec<_> = row.split('\t').collect();
        let [longitude, latitude, x, y] = [1, 2, 3, 4].map(|k| fields[k].parse().unwrap());
        for text in [&format!("EPSG:{}", fields[0]), fields[5]] {
            check(text, [longitude, latitude], [x, y], 0.02);
            assert!(!Crs::parse(text).unwrap().projection().unwrap().around([x, y]).lacks_shift(), "{text}");
        }
    }
}

#[test]
fn a_stated_shift_is_applied() {
    let keys =
        "GEOKEYS:0;1024=1;2048=32767;2056=7019;3075=1;3076=9001;3080=d21;3082=d500000;3092=d0.9999;2062=d";
    for (shift, own) in
        [("-150,80,210", [585_258.31, 4_429_332.62]), ("-150,80,210,1,-2,3,4", [585_191.45, 4_429_263.12])]
    {
        let text = format!("{keys}{shift}");
        check(&text, [22.0, 40.0], own, 0.02);
        check(Crs::parse(&text).unwrap().wkt().unwrap(), [22.0, 40.0], own, 0.02);
    }
    let bound = r#"BOUNDCRS[SOURCECRS[GEOGCRS["g",DATUM["d",ELLIPSOID["e",6378137,298.257222101]],
        ANGLEUNIT["d",0.0174532925199433]]],ABRIDGEDTRANSFORMATION["t",METHOD["Coordinate Frame rotation"],
        PARAMETER["X-axis translation",-150],PARAMETER["Y-axis translation",80],PARAMETER["Z-axis translation",210],
        PARAMETER["X-axis rotation",-1],PARAMETER["Y-axis rotation",2],PARAMETER["Z-axis rotation",-3],
        PARAMETER["Scale difference",1.000004]]]"#;
    check(bound, [22.0, 40.0], [21.99768128, 39.99730038], 1e-7);
}

const ATLAS: &str = r#"PROJCS["NAD27_US_National_Atlas_Equal_Area",GEOGCS["GCS_North_American_1927",
    DATUM["D_North_American_1927",SPHEROID["Clarke_1866",6378206.4,294.978698213898]],PRIMEM["Greenwich",0.0],
    UNIT["Degree",0.0174532925199433]],PROJECTION["Lambert_Azimuthal_Equal_Area"],
    PARAMETER["Latitude of natural origin",45.0],PARAMETER["Longitude of natural origin",-100.0],UNIT["Meter",1.0]]"#;
const GUSTERBERG: &str = r#"PROJCS["Gusterberg_Grid_Ferro",GEOGCS["Gusterberg(Ferro)",DATUM["Gusterberg_(Ferro)",
    SPHEROID["Zach_1812",6376045.0,310.0]],PRIMEM["Ferro",-17.6666666666667],UNIT["Degree",0.0174532925199433]],
    PROJECTION["Cassini"],PARAMETER["Central_Meridian",31.8041805555556],PARAMETER["Scale_Factor",1.0],
    PARAMETER["Latitude_Of_Origin",48.0384638888889],UNIT["Meter",1.0]]"#;
const WEB: &str = r#"PROJCS["p",GEOGCS["g",DATUM["D_WGS_1984",SPHEROID["s",6378137,298.257223563]],
    UNIT["Degree",0.0174532925199433]],PROJECTION["Mercator_Auxiliary_Sphere"],
    PARAMETER["Auxiliary_Sphere_Type",0],UNIT["Meter",1]]"#;

#[test]
fn a_name_supplies_the_sphere_or_the_axes_that_a_dialect_cannot_state() {
    let stated =
        ATLAS.replace("US_National_Atlas", "Own").replace("al_Equal_Area", "al_Equal_Area_(Spherical)");
    for text in ["EPSG:9311", ATLAS, &stated] {
        check(text, [-80.0, 35.0], [1_807_719.78, -895_065.70], 0.02);
    }
    let stephen = GUSTERBERG
        .replace("Gusterberg", "St_Stephen")
        .replace("31.8041805555556", "34.0409222222222")
        .replace("48.0384638888889", "48.2087611111111");
    check(GUSTERBERG, [14.4, 50.1], [-229_231.96, -18_772.47], 0.02);
    check(&stephen, [16.6, 49.2], [-110_222.48, -16_445.27], 0.02);
    check(&GUSTERBERG.replace("Gusterberg_Grid", "Own"), [14.4, 50.1], [18_772.47, 229_231.96], 0.02);
}

#[test]
fn letter_case_does_not_matter() {
    for text in [WEB.to_uppercase(), WEB.to_lowercase()] {
        check(&text, [10.0, 50.0], [1_113_194.91, 6_446_275.84], 0.02);
    }
}

#[test]
fn what_would_be_misplaced_is_refused() {
    for (text, cause) in [
        (GUSTERBERG.replace("-17.6", "-17,6"), "garbled at \"PRIMEM"),
        (GUSTERBERG.replace("-17.6", "\u{2212}17.6"), "garbled at \"PRIMEM"),
        (GUSTERBERG.replace("48.0", "48,0"), "garbled at \"PARAMETER"),
        (GUSTERBERG.replace("PARAMETER", "PARA\nMETER"), "garbled at \"PARA"),
        (WEB.replace("Type\",0", "Type\",2"), "no known projection"),
        (ATLAS.replace("Azimuthal_Equal_Area", "Cylindrical_Equal_Area_(Spherical)"), "no known projection"),
    ] {
        let message = Crs::parse(&text).unwrap().projection().unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}
