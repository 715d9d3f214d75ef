//! What the server may show: one file, or what is inside one folder.

use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::{Value, json};
use tinz_formats::without_secrets;

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');
/// Bounds the search of a large folder for the viewer's list.
const MAX_ENTRIES: usize = 20_000;

pub enum Root {
    File { path: PathBuf, name: String },
    Folder(PathBuf),
}

fn is_hidden(name: &std::ffi::OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".")
}

impl Root {
    pub fn new(path: &Path) -> Result<Self> {
        let real = path.canonicalize().with_context(|| {
            format!(
                "{}: cannot serve it (give a .tinz or a folder)",
                without_secrets(&path.to_string_lossy())
            )
        })?;
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Ok(if real.is_dir() { Self::Folder(real) } else { Self::File { path: real, name } })
    }

    /// The file for the path of a URL. Hidden files, and links that lead out of the folder, are not served.
    pub fn resolve(&self, url_path: &str) -> Option<PathBuf> {
        let wanted = percent_decode_str(url_path.strip_prefix('/')?).decode_utf8().ok()?;
        match self {
            Self::File { path, name } => (*name == wanted).then(|| path.clone()),
            Self::Folder(folder) => {
                let plain = |path: &Path| {
                    path.components().all(|part| matches!(part, Component::Normal(name) if !is_hidden(name)))
                };
                let real =
                    folder.join(Some(Path::new(&*wanted)).filter(|path| plain(path))?).canonicalize().ok()?;
                (real.strip_prefix(folder).is_ok_and(plain) && real.is_file()).then_some(real)
            }
        }
    }

    /// The same, if it is a terrain. Any page may read tiles, so they must say nothing of other files.
    pub fn terrain(&self, url_path: &str) -> Option<PathBuf> {
        let is_terrain =
            matches!(self, Self::File { .. }) || url_path.to_ascii_lowercase().ends_with(".tinz");
        self.resolve(url_path).filter(|_| is_terrain)
    }

    /// The .tinz files, for the viewer to choose from.
    pub fn terrains(&self) -> Vec<Value> {
        let mut names = Vec::new();
        match self {
            Self::File { name, .. } => names.push(name.clone()),
            Self::Folder(folder) => {
                let (mut pending, mut room) = (vec![String::new()], MAX_ENTRIES);
                while let Some(prefix) = pending.pop() {
                    for entry in folder.join(&prefix).read_dir().into_iter().flatten().flatten().take(room) {
                        room -= 1;
                        let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
                        if entry.file_type().is_ok_and(|kind| kind.is_dir()) && !is_hidden(&entry.file_name())
                        {
                            pending.insert(0, name + "/");
                        } else if name.ends_with(".tinz") {
                            names.push(name);
                        }
                    }
                }
            }
        }
        names.sort();
        let describe = |name: String| {
            let url = utf8_percent_encode(&name, ESCAPED).to_string();
            let bytes = self.resolve(&format!("/{url}"))?.metadata().ok()?.len();
            Some(json!({"name": name, "url": url, "bytes": bytes}))
        };
        names.into_iter().filter_map(describe).collect()
    }
}
