//! Lines with heights, as a source and as breaklines.

use serde_json::{Value, json};

use crate::common::Folder;

fn write(folder: &Folder, name: &str, lines: impl IntoIterator<Item = (Value, Value)>) {
    let feature = |(properties, coordinates)| json!({"type": "Feature", "properties": properties, "geometry": {"type": "LineString", "coordinates": coordinates}});
    let features: Vec<_> = lines.into_iter().map(feature).collect();
    folder.write(name, json!({"type": "FeatureCollection", "features": features}).to_string().as_bytes());
}

fn height(folder: &Folder, place: &str) -> f64 {
    let table = String::from_utf8(folder.ok(&format!("sample a.tinz --at {place}")).stdout).unwrap();
    let mut rows = table.lines().map(|line| line.split(','));
    let column = rows.next().unwrap().position(|heading| heading == "height").unwrap();
    rows.next().unwrap().nth(column).unwrap().parse().unwrap()
}

#[test]
fn contours_alone_are_a_source() {
    let folder = Folder::new();
    // Each ring is two halves that share their ends.
    let half = |k: u32| {
        let (radius, start) = (f64::from(100 - 5 * (k / 2)), k % 2 * 90);
        let vertex = |step: u32| {
            let (sin, cos) = f64::from(step % 180 * 2).to_radians().sin_cos();
            [cos, sin].map(|share| ((500.0 + radius * share) * 100.0).round() / 100.0)
        };
        (
            json!({"ID": k, "Cota": (20 + k / 2).to_string()}),
            json!((start..=start + 90).map(vertex).collect::<Vec<_>>()),
        )
    };
    write(&folder, "c.geojson", (0..20).map(half));
    folder.exits(1, "encode c.geojson -o a.tinz").says(&["no heights", "--height-field Cota"]);
    folder.exits(2, "encode c.geojson -o a.tinz --height-field z").says(&[r#""Cota", "ID""#]);
    for flags in ["--max-vertices 200", "-e 0.5", "--max-edge 12", ""] {
        folder.ok(&format!("encode c.geojson -o a.tinz --height-field cota {flags}"));
        let edge = if flags.contains("edge") { flags } else { "" };
        folder.ok(&format!("verify a.tinz --against c.geojson --height-field cota {edge}"));
    }
    assert_eq!(folder.info("a.tinz")["vertices"], 1800);
    assert_eq!([height(&folder, "590,500"), height(&folder, "500,500")], [22.0, 29.0]);
}

#[test]
fn a_line_of_the_source_is_an_edge() {
    let folder = Folder::new();
    let lines =
        [json!([[0, 0, 9], [100, 0, 9]]), json!([[49, 3, 1], [51, 3, 1]]), json!([[49, -3, 1], [51, -3, 1]])];
    write(&folder, "ridge.json", lines.map(|line| (Value::Null, line)));
    folder.ok("encode ridge.json -o a.tinz --z-scale 2");
    assert_eq!(height(&folder, "50,0"), 18.0);
    folder.ok("encode ridge.json -o a.tinz --as-points");
    assert_eq!(height(&folder, "50,0"), 1.0);
}

#[test]
fn a_bank_keeps_its_height_among_levels_on_a_lattice() {
    let folder = Folder::new();
    folder.write(
        "levels.xyz",
        (0..16).map(|k| format!("{} {} 7\n", k % 4 * 20, k / 4 * 20)).collect::<String>().as_bytes(),
    );
    write(&folder, "bank.json", [(json!({"ELEV_M": 9.5}), json!([[27, 5], [27, 55]]))]);
    let encode = "encode levels.xyz -o a.tinz -e 0 --breaklines bank.json";
    folder.ok(encode).says(&["--height-field ELEV_M"]);
    assert_eq!(height(&folder, "27,30"), 7.0);
    folder.ok(&format!("{encode} --height-field ELEV_M"));
    assert_eq!(height(&folder, "27,30"), 9.5);
    folder.ok("verify a.tinz --against levels.xyz --breaklines bank.json --height-field ELEV_M");
    folder.exits(2, &format!("{encode} --height-field top")).says(&["bank.json", "ELEV_M"]);
}
