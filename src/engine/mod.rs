//! The mathematics. Everything here but the exact `algebra` is `f64`, and it knows nothing of
//! documents, files or windows.
//!
//! Each of [`vector`], [`polynomial`], [`curve`] and [`surface`] builds on the one before: read
//! them in that order. [`algebra`], [`analytic`], [`interval`] and [`rounding`] serve chapters of
//! the course, and [`lattice`] is free-form deformation. The rest are small tools that those share.

pub mod algebra;
pub mod analytic;
pub mod bounds;
pub mod box_tree;
pub mod curve;
pub mod hull;
pub mod interval;
pub mod lanes;
pub mod lattice;
pub mod least_squares;
pub mod polynomial;
pub mod progress;
pub mod quadrature;
pub mod rounding;
pub mod surface;
pub mod threads;
pub mod vector;

#[cfg(test)]
pub mod testing;
