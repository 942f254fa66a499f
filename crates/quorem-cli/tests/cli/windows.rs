//! `--output` under the conventions of Windows: devices, and files in use. `.ci/platforms` checks
//! Ctrl-C, which a test cannot send to one child alone.

use crate::harness::Folder;
use std::fs::File;
use std::os::windows::fs::OpenOptionsExt;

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
