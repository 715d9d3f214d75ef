//! The API of `tinz` 0.1.0.

use std::fmt::Debug;
use std::fmt::Display;
use std::io;
use std::io::Write;
use std::ops::Range;
use std::panic::RefUnwindSafe;
use std::panic::UnwindSafe;

use tinz::{
    Block, ByteRange, Contour, Decoder, Effort, Encoded, Error, Focus, Georef, Grid, Header, Importance,
    Index, Level, Limits, MAX_BLOCK_SIZE, MAX_POINTS, Method, Options, Place, Plan, Points, Reader, Repeats,
    Result, Sampler, Summary, Survey, Tin, Tracer, Welder, Window, Work, decode, encode, encode_points,
    within_budget,
};

use crate::is;

// Block
const _: () = {
    fn new(header: &std::sync::Arc<Header>, number: usize, limits: &Limits) -> Block {
        Block::new(header, number, limits)
    }
    fn add_level(this: &mut Block, run: &[u8]) -> Result<()> {
        Block::add_level(this, run)
    }
    fn number(this: &Block) -> usize {
        Block::number(this)
    }
    fn levels(this: &Block) -> usize {
        Block::levels(this)
    }
    fn max_error(this: &Block) -> Option<f64> {
        Block::max_error(this)
    }
    fn cells(this: &Block) -> Window {
        Block::cells(this)
    }
    fn raster(this: &Block, window: Window) -> Vec<f64> {
        Block::raster(this, window)
    }
    fn vertices(this: &Block) -> u64 {
        Block::vertices(this)
    }
    fn work(this: &Block) -> Work {
        Block::work(this)
    }
    fn tin(this: &Block, neighbours: &[&Block]) -> Result<Tin> {
        Block::tin(this, neighbours)
    }
    implements!(Block: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
};

// ByteRange
const _: () = {
    struct Outside;
    impl ByteRange for Outside {
        fn read(&self, _: Range<u64>) -> io::Result<Vec<u8>> {
            unimplemented!()
        }
        fn length(&self) -> io::Result<u64> {
            unimplemented!()
        }
    }
    fn read(this: &(dyn ByteRange + 'static), range: Range<u64>) -> io::Result<Vec<u8>> {
        ByteRange::read(this, range)
    }
    fn length(this: &(dyn ByteRange + 'static)) -> io::Result<u64> {
        ByteRange::length(this)
    }
    fn prefetch(this: &(dyn ByteRange + 'static), _ranges: &[Range<u64>]) -> io::Result<()> {
        ByteRange::prefetch(this, _ranges)
    }
    fn read_exact(this: &(dyn ByteRange + 'static), range: Range<u64>) -> io::Result<Vec<u8>> {
        ByteRange::read_exact(this, range)
    }
    implements!([u8]: ByteRange);
    const _: () = {
        fn has<T: ?Sized + ByteRange>() {}
        fn generic<P: std::ops::Deref<Target: ByteRange>>() {
            has::<P>()
        }
    };
};

// Contour
const _: () = {
    fn fields(Contour { height, points, .. }: Contour) {
        is::<f64>(height);
        is::<Vec<[f64; 2]>>(points);
    }
    fn is_closed(this: &Contour) -> bool {
        Contour::is_closed(this)
    }
    fn simplify(this: &mut Contour, tolerance: f64, scale: [f64; 2]) {
        Contour::simplify(this, tolerance, scale)
    }
    fn clip(this: &Contour, bounds: [f64; 4]) -> Vec<Contour> {
        Contour::clip(this, bounds)
    }
    implements!(Contour: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
};

// Decoder
const _: () = {
    fn new(limits: Limits) -> Decoder {
        Decoder::new(limits)
    }
    fn push(this: &mut Decoder, bytes: &[u8]) -> Result<()> {
        Decoder::push(this, bytes)
    }
    fn finish(this: &Decoder) -> Result<()> {
        Decoder::finish(this)
    }
    fn header(this: &Decoder) -> Option<&Header> {
        Decoder::header(this)
    }
    fn level(this: &Decoder) -> Option<usize> {
        Decoder::level(this)
    }
    fn max_error(this: &Decoder) -> Option<f64> {
        Decoder::max_error(this)
    }
    fn blocks(this: &Decoder) -> impl Iterator<Item = &Block> {
        Decoder::blocks(this)
    }
    fn tin(this: &Decoder) -> Result<Tin> {
        Decoder::tin(this)
    }
    implements!(Decoder: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug);
};

// Effort
const _: () = {
    fn variants(value: Effort) {
        match value {
            Effort::Fast => {}
            Effort::Default => {}
            Effort::Best => {}
            _ => {}
        }
    }
    implements!(Effort: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default + PartialEq + Eq);
};

// Encoded
const _: () = {
    fn fields(Encoded { bytes, summary, .. }: Encoded) {
        is::<Vec<u8>>(bytes);
        is::<Summary>(summary);
    }
    implements!(Encoded: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + From<(Vec<u8>, Summary)> + Clone + Debug);
};

// Error
const _: () = {
    fn variants(value: Error) {
        match value {
            Error::Input(field0) => {
                is::<String>(field0);
            }
            Error::NotTinz => {}
            Error::Version(field0) => {
                is::<u8>(field0);
            }
            Error::UnknownChunk(field0) => {
                is::<u64>(field0);
            }
            Error::NoHeader => {}
            Error::Truncated { whole, levels } => {
                is::<usize>(whole);
                is::<usize>(levels);
            }
            Error::Corrupt { place, cause, .. } => {
                is::<Place>(place);
                is::<&'static str>(cause);
            }
            Error::Limit { what, declared, limit, .. } => {
                is::<&'static str>(what);
                is::<u64>(declared);
                is::<u64>(limit);
            }
            Error::Io(field0) => {
                is::<io::Error>(field0);
            }
            _ => {}
        }
    }
    implements!(Error: Send + Sync + Unpin + Debug + std::error::Error + Display + From<io::Error>);
};

// Focus
const _: () = {
    fn fields(Focus { centre, radius, .. }: Focus) {
        is::<[f64; 2]>(centre);
        is::<f64>(radius);
    }
    fn new(centre: [f64; 2], radius: f64) -> Focus {
        Focus::new(centre, radius)
    }
    fn levels(this: &Focus, header: &Header, block: usize, levels: usize) -> usize {
        Focus::levels(this, header, block, levels)
    }
    implements!(Focus: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq);
};

// Georef
const _: () = {
    fn fields(Georef { transform, crs, z_scale, z_offset, nodata, height_unit, .. }: Georef) {
        is::<[f64; 6]>(transform);
        is::<Option<String>>(crs);
        is::<f64>(z_scale);
        is::<f64>(z_offset);
        is::<Option<f64>>(nodata);
        is::<Option<f64>>(height_unit);
    }
    fn new(transform: [f64; 6]) -> Georef {
        Georef::new(transform)
    }
    fn unplaced(rows: u32) -> Georef {
        Georef::unplaced(rows)
    }
    fn to_world(this: &Georef, column: f64, row: f64) -> [f64; 2] {
        Georef::to_world(this, column, row)
    }
    fn to_cell(this: &Georef, x: f64, y: f64) -> [f64; 2] {
        Georef::to_cell(this, x, y)
    }
    fn window_of(this: &Georef, arg1: [f64; 4], bounds: Window) -> Option<Window> {
        Georef::window_of(this, arg1, bounds)
    }
    fn of_window(this: &Georef, window: Window) -> Georef {
        Georef::of_window(this, window)
    }
    fn bounds(this: &Georef, window: Window) -> [f64; 4] {
        Georef::bounds(this, window)
    }
    implements!(Georef: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
};

// Grid
const _: () = {
    fn fields<'a>(Grid { width, samples, georef, weights, .. }: Grid<'a>) {
        is::<u32>(width);
        is::<&'a [f64]>(samples);
        is::<Georef>(georef);
        is::<Option<&'a [f64]>>(weights);
    }
    fn new<'a>(width: u32, samples: &'a [f64]) -> Grid<'a> {
        Grid::new(width, samples)
    }
    implements!(Grid<'static>: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
};

// Header
const _: () = {
    fn parse(bytes: &[u8], limits: &Limits) -> Result<Option<Header>> {
        Header::parse(bytes, limits)
    }
    fn window(this: &Header) -> Window {
        Header::window(this)
    }
    fn is_grid(this: &Header) -> bool {
        Header::is_grid(this)
    }
    fn georef(this: &Header) -> &Georef {
        Header::georef(this)
    }
    fn levels(this: &Header) -> &[Level] {
        Header::levels(this)
    }
    fn finest(this: &Header) -> &Level {
        Header::finest(this)
    }
    fn level_within(this: &Header, max_error: f64) -> Option<usize> {
        Header::level_within(this, max_error)
    }
    fn levels_in(this: &Header, length: u64) -> usize {
        Header::levels_in(this, length)
    }
    fn triangles(this: &Header) -> u64 {
        Header::triangles(this)
    }
    fn height_range(this: &Header) -> [f64; 2] {
        Header::height_range(this)
    }
    fn height_step(this: &Header) -> f64 {
        Header::height_step(this)
    }
    fn fits_f32(this: &Header) -> bool {
        Header::fits_f32(this)
    }
    fn blocks(this: &Header) -> usize {
        Header::blocks(this)
    }
    fn block_size(this: &Header) -> [u32; 2] {
        Header::block_size(this)
    }
    fn block_window(this: &Header, block: usize) -> Window {
        Header::block_window(this, block)
    }
    fn neighbours(this: &Header, block: usize) -> [Option<usize>; 4] {
        Header::neighbours(this, block)
    }
    fn block_at(this: &Header, x: f64, y: f64) -> Option<usize> {
        Header::block_at(this, x, y)
    }
    fn blocks_in(this: &Header, window: Window) -> Vec<usize> {
        Header::blocks_in(this, window)
    }
    implements!(Header: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
};

// Importance
const _: () = {
    fn variants(value: Importance) {
        match value {
            Importance::Error => {}
            Importance::Degree => {}
            Importance::Volume => {}
            Importance::Normal => {}
            Importance::Significance => {}
            _ => {}
        }
    }
    implements!(Importance: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default + PartialEq + Eq);
};

// Index
const _: () = {
    fn new(header: Header) -> Index {
        Index::new(header)
    }
    fn header(this: &Index) -> &std::sync::Arc<Header> {
        Index::header(this)
    }
    fn levels(this: &Index) -> usize {
        Index::levels(this)
    }
    fn add_level(this: &mut Index, directory: &[u8]) -> Result<()> {
        Index::add_level(this, directory)
    }
    fn run(this: &Index, level: usize, block: usize) -> Range<u64> {
        Index::run(this, level, block)
    }
    implements!(Index: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
};

// Level
const _: () = {
    fn fields(Level { end_byte, vertices, max_error, directory, .. }: Level) {
        is::<u64>(end_byte);
        is::<u64>(vertices);
        is::<f64>(max_error);
        is::<Range<u64>>(directory);
    }
    implements!(Level: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
};

// Limits
const _: () = {
    fn fields(Limits { max_vertices, max_cells, max_blocks, .. }: Limits) {
        is::<u64>(max_vertices);
        is::<u64>(max_cells);
        is::<u64>(max_blocks);
    }
    implements!(Limits: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + Default);
};

const _: u32 = MAX_BLOCK_SIZE;
const _: usize = MAX_POINTS;

// Method
const _: () = {
    fn variants(value: Method) {
        match value {
            Method::Search => {}
            Method::Greedy => {}
            Method::DataDependent => {}
            Method::Pedrini => {}
            Method::Scarlatos => {}
            _ => {}
        }
    }
    implements!(Method: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default + PartialEq + Eq);
};

// Options
const _: () = {
    fn fields(
        Options {
            max_error,
            max_vertices,
            max_bytes,
            breaklines,
            effort,
            method,
            shape_threshold,
            importance,
            block_size,
            all_levels,
            ..
        }: Options,
    ) {
        is::<Option<f64>>(max_error);
        is::<Option<u64>>(max_vertices);
        is::<Option<u64>>(max_bytes);
        is::<Vec<Vec<[f64; 3]>>>(breaklines);
        is::<Effort>(effort);
        is::<Method>(method);
        is::<Option<f64>>(shape_threshold);
        is::<Importance>(importance);
        is::<Option<u32>>(block_size);
        is::<bool>(all_levels);
    }
    fn within(max_error: f64) -> Options {
        Options::within(max_error)
    }
    fn has_budget(this: &Options) -> bool {
        Options::has_budget(this)
    }
    fn bound(this: &Options, range: f64) -> f64 {
        Options::bound(this, range)
    }
    implements!(Options: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + PartialEq);
};

// Place
const _: () = {
    fn variants(value: Place) {
        match value {
            Place::Header => {}
            Place::Level { level } => {
                is::<usize>(level);
            }
            Place::Block { block } => {
                is::<usize>(block);
            }
            Place::Packet { level, block, packet } => {
                is::<usize>(level);
                is::<usize>(block);
                is::<usize>(packet);
            }
            _ => {}
        }
    }
    implements!(Place: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + std::error::Error + Display);
};

// Plan
const _: () = {
    fn new(width: u32, height: u32, georef: Georef, survey: &Survey, options: &Options) -> Result<Plan> {
        Plan::new(width, height, georef, survey, options)
    }
    fn weighted(
        width: u32,
        height: u32,
        georef: Georef,
        arg3: [&Survey; 2],
        options: &Options,
    ) -> Result<Plan> {
        Plan::weighted(width, height, georef, arg3, options)
    }
    fn windows(width: u32, height: u32, options: &Options) -> Result<impl ExactSizeIterator<Item = Window>> {
        Plan::windows(width, height, options)
    }
    fn blocks(this: &Plan) -> usize {
        Plan::blocks(this)
    }
    fn window(this: &Plan, block: usize) -> Window {
        Plan::window(this, block)
    }
    fn encode_block(this: &Plan, block: usize, samples: &[f64]) -> Result<Vec<u8>> {
        Plan::encode_block(this, block, samples)
    }
    fn encode_weighted_block(this: &Plan, block: usize, samples: &[f64], weights: &[f64]) -> Result<Vec<u8>> {
        Plan::encode_weighted_block(this, block, samples, weights)
    }
    fn assemble(
        this: &Plan,
        store: &(impl ByteRange + ?Sized),
        blocks: &[Range<u64>],
        out: impl Write,
    ) -> Result<Summary> {
        Plan::assemble(this, store, blocks, out)
    }
    implements!(Plan: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
};

// Points
const _: () = {
    fn fields<'a>(Points { points, triangles, crs, height_unit, repeats, max_edge, .. }: Points<'a>) {
        is::<&'a [[f64; 3]]>(points);
        is::<&'a [[u32; 3]]>(triangles);
        is::<Option<String>>(crs);
        is::<Option<f64>>(height_unit);
        is::<Repeats>(repeats);
        is::<Option<f64>>(max_edge);
    }
    fn new<'a>(points: &'a [[f64; 3]]) -> Points<'a> {
        Points::new(points)
    }
    fn samples<'a>(this: &Points<'a>, options: &Options) -> Result<Vec<[f64; 3]>> {
        Points::samples(this, options)
    }
    implements!(Points<'static>: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default);
};

// Reader
const _: () = {
    fn focused_block<R: ByteRange>(this: &Reader<R>, number: usize, focus: &Focus) -> Result<Block> {
        Reader::focused_block(this, number, focus)
    }
    fn open<R: ByteRange>(source: R, limits: Limits) -> Result<Reader<R>> {
        Reader::open(source, limits)
    }
    fn header<R: ByteRange>(this: &Reader<R>) -> &std::sync::Arc<Header> {
        Reader::header(this)
    }
    fn source<R: ByteRange>(this: &Reader<R>) -> &R {
        Reader::source(this)
    }
    fn levels<R: ByteRange>(this: &Reader<R>) -> usize {
        Reader::levels(this)
    }
    fn load<R: ByteRange>(this: &mut Reader<R>, levels: usize) -> Result<()> {
        Reader::load(this, levels)
    }
    fn blocks_in<R: ByteRange>(this: &Reader<R>, window: Window) -> Vec<usize> {
        Reader::blocks_in(this, window)
    }
    fn is_empty<R: ByteRange>(this: &Reader<R>, block: usize) -> bool {
        Reader::is_empty(this, block)
    }
    fn prefetch<R: ByteRange>(
        this: &Reader<R>,
        blocks: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<()> {
        Reader::prefetch(this, blocks)
    }
    fn block<R: ByteRange>(this: &Reader<R>, number: usize, levels: usize) -> Result<Block> {
        Reader::block(this, number, levels)
    }
    fn refine<R: ByteRange>(this: &Reader<R>, block: &mut Block, levels: usize) -> Result<()> {
        Reader::refine(this, block, levels)
    }
    fn empty_block<R: ByteRange>(this: &Reader<R>, number: usize) -> Block {
        Reader::empty_block(this, number)
    }
    implements!(Reader<Vec<u8>>: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe);
    const _: () = {
        fn has<T: ?Sized + Debug>() {}
        fn generic<R: Debug>() {
            has::<Reader<R>>()
        }
    };
};

// Repeats
const _: () = {
    fn variants(value: Repeats) {
        match value {
            Repeats::Mean => {}
            Repeats::Lowest => {}
            Repeats::Highest => {}
            Repeats::First => {}
            _ => {}
        }
    }
    implements!(Repeats: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default + PartialEq + Eq);
};

fn alias<T, E>(value: Result<T, E>) -> std::result::Result<T, E> {
    value
}

// Sampler
const _: () = {
    fn new<B: std::borrow::Borrow<Block>>(block: B) -> Sampler<B> {
        Sampler::new(block)
    }
    fn block<B: std::borrow::Borrow<Block>>(this: &Sampler<B>) -> &Block {
        Sampler::block(this)
    }
    fn height<B: std::borrow::Borrow<Block>>(this: &Sampler<B>, x: f64, y: f64) -> Option<f64> {
        Sampler::height(this, x, y)
    }
    implements!(Sampler<Vec<u8>>: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe);
    const _: () = {
        fn has<T: ?Sized + Clone>() {}
        fn generic<B: Clone>() {
            has::<Sampler<B>>()
        }
    };
    const _: () = {
        fn has<T: ?Sized + Debug>() {}
        fn generic<B: Debug>() {
            has::<Sampler<B>>()
        }
    };
};

// Summary
const _: () = {
    fn fields(
        Summary { vertices, triangles, bytes, levels, max_error, rms_error, repeated, stranded, .. }: Summary,
    ) {
        is::<u64>(vertices);
        is::<u64>(triangles);
        is::<u64>(bytes);
        is::<usize>(levels);
        is::<f64>(max_error);
        is::<f64>(rms_error);
        is::<u64>(repeated);
        is::<u64>(stranded);
    }
    implements!(Summary: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq);
};

// Survey
const _: () = {
    fn fields(Survey { min, max, grain, .. }: Survey) {
        is::<f64>(min);
        is::<f64>(max);
        is::<i32>(grain);
    }
    fn of(samples: &[f64]) -> Survey {
        Survey::of(samples)
    }
    fn merge(this: Survey, other: Survey) -> Survey {
        Survey::merge(this, other)
    }
    fn range(this: &Survey) -> f64 {
        Survey::range(this)
    }
    implements!(Survey: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Default);
};

// Tin
const _: () = {
    fn fields(Tin { vertices, triangles, max_error, .. }: Tin) {
        is::<Vec<[f64; 3]>>(vertices);
        is::<Vec<[u32; 3]>>(triangles);
        is::<f64>(max_error);
    }
    fn append(this: &mut Tin, piece: Tin) {
        Tin::append(this, piece)
    }
    implements!(Tin: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + PartialEq);
};

// Tracer
const _: () = {
    fn new(heights: impl IntoIterator<Item = f64>) -> Tracer {
        Tracer::new(heights)
    }
    fn add(this: &mut Tracer, piece: &Tin) -> Vec<Contour> {
        Tracer::add(this, piece)
    }
    fn release(this: &mut Tracer, done: impl Fn([f64; 2]) -> bool) -> Vec<Contour> {
        Tracer::release(this, done)
    }
    implements!(Tracer: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug);
};

// Welder
const _: () = {
    fn new(crop: Option<Window>) -> Welder {
        Welder::new(crop)
    }
    fn add(this: &mut Welder, block: &Block, neighbours: &[&Block]) -> Result<Tin> {
        Welder::add(this, block, neighbours)
    }
    implements!(Welder: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug);
};

// Window
const _: () = {
    fn fields(Window { x, y, width, height }: Window) {
        is::<u32>(x);
        is::<u32>(y);
        is::<u32>(width);
        is::<u32>(height);
    }
    fn cells(this: &Window) -> usize {
        Window::cells(this)
    }
    fn intersection(this: &Window, other: &Window) -> Option<Window> {
        Window::intersection(this, other)
    }
    implements!(Window: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default + PartialEq + Eq);
};

// Work
const _: () = {
    fn fields(Work { visits, in_circle_tests, .. }: Work) {
        is::<u64>(visits);
        is::<u64>(in_circle_tests);
    }
    implements!(Work: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default + PartialEq + Eq);
};

fn call_decode(bytes: &[u8]) -> Result<Tin> {
    decode(bytes)
}
fn call_encode(grid: &Grid<'_>, options: &Options) -> Result<Encoded> {
    encode(grid, options)
}
fn call_encode_points(input: &Points<'_>, options: &Options) -> Result<Encoded> {
    encode_points(input, options)
}
fn call_within_budget<T, E: From<Error>>(
    options: &Options,
    range: f64,
    encode: impl FnMut(&Options) -> std::result::Result<(T, Summary), E>,
) -> std::result::Result<(T, Summary), E> {
    within_budget(options, range, encode)
}
