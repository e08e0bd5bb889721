use glam::{DVec2, DVec3, dvec3};

use super::{read, write};
use crate::document::Units;
use crate::engine::curve::Knots;
use crate::engine::surface::Surface;
use crate::engine::testing::{assert_all_near, assert_near};
use crate::exchange::cad::tests::{curves, ends, holding, points_on, surfaces};
use crate::exchange::{ExportOptions, Imported, Outcome};

/// The corners of a square, the axes, a frame at the origin, and contexts in mm and inches.
const COMMON: &str = "
#1=CARTESIAN_POINT('',(0.,0.,0.)); #2=CARTESIAN_POINT('',(2.,0.,0.));
#3=CARTESIAN_POINT('',(2.,2.,0.)); #4=CARTESIAN_POINT('',(0.,2.,0.));
#5=DIRECTION('',(1.,0.,0.)); #6=DIRECTION('',(0.,1.,0.)); #7=AXIS2_PLACEMENT_3D('',#1,$,$);
#8=(GLOBAL_UNIT_ASSIGNED_CONTEXT((#10,#13)) REPRESENTATION_CONTEXT('',''));
#9=(GLOBAL_UNIT_ASSIGNED_CONTEXT((#11)) REPRESENTATION_CONTEXT('',''));
#10=(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.));
#11=(CONVERSION_BASED_UNIT('inch',#12) LENGTH_UNIT()); #12=MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#10);
#13=(CONVERSION_BASED_UNIT('degree',#14) PLANE_ANGLE_UNIT());
#14=MEASURE_WITH_UNIT(0.017453292519943295,#15); #15=(PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.));";

fn file(data: &str) -> Outcome<Imported> {
    read(
        format!("ISO-10303-21;HEADER;ENDSEC;DATA;{data}{COMMON}ENDSEC;END-ISO-10303-21;")
            .as_bytes(),
    )
}

fn shape(items: &str, data: &str) -> Imported {
    file(&format!("#99=SHAPE_REPRESENTATION('',({items}),#8);{data}")).unwrap()
}

fn fault(data: &str) -> String {
    file(data).err().unwrap().to_string()
}

#[test]
fn knots_may_follow_from_the_type() {
    let knots = |kind: &str| {
        let read = shape(
            "#20",
            &format!("#20={kind}_curve('',2,(#1,#2,/* ); */#3,#4,#\r\n2),$,.f.,.f.);"),
        );
        curves(&read.document)[0].knots().values().to_vec()
    };
    assert_eq!(knots("uniform"), [-1.0, 0.0, 1.0, 2.0, 3.0, 4.0]);
    assert_eq!(knots("quasi_uniform"), [0.0, 0.0, 1.0, 2.0, 3.0, 3.0]);
    assert_eq!(knots("bezier"), [0.0, 0.0, 1.0, 1.0, 2.0, 2.0]);
}

#[test]
fn trimmed_and_composite_curves_are_exact() {
    let read = shape(
        "#20,#30,#31",
        "#20=COMPOSITE_CURVE('D \\X\\E9\\S\\i',(#21,#22),.F.);
         #21=COMPOSITE_CURVE_SEGMENT($,.T.,#23); #22=COMPOSITE_CURVE_SEGMENT($,.F.,#25);
         #23=TRIMMED_CURVE('',#24,(PARAMETER_VALUE(90.)),(#2),.F.,$); #24=CIRCLE('',#7,2.);
         #25=POLYLINE('',(#4,#1,#2));
         #30=TRIMMED_CURVE('',#32,(#1,-1.),(2.),.T.,.PARAMETER.); #32=PARABOLA('',#7,3.);
         #31=TRIMMED_CURVE('',#33,(-1.),(2.),.T.,$); #33=HYPERBOLA('',#7,3.,2.);",
    );
    let [sector, parabola, hyperbola] = &curves(&read.document)[..] else {
        panic!("{:?}", read.notes)
    };
    assert_eq!((sector.is_closed(), read.document.objects()[0].title()), (true, "D éé"));
    assert_near(sector.length(1e-12).unwrap(), 4.0 + std::f64::consts::PI, 1e-11);
    assert_eq!(ends(parabola), [DVec3::ZERO, dvec3(12.0, 12.0, 0.0)]);
    points_on(parabola).for_each(|at| assert_near(at.y * at.y, 12.0 * at.x, 1e-12));
    points_on(hyperbola)
        .for_each(|at| assert_near(at.x * at.x / 9.0 - at.y * at.y / 4.0, 1.0, 1e-13));
}

