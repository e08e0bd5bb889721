use super::page;
use crate::engine::testing::for_seeds;
use crate::exchange::{ImportOptions, svg};

#[track_caller]
fn assert_refused(text: &str, cause: &str) {
    let error = svg::read(text.as_bytes(), &ImportOptions::default()).err().unwrap().to_string();
    assert!(error.contains(cause), "{error}");
}

#[test]
fn a_file_that_is_no_svg_is_refused_with_the_place() {
    assert_refused("<svg>\n<g></svg>", "at 2:");
    assert_refused("\n\n<?xml version='1.0'?><svg>\n<g></svg>", "at 4:");
    assert_refused("<html/>", "<html> on line 1");
    assert_refused("<svg viewBox='0 0 0 5'/>", "viewBox");
}

#[test]
fn cycles_and_explosions_are_refused() {
    assert_refused(
        &page("<g id='a'><use href='#b'/></g><use id='b' href='#a'/>"),
        "contains itself",
    );
    let doubling =
        |n: usize| format!("<g id='n{}'><use href='#n{n}'/><use href='#n{n}'/></g>", n + 1);
    assert_refused(&page(&(0..40).map(doubling).collect::<String>()), "copies");
    let (value, references) = ("x".repeat(10_000), "&e;".repeat(10_000));
    assert_refused(
        &format!("<!DOCTYPE svg [<!ENTITY e '{value}'>]><svg>{references}</svg>"),
        "entities",
    );
}

#[test]
fn nesting_is_read_up_to_its_limit() {
    let nested = |depth| page(&("<g>".repeat(depth) + "<circle r='1'/>" + &"</g>".repeat(depth)));
    assert_eq!(super::import(&nested(99)).document.objects().len(), 1);
    assert_refused(&nested(20_000), "more than 100 deep");
}

#[test]
fn damaged_files_cause_no_panic() {
    let whole = page(
        "<style>.a,g>path{fill:#f00;stroke:rgb(1,2,3)}</style><g id='_x41_' transform='rotate(9 1 1)'>\
        <path id='p' class='a' stroke-width='2em' d='M1 1a3 2 9 1 0 4 4q1 1 2 2t1 1zs1 2 3 4'/></g>\
        <svg viewBox='0 0 4 4'><use href='#p' x='1'/><rect width='3' height='2' rx='1'/></svg>",
    );
    let damage = ["", "0", "-", "e99", "e-320", "e308", "é", "%", " ", "{", "}", "(", ";", "z"];
    for_seeds(400, |rng| {
        let (mut text, at) = (whole.clone(), rng.usize(..whole.len()));
        text.replace_range(at..at + rng.usize(..2), damage[rng.usize(..damage.len())]);
        drop(svg::read(text.as_bytes(), &ImportOptions::default()));
    });
}

#[test]
fn what_would_fill_memory_is_refused_before_it_is_built() {
    let prefixes: String = (0..65).map(|n| format!(" xmlns:p{n}='u'")).collect();
    assert_refused(&format!("<svg{prefixes}/>"), "limit of 64 namespace prefixes");
    let rules = "a,".repeat(1 << 20);
    assert_refused(&page(&format!("<style>{rules}{{}}</style>")), "bytes of style rules");
    assert_refused(&"<".repeat(400_001), "line 1: the file passes the limit of 400000 tags");
}

#[test]
fn what_would_stall_the_parser_is_refused() {
    let tag = |count| (0..count).map(|n| format!(" a{n} = \"'>\"")).collect::<String>();
    assert_refused(
        &page(&format!("\n<g{}/>", tag(129))),
        "line 2: the file passes the limit of 128",
    );
    super::import(&page(&format!("<g{}/><desc>{}</desc>", tag(128), tag(500))));
    let entities: String = (0..6000).map(|n| format!("<!ENTITY e{n} ''>")).collect();
    let references = "&e5999;".repeat(6000);
    assert_refused(&format!("<!DOCTYPE svg [{entities}]><svg>{references}</svg>"), "entities");
}

#[test]
fn copies_count_toward_the_limits_and_symbols_only_when_used() {
    let copies = |data: &str, count| {
        page(&format!(
            "<symbol id='s'><path d='{data}'/></symbol>\n{}",
            "<use href='#s'/>".repeat(count)
        ))
    };
    let dashes = "M0 0h1".repeat(1000);
    assert_refused(
        &copies(&dashes, 201),
        "<use> on line 2: the file passes the limit of 200000 objects",
    );
    // One cubic raises all its subpath's lines.
    let raised = format!("M0 0c1 1 2 1 3 0{}", "h1".repeat(3333));
    assert_eq!(
        super::curve(&super::import(&copies(&raised, 1)).document, 0).controls().len(),
        10_003
    );
    assert_refused(&copies(&raised, 100), "1000000 control points");
    assert!(super::import(&copies(&dashes.repeat(150), 0)).document.objects().is_empty());
}

#[test]
fn a_long_name_is_cut_between_characters() {
    let imported = super::import(&page(&format!("<path id='a{}' d='M0 0h1'/>", "😀".repeat(300))));
    assert_eq!(imported.document.ids().next().unwrap(), format!("a{}", "😀".repeat(249)));
    assert!(imported.notes[0].contains("long name"));
}
