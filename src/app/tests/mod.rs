//! The real application, driven by pointer and key events, without a window.

mod drawing;
mod files;
mod handles;
mod panels;
mod rig;
mod same_frame;
mod view;
