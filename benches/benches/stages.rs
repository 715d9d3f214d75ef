//! Each stage of the codec, on the sample terrain.

use std::f64::consts::{E, SQRT_2};
use std::hint::black_box;

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, Throughput};
use tinz::{Block, Effort, Grid, Options, Plan, Sampler, Survey};
use tinz_benches::{benchmarking, blocks, sample};

/// In metres. About 6% of the sample's cells become vertices.
const MAX_ERROR: f64 = 20.0;

fn encoding(criterion: &mut Criterion, grid: &Grid) {
    let mut group = criterion.benchmark_group("encoding");
    group.throughput(Throughput::Elements(grid.samples.len() as u64)).sample_size(10);
    group.bench_function("survey", |b| b.iter(|| Survey::of(black_box(grid.samples))));
    let mut options = Options::within(MAX_ERROR);
    for (name, effort) in [("fast", Effort::Fast), ("default", Effort::Default), ("best", Effort::Best)] {
        options.effort = effort;
        group.bench_function(name, |b| b.iter(|| tinz::encode(grid, &options).unwrap()));
    }

    // Small blocks give the assembler runs to interleave.
    (options.effort, options.block_size) = (Effort::Fast, Some(64));
    let (width, height) = (grid.width, grid.samples.len() as u32 / grid.width);
    let plan = Plan::new(width, height, grid.georef.clone(), &Survey::of(grid.samples), &options).unwrap();
    let (mut store, mut ranges) = (Vec::new(), Vec::new());
    for block in 0..plan.blocks() {
        let (window, start) = (plan.window(block), store.len() as u64);
        let row =
            |y: u32| &grid.samples[((window.y + y) * width + window.x) as usize..][..window.width as usize];
        let samples: Vec<_> = (0..window.height).flat_map(row).copied().collect();
        store.extend(plan.encode_block(block, &samples).unwrap());
        ranges.push(start..store.len() as u64);
    }
    group.bench_function("assemble", |b| b.iter(|| plan.assemble(&store, &ranges, Vec::new()).unwrap()));
}

fn decoding(criterion: &mut Criterion, grid: &Grid) {
    let file = tinz::encode(grid, &Options::within(MAX_ERROR)).unwrap();
    let block = blocks(&file.bytes).next().unwrap();
    assert_eq!(block.vertices(), file.summary.vertices, "the sample is one block");
    let mut group = criterion.benchmark_group("decoding");
    group.throughput(Throughput::Elements(file.summary.vertices));
    group.bench_function("decode", |b| b.iter(|| blocks(&file.bytes).collect::<Vec<_>>()));
    group.bench_function("weld", |b| b.iter(|| block.tin(&[]).unwrap()));
    group.throughput(Throughput::Elements(grid.samples.len() as u64));
    group.bench_function("rasterize", |b| b.iter(|| block.raster(block.cells())));
    sampling(&mut group, &block, grid);
}

/// Heights at positions that are spread evenly over the block, each far from the last.
fn sampling(group: &mut BenchmarkGroup<WallTime>, block: &Block, grid: &Grid) {
    let (window, sampler) = (block.cells(), Sampler::new(block));
    let position = |k: u32| {
        let along = |stride: f64, size: u32| (f64::from(k) * stride).fract() * f64::from(size - 1);
        grid.georef.to_world(along(SQRT_2, window.width), along(E, window.height))
    };
    let positions: Vec<_> = (0..100_000).map(position).collect();
    group.throughput(Throughput::Elements(positions.len() as u64));
    group.bench_function("sample", |b| {
        b.iter(|| positions.iter().map(|&[x, y]| sampler.height(x, y).unwrap()).sum::<f64>())
    });
}

fn main() {
    if !benchmarking() {
        return;
    }
    let (mut criterion, grid) = (Criterion::default().configure_from_args(), sample());
    encoding(&mut criterion, &grid);
    decoding(&mut criterion, &grid);
    criterion.final_summary();
}
