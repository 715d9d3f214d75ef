//! What `verify --against` measures of a level.

use std::io::Cursor;

use tinz::Window;

use crate::common::{Folder, HILLS, Level, hills, place};

fn pearson(pairs: &[[f64; 2]]) -> f64 {
    let means = [0, 1].map(|k| pairs.iter().map(|pair| pair[k]).sum::<f64>() / pairs.len() as f64);
    let moment =
        |i: usize, j: usize| pairs.iter().map(|p| (p[i] - means[i]) * (p[j] - means[j])).sum::<f64>();
    moment(0, 1) / (moment(0, 0) * moment(1, 1)).sqrt()
}

/// The spline's height and mean curvature at a cell of `hills.tif`, by the formula for a graph.
fn spline(heights: &[f64], [x, y]: [usize; 2], spacing: usize) -> [f64; 2] {
    let h = 10.0 * spacing as f64;
    let bases =
        [[1.0 / 6.0, 4.0 / 6.0, 1.0 / 6.0], [-0.5 / h, 0.0, 0.5 / h], [1.0, -2.0, 1.0].map(|w| w / h / h)];
    let at = |i: usize, j: usize| heights[(y + j * spacing - spacing) * 97 + x + i * spacing - spacing];
    let derivative = |(dx, dy): (usize, usize)| -> f64 {
        (0..9).map(|k| bases[dx][k % 3] * bases[dy][k / 3] * at(k % 3, k / 3)).sum()
    };
    let [z, p, q, r, s, t] = [(0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2)].map(derivative);
    [z, ((1.0 + q * q) * r - 2.0 * p * q * s + (1.0 + p * p) * t) / (2.0 * (1.0 + p * p + q * q).powf(1.5))]
}

#[test]
fn measures_streamed_by_block_match_those_of_the_whole_decoded_level() {
    let folder = Folder::new();
    let height = |x, y| if (28..36).contains(&x) && (60..70).contains(&y) { f64::NAN } else { hills(x, y) };
    folder.write_grid("lake.tif", HILLS, &place(HILLS), height);
    folder.ok("encode lake.tif -o a.tinz -e 2 --block-size 16");
    let level = folder.levels("a.tinz").len() - 2;
    folder.ok(&format!("decode a.tinz -o a.tif --level {level}"));
    let grids = ["a.tif", "lake.tif"].map(|name| folder.grid(name));
    for spacing in [1, 3, 20] {
        let line = format!("verify a.tinz --against lake.tif --json --level {level} --spacing {spacing}");
        let report = folder.ok(&format!("{line} --error-map e.tif")).json();
        assert_eq!(report, folder.ok(&format!("{line} --threads 1")).json());
        assert_eq!(report["rms_error"], report["levels"][level]["rms_error"]);
        let knots = || (spacing..97 - spacing).step_by(spacing);
        let fits = knots().flat_map(|y| knots().map(move |x| [x, y]));
        let fits: Vec<_> =
            fits.map(|at| grids.each_ref().map(|grid| spline(&grid.heights, at, spacing))).collect();
        for (k, name) in ["elevation_correlation", "curvature_correlation"].into_iter().enumerate() {
            let pairs = fits.iter().map(|[a, b]| [a[k], b[k]]).filter(|[a, b]| (a + b).is_finite());
            let expected = pearson(&pairs.collect::<Vec<_>>());
            assert!((report[name].as_f64().unwrap() - expected).abs() < 1e-6, "{name} {expected}: {report}");
        }
    }
    let mut errors = folder.grid("a.tif");
    errors.heights.iter_mut().zip(&grids[1].heights).for_each(|(z, source)| *z -= source);
    let map = folder.grid("e.tif");
    assert!(map.distance(&errors) < 1e-4);
    assert_eq!((map.georef.transform, map.georef.crs), (errors.georef.transform, errors.georef.crs));
}

#[test]
fn a_square_plane_has_two_right_triangles_and_no_curvature() {
    let folder = Folder::new();
    folder.write_grid("plane.tif", HILLS, &place(HILLS), |x, y| f64::from(3 * x + y));
    folder.ok("encode plane.tif -o a.tinz -e 0");
    let report = folder.ok("verify a.tinz --against plane.tif --json").json();
    let right_isosceles = (2.0 + 2f64.sqrt()).powi(2) / (6.0 * 3f64.sqrt());
    assert!((report["sliveriness"].as_f64().unwrap() - right_isosceles).abs() < 1e-12);
    assert!(report["elevation_correlation"].as_f64().unwrap() > 1.0 - 1e-12);
    assert!(report["curvature_correlation"].is_null());
}

