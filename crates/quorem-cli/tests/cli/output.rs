//! `--output`, pipes and signals.

use crate::harness::Folder;
use std::fs::{self, Permissions};
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;

/// Some megabytes of output for almost no work.
const LONG_OUTPUT: &str = "convert 2^30000000 --base 2";

fn folder_with_old_file() -> Folder {
    let folder = Folder::new();
    folder.write("out", "old\n");
    folder
}

#[track_caller]
fn assert_untouched(folder: &Folder) {
    assert_eq!(folder.names(), ["out"]);
    assert_eq!(folder.read("out"), "old\n");
}

#[test]
fn a_file_is_replaced_and_keeps_its_permissions() {
    let folder = Folder::new();
    folder.write("out", "100\n");
    fs::set_permissions(folder.path("out"), Permissions::from_mode(0o640)).unwrap();
    folder.run("div @out 7 --output out").prints("");
    assert_eq!(folder.names(), ["out"]);
    assert_eq!(folder.read("out"), "14\n2\n");
    assert_eq!(folder.path("out").metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_new_file_follows_the_umask() {
    let folder = Folder::new();
    folder.run_shell("umask 002; \"$QUOREM\" convert 1 --output out").prints("");
    assert_eq!(folder.path("out").metadata().unwrap().permissions().mode() & 0o777, 0o664);
}

#[test]
fn errors_leave_the_old_file() {
    let folder = folder_with_old_file();
    folder.run("div 1 0 --output out").fails(1, "division by zero");
    let no_room = format!("ulimit -f 100; exec \"$QUOREM\" {LONG_OUTPUT} --output out");
    folder.run_shell(&no_room).fails(3, "cannot write out");
    assert_untouched(&folder);
}

#[test]
fn a_bad_path_is_reported_before_the_work() {
    let folder = folder_with_old_file();
    symlink("cycle", folder.path("cycle")).unwrap();
    for path in ["missing/out", "missing/", "out/below", ".", "cycle"] {
        folder.run(&format!("div 1 0 --output {path}")).fails(2, &format!("cannot write {path}:"));
    }
}

#[test]
fn links_are_written_through() {
    let folder = folder_with_old_file();
    fs::create_dir(folder.path("links")).unwrap();
    for target in ["out", "absent"] {
        let link = folder.path("links").join(target);
        symlink(format!("../{target}"), &link).unwrap();
        folder.run(&format!("convert 5 --output links/{target}")).prints("");
        assert!(link.is_symlink());
        assert_eq!(folder.read(target), "5\n");
    }
}

#[test]
fn streams_are_written_in_place() {
    let folder = folder_with_old_file();
    folder.run("convert 1 --output /dev/stdout").prints("1\n");
    folder.run("convert 1 --output -").prints("1\n");

    folder.run_shell("\"$QUOREM\" convert 2 --output /dev/stdout >> out").prints("");
    folder.run_shell("\"$QUOREM\" convert 3 --output /dev/fd/3 3>> out").prints("");
    assert_eq!(folder.read("out"), "old\n2\n3\n");

    folder.run_shell("mkfifo fifo; \"$QUOREM\" convert 4 --output fifo & cat fifo").prints("4\n");
    assert!(folder.path("fifo").metadata().unwrap().file_type().is_fifo());
}

#[test]
fn a_full_device_is_a_limit() {
    Folder::new().run_shell("\"$QUOREM\" convert 1 > /dev/full").fails(3, "standard output");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::new();
    let script = format!("{{ \"$QUOREM\" {LONG_OUTPUT}; echo $? > status; }} | head -c 3");
    folder.run_shell(&script).prints("100");
    assert_eq!(folder.read("status"), "0\n");
}

/// Sends `signal` as soon as the draft appears. The run may finish first.
fn signal_while_writing(folder: &Folder, preamble: &str, signal: i32) -> ExitStatus {
    let script = format!("{preamble} exec \"$QUOREM\" {LONG_OUTPUT} --output out");
    let mut child = folder.shell(&script).spawn().unwrap();
    while child.try_wait().unwrap().is_none() {
        if folder.names().len() > 1 {
            // SAFETY: `kill` touches no memory, and the unreaped child still owns this id.
            unsafe { libc::kill(child.id() as i32, signal) };
            break;
        }
    }
    child.wait().unwrap()
}

#[test]
fn a_signal_leaves_no_draft() {
    let interrupted = (0..20).find_map(|_| {
        let folder = folder_with_old_file();
        let status = signal_while_writing(&folder, "", libc::SIGTERM);
        (folder.read("out") == "old\n").then_some((folder, status))
    });
    let (folder, status) = interrupted.expect("no signal came in time");
    assert_eq!(status.signal(), Some(libc::SIGTERM));
    assert_untouched(&folder);
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let folder = folder_with_old_file();
    assert!(signal_while_writing(&folder, "trap '' HUP;", libc::SIGHUP).success());
    assert_eq!(folder.read("out").len(), 30_000_002);
}
