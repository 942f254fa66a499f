//! Operands from files and standard input.

use crate::harness::{Folder, Run};
use std::fs::File;

#[test]
fn every_encoding_gives_the_same_number() {
    // Longer than one chunk of the decoder, with characters of several bytes throughout.
    let groups = 30_000;
    let text = format!("# größe\r\n−1{}\r\n", "\u{202f}234".repeat(groups));
    let folder = Folder::new();
    for text in [format!("\u{feff}{text}"), text] {
        let utf16 = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
        for bytes in [text.as_bytes().to_vec(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
            folder.write("n", bytes);
            folder.run("convert @n").prints(&format!("-1{}\n", "234".repeat(groups)));
        }
    }
}

#[test]
fn a_legacy_code_page_matters_only_in_the_number() {
    let folder = Folder::new();
    folder.write("comment", b"# gr\xf6\xdfe\n12\n");
    folder.run("convert @comment").prints("12\n");
    folder.write("number", b"1\xa0000\n");
    folder.run("convert @number").fails(2, "number, line 1, column 2: these bytes");
}

#[test]
fn a_title_gets_a_note_unless_there_is_an_error() {
    let folder = Folder::new();
    folder.write("n", "My number\n100\n");
    let run = folder.run("div @n 7");
    assert_eq!((&*run.stdout, &*run.stderr), ("14\n2\n", "note: n: skipped line 1 as a title\n"));
    folder.run("div @n 0").fails(1, "division by zero");
}

#[test]
fn standard_input_gives_one_operand() {
    let folder = Folder::new();
    folder.write("n", "100\n");
    let piped = |line| Run::of(folder.command(line).stdin(File::open(folder.path("n")).unwrap()));
    piped("div 250 -").prints("2\n50\n");
    piped("div - -").fails(2, "only one operand");
    folder.run("convert -").fails(2, "there is no number");
}

#[test]
fn unusable_files_are_named() {
    let folder = Folder::new();
    folder.write("two.txt", "12\r\n\r\n  34\r\n");
    folder.run("convert @two.txt").fails(2, "two.txt, line 3, column 3");
    folder.run("convert two.txt").fails(2, "write @two.txt");
    folder.run("convert @missing").fails(2, "cannot read missing");
    folder.run("convert @.").fails(2, "cannot read .");
    Run::of(folder.command("convert").arg("@line\nend")).fails(2, "cannot read line");
}
