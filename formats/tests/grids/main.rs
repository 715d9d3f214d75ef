//! Grids through the public API, on files that the tests make.

mod archives;
mod arguments;
mod binary;
mod images;
mod messages;
mod mosaic;
mod netcdf;
mod photos;
mod read;
mod sidecars;
mod text;
mod tiff;
mod write;

use std::fs::File;
use std::path::{Path, PathBuf};

use tinz::{Georef, Window};
use tinz_formats::{FloatType, GeoTiffLayout, GeoTiffWriter, Raster, ReadOptions, open_raster};

fn window(x: u32, y: u32, width: u32, height: u32) -> Window {
    Window { x, y, width, height }
}

fn cells(w: Window, value: impl Fn(u32, u32) -> f64) -> Vec<f64> {
    (w.y..w.y + w.height)
        .flat_map(|y| (w.x..w.x + w.width).map(move |x| (x, y)))
        .map(|(x, y)| value(x, y))
        .collect()
}

fn terrain(x: u32, y: u32) -> f64 {
    f64::from((x * 7 + y * 13) % 251)
}

fn save(path: &Path, georef: &Georef, width: u32, heights: &[f64]) -> PathBuf {
    let all = window(0, 0, width, heights.len() as u32 / width);
    let layout = GeoTiffLayout::new(FloatType::Float32, 64, 32);
    let mut writer =
        GeoTiffWriter::new(File::create(path).unwrap(), width, all.height, georef, layout).unwrap();
    writer.write(writer.packer().pack(all, heights)).unwrap();
    writer.finish().unwrap();
    path.into()
}

fn open(path: &Path) -> Box<dyn Raster> {
    open_raster(&[path.into()], &ReadOptions::default()).unwrap()
}

fn open_with(path: &Path, set: impl FnOnce(&mut ReadOptions)) -> tinz_formats::Result<Box<dyn Raster>> {
    let mut options = ReadOptions::default();
    set(&mut options);
    open_raster(&[path.into()], &options)
}

fn put(folder: &tempfile::TempDir, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
    let path = folder.path().join(name);
    std::fs::write(&path, content).unwrap();
    path
}

#[track_caller]
fn assert_refused(path: PathBuf, words: &str) {
    let message = refusal(&[path]);
    assert!(message.contains(words), "{message}");
}

fn refusal(paths: &[PathBuf]) -> String {
    open_raster(paths, &ReadOptions::default()).err().unwrap().to_string()
}

#[track_caller]
fn assert_holds(raster: &dyn Raster, expected: &[f64]) {
    let known = |samples: &[f64]| samples.iter().map(|&z| (!z.is_nan()).then_some(z)).collect::<Vec<_>>();
    assert_eq!(known(&raster.read(window(0, 0, raster.width(), raster.height())).unwrap()), known(expected));
}
