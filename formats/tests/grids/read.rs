use std::error::Error;
use std::io::Write;
use std::{fs, thread};

use tempfile::tempdir;
use tiff_reader::TagValue::{self, Ascii, Double, Long, Short};

use super::*;

const NAN: f64 = f64::NAN;

/// Strips and tags.
type Image<'a> = (&'a [Vec<u8>], &'a [(u16, TagValue)]);

/// A big-endian TIFF of 8-bit strips, unless the tags of an image say otherwise.
fn tiff(path: &Path, [width, height, rows]: [u32; 3], images: &[Image]) {
    let (mut file, mut link) = (b"MM\0\x2a\0\0\0\0".to_vec(), 4);
    for (strips, extra) in images {
        let mut append = |bytes: &[u8]| {
            file.extend(bytes);
            (file.len() - bytes.len()) as u32
        };
        let offsets = strips.iter().map(|strip| append(strip)).collect();
        let lengths = strips.iter().map(|strip| strip.len() as u32).collect();
        let basic = [
            (256, vec![width]),
            (257, vec![height]),
            (258, vec![8]),
            (278, vec![rows]),
            (273, offsets),
            (279, lengths),
        ];
        let tags: std::collections::BTreeMap<_, _> = basic
            .into_iter()
            .map(|(code, values)| (code, Long(values)))
            .chain(extra.iter().cloned())
            .collect();
        let mut directory = (tags.len() as u16).to_be_bytes().to_vec();
        for (code, value) in tags {
            let mut bytes = value.encode(tiff_reader::ByteOrder::BigEndian);
            if bytes.len() > 4 {
                bytes = append(&bytes).to_be_bytes().into();
            }
            bytes.resize(4, 0);
            directory.extend([code, value.tag_type().to_code()].map(u16::to_be_bytes).as_flattened());
            directory.extend((value.count() as u32).to_be_bytes().into_iter().chain(bytes));
        }
        let at = append(&directory);
        file[link..link + 4].copy_from_slice(&at.to_be_bytes());
        link = file.len();
        file.extend([0; 4]);
    }
    fs::write(path, file).unwrap();
}

fn small(tags: &[(u16, TagValue)], second_row: &[u8]) -> Box<dyn Raster> {
    let file = tempfile::NamedTempFile::new().unwrap();
    tiff(file.path(), [2, 2, 1], &[(&[vec![1, 2], second_row.into()], tags)]);
    open(file.path())
}

#[test]
fn sparse_strips_are_nodata_only_if_that_is_declared() {
    assert_holds(&*small(&[], &[]), &[1.0, 2.0, 0.0, 0.0]);
    assert_holds(&*small(&[(42113, Ascii("2".into()))], &[]), &[1.0, NAN, NAN, NAN]);
}

#[test]
fn colours_need_an_encoding_or_a_band() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let tags =
        [(258, Short(vec![8; 3])), (262, Short(vec![2])), (277, Short(vec![3])), (42113, Ascii("0".into()))];
    tiff(file.path(), [2, 1, 1], &[(&[vec![128, 0, 64, 0, 0, 0]], &tags)]);
    assert_refused(file.path().into(), "`encoding = terrain-rgb|terrarium`");
    assert_holds(&*open_with(file.path(), |options| options.band = Some(3)).unwrap(), &[64.0, NAN]);
    let encoding = Some(tinz_formats::ColourEncoding::Terrarium);
    let grid = open_with(file.path(), |options| options.encoding = encoding).unwrap();
    assert_holds(&*grid, &[8_388_672.0, NAN]);
    assert_eq!(8_388_672.0 * grid.georef().z_scale + grid.georef().z_offset, 0.25);
}

#[test]
fn heights_in_metres_over_a_plan_in_feet_stay_so() {
    let keys = [[1, 1, 0, 3], [1024, 0, 1, 1], [3072, 0, 1, 2263], [4099, 0, 1, 9001]];
    let tags = [
        (33550, Double(vec![1.0, 1.0, 0.0])),
        (33922, Double(vec![0.0; 6])),
        (34735, Short(keys.as_flattened().into())),
    ];
    let crs = tinz_formats::Crs::parse(small(&tags, &[3, 4]).georef().crs.as_ref().unwrap()).unwrap();
    assert_eq!((crs.epsg(), crs.metres_per_height_unit()), (Some(2263), 1.0));
}

