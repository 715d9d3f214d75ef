//! One module for each command.

mod contours;
mod decode;
mod encode;
mod info;
mod manual;
mod render;
mod sample;
mod serve;
mod tiles;
mod verify;
mod view;
mod volume;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Turn elevation data into a .tinz
    Encode(encode::Args),
    /// Turn a .tinz into a mesh or a raster
    Decode(decode::Args),
    /// Show what a .tinz holds, from its header
    Info(info::Args),
    /// Check a .tinz, and its errors against the source
    #[command(mut_group("SourceArgs", |flags| flags.requires("against")))]
    Verify(verify::Args),
    /// Give the heights at points or along a profile, as CSV
    Sample(sample::Args),
    /// Trace contour lines, as GeoJSON or SVG
    Contours(contours::Args),
    /// Measure cut and fill against another terrain or a plane
    Volume(volume::Args),
    /// Draw a shaded map or a perspective view, as PNG
    Render(render::Args),
    /// Write quantized-mesh terrain tiles for CesiumJS
    Tiles(tiles::Args),
    /// Serve a .tinz or a folder over HTTP, with the viewer
    Serve(serve::Args),
    /// Show a .tinz, or elevation data, in the browser
    View(view::Args),
    /// Print a completion script for a shell
    Completions(manual::CompletionArgs),
    /// Print the manual page
    Man(manual::ManArgs),
}

impl Command {
    /// `program` describes the whole command line, for the commands that document it.
    pub fn run(self, program: fn() -> clap::Command) -> anyhow::Result<()> {
        match self {
            Self::Encode(args) => encode::run(&args),
            Self::Decode(args) => decode::run(&args),
            Self::Info(args) => info::run(&args),
            Self::Verify(args) => verify::run(&args),
            Self::Sample(args) => sample::run(&args),
            Self::Contours(args) => contours::run(&args),
            Self::Volume(args) => volume::run(&args),
            Self::Render(args) => render::run(&args),
            Self::Tiles(args) => tiles::run(&args),
            Self::Serve(args) => serve::run(&args),
            Self::View(args) => view::run(&args),
            Self::Completions(args) => manual::completions(&args, program()),
            Self::Man(args) => manual::man(&args, program()),
        }
    }
}
