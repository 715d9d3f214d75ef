//! The frozen vectors, through both decoders.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use tinz_conformance::symbols::Event;
use tinz_conformance::{decode, decode_watched, listing};

use crate::check::{assert_both_refuse, assert_decoders_agree};

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name)
}

pub fn vector(name: &str) -> Vec<u8> {
    fs::read(path(&format!("corpus/{name}.tinz"))).unwrap()
}

/// Holds each vector of a folder against its expected result, and then gives it to `check`.
fn for_vectors(folder: &str, check: fn(&[u8])) {
    let files = fs::read_dir(path("corpus").join(folder)).unwrap();
    let stems: BTreeSet<_> = files.map(|entry| entry.unwrap().path().with_extension("")).collect();
    assert!(!stems.is_empty());
    let fails = |stem: &&PathBuf| {
        let test = || {
            let bytes = fs::read(stem.with_extension("tinz")).unwrap();
            assert_eq!(listing::expected(&bytes), fs::read_to_string(stem.with_extension("txt")).unwrap());
            check(&bytes);
        };
        std::panic::catch_unwind(test).is_err()
    };
    let failed: Vec<_> = stems.iter().filter(fails).filter_map(|stem| stem.file_name()).collect();
    assert!(failed.is_empty(), "{failed:?}");
}

#[test]
fn valid_vectors_keep_their_meshes() {
    for_vectors("valid", |bytes| drop(assert_decoders_agree(bytes)));
}

#[test]
fn invalid_vectors_are_refused() {
    for_vectors("invalid", |bytes| {
        assert_both_refuse(bytes);
        assert!(tinz::decode(bytes).is_err());
    });
}

#[test]
fn vectors_hold_what_their_names_say() {
    let has = |name: &str, wanted: fn(Event) -> bool| {
        let mut found = false;
        decode_watched(&vector(&format!("valid/{name}")), &mut |event| found |= wanted(event)).unwrap();
        assert!(found, "{name}");
    };
    has("hull-vertex-of-high-degree", |e| matches!(e, Event::Inserted(_, 11..)));
    has("escapes-and-shifted-heights", |e| matches!(e, Event::Result("below", 0)));
    has("escapes-and-shifted-heights", |e| matches!(e, Event::Result("below", 1)));
    has("escapes-and-shifted-heights", |e| matches!(e, Event::Result("low bits", 65536..)));
    has("extreme-coordinates", |e| matches!(e, Event::Uniform("position", n) if n > 1 << 58));
    has("voids", |e| matches!(e, Event::Result("void", 1)));
    has("flips-and-drops", |e| matches!(e, Event::Result("flips", 2)));
    // A slot this high is passed over only in a phase that starts after the first sort.
    has("sorted-slots-and-packets", |e| matches!(e, Event::Eligible(_, 6144..)));
    assert!(decode(&vector("valid/sorted-slots-and-packets")).unwrap().header.levels[1].runs > 2 * 4096);
}

#[test]
fn the_worked_example_is_a_true_trace() {
    let (bytes, page) = (vector("valid/example"), fs::read_to_string(path("spec/example.md")).unwrap());
    assert!(page.contains(&listing::trace(&bytes).unwrap()));
    let cells = page.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next());
    let shown: Vec<_> =
        cells.flat_map(str::split_whitespace).map(|hex| u8::from_str_radix(hex, 16).unwrap()).collect();
    assert_eq!(shown, bytes);
}
