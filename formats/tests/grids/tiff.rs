//! TIFFs that are odd, but that GDAL reads.

use super::{assert_holds, assert_refused, open, put};

/// LERC blobs from big-endian files that GDAL wrote, of 3, 20, 37 and so on. The floats have 0.25 more.
const SHORTS: &str = "4c6572633220040000000ba6d5a90300000004000000010000000c000000080000006300000002000000000000000000\
    e03f000000000040ddc0000000000080de4000000000008b007a010003001400250036004700580069007a008b009c00\
    ad00be";
const FLOATS: &str = "4c65726332200400000038a181390300000004000000010000000c000000080000007f00000006000000000000000000\
    0000000000000042653700000040881e1038000000004215000042f48000014050000041a20000421500004259000042\
    8e800042b0800042d2800042f48000430b4000431c4000432d4000433e4000";

/// A big-endian TIFF of 4 by 3 cells in one strip. The `last` tags are single shorts.
fn tiff([format, bits, compression]: [u16; 3], strip: &[u8], nodata: &str, last: &[(u16, u16)]) -> Vec<u8> {
    let text = format!("{nodata:<8}\0");
    let [text_at, strip_at, end] = [8, 8 + text.len(), 8 + text.len() + strip.len()].map(|at| at as u16);
    let mut bytes = [b"MM\0\x2a\0\0", &end.to_be_bytes()[..], text.as_bytes(), strip].concat();
    let tags = [
        (256, 4),
        (257, 3),
        (258, bits),
        (259, compression),
        (262, 1),
        (273, strip_at),
        (277, 1),
        (279, end - strip_at),
        (339, format),
    ];
    let entries = tags.iter().chain(last).map(|&(code, value)| [code, 3, 0, 1, value, 0]);
    let entries: Vec<_> = entries.chain([[42113, 2, 0, text.len() as u16, 0, text_at]]).collect();
    bytes.extend((entries.len() as u16).to_be_bytes());
    bytes.extend(entries.as_flattened().iter().chain(&[0, 0]).flat_map(|short| short.to_be_bytes()));
    bytes
}

fn ramp(start: f64) -> Vec<f64> {
    (0..12).map(|k| start + 17.0 * f64::from(k)).collect()
}

#[test]
fn big_endian_lerc_is_not_swapped() {
    let folder = tempfile::tempdir().unwrap();
    for (kind, hex, start) in [([2, 16, 34887], SHORTS, 3.0), ([3, 32, 34887], FLOATS, 3.25)] {
        let blob: Vec<_> =
            (0..hex.len()).step_by(2).map(|k| u8::from_str_radix(&hex[k..k + 2], 16).unwrap()).collect();
        assert_holds(&*open(&put(&folder, "a.tif", tiff(kind, &blob, "", &[]))), &ramp(start));
    }
}

#[test]
fn the_first_of_a_repeated_tag_counts() {
    let (folder, strip) =
        (tempfile::tempdir().unwrap(), ramp(3.0).iter().map(|&z| z as u8).collect::<Vec<_>>());
    let bytes = tiff([1, 8, 1], &strip, "", &[(256, 2), (277, 1), (256, 1), (65_000, 0)]);
    assert_holds(&*open(&put(&folder, "a.tif", &bytes)), &ramp(3.0));
    assert_refused(put(&folder, "cut.tif", &bytes[..bytes.len() - 20]), "damaged");
}

#[test]
fn a_nodata_value_that_is_widened_or_given_twice_marks_its_cells() {
    let (folder, mut expected) = (tempfile::tempdir().unwrap(), ramp(3.0));
    expected[5] = f64::NAN;
    for (text, cell) in [("-3.4028235e+38", f32::MIN), ("-999.9", -999.9), ("-9999 -9999", -9999.0)] {
        let cells = expected.iter().map(|&z| if z.is_nan() { cell.into() } else { z });
        let strip: Vec<_> = cells.flat_map(f64::to_be_bytes).collect();
        assert_holds(&*open(&put(&folder, "a.tif", tiff([3, 64, 1], &strip, text, &[]))), &expected);
    }
    assert_refused(put(&folder, "two.tif", tiff([1, 8, 1], &[0; 12], "1 2", &[])), "not a number");
}
