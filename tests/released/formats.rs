//! The API of `tinz-formats` 0.1.0.

use std::fmt::Debug;
use std::fmt::Display;
use std::fs::File;
use std::io;
use std::io::Seek;
use std::io::Write;
use std::ops::Range;
use std::panic::RefUnwindSafe;
use std::panic::UnwindSafe;
use std::path::Path;
use std::path::PathBuf;
use std::time::Duration;

use tinz_formats::{
    ColourEncoding, ContourWriter, Crs, Error, EsriAsciiWriter, FloatType, GeoTiffLayout, GeoTiffPacker,
    GeoTiffPiece, GeoTiffWriter, Input, MeshFormat, MeshOptions, MeshWriter, PointSet, Projection,
    QuantizedMesh, Raster, ReadOptions, Remote, Result, SharedFile, UnknownCrs, is_landxml, is_url,
    mesh_writer, open, open_raster, read_breaklines, read_positions,
};

use crate::is;

// ColourEncoding
const _: () = {
    fn variants(value: ColourEncoding) {
        match value {
            ColourEncoding::TerrainRgb => {}
            ColourEncoding::Terrarium => {}
            _ => {}
        }
    }
    implements!(ColourEncoding: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq);
};

// ContourWriter
const _: () = {
    fn geojson<W: Write>(out: W, decimals: u8, epsg: Option<u32>) -> io::Result<ContourWriter<W>> {
        ContourWriter::geojson(out, decimals, epsg)
    }
    fn svg<W: Write>(out: W, arg1: [f64; 4], aspect: [f64; 2]) -> io::Result<ContourWriter<W>> {
        ContourWriter::svg(out, arg1, aspect)
    }
    fn write<W: Write>(this: &mut ContourWriter<W>, height: f64, points: &[[f64; 2]]) -> io::Result<()> {
        ContourWriter::write(this, height, points)
    }
    fn finish<W: Write>(this: ContourWriter<W>) -> io::Result<u64> {
        ContourWriter::finish(this)
    }
    implements!(ContourWriter<Vec<u8>>: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe);
    const _: () = {
        fn has<T: ?Sized + Debug>() {}
        fn generic<W: Debug>() {
            has::<ContourWriter<W>>()
        }
    };
};

