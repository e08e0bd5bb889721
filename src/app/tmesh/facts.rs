//! What follows from a T-mesh alone, kept for as long as the mesh stays.

use crate::app::task::Task;
use crate::engine::surface::tspline::{Class, Extension, Place, Segment, TSpline};

pub struct Facts {
    spline: TSpline,
    pub lines: Vec<Segment>,
    pub extensions: Vec<Extension>,
    pub crossings: Vec<Place>,
    class: Option<Class>,
    task: Option<Task<Option<Class>>>,
}

impl Facts {
    pub fn of<'a>(known: &'a mut Option<Self>, spline: &TSpline) -> &'a mut Self {
        known.take_if(|facts| !facts.spline.shares_mesh_with(spline));
        known.get_or_insert_with(|| Self {
            spline: spline.clone(),
            lines: spline.lines(),
            extensions: spline.extensions(),
            crossings: spline.crossings(),
            class: None,
            task: None,
        })
    }

    /// It takes a linear system, so it is found on a worker. `None` until then.
    pub fn class(&mut self) -> Option<Class> {
        if self.class.is_none() {
            let spline = &self.spline;
            let start = || {
                let spline = spline.clone();
                Task::start(move |progress| spline.class(progress).ok()).impatient()
            };
            self.class = self.task.get_or_insert_with(start).poll().flatten();
        }
        self.class
    }
}
