//! Point clouds, TINs and breaklines, from small files made here.

mod drawings;
mod headings;
mod lidar;
mod meshes;
mod shapefiles;
mod tables;

use tinz_formats::{Input, PointSet, ReadOptions, open};

fn open_all(files: &[&[u8]], set: impl FnOnce(&mut ReadOptions)) -> Result<Input, String> {
    let (folder, mut options) = (tempfile::tempdir().unwrap(), ReadOptions::default());
    let paths: Vec<_> = (0..files.len()).map(|k| folder.path().join(format!("data{k}"))).collect();
    paths.iter().zip(files).for_each(|(path, bytes)| std::fs::write(path, bytes).unwrap());
    set(&mut options);
    open(&paths, &options).map_err(|error| error.to_string())
}

#[track_caller]
fn points(file: impl AsRef<[u8]>, set: impl FnOnce(&mut ReadOptions)) -> PointSet {
    match open_all(&[file.as_ref()], set).unwrap() {
        Input::Points(set) => set,
        Input::Grid(_) => panic!("it was read as a grid"),
    }
}

#[track_caller]
fn refused(file: impl AsRef<[u8]>, set: impl FnOnce(&mut ReadOptions), cause: &str) {
    let message = open_all(&[file.as_ref()], set).err().expect("it was accepted");
    assert!(message.contains("data0") && message.contains(cause), "{cause:?} is not in {message:?}");
}