// Crs
const _: () = {
    fn projection(this: &Crs) -> std::result::Result<Projection, UnknownCrs> {
        Crs::projection(this)
    }
    fn parse(text: &str) -> std::result::Result<Crs, UnknownCrs> {
        Crs::parse(text)
    }
    fn with_height_unit(this: Crs, metres: Option<f64>) -> Crs {
        Crs::with_height_unit(this, metres)
    }
    fn has_own_height_unit(this: &Crs) -> bool {
        Crs::has_own_height_unit(this)
    }
    fn is_geographic(this: &Crs) -> bool {
        Crs::is_geographic(this)
    }
    fn metres_per_unit(this: &Crs) -> Option<f64> {
        Crs::metres_per_unit(this)
    }
    fn metres_per_height_unit(this: &Crs) -> f64 {
        Crs::metres_per_height_unit(this)
    }
    fn metres_per_unit_at(this: &Crs, y: f64) -> [f64; 2] {
        Crs::metres_per_unit_at(this, y)
    }
    fn epsg(this: &Crs) -> Option<u32> {
        Crs::epsg(this)
    }
    fn wkt(this: &Crs) -> Option<&str> {
        Crs::wkt(this)
    }
    implements!(Crs: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
};

// Error
const _: () = {
    fn path(this: &Error) -> &Path {
        Error::path(this)
    }
    fn is_unsuited_option(this: &Error) -> bool {
        Error::is_unsuited_option(this)
    }
    implements!(Error: Send + Sync + Unpin + Debug + Display + std::error::Error);
};

// EsriAsciiWriter
const _: () = {
    fn new<W: Write>(
        out: W,
        width: u32,
        height: u32,
        georef: &tinz::Georef,
        range: [f64; 2],
    ) -> io::Result<EsriAsciiWriter<W>> {
        EsriAsciiWriter::new(out, width, height, georef, range)
    }
    fn has_square_cells<W: Write>(this: &EsriAsciiWriter<W>) -> bool {
        EsriAsciiWriter::has_square_cells(this)
    }
    fn write_row<W: Write>(this: &mut EsriAsciiWriter<W>, heights: &[f64]) -> io::Result<()> {
        EsriAsciiWriter::write_row(this, heights)
    }
    fn finish<W: Write>(this: EsriAsciiWriter<W>) -> io::Result<()> {
        EsriAsciiWriter::finish(this)
    }
    implements!(EsriAsciiWriter<Vec<u8>>: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe);
};

// FloatType
const _: () = {
    fn variants(value: FloatType) {
        match value {
            FloatType::Float32 => {}
            FloatType::Float64 => {}
            _ => {}
        }
    }
    implements!(FloatType: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq);
};

// GeoTiffLayout
const _: () = {
    fn fields(GeoTiffLayout { sample, tile_width, tile_height, nodata, .. }: GeoTiffLayout) {
        is::<FloatType>(sample);
        is::<u32>(tile_width);
        is::<u32>(tile_height);
        is::<Option<f64>>(nodata);
    }
    fn of(header: &tinz::Header, size: [u32; 2]) -> GeoTiffLayout {
        GeoTiffLayout::of(header, size)
    }
    fn new(sample: FloatType, tile_width: u32, tile_height: u32) -> GeoTiffLayout {
        GeoTiffLayout::new(sample, tile_width, tile_height)
    }
    implements!(GeoTiffLayout: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug);
};

// GeoTiffPacker
const _: () = {
    fn pack(this: &GeoTiffPacker, window: tinz::Window, heights: &[f64]) -> GeoTiffPiece {
        GeoTiffPacker::pack(this, window, heights)
    }
    fn pack_nodata(this: &GeoTiffPacker, window: tinz::Window) -> GeoTiffPiece {
        GeoTiffPacker::pack_nodata(this, window)
    }
    implements!(GeoTiffPacker: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
};

// GeoTiffPiece
const _: () = {
    implements!(GeoTiffPiece: Send + Sync + Unpin + Debug);
};

// GeoTiffWriter
const _: () = {
    fn new<W: Write + Seek>(
        out: W,
        width: u32,
        height: u32,
        georef: &tinz::Georef,
        layout: GeoTiffLayout,
    ) -> io::Result<GeoTiffWriter<W>> {
        GeoTiffWriter::new(out, width, height, georef, layout)
    }
    fn packer<W: Write + Seek>(this: &GeoTiffWriter<W>) -> GeoTiffPacker {
        GeoTiffWriter::packer(this)
    }
    fn write<W: Write + Seek>(this: &mut GeoTiffWriter<W>, piece: GeoTiffPiece) -> io::Result<()> {
        GeoTiffWriter::write(this, piece)
    }
    fn finish<W: Write + Seek>(this: GeoTiffWriter<W>) -> io::Result<W> {
        GeoTiffWriter::finish(this)
    }
    implements!(GeoTiffWriter<Vec<u8>>: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe);
};

// Input
const _: () = {
    fn variants(value: Input) {
        match value {
            Input::Grid(field0) => {
                is::<Box<dyn Raster>>(field0);
            }
            Input::Points(field0) => {
                is::<PointSet>(field0);
            }
        }
    }
    implements!(Input: Send + Sync + Unpin);
};

// MeshFormat
const _: () = {
    fn variants(value: MeshFormat) {
        match value {
            MeshFormat::Ply => {}
            MeshFormat::Obj => {}
            MeshFormat::Glb => {}
            MeshFormat::Stl => {}
            MeshFormat::LandXml => {}
            MeshFormat::Xyz => {}
            MeshFormat::Sms2dm => {}
            _ => {}
        }
    }
    fn from_extension(extension: &str) -> Option<MeshFormat> {
        MeshFormat::from_extension(extension)
    }
    implements!(MeshFormat: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq);
};

// MeshOptions
const _: () = {
    fn fields(MeshOptions { crs, height_unit, vertices, name, origin, exaggeration, base, .. }: MeshOptions) {
        is::<Option<String>>(crs);
        is::<Option<f64>>(height_unit);
        is::<Option<u64>>(vertices);
        is::<Option<String>>(name);
        is::<[f64; 3]>(origin);
        is::<Option<f64>>(exaggeration);
        is::<Option<f64>>(base);
    }
    fn of(header: &tinz::Header, window: tinz::Window) -> MeshOptions {
        MeshOptions::of(header, window)
    }
    implements!(MeshOptions: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default);
};

// MeshWriter
const _: () = {
    struct Outside;
    impl MeshWriter for Outside {
        fn write(&mut self, _: &[[f64; 3]], _: &[[u32; 3]]) -> io::Result<()> {
            unimplemented!()
        }
        fn finish(self: Box<Self>) -> io::Result<()> {
            unimplemented!()
        }
    }
    fn write(
        this: &mut (dyn MeshWriter + 'static),
        vertices: &[[f64; 3]],
        triangles: &[[u32; 3]],
    ) -> io::Result<()> {
        MeshWriter::write(this, vertices, triangles)
    }
    fn finish(this: Box<dyn MeshWriter>) -> io::Result<()> {
        MeshWriter::finish(this)
    }
};

// PointSet
const _: () = {
    fn fields(PointSet { points, triangles, crs, height_unit, notes, .. }: PointSet) {
        is::<Vec<[f64; 3]>>(points);
        is::<Vec<[u32; 3]>>(triangles);
        is::<Option<String>>(crs);
        is::<Option<f64>>(height_unit);
        is::<Vec<String>>(notes);
    }
    implements!(PointSet: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + PartialEq);
};

// Projection
const _: () = {
    fn lacks_shift(this: &Projection) -> bool {
        Projection::lacks_shift(this)
    }
    fn to_wgs84(this: &Projection, point: [f64; 2]) -> Option<[f64; 2]> {
        Projection::to_wgs84(this, point)
    }
    fn from_wgs84(this: &Projection, degrees: [f64; 2]) -> Option<[f64; 2]> {
        Projection::from_wgs84(this, degrees)
    }
    implements!(Projection: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
};

// QuantizedMesh
const _: () = {
    fn fields(QuantizedMesh { bounds, vertices, triangles, slopes, .. }: QuantizedMesh) {
        is::<[f64; 4]>(bounds);
        is::<Vec<([u16; 2], f64)>>(vertices);
        is::<Vec<[u32; 3]>>(triangles);
        is::<Vec<[f64; 2]>>(slopes);
    }
    const _: u16 = QuantizedMesh::MAX;
    fn rounding(this: &QuantizedMesh) -> f64 {
        QuantizedMesh::rounding(this)
    }
    fn write(this: &QuantizedMesh, sink: impl Write, gzip: bool) -> io::Result<()> {
        QuantizedMesh::write(this, sink, gzip)
    }
    implements!(QuantizedMesh: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default);
};

// Raster
const _: () = {
    struct Outside;
    impl Raster for Outside {
        fn width(&self) -> u32 {
            unimplemented!()
        }
        fn height(&self) -> u32 {
            unimplemented!()
        }
        fn georef(&self) -> &tinz::Georef {
            unimplemented!()
        }
        fn read(&self, _: tinz::Window) -> Result<Vec<f64>> {
            unimplemented!()
        }
    }
    fn width(this: &(dyn Raster + 'static)) -> u32 {
        Raster::width(this)
    }
    fn height(this: &(dyn Raster + 'static)) -> u32 {
        Raster::height(this)
    }
    fn georef<'s>(this: &'s (dyn Raster + 'static)) -> &'s tinz::Georef {
        Raster::georef(this)
    }
    fn read(this: &(dyn Raster + 'static), window: tinz::Window) -> Result<Vec<f64>> {
        Raster::read(this, window)
    }
    fn warnings<'s>(this: &'s (dyn Raster + 'static)) -> &'s [String] {
        Raster::warnings(this)
    }
    fn decimals(this: &(dyn Raster + 'static)) -> Option<u32> {
        Raster::decimals(this)
    }
    implements!(dyn Raster: Send + Sync);
};

// ReadOptions
const _: () = {
    fn fields(
        ReadOptions {
            band,
            nodata,
            crs,
            cell_size,
            z_scale,
            z_offset,
            encoding,
            classes,
            columns,
            surface,
            as_points,
            ..
        }: ReadOptions,
    ) {
        is::<Option<usize>>(band);
        is::<Option<f64>>(nodata);
        is::<Option<String>>(crs);
        is::<Option<[f64; 2]>>(cell_size);
        is::<Option<f64>>(z_scale);
        is::<Option<f64>>(z_offset);
        is::<Option<ColourEncoding>>(encoding);
        is::<Vec<u8>>(classes);
        is::<Option<String>>(columns);
        is::<Option<String>>(surface);
        is::<bool>(as_points);
    }
    implements!(ReadOptions: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default);
};

// Remote
const _: () = {
    fn open(url: &str, patience: Duration) -> io::Result<Remote> {
        Remote::open(url, patience)
    }
    implements!(Remote: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + tinz::ByteRange);
};

fn alias<T>(value: Result<T>) -> std::result::Result<T, Error> {
    value
}

// SharedFile
const _: () = {
    fn new(file: File) -> SharedFile {
        SharedFile::new(file)
    }
    fn append(this: &SharedFile, bytes: &[u8]) -> io::Result<Range<u64>> {
        SharedFile::append(this, bytes)
    }
    implements!(SharedFile: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + tinz::ByteRange);
};

// UnknownCrs
const _: () = {
    implements!(UnknownCrs: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Display + std::error::Error);
};

fn call_is_landxml(path: &Path) -> bool {
    is_landxml(path)
}
fn call_is_url(text: &str) -> bool {
    is_url(text)
}
fn call_mesh_writer<'a>(
    format: MeshFormat,
    out: impl Write + Seek + 'a,
    options: &MeshOptions,
) -> Box<dyn MeshWriter + 'a> {
    mesh_writer(format, out, options)
}
fn call_open(paths: &[PathBuf], options: &ReadOptions) -> Result<Input> {
    open(paths, options)
}
fn call_open_raster(paths: &[PathBuf], options: &ReadOptions) -> Result<Box<dyn Raster>> {
    open_raster(paths, options)
}
fn call_read_breaklines(path: &Path, options: &ReadOptions) -> Result<Vec<Vec<[f64; 3]>>> {
    read_breaklines(path, options)
}
fn call_read_positions(path: &Path, columns: Option<&str>) -> Result<Vec<[f64; 2]>> {
    read_positions(path, columns)
}
