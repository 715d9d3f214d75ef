//! Output that appears whole or not at all.

use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::error::{Context, Error, Result, fail, refuse, say};
use crate::observer::Observer;

const NO_TEMPORARY: &str = "cannot make a temporary file; set TMPDIR to a folder with room";

/// What GDAL adds to a file's name for its overviews, its mask, and its statistics and position. It
/// trusts them over the file.
const SIDECARS: [&str; 8] =
    ["ovr", "aux.xml", "aux", "msk", "ovr.ovr", "ovr.aux.xml", "msk.ovr", "msk.aux.xml"];

pub fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

/// Temporary files and folders that an interrupt has to remove.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Runs `work` to its end before an interrupt takes effect, and never after one has.
pub fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    work()
}

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes the temporary files of every running job, then calls `exit`, which should end the process.
///
/// It is for a handler of Ctrl-C that runs on a thread of its own. Until `exit` returns, no job can make
/// another. To stop a job and carry on, use [`Observer::is_cancelled`].
///
/// ```
/// let scratch = tinz_tools::Scratch::new(&tinz_tools::Silent)?;
/// tinz_tools::abandon(|| assert!(!scratch.path().exists()));
/// # Ok::<(), tinz_tools::Error>(())
/// ```
pub fn abandon<T>(exit: impl FnOnce() -> T) -> T {
    uninterrupted(|| {
        let paths = unfinished();
        paths.iter().for_each(|path| remove(path));
        tinz_formats::remove_unpacked();
        exit()
    })
}

fn remove(path: &Path) {
    let _ = std::fs::remove_file(path).or_else(|_| std::fs::remove_dir_all(path));
}

/// A temporary name beside `target`, removed unless it is [published](Self::publish).
#[derive(Debug)]
pub struct Staged {
    pub path: PathBuf,
    target: PathBuf,
}

impl Staged {
    /// `create` makes the file or folder, and fails if it exists.
    pub fn new<T>(
        target: &Path,
        observer: &dyn Observer,
        create: impl FnMut(&Path) -> io::Result<T>,
    ) -> io::Result<(T, Self)> {
        observer.staging();
        // Write through a symbolic link, not over it.
        let target = target.canonicalize().unwrap_or_else(|_| target.into());
        let mut paths = unfinished();
        let mut builder = tempfile::Builder::new();
        let (made, path) =
            builder.prefix(".tinz-").disable_cleanup(true).make_in(folder_of(&target), create)?.into_parts();
        paths.push(path.to_path_buf());
        Ok((made, Self { path: path.to_path_buf(), target }))
    }

    pub fn publish(self) -> io::Result<()> {
        if let Ok(old) = self.target.metadata() {
            std::fs::set_permissions(&self.path, old.permissions())?;
        }
        std::fs::rename(&self.path, &self.target)
    }

    /// Fails if anything has the target's name, in the one step that takes it.
    fn publish_new(self) -> io::Result<()> {
        Ok(tempfile::TempPath::try_from_path(&self.path)?.persist_noclobber(&self.target)?)
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        remove(&self.path);
        unfinished().retain(|path| *path != self.path);
    }
}

/// A file in the temporary folder, which is removed when this is dropped, or by [`abandon`].
#[derive(Debug)]
pub struct Scratch(Staged);

