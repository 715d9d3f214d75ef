//! A scratch folder in which to make grids and run the binary.

use std::fs::{self, File};
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;
use tinz::{Georef, Window};
use tinz_formats::{FloatType, GeoTiffLayout, GeoTiffWriter, ReadOptions, open_raster};

use crate::mesh::Mesh;

pub const TINZ: &str = env!("CARGO_BIN_EXE_tinz");

/// The cells of `hills.tif`: 3 by 3 blocks of 32.
pub const HILLS: Window = Window { x: 0, y: 0, width: 97, height: 97 };

/// Whole heights, smooth with a little noise.
pub fn hills(x: u32, y: u32) -> f64 {
    let noise = (x * 7919 + y * 104_729).wrapping_mul(2_654_435_761) >> 30;
    (200.0 * (f64::from(x) / 13.0).sin() * (f64::from(y) / 17.0).cos()).round() + f64::from(noise)
}

/// Where a window of one lattice of 10 m cells lies.
pub fn place(window: Window) -> Georef {
    let [x, y] = [window.x, window.y].map(|cells| 10.0 * f64::from(cells));
    let mut georef = Georef::new([500_000.0 + x, 10.0, 0.0, 5_000_000.0 - y, 0.0, -10.0]);
    georef.crs = Some("EPSG:32632".into());
    georef
}

pub struct Grid {
    pub width: usize,
    pub georef: Georef,
    pub heights: Vec<f64>,
}

impl Grid {
    /// The largest difference from a grid with the same cells and voids.
    pub fn distance(&self, other: &Self) -> f64 {
        assert_eq!((self.width, self.heights.len()), (other.width, other.heights.len()));
        self.heights.iter().zip(&other.heights).fold(0.0, |most, (a, b)| {
            assert_eq!(a.is_nan(), b.is_nan(), "the voids differ");
            (a - b).abs().max(most)
        })
    }
}

/// What a finished command printed.
pub struct Run {
    pub stdout: Vec<u8>,
    pub stderr: String,
}

impl Run {
    #[track_caller]
    pub fn says(&self, phrases: &[&str]) {
        for phrase in phrases {
            assert!(self.stderr.contains(phrase), "{phrase:?} is not in {:?}", self.stderr);
        }
    }

    pub fn json(&self) -> Value {
        serde_json::from_slice(&self.stdout).unwrap()
    }
}

/// The working and temporary folder of every command, so that whatever they leave shows.
pub struct Folder(tempfile::TempDir);

impl Folder {
    /// With `hills.tif`.
    pub fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write_grid("hills.tif", HILLS, &place(HILLS), hills);
        folder
    }

    /// Also with `hills.tinz`, in nine blocks.
    pub fn encoded() -> Self {
        let folder = Self::new();
        folder.ok("encode hills.tif -o hills.tinz --max-error 2 --block-size 32");
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, bytes: &[u8]) {
        fs::write(self.path(name), bytes).unwrap();
    }

    /// Sorted, with the hidden ones.
    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.0).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub fn write_grid(&self, name: &str, window: Window, georef: &Georef, height: impl Fn(u32, u32) -> f64) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        let cells = (0..window.height).flat_map(|y| (0..window.width).map(move |x| (x, y)));
        let heights: Vec<_> = cells.map(|(x, y)| height(window.x + x, window.y + y)).collect();
        let (file, layout) = (File::create(path).unwrap(), GeoTiffLayout::new(FloatType::Float32, 64, 64));
        let mut writer = GeoTiffWriter::new(file, window.width, window.height, georef, layout).unwrap();
        writer.write(writer.packer().pack(Window { x: 0, y: 0, ..window }, &heights)).unwrap();
        writer.finish().unwrap();
    }

    pub fn grid(&self, name: &str) -> Grid {
        let raster = open_raster(&[self.path(name)], &ReadOptions::default()).unwrap();
        let all = Window { x: 0, y: 0, width: raster.width(), height: raster.height() };
        Grid {
            width: all.width as usize,
            georef: raster.georef().clone(),
            heights: raster.read(all).unwrap(),
        }
    }

    pub fn ply(&self, name: &str) -> Mesh {
        Mesh::from_ply(&self.read(name))
    }

    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.0).env("TMPDIR", self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// Runs `tinz` with the words of `line`, and with `input` in a pipe.
    #[track_caller]
    pub fn pipe(&self, status: i32, line: &str, input: &[u8]) -> Run {
        finish(self.command(TINZ).args(line.split_whitespace()), status, input)
    }

    #[track_caller]
    pub fn exits(&self, status: i32, line: &str) -> Run {
        self.pipe(status, line, &[])
    }

    #[track_caller]
    pub fn ok(&self, line: &str) -> Run {
        self.exits(0, line)
    }

    pub fn info(&self, name: &str) -> Value {
        self.ok(&format!("info {name} --json")).json()
    }

    pub fn levels(&self, name: &str) -> Vec<Level> {
        let level = |level: &Value| Level {
            end_byte: level["end_byte"].as_u64().unwrap() as usize,
            vertices: level["vertices"].as_u64().unwrap() as usize,
            max_error: level["max_error"].as_f64().unwrap(),
        };
        self.info(name)["levels"].as_array().unwrap().iter().map(level).collect()
    }
}

pub struct Level {
    pub end_byte: usize,
    pub vertices: usize,
    pub max_error: f64,
}

/// Runs a command to its end, which must be `status`.
#[track_caller]
pub fn finish(command: &mut Command, status: i32, input: &[u8]) -> Run {
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A command that refuses its input need not read all of it.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let stderr = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(status), "{command:?} said {stderr:?}");
    Run { stdout: output.stdout, stderr }
}