#[test]
fn a_unit_outweighs_the_code_beside_it() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let feet = r#"UNIT["US survey foot",0.304800609601219]"#;
    let plan = |unit| format!(r#"PROJCS["p",{unit},AUTHORITY["EPSG","32118"]]"#);
    let height = format!(r#"VERT_CS["v",{feet},AUTHORITY["EPSG","5703"]]"#);
    for (wkt, code) in
        [(plan(feet), None), (format!(r#"COMPD_CS["c",{},{height}]"#, plan(r#"UNIT["m",1]"#)), Some(32118))]
    {
        let mut georef = Georef::new([0.0, 1.0, 0.0, 0.0, 0.0, -1.0]);
        georef.crs = Some(wkt);
        let back = open(&save(file.path(), &georef, 1, &[1.0])).georef().clone();
        let crs = tinz_formats::Crs::parse(&back.crs.unwrap()).unwrap();
        assert!(crs.epsg() == code && (crs.metres_per_height_unit() - 0.3048).abs() < 1e-5, "{crs:?}");
    }
}

#[test]
fn scale_and_pixel_is_point_go_to_the_georef() {
    let xml = r#"<GDALMetadata><Item name="SCALE" sample="0" role="scale">0.5</Item></GDALMetadata>"#;
    let tags = [
        (33550, Double(vec![10.0, 10.0, 0.0])),
        (33922, Double(vec![0.0, 0.0, 0.0, 100.0, 200.0, 0.0])),
        (34735, Short(vec![1, 1, 0, 1, 1025, 0, 1, 2])),
        (42112, Ascii(xml.into())),
    ];
    let raster = small(&tags, &[3, 4]);
    assert_eq!((raster.georef().to_world(0.0, 0.0), raster.georef().z_scale), ([100.0, 200.0], 0.5));
    assert_holds(&*raster, &[1.0, 2.0, 3.0, 4.0]);
}

#[test]
fn bands_masks_and_world_files() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("a.tif");
    let mask_tags = [(254, Long(vec![4])), (258, Short(vec![1]))];
    tiff(
        &path,
        [3, 1, 1],
        &[(&[vec![1, 2, 3, 4, 5, 6]], &[(277, Short(vec![2]))]), (&[vec![0xa0]], &mask_tags)],
    );
    assert_eq!(open(&path).georef(), &Georef::unplaced(1));
    assert_holds(&*open(&path), &[1.0, NAN, 5.0]);

    fs::write(path.with_extension("tfw"), "2\n0\n0\n-2\n11\n19\n").unwrap();
    assert_eq!(open(&path).georef().transform, [10.0, 2.0, 0.0, 20.0, 0.0, -2.0]);

    let (paths, mut options) = ([path], ReadOptions::default());
    (options.band, options.nodata) = (Some(2), Some(6.0));
    assert_holds(&*open_raster(&paths, &options).unwrap(), &[2.0, NAN, NAN]);
    options.band = Some(3);
    assert!(open_raster(&paths, &options).err().unwrap().to_string().contains("no band 3"));
}

#[test]
fn large_grids_read_alike_in_place_spooled_and_by_tiles() {
    let folder = tempdir().unwrap();
    let paths = ["plain", "deflate", "tiled", "one deflate strip", "one lzw strip"]
        .map(|name| folder.path().join(name));
    let heights = cells(window(0, 0, 2100, 2050), terrain);
    let plain: Vec<Vec<u8>> =
        heights.chunks(2100 * 7).map(|s| s.iter().map(|&z| z as u8).collect()).collect();
    let deflate = |strip: &Vec<u8>| {
        let mut encoder = flate2::write::ZlibEncoder::new(vec![], flate2::Compression::fast());
        encoder.write_all(strip).unwrap();
        encoder.finish().unwrap()
    };
    let deflated: Vec<_> = plain.iter().map(deflate).collect();
    tiff(&paths[0], [2100, 2050, 7], &[(&plain, &[])]);
    tiff(&paths[1], [2100, 2050, 7], &[(&deflated, &[(259, Short(vec![8]))])]);
    let whole = plain.concat();
    let lzw = weezl::encode::Encoder::with_tiff_size_switch(weezl::BitOrder::Msb, 8).encode(&whole).unwrap();
    tiff(&paths[3], [2100, 2050, 2050], &[(&[deflate(&whole)], &[(259, Short(vec![8]))])]);
    tiff(&paths[4], [2100, 2050, 2050], &[(&[lzw], &[(259, Short(vec![5]))])]);
    save(&paths[2], &Georef::unplaced(2050), 2100, &heights);
    for raster in paths.map(|path| open(&path)) {
        thread::scope(|scope| {
            for (x, y) in [(0, 0), (512, 0), (1587, 1537), (1075, 1537), (0, 0)] {
                let (w, raster) = (window(x, y, 513, 513), &raster);
                scope.spawn(move || assert!(raster.read(w).unwrap() == cells(w, terrain)));
            }
        });
        assert!(raster.read(window(2099, 0, 2, 1)).is_err());
    }
}

#[test]
fn damage_never_panics_and_a_cut_is_named() {
    let folder = tempdir().unwrap();
    let path =
        save(&folder.path().join("a.tif"), &Georef::unplaced(3), 70, &cells(window(0, 0, 70, 3), terrain));
    let whole = fs::read(&path).unwrap();
    for at in 0..whole.len() {
        fs::write(&path, &whole[..at]).unwrap();
        assert!(refusal(std::slice::from_ref(&path)).contains("a.tif: "));
        let mut flipped = whole.clone();
        flipped[at] ^= 0xff;
        fs::write(&path, flipped).unwrap();
        let read = open_raster(std::slice::from_ref(&path), &ReadOptions::default())
            .and_then(|r| r.read(window(0, 0, 70, 3)));
        assert!(read.map_or_else(|error| error.path() == path, |samples| samples.len() == 210));
    }
    let missing = open_raster(&[folder.path().join("b.tif")], &ReadOptions::default()).err().unwrap();
    assert!(missing.source().unwrap().is::<std::io::Error>());
}