impl Scratch {
    /// Makes an empty one.
    pub fn new(observer: &dyn Observer) -> Result<Self> {
        let made =
            Staged::new(&std::env::temp_dir().join("scratch"), observer, |path| File::create_new(path));
        Ok(Self(made.context(NO_TEMPORARY)?.1))
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        &self.0.path
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A seekable file that becomes the output on [`finish`](Self::finish).
pub struct Output {
    pub file: BufWriter<File>,
    target: PathBuf,
    /// `None` for a pipe or a device, which gets a copy at the end.
    staged: Option<Staged>,
    /// The sidecars of the file that this replaces.
    stale: Vec<PathBuf>,
    may_replace: bool,
}

/// Those beside either name of a symbolic link, unless they are among the `inputs`.
fn sidecars(names: [&Path; 2], inputs: &[&PathBuf]) -> Vec<PathBuf> {
    let endings = SIDECARS.into_iter().flat_map(|ending| [ending.into(), ending.to_uppercase()]);
    let paths = endings.flat_map(|ending| names.map(|name| name.with_added_extension(&ending)));
    paths.filter(|path| path.is_file() && !is_among(path, inputs)).collect()
}

fn is_among(path: &Path, others: &[&PathBuf]) -> bool {
    path.canonicalize()
        .is_ok_and(|real| others.iter().any(|other| other.canonicalize().is_ok_and(|other| other == real)))
}

fn taken(target: &Path) -> Error {
    let name = target.display();
    Error::new(say!("{name} exists already; to replace it give " [output = &name] ", or give another name"))
}

impl Output {
    /// `-` is standard output. `inputs` must not be overwritten.
    pub fn create<'a>(
        target: &Path,
        inputs: impl IntoIterator<Item = &'a PathBuf>,
        observer: &dyn Observer,
    ) -> Result<Self> {
        let name = target.display();
        if is_dash(target) && io::stdout().is_terminal() {
            refuse!("the output would go to the terminal; redirect it, or give "[output = "FILE"]);
        }
        let inputs: Vec<_> = inputs.into_iter().collect();
        if is_among(target, &inputs) {
            refuse!("{name} is both input and output; choose another name for the output");
        }
        if !is_dash(target) && target.is_dir() {
            fail!("{name} is a folder; give the name of a file to write");
        }
        let (file, staged) = if is_dash(target) || target.metadata().is_ok_and(|old| !old.is_file()) {
            (tempfile::tempfile().context(NO_TEMPORARY)?, None)
        } else {
            let made = Staged::new(target, observer, |path| File::create_new(path));
            // The error itself quotes the temporary name, which means nothing to the user.
            let plain = |error: io::Error| match error.kind() {
                io::ErrorKind::NotFound => io::Error::other("it does not exist"),
                kind => kind.into(),
            };
            let (file, staged) = made.map_err(plain).context(format!(
                "{name}: cannot write in the folder {} (create it, or choose another)",
                folder_of(target).display()
            ))?;
            (file, Some(staged))
        };
        let stale = staged.as_ref().map_or(Vec::new(), |staged| sidecars([target, &staged.target], &inputs));
        Ok(Self {
            file: BufWriter::with_capacity(1 << 16, file),
            target: target.into(),
            staged,
            stale,
            may_replace: true,
        })
    }

    /// Fails if the name is taken, now or by the time that the output is finished.
    pub fn only_new(self) -> Result<Self> {
        if !self.is_file() || self.target.symlink_metadata().is_ok() {
            return Err(taken(&self.target));
        }
        Ok(Self { may_replace: false, stale: Vec::new(), ..self })
    }

    /// Whether it becomes a file, which may have others beside it.
    pub fn is_file(&self) -> bool {
        self.staged.is_some()
    }

    /// Where to spool: on the output's disk, since the usual temporary folder may be in memory.
    pub fn spool_folder(&self) -> PathBuf {
        self.staged.as_ref().map_or_else(std::env::temp_dir, |staged| folder_of(&staged.path).into())
    }

    /// The context for any error in writing.
    pub fn failure(&self) -> String {
        let name = if is_dash(&self.target) { Path::new("standard output") } else { &self.target };
        format!("{}: cannot write (check the free space and the permissions)", name.display())
    }

    pub fn finish(self) -> Result<()> {
        let failure = self.failure();
        let deliver = || {
            let mut file = self.file.into_inner().map_err(io::IntoInnerError::into_error)?;
            if let Some(staged) = self.staged {
                drop(file);
                return if self.may_replace { staged.publish() } else { staged.publish_new() };
            }
            let mut sink: Box<dyn Write> = if is_dash(&self.target) {
                Box::new(io::stdout().lock())
            } else {
                Box::new(File::create(&self.target)?)
            };
            file.rewind()?;
            io::copy(&mut file, &mut sink)?;
            sink.flush()
        };
        match deliver() {
            Err(error) if !self.may_replace && error.kind() == io::ErrorKind::AlreadyExists => {
                Err(taken(&self.target))
            }
            other => other.context(failure),
        }?;
        // Only now, so that a write that fails loses nothing.
        self.stale.iter().filter(|path| path.exists()).try_for_each(|path| {
            let name = path.display();
            std::fs::remove_file(path)
                .context(format!("{name}: it describes the file that was replaced, so remove it"))
        })
    }
}
