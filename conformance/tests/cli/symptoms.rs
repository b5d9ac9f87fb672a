//! `docs/symptoms.md` tells the truth about the traces in `fixtures/symptoms`.

use crate::scratch::{Scratch, repository};
use std::collections::BTreeSet;

/// A trace is discussed in the one paragraph that links to it.
fn paragraph_about<'a>(page: &'a str, file: &str) -> &'a str {
    let link = format!("(../fixtures/symptoms/{file})");
    let paragraph = page.split("\n\n").find(|paragraph| paragraph.contains(&link));
    paragraph.unwrap_or_else(|| panic!("docs/symptoms.md does not link to {file}"))
}

fn rules_linked_from(paragraph: &str) -> BTreeSet<&str> {
    let links = paragraph.split("(rules.md#").skip(1);
    links.map(|link| link.split_once(')').unwrap().0).collect()
}

#[test]
fn each_trace_draws_its_picture_and_breaks_just_the_rules_that_the_page_names() {
    let page = std::fs::read_to_string(repository("docs/symptoms.md")).unwrap().replace('\r', "");
    let traces: Vec<_> = std::fs::read_dir(repository("fixtures/symptoms")).unwrap().collect();
    assert_eq!(traces.len(), page.matches("(images/symptoms/").count(), "each picture has one trace");

    let scratch = Scratch::new();
    for trace in traces {
        let path = trace.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let picture = repository(&format!("docs/images/symptoms/{name}.png"));
        scratch.write("run.epd", std::fs::read(&path).unwrap());
        scratch.write("shown.png", std::fs::read(picture).unwrap());

        // The tolerance lets the ink's tints be corrected without new pictures.
        let report = scratch.run("check run.epd --expect shown.png --tolerance 16 --format json").json();
        let report = &report["traces"][0];
        assert_eq!(report["expect"]["matches"], true, "{name}.png is stale; run docs/images/make.sh");

        let findings = report["findings"].as_array().unwrap();
        let broken: BTreeSet<_> = findings.iter().map(|finding| finding["rule"].as_str().unwrap()).collect();
        assert_eq!(broken, rules_linked_from(paragraph_about(&page, &format!("{name}.epd"))), "{name}");
    }
}
