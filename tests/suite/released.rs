//! What users' scripts and stored files rely on. The files in `released/` are frozen: add to them
//! when the surface grows, and never change what is there.

use serde_json::json;

use crate::support::Sandbox;

#[test]
fn every_command_keeps_its_flags_and_their_values() {
    let sandbox = Sandbox::new();
    for line in include_str!("released/commands.txt").lines() {
        let (command, words) = line.split_once(": ").unwrap();
        let help = sandbox.stdout(&[command, "--help"]);
        let offered: Vec<&str> =
            help.split(|letter: char| !letter.is_alphanumeric() && letter != '-').collect();
        for word in words.split(' ') {
            assert!(offered.contains(&word), "`{command}` has lost `{word}`");
        }
    }
}

#[test]
fn a_stored_automaton_opens_whole() {
    let sandbox = Sandbox::new();
    sandbox.write("stored.fa", include_str!("released/stored.fa"));
    let symbol = |name: &str| json!({"symbol": name});
    let expected = json!({
        "alphabet": ["coin", "a", "b"],
        "states": ["q_0", "two words", "q_{end}", "alone"],
        "initial": ["q_0", "two words"],
        "accepting": ["q_{end}"],
        "edges": [
            {"from": "q_0", "to": "two words", "label": symbol("coin")},
            {"from": "q_0", "to": "two words", "label": "epsilon"},
            {"from": "two words", "to": "q_{end}", "label": {"concat": [symbol("a"), {"star": {"union": [symbol("a"), symbol("b")]}}]}},
            {"from": "q_{end}", "to": "q_{end}", "label": "empty"},
        ],
    });
    assert_eq!(sandbox.trace(&["draw", "stored.fa"])["result"]["automaton"], expected);
    let written = sandbox.stdout(&["draw", "stored.fa"]);
    assert!(
        written.contains("title: Every kind of line") && written.contains("row: . alone"),
        "{written}"
    );
}

#[test]
fn a_stored_document_opens_whole() {
    let sandbox = Sandbox::new();
    sandbox
        .write("stored.md", include_str!("released/stored.md"))
        .write("stored.fa", include_str!("released/stored.fa"));
    sandbox.stdout(&["build", "stored.md", "--format", "html"]);
    let [sheet, solutions] =
        ["out/stored.html", "out/stored-solutions.html"].map(|name| sandbox.read(name));
    for part in [
        "Stored notes",
        "The Author",
        "Automata 101",
        "Spring term",
        "Theorem",
        "An even count",
        "<table",
        "<mtable",
        "A footnote",
    ] {
        assert!(sheet.contains(part), "{part}");
    }
    assert!(solutions.contains("Worked by hand") && !sheet.contains("Worked by hand"));
    assert_eq!(sheet.matches("<svg").count(), 3);
}

#[test]
fn every_caption_key_can_still_be_reworded() {
    let sandbox = Sandbox::new();
    sandbox.stdout(&["init", "--templates"]);
    let files = ["captions", "words"]
        .map(|name| sandbox.read(&format!("templates/{name}.toml")))
        .join("\n");
    for key in include_str!("released/keys.txt").split_whitespace() {
        assert!(files.contains(&format!("\n{key} =")), "{key}");
    }
}
