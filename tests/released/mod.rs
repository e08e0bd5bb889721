//! A program written against the first release, which names all that it published.
//!
//! It has to build and pass as it stands in every later release. Add to it; change nothing.

use loftsman::{
    Bending, Bounds, Control, Curve, CurveError, DVec2, DVec3, Direction, Document, FileError,
    Intersections, Knots, Meeting, Overlap, Point, Sample, Surface, SurfaceError, SurfaceSample,
};

type Outcome = Result<(), Box<dyn std::error::Error + Send + Sync>>;

#[track_caller]
fn assert_near(found: f64, want: f64) {
    assert!((found - want).abs() < 1e-9, "{found} is not {want}");
}

fn point_at<P: Point>(curve: &Curve<P>, t: f64) -> Result<P, CurveError> {
    Ok(curve.sample(t)?.point)
}

/// y = x², for x = t from −1 to 1.
fn parabola() -> Result<Curve<DVec2>, CurveError> {
    Curve::bezier([[-1.0, 1.0], [0.0, -1.0], [1.0, 1.0]].map(DVec2::from))?.with_domain(-1.0, 1.0)
}

#[test]
fn knots_are_given_in_each_form() -> Outcome {
    let knots = Knots::open(2, vec![0.0, 0.0, 1.0, 2.0, 2.0])?;
    assert_eq!(knots.values(), Knots::open_full(2, &[0.0, 0.0, 0.0, 1.0, 2.0, 2.0, 2.0])?.values());
    assert_eq!(knots, Knots::from_intervals(2, &knots.intervals())?);
    assert_eq!(knots.values(), Knots::clamped(2, 4)?.values());
    assert_eq!((knots.degree(), knots.domain(), knots.control_count()), (2, [0.0, 2.0], 4));
    assert!(Knots::closed(2, vec![1.0; 3])?.is_closed());
    Ok(())
}

#[test]
fn a_curve_is_measured() -> Outcome {
    let curve = parabola()?;
    assert_eq!((curve.degree(), curve.domain(), curve.knots().degree()), (2, [-1.0, 1.0], 2));
    assert!(curve.is_bezier() && !curve.is_closed() && !curve.is_rational());
    let Sample { point, derivative, curvature, .. } = curve.sample(0.0)?;
    assert_eq!((point, derivative, curvature), (DVec2::ZERO, DVec2::X, Some(2.0)));
    assert_near(curve.length(1e-12)?, 5f64.sqrt() + 0.5 * 2f64.asinh());
    assert_near(curve.nearest(DVec2::new(1.0, -0.25)), 0.5);
    assert_near(point_at(&curve.hodograph()?[0], 0.5)?.y, 1.0);
    let bounds: Bounds<DVec2> = curve.bounds()?;
    assert_eq!([bounds.min(), bounds.max()], [DVec2::NEG_X, DVec2::ONE]);
    assert!(curve.flatten(0.01)?.iter().all(|at| (at.y - at.x * at.x).abs() < 0.03));
    assert_eq!(curve.inflections(), Vec::<f64>::new());
    let middle: Control<DVec2> = curve.polar_value(0.0, &[-1.0, 1.0])?;
    assert_eq!(middle.point(), curve.controls()[1].point());
    assert!(middle.weight() == 1.0 && !middle.is_at_infinity());
    Ok(())
}

#[test]
fn a_curve_is_refined_without_moving() -> Outcome {
    let curve = parabola()?;
    let (removed, deviation) = curve.insert_knot(0.3)?.remove_knot(0.3)?;
    let whole = [curve.halve()?, curve.elevate()?, curve.to_bspline()?, removed];
    let parts = [curve.split(0.0)?.remove(1), curve.halve()?.bezier_pieces()?.remove(1)];
    for same in whole.iter().chain(&parts) {
        assert_near(point_at(same, 0.5)?.distance(DVec2::new(0.5, 0.25)), 0.0);
    }
    assert_near(deviation, 0.0);
    assert_eq!(curve.reverse()?.controls()[0].point(), DVec2::ONE);
    Ok(())
}

