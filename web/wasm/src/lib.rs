//! The decoder behind a plain WebAssembly interface, for `web/src/decoder.ts`. One instance is one terrain.
//!
//! Rust owns every buffer, so no pointer comes in: the host asks for room with [`input`], fills it, calls
//! a function, and copies the result from the buffers that [`output`] locates. A function returns a
//! negative [`status`] on failure, and leaves the message in the text buffer.
#![allow(unsafe_code, reason = "exporting a function takes the `no_mangle` attribute")]

mod state;

use std::cell::RefCell;

use state::State;
use tinz::{Error, Result};

thread_local! {
    pub(crate) static STATE: RefCell<State> = RefCell::default();
}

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

/// Puts out the mesh of the bytes pushed.
#[unsafe(no_mangle)]
pub extern "C" fn mesh() -> i32 {
    call(|state| state.decoder().tin().map(|tin| state.put_tin(tin)))
}

/// Reads the input as the next level's directory, and puts out the start and end of each block's run.
#[unsafe(no_mangle)]
pub extern "C" fn add_directory() -> i32 {
    call(State::add_directory)
}

/// Decodes the input as the next level of a block.
#[unsafe(no_mangle)]
pub extern "C" fn add_run(block: usize) -> i32 {
    call(|state| state.add_run(block))
}

/// Frees a block, which can then start again from its first level.
#[unsafe(no_mangle)]
pub extern "C" fn forget(block: usize) -> i32 {
    call(|state| {
        state.surface()?.forget(block);
        Ok(0)
    })
}

/// Puts out the mesh of a block, fitted to its neighbours.
#[unsafe(no_mangle)]
pub extern "C" fn block_mesh(block: usize) -> i32 {
    call(|state| state.surface()?.piece(block).map(|tin| state.put_tin(tin)))
}
