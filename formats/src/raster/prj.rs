//! The keyword form of `.prj` files that Arc/Info wrote before WKT, and the datums of its time.

struct Datum {
    name: &'static str,
    geographic: i32,
    /// The EPSG code before that of UTM zone 1 north, and how many zones follow it.
    utm: (i32, i32),
    wkt_name: &'static str,
    spheroid: &'static str,
}

const DATUMS: [Datum; 4] = [
    Datum {
        name: "NAD27",
        geographic: 4267,
        utm: (26700, 22),
        wkt_name: "North_American_1927",
        spheroid: r#""Clarke_1866",6378206.4,294.9786982"#,
    },
    Datum {
        name: "NAD83",
        geographic: 4269,
        utm: (26900, 23),
        wkt_name: "North_American_1983",
        spheroid: r#""GRS_1980",6378137,298.257222101"#,
    },
    Datum {
        name: "WGS72",
        geographic: 4322,
        utm: (32200, 60),
        wkt_name: "WGS_1972",
        spheroid: r#""WGS_1972",6378135,298.26"#,
    },
    Datum {
        name: "WGS84",
        geographic: 4326,
        utm: (32600, 60),
        wkt_name: "WGS_1984",
        spheroid: r#""WGS_1984",6378137,298.257223563"#,
    },
];

/// The CRS in degrees on a datum, or in one of its UTM zones, which are negative in the south.
pub(crate) fn epsg(datum: &str, zone: Option<i32>) -> Option<String> {
    let datum = DATUMS.iter().find(|known| known.name == datum)?;
    let code = match (zone, datum.utm) {
        (None, _) => datum.geographic,
        (Some(zone), (base, zones)) if (1..=zones).contains(&zone) => base + zone,
        (Some(zone @ -60..0), (base, 60)) => base + 100 - zone,
        _ => return None,
    };
    Some(format!("EPSG:{code}"))
}

fn value<'a>(keys: &'a str, key: &str) -> Option<&'a str> {
    keys.lines()
        .map(str::split_whitespace)
        .find_map(|mut words| (words.next()? == key).then(|| words.next())?)
}

/// The metres in a unit of height.
pub(super) fn height_unit(text: &str) -> Option<f64> {
    crate::crs::units::metres_in(value(&text.to_ascii_uppercase(), "ZUNITS")?)
}

/// `None` unless the projection, datum and units are all among the common ones.
pub(super) fn from_keywords(text: &str) -> Option<String> {
    let text = text.to_ascii_uppercase();
    let (keys, parameters) = text.split_once("PARAMETERS").unwrap_or((&text, ""));
    let value = |key| value(keys, key);
    let shift = |key| value(key).map_or(Some(0.0), |shift| shift.parse().ok());
    // A southern UTM zone is a northern one with a shift.
    let south = value("PROJECTION") == Some("UTM") && shift("YSHIFT") == Some(1e7);
    if shift("XSHIFT") != Some(0.0) || (shift("YSHIFT") != Some(0.0) && !south) {
        return None;
    }
    let datum = value("DATUM")?;
    let conic = ["Standard_Parallel_1", "Standard_Parallel_2", "Central_Meridian", "Latitude_Of_Origin"];
    let (projection, names) = match (value("PROJECTION")?, value("UNITS")?) {
        ("GEOGRAPHIC", "DD") => return epsg(datum, None),
        ("UTM", "METERS") => {
            let zone = i32::from(value("ZONE")?.parse::<i8>().ok()?);
            return epsg(datum, Some(if south { -zone.abs() } else { zone }));
        }
        ("ALBERS", "METERS") => ("Albers", &conic[..]),
        ("LAMBERT", "METERS") => ("Lambert_Conformal_Conic", &conic[..]),
        ("TRANSVERSE", "METERS") => ("Transverse_Mercator", &["Scale_Factor", conic[2], conic[3]][..]),
        _ => return None,
    };
    let Datum { wkt_name, spheroid, .. } = DATUMS.iter().find(|known| known.name == datum)?;
    let mut wkt = format!(
        "PROJCS[\"unnamed\",GEOGCS[\"GCS_{wkt_name}\",DATUM[\"D_{wkt_name}\",SPHEROID[{spheroid}]],\
         PRIMEM[\"Greenwich\",0],UNIT[\"Degree\",0.0174532925199433]],PROJECTION[\"{projection}\"]"
    );
    let mut values = parameters.lines().filter_map(parameter);
    for name in names.iter().chain(&["False_Easting", "False_Northing"]) {
        wkt += &format!(",PARAMETER[\"{name}\",{}]", values.next()?);
    }
    Some(wkt + ",UNIT[\"Meter\",1]]")
}

/// A number, or degrees, minutes and seconds, before any comment.
fn parameter(line: &str) -> Option<f64> {
    let numbers: Vec<f64> =
        line.split("/*").next()?.split_whitespace().map_while(|n| n.parse().ok()).collect();
    match numbers[..] {
        [number] => Some(number),
        [d, m, s] => Some((d.abs() + m / 60.0 + s / 3600.0).copysign(d)),
        _ => None,
    }
}
