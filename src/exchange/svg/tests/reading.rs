use std::f64::consts::PI;

use glam::{DVec2, dvec2};

use super::{curve, import, page};
use crate::document::{Document, Rgb, Stroke};
use crate::engine::testing::{assert_all_near, assert_near, evenly, for_seeds, random_points};
use crate::exchange::{ImportOptions, svg};

fn drawn(body: &str) -> Document {
    import(&page(body)).document
}

#[track_caller]
fn assert_box(document: &Document, index: usize, [left, bottom, right, top]: [f64; 4]) {
    let bounds = curve(document, index).bounds().unwrap();
    assert_all_near(
        &[bounds.min(), bounds.max()],
        &[dvec2(left, bottom), dvec2(right, top)],
        1e-12,
    );
}

#[test]
fn smooth_commands_mirror_only_their_own_kind_of_handle() {
    let document = drawn(r#"<path d="m0 100c1-1 2-1 3 0s2 1 3 0M0 100q1-1 2 0t2 0M0 100h3t2-2"/>"#);
    let points = |index| -> Vec<[f64; 2]> {
        curve(&document, index).controls().iter().map(|control| control.point().into()).collect()
    };
    assert_eq!(points(0)[3..], [[3.0, 0.0], [4.0, -1.0], [5.0, -1.0], [6.0, 0.0]]);
    assert_eq!(points(1)[2..], [[2.0, 0.0], [3.0, -1.0], [4.0, 0.0]]);
    assert_eq!(points(2)[2..], [[3.0, 0.0], [3.0, 0.0], [5.0, 2.0]]);
}

#[test]
fn z_closes_a_subpath_and_the_next_starts_where_it_did() {
    let document = drawn(r#"<path d="M1 1l.1.1.2-.1-.3 0z l5 0 M9 9c5 0 0 5 0 0z M0 0h1z"/>"#);
    let closed: Vec<_> = (0..4).map(|index| curve(&document, index).is_closed()).collect();
    assert_eq!(closed, [true, false, true, true]);
    assert_eq!(curve(&document, 0).controls().len(), 3, "rounding adds no fourth side");
    assert_box(&document, 1, [1.0, 99.0, 6.0, 99.0]);
}

#[test]
fn packed_flags_and_radii_that_are_too_small_give_a_half_circle() {
    let document = drawn(r#"<path d="M0 100a2 2 0 014 0M0 100a.1.1 0 004 0M0 100a0 3 0 014 0"/>"#);
    assert_box(&document, 0, [0.0, 0.0, 4.0, 2.0]);
    assert_box(&document, 1, [0.0, -2.0, 4.0, 0.0]);
    assert_eq!(curve(&document, 2).degree(), 1);
}

#[test]
fn an_arc_lies_on_its_ellipse_whatever_the_flags() {
    for_seeds(60, |rng| {
        let [centre, radii] = random_points::<DVec2>(rng, 2)[..] else { unreachable!() };
        let (radii, degrees) = (radii + 5.0, 360.0 * rng.f64());
        let axis = DVec2::from_angle(degrees.to_radians());
        let at = |angle: f64| centre + axis.rotate(radii * DVec2::from_angle(angle));
        let (start, sweep) = (7.0 * rng.f64(), 12.0 * rng.f64() - 6.0);
        let ([x0, y0], [x1, y1]) = (at(start).to_array(), at(start + sweep).to_array());
        let ([rx, ry], flags) = (radii.to_array(), [sweep.abs() > PI, sweep > 0.0].map(u8::from));
        let data = format!("M{x0} {y0}A{rx} {ry} {degrees} {} {} {x1} {y1}", flags[0], flags[1]);
        let arc =
            curve(&drawn(&format!(r#"<path transform="matrix(1 0 0 -1 0 100)" d="{data}"/>"#)), 0);
        for (t, angle) in evenly(arc.domain(), 2).zip(evenly([start, start + sweep], 2)) {
            assert_near(arc.sample(t).unwrap().point, at(angle), 1e-9);
        }
    });
}

#[test]
fn shapes_have_their_perimeters() {
    let document = drawn(
        r#"<rect width="10" height="6" rx="2"/><rect width="4" height="4" ry="9"/><circle r="3"/>
        <polygon points="0,0 3,0 3,4"/><polyline points="0 0 3 0 3 4 "/><line x2="50%"/>
        <ellipse rx="1cm" transform="scale(.26458333333333333)"/>"#,
    );
    let lengths: Vec<_> =
        (0..7).map(|index| curve(&document, index).length(1e-11).unwrap()).collect();
    assert_all_near(
        &lengths,
        &[16.0 + 4.0 * PI, 4.0 * PI, 6.0 * PI, 12.0, 7.0, 50.0, 20.0 * PI],
        1e-9,
    );
}

#[test]
fn the_page_sets_the_size() {
    for (root, pixels_per_inch, expected, is_assumed) in [
        (r#"width="2in" height="72pt" viewBox="0 0 20 10""#, 96.0, [0.0, 0.0, 25.4, 25.4], false),
        (r#"width="4cm" height="2cm" viewBox="0 0 10 10""#, 96.0, [10.0, 0.0, 30.0, 20.0], false),
        (r#"height="20 mm" viewBox="-5 0 20 20""#, 72.0, [5.0, 10.0, 15.0, 20.0], false),
        (r#"width="100%" viewBox="0 0 10 10""#, 10.0, [0.0, 0.0, 25.4, 25.4], true),
        (r#"width="30" height="20px""#, 25.4, [0.0, 10.0, 10.0, 20.0], true),
    ] {
        let text = format!(r#"<svg {root}><rect width="10" height="10"/></svg>"#);
        let read = svg::read(text.as_bytes(), &ImportOptions { pixels_per_inch }).unwrap();
        assert_box(&read.document, 0, expected);
        assert_eq!((read.is_size_assumed, read.notes.len()), (is_assumed, usize::from(is_assumed)));
    }
}

#[test]
fn transforms_viewports_and_copies_nest() {
    let document = drawn(
        r##"<symbol id="s" viewBox="0 0 1 1" preserveAspectRatio="none"><rect id="r" width="1" height="1"/></symbol>
        <g transform="translate(10 20)"><use href="#s" x="1" width="4" height="2" transform="scale(2)"/></g>
        <svg x="50" width="20" height="10" viewBox="0 0 1 1" preserveAspectRatio="xMaxYMax slice"><use href="#r"/></svg>"##,
    );
    assert_box(&document, 0, [12.0, 76.0, 20.0, 80.0]);
    assert_box(&document, 1, [50.0, 90.0, 70.0, 110.0]);
    assert_eq!(Vec::from_iter(document.ids()), ["r", "r-2"]);
}

#[test]
fn styles_cascade_and_are_inherited() {
    let document = drawn(
        r##"<style><![CDATA[ /* { */ #b{fill:lime} .a, .z{fill:red; stroke-width:2} g > line{stroke:blue !important} ]]></style>
        <g stroke="currentColor" color="#123" transform="scale(3)" fill-rule="evenodd">
        <path class="q a" fill="black" d="M0 0h9v9zM5 1h2v2z"/><rect id="b" class="a" width="1" height="1"/>
        <line x2="1" style="font:(;stroke:red;fill:none"/></g>"##,
    );
    let styles: Vec<_> = document.objects().iter().map(|object| &object.style).collect();
    let (outer, rect, line) = (styles[0], styles[2], styles[3]);
    assert_eq!(outer.stroke, Stroke::Colour(Rgb([0x11, 0x22, 0x33])));
    assert_eq!((outer.fill, outer.width), (Some(Rgb([255, 0, 0])), Some(6.0)));
    assert!(outer.even_odd && outer.compound.is_some() && outer == styles[1]);
    assert_eq!((rect.fill, &rect.compound), (Some(Rgb([0, 255, 0])), &None));
    assert_eq!((line.stroke, line.fill), (Stroke::Colour(Rgb([0, 0, 255])), None));
}

#[test]
fn inkscape_layers_keep_their_names_and_stay_hidden() {
    let document = drawn(
        r#"<g i:groupmode="layer" i:label="Cut" style="display:none"><circle r="1" i:label="Hole"/></g>
        <g id="plain" visibility="hidden"><circle r="1" visibility="visible"/></g>"#,
    );
    let [hole, other] = document.objects() else { panic!("not two objects") };
    assert_eq!((hole.layer.as_deref(), hole.title(), hole.hidden), (Some("Cut"), "Hole", true));
    assert_eq!((&other.layer, other.hidden), (&None, false));
}

#[test]
fn illustrator_files_have_entities_and_a_switch_around_their_layers() {
    let text = r#"<!DOCTYPE svg [<!ENTITY ns "http://www.w3.org/2000/svg"><!ENTITY st0 "fill:#00f;">]>
        <svg xmlns="&ns;" width="9mm" viewBox="0 0 9 9"><switch><foreignObject requiredExtensions="x"/><g>
        <g id="_x31_st_côté"><g id="inner"><circle r="1" style="&st0;"/></g></g><g id="XMLID_7_"/></g></switch></svg>"#;
    let utf_16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let read = svg::read(&utf_16, &ImportOptions::default()).unwrap();
    assert_eq!(Vec::from_iter(read.document.layers.iter().map(|layer| &*layer.name)), ["1st côté"]);
    assert_eq!(read.document.objects()[0].style.fill, Some(Rgb([0, 0, 255])));
    assert_eq!(read.notes, [""; 0]);
}

#[test]
fn what_is_left_out_is_counted_and_the_rest_arrives() {
    let read = import(&page(
        "<text>a</text>\n<text>b</text><image/><use href='#gone'/><circle r='-1'/><path d='M0 0L1e99 0'/>
        <linearGradient id='g'><stop stop-color='red'/></linearGradient>
        <path d='M0 0h5v5L?' fill='url(#g)' clip-path='url(#c)'/>",
    ));
    assert_box(&read.document, 0, [0.0, 95.0, 5.0, 100.0]);
    assert_eq!(read.document.objects()[0].style.fill, Some(Rgb([255, 0, 0])));
    let notes = read.notes.join("\n");
    for part in [
        "2 texts: <text> on line 1, <text> on line 2.",
        "1 image",
        "1 link",
        "2 broken elements: <circle> on line 2 (its r is negative)",
        "1 broken path: <path> on line 4 (command 4",
        "1 gradient",
        "1 clipping path",
    ] {
        assert!(notes.contains(part), "{part} is not in {notes}");
    }
}

#[test]
fn corners_that_become_round_are_noted_where_that_shows() {
    let notes = |shape: &str| import(&page(&format!(r#"<g stroke="red">{shape}</g>"#))).notes;
    let square = |paint: &str| notes(&format!(r#"<rect width="50" height="50" {paint}/>"#));
    assert!(square(r#"stroke-width="5""#)[0].starts_with("Rounded the corners and ends of 1 "));
    assert!(square(r#"stroke-width="5" stroke-linejoin="round""#).is_empty());
    assert!(square("").is_empty() && notes(r#"<circle r="20" stroke-width="5"/>"#).is_empty());
}
