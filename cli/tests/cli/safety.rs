//! Exit statuses, and what a failure leaves on the disk.

use crate::common::Folder;

#[test]
fn help_succeeds_and_has_examples() {
    let folder = Folder::new();
    for command in ["", "encode", "decode", "info", "verify"] {
        let help = String::from_utf8(folder.ok(&format!("{command} --help")).stdout).unwrap();
        assert!(help.contains(&format!("Examples:\n  tinz {command}")), "{help}");
    }
}

#[test]
fn wrong_usage_exits_with_2() {
    let folder = Folder::encoded();
    for (line, hint) in [
        ("", "Usage"),
        ("encode hills.tif hills.tif", "-o FILE"),
        ("encode hills.tif -o a.tinz --max-error -1", "0 or more"),
        ("encode hills.tif -o a.tinz --max-error nan", "not a number"),
        ("encode hills.tif -o a.tinz --block-size 20", "multiple of 16"),
        ("encode hills.tif -o a.tinz --threads 0", "--threads"),
        ("encode hills.tif -o a.ply", "tinz decode"),
        ("encode . -o hills.tif", "only .tinz"),
        ("decode hills.tinz -o ./hills.tinz --format ply", "both input and output"),
        ("decode hills.tinz -o a.unknown", "ply"),
        ("decode hills.tinz -o -", "--format"),
        ("decode hills.tinz -o a.ply --bbox 2,0,1,1", "west must be below east"),
        ("decode hills.tinz -o a.ply --level 1 --max-error 5", "cannot be used with"),
        ("verify hills.tinz --nodata 0", "--against"),
    ] {
        folder.exits(2, line).says(&[hint]);
    }
    assert_eq!(folder.names(), ["hills.tif", "hills.tinz"]);
}

/// A folder with an `old.tinz` and an `old.ply`, in which `work` must change nothing.
fn leaves_no_trace(work: impl FnOnce(&Folder)) {
    let folder = Folder::encoded();
    folder.write("old.tinz", b"precious");
    folder.write("old.ply", b"precious");
    let before = folder.names();
    work(&folder);
    assert_eq!(folder.names(), before);
    assert_eq!([folder.read("old.tinz"), folder.read("old.ply")], [b"precious"; 2]);
}

#[test]
fn a_failure_leaves_no_trace() {
    leaves_no_trace(|folder| {
        let (grid, mut damaged) = (folder.read("hills.tif"), folder.read("hills.tinz"));
        *damaged.last_mut().unwrap() ^= 1;
        for name in ["old", "new"] {
            folder.pipe(1, &format!("encode - -o {name}.tinz"), &grid[..grid.len() / 2]);
            folder.exits(1, &format!("encode hills.tif -o {name}.tinz --max-vertices 1"));
            folder.pipe(1, &format!("decode - -o {name}.ply"), &damaged);
        }
        assert!(folder.pipe(1, "decode - -o - --format obj", &damaged).stdout.is_empty());
        folder.exits(1, "decode hills.tinz -o nowhere/a.ply").says(&["nowhere", "does not exist"]);
    });
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_leaves_no_trace() {
    use crate::common::{TINZ, finish};

    leaves_no_trace(|folder| {
        let shell = |script: &str| finish(folder.command("sh").args(["-c", script, TINZ]), 1, &[]);
        for line in
            ["encode hills.tif -o old.tinz", "decode hills.tinz -o old.ply", "decode hills.tinz -o a.tif"]
        {
            // With the signal ignored, a write past the limit fails as on a full disk.
            let run = shell(&format!("trap '' XFSZ; ulimit -f 1; exec \"$0\" {line}"));
            run.says(&[line.rsplit(' ').next().unwrap(), "free space"]);
        }
        for line in
            ["encode hills.tif -o /dev/full", "decode hills.tinz -o - --format ply", "info hills.tinz"]
        {
            shell(&format!("exec \"$0\" {line} > /dev/full")).says(&["free space"]);
        }
    });
}

#[cfg(unix)]
#[test]
fn an_interrupt_leaves_no_trace() {
    use crate::common::{TINZ, finish};

    for signal in ["INT", "TERM"] {
        leaves_no_trace(|folder| {
            // An open pipe holds the command at the point where it has staged its input and its output.
            let mut child = folder.command(TINZ).args(["encode", "-", "-o", "old.tinz"]).spawn().unwrap();
            let _pipe = child.stdin.take();
            let staged = || {
                std::thread::sleep(std::time::Duration::from_millis(10));
                folder.names().iter().filter(|name| name.starts_with('.')).count() == 2
            };
            assert!((0..6000).any(|_| staged()), "the temporary files never appeared");
            finish(folder.command("sh").args(["-c", &format!("kill -{signal} {}", child.id())]), 0, &[]);
            assert_eq!(child.wait().unwrap().code(), Some(130));
        });
    }
}

#[cfg(unix)]
#[test]
fn an_interrupt_leaves_no_tiles() {
    use crate::common::{TINZ, finish};

    leaves_no_trace(|folder| {
        let line = ["tiles", "hills.tinz", "-o", "tiles", "--max-zoom", "22"];
        let mut child = folder.command(TINZ).args(line).spawn().unwrap();
        let well_under_way = || {
            std::thread::sleep(std::time::Duration::from_millis(10));
            folder.names().iter().any(|name| folder.path(name).join("18").exists())
        };
        assert!((0..12_000).any(|_| well_under_way()), "the tiles never appeared");
        finish(folder.command("sh").args(["-c", &format!("kill -INT {}", child.id())]), 0, &[]);
        assert_eq!(child.wait().unwrap().code(), Some(130));
    });
}

#[test]
fn a_newcomers_mistakes_are_named() {
    let folder = Folder::encoded();
    folder.exits(1, "encode hills.tinz -o a.tinz").says(&["hills.tinz", "is a .tinz already"]);
    folder.exits(2, "encode hills.tif -o a.tinz --all-levels").says(&["only to points"]);
    folder.exits(2, "decode hills.tinz -o a.gltf").says(&["Usage: tinz decode"]);
    folder.exits(2, "encode hills.tif -o a.tinz --class ground").says(&["ground is 2"]);
    folder.exits(2, "view hills.tinz -e 20").says(&["encoded already"]);
    folder
        .ok("decode hills.tinz -o a.ply --focus 500300,4999700 --focus-radius 9999")
        .says(&["lower --focus-radius"]);
    folder.ok("encode hills.tif -o a.tinz --max-bytes 1k --effort fast");
    assert!((800..=1000).contains(&folder.read("a.tinz").len()));
}

#[test]
fn a_dash_is_standard_output_even_beside_a_folder_of_that_name() {
    let folder = Folder::encoded();
    assert!(!folder.ok("man -o -").stdout.is_empty());
    std::fs::create_dir(folder.path("-")).unwrap();
    let run = folder.ok("decode hills.tinz -o - --format xyz");
    run.says(&["standard output: level"]);
    assert!(!run.stdout.is_empty());
}