#[test]
fn faces_keep_their_sense_and_notes_count_the_rest() {
    let data = "#20=OPEN_SHELL('',(#21,#22,#23)); #24=BEZIER_SURFACE('',1,1,((#1,#4),(#2,#3)),$,$,$,$);
        #21=ADVANCED_FACE('',(),#24,.F.); #22=ADVANCED_FACE('',(#26),#24,.T.);
        #23=ADVANCED_FACE('',(#26),#25,.T.); #25=PLANE('',#7);
        #26=FACE_BOUND('',#27,.T.); #27=EDGE_LOOP('',(#28)); #28=ORIENTED_EDGE('',*,*,#29,.T.);
        #29=EDGE_CURVE('',#30,#30,#31,.T.); #30=VERTEX_POINT('',#1); #31=POLYLINE('',(#1,#2,#3,#1));";
    let read = shape("#20", data);
    let normal = |it: &Surface| {
        it.patch([0, 0]).jet(DVec2::ZERO).u.cross(it.patch([0, 0]).jet(DVec2::ZERO).v).z
    };
    assert_eq!(surfaces(&read.document).iter().map(normal).collect::<Vec<_>>(), [-4.0, 4.0]);
    assert_eq!(read.document.objects().len(), 2);
    assert_eq!(
        read.notes,
        [
            "Left out faces that are not B-spline surfaces (1): plane.",
            "Trimmed faces came in untrimmed (1): B-spline surface."
        ]
    );
    assert!(curves(&shape("#23", data).document)[0].is_closed());
}

#[test]
fn a_part_in_inches_is_placed_twice_in_an_assembly_in_millimetres() {
    let read = file(
        "#20=SHAPE_REPRESENTATION('',(#21),#9); #21=POLYLINE('',(#2,#3)); #22=AXIS2_PLACEMENT_3D('',#2,$,$);
         #30=SHAPE_REPRESENTATION('',(#40),#8); #31=AXIS2_PLACEMENT_3D('',#4,$,#6);
         #32=(REPRESENTATION_RELATIONSHIP('','',#20,#30) REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#33));
         #33=ITEM_DEFINED_TRANSFORMATION('','',#22,#31);
         #40=MAPPED_ITEM('',#41,#42); #41=REPRESENTATION_MAP(#22,#20); #42=AXIS2_PLACEMENT_3D('',#3,$,$);",
    );
    let document = read.unwrap().document;
    let got: Vec<DVec3> = curves(&document).iter().flat_map(ends).collect();
    let want = [[2.0, 2.0], [2.0, 52.8], [0.0, 2.0], [-50.8, 2.0]].map(|[x, y]| dvec3(x, y, 0.0));
    assert_all_near(&got, &want, 1e-13);
    assert_eq!(document.units, Units::Millimetres);
}

#[test]
fn cycles_explosions_and_bad_syntax_are_refused() {
    let level = |n: usize| {
        format!(
            "#{n}0=SHAPE_REPRESENTATION('',(#{n}1,#{n}2),#8); #{n}1=MAPPED_ITEM('',#{n}3,#7);
                 #{n}2=MAPPED_ITEM('',#{n}3,#7); #{n}3=REPRESENTATION_MAP(#7,#{}0);",
            n + 1
        )
    };
    let levels: String = (10..35).map(level).collect();
    assert!(
        fault(&(levels + "#350=SHAPE_REPRESENTATION('',(),#8);")).contains("limit of 400000 parts")
    );
    assert!(fault(&level(10).replace("#110", "#100")).contains("a part of itself"));
    let beside_a_sound_curve = "#20=POLYLINE('',(#1,#2)); #21=GEOMETRIC_CURVE_SET('',(#20,#22));
        #22=TRIMMED_CURVE('',#22,(0.),(1.),.T.,.PARAMETER.); #23=SHAPE_REPRESENTATION('',(#21),#8);";
    assert!(fault(beside_a_sound_curve).contains("a part of itself"));
    assert!(fault(&";".repeat(600_000)).contains("limit of 600000 entities"));
    assert!(fault("#20=POLYLINE('',\n(#1 #2));").starts_with("line 2: expected \",\""));
    assert!(fault(&format!("#20=A({});", "(".repeat(99))).contains("nested"));
    assert!(
        fault("#20=POLYLINE('',(#1,#77));").contains("#20 POLYLINE on line 1: there is no #77")
    );
}

#[test]
fn a_cone_has_one_seam_and_one_rim() {
    let rim = [DVec3::X, DVec3::Y, DVec3::NEG_ONE.with_z(0.0), DVec3::X];
    let knots = [4, 2].map(|count| Knots::clamped(1, count).unwrap());
    let cone = Surface::bspline(&rim.map(|point| vec![point, DVec3::Z]), knots).unwrap();
    let bytes = write(&holding([cone.into()]), &ExportOptions::default()).unwrap().bytes;
    let count = |kind: &str| String::from_utf8_lossy(&bytes).matches(&format!("={kind}(")).count();
    assert_eq!(
        ["VERTEX_POINT", "EDGE_CURVE", "SEAM_CURVE", "ORIENTED_EDGE"].map(count),
        [2, 2, 1, 3]
    );
    assert_eq!(read(&bytes).unwrap().notes, [""; 0]);
}

#[test]
fn entities_are_found_in_any_order_and_a_repeated_one_is_placed() {
    let scattered = "#900=POLYLINE('',(#3,#70)); #70=CARTESIAN_POINT('',(5.,6.,7.));";
    let read = shape("#900", scattered);
    assert_eq!(ends(&curves(&read.document)[0]), [dvec3(2.0, 2.0, 0.0), dvec3(5.0, 6.0, 7.0)]);
    assert_eq!(fault(&format!("{scattered}\n\n#70=A();")), "line 3: there is a #70 already");
}
