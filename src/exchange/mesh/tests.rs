use std::f64::consts::PI;
use std::path::Path;

use glam::{DVec3, Vec3, dvec3};

use super::shell::Shell;
use crate::document::{Document, Object, Shape, Units};
use crate::engine::surface::mesh::tests::{Topology, volume};
use crate::engine::surface::{AnySurface, Surface};
use crate::engine::testing::{assert_near, bezier};
use crate::exchange::{ExportOptions, Exported, write};

fn objects(surfaces: impl IntoIterator<Item = AnySurface>) -> Vec<Object> {
    let object = |(k, surface)| Object::new(format!("s{k}").into(), Shape::Surface(surface));
    surfaces.into_iter().enumerate().map(object).collect()
}

fn document(objects: Vec<Object>) -> Document {
    Document::default().holding(objects).unwrap()
}

fn export(document: &Document, name: &str, tolerance: f64) -> Result<Exported, String> {
    let options = ExportOptions { tolerance: Some(tolerance), ..Default::default() };
    write(document, Path::new(name), &options).map_err(|error| error.to_string())
}

/// Checks the layout and the normals on the way.
fn read_stl(bytes: &[u8]) -> Vec<[DVec3; 3]> {
    assert!(!bytes.starts_with(b"solid"));
    let count = u32::from_le_bytes(bytes[80..84].try_into().unwrap());
    assert_eq!(bytes.len(), 84 + 50 * count as usize);
    let facet = |bytes: &[u8]| {
        let numbers: Vec<f32> =
            bytes.as_chunks().0.iter().map(|&b| f32::from_le_bytes(b)).collect();
        let [normal, a, b, c] = [0, 3, 6, 9].map(|k| Vec3::from_slice(&numbers[k..]).as_dvec3());
        assert_near(normal, (b - a).cross(c - a).normalize(), 1e-6);
        [a, b, c]
    };
    bytes[84..].chunks(50).map(facet).collect()
}

fn lines<'a>(text: &'a str, key: &'a str) -> impl Iterator<Item = Vec<&'a str>> {
    text.lines().filter_map(move |line| Some(line.strip_prefix(key)?.split(' ').collect()))
}

fn vectors(text: &str, key: &str) -> Vec<DVec3> {
    lines(text, key)
        .map(|words| DVec3::from([0, 1, 2].map(|k| words[k].parse().unwrap())))
        .collect()
}

/// The eight patches of a unit sphere, of which some face inward.
fn mixed_sphere(inward: impl Fn(usize) -> bool) -> Document {
    let pieces = Surface::sphere(1.0).unwrap().bezier_pieces().unwrap().into_iter().enumerate();
    let turned =
        |(k, piece): (usize, Surface)| if inward(k) { piece.transposed().unwrap() } else { piece };
    document(objects(pieces.map(turned).map(AnySurface::from)))
}

#[test]
fn stl_of_separate_patches_is_closed_and_faces_outward() {
    for inward in [|_| true, |k| k % 3 == 0, |k| k > 0] as [fn(usize) -> bool; 3] {
        let Exported { bytes, notes } = export(&mixed_sphere(inward), "a.stl", 0.02).unwrap();
        let triangles = read_stl(&bytes);
        assert_eq!(Topology::of(&triangles), Topology::SPHERE);
        assert!((0.98f64.powi(3)..1.0).contains(&(volume(&triangles) / (4.0 / 3.0 * PI))));
        assert_eq!(notes, ["The mesh is closed."]);
    }
}

#[test]
fn obj_shares_vertices_between_objects_and_turns_normals_with_faces() {
    let bytes = export(&mixed_sphere(|k| k % 2 == 0), "a.obj", 0.02).unwrap().bytes;
    let text = String::from_utf8(bytes).unwrap();
    let (points, normals) = (vectors(&text, "v "), vectors(&text, "vn "));
    let corner = |word: &str| {
        let [point, normal] = <[&str; 2]>::from(word.split_once("//").unwrap())
            .map(|number| number.parse::<usize>().unwrap() - 1);
        assert_near(normals[normal], points[point], 1e-6);
        points[point]
    };
    let triangles: Vec<_> = lines(&text, "f ").map(|f| [f[0], f[1], f[2]].map(corner)).collect();
    assert_eq!(Topology::of(&triangles), Topology::SPHERE);
    assert!(volume(&triangles) > 0.0);
    assert_eq!((points.len(), lines(&text, "o ").count()), (triangles.len() / 2 + 2, 8));
}