#[test]
fn curves_are_intersected_and_offset() -> Outcome {
    let (curve, ground) = (parabola()?, Curve::bezier([DVec2::NEG_X, DVec2::X])?);
    let Meeting { s, t, point, tangent, .. } = curve.intersections(&ground).points[0];
    assert!(tangent && s.abs() < 1e-6 && (t - 0.5).abs() < 1e-6 && point.length() < 1e-6);
    let Overlap { s, t, .. } = curve.intersections(&curve).overlaps[0];
    assert_eq!([s, t], [[-1.0, 1.0]; 2]);
    assert_eq!(curve.self_intersections(), Intersections::default());
    for offset in [ground.offset(2.0, 0.01)?, ground.offset_untrimmed(2.0, 0.01)?] {
        assert_eq!(offset[0].controls()[0].point(), DVec2::new(-1.0, 2.0));
    }
    Ok(())
}

#[test]
fn errors_are_told_apart() -> Outcome {
    let spline = Curve::bspline([DVec2::ZERO, DVec2::X], Knots::clamped(1, 2)?)?;
    let outside = CurveError::OutsideDomain { t: 2.0, domain: [0.0, 1.0] };
    assert_eq!(spline.insert_knot(2.0), Err(outside));
    let hyperbola = parabola()?.with_weights(&[1.0, -2.0, 1.0])?;
    assert!(matches!(hyperbola.bounds(), Err(CurveError::Pole(_))));
    assert_eq!(Curve::bezier([DVec2::X; 2])?.offset(1.0, 0.1), Err(CurveError::SinglePoint));
    let refusal = spline.offset(1.0, 1e-20);
    assert!(
        matches!(refusal, Err(CurveError::ToleranceTooFine { asked, finest }) if asked < finest)
    );
    let missing: FileError = Document::open("no such file.json").unwrap_err();
    assert!(missing.to_string().contains("no such file.json"));
    Ok(())
}

#[test]
fn a_surface_is_measured_and_refined() -> Outcome {
    // z = xy, for x = u and y = v.
    let net = [vec![DVec3::ZERO, DVec3::Y], vec![DVec3::X, DVec3::ONE]];
    let saddle = Surface::bezier(&net)?.with_weights(&[vec![2.0; 2], vec![2.0; 2]])?;
    let SurfaceSample { point, derivatives, normal, bending, .. } = saddle.sample(DVec2::ZERO)?;
    assert_eq!((point, derivatives, normal), (DVec3::ZERO, [DVec3::X, DVec3::Y], Some(DVec3::Z)));
    let Bending { gaussian, mean, principal, directions, .. } = bending.ok_or("no curvature")?;
    assert_near(gaussian + mean + principal[0] * principal[1], -2.0);
    assert_near(directions[0].x.abs(), directions[0].y.abs());

    let spline = Surface::bspline(&net, [Knots::clamped(1, 2)?, Knots::clamped(1, 2)?])?;
    let refined = spline.insert_knot(Direction::U, 0.25)?.elevate(Direction::V)?;
    assert_eq!((refined.counts(), refined.controls().len()), ([3, 3], 9));
    assert_eq!(refined.knots(Direction::V).degree(), 2);
    let [_, after] = refined.split(Direction::V, 0.25)?;
    assert_near(after.bezier_pieces()?[1].sample(DVec2::splat(0.5))?.point.z, 0.25);
    let refusal = match spline.insert_knot(Direction::V, 3.0) {
        Err(SurfaceError::Along(along, CurveError::OutsideDomain { .. })) => match along {
            Direction::U => None,
            Direction::V => Some(along.to_string()),
        },
        _ => None,
    };
    assert_eq!(refusal.as_deref(), Some("v"));
    Ok(())
}

#[test]
fn a_document_is_opened_and_saved() -> Outcome {
    let document = Document::open("tests/documents/version-1-surfaces.json")?;
    assert_eq!(document.ids().next(), Some("patch"));
    assert!(document.surface("patch").is_some() && document.plane_curve("patch").is_none());
    assert_eq!(document.space_curve("a").map(|curve| curve.is_bezier()), Some(true));
    let folder = tempfile::tempdir()?;
    document.save(folder.path().join("copy.json"))?;
    assert_eq!(Document::open(folder.path().join("copy.json"))?, document);
    assert_eq!(Document::default().ids().count(), 0);
    Ok(())
}
