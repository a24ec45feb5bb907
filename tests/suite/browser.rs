//! HTML handouts in a real browser, driven by `probe.html`.

use std::process::Command;

use crate::documents::everything;
use crate::support::{Sandbox, project};

fn probe(page: &str, name: &str) {
    let sandbox = Sandbox::new();
    sandbox.write("page.html", page).write("probe.html", include_str!("probe.html"));
    let is_root = Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n");
    let done = Command::new("chromium")
        .args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"])
        .args(["--disable-background-networking", "--disable-component-update"])
        .args(["--allow-file-access-from-files", "--enable-logging=stderr"])
        .args(["--virtual-time-budget=5000", "--dump-dom"])
        .args(is_root.then_some("--no-sandbox"))
        .arg(format!("--user-data-dir={}", sandbox.path("profile").display()))
        .arg(sandbox.path("probe.html"))
        .output()
        .unwrap();
    let (dom, log) = (String::from_utf8_lossy(&done.stdout), String::from_utf8_lossy(&done.stderr));
    let verdict = dom.split("<title>").nth(1).and_then(|rest| rest.split('<').next());
    assert_eq!(verdict, Some("passed"), "{name}");
    assert!(!log.contains("CONSOLE"), "{name}: {log}");
}

#[test]
#[ignore = "needs Chromium"]
fn handouts_are_self_contained_fit_a_phone_and_step() {
    let sandbox = everything();
    sandbox.stdout(&["build", &project("samples/handouts"), "all.md", "--format", "html"]);
    sandbox.write("x.fa", "start: p\naccept: q\np -> p: [a-z]\np -> q: x");
    sandbox.stdout(&["dfa", "x.fa", "-o", "out/wide-table.html"]);
    for name in
        sandbox.list("out").iter().filter(|name| name.ends_with(".html") && *name != "index.html")
    {
        probe(&sandbox.read(&format!("out/{name}")), name);
    }
}
