//! The manual's examples run, and its links lead somewhere.

use std::path::{Path, PathBuf};

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};

use crate::support::{Sandbox, project};

fn pages() -> Vec<(PathBuf, String)> {
    let docs = std::fs::read_dir(project("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|path| path.is_file()).chain([project("README.md").into()]);
    pages.map(|path| (path.clone(), std::fs::read_to_string(path).unwrap())).collect()
}

/// The lines of the page's `sh` blocks that call the program.
fn examples(page: &str) -> Vec<String> {
    let events: Vec<Event> = Parser::new(page).collect();
    let blocks = events.windows(2).filter_map(|pair| match pair {
        [Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(kind))), Event::Text(text)]
            if &**kind == "sh" =>
        {
            Some(text)
        }
        _ => None,
    });
    let call = |line: &str| {
        Some(
            line.strip_prefix("kleenefig ")
                .or(line.strip_prefix("cargo run --release -- "))?
                .to_owned(),
        )
    };
    blocks.flat_map(|block| block.lines().filter_map(call)).collect()
}

#[test]
fn every_example_runs() {
    let mut count = 0;
    for (_, page) in pages() {
        let sandbox = Sandbox::with_samples();
        for line in examples(&page) {
            let args = shlex::split(&line).unwrap();
            let done = sandbox.command(&args).output().unwrap();
            let message = String::from_utf8_lossy(&done.stderr);
            let lacks_pdf = !cfg!(feature = "pdf") && message.contains("PDF");
            assert!(done.status.success() || lacks_pdf, "{line}: {message}");
            count += 1;
        }
    }
    assert!(count > 30, "only {count} examples were found");
}

#[test]
fn every_link_leads_to_a_file() {
    for (path, page) in pages() {
        for event in Parser::new(&page) {
            if let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event {
                let file = dest_url.split('#').next().unwrap();
                let is_there =
                    file.contains("://") || path.parent().unwrap().join(Path::new(file)).exists();
                assert!(is_there, "{}: {dest_url}", path.display());
            }
        }
    }
}