#[test]
fn a_reduced_picture_keeps_the_one_bad_cell() {
    let (folder, strip) = (Folder::new(), Window { width: 4100, height: 9, ..HILLS });
    folder.write_grid("flat.tif", strip, &place(strip), |_, _| 0.0);
    folder.write_grid("pit.tif", strip, &place(strip), |x, y| if (x, y) == (3001, 4) { -5.0 } else { 0.0 });
    folder.ok("encode flat.tif -o a.tinz -e 0");
    folder.exits(1, "verify a.tinz --against pit.tif --error-map e.png");
    let mut reader = png::Decoder::new(Cursor::new(folder.read("e.png"))).read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut bytes).unwrap();
    assert!(frame.width < 2000);
    let map = bytes.chunks(3).take(24 * frame.width as usize);
    assert_eq!(map.filter(|pixel| pixel[0] > pixel[2]).count(), 1, "one red pixel, for a surface too high");
}

#[test]
fn points_have_a_correlation_of_heights_and_a_map() {
    let folder = Folder::new();
    let line = |k: u32| format!("{} {} {}\n", k * 37 % 101, k * 53 % 97, hills(k * 37 % 101, k * 53 % 97));
    folder.write("a.xyz", (0..900).map(line).collect::<String>().as_bytes());
    folder.ok("encode a.xyz --as-points -o a.tinz -e 10");
    let report = folder.ok("verify a.tinz --against a.xyz --as-points --json --error-map e.tif").json();
    assert!((0.99..1.0).contains(&report["elevation_correlation"].as_f64().unwrap()));
    assert!(report["curvature_correlation"].is_null());
    let worst = folder.grid("e.tif").heights.iter().fold(0.0f64, |most, error| most.max(error.abs()));
    assert!((worst - report["max_error"].as_f64().unwrap()).abs() < 1e-5);
    folder.exits(2, "verify a.tinz --against a.xyz --spacing 2").says(&["--spacing"]);
}

#[test]
fn mistakes_and_damage_leave_no_map() {
    let folder = Folder::encoded();
    folder.write("cut.tinz", &folder.read("hills.tinz")[..folder.levels("hills.tinz")[1].end_byte]);
    let before = folder.names();
    for flags in ["--level 0", "--spacing 2", "--error-map e.png"] {
        folder.exits(2, &format!("verify hills.tinz {flags}")).says(&["--against"]);
    }
    let verify = |status, flags: &str| folder.exits(status, &format!("verify {flags} --against hills.tif"));
    verify(2, "hills.tinz --error-map e.jpg").says(&[".png"]);
    verify(2, "hills.tinz --error-map hills.tif").says(&["both input and output"]);
    verify(1, "hills.tinz --error-map e.png --level 99").says(&["no level 99"]);
    verify(1, "cut.tinz --error-map e.tif").says(&["--partial"]);
    assert_eq!(folder.names(), before);
    assert_eq!(verify(0, "hills.tinz --json --max-error 1e9").json()["level"], 0);
}

#[test]
fn holes_in_the_coarse_levels_of_a_released_file_are_only_a_warning() {
    let folder = Folder::new();
    folder.write("old.tinz", include_bytes!("../../../corpus/valid/hill-in-blocks.tinz"));
    let decode = |(number, level): (usize, &Level)| {
        folder.ok(&format!("decode old.tinz -o a.tif --level {number}"));
        (folder.grid("a.tif"), level.max_error)
    };
    let levels: Vec<_> = folder.levels("old.tinz").iter().enumerate().map(decode).collect();
    let finest = &levels[levels.len() - 1].0;
    // A source that is within the error of every level.
    let source = |x: u32, y: u32| {
        let cell = y as usize * finest.width + x as usize;
        let limits = |sign: f64| levels.iter().map(move |(grid, error)| grid.heights[cell] + sign * error);
        let middle = limits(-1.0).fold(f64::NAN, f64::max).midpoint(limits(1.0).fold(f64::NAN, f64::min));
        if finest.heights[cell].is_nan() { f64::NAN } else { middle }
    };
    let [width, height] = [finest.width, finest.heights.len() / finest.width].map(|n| n as u32);
    folder.write_grid("old.tif", Window { x: 0, y: 0, width, height }, &finest.georef, source);
    let run = folder.ok("verify old.tinz --against old.tif --json");
    run.says(&["warning", "old.tinz", "no height"]);
    for (found, (grid, _)) in run.json()["levels"].as_array().unwrap().iter().zip(&levels) {
        let holes =
            grid.heights.iter().zip(&finest.heights).filter(|(own, last)| own.is_nan() && !last.is_nan());
        assert_eq!(found["missing"], holes.count());
    }
}
