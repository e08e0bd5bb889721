//! Work that may take longer than a frame, on a thread of its own.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use crate::engine::progress::Progress;

/// Work that is done within this time shows in the frame that started it.
const PATIENCE: Duration = Duration::from_millis(12);

const LONG_PATIENCE: Duration = Duration::from_millis(200);

/// Dropping it cancels the work.
pub struct Task<T> {
    result: Receiver<T>,
    progress: Arc<Progress>,
    patience: Duration,
}

impl<T: Send + 'static> Task<T> {
    pub fn start(work: impl FnOnce(&Progress) -> T + Send + 'static) -> Self {
        Self::sharing(move |progress| work(&progress))
    }

    /// For work that keeps hold of its progress.
    pub fn sharing(work: impl FnOnce(Arc<Progress>) -> T + Send + 'static) -> Self {
        let ((sender, result), progress) = (channel(), Arc::<Progress>::default());
        let shared = progress.clone();
        std::thread::spawn(move || drop(sender.send(work(shared))));
        Self { result, progress, patience: PATIENCE }
    }

    /// For a result that no frame should wait for.
    pub fn impatient(mut self) -> Self {
        self.patience = Duration::ZERO;
        self
    }

    pub fn poll(&mut self) -> Option<T> {
        self.result.recv_timeout(std::mem::take(&mut self.patience)).ok()
    }

    /// For work that the user is waiting on anyway: longer, so that no dialog flashes by.
    pub fn wait(&mut self) -> Option<T> {
        self.patience = LONG_PATIENCE;
        self.poll()
    }

    /// This also keeps frames coming, so that the result is noticed.
    pub fn show_progress(&self, ui: &mut egui::Ui) {
        match self.progress.share() {
            0.0 => ui.spinner(),
            share => ui.add(egui::ProgressBar::new(share).desired_height(4.0)),
        }
        .accessible_name("Working");
        ui.ctx().request_repaint();
    }
}

impl<T> Drop for Task<T> {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}
