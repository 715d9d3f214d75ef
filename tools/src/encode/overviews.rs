//! Codes a grid's overviews from the blocks that wait in a spool.

use std::ops::Range;

use tinz::Plan;
use tinz_formats::SharedFile;

use crate::error::{Error, Result};
use crate::observer::{Observer, Stage};
use crate::parallel::in_order;

/// Adds the overviews of a [`Plan`] to the `spool` of its coded `blocks`, for a caller that runs the plan itself.
/// It works on all threads and holds a few blocks at a time, where [`Plan::assemble`] alone would use one thread
/// and hold them all.
///
/// ```
/// use tinz::{Georef, Options, Plan, Survey};
///
/// let mut options = Options::within(0.0);
/// options.block_size = Some(16);
/// let plan = Plan::new(81, 81, Georef::unplaced(81), &Survey::of(&[7.0]), &options)?;
/// let (spool, mut blocks) = (tinz_formats::SharedFile::new(tempfile::tempfile()?), Vec::new());
/// for block in 0..plan.blocks() {
///     blocks.push(spool.append(&plan.encode_block(block, &[7.0; 17 * 17])?)?);
/// }
/// tinz_tools::add_overviews(&plan, &spool, &mut blocks, &tinz_tools::Silent)?;
/// assert_eq!(blocks.len(), 25 + 4 + 1);
/// plan.assemble(&spool, &blocks, std::io::sink())?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn add_overviews(
    plan: &Plan,
    spool: &SharedFile,
    blocks: &mut Vec<Range<u64>>,
    observer: &dyn Observer,
) -> Result<()> {
    add_explaining(plan, spool, blocks, observer, Error::from)
}

/// The same, with `explain` to name the files in an error.
pub(super) fn add_explaining(
    plan: &Plan,
    spool: &SharedFile,
    blocks: &mut Vec<Range<u64>>,
    observer: &dyn Observer,
    explain: impl Fn(tinz::Error) -> Error + Sync,
) -> Result<()> {
    while let Some(overview) = plan.next_overview(spool, blocks).map_err(&explain)? {
        let code = |block| overview.encode_block(spool, block).map_err(&explain);
        let store = |bytes: Vec<u8>| {
            spool.append(&bytes).map(|range| blocks.push(range)).map_err(|error| explain(error.into()))
        };
        in_order(observer, Stage::MakingOverviews, overview.blocks(), code, store)?;
    }
    Ok(())
}
