//! A file, usually an anonymous temporary one, that threads read and write at explicit offsets.

use std::fs::File;
use std::io;

pub(super) struct Spool(#[cfg(unix)] File, #[cfg(not(unix))] std::sync::Mutex<File>);

impl Spool {
    pub fn new() -> io::Result<Self> {
        tempfile::tempfile().map(Self::from)
    }
}

impl From<File> for Spool {
    fn from(file: File) -> Self {
        #[cfg(not(unix))]
        let file = file.into();
        Self(file)
    }
}

#[cfg(unix)]
impl Spool {
    pub fn read(&self, offset: u64, bytes: &mut [u8]) -> io::Result<()> {
        std::os::unix::fs::FileExt::read_exact_at(&self.0, bytes, offset)
    }

    pub fn write(&self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        std::os::unix::fs::FileExt::write_all_at(&self.0, bytes, offset)
    }
}

#[cfg(not(unix))]
impl Spool {
    pub fn read(&self, offset: u64, bytes: &mut [u8]) -> io::Result<()> {
        io::Read::read_exact(&mut *self.at(offset)?, bytes)
    }

    pub fn write(&self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        io::Write::write_all(&mut *self.at(offset)?, bytes)
    }

    fn at(&self, offset: u64) -> io::Result<std::sync::MutexGuard<'_, File>> {
        let mut file = super::recent::lock(&self.0);
        io::Seek::seek(&mut *file, io::SeekFrom::Start(offset))?;
        Ok(file)
    }
}
