//! `tinz info`.

use std::io::Write;

use anyhow::{Context, Result};
use serde_json::json;
use tinz_tools::Info;

use crate::report::{CANNOT_PRINT, Terminal, bound, count};
use crate::terrain::TerrainArgs;

const EXAMPLES: &str = "\
Examples:
  tinz info dem.tinz
  tinz info dem.tinz --json | jq '.levels[].end_byte'";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Print JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    terrain: TerrainArgs,
}

pub fn run(args: &Args) -> Result<()> {
    let info = tinz_tools::info(&args.terrain.file(), &Terminal)?;
    let mut out = std::io::stdout().lock();
    let printed = if args.json { writeln!(out, "{:#}", as_json(&info)) } else { as_text(&info, &mut out) };
    printed.context(CANNOT_PRINT)
}

fn as_json(info: &Info) -> serde_json::Value {
    let header = &info.header;
    let (georef, window) = (header.georef(), header.window());
    let level = |(number, level): (usize, &tinz::Level)| {
        let tiling = header.tiling_at(number);
        json!({
            "end_byte": level.end_byte,
            "vertices": level.vertices,
            "max_error": level.max_error,
            "overview": info.is_overview(number),
            "cells": number >= header.mesh_levels(),
            "blocks": tiling.blocks().len(),
            "block_size": tiling.block_size(),
        })
    };
    json!({
        "format": header.format(),
        "kind": if header.is_grid() { "grid" } else { "points" },
        "width": window.width,
        "height": window.height,
        "transform": georef.transform,
        "bounds": georef.bounds(window),
        "crs": georef.crs,
        "height_range": header.height_range(),
        "height_unit": georef.height_unit,
        "height_step": header.height_step(),
        "blocks": header.blocks(),
        "block_size": header.block_size(),
        "vertices": header.finest().vertices,
        "triangles": header.triangles(),
        "max_error": header.finest().max_error,
        "bytes": header.finest().end_byte,
        "whole_levels": info.whole_levels,
        "levels": header.levels().iter().enumerate().map(level).collect::<Vec<_>>(),
    })
}

fn as_text(info: &Info, out: &mut impl Write) -> std::io::Result<()> {
    let header = &info.header;
    let (georef, window, [low, high]) = (header.georef(), header.window(), header.height_range());
    let [west, south, east, north] = georef.bounds(window).map(|value| (value * 1e8).round() / 1e8);
    let mut letters = georef.crs.as_deref().unwrap_or("unknown").chars().filter(|c| !c.is_control());
    let crs = letters.by_ref().take(80).collect::<String>()
        + letters.next().map_or("", |_| "... (--json has it all)");
    if header.is_grid() {
        let blocks =
            if header.blocks() == 1 { "one block".into() } else { format!("{} blocks", header.blocks()) };
        writeln!(out, "source     a grid of {} x {} cells, in {blocks}", window.width, window.height)?;
    } else if header.blocks() > 1 {
        writeln!(
            out,
            "source     points, to the nearest {}, in {} blocks",
            georef.transform[1],
            header.blocks()
        )?;
    } else {
        writeln!(out, "source     points or a TIN, to the nearest {}", georef.transform[1])?;
    }
    writeln!(out, "format     {}", header.format())?;
    writeln!(out, "crs        {crs}")?;
    writeln!(out, "bounds     {west},{south},{east},{north}")?;
    let unit = georef.height_unit.map_or(String::new(), |metres| format!("; a unit is {metres} m"));
    writeln!(out, "heights    {low:.3} to {high:.3}, in steps of {}{unit}", bound(header.height_step()))?;
    writeln!(out, "vertices   {}", count(header.finest().vertices))?;
    writeln!(out, "triangles  {}", count(header.triangles()))?;
    writeln!(out, "max error  {}\n", bound(header.finest().max_error))?;
    writeln!(out, "level {:>14} {:>14} {:>12}", "bytes", "vertices", "max error")?;
    for (number, level) in header.levels().iter().enumerate() {
        let [bytes, vertices] = [level.end_byte, level.vertices].map(|value| count(value).to_string());
        write!(out, "{number:>5} {bytes:>14} {vertices:>14} {:>12}", bound(level.max_error))?;
        if info.is_overview(number) {
            let [columns, rows] = header.tiling_at(number).block_size();
            write!(out, "   overview, in blocks of {columns} x {rows}")?;
        } else if number >= header.mesh_levels() {
            write!(out, "   cells, 1 in {}", 1 << (header.levels().len() - 1 - number))?;
        }
        writeln!(out)?;
    }
    Ok(())
}
