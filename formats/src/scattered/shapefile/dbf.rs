//! Numbers from the dBASE table of a Shapefile. Whatever is not a number is passed over, so that a code
//! page, a bad date or a lost memo cannot get the file refused.

use std::fs::File;
use std::io::{BufReader, Read};
use std::ops::Range;
use std::path::PathBuf;

use crate::scattered::finite;
use crate::{Error, Result, text};

/// The size of the header's start, and of each column's entry in it.
const ENTRY_BYTES: usize = 32;

struct Column {
    name: String,
    /// Where it lies in a row.
    bytes: Range<usize>,
}

pub(super) struct Table {
    /// Those that may hold numbers.
    columns: Vec<Column>,
    rows: u64,
    rows_read: u64,
    path: PathBuf,
    file: BufReader<File>,
    row: Vec<u8>,
}

impl Table {
    pub fn open(path: PathBuf) -> Result<Self> {
        let fail = |error| Error::io(&path, error);
        let length = path.metadata().map_err(fail)?.len();
        let (mut file, mut start) = (BufReader::new(File::open(&path).map_err(fail)?), [0; ENTRY_BYTES]);
        file.read_exact(&mut start).map_err(|_| Error::damaged(&path, "it ends inside its header"))?;
        let rows = u64::from(u32::from_le_bytes(start.as_chunks().0[1]));
        let [header, width] = [4, 5].map(|k| usize::from(u16::from_le_bytes(start.as_chunks().0[k])));
        if header < ENTRY_BYTES || width == 0 || header as u64 + rows * width as u64 > length {
            return Err(Error::damaged(
                &path,
                format!("its {length} bytes do not hold the {rows} rows declared"),
            ));
        }
        let mut entries = vec![0; header - ENTRY_BYTES];
        file.read_exact(&mut entries).map_err(fail)?;
        // A row starts with the mark of deletion.
        let (mut columns, mut end) = (Vec::new(), 1);
        for entry in entries.chunks_exact(ENTRY_BYTES).take_while(|entry| entry[0] != b'\r') {
            let name = text::head(entry[..11].split(|&byte| byte == 0).next().unwrap_or_default());
            let bytes = end..end + usize::from(entry[16]);
            end = bytes.end;
            if b"NFC".contains(&entry[11]) {
                columns.push(Column { name: name.trim().into(), bytes });
            }
        }
        if end > width {
            return Err(Error::damaged(&path, "its columns are wider than its rows"));
        }
        Ok(Self { columns, rows, rows_read: 0, path, file, row: vec![0; width] })
    }

    /// The numbers of the next shape, by name. `None` if it is deleted.
    pub fn next_row(&mut self) -> Result<Option<Vec<(&str, f64)>>> {
        if self.rows_read == self.rows {
            return Err(self.mismatch());
        }
        self.rows_read += 1;
        self.file.read_exact(&mut self.row).map_err(|error| Error::io(&self.path, error))?;
        let numbers = self.columns.iter().filter_map(|Column { name, bytes }| {
            let cell = str::from_utf8(&self.row[bytes.clone()]).ok()?.trim_matches([' ', '\0']);
            Some((name.as_str(), finite(cell).or_else(|| finite(&cell.replace(',', ".")))?))
        });
        Ok((self.row[0] != b'*').then(|| numbers.collect()))
    }

    /// Checks that no rows are left.
    pub fn finish(self) -> Result<()> {
        if self.rows_read == self.rows { Ok(()) } else { Err(self.mismatch()) }
    }

    fn mismatch(&self) -> Error {
        Error::damaged(&self.path, format!("its {} rows are not one for each shape", self.rows))
    }
}
