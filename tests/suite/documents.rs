//! Markdown documents: what they come out as, and how their faults are reported.

use crate::support::Sandbox;

pub const HOSTILE: &str = r#"<b>#emph[x] $a_$ "\"#;

/// A sandbox with `all.md`, which uses everything that a document can. Released documents must
/// keep building, so lines are only ever added to it.
pub fn everything() -> Sandbox {
    let sandbox = Sandbox::new();
    let dot = r#"<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><circle cx="20" cy="20" r="18"/></svg>"#;
    sandbox.write("all.md", include_str!("everything.md")).write("dot.svg", dot);
    sandbox
}

fn html(markdown: impl AsRef<[u8]>) -> String {
    let sandbox = Sandbox::new();
    sandbox.write("a.md", markdown).stdout(&["build", "a.md", "--format", "html"]);
    sandbox.read("out/a.html")
}

fn faults(markdown: &str) -> String {
    Sandbox::new().write("a.md", markdown).refusal(&["build", "a.md", "--format", "html"])
}

#[test]
fn a_document_is_numbered_linked_and_escaped() {
    let sandbox = everything();
    sandbox.stdout(&["build", "all.md", "--format", "html"]);
    let page = sandbox.read("out/all.html").replace('\u{A0}', " ");
    for part in [
        r#"<h1>&lt;b&gt;#emph[x] $a_$ "\</h1>"#,
        r##"<a href="#parity">Figure 2</a>, <a href="#lemma">Lemma 1</a>"##,
        r##"<a href="#dot">Figure 1</a> and <a href="#text">Text</a>"##,
        r#"<figure class="single" id="parity">"#,
        "&lt;script&gt;alert(1)&lt;/script&gt;",
        "&lt;div onclick=",
        "data:image/svg+xml;base64,",
        r#"<li id="_note1">"#,
        "<b>Exercise 3.</b>",
        "<mtable",
    ] {
        assert!(page.contains(part), "{part}");
    }
    assert_eq!(page.matches("<script").count(), 1);
    assert!(!sandbox.read("out/index.html").contains("<b>"));
}

#[test]
fn a_sheet_holds_nothing_of_its_solutions() {
    let sandbox = Sandbox::new();
    let document = "```kleenefig exercise\ndfa '(a|b)*ab'\n```\n\n::: solution\nSECRET[^n]\n:::\n\n[^n]: HIDDEN";
    sandbox.write("a.md", document).stdout(&["build", "a.md", "--format", "html,svg"]);
    let (sheet, solutions) = (sandbox.read("out/a.html"), sandbox.read("out/a-solutions.html"));
    for answer in ["SECRET", "HIDDEN", "<svg", "<table"] {
        assert!(!sheet.contains(answer) && solutions.contains(answer), "{answer}");
    }
    assert!(sheet.contains("<mi>𝑏</mi>"), "the sheet shows the expression");
    assert_eq!(sandbox.list("out"), ["a-solutions", "a-solutions.html", "a.html", "index.html"]);
    assert!(!sandbox.read("out/index.html").contains("<img"));
}

#[test]
fn each_fault_is_reported_at_its_place() {
    for (markdown, place, words) in [
        ("---\ntitel: x\n---\n", "2:1", "did you mean `title`?"),
        ("---\nstyle: knuth\n---\n", "2:1", "unknown style"),
        ("one\n\ntwo $a \\cupp b$", "3:8", r"`\cupp`"),
        ("$$\na\n+ b\n$$", "1:1", "not closed"),
        ("x\n\n::: theorem\ny", "3:1", "not closed"),
        ("::: theorm\ny\n:::", "1:1", "theorem"),
        ("y\n:::", "2:1", "closes nothing"),
        ("# A {#first}\n\nSee [](#frist).", "3:5", "did you mean `#first`?"),
        ("# A {#a}\n# B {#a}", "2:1", "already a label"),
        ("[x](javascript:alert(1))", "1:1", "cannot link"),
        ("![x](https://example.org/x.png)", "1:1", "network"),
        ("![x](a.md)", "1:1", "not an image"),
        ("```automaton m\nstart: p\np -> q: (a\n```", "3:9", "never closed"),
        ("- item\n\n  ```kleenefig\n  draw a\n  draw 'a(b'\n  ```", "5:10", "never closed"),
        ("```kleenefig\ndraw a -o a.svg\n```", "2:1", "--output"),
        ("```kleenefig\ndraw a --steps 7\n```", "2:1", "picks nothing"),
        ("```kleenefig\ndraw a --caption '$\\nope$'\n```", "2:20", r"`\nope`"),
    ] {
        let message = faults(markdown);
        assert!(
            message.contains(&format!("a.md:{place}\n")) && message.contains(words),
            "{message}"
        );
    }
}

#[test]
fn all_faults_of_a_document_are_listed() {
    let message = faults("$\\one$\n\n```kleenefig\ndrow a\ndraw '('\n```\n\n[](#nowhere)");
    assert_eq!(message.matches("error:").count(), 4, "{message}");
}

#[test]
fn deep_nesting_is_refused() {
    for markdown in [">".repeat(50_000), "::: remark\n".repeat(50_000)] {
        assert!(faults(&markdown).contains("limit of 500"));
    }
}

#[test]
fn a_document_has_a_limit_on_its_steps() {
    let message = faults(&format!("```kleenefig\n{}```", "nfa abab\n".repeat(20_000)));
    assert!(
        message.contains("limit of 2000 steps") && message.matches("error:").count() == 1,
        "{message}"
    );
}

#[test]
fn colons_in_code_stay_code() {
    assert!(html("```\n::: theorem\n```").contains("<pre>::: theorem\n</pre>"));
}

#[test]
fn a_document_reads_the_same_however_it_was_saved() {
    let clean = "---\ntitle: Déjà\n---\n\n# A\n- b\n\n::: lemma\n$a$\n:::\n\n```kleenefig\ndraw 'a b'\n```\n";
    let windows = format!("\u{FEFF}\n{}", clean.replace("title", "Title")).replace('\n', " \r\n");
    let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let pasted = clean.replace(' ', "\u{A0}").replace('\'', "’").replacen('’', "‘", 1);
    assert!(html(clean) == html(utf16) && html(clean) == html(pasted));
}

#[test]
fn flags_overrule_the_front_matter() {
    let sandbox = Sandbox::new();
    sandbox.write("a.md", "---\nstyle: cohen\n---\n```kleenefig\nnfa 'a|b'\n```");
    for (flags, union) in [(&[][..], ">+</mo>"), (&["--style", "arden"], ">|</mo>")] {
        sandbox.stdout(&[&["build", "a.md", "--format", "html"], flags].concat());
        assert!(sandbox.read("out/a.html").contains(union));
    }
}

#[test]
fn a_deck_has_a_slide_for_each_heading_rule_and_step() {
    let steps = Sandbox::new().trace(&["nfa", "ab"])["steps"].as_array().unwrap().len();
    let deck = html(
        "---\ntitle: T\nslides: true\n---\n# A\nx\n\n---\n\ny\n# B\n```kleenefig\nnfa ab\n```",
    );
    assert_eq!(deck.matches(r#"<section class="slide"#).count(), 2 + steps);
}
