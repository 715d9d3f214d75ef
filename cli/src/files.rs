//! Local files and standard input as sources of bytes.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use tinz::ByteRange;

pub fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call an input.
pub fn name_of(path: &Path) -> String {
    if is_dash(path) { "standard input".into() } else { path.display().to_string() }
}

/// Standard input or a named pipe, which can be read only once and in order; `None` for anything else.
pub fn open_pipe(path: &Path) -> io::Result<Option<Box<dyn Read>>> {
    if is_dash(path) && io::stdin().is_terminal() {
        Err(io::Error::other("it is a terminal; pipe a file in, or give its name"))
    } else if is_dash(path) {
        Ok(Some(Box::new(io::stdin())))
    } else if path.metadata().is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir()) {
        Ok(Some(Box::new(File::open(path)?)))
    } else {
        Ok(None)
    }
}

/// A file that several threads read and extend.
pub struct SharedFile(Mutex<File>);

impl SharedFile {
    pub fn new(file: File) -> Self {
        Self(Mutex::new(file))
    }

    fn at<T>(&self, position: SeekFrom, work: impl FnOnce(&mut File, u64) -> io::Result<T>) -> io::Result<T> {
        let mut file = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let offset = file.seek(position)?;
        work(&mut file, offset)
    }

    pub fn write_at(&self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.at(SeekFrom::Start(offset), |file, _| file.write_all(bytes))
    }

    /// Adds bytes at the end, and says where they are.
    pub fn append(&self, bytes: &[u8]) -> io::Result<Range<u64>> {
        self.at(SeekFrom::End(0), |file, start| {
            file.write_all(bytes).map(|()| start..start + bytes.len() as u64)
        })
    }
}

impl ByteRange for SharedFile {
    fn read(&self, range: Range<u64>) -> io::Result<Vec<u8>> {
        let length = range.end.saturating_sub(range.start);
        let mut bytes = Vec::with_capacity(length.min(1 << 20) as usize);
        self.at(SeekFrom::Start(range.start), |file, _| file.take(length).read_to_end(&mut bytes))?;
        Ok(bytes)
    }

    fn length(&self) -> io::Result<u64> {
        self.at(SeekFrom::End(0), |_, length| Ok(length))
    }
}
