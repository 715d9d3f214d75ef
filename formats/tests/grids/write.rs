use std::io::{self, Cursor};

use tempfile::NamedTempFile;

use super::*;

fn write(pieces: &[Window], nodata: f64) -> io::Result<Vec<u8>> {
    let mut layout = GeoTiffLayout::new(FloatType::Float32, 16, 32);
    layout.nodata = Some(nodata);
    let mut writer = GeoTiffWriter::new(Cursor::new(vec![]), 50, 40, &Georef::unplaced(40), layout)?;
    for &piece in pieces {
        writer.write(writer.packer().pack(piece, &cells(piece, holed)))?;
    }
    Ok(writer.finish()?.into_inner())
}

fn holed(x: u32, y: u32) -> f64 {
    if x == y { f64::NAN } else { terrain(x, y) }
}

#[test]
fn pieces_come_in_any_order_and_shape() {
    let file = NamedTempFile::new().unwrap();
    let pieces = [window(21, 5, 29, 35), window(0, 0, 21, 40), window(21, 0, 29, 5)];
    std::fs::write(&file, write(&pieces, -9999.0).unwrap()).unwrap();
    assert_holds(&*open(file.path()), &cells(window(0, 0, 50, 40), holed));
    assert_eq!(open(file.path()).georef().nodata, Some(-9999.0));
}

#[test]
fn gaps_overlaps_and_ambiguous_heights_are_refused() {
    let fault = |pieces: &[Window], nodata| write(pieces, nodata).unwrap_err().to_string();
    assert!(fault(&[window(0, 0, 50, 39)], -1.0).contains("no piece covers"));
    assert!(fault(&[window(0, 0, 3, 3), window(2, 2, 3, 3)], -1.0).contains("overlap"));
    assert!(fault(&[window(0, 0, 51, 40)], -1.0).contains("do not fit"));
    assert!(fault(&[window(0, 0, 50, 40)], 7.0).contains("nodata value"));
}

#[test]
fn position_and_crs_survive() {
    let file = NamedTempFile::new().unwrap();
    let mut georef = Georef::new([5e5, 0.8, 0.6, 5e6, 0.6, -0.8]);
    let kept = [
        "EPSG:6318",
        "EPSG:4647",
        "EPSG:25832+7837",
        "GEOKEYS:0;1024=1;3072=32610;3076=9002",
        "GEOKEYS:1;1024=2;2048=32767;2049=aa%3Bb=%253B|c;2062=d0.1,-2,3;5000=1,2",
        r#"PROJCS["a,]",GEOGCS["b",AUTHORITY["EPSG","4326"]],UNIT["m",1]]"#,
    ];
    let coded = (
        r#"COMPD_CS["c",PROJCS["p",AUTHORITY["EPSG","2264"]],VERT_CS["v",AUTHORITY["EPSG","6360"]]]"#,
        "EPSG:2264+6360",
    );
    for (given, expected) in kept.map(|crs| (crs, crs)).into_iter().chain([coded]) {
        georef.crs = Some(given.into());
        let raster = open(&save(file.path(), &georef, 1, &[1.0]));
        assert_eq!(raster.georef().crs.as_deref(), Some(expected));
        assert_eq!(raster.georef().transform, georef.transform);
    }
}
