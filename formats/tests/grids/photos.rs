//! Colour pictures. GDAL made those in `photos/` from [`colour`], as 24 x 20 pixels of 10 m.

use tempfile::tempdir;
use tinz_formats::Photo;

use super::*;

fn colour(x: u8, y: u8) -> [u8; 4] {
    [40 + 4 * x, 30 + 5 * y, 200 - 2 * x, 255]
}

fn sample(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/grids/photos").join(name)
}

#[track_caller]
fn assert_shows(photo: &Photo, slack: u8, colour: impl Fn(u8, u8) -> [u8; 4]) {
    let expected = (3..20).flat_map(|y| (1..24).map(move |x| (x, y))).map(|(x, y)| colour(x, y));
    let pixels = photo.read(window(1, 3, 23, 17)).unwrap();
    assert_eq!(pixels.len(), 23 * 17);
    for (found, expected) in pixels.into_iter().zip(expected) {
        assert!((0..4).all(|k| found[k].abs_diff(expected[k]) <= slack), "{found:?} is not {expected:?}");
    }
}

#[test]
fn a_geotiff_gives_its_colours_however_they_are_stored() {
    for (name, slack) in [("rgb.tif", 0), ("deep_planes.tif", 0), ("ycbcr.tif", 6)] {
        let photo = Photo::open(sample(name)).unwrap();
        assert_shows(&photo, slack, colour);
        let georef = photo.georef().unwrap();
        assert_eq!(
            (georef.to_world(0.0, 0.0), georef.crs.as_deref()),
            ([500_005.0, 4_000_195.0], Some("EPSG:32610"))
        );
        assert!(photo.read(window(1, 0, 24, 1)).is_err());
    }
    let faded = |x, y| [colour(x, y)[0], colour(x, y)[1], colour(x, y)[2], colour(x, y)[1]];
    assert_shows(&Photo::open(sample("jpeg_alpha.tif")).unwrap(), 3, faded);
    let grey = Photo::open(sample("grey.tif")).unwrap();
    assert_eq!(grey.read(window(0, 0, 2, 1)).unwrap(), [[0; 4], [44, 44, 44, 255]]);
}

#[test]
fn a_jpeg_is_placed_by_its_sidecars() {
    let dir = tempdir().unwrap();
    let path = put(&dir, "a.jpg", std::fs::read(sample("plain.jpg")).unwrap());
    assert_eq!(Photo::open(&path).unwrap().georef(), None);
    put(&dir, "a.jgw", "2\n0\n0\n-2\n100\n200\n");
    put(&dir, "a.prj", "EPSG:2056");
    let photo = Photo::open(&path).unwrap();
    assert_shows(&photo, 6, colour);
    let georef = photo.georef().unwrap();
    assert_eq!((georef.to_world(1.0, 1.0), georef.crs.as_deref()), ([102.0, 198.0], Some("EPSG:2056")));
}

#[test]
fn what_is_no_picture_is_refused() {
    let dir = tempdir().unwrap();
    let jpeg = std::fs::read(sample("plain.jpg")).unwrap();
    for (path, words) in [
        (put(&dir, "cut.jpg", &jpeg[..jpeg.len() - 40]), "damaged or cut short"),
        (put(&dir, "a.txt", "red"), "not a GeoTIFF, a PNG or a JPEG"),
        (save(&dir.path().join("dem.tif"), &Georef::unplaced(1), 1, &[5.0]), "not colours"),
    ] {
        let message = Photo::open(path).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}
