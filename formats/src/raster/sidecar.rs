//! Small files beside a grid that say where it lies.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use tinz::Georef;

use super::prj;
use crate::crs::geokeys;
use crate::message::{Message, Setting, advise};
use crate::{Error, Result, text};

const MAX_TEXT_BYTES: u64 = 1 << 16;

/// The file with the same stem and this extension: as given, in lower case or in upper case.
fn find_usual(path: &Path, extension: &str) -> Option<PathBuf> {
    let spellings = [extension.to_owned(), extension.to_lowercase(), extension.to_uppercase()];
    spellings.into_iter().map(|spelling| path.with_extension(spelling)).find(|p| p.is_file())
}

/// The file with the same stem and this extension, in any letter case.
pub(crate) fn find(path: &Path, extension: &str) -> Option<PathBuf> {
    find_usual(path, extension).or_else(|| {
        let (wanted, own) = (path.with_extension(extension), path.file_name()?);
        let (name, folder) = (wanted.file_name()?, Path::new(".").join(path.parent()?));
        let names: Vec<_> = fs::read_dir(folder).ok()?.flatten().map(|entry| entry.file_name()).collect();
        // Where grids differ only in the case of their names, each keeps to its own sidecars.
        let has_twin = names.iter().any(|other| other != own && other.eq_ignore_ascii_case(own));
        let alike = names.iter().filter(|other| other.eq_ignore_ascii_case(name));
        let paths = alike.map(|other| path.with_file_name(other));
        paths.filter(|other| other.is_file() && (!has_twin || other.file_stem() == path.file_stem())).min()
    })
}

/// The text of a sidecar.
pub(crate) fn read(path: &Path) -> Result<String> {
    let mut bytes = Vec::new();
    text::open(path)?.take(MAX_TEXT_BYTES).read_to_end(&mut bytes).map_err(|e| Error::io(path, e))?;
    // C programs leave a NUL at the end, and those of DOS a Ctrl-Z.
    Ok(String::from_utf8_lossy(&bytes).trim_end_matches(['\0', '\x1a']).into())
}

/// What a `.prj` file says.
pub(crate) struct Prj {
    pub path: PathBuf,
    /// `None` unless it holds WKT, `EPSG:n` or a common system in Arc/Info's keywords.
    pub crs: Option<String>,
    pub height_unit: Option<f64>,
}

impl Prj {
    /// The one beside `path`, in any letter case.
    pub fn beside(path: &Path) -> Result<Option<Self>> {
        find(path, "prj").map(Self::read).transpose()
    }

    /// The same, without listing the folder for unusual spellings, which a mosaic would do for each tile.
    pub fn usual(path: &Path) -> Result<Option<Self>> {
        find_usual(path, "prj").map(Self::read).transpose()
    }

    /// The warning that it leaves its file with no CRS.
    pub fn not_understood(&self) -> Message {
        advise(
            &format!("{}: its CRS is not understood; give it with ", self.path.display()),
            Setting::CRS,
            "",
        )
    }

    fn read(path: PathBuf) -> Result<Self> {
        let text = read(&path)?;
        let crs = geokeys::checked(&text).or_else(|| prj::from_keywords(&text));
        Ok(Self { path, crs, height_unit: prj::height_unit(&text) })
    }
}

/// Where its world file puts an image of `rows` rows, which without one is north up.
pub(crate) fn position(path: &Path, rows: u32) -> Result<Georef> {
    Ok(world_file(path)?.map_or_else(|| Georef::unplaced(rows), Georef::new))
}

/// The geotransform in the world file of `path`: for `a.tif`, that is `a.tfw`, `a.tifw` or `a.wld`.
pub(crate) fn world_file(path: &Path) -> Result<Option<[f64; 6]>> {
    let own = path.extension().unwrap_or_default().to_string_lossy();
    let short: String = own.chars().take(1).chain(own.chars().last()).chain(['w']).collect();
    let Some(path) = [&short, &format!("{own}w"), "wld"].into_iter().find_map(|e| find(path, e)) else {
        return Ok(None);
    };
    let text = read(&path)?;
    let numbers: Vec<f64> = text.split_whitespace().map_while(|n| n.replace(',', ".").parse().ok()).collect();
    match numbers[..] {
        // A world file places the centre of the first cell.
        [a, d, b, e, x, y, ..] => Ok(Some([x - 0.5 * a - 0.5 * b, a, b, y - 0.5 * d - 0.5 * e, d, e])),
        _ => Err(Error::new(&path, "a world file must start with six numbers", "mend or remove it")),
    }
}
