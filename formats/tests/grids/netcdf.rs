//! NetCDF.

use tempfile::tempdir;

use super::*;

#[derive(Clone, Copy)]
enum Value<'a> {
    Text(&'a str),
    Shorts(&'a [i16]),
    Doubles(&'a [f64]),
}
use Value::{Doubles, Shorts, Text};

/// A name, the numbers of its dimensions, its attributes and its values.
type Variable<'a> = (&'a str, &'a [usize], &'a [(&'a str, Value<'a>)], Value<'a>);

fn words(numbers: &[usize]) -> Vec<u8> {
    numbers.iter().flat_map(|&number| (number as u32).to_be_bytes()).collect()
}

/// Its type, its count and its padded bytes.
fn encode(value: Value) -> [Vec<u8>; 3] {
    let (kind, count, mut bytes): (_, _, Vec<u8>) = match value {
        Text(text) => (2, text.len(), text.into()),
        Shorts(all) => (3, all.len(), all.iter().flat_map(|one| one.to_be_bytes()).collect()),
        Doubles(all) => (6, all.len(), all.iter().flat_map(|one| one.to_be_bytes()).collect()),
    };
    bytes.resize(bytes.len().next_multiple_of(4), 0);
    [words(&[kind]), words(&[count]), bytes]
}

/// A file in the classic format.
fn classic(dimensions: &[(&str, usize)], variables: &[Variable]) -> Vec<u8> {
    let name = |name| encode(Text(name))[1..].concat();
    let header = |mut offset: usize| {
        let mut out = [b"CDF\x01".to_vec(), words(&[0, 10, dimensions.len()])].concat();
        out.extend(dimensions.iter().flat_map(|&(own, size)| [name(own), words(&[size])].concat()));
        out.extend(words(&[0, 0, 11, variables.len()]));
        for &(own, along, attributes, values) in variables {
            let tag = if attributes.is_empty() { 0 } else { 12 };
            out.extend(
                [name(own), words(&[along.len()]), words(along), words(&[tag, attributes.len()])].concat(),
            );
            out.extend(
                attributes.iter().flat_map(|&(own, value)| [name(own), encode(value).concat()].concat()),
            );
            let [kind, _, bytes] = encode(values);
            out.extend([kind, words(&[bytes.len(), offset])].concat());
            offset += bytes.len();
        }
        out
    };
    let data = variables.iter().flat_map(|variable| encode(variable.3)[2].clone());
    header(header(0).len()).into_iter().chain(data).collect()
}

const SIZE: &[(&str, usize)] = &[("x", 3), ("y", 2)];
const X: Variable = ("x", &[0], &[], Doubles(&[10.0, 12.0, 14.0]));
const Y: Variable = ("y", &[1], &[], Doubles(&[55.0, 50.0]));
const Z: Variable = ("z", &[1, 0], &[], Shorts(&[1, 2, 3, 4, 5, 6]));

#[test]
fn every_order_and_layout_gives_the_same_grid() {
    let dir = tempdir().unwrap();
    let (westwards, northwards): (Variable, Variable) =
        (("x", &[0], &[], Doubles(&[14.0, 12.0, 10.0])), ("y", &[1], &[], Doubles(&[50.0, 55.0])));
    let old = |x: &[f64], y: &[f64], offset| {
        let variables: [Variable; 4] = [
            ("x_range", &[0], &[], Doubles(x)),
            ("y_range", &[0], &[], Doubles(y)),
            ("dimension", &[0], &[], Shorts(&[3, 2])),
            ("z", &[1], &[("node_offset", Shorts(&[offset]))], Z.3),
        ];
        classic(&[("side", 2), ("xysize", 6)], &variables)
    };
    for file in [
        classic(SIZE, &[X, Y, Z]),
        classic(SIZE, &[X, northwards, ("z", &[1, 0], &[], Shorts(&[4, 5, 6, 1, 2, 3]))]),
        classic(SIZE, &[westwards, northwards, ("z", &[0, 1], &[], Shorts(&[6, 3, 5, 2, 4, 1]))]),
        old(&[10.0, 14.0], &[50.0, 55.0], 0),
        old(&[9.0, 15.0], &[47.5, 57.5], 1),
    ] {
        let grid = open(&put(&dir, "a.grd", file));
        assert_eq!(grid.georef().transform, [9.0, 2.0, 0.0, 57.5, 0.0, -5.0]);
        assert_holds(&*grid, &[1.0, 2.0, 3.0, 4.0, 5.0, 6.0]);
        assert_eq!(grid.read(window(1, 1, 2, 1)).unwrap(), [5.0, 6.0]);
    }
}

#[test]
fn packed_depths_in_feet_become_heights() {
    let dir = tempdir().unwrap();
    let attributes = [
        ("scale_factor", Doubles(&[0.5])),
        ("add_offset", Doubles(&[100.0])),
        ("positive", Text("down")),
        ("units", Text("feet")),
        ("_FillValue", Shorts(&[2])),
        ("missing_value", Shorts(&[3])),
        ("valid_range", Shorts(&[0, 5])),
        ("grid_mapping", Text("utm")),
    ];
    let mapping: Variable = ("utm", &[], &[("epsg_code", Text("EPSG:32632"))], Shorts(&[0]));
    let km = [("units", Text("km"))];
    let variables = [(X.0, X.1, &km[..], X.3), (Y.0, Y.1, &km, Y.3), mapping, (Z.0, Z.1, &attributes, Z.3)];
    let path = put(&dir, "a.nc", classic(SIZE, &variables));
    let in_depths = open_with(&path, |o| o.crs = Some("EPSG:32632+5715".into())).unwrap();
    assert_eq!(in_depths.georef().z_scale, 0.5);
    let grid = open(&path);
    assert_holds(&*grid, &[1.0, f64::NAN, f64::NAN, 4.0, 5.0, f64::NAN]);
    let georef = grid.georef();
    assert_eq!((georef.z_scale, georef.z_offset, georef.height_unit), (-0.5, -100.0, Some(0.3048)));
    assert_eq!(
        (georef.crs.as_deref(), georef.to_world(0.0, 0.0)),
        (Some("EPSG:32632"), [10_000.0, 55_000.0])
    );
}

#[test]
fn the_parameters_of_a_mapping_place_a_grid_as_its_code_does() {
    let parameters = [
        ("grid_mapping_name", Text("polar_stereographic")),
        ("straight_vertical_longitude_from_pole", Doubles(&[-45.0])),
        ("latitude_of_projection_origin", Doubles(&[90.0])),
        ("standard_parallel", Doubles(&[70.0])),
    ];
    let (dir, z) = (tempdir().unwrap(), [("grid_mapping", Text("polar"))]);
    let file = classic(SIZE, &[X, Y, ("polar", &[], &parameters, Shorts(&[0])), (Z.0, Z.1, &z, Z.3)]);
    let grid = open(&put(&dir, "a.nc", file));
    let [own, coded] = [grid.georef().crs.as_deref().unwrap(), "EPSG:3413"].map(|crs| {
        tinz_formats::Crs::parse(crs).unwrap().projection().unwrap().to_wgs84([2e5, -2e6]).unwrap()
    });
    assert!((own[0] - coded[0]).hypot(own[1] - coded[1]) < 1e-8, "{own:?} is not {coded:?}");
}

#[test]
fn a_choice_is_told_and_a_doubt_refused() {
    let dir = tempdir().unwrap();
    let other = |name| -> Variable { (name, Z.1, &[], Shorts(&[9; 6])) };
    let grid = open(&put(&dir, "a.nc", classic(SIZE, &[X, Y, other("source"), Z])));
    assert!(grid.warnings()[0].contains("z is read") && grid.read(window(0, 0, 1, 1)).unwrap() == [1.0]);
    let path = put(&dir, "a.nc", classic(SIZE, &[X, Y, ("bed", Z.1, &[], Z.3), other("ice")]));
    assert_holds(&*open_with(&path, |o| o.band = Some(2)).unwrap(), &[9.0; 6]);
    assert_refused(path, "1 is bed, 2 is ice");
    let uneven: Variable = ("x", &[0], &[], Doubles(&[10.0, 11.0, 14.0]));
    assert_refused(put(&dir, "a.nc", classic(SIZE, &[uneven, Y, Z])), "not evenly spaced");
    assert_refused(put(&dir, "a.nc", classic(SIZE, &[Y, Z])), "no positions");
    let whole = classic(SIZE, &[X, Y, Z]);
    for length in 4..whole.len() {
        assert_refused(put(&dir, "a.nc", &whole[..length]), "damaged");
    }
}

/// The file is from netCDF4 for Python: `terrain` as 20 x 11 shorts from the south, in shuffled, deflated chunks of 8 x 4.
#[test]
fn netcdf_4_is_read_across_its_chunks() {
    let dir = tempdir().unwrap();
    let grid = open(&put(&dir, "a.nc", include_bytes!("chunked.nc")));
    assert_eq!(grid.georef().transform, [-10.25, 0.5, 0.0, 45.25, 0.0, -0.5]);
    assert_eq!(grid.georef().crs.as_deref(), Some("EPSG:4326"));
    for part in [window(0, 0, 20, 11), window(7, 2, 11, 6)] {
        assert_eq!(grid.read(part).unwrap(), cells(part, terrain));
    }
}
