use super::*;
use crate::engine::testing::for_seeds;
use crate::exchange::dxf::bulge::Segment;
use crate::exchange::dxf::read;

fn refusal(bytes: &[u8]) -> String {
    read(bytes).err().expect("a refusal").to_string()
}

#[test]
fn a_broken_entity_costs_only_itself() {
    for broken in [
        "0 CIRCLE 10 0 20 0 40 nan",
        "0 CIRCLE 10 0 20 0 40",
        "0 CIRCLE 10 0 20 0 40 1 stray",
        "0 CIRCLE 10 0 0 40 1",
        "0 CIRCLE 10 1e99 20 0 40 1",
        "0 LWPOLYLINE 10 0 20 0 10 1 10 2 20 2",
        "0 SPLINE 71 3 40 0 40 1 10 0 20 0 10 1 20 1",
        "0 POLYLINE 0 VERTEX 10 0 20 0 0 VERTEX 10 1 0 SEQEND",
        "0 INSERT 2 absent",
    ] {
        let imported = import("", &format!("{LINE} {broken} {LINE}"));
        assert_eq!(imported.document.objects().len(), 2, "{broken}");
        assert_noted(&imported.notes, "Broken entities were left out (1)");
        assert_noted(&imported.notes, "at line 16");
    }
}

#[test]
fn what_is_left_out_is_counted_in_every_copy() {
    let blocks = section("BLOCKS", "0 BLOCK 2 b 0 TEXT 1 hello 0 ENDBLK");
    let notes = import(&blocks, &format!("0 HATCH {LINE} 67 1 0 INSERT 2 b 71 3 45 1")).notes;
    assert_noted(&notes, "(4): HATCH; 3 × TEXT.");
    assert_noted(&notes, "paper space were left out (1): LINE.");
}

#[test]
fn a_file_that_breaks_off_gives_its_whole_entities() {
    let imported = read(&file(&format!("0 SECTION 2 ENTITIES {LINE} {LINE}"))).unwrap();
    assert_eq!(imported.document.objects().len(), 1);
    assert_noted(&imported.notes, "breaks off");
    assert!(refusal(b"").contains("not a DXF") && refusal(b"AC1032\0").contains("DWG"));
}

#[test]
fn cycles_and_explosions_are_refused() {
    let cycle = format!("0 BLOCK 2 a {LINE} 0 INSERT 2 b 0 ENDBLK 0 BLOCK 2 b 0 INSERT 2 a");
    let refused = refusal(&drawing(&section("BLOCKS", &cycle), "0 INSERT 2 a"));
    assert!(refused.starts_with("INSERT at line") && refused.ends_with("\"a\" holds itself"));

    let nested = |levels: usize, copies: usize| {
        let block =
            |n| format!("0 BLOCK 2 b{n} {}", format!("0 INSERT 2 b{} ", n + 1).repeat(copies));
        let blocks: String = (0..levels).map(block).collect();
        drawing(&section("BLOCKS", &format!("{blocks} 0 BLOCK 2 b{levels}")), "0 INSERT 2 b0")
    };
    assert!(refusal(&nested(60, 2)).contains("400000 parts"));
    assert!(refusal(&nested(1000, 1)).contains("64 levels"));

    let block = section("BLOCKS", &format!("0 BLOCK 2 b {LINE} 0 ENDBLK"));
    let array = drawing(&block, "0 INSERT 2 b 70 400 71 500 44 1 45 1 0 CIRCLE 10 0 20 0 40 1");
    assert!(refusal(&array).starts_with("CIRCLE at line"));
    let long_name = drawing("", &format!("0 LINE 8 {} 10 0 20 0 11 1 21 1", "n".repeat(2050)));
    assert!(refusal(&long_name).contains("name of a layer"));
}

#[test]
fn a_polyline_is_counted_before_its_arcs_are_made() {
    // Nearly whole circles, of four quadratic pieces each.
    let vertices = "10 0 20 0 42 9 10 1 20 0 42 9 ".repeat(62_501);
    let refused = refusal(&drawing("", &format!("0 LWPOLYLINE {vertices}")));
    assert!(refused.starts_with("LWPOLYLINE at line 6: ") && refused.contains("1000000 control"));
    for bulge in [0.0, 0.41, 0.43, 1.0, 1.01, 1.03, -3.0, 1e9] {
        let (segment, mut spans) =
            (Segment { start: DVec2::ZERO, end: DVec2::X, bulge }, Vec::new());
        segment.push_spans(&mut spans);
        assert_eq!(segment.span_count(), spans.len(), "{bulge}");
    }
}

#[test]
fn no_mangled_file_panics() {
    let blocks = section("BLOCKS", &format!("0 BLOCK 2 b {LINE} 0 ENDBLK"));
    let entities = "0 SPLINE 70 1 71 2 40 0 40 0 40 0 40 1 40 1 40 1 40 2 40 2 40 2 10 0 20 0
        10 1 20 1 10 2 20 0 10 2 20 0 10 1 20 -1 10 0 20 0 0 SPLINE 70 1 11 0 21 0 11 1 21 1 11 2 21 0
        0 LWPOLYLINE 70 1 10 0 20 0 42 1 10 1 20 1 0 ELLIPSE 10 0 20 0 11 1 21 0 40 1 41 0 42 1
        0 POLYLINE 70 9 0 VERTEX 10 0 20 0 0 VERTEX 10 1 20 0 0 INSERT 2 b 41 1 70 2 44 1";
    let whole = String::from_utf8(drawing(&blocks, entities)).unwrap();
    let strays = ["0", "1", "-1", "3", "1e308", "1e-320", "1e20", "", "x"];
    for_seeds(300, |rng| {
        let mut lines: Vec<&str> = whole.lines().collect();
        for _ in 0..6 {
            let value = rng.usize(2..lines.len() - 2) | 1;
            match rng.u8(0..8) {
                0 => drop(lines.remove(value)),
                1 => drop(lines.drain(value - 1..=value)),
                _ => lines[value] = strays[rng.usize(..strays.len())],
            }
        }
        drop(read(lines.join("\n").as_bytes()));
    });
}
