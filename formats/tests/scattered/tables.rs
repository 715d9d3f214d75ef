use tinz::Window;
use tinz_formats::Input;

use crate::{open_all, points, refused};

const POINTS: [[f64; 3]; 2] = [[1000.5, 20.25, -3.5], [1004.0, 25.5, 6.0]];

#[test]
fn text_as_people_save_it_gives_the_same_points() {
    for text in [
        "1000.5 20.25 -3.5\n1004 25.5 6",
        "\u{feff}1000.5,20.25,-3.5\r\n\r\n,,\r\n1004, 25.5, 6\r\n",
        "1000,5;20,25;-3,5\n1004;25,5;6\n",
        "1.000,5\t20,25\t\u{2212}3,5\n1.004,0\t25,5\t6\n",
        "\"1000,5\",\"20,25\",\"-3,5\"\n\"1004\",\"25,5\",\"6\"\n",
        "Survey of 3 May\n\nID,ELEV,Note,Northing (m),easting\n1,-3.5,\"a,\nb\",20.25,1000.5\n2,6,6\" pipe,25.5,1004\n",
        "1000.5m;20.25 m;-3.5m\n1004.0m;25.5 m;6.0m\n",
        "# y x z\n20.25 1000.5 -3.5\n# end of day\n25.5 1004 6\n",
        "1000.5 20.25 -3.5 17\n1004 25.5 6 18\n",
        "x,y,z\n1000.5,20.25,-3.5\n7,8,\nx,y,z\n1004,25.5,6\n",
    ] {
        assert_eq!(points(text, |_| {}).points, POINTS, "{text}");
        let wide: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(points(wide, |_| {}).points, POINTS, "{text}");
    }
}

#[test]
fn columns_are_chosen_by_letter_number_or_name() {
    for columns in ["PNEZD", "3,2,4", "C,b,4"] {
        let text = "a,b,c,d,e\n1,20.25,1000.5,-3.5,kerb\n2,25.5,1004,6,oak\n";
        assert_eq!(points(text, |options| options.columns = Some(columns.into())).points, POINTS);
    }
    refused("1 2 3", |options| options.columns = Some("PNE".into()), "one column each");
}

#[test]
fn doubt_is_named_by_line_and_cause() {
    for (text, cause) in [
        ("1,20.25,1000.5,3.5,kerb\n2,25.5,1004,6,oak", "line 1: the first column may hold point numbers"),
        ("1,5,2,5,3,5\n4,5,5,5,6,5", "line 1: the commas may be decimal"),
        ("x,y,z\n1,2,3\n1,2,3,5", "line 3: it has 4 cells"),
        ("1,234\t5,678\t9", "line 1: the comma in \"1,234\""),
        ("1.5;2;3\n1,5;2;3", "line 2: \"1,5\" has a comma"),
        ("x,y,z,height\n1,2,3,4", "line 1: both"),
        ("1 2 oops\n1 2 3\n4 5 6", "line 1: z in column 3"),
        ("1 2 3\n\n4", "line 3"),
        ("1,2,3\n#REF!,5,6\n7,8,9", "line 2: x in column 1"),
        ("#WERT!;2;3\n4;5;6\n7;8;9", "line 1: x in column 1"),
        ("id,x,y,z\na,1,2,3\nTotal,1,2,3", "line 3: it is a total"),
        ("", "too few points"),
    ] {
        refused(text, |_| {}, cause);
    }
    refused("1 2 3", |options| options.classes = vec![2], "`classes` applies only");
}

#[test]
fn a_lattice_is_a_grid_and_round_coordinates_are_not() {
    let text: String = (0..19).map(|k| format!("{} {} {k}\n", 10 + k % 5 * 2, 50 - k / 5 * 3)).collect();
    let Ok(Input::Grid(grid)) = open_all(&[text.as_bytes()], |_| {}) else { panic!("it is not a grid") };
    assert_eq!(grid.georef().transform, [9.0, 2.0, 0.0, 51.5, 0.0, -3.0]);
    let corner = grid.read(Window { x: 3, y: 3, width: 2, height: 1 }).unwrap();
    assert!(corner[0] == 18.0 && corner[1].is_nan());
    assert_eq!(points(text, |options| options.as_points = true).points.len(), 19);
    assert_eq!(points("0 0 1\n10 0 2\n5 5 9\n0 10 3\n10 10 4", |_| {}).points.len(), 5);
}

#[test]
fn a_table_with_no_unit_is_said_to_take_that_of_the_others() {
    let (bare, feet) =
        (&b"x,y,z\n0,0,90\n7,1,91\n2,9,92\n"[..], &b"x,y,z (ft)\n20,3,93\n27,4,94\n22,8,95\n"[..]);
    for (files, name) in [([bare, feet], "data0"), ([feet, bare], "data1")] {
        let Ok(tinz_formats::Input::Points(set)) = crate::open_all(&files, |_| {}) else {
            panic!("no points")
        };
        assert_eq!((set.height_unit, set.points.iter().map(|p| p[2]).sum()), (Some(0.3048), 555.0));
        let note = format!(
            "{name}: no unit of height is stated, so it is taken to be that of the other files, feet"
        );
        assert!(set.notes.concat().contains(&note), "{:?}", set.notes);
    }
    assert!(!points(bare, |_| {}).notes.concat().contains("no unit"));
}

#[test]
fn a_prj_beside_points_is_read_or_warned_of() {
    let folder = tempfile::tempdir().unwrap();
    let paths = [folder.path().join("a.csv")];
    std::fs::write(&paths[0], "x,y,z\n0,0,90\n7,1,91\n2,9,92\n").unwrap();
    let code = Some("EPSG:32610");
    for (text, crs) in
        [("EPSG:32610\0", code), ("EPSG:32610\r\n\x1a", code), ("PROJCS[\"cut", None), ("", None)]
    {
        std::fs::write(folder.path().join("a.prj"), text).unwrap();
        let input = tinz_formats::open(&paths, &Default::default());
        let Ok(tinz_formats::Input::Points(set)) = input else { panic!("no points") };
        let is_warned =
            set.warnings().iter().any(|w| w.to_string().contains("a.prj: its CRS is not understood"));
        assert_eq!((set.crs.as_deref(), is_warned), (crs, crs.is_none()), "{text:?}");
    }
}
