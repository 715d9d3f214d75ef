//! The `tinz` binary, run as a user runs it.

mod accuracy;
mod cells;
mod common;
mod damage;
mod drawings;
mod exports;
mod lidar;
mod lidar_files;
mod lines;
mod mesh;
mod methods;
mod mock;
mod network;
mod overviews;
mod places;
mod round_trip;
mod safety;
mod scattered;
mod selection;
mod serving;
mod sources;
mod tile_set;
mod tiles;
mod units;
mod using;
