/// egui builds one large mesh in every frame. The system's allocator hands its pages back each
/// time, and fetching them again takes longer than the rest of the frame.
#[cfg(feature = "gui")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    loftsman::internal::main()
}
