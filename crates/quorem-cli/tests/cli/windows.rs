//! `--output` under the conventions of Windows: devices, files in use, and console events.

#![allow(unsafe_code)]

use crate::harness::Folder;
use std::fs::File;
use std::os::windows::fs::OpenOptionsExt;
use std::os::windows::process::CommandExt;
use std::process::ExitStatus;

#[link(name = "kernel32")]
unsafe extern "system" {
    safe fn AllocConsole() -> i32;
    safe fn GenerateConsoleCtrlEvent(event: u32, process_group: u32) -> i32;
}

const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;
const CTRL_BREAK_EVENT: u32 = 1;
const STATUS_CONTROL_C_EXIT: u32 = 0xc000_013a;

fn folder_with_old_file() -> Folder {
    let folder = Folder::new();
    folder.write("out", "old\n");
    folder
}

#[track_caller]
fn assert_holds_only(folder: &Folder, contents: &str) {
    assert_eq!(folder.names(), ["out"]);
    assert_eq!(folder.read("out"), contents);
}

#[test]
fn a_file_is_replaced() {
    let folder = folder_with_old_file();
    folder.run("div 100 7 --output out").prints("");
    assert_holds_only(&folder, "14\n2\n");
}

#[test]
fn a_file_in_use_is_left_as_it_is() {
    let folder = folder_with_old_file();
    let holder = File::options().read(true).share_mode(0).open(folder.path("out")).unwrap();
    folder.run("div 100 7 --output out").fails(2, "cannot write out");
    drop(holder);
    assert_holds_only(&folder, "old\n");
}

#[test]
fn a_device_is_written_in_place() {
    let folder = folder_with_old_file();
    for name in ["NUL", "nul", r"\\.\NUL"] {
        folder.run(&format!("div 100 7 --output {name}")).prints("");
    }
    assert_holds_only(&folder, "old\n");
}

/// Sends Ctrl-Break as soon as the draft appears. The run may finish first. Unlike Ctrl-C, which
/// takes the same way through the command, this event can be sent to one child alone.
fn break_while_writing(folder: &Folder) -> ExitStatus {
    let mut command = folder.command("convert 2^100000000 --base 2 --output out");
    let mut child = command.creation_flags(CREATE_NEW_PROCESS_GROUP).spawn().unwrap();
    let is_draft = |name: &String| name.starts_with(".quorem-");
    while child.try_wait().unwrap().is_none() {
        if folder.names().iter().any(is_draft) {
            assert_ne!(GenerateConsoleCtrlEvent(CTRL_BREAK_EVENT, child.id()), 0);
            break;
        }
    }
    child.wait().unwrap()
}

#[test]
fn a_console_event_leaves_no_draft() {
    // This fails if there is a console already, which serves as well.
    AllocConsole();
    let interrupted = (0..5).find_map(|_| {
        let folder = folder_with_old_file();
        let status = break_while_writing(&folder);
        (folder.read("out") == "old\n").then_some((folder, status))
    });
    let (folder, status) = interrupted.expect("no event came in time");
    assert_eq!(status.code(), Some(STATUS_CONTROL_C_EXIT.cast_signed()));
    assert_holds_only(&folder, "old\n");
}
