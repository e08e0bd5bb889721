fn main() -> std::process::ExitCode {
    loftsman::internal::main()
}
