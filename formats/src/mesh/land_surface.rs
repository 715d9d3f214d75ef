//! A TIN surface in LandXML 1.2.

use super::text::Dialect;
use super::writer::MeshOptions;
use crate::Crs;
use crate::crs::units::{self, same_unit};

const METRIC: &str =
    r#"areaUnit="squareMeter" volumeUnit="cubicMeter" temperatureUnit="celsius" pressureUnit="milliBars""#;
const IMPERIAL: &str =
    r#"areaUnit="squareFoot" volumeUnit="cubicYard" temperatureUnit="fahrenheit" pressureUnit="inchHG""#;

/// ` name="value"`. Characters that XML forbids in any form become U+FFFD.
fn attribute(name: &str, value: &str) -> String {
    let escape = |c| match c {
        '&' | '<' | '>' | '"' | '\t' | '\n' | '\r' => format!("&#{};", u32::from(c)),
        ..' ' | '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER.into(),
        _ => c.into(),
    };
    format!(" {name}=\"{}\"", value.chars().map(escape).collect::<String>())
}

pub(super) fn dialect(options: &MeshOptions) -> Dialect {
    let crs = options.parsed_crs();
    let own = crs.as_ref().and_then(Crs::metres_per_unit).unwrap_or(1.0);
    let (unit, name) = units::name_of(own).map_or((1.0, "meter"), |name| (own, name));
    let (kind, others) = if name.ends_with("meter") { ("Metric", METRIC) } else { ("Imperial", IMPERIAL) };
    let units = format!("{kind} linearUnit=\"{name}\" {others}");
    // A file has one unit of length, for heights too.
    let scale = [own, own, crs.as_ref().map_or(1.0, Crs::metres_per_height_unit)]
        .map(|size| if same_unit(size, unit) { 1.0 } else { size / unit });
    let placed = options.crs.as_ref().filter(|&text| Some(text) != units::local_crs(own).as_ref());
    let system = placed.map_or(String::new(), |text| {
        // Coordinates converted to metres are no longer those of the CRS.
        let crs = crs.as_ref().filter(|_| scale[0] == 1.0);
        let code = crs.and_then(Crs::epsg).map(|code| attribute("epsgCode", &code.to_string()));
        let wkt = crs.and_then(Crs::wkt).map(|wkt| attribute("ogcWktCode", wkt));
        let known: String = code.into_iter().chain(wkt).collect();
        format!("<CoordinateSystem{}{known}/>\n", attribute("desc", text))
    });
    let name = attribute("name", options.name());
    Dialect {
        // The schema requires a date, and a fixed one keeps the output reproducible.
        header: format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
             <LandXML xmlns=\"http://www.landxml.org/schema/LandXML-1.2\" version=\"1.2\" \
             date=\"1970-01-01\" time=\"00:00:00\">\n<Units><{units}/></Units>\n{system}\
             <Application name=\"tinz\"/>\n<Surfaces>\n<Surface{name}>\n<Definition surfType=\"TIN\">\n<Pnts>\n"
        ),
        scale,
        vertex: |out, id, [x, y, z]| writeln!(out, "<P id=\"{id}\">{y} {x} {z}</P>"),
        face: |out, _, [a, b, c]| writeln!(out, "<F>{a} {b} {c}</F>"),
        divider: Some("</Pnts>\n<Faces>\n"),
        footer: "</Faces>\n</Definition>\n</Surface>\n</Surfaces>\n</LandXML>\n",
    }
}
