//! Decoding time per vertex as the terrain grows, beside triangulating the same vertices from scratch.
//!
//! `tinz` goes from bytes to each block's triangulation, and `tinz-welded` on to indexed triangles in world
//! coordinates. `delaunator` starts from decoded positions. The first run encodes the terrains.

use std::hint::black_box;
use std::path::Path;

use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput};
use tinz::Welder;
use tinz_benches::{benchmarking, blocks, fractal_file, points};

fn main() {
    if !benchmarking() {
        return;
    }
    let mut criterion = Criterion::default().configure_from_args();
    let mut group = criterion.benchmark_group("scaling");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    for size in [10_000, 100_000, 1_000_000, 5_000_000] {
        let file = fractal_file(size, Path::new(env!("CARGO_TARGET_TMPDIR")));
        let points = points(&tinz::decode(&file).unwrap().vertices);
        group.throughput(Throughput::Elements(points.len() as u64));
        group.bench_function(BenchmarkId::new("tinz", size), |b| {
            b.iter(|| blocks(&file).for_each(|block| drop(black_box(block))));
        });
        group.bench_function(BenchmarkId::new("tinz-welded", size), |b| {
            b.iter(|| {
                let mut welder = Welder::new(None);
                blocks(&file).for_each(|block| drop(black_box(welder.add(&block, &[]).unwrap())));
            });
        });
        group.bench_function(BenchmarkId::new("delaunator", size), |b| {
            b.iter(|| delaunator::triangulate(&points))
        });
    }
    group.finish();
    criterion.final_summary();
}
