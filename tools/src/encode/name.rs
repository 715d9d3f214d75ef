//! The name of the output, where none is given.

use std::path::{Path, PathBuf};

use crate::error::{Context, Result, refuse};
use crate::files::{name_of, url};
use crate::output::is_dash;

/// The `.tinz` that goes with an input: beside a file or a folder, and in the working folder for a URL. Several
/// inputs or a pipe have none. Use it with [`keep_existing`](super::EncodeOptions::keep_existing).
///
/// ```
/// let name = |input| tinz_tools::default_output(&[input]).map(|path| path.display().to_string());
/// assert_eq!(name("dem.asc.gz")?, "dem.tinz");
/// assert_eq!(name("https://example.org/lidar/city.copc.laz?key=1")?, "city.tinz");
/// assert!(name("-").is_err());
/// # Ok::<(), tinz_tools::Error>(())
/// ```
pub fn default_output(inputs: &[impl AsRef<Path>]) -> Result<PathBuf> {
    let [input] = inputs else {
        refuse!("only a single input gives the output its name; give "[output = "FILE"]);
    };
    let (input, name) = (input.as_ref(), name_of(input.as_ref()));
    if input.is_dir() {
        // Such as `.`, which says neither the folder's name nor that the one above may be written in.
        let inside = || input.canonicalize().map(|real| Some(input.join(real.file_name()?))).context(&name);
        let own = input.file_name().map(|own| input.with_file_name(own));
        if let Some(path) = own.map_or_else(inside, |path| Ok(Some(path)))? {
            return Ok(path.with_added_extension("tinz"));
        }
    }
    let is_pipe = is_dash(input) || input.starts_with("/dev") && !input.starts_with("/dev/shm");
    let file = match url(input) {
        Some(url) => {
            url.split(['?', '#']).next().and_then(|path| path.rsplit(['/', '\\']).next()).map(Path::new)
        }
        None => Some(input).filter(|_| !is_pipe && input.metadata().ok().is_none_or(|found| found.is_file())),
    };
    let Some(file) = file.filter(|file| file.file_name().is_some()) else {
        refuse!("{name} has no name to give to the output; give "[output = "FILE"]);
    };
    let extension = |path: &Path| path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let (stem, outer) = (file.with_extension(""), extension(file));
    // In `dem.v1.2.zip`, the 2 is no format.
    let is_format =
        |inner: &str| (3..=7).contains(&inner.len()) && inner.bytes().all(|b| b.is_ascii_alphabetic());
    let has_two =
        extension(&stem) == "copc" || ["gz", "zip"].contains(&&*outer) && is_format(&extension(&stem));
    Ok(if has_two { &stem } else { file }.with_extension("tinz"))
}
