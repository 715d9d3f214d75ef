//! The octree of a Cloud Optimized Point Cloud (COPC 1.0, <https://copc.io>), whose nodes are the chunks of a LAZ.

use std::collections::BTreeSet;
use std::io::Read;
use std::ops::Range;

use las::Header;

use super::bytes::{Bytes, Outcome, confine, prefetch};
use super::chunks::{Run, TOO_FEW};

/// An entry of a page has a node's level, x, y and z, then an offset, a size and a number of points.
const ENTRY_BYTES: usize = 32;
/// In place of a number of points: the entry's bytes are the page of that node and those below it.
const PAGE: i32 = -1;
const DAMAGED: &str = "its octree is damaged";

/// The root of the octree.
pub struct Octree {
    /// The west and the south of its cube.
    corner: [f64; 2],
    side: f64,
    page: Range<u64>,
}

impl Octree {
    /// `None` unless the file is COPC.
    pub fn of(header: &Header) -> Option<Self> {
        let info =
            header.vlrs().first().filter(|record| record.user_id == "copc" && record.record_id == 1)?;
        let &[x, y, _, half, _, offset, size] = info.data.as_chunks().0.first_chunk()?;
        let ([x, y, half], [offset, size]) =
            ([x, y, half].map(f64::from_le_bytes), [offset, size].map(u64::from_le_bytes));
        let root = Self {
            corner: [x - half, y - half],
            side: 2.0 * half,
            page: offset..offset.saturating_add(size),
        };
        // A program that knows no COPC may have copied the record into a file of its own chunks.
        (half > 0.0 && (x + y + half).is_finite() && header.laz_vlr().ok()?.uses_variable_size_chunks())
            .then_some(root)
    }

    /// The nodes whose west, south, east and north are `wanted`, in the order of the file. No other page is read.
    pub fn runs(
        &self,
        file: &mut Bytes,
        length: u64,
        points: u64,
        wanted: impl Fn([f64; 4]) -> bool,
    ) -> Outcome<Vec<Run>> {
        let (mut runs, mut pages, mut seen, mut room) =
            (Vec::new(), vec![self.page.clone()], BTreeSet::new(), length);
        while !pages.is_empty() {
            if pages.iter().any(|page| page.end > length || !seen.insert(page.start)) {
                return Err(DAMAGED.into());
            }
            prefetch(file, &pages)?;
            for page in std::mem::take(&mut pages) {
                room = room.checked_sub(page.end - page.start).ok_or(DAMAGED)?;
                let mut entries = Vec::new();
                confine(file, &page)?;
                file.read_to_end(&mut entries)?;
                let (entries @ [_, ..], []) = entries.as_chunks::<ENTRY_BYTES>() else {
                    return Err(DAMAGED.into());
                };
                for entry in entries {
                    let [level, x, y, _, low, high, size, count] =
                        std::array::from_fn(|k| i32::from_le_bytes(entry.as_chunks().0[k]));
                    let offset = u64::from(high as u32) << 32 | u64::from(low as u32);
                    let bytes = offset..offset.saturating_add(u64::from(size as u32));
                    if !(0..32).contains(&level) || count < PAGE || (count != 0 && bytes.end > length) {
                        return Err(DAMAGED.into());
                    }
                    match count {
                        _ if count == 0 || !wanted(self.bounds(level, x, y)) => {}
                        PAGE => pages.push(bytes),
                        _ => runs.push(Run { bytes, points: count as u64 }),
                    }
                }
            }
        }
        runs.sort_unstable_by_key(|run| run.bytes.start);
        if runs.windows(2).any(|pair| pair[0].bytes.end > pair[1].bytes.start) {
            return Err(DAMAGED.into());
        } else if runs.iter().map(|run| run.points).sum::<u64>() > points {
            return Err(TOO_FEW.into());
        }
        Ok(runs)
    }

    fn bounds(&self, level: i32, x: i32, y: i32) -> [f64; 4] {
        let side = self.side / f64::from(1u32 << level);
        let [west, south] = [self.corner[0] + side * f64::from(x), self.corner[1] + side * f64::from(y)];
        [west, south, west + side, south + side]
    }
}
