//! The frozen vectors, through both decoders.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use tinz_conformance::symbols::Event;
use tinz_conformance::{decode, decode_watched, listing};

use crate::check::{assert_both_refuse, assert_decoders_agree, pushed};

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name)
}

pub fn vector(name: &str) -> Vec<u8> {
    fs::read(path(&format!("corpus/{name}.tinz"))).unwrap()
}

fn stems(folder: &str) -> BTreeSet<PathBuf> {
    let files = fs::read_dir(path("corpus").join(folder)).unwrap();
    files.map(|entry| entry.unwrap().path().with_extension("")).collect()
}

/// Holds each vector of a folder against its expected result, and then gives it to `check`.
fn for_vectors(folder: &str, check: fn(&[u8])) {
    let stems = stems(folder);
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
fn no_vector_is_removed_changed_or_unlisted() {
    let mut found = BTreeSet::new();
    for folder in ["valid", "invalid"] {
        for stem in stems(folder) {
            let [bytes, result] = ["tinz", "txt"].map(|kind| fs::read(stem.with_extension(kind)).unwrap());
            let name = format!("{folder}/{}", stem.file_name().unwrap().display());
            found.insert(listing::seal(&name, &bytes, &result));
        }
    }
    let frozen = fs::read_to_string(path("corpus/frozen.txt")).unwrap().lines().map(str::to_owned).collect();
    let differing: Vec<_> = found.symmetric_difference(&frozen).collect();
    assert!(differing.is_empty(), "the vectors are not those of corpus/frozen.txt: {differing:#?}");
}

#[test]
fn a_seal_notices_a_change_that_mends_its_own_crc() {
    let seal =
        |payload: &[u8]| listing::seal("", &[payload, &crc32fast::hash(payload).to_le_bytes()].concat(), b"");
    assert_ne!(seal(b"one"), seal(b"two"));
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
    has("sorted-slots-and-packets", |e| matches!(e, Event::Sorted(..8192)));
    has("sorted-slots-and-packets", |e| matches!(e, Event::Sorted(12288..)));
    assert!(decode(&vector("valid/sorted-slots-and-packets")).unwrap().header.levels[1].runs > 2 * 4096);

    has("trail", |e| matches!(e, Event::Result("turn", 0)));
    has("trail", |e| matches!(e, Event::Result("turn", 1)));
    has("trail", |e| matches!(e, Event::Result("steps", 1)));
    has("trail", |e| matches!(e, Event::Result("steps", 2..4)));
    has("trail", |e| matches!(e, Event::Result("steps", 4..8)));
    has("trail", |e| matches!(e, Event::Result("steps", 16..)));
    has("trail", |e| matches!(e, Event::Along(0, 1..)));
    has("trail", |e| matches!(e, Event::Along(0, ..0)));
    has("trail", |e| matches!(e, Event::Along(1, 1..)));
    has("trail", |e| matches!(e, Event::Along(1, ..0)));
    has("trail", |e| matches!(e, Event::Halved));
    has("trail", |e| matches!(e, Event::Inserted(_, 11..)));
    has("trail", |e| matches!(e, Event::Result("flips", 1)));
    has("trail", |e| matches!(e, Event::Result("drops", 2)));
    has("trail-at-extremes", |e| matches!(e, Event::Share(n) if n > 1 << 31));
    has("trail-at-extremes", |e| matches!(e, Event::Share(n) if n < -(1 << 31)));
    has("trail-at-extremes", |e| matches!(e, Event::Result("rise", n) if n == -(1 << 30)));
    has("trail-at-extremes", |e| matches!(e, Event::Result("steps", n) if n == 3 * (1 << 31) - 2));
    has("trail-at-visit-limit", |e| matches!(e, Event::Visits(visits, most) if visits == most));
    has("trail-of-scanned-cloud", |e| matches!(e, Event::Result("points", 3000..)));
}

#[test]
fn a_prefix_that_ends_in_a_trail_has_none_of_its_points() {
    let bytes = vector("valid/trail-of-scanned-cloud");
    let prefix = &bytes[..bytes.len() - 1];
    let (mut inserted, mut read) = (0, 0);
    let result = decode_watched(prefix, &mut |event| match event {
        Event::Inserted(vertex, _) => {
            assert_eq!(read, 0, "a point has joined the mesh");
            inserted += usize::from(vertex.z.is_some());
        }
        Event::Result("rise", _) => read += 1,
        _ => {}
    });
    assert_eq!(result.unwrap_err(), tinz_conformance::Fault::Cut);
    assert!(read > 1000, "{read}");
    assert_eq!(pushed(prefix).tin().unwrap().vertices.len(), inserted);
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
