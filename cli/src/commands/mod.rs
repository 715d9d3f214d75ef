//! One module for each command.

mod decode;
mod encode;
mod info;
mod serve;
mod tiles;
mod verify;
mod view;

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
    /// Write quantized-mesh terrain tiles for CesiumJS
    Tiles(tiles::Args),
    /// Serve a .tinz or a folder over HTTP, with the viewer
    Serve(serve::Args),
    /// Show a .tinz, or elevation data, in the browser
    View(view::Args),
}

impl Command {
    pub fn run(self) -> anyhow::Result<()> {
        match self {
            Self::Encode(args) => encode::run(&args),
            Self::Decode(args) => decode::run(&args),
            Self::Info(args) => info::run(&args),
            Self::Verify(args) => verify::run(&args),
            Self::Tiles(args) => tiles::run(&args),
            Self::Serve(args) => serve::run(&args),
            Self::View(args) => view::run(&args),
        }
    }
}
