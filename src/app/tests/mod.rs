//! The real application, driven by pointer and key events, without a window.

mod arranging;
mod drawing;
mod exact;
mod exchange;
mod files;
mod handles;
mod lessons;
mod monkey;
mod panels;
mod recovery;
mod rig;
mod same_frame;
mod shaping;
mod sketching;
mod surfaces;
mod tsplines;
mod view;
