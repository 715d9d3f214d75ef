//! A program that uses every released item of `tinz` and `tinz-formats`: each function with its signature, each
//! field, variant and constant with its type, and each trait that a type implements.
//!
//! The check is that it compiles. Add to it at a release, and never change a line to suit the library.

#![allow(dead_code, deprecated, clippy::all, reason = "it is never run, and its signatures are fixed")]

/// Holds if the type has all of these traits.
macro_rules! implements {
    ($type:ty: $($bounds:tt)+) => {
        const _: () = {
            const fn has<T: ?Sized + $($bounds)+>() {}
            has::<$type>()
        };
    };
}

mod codec;
mod formats;

/// Holds if the value has this type.
fn is<T>(_: T) {}
