//! The decoder behind a plain WebAssembly interface, for `web/src/decoder.ts`. One instance is one terrain.
//!
//! Rust owns every buffer, so no pointer comes in: the host asks for room with [`input`], fills it, calls
//! a function, and copies the result from the buffers that [`output`] locates. A function returns a
//! negative [`status`] on failure, and leaves the message in the text buffer.
//!
//! Nothing here waits. A call that needs bytes notes them and returns [`BLOCKED`]; the host fetches the
//! [`requests`], gives each reply to [`feed`], and calls again.
#![allow(unsafe_code, reason = "exporting a function takes the `no_mangle` attribute")]

mod blocks;
mod cache;
#[cfg(feature = "maps")]
mod maps;
mod state;

use std::cell::RefCell;
use std::io::ErrorKind;

use state::State;
use tinz::{Error, Result};

thread_local! {
    pub(crate) static STATE: RefCell<State> = RefCell::default();
}

/// The status of a call that lacks bytes.
const BLOCKED: i32 = -7;

/// In the order of `KINDS` in `decoder.ts`.
fn status(error: &Error) -> i32 {
    match error {
        Error::NoHeader | Error::Truncated { .. } => -1,
        Error::NotTinz => -2,
        Error::Version(_) | Error::UnknownChunk(_) => -3,
        Error::Corrupt { .. } => -4,
        Error::Limit { .. } => -5,
        _ => -6,
    }
}

fn call(job: impl FnOnce(&mut State) -> Result<usize>) -> i32 {
    STATE.with_borrow_mut(|state| match job(state) {
        Ok(count) => count as i32,
        Err(Error::Io(error)) if error.kind() == ErrorKind::WouldBlock => BLOCKED,
        // The cache has no other fault.
        Err(Error::Io(_)) => {
            state.text = "the file is cut short; fetch it again".into();
            status(&Error::NoHeader)
        }
        Err(error) => {
            state.text = error.to_string();
            status(&error)
        }
    })
}

/// Sets the most vertices to hold. Call it first.
#[unsafe(no_mangle)]
pub extern "C" fn limit(vertices: u32) {
    STATE.with_borrow_mut(|state| state.limits.max_vertices = vertices.into());
}

/// The address of `length` bytes of room for the next call's input.
#[unsafe(no_mangle)]
pub extern "C" fn input(length: usize) -> *mut u8 {
    STATE.with_borrow_mut(|state| {
        state.input.resize(length, 0);
        state.input.as_mut_ptr()
    })
}

/// The address, or with `length` the count of elements, of the text (0), the doubles (1) or the indices (2).
#[unsafe(no_mangle)]
pub extern "C" fn output(buffer: u32, length: bool) -> usize {
    fn locate<T>(items: &[T], length: bool) -> usize {
        if length { items.len() } else { items.as_ptr().expose_provenance() }
    }
    STATE.with_borrow(|state| match buffer {
        0 => locate(state.text.as_bytes(), length),
        1 => locate(&state.numbers, length),
        _ => locate(&state.indices, length),
    })
}

/// Reads a header from the start of the input. Returns 0 if it needs more, or 1 and its fields.
#[unsafe(no_mangle)]
pub extern "C" fn open() -> i32 {
    call(State::open)
}

/// Decodes the input as the next bytes of the file. Returns the number of whole levels.
#[unsafe(no_mangle)]
pub extern "C" fn push() -> i32 {
    call(State::push)
}

/// Fails unless the bytes pushed are a whole file.
#[unsafe(no_mangle)]
pub extern "C" fn finish() -> i32 {
    call(|state| state.decoder().finish().map(|()| 0))
}

/// Puts out the mesh of the bytes pushed. It may be `slack` from any cells.
#[unsafe(no_mangle)]
pub extern "C" fn mesh(slack: f64) -> i32 {
    call(|state| state.mesh(slack))
}

/// Takes the input as the reply to a request. If it is short, the file ends there.
#[unsafe(no_mangle)]
pub extern "C" fn feed(start: f64, end: f64) -> i32 {
    call(|state| state.feed(start as u64, end as u64))
}

/// Returns the bytes that calls have lacked since the last [`requests`].
#[unsafe(no_mangle)]
pub extern "C" fn lacking() -> i32 {
    call(|state| Ok(state.blocks()?.reader.source().lacking.get().min(i32::MAX as u64) as usize))
}

/// Puts out the start and end of each request for those bytes, and trims the cache to `limit` bytes.
#[unsafe(no_mangle)]
pub extern "C" fn requests(limit: usize) -> i32 {
    call(|state| state.requests(limit))
}

/// Makes so many levels ready to decode. In format 1 that takes their directories.
#[unsafe(no_mangle)]
pub extern "C" fn load(levels: usize) -> i32 {
    call(|state| state.blocks()?.reader.load(levels).map(|()| 0))
}

/// Returns the number of levels that are ready.
#[unsafe(no_mangle)]
pub extern "C" fn loaded() -> i32 {
    call(|state| Ok(state.blocks()?.reader.levels()))
}

/// Puts out a block's lowest and highest height, and its error and bytes in each level of its tiling.
/// Returns 1 if it has ground.
#[unsafe(no_mangle)]
pub extern "C" fn listing(block: usize) -> i32 {
    call(|state| state.listing(block))
}

/// Puts out the blocks that make up an overview's block.
#[unsafe(no_mangle)]
pub extern "C" fn children(block: usize) -> i32 {
    call(|state| state.put_blocks(|blocks| blocks.reader.header().children(block)))
}

/// Puts out the decoded blocks that share a seam with a block.
#[unsafe(no_mangle)]
pub extern "C" fn beside(block: usize) -> i32 {
    call(|state| {
        state.put_blocks(|blocks| {
            let mut beside = blocks.reader.header().blocks_beside(block);
            beside.retain(|&other| blocks.get(other).is_some());
            beside
        })
    })
}

/// Brings a block to a level that is ready, finer or coarser. If that fails, the block stays as it was.
#[unsafe(no_mangle)]
pub extern "C" fn decode(block: usize, level: usize) -> i32 {
    call(|state| state.blocks()?.decode(block, level).map(|()| 0))
}

/// Lets the mesh of a decoded block be `slack` from its cells, until the block is next decoded.
#[unsafe(no_mangle)]
pub extern "C" fn simplify(block: usize, slack: f64) -> i32 {
    call(|state| state.blocks()?.simplify(block, slack).map(|()| 0))
}

/// Frees a block.
#[unsafe(no_mangle)]
pub extern "C" fn forget(block: usize) -> i32 {
    call(|state| {
        state.blocks()?.forget(block);
        Ok(0)
    })
}

/// Puts out the mesh of a decoded block, fitted to the blocks whose 32-bit numbers are the input.
#[unsafe(no_mangle)]
pub extern "C" fn block_mesh(block: usize) -> i32 {
    call(|state| state.block_mesh(block))
}
