//! Which columns are taken for x, y and z, and what is said when that is a guess.

use tinz::Window;
use tinz_formats::{Input, Raster, ReadOptions};

use crate::{open_all, points, refused};

const POINTS: [[f64; 3]; 4] =
    [[310.5, 720.25, 9.5], [342.0, 701.5, 11.0], [305.75, 755.0, 8.25], [377.25, 731.5, 12.5]];

/// A table with a column for each letter of `order`: a point number, time, description, error or coordinate.
fn table(header: &str, order: &str, separator: &str) -> String {
    let row = |(k, [e, n, z]): (usize, [f64; 3])| {
        let cell = |letter| match letter {
            'P' => (k + 1).to_string(),
            'T' => format!("{}.5", 36_000 + 2 * k),
            'D' => "kerb".into(),
            'S' => "0.02".into(),
            'E' => e.to_string(),
            'N' => n.to_string(),
            _ => z.to_string(),
        };
        order.chars().map(cell).collect::<Vec<_>>().join(separator) + "\n"
    };
    format!("{header}\n{}", POINTS.into_iter().enumerate().map(row).collect::<String>())
}

#[test]
fn survey_headings_are_understood() {
    for (header, order) in [
        ("Punto,NORTE,ESTE,Elevación,Descripción", "PNEZD"),
        ("Punktnr.,Hochwert [m],Rechtswert [m],Höhe ü. NN,Code", "PNEZD"),
        ("N°,Nord,Est,Altitude (m)", "PNEZ"),
        ("Quota (m s.l.m.),Coordinata Nord,Coordinata Est", "ZNE"),
        ("Punkt,Nord,Øst,Høyde", "PNEZ"),
        ("Pohjoinen,Itä,Korkeus", "NEZ"),
        ("Noord,Oost,Hoogte (N.A.P.)", "NEZ"),
        ("Nr,PÓŁNOC,WSCHÓD,Rzędna", "PNEZ"),
        ("Север,Восток,Отметка", "NEZ"),
        ("Ho\u{308}he,Breite,La\u{308}nge", "ZNE"),
        ("yCoord,xCoord,zCoord", "NEZ"),
        ("COORDY,COORDX,COORDZ", "NEZ"),
        ("Y-Koordinate,X-Koordinate,Z-Koordinate", "NEZ"),
        ("X (North),Y (East),H", "NEZ"),
        ("X [N],Y [E],Z", "NEZ"),
        ("X/Northing,Y/Easting,Z/Elevation", "NEZ"),
        ("UTMY,UTMX,ZVALUE", "NEZ"),
        ("Point Id,Northing,Easting,Ortho. Hgt.,Ellip. Hgt.,Posn. + Hgt. Qlty", "PNEZSS"),
        ("N,Y,X,Z", "PNEZ"),
        ("Zeit,N,E,H", "TNEZ"),
        ("Point Id,Northing,Easting,Elevation,SD Northing,Easting RMS,Antenna height", "PNEZSSS"),
    ] {
        let set = points(table(header, order, ","), |_| {});
        assert_eq!(set.points, POINTS, "{header}");
        assert!(set.warnings().is_empty() || header.contains("NN"), "{header}: {:?}", set.warnings());
    }
    assert_eq!(points(table("Point ID X (North) Y (East) Z (US ft)", "PNEZ", " "), |_| {}).points, POINTS);
}