#[test]
fn what_is_left_out_or_open_is_noted() {
    let tube = AnySurface::from(Surface::cylinder(1.0, 2.0, false).unwrap());
    let mut all = objects([tube.clone(), tube]);
    (all[0].name, all[1].hidden) = (Some("a #1\nv 0\\".into()), true);
    all.push(Object::new("rule".into(), bezier(&[[0.0, 0.0], [4.0, 5.0]])));
    let mut document = document(all);
    document.units = Units::Inches;

    let notes = export(&document, "a.stl", 0.1).unwrap().notes.join(" ");
    for words in ["Curves were left out (1): \"rule\"", "Hidden", "2 open rims", "by 25.4"] {
        assert!(notes.contains(words), "{notes}");
    }
    let text = String::from_utf8(export(&document, "a.obj", 0.1).unwrap().bytes).unwrap();
    assert_eq!(lines(&text, "o ").collect::<Vec<_>>(), [["a__1_v_0_"], ["rule"]]);
    let ends =
        lines(&text, "l ").flatten().map(|k| vectors(&text, "v ")[k.parse::<usize>().unwrap() - 1]);
    assert_eq!(ends.collect::<Vec<_>>(), [DVec3::ZERO, dvec3(4.0, 5.0, 0.0)]);
}

#[test]
fn a_band_with_one_side_is_reported() {
    let rung = |k: usize| {
        let (turn, twist) = (PI * k as f64 / 3.0, PI * k as f64 / 6.0);
        let out = dvec3(turn.cos(), turn.sin(), 0.0);
        [-1.0, 1.0].map(|s| 4.0 * out + s * (twist.cos() * out + twist.sin() * DVec3::Z)).to_vec()
    };
    let band = (0..6).map(|k| Surface::bezier(&[rung(k), rung(k + 1)]).unwrap().into());
    let notes = export(&document(objects(band)), "a.stl", 0.1).unwrap().notes.join(" ");
    assert!(notes.contains("1 open rim.") && notes.contains("only one side"), "{notes}");
}

#[test]
fn stl_counts_its_rounding_against_the_tolerance() {
    let centre = DVec3::splat(1e5);
    let sphere = AnySurface::from(Surface::sphere(1.0).unwrap()).mapped(|point| point + centre);
    let far = document(objects([sphere.unwrap()]));
    assert!(export(&far, "a.stl", 0.01).is_err_and(|error| error.contains("seven digits")));
    let triangles = read_stl(&export(&far, "a.stl", 0.022).unwrap().bytes);
    assert_eq!(Topology::of(&triangles), Topology::SPHERE);
    for [a, b, c] in triangles {
        assert_near(((a + b + c) / 3.0).distance(centre), 1.0, 0.022);
    }
}

#[test]
fn a_flattened_triangle_goes_and_the_mesh_stays_closed() {
    // A tetrahedron with a point in the middle of one edge, which only one face there has.
    let points = vec![DVec3::ZERO, DVec3::X, DVec3::Y, DVec3::Z, 0.5 * DVec3::X];
    let triangles = vec![[0, 2, 1], [0, 3, 2], [1, 2, 3], [0, 4, 3], [4, 1, 3], [0, 1, 4]];
    let mut shell = Shell { points, triangles };
    shell.flip_flattened();
    assert!(shell.triangles.iter().all(|&triangle| shell.normal(triangle).is_some()));
    let corners: Vec<_> = shell.triangles.iter().map(|&triangle| shell.corners(triangle)).collect();
    assert_eq!(Topology::of(&corners), Topology::SPHERE);
    assert_near(volume(&corners), 1.0 / 6.0, 1e-15);
}

#[test]
fn a_file_without_triangles_is_refused() {
    let curves = document(vec![Object::new("c".into(), bezier(&[[0.0, 0.0], [1.0, 0.0]]))]);
    assert!(export(&curves, "a.stl", 0.1).is_err_and(|error| error.contains("no surface")));
}