#[test]
fn a_guess_is_told() {
    for (header, order, guess) in [
        ("foo,bar,baz", "ENZ", r#""foo" is x, "bar" is y, "baz" is z"#),
        ("Cota,u,v", "ZEN", r#""u" is x, "v" is y, "Cota" is z"#),
        ("GPS time,a,b,c", "TENZ", r#""a" is x"#),
        ("k,a,b,c", "PENZ", r#""a" is x"#),
        ("Local Northing,Local Easting,Ground level", "NEZ", r#""Local Easting" is x"#),
        ("", "ENZS", "column 1 is x"),
    ] {
        let set = points(table(header, order, ","), |_| {});
        let warning = set.warnings()[0].to_string();
        assert_eq!(set.points, POINTS, "{header}");
        assert!(warning.contains(guess) && warning.contains("`columns`"), "{warning}");
    }
}

#[test]
fn times_and_ids_are_no_coordinates() {
    refused(table("id,x,y", "PEN", ","), |_| {}, "no column is named as z");
    refused(table("x,y,Uhrzeit", "ENT", ","), |_| {}, "no column is named as z");
    refused(table("", "TENZ", ","), |_| {}, "may hold times");
    let track = |k: u32| format!("{}.5,{},{},{}\n", k * k, 300 + k * 37 % 101, 700 + k * 59 % 103, k % 7);
    refused((0..20).map(track).collect::<String>(), |_| {}, "may hold times");
}

#[test]
fn rows_with_no_height_are_counted() {
    for (text, columns) in [
        ("1 2\n3 4 5\n6 7 8\n", None),
        ("P,E,N,Z,D\n1,1,2,?,nail\n2,3,4,5,oak\n3,6,7,8,\n", None),
        ("x;y;z\n3;4;5\n1;2;-----\n6;7;8\n", None),
        ("1 2 1 IRON PIN\n2 4 3 5 OAK\n3 7 6 8 ASH\n", Some("PNEZD")),
    ] {
        let set = points(text, |options| options.columns = columns.map(Into::into));
        assert_eq!(set.points, [[3.0, 4.0, 5.0], [6.0, 7.0, 8.0]], "{text}");
        assert_eq!(set.notes, ["points left out for having no height: 1"]);
    }
}

fn grid(text: &str, set: impl FnOnce(&mut ReadOptions)) -> (Box<dyn Raster>, Vec<f64>) {
    let Ok(Input::Grid(grid)) = open_all(&[text.as_bytes()], set) else { panic!("no grid: {text}") };
    let samples = grid.read(Window { x: 0, y: 0, width: grid.width(), height: grid.height() }).unwrap();
    (grid, samples)
}

fn matrix(width: u32, label: impl Fn(u32) -> String) -> String {
    let height = |x: u32, y: u32| (40 + 3 * x + 2 * y + x * y % 3).to_string();
    (0..9)
        .map(|y| label(y) + &(0..width).map(|x| height(x, y)).collect::<Vec<_>>().join(",") + "\n")
        .collect()
}

#[test]
fn a_bare_matrix_is_a_grid() {
    for (header, width) in [("", 5), ("", 40), ("V1,V2,V3,V4,V5,V6\n", 6), ("0,1,2,3,4,5\n", 6)] {
        let text = header.to_owned() + &matrix(width, |_| String::new()) + &",".repeat(width as usize - 1);
        let (grid, samples) = grid(&text, |options| options.cell_size = Some([2.0; 2]));
        assert_eq!((grid.width(), grid.height(), &samples[..2]), (width, 9, &[40.0, 43.0][..]));
        assert_eq!(grid.georef().to_world(1.0, 0.0), [2.0, 16.0]);
        assert!(grid.warnings()[0].contains("matrix"));
    }
    refused(matrix(8, |_| String::new()).replacen("43", "4x3", 1), |_| {}, "line 1: in a matrix");
    refused(matrix(8, |y| format!("{},", 5000 - 10 * y)), |_| {}, "matrix of heights with labels");
}

#[test]
fn coloured_points_are_no_matrix() {
    let row = |k: u32| {
        format!(
            "{}.5 {}.25 {}.5 {} {} {}\n",
            k * 37 % 101,
            k * 59 % 103,
            k % 7,
            k * 71 % 255,
            k * 13 % 255,
            k * 97 % 255
        )
    };
    assert_eq!(points((0..60).map(row).collect::<String>(), |_| {}).points.len(), 60);
}

#[test]
fn a_text_grid_keeps_its_decimals() {
    let heights: Vec<_> = (0..9).map(|k| format!("2875.{:06}", 100_001 * k + 7)).collect();
    let xyz: String = (0..9).map(|k| format!("{} {} {}\n", k % 3, 9 - k / 3, heights[k])).collect();
    let esri = format!("ncols 3\nnrows 3\nxllcorner 0\nyllcorner 0\ncellsize 1\n{}", heights.join(" "));
    for text in [xyz, esri] {
        let (grid, samples) = grid(&text, |_| {});
        assert_eq!((grid.georef().z_scale, samples[0], samples[8]), (1e-6, 2_875_000_007.0, 2_875_800_015.0));
    }
}
